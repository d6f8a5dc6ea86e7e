/* The conditions under which a wrong gate would show. Each gate is "observed" while its result
 * reaches a register or a named signal: that is worked out from there backwards, through the
 * multiplexers and the and-gates and or-gates that can mask it. */
#include "core/engine/fast/lower/lowering.h"

enum { MAX_INDEX_BITS = 16 };

typedef struct {
    lowering_t *lowering;
    expr_t edge;          /* the clock whose logic this is, or EXPR_NONE */
    GHashTable *observed; /* from each net of that logic to an expr_t */
    GPtrArray *nets;      /* each after those that it is made of */
} logic_t;

/* As multiplexers, so that the second operand is computed only when it counts. */
static expr_t both(const logic_t *logic, expr_t a, expr_t b)
{
    return expr_mux(logic->lowering->pool, a, b, EXPR_ZERO);
}

static expr_t either(const logic_t *logic, expr_t a, expr_t b)
{
    return a == b ? a : expr_mux(logic->lowering->pool, a, EXPR_ONE, b);
}

static expr_t is_zero(const logic_t *logic, expr_t value)
{
    expr_pool_t *pool = logic->lowering->pool;
    if (expr_node(pool, value)->bits == 1)
        return expr_not(pool, value, 1);
    return expr_with(pool, OP_EQ, value, 0);
}

static expr_t is_not_zero(const logic_t *logic, expr_t value)
{
    return expr_not(logic->lowering->pool, is_zero(logic, value), 1);
}

static expr_t input_of(const logic_t *logic, const gate_t *gate, uint32_t index)
{
    return lower_level(logic->lowering, gate_input(gate, index), logic->edge);
}

static expr_t input_bit(const logic_t *logic, const gate_t *gate, uint32_t index, uint32_t bit)
{
    const slice_t slice = {
        .net = gate_input(gate, index), .offset = bit, .width = 1, .edge = logic->edge};
    return lower_slice(logic->lowering, slice);
}

/* Whether the net is the result of logic, and not of something that has a name or a state. */
static bool is_logic(const net_t *net)
{
    const gate_kind_t kind = net->driver->kind;
    if (kind == GATE_SIGNAL || kind == GATE_PORT)
        return false;
    return kind <= GATE_SIGN_EXTEND || gate_is_bitwise(kind) || gate_is_numeric(kind) ||
           (kind == GATE_MEMORY_READ && net == net->driver->outputs[1]);
}

static void collect(logic_t *logic, const net_t *net)
{
    if (!net || !is_logic(net) || g_hash_table_contains(logic->observed, net))
        return;
    g_hash_table_insert(logic->observed, (void *)net, GUINT_TO_POINTER(EXPR_ZERO));
    for (uint32_t i = 0; i < net->driver->input_count; i++)
        collect(logic, net->driver->inputs[i]);
    g_ptr_array_add(logic->nets, (void *)net);
}

static void observe(logic_t *logic, const net_t *net, expr_t when)
{
    const expr_t so_far = GPOINTER_TO_UINT(g_hash_table_lookup(logic->observed, net));
    if (so_far)
        g_hash_table_insert(logic->observed, (void *)net,
                            GUINT_TO_POINTER(either(logic, so_far, when)));
}

static void add_point(const logic_t *logic, const gate_t *gate, expr_t condition, bool is_branch)
{
    const cover_point_t point = {
        .condition = condition, .clock = logic->edge, .gate = gate, .is_branch = is_branch};
    if (!expr_is_constant(logic->lowering->pool, condition, NULL))
        g_array_append_val(logic->lowering->circuit->cover_points, point);
}

/* `rare` is tested first, since it is mostly false. */
static void add_case(const logic_t *logic, const gate_t *gate, expr_t rare, expr_t observed)
{
    add_point(logic, gate, both(logic, rare, observed), false);
}

static void take_branch(logic_t *logic, const gate_t *gate, uint32_t input, expr_t when)
{
    add_point(logic, gate, when, true);
    observe(logic, gate_input(gate, input), when);
}

static void cover_two_way(logic_t *logic, const gate_t *gate, expr_t observed)
{
    const expr_t chooses = input_of(logic, gate, 0);
    take_branch(logic, gate, 1, both(logic, observed, is_zero(logic, chooses)));
    take_branch(logic, gate, 2, both(logic, observed, chooses));
    if (expr_is_constant(logic->lowering->pool, chooses, NULL))
        return;
    const net_t *result = gate->outputs[0];
    if (result->width <= 64 && !traits_of(logic->lowering->traits, result)->may_release) {
        const expr_t same = expr_op(logic->lowering->pool, OP_EQ, input_of(logic, gate, 1),
                                    input_of(logic, gate, 2));
        observed = both(logic, observed, is_zero(logic, same));
    }
    observe(logic, gate->inputs[0], observed);
}

static void cover_many_way(logic_t *logic, const gate_t *gate, expr_t observed)
{
    const expr_t choice = input_of(logic, gate, 0);
    for (uint32_t i = 1; i < gate->input_count; i++) {
        const expr_t is_chosen = expr_with(logic->lowering->pool, OP_EQ, choice, i - 1);
        take_branch(logic, gate, i, both(logic, observed, is_chosen));
    }
    observe(logic, gate->inputs[0], observed);
}

static void cover_case(logic_t *logic, const gate_t *gate, expr_t observed)
{
    expr_t any = EXPR_ZERO;
    for (uint32_t i = 2; i < gate->input_count; i++) {
        const expr_t is_chosen = input_bit(logic, gate, 0, i - 2);
        take_branch(logic, gate, i, both(logic, observed, is_chosen));
        any = expr_op(logic->lowering->pool, OP_OR, any, is_chosen);
    }
    take_branch(logic, gate, 1, both(logic, observed, is_zero(logic, any)));
    observe(logic, gate->inputs[0], observed);
}

static void cover_enabled(logic_t *logic, const gate_t *gate, uint32_t enable, expr_t observed)
{
    const expr_t is_enabled = input_of(logic, gate, enable);
    take_branch(logic, gate, 1 - enable, both(logic, observed, is_enabled));
    add_point(logic, gate, both(logic, observed, is_zero(logic, is_enabled)), true);
    observe(logic, gate->inputs[enable], observed);
}

/* And, or and exclusive or are told apart by unequal bits, and by two ones. */
static void cover_bitwise(logic_t *logic, const gate_t *gate, expr_t observed)
{
    expr_pool_t *pool = logic->lowering->pool;
    const expr_t a = input_of(logic, gate, 0), b = input_of(logic, gate, 1);
    add_case(logic, gate, is_not_zero(logic, expr_op(pool, OP_XOR, a, b)), observed);
    add_case(logic, gate, is_not_zero(logic, expr_op(pool, OP_AND, a, b)), observed);
    const bool is_one_bit = gate->outputs[0]->width == 1;
    for (uint32_t i = 0; i < 2; i++) {
        const expr_t other = i == 0 ? b : a;
        expr_t lets_through = EXPR_ONE;
        if (is_one_bit && (gate->kind == GATE_AND || gate->kind == GATE_NAND))
            lets_through = other;
        else if (is_one_bit && (gate->kind == GATE_OR || gate->kind == GATE_NOR))
            lets_through = is_zero(logic, other);
        observe(logic, gate->inputs[i], both(logic, lets_through, observed));
    }
}

static void cover_comparison(logic_t *logic, const gate_t *gate, expr_t observed)
{
    const expr_t result = lower_level(logic->lowering, gate->outputs[0], logic->edge);
    const expr_t equal =
        expr_op(logic->lowering->pool, OP_EQ, input_of(logic, gate, 0), input_of(logic, gate, 1));
    add_case(logic, gate, equal, observed);
    if (gate->kind == GATE_EQ || gate->kind == GATE_NE)
        return;
    add_case(logic, gate, result, observed);
    add_case(logic, gate, is_zero(logic, result), observed);
}

static void cover_index(logic_t *logic, const gate_t *gate, uint32_t index, expr_t observed)
{
    const net_t *net = gate_input(gate, index);
    for (uint32_t bit = 0; net && bit < MIN(net->width, MAX_INDEX_BITS); bit++)
        add_case(logic, gate, input_bit(logic, gate, index, bit), observed);
}

static void cover_operation(logic_t *logic, const gate_t *gate, expr_t observed)
{
    const gate_kind_t kind = gate->kind;
    if (kind >= GATE_EQ && kind <= GATE_SGE)
        cover_comparison(logic, gate, observed);
    else if (kind == GATE_INDEX_SCALE)
        cover_index(logic, gate, 0, observed);
    else if ((kind >= GATE_LSL && kind <= GATE_ROR) || kind == GATE_MEMORY_READ)
        cover_index(logic, gate, 1, observed);
    else if (gate_is_numeric(kind) && kind < GATE_LSL)
        add_case(logic, gate, is_not_zero(logic, input_of(logic, gate, gate->input_count - 1)),
                 observed);
    for (uint32_t i = 0; i < gate->input_count; i++)
        observe(logic, gate->inputs[i], observed);
}

static void cover_gate(logic_t *logic, const gate_t *gate, expr_t observed)
{
    if (gate->kind == GATE_MUX && gate->input_count == 3)
        cover_two_way(logic, gate, observed);
    else if (gate->kind == GATE_MUX)
        cover_many_way(logic, gate, observed);
    else if (gate->kind == GATE_PMUX)
        cover_case(logic, gate, observed);
    else if (gate->kind == GATE_TRI)
        cover_enabled(logic, gate, 0, observed);
    else if (gate->kind == GATE_LATCH)
        cover_enabled(logic, gate, 1, observed);
    else if (gate->kind >= GATE_AND && gate->kind <= GATE_XNOR)
        cover_bitwise(logic, gate, observed);
    else
        cover_operation(logic, gate, observed);
}

/* Where logic ends: at an input of a register, a memory or a named signal. */
typedef struct {
    const net_t *net;
    expr_t edge, observed;
} sink_t;

static void add_sink(GArray *sinks, const net_t *net, expr_t edge, expr_t observed)
{
    const sink_t sink = {.net = net, .edge = edge, .observed = observed};
    if (net)
        g_array_append_val(sinks, sink);
}

static void add_flip_flop(lowering_t *lowering, const gate_t *gate, GArray *sinks)
{
    const logic_t between_edges = {.lowering = lowering};
    expr_t loads = EXPR_ONE;
    if (gate->kind == GATE_ASYNC_DFF) {
        const expr_t reset = input_of(&between_edges, gate, 2);
        add_point(&between_edges, gate, reset, true);
        add_sink(sinks, gate->inputs[2], EXPR_NONE, EXPR_ONE);
        add_sink(sinks, gate->inputs[3], EXPR_NONE, reset);
        loads = is_zero(&between_edges, reset);
    }
    const logic_t at_edge = {.lowering = lowering,
                             .edge = lower_clock(lowering, gate, gate->inputs[0])};
    add_point(&at_edge, gate, loads, true);
    add_sink(sinks, gate->inputs[1], at_edge.edge, loads);
}

static void add_memory_port(lowering_t *lowering, const gate_t *gate, GArray *sinks)
{
    logic_t at_edge = {.lowering = lowering, .edge = lower_clock(lowering, gate, gate->inputs[2])};
    const expr_t enable = gate->inputs[3] ? input_of(&at_edge, gate, 3) : EXPR_ONE;
    add_point(&at_edge, gate, enable, true);
    cover_index(&at_edge, gate, 1, enable);
    add_sink(sinks, gate->inputs[1], at_edge.edge, enable);
    add_sink(sinks, gate->inputs[3], at_edge.edge, EXPR_ONE);
    add_sink(sinks, gate_input(gate, 4), at_edge.edge, enable);
}

static void add_named(lowering_t *lowering, const gate_t *gate, GArray *sinks)
{
    const net_t *net = gate->inputs[0];
    add_sink(sinks, net, EXPR_NONE, EXPR_ONE);
    if (!net || !traits_of(lowering->traits, net)->holds_edge)
        return;
    g_autoptr(GPtrArray) edges = traits_find_edges(lowering->traits, net);
    for (guint i = 0; i < edges->len; i++) {
        const gate_t *edge = edges->pdata[i];
        add_sink(sinks, net, lower_clock(lowering, edge, edge->outputs[0]), EXPR_ONE);
    }
}

static GArray *find_sinks(lowering_t *lowering, const bool *reaches_pin)
{
    GArray *sinks = ARRAY_NEW(sink_t);
    for (guint i = 0; i < lowering->netlist->gates->len; i++) {
        const gate_t *gate = lowering->netlist->gates->pdata[i];
        if (!gate->outputs[0] || !reaches_pin[gate->outputs[0]->index])
            continue;
        if (gate_is_flip_flop(gate->kind))
            add_flip_flop(lowering, gate, sinks);
        else if (gate->kind == GATE_MEMORY_WRITE || gate->kind == GATE_MEMORY_SYNC_READ)
            add_memory_port(lowering, gate, sinks);
        else if (gate->kind == GATE_SIGNAL || gate->kind == GATE_PORT)
            add_named(lowering, gate, sinks);
    }
    return sinks;
}

static void cover_logic(lowering_t *lowering, const sink_t *sinks, guint count)
{
    g_autoptr(GHashTable) observed = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) nets = g_ptr_array_new();
    logic_t logic = {
        .lowering = lowering, .edge = sinks[0].edge, .observed = observed, .nets = nets};
    for (guint i = 0; i < count; i++) {
        collect(&logic, sinks[i].net);
        observe(&logic, sinks[i].net, sinks[i].observed);
    }
    for (guint i = nets->len; i-- > 0;) {
        const net_t *net = nets->pdata[i];
        const expr_t when = GPOINTER_TO_UINT(g_hash_table_lookup(observed, net));
        if (when != EXPR_ZERO)
            cover_gate(&logic, net->driver, when);
    }
}

static int compare_edges(const void *left, const void *right)
{
    return (int)((const sink_t *)left)->edge - (int)((const sink_t *)right)->edge;
}

void lower_cover_points(lowering_t *lowering, const bool *reaches_pin)
{
    g_autoptr(GArray) sinks = find_sinks(lowering, reaches_pin);
    g_array_sort(sinks, compare_edges);
    const sink_t *all = (const sink_t *)sinks->data;
    for (guint first = 0, end = 0; first < sinks->len; first = end) {
        while (end < sinks->len && all[end].edge == all[first].edge)
            end++;
        cover_logic(lowering, &all[first], end - first);
    }
}
