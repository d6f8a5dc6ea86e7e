/* Gap: GHDL's synthesis copies a procedure's variable outputs back in the order in which the call
 * names them, to the actuals in the order of the declaration. And it reads the wrong part for an
 * actual such as balls(n).x, where a field or a fixed index follows a moving one.
 * The associations are put in order, and such an actual passes through a variable. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/types.h"

/* Of the procedures of that name, the parameters of the first that could take the call. */
static GPtrArray *parameters_for(const draft_t *draft, const expression_t *call)
{
    for (guint i = 0; i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        for (guint j = 0; j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            if (node->kind != NODE_SUBPROGRAM || !unit_is(unit, node->keyword, "procedure") ||
                unit_key(unit, node->keyword + 1) != call->left->key)
                continue;
            const unit_t *holder = NULL;
            const node_t *only = name_subprogram(draft->units, call->left, &holder);
            g_autoptr(GPtrArray) parameters = objects_of(unit, node, OBJECT_PARAMETER);
            bool fits = (!only || only == node) && (int)parameters->len >= call->count;
            for (const expression_t *item = call->first; item; item = item->next)
                fits &= item->kind != EXPRESSION_ASSOCIATION ||
                        objects_named(parameters, item->first->key) != NULL;
            if (fits)
                return g_steal_pointer(&parameters);
        }
    }
    return NULL;
}

static bool is_variable_output(const object_t *parameter)
{
    return parameter && !text_among(parameter->mode, "in") && !subprogram_takes_signal(parameter);
}

static bool put_in_order(unit_t *unit, const expression_t *call, const GPtrArray *parameters)
{
    g_autoptr(GPtrArray) written = g_ptr_array_new();
    for (const expression_t *item = call->first; item; item = item->next)
        if (item->kind == EXPRESSION_ASSOCIATION &&
            is_variable_output(objects_named(parameters, item->first->key)))
            g_ptr_array_add(written, (void *)item);
    bool any = false;
    guint place = 0;
    for (guint i = 0; i < parameters->len; i++) {
        for (guint j = 0; j < written->len && place < written->len; j++) {
            const expression_t *item = written->pdata[j];
            if (item->first->key != ((const object_t *)parameters->pdata[i])->name)
                continue;
            const expression_t *there = written->pdata[place++];
            g_autofree char *text = expression_text(item);
            if (there != item)
                unit_replace(unit, there->span, "%s", text);
            any |= there != item;
        }
    }
    return any;
}

static bool index_moves(const draft_t *draft, const expression_t *name)
{
    bool moves = name->kind == EXPRESSION_SLICE && name_find_varying(draft->units, name->right);
    for (const expression_t *index = name->first; index; index = index->next)
        moves |= name_find_varying(draft->units, index) != NULL;
    return moves;
}

static bool is_misread(const draft_t *draft, const expression_t *actual)
{
    bool moves = actual->count > 1 && index_moves(draft, actual);
    for (const expression_t *part = actual->left; part; part = part->left)
        moves |= index_moves(draft, part);
    return moves;
}

/* VHDL for the subtype of a variable like the actual; NULL where that is not known. */
static char *subtype_like(const draft_t *draft, const expression_t *actual)
{
    const type_t type = type_of(draft->units, actual);
    object_t declared;
    if (type_is_logic(&type))
        return g_strdup(type.mark);
    if (actual->kind == EXPRESSION_SLICE && *type.mark && !index_moves(draft, actual)) {
        g_autofree char *range = expression_text(actual->right);
        return type_is_vector(&type) ? g_strdup_printf("%s(%s)", type.mark, range) : NULL;
    }
    return actual->kind != EXPRESSION_SLICE && name_declaration(draft->units, actual, &declared)
               ? unit_text(declared.unit, declared.subtype)
               : NULL;
}

/* Then the index could have changed by the time that the value is copied back. */
static bool may_assign_index(const draft_t *draft, const expression_t *call,
                             const GPtrArray *parameters, const expression_t *actual)
{
    const unit_t *unit = call->unit, *holder = NULL;
    const node_t *body = name_subprogram(draft->units, call->left, &holder);
    g_autoptr(GArray) map = instance_associations(unit, call->at, parameters);
    for (const expression_t *name = actual; name; name = expression_after(actual, name)) {
        const object_t *index = name_object(draft->units, name);
        if (!index || index->kind != OBJECT_VARIABLE || name->at == actual->span.from)
            continue;
        if (body && holder == unit && span_covers(index->scope->span, body->keyword) &&
            unit_holds(unit, body->span, index->name))
            return true;
        for (guint i = 0; i < map->len; i++) {
            const association_t *given = &g_array_index(map, association_t, i);
            if (is_variable_output(objects_named(parameters, given->name)) &&
                unit_key(unit, given->actual.from) == index->name)
                return true;
        }
    }
    return false;
}

static bool copy_actuals(draft_t *draft, unit_t *unit, const node_t *statement,
                         const expression_t *call, const GPtrArray *parameters, problem_t **problem)
{
    g_autoptr(GArray) map = instance_associations(unit, call->at, parameters);
    for (guint i = 0; i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        const expression_t *actual = expression_parse(unit, given->actual);
        if (!is_variable_output(objects_named(parameters, given->name)) ||
            !is_misread(draft, actual))
            continue;
        g_autofree char *subtype = subtype_like(draft, actual);
        if (!subtype || may_assign_index(draft, call, parameters, actual)) {
            problem_set(problem, PROBLEM_UNSUPPORTED,
                        "GHDL's synthesis gives this procedure the wrong part of \"%s\".",
                        unit_token(unit, actual->span.from)->text);
            problem_advise(problem, "Pass it a variable of its own.");
            return unit_blame(unit, actual->span.from, problem);
        }
        g_autofree char *copy = draft_new_name(draft, "output");
        g_autofree char *text = expression_text(actual);
        unit_prepend(unit, outline_body(statement)->begin, "variable %s : %s;", copy, subtype);
        unit_prepend(unit, statement->span.from, "%s := %s;", copy, text);
        unit_replace(unit, actual->span, "%s", copy);
        unit_append(unit, statement->span.to - 1, "%s := %s;", text, copy);
    }
    return true;
}

void mend_variable_outputs(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind != NODE_SIMPLE || !outline_body(node) ||
            !unit_is_name(unit, node->keyword) || span_length(outline_target(unit, node)))
            continue;
        const expression_t *call =
            expression_parse(unit, (span_t){node->keyword, node->span.to - 1});
        g_autoptr(GPtrArray) parameters =
            call->kind == EXPRESSION_CALL ? parameters_for(draft, call) : NULL;
        const guint edits = unit->edits->len;
        if (parameters && !put_in_order(unit, call, parameters) &&
            !copy_actuals(draft, unit, node, call, parameters, &draft->refusal))
            return;
        if (unit->edits->len > edits)
            draft_note(draft, unit, node->keyword);
    }
}
