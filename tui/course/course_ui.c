#include "tui/course/course_ui.h"

#include "core/base/files.h"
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

bool course_ui_shows_source(const course_ui_t *ui)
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
    return ui->watch && progress_has_passed(ui->progress, ui->watch->exercise->name);
}

int course_ui_hints_shown(const course_ui_t *ui)
{
    if (!course_ui_is_at_exercise(ui))
        return 0;
    const int count = progress_hints(ui->progress, ui->step->exercise);
    return MIN(count, (int)ui->step->hints->len);
}

waves_t *course_ui_waves(course_ui_t *ui)
{
    if (course_ui_is_at_exercise(ui) && ui->watch->waves.trace)
        return &ui->watch->waves;
    return ui->scene.run ? &ui->scene.waves : NULL;
}

static char *solution_path(const course_ui_t *ui)
{
    return course_ui_has_passed(ui) ? exercise_solution(ui->watch->exercise, NULL) : NULL;
}

bool course_ui_has_tab(const course_ui_t *ui, tab_t tab)
{
    const result_t *result = course_ui_is_at_exercise(ui) ? exercise_watch_result(ui->watch) : NULL;
    g_autofree char *solution = tab == TAB_SOLUTION ? solution_path(ui) : NULL;
    const bool has[TAB_COUNT] = {
        [TAB_WAVES] = true,
        [TAB_MODEL] = ui->lesson->models[0] != NULL,
        [TAB_YOURS] = ui->watch != NULL,
        [TAB_PICTURE] = result && result->evidence.picture,
        [TAB_SOLUTION] = solution != NULL,
    };
    return has[tab];
}

bool course_ui_has_text(const course_ui_t *ui, text_kind_t text_kind)
{
    if (text_kind == TEXT_RESULT)
        return course_ui_is_at_exercise(ui) && ui->watch->report;
    return text_kind == TEXT_LESSON || course_ui_hints_shown(ui) > 0;
}

void course_ui_open_text(course_ui_t *ui, text_kind_t text_kind)
{
    ui->text_kind = text_kind;
    ui->scroll = 0;
}

static void open_model(course_ui_t *ui)
{
    g_autofree char *path = files_data_path(ui->lesson->models[ui->model_index]);
    listing_load(&ui->source, path);
}

/* At the first line, in any of the lesson's files, that holds the view's `code`. */
static void open_model_at_code(course_ui_t *ui)
{
    ui->tab = TAB_MODEL;
    for (int i = 0; ui->lesson->models[i]; i++) {
        ui->model_index = i;
        open_model(ui);
        listing_point_at(&ui->source, listing_find(&ui->source, ui->scene.view->code));
        if (ui->source.marked)
            return;
    }
}

void course_ui_open_tab(course_ui_t *ui, tab_t tab)
{
    ui->tab = tab;
    int line = 0;
    g_autofree char *path = tab == TAB_SOLUTION ? solution_path(ui) : NULL;
    if (tab == TAB_YOURS)
        path = exercise_watch_place(ui->watch, &line);
    if (path) {
        listing_load(&ui->source, path);
        listing_point_at(&ui->source, line ? line : listing_find(&ui->source, "architecture "));
        ui->source.marked = line;
    } else if (tab == TAB_MODEL) {
        open_model(ui);
    }
}

void course_ui_show_result(course_ui_t *ui)
{
    ui->is_running = false;
    course_ui_open_text(ui, TEXT_RESULT);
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
    if (view->code && course_ui_has_tab(ui, TAB_MODEL))
        open_model_at_code(ui);
}

void course_ui_reveal(course_ui_t *ui, answer_t how)
{
    ui->answer = how;
    ui->scroll = SCROLL_TO_ANSWER;
    if (ui->step->sequel_moves)
        open_view(ui, &ui->step->sequel_view);
}

/* The exercise at or after the step, else the lesson's last. */
static int exercise_ahead(const lesson_t *lesson, int from)
{
    int found = -1;
    for (int i = 0; i < (int)lesson->steps->len && found < from; i++)
        if (lesson_step(lesson, i)->exercise)
            found = i;
    return found;
}

static void set_exercise(course_ui_t *ui)
{
    ui->exercise_step = exercise_ahead(ui->lesson, ui->step_index);
    const char *exercise =
        ui->exercise_step < 0 ? NULL : lesson_step(ui->lesson, ui->exercise_step)->exercise;
    if (ui->watch && g_strcmp0(ui->watch->exercise->name, exercise) == 0)
        return;
    exercise_watch_free(ui->watch);
    g_autoptr(problem_t) problem = NULL;
    ui->watch = exercise ? exercise_watch_new(ui->workspace, exercise, &problem) : NULL;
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
    ui->knob = ui->model_index = 0;
    ui->pointer_x = -1;
    set_exercise(ui);
    open_view(ui, &ui->step->view);
    course_ui_open_text(ui, TEXT_LESSON);

    g_autoptr(problem_t) problem = NULL;
    progress_visit(ui->progress, ui->lesson->folder, ui->step->id,
                   ui->watch ? ui->watch->exercise->name : NULL, &problem);
    course_ui_note_unsaved(ui, problem);
}
