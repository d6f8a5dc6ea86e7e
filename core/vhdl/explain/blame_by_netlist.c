#include "core/vhdl/explain/blame_by_netlist.h"

#include <string.h>

#include "core/engine/fast/fast_design.h"
#include "core/netlist/cone_search.h"
#include "core/vhdl/vhdl_project.h"

enum {
    BYTE = 8,
    NUMBER_BITS_MIN = 8,
    FRAME_BITS_MAX = 12,
    BUTTON_BITS_MAX = 3,
    CALL_DEPTH_MAX = 6,
    READERS_MAX = 4
};

typedef struct {
    origin_query_t origin;
    uint32_t pin; /* among the netlist's ports */
    const gate_t *sum;
} search_t;

static bool is_pin(const gate_t *gate, const void *context)
{
    return (gate->kind == GATE_PAD || gate->kind == GATE_INPUT) &&
           gate->parameters[0] == ((const search_t *)context)->pin;
}

static bool comes_from_pin(const net_t *net, const search_t *search)
{
    return cone_find(net, CONE_REGISTERS, is_pin, search) != NULL;
}

static bool is_logic(const gate_t *gate, G_GNUC_UNUSED const void *context)
{
    return gate->kind >= GATE_MUX && gate->kind < GATE_RISING;
}

static bool is_comparison(const gate_t *gate, const void *context)
{
    const origin_query_t *origin = &((const search_t *)context)->origin;
    for (uint32_t i = 0; gate->kind >= GATE_EQ && gate->kind <= GATE_SGE && i < 2; i++) {
        const gate_t *constant = cone_constant(gate->inputs[i]);
        if (!constant || gate->inputs[i]->width < NUMBER_BITS_MIN)
            continue;
        const uint32_t width = MIN(constant->outputs[0]->width, 32);
        const uint64_t bits = gate_constant_bits(constant, 0, width).ones;
        const int64_t value = gate->kind >= GATE_SLT ? sign_extend(bits, width) : (int64_t)bits;
        if (value >= origin->least && value <= origin->most)
            return true;
    }
    return false;
}

static bool is_sum(const gate_t *gate, G_GNUC_UNUSED const void *context)
{
    return gate->kind == GATE_ADD || gate->kind == GATE_SUB;
}

static bool is_limit(const gate_t *gate, const void *context)
{
    const gate_t *sum = ((const search_t *)context)->sum;
    return is_comparison(gate, context) &&
           (cone_holds(gate->inputs[0], CONE_REGISTERS | CONE_NUMBERS, sum) ||
            cone_holds(gate->inputs[1], CONE_REGISTERS | CONE_NUMBERS, sum));
}

static bool is_control(const gate_t *gate, G_GNUC_UNUSED const void *context)
{
    return gate_is_flip_flop(gate->kind) && gate->outputs[0]->width < BYTE;
}

static bool is_update(const gate_t *gate, G_GNUC_UNUSED const void *context)
{
    return gate->kind == GATE_MUX && gate->input_count == 3 && !cone_constant(gate->inputs[1]) &&
           !cone_constant(gate->inputs[2]) &&
           !cone_find(gate->inputs[1], 0, is_sum, NULL) !=
               !cone_find(gate->inputs[2], 0, is_sum, NULL);
}

static bool joins_from_pin(const gate_t *gate, uint32_t width, const search_t *search)
{
    for (uint32_t i = 0; gate->kind == GATE_CONCAT && i < gate->input_count; i++)
        if (gate->inputs[i] && gate->inputs[i]->width == width &&
            comes_from_pin(gate->inputs[i], search))
            return true;
    return false;
}

static bool is_shift(const gate_t *gate, const void *context)
{
    return gate->kind == GATE_CONCAT && gate->input_count == 2 && gate->outputs[0]->width >= BYTE &&
           joins_from_pin(gate, 1, context) &&
           cone_holds(gate->inputs[gate->inputs[0]->width == 1], CONE_REGISTERS, gate);
}

static bool is_parity(const gate_t *gate, const void *context)
{
    return (gate->kind == GATE_XOR || gate->kind == GATE_XNOR || gate->kind == GATE_REDUCE_XOR) &&
           (comes_from_pin(gate->inputs[0], context) ||
            comes_from_pin(gate_input(gate, 1), context));
}

static bool is_store(const gate_t *gate, const void *context)
{
    return (gate->kind == GATE_MUX || gate->kind == GATE_PMUX) && gate->outputs[0]->width >= BYTE &&
           comes_from_pin(gate->outputs[0], context);
}

static bool is_offset(const gate_t *gate, const void *context)
{
    if (gate->kind == GATE_ZERO_EXTEND || gate->kind == GATE_SIGN_EXTEND)
        return gate->inputs[0]->width == BYTE && comes_from_pin(gate->inputs[0], context);
    return gate->kind == GATE_CONCAT && gate->outputs[0]->width <= 2 * BYTE &&
           joins_from_pin(gate, BYTE, context);
}

static bool is_button(const gate_t *gate, const void *context)
{
    const bool tests_bits =
        (gate->kind == GATE_EQ || gate->kind == GATE_NE || gate->kind == GATE_MUX) &&
        gate->inputs[0]->width <= BUTTON_BITS_MAX;
    return tests_bits && comes_from_pin(gate->inputs[0], context);
}

static const struct {
    cone_test_t *test;
    cone_reach_t reach;
} kinds[] = {
    [ORIGIN_LOGIC] = {is_logic, CONE_REGISTERS},
    [ORIGIN_COMPARISON] = {is_comparison, CONE_ALL},
    [ORIGIN_LIMIT] = {is_limit, CONE_ALL},
    [ORIGIN_SUM] = {is_sum, CONE_REGISTERS},
    [ORIGIN_UPDATE] = {is_update, CONE_REGISTERS},
    [ORIGIN_CONTROL] = {is_control, CONE_SELECTORS},
    [ORIGIN_SHIFT] = {is_shift, CONE_ALL},
    [ORIGIN_PARITY] = {is_parity, CONE_ALL},
    [ORIGIN_STORE] = {is_store, CONE_REGISTERS | CONE_NUMBERS},
    [ORIGIN_OFFSET] = {is_offset, CONE_REGISTERS | CONE_NUMBERS},
    [ORIGIN_BUTTON] = {is_button, CONE_ALL},
};

/* What a library's or a mend's function does belongs to the line that uses its result. */
static bool place_gate(const gate_t *gate, int depth, location_t *place)
{
    if (gate->location.file) {
        *place = gate_source_line(gate);
        return true;
    }
    /* Of the lines that use it, the earlier ones are tests of the clock's edge around it. */
    *place = (location_t){0};
    const GSList *reader = gate->outputs[0] && depth > 0 ? gate->outputs[0]->readers : NULL;
    for (int count = 0; reader && count < READERS_MAX; reader = reader->next, count++) {
        location_t other;
        if (place_gate(reader->data, depth - 1, &other) && other.line > place->line)
            *place = other;
    }
    return place->file != NULL;
}

static bool is_wanted(const gate_t *gate, const void *context)
{
    const search_t *search = context;
    location_t place;
    return kinds[search->origin.kind].test(gate, search) &&
           place_gate(gate, CALL_DEPTH_MAX, &place);
}

/* A register stands at its process's clock edge; its signal knows a line that assigns it. */
static bool place_register(const project_t *project, const gate_t *gate, location_t *place)
{
    for (const GSList *reader = gate->outputs[0]->readers; reader; reader = reader->next) {
        const gate_t *named = reader->data;
        const char *name = NULL;
        g_autofree char *entity = named->name ? describe_declaration(project, named, &name) : NULL;
        if (entity)
            return project_driver(project, entity, name, place);
    }
    return false;
}

static bool spells_byte(const char *literal, uint8_t byte)
{
    char hex[8], bits[BYTE + 1] = "";
    g_snprintf(hex, sizeof hex, "x\"%02x\"", byte);
    for (int bit = 0; bit < BYTE; bit++)
        bits[bit] = byte >> bit & 1 ? '1' : '0';
    if (literal[0] != '"')
        return g_ascii_strcasecmp(literal, hex) == 0;
    return strlen(literal) <= FRAME_BITS_MAX + 2 &&
           (strstr(literal, bits) || strstr(literal, g_strreverse(bits)));
}

/* Constants lose their lines in the netlist. */
static bool find_literal(const project_t *project, uint8_t byte, location_t *place)
{
    for (guint i = 0; i < project->units->len; i++) {
        const unit_t *unit = project->units->pdata[i];
        for (int at = 0; at < (int)unit->tokens->len && !unit->source->is_ours; at++) {
            const token_t *token = unit_token(unit, at);
            if (token->kind != TOKEN_STRING || !spells_byte(token->text, byte))
                continue;
            *place = location_at(unit->source->name, token->line,
                                 source_line(unit->source, token->line));
            return true;
        }
    }
    return false;
}

bool origin_find(const design_t *design, uint32_t signal, origin_query_t origin, location_t *place)
{
    const fast_design_t *fast = fast_design_of(design);
    if (!fast)
        return false;
    const project_t *project = vhdl_source_of(design)->project;
    if (origin.kind == ORIGIN_BYTE)
        return find_literal(project, (uint8_t)origin.least, place);
    const uint32_t *probes = &g_array_index(fast->probes, uint32_t, 0);
    const net_t *net =
        signal < design->port_count
            ? g_array_index(fast->netlist->ports, netlist_port_t, probes[signal]).net
            : g_array_index(fast->circuit->probes, probe_t, probes[signal]).gate->outputs[0];
    const search_t search = {origin, origin.pin.connected ? probes[origin.pin.port] : UINT32_MAX,
                             cone_find(net, CONE_REGISTERS, is_sum, NULL)};
    const gate_t *gate = cone_find(net, kinds[origin.kind].reach, is_wanted, &search);
    /* GHDL puts a register's own multiplexer at the test of the clock's edge. */
    if (gate && gate->kind == GATE_MUX && origin.kind != ORIGIN_LOGIC) {
        const gate_t *condition = cone_find(gate->inputs[0], 0, is_logic, NULL);
        gate = condition ? condition : gate;
    }
    if (gate && gate_is_flip_flop(gate->kind))
        return place_register(project, gate, place);
    return gate && place_gate(gate, CALL_DEPTH_MAX, place);
}
