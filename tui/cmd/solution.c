#include "core/base/files.h"
#include "core/check/exercise.h"
#include "tui/command.h"
#include "tui/options.h"
#include "tui/output.h"

enum { MAX_FILE_SIZE = 1 << 20 };

static exit_status_t run(int count, char **arguments)
{
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *exercise = argument_exercise(count, arguments, &problem);
    g_autofree char *path = exercise ? exercise_solution(exercise_find(exercise), &problem) : NULL;
    g_autofree char *text = path ? files_read(path, MAX_FILE_SIZE, NULL, &problem) : NULL;
    if (!text)
        return command_fail(problem);
    output_text(stdout, "%s", text);
    return STATUS_PASS;
}

const command_t solution_command = {
    .name = "solution",
    .rank = 52,
    .arguments = "[EXERCISE]",
    .summary = "prints an exercise's solution",
    .description = "Your own file is not touched. Without EXERCISE it is the present lesson's.\n",
    .run = run,
};
