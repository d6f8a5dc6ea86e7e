/* The inside of a PLL, with the frequency after each of its parts. */
#include "core/board/pll_solver.h"
#include "core/course/pane.h"

enum { WIDTH = 32, HEIGHT = 9, FREQUENCY_X = 10, FEEDBACK_X = 23 };
enum { ROW_INPUT = 0, ROW_N = 2, ROW_VCO = 6, ROW_C = 8 };

static const char *const wiring[HEIGHT] = {
    " clk_50",
    "    ↓",
    "",
    "    ↓",
    " compare ←─────────────────┐",
    "    ↓ steers",
    "   VCO                     │",
    "    ├──────────────────────┘",
    "",
};

static double fact(const moment_t *moment, const char *name)
{
    g_autofree char *text = scene_get_fact(moment->run, name, NULL);
    return text ? g_ascii_strtod(text, NULL) : 0;
}

static void draw_counter(area_t area, int x, int y, char name, double value)
{
    area_printf(area, x, y, STYLE_KEY, "[÷ %c %3.0f]", name, value);
}

static void draw_frequency(area_t area, int y, double mhz, double low, double high)
{
    const bool is_legal = mhz >= low && mhz <= high;
    area_printf(area, FREQUENCY_X, y, is_legal ? STYLE_STRONG : STYLE_BAD, "%7.5g MHz%s", mhz,
                is_legal ? "" : " ✗");
}

static char *draw(area_t area, const moment_t *moment)
{
    if (fact(moment, "m") == 0)
        return g_strdup("This pane needs a PLL");
    area = pane_draw_readings(area, moment);
    area = area_part(area, MAX(area.width - WIDTH, 0) / 2, MAX(area.height - HEIGHT, 0) / 2, WIDTH,
                     HEIGHT);
    for (int y = 0; y < HEIGHT; y++)
        area_text(area, 0, y, STYLE_PLAIN, wiring[y]);
    draw_counter(area, 0, ROW_N, 'N', fact(moment, "n"));
    draw_counter(area, FEEDBACK_X, ROW_VCO - 1, 'M', fact(moment, "m"));
    draw_counter(area, 0, ROW_C, 'C', fact(moment, "c"));
    draw_frequency(area, ROW_INPUT, fact(moment, "in_mhz"), PLL_INPUT_MIN, PLL_INPUT_MAX);
    draw_frequency(area, ROW_N, fact(moment, "pfd_mhz"), PLL_PFD_MIN, PLL_PFD_MAX);
    draw_frequency(area, ROW_VCO, fact(moment, "vco_mhz"), PLL_VCO_MIN, PLL_OSCILLATOR_MAX);
    draw_frequency(area, ROW_C, fact(moment, "planned_mhz"), 0, PLL_OUTPUT_MAX);
    return g_strdup("Inside the PLL");
}

const pane_t pll_pane = {.name = "pll", .draw = draw};
