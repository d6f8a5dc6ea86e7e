/* A picture in memory, and its PNG file. */
#pragma once

#include <stdint.h>

#include "core/base/problem.h"

typedef struct {
    uint32_t width, height;
    uint32_t *pixels; /* 0xRRGGBB, row by row from the top */
} picture_t;

picture_t *picture_new(uint32_t width, uint32_t height); /* black */
picture_t *picture_copy(const picture_t *picture);
void picture_free(picture_t *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(picture_t, picture_free)

/* A colour of `bits` each of red, green and blue as 0xRRGGBB, so that all ones stay all ones. */
static inline uint32_t picture_widen(uint32_t colour, unsigned bits)
{
    const uint32_t most = (1U << bits) - 1;
    return (colour >> 2 * bits & most) * UINT8_MAX / most << 16 |
           (colour >> bits & most) * UINT8_MAX / most << 8 | (colour & most) * UINT8_MAX / most;
}

char *picture_hash(const picture_t *picture);  /* SHA-256 of the R, G, B bytes, in hex */
GBytes *picture_png(const picture_t *picture); /* NULL for an empty picture */
bool picture_write_png(const picture_t *picture, const char *path, problem_t **problem);
