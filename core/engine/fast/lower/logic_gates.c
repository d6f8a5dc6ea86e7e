/* What each gate without a clock computes. */
#include "core/engine/fast/lower/lowering.h"
#include "core/sim/signal.h"

static expr_t input_piece(lowering_t *lowering, slice_t piece, uint32_t index)
{
    return lower_slice(lowering, slice_of_input(piece, piece.net->driver, index));
}

static expr_t selector_bit(lowering_t *lowering, slice_t piece, uint32_t index, uint32_t bit)
{
    return lower_slice(lowering,
                       (slice_t){gate_input(piece.net->driver, index), bit, 1, false, piece.edge});
}

/* Among the inputs from `first` on, by the selector's lowest `bits` bits. An input that cannot be
 * chosen is not lowered: it may be a loop that is never closed. */
static expr_t choose(lowering_t *lowering, slice_t piece, uint32_t first, uint32_t bits)
{
    if (bits == 0)
        return input_piece(lowering, piece, first);
    const expr_t upper = selector_bit(lowering, piece, 0, --bits);
    const expr_t high =
        upper == EXPR_ZERO ? upper : choose(lowering, piece, first + (1U << bits), bits);
    const expr_t low = upper == EXPR_ONE ? upper : choose(lowering, piece, first, bits);
    return expr_mux(lowering->pool, upper, high, low);
}

static expr_t choose_one_hot(lowering_t *lowering, slice_t piece)
{
    const expr_t otherwise = input_piece(lowering, piece, 1);
    expr_t result = otherwise;
    for (uint32_t input = piece.net->driver->input_count - 1; input >= 2; input--) {
        const expr_t chosen = input_piece(lowering, piece, input);
        /* At most one choice holds, so those that give the default need no test. */
        if (chosen != otherwise)
            result = expr_mux(lowering->pool, selector_bit(lowering, piece, 0, input - 2), chosen,
                              result);
    }
    return result;
}

/* Low wins over high. */
static expr_t resolve(lowering_t *lowering, slice_t piece)
{
    expr_pool_t *pool = lowering->pool;
    slice_t release = piece;
    release.released = true;
    const expr_t a_free = input_piece(lowering, release, 0),
                 b_free = input_piece(lowering, release, 1);
    const expr_t both_free = expr_op(pool, OP_AND, a_free, b_free);
    if (piece.released)
        return both_free;
    const uint64_t a_can = expr_node(pool, a_free)->bits, b_can = expr_node(pool, b_free)->bits;
    const uint64_t a_may_drive = expr_node(pool, expr_not(pool, a_free, piece.width))->bits;
    const uint64_t b_may_drive = expr_node(pool, expr_not(pool, b_free, piece.width))->bits;
    if (a_may_drive & b_may_drive & ~(a_can & b_can))
        g_ptr_array_add(lowering->circuit->fights, piece.net->driver);
    const expr_t a = expr_op(pool, OP_OR, input_piece(lowering, piece, 0), a_free);
    const expr_t b = expr_op(pool, OP_OR, input_piece(lowering, piece, 1), b_free);
    return expr_op(pool, OP_AND, expr_op(pool, OP_AND, a, b),
                   expr_not(pool, both_free, piece.width));
}

static expr_t combine(lowering_t *lowering, slice_t piece, op_t op, bool inverted)
{
    const expr_t a = input_piece(lowering, piece, 0), b = input_piece(lowering, piece, 1);
    const expr_t result = expr_op(lowering->pool, op, a, b);
    return inverted ? expr_not(lowering->pool, result, piece.width) : result;
}

expr_t lower_bitwise(lowering_t *lowering, slice_t piece)
{
    expr_pool_t *pool = lowering->pool;
    const gate_t *gate = piece.net->driver;
    switch (gate->kind) {
    case GATE_MUX:
        return choose(lowering, piece, 1, g_bit_storage(gate->input_count - 2));
    case GATE_PMUX:
        return choose_one_hot(lowering, piece);
    case GATE_TRI: {
        const expr_t enable = selector_bit(lowering, piece, 0, 0);
        return expr_mux(pool, enable, input_piece(lowering, piece, 1),
                        expr_constant(pool, piece.released ? bit_mask(piece.width) : 0));
    }
    case GATE_LATCH: {
        const expr_t enable = selector_bit(lowering, piece, 1, 0),
                     held = lower_slice(lowering, piece);
        return expr_mux(pool, enable, input_piece(lowering, piece, 0), held);
    }
    case GATE_RESOLVER:
        return resolve(lowering, piece);
    case GATE_AND:
    case GATE_NAND:
        return combine(lowering, piece, OP_AND, gate->kind == GATE_NAND);
    case GATE_OR:
    case GATE_NOR:
        return combine(lowering, piece, OP_OR, gate->kind == GATE_NOR);
    case GATE_XOR:
    case GATE_XNOR:
        return combine(lowering, piece, OP_XOR, gate->kind == GATE_XNOR);
    default:
        return expr_not(pool, input_piece(lowering, piece, 0), piece.width);
    }
}

static number_t input_number(lowering_t *lowering, slice_t piece, uint32_t index)
{
    const net_t *net = gate_input(piece.net->driver, index);
    const number_t number = number_new(&lowering->arithmetic, net ? net->width : 0, 0);
    const uint32_t size = number_limb_size(number.width);
    for (uint32_t i = 0; i < number.count; i++)
        number.limbs[i] = lower_slice(lowering, (slice_t){net, i * size, size, false, piece.edge});
    return number;
}

static expr_t test(const gate_t *gate, number_t a, number_t b)
{
    expr_pool_t *pool = a.arithmetic->pool;
    const bool is_signed = gate->kind >= GATE_SLT;
    switch (gate->kind) {
    case GATE_EQ:
        return gate_compares_with_metavalue(gate) ? EXPR_ZERO : number_equal(a, b);
    case GATE_NE:
        return gate_compares_with_metavalue(gate) ? EXPR_ONE
                                                  : expr_not(pool, number_equal(a, b), 1);
    case GATE_ULT:
    case GATE_SLT:
        return number_less(a, b, is_signed);
    case GATE_UGT:
    case GATE_SGT:
        return number_less(b, a, is_signed);
    case GATE_ULE:
    case GATE_SLE:
        return expr_not(pool, number_less(b, a, is_signed), 1);
    case GATE_UGE:
    case GATE_SGE:
        return expr_not(pool, number_less(a, b, is_signed), 1);
    case GATE_REDUCE_OR:
        return expr_not(pool, number_equal(a, b), 1);
    case GATE_REDUCE_AND:
        return number_equal(a, number_not(b));
    default:
        return number_parity(a);
    }
}

static number_t divide_signed(gate_kind_t kind, number_t a, number_t b)
{
    expr_pool_t *pool = a.arithmetic->pool;
    const expr_t signs_differ = expr_op(pool, OP_XOR, number_sign(a), number_sign(b));
    number_t remainder;
    const number_t quotient = number_divide(number_negate_if(number_sign(a), a),
                                            number_negate_if(number_sign(b), b), &remainder);
    if (kind == GATE_SDIV)
        return number_negate_if(signs_differ, quotient);
    remainder = number_negate_if(number_sign(a), remainder);
    if (kind == GATE_SREM)
        return remainder;
    /* mod takes the divisor's sign, where rem takes the dividend's. */
    const expr_t exact = number_equal(remainder, number_new(a.arithmetic, a.width, 0));
    return number_mux(expr_op(pool, OP_AND, signs_differ, expr_not(pool, exact, 1)),
                      number_add(remainder, b), remainder);
}

static number_t calculate(gate_kind_t kind, number_t a, number_t b)
{
    number_t remainder;
    switch (kind) {
    case GATE_ADD:
        return number_add(a, b);
    case GATE_SUB:
        return number_subtract(a, b);
    case GATE_NEG:
        return number_negate_if(EXPR_ONE, a);
    case GATE_ABS:
        return number_negate_if(number_sign(a), a);
    case GATE_MUL:
        return number_multiply(a, b);
    case GATE_UDIV:
        return number_divide(a, b, &remainder);
    case GATE_UMOD:
        number_divide(a, b, &remainder);
        return remainder;
    case GATE_UMIN:
    case GATE_SMIN:
        return number_mux(number_less(a, b, kind == GATE_SMIN), a, b);
    case GATE_UMAX:
    case GATE_SMAX:
        return number_mux(number_less(a, b, kind == GATE_SMAX), b, a);
    default:
        return divide_signed(kind, a, b);
    }
}

static number_t shift(gate_kind_t kind, number_t a, number_t amount)
{
    if (kind == GATE_LSL || kind == GATE_LSR)
        return number_shift(kind == GATE_LSL ? OP_SHL : OP_SHR, a, amount);
    if (kind == GATE_ASR)
        return number_mux(number_sign(a), number_not(number_shift(OP_SHR, number_not(a), amount)),
                          number_shift(OP_SHR, a, amount));
    const number_t width = number_new(a.arithmetic, MAX(amount.width, 32), a.width);
    number_t turn;
    number_divide(number_resize(amount, width.width), width, &turn);
    const op_t forward = kind == GATE_ROL ? OP_SHL : OP_SHR,
               back = kind == GATE_ROL ? OP_SHR : OP_SHL;
    return number_bitwise(OP_OR, number_shift(forward, a, turn),
                          number_shift(back, a, number_subtract(width, turn)));
}

static number_t whole_result(lowering_t *lowering, slice_t piece)
{
    const gate_t *gate = piece.net->driver;
    const uint32_t width = piece.net->width;
    const number_t a = input_number(lowering, piece, 0), b = input_number(lowering, piece, 1);
    if (gate->kind <= GATE_SMAX)
        return calculate(gate->kind, number_resize(a, width), number_resize(b, width));
    if (gate->kind <= GATE_ROR)
        return shift(gate->kind, a, b);
    if (gate->kind <= GATE_REDUCE_XOR)
        return number_from_bit(a.arithmetic, test(gate, a, number_resize(b, a.width)));
    return number_multiply(number_resize(a, width), /* GATE_INDEX_SCALE */
                           number_new(a.arithmetic, width, gate->parameters[0]));
}

expr_t lower_numeric(lowering_t *lowering, slice_t piece)
{
    /* Their expressions grow with the square of the width, or faster. */
    enum { MAX_PRODUCT_WIDTH = 1024 };
    const gate_t *gate = piece.net->driver;
    if (gate->kind == GATE_DYNAMIC_EXTRACT)
        return lower_dynamic_extract(lowering, piece);
    if (gate->kind == GATE_DYNAMIC_INSERT)
        return lower_dynamic_insert(lowering, piece);
    if (gate->kind >= GATE_MUL && gate->kind <= GATE_SREM && piece.net->width > MAX_PRODUCT_WIDTH)
        return lower_refuse_size(lowering, gate, "a product or quotient of over 1024 bits");
    return number_field(whole_result(lowering, piece), piece.offset, piece.width);
}
