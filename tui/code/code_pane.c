/* Draws a source as it runs: a bar beside the lines that run, the others dim, and the values. */
#include "tui/code/code_view.h"

enum { LINES_AROUND_CURSOR = 2, LEAST_CODE = 30 };

static void scroll_to_cursor(code_side_t *side, int height)
{
    listing_t *listing = &side->listing;
    const int margin = MIN(LINES_AROUND_CURSOR, (height - 1) / 2), line = listing->marked - 1;
    if (side->shows_cursor && listing->marked) {
        const bool is_far = line < listing->top - margin || line >= listing->top + height + margin;
        listing->top = is_far ? line - MAX(height / 3, margin)
                              : CLAMP(listing->top, line + margin + 1 - height, line - margin);
    }
    side->shows_cursor = false;
}

/* Returns the column after the code, which a comment is no part of. */
static int dim_what_does_not_run(const code_side_t *side, area_t row, int line, const GArray *steps)
{
    int code_end = LISTING_GUTTER;
    for (int x = LISTING_GUTTER; x < row.width; x++) {
        cell_t *cell = area_cell(row, x, 0);
        bool runs = false;
        for (guint i = 0; i < steps->len; i++)
            runs |= code_trace_covers(side->trace, g_array_index(steps, int, i), line,
                                      x - LISTING_GUTTER + side->listing.left + 1);
        if (cell->glyph != ' ' && cell->style != STYLE_FAINT)
            code_end = x + 1;
        if (!runs)
            cell->style = STYLE_FAINT;
    }
    return code_end;
}

/* At the right edge. They cover a comment; the first one may cover the end of the code too. Returns
 * how many fit. */
static guint draw_values(area_t row, int code_end, const GPtrArray *values)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    int left = row.width + 1;
    for (guint i = 0; i < values->len; i++) {
        g_autofree char *text = code_value_text(values->pdata[i]);
        const int next = left - 2 - area_measure(row, text);
        if (next <= (i == 0 ? MIN(code_end, LEAST_CODE) : code_end))
            break;
        g_ptr_array_add(texts, g_steal_pointer(&text));
        left = next;
    }
    if (texts->len == 0)
        return 0;
    int x = left + 1;
    /* Half a comment is of no use. */
    area_fill(area_part(row, MIN(code_end, x - 1), 0, row.width, 1), STYLE_PLAIN, ' ');
    if (code_end >= x)
        area_text(row, x - 2, 0, STYLE_FAINT, "…");
    for (guint i = 0; i < texts->len; i++) {
        const code_value_t *value = values->pdata[i];
        style_t style = code_value_changes(value) ? STYLE_KEY : STYLE_CODE;
        if (value->use == CODE_OVERRIDDEN)
            style = STYLE_FAINT;
        x = area_text(row, x, 0, style, texts->pdata[i]) + 2;
    }
    return texts->len;
}

/* The cursor's values that do not fit go into `rest`. */
static void annotate(const code_side_t *side, area_t row, int line, GString *rest)
{
    g_autoptr(GArray) steps = code_trace_steps_on(side->trace, side->source, line, side->step);
    g_autoptr(GPtrArray) values = code_trace_values_on(side->trace, side->source, line, steps);
    const int code_end = dim_what_does_not_run(side, row, line, steps);
    if (code_trace_first_on(side->trace, side->source, line) != CODE_NO_STEP)
        area_put(row, LISTING_GUTTER - 1, 0, STYLE_GOOD, u'│');
    for (guint i = draw_values(row, code_end, values);
         line == side->listing.marked && i < values->len; i++) {
        g_autofree char *text = code_value_text(values->pdata[i]);
        g_string_append_printf(rest, " %s ", text);
    }
}

static char *describe_search(const code_view_t *view)
{
    g_autofree char *position = sim_time_format(view->search ? code_search_position(view->search)
                                                             : view->difference->position);
    return g_strdup_printf("At %s, going %s until %s. Esc stops.", position,
                           view->direction > 0 ? "on" : "back", view->sought);
}

static char *describe_state(const code_view_t *view, const code_side_t *side, style_t *style)
{
    const bool is_front = side == &view->sides[view->front];
    *style = STYLE_WARNING;
    if (is_front && view->sought)
        return describe_search(view);
    if (!side->trace)
        return g_strdup(side->run ? "Running up to this instant…" : side->absence);
    if (side->trace->doubt)
        return g_strdup(side->trace->doubt);
    *style = is_front ? STYLE_STRONG : STYLE_FAINT;
    return view->conceals ? g_strdup("What runs is shown once you have answered.")
                          : code_side_explain(side);
}

static void draw_name(const code_side_t *side, area_t box)
{
    g_autofree char *file = g_path_get_basename(side->listing.path);
    g_autofree char *instance = g_strdup(side->source ? side->source->instance : "");
    if (*instance)
        instance[strlen(instance) - 1] = ':';
    g_autofree char *name = g_strdup_printf(" %s%s%s ", instance, *instance ? " " : "", file);
    area_text(box, box.width - 2 - area_measure(box, name), 0, STYLE_FAINT, name);
}

void code_view_draw(code_view_t *view, sim_time_t time, area_t box, side_kind_t kind)
{
    code_side_t *side = &view->sides[kind];
    const area_t inside = side->area = area_box(box, NULL);
    code_side_update(side, time);
    scroll_to_cursor(side, inside.height);
    listing_draw(&side->listing, inside);
    g_autoptr(GString) rest = g_string_new(NULL);
    const bool is_header = side->listing.path && g_str_has_suffix(side->listing.path, ".h");
    for (int y = 0; side->trace && !view->conceals && !is_header && y < inside.height; y++)
        annotate(side, area_part(inside, 0, y, inside.width, 1), side->listing.top + y + 1, rest);
    if (side->listing.path)
        draw_name(side, box);
    style_t style = STYLE_PLAIN;
    g_autofree char *state = describe_state(view, side, &style);
    const area_t border = area_part(box, 1, box.height - 1, box.width - 2, 1);
    if (state)
        area_text(border, area_printf(border, 0, 0, style, " %s ", state), 0, STYLE_CODE,
                  rest->str);
}

void code_view_draw_pair(code_view_t *view, sim_time_t time, area_t area, side_kind_t first,
                         side_kind_t second)
{
    static const char *const titles[SIDE_COUNT] = {"Model", "Your VHDL", "Solution"};
    const side_kind_t kinds[] = {first, second};
    if (view->front != first)
        view->front = second;
    for (int i = 0; i < 2; i++) {
        const int x = area.width * i / 2, y = area.height * i / 2;
        const area_t box = area.width >= CODE_PAIR_WIDTH
                               ? area_part(area, x, 0, area.width * (i + 1) / 2 - x, area.height)
                               : area_part(area, 0, y, area.width, area.height * (i + 1) / 2 - y);
        code_view_draw(view, time, box, kinds[i]);
        area_printf(box, 1, 0, view->front == kinds[i] ? STYLE_SELECTED : STYLE_FAINT, "%s %s ",
                    view->front == kinds[i] ? "▶" : "", titles[kinds[i]]);
    }
}

void code_view_hide(code_view_t *view)
{
    for (side_kind_t kind = 0; kind < SIDE_COUNT; kind++)
        view->sides[kind].area = (area_t){0};
}
