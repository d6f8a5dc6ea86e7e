/* Gap: GHDL's synthesis works out a call whose arguments are all constant as if the result were
 * too, even when the subprogram reads a signal or a variable around it. Such a subprogram gets one
 * more parameter, which no call names and whose default is a signal. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/name_resolution.h"

static bool reads_outside(const draft_t *draft, const unit_t *unit, const node_t *subprogram)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *name = all->pdata[i];
        const object_t *object =
            span_covers(subprogram->span, name->at) && name_is_read(draft->units, name)
                ? name_object(draft->units, name)
                : NULL;
        if (object && (object->unit != unit || object->at < subprogram->span.from) &&
            (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT ||
             object->kind == OBJECT_VARIABLE))
            return true;
    }
    return unit_is(unit, subprogram->keyword, "impure") && outline_is_sequential(subprogram);
}

/* Then the two would no longer agree. */
static bool is_declared_ahead(const unit_t *unit, const node_t *body, const char *name)
{
    for (const node_t *node = body->parent->first; node != body; node = node->next)
        if (node->kind == NODE_SIMPLE &&
            unit_is(unit, node->keyword, "function procedure impure") &&
            unit_holds(unit, (span_t){node->keyword, node->keyword + 3}, name))
            return true;
    return false;
}

void mend_impure_subprograms(draft_t *draft, unit_t *unit)
{
    static const char parameter[] = "cursorlab_unused : bit := cursorlab_changing";
    bool any = false;
    for (guint i = 0; unit->kind == UNIT_ARCHITECTURE && i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const int name = outline_subprogram_name(unit, node);
        if (node->kind != NODE_SUBPROGRAM || !unit_is_name(unit, name) ||
            !reads_outside(draft, unit, node) ||
            is_declared_ahead(unit, node, unit_key(unit, name)))
            continue;
        if (unit_is(unit, name + 1, "("))
            unit_prepend(unit, unit_closing(unit, name + 1), "; %s", parameter);
        else
            unit_append(unit, name, "(%s)", parameter);
        draft_note(draft, unit, name);
        any = true;
    }
    if (any)
        unit_append(unit, unit->root->body - 1, "signal cursorlab_changing : bit;");
}
