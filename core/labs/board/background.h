/* What each frame would show with no cursor on it. Three runs have the cursor parked in three
 * places, so at each pixel two of them show the background, even one that moves. */
#pragma once

#include "core/labs/board/board_check.h"
#include "core/labs/board/cursor_box.h"

enum { BACKDROP_RUNS = 3 };

typedef struct backdrop backdrop_t;

/* Takes over the snapshots, which have the same frame number on the monitor. */
backdrop_t *backdrop_new(exam_t *exam, const view_t *view,
                         bench_snapshot_t *const parked[BACKDROP_RUNS],
                         frame_t *const frames[BACKDROP_RUNS]);
void backdrop_free(backdrop_t *backdrop);

/* For that frame number or a later one; borrowed. It leaves the bench as it was. */
const picture_t *backdrop_for(backdrop_t *backdrop, uint64_t number);

/* The same as far as the runs have come, at no cost. For a later frame it may be out of date. */
const picture_t *backdrop_so_far(const backdrop_t *backdrop, uint64_t number);

/* False while a cursor that blinks is off. */
bool backdrop_has_cursor(backdrop_t *backdrop, uint64_t number);
