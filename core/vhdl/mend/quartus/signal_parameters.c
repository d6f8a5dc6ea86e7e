/* Gap: Quartus lets a signal of one integer range be a signal parameter of another, and GHDL
 * refuses that. The call goes to a copy whose parameter has the signal's range. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/types.h"

static bool same_bounds(bounds_t a, bounds_t b)
{
    return a.known && b.known && a.left == b.left && a.right == b.right &&
           a.ascending == b.ascending;
}

/* Whether each name in it means the same at the subprogram. */
static bool is_visible(const draft_t *draft, const expression_t *subtype,
                       const subprogram_call_t *call)
{
    for (const expression_t *it = subtype; it; it = expression_after(subtype, it)) {
        const object_t *object = it->kind == EXPRESSION_NAME ? name_object(draft->units, it) : NULL;
        if (object &&
            objects_find(draft->units, call->holder, call->body->span.from, it->key) != object)
            return false;
    }
    return true;
}

/* What the parameter is to be declared as for this call; NULL when it can stay. */
static char *subtype_for(const draft_t *draft, const subprogram_call_t *call,
                         const object_t *parameter)
{
    const expression_t *actual = subprogram_actual(call, parameter);
    object_t declared;
    if (!actual || !subprogram_takes_signal(parameter) ||
        !name_declaration(draft->units, actual, &declared) ||
        unit_same(declared.unit, declared.subtype, parameter->unit, parameter->subtype))
        return NULL;
    const type_t formal = type_of_object(draft->units, parameter);
    const type_t given = type_of(draft->units, actual);
    if (formal.kind != TYPE_INTEGER || given.kind != TYPE_INTEGER || formal.definition ||
        given.definition || same_bounds(formal.bounds, given.bounds))
        return NULL;
    if (given.bounds.known)
        return g_strdup_printf("integer range %" G_GINT64_FORMAT " %s %" G_GINT64_FORMAT,
                               given.bounds.left, given.bounds.ascending ? "to" : "downto",
                               given.bounds.right);
    const expression_t *subtype = expression_parse(declared.unit, declared.subtype);
    return is_visible(draft, subtype, call) ? expression_text(subtype) : NULL;
}

/* NULL when every parameter can stay. */
static char *parameters_for(const draft_t *draft, const subprogram_call_t *call)
{
    const unit_t *holder = call->holder;
    g_autoptr(GPtrArray) parameters = objects_of(holder, call->body, OBJECT_PARAMETER);
    g_autoptr(GString) list = g_string_new(NULL);
    bool any = false;
    for (guint i = 0; i < parameters->len; i++) {
        const object_t *parameter = parameters->pdata[i];
        const int first = parameter->declaration.from;
        g_autofree char *own = subtype_for(draft, call, parameter);
        g_autofree char *written =
            unit_text(holder, (span_t){parameter->subtype.from, parameter->declaration.to});
        g_string_append_printf(list, "%s%s %s : %s %s", i ? "; " : "",
                               unit_is_name(holder, first) ? "" : unit_key(holder, first),
                               parameter->name, parameter->mode, own ? own : written);
        any |= own != NULL;
    }
    return any ? g_strdup(list->str) : NULL;
}

static void copy_subprogram(draft_t *draft, const subprogram_call_t *call, const char *name,
                            const char *parameters)
{
    unit_t *holder = call->holder, *declarer = NULL;
    const node_t *body = call->body;
    const int at = outline_subprogram_name(holder, body);
    g_autofree char *kind = unit_text(holder, (span_t){body->keyword, at});
    g_autofree char *result =
        unit_text(holder, (span_t){unit_closing(holder, at + 1) + 1, body->head.to});
    g_autofree char *head = g_strdup_printf("%s %s(%s) %s", kind, name, parameters, result);
    g_autofree char *rest = unit_text(holder, (span_t){body->head.to, body->end});
    unit_append(holder, body->span.to - 1, "%s %s end;", head, rest);
    const node_t *declaration = subprogram_declaration(draft, holder, body, &declarer);
    if (declaration)
        unit_append(declarer, declaration->span.to - 1, "%s;", head);
}

void mend_signal_parameters(draft_t *draft, unit_t *unit)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; !unit->source->is_ours && i < all->len; i++) {
        subprogram_call_t call;
        if (!subprogram_read_call(draft, all->pdata[i], &call) ||
            (call.holder == unit && span_covers(call.body->span, call.call->at)))
            continue;
        g_autofree char *parameters = parameters_for(draft, &call);
        if (!parameters)
            continue;
        g_autofree char *name = draft_new_name(draft, "subprogram");
        draft_note(draft, unit, call.call->at);
        copy_subprogram(draft, &call, name, parameters);
        if (call.holder->kind == UNIT_PACKAGE_BODY && call.holder != unit)
            unit_replace(unit, call.call->left->span, "work.%s.%s", call.holder->name, name);
        else
            unit_replace(unit, call.call->left->span, "%s", name);
    }
}
