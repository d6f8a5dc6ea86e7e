/* A circuit's variables, told apart again as the registers that the VHDL declares. */
#include "core/vhdl/power_up/start_rules.h"

enum { MAX_DEPTH = 64 };

/* Bits of a variable that wires bring to a named gate. */
typedef struct {
    const gate_t *named;
    uint32_t variable;
    uint32_t shift, offset, width; /* where they start in the variable, and in the named gate */
    int rank;
} claim_t;

typedef struct {
    inspector_t *inspector;
    const circuit_t *circuit;
    GHashTable *variables; /* from a gate to a GSList of the numbers of its variables */
    GArray *claims;
} finder_t;

static uint32_t variable_width(const circuit_t *circuit, const variable_t *variable)
{
    return g_bit_storage(expr_node(circuit->pool, variable->self)->bits);
}

static GHashTable *variables_by_gate(const circuit_t *circuit)
{
    GHashTable *table = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_slist_free);
    for (guint i = 0; i < circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(circuit, i);
        if (variable->kind != VARIABLE_REGISTER && variable->kind != VARIABLE_FEEDBACK)
            continue;
        GSList *others = g_hash_table_lookup(table, variable->gate);
        g_hash_table_steal(table, variable->gate);
        g_hash_table_insert(table, (void *)variable->gate,
                            g_slist_prepend(others, GUINT_TO_POINTER(i)));
    }
    return table;
}

/* Bit N of `net` is bit N + `moved` of the named gate, for N from `from` up to `to`. */
static void follow(finder_t *finder, const gate_t *named, const net_t *net, int64_t from,
                   int64_t to, int64_t moved, int depth)
{
    const gate_t *gate = net ? net->driver : NULL;
    if (!gate || from >= to || depth == MAX_DEPTH || gate->instance != named->instance ||
        (gate->name && gate != named))
        return;
    for (const GSList *it = g_hash_table_lookup(finder->variables, gate); it; it = it->next) {
        const uint32_t number = GPOINTER_TO_UINT(it->data);
        const variable_t *variable = circuit_variable(finder->circuit, number);
        const int64_t first = MAX(from, variable->offset);
        const int64_t end = MIN(to, variable->offset + variable_width(finder->circuit, variable));
        const claim_t claim = {.named = named,
                               .variable = number,
                               .shift = (uint32_t)(first - variable->offset),
                               .offset = (uint32_t)(first + moved),
                               .width = (uint32_t)(end - first)};
        if (first < end)
            g_array_append_val(finder->claims, claim);
    }
    if (gate->kind > GATE_EXTRACT || (gate == named && depth > 0))
        return;
    int64_t start = gate->kind == GATE_EXTRACT ? -(int64_t)gate->parameters[0] : 0;
    for (uint32_t i = gate->kind == GATE_CONCAT ? gate->input_count : 1; i-- > 0;) {
        const net_t *input = gate_input(gate, i);
        const int64_t width = input ? input->width : 0;
        if (input && input->driver != named)
            follow(finder, named, input, MAX(from - start, 0), MIN(to - start, width),
                   moved + start, depth + 1);
        start += width;
    }
}

static bool is_assigned_at_an_edge(const unit_t *unit, const object_t *object)
{
    for (guint i = 0; unit && i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const span_t target = outline_target(unit, node);
        if (!span_length(target) || unit_key(unit, target.from) != object->name)
            continue;
        const node_t *process = outline_enclosing(node, NODE_PROCESS);
        if (unit_holds(unit, (process ? process : node)->span,
                       "rising_edge falling_edge event stable until"))
            return true;
    }
    return false;
}

/* GHDL wires a plain copy of a variable or a port straight to the flip-flop as well. */
static int rank_as_owner(inspector_t *inspector, const gate_t *named)
{
    enum { COPY, CLOCKED, CLOCKED_VARIABLE };
    const object_t *object = scalars_declaration(inspector, named);
    if (!object ||
        !is_assigned_at_an_edge(scope_of_instance(inspector, named->instance).unit, object))
        return COPY;
    return object->kind == OBJECT_VARIABLE ? CLOCKED_VARIABLE : CLOCKED;
}

static uint64_t claimed_bits(const claim_t *claim)
{
    return bit_mask(claim->width) << claim->shift;
}

static int compare_ranks(const void *a, const void *b)
{
    return ((const claim_t *)b)->rank - ((const claim_t *)a)->rank;
}

static void put_owners_first(finder_t *finder)
{
    const guint count = finder->circuit->variables->len;
    g_autofree uint64_t *claimed = g_new0(uint64_t, count + 1);
    g_autofree uint64_t *contested = g_new0(uint64_t, count + 1);
    for (guint i = 0; i < finder->claims->len; i++) {
        const claim_t *claim = &g_array_index(finder->claims, claim_t, i);
        contested[claim->variable] |= claimed[claim->variable] & claimed_bits(claim);
        claimed[claim->variable] |= claimed_bits(claim);
    }
    for (guint i = 0; i < finder->claims->len; i++) {
        claim_t *claim = &g_array_index(finder->claims, claim_t, i);
        if (i > 0 && claim[-1].named == claim->named && claim[-1].rank > 0)
            claim->rank = claim[-1].rank;
        else if (contested[claim->variable] & claimed_bits(claim))
            claim->rank = rank_as_owner(finder->inspector, claim->named);
    }
    g_array_sort(finder->claims, compare_ranks); /* it keeps the order of equal ones */
}

/* What the registers of one named gate have in common. A mend may have made its signal. */
static declared_register_t describe_holder(const gate_t *named, const object_t *object)
{
    declared_register_t common = {.has_initial_value = gate_input(named, 1) != NULL};
    if (!object) {
        common.place = gate_source_line(named);
        return common;
    }
    common.place = scalars_place(object);
    common.has_initial_value = span_length(object->value) > 0;
    common.is_whole_signal = object->kind == OBJECT_SIGNAL;
    common.is_process_variable = object->kind == OBJECT_VARIABLE;
    return common;
}

static guint first_scalar_from(const GArray *scalars, uint32_t offset)
{
    guint low = 0, high = scalars->len;
    while (high - low > 1) {
        const guint middle = low + (high - low) / 2;
        if (g_array_index(scalars, scalar_t, middle).offset <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

static void add_registers(GArray *registers, const circuit_t *circuit, const claim_t *claim,
                          const GArray *scalars, const declared_register_t *common)
{
    for (guint i = first_scalar_from(scalars, claim->offset); i < scalars->len; i++) {
        declared_register_t declared = *common;
        declared.scalar = g_array_index(scalars, scalar_t, i);
        const uint32_t first = MAX(claim->offset, declared.scalar.offset);
        const uint32_t end =
            MIN(claim->offset + claim->width, declared.scalar.offset + declared.scalar.width);
        if (first >= end)
            return;
        declared.variable = claim->variable;
        declared.shift = claim->shift + first - claim->offset;
        declared.offset = first - declared.scalar.offset;
        declared.width = end - first;
        declared.is_whole_signal &= declared.width == claim->named->outputs[0]->width;
        declared.initial_value =
            register_bits(&declared, circuit_variable(circuit, claim->variable)->power_up);
        g_array_append_val(registers, declared);
    }
}

static GArray *settle_claims(const finder_t *finder)
{
    GArray *registers = ARRAY_NEW(declared_register_t);
    g_autofree uint64_t *owned = g_new0(uint64_t, finder->circuit->variables->len + 1);
    g_autoptr(GArray) scalars = NULL;
    declared_register_t common = {0};
    const gate_t *named = NULL;
    for (guint i = 0; i < finder->claims->len; i++) {
        const claim_t *claim = &g_array_index(finder->claims, claim_t, i);
        if (owned[claim->variable] & claimed_bits(claim))
            continue;
        owned[claim->variable] |= claimed_bits(claim);
        if (!scalars || claim->named != named) {
            named = claim->named;
            const object_t *object = scalars_declaration(finder->inspector, named);
            common = describe_holder(named, object);
            g_clear_pointer(&scalars, g_array_unref);
            scalars = scalars_of(finder->inspector, named, object);
        }
        add_registers(registers, finder->circuit, claim, scalars, &common);
    }
    return registers;
}

GArray *registers_find(inspector_t *inspector)
{
    const fast_design_t *fast = inspector->fast;
    g_autoptr(GHashTable) variables = variables_by_gate(fast->circuit);
    g_autoptr(GArray) claims = ARRAY_NEW(claim_t);
    finder_t finder = {
        .inspector = inspector, .circuit = fast->circuit, .variables = variables, .claims = claims};
    for (guint i = 0; i < fast->netlist->gates->len; i++) {
        const gate_t *gate = fast->netlist->gates->pdata[i];
        if (gate->name && gate->kind <= GATE_PORT && gate->location.file)
            follow(&finder, gate, gate->outputs[0], 0, gate->outputs[0]->width, 0, 0);
    }
    put_owners_first(&finder);
    return settle_claims(&finder);
}
