/* What each frame would show with no cursor on it. Three runs have the cursor parked in three
 * places, so at each pixel two of them show the background, even one that moves. */
#pragma once

#include "core/labs/board/board_check.h"
#include "core/labs/board/cursor_box.h"

enum { BACKGROUND_RUNS = 3 };

typedef struct background background_t;

/* Takes over the snapshots, which have the same frame number on the monitor. */
background_t *background_new(board_check_t *check, const search_area_t *view,
                             bench_snapshot_t *const parked[BACKGROUND_RUNS],
                             frame_t *const frames[BACKGROUND_RUNS]);
void background_free(background_t *background);

/* For that frame number or a later one; borrowed. It leaves the bench as it was. */
const picture_t *background_for(background_t *background, uint64_t number);

/* The same as far as the runs have come, at no cost. For a later frame it may be out of date. */
const picture_t *background_so_far(const background_t *background, uint64_t number);

/* False while a cursor that blinks is off. */
bool background_has_cursor(background_t *background, uint64_t number);
