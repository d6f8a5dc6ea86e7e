/* One row of a waveform in character cells. */
#include "tui/view/waves.h"

#include <math.h>
#include <string.h>

#include "core/sim/trace_rows.h"

enum {
    MIN_PATTERN = 2,   /* less than this beside a label only clutters it */
    MIN_SHORTENED = 3, /* columns for a part of a value */
};

typedef enum {
    SHAPE_LOW,
    SHAPE_HIGH,
    SHAPE_RISE,
    SHAPE_FALL,
    SHAPE_PULSE_UP,
    SHAPE_PULSE_DOWN,
    SHAPE_BUSY,
    SHAPE_RELEASED,
    SHAPE_RELEASED_LOW,
    SHAPE_UNKNOWN,
    SHAPE_FIGHT,
    SHAPE_BUS,
    SHAPE_BUS_CHANGE,
    SHAPE_ABSENT,
} shape_t;

static const struct {
    gunichar alone, upper, lower; /* in a row of one line, and of two */
    style_t style;
} shapes[] = {
    [SHAPE_LOW] = {u'▁', ' ', u'─', STYLE_SIGNAL},
    [SHAPE_HIGH] = {u'▆', u'─', ' ', STYLE_SIGNAL},
    [SHAPE_RISE] = {u'╱', u'┌', u'┘', STYLE_SIGNAL},
    [SHAPE_FALL] = {u'╲', u'┐', u'└', STYLE_SIGNAL},
    [SHAPE_PULSE_UP] = {u'┃', u'╷', u'┴', STYLE_SIGNAL},
    [SHAPE_PULSE_DOWN] = {u'┃', u'┬', u'╵', STYLE_SIGNAL},
    [SHAPE_BUSY] = {u'▒', u'▒', u'▒', STYLE_SIGNAL},
    [SHAPE_RELEASED] = {u'┄', u'┄', ' ', STYLE_RELEASED},
    [SHAPE_RELEASED_LOW] = {u'┄', ' ', u'┄', STYLE_RELEASED},
    [SHAPE_UNKNOWN] = {'x', 'x', 'x', STYLE_WARNING},
    [SHAPE_FIGHT] = {'!', '!', '!', STYLE_BAD},
    [SHAPE_BUS] = {u'═', 0, 0, STYLE_SIGNAL},
    [SHAPE_BUS_CHANGE] = {u'╳', 0, 0, STYLE_SIGNAL},
    [SHAPE_ABSENT] = {' ', ' ', ' ', STYLE_FAINT},
};

int wave_grid_column(const wave_grid_t *grid, sim_time_t time)
{
    const double column = round((double)time / grid->step) - (double)grid->first;
    return (int)CLAMP(column, G_MININT16, G_MAXINT16);
}

sim_time_t wave_grid_time(const wave_grid_t *grid, double column)
{
    return llround(((double)grid->first + column) * grid->step);
}

static bool is_bit(const trace_row_t *row)
{
    return row->width == 1 && !row->states && !row->spans;
}

int wave_row_height(const trace_row_t *row, bool is_tall)
{
    return is_tall && is_bit(row) ? 2 : 1;
}

static shape_t steady_shape(const trace_row_t *row, value_t value)
{
    if (value_is_absent(value))
        return SHAPE_ABSENT;
    if (value.unknown)
        return is_bit(row) && value.level & value.unknown ? SHAPE_FIGHT : SHAPE_UNKNOWN;
    if (value.released)
        return value.level & 1 ? SHAPE_RELEASED : SHAPE_RELEASED_LOW;
    if (!is_bit(row))
        return SHAPE_BUS;
    return value.level & 1 ? SHAPE_HIGH : SHAPE_LOW;
}

/* Of a column in which the changes from `before` up to `after` happen. */
static shape_t column_shape(const trace_row_t *row, size_t before, size_t after, bool shows_edges)
{
    enum { MOST_INSPECTED = 64 };
    const shape_t shape = steady_shape(row, trace_change_value(row, after - 1));
    const size_t changes = after - MAX(before, 1);
    if (changes == 0 || shape == SHAPE_ABSENT)
        return shape;
    if (value_is_absent(trace_change_value(row, after - 2)))
        return SHAPE_ABSENT;
    if (!is_bit(row))
        return changes > 1 ? SHAPE_BUSY : SHAPE_BUS_CHANGE;
    for (size_t i = after - MIN(changes, MOST_INSPECTED); i < after && row->unknown; i++)
        if (trace_change_value(row, i).unknown)
            return steady_shape(row, trace_change_value(row, i));
    if (changes > 2)
        return SHAPE_BUSY;
    const bool was_high = trace_change_value(row, after - 1 - changes).level & 1;
    const bool is_high = trace_change_value(row, after - 1).level & 1;
    if (was_high != is_high && shows_edges)
        return is_high ? SHAPE_RISE : SHAPE_FALL;
    if (was_high != is_high || changes == 1)
        return shape;
    return is_high ? SHAPE_PULSE_DOWN : SHAPE_PULSE_UP;
}

static void put_shape(area_t area, int x, shape_t shape)
{
    const style_t style = shapes[shape].style;
    area_put(area, x, 0, style, area.height > 1 ? shapes[shape].upper : shapes[shape].alone);
    area_put(area, x, 1, style, shapes[shape].lower);
}

/* In the middle of the columns from `left` up to `right`, if it fits. */
static bool put_label(area_t area, int left, int right, style_t style, const char *label)
{
    const int spare = right - left - area_measure(area, label);
    if (spare < 0)
        return false;
    const bool is_long = spare >= 2 * MIN_PATTERN + 2;
    const int cleared = is_long ? right - left - spare + 2 : right - left;
    area_fill(area_part(area, left + (is_long ? spare / 2 - 1 : 0), 0, cleared, 1), style, ' ');
    area_text(area, left + spare / 2, 0, style, label);
    return true;
}

static void label_stretch(area_t area, const trace_row_t *row, size_t change, int left, int right)
{
    const value_t value = trace_change_value(row, change);
    const shape_t shape = steady_shape(row, value);
    if (shape == SHAPE_LOW || shape == SHAPE_HIGH || shape == SHAPE_ABSENT)
        return;
    g_autofree char *text = shape == SHAPE_FIGHT ? g_strdup("fight") : row_value_text(row, value);
    const int margin = shape == SHAPE_BUS ? 0 : 2; /* leaves some of the pattern */
    if (put_label(area, left + margin, right - margin,
                  shape == SHAPE_BUS ? STYLE_PLAIN : shapes[shape].style, text))
        return;
    /* A counter's last digits, or a state's first letters, still tell it from its neighbours. */
    const int room = right - left;
    if (shape != SHAPE_BUS || room < MIN_SHORTENED)
        return;
    const char *cut = area.canvas->unicode ? "…" : "~";
    if (row->states)
        area_text(area_part(area, left, 0, room, 1), 0, 0, STYLE_PLAIN, text);
    else
        area_printf(area, left, 0, STYLE_PLAIN, "%s%s", cut, text + strlen(text) - (room - 1));
}

static void draw_values(area_t area, const trace_row_t *row, const wave_grid_t *grid)
{
    const int first = MAX(wave_grid_column(grid, grid->start), 0);
    const int last = MIN(wave_grid_column(grid, grid->end), area.width - 1);
    size_t before = trace_changes_until(row, MAX(wave_grid_time(grid, first - 0.5), grid->start));
    /* In one line a high level is filled in, or it would merge with a low one above it. */
    const bool shows_edges = area.height > 1 || !area.canvas->unicode;
    int stretch = first;
    for (int x = first; x <= last; x++) {
        const size_t after =
            trace_changes_until(row, MIN(wave_grid_time(grid, x + 0.5), grid->end));
        if (after > 0)
            put_shape(area, x, column_shape(row, before, after, shows_edges));
        if (after != before) {
            if (before > 0)
                label_stretch(area, row, before - 1, stretch, x);
            stretch = x + 1;
        }
        before = after;
    }
    if (before > 0)
        label_stretch(area, row, before - 1, stretch, last + 1);
}

static void draw_span(area_t area, const annotation_t *span, int start, int end)
{
    const style_t style = span->is_fault ? STYLE_BAD : STYLE_CODE;
    const int left = MAX(start + 1, 0), right = MIN(end, area.width);
    area_fill(area_part(area, left, 0, right - left, 1), span->is_fault ? style : STYLE_FAINT,
              span->is_fault ? '!' : u'─');
    const cell_t *joint = area_cell(area, start, 0);
    area_put(area, start, 0, STYLE_FAINT, joint && joint->glyph != ' ' ? u'┼' : u'├');
    area_put(area, end, 0, STYLE_FAINT, u'┤');
    if (!put_label(area, left, right, style, span->label) && span->short_label)
        put_label(area, left, right, style, span->short_label);
}

static void draw_spans(area_t area, const trace_row_t *row, const wave_grid_t *grid)
{
    size_t index = row_span_after(row, wave_grid_time(grid, -0.5));
    while (index < row->spans->len) {
        const annotation_t *span = &g_array_index(row->spans, annotation_t, index);
        const int start = wave_grid_column(grid, span->start);
        const int end = wave_grid_column(grid, span->end);
        if (start >= area.width)
            break;
        index++;
        if (end > start + 1 ||
            (end > start && row_span_after(row, wave_grid_time(grid, end + 0.5)) == index)) {
            draw_span(area, span, start, end);
            continue;
        }
        /* Too short to draw, like any others that end in this column. */
        const size_t next = row_span_after(row, wave_grid_time(grid, start + 0.5));
        const gunichar mark = next > index || end > start ? u'▒' : u'┃';
        area_put(area, start, 0, span->is_fault ? STYLE_BAD : STYLE_FAINT,
                 span->is_fault ? '!' : mark);
        index = MAX(index, next);
    }
}

void wave_row_draw(area_t area, const trace_row_t *row, const wave_grid_t *grid)
{
    if (row->spans)
        draw_spans(area, row, grid);
    else
        draw_values(area, row, grid);
}

/* The cursor takes the place of blanks and level lines only: edges and labels stay. */
void wave_row_draw_cursor(area_t area, int column, style_t style)
{
    const char *flat = area.canvas->unicode ? " ▁▆─═┄" : " _-=.";
    for (int y = 0; y < area.height; y++) {
        const cell_t *cell = area_cell(area, column, y);
        if (cell && cell->glyph)
            area_put(area, column, y, style,
                     g_utf8_strchr(flat, -1, cell->glyph) ? u'┊' : cell->glyph);
    }
}
