/* The screen's first and last lines. */
#include "tui/course/course_ui.h"

#include "core/replay/replay_of_result.h"
#include "tui/course/requests.h"

enum { MAX_REMINDERS = 28 };

/* To the nanosecond, so that a step of one clock always shows. */
static char *instant_text(sim_time_t time)
{
    if (time >= SIM_S)
        return g_strdup_printf("%.6f s", (double)time / SIM_S);
    return time < SIM_MS ? g_strdup_printf("%.3f µs", (double)time / SIM_US)
                         : g_strdup_printf("%.6f ms", (double)time / SIM_MS);
}

void bars_draw_title(course_ui_t *ui, area_t line)
{
    area_fill(line, STYLE_BAR, ' ');
    const int end = area_printf(line, 1, 0, STYLE_BAR, "%d %s · step %d of %u", ui->lesson->number,
                                ui->lesson->title, ui->step_index + 1, ui->lesson->steps->len);
    course_ui_add_hotspot(ui, area_part(line, 0, 0, end, 1), REQUEST_MENU, 0);
    const waves_t *waves = course_ui_waves(ui);
    if (!waves)
        return;
    const char *status = waves == &ui->scene.waves ? ui->scene.run->status : NULL;
    g_autofree char *instant = instant_text(waves->cursor);
    const int left = line.width - 1 - area_measure(line, instant);
    if (waves->rows->len > 0 || ui->scene.view->pane || course_ui_shows_code(ui))
        area_text(line, left, 0, STYLE_BAR, instant);
    const int status_left = line.width - 16 - (status ? area_measure(line, status) : 0);
    if (status && status_left > end + 1)
        area_text(line, status_left, 0, STYLE_BAR, status);
}

typedef struct {
    const char *key, *word;
    int request; /* for a click; -1 for none */
} reminder_t;

typedef struct {
    reminder_t items[MAX_REMINDERS];
    int count;
} reminders_t;

static void remind(reminders_t *list, bool applies, const char *key, const char *word, int request)
{
    if (applies)
        list->items[list->count++] = (reminder_t){key, word, request};
}

static void remind_of_exercise(course_ui_t *ui, reminders_t *list)
{
    if (!ui->watch)
        return;
    const report_t *report = ui->watch->report;
    remind(list, exercise_watch_is_checking(ui->watch), "Esc", "cancel", REQUEST_CANCEL);
    remind(list, true, "e", "edit", REQUEST_EDIT);
    remind(list, !exercise_watch_is_checking(ui->watch), "c", "check", REQUEST_CHECK);
    remind(list, true, "h", "hint", REQUEST_HINT);
    remind(list, finding_can_be_opened(exercise_watch_result(ui->watch)), "W", "why?",
           REQUEST_WORKBENCH);
    remind(list, report && report_count(report, CHECK_FAIL) + report_count(report, CHECK_WARN) > 1,
           "x", "next fault", REQUEST_NEXT_FAULT);
    remind(list, ui->text_kind != TEXT_LESSON, "t", "task", REQUEST_NEXT_TEXT);
}

static void remind_of_time(course_ui_t *ui, reminders_t *list)
{
    const waves_t *waves = course_ui_waves(ui);
    if (!waves || (waves->rows->len == 0 && !ui->scene.view->pane))
        return;
    const char *small = request_stride(ui, 0).name, *larger = request_stride(ui, 1).name;
    const char *largest = request_stride(ui, 2).name;
    remind(list, ui->scene.view->has_mouse, "Shift+arrows", "mouse", -1);
    remind(list, small, "←→", small, -1);
    remind(list, larger && !course_ui_is_at_exercise(ui), "↑↓", larger, -1);
    remind(list, waves->rows->len > 0, "+−", "zoom", -1);
    remind(list, true, "space", ui->is_running ? "pause" : "run", REQUEST_RUN);
    remind(list, largest, "[]", largest, -1);
    remind(list, waves->rows->len > 0, "b w", "edges", -1);
}

static void remind_of_code(const course_ui_t *ui, reminders_t *list)
{
    const bool has_two = ui->tab == TAB_BOTH || ui->tab == TAB_SOLUTION;
    remind(list, true, "←→", "clock", -1);
    remind(list, true, ", .", "statement", -1);
    remind(list, ui->tab == TAB_BOTH, "!", "differ", -1);
    remind(list, has_two, "o", "side", -1);
    remind(list, true, "↑↓", "line", -1);
    remind(list, true, "g", "run to it", -1);
    remind(list, true, "v", "next change", -1);
    remind(list, true, "y", "why?", -1);
    remind(list, true, "O", "file", -1);
}

/* The most useful first: what does not fit is left out. */
static void gather(course_ui_t *ui, reminders_t *list)
{
    const bool reads_on = ui->text_has_more && ui->text_kind == TEXT_LESSON;
    const bool leaves_work =
        course_ui_is_asking(ui) || (course_ui_is_at_exercise(ui) && !course_ui_has_passed(ui));
    const char *onward = leaves_work ? "skip" : "next";
    remind(list, true, "n", reads_on ? "more" : onward, REQUEST_NEXT);
    remind(list, ui->text_kind == TEXT_LESSON, "p", "back", REQUEST_BACK);
    remind(list, ui->watch && ui->watch->exercise->is_board, "P", "play", REQUEST_PLAY);
    if (course_ui_is_at_exercise(ui))
        remind_of_exercise(ui, list);
    if (course_ui_shows_code(ui))
        remind_of_code(ui, list);
    else
        remind_of_time(ui, list);
    remind(list, true, "m", "menu", REQUEST_MENU);
    const bool has_waves = ui->scene.run && ui->scene.run->trace->rows->len > 0;
    remind(list, has_waves && !course_ui_is_at_exercise(ui), "W", "workbench", REQUEST_WORKBENCH);
    remind(list, code_tabs_exercise(ui), "Tab", ui->tab == TAB_WAVES ? "code" : "next tab", -1);
}

static void draw_reminders(course_ui_t *ui, area_t line, int x, const reminders_t *list)
{
    for (int i = 0; i < list->count; i++) {
        const reminder_t *item = &list->items[i];
        const int next = keys_draw_reminder(line, x, item->key, item->word);
        if (item->request >= 0)
            course_ui_add_hotspot(ui, area_part(line, x, 0, next - x, 1), item->request, 0);
        x = next;
    }
}

void bars_draw_keys(course_ui_t *ui, area_t line)
{
    reminders_t list = {0}, always = {0};
    if (ui->is_typing) {
        remind(&list, true, "Enter", course_ui_is_asking(ui) ? "answer" : "set", -1);
        remind(&list, true, "Esc", "leave it", -1);
        draw_reminders(ui, line, 1, &list);
        return;
    }
    gather(ui, &list);
    remind(&always, true, "?", "help", REQUEST_HELP);
    remind(&always, true, "q", "quit", REQUEST_QUIT);
    const int left = line.width - 1 - area_measure(line, "? help  q quit");
    draw_reminders(ui, area_part(line, 0, 0, left - 2, 1), 1, &list);
    draw_reminders(ui, line, left, &always);
}

void bars_draw_notice(const course_ui_t *ui, area_t screen)
{
    g_autoptr(page_t) page = page_new(screen.width - 2, screen.canvas->unicode);
    page_printf(page, ui->notice_style, "%s", ui->notice);
    const int height = page_height(page);
    const area_t lines = area_part(screen, 0, screen.height - height, screen.width, height);
    area_fill(lines, STYLE_PLAIN, ' ');
    page_draw(page, area_part(lines, 1, 0, lines.width - 2, height), 0);
}
