#include "core/labs/common/lab_picture.h"

#include "core/decode/video_mode.h"

enum { CURSOR_SIZE = 16 };

void lab_picture_paint(picture_t *picture, const clamp_t *clamp, uint8_t buttons, uint32_t left,
                       uint32_t top)
{
    uint32_t *pixel = picture->pixels;
    for (uint32_t y = top; y < top + picture->height; y++)
        for (uint32_t x = left; x < left + picture->width; x++)
            *pixel++ = clamp_colour(clamp, (uint16_t)x, (uint16_t)y, true, buttons);
}

clamp_t lab_picture_clamp(void)
{
    clamp_t clamp;
    clamp_init(&clamp, video_mode_default()->h.visible, video_mode_default()->v.visible,
               CURSOR_SIZE);
    return clamp;
}
