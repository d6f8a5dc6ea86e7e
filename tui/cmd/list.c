#include "core/check/exercise.h"
#include "core/course/course.h"
#include "core/course/workspace.h"
#include "tui/command.h"
#include "tui/output.h"

static gboolean wants_drills;

static const GOptionEntry options[] = {
    {"drills", 0, 0, G_OPTION_ARG_NONE, &wants_drills, "List each drill instead", NULL},
    {0},
};

static bool is_drill(const char *name)
{
    const exercise_t *exercise = name ? exercise_find(name) : NULL;
    return exercise && exercise->is_drill;
}

static bool has_passed(const progress_t *progress, const char *exercise)
{
    return progress && progress_has_passed(progress, exercise);
}

static void print_drills(const lesson_t *lesson, const progress_t *progress)
{
    for (int i = 0; i < (int)lesson->steps->len; i++) {
        const step_t *step = lesson_step(lesson, i);
        if (is_drill(step->exercise))
            output_text(stdout, "%-20s %-7s %s\n", step->exercise,
                        has_passed(progress, step->exercise) ? "passed" : "to do", step->title);
    }
}

static void print_lesson_line(const lesson_t *lesson, const progress_t *progress, bool is_present)
{
    const standing_t standing = course_standing(lesson, progress);
    output_text(stdout, "%c%2d  %-24s %2d of %2d steps ", is_present ? '>' : ' ', lesson->number,
                lesson->title, standing.steps_seen, standing.steps);
    int drills = 0, drills_passed = 0;
    for (int i = 0; i < standing.steps; i++) {
        const step_t *step = lesson_step(lesson, i);
        if (is_drill(step->exercise)) {
            drills++;
            drills_passed += has_passed(progress, step->exercise);
        } else if (step->exercise && !step->stage) {
            output_text(stdout, "  %s: %s", step->exercise,
                        has_passed(progress, step->exercise) ? "passed" : "to do");
        }
    }
    if (drills)
        output_text(stdout, "  drills: %d of %d passed", drills_passed, drills);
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
    for (int i = 0; i < (int)course->len; i++) {
        if (wants_drills)
            print_drills(course->pdata[i], progress);
        else
            print_lesson_line(course->pdata[i], progress, workspace && i == present);
    }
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
    .options = options,
    .run = run,
};
