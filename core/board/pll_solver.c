#include "core/board/pll_solver.h"

#include <math.h>

#include "core/base/array.h"

enum { PPM_STEPS = 1000 * 1000 };

/* The Cyclone's usual VCO is where Quartus put it in the fitter reports that we know. */
static const pll_limits_t chips[PLL_KIND_COUNT] = {
    [PLL_CYCLONE_IV] = {.key = "cyclone-iv",
                        .title = "a Cyclone IV E",
                        .input = {PLL_INPUT_MIN, PLL_INPUT_MAX},
                        .pfd = {PLL_PFD_MIN, PLL_PFD_MAX},
                        .vco = {PLL_VCO_MIN, PLL_OSCILLATOR_MAX},
                        .output = {0, PLL_OUTPUT_MAX},
                        .n = {1, PLL_COUNTER_MAX},
                        .m = {1, PLL_COUNTER_MAX},
                        .c = {1, PLL_COUNTER_MAX},
                        .steps = 1,
                        .usual_vco = 600},
    [PLL_ARTIX_7] = {.key = "artix-7",
                     .title = "an Artix-7's MMCM",
                     .input = {10, 800},
                     .pfd = {10, 450},
                     .vco = {600, 1200},
                     .output = {4.69, 800},
                     .n = {1, 106},
                     .m = {2, 64},
                     .c = {1, 128},
                     .steps = 8,
                     .usual_vco = 1000},
    [PLL_ICE40] = {.key = "ice40",
                   .title = "an iCE40",
                   .input = {10, 133},
                   .pfd = {10, 133},
                   .vco = {533, 1066},
                   .output = {16, 275},
                   .n = {1, 16},
                   .m = {1, 128},
                   .c = {2, 64},
                   .steps = 1,
                   .usual_vco = 800},
};

const pll_limits_t *pll_limits(pll_kind_t kind)
{
    return &chips[kind];
}

double pll_plan_m(const pll_plan_t *plan)
{
    return (double)plan->m / chips[plan->kind].steps;
}

double pll_plan_c(const pll_plan_t *plan)
{
    return (double)plan->c / chips[plan->kind].steps;
}

static uint32_t common_divisor(uint32_t a, uint32_t b)
{
    return b ? common_divisor(b, a % b) : a;
}

static pll_plan_t plan_for(pll_kind_t kind, double in_mhz, double wanted_mhz, uint32_t n,
                           uint32_t m, uint32_t c)
{
    const uint32_t common = common_divisor(m, n * c);
    pll_plan_t plan = {.n = n, .m = m, .c = c, .multiply = m / common, .divide = n * c / common};
    plan.kind = kind;
    plan.in_mhz = in_mhz;
    plan.pfd_mhz = in_mhz / n;
    plan.vco_mhz = in_mhz * pll_plan_m(&plan) / n;
    plan.k = kind == PLL_CYCLONE_IV && 2 * plan.vco_mhz <= PLL_OSCILLATOR_MAX ? 2 : 1;
    plan.out_mhz = in_mhz * plan.multiply / plan.divide;
    /* Rounded, so that an exact ratio of two decimals counts as exact. Adding 0 turns -0 into 0. */
    plan.error_ppm = round((plan.out_mhz / wanted_mhz - 1) * 1e6 * PPM_STEPS) / PPM_STEPS + 0.0;
    return plan;
}

pll_plan_t pll_plan_of(double in_mhz, double wanted_mhz, uint32_t n, uint32_t m, uint32_t c)
{
    return plan_for(PLL_CYCLONE_IV, in_mhz, wanted_mhz, n, m, c);
}

static bool has_such_divider(const pll_plan_t *plan)
{
    const uint32_t steps = chips[plan->kind].steps;
    if (plan->kind == PLL_ICE40)
        return (plan->c & (plan->c - 1)) == 0;
    return plan->c % steps == 0 || plan->c > 2 * steps;
}

const char *pll_plan_fault(const pll_plan_t *plan)
{
    const pll_limits_t *chip = &chips[plan->kind];
    const double m = pll_plan_m(plan), c = pll_plan_c(plan);
    const struct {
        bool is_broken;
        const char *fault;
    } limits[] = {
        {plan->in_mhz < chip->input.min, "input too slow"},
        {plan->in_mhz > chip->input.max, "input too fast"},
        {plan->n > chip->n.max || m > chip->m.max || c > chip->c.max, "counter too large"},
        {m < chip->m.min || c < chip->c.min, "counter too small"},
        {!has_such_divider(plan), "no such C"},
        {plan->pfd_mhz < chip->pfd.min, "input / N too slow"},
        {plan->pfd_mhz > chip->pfd.max, "input / N too fast"},
        {plan->vco_mhz < chip->vco.min, "VCO too slow"},
        {plan->vco_mhz > chip->vco.max, "VCO too fast"},
        {plan->out_mhz < chip->output.min, "output too slow"},
        {plan->out_mhz > chip->output.max, "output too fast"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(limits); i++)
        if (limits[i].is_broken)
            return limits[i].fault;
    return NULL;
}

static int fractions_in(const pll_plan_t *plan)
{
    const uint32_t steps = chips[plan->kind].steps;
    return (plan->m % steps != 0) + (plan->c % steps != 0);
}

static int compare_plans(const void *a, const void *b)
{
    const pll_plan_t *left = a, *right = b;
    const double usual = chips[left->kind].usual_vco;
    const double keys[] = {
        fabs(left->error_ppm) - fabs(right->error_ppm),
        fractions_in(left) - fractions_in(right),
        (double)left->n - right->n,
        fabs(left->vco_mhz - usual) - fabs(right->vco_mhz - usual),
        (double)left->m - right->m,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        if (keys[i] != 0)
            return keys[i] < 0 ? -1 : 1;
    return 0;
}

static char *out_of_reach(const pll_limits_t *chip, double in_mhz, double wanted_mhz)
{
    const double slowest = MAX(chip->vco.min / chip->c.max, chip->output.min);
    if (in_mhz < chip->input.min || in_mhz > chip->input.max)
        return g_strdup_printf(
            "The PLL takes an input of %g to %g MHz, and %g MHz is outside that.", chip->input.min,
            chip->input.max, in_mhz);
    if (wanted_mhz > chip->output.max)
        return g_strdup_printf("The PLL's output can be %g MHz at most, and %g MHz is above that.",
                               chip->output.max, wanted_mhz);
    if (wanted_mhz >= slowest)
        return NULL;
    g_autofree char *working =
        chip->output.min > 0
            ? g_strdup("")
            : g_strdup_printf(": the slowest VCO, %g MHz, divided by the largest C, %g",
                              chip->vco.min, chip->c.max);
    return g_strdup_printf(
        "One output counter cannot go below %.3f MHz%s. For %g MHz, keep a faster "
        "clock and make a clock enable with a counter.",
        slowest, working, wanted_mhz);
}

static GArray *legal_plans(pll_kind_t kind, double in_mhz, double wanted_mhz)
{
    const pll_limits_t *chip = &chips[kind];
    GArray *plans = ARRAY_NEW(pll_plan_t);
    for (uint32_t n = 1; in_mhz / n >= chip->pfd.min; n++) {
        for (uint32_t m = 1; m <= chip->m.max * chip->steps; m++) {
            const double exact = in_mhz * m / n / wanted_mhz;
            uint32_t dividers[2] = {(uint32_t)CLAMP(floor(exact), 1, chip->c.max * chip->steps)};
            if (kind == PLL_ICE40)
                dividers[0] = 1U << (g_bit_storage(dividers[0]) - 1);
            dividers[1] = kind == PLL_ICE40 ? 2 * dividers[0] : dividers[0] + 1;
            for (size_t i = 0; i < G_N_ELEMENTS(dividers); i++) {
                const pll_plan_t plan = plan_for(kind, in_mhz, wanted_mhz, n, m, dividers[i]);
                if (!pll_plan_fault(&plan))
                    g_array_append_val(plans, plan);
            }
        }
    }
    return plans;
}

GArray *pll_solve_for(pll_kind_t kind, double in_mhz, double wanted_mhz, size_t count,
                      char **why_not)
{
    *why_not = out_of_reach(&chips[kind], in_mhz, wanted_mhz);
    if (*why_not)
        return NULL;
    g_autoptr(GArray) plans = legal_plans(kind, in_mhz, wanted_mhz);
    if (plans->len == 0) {
        *why_not = g_strdup_printf("No legal setting comes near %g MHz.", wanted_mhz);
        return NULL;
    }
    g_array_sort(plans, compare_plans);

    /* Other ways to the same ratio are worth showing only when that ratio is exact. */
    GArray *best = ARRAY_NEW(pll_plan_t);
    for (guint i = 0; i < plans->len && best->len < count; i++) {
        const pll_plan_t *plan = &g_array_index(plans, pll_plan_t, i);
        if (i == 0 || plan->error_ppm == 0 || plan->error_ppm != plan[-1].error_ppm)
            g_array_append_val(best, *plan);
    }
    return best;
}

GArray *pll_solve(double in_mhz, double wanted_mhz, size_t count, char **why_not)
{
    return pll_solve_for(PLL_CYCLONE_IV, in_mhz, wanted_mhz, count, why_not);
}
