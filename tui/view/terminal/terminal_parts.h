/* The parts of terminal.c. */
#pragma once

#include <stdbool.h>

#include "core/base/terminal_graphics.h"
#include "core/draw/canvas.h"
#include "tui/view/terminal.h"

/* display.c */
colours_t display_start(void);

/* `shown` is what the screen holds now, or NULL when that is not known. True when the
 * screen was cleared first. */
bool display_show(const canvas_t *canvas, const canvas_t *shown);

/* input.c */
void input_start(void);
event_t input_read(void);        /* EVENT_NONE when nothing is waiting */
graphics_t input_graphics(void); /* the best that the terminal has offered so far */

/* graphics_overlay.c */
/* Whether the picture that is up has moved or gone, so that the screen must be cleared. */
bool graphics_overlay_needs_clearing(void);

void graphics_overlay_show(bool screen_was_cleared);
void graphics_overlay_take_down(void);
