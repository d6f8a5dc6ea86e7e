#include "tui/course/print_lesson.h"

#include "tui/output.h"
#include "tui/view/markdown_page.h"

enum { PRINT_WIDTH = 78 };

static void print_page(const page_t *page)
{
    g_autofree char *text = page_text(page);
    output_text(stdout, "%s", text);
}

static void set_heading(page_t *page, const char *text, char underline)
{
    g_autofree char *rule = g_strnfill(page_measure(page, text), underline);
    page_gap(page);
    page_printf(page, STYLE_TITLE, "%s", text);
    page_printf(page, STYLE_TITLE, "%s", rule);
    page_gap(page);
}

static void set_step(page_t *page, const step_t *step, int number)
{
    g_autofree char *heading = g_strdup_printf("%d. %s", number, step->title);
    set_heading(page, heading, '-');
    typeset_document(page, step->text, true);
    page_gap(page);
    if (step->prediction) {
        page_printf(page, STYLE_PLAIN, "Answer: %s", step->prediction->answer);
        page_gap(page);
        typeset_document(page, step->sequel, true);
    }
    if (step->needs) {
        g_autofree char *drills = g_strjoinv(", ", step->needs);
        page_gap(page);
        page_printf(page, STYLE_PLAIN, "This step needs: %s.", drills);
    }
    if (step->exercise)
        page_printf(page, STYLE_PLAIN,
                    "From the command line: \"cursorlab check %s%s%s\", \"cursorlab hint %s\".",
                    step->exercise, step->stage ? " --stage " : "", step->stage ? step->stage : "",
                    step->exercise);
}

void print_lesson(const lesson_t *lesson, int only_step)
{
    g_autoptr(page_t) page = page_new(PRINT_WIDTH, g_get_charset(NULL));
    g_autofree char *heading = g_strdup_printf("Lesson %d: %s%s", lesson->number, lesson->title,
                                               lesson->is_optional ? " (optional)" : "");
    set_heading(page, heading, '=');
    for (int i = 0; i < (int)lesson->steps->len; i++)
        if (only_step < 0 || only_step == i)
            set_step(page, lesson_step(lesson, i), i + 1);
    print_page(page);
}

void print_hints(const step_t *step, int count)
{
    g_autoptr(page_t) page = page_new(PRINT_WIDTH, g_get_charset(NULL));
    for (int i = 0; i < count; i++) {
        page_gap(page);
        page_printf(page, STYLE_TITLE, "Hint %d of %u", i + 1, step->hints->len);
        typeset_document(page, step->hints->pdata[i], true);
    }
    print_page(page);
}
