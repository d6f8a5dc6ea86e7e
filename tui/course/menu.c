/* The menu: the lessons, a map of the parts that they build, and their steps. None is locked. */
#include "tui/course/course_ui.h"

#include "tui/course/requests.h"
#include "tui/welcome/welcome.h"

enum { JUMP_LINES = 10, LESSONS_MAX_WIDTH = 50, JOBS_MIN_WIDTH = 48 };

typedef enum { MOVE, JUMP, ENTER_STEPS, LEAVE_STEPS, OPEN, SHOW_GOAL, CLOSE, QUIT } choice_t;

static const binding_t bindings[] = {
    {{PRESS_UP, 'k'}, MOVE, -1, 0, "↑↓", "choose"},
    {{PRESS_DOWN, 'j'}, MOVE, 1, 0, NULL, NULL},
    {{PRESS_PAGE_UP}, JUMP, -JUMP_LINES, 0, NULL, NULL},
    {{PRESS_PAGE_DOWN}, JUMP, JUMP_LINES, 0, NULL, NULL},
    {{PRESS_HOME}, JUMP, -G_MAXINT16, 0, NULL, NULL},
    {{PRESS_END}, JUMP, G_MAXINT16, 0, NULL, NULL},
    {{PRESS_LEFT, 'h'}, LEAVE_STEPS, 0, 0, "←→", "lessons, steps"},
    {{PRESS_RIGHT, 'l', PRESS_TAB}, ENTER_STEPS, 0, 0, NULL, NULL},
    {{PRESS_ENTER, ' '}, OPEN, 0, 0, "Enter", "open"},
    {{'g'}, SHOW_GOAL, 0, 0, "g", "the goal"},
    {{PRESS_ESCAPE, 'm'}, CLOSE, 0, 0, "Esc", "close"},
    {{'q'}, QUIT, 0, 0, "q", "quit"},
    {{0}, 0, 0, 0, NULL, NULL},
};

static const lesson_t *chosen_lesson(const course_ui_t *ui)
{
    return ui->course->pdata[ui->menu_lesson];
}

void menu_open(course_ui_t *ui)
{
    ui->overlay = OVERLAY_MENU;
    ui->is_running = false;
    ui->menu_step = -1;
}

void menu_click_step(course_ui_t *ui, int step)
{
    ui->overlay = OVERLAY_NONE;
    course_ui_go_to(ui, ui->menu_lesson,
                    step >= 0 ? step : course_present_step(chosen_lesson(ui), ui->progress));
}

void menu_click_lesson(course_ui_t *ui, int lesson)
{
    if (lesson == ui->menu_lesson && ui->menu_step < 0)
        menu_click_step(ui, -1);
    ui->menu_lesson = lesson;
    ui->menu_step = -1;
}

static void show_goal(course_ui_t *ui)
{
    g_autoptr(problem_t) problem = NULL;
    int choice = WELCOME_BACK;
    if (!welcome_run(ui->course, ui->progress, &choice, &problem)) {
        course_ui_complain(ui, problem);
    } else if (choice == WELCOME_QUIT) {
        ui->wants_to_quit = true;
    } else if (choice != WELCOME_BACK) {
        ui->menu_lesson = choice;
        menu_click_step(ui, -1);
    }
}

void menu_key(course_ui_t *ui, uint32_t key)
{
    const int numbered =
        key >= '0' && key <= '9' ? course_find_number(ui->course, (int)key - '0') : -1;
    if (numbered >= 0) {
        ui->menu_lesson = numbered;
        ui->menu_step = -1;
    }
    const binding_t *binding = keys_find(bindings, key, 0);
    if (!binding)
        return;
    int *index = ui->menu_step < 0 ? &ui->menu_lesson : &ui->menu_step;
    const int count = (int)(ui->menu_step < 0 ? ui->course->len : chosen_lesson(ui)->steps->len);
    switch ((choice_t)binding->request) {
    case MOVE:
        *index = (*index + binding->argument + count) % count;
        break;
    case JUMP:
        *index = CLAMP(*index + binding->argument, 0, count - 1);
        break;
    case ENTER_STEPS:
        ui->menu_step = course_present_step(chosen_lesson(ui), ui->progress);
        break;
    case LEAVE_STEPS:
        ui->menu_step = -1;
        break;
    case OPEN:
        menu_click_step(ui, ui->menu_step);
        break;
    case SHOW_GOAL:
        show_goal(ui);
        break;
    case CLOSE:
        ui->overlay = OVERLAY_NONE;
        ui->menu_lesson = ui->lesson_index;
        break;
    case QUIT:
        ui->wants_to_quit = true;
        break;
    }
}

static void draw_item(area_t line, bool is_chosen, bool is_done, bool is_begun, const char *text)
{
    area_text(line, 0, 0, STYLE_KEY, is_chosen ? "▶" : " ");
    const char *unfinished = is_begun ? "●" : "○";
    area_text(line, 2, 0, is_done ? STYLE_GOOD : STYLE_FAINT, is_done ? "✓" : unfinished);
    area_printf(line, 4, 0, is_chosen ? STYLE_SELECTED : STYLE_PLAIN, " %s ", text);
}

/* On the borders of a list's box: how many of its items are out of view. */
static void draw_hidden_counts(area_t box, int above, int below)
{
    const int x = box.width - (int)sizeof " ^ 99 more ";
    if (above > 0)
        area_printf(box, x, 0, STYLE_KEY, " ↑%3d more ", above);
    if (below > 0)
        area_printf(box, x, box.height - 1, STYLE_KEY, " ↓%3d more ", below);
}

/* A long list turns by whole pages, so that a lesson stays under the mouse for a second click. */
static void draw_lessons(course_ui_t *ui, area_t box)
{
    const area_t area = area_box(box, "Lessons");
    const int count = (int)ui->course->len, rows = area.height - 2;
    const int pitch = 2 * count - 1 <= rows ? 2 : 1, first = ui->menu_lesson / rows * rows;
    for (int i = first; i < MIN(count, first + rows); i++) {
        const lesson_t *lesson = ui->course->pdata[i];
        const standing_t standing = course_standing(lesson, ui->progress);
        const area_t line = area_part(area, 1, 1 + (i - first) * pitch, area.width - 1, 1);
        const bool is_chosen = i == ui->menu_lesson && ui->menu_step < 0;
        g_autofree char *text = g_strdup_printf("%2d %s%s", lesson->number, lesson->title,
                                                lesson->is_optional ? " (optional)" : "");
        draw_item(line, is_chosen, standing_is_done(standing), standing.steps_seen > 0, text);
        course_ui_add_hotspot(ui, line, REQUEST_MENU_LESSON, i);
    }
    area_text(area, 3, area.height - 1, STYLE_FAINT, "○ new   ● begun   ✓ done");
    draw_hidden_counts(box, first, count - first - rows);
}

/* The step `middle` stands as near the middle as it can. */
static void draw_steps(course_ui_t *ui, area_t box, const char *title, const lesson_t *lesson,
                       int middle, int chosen)
{
    const area_t area = area_box(box, title);
    const int count = (int)lesson->steps->len;
    const int first = CLAMP(middle - area.height / 2, 0, MAX(count - area.height, 0));
    for (int i = first; i < MIN(count, first + area.height); i++) {
        const step_t *step = lesson_step(lesson, i);
        const bool is_seen = progress_has_seen(ui->progress, lesson->folder, step->id);
        bool is_done = is_seen;
        if (step->exercise)
            is_done = course_step_has_passed(step, ui->progress);
        else if (step->prediction)
            is_done = progress_has_answered(ui->progress, lesson->folder, step->id);
        const area_t line = area_part(area, 1, i - first, area.width - 2, 1);
        draw_item(line, i == chosen, is_done, is_seen, step->title);
        course_ui_add_hotspot(ui, line, REQUEST_MENU_STEP, i);
    }
    draw_hidden_counts(box, first, count - first - area.height);
}

static void draw_map(course_ui_t *ui, area_t box, const lab_task_t *task)
{
    area_t area = area_box(box, "What you are building");
    const int lesson = chosen_lesson(ui)->number, left = task->width + 4;
    if (area.width - left >= JOBS_MIN_WIDTH) {
        g_autoptr(page_t) jobs = page_new(area.width - left, area.canvas->unicode);
        task_set_parts(jobs, task, lesson);
        page_draw(jobs, area_part(area, left, 0, area.width, area.height), 0);
        area.width = left;
    }
    const area_t diagram = diagram_fit(area, task);
    diagram_draw_map(diagram, task, ui->progress, lesson);
    for (guint i = 0; i < task->parts->len; i++) {
        const task_part_t *part = task_part(task, i);
        const int index = course_find_number(ui->course, task_part_lesson(part));
        if (index >= 0)
            course_ui_add_hotspot(ui, diagram_part_area(diagram, part), REQUEST_MENU_LESSON, index);
    }
}

/* The map stands over the steps, but gives way while one is chosen from a list that needs the room.
 */
static void draw_map_and_steps(course_ui_t *ui, area_t column)
{
    const lab_task_t *task = task_of_course(NULL);
    const lesson_t *lesson = chosen_lesson(ui);
    int top = task ? task->height + 2 : 0;
    const int room = column.height - top - 2;
    if (ui->menu_step >= 0 && room < MIN((int)lesson->steps->len, column.height / 2))
        top = 0;
    if (top > 0)
        draw_map(ui, area_part(column, 0, 0, column.width, top), task);
    const int middle =
        ui->menu_step < 0 ? course_present_step(lesson, ui->progress) : ui->menu_step;
    draw_steps(ui, area_part(column, 0, top, column.width, column.height), lesson->title, lesson,
               middle, ui->menu_step);
}

void menu_draw(course_ui_t *ui, area_t body, area_t bottom_line)
{
    const int left = MIN(body.width / 2, LESSONS_MAX_WIDTH);
    draw_lessons(ui, area_part(body, 0, 0, left, body.height));
    draw_map_and_steps(ui, area_part(body, left, 0, body.width, body.height));
    int x = 1;
    for (const binding_t *binding = bindings; binding->keys[0]; binding++)
        if (binding->label)
            x = keys_draw_reminder(bottom_line, x, binding->label, binding->help);
}

void menu_draw_outline(course_ui_t *ui, area_t box)
{
    draw_steps(ui, box, "Steps", ui->lesson, ui->step_index, ui->step_index);
}
