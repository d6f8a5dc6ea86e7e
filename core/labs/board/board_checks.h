/* The areas of the whole board's check, in the order in which a fault's causes come. */
#pragma once

#include "core/labs/board/cursor_tracker.h"

void judge_pins(exam_t *exam);

/* On a started design. Without a frame, only the first four. */
void judge_lint(exam_t *exam);
void judge_starts(exam_t *exam);
void judge_signal(exam_t *exam);
bool judge_bus(exam_t *exam); /* false when the mouse cannot report */
void judge_clocks(exam_t *exam);
void judge_timing(exam_t *exam);
box_t judge_screen(exam_t *exam); /* the part of the raster that the cursor should cover */
void judge_backdrop(exam_t *exam, const picture_t *backdrop);
bool screen_is_lit(exam_t *exam);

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
