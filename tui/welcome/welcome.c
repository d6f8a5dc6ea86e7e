#include "tui/welcome/welcome.h"

enum { BEGIN, NEXT_OFFER, BACK, QUIT };

static const binding_t bindings[] = {
    {{PRESS_ENTER}, BEGIN, 0, 0, NULL, NULL},
    {{PRESS_TAB, PRESS_SHIFT_TAB}, NEXT_OFFER, 0, 0, NULL, NULL},
    {{PRESS_ESCAPE, 'm'}, BACK, 0, 0, NULL, NULL},
    {{'q'}, QUIT, 0, 0, NULL, NULL},
    {{0}, 0, 0, 0, NULL, NULL},
};

static void finish(welcome_t *welcome, play_t *play, int choice)
{
    welcome->choice = choice;
    play->wants_to_quit = true;
}

static void begin_lesson(welcome_t *welcome, play_t *play, int number)
{
    const int index = course_find_number(welcome->course, number);
    if (index >= 0)
        finish(welcome, play, index);
}

static void take_key(welcome_t *welcome, play_t *play, uint32_t key)
{
    if (key >= '0' && key <= '9')
        begin_lesson(welcome, play, (int)key - '0');
    const binding_t *binding = keys_find(bindings, key, 0);
    if (!binding)
        return;
    switch (binding->request) {
    case BEGIN:
        begin_lesson(welcome, play, welcome->offers[welcome->offered].lesson->number);
        break;
    case NEXT_OFFER:
        welcome->offered = (welcome->offered + 1) % welcome->offer_count;
        break;
    case BACK:
        if (welcome->progress)
            finish(welcome, play, WELCOME_BACK);
        break;
    default:
        finish(welcome, play, WELCOME_QUIT);
    }
}

static void take_click(welcome_t *welcome, play_t *play, int x, int y)
{
    for (int i = 0; i < welcome->offer_count; i++)
        if (area_contains(welcome->offers[i].area, x, y))
            begin_lesson(welcome, play, welcome->offers[i].lesson->number);
    for (guint i = 0; i < welcome->task->parts->len; i++) {
        const task_part_t *part = task_part(welcome->task, i);
        if (area_contains(diagram_part_area(welcome->diagram, part), x, y))
            begin_lesson(welcome, play, task_part_lesson(part));
    }
}

static void handle(play_t *play, event_t event, void *welcome)
{
    if (event.kind != EVENT_KEY || play_key_works_mouse(event.key))
        play_handle(play, event);
    else
        take_key(welcome, play, event.key);
    if (event.kind == EVENT_BUTTON_DOWN && event.button == POINTER_LEFT)
        take_click(welcome, play, event.x, event.y);
}

/* The first lesson, and after a lesson 0 the next one too. */
static void make_offers(welcome_t *welcome)
{
    const GPtrArray *course = welcome->course;
    const lesson_t *first = course->pdata[0];
    const bool has_choice = first->number == 0 && course->len > 1;
    welcome->offers[welcome->offer_count++] =
        (offer_t){.lesson = first, .reader = has_choice ? "New to VHDL?" : NULL};
    if (has_choice)
        welcome->offers[welcome->offer_count++] =
            (offer_t){.lesson = course->pdata[1], .reader = "Know some?"};
}

bool welcome_run(const GPtrArray *course, const progress_t *progress, int *choice,
                 problem_t **problem)
{
    welcome_t welcome = {.course = course,
                         .progress = progress,
                         .task = task_of_course(problem),
                         .choice = WELCOME_QUIT};
    g_autoptr(setup_t) setup =
        welcome.task ? setup_open(&(setup_request_t){0}, NULL, problem) : NULL;
    if (!setup)
        return false;
    make_offers(&welcome);
    const bool ran =
        play_run_behind(setup, &(play_front_t){welcome_draw, handle, &welcome}, problem);
    *choice = welcome.choice;
    return ran;
}
