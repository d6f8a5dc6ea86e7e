/* For the mends that change a subprogram's parameters. */
#include "core/vhdl/mend/mend_helpers.h"

bool subprogram_read_call(const draft_t *draft, const expression_t *call, subprogram_call_t *found)
{
    if (call->kind != EXPRESSION_CALL || name_root(draft->units, call))
        return false;
    const unit_t *holder = NULL;
    const node_t *body = name_subprogram(draft->units, call->left, &holder);
    *found = (subprogram_call_t){.call = call, .holder = (unit_t *)holder, .body = body};
    return body != NULL;
}

const expression_t *subprogram_actual(const subprogram_call_t *call, const object_t *parameter)
{
    g_autoptr(GPtrArray) parameters = objects_of(call->holder, call->body, OBJECT_PARAMETER);
    guint place = 0;
    for (const expression_t *item = call->call->first; item; item = item->next, place++) {
        if (item->kind == EXPRESSION_ASSOCIATION) {
            if (expression_is(item->first, EXPRESSION_NAME, parameter->name))
                return item->right;
        } else if (place < parameters->len && parameters->pdata[place] == parameter) {
            return item;
        }
    }
    return NULL;
}

static const node_t *declaration_in(const unit_t *unit, const node_t *region, const char *name)
{
    for (const node_t *node = region->first; node; node = node->next)
        if (node->kind == NODE_SIMPLE &&
            unit_is(unit, node->keyword, "function procedure pure impure") &&
            unit_key(unit, outline_subprogram_name(unit, node)) == name)
            return node;
    return NULL;
}

const node_t *subprogram_declaration(const draft_t *draft, const unit_t *holder, const node_t *body,
                                     unit_t **declarer)
{
    const char *name = unit_key(holder, outline_subprogram_name(holder, body));
    const node_t *ahead = declaration_in(holder, body->parent, name);
    *declarer = (unit_t *)holder;
    if (ahead || holder->kind != UNIT_PACKAGE_BODY || body->parent != holder->root)
        return ahead;
    *declarer = units_primary(draft->units, holder);
    return *declarer ? declaration_in(*declarer, (*declarer)->root, name) : NULL;
}

bool subprogram_takes_signal(const object_t *parameter)
{
    return parameter->kind == OBJECT_PARAMETER &&
           unit_is(parameter->unit, parameter->declaration.from, "signal");
}
