/* What a ramp promises, against the plain operation at each tick. */
#include <inttypes.h>

#include "core/engine/fast/coast.h"
#include "tests/support/harness.h"

static uint64_t random_word(GRand *random)
{
    const uint64_t noise = (uint64_t)g_rand_int(random) << 32 | g_rand_int(random);
    const int place = g_rand_int_range(random, 0, 64);
    const uint64_t power = UINT64_C(1) << place, small = noise % 9 - 4;
    const uint64_t words[] = {
        noise,        noise >> place,           small, power + small, -power + small,
        noise % 2000, (power - 1) << noise % 16};
    return words[g_rand_int_range(random, 0, G_N_ELEMENTS(words))];
}

static ramp_t random_ramp(GRand *random)
{
    const uint64_t power = UINT64_C(1) << g_rand_int_range(random, 0, 64);
    const uint64_t slopes[] = {0, 0, 0, 1, 1, UINT64_MAX, power, -power, random_word(random)};
    return (ramp_t){random_word(random), slopes[g_rand_int_range(random, 0, G_N_ELEMENTS(slopes))],
                    RAMP_FOR_EVER};
}

static void assert_holds_at(op_t op, ramp_t a, ramp_t b, ramp_t result, uint64_t tick)
{
    if (expr_apply(op, a.value + tick * a.slope, b.value + tick * b.slope) !=
        result.value + tick * result.slope)
        ck_abort_msg("%" PRIx64 "+%" PRIx64 "k and %" PRIx64 "+%" PRIx64 "k, at k = %" PRIu64,
                     a.value, a.slope, b.value, b.slope, tick);
}

START_TEST(a_result_holds_for_as_long_as_it_says)
{
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
    for (int round = 0; round < 30000; round++) {
        const ramp_t a = random_ramp(random);
        const ramp_t b = _i == OP_SIGN_EXTEND ? ramp_level(1 + round % 64) : random_ramp(random);
        ramp_t result;
        ramp_apply((op_t)_i, &a, &b, &result);
        const uint64_t ticks[] = {
            0, 1, 2, 3, result.ticks / 2, result.ticks - 1, result.ticks, random_word(random)};
        for (size_t i = 0; i < G_N_ELEMENTS(ticks); i++)
            assert_holds_at((op_t)_i, a, b, result, MIN(ticks[i], result.ticks));
    }
}
END_TEST

/* On a counter at 100. */
static const struct {
    op_t op;
    uint64_t constant;
    ramp_t expected;
} usual[] = {
    {OP_LESS, 800, {1, 0, 699}},     {OP_EQ, 1055, {0, 0, 954}},
    {OP_AND, 0x7FF, {100, 1, 1947}}, {OP_AND, 0x40, {0x40, 0, 27}},
    {OP_SHR, 4, {6, 0, 11}},         {OP_DIV, 40, {2, 0, 19}},
    {OP_REM, 40, {20, 1, 19}},       {OP_XOR, 0xFF, {155, UINT64_MAX, 155}},
};

START_TEST(the_usual_tests_last_right_up_to_their_change)
{
    const ramp_t counter = {100, 1, RAMP_FOR_EVER}, constant = ramp_level(usual[_i].constant);
    ramp_t result;
    ramp_apply(usual[_i].op, &counter, &constant, &result);
    ck_assert_uint_eq(result.value, usual[_i].expected.value);
    ck_assert_uint_eq(result.slope, usual[_i].expected.slope);
    ck_assert_uint_eq(result.ticks, usual[_i].expected.ticks);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_result_holds_for_as_long_as_it_says, OP_ADD, OP_PARITY + 1);
    tcase_add_loop_test(tests, the_usual_tests_last_right_up_to_their_change, 0,
                        G_N_ELEMENTS(usual));
}
