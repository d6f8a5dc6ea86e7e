/* A line and its drivers as a circuit: each driver is a switch to the supply or to ground. */
#include "core/course/pane.h"
#include "core/labs/tristate/wire_scene.h"

/* Rows from the supply rail down to the names. */
enum {
    ROW_SUPPLY,
    ROW_UPPER_SWITCH = 2,
    ROW_LINE = 4,
    ROW_LOWER_SWITCH = 6,
    ROW_GROUND = 8,
    ROW_NAMES,
    ROW_VERDICT = 11,
    DRAWING_HEIGHT = 13,
    DRAWING_MAX_WIDTH = 56,
};

static const struct {
    const char *sign, *verdict;
    style_t style;
    gunichar glyph;
} levels[] = {
    [WIRE_LOW] = {"0", "Held low by a driver.", STYLE_CODE, u'━'},
    [WIRE_HIGH] = {"1", "Held high by the FPGA.", STYLE_GOOD, u'━'},
    [WIRE_PULLED_UP] = {"1", "Nobody drives. The pull-up makes a weak 1.", STYLE_SIGNAL, u'─'},
    [WIRE_FLOATING] = {"?", "Floating: it could read as anything.", STYLE_WARNING, u'┄'},
    [WIRE_FIGHT] = {"FIGHT", "A short circuit: supply to ground through both pins.", STYLE_BAD,
                    '!'},
};

typedef struct {
    area_t area;
    int fpga, pull_up, mouse; /* their columns */
} plan_t;

static plan_t make_plan(area_t area)
{
    const int width = MIN(area.width, DRAWING_MAX_WIDTH);
    const area_t drawing = area_part(area, (area.width - width) / 2,
                                     MAX(area.height - DRAWING_HEIGHT, 0) / 2, width, area.height);
    return (plan_t){drawing, 6, width / 2 - 1, width - 7};
}

static void centre_on(area_t area, int x, int y, style_t style, const char *text)
{
    area_text(area, x - area_measure(area, text) / 2, y, style, text);
}

static void draw_switch(area_t area, int x, int y, bool is_closed, style_t live)
{
    const style_t style = is_closed ? live : STYLE_FAINT;
    area_put(area, x, y - 1, style, is_closed ? u'┃' : u'│');
    area_put(area, x, y + 1, style, is_closed ? u'┃' : u'│');
    if (is_closed)
        area_put(area, x, y, style, u'┃');
    else
        area_put(area, x, y, STYLE_PLAIN, u'╱');
    area_text(area, x + 2, y, style, is_closed ? "on" : "off");
}

static void draw_rail(area_t area, int y, int from, int to, const char *name)
{
    area_fill(area_part(area, from, y, to - from + 1, 1), STYLE_FAINT, u'═');
    area_text(area, 1, y, STYLE_FAINT, name);
}

static void draw_pull_up(plan_t plan, const wire_t *wire)
{
    if (!wire->has_pull_up)
        return;
    const style_t style = wire->level == WIRE_PULLED_UP ? STYLE_SIGNAL : STYLE_FAINT;
    area_put(plan.area, plan.pull_up, ROW_UPPER_SWITCH - 1, style, u'│');
    area_put(plan.area, plan.pull_up, ROW_UPPER_SWITCH, style, u'▒');
    area_put(plan.area, plan.pull_up, ROW_UPPER_SWITCH + 1, style, u'│');
    area_text(plan.area, plan.pull_up + 2, ROW_UPPER_SWITCH, style, "pull-up");
}

static void draw_line(plan_t plan, const wire_t *wire)
{
    const style_t style = levels[wire->level].style;
    area_fill(area_part(plan.area, plan.fpga, ROW_LINE, plan.mouse - plan.fpga, 1), style,
              levels[wire->level].glyph);
    area_put(plan.area, plan.fpga, ROW_LINE, style, u'●');
    area_put(plan.area, plan.mouse, ROW_LINE, style, u'●');
    if (wire->has_pull_up)
        area_put(plan.area, plan.pull_up, ROW_LINE, style, u'●');
    area_text(plan.area, 1, ROW_LINE, STYLE_FAINT, "line");
    centre_on(plan.area, plan.pull_up, ROW_LINE + 1, style, levels[wire->level].sign);
}

static void draw_name(area_t area, int x, const char *name, drive_t drive)
{
    static const char *const drives[] = {[DRIVE_NONE] = "Z", [DRIVE_LOW] = "0", [DRIVE_HIGH] = "1"};
    g_autofree char *text = g_strdup_printf("%s: %s", name, drives[drive]);
    centre_on(area, x, ROW_NAMES, STYLE_STRONG, text);
}

static char *draw(area_t area, const moment_t *moment)
{
    const wire_t wire = wire_at(moment->run, moment->time);
    const plan_t plan = make_plan(area);
    const style_t live = levels[wire.level].style;
    draw_rail(plan.area, ROW_SUPPLY, plan.fpga, plan.pull_up, "+V");
    draw_rail(plan.area, ROW_GROUND, plan.fpga, plan.mouse, "0 V");
    draw_switch(plan.area, plan.fpga, ROW_UPPER_SWITCH, wire.fpga == DRIVE_HIGH, live);
    draw_switch(plan.area, plan.fpga, ROW_LOWER_SWITCH, wire.fpga == DRIVE_LOW, live);
    draw_switch(plan.area, plan.mouse, ROW_LOWER_SWITCH, wire.mouse == DRIVE_LOW, live);
    draw_pull_up(plan, &wire);
    draw_line(plan, &wire);
    draw_name(plan.area, plan.fpga, "FPGA", wire.fpga);
    draw_name(plan.area, plan.mouse, "mouse", wire.mouse);

    g_autoptr(page_t) verdict = page_new(plan.area.width - 2, area.canvas->unicode);
    page_printf(verdict, live, "%s", levels[wire.level].verdict);
    const int top = CLAMP(plan.area.height - page_height(verdict), ROW_NAMES + 1, ROW_VERDICT);
    page_draw(verdict, area_part(plan.area, 1, top, plan.area.width, plan.area.height), 0);
    return g_strdup("The wire");
}

static const char *knob_at(area_t area, const moment_t *moment, int x, G_GNUC_UNUSED int y)
{
    const plan_t plan = make_plan(area);
    x -= plan.area.x - area.x;
    if (x < plan.pull_up - 2)
        return wire_at(moment->run, moment->time).fpga_knob;
    return x < (plan.pull_up + plan.mouse) / 2 ? "pull_up" : "mouse";
}

const pane_t wire_pane = {.name = "wire", .draw = draw, .knob_at = knob_at};
