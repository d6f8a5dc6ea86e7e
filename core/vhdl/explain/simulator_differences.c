#include "core/vhdl/explain/simulator_differences.h"

#include "core/netlist/cone_search.h"
#include "core/vhdl/power_up/start_rules.h"

enum { CHOICE_DEPTH_MAX = 12 };

bool differences_find_unlisted(const project_t *project, difference_t *found)
{
    for (guint i = 0; i < project->units->len; i++) {
        const unit_t *unit = project->units->pdata[i];
        for (guint j = 0; !unit->source->is_ours && j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            if (node->kind != NODE_PROCESS)
                continue;
            g_autoptr(GArray) reads = sensitivity_unlisted(project->units, unit, node);
            for (guint k = 0; k < reads->len; k++) {
                const unlisted_t *read = &g_array_index(reads, unlisted_t, k);
                if (read->is_partly_listed)
                    continue;
                *found = (difference_t){unit_token(unit, read->at)->text,
                                        unit_place(unit, node->keyword)};
                return true;
            }
        }
    }
    return false;
}

/* In a simulator it starts at U, or far below 0. */
static bool starts_badly(const declared_register_t *declared)
{
    const scalar_t *scalar = &declared->scalar;
    if (declared->has_initial_value)
        return false;
    if (scalar->kind == SCALAR_INTEGER)
        return scalar->has_left && scalar->type.bounds.left == INT32_MIN;
    return type_is_logic(&scalar->type) ||
           (type_is_vector(&scalar->type) && !text_among(scalar->type.mark, "bit_vector"));
}

static bool reads(const net_t *net, const gate_t *flip_flop)
{
    return cone_holds(net, CONE_SELECTORS | CONE_NUMBERS, flip_flop);
}

static bool steps(const gate_t *gate, const void *flip_flop)
{
    return (gate->kind == GATE_ADD || gate->kind == GATE_SUB || gate->kind == GATE_NOT) &&
           reads(gate->outputs[0], flip_flop);
}

/* Whether something else can give the register a value that owes nothing to its old one. */
static bool can_be_loaded(const net_t *net, const gate_t *flip_flop, int depth)
{
    if (!reads(net, flip_flop) || depth == CHOICE_DEPTH_MAX)
        return true;
    const gate_t *gate = net->driver;
    if (gate->kind <= GATE_SIGN_EXTEND && gate->kind != GATE_CONCAT)
        return can_be_loaded(gate->inputs[0], flip_flop, depth + 1);
    if (gate->kind == GATE_AND || gate->kind == GATE_OR)
        return !reads(gate->inputs[0], flip_flop) || !reads(gate->inputs[1], flip_flop);
    if ((gate->kind != GATE_MUX && gate->kind != GATE_PMUX) || reads(gate->inputs[0], flip_flop))
        return false;
    for (uint32_t i = gate->kind == GATE_MUX ? 1 : 2; i < gate->input_count; i++)
        if (can_be_loaded(gate->inputs[i], flip_flop, depth + 1))
            return true;
    return false;
}

bool differences_find_unset(const design_t *design, unset_counter_t *found)
{
    const fast_design_t *fast = fast_design_of(design);
    const GArray *registers = vhdl_source_of(design)->power_up->registers;
    g_autofree uint8_t *influences = circuit_influences_outputs(fast->circuit, fast->netlist);
    for (guint i = 0; i < registers->len; i++) {
        const declared_register_t *declared = &g_array_index(registers, declared_register_t, i);
        const gate_t *gate = circuit_variable(fast->circuit, declared->variable)->gate;
        /* The cones below are those of a whole flip-flop, which may hold a whole record. */
        if (!influences[declared->variable] || gate->kind != GATE_DFF || !starts_badly(declared) ||
            gate->outputs[0]->width > declared->scalar.width)
            continue;
        const net_t *next = gate_input(gate, 1);
        if (!cone_find(next, 0, steps, gate) || can_be_loaded(next, gate, 0))
            continue;
        *found = (unset_counter_t){.signal = declared->scalar.name,
                                   .start = power_up_describe(design, i),
                                   .is_integer = declared->scalar.kind == SCALAR_INTEGER,
                                   .place = declared->place};
        return true;
    }
    return false;
}
