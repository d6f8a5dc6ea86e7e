/* The checks of `keyboard`. Each gives its results; those that return false leave nothing else
 * worth trying. */
#pragma once

#include "core/labs/common/scenario.h"
#include "core/labs/keyboard/key_input.h"

/* events.c */
byte_link_t *keyboard_begin(scenario_t *scenario); /* and lets it say what it has to at power-up */
bool keyboard_check_handshake(scenario_t *scenario);
bool keyboard_check_codes(scenario_t *scenario);
void keyboard_check_mishaps(scenario_t *scenario);
void keyboard_check_slow_reader(scenario_t *scenario);

/* check_leds.c */
void keyboard_check_leds(scenario_t *scenario);
