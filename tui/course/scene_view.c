#include "tui/course/scene_view.h"

#include <string.h>

#include "core/sim/trace_rows.h"

static bool take_is_current(const stage_t *stage)
{
    return stage->take && stage->take->scene == stage->view->scene &&
           memcmp(stage->take->knobs, stage->knobs, sizeof stage->knobs) == 0;
}

static void run_scene(stage_t *stage)
{
    take_free(stage->take);
    stage->take = take_new(stage->view->scene, stage->knobs, &stage->problem);
    stage->is_fed = stage->has_gesture = false;
    stage->gesture = (gesture_t){0};
}

static void show_rows(stage_t *stage)
{
    waves_clear(&stage->waves);
    if (!stage->take)
        return;
    waves_init(&stage->waves, stage->take->trace);
    g_ptr_array_set_size(stage->waves.rows, 0);
    g_auto(GStrv) names = g_strsplit(stage->view->rows ? stage->view->rows : "", ",", -1);
    for (char **name = names; *name; name++) {
        trace_row_t *row = row_find(stage->take->trace, *name, &stage->problem);
        if (row)
            g_ptr_array_add(stage->waves.rows, row);
    }
    stage->waves.selected = MAX(stage->waves.rows->len, 1) - 1;
}

void stage_open(stage_t *stage, const view_t *view)
{
    g_clear_pointer(&stage->problem, problem_free);
    stage->view = view;
    memcpy(stage->knobs, view->knobs, sizeof stage->knobs);
    if (!take_is_current(stage) || stage->is_fed)
        run_scene(stage);
    show_rows(stage);
    sim_time_t at = 0, span = 0;
    if (stage->take && take_time(stage->take, view->at ? view->at : "0", &at, &stage->problem) &&
        take_time(stage->take, view->span ? view->span : "end", &span, &stage->problem))
        waves_look_at(&stage->waves, at, span);
}

void stage_clear(stage_t *stage)
{
    waves_clear(&stage->waves);
    take_free(stage->take);
    problem_free(stage->problem);
    *stage = (stage_t){0};
}

static sim_time_t time_of(const stage_t *stage, const char *text)
{
    sim_time_t time = 0;
    if (stage->take)
        take_time(stage->take, text ? text : "0", &time, NULL);
    return time;
}

void stage_update(stage_t *stage)
{
    if (take_is_current(stage))
        return;
    const waves_t before = stage->waves;
    const sim_time_t old_anchor = time_of(stage, stage->view->at);
    const bool showed_all = !stage->take || before.span >= time_of(stage, "end");
    g_clear_pointer(&stage->problem, problem_free);
    run_scene(stage);
    show_rows(stage);
    if (!stage->take)
        return;
    /* A view that starts at a mark stays with it when the knob moves the mark. */
    const sim_time_t shift = time_of(stage, stage->view->at) - old_anchor;
    const sim_time_t span = showed_all ? time_of(stage, "end") : before.span;
    waves_look_at(&stage->waves, before.left + span / 2 + shift, span);
    waves_point_at(&stage->waves, before.cursor + shift);
    stage->waves.selected = MIN(before.selected, stage->waves.selected);
}

moment_t stage_moment(const stage_t *stage)
{
    const char *argument = stage->view->pane_argument;
    return (moment_t){stage->take, stage->waves.cursor, argument ? argument : ""};
}

bool *stage_button(stage_t *stage, pointer_button_t button)
{
    gesture_t *gesture = &stage->gesture;
    return button == POINTER_LEFT    ? &gesture->left
           : button == POINTER_RIGHT ? &gesture->right
                                     : &gesture->middle;
}

void stage_move_mouse(stage_t *stage, int dx, int dy)
{
    stage->gesture.dx += dx;
    stage->gesture.dy += dy;
    stage->has_gesture |= dx || dy;
}

void stage_press(stage_t *stage, bool *button, bool is_down)
{
    if (*button == is_down)
        return;
    *button = is_down;
    stage->has_gesture = true;
    stage_feed(stage); /* at once, or a quick click would be lost */
}

void stage_feed(stage_t *stage)
{
    if (!stage->has_gesture || !stage->take || !stage->take->scene->feed)
        return;
    const sim_time_t time = stage->take->scene->feed(stage->take, stage->gesture);
    stage->gesture.dx = stage->gesture.dy = 0;
    stage->has_gesture = false;
    stage->is_fed = true;
    waves_look_at(&stage->waves, time,
                  stage->view->span ? time_of(stage, stage->view->span) : stage->waves.span);
}
