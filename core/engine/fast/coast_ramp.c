/* A value over the coming ticks of a clock: value + k * slope, modulo 2^64, for each k from 0 to
 * `ticks`. A counter is a ramp, and so for a while is almost anything that is computed from one. */
#include "core/engine/fast/coast.h"

#define TOP_BIT (UINT64_C(1) << 63)

/* For how many ticks it stays from `lowest` to `highest`, where it starts. */
static uint64_t within(ramp_t ramp, uint64_t lowest, uint64_t highest)
{
    if (!ramp.slope)
        return RAMP_FOR_EVER;
    const bool falls = ramp.slope & TOP_BIT;
    const uint64_t room = falls ? ramp.value - lowest : highest - ramp.value;
    const uint64_t step = falls ? -ramp.slope : ramp.slope;
    return step == 1 ? room : room / step;
}

/* For how many ticks only its `low` bits change. */
static uint64_t without_carry(ramp_t ramp, uint64_t low)
{
    return within(ramp, ramp.value & ~low, ramp.value | low);
}

static uint64_t lowest_bit(uint64_t bits)
{
    return bits & -bits;
}

/* While the changing bits meet equal bits of the mask, all are kept, lost or inverted alike. */
static ramp_t bitwise(op_t op, ramp_t a, ramp_t b)
{
    const uint64_t value = expr_apply(op, a.value, b.value);
    if (a.slope && b.slope)
        return (ramp_t){value, 0, 0};
    const ramp_t moving = a.slope ? a : b;
    const uint64_t mask = a.slope ? b.value : a.value, first = lowest_bit(moving.slope);
    const bool meets_one = mask & first;
    const uint64_t unlike = (meets_one ? ~mask : mask) & -first;
    uint64_t slope = meets_one == (op == OP_AND) ? moving.slope : 0;
    if (op == OP_XOR)
        slope = meets_one ? -moving.slope : moving.slope;
    return (ramp_t){value, slope, without_carry(moving, lowest_bit(unlike) - 1)};
}

static ramp_t shift_right(ramp_t a, uint64_t places)
{
    if (places >= 64)
        return ramp_level(0);
    const uint64_t lost = (UINT64_C(1) << places) - 1;
    if (a.slope & lost)
        return (ramp_t){a.value >> places, 0, without_carry(a, lost)};
    const uint64_t slope = a.slope & TOP_BIT ? -(-a.slope >> places) : a.slope >> places;
    return (ramp_t){a.value >> places, slope, within(a, 0, UINT64_MAX)};
}

static ramp_t equal(ramp_t a, ramp_t b)
{
    const ramp_t gap = {a.value - b.value, a.slope - b.slope, 0};
    return (ramp_t){!gap.value, 0, gap.value || !gap.slope ? within(gap, 1, UINT64_MAX) : 0};
}

static ramp_t less(ramp_t a, ramp_t b)
{
    const bool is_less = a.value < b.value;
    const ramp_t lower = is_less ? a : b, higher = is_less ? b : a;
    const ramp_t gap = {higher.value - lower.value, higher.slope - lower.slope, 0};
    const uint64_t unwrapped = MIN(within(a, 0, UINT64_MAX), within(b, 0, UINT64_MAX));
    /* With steep slopes, their difference could overflow. */
    const bool is_steep = (a.slope + (TOP_BIT >> 2)) >> 62 || (b.slope + (TOP_BIT >> 2)) >> 62;
    return (ramp_t){is_less, 0, is_steep ? 0 : MIN(unwrapped, within(gap, is_less, UINT64_MAX))};
}

static ramp_t divide(op_t op, ramp_t a, uint64_t by)
{
    if (!by)
        return op == OP_DIV ? ramp_level(0) : a;
    const uint64_t lowest = a.value - a.value % by;
    const uint64_t ticks = within(a, lowest, lowest + MIN(by - 1, UINT64_MAX - lowest));
    return op == OP_DIV ? (ramp_t){a.value / by, 0, ticks} : (ramp_t){a.value % by, a.slope, ticks};
}

static ramp_t biased(ramp_t ramp)
{
    return (ramp_t){ramp.value ^ TOP_BIT, ramp.slope, ramp.ticks};
}

/* At least one of the two has a slope. */
static ramp_t apply_moving(op_t op, ramp_t a, ramp_t b)
{
    switch (op) {
    case OP_ADD:
        return (ramp_t){a.value + b.value, a.slope + b.slope, RAMP_FOR_EVER};
    case OP_SUB:
        return (ramp_t){a.value - b.value, a.slope - b.slope, RAMP_FOR_EVER};
    case OP_MUL:
        return (ramp_t){a.value * b.value, a.slope * b.value + b.slope * a.value,
                        a.slope && b.slope ? 0 : RAMP_FOR_EVER};
    case OP_AND:
    case OP_OR:
    case OP_XOR:
        return bitwise(op, a, b);
    case OP_EQ:
        return equal(a, b);
    case OP_LESS:
        return less(a, b);
    case OP_SIGNED_LESS:
        return less(biased(a), biased(b));
    default:
        break;
    }
    const uint64_t value = expr_apply(op, a.value, b.value);
    if (b.slope || op == OP_PARITY)
        return (ramp_t){value, 0, 0};
    if (op == OP_SHL)
        return (ramp_t){value, expr_apply(op, a.slope, b.value), RAMP_FOR_EVER};
    if (op == OP_SHR)
        return shift_right(a, b.value);
    if (op == OP_SIGN_EXTEND)
        return (ramp_t){value, a.slope, without_carry(a, (UINT64_C(1) << (b.value - 1)) - 1)};
    return divide(op, a, b.value);
}

void ramp_apply(op_t op, const ramp_t *a, const ramp_t *b, ramp_t *result)
{
    const ramp_t ramp = a->slope || b->slope ? apply_moving(op, *a, *b)
                                             : ramp_level(expr_apply(op, a->value, b->value));
    ramp_set(result, ramp.value, ramp.slope, MIN(ramp.ticks, MIN(a->ticks, b->ticks)));
}
