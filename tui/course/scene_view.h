/* The scene of the present step: its take, its knobs and the instant that every pane shows. */
#pragma once

#include "core/course/lesson.h"
#include "tui/view/pane.h"
#include "tui/view/terminal.h"
#include "tui/view/waves.h"

typedef struct {
    const view_t *view;
    int64_t knobs[SCENE_MAX_KNOBS];
    take_t *take;       /* NULL after a problem */
    problem_t *problem; /* with the view or the scene, or NULL */
    waves_t waves;
    bool is_fed; /* gestures have lengthened the take */
    gesture_t gesture;
    bool has_gesture; /* that the scene has not had yet */
} stage_t;

/* Shows the view from its start. The last take is used again when it would be the same. */
void stage_open(stage_t *stage, const view_t *view);
void stage_clear(stage_t *stage);

/* Runs the scene again if `knobs` has changed, and keeps the instant and the zoom. */
void stage_update(stage_t *stage);

moment_t stage_moment(const stage_t *stage);

bool *stage_button(stage_t *stage, pointer_button_t button);
void stage_move_mouse(stage_t *stage, int dx, int dy);
void stage_press(stage_t *stage, bool *button, bool is_down); /* from stage_button */
void stage_feed(stage_t *stage);
