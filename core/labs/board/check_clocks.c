#include <math.h>

#include "core/bench/open.h"
#include "core/board/board_clock.h"
#include "core/labs/board/check_areas.h"

#define FAIL_OVER 0.01
#define WARN_OVER 0.005

enum { COARSEST_PIXEL = 8 }; /* clocks; with fewer samples than that, no picture is left */

static bool is_near(double observed, double expected)
{
    return fabs(observed / expected - 1) < WARN_OVER;
}

/* The PLL output that makes this frequency from the board's clock, or NULL. */
static const pll_setting_t *find_pll(board_check_t *check, double hz)
{
    const GArray *settings = fast_pll_settings(check->design);
    for (guint i = 0; settings && i < settings->len; i++) {
        const pll_setting_t *pll = &g_array_index(settings, pll_setting_t, i);
        if (is_near((double)check->map->board->clock_hz * pll->multiply / pll->divide, hz))
            return pll;
    }
    return NULL;
}

static void explain_pixel_clock(board_check_t *check, result_t *result, double hz)
{
    const double board_hz = check->map->board->clock_hz, wanted_hz = check->mode->clock_hz;
    const pll_setting_t *pll = find_pll(check, hz);
    const char *cause = "";
    if (!pll && is_near(hz, board_hz))
        cause = "The counters run on the board's own clock, and need a PLL's. ";
    else if (pll && is_near(hz / board_hz, board_hz / wanted_hz))
        cause = "The PLL's ratio is upside down: multiply and divide have changed places. ";
    result_hint(result, "%s\"cursorlab pll %g %g\" gives the settings.", cause, board_hz / 1e6,
                wanted_hz / 1e6);
    if (pll)
        checker_blame_line(check->checker, result, pll->location);
    else
        board_check_blame(check, result,
                          port_map_pin(check->map, ROLE_DAC_CLOCK).connected ? ROLE_DAC_CLOCK
                                                                             : ROLE_HSYNC);
}

static bool board_can_do_better(const board_check_t *check)
{
    const board_t *board = check->map->board;
    board_clock_t best = {0};
    board_clock_plan(board, board->clock_hz / 1e6, check->mode->clock_hz / 1e6, &best, NULL);
    return fabs(best.error_ppm) / 1e6 <= WARN_OVER;
}

static void judge_pixel_clock(board_check_t *check)
{
    const double hz = check->frame->timing.pixel_hz, error = hz / check->mode->clock_hz - 1;
    if (fabs(error) <= WARN_OVER || (fabs(error) <= FAIL_OVER && !board_can_do_better(check))) {
        checker_pass(check->checker, BOARD_PIXEL_CLOCK);
        return;
    }
    const bool fails = fabs(error) > FAIL_OVER;
    const char *effect = fails ? "" : " Most monitors take that, but VESA allows 0.5 %.";
    if (!check->frame->in_range)
        effect = " The monitor says \"out of range\".";
    result_t *result =
        checker_add(check->checker, fails ? CHECK_FAIL : CHECK_WARN, BOARD_PIXEL_CLOCK,
                    "The pixel clock is %.1f %% too %s for %s.%s", 100 * fabs(error),
                    error > 0 ? "fast" : "slow", check->mode->name, effect);
    if (check->frame->in_range)
        checker_observe(check->checker, BOARD_PIXEL_CLOCK, SEVERITY_INSTRUMENT);
    result_expected(result, "%g MHz", check->mode->clock_hz / 1e6);
    result_observed(result, "%.6g MHz", hz / 1e6);
    explain_pixel_clock(check, result, hz);
}

static void judge_dac_clock(board_check_t *check)
{
    const video_timing_t *timing = &check->frame->timing;
    const char *port = board_check_port_name(check, ROLE_DAC_CLOCK);
    result_t *result = NULL;
    if (timing->dac_clocks == 0) {
        result = checker_fail(check->checker, BOARD_DAC_CLOCK,
                              "The video DAC gets no clock, so the screen stays black.");
        if (port_map_pin(check->map, ROLE_DAC_CLOCK).connected)
            result_observed(result, "%s never changes", port);
        else
            result_observed(result, "no port for %s", port);
    } else if (timing->dac_clocks + 1 < timing->line_clocks) {
        result = checker_fail(check->checker, BOARD_DAC_CLOCK,
                              "The video DAC's clock misses some of the pixels.");
        if (timing->dac_clocks * COARSEST_PIXEL >= timing->line_clocks)
            checker_observe(check->checker, BOARD_DAC_CLOCK, SEVERITY_INSTRUMENT);
    } else if ((timing->dac_clocks + 1) % timing->line_clocks > 2) {
        result = checker_warn(check->checker, BOARD_DAC_CLOCK,
                              "The video DAC's clock is not in step with the pixels, so they come "
                              "out uneven.");
    }
    if (timing->dac_clocks > 0)
        result_observed(result, "%u clocks in a line of %u pixels", timing->dac_clocks,
                        timing->line_clocks);
    result_expected(result, "the pixel clock on %s", port);
    result_hint(result, "The DAC takes a colour on each rising edge of its own clock pin. Drive "
                        "that pin with the pixel clock, or with its inverse.");
    board_check_blame(check, result, ROLE_DAC_CLOCK);
    checker_pass(check->checker, BOARD_DAC_CLOCK);
}

void judge_clocks(board_check_t *check)
{
    if (board_has_role(check->map->board, ROLE_DAC_CLOCK))
        judge_dac_clock(check);
    else
        checker_excuse(check->checker, BOARD_DAC_CLOCK, "The %s has no DAC that needs a clock.",
                       check->map->board->title);
    judge_pixel_clock(check);
}
