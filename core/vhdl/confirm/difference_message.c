/* Tells the student where the fast engine and the simulator part, and how to get round it. */
#include "core/vhdl/confirm/confirm_stages.h"

#include "core/netlist/cone_search.h"
#include "core/vhdl/mend/mend.h"
#include "core/vhdl/vhdl_project.h"

enum { MAX_CANDIDATES = 32, MAX_WIRES = 64, WIDEST_IN_BINARY = 12 };

#define LOGIC (CONE_SELECTORS | CONE_NUMBERS)

static const gate_t *gate_of(const comparer_t *comparer, const mismatch_t *mismatch)
{
    return pairing_gate(fast_design_of(comparer->first), mismatch->pair.first);
}

static bool follows_from_another(const comparer_t *comparer, const GArray *mismatches, guint index)
{
    const gate_t *gate = gate_of(comparer, &g_array_index(mismatches, mismatch_t, index));
    for (guint i = 0; i < MIN(mismatches->len, MAX_CANDIDATES); i++) {
        const gate_t *other = gate_of(comparer, &g_array_index(mismatches, mismatch_t, i));
        if (other != gate && cone_holds(gate_input(gate, 0), LOGIC, other))
            return true;
    }
    return false;
}

static const mismatch_t *find_cause(const comparer_t *comparer, const GArray *mismatches)
{
    for (guint i = 0; i < MIN(mismatches->len, MAX_CANDIDATES); i++)
        if (!follows_from_another(comparer, mismatches, i))
            return &g_array_index(mismatches, mismatch_t, i);
    return &g_array_index(mismatches, mismatch_t, 0);
}

/* Back through port maps and plain copies, to the name under which the value is made. */
static const gate_t *find_origin(const gate_t *gate)
{
    const gate_t *origin = gate;
    for (int i = 0; i < MAX_WIRES && gate->kind <= GATE_NOP && gate_input(gate, 0); i++) {
        gate = gate->inputs[0]->driver;
        if (gate->name && gate->location.file && !g_str_has_prefix(gate->name, MEND_PREFIX))
            origin = gate;
    }
    return origin;
}

/* The input of a concatenation that holds the bit, which becomes a bit of that input. */
static const net_t *part_with_bit(const gate_t *concatenation, uint32_t *bit)
{
    uint32_t index = concatenation->input_count - 1;
    while (index > 0 && *bit >= concatenation->inputs[index]->width)
        *bit -= concatenation->inputs[index--]->width;
    return concatenation->inputs[index];
}

/* What that bit of a named gate is computed from, at the last edge if it is a register. */
static const net_t *find_logic(const gate_t *gate, uint32_t bit)
{
    const net_t *net = gate->outputs[0];
    bool is_past_register = false;
    for (int i = 0; i < MAX_WIRES && gate_input(gate, 0); i++, gate = net->driver) {
        if (gate->kind == GATE_CONCAT) {
            net = part_with_bit(gate, &bit);
        } else if (gate->kind <= GATE_NOP && !is_past_register) {
            net = gate->inputs[0];
        } else if (gate_is_flip_flop(gate->kind) && !is_past_register) {
            net = gate->inputs[1];
            is_past_register = true;
        } else {
            break;
        }
    }
    return net;
}

static bool is_suspect(const gate_t *gate, const void *suspects)
{
    return suspects && g_ptr_array_find((GPtrArray *)suspects, gate, NULL);
}

static bool is_suspect_operator(const gate_t *gate, const void *suspects)
{
    return gate->kind >= GATE_AND && gate->kind <= GATE_SGE &&
           (!suspects || is_suspect(gate, suspects));
}

/* An operator stands on the statement's own line, and a multiplexer on that of its "if". */
static const gate_t *find_suspect(const net_t *logic, const GPtrArray *suspects)
{
    const gate_t *operator_gate = cone_find(logic, CONE_NUMBERS, is_suspect_operator, suspects);
    return operator_gate ? operator_gate : cone_find(logic, LOGIC, is_suspect, suspects);
}

static uint32_t first_different_bit(const mismatch_t *mismatch)
{
    const uint64_t different = (mismatch->first.level ^ mismatch->second.level) |
                               (mismatch->first.released ^ mismatch->second.released);
    return (uint32_t)__builtin_ctzll(different);
}

static const char *way_round(const gate_t *gate)
{
    switch (gate->kind) {
    case GATE_INDEX_SCALE:
    case GATE_DYNAMIC_EXTRACT:
    case GATE_DYNAMIC_INSERT:
    case GATE_MEMORY_READ:
        return "Keep the parts in an array with one index, and give that index a range that "
               "covers the whole array. Or choose the part with a \"case\".";
    case GATE_LSL:
    case GATE_LSR:
    case GATE_ASR:
    case GATE_ROL:
    case GATE_ROR:
        return "Write the shift with a slice and \"&\", as in '0' & v(7 downto 1).";
    case GATE_LATCH:
        return "Assign it under \"if rising_edge(clk)\", so that it is no latch.";
    case GATE_PAD:
    case GATE_TRI:
    case GATE_ALL_Z:
        return "Keep the level in a signal of your own, and drive the pin in one statement outside "
               "any process, as in: pin <= '0' when pull_low = '1' else 'Z';";
    default:
        return NULL;
    }
}

static bool has_way_round(const gate_t *gate, G_GNUC_UNUSED const void *context)
{
    return way_round(gate) != NULL;
}

static const char *advise(const mismatch_t *mismatch, const net_t *logic)
{
    if (mismatch->first.released != mismatch->second.released)
        return way_round(&(gate_t){.kind = GATE_TRI});
    const gate_t *gate = cone_find(logic, LOGIC, has_way_round, NULL);
    if (gate)
        return way_round(gate);
    return "Write it in plain steps: one operator in each statement, on unsigned or signed values "
           "of one width, under \"if rising_edge(clk)\" if it is a register.";
}

static char *write_value(value_t value, uint32_t width)
{
    if (width > WIDEST_IN_BINARY && !value.released)
        return g_strdup_printf("x\"%0*" G_GINT64_MODIFIER "X\"", (int)(width + 3) / 4, value.level);
    GString *text = g_string_new(width == 1 ? "'" : "\"");
    for (uint32_t bit = width; bit-- > 0;)
        g_string_append_c(text, value.released >> bit & 1 ? 'Z' : "01"[value.level >> bit & 1]);
    g_string_append_c(text, text->str[0]);
    return g_string_free(text, FALSE);
}

problem_t *difference_describe(const comparer_t *comparer, const GArray *mismatches,
                               const GPtrArray *suspects)
{
    const fast_design_t *fast = fast_design_of(comparer->first);
    const mismatch_t *cause = find_cause(comparer, mismatches);
    const gate_t *gate = gate_of(comparer, cause), *origin = find_origin(gate);
    const bool is_pin = origin == gate && cause->pair.first < fast->design.port_count;
    const signal_t signal =
        is_pin ? fast->design.signals[cause->pair.first] : origin->described->signal;
    const uint32_t width = MIN(fast->design.signals[cause->pair.first].width, 64);
    g_autofree char *ours = write_value(cause->first, width);
    g_autofree char *theirs = write_value(cause->second, width);
    g_autofree char *time = sim_time_format(fast->design.now);

    problem_t *problem = NULL;
    problem_set(
        &problem, PROBLEM_UNSUPPORTED,
        "The fast engine does not do what this VHDL says. At %s it has %s at %s, and GHDL's "
        "simulator has it at %s.",
        time, signal.name, ours, theirs);
    const net_t *logic = find_logic(origin, first_different_bit(cause));
    problem_advise(&problem, "That is a fault of our tools, not of your design. %s",
                   advise(cause, logic));
    const gate_t *suspect = find_suspect(logic, suspects);
    location_t place = suspect ? gate_source_line(suspect) : signal.location;
    if (!place.file)
        place = signal.location;
    const project_t *project = vhdl_source_of(fast->original)->project;
    problem_locate(&problem, project_location(project, place.file, place.line));
    return problem;
}
