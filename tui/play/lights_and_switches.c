/* The board's lights and controls, as many as the design uses, set like words in lines. */
#include <string.h>

#include "tui/play/play.h"

enum { GAP = 3, SEGMENTS = 7 };

/* It measures when `area` has no canvas. */
typedef struct {
    const play_t *play;
    area_t area;
    GArray *spots;
    int x, y, line_height;
} flow_t;

/* Where something of this size goes. */
static area_t flow_take(flow_t *flow, int width, int height)
{
    if (flow->x > 1 && flow->x + width > flow->area.width) {
        flow->y += flow->line_height;
        flow->x = 1;
        flow->line_height = 0;
    }
    flow->line_height = MAX(flow->line_height, height);
    flow->x += width + GAP;
    return area_part(flow->area, flow->x - width - GAP, flow->y, width, height);
}

static bool is_used(const port_map_t *map, int first_pin)
{
    for (uint32_t i = 0; i < board_signal_width(map->board, first_pin); i++)
        if (map->pins[first_pin + i].connected)
            return true;
    return false;
}

static void draw_leds(flow_t *flow, int first_pin)
{
    const bench_t *bench = flow->play->bench;
    const char *name = bench->map->board->pins[first_pin].signal;
    const int count = (int)board_signal_width(bench->map->board, first_pin);
    const area_t area = flow_take(flow, (int)strlen(name) + 1 + count, 1);
    if (!area.canvas)
        return;
    area_text(area, 0, 0, STYLE_FAINT, name);
    for (int i = 0; i < count; i++) {
        const bool is_lit =
            bench->map->pins[first_pin + i].connected && bench_pin_level(bench, first_pin + i);
        const style_t colour = g_str_has_suffix(name, "R") ? STYLE_BAD : STYLE_GOOD;
        area_put(area, area.width - 1 - i, 0, is_lit ? colour : STYLE_FAINT, is_lit ? u'●' : u'○');
    }
}

static unsigned lit_segments(const bench_t *bench, int first_pin)
{
    unsigned lit = 0;
    for (int i = 0; i < SEGMENTS; i++)
        lit |= !bench_pin_level(bench, first_pin + i) << i;
    return lit;
}

/* The character that these segments look like. */
static char read_display(unsigned lit)
{
    static const uint8_t shapes[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
                                     0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x27, 0x67, 0x40, 0x00};
    const uint8_t *shape = memchr(shapes, (int)lit, sizeof shapes);
    return shape ? "0123456789AbCdEF79- "[shape - shapes] : '?';
}

static void draw_display(area_t area, unsigned lit)
{
    static const struct {
        int x, y;
        char glyph;
    } segments[SEGMENTS] = {{1, 0, '_'}, {2, 1, '|'}, {2, 2, '|'}, {1, 2, '_'},
                            {0, 2, '|'}, {0, 1, '|'}, {1, 1, '_'}};
    if (area.height == 1)
        area_put(area, 0, 0, STYLE_BAD, read_display(lit));
    for (int i = 0; area.height > 1 && i < SEGMENTS; i++)
        if (lit >> i & 1)
            area_put(area, segments[i].x, segments[i].y, STYLE_BAD, segments[i].glyph);
}

/* `firsts` holds each display's first pin, from the rightmost. They stand in fours. */
static void draw_displays(flow_t *flow, const GArray *firsts, bool is_tall)
{
    const int size = is_tall ? 3 : 1, count = (int)firsts->len;
    const area_t area = flow_take(flow, 4 + (count + (count - 1) / 4) * size, size);
    if (!area.canvas)
        return;
    area_text(area, 0, size / 2, STYLE_FAINT, "HEX");
    for (int i = 0; i < count; i++)
        draw_display(area_part(area, area.width - (i + 1 + i / 4) * size, 0, size, size),
                     lit_segments(flow->play->bench, g_array_index(firsts, int, i)));
}

static void draw_lights(flow_t *flow, bool is_tall)
{
    const port_map_t *map = flow->play->bench->map;
    g_autoptr(GArray) displays = ARRAY_NEW(int);
    bool uses_displays = false;
    for (int pin = 0; pin < (int)map->board->pin_count;
         pin += (int)board_signal_width(map->board, pin)) {
        const pin_role_t role = map->board->pins[pin].role;
        if (role == ROLE_LED && is_used(map, pin))
            draw_leds(flow, pin);
        if (role == ROLE_SEGMENT) {
            g_array_append_val(displays, pin);
            uses_displays |= is_used(map, pin);
        }
    }
    if (uses_displays)
        draw_displays(flow, displays, is_tall);
}

static void draw_control(flow_t *flow, guint index)
{
    const bench_t *bench = flow->play->bench;
    const control_t *control = &g_array_index(bench->map->controls, control_t, index);
    g_auto(GStrv) parts = g_strsplit_set(control->name, "[]()", -1);
    g_autofree char *name = g_strjoinv("", parts);
    const control_area_t spot = {flow_take(flow, (int)strlen(name) + 2, 1), index};
    flow->x -= GAP - 2;
    if (!spot.area.canvas)
        return;
    const bool level = bench_control_level(bench, index),
               is_active = control->is_key ? level != control->rest : level;
    const char *const glyphs[2][2] = {{"▽", "▲"}, {"□", "■"}};
    area_text(spot.area, 0, 0, index == flow->play->selected ? STYLE_SELECTED : STYLE_FAINT, name);
    area_text(spot.area, spot.area.width - 1, 0, is_active ? STYLE_KEY : STYLE_PLAIN,
              glyphs[control->is_key][is_active]);
    g_array_append_val(flow->spots, spot);
}

static int lay_out(flow_t *flow, bool is_tall)
{
    const bench_t *bench = flow->play->bench;
    draw_lights(flow, is_tall);
    if (!is_tall && flow->x > flow->area.width / 2)
        flow->x = flow->area.width; /* the controls stay together, on a new line */
    for (guint i = bench->map->controls->len; i-- > 0;)
        if (!bench->design->signals[g_array_index(bench->map->controls, control_t, i).pin.port]
                 .unread)
            draw_control(flow, i);
    return flow->y + flow->line_height;
}

int panel_height(const play_t *play, int width, bool is_tall)
{
    flow_t flow = {.play = play, .area = {.width = width}, .x = 1};
    const int height = lay_out(&flow, is_tall);
    return MIN(height, is_tall ? 8 : 5);
}

void panel_draw(play_t *play, area_t area, bool is_tall)
{
    g_array_set_size(play->control_areas, 0);
    flow_t flow = {.play = play, .area = area, .spots = play->control_areas, .x = 1};
    lay_out(&flow, is_tall);
}
