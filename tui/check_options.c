#include "tui/check_options.h"

#include "core/course/progress.h"
#include "core/course/workspace.h"

void check_options_clear(check_options_t *order)
{
    rubric_free(order->rubric);
    g_free(order->workspace);
    g_free(order->own_paths[0]);
}

static bool options_suit(const check_request_t *request, problem_t **problem)
{
    const exercise_t *exercise = request->exercise;
    const char *useless = request->mode && !exercise->takes_mode ? "--mode"
                          : !exercise->entity                    ? NULL
                          : request->board                       ? "--board"
                          : request->ports                       ? "--port"
                          : request->sets                        ? "--set"
                                                                 : NULL;
    return !useless || problem_set(problem, PROBLEM_USAGE, "%s means nothing to the exercise %s.",
                                   useless, exercise->name);
}

static bool fail_unknown(const char *word, problem_t **problem)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*exercise)->name);
    problem_set(problem, PROBLEM_INPUT, "\"%s\" is neither an exercise nor a file or folder.",
                word);
    problem_advise(problem, "The exercises are %s.", names->str);
    return false;
}

static bool take_from_workspace(check_options_t *order, problem_t **problem)
{
    check_request_t *request = &order->request;
    order->workspace = workspace_find(problem);
    if (!order->workspace)
        return false;
    if (!request->exercise) {
        g_autofree char *name = workspace_present_exercise(order->workspace, problem);
        request->exercise = name ? exercise_find(name) : NULL;
        if (!request->exercise)
            return name && fail_unknown(name, problem);
    }
    order->own_paths[0] =
        workspace_exercise_folder(order->workspace, request->exercise->name, problem);
    request->paths = (const char *const *)order->own_paths;
    return order->own_paths[0] != NULL;
}

/* Naming one's own exercise folder or file is as good as naming none. */
static void notice_workspace(check_options_t *order)
{
    const check_request_t *request = &order->request;
    g_autofree char *workspace = workspace_find(NULL);
    if (!workspace || request->paths[1])
        return;
    g_autofree char *path = g_canonicalize_filename(request->paths[0], NULL);
    g_autofree char *folder = workspace_exercise_folder(workspace, request->exercise->name, NULL);
    g_autofree char *file = workspace_exercise_file(workspace, request->exercise->name, NULL);
    if (g_strcmp0(path, folder) == 0 || g_strcmp0(path, file) == 0)
        order->workspace = g_steal_pointer(&workspace);
}

static bool read_arguments(check_options_t *order, char **arguments, problem_t **problem)
{
    check_request_t *request = &order->request;
    request->exercise = *arguments ? exercise_find(*arguments) : NULL;
    arguments += request->exercise != NULL;
    if (order->rubric)
        request->exercise = order->rubric->exercise;
    if (!*arguments)
        return take_from_workspace(order, problem);
    if (!request->exercise) {
        request->exercise = exercise_find("board");
        if (!request->exercise || !g_file_test(*arguments, G_FILE_TEST_EXISTS))
            return fail_unknown(*arguments, problem);
    }
    request->paths = (const char *const *)arguments;
    notice_workspace(order);
    return true;
}

bool check_options_complete(check_options_t *order, char **words, problem_t **problem)
{
    return read_arguments(order, words, problem) && options_suit(&order->request, problem);
}

void check_options_record_pass(const check_options_t *order, report_t *report)
{
    const check_request_t *request = &order->request;
    if (!order->workspace || report_verdict(report) != VERDICT_PASS || request->mode ||
        request->top)
        return;
    g_autoptr(progress_t) progress = progress_open(order->workspace);
    g_autoptr(problem_t) problem = NULL;
    if (!progress_set_passed(progress, request->exercise->name, true, &problem))
        g_ptr_array_add(report->notes, g_strdup(problem->message));
}
