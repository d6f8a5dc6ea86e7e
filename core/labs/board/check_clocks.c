#include <math.h>

#include "core/board/board_clock.h"
#include "core/labs/board/board_checks.h"
#include "core/vhdl/load.h"

#define FAIL_OVER 0.01
#define WARN_OVER 0.005

static bool is_near(double observed, double expected)
{
    return fabs(observed / expected - 1) < WARN_OVER;
}

/* The PLL output that makes this frequency from the board's clock, or NULL. */
static const pll_setting_t *find_pll(exam_t *exam, double hz)
{
    const GArray *settings = vhdl_pll_settings(exam->design);
    for (guint i = 0; settings && i < settings->len; i++) {
        const pll_setting_t *pll = &g_array_index(settings, pll_setting_t, i);
        if (is_near((double)exam->map->board->clock_hz * pll->multiply / pll->divide, hz))
            return pll;
    }
    return NULL;
}

static void explain_pixel_clock(exam_t *exam, result_t *result, double hz)
{
    const double board_hz = exam->map->board->clock_hz, wanted_hz = exam->mode->clock_hz;
    const pll_setting_t *pll = find_pll(exam, hz);
    const char *cause = "";
    if (!pll && is_near(hz, board_hz))
        cause = "The counters run on the board's own clock, and need a PLL's. ";
    else if (pll && is_near(hz / board_hz, board_hz / wanted_hz))
        cause = "The PLL's ratio is upside down: multiply and divide have changed places. ";
    result_hint(result, "%s\"cursorlab pll %g %g\" gives the settings.", cause, board_hz / 1e6,
                wanted_hz / 1e6);
    if (pll)
        checker_blame_line(exam->checker, result, pll->file, pll->line);
    else
        exam_blame(exam, result,
                   port_map_pin(exam->map, ROLE_DAC_CLOCK).connected ? ROLE_DAC_CLOCK : ROLE_HSYNC);
}

static bool board_can_do_better(const exam_t *exam)
{
    const board_t *board = exam->map->board;
    board_clock_t best = {0};
    board_clock_plan(board, board->clock_hz / 1e6, exam->mode->clock_hz / 1e6, &best, NULL);
    return fabs(best.error_ppm) / 1e6 <= WARN_OVER;
}

static void judge_pixel_clock(exam_t *exam)
{
    const double hz = exam->frame->timing.pixel_hz, error = hz / exam->mode->clock_hz - 1;
    if (fabs(error) <= WARN_OVER || (fabs(error) <= FAIL_OVER && !board_can_do_better(exam))) {
        checker_pass(exam->checker, BOARD_PIXEL_CLOCK);
        return;
    }
    const bool fails = fabs(error) > FAIL_OVER;
    const char *effect = !exam->frame->in_range ? " The monitor says \"out of range\"."
                         : fails                ? ""
                                 : " Most monitors take that, but VESA allows 0.5 %.";
    result_t *result = (fails ? checker_fail : checker_warn)(
        exam->checker, BOARD_PIXEL_CLOCK, "The pixel clock is %.1f %% too %s for %s.%s",
        100 * fabs(error), error > 0 ? "fast" : "slow", exam->mode->name, effect);
    result_expected(result, "%g MHz", exam->mode->clock_hz / 1e6);
    result_observed(result, "%.6g MHz", hz / 1e6);
    explain_pixel_clock(exam, result, hz);
}

static void judge_dac_clock(exam_t *exam)
{
    const video_timing_t *timing = &exam->frame->timing;
    const char *port = exam_port_name(exam, ROLE_DAC_CLOCK);
    result_t *result = NULL;
    if (timing->dac_clocks == 0) {
        result = checker_fail(exam->checker, BOARD_DAC_CLOCK,
                              "The video DAC gets no clock, so the screen stays black.");
        if (port_map_pin(exam->map, ROLE_DAC_CLOCK).connected)
            result_observed(result, "%s never changes", port);
        else
            result_observed(result, "no port for %s", port);
    } else if (timing->dac_clocks + 1 < timing->line_clocks) {
        result = checker_fail(exam->checker, BOARD_DAC_CLOCK,
                              "The video DAC's clock misses some of the pixels.");
    } else if ((timing->dac_clocks + 1) % timing->line_clocks > 2) {
        result = checker_warn(exam->checker, BOARD_DAC_CLOCK,
                              "The video DAC's clock is not in step with the pixels, so they come "
                              "out uneven.");
    }
    if (timing->dac_clocks > 0)
        result_observed(result, "%u clocks in a line of %u pixels", timing->dac_clocks,
                        timing->line_clocks);
    result_expected(result, "the pixel clock on %s", port);
    result_hint(result, "The DAC takes a colour on each rising edge of its own clock pin. Drive "
                        "that pin with the pixel clock, or with its inverse.");
    exam_blame(exam, result, ROLE_DAC_CLOCK);
    checker_pass(exam->checker, BOARD_DAC_CLOCK);
}

void judge_clocks(exam_t *exam)
{
    if (board_has_role(exam->map->board, ROLE_DAC_CLOCK))
        judge_dac_clock(exam);
    else
        checker_excuse(exam->checker, BOARD_DAC_CLOCK, "The %s has no DAC that needs a clock.",
                       exam->map->board->title);
    judge_pixel_clock(exam);
}
