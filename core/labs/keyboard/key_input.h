/* Both ends of the `keyboard` part on a byte link: the keys, and a reader of its events. */
#pragma once

#include "core/labs/common/byte_link.h"

typedef struct {
    stroke_t stroke;
    sim_time_t time;
} key_event_t;

/* Key names with spaces between them: "+a" goes down, "-a" goes up, and "a" does both.
 * Returns the strokes that must come out as events, as stroke_t. */
GArray *key_input_strokes(const char *keys);
void key_input_strike(byte_link_t *link, const GArray *strokes);

stroke_t key_input_look(byte_link_t *link); /* the event that the outputs show now */

/* Takes events, each `delay` after it is ready, until the keyboard has nothing more to say or
 * `events` has `limit` of them. They are added as key_event_t. */
void key_input_read(byte_link_t *link, sim_time_t delay, guint limit, GArray *events);

/* "press a (1C)", "release up (E0 75)". The caller frees it. */
char *key_input_spell(stroke_t stroke);
