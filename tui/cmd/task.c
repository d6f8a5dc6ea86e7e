#include "core/course/task_view.h"
#include "core/course/workspace.h"
#include "tui/command.h"
#include "tui/output.h"

enum { INDENT = 4 };

static void set_diagram(page_t *page, const lab_task_t *task, const progress_t *progress)
{
    g_autoptr(canvas_t) canvas =
        canvas_new(task->width, task->height, g_get_charset(NULL), COLOURS_NONE);
    diagram_draw_map(canvas_area(canvas), task, progress, NO_LESSON);
    for (int y = 0; y < canvas->height; y++) {
        g_autofree char *line = canvas_line(canvas, y);
        page_begin(page, STYLE_PLAIN, "", INDENT);
        page_verbatim(page, STYLE_PLAIN, line);
    }
}

static void set_paragraph(page_t *page, const char *text)
{
    page_gap(page);
    page_printf(page, STYLE_PLAIN, "%s", text);
    page_gap(page);
}

static exit_status_t run(int count, G_GNUC_UNUSED char **arguments)
{
    if (count > 0)
        return command_usage_error("\"task\" takes no arguments.");
    g_autoptr(problem_t) problem = NULL;
    const lab_task_t *task = task_of_course(&problem);
    if (!task)
        return command_fail(problem);
    g_autofree char *workspace = workspace_find(NULL);
    g_autoptr(progress_t) progress = workspace ? progress_open(workspace) : NULL;

    g_autoptr(page_t) page = page_new(OUTPUT_WIDTH, g_get_charset(NULL));
    page_printf(page, STYLE_TITLE, "The task: %s", task->title);
    set_paragraph(page, task->goal);
    set_paragraph(page, "The rules, which \"cursorlab check board\" tests:");
    task_set_rules(page, task, true);
    set_paragraph(page, "The parts, each with the number of its lesson. A part shows ○ until it "
                        "has passed.");
    set_diagram(page, task, progress);
    page_gap(page);
    task_set_parts(page, task, NO_LESSON);
    g_autofree char *text = page_text(page);
    output_text(stdout, "%s", text);
    return STATUS_PASS;
}

const command_t task_command = {
    .name = "task",
    .rank = 13,
    .arguments = "",
    .summary = "prints what you are to build: its rules and its parts",
    .description = "To see it running, press g in the course's menu, or run \"cursorlab play\".\n",
    .run = run,
};
