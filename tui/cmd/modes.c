#include "core/board/board_clock.h"
#include "core/decode/video_mode.h"
#include "tui/command.h"
#include "tui/output.h"

static gboolean json;

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print one JSON object", NULL}, {0}};

static json_t *axis_json(const video_axis_t *axis)
{
    return json_pack("{s:i, s:i, s:i, s:i, s:i, s:s}", "visible", axis->visible, "front",
                     axis->front, "sync", axis->sync, "back", axis->back, "total",
                     video_axis_total(axis), "polarity", axis->positive ? "+" : "-");
}

static bool plan_for(const board_t *board, const video_mode_t *mode, board_clock_t *clock)
{
    return board_clock_plan(board, board->clock_hz / 1e6, mode->clock_hz / 1e6, clock, NULL);
}

static json_t *clock_json(const board_t *board, const video_mode_t *mode)
{
    static const char *const means[] = {"direct", "pll", "counter"};
    board_clock_t clock;
    if (!plan_for(board, mode, &clock))
        return json_null();
    const pll_plan_t *plan = &clock.plan;
    const bool by_pll = clock.means == CLOCK_BY_PLL;
    json_t *object =
        json_pack("{s:s, s:i, s:i, s:f, s:f}", "means", means[clock.means], "multiply",
                  by_pll ? plan->multiply : 1, "divide", by_pll ? plan->divide : clock.divisor,
                  "out_mhz", clock.out_mhz, "error_ppm", clock.error_ppm);
    if (by_pll) {
        json_object_set_new(object, "n", json_integer(plan->n));
        json_object_set_new(object, "m", json_real(pll_plan_m(plan)));
        json_object_set_new(object, "c", json_real(pll_plan_c(plan)));
    }
    return object;
}

static void print_json(const video_mode_t *modes, size_t count, const GPtrArray *boards)
{
    json_t *list = json_array();
    for (const video_mode_t *mode = modes; mode < modes + count; mode++) {
        json_t *clocks = json_object();
        for (guint i = 0; i < boards->len; i++) {
            const board_t *board = boards->pdata[i];
            json_object_set_new(clocks, board->name, clock_json(board, mode));
        }
        json_array_append_new(list, json_pack("{s:s, s:f, s:f, s:f, s:o, s:o, s:o}", "name",
                                              mode->name, "pixel_mhz", mode->clock_hz / 1e6,
                                              "line_khz", video_mode_line_hz(mode) / 1e3,
                                              "frame_hz", video_mode_frame_hz(mode), "horizontal",
                                              axis_json(&mode->h), "vertical", axis_json(&mode->v),
                                              "boards", clocks));
    }
    output_json(json_pack("{s:i, s:o}", "schema", 1, "modes", list));
}

/* In the terms that the board's own part takes. */
static char *clock_text(const board_t *board, const video_mode_t *mode)
{
    board_clock_t clock;
    if (!plan_for(board, mode, &clock))
        return g_strdup("-");
    GString *text = g_string_new(NULL);
    const pll_plan_t *plan = &clock.plan;
    if (clock.means == CLOCK_DIRECT)
        g_string_append(text, "as it is");
    else if (clock.means == CLOCK_BY_COUNTER)
        g_string_printf(text, "counter /%u", clock.divisor);
    else if (plan->kind == PLL_CYCLONE_IV)
        g_string_printf(text, "x%u /%u", plan->multiply, plan->divide);
    else
        g_string_printf(text, "/%u x%g /%g", plan->n, pll_plan_m(plan), pll_plan_c(plan));
    if (clock.error_ppm != 0)
        g_string_append_printf(text, " (%+.0f)", clock.error_ppm);
    return g_string_free(text, FALSE);
}

static void print_clocks(const video_mode_t *modes, size_t count, const GPtrArray *boards)
{
    output_text(stdout, "\nThe pixel clock on each board, and its error in ppm:\n");
    for (size_t row = 0; row <= count; row++) {
        g_autoptr(GString) line = g_string_new(NULL);
        g_string_printf(line, "%-14s", row ? modes[row - 1].name : "mode");
        for (guint i = 0; i < boards->len; i++) {
            const board_t *board = boards->pdata[i];
            g_autofree char *cell =
                row ? clock_text(board, &modes[row - 1])
                    : g_strdup_printf("%s, %g MHz", board->name, board->clock_hz / 1e6);
            g_string_append_printf(line, "%-*s  ", board->pll == PLL_CYCLONE_IV ? 15 : 24, cell);
        }
        output_text(stdout, "%s\n", g_strchomp(line->str));
    }
    output_text(stdout, "\n\"cursorlab pll IN_MHZ OUT_MHZ --board BOARD\" shows the working.\n");
}

static void print_axis(const video_axis_t *axis)
{
    output_text(stdout, "  %4u %5u %3u%c %4u %5u", axis->visible, axis->front, axis->sync,
                axis->positive ? '+' : '-', axis->back, video_axis_total(axis));
}

static void print_table(const video_mode_t *modes, size_t count)
{
    static const char columns[] = "  seen front sync back total";
    output_text(stdout, "%22s  %-26s  %s\n%-13s %8s%s%s\n", "", "a line, in clocks",
                "a frame, in lines", "mode", "MHz", columns, columns);
    for (const video_mode_t *mode = modes; mode < modes + count; mode++) {
        output_text(stdout, "%-12s%c %8.3f", mode->name, mode == video_mode_default() ? '*' : ' ',
                    mode->clock_hz / 1e6);
        print_axis(&mode->h);
        print_axis(&mode->v);
        output_text(stdout, "\n");
    }
    output_text(stdout, "\n* is the lab's mode. A + pulse is high, a - pulse low.\n");
}

static exit_status_t run(int count, char **arguments)
{
    if (count > 0)
        return command_usage_error("\"modes\" takes no argument, and was given \"%s\".",
                                   arguments[0]);
    size_t mode_count = 0;
    const video_mode_t *modes = video_modes(&mode_count);
    g_autoptr(GPtrArray) boards = g_ptr_array_new_with_free_func((GDestroyNotify)board_free);
    g_auto(GStrv) names = board_names();
    for (char **name = names; *name; name++) {
        g_autoptr(problem_t) problem = NULL;
        g_ptr_array_add(boards, board_load(*name, &problem));
        if (problem)
            return command_fail(problem);
    }
    if (json) {
        print_json(modes, mode_count, boards);
    } else {
        print_table(modes, mode_count);
        print_clocks(modes, mode_count, boards);
    }
    return STATUS_PASS;
}

const command_t modes_command = {
    .name = "modes",
    .rank = 65,
    .arguments = "",
    .summary = "lists the standard video modes, with each board's clock for them",
    .description = "These are the modes that the monitor names and that \"check --mode\" takes.\n",
    .options = options,
    .run = run,
};
