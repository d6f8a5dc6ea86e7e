/* The stages of export_plan. */
#pragma once

#include "core/export/export.h"

/* pinout.c: fills `pins` with the design's own ports, or finds that it needs a wrapper. */
bool pinout_plan(export_t *export, const setup_t *setup, bool *needs_wrapper, problem_t **problem);
int pinout_find(const port_map_t *map, uint32_t port, uint32_t bit); /* the board's pin, or -1 */
const control_t *pinout_held(const port_map_t *map, uint32_t port, uint32_t bit); /* or NULL */
void pinout_add(export_t *export, const char *port, const board_pin_t *pin,
                signal_role_t direction);

/* clock_generation.c: adds the entities that take the place of the `swapped` parts. With
 * `*remakes_clock` it has added moved_board_clock too, which gives the design the clock of its own
 * board. */
bool clocks_plan(export_t *export, setup_t *setup, const GPtrArray *swapped, bool *remakes_clock,
                 problem_t **problem);

/* top_wrapper.c: adds a top entity with the board's pins around the design, and fills `pins`. */
bool wrapper_write(export_t *export, const setup_t *setup, bool remakes_clock, problem_t **problem);
