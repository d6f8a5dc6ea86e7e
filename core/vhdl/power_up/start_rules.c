/* A register starts at:
 *
 * 1. the constant that its asynchronous reset loads, unless that reset is tied off. Only on
 *    Altera's chips does that come before an initial value;
 * 2. else, on Altera's chips, the state that a state machine's synchronous reset loads;
 * 3. else its initial value;
 * 4. else the left end of its range, for an integer or an enumeration;
 * 5. else 0.
 *
 * Each rule also gives the other start that the chip may have, or that a student may expect. */
#include "core/vhdl/power_up/start_rules.h"

enum { FEWEST_STATES = 3 /* that Quartus surely takes for a state machine */, MAX_ROUNDS = 64 };

typedef struct {
    const circuit_t *circuit;
    loader_t *loader;
    GHashTable *flags;
    chip_t chip;
} rules_t;

static const variable_t *variable_of(const rules_t *rules, const declared_register_t *declared)
{
    return circuit_variable(rules->circuit, declared->variable);
}

static start_t certain(uint64_t value)
{
    return (start_t){.value = value, .other = value};
}

/* In Quartus the type integer is symmetric. */
uint64_t rules_left_end(const scalar_t *scalar)
{
    if (scalar->kind == SCALAR_BITS || !scalar->has_left)
        return 0;
    const int64_t left = scalar->type.bounds.left;
    return (uint64_t)(left == INT32_MIN ? left + 1 : left) & bit_mask(scalar->width);
}

/* The left end comes from one of the design's own functions, which we do not run. */
static start_t guess_left_end(const declared_register_t *declared)
{
    if (declared->is_process_variable) /* for these GHDL has worked it out */
        return certain(declared->initial_value);
    if (declared->scalar.type.bounds.ascending)
        return (start_t){.other = declared->offset == 0, .reason = START_UNKNOWN_LEFT_END};
    return (start_t){.value = bit_mask(declared->width), .reason = START_UNKNOWN_LEFT_END};
}

/* Rules 3, 4 and 5. */
static start_t by_declaration(const rules_t *rules, const declared_register_t *declared)
{
    if (declared->has_initial_value)
        return certain(declared->initial_value);
    /* A register that can be Z has a second flip-flop, which is 1 to drive in Quartus. */
    if (variable_of(rules, declared)->is_release)
        return (start_t){.value = loads_at_edge(rules->loader, declared).one,
                         .reason = START_TRI_STATE};
    if (declared->scalar.kind == SCALAR_BITS)
        return certain(declared->initial_value);
    if (!declared->scalar.has_left)
        return guess_left_end(declared);
    const uint64_t left =
        rules_left_end(&declared->scalar) >> declared->offset & bit_mask(declared->width);
    if (declared->scalar.kind == SCALAR_ENUMERATION)
        return certain(left);
    return (start_t){.value = left, .other = 0, .reason = START_LEFT_END};
}

/* Rule 1. A reset that is tied off was dropped when the circuit was lowered. */
static bool by_asynchronous_reset(const rules_t *rules, const declared_register_t *declared,
                                  start_t *start)
{
    const loads_t loads = loads_between_edges(rules->loader, declared);
    const uint64_t set = loads.held & loads.one, cleared = loads.held & loads.zero;
    if (!(set | cleared))
        return false;
    const uint64_t value = (start->value & ~(set ^ cleared)) | (set & ~cleared);
    if (set & cleared)
        *start = (start_t){
            .value = value, .other = value ^ (set & cleared), .reason = START_SET_AND_CLEAR};
    else if (declared->has_initial_value)
        *start = (start_t){.value = value, .other = start->value, .reason = START_RESET_WINS};
    else
        *start = certain(value);
    return true;
}

static bool is_surely_a_state_machine(const declared_register_t *declared,
                                      const synchronous_reset_t *reset)
{
    return declared->is_whole_signal && reset->is_from_a_pin && reset->has_only_constant_states &&
           bounds_length(declared->scalar.type.bounds) >= FEWEST_STATES;
}

/* Rule 2. */
static void by_synchronous_reset(const rules_t *rules, const declared_register_t *declared,
                                 start_t *start)
{
    synchronous_reset_t reset;
    if (declared->scalar.kind != SCALAR_ENUMERATION ||
        !loads_find_reset(rules->loader, declared, &reset))
        return;
    const uint64_t written = start->value;
    if (is_surely_a_state_machine(declared, &reset))
        *start = (start_t){.value = reset.state, .other = written, .reason = START_RESET_STATE};
    else if (declared->has_initial_value && !reset.is_from_a_pin) /* perhaps only a time-out */
        *start = (start_t){.value = written, .other = reset.state, .reason = START_STATE_MACHINE};
    else
        *start = (start_t){.value = reset.state, .other = written, .reason = START_STATE_MACHINE};
}

static start_t find_start(const rules_t *rules, const declared_register_t *declared)
{
    start_t start = by_declaration(rules, declared);
    if (variable_of(rules, declared)->kind != VARIABLE_REGISTER) /* a latch */
        return start;
    if (rules->chip != CHIP_ALTERA && declared->has_initial_value)
        return start;
    if (!by_asynchronous_reset(rules, declared, &start) && rules->chip == CHIP_ALTERA)
        by_synchronous_reset(rules, declared, &start);
    return start;
}

/* Quartus's "Power-Up Don't Care" may tie a flag high if it has no initial value and nothing clears
 * it. What only copies such a flag is then another. Gives whether this register had a new one. */
static bool find_flags(const rules_t *rules, const declared_register_t *declared, start_t *start)
{
    const variable_t *variable = variable_of(rules, declared);
    if (declared->has_initial_value || declared->scalar.kind != SCALAR_BITS ||
        variable->kind != VARIABLE_REGISTER || variable->is_release ||
        start->reason == START_SET_AND_CLEAR)
        return false;
    const uint64_t candidates = loads_at_edge(rules->loader, declared).one & ~start->other &
                                ~loads_between_edges(rules->loader, declared).zero;
    const uint64_t flags = flags_add(rules->flags, rules->circuit, declared, candidates);
    if (!flags)
        return false;
    start->other |= flags;
    start->reason = START_ONLY_SET;
    return true;
}

void start_rules_apply(const circuit_t *circuit, const GArray *registers, chip_t chip,
                       start_t *starts)
{
    g_autoptr(loader_t) loader = loader_new(circuit);
    g_autoptr(GHashTable) flags = flags_new();
    const rules_t rules = {.circuit = circuit, .loader = loader, .flags = flags, .chip = chip};
    const declared_register_t *declared = (const declared_register_t *)registers->data;
    for (guint i = 0; i < registers->len; i++)
        starts[i] = find_start(&rules, &declared[i]);

    bool found = chip == CHIP_ALTERA;
    for (int round = 0; found && round < MAX_ROUNDS; round++) {
        found = false;
        for (guint i = 0; i < registers->len; i++)
            found |= find_flags(&rules, &declared[i], &starts[i]);
    }
}
