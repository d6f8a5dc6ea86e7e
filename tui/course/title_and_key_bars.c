#include "tui/course/title_and_key_bars.h"

#include "core/replay/open_finding.h"
#include "tui/course/requests.h"

enum { MAX_REMINDERS = 20 };

/* To the nanosecond, so that a step of one clock always shows. */
static char *instant_text(sim_time_t time)
{
    if (time >= SIM_S)
        return g_strdup_printf("%.6f s", (double)time / SIM_S);
    return time < SIM_MS ? g_strdup_printf("%.3f µs", (double)time / SIM_US)
                         : g_strdup_printf("%.6f ms", (double)time / SIM_MS);
}

void bars_draw_title(study_t *study, area_t line)
{
    area_fill(line, STYLE_BAR, ' ');
    const int end =
        area_printf(line, 1, 0, STYLE_BAR, "%d %s · step %d of %u", study->lesson->number,
                    study->lesson->title, study->step_index + 1, study->lesson->steps->len);
    study_add_hotspot(study, area_part(line, 0, 0, end, 1), REQUEST_MENU, 0);
    const waves_t *waves = study_waves(study);
    if (!waves)
        return;
    const char *status = waves == &study->stage.waves ? study->stage.take->status : NULL;
    g_autofree char *instant = instant_text(waves->cursor);
    const int left = line.width - 1 - area_measure(line, instant);
    if (waves->rows->len > 0 || study->stage.view->pane)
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

static void remind_of_desk(study_t *study, reminders_t *list)
{
    if (!study->desk)
        return;
    const report_t *report = study->desk->report;
    remind(list, desk_is_checking(study->desk), "Esc", "cancel", REQUEST_CANCEL);
    remind(list, true, "e", "edit", REQUEST_EDIT);
    remind(list, !desk_is_checking(study->desk), "c", "check", REQUEST_CHECK);
    remind(list, true, "h", "hint", REQUEST_HINT);
    remind(list, finding_can_be_opened(desk_result(study->desk)), "W", "why?", REQUEST_WORKBENCH);
    remind(list, report && report_count(report, CHECK_FAIL) + report_count(report, CHECK_WARN) > 1,
           "x", "next fault", REQUEST_NEXT_FAULT);
    remind(list, study->sheet != SHEET_LESSON, "t", "task", REQUEST_NEXT_SHEET);
}

static void remind_of_time(study_t *study, reminders_t *list)
{
    const waves_t *waves = study_waves(study);
    if (!waves || (waves->rows->len == 0 && !study->stage.view->pane))
        return;
    const char *small = request_stride(study, 0).name, *larger = request_stride(study, 1).name;
    const char *largest = request_stride(study, 2).name;
    remind(list, study->stage.view->has_mouse, "Shift+arrows", "mouse", -1);
    remind(list, small, "←→", small, -1);
    remind(list, larger && !study_is_at_desk(study), "↑↓", larger, -1);
    remind(list, waves->rows->len > 0, "+−", "zoom", -1);
    remind(list, true, "space", study->is_running ? "pause" : "run", REQUEST_RUN);
    remind(list, largest, "[]", largest, -1);
    remind(list, waves->rows->len > 0, "b w", "edges", -1);
}

/* The most useful first: what does not fit is left out. */
static void gather(study_t *study, reminders_t *list)
{
    const bool reads_on = study->sheet_has_more && study->sheet == SHEET_LESSON;
    const bool leaves_work =
        study_is_asking(study) || (study_is_at_desk(study) && !study_has_passed(study));
    remind(list, true, "n", reads_on ? "more" : leaves_work ? "skip" : "next", REQUEST_NEXT);
    remind(list, study->sheet == SHEET_LESSON, "p", "back", REQUEST_BACK);
    remind(list, study->desk && desk_is_whole_board(study->desk), "P", "play", REQUEST_PLAY);
    if (study_is_at_desk(study))
        remind_of_desk(study, list);
    if (study_shows_source(study))
        remind(list, true, "↑↓", "scroll", -1);
    else
        remind_of_time(study, list);
    remind(list, true, "m", "menu", REQUEST_MENU);
    remind(list, !study_is_at_desk(study), "W", "workbench", REQUEST_WORKBENCH);
    remind(list, true, "Tab", study->tab == TAB_WAVES ? "source" : "next tab", -1);
}

static void draw_reminders(study_t *study, area_t line, int x, const reminders_t *list)
{
    for (int i = 0; i < list->count; i++) {
        const reminder_t *item = &list->items[i];
        const int next = keys_draw_reminder(line, x, item->key, item->word);
        if (item->request >= 0)
            study_add_hotspot(study, area_part(line, x, 0, next - x, 1), item->request, 0);
        x = next;
    }
}

void bars_draw_keys(study_t *study, area_t line)
{
    reminders_t list = {0}, always = {0};
    if (study->is_typing) {
        remind(&list, true, "Enter", study_is_asking(study) ? "answer" : "set", -1);
        remind(&list, true, "Esc", "leave it", -1);
        draw_reminders(study, line, 1, &list);
        return;
    }
    gather(study, &list);
    remind(&always, true, "?", "help", REQUEST_HELP);
    remind(&always, true, "q", "quit", REQUEST_QUIT);
    const int left = line.width - 1 - area_measure(line, "? help  q quit");
    draw_reminders(study, area_part(line, 0, 0, left - 2, 1), 1, &list);
    draw_reminders(study, line, left, &always);
}

void bars_draw_notice(const study_t *study, area_t screen)
{
    g_autoptr(page_t) page = page_new(screen.width - 2, screen.canvas->unicode);
    page_printf(page, study->notice_style, "%s", study->notice);
    const int height = page_height(page);
    const area_t lines = area_part(screen, 0, screen.height - height, screen.width, height);
    area_fill(lines, STYLE_PLAIN, ' ');
    page_draw(page, area_part(lines, 1, 0, lines.width - 2, height), 0);
}
