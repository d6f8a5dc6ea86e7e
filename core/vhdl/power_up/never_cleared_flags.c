/* Finds the bits of a register that no clock edge clears. It reads the netlist, because only that
 * tells a 0 from the X that a "case" gives for a state that does not exist. */
#include "core/vhdl/power_up/start_rules.h"

enum { MAX_STEPS = 1000 }; /* beyond which anything may be a 0 */

typedef struct {
    const circuit_t *circuit;
    GHashTable *flags;
    GHashTable *never_zero; /* bits of nets, the register's own among them */
    int steps;
} search_t;

GHashTable *flags_new(void)
{
    return g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
}

static uint64_t key_of(const net_t *net, uint32_t bit)
{
    return (uint64_t)bit << 32 | net->index;
}

static void add_bit(GHashTable *bits, const net_t *net, uint32_t bit)
{
    uint64_t *key = g_new(uint64_t, 1);
    *key = key_of(net, bit);
    g_hash_table_add(bits, key);
}

static bool can_be_zero(search_t *search, const net_t *net, uint32_t bit);

static bool part_can_be_zero(search_t *search, const gate_t *concatenation, uint32_t bit)
{
    for (uint32_t i = concatenation->input_count; i-- > 0;) {
        const net_t *part = concatenation->inputs[i];
        if (part && bit < part->width)
            return can_be_zero(search, part, bit);
        bit -= part ? part->width : 0;
    }
    return true;
}

static bool choice_can_be_zero(search_t *search, const gate_t *mux, uint32_t bit)
{
    const expr_t selector =
        GPOINTER_TO_UINT(g_hash_table_lookup(search->circuit->levels, mux->inputs[0]));
    uint64_t fixed = 0;
    if (mux->kind == GATE_MUX && selector &&
        expr_is_constant(search->circuit->pool, selector, &fixed))
        return can_be_zero(search, gate_input(mux, 1 + (uint32_t)fixed), bit);
    for (uint32_t i = 1; i < mux->input_count; i++)
        if (can_be_zero(search, mux->inputs[i], bit))
            return true;
    return false;
}

static bool gate_can_give_zero(search_t *search, const gate_t *gate, uint32_t bit)
{
    if (gate_is_constant(gate->kind)) {
        const constant_bits_t bits = gate_constant_bits(gate, bit, 1);
        return !(bits.ones | bits.x);
    }
    switch (gate->kind) {
    case GATE_SIGNAL:
        return can_be_zero(search, gate_input(gate, gate->inputs[0] ? 0 : 1), bit);
    case GATE_PORT:
    case GATE_NOP:
        return can_be_zero(search, gate->inputs[0], bit);
    case GATE_EXTRACT:
        return can_be_zero(search, gate->inputs[0], bit + gate->parameters[0]);
    case GATE_CONCAT:
        return part_can_be_zero(search, gate, bit);
    case GATE_MUX:
    case GATE_PMUX:
        return choice_can_be_zero(search, gate, bit);
    case GATE_OR:
        return can_be_zero(search, gate->inputs[0], bit) &&
               can_be_zero(search, gate->inputs[1], bit);
    case GATE_AND:
        return can_be_zero(search, gate->inputs[0], bit) ||
               can_be_zero(search, gate->inputs[1], bit);
    default:
        return true;
    }
}

static bool can_be_zero(search_t *search, const net_t *net, uint32_t bit)
{
    if (!net || bit >= net->width)
        return true;
    const uint64_t key = key_of(net, bit);
    if (g_hash_table_contains(search->flags, &key) ||
        g_hash_table_contains(search->never_zero, &key))
        return false;
    if (++search->steps > MAX_STEPS || gate_can_give_zero(search, net->driver, bit))
        return true;
    add_bit(search->never_zero, net, bit);
    return false;
}

uint64_t flags_add(GHashTable *flags, const circuit_t *circuit, const declared_register_t *declared,
                   uint64_t candidates)
{
    const variable_t *variable = circuit_variable(circuit, declared->variable);
    const gate_t *gate = variable->gate;
    if (gate->kind != GATE_DFF && gate->kind != GATE_ASYNC_DFF && gate->kind != GATE_SIGNAL)
        return 0;
    const net_t *next = gate_input(gate, gate->kind == GATE_SIGNAL ? 0 : 1);
    g_autoptr(GHashTable) never_zero = flags_new();
    uint64_t found = 0;
    for (uint32_t i = 0; i < declared->width; i++) {
        if (!(candidates >> i & 1))
            continue;
        const uint32_t bit = variable->offset + declared->shift + i;
        search_t search = {.circuit = circuit, .flags = flags, .never_zero = never_zero};
        g_hash_table_remove_all(never_zero);
        add_bit(never_zero, gate->outputs[0], bit);
        if (can_be_zero(&search, next, bit))
            continue;
        add_bit(flags, gate->outputs[0], bit);
        found |= UINT64_C(1) << i;
    }
    return found;
}
