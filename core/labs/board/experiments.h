/* What a person would try before giving a design up, and to find out why it fails. */
#pragma once

#include "core/labs/board/cursor_tracker.h"

/* Whether two different moves from `started` lead to different pictures. */
bool experiment_mouse_matters(exam_t *exam);
bool experiment_long_way_matters(exam_t *exam, int packets);

/* Each moves `started` on if that makes `helps` true, and says so in a note. */
bool experiment_with_controls(exam_t *exam, bool (*helps)(exam_t *exam), const char *what);
bool experiment_with_patience(exam_t *exam);
bool experiment_with_click(exam_t *exam);

/* Whether `helps` holds from the centre with one switch the other way, which a note then names. */
bool experiment_with_switches(tracker_t *tracker,
                              bool (*helps)(tracker_t *tracker, bench_snapshot_t *start),
                              const char *what);

/* Lets the mouse speak with each accent. If the design understands one, the result is given the
 * receiver's slip as its hint, and the line. `field` is NULL for a design that never sent F4. */
bool experiment_with_accents(exam_t *exam, const box_t *field, result_t *result);
