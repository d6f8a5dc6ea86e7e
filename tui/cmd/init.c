#include <string.h>

#include "core/course/workspace.h"
#include "tui/command.h"
#include "tui/output.h"

enum { MOST_NAMED_IN_A_FOLDER = 9 };

/* A folder of many files, such as the drills', takes one line. */
static void print_added(const GPtrArray *added)
{
    for (guint first = 0, end = 0; first < added->len; first = end) {
        const char *name = added->pdata[first];
        const size_t folder = strcspn(name, "/") + 1;
        while (end < added->len && strncmp(added->pdata[end], name, folder) == 0)
            end++;
        if (end - first > MOST_NAMED_IN_A_FOLDER) {
            output_text(stdout, "  %.*s (%u files)\n", (int)folder, name, end - first);
            continue;
        }
        for (guint i = first; i < end; i++)
            output_text(stdout, "  %s\n", (const char *)added->pdata[i]);
    }
}

static exit_status_t run(int count, char **arguments)
{
    if (count > 1 || (count == 1 && !*arguments[0]))
        return command_usage_error("Name one folder.");
    g_autofree char *workspace =
        count ? g_canonicalize_filename(arguments[0], NULL) : workspace_here();
    g_autoptr(GPtrArray) added = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(problem_t) problem = NULL;
    if (!workspace_init(workspace, added, &problem))
        return command_fail(problem);
    if (added->len == 0) {
        output_text(stdout, "The workspace %s has every starter file; nothing was changed.\n",
                    workspace);
        return STATUS_PASS;
    }
    output_text(stdout, "Added to the workspace %s:\n", workspace);
    print_added(added);
    output_text(stdout, "\"cursorlab\" opens the course.\n");
    return STATUS_PASS;
}

const command_t init_command = {
    .name = "init",
    .rank = 11,
    .arguments = "[DIR]",
    .summary = "makes a workspace of starter files",
    .description =
        "It only adds the files that are missing, and never replaces one. Without DIR it\n"
        "takes $CURSORLAB_WORKSPACE, else the workspace that you are in, else this folder.\n",
    .run = run,
};
