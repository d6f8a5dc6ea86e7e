/* The board's parts as a block diagram, with the ones that are at work marked. */
#include "core/course/pane.h"

enum { WIDTH = 32, HEIGHT = 11, LEFT = 1, RIGHT = 17, PART_WIDTH = 12 };

static void draw_part(area_t area, int x, int y, const char *name, bool is_at_work)
{
    area_printf(area, x, y, is_at_work ? STYLE_SELECTED : STYLE_CODE, "[%s %-8s]",
                is_at_work ? "●" : "○", name);
}

static void draw_link(area_t area, int x, int y, const char *arrow, const char *label)
{
    area_text(area, area_text(area, x + 2, y, STYLE_FAINT, arrow) + 1, y, STYLE_PLAIN, label);
}

static void draw_mouse_side(area_t area, scene_run_t *run, sim_time_t time)
{
    const bool sends = row_number(run->trace, "busy", time);
    const bool receives = row_number(run->trace, "receiving", time);
    g_autofree char *state = row_text_at(row_find(run->trace, "state", NULL), time);
    area_centre(area, 0, STYLE_STRONG, "PS2_CLK   PS2_DAT");
    area_text(area, LEFT, 1, sends || receives ? STYLE_SELECTED : STYLE_CODE,
              sends || receives ? "[●     tristate, twice     ]" : "[○     tristate, twice     ]");
    draw_link(area, LEFT, 2, "↑", "pulls");
    draw_link(area, RIGHT, 2, "↓", "levels");
    draw_part(area, LEFT, 3, "send", sends);
    draw_part(area, RIGHT, 3, "receive", receives);
    draw_link(area, LEFT, 4, "↑", "F4");
    draw_link(area, RIGHT, 4, "↓", "bytes");
    draw_part(area, LEFT, 5, "wake", !g_str_equal(state, "listening"));
    area_text(area, LEFT + PART_WIDTH, 5, STYLE_FAINT, " ←─");
    draw_part(area, RIGHT, 5, "packet", row_number(run->trace, "gathering", time));
    area_text(area, LEFT + 3, 6, STYLE_KEY, state);
}

static char *draw(area_t whole, const moment_t *moment)
{
    scene_run_t *run = moment->run;
    const sim_time_t time = moment->time;
    const area_t area = area_part(whole, MAX(whole.width - WIDTH, 0) / 2,
                                  MAX(whole.height - HEIGHT, 0) / 2, WIDTH, HEIGHT);
    draw_mouse_side(area, run, time);

    const bool runs = !row_number(run->trace, "rst", time);
    g_autofree char *offsets = g_strdup_printf("%+d %+d", (int)row_number(run->trace, "dx", time),
                                               (int)row_number(run->trace, "dy", time));
    g_autofree char *place = g_strdup_printf("%d,%d", (int)row_number(run->trace, "cursor_x", time),
                                             (int)row_number(run->trace, "cursor_y", time));
    draw_link(area, RIGHT, 6, "↓", offsets);
    draw_part(area, LEFT, 7, "sync", runs);
    area_text(area, LEFT + PART_WIDTH, 7, STYLE_FAINT, " ─→");
    draw_part(area, RIGHT, 7, "clamp", runs);
    draw_link(area, LEFT, 8, "↑", "clk");
    draw_link(area, RIGHT, 8, "↓", place);
    draw_part(area, LEFT, 9, "pll", row_number(run->trace, "locked", time));
    area_text(area, RIGHT + 2, 9, STYLE_STRONG, "VGA pins");
    return g_strdup("The parts");
}

const pane_t parts_pane = {.name = "parts", .draw = draw};
