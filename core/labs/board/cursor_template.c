#include "core/labs/board/cursor_template.h"

#include <glib.h>

typedef struct {
    uint32_t offset; /* from the first pixel of the box */
    uint32_t colour;
} dot_t;

struct portrait {
    int32_t size[AXES];
    GArray *dots;
};

portrait_t *portrait_new(const picture_t *picture, const picture_t *backdrop, const box_t *window,
                         const sighting_t *seen)
{
    const size_t corner = (size_t)(seen->start[Y] - window->y) * picture->width +
                          (size_t)(seen->start[X] - window->x);
    g_autoptr(GArray) dots = g_array_new(FALSE, FALSE, sizeof(dot_t));
    for (uint32_t y = 0; y < (uint32_t)seen->size[Y]; y++) {
        for (uint32_t x = 0; x < (uint32_t)seen->size[X]; x++) {
            const uint32_t offset = y * picture->width + x;
            const dot_t dot = {offset, picture->pixels[corner + offset]};
            if (dot.colour != backdrop->pixels[corner + offset])
                g_array_append_val(dots, dot);
        }
    }
    if (dots->len == 0)
        return NULL;
    portrait_t *portrait = g_new(portrait_t, 1);
    *portrait = (portrait_t){{seen->size[X], seen->size[Y]}, g_steal_pointer(&dots)};
    return portrait;
}

void portrait_free(portrait_t *portrait)
{
    if (portrait)
        g_array_unref(portrait->dots);
    g_free(portrait);
}

static bool shows_at(const portrait_t *portrait, const uint32_t *pixels, const uint32_t *behind)
{
    for (guint i = 0; i < portrait->dots->len; i++) {
        const dot_t *dot = &g_array_index(portrait->dots, dot_t, i);
        if (pixels[dot->offset] != dot->colour || behind[dot->offset] == dot->colour)
            return false;
    }
    return true;
}

bool portrait_find(const portrait_t *portrait, const picture_t *picture, const picture_t *backdrop,
                   const box_t *window, sighting_t *seen)
{
    sighting_t found = {.size = {portrait->size[X], portrait->size[Y]}, .colours = seen->colours};
    for (int32_t y = 0; y + portrait->size[Y] <= window->height; y++) {
        for (int32_t x = 0; x + portrait->size[X] <= window->width; x++) {
            const size_t corner = (size_t)y * picture->width + (size_t)x;
            if (!shows_at(portrait, picture->pixels + corner, backdrop->pixels + corner))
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
