#include "core/course/task_view.h"

#include "core/check/exercise.h"

int task_part_lesson(const task_part_t *part)
{
    const exercise_t *exercise = exercise_find(part->exercise);
    return exercise ? exercise->lesson : NO_LESSON;
}

static bool is_taught_in(const task_part_t *part, int lesson)
{
    return lesson != NO_LESSON && task_part_lesson(part) == lesson;
}

static char *lesson_text(const task_part_t *part)
{
    const int lesson = task_part_lesson(part);
    return lesson == NO_LESSON ? g_strdup("  ") : g_strdup_printf("%2d", lesson);
}

area_t diagram_fit(area_t area, const lab_task_t *task)
{
    return area_part(area, MAX(area.width - task->width, 0) / 2,
                     MAX(area.height - task->height, 0) / 2, task->width, task->height);
}

area_t diagram_part_area(area_t diagram, const task_part_t *part)
{
    return area_part(diagram, part->x, part->y, part->width, 1);
}

void diagram_draw_part(area_t diagram, const task_part_t *part, part_light_t light, bool is_chosen)
{
    static const style_t styles[] = {
        [PART_DARK] = STYLE_CODE, [PART_AT_WORK] = STYLE_SELECTED, [PART_PASSED] = STYLE_GOOD};
    const char *const marks[] = {[PART_DARK] = "○",
                                 [PART_AT_WORK] = "●",
                                 [PART_PASSED] = diagram.canvas->unicode ? "✓" : "*"};
    const area_t area = diagram_part_area(diagram, part);
    const style_t style = is_chosen ? STYLE_SELECTED : styles[light];
    g_autofree char *lesson = lesson_text(part);
    area_fill(area, style, ' ');
    area_printf(area, 1, 0, style, "%s%s %s", marks[light], lesson, part->name);
    area_put(area, 0, 0, is_chosen ? STYLE_KEY : style, is_chosen ? '{' : '[');
    area_put(area, part->width - 1, 0, is_chosen ? STYLE_KEY : style, is_chosen ? '}' : ']');
}

/* Cell by cell, because as text an arrow takes two columns in ASCII. */
void diagram_draw(area_t diagram, const lab_task_t *task)
{
    for (int y = 0; y < task->height; y++) {
        int x = 0;
        for (const char *at = task->diagram[y]; *at; at = g_utf8_next_char(at)) {
            const gunichar glyph = g_utf8_get_char(at);
            area_put(diagram, x++, y, g_unichar_isalnum(glyph) ? STYLE_PLAIN : STYLE_FAINT, glyph);
        }
    }
    for (guint i = 0; i < task->parts->len; i++)
        diagram_draw_part(diagram, task_part(task, i), PART_DARK, false);
}

void diagram_draw_map(area_t diagram, const lab_task_t *task, const progress_t *progress,
                      int lesson)
{
    diagram_draw(diagram, task);
    for (guint i = 0; i < task->parts->len; i++) {
        const task_part_t *part = task_part(task, i);
        const bool has_passed = progress && progress_has_passed(progress, part->exercise);
        diagram_draw_part(diagram, part, has_passed ? PART_PASSED : PART_DARK,
                          is_taught_in(part, lesson));
    }
}

void task_set_rules(page_t *page, const lab_task_t *task, bool with_details)
{
    for (guint i = 0; i < task->rules->len; i++) {
        const task_rule_t *rule = &g_array_index(task->rules, task_rule_t, i);
        g_autofree char *number = g_strdup_printf("%u. ", i + 1);
        const int indent = page_measure(page, number);
        page_begin(page, STYLE_TITLE, number, indent);
        page_words(page, STYLE_PLAIN, rule->text);
        if (with_details && rule->detail) {
            page_begin(page, STYLE_PLAIN, "", indent);
            page_words(page, STYLE_FAINT, rule->detail);
        }
    }
}

void task_set_parts(page_t *page, const lab_task_t *task, int lesson)
{
    int name_width = 0;
    for (guint i = 0; i < task->parts->len; i++)
        name_width = MAX(name_width, page_measure(page, task_part(task, i)->name));
    for (guint i = 0; i < task->parts->len; i++) {
        const task_part_t *part = task_part(task, i);
        const bool is_chosen = is_taught_in(part, lesson);
        g_autofree char *number = lesson_text(part);
        g_autofree char *lead = g_strdup_printf("%s %-*s  ", number, name_width, part->name);
        page_begin(page, is_chosen ? STYLE_KEY : STYLE_CODE, lead, page_measure(page, lead));
        page_words(page, is_chosen ? STYLE_STRONG : STYLE_PLAIN, part->job);
    }
}
