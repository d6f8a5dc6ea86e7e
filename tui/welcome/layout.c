/* Where the live screen, the rules, the diagram and the offers stand. */
#include "tui/welcome/welcome.h"

enum {
    ROOMY_WIDTH = 130,
    ROOMY_HEIGHT = 38,
    TRY_WIDTH = 17,
    TRY_HEIGHT = 7,
    MOST_RULES_WIDTH = 82
};

#define PARTS_TITLE "Its parts, and their lessons"

static area_t margins(area_t area)
{
    return area_part(area, 1, 0, area.width - 2, area.height);
}

static page_t *page_for(area_t area)
{
    return page_new(area.width, area.canvas->unicode);
}

static void draw_remark(area_t box, const char *remark)
{
    area_printf(box, box.width - 4 - area_measure(box, remark), box.height - 1, STYLE_FAINT, " %s ",
                remark);
}

static void draw_screen(play_t *play, area_t box)
{
    play_draw_screen(play, box, "The finished lab");
    g_autofree char *place = g_strdup_printf("cursor at %d,%d", play->focus_x, play->focus_y);
    if (play->picture)
        draw_remark(box, place);
}

static void draw_invitation(area_t box, const char *words)
{
    const area_t inside = margins(area_box(box, "Try it"));
    g_autoptr(page_t) page = page_for(inside);
    page_printf(page, STYLE_PLAIN, "%s", words);
    page_gap(page);
    page_printf(page, STYLE_STRONG, "Move your mouse over the picture, and click.");
    page_draw(page, inside, 0);
}

/* With their details where there is room. */
static void draw_rules(const lab_task_t *task, area_t box)
{
    const area_t inside = margins(area_box(box, "The rules"));
    g_autoptr(page_t) full = page_for(inside);
    g_autoptr(page_t) brief = page_for(inside);
    task_set_rules(full, task, true);
    task_set_rules(brief, task, false);
    const bool fits = page_height(full) <= inside.height;
    page_draw(fits ? full : brief, inside, 0);
    if (!fits)
        draw_remark(box, "\"cursorlab task\" tells more");
}

static void draw_diagram(welcome_t *welcome, area_t area)
{
    welcome->diagram = diagram_fit(area, welcome->task);
    diagram_draw_map(welcome->diagram, welcome->task, welcome->progress, NO_LESSON);
}

/* The screen and the diagram over the rules. */
static void draw_small(welcome_t *welcome, play_t *play, area_t body)
{
    const lab_task_t *task = welcome->task;
    const int left = body.width - task->width - 2;
    const int top = MAX(task->height + 2, body.height - (int)task->rules->len - 2);
    draw_screen(play, area_part(body, 0, 0, left - TRY_WIDTH, top));
    draw_invitation(area_part(body, left - TRY_WIDTH, 0, TRY_WIDTH, top),
                    "You will build this, part by part.");
    draw_diagram(welcome, area_box(area_part(body, left, 0, body.width, top), PARTS_TITLE));
    draw_rules(task, area_part(body, 0, top, body.width, body.height));
}

/* The screen beside the rules, over the diagram and its parts' jobs. */
static void draw_roomy(welcome_t *welcome, play_t *play, area_t body)
{
    const lab_task_t *task = welcome->task;
    const int left = body.width - MIN(body.width / 2 - 4, MOST_RULES_WIDTH);
    const int top = body.height - MAX(task->height, (int)task->parts->len) - 2;
    draw_screen(play, area_part(body, 0, 0, left, top - TRY_HEIGHT));
    draw_invitation(area_part(body, 0, top - TRY_HEIGHT, left, TRY_HEIGHT), task->goal);
    draw_rules(task, area_part(body, left, 0, body.width, top));
    const area_t below = area_box(area_part(body, 0, top, body.width, body.height), PARTS_TITLE);
    draw_diagram(welcome, area_part(below, 0, 0, left, below.height));
    const area_t jobs = area_part(below, left + 1, 0, below.width, below.height);
    g_autoptr(page_t) page = page_for(jobs);
    task_set_parts(page, task, NO_LESSON);
    page_draw(page, jobs, 0);
}

static void draw_offers(welcome_t *welcome, area_t line)
{
    for (int i = 0, x = 1; i < welcome->offer_count; i++) {
        offer_t *offer = &welcome->offers[i];
        const bool is_offered = i == welcome->offered;
        const int start = x;
        x = area_text(line, x, 0, STYLE_STRONG, offer->reader ? offer->reader : "Begin with");
        x = area_text(line, x + 1, 0, STYLE_KEY, is_offered ? "▶" : " ");
        x = area_printf(line, x, 0, is_offered ? STYLE_SELECTED : STYLE_PLAIN, " %d %s ",
                        offer->lesson->number, offer->lesson->title);
        offer->area = area_part(line, start, 0, x - start, 1);
        x += 3;
    }
}

static void draw_reminders(const welcome_t *welcome, area_t line)
{
    int x = keys_draw_reminder(line, 1, "Enter", "begin");
    if (welcome->offer_count > 1)
        x = keys_draw_reminder(line, x, "Tab", "other lesson");
    if (welcome->progress)
        x = keys_draw_reminder(line, x, "Esc", "back");
    x = keys_draw_reminder(line, x, "←↑↓→", "move");
    x = keys_draw_reminder(line, x, "u i o", "buttons");
    keys_draw_reminder(line, x, "q", "quit");
}

void welcome_draw(play_t *play, area_t screen, void *context)
{
    welcome_t *welcome = context;
    const area_t title = area_part(screen, 0, 0, screen.width, 1);
    area_fill(title, STYLE_BAR, ' ');
    area_printf(title, 1, 0, STYLE_BAR, "cursorlab · Your goal: %s", welcome->task->title);
    const area_t body = area_part(screen, 0, 1, screen.width, screen.height - 3);
    if (screen.width >= ROOMY_WIDTH && screen.height >= ROOMY_HEIGHT)
        draw_roomy(welcome, play, body);
    else
        draw_small(welcome, play, body);
    draw_offers(welcome, area_part(screen, 0, screen.height - 2, screen.width, 1));
    draw_reminders(welcome, area_part(screen, 0, screen.height - 1, screen.width, 1));
}
