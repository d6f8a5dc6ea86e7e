/* What stands beside a lesson's text. A step asks for one with `pane=NAME` or `pane=NAME:ARGUMENT`.
 * Each tui/view/panes/NAME_pane.c defines one for all scenes, and a scene may name its own. */
#pragma once

#include "core/course/scene.h"
#include "core/draw/page.h"

typedef struct {
    scene_run_t *run;
    sim_time_t time;      /* the instant that every pane shows */
    const char *argument; /* or "" */
} moment_t;

typedef struct pane {
    const char *name;
    /* Draws the inside of the box, which is at least 32 by 9 cells, and returns the box's title
     * for the caller to free. */
    char *(*draw)(area_t area, const moment_t *moment);
    /* May be NULL. The name of the knob that a click on this cell of `area` turns, or NULL. */
    const char *(*knob_at)(area_t area, const moment_t *moment, int x, int y);
} pane_t;

page_t *pane_readings(area_t area, const moment_t *moment); /* set to fit the area, with margins */

/* Draws the scene's readings at the bottom of the area, and returns what is left above them. */
area_t pane_draw_readings(area_t area, const moment_t *moment);
