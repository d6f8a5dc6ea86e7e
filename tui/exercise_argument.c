/* The one argument of hint, reset and solution. */
#include "tui/options.h"

#include "core/check/exercise.h"
#include "core/course/workspace.h"

char *argument_exercise(int count, char **arguments, problem_t **problem)
{
    if (count > 1) {
        problem_set(problem, PROBLEM_USAGE, "Name one exercise, not %d.", count);
        return NULL;
    }
    if (count == 1)
        return exercise_require(arguments[0], problem) ? g_strdup(arguments[0]) : NULL;
    g_autofree char *workspace = workspace_find(problem);
    return workspace ? workspace_present_exercise(workspace, problem) : NULL;
}
