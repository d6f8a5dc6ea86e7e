#include "tui/course/requests.h"

#include "core/sim/trace_rows.h"
#include "tui/course/menu.h"
#include "tui/editor.h"

enum { NUDGE_COUNTS = 10, SLIDES_PER_VIEW = 10, LINES_KEPT = 2 };

static void scroll_sheet(study_t *study, int direction)
{
    study->scroll += direction * MAX(study->sheet_area.height - LINES_KEPT, 1);
}

/* Nothing is passed over unseen: first the rest of the text, then the answer, then the next step.
 */
static void go_next(study_t *study, G_GNUC_UNUSED int argument)
{
    if (study->sheet_has_more && study->sheet == SHEET_LESSON) {
        scroll_sheet(study, 1);
    } else if (study_is_asking(study)) {
        study_reveal(study, ANSWER_SHOWN);
    } else if (study->step_index + 1 < (int)study->lesson->steps->len) {
        study_go_to(study, study->lesson_index, study->step_index + 1);
    } else if (study->lesson_index + 1 < (int)study->course->len) {
        study_go_to(study, study->lesson_index + 1, 0);
    } else {
        menu_open(study);
        study_notify(study, STYLE_GOOD, "That was the last step of the course.");
    }
}

static void go_back(study_t *study, G_GNUC_UNUSED int argument)
{
    if (study->step_index > 0) {
        study_go_to(study, study->lesson_index, study->step_index - 1);
    } else if (study->lesson_index > 0) {
        const lesson_t *before = study->course->pdata[study->lesson_index - 1];
        study_go_to(study, study->lesson_index - 1, (int)before->steps->len - 1);
    }
}

static void open_menu(study_t *study, G_GNUC_UNUSED int argument)
{
    menu_open(study);
}

static void restart(study_t *study, G_GNUC_UNUSED int argument)
{
    study_go_to(study, study->lesson_index, study->step_index);
}

static void scroll(study_t *study, int direction)
{
    const bool sheet_can = direction > 0 ? study->sheet_has_more : study->scroll > 0;
    if (sheet_can || study->tab == TAB_WAVES)
        scroll_sheet(study, direction);
    else
        study->source.top += direction * MAX(study->lower_area.height - LINES_KEPT, 1);
}

static void start_typing(study_t *study, G_GNUC_UNUSED int argument)
{
    const step_t *step = study->step;
    const bool has_number =
        step->knob_count && !step->view.scene->knobs[step->knobs[study->knob]].choices;
    study->is_typing = study_is_asking(study) || has_number;
    study->entry[0] = '\0';
    if (study_is_asking(study))
        study->scroll = SCROLL_TO_ANSWER;
}

static void turn_knob(study_t *study, int place)
{
    const int knob = abs(place) - 1;
    if (knob < 0 || knob >= study->step->knob_count)
        return;
    study->knob = knob;
    const int index = study->step->knobs[study->knob];
    int64_t *value = &study->stage.knobs[index];
    *value = knob_turn(&study->step->view.scene->knobs[index], *value, place > 0 ? 1 : -1);
}

stride_t request_stride(study_t *study, int index)
{
    const waves_t *waves = study_waves(study);
    if (!waves || waves == &study->stage.waves)
        return waves ? study->stage.take->strides[index] : (stride_t){0};
    if (index > 0)
        return (stride_t){0};
    /* A check's evidence has its own clock, which is the step while it can be seen. */
    const sim_time_t period = waves->clock, column = (sim_time_t)waves->grid.step;
    return period && period >= column / 2 ? (stride_t){"clock", period, NULL}
                                          : (stride_t){"move", column, NULL};
}

static void take_stride(study_t *study, int place)
{
    const stride_t stride = request_stride(study, ABS(place) - 1);
    const int direction = place > 0 ? 1 : -1;
    waves_t *waves = study_waves(study);
    if (!stride.name) {
        if (waves && ABS(place) == 2)
            waves_select(waves, direction);
        return;
    }
    const trace_row_t *row = stride.row ? row_find(waves->trace, stride.row, NULL) : NULL;
    const sim_time_t time = row ? row_next_edge(row, waves->cursor, direction)
                                : waves->cursor + direction * stride.duration;
    if (time >= waves->trace->start && time <= waves->trace->end)
        waves_move_to(waves, time);
    else
        study_notify(study, STYLE_PLAIN, "The recording has no %s %s.",
                     direction > 0 ? "later" : "earlier", stride.name);
}

static void slide(study_t *study, int direction)
{
    waves_t *waves = study_waves(study);
    waves_move_to(waves, waves->cursor + direction * waves->span / SLIDES_PER_VIEW);
}

static void go_to_edge(study_t *study, int direction)
{
    waves_to_edge(study_waves(study), direction);
}

static void select_row(study_t *study, int direction)
{
    waves_select(study_waves(study), direction);
}

static void go_to_end(study_t *study, int direction)
{
    waves_t *waves = study_waves(study);
    waves_move_to(waves, direction > 0 ? waves->trace->end : waves->trace->start);
}

static void zoom(study_t *study, int direction)
{
    if (direction)
        waves_zoom(study_waves(study), direction);
    else
        waves_fit(study_waves(study));
}

static void toggle_run(study_t *study, G_GNUC_UNUSED int argument)
{
    const waves_t *waves = study_waves(study);
    study->is_running = !study->is_running;
    if (study->is_running && waves->cursor >= waves->trace->end)
        go_to_end(study, -1);
}

static void nudge_x(study_t *study, int direction)
{
    stage_move_mouse(&study->stage, direction * NUDGE_COUNTS, 0);
}

static void nudge_y(study_t *study, int direction)
{
    stage_move_mouse(&study->stage, 0, direction * NUDGE_COUNTS);
}

static void toggle_button(study_t *study, int which)
{
    bool *button = stage_button(&study->stage, which);
    stage_press(&study->stage, button, !*button);
}

static void open_tab(study_t *study, int tab)
{
    study_open_tab(study, tab);
}

/* Each of the model's files is a stop of its own. */
static void next_tab(study_t *study, int direction)
{
    const int models = (int)g_strv_length(study->lesson->models);
    const int model = study->model_index + direction;
    if (study->tab == TAB_MODEL && model >= 0 && model < models) {
        study->model_index = model;
        study_open_tab(study, TAB_MODEL);
        return;
    }
    tab_t tab = study->tab;
    do
        tab = (tab + TAB_COUNT + direction) % TAB_COUNT;
    while (!study_has_tab(study, tab));
    study->model_index = direction > 0 ? 0 : MAX(models - 1, 0);
    study_open_tab(study, tab);
}

static void scroll_source(study_t *study, int lines)
{
    study->source.top += lines;
}

static void shift_source(study_t *study, int columns)
{
    study->source.left += columns;
}

static void go_to_desk(study_t *study)
{
    if (!study_is_at_desk(study))
        study_go_to(study, study->lesson_index, study->exercise_step);
}

static void edit(study_t *study, G_GNUC_UNUSED int argument)
{
    go_to_desk(study);
    int line = 0;
    g_autofree char *path = desk_place(study->desk, &line);
    g_autoptr(problem_t) problem = NULL;
    editor_open(path, line, &problem);
    study_complain(study, problem);
    if (desk_files_changed(study->desk))
        desk_check(study->desk);
}

static void check(study_t *study, G_GNUC_UNUSED int argument)
{
    go_to_desk(study);
    desk_check(study->desk);
}

static void cancel(study_t *study, G_GNUC_UNUSED int argument)
{
    study->is_running = false;
    if (study->desk && desk_is_checking(study->desk)) {
        desk_cancel(study->desk);
        study_notify(study, STYLE_PLAIN, "The check was cancelled; c starts it again.");
    }
}

/* The hints that were given before come back first, so that a second look costs none. */
static void give_hint(study_t *study, G_GNUC_UNUSED int argument)
{
    const int shown = study_hints_shown(study);
    const bool wants_more = shown == 0 || study->sheet == SHEET_HINTS;
    g_autoptr(problem_t) problem = NULL;
    if (wants_more && shown < (int)study->step->hints->len)
        progress_set_hints(study->progress, study->step->exercise, shown + 1, &problem);
    else if (wants_more)
        study_notify(study, STYLE_PLAIN,
                     "That was the last hint. There is \"cursorlab solution %s\".",
                     study->step->exercise);
    study_note_unsaved(study, problem);
    study_open_sheet(study, SHEET_HINTS);
}

static void open_sheet(study_t *study, int sheet)
{
    study_open_sheet(study, sheet);
}

static void next_sheet(study_t *study, G_GNUC_UNUSED int argument)
{
    sheet_t sheet = study->sheet;
    do
        sheet = (sheet + SHEET_COUNT - 1) % SHEET_COUNT;
    while (!study_has_sheet(study, sheet));
    study_open_sheet(study, sheet);
}

static void next_fault(study_t *study, G_GNUC_UNUSED int argument)
{
    if (!study_has_sheet(study, SHEET_RESULT))
        return;
    if (study->sheet == SHEET_RESULT)
        desk_show_next_fault(study->desk);
    study_show_result(study);
}

static void show_result(study_t *study, int index)
{
    desk_show(study->desk, index);
    study_show_result(study);
}

static void play(study_t *study, G_GNUC_UNUSED int argument)
{
    g_autoptr(problem_t) problem = NULL;
    int status = 0;
    g_autofree char *own_top = g_build_filename(study->workspace, study->lesson->folder, NULL);
    const char *stage = study->lesson->is_optional ? own_top : study->workspace;
    if (!terminal_run((const char *[]){"/proc/self/exe", "play", stage, NULL}, &status, &problem))
        study_complain(study, problem);
    else if (status > 0)
        study_notify(study, STYLE_WARNING, "Your board cannot run yet. In lesson %d, c tells why.",
                     study->lesson->is_optional ? study->lesson->number
                                                : exercise_find("board")->lesson);
}

static void open_workbench(study_t *study, G_GNUC_UNUSED int argument)
{
    study_open_workbench(study);
}

static void open_help(study_t *study, G_GNUC_UNUSED int argument)
{
    study->overlay = OVERLAY_HELP;
}

static void quit(study_t *study, G_GNUC_UNUSED int argument)
{
    study->wants_to_quit = true;
}

typedef enum { NEEDS_NOTHING, NEEDS_WAVES, NEEDS_DESK } need_t;

static const struct {
    void (*perform)(study_t *study, int argument);
    need_t need;
} requests[REQUEST_COUNT] = {
    [REQUEST_NEXT] = {go_next, NEEDS_NOTHING},
    [REQUEST_BACK] = {go_back, NEEDS_NOTHING},
    [REQUEST_MENU] = {open_menu, NEEDS_NOTHING},
    [REQUEST_RESTART] = {restart, NEEDS_NOTHING},
    [REQUEST_SCROLL] = {scroll, NEEDS_NOTHING},
    [REQUEST_TYPE] = {start_typing, NEEDS_NOTHING},
    [REQUEST_TURN] = {turn_knob, NEEDS_NOTHING},
    [REQUEST_STRIDE] = {take_stride, NEEDS_WAVES},
    [REQUEST_SLIDE] = {slide, NEEDS_WAVES},
    [REQUEST_EDGE] = {go_to_edge, NEEDS_WAVES},
    [REQUEST_ROW] = {select_row, NEEDS_WAVES},
    [REQUEST_END] = {go_to_end, NEEDS_WAVES},
    [REQUEST_ZOOM] = {zoom, NEEDS_WAVES},
    [REQUEST_RUN] = {toggle_run, NEEDS_WAVES},
    [REQUEST_NUDGE_X] = {nudge_x, NEEDS_NOTHING},
    [REQUEST_NUDGE_Y] = {nudge_y, NEEDS_NOTHING},
    [REQUEST_BUTTON] = {toggle_button, NEEDS_NOTHING},
    [REQUEST_NEXT_TAB] = {next_tab, NEEDS_NOTHING},
    [REQUEST_TAB] = {open_tab, NEEDS_NOTHING},
    [REQUEST_SOURCE_LINES] = {scroll_source, NEEDS_NOTHING},
    [REQUEST_SOURCE_COLUMNS] = {shift_source, NEEDS_NOTHING},
    [REQUEST_EDIT] = {edit, NEEDS_DESK},
    [REQUEST_CHECK] = {check, NEEDS_DESK},
    [REQUEST_CANCEL] = {cancel, NEEDS_NOTHING},
    [REQUEST_HINT] = {give_hint, NEEDS_DESK},
    [REQUEST_NEXT_SHEET] = {next_sheet, NEEDS_NOTHING},
    [REQUEST_SHEET] = {open_sheet, NEEDS_NOTHING},
    [REQUEST_NEXT_FAULT] = {next_fault, NEEDS_NOTHING},
    [REQUEST_RESULT] = {show_result, NEEDS_DESK},
    [REQUEST_MENU_LESSON] = {menu_click_lesson, NEEDS_NOTHING},
    [REQUEST_MENU_STEP] = {menu_click_step, NEEDS_NOTHING},
    [REQUEST_PLAY] = {play, NEEDS_NOTHING},
    [REQUEST_WORKBENCH] = {open_workbench, NEEDS_NOTHING},
    [REQUEST_HELP] = {open_help, NEEDS_NOTHING},
    [REQUEST_QUIT] = {quit, NEEDS_NOTHING},
};

void request_perform(study_t *study, request_t request, int argument)
{
    const need_t need = requests[request].need;
    if (need == NEEDS_DESK && !study->desk)
        study_notify(study, STYLE_PLAIN, "This lesson has no exercise.");
    else if (need != NEEDS_WAVES || study_waves(study))
        requests[request].perform(study, argument);
}
