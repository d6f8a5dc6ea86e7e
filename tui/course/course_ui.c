#include "tui/course/course_ui.h"

#include <string.h>

#include "core/check/exercise.h"

void course_ui_notify(course_ui_t *ui, style_t style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(ui->notice);
    ui->notice = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ui->notice_style = style;
}

void course_ui_complain(course_ui_t *ui, const problem_t *problem)
{
    if (problem)
        course_ui_notify(ui, STYLE_BAD, "%s %s", problem->message,
                         problem->advice ? problem->advice : "");
}

void course_ui_note_unsaved(course_ui_t *ui, const problem_t *problem)
{
    if (!ui->has_warned)
        course_ui_complain(ui, problem);
    ui->has_warned |= problem != NULL;
}

void course_ui_add_hotspot(course_ui_t *ui, area_t area, int request, int argument)
{
    const hotspot_t hotspot = {area, request, argument};
    g_array_append_val(ui->hotspots, hotspot);
}

bool course_ui_shows_code(const course_ui_t *ui)
{
    return ui->tab != TAB_WAVES && ui->tab != TAB_PICTURE;
}

bool course_ui_is_asking(const course_ui_t *ui)
{
    return ui->step->prediction && (ui->answer == ANSWER_OPEN || ui->answer == ANSWER_WRONG);
}

bool course_ui_is_at_exercise(const course_ui_t *ui)
{
    return ui->watch && ui->step->exercise;
}

bool course_ui_has_passed(const course_ui_t *ui)
{
    return ui->watch &&
           course_step_has_passed(lesson_step(ui->lesson, ui->exercise_step), ui->progress);
}

int course_ui_hints_shown(const course_ui_t *ui)
{
    if (!course_ui_is_at_exercise(ui))
        return 0;
    const int count = progress_hints(ui->progress, ui->step->goal);
    return MIN(count, (int)ui->step->hints->len);
}

waves_t *course_ui_waves(course_ui_t *ui)
{
    if (course_ui_is_at_exercise(ui) && ui->watch->waves.trace)
        return &ui->watch->waves;
    return ui->scene.run ? &ui->scene.waves : NULL;
}

/* Not after a stage, which would give the rest away. */
static char *solution_path(const course_ui_t *ui)
{
    const exercise_t *exercise = code_tabs_exercise(ui);
    return exercise && progress_has_passed(ui->progress, exercise->name)
               ? exercise_solution(exercise, NULL)
               : NULL;
}

bool course_ui_has_tab(const course_ui_t *ui, tab_t tab)
{
    const result_t *result = course_ui_is_at_exercise(ui) ? exercise_watch_result(ui->watch) : NULL;
    g_autofree char *solution = tab == TAB_SOLUTION ? solution_path(ui) : NULL;
    const exercise_t *exercise = code_tabs_exercise(ui);
    const bool has_model =
        exercise && exercise->judge && exercise->judge->model && code_tabs_scene_part(ui);
    const bool has[TAB_COUNT] = {
        [TAB_WAVES] = true,
        [TAB_MODEL] = has_model,
        [TAB_YOURS] = exercise != NULL,
        [TAB_BOTH] = has_model,
        [TAB_PICTURE] = result && result->evidence.picture,
        [TAB_SOLUTION] = solution != NULL,
    };
    return has[tab];
}

bool course_ui_has_text(const course_ui_t *ui, text_kind_t text_kind)
{
    if (text_kind == TEXT_RESULT)
        return course_ui_is_at_exercise(ui) && ui->watch->report;
    if (text_kind == TEXT_SOLUTION)
        return ui->step->solution && course_ui_has_tab(ui, TAB_SOLUTION);
    return text_kind == TEXT_LESSON || course_ui_hints_shown(ui) > 0;
}

void course_ui_open_text(course_ui_t *ui, text_kind_t text_kind)
{
    ui->text_kind = text_kind;
    ui->scroll = 0;
}

void course_ui_open_tab(course_ui_t *ui, tab_t tab)
{
    code_view_t *view = &ui->code.view;
    if (ui->text_kind == TEXT_SOLUTION)
        course_ui_open_text(ui, course_ui_has_text(ui, TEXT_RESULT) ? TEXT_RESULT : TEXT_LESSON);
    ui->tab = tab;
    code_view_stop(view);
    if (tab == TAB_MODEL || tab == TAB_YOURS)
        view->front = tab == TAB_MODEL ? SIDE_MODEL : SIDE_YOURS;
    int64_t initial[SCENE_MAX_KNOBS];
    scene_initial_knobs(ui->scene.view->scene, initial);
    if (tab == TAB_MODEL && !ui->scene.view->code &&
        memcmp(initial, ui->scene.knobs, sizeof initial) != 0)
        course_ui_notify(ui, STYLE_PLAIN,
                         "The model gets this step's inputs, but no fault that the step shows.");
    if (tab == TAB_BOTH && course_ui_is_at_exercise(ui) && ui->watch->waves.trace)
        course_ui_notify(
            ui, STYLE_PLAIN,
            "Both have run from power-up, so they may have parted earlier. ! finds where.");
    if (tab != TAB_SOLUTION)
        return;
    g_autofree char *path = solution_path(ui);
    code_view_point_at(view, SIDE_SOLUTION, path, 0);
    code_view_look_for(view, SIDE_YOURS, NULL);
    view->front = SIDE_SOLUTION;
    if (course_ui_has_text(ui, TEXT_SOLUTION))
        course_ui_open_text(ui, TEXT_SOLUTION);
}

void course_ui_show_result(course_ui_t *ui)
{
    ui->is_running = false;
    course_ui_open_text(ui, TEXT_RESULT);
    code_tabs_point_at_work(ui);
    if (ui->watch->waves.trace)
        course_ui_open_tab(ui, TAB_WAVES);
    else if (course_ui_has_tab(ui, TAB_PICTURE))
        course_ui_open_tab(ui, TAB_PICTURE);
    else
        course_ui_open_tab(ui, exercise_watch_location(ui->watch).line ? TAB_YOURS : TAB_WAVES);
}

static void open_view(course_ui_t *ui, const step_view_t *view)
{
    scene_view_open(&ui->scene, view);
    ui->is_running = false;
    ui->tab = TAB_WAVES;
    code_tabs_point_at_work(ui);
    code_view_look_for(&ui->code.view, SIDE_MODEL, view->code);
    if (view->yours)
        code_view_look_for(&ui->code.view, SIDE_YOURS, view->yours);
    const tab_t tab = view->code ? TAB_MODEL : TAB_YOURS;
    if ((view->code || view->yours) && course_ui_has_tab(ui, tab)) {
        course_ui_open_tab(ui, tab);
        ui->scene.waves.selected = 0; /* only the first rows may fit */
    }
}

void course_ui_reveal(course_ui_t *ui, answer_t how)
{
    ui->answer = how;
    ui->scroll = SCROLL_TO_ANSWER;
    if (ui->step->sequel_moves)
        open_view(ui, &ui->step->sequel_view);
}

static void set_exercise(course_ui_t *ui)
{
    ui->exercise_step = lesson_exercise_ahead(ui->lesson, ui->step_index);
    const step_t *step = ui->exercise_step < 0 ? NULL : lesson_step(ui->lesson, ui->exercise_step);
    if (ui->watch && step && g_str_equal(ui->watch->exercise->name, step->exercise) &&
        g_strcmp0(ui->watch->stage, step->stage) == 0)
        return;
    code_tabs_close(ui);
    exercise_watch_free(ui->watch);
    g_autoptr(problem_t) problem = NULL;
    ui->watch = step ? exercise_watch_new(ui->workspace, step, &problem) : NULL;
    if (ui->step->exercise)
        course_ui_complain(ui, problem);
}

void course_ui_go_to(course_ui_t *ui, int lesson, int step)
{
    ui->lesson_index = lesson;
    ui->menu_lesson = lesson;
    ui->step_index = step;
    ui->lesson = ui->course->pdata[lesson];
    ui->step = lesson_step(ui->lesson, step);
    ui->answer = ANSWER_OPEN;
    ui->is_typing = false;
    ui->knob = 0;
    ui->pointer_x = -1;
    set_exercise(ui);
    open_view(ui, &ui->step->view);
    course_ui_open_text(ui, TEXT_LESSON);

    g_autoptr(problem_t) problem = NULL;
    progress_visit(ui->progress, ui->lesson->folder, ui->step->id,
                   ui->watch ? ui->watch->exercise->name : NULL, &problem);
    course_ui_note_unsaved(ui, problem);
}
