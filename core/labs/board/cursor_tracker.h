/* A hand on the mouse and an eye on the screen. */
#pragma once

#include "core/labs/board/board_check.h"
#include "core/labs/board/cursor_box.h"

/* background.c */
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

#define TRACKER_PACKET_TIME (5 * SIM_MS) /* at most, in whole ticks */
#define TRACKER_BLINK_PATIENCE (1200 * SIM_MS)

enum { TRACKER_AMPLE_ROOM = 150, TRACKER_PLACES = 4 };

/* How one axis of the screen answers the mouse. */
typedef struct {
    int mouse_axis;
    int sign;    /* of the counts that move the cursor right, or down */
    double gain; /* pixels a count */
} response_t;

typedef struct {
    board_check_t *check;
    box_t field;        /* what the cursor should cover */
    search_area_t view; /* the screen and a little around it */
    frame_t *seen;      /* at the latest look, or NULL */

    frame_t *glanced; /* at the latest glance, or NULL */
    cursor_box_t at_glance;

    /* From the search for the cursor. */
    background_t *background;
    bench_snapshot_t *centre; /* with the cursor away from the edges */
    cursor_box_t at_centre;
    int32_t size[AXES];
    cursor_template_t *cursor_template; /* or NULL */
    bool has_company;  /* more than the cursor has been seen to change with the mouse */
    bool was_confused; /* and at some look the two could not be told apart */

    /* From the packet checks, so that a fault which has been reported spoils no later check. */
    double likely_gain; /* from the first move; only for ending a look early */
    response_t responses[AXES];
    int32_t longest_move;
    int32_t cell[AXES];  /* of a cursor that snaps to a grid; else 0 */
    bool needs_straight; /* it follows only one axis of a packet */
    bool needs_pauses;   /* it loses packets that come quickly */
    bool needs_flush;    /* it acts on a packet only when the next one comes */
} tracker_t;

tracker_t *tracker_new(board_check_t *check, box_t field);
void tracker_free(tracker_t *tracker);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(tracker_t, tracker_free)

mouse_t *tracker_mouse(const tracker_t *tracker);
void tracker_recentre(tracker_t *tracker);

/* Each sends one packet, and returns when it is through. */
void tracker_send(tracker_t *tracker, int32_t dx, int32_t dy);
void tracker_drag(tracker_t *tracker, int32_t dx, int32_t dy, uint8_t buttons);
void tracker_press(tracker_t *tracker, uint8_t buttons);
void tracker_push(tracker_t *tracker, const int32_t counts[AXES]); /* to the right, and down */

/* The same for a long way, in packets of at most `longest` counts. */
void tracker_push_far(tracker_t *tracker, const int32_t counts[AXES], int32_t longest);

void tracker_deliver(tracker_t *tracker); /* whatever the mouse has to say */

/* The second whole frame from now, since a design may move its cursor once a frame. */
frame_t *tracker_settle(tracker_t *tracker);
cursor_box_t tracker_look(tracker_t *tracker);

/* A look that ends early, at a frame with the whole cursor so far right of `from`, and down. */
cursor_box_t tracker_look_for(tracker_t *tracker, const cursor_box_t *from,
                              const int32_t counts[AXES]);
cursor_box_t tracker_look_at(tracker_t *tracker, const cursor_box_t *from,
                             const double pixels[AXES]);

/* The frame that is being drawn. It may be behind the mouse, or have the cursor in mid-move, so it
 * is a reason to look and never a finding. */
cursor_box_t tracker_glance(tracker_t *tracker);

/* For the frame that was seen last, going by a picture of that number with the cursor on it. */
const picture_t *tracker_background(tracker_t *tracker, const picture_t *picture);

cursor_box_t tracker_find(tracker_t *tracker, const picture_t *picture,
                          const picture_t *background);

/* Whether it reaches over most of the screen along that axis. */
bool tracker_spans(const tracker_t *tracker, const cursor_box_t *cursor_box, int axis);

/* Once it can be steered: moves `centre` to the middle of the screen, if it lacks room. */
void tracker_make_room(tracker_t *tracker);

/* Takes it from the centre to one of a few places that lie all over the screen. */
void tracker_go_to(tracker_t *tracker, int place);

int32_t tracker_room(const tracker_t *tracker,
                     const cursor_box_t *cursor_box); /* to the nearest edge */

/* By how much a cursor that is partly lost in the background, or snaps to a grid, may seem to be
 * elsewhere. */
int32_t tracker_blur(const tracker_t *tracker, const cursor_box_t *a, const cursor_box_t *b,
                     int axis);

int tracker_roomier_side(const tracker_t *tracker, int axis); /* from the centre: 1 or -1 */

/* Gives the result the frame that was seen last. If a signal is found to hold the cursor's position
 * on that axis, it gets the line of this kind behind it, else its sum. It moves the mouse.
 * A finding that may rest on a confused look ends the check with no verdict. */
void tracker_blame(tracker_t *tracker, result_t *result, int axis, origin_query_t origin);

/* Gives the report its failed move, if this is the first failure to have one. The travels are in
 * pixels right and down, and `seen` is NULL for a cursor that vanished. */
void tracker_record_move(tracker_t *tracker, const result_t *result, const cursor_box_t *from,
                         const int32_t expected[AXES], const int32_t seen[AXES]);

/* The same for a cursor that was sent so many counts. */
void tracker_record_sighting(tracker_t *tracker, const result_t *result, const cursor_box_t *from,
                             const int32_t counts[AXES], const cursor_box_t *seen);

/* edge_probe.c */
enum {
    EDGE_PROBE_STEP_BACK = 24, /* counts */
    EDGE_PROBE_PIPELINE_SLACK = 4,
};

typedef enum { FINE, CLIPPED, FALLS_SHORT, STICKS, JUMPS, VANISHES, SPILLS } edge_fault_t;

/* One probe to an edge or a corner. An axis whose side is 0 is left alone. */
typedef struct {
    tracker_t *tracker;
    int sides[AXES];
    cursor_box_t at, before; /* at the latest look, and the one before it */
    int32_t least_gap[AXES]; /* less what is missing of the cursor, so it can be negative */

    bool was_taken_back;

    edge_fault_t fault; /* the gravest */
    int axis;
    const char *when;
    int32_t step; /* the counts a packet that led to it, unless they were the most; else 0 */
    int32_t gap;
    cursor_box_t before_fault, at_fault;
    bool left_a_line; /* of a cross-hair whose other line has gone */
    frame_t *frame;
    bench_snapshot_t *snapshot;
} edge_probe_t;

edge_probe_t edge_probe_run(tracker_t *tracker, int x_side, int y_side);

/* Only the first fast move of such a probe. True when the cursor is still there after it. */
bool edge_probe_briefly(tracker_t *tracker, int x_side, int y_side);

void edge_probe_clear(edge_probe_t *probe);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(edge_probe_t, edge_probe_clear)

bool edge_probe_has_reached(const edge_probe_t *probe, int axis);
