#include <string.h>

#include "core/course/workspace.h"
#include "tui/command.h"
#include "tui/course/course_ui.h"
#include "tui/course/print_lesson.h"
#include "tui/output.h"
#include "tui/welcome/welcome.h"

static gboolean wants_print;
static char *step_name;

static const GOptionEntry options[] = {
    {"print", 0, 0, G_OPTION_ARG_NONE, &wants_print, "Print the lesson as plain text", NULL},
    {"step", 0, 0, G_OPTION_ARG_STRING, &step_name, "Go to this step, by number or id", "STEP"},
    {0},
};

static int find_step(const lesson_t *lesson, const char *name, problem_t **problem)
{
    gint64 number = 0;
    if (g_ascii_string_to_signed(name, 10, 1, lesson->steps->len, &number, NULL))
        return (int)number - 1;
    const int index = lesson_find_step(lesson, name);
    if (index < 0) {
        problem_set(problem, PROBLEM_USAGE, "Lesson %d has no step \"%s\".", lesson->number, name);
        problem_advise(problem, "Its steps are numbered from 1 to %u.", lesson->steps->len);
    }
    return index;
}

static char *offer_workspace(problem_t **problem)
{
    const char *named = g_getenv("CURSORLAB_WORKSPACE");
    g_autofree char *path = g_canonicalize_filename(named && *named ? named : "workspace", NULL);
    output_text(stdout,
                "The course keeps your VHDL files and your progress in a workspace.\n"
                "Make one in %s? [Y/n] ",
                path);
    (void)fflush(stdout);
    char reply[80];
    if (!fgets(reply, sizeof reply, stdin) || !strchr("Yy\n", reply[0])) {
        problem_set(problem, PROBLEM_USAGE, "No workspace was made.");
        problem_advise(problem, "\"cursorlab init DIR\" makes one wherever you like.");
        return NULL;
    }
    return workspace_init(path, NULL, problem) ? g_steal_pointer(&path) : NULL;
}

static bool has_begun(const GPtrArray *course, const progress_t *progress)
{
    bool has_progress = progress && progress_warning(progress);
    for (guint i = 0; i < course->len; i++) {
        const standing_t standing = course_standing(course->pdata[i], progress);
        has_progress |= standing.steps_seen > 0 || standing.exercises_passed > 0;
    }
    return has_progress;
}

static bool welcome(const GPtrArray *course, int *choice, problem_t **problem)
{
    if (!terminal_open(problem))
        return false;
    const bool ran = welcome_run(course, NULL, choice, problem);
    terminal_close();
    return ran;
}

static exit_status_t run(int count, char **arguments)
{
    if (count > 1)
        return command_usage_error("Name one lesson, not %d.", count);
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(GPtrArray) course = course_load(&problem);
    if (!course)
        return command_fail(problem);
    g_autofree char *workspace = workspace_find(NULL);
    g_autoptr(progress_t) progress = workspace ? progress_open(workspace) : NULL;
    int index = count ? course_find(course, arguments[0], &problem)
                      : course_present_lesson(course, progress);
    if (index < 0)
        return command_fail(problem);
    const bool prints = wants_print || !terminal_is_present();
    const bool is_first_start = !prints && !count && !step_name && !has_begun(course, progress);
    if (is_first_start && task_of_course(NULL) && !welcome(course, &index, &problem))
        return command_fail(problem);
    if (index == WELCOME_QUIT)
        return STATUS_PASS;
    const lesson_t *lesson = course->pdata[index];
    const int step =
        step_name ? find_step(lesson, step_name, &problem) : course_present_step(lesson, progress);
    if (step < 0)
        return command_fail(problem);
    if (prints) {
        print_lesson(lesson, step_name ? step : -1);
        return STATUS_PASS;
    }

    if (workspace) /* for the starters of new lessons; one that is read-only still opens */
        workspace_init(workspace, NULL, NULL);
    else
        workspace = offer_workspace(&problem);
    if (!workspace || !course_ui_run(workspace, course, index, step, &problem))
        return command_fail(problem);
    return STATUS_PASS;
}

const command_t lesson_command = {
    .name = "lesson",
    .rank = 10,
    .arguments = "[N]",
    .summary = "opens a lesson, or prints it",
    .description = "Without N, the course opens where you left it. In it, ? lists the keys.\n"
                   "The first start shows the finished lab, and asks where to begin.\n"
                   "With no terminal the lesson is printed.\n\n"
                   "  cursorlab lesson 3\n  cursorlab lesson 1 --step 4\n"
                   "  cursorlab lesson 2 --print | less\n",
    .options = options,
    .run = run,
};
