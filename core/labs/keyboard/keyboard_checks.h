/* The checks of `keyboard`. Each gives its results; those that return false leave nothing else
 * worth trying. */
#pragma once

#include "core/check/link_scenario.h"
#include "core/labs/keyboard/key_input.h"

/* events.c */
byte_link_t *keyboard_begin(story_t *story); /* and lets it say what it has to at power-up */
bool keyboard_check_handshake(story_t *story);
bool keyboard_check_codes(story_t *story);
void keyboard_check_mishaps(story_t *story);
void keyboard_check_slow_reader(story_t *story);

/* leds.c */
void keyboard_check_leds(story_t *story);
