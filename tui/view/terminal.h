/* The terminal in full-screen mode: keys and the mouse in, a canvas out. There is one at a time.
 * It is put back as it was on every way out: closing, a signal, Ctrl-Z and a crash. */
#pragma once

#include "core/base/picture.h"
#include "core/draw/canvas.h"

enum { TERMINAL_MIN_WIDTH = 80, TERMINAL_MIN_HEIGHT = 24, TERMINAL_FOREVER = -1 };

/* A key is its Unicode character, or one of these. */
enum {
    PRESS_TAB = '\t',
    PRESS_ENTER = '\n',
    PRESS_ESCAPE = 0x1b,
    PRESS_BACKSPACE = 0x7f,
    PRESS_LEFT = 0x110000,
    PRESS_RIGHT,
    PRESS_UP,
    PRESS_DOWN,
    PRESS_SHIFT_LEFT,
    PRESS_SHIFT_RIGHT,
    PRESS_SHIFT_UP,
    PRESS_SHIFT_DOWN,
    PRESS_SHIFT_TAB,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
};

typedef enum {
    EVENT_NONE, /* the time ran out */
    EVENT_KEY,
    EVENT_MOTION,
    EVENT_BUTTON_DOWN,
    EVENT_BUTTON_UP,
    EVENT_WHEEL,
    EVENT_REDRAW, /* after a resize or Ctrl-Z */
    EVENT_QUIT,   /* Ctrl-C, SIGTERM, or the terminal is gone */
} event_kind_t;

typedef enum { POINTER_LEFT, POINTER_MIDDLE, POINTER_RIGHT, POINTER_NONE } pointer_button_t;

typedef struct {
    event_kind_t kind;
    uint32_t key;
    int x, y;                /* the mouse's cell, from 0 */
    pointer_button_t button; /* with motion: the one that is held */
    int wheel;               /* -1 up, 1 down */
} event_t;

bool terminal_is_present(void); /* on both standard input and output */
bool terminal_open(problem_t **problem);

/* After a signal, terminal_close ends the process by that signal. */
void terminal_close(void);

/* For another thread to call first, so that even its stack overflow restores the terminal. */
void terminal_guard_thread(void);

/* Motion with no button held is reported only on request. */
void terminal_track_motion(bool wanted);

event_t terminal_wait(int milliseconds); /* 0 only looks; TERMINAL_FOREVER */

/* A blank canvas of the terminal's size, to draw on and show. When the terminal is too small it
 * is NULL, and the user has been told what to do. */
canvas_t *terminal_canvas(void);
void terminal_show(void);

/* Asks whether it can show pictures at its own resolution; the answer comes as EVENT_REDRAW.
 * CURSORLAB_GRAPHICS=sixel, kitty or none answers in its place. */
void terminal_ask_for_graphics(void);
bool terminal_has_graphics(int *cell_width, int *cell_height); /* in pixels */

/* From the next terminal_show on, a copy of the picture lies over these blank cells. NULL: none. */
void terminal_overlay(const picture_t *picture, area_t cells);

/* Lends the terminal to a program, such as an editor, until it ends. */
bool terminal_run(const char *const *argv, int *status, problem_t **problem);
