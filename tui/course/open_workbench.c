/* From the course into the workbench. */
#include "tui/course/course_ui.h"
#include "tui/workbench/workbench.h"

static void open_scene(course_ui_t *ui)
{
    const scene_view_t *scene = &ui->scene;
    const waves_t *waves = &scene->waves;
    const trace_t *trace = scene->run->trace;
    g_autoptr(replay_t) replay = replay_of_trace(trace);
    focus_t focus = {.time = waves->cursor, .span = waves->span};
    const GPtrArray *rows = waves->rows->len > 0 ? waves->rows : trace->rows;
    for (guint i = 0, place = 0; i < rows->len; i++) {
        g_ptr_array_find(trace->rows, rows->pdata[i], &place);
        replay_choose(replay, replay->trace->rows->pdata[place]);
        focus.row = i == waves->selected ? replay->trace->rows->pdata[place] : focus.row;
    }
    const bool shows_screen = g_strcmp0(scene->view->pane, "screen") == 0;
    workbench_run(
        &(workbench_subject_t){.title = ui->step->title,
                               .replay = replay,
                               .focus = focus,
                               .run = scene->run,
                               .argument = shows_screen ? scene_view_moment(scene).argument : "",
                               .leaving = "lesson"});
}

void course_ui_open_workbench(course_ui_t *ui)
{
    const result_t *result = course_ui_is_at_exercise(ui) ? exercise_watch_result(ui->watch) : NULL;
    g_autoptr(problem_t) problem = NULL;
    ui->is_running = false;
    if (finding_can_be_opened(result))
        workbench_run_finding(ui->watch->report, result, "lesson", &problem);
    else if (ui->scene.run && ui->scene.run->trace->rows->len > 0)
        open_scene(ui);
    course_ui_complain(ui, problem);
}
