#include "tui/course/menu.h"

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

static const lesson_t *chosen_lesson(const study_t *study)
{
    return study->course->pdata[study->menu_lesson];
}

void menu_open(study_t *study)
{
    study->overlay = OVERLAY_MENU;
    study->is_running = false;
    study->menu_step = -1;
}

void menu_click_step(study_t *study, int step)
{
    study->overlay = OVERLAY_NONE;
    study_go_to(study, study->menu_lesson,
                step >= 0 ? step : course_present_step(chosen_lesson(study), study->progress));
}

void menu_click_lesson(study_t *study, int lesson)
{
    if (lesson == study->menu_lesson && study->menu_step < 0)
        menu_click_step(study, -1);
    study->menu_lesson = lesson;
    study->menu_step = -1;
}

static void move(int *index, int direction, guint count)
{
    *index = (*index + direction + (int)count) % (int)count;
}

void menu_key(study_t *study, uint32_t key)
{
    const int numbered =
        key >= '1' && key <= '9' ? course_find(study->course, (char[]){(char)key, '\0'}, NULL) : -1;
    if (numbered >= 0) {
        study->menu_lesson = numbered;
        study->menu_step = -1;
    }
    const binding_t *binding = keys_find(bindings, key, 0);
    if (!binding)
        return;
    switch ((choice_t)binding->request) {
    case MOVE:
        if (study->menu_step < 0)
            move(&study->menu_lesson, binding->argument, study->course->len);
        else
            move(&study->menu_step, binding->argument, chosen_lesson(study)->steps->len);
        break;
    case ENTER_STEPS:
        study->menu_step = course_present_step(chosen_lesson(study), study->progress);
        break;
    case LEAVE_STEPS:
        study->menu_step = -1;
        break;
    case OPEN:
        menu_click_step(study, study->menu_step);
        break;
    case CLOSE:
        study->overlay = OVERLAY_NONE;
        study->menu_lesson = study->lesson_index;
        break;
    case QUIT:
        study->wants_to_quit = true;
        break;
    }
}

static void draw_item(area_t line, bool is_chosen, bool is_done, bool is_begun, const char *text)
{
    area_text(line, 0, 0, STYLE_KEY, is_chosen ? "▶" : " ");
    area_text(line, 2, 0, is_done ? STYLE_GOOD : STYLE_FAINT, is_done ? "✓" : is_begun ? "●" : "○");
    area_printf(line, 4, 0, is_chosen ? STYLE_SELECTED : STYLE_PLAIN, " %s ", text);
}

static void draw_lessons(study_t *study, area_t area)
{
    const int count = (int)study->course->len, pitch = 2 * count < area.height ? 2 : 1;
    for (int i = 0; i < count; i++) {
        const lesson_t *lesson = study->course->pdata[i];
        const standing_t standing = course_standing(lesson, study->progress);
        const area_t line = area_part(area, 1, 1 + i * pitch, area.width - 2, 1);
        g_autofree char *text = g_strdup_printf("%2d %s%s", lesson->number, lesson->title,
                                                lesson->is_optional ? " (optional)" : "");
        draw_item(line,
                  i == study->menu_lesson &&
                      study->menu_step<0, standing_is_done(standing), standing.steps_seen> 0,
                  text);
        study_add_hotspot(study, line, REQUEST_MENU_LESSON, i);
    }
    area_text(area, 3, area.height - 1, STYLE_FAINT, "○ new   ● begun   ✓ done");
}

static void draw_steps(study_t *study, area_t area, const lesson_t *lesson, int chosen)
{
    const int first = MAX(chosen + 1 - area.height, 0);
    for (int i = first; i < (int)lesson->steps->len; i++) {
        const step_t *step = lesson_step(lesson, i);
        const bool is_seen = progress_has_seen(study->progress, lesson->folder, step->id);
        const bool is_done = step->exercise ? progress_has_passed(study->progress, step->exercise)
                             : step->prediction
                                 ? progress_has_answered(study->progress, lesson->folder, step->id)
                                 : is_seen;
        const area_t line = area_part(area, 1, i - first, area.width - 2, 1);
        draw_item(line, i == chosen, is_done, is_seen, step->title);
        study_add_hotspot(study, line, REQUEST_MENU_STEP, i);
    }
}

void menu_draw(study_t *study, area_t body, area_t bottom_line)
{
    const int half = MIN(body.width / 2, 50);
    draw_lessons(study, area_box(area_part(body, 0, 0, half, body.height), "Lessons"));
    const area_t steps = area_box(area_part(body, half, 0, body.width - half, body.height),
                                  chosen_lesson(study)->title);
    draw_steps(study, area_part(steps, 0, 1, steps.width, steps.height), chosen_lesson(study),
               study->menu_step);
    int x = 1;
    for (const binding_t *binding = bindings; binding->keys[0]; binding++)
        if (binding->label)
            x = keys_draw_reminder(bottom_line, x, binding->label, binding->help);
}

void menu_draw_outline(study_t *study, area_t box)
{
    draw_steps(study, area_box(box, "Steps"), study->lesson, study->step_index);
}
