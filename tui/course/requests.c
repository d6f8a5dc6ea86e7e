#include "tui/course/requests.h"

#include "core/sim/trace_rows.h"
#include "tui/editor.h"

enum { NUDGE_COUNTS = 10, LINES_KEPT = 2 };

static void scroll_text(course_ui_t *ui, int direction)
{
    ui->scroll += direction * MAX(ui->text_area.height - LINES_KEPT, 1);
}

/* Nothing is skipped: first the rest of the text, then the answer, then the next step. */
static void go_next(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    if (ui->text_has_more && ui->text_kind == TEXT_LESSON) {
        scroll_text(ui, 1);
    } else if (course_ui_is_asking(ui)) {
        course_ui_reveal(ui, ANSWER_SHOWN);
    } else if (ui->step_index + 1 < (int)ui->lesson->steps->len) {
        course_ui_go_to(ui, ui->lesson_index, ui->step_index + 1);
    } else if (ui->lesson_index + 1 < (int)ui->course->len) {
        course_ui_go_to(ui, ui->lesson_index + 1, 0);
    } else {
        menu_open(ui);
        course_ui_notify(ui, STYLE_GOOD, "That was the last step of the course.");
    }
}

static void go_back(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    if (ui->step_index > 0) {
        course_ui_go_to(ui, ui->lesson_index, ui->step_index - 1);
    } else if (ui->lesson_index > 0) {
        const lesson_t *before = ui->course->pdata[ui->lesson_index - 1];
        course_ui_go_to(ui, ui->lesson_index - 1, (int)before->steps->len - 1);
    }
}

static void open_menu(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    menu_open(ui);
}

static void restart(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    course_ui_go_to(ui, ui->lesson_index, ui->step_index);
}

static void start_typing(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    const step_t *step = ui->step;
    const bool has_number =
        step->knob_count && !step->view.scene->knobs[step->knobs[ui->knob]].choices;
    ui->is_typing = course_ui_is_asking(ui) || has_number;
    ui->entry[0] = '\0';
    if (course_ui_is_asking(ui))
        ui->scroll = SCROLL_TO_ANSWER;
}

static void turn_knob(course_ui_t *ui, int place)
{
    const int knob = abs(place) - 1;
    if (knob < 0 || knob >= ui->step->knob_count)
        return;
    ui->knob = knob;
    const int index = ui->step->knobs[ui->knob];
    int64_t *value = &ui->scene.knobs[index];
    *value = knob_turn(&ui->step->view.scene->knobs[index], *value, place > 0 ? 1 : -1);
}

stride_t request_stride(course_ui_t *ui, int index)
{
    const waves_t *waves = course_ui_waves(ui);
    if (!waves || waves == &ui->scene.waves)
        return waves ? ui->scene.run->strides[index] : (stride_t){0};
    if (index > 0)
        return (stride_t){0};
    /* A check's evidence has its own clock, which is the step while it can be seen. */
    const sim_time_t period = waves->clock, column = (sim_time_t)waves->grid.step;
    return period && period >= column / 2 ? (stride_t){"clock", period, NULL}
                                          : (stride_t){"move", column, NULL};
}

static void take_stride(course_ui_t *ui, int place)
{
    const stride_t stride = request_stride(ui, ABS(place) - 1);
    const int direction = place > 0 ? 1 : -1;
    waves_t *waves = course_ui_waves(ui);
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
        course_ui_notify(ui, STYLE_PLAIN, "The recording has no %s %s.",
                         direction > 0 ? "later" : "earlier", stride.name);
}

static void name_arrows(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    course_ui_notify(ui, STYLE_PLAIN, "In an exercise h gives a hint, so step with ← and →.");
}

static void toggle_run(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    const waves_t *waves = course_ui_waves(ui);
    ui->is_running = !ui->is_running;
    if (ui->is_running && waves->cursor >= waves->trace->end)
        request_perform(ui, WAVE_END, -1);
}

static void nudge_x(course_ui_t *ui, int direction)
{
    scene_view_move_mouse(&ui->scene, direction * NUDGE_COUNTS, 0);
}

static void nudge_y(course_ui_t *ui, int direction)
{
    scene_view_move_mouse(&ui->scene, 0, direction * NUDGE_COUNTS);
}

static void toggle_button(course_ui_t *ui, int which)
{
    bool *button = scene_view_button(&ui->scene, which);
    scene_view_press(&ui->scene, button, !*button);
}

static void open_tab(course_ui_t *ui, int tab)
{
    course_ui_open_tab(ui, tab);
}

static void next_tab(course_ui_t *ui, int direction)
{
    tab_t tab = ui->tab;
    do
        tab = (tab + TAB_COUNT + direction) % TAB_COUNT;
    while (!course_ui_has_tab(ui, tab));
    course_ui_open_tab(ui, tab);
}

/* The first that has not passed, else the first. */
static void go_to_drill(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    char **needs = ui->step->needs;
    const char *name = needs ? needs[0] : NULL;
    for (guint i = needs ? g_strv_length(needs) : 0; i-- > 0;)
        name = progress_has_passed(ui->progress, needs[i]) ? name : needs[i];
    const int lesson = name ? course_find(ui->course, name, NULL) : -1, from = ui->lesson->number;
    if (lesson < 0) {
        course_ui_notify(ui, STYLE_PLAIN, "This step needs no drill.");
        return;
    }
    /* From the step after the exercise before it, which is where its teaching starts. */
    int step = lesson_find_exercise(ui->course->pdata[lesson], name);
    while (step > 0 && !lesson_step(ui->course->pdata[lesson], step - 1)->exercise)
        step--;
    course_ui_go_to(ui, lesson, MAX(step, 0));
    course_ui_notify(ui, STYLE_PLAIN, "To go back, press m and open lesson %d.", from);
}

static void go_to_exercise(course_ui_t *ui)
{
    if (!course_ui_is_at_exercise(ui))
        course_ui_go_to(ui, ui->lesson_index, ui->exercise_step);
}

static void edit(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    go_to_exercise(ui);
    int line = 0;
    g_autofree char *path = exercise_watch_place(ui->watch, &line);
    g_autoptr(problem_t) problem = NULL;
    editor_open(path, line, &problem);
    course_ui_complain(ui, problem);
    if (exercise_watch_files_changed(ui->watch))
        exercise_watch_check(ui->watch);
}

static void check(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    go_to_exercise(ui);
    exercise_watch_check(ui->watch);
}

static void cancel(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    ui->is_running = false;
    code_view_stop(&ui->code.view);
    if (ui->watch && exercise_watch_is_checking(ui->watch)) {
        exercise_watch_cancel(ui->watch);
        course_ui_notify(ui, STYLE_PLAIN, "The check was cancelled; c starts it again.");
    }
}

/* The hints that were given before come back first, so that a second look costs none. */
static void give_hint(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    const int shown = course_ui_hints_shown(ui);
    const bool wants_more = shown == 0 || ui->text_kind == TEXT_HINTS;
    g_autoptr(problem_t) problem = NULL;
    if (wants_more && shown < (int)ui->step->hints->len)
        progress_set_hints(ui->progress, ui->step->goal, shown + 1, &problem);
    else if (wants_more)
        course_ui_notify(ui, STYLE_PLAIN,
                         "That was the last hint. There is \"cursorlab solution %s\".",
                         ui->step->exercise);
    course_ui_note_unsaved(ui, problem);
    course_ui_open_text(ui, TEXT_HINTS);
}

static void open_text(course_ui_t *ui, int text_kind)
{
    course_ui_open_text(ui, text_kind);
}

static void next_text(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    text_kind_t text_kind = ui->text_kind;
    do
        text_kind = (text_kind + TEXT_COUNT - 1) % TEXT_COUNT;
    while (!course_ui_has_text(ui, text_kind));
    course_ui_open_text(ui, text_kind);
}

static void next_fault(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    if (!course_ui_has_text(ui, TEXT_RESULT))
        return;
    if (ui->text_kind == TEXT_RESULT)
        exercise_watch_show_next_fault(ui->watch);
    course_ui_show_result(ui);
}

static void show_result(course_ui_t *ui, int index)
{
    exercise_watch_show(ui->watch, index);
    course_ui_show_result(ui);
}

static void play(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    g_autoptr(problem_t) problem = NULL;
    int status = 0;
    g_autofree char *own_top = g_build_filename(ui->workspace, ui->lesson->folder, NULL);
    const char *scene = ui->lesson->is_optional ? own_top : ui->workspace;
    if (!terminal_run((const char *[]){"/proc/self/exe", "play", scene, NULL}, &status, &problem))
        course_ui_complain(ui, problem);
    else if (status > 0)
        course_ui_notify(ui, STYLE_WARNING, "Your board cannot run yet. In lesson %d, c tells why.",
                         ui->lesson->is_optional ? ui->lesson->number : exercise_board()->lesson);
}

static void open_workbench(course_ui_t *ui, int asks_why)
{
    course_ui_open_workbench(ui, asks_why);
}

static void open_help(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    ui->overlay = OVERLAY_HELP;
}

static void quit(course_ui_t *ui, G_GNUC_UNUSED int argument)
{
    ui->wants_to_quit = true;
}

typedef enum { NEEDS_NOTHING, NEEDS_WAVES, NEEDS_EXERCISE } need_t;

static const struct {
    void (*perform)(course_ui_t *ui, int argument);
    need_t need;
} requests[REQUEST_COUNT] = {
    [REQUEST_NEXT] = {go_next, NEEDS_NOTHING},
    [REQUEST_BACK] = {go_back, NEEDS_NOTHING},
    [REQUEST_MENU] = {open_menu, NEEDS_NOTHING},
    [REQUEST_RESTART] = {restart, NEEDS_NOTHING},
    [REQUEST_SCROLL] = {scroll_text, NEEDS_NOTHING},
    [REQUEST_TYPE] = {start_typing, NEEDS_NOTHING},
    [REQUEST_TURN] = {turn_knob, NEEDS_NOTHING},
    [REQUEST_STRIDE] = {take_stride, NEEDS_WAVES},
    [WAVE_STEP] = {take_stride, NEEDS_WAVES},
    [REQUEST_NAME_ARROWS] = {name_arrows, NEEDS_WAVES},
    [REQUEST_RUN] = {toggle_run, NEEDS_WAVES},
    [REQUEST_NUDGE_X] = {nudge_x, NEEDS_NOTHING},
    [REQUEST_NUDGE_Y] = {nudge_y, NEEDS_NOTHING},
    [REQUEST_BUTTON] = {toggle_button, NEEDS_NOTHING},
    [REQUEST_NEXT_TAB] = {next_tab, NEEDS_NOTHING},
    [REQUEST_TAB] = {open_tab, NEEDS_NOTHING},
    [REQUEST_DRILL] = {go_to_drill, NEEDS_NOTHING},
    [REQUEST_EDIT] = {edit, NEEDS_EXERCISE},
    [REQUEST_CHECK] = {check, NEEDS_EXERCISE},
    [REQUEST_CANCEL] = {cancel, NEEDS_NOTHING},
    [REQUEST_HINT] = {give_hint, NEEDS_EXERCISE},
    [REQUEST_NEXT_TEXT] = {next_text, NEEDS_NOTHING},
    [REQUEST_TEXT] = {open_text, NEEDS_NOTHING},
    [REQUEST_NEXT_FAULT] = {next_fault, NEEDS_NOTHING},
    [REQUEST_RESULT] = {show_result, NEEDS_EXERCISE},
    [REQUEST_MENU_LESSON] = {menu_click_lesson, NEEDS_NOTHING},
    [REQUEST_MENU_STEP] = {menu_click_step, NEEDS_NOTHING},
    [REQUEST_PLAY] = {play, NEEDS_NOTHING},
    [REQUEST_WORKBENCH] = {open_workbench, NEEDS_NOTHING},
    [REQUEST_HELP] = {open_help, NEEDS_NOTHING},
    [REQUEST_QUIT] = {quit, NEEDS_NOTHING},
};

void request_perform(course_ui_t *ui, int request, int argument)
{
    const need_t need = requests[request].need;
    waves_t *waves = course_ui_waves(ui);
    const char *hindrance = NULL;
    if (need == NEEDS_EXERCISE && !ui->watch)
        hindrance = "This lesson has no exercise.";
    else if (requests[request].perform && (need != NEEDS_WAVES || waves))
        requests[request].perform(ui, argument);
    else if (request < WAVE_REQUEST_COUNT && waves)
        hindrance = waves_perform(waves, request, argument);
    if (hindrance)
        course_ui_notify(ui, STYLE_PLAIN, "%s", hindrance);
}
