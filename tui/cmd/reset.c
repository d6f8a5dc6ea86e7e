#include "core/course/progress.h"
#include "core/course/workspace.h"
#include "tui/command.h"
#include "tui/options.h"
#include "tui/output.h"

static exit_status_t run(int count, char **arguments)
{
    if (count == 0)
        return command_usage_error(
            "Name the exercise to start again, as in \"cursorlab reset sync\".");
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *exercise = argument_exercise(count, arguments, &problem);
    g_autofree char *workspace = exercise ? workspace_find(&problem) : NULL;
    g_autofree char *kept = NULL;
    if (!workspace || !workspace_reset(workspace, exercise, &kept, &problem))
        return command_fail(problem);
    g_autofree char *file = workspace_exercise_file(workspace, exercise, NULL);
    output_text(stdout, "%s is the starter again.\n", file);
    if (kept)
        output_text(stdout, "Your version is kept as %s.\n", kept);
    g_autoptr(progress_t) progress = progress_open(workspace);
    if (progress_has_passed(progress, exercise) &&
        !progress_set_passed(progress, exercise, false, &problem))
        output_problem(stderr, problem);
    return STATUS_PASS;
}

const command_t reset_command = {
    .name = "reset",
    .rank = 51,
    .arguments = "EXERCISE",
    .summary = "puts an exercise's starter back, and keeps your file",
    .description = "Your file is renamed to EXERCISE.vhd.1.bak, or the next free number.\n",
    .run = run,
};
