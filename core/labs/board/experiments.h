/* What a person would try before giving a design up, and to find out why it fails. */
#pragma once

#include "core/labs/board/cursor_tracker.h"

/* Whether two different moves from `started` lead to different pictures. */
bool experiment_mouse_matters(board_check_t *check);
bool experiment_long_way_matters(board_check_t *check, int packets);

/* Each moves `started` on if that makes `helps` true, and says so in a note. */
bool experiment_with_controls(board_check_t *check, bool (*helps)(board_check_t *check),
                              const char *what);
bool experiment_with_patience(board_check_t *check);
bool experiment_with_click(board_check_t *check);

/* Whether `helps` holds from the centre with one switch the other way, which a note then names. */
bool experiment_with_switches(tracker_t *tracker,
                              bool (*helps)(tracker_t *tracker, bench_snapshot_t *start),
                              const char *what);

/* Lets the mouse speak with each wrong framing. If the design understands one, the result is given
 * the receiver's mistake as its hint, and the line. `field` is NULL for a design that never sent
 * F4. */
bool experiment_with_framings(board_check_t *check, const box_t *field, result_t *result);
