/* What the two adapters of the whole lab's model share. */
#pragma once

#include "core/labs/common/ps2_models.h"
#include "core/model/board.h"

extern const char *const lab_state_names[];

/* As `skip` and `clocks_to_mark` of a model_t. */
void lab_skip(lab_t *lab, uint32_t clocks);
uint32_t lab_clocks_to_mark(const lab_t *lab);

/* The PLL locks after as many clocks as the stand-in for altpll does at 40 MHz. */
enum { CLOCKS_TO_LOCK = 38 };
