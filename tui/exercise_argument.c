/* The one argument of hint, reset and solution. */
#include "tui/options.h"

#include "core/course/catalogue.h"
#include "core/course/workspace.h"

char *argument_exercise(int count, char **arguments, problem_t **problem)
{
    if (count > 1) {
        problem_set(problem, PROBLEM_USAGE, "Name one exercise, not %d.", count);
        return NULL;
    }
    if (count == 1) {
        g_autofree char *folder = catalogue_folder_of(arguments[0], problem);
        return folder ? g_strdup(arguments[0]) : NULL;
    }
    g_autofree char *workspace = workspace_find(problem);
    return workspace ? workspace_present_exercise(workspace, problem) : NULL;
}
