/* The reference models as designs. Each is defined in core/bench/models/NAME.c. */
#pragma once

#include "core/engine/model/model.h"

extern const model_t sync_model;
extern const model_t pll_model;
extern const model_t tristate_model;
extern const model_t send_model;
extern const model_t receive_model;
extern const model_t packet_model;
extern const model_t clamp_model;
extern const model_t board_model;
extern const model_t keyboard_model;
extern const model_t ball_model;
extern const model_t controller_model;
extern const model_t pointer_model;
extern const model_t paint_model;
