/* Flip-flops. Reading one only makes its variable; what it loads is lowered later, so that a path
 * through a register is never taken for a loop. */
#include "core/engine/fast/lower/lowering.h"

typedef struct {
    uint32_t variable;
    slice_t piece;
} waiting_register_t;

expr_t lower_clock(lowering_t *lowering, const gate_t *user, const net_t *edge)
{
    const gate_t *gate = edge ? edge->driver : NULL;
    if (!gate || (gate->kind != GATE_RISING && gate->kind != GATE_FALLING))
        return lower_refuse(lowering, user, "a register with this kind of clock");
    const expr_t clock = lower_level(lowering, gate->inputs[0], EXPR_NONE);
    return gate->kind == GATE_RISING ? clock : expr_not(lowering->pool, clock, 1);
}

/* The initial value that GHDL gives a piece: its flip-flop's, else its signal's. What the chip
 * makes of it is in start_rules.c. */
static slice_t initial_slice(const lowering_t *lowering, slice_t piece)
{
    static const uint32_t positions[] = {
        [GATE_SIGNAL] = 1, [GATE_DFF] = 2, [GATE_ASYNC_DFF] = 4, [GATE_MULTI_DFF] = 3};
    const gate_t *gate = piece.net->driver;
    const net_traits_t *traits = traits_of(lowering->traits, piece.net);
    if (gate->kind < G_N_ELEMENTS(positions) && positions[gate->kind] &&
        gate_input(gate, positions[gate->kind]))
        return slice_of_input(piece, gate, positions[gate->kind]);
    piece.net = traits->signal ? gate_input(traits->signal, 1) : NULL;
    piece.offset += traits->signal_offset;
    return piece;
}

uint32_t lower_new_variable(lowering_t *lowering, variable_kind_t kind, slice_t piece)
{
    const uint32_t number =
        circuit_add_variable(lowering->circuit, kind, piece.width, piece.net->driver);
    uint64_t power_up = 0;
    expr_is_constant(lowering->pool, lower_slice(lowering, initial_slice(lowering, piece)),
                     &power_up);
    variable_t *variable = circuit_variable(lowering->circuit, number);
    variable->power_up = power_up;
    variable->offset = piece.offset;
    variable->is_release = piece.released;
    variable->signal = traits_of(lowering->traits, piece.net)->signal;
    return number;
}

expr_t lower_register(lowering_t *lowering, slice_t piece)
{
    waiting_register_t *waiting = g_new(waiting_register_t, 1);
    *waiting = (waiting_register_t){lower_new_variable(lowering, VARIABLE_REGISTER, piece), piece};
    g_queue_push_tail(&lowering->registers, waiting);
    return circuit_variable(lowering->circuit, waiting->variable)->self;
}

void lower_add_update(lowering_t *lowering, uint32_t variable, expr_t clock, expr_t value)
{
    if (expr_is_constant(lowering->pool, clock, NULL))
        return;
    const update_t update = {variable, circuit_domain(lowering->circuit, clock), value};
    g_array_append_val(lowering->circuit->updates, update);
}

static void add_flip_flop(lowering_t *lowering, uint32_t variable, slice_t piece,
                          const gate_t *gate)
{
    if (gate->kind == GATE_MULTI_DFF) {
        const gate_t *other = gate->inputs[2] ? gate->inputs[2]->driver : NULL;
        if (other && (other->kind == GATE_DFF || other->kind == GATE_MULTI_DFF) &&
            ++lowering->depth < 64)
            add_flip_flop(lowering, variable, piece, other);
        else
            lower_refuse(lowering, gate, "a register with this mixture of clocks");
        lowering->depth = 0;
    }
    piece.edge = lower_clock(lowering, gate, gate->inputs[0]);
    lower_add_update(lowering, variable, piece.edge,
                     lower_slice(lowering, slice_of_input(piece, gate, 1)));
}

static void add_reset(lowering_t *lowering, uint32_t number, slice_t piece)
{
    const gate_t *gate = piece.net->driver;
    const expr_t reset = lower_level(lowering, gate->inputs[2], EXPR_NONE);
    const expr_t value = lower_slice(lowering, slice_of_input(piece, gate, 3));
    variable_t *variable = circuit_variable(lowering->circuit, number);
    if (reset == EXPR_ZERO)
        return;
    variable->forced = reset;
    variable->forced_value = value;
    variable->level = expr_mux(lowering->pool, reset, value, variable->self);
}

/* A signal whose logic holds edges loads that logic's value at each edge, and between them too. */
static void add_edge_logic(lowering_t *lowering, uint32_t number, slice_t piece)
{
    slice_t logic = slice_of_input(piece, piece.net->driver, 0);
    const expr_t level = lower_slice(lowering, logic);
    variable_t *variable = circuit_variable(lowering->circuit, number);
    variable->level = level == variable->self ? EXPR_NONE : level;

    g_autoptr(GPtrArray) edges = traits_find_edges(lowering->traits, logic.net);
    for (guint i = 0; i < edges->len; i++) {
        const gate_t *edge = edges->pdata[i];
        logic.edge = lower_clock(lowering, edge, edge->outputs[0]);
        lower_add_update(lowering, number, logic.edge, lower_slice(lowering, logic));
    }
}

static void add_memory_read(lowering_t *lowering, uint32_t number, slice_t piece)
{
    const gate_t *gate = piece.net->driver;
    piece.edge = lower_clock(lowering, gate, gate->inputs[2]);
    const expr_t enable =
        gate->inputs[3] ? lower_level(lowering, gate->inputs[3], piece.edge) : EXPR_ONE;
    const expr_t word = lower_memory_read(lowering, piece);
    lower_add_update(
        lowering, number, piece.edge,
        expr_mux(lowering->pool, enable, word, circuit_variable(lowering->circuit, number)->self));
}

void lower_next_register(lowering_t *lowering)
{
    g_autofree waiting_register_t *waiting = g_queue_pop_head(&lowering->registers);
    const gate_t *gate = waiting->piece.net->driver;
    if (gate->kind == GATE_SIGNAL)
        add_edge_logic(lowering, waiting->variable, waiting->piece);
    else if (gate->kind == GATE_MEMORY_SYNC_READ)
        add_memory_read(lowering, waiting->variable, waiting->piece);
    else
        add_flip_flop(lowering, waiting->variable, waiting->piece, gate);
    if (gate->kind == GATE_ASYNC_DFF)
        add_reset(lowering, waiting->variable, waiting->piece);
}
