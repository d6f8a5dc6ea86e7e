/* The menu of lessons and their steps. None is locked. */
#include "tui/course/course_ui.h"

#include "tui/course/requests.h"

typedef enum { MOVE, ENTER_STEPS, LEAVE_STEPS, OPEN, CLOSE, QUIT } choice_t;

static const binding_t bindings[] = {
    {{PRESS_UP, 'k'}, MOVE, -1, 0, "↑↓", "choose"},
    {{PRESS_DOWN, 'j'}, MOVE, 1, 0, NULL, NULL},
    {{PRESS_LEFT, 'h'}, LEAVE_STEPS, 0, 0, "←→", "lessons, steps"},
    {{PRESS_RIGHT, 'l', PRESS_TAB}, ENTER_STEPS, 0, 0, NULL, NULL},
    {{PRESS_ENTER, ' '}, OPEN, 0, 0, "Enter", "open"},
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

static void move(int *index, int direction, guint count)
{
    *index = (*index + direction + (int)count) % (int)count;
}

void menu_key(course_ui_t *ui, uint32_t key)
{
    const int numbered =
        key >= '1' && key <= '9' ? course_find(ui->course, (char[]){(char)key, '\0'}, NULL) : -1;
    if (numbered >= 0) {
        ui->menu_lesson = numbered;
        ui->menu_step = -1;
    }
    const binding_t *binding = keys_find(bindings, key, 0);
    if (!binding)
        return;
    switch ((choice_t)binding->request) {
    case MOVE:
        if (ui->menu_step < 0)
            move(&ui->menu_lesson, binding->argument, ui->course->len);
        else
            move(&ui->menu_step, binding->argument, chosen_lesson(ui)->steps->len);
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

static void draw_lessons(course_ui_t *ui, area_t area)
{
    const int count = (int)ui->course->len, pitch = 2 * count < area.height ? 2 : 1;
    for (int i = 0; i < count; i++) {
        const lesson_t *lesson = ui->course->pdata[i];
        const standing_t standing = course_standing(lesson, ui->progress);
        const area_t line = area_part(area, 1, 1 + i * pitch, area.width - 2, 1);
        g_autofree char *text = g_strdup_printf("%2d %s%s", lesson->number, lesson->title,
                                                lesson->is_optional ? " (optional)" : "");
        draw_item(line,
                  i == ui->menu_lesson &&
                      ui->menu_step<0, standing_is_done(standing), standing.steps_seen> 0,
                  text);
        course_ui_add_hotspot(ui, line, REQUEST_MENU_LESSON, i);
    }
    area_text(area, 3, area.height - 1, STYLE_FAINT, "○ new   ● begun   ✓ done");
}

static void draw_steps(course_ui_t *ui, area_t area, const lesson_t *lesson, int chosen)
{
    const int first = MAX(chosen + 1 - area.height, 0);
    for (int i = first; i < (int)lesson->steps->len; i++) {
        const step_t *step = lesson_step(lesson, i);
        const bool is_seen = progress_has_seen(ui->progress, lesson->folder, step->id);
        bool is_done = is_seen;
        if (step->exercise)
            is_done = progress_has_passed(ui->progress, step->exercise);
        else if (step->prediction)
            is_done = progress_has_answered(ui->progress, lesson->folder, step->id);
        const area_t line = area_part(area, 1, i - first, area.width - 2, 1);
        draw_item(line, i == chosen, is_done, is_seen, step->title);
        course_ui_add_hotspot(ui, line, REQUEST_MENU_STEP, i);
    }
}

void menu_draw(course_ui_t *ui, area_t body, area_t bottom_line)
{
    const int half = MIN(body.width / 2, 50);
    draw_lessons(ui, area_box(area_part(body, 0, 0, half, body.height), "Lessons"));
    const area_t steps = area_box(area_part(body, half, 0, body.width - half, body.height),
                                  chosen_lesson(ui)->title);
    draw_steps(ui, area_part(steps, 0, 1, steps.width, steps.height), chosen_lesson(ui),
               ui->menu_step);
    int x = 1;
    for (const binding_t *binding = bindings; binding->keys[0]; binding++)
        if (binding->label)
            x = keys_draw_reminder(bottom_line, x, binding->label, binding->help);
}

void menu_draw_outline(course_ui_t *ui, area_t box)
{
    draw_steps(ui, area_box(box, "Steps"), ui->lesson, ui->step_index);
}
