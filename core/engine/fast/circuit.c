#include "core/engine/fast/circuit.h"

static void memory_clear(void *data)
{
    g_free(((memory_t *)data)->contents);
}

circuit_t *circuit_new(void)
{
    circuit_t *circuit = g_new(circuit_t, 1);
    *circuit = (circuit_t){
        .pool = expr_pool_new(),
        .variables = ARRAY_NEW(variable_t),
        .domains = ARRAY_NEW(expr_t),
        .updates = ARRAY_NEW(update_t),
        .memories = ARRAY_NEW_CLEARED_BY(memory_t, memory_clear),
        .writes = ARRAY_NEW(memory_write_t),
        .plls = ARRAY_NEW(pll_output_t),
        .probes = ARRAY_NEW(probe_t),
        .fights = g_ptr_array_new(),
        .cover_points = ARRAY_NEW(cover_point_t),
        .levels = g_hash_table_new(NULL, NULL),
    };
    return circuit;
}

void circuit_free(circuit_t *circuit)
{
    if (!circuit)
        return;
    GArray *arrays[] = {circuit->variables, circuit->domains,     circuit->updates,
                        circuit->memories,  circuit->writes,      circuit->plls,
                        circuit->probes,    circuit->cover_points};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_ptr_array_unref(circuit->fights);
    g_hash_table_unref(circuit->levels);
    expr_pool_free(circuit->pool);
    g_free(circuit);
}

uint32_t circuit_add_variable(circuit_t *circuit, variable_kind_t kind, uint32_t width,
                              const gate_t *gate)
{
    const uint32_t number = circuit->variables->len;
    const variable_t variable = {
        .kind = kind, .self = expr_leaf(circuit->pool, OP_VARIABLE, number, width), .gate = gate};
    g_array_append_val(circuit->variables, variable);
    return number;
}

uint32_t *circuit_count_writers(const circuit_t *circuit)
{
    uint32_t *writers = g_new0(uint32_t, circuit->variables->len + 1);
    for (guint i = 0; i < circuit->updates->len; i++)
        writers[g_array_index(circuit->updates, update_t, i).variable]++;
    return writers;
}

uint32_t circuit_domain(circuit_t *circuit, expr_t clock)
{
    for (guint i = 0; i < circuit->domains->len; i++)
        if (g_array_index(circuit->domains, expr_t, i) == clock)
            return i;
    g_array_append_val(circuit->domains, clock);
    return circuit->domains->len - 1;
}

static void add_cause(GSList **causes, uint32_t variable, expr_t cause)
{
    causes[variable] = g_slist_prepend(causes[variable], GUINT_TO_POINTER(cause));
}

/* For each variable, the expressions that decide it. */
static GSList **find_causes(const circuit_t *circuit)
{
    GSList **causes = g_new0(GSList *, circuit->variables->len + 1);
    for (guint i = 0; i < circuit->variables->len; i++)
        add_cause(causes, i, circuit_variable(circuit, i)->level);
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        add_cause(causes, update->variable, update->value);
        add_cause(causes, update->variable,
                  g_array_index(circuit->domains, expr_t, update->domain));
    }
    for (guint i = 0; i < circuit->plls->len; i++) {
        const pll_output_t *pll = &g_array_index(circuit->plls, pll_output_t, i);
        add_cause(causes, pll->variable, pll->reference);
        add_cause(causes, pll->variable, pll->stop);
    }
    return causes;
}

uint8_t *circuit_influences_outputs(const circuit_t *circuit, const netlist_t *netlist)
{
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    for (guint i = 0; i < netlist->ports->len; i++) {
        const probe_t *probe = &g_array_index(circuit->probes, probe_t, i);
        if (!g_array_index(netlist->ports, netlist_port_t, i).is_input) {
            expr_walk_add(walk, probe->driven);
            expr_walk_add(walk, probe->released);
        }
    }
    for (guint i = 0; i < circuit->writes->len; i++) {
        const memory_write_t *write = &g_array_index(circuit->writes, memory_write_t, i);
        const uint32_t parts[] = {write->enable, write->address, write->data};
        for (size_t j = 0; j < G_N_ELEMENTS(parts); j++)
            expr_walk_add(walk, circuit_variable(circuit, parts[j])->self);
    }

    GSList **causes = find_causes(circuit);
    uint8_t *influences = g_new0(uint8_t, circuit->variables->len + 1);
    for (guint next = 0; next < walk->variables->len; next++) {
        const uint32_t variable = g_array_index(walk->variables, uint32_t, next);
        influences[variable] = true;
        for (const GSList *cause = causes[variable]; cause; cause = cause->next)
            expr_walk_add(walk, GPOINTER_TO_UINT(cause->data));
    }
    for (guint i = 0; i < circuit->variables->len; i++)
        g_slist_free(causes[i]);
    g_free(causes);
    return influences;
}
