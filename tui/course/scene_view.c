/* The scene of the present step: its run, its knobs and the instant that every pane shows. */
#include "tui/course/course_ui.h"

#include <string.h>

#define ENTRY(name) extern const pane_t name##_pane;
#include "panes.list"
#undef ENTRY

#define ENTRY(name) &name##_pane,
static const pane_t *const common_panes[] = {
#include "panes.list"
};
#undef ENTRY

const pane_t *scene_view_pane(const scene_view_t *scene)
{
    const pane_t *own = scene->view->scene->pane;
    if (own && g_strcmp0(own->name, scene->view->pane) == 0)
        return own;
    for (size_t i = 0; i < G_N_ELEMENTS(common_panes); i++)
        if (g_strcmp0(common_panes[i]->name, scene->view->pane) == 0)
            return common_panes[i];
    return NULL;
}

static bool run_is_current(const scene_view_t *scene)
{
    return scene->run && scene->run->scene == scene->view->scene &&
           memcmp(scene->run->knobs, scene->knobs, sizeof scene->knobs) == 0;
}

static void run_scene(scene_view_t *scene)
{
    scene_run_free(scene->run);
    scene->run = scene_run_new(scene->view->scene, scene->knobs, &scene->problem);
    scene->run_count++;
    scene->is_fed = scene->has_gesture = false;
    scene->gesture = (gesture_t){0};
}

static void show_rows(scene_view_t *scene)
{
    waves_clear(&scene->waves);
    if (!scene->run)
        return;
    waves_init(&scene->waves, scene->run->trace);
    g_ptr_array_set_size(scene->waves.rows, 0);
    g_auto(GStrv) names = g_strsplit(scene->view->rows ? scene->view->rows : "", ",", -1);
    for (char **name = names; *name; name++) {
        trace_row_t *row = row_find(scene->run->trace, *name, &scene->problem);
        if (row)
            g_ptr_array_add(scene->waves.rows, row);
    }
    scene->waves.selected = MAX(scene->waves.rows->len, 1) - 1;
}

void scene_view_open(scene_view_t *scene, const step_view_t *view)
{
    g_clear_pointer(&scene->problem, problem_free);
    scene->view = view;
    memcpy(scene->knobs, view->knobs, sizeof scene->knobs);
    if (!run_is_current(scene) || scene->is_fed)
        run_scene(scene);
    show_rows(scene);
    sim_time_t at = 0, span = 0;
    if (scene->run &&
        scene_parse_time(scene->run, view->at ? view->at : "0", &at, &scene->problem) &&
        scene_parse_time(scene->run, view->span ? view->span : "end", &span, &scene->problem))
        waves_look_at(&scene->waves, at, span);
}

void scene_view_clear(scene_view_t *scene)
{
    waves_clear(&scene->waves);
    scene_run_free(scene->run);
    problem_free(scene->problem);
    *scene = (scene_view_t){0};
}

static sim_time_t time_of(const scene_view_t *scene, const char *text)
{
    sim_time_t time = 0;
    if (scene->run)
        scene_parse_time(scene->run, text ? text : "0", &time, NULL);
    return time;
}

void scene_view_update(scene_view_t *scene)
{
    if (run_is_current(scene))
        return;
    const waves_t before = scene->waves;
    const sim_time_t old_anchor = time_of(scene, scene->view->at);
    const bool showed_all = !scene->run || before.span >= time_of(scene, "end");
    g_clear_pointer(&scene->problem, problem_free);
    run_scene(scene);
    show_rows(scene);
    if (!scene->run)
        return;
    /* A view that starts at a mark stays with it when the knob moves the mark. */
    const sim_time_t shift = time_of(scene, scene->view->at) - old_anchor;
    const sim_time_t span = showed_all ? time_of(scene, "end") : before.span;
    waves_look_at(&scene->waves, before.left + span / 2 + shift, span);
    waves_point_at(&scene->waves, before.cursor + shift);
    scene->waves.selected = MIN(before.selected, scene->waves.selected);
}

moment_t scene_view_moment(const scene_view_t *scene)
{
    const char *argument = scene->view->pane_argument;
    return (moment_t){scene->run, scene->waves.cursor, argument ? argument : ""};
}

bool *scene_view_button(scene_view_t *scene, pointer_button_t button)
{
    gesture_t *gesture = &scene->gesture;
    if (button == POINTER_LEFT)
        return &gesture->left;
    return button == POINTER_RIGHT ? &gesture->right : &gesture->middle;
}

void scene_view_move_mouse(scene_view_t *scene, int dx, int dy)
{
    scene->gesture.dx += dx;
    scene->gesture.dy += dy;
    scene->has_gesture |= dx || dy;
}

void scene_view_press(scene_view_t *scene, bool *button, bool is_down)
{
    if (*button == is_down)
        return;
    *button = is_down;
    scene->has_gesture = true;
    scene_view_feed(scene); /* at once, or a quick click would be lost */
}

void scene_view_feed(scene_view_t *scene)
{
    if (!scene->has_gesture || !scene->run || !scene->run->scene->feed)
        return;
    const sim_time_t time = scene->run->scene->feed(scene->run, scene->gesture);
    scene->gesture.dx = scene->gesture.dy = 0;
    scene->has_gesture = false;
    scene->is_fed = true;
    waves_look_at(&scene->waves, time,
                  scene->view->span ? time_of(scene, scene->view->span) : scene->waves.span);
}
