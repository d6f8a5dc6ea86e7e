/* The cursor's path as an SVG figure. */
#include "core/grade/pages/html.h"

static int coordinate(const json_t *point, size_t axis)
{
    return (int)json_integer_value(json_array_get(point, axis));
}

void svg_add_path(GString *page, const json_t *path, const json_t *screen)
{
    const int width = json_int_at(screen, "width"), height = json_int_at(screen, "height");
    if (json_array_size(path) == 0 || width <= 0)
        return;
    html_add(page,
             "<figure><svg role=\"img\" aria-label=\"The cursor's path\" viewBox=\"0 0 %d %d\">"
             "<path fill=\"none\" stroke=\"#6cb0ff\" stroke-width=\"2\" d=\"",
             width, height);
    for (size_t i = 0; i < json_array_size(path); i++) {
        const json_t *point = json_array_get(path, i);
        html_add(page, "%s%d %d", i && json_is_true(json_array_get(point, 2)) ? "L" : "M",
                 coordinate(point, 0), coordinate(point, 1));
    }
    html_add(page, "\"/><path stroke=\"#e3b341\" stroke-width=\"9\" stroke-linecap=\"round\" d=\"");
    for (size_t i = 0; i < json_array_size(path); i++)
        html_add(page, "M%d %dh0", coordinate(json_array_get(path, i), 0),
                 coordinate(json_array_get(path, i), 1));
    html_add(page, "\"/></svg><figcaption>The cursor's path: a dot wherever it was seen while the "
                   "mouse was moved.</figcaption></figure>\n");
}
