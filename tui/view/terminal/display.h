/* A canvas on the real screen, in the colours that the terminal has. */
#pragma once

#include "core/draw/canvas.h"

colours_t display_start(void);

/* `shown` is what the screen holds now, or NULL when that is not known. True when the
 * screen was cleared first. */
bool display_show(const canvas_t *canvas, const canvas_t *shown);
