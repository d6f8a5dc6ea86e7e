/* Moves the cursor of a clamp design about, through its own ports. */
#pragma once

#include "core/bench/rig.h"
#include "core/check/checker.h"

#define ID_DRIVEN "pins.driven"
#define ID_RESET "cursor.reset"
#define ID_STILL "cursor.still"
#define ID_DIRECTION "cursor.direction"
#define ID_OFFSETS "cursor.offsets"
#define ID_LOW "cursor.left-top"
#define ID_HIGH "cursor.right-bottom"
#define ID_SQUARE "cursor.square"
#define ID_GENERICS "cursor.generics"
#define ID_BLANKING "video.blanking"
#define ID_BACKGROUND "video.background"
#define ID_BUTTONS "button.colour"

enum { AXIS_X, AXIS_Y, AXIS_COUNT };
enum { OFFSET_MIN = -256, OFFSET_MAX = 255 };

/* An axis's words and ports. */
typedef struct {
    const char *name, *offset_port, *position_port, *extent_generic;
    const char *low_edge, *high_edge;
    int sign; /* of a positive offset's effect */
} cursor_axis_t;

extern const cursor_axis_t cursor_axes[AXIS_COUNT];

typedef struct {
    int extent[AXIS_COUNT], size;
} cursor_screen_t;

char **cursor_generics(cursor_screen_t screen);

typedef struct {
    design_t *design;
    rig_t *rig;
    cursor_screen_t screen;
    uint32_t move_port, offset_ports[AXIS_COUNT], position_ports[AXIS_COUNT];

    /* The design's mistakes, which we play along with so that each costs one check only. */
    int sign[AXIS_COUNT];
    bool axes_are_swapped, ignores_strobe;
    int low[AXIS_COUNT], high[AXIS_COUNT]; /* how far single counts take it, within the screen */
} cursor_t;

cursor_t *cursor_new(design_t *design, cursor_screen_t screen); /* takes the design over */
void cursor_free(cursor_t *cursor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cursor_t, cursor_free)

static inline int cursor_max(const cursor_t *cursor, int axis)
{
    return cursor->screen.extent[axis] - cursor->screen.size;
}

void cursor_power_up(cursor_t *cursor); /* and resets */
void cursor_reset(cursor_t *cursor);
int cursor_position(cursor_t *cursor, int axis);

/* One strobe with these values on dx_i and dy_i, and time for the outputs to follow. */
void cursor_move(cursor_t *cursor, int dx, int dy);
int cursor_move_axis(cursor_t *cursor, int axis, int offset); /* returns the new position */

/* By small moves, after a reset if need be. False when the design does not get there. */
bool cursor_go_to(cursor_t *cursor, int axis, int position);

/* Powers up and goes there, which always takes the same number of clocks. */
bool cursor_start_at(cursor_t *cursor, const int position[AXIS_COUNT]);

/* The two halves of the check. `thorough` sweeps every case; without it, a sample.
 * The first returns whether the cursor can be steered. */
bool clamp_judge_motion(checker_t *checker, cursor_t *cursor, bool thorough);
void clamp_judge_paint(checker_t *checker, cursor_t *cursor, bool can_steer);

/* check_motion.c: Inside the motion checks: one move, and how it is shown. */
typedef struct {
    int axis, from, offset; /* `offset` is the value on the port */
    int wanted, got;
} move_t;

/* Fills in the values, the source line and the waveform of a move that went wrong. */
void motion_show(checker_t *checker, cursor_t *cursor, result_t *result, move_t move);

/* Every offset from the middle, how far the cursor gets, then every position with every offset. */
void motion_sweep(checker_t *checker, cursor_t *cursor, int axis, bool thorough);
