/* What the cursor looks like, by which it is told from whatever else changes with the mouse: a
 * gauge, a swatch, a button that lights up under it. */
#include "core/labs/board/cursor_box.h"

#include <glib.h>

typedef struct {
    uint32_t offset; /* from the first pixel of the box */
    uint32_t colour;
} dot_t;

struct cursor_template {
    int32_t size[AXES];
    GArray *dots;
};

cursor_template_t *cursor_template_new(const picture_t *picture, const picture_t *background,
                                       const box_t *window, const cursor_box_t *seen)
{
    const size_t corner = (size_t)(seen->start[Y] - window->y) * picture->width +
                          (size_t)(seen->start[X] - window->x);
    g_autoptr(GArray) dots = ARRAY_NEW(dot_t);
    for (uint32_t y = 0; y < (uint32_t)seen->size[Y]; y++) {
        for (uint32_t x = 0; x < (uint32_t)seen->size[X]; x++) {
            const uint32_t offset = y * picture->width + x;
            const dot_t dot = {offset, picture->pixels[corner + offset]};
            if (dot.colour != background->pixels[corner + offset])
                g_array_append_val(dots, dot);
        }
    }
    if (dots->len == 0)
        return NULL;
    cursor_template_t *cursor_template = g_new(cursor_template_t, 1);
    *cursor_template = (cursor_template_t){{seen->size[X], seen->size[Y]}, g_steal_pointer(&dots)};
    return cursor_template;
}

void cursor_template_free(cursor_template_t *cursor_template)
{
    if (cursor_template)
        g_array_unref(cursor_template->dots);
    g_free(cursor_template);
}

static bool shows_at(const cursor_template_t *cursor_template, const uint32_t *pixels,
                     const uint32_t *behind)
{
    for (guint i = 0; i < cursor_template->dots->len; i++) {
        const dot_t *dot = &g_array_index(cursor_template->dots, dot_t, i);
        if (pixels[dot->offset] != dot->colour || behind[dot->offset] == dot->colour)
            return false;
    }
    return true;
}

bool cursor_template_find(const cursor_template_t *cursor_template, const picture_t *picture,
                          const picture_t *background, const box_t *window, cursor_box_t *seen)
{
    cursor_box_t found = {.size = {cursor_template->size[X], cursor_template->size[Y]},
                          .colours = seen->colours};
    for (int32_t y = 0; y + cursor_template->size[Y] <= window->height; y++) {
        for (int32_t x = 0; x + cursor_template->size[X] <= window->width; x++) {
            const size_t corner = (size_t)y * picture->width + (size_t)x;
            if (!shows_at(cursor_template, picture->pixels + corner, background->pixels + corner))
                continue;
            if (found.visible)
                return false;
            found.visible = true;
            found.start[X] = window->x + x;
            found.start[Y] = window->y + y;
        }
    }
    if (found.visible)
        *seen = found;
    return found.visible;
}
