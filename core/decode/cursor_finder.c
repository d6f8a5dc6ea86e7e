#include "core/decode/cursor_finder.h"

enum { LARGEST_CURSOR = 128, BUCKET_BITS = 12 };

/* Colours that share a bucket count as one, which at worst loses the cursor for a frame. */
typedef struct {
    uint32_t pixels;
    bool is_new; /* somewhere; the box is around those places */
    int32_t left, right, top, bottom;
} colour_t;

static void include(colour_t *colour, int32_t x, int32_t y)
{
    if (!colour->is_new)
        *colour = (colour_t){colour->pixels, true, x, x, y, y};
    colour->left = MIN(colour->left, x);
    colour->right = MAX(colour->right, x);
    colour->bottom = y;
}

bool cursor_spot(const picture_t *picture, const picture_t *before, int32_t *x, int32_t *y)
{
    if (before && (before->width != picture->width || before->height != picture->height))
        before = NULL;
    g_autofree colour_t *colours = g_new0(colour_t, 1 << BUCKET_BITS);
    for (size_t row = 0, at = 0; row < picture->height; row++) {
        for (size_t column = 0; column < picture->width; column++, at++) {
            colour_t *colour = &colours[picture->pixels[at] * 0x9e3779b1U >> (32 - BUCKET_BITS)];
            colour->pixels++;
            if (!before || before->pixels[at] != picture->pixels[at])
                include(colour, (int32_t)column, (int32_t)row);
        }
    }
    const colour_t *rarest = NULL;
    for (const colour_t *colour = colours; colour < colours + (1 << BUCKET_BITS); colour++)
        if (colour->is_new && colour->right - colour->left < LARGEST_CURSOR &&
            colour->bottom - colour->top < LARGEST_CURSOR &&
            (!rarest || colour->pixels < rarest->pixels))
            rarest = colour;
    if (!rarest)
        return false;
    *x = (rarest->left + rarest->right + 1) / 2;
    *y = (rarest->top + rarest->bottom + 1) / 2;
    return true;
}
