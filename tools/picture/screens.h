/* The screens that tools/picture/capture prints, as coloured cells. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { DEFAULT_INK = 0xD8DEE4, DEFAULT_PAPER = 0x14181C };

typedef struct {
    gunichar glyph;
    uint32_t ink, paper;
    bool is_bold;
} captured_cell_t;

typedef struct {
    captured_cell_t *cells; /* row by row */
    double seconds;
} captured_screen_t;

GArray *screens_read(FILE *stream, int columns, int rows); /* as captured_screen_t */
