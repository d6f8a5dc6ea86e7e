/* What stands beside a lesson's text. Each tui/view/panes/NAME.c defines one, as NAME_pane, and a
 * step asks for it with `pane=NAME` or `pane=NAME:ARGUMENT`. */
#pragma once

#include "core/course/scene.h"
#include "core/draw/page.h"

typedef struct {
    scene_run_t *run;
    sim_time_t time;      /* the instant that every pane shows */
    const char *argument; /* or "" */
} moment_t;

typedef struct {
    const char *name;
    /* Draws the inside of the box, which is at least 32 by 9 cells, and returns the box's title
     * for the caller to free. */
    char *(*draw)(area_t area, const moment_t *moment);
    /* May be NULL. The name of the knob that a click on this cell of `area` turns, or NULL. */
    const char *(*knob_at)(area_t area, const moment_t *moment, int x, int y);
} pane_t;

#define ENTRY(name) extern const pane_t name##_pane;
#include "panes.list"
#undef ENTRY

const pane_t *pane_find(const char *name);

style_t pane_tone_style(tone_t tone);

page_t *pane_readings(area_t area, const moment_t *moment); /* set to fit the area, with margins */

/* Draws the scene's readings at the bottom of the area, and returns what is left above them. */
area_t pane_draw_readings(area_t area, const moment_t *moment);
