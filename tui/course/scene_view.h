/* The scene of the present step: its run, its knobs and the instant that every pane shows. */
#pragma once

#include "core/course/lesson.h"
#include "core/course/pane.h"
#include "tui/view/terminal.h"
#include "tui/view/waves.h"

typedef struct {
    const step_view_t *view;
    int64_t knobs[SCENE_MAX_KNOBS];
    scene_run_t *run;   /* NULL after a problem */
    problem_t *problem; /* with the view or the scene, or NULL */
    waves_t waves;
    bool is_fed; /* gestures have lengthened the run */
    gesture_t gesture;
    bool has_gesture; /* that the scene has not had yet */
} scene_view_t;

/* Shows the view from its start. The last run is used again when it would be the same. */
void scene_view_open(scene_view_t *scene, const step_view_t *view);
void scene_view_clear(scene_view_t *scene);

/* Runs the scene again if `knobs` has changed, and keeps the instant and the zoom. */
void scene_view_update(scene_view_t *scene);

const pane_t *scene_view_pane(const scene_view_t *scene); /* the one that the view names, or NULL */
moment_t scene_view_moment(const scene_view_t *scene);

bool *scene_view_button(scene_view_t *scene, pointer_button_t button);
void scene_view_move_mouse(scene_view_t *scene, int dx, int dy);
void scene_view_press(scene_view_t *scene, bool *button, bool is_down); /* from scene_view_button */
void scene_view_feed(scene_view_t *scene);
