/* Reading and writing part of a vector at an offset that can change, a 64-bit word at a time. */
#include "core/engine/fast/lower/lowering.h"
#include "core/sim/signal.h"

enum { WORD = 64, WORD_SHIFT = 6, FEWEST_TABLE_WORDS = 4 };

static uint32_t word_count(const net_t *net)
{
    return (net->width + WORD - 1) / WORD;
}

static expr_t word_of(lowering_t *lowering, slice_t vector, uint32_t index)
{
    return lower_slice(lowering, (slice_t){vector.net, index * WORD, WORD, false, vector.edge});
}

/* The memory that holds a long constant vector; -1 for any other. */
static int table_for(lowering_t *lowering, slice_t vector)
{
    const int *known = g_hash_table_lookup(lowering->memories, vector.net);
    const uint32_t count = word_count(vector.net);
    if (known || vector.edge || count < FEWEST_TABLE_WORDS)
        return known ? *known : -1;
    g_autofree uint64_t *words = g_new(uint64_t, count);
    for (uint32_t i = 0; i < count; i++)
        if (!expr_is_constant(lowering->pool, word_of(lowering, vector, i), &words[i]))
            return -1;
    const int number = (int)lowering->circuit->memories->len;
    const memory_t table = {.width = WORD, .depth = count, .contents = g_steal_pointer(&words)};
    g_array_append_val(lowering->circuit->memories, table);
    int *kept = g_new(int, 1);
    *kept = number;
    g_hash_table_insert(lowering->memories, (void *)vector.net, kept);
    return number;
}

/* Word `first` + the lowest `bits` bits of `index`. */
static expr_t choose_word(lowering_t *lowering, slice_t vector, expr_t index, uint32_t first,
                          uint32_t bits)
{
    if (bits == 0 || first >= word_count(vector.net))
        return word_of(lowering, vector, first);
    const expr_t upper = expr_field(lowering->pool, index, --bits, 1);
    const expr_t high = upper == EXPR_ZERO
                            ? upper
                            : choose_word(lowering, vector, index, first + (1U << bits), bits);
    const expr_t low =
        upper == EXPR_ONE ? upper : choose_word(lowering, vector, index, first, bits);
    return expr_mux(lowering->pool, upper, high, low);
}

static expr_t word_at(lowering_t *lowering, slice_t vector, expr_t index, uint32_t beyond)
{
    const int table = table_for(lowering, vector);
    if (table >= 0)
        return expr_read(lowering->pool, (uint32_t)table, WORD,
                         expr_with(lowering->pool, OP_ADD, index, beyond));
    const uint32_t last = word_count(vector.net) - 1;
    return choose_word(lowering, vector, index, beyond, last ? g_bit_storage(last) : 0);
}

static expr_t offset_of(lowering_t *lowering, slice_t piece, uint32_t input, uint64_t more)
{
    const gate_t *gate = piece.net->driver;
    return expr_with(lowering->pool, OP_ADD,
                     lower_level(lowering, gate_input(gate, input), piece.edge),
                     gate->parameters[0] + more);
}

expr_t lower_dynamic_extract(lowering_t *lowering, slice_t piece)
{
    expr_pool_t *pool = lowering->pool;
    slice_t vector = slice_of_input(piece, piece.net->driver, 0);
    if (!vector.net)
        return EXPR_ZERO;
    if (!traits_of(lowering->traits, vector.net)->depends_on_edge)
        vector.edge = EXPR_NONE;
    const expr_t offset = offset_of(lowering, piece, 1, piece.offset);
    const expr_t index = expr_with(pool, OP_SHR, offset, WORD_SHIFT);
    const expr_t shift = expr_field(pool, offset, 0, WORD_SHIFT);
    expr_t value = expr_op(pool, OP_SHR, word_at(lowering, vector, index, 0), shift);
    if (piece.width > 1 && vector.net->width > WORD)
        value = expr_op(pool, OP_OR, value,
                        expr_op(pool, OP_SHL, word_at(lowering, vector, index, 1),
                                expr_op(pool, OP_SUB, expr_constant(pool, WORD), shift)));
    return expr_field(pool, value, 0, piece.width);
}

/* Shifted left by `distance`, which may be below zero. */
static expr_t moved(expr_pool_t *pool, expr_t value, expr_t distance, bool may_straddle)
{
    const expr_t left = expr_op(pool, OP_SHL, value, distance);
    return may_straddle
               ? expr_op(pool, OP_OR, left,
                         expr_op(pool, OP_SHR, value, expr_op(pool, OP_SUB, EXPR_ZERO, distance)))
               : left;
}

expr_t lower_dynamic_insert(lowering_t *lowering, slice_t piece)
{
    expr_pool_t *pool = lowering->pool;
    const gate_t *gate = piece.net->driver;
    const slice_t data = slice_of_input(piece, gate, 1);
    const expr_t before = lower_slice(lowering, slice_of_input(piece, gate, 0));
    expr_t after = before;
    for (uint32_t i = 0; data.net && i < word_count(data.net); i++) {
        const expr_t distance = offset_of(lowering, piece, 2, (uint64_t)i * WORD - piece.offset);
        const bool may_straddle = piece.offset > 0 && data.net->width > 1;
        const expr_t ones = expr_constant(pool, bit_mask(MIN(WORD, data.net->width - i * WORD)));
        const expr_t hole = expr_not(pool, moved(pool, ones, distance, may_straddle), WORD);
        after = expr_op(pool, OP_OR, expr_op(pool, OP_AND, after, hole),
                        moved(pool, word_of(lowering, data, i), distance, may_straddle));
    }
    after = expr_field(pool, after, 0, piece.width);
    return gate_input(gate, 3)
               ? expr_mux(pool, lower_level(lowering, gate->inputs[3], piece.edge), after, before)
               : after;
}
