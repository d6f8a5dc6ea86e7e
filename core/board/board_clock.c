#include "core/board/board_clock.h"

#include <math.h>

enum { TOLERANCE_PPM = 10000 };

static void plan_counter(double in_mhz, double wanted_mhz, board_clock_t *clock)
{
    const uint32_t divisor = (uint32_t)CLAMP(round(in_mhz / wanted_mhz), 1, G_MAXINT32);
    *clock = (board_clock_t){.means = divisor == 1 ? CLOCK_DIRECT : CLOCK_BY_COUNTER,
                             .divisor = divisor,
                             .out_mhz = in_mhz / divisor,
                             .error_ppm = round((in_mhz / divisor / wanted_mhz - 1) * 1e9) / 1e3};
}

bool board_clock_plan(const board_t *board, double in_mhz, double wanted_mhz, board_clock_t *clock,
                      problem_t **problem)
{
    plan_counter(in_mhz, wanted_mhz, clock);
    g_autofree char *why_not = NULL;
    if (board->pll_is_usable && (clock->means != CLOCK_DIRECT || clock->error_ppm != 0)) {
        g_autoptr(GArray) plans = pll_solve_for(board->pll, in_mhz, wanted_mhz, 1, &why_not);
        const pll_plan_t *plan = plans ? &g_array_index(plans, pll_plan_t, 0) : NULL;
        if (plan)
            *clock = (board_clock_t){CLOCK_BY_PLL, *plan, 0, plan->out_mhz, plan->error_ppm};
    }
    if (fabs(clock->error_ppm) <= TOLERANCE_PPM)
        return true;
    if (board->pll_is_usable)
        return problem_set(problem, PROBLEM_UNSUPPORTED, "The %s cannot make %.6g MHz. %s",
                           board->title, wanted_mhz,
                           why_not ? why_not : "Its PLL comes no nearer.");
    problem_set(problem, PROBLEM_UNSUPPORTED,
                "The %s cannot make %.6g MHz: it has no usable PLL, and a counter only divides its "
                "%g MHz by a whole number.",
                board->title, wanted_mhz, in_mhz);
    return problem_advise(problem, "\"cursorlab modes\" shows the modes that this board can make.");
}
