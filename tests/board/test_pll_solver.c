#include <math.h>

#include "core/board/pll_solver.h"
#include "tests/support/harness.h"

/* From the fitter reports of public projects, all with 50 MHz in. */
static const struct {
    double wanted;
    uint32_t m, n, k, c;
} quartus[] = {
    {40, 12, 1, 2, 15},
    {25, 12, 1, 2, 24},
    {25.175, 74, 7, 2, 21},
    {65, 13, 1, 2, 10},
    {108, 54, 5, 2, 5},
    {100, 12, 1, 2, 6},
    {125, 10, 1, 2, 4},
    {172, 86, 5, 1, 5},
    {33.299999, 253, 10, 1, 38},
    {193.16, 58, 5, 2, 3},
    {50.0 * 72 / 143, 74, 7, 2, 21},
};

static double number(const json_t *object, const char *key)
{
    ck_assert_msg(json_is_number(json_object_get(object, key)), "no number %s", key);
    return json_number_value(json_object_get(object, key));
}

START_TEST(it_is_as_near_as_quartus_and_admits_its_setting)
{
    const pll_plan_t theirs =
        pll_plan_of(50, quartus[_i].wanted, quartus[_i].n, quartus[_i].m, quartus[_i].c);
    ck_assert_pstr_eq(pll_plan_fault(&theirs), NULL);
    ck_assert_uint_eq(theirs.k, quartus[_i].k);

    g_autofree char *wanted = g_strdup_printf("%.12g", quartus[_i].wanted);
    g_auto(process_result_t) run = harness_cursorlab(NULL, "pll", "50", wanted, "--json", NULL);
    ck_assert_int_eq(run.status, 0);
    g_autoptr(json_t) ours = harness_json(&run);
    const double n = number(ours, "n"), m = number(ours, "m"), c = number(ours, "c");
    const double oscillator = 50 * m / n * number(ours, "k"), out = 50 * m / n / c;
    ck_assert(50 / n >= 5 && oscillator >= 600 && oscillator <= 1300 && m <= 512 && c <= 512);
    ck_assert_double_eq_tol(number(ours, "vco_mhz"), 50 * m / n, 1e-6);
    ck_assert_double_eq_tol(number(ours, "out_mhz"), out, 1e-6);
    ck_assert_double_eq_tol(50 * number(ours, "multiply") / number(ours, "divide"), out, 1e-6);
    ck_assert_double_eq_tol(number(ours, "error_ppm"), (out / quartus[_i].wanted - 1) * 1e6, 1e-3);
    ck_assert_double_le(fabs(number(ours, "error_ppm")), fabs(theirs.error_ppm) + 1e-3);
}

START_TEST(no_legal_setting_is_nearer)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(_i);
    const double in = g_rand_double_range(random, 5, 60),
                 wanted = exp(g_rand_double_range(random, -0.5, 6.1));
    g_autofree char *why_not = NULL;
    g_autoptr(GArray) plans = pll_solve(in, wanted, 1, &why_not);
    double nearest = INFINITY;
    for (int n = 1; in / n >= 5; n++)
        for (int m = 1; m <= 512; m++)
            for (int c = 1; c <= 512 && in * m / n >= 300 && in * m / n <= 1300; c++)
                if (in * m / n / c <= 450)
                    nearest = fmin(nearest, fabs(in * m / n / c - wanted));
    ck_assert_double_eq_tol(fabs(g_array_index(plans, pll_plan_t, 0).out_mhz - wanted), nearest,
                            1e-9);
}

START_TEST(it_shows_the_working)
{
    g_auto(process_result_t) run = harness_cursorlab(NULL, "pll", "50", "40MHz", NULL);
    assert_contains(run.out, "Multiply by 4 and divide by 5: 40 MHz, exactly.");
    assert_contains(run.out, "× 12     =        600 MHz");
    assert_contains(run.out, "inclk0_input_frequency => 20000");
}

static const struct {
    const char *in, *out;
    int status;
    const char *says;
} refusals[] = {
    {"4", "40", 1, "5 to 472.5 MHz"},      {"50", "451", 1, "450 MHz at most"},
    {"50", "0.1", 1, "clock enable"},      {"50", "0", 2, "is no frequency"},
    {"fifty", "40", 2, "is no frequency"}, {"50", "1e999", 2, "is no frequency"},
};

START_TEST(it_says_why_there_is_no_solution)
{
    g_auto(process_result_t) run =
        harness_cursorlab(NULL, "pll", refusals[_i].in, refusals[_i].out, "--json", NULL);
    ck_assert_int_eq(run.status, refusals[_i].status);
    g_autoptr(json_t) object = harness_json(&run);
    ck_assert(!json_is_number(json_object_get(object, "multiply")));
    assert_contains(run.out, refusals[_i].says);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_is_as_near_as_quartus_and_admits_its_setting, 0,
                        G_N_ELEMENTS(quartus));
    tcase_add_loop_test(tests, no_legal_setting_is_nearer, 0, 12);
    tcase_add_test(tests, it_shows_the_working);
    tcase_add_loop_test(tests, it_says_why_there_is_no_solution, 0, G_N_ELEMENTS(refusals));
}
