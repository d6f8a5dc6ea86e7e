/* The clocks of a design that is written for a board that we do not have. */
#pragma once

#include "core/board/qsf.h"
#include "core/sim/signal.h"

/* The frequency in a name such as clk100M or clock_25, or 0. */
uint32_t oscillators_named_hz(const signal_t *port);

/* The frequency on bit `index` of an input (-1 for a plain one): by its pin on Terasic's older
 * boards, else by its name. 0 when neither tells. */
uint32_t oscillators_hz(const qsf_t *qsf, const signal_t *port, int index);
