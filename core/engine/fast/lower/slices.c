/* Following bits through the gates that only move them, and cutting loops open. */
#include "core/engine/fast/lower/lowering.h"

enum { MAX_DEPTH = 60000, MAX_EXPRESSIONS = 4000000 };

typedef struct {
    slice_t slice;
    expr_t result; /* EXPR_NONE while it is under way and has not met itself */
} known_slice_t;

static guint slice_hash(const void *key)
{
    const slice_t *slice = key;
    return ((slice->net->index * 7919U + slice->offset) * 131U + slice->width) * 2U +
           slice->released + slice->edge * 104729U;
}

static gboolean slice_equal(const void *left, const void *right)
{
    const slice_t *a = left, *b = right;
    return a->net == b->net && a->offset == b->offset && a->width == b->width &&
           a->released == b->released && a->edge == b->edge;
}

GHashTable *lower_new_slice_table(void)
{
    return g_hash_table_new_full(slice_hash, slice_equal, g_free, NULL);
}

expr_t lower_refuse_size(lowering_t *lowering, const gate_t *gate, const char *what)
{
    netlist_refuse_size(gate, what, &lowering->problem);
    return EXPR_ZERO;
}

expr_t lower_refuse(lowering_t *lowering, const gate_t *gate, const char *what)
{
    netlist_refuse(gate, what, &lowering->problem);
    return EXPR_ZERO;
}

typedef expr_t lower_function_t(lowering_t *lowering, slice_t slice);

/* Lowers each slice only once. One that is asked for while it is under way becomes a variable. */
static expr_t once(lowering_t *lowering, slice_t slice, lower_function_t *lower)
{
    known_slice_t *known = g_hash_table_lookup(lowering->slices, &slice);
    if (known) {
        if (!known->result) {
            const uint32_t variable = lower_new_variable(lowering, VARIABLE_FEEDBACK, slice);
            known->result = circuit_variable(lowering->circuit, variable)->self;
        }
        return known->result;
    }
    known = g_new(known_slice_t, 1);
    *known = (known_slice_t){slice, EXPR_NONE};
    g_hash_table_add(lowering->slices, known);
    const expr_t result = lower(lowering, slice);
    if (!known->result)
        known->result = result;
    else if (result != known->result)
        circuit_variable(lowering->circuit, expr_node(lowering->pool, known->result)->value)
            ->level = result;
    return known->result;
}

/* Whether these bits of a signal are assigned nowhere, which GHDL shows as a part that is Z. */
static bool is_unassigned_part(const gate_t *signal, const net_t *part)
{
    return signal && signal->kind == GATE_SIGNAL && gate_input(signal, 1) && part &&
           part->driver->kind == GATE_ALL_Z;
}

static expr_t lower_concatenation(lowering_t *lowering, slice_t slice)
{
    const gate_t *gate = slice.net->driver;
    const net_traits_t *traits = traits_of(lowering->traits, slice.net);
    const GArray *parts = traits_parts(lowering->traits, slice.net);
    const uint32_t end = slice.offset + slice.width;
    expr_t result = EXPR_ZERO;
    for (guint i = traits_stretch_of(parts, slice.offset);
         i + 1 < parts->len && g_array_index(parts, uint32_t, i) < end; i++) {
        const uint32_t start = g_array_index(parts, uint32_t, i), from = MAX(start, slice.offset);
        slice_t part = slice_of_input(slice, gate, gate->input_count - 1 - i);
        part.offset = from - start;
        part.width = MIN(end, g_array_index(parts, uint32_t, i + 1)) - from;
        if (is_unassigned_part(traits->signal, part.net)) {
            part.net = traits->signal->inputs[1];
            part.offset = traits->signal_offset + from;
        }
        result =
            expr_place(lowering->pool, result, lower_slice(lowering, part), from - slice.offset);
    }
    return result;
}

static expr_t lower_sign_extension(lowering_t *lowering, slice_t slice)
{
    slice_t inner = slice_of_input(slice, slice.net->driver, 0);
    if (!inner.net || inner.net->width == 0)
        return EXPR_ZERO;
    inner.offset = MIN(slice.offset, inner.net->width - 1);
    inner.width = MIN(slice.width, inner.net->width - inner.offset);
    const expr_t extended =
        expr_with(lowering->pool, OP_SIGN_EXTEND, lower_slice(lowering, inner), inner.width);
    return expr_field(lowering->pool, extended, 0, slice.width);
}

static expr_t lower_signal(lowering_t *lowering, slice_t slice)
{
    const gate_t *gate = slice.net->driver;
    return lower_slice(lowering, slice_of_input(slice, gate, gate->inputs[0] ? 0 : 1));
}

static expr_t lower_piece(lowering_t *lowering, slice_t piece)
{
    const gate_t *gate = piece.net->driver;
    if (gate_is_bitwise(gate->kind))
        return lower_bitwise(lowering, piece);
    if (gate_is_numeric(gate->kind))
        return lower_numeric(lowering, piece);
    if (gate_is_flip_flop(gate->kind) || gate->kind == GATE_SIGNAL)
        return lower_register(lowering, piece);
    if (gate->kind == GATE_RISING || gate->kind == GATE_FALLING)
        return piece.edge && piece.edge == lower_clock(lowering, gate, piece.net) ? EXPR_ONE
                                                                                  : EXPR_ZERO;
    if (gate->kind == GATE_CLOCK_SOURCE)
        return lower_pll_output(lowering, gate);
    if (gate->kind == GATE_MEMORY_READ && piece.net == gate->outputs[1])
        return lower_memory_read(lowering, piece);
    if (gate->kind == GATE_MEMORY_SYNC_READ && piece.net == gate->outputs[1])
        return lower_register(lowering, piece);
    return lower_refuse(lowering, gate, "a memory that is also read as a whole");
}

static expr_t gather_pieces(lowering_t *lowering, slice_t slice)
{
    const GArray *bounds = traits_pieces(lowering->traits, slice.net);
    const uint32_t end = slice.offset + slice.width;
    expr_t result = EXPR_ZERO;
    for (guint i = traits_stretch_of(bounds, slice.offset);
         g_array_index(bounds, uint32_t, i) < end; i++) {
        slice_t piece = slice;
        piece.offset = g_array_index(bounds, uint32_t, i);
        piece.width = g_array_index(bounds, uint32_t, i + 1) - piece.offset;
        const uint32_t from = MAX(piece.offset, slice.offset);
        const expr_t field =
            expr_field(lowering->pool, once(lowering, piece, lower_piece), from - piece.offset,
                       MIN(end, piece.offset + piece.width) - from);
        result = expr_place(lowering->pool, result, field, from - slice.offset);
    }
    return result;
}

static expr_t lower_pin(lowering_t *lowering, slice_t slice)
{
    const gate_t *gate = slice.net->driver;
    if (slice.offset + slice.width > 64)
        return slice.offset >= 64 ? EXPR_ZERO /* nothing can be wired to those bits */
                                  : lower_pin(lowering, (slice_t){slice.net, slice.offset,
                                                                  64 - slice.offset, false, 0});
    expr_pool_t *pool = lowering->pool;
    const expr_t outside =
        expr_field(pool, circuit_variable(lowering->circuit, gate->parameters[0])->self,
                   slice.offset, slice.width);
    if (gate->kind == GATE_INPUT)
        return outside;
    slice_t driver = slice_of_input(slice, gate, 0);
    const expr_t driven = lower_slice(lowering, driver);
    driver.released = true;
    return expr_op(pool, OP_OR, driven,
                   expr_op(pool, OP_AND, outside, lower_slice(lowering, driver)));
}

static expr_t dispatch(lowering_t *lowering, slice_t slice)
{
    const gate_t *gate = slice.net->driver;
    if (gate_is_constant(gate->kind)) {
        const constant_bits_t bits = gate_constant_bits(gate, slice.offset, slice.width);
        return expr_constant(lowering->pool, slice.released ? bits.z : bits.ones);
    }
    switch (gate->kind) {
    case GATE_SIGNAL:
        if (gate->inputs[0] && traits_of(lowering->traits, gate->inputs[0])->holds_edge)
            return gather_pieces(lowering, slice);
        return once(lowering, slice, lower_signal);
    case GATE_PORT:
        return once(lowering, slice, lower_signal);
    case GATE_EXTRACT:
        slice.offset += gate->parameters[0];
        return lower_slice(lowering, slice_of_input(slice, gate, 0));
    case GATE_NOP:
    case GATE_TRUNCATE:
    case GATE_ZERO_EXTEND:
        return lower_slice(lowering, slice_of_input(slice, gate, 0));
    case GATE_SIGN_EXTEND:
        return lower_sign_extension(lowering, slice);
    case GATE_CONCAT:
        return once(lowering, slice, lower_concatenation);
    case GATE_INPUT:
    case GATE_PAD:
        return lower_pin(lowering, slice);
    default:
        return gather_pieces(lowering, slice);
    }
}

expr_t lower_slice(lowering_t *lowering, slice_t slice)
{
    if (!slice.net || slice.offset >= slice.net->width || slice.width == 0 || lowering->problem)
        return EXPR_ZERO;
    const net_traits_t *traits = traits_of(lowering->traits, slice.net);
    if (slice.released && !traits->may_release)
        return EXPR_ZERO;
    if (lowering->depth > MAX_DEPTH || lowering->pool->nodes->len > MAX_EXPRESSIONS)
        return lower_refuse_size(lowering, slice.net->driver, "too much logic");
    slice.width = MIN(slice.width, slice.net->width - slice.offset);
    slice.edge = traits->depends_on_edge ? slice.edge : EXPR_NONE;
    lowering->depth++;
    const expr_t result = dispatch(lowering, slice);
    lowering->depth--;
    if (slice.width == slice.net->width && !slice.released &&
        (slice.edge || !traits->depends_on_edge))
        g_hash_table_insert(lowering->circuit->levels, (void *)slice.net, GUINT_TO_POINTER(result));
    return result;
}

expr_t lower_level(lowering_t *lowering, const net_t *net, expr_t edge)
{
    return lower_slice(lowering, (slice_t){.net = net, .width = 64, .edge = edge});
}
