/* The cursor's path as an SVG figure, with the move that failed beside the one expected. */
#include <math.h>
#include <stdlib.h>

#include "core/grade/pages/html.h"

#define EXPECTED_COLOUR "#3fd97b"
#define SEEN_COLOUR "#ff6b6b"

enum { FARTHEST = 1 << 14, MOST_ZOOM = 5 };

typedef struct {
    int x, y;
} point_t;

/* The part of the screen that is drawn. Lines and letters keep their size on the page. */
typedef struct {
    int x, y, width, height;
} view_t;

static int coordinate(const json_t *point, size_t axis)
{
    return (int)CLAMP(json_integer_value(json_array_get(point, axis)), -FARTHEST, FARTHEST);
}

static point_t point_at(const json_t *point)
{
    return (point_t){coordinate(point, 0), coordinate(point, 1)};
}

static void add_trail(GString *page, const json_t *points, bool is_faint)
{
    html_add(page,
             "<g opacity=\"%s\"><path fill=\"none\" stroke=\"#6cb0ff\" stroke-width=\"2\" d=\"",
             is_faint ? ".3" : "1");
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *point = json_array_get(points, i);
        html_add(page, "%s%d %d", i && json_is_true(json_array_get(point, 2)) ? "L" : "M",
                 coordinate(point, 0), coordinate(point, 1));
    }
    html_add(page, "\"/><path stroke=\"#e3b341\" stroke-width=\"9\" stroke-linecap=\"round\" d=\"");
    for (size_t i = 0; i < json_array_size(points); i++)
        html_add(page, "M%d %dh0", coordinate(json_array_get(points, i), 0),
                 coordinate(json_array_get(points, i), 1));
    html_add(page, "\"/></g>");
}

/* Around a small move, so that it can be seen; it stays on the screen. */
static view_t choose_view(const point_t *points, size_t count, int width, int height)
{
    point_t least = points[0], most = points[0];
    for (size_t i = 1; i < count; i++) {
        least = (point_t){MIN(least.x, points[i].x), MIN(least.y, points[i].y)};
        most = (point_t){MAX(most.x, points[i].x), MAX(most.y, points[i].y)};
    }
    const int zoom =
        CLAMP(MIN(width / (2 * (most.x - least.x) + 1), height / (2 * (most.y - least.y) + 1)), 1,
              MOST_ZOOM);
    view_t view = {.width = MAX(width / zoom, 1), .height = MAX(height / zoom, 1)};
    view.x = CLAMP((least.x + most.x - view.width) / 2, 0, width - view.width);
    view.y = CLAMP((least.y + most.y - view.height) / 2, 0, height - view.height);
    return view;
}

static point_t magnify(point_t point, const view_t *view, int width)
{
    const int zoom = width / view->width;
    return (point_t){(point.x - view->x) * zoom, (point.y - view->y) * zoom};
}

/* An arrow, or a ring for a cursor that stays where it is. */
static void add_move(GString *page, point_t from, point_t to, const char *colour, bool is_dashed)
{
    enum { HEAD = 22, WING = 10 };
    const double length = hypot(to.x - from.x, to.y - from.y);
    html_add(page, "<g stroke=\"%s\" stroke-width=\"5\" fill=\"none\">", colour);
    const char *dashes = is_dashed ? "12 7" : "none";
    if (length < HEAD) {
        html_add(page, "<circle cx=\"%d\" cy=\"%d\" r=\"%d\" stroke-dasharray=\"%s\"/></g>", to.x,
                 to.y, is_dashed ? 24 : 15, dashes);
        return;
    }
    const double x = (to.x - from.x) / length, y = (to.y - from.y) / length;
    html_add(
        page,
        "<path stroke-dasharray=\"%s\" d=\"M%d %dL%d %d\"/><path d=\"M%d %dL%d %dL%d %d\"/></g>",
        dashes, from.x, from.y, to.x, to.y, (int)(to.x - HEAD * x - WING * y),
        (int)(to.y - HEAD * y + WING * x), to.x, to.y, (int)(to.x - HEAD * x + WING * y),
        (int)(to.y - HEAD * y - WING * x));
}

static void add_key(GString *page, int line, const char *colour, const char *text)
{
    html_add(page,
             "<text x=\"16\" y=\"%d\" style=\"fill:%s;stroke:none;font:28px sans-serif\">%s</text>",
             38 + 34 * line, colour, text);
}

static void describe_move(GString *page, point_t from, point_t to)
{
    const int x = to.x - from.x, y = to.y - from.y;
    if (!x && !y)
        html_add(page, "no movement");
    if (x)
        html_add(page, "%d pixel%s %s%s", abs(x), abs(x) == 1 ? "" : "s", x > 0 ? "right" : "left",
                 y ? " and " : "");
    if (y)
        html_add(page, "%d pixel%s %s", abs(y), abs(y) == 1 ? "" : "s", y > 0 ? "down" : "up");
}

static void add_failed_move(GString *page, const json_t *points, const json_t *move, int width,
                            int height)
{
    enum { FROM, EXPECTED, SEEN };
    const bool was_seen = json_is_array(json_object_get(move, "seen"));
    const point_t ends[] = {point_at(json_object_get(move, "from")),
                            point_at(json_object_get(move, "expected")),
                            point_at(json_object_get(move, "seen"))};
    const view_t view = choose_view(ends, was_seen ? 3 : 2, width, height);
    const point_t from = magnify(ends[FROM], &view, width);
    if (view.width == width)
        add_trail(page, points, true);
    if (was_seen)
        add_move(page, from, magnify(ends[SEEN], &view, width), SEEN_COLOUR, false);
    add_move(page, from, magnify(ends[EXPECTED], &view, width), EXPECTED_COLOUR, true);
    html_add(page, "<circle cx=\"%d\" cy=\"%d\" r=\"7\" fill=\"#fff\"/>", from.x, from.y);
    add_key(page, 0, EXPECTED_COLOUR, "dashed: expected");
    add_key(page, 1, SEEN_COLOUR, was_seen ? "solid: seen" : "seen: it vanished");
    html_add(page, "</svg><figcaption>The move that failed \"%s\", from the white dot at %d, %d",
             json_text_or_empty(move, "title"), ends[FROM].x, ends[FROM].y);
    if (view.width < width)
        html_add(page, ", magnified %d times", width / view.width);
    html_add(page, ". Expected: ");
    describe_move(page, ends[FROM], ends[EXPECTED]);
    html_add(page, ". Seen: ");
    if (was_seen)
        describe_move(page, ends[FROM], ends[SEEN]);
    html_add(page, "%s.</figcaption></figure>\n", was_seen ? "" : "the cursor left the screen");
}

/* An earlier release stored the points alone. */
void svg_add_path(GString *page, const json_t *path, const json_t *screen)
{
    const json_t *points = json_is_array(path) ? path : json_object_get(path, "points");
    const json_t *move = json_object_get(path, "failed_move");
    const int width = MIN(json_int_at(screen, "width"), FARTHEST),
              height = MIN(json_int_at(screen, "height"), FARTHEST);
    if (json_array_size(points) == 0 || width <= 0 || height <= 0)
        return;
    html_add(page,
             "<figure><svg role=\"img\" aria-label=\"The cursor's path\" viewBox=\"0 0 %d %d\">",
             width, height);
    if (json_is_object(move)) {
        add_failed_move(page, points, move, width, height);
        return;
    }
    add_trail(page, points, false);
    html_add(page, "</svg><figcaption>The cursor's path: a dot wherever it was seen while the "
                   "mouse was moved.</figcaption></figure>\n");
}
