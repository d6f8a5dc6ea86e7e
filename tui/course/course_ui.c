#include "tui/course/course_ui.h"

#include <string.h>

#include "core/base/files.h"
#include "core/course/catalogue.h"

void study_notify(study_t *study, style_t style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(study->notice);
    study->notice = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    study->notice_style = style;
}

void study_complain(study_t *study, const problem_t *problem)
{
    if (problem)
        study_notify(study, STYLE_BAD, "%s %s", problem->message,
                     problem->advice ? problem->advice : "");
}

void study_note_unsaved(study_t *study, const problem_t *problem)
{
    if (!study->has_warned)
        study_complain(study, problem);
    study->has_warned |= problem != NULL;
}

void study_add_hotspot(study_t *study, area_t area, int request, int argument)
{
    const hotspot_t hotspot = {area, request, argument};
    g_array_append_val(study->hotspots, hotspot);
}

bool study_shows_source(const study_t *study)
{
    return study->tab != TAB_WAVES && study->tab != TAB_PICTURE;
}

bool study_is_asking(const study_t *study)
{
    return study->step->prediction &&
           (study->answer == ANSWER_OPEN || study->answer == ANSWER_WRONG);
}

bool study_is_at_desk(const study_t *study)
{
    return study->desk && study->step->exercise;
}

bool study_has_passed(const study_t *study)
{
    return study->desk && progress_has_passed(study->progress, study->desk->exercise->name);
}

int study_hints_shown(const study_t *study)
{
    if (!study_is_at_desk(study))
        return 0;
    const int count = progress_hints(study->progress, study->step->exercise);
    return MIN(count, (int)study->step->hints->len);
}

waves_t *study_waves(study_t *study)
{
    if (study_is_at_desk(study) && study->desk->waves.trace)
        return &study->desk->waves;
    return study->stage.take ? &study->stage.waves : NULL;
}

static char *solution_path(const study_t *study)
{
    return study_has_passed(study) ? catalogue_solution(study->desk->exercise->name, NULL) : NULL;
}

bool study_has_tab(const study_t *study, tab_t tab)
{
    const result_t *result = study_is_at_desk(study) ? desk_result(study->desk) : NULL;
    g_autofree char *solution = tab == TAB_SOLUTION ? solution_path(study) : NULL;
    const bool has[TAB_COUNT] = {
        [TAB_WAVES] = true,
        [TAB_MODEL] = study->lesson->models[0] != NULL,
        [TAB_YOURS] = study->desk != NULL,
        [TAB_PICTURE] = result && result->evidence.picture,
        [TAB_SOLUTION] = solution != NULL,
    };
    return has[tab];
}

bool study_has_sheet(const study_t *study, sheet_t sheet)
{
    if (sheet == SHEET_RESULT)
        return study_is_at_desk(study) && study->desk->report;
    return sheet == SHEET_LESSON || study_hints_shown(study) > 0;
}

void study_open_sheet(study_t *study, sheet_t sheet)
{
    study->sheet = sheet;
    study->scroll = 0;
}

static void open_model(study_t *study)
{
    g_autofree char *path = files_data_path(study->lesson->models[study->model_index]);
    source_load(&study->source, path);
}

/* At the first line, in any of the lesson's files, that holds the view's `code`. */
static void open_model_at_code(study_t *study)
{
    study->tab = TAB_MODEL;
    for (int i = 0; study->lesson->models[i]; i++) {
        study->model_index = i;
        open_model(study);
        source_point_at(&study->source, source_find(&study->source, study->stage.view->code));
        if (study->source.marked)
            return;
    }
}

void study_open_tab(study_t *study, tab_t tab)
{
    study->tab = tab;
    int line = 0;
    g_autofree char *path = tab == TAB_YOURS      ? desk_place(study->desk, &line)
                            : tab == TAB_SOLUTION ? solution_path(study)
                                                  : NULL;
    if (path) {
        source_load(&study->source, path);
        source_point_at(&study->source, line ? line : source_find(&study->source, "architecture "));
        study->source.marked = line;
    } else if (tab == TAB_MODEL) {
        open_model(study);
    }
}

void study_show_result(study_t *study)
{
    const result_t *result = desk_result(study->desk);
    const problem_t *error = study->desk->report->error;
    study->is_running = false;
    study_open_sheet(study, SHEET_RESULT);
    if (study->desk->waves.trace)
        study_open_tab(study, TAB_WAVES);
    else if (study_has_tab(study, TAB_PICTURE))
        study_open_tab(study, TAB_PICTURE);
    else
        study_open_tab(study, (result  ? result->line
                               : error ? error->line
                                       : 0)
                                  ? TAB_YOURS
                                  : TAB_WAVES);
}

static void open_view(study_t *study, const view_t *view)
{
    stage_open(&study->stage, view);
    study->is_running = false;
    study->tab = TAB_WAVES;
    if (view->code && study_has_tab(study, TAB_MODEL))
        open_model_at_code(study);
}

void study_reveal(study_t *study, answer_t how)
{
    study->answer = how;
    study->scroll = SCROLL_TO_ANSWER;
    if (study->step->sequel_moves)
        open_view(study, &study->step->sequel_view);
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

static void set_desk(study_t *study)
{
    study->exercise_step = exercise_ahead(study->lesson, study->step_index);
    const char *exercise = study->exercise_step < 0
                               ? NULL
                               : lesson_step(study->lesson, study->exercise_step)->exercise;
    if (study->desk && g_strcmp0(study->desk->exercise->name, exercise) == 0)
        return;
    desk_free(study->desk);
    g_autoptr(problem_t) problem = NULL;
    study->desk = exercise ? desk_new(study->workspace, exercise, &problem) : NULL;
    if (study->step->exercise)
        study_complain(study, problem);
}

void study_go_to(study_t *study, int lesson, int step)
{
    study->lesson_index = lesson;
    study->menu_lesson = lesson;
    study->step_index = step;
    study->lesson = study->course->pdata[lesson];
    study->step = lesson_step(study->lesson, step);
    study->answer = ANSWER_OPEN;
    study->is_typing = false;
    study->knob = study->model_index = 0;
    study->pointer_x = -1;
    set_desk(study);
    open_view(study, &study->step->view);
    study_open_sheet(study, SHEET_LESSON);

    g_autoptr(problem_t) problem = NULL;
    progress_visit(study->progress, study->lesson->folder, study->step->id,
                   study->desk ? study->desk->exercise->name : NULL, &problem);
    study_note_unsaved(study, problem);
}
