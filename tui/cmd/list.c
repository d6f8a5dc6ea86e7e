#include "core/course/course.h"
#include "core/course/workspace.h"
#include "tui/command.h"
#include "tui/output.h"

static void print_lesson_line(const lesson_t *lesson, const progress_t *progress, bool is_present)
{
    const standing_t standing = course_standing(lesson, progress);
    output_text(stdout, "%c%2d  %-24s %2d of %2d steps ", is_present ? '>' : ' ', lesson->number,
                lesson->title, standing.steps_seen, standing.steps);
    for (int i = 0; i < standing.steps; i++) {
        const char *exercise = lesson_step(lesson, i)->exercise;
        if (exercise)
            output_text(stdout, "  %s: %s", exercise,
                        progress && progress_has_passed(progress, exercise) ? "passed" : "to do");
    }
    output_text(stdout, "%s\n", lesson->is_optional ? "  (optional)" : "");
}

static exit_status_t run(int count, G_GNUC_UNUSED char **arguments)
{
    if (count > 0)
        return command_usage_error("\"list\" takes no arguments.");
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(GPtrArray) course = course_load(&problem);
    if (!course)
        return command_fail(problem);
    g_autofree char *workspace = workspace_find(&problem);
    g_autoptr(progress_t) progress = workspace ? progress_open(workspace) : NULL;
    const int present = course_present_lesson(course, progress);
    for (int i = 0; i < (int)course->len; i++)
        print_lesson_line(course->pdata[i], progress, workspace && i == present);
    if (workspace)
        output_text(stdout, "\nWorkspace: %s\n", workspace);
    else
        output_text(stdout, "\n%s %s\n", problem->message, problem->advice);
    if (progress && progress_warning(progress))
        output_text(stderr, "%s\n", progress_warning(progress));
    g_autoptr(GPtrArray) faults = course_faults(course);
    for (guint i = 0; i < faults->len; i++)
        output_problem(stderr, faults->pdata[i]);
    return STATUS_PASS;
}

const command_t list_command = {
    .name = "list",
    .rank = 12,
    .arguments = "",
    .summary = "shows the lessons and your progress",
    .run = run,
};
