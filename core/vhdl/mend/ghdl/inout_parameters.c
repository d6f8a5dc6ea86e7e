/* Gap: that of held_inouts.c, where a procedure both reads and assigns the port. Such a parameter
 * gets a twin that is only read, so that the one can be given the driver and the other the wire.
 * A procedure may pass it on, so where one is given a port, all of them get twins. */
#include "core/vhdl/mend/mend_helpers.h"

#define TWIN MEND_PREFIX "wire_"

static bool is_two_way(const object_t *parameter)
{
    return parameter && subprogram_takes_signal(parameter) && text_among(parameter->mode, "inout");
}

static bool is_inout_port(const draft_t *draft, const expression_t *actual)
{
    const object_t *object = name_root(draft->units, actual);
    if (object && object->kind == OBJECT_ALIAS)
        object = name_root(draft->units, expression_parse(object->unit, object->value));
    return object && object->kind == OBJECT_PORT && text_among(object->mode, "inout");
}

/* Of subprogram_call_t: those in any unit to a procedure with such a parameter. */
static GArray *find_calls(const draft_t *draft, bool *passes_port)
{
    GArray *calls = ARRAY_NEW(subprogram_call_t);
    for (guint i = 0; i < draft->units->len; i++) {
        const GPtrArray *all = expressions_of(draft->units->pdata[i]);
        for (guint j = 0; j < all->len; j++) {
            const expression_t *it = all->pdata[j];
            subprogram_call_t call;
            if (it->parent || !subprogram_read_call(draft, it, &call))
                continue;
            g_autoptr(GPtrArray) parameters = objects_of(call.holder, call.body, OBJECT_PARAMETER);
            bool any = false;
            for (guint k = 0; k < parameters->len; k++) {
                const expression_t *actual = subprogram_actual(&call, parameters->pdata[k]);
                if (!actual || !is_two_way(parameters->pdata[k]))
                    continue;
                any = true;
                *passes_port |= is_inout_port(draft, actual);
            }
            if (any)
                g_array_append_val(calls, call);
        }
    }
    return calls;
}

static void read_from_twin(const draft_t *draft, unit_t *unit, const object_t *parameter)
{
    g_autoptr(GArray) drives = drives_find(draft->units, unit, parameter);
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *name = all->pdata[i];
        bool is_read = name->key == parameter->name && name->at >= parameter->scope->body &&
                       name_object(draft->units, name) == parameter &&
                       name_is_read(draft->units, name);
        for (guint j = 0; is_read && j < drives->len; j++)
            is_read = g_array_index(drives, driver_site_t, j).at != name->at;
        if (is_read)
            unit_replace(unit, name->span, TWIN "%s", name->key);
    }
}

static void add_parameter(unit_t *unit, const node_t *procedure, const object_t *parameter)
{
    g_autofree char *subtype = unit_text(parameter->unit, parameter->subtype);
    unit_prepend(unit, unit_closing(unit, outline_subprogram_name(unit, procedure) + 1),
                 "; signal " TWIN "%s : in %s", parameter->name, subtype);
}

static void split_parameters(draft_t *draft, const subprogram_call_t *call)
{
    g_autoptr(GPtrArray) parameters = objects_of(call->holder, call->body, OBJECT_PARAMETER);
    unit_t *declarer = NULL;
    const node_t *declaration = subprogram_declaration(draft, call->holder, call->body, &declarer);
    for (guint i = 0; i < parameters->len; i++) {
        const object_t *parameter = parameters->pdata[i];
        if (!is_two_way(parameter))
            continue;
        draft_note(draft, call->holder, parameter->at);
        add_parameter(call->holder, call->body, parameter);
        if (declaration)
            add_parameter(declarer, declaration, parameter);
        read_from_twin(draft, call->holder, parameter);
    }
}

static void add_actuals(const draft_t *draft, const subprogram_call_t *call, GHashTable *split)
{
    g_autoptr(GPtrArray) parameters = objects_of(call->holder, call->body, OBJECT_PARAMETER);
    for (guint i = 0; i < parameters->len; i++) {
        const object_t *parameter = parameters->pdata[i];
        const expression_t *actual = subprogram_actual(call, parameter);
        if (!actual || !is_two_way(parameter))
            continue;
        const object_t *given = name_root(draft->units, actual);
        const bool has_twin = is_two_way(given) && g_hash_table_contains(split, given->scope);
        g_autofree char *text = expression_text(actual);
        unit_prepend((unit_t *)actual->unit, call->call->span.to - 1, ", " TWIN "%s => %s%s",
                     parameter->name, has_twin ? TWIN : "", text);
    }
}

static bool has_two_way_parameter(const draft_t *draft)
{
    for (guint i = 0; i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        for (guint j = 0; j < unit->objects->len; j++)
            if (is_two_way(&g_array_index(unit->objects, object_t, j)))
                return true;
    }
    return false;
}

void mend_inout_parameters(draft_t *draft, unit_t *unit)
{
    if (unit != draft->units->pdata[draft->units->len - 1] || !has_two_way_parameter(draft))
        return; /* it sees to all units at once */
    bool passes_port = false;
    g_autoptr(GArray) calls = find_calls(draft, &passes_port);
    g_autoptr(GHashTable) split = g_hash_table_new(NULL, NULL);
    for (guint i = 0; passes_port && i < calls->len; i++) {
        const subprogram_call_t *call = &g_array_index(calls, subprogram_call_t, i);
        if (g_hash_table_add(split, (void *)call->body))
            split_parameters(draft, call);
    }
    for (guint i = 0; passes_port && i < calls->len; i++)
        add_actuals(draft, &g_array_index(calls, subprogram_call_t, i), split);
}
