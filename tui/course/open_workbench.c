/* From the course into the workbench. */
#include "tui/course/course_ui.h"
#include "tui/workbench/workbench.h"

static void open_scene(study_t *study)
{
    const stage_t *stage = &study->stage;
    const waves_t *waves = &stage->waves;
    const trace_t *trace = stage->take->trace;
    g_autoptr(replay_t) replay = replay_of_trace(trace);
    focus_t focus = {.time = waves->cursor, .span = waves->span};
    const GPtrArray *rows = waves->rows->len > 0 ? waves->rows : trace->rows;
    for (guint i = 0, place = 0; i < rows->len; i++) {
        g_ptr_array_find(trace->rows, rows->pdata[i], &place);
        replay_choose(replay, replay->trace->rows->pdata[place]);
        focus.row = i == waves->selected ? replay->trace->rows->pdata[place] : focus.row;
    }
    const bool shows_screen = g_strcmp0(stage->view->pane, "screen") == 0;
    workbench_run(
        &(workbench_subject_t){.title = study->step->title,
                               .replay = replay,
                               .focus = focus,
                               .take = stage->take,
                               .argument = shows_screen ? stage_moment(stage).argument : "",
                               .leaving = "lesson"});
}

void study_open_workbench(study_t *study)
{
    const result_t *result = study_is_at_desk(study) ? desk_result(study->desk) : NULL;
    g_autoptr(problem_t) problem = NULL;
    study->is_running = false;
    if (finding_can_be_opened(result))
        workbench_run_finding(study->desk->report, result, "lesson", &problem);
    else if (study->stage.take)
        open_scene(study);
    study_complain(study, problem);
}
