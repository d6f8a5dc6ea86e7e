/* What the finished lab puts on the screen, for the scenes that show it. */
#pragma once

#include "core/base/picture.h"
#include "core/model/clamp.h"

/* Fills the picture with the part of the screen that starts at `left`, `top`. */
void lab_picture_paint(picture_t *picture, const clamp_t *clamp, uint8_t buttons, uint32_t left,
                       uint32_t top);

clamp_t lab_picture_clamp(void); /* the model at power-up, on the lab's screen */
