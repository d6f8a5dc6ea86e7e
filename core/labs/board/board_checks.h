/* The areas of the whole board's check, in the order in which a fault's causes come. */
#pragma once

#include "core/labs/board/cursor_tracker.h"

void judge_pins(board_check_t *check);

/* On a started design. Without a frame, only the first four. */
void judge_lint(board_check_t *check);
void judge_starts(board_check_t *check);
void judge_signal(board_check_t *check);
bool judge_bus(board_check_t *check); /* false when the mouse cannot report */
void judge_clocks(board_check_t *check);
void judge_timing(board_check_t *check);
box_t judge_screen(board_check_t *check); /* the part of the raster that the cursor should cover */
void judge_bare_background(board_check_t *check, const picture_t *background);
bool screen_is_lit(board_check_t *check);

/* With a picture and a mouse. Each returns false when those after it cannot be tried. */
bool judge_cursor_found(tracker_t *tracker);
bool judge_movement(tracker_t *tracker);
void judge_contrast(tracker_t *tracker);
void judge_packets(tracker_t *tracker);
void judge_edges(tracker_t *tracker);
void judge_buttons(tracker_t *tracker);
void judge_drag(tracker_t *tracker);
void judge_recovery(tracker_t *tracker);

/* The same questions with no result, for experiments. */
bool cursor_is_found(tracker_t *tracker);
bool cursor_follows(tracker_t *tracker);
