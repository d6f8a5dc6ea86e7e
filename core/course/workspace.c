#include "core/course/workspace.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "core/base/files.h"
#include "core/check/exercise.h"
#include "core/course/progress.h"

enum { MAX_FILE_SIZE = 16 << 20 };

static char *memory_path(void)
{
    const char *state = g_getenv("XDG_STATE_HOME");
    if (state && g_path_is_absolute(state))
        return g_build_filename(state, "cursorlab", "workspace", NULL);
    return g_build_filename(g_get_home_dir(), ".local", "state", "cursorlab", "workspace", NULL);
}

static char *last_used(void)
{
    g_autofree char *path = memory_path();
    return files_read(path, MAX_FILE_SIZE, NULL, NULL);
}

/* Only a convenience, so a home that cannot be written is no error. */
static void remember(const char *workspace)
{
    g_autofree char *last = last_used();
    g_autofree char *path = memory_path();
    g_autofree char *folder = g_path_get_dirname(path);
    if (g_strcmp0(last, workspace) != 0 && files_make_folder(folder, NULL))
        files_write(path, workspace, -1, NULL);
}

static char *find_above(void)
{
    char *folder = g_get_current_dir();
    while (!workspace_is_at(folder)) {
        g_autofree char *child = folder;
        folder = g_path_get_dirname(child);
        if (strcmp(folder, child) == 0) {
            g_free(folder);
            return NULL;
        }
    }
    return folder;
}

char *workspace_here(void)
{
    const char *named = g_getenv("CURSORLAB_WORKSPACE");
    char *found = named && *named ? g_canonicalize_filename(named, NULL) : find_above();
    return found ? found : g_get_current_dir();
}

char *workspace_find(problem_t **problem)
{
    const char *named = g_getenv("CURSORLAB_WORKSPACE");
    if (named && *named && !workspace_is_at(named)) {
        problem_set(problem, PROBLEM_INPUT, "CURSORLAB_WORKSPACE names %s, which is no workspace.",
                    named);
        problem_advise(problem, "Make it one with \"cursorlab init\", or unset the variable.");
        return NULL;
    }
    g_autofree char *found = named && *named ? g_canonicalize_filename(named, NULL) : find_above();
    if (!found)
        found = last_used();
    if (found && workspace_is_at(found)) {
        remember(found);
        return g_steal_pointer(&found);
    }
    problem_set(problem, PROBLEM_INPUT, "There is no workspace yet.");
    problem_advise(problem, "Make one with \"cursorlab init\", or change to the folder of yours.");
    return NULL;
}

static bool copy_new(const char *from, const char *to, problem_t **problem)
{
    size_t length = 0;
    g_autofree char *contents = files_read(from, MAX_FILE_SIZE, &length, problem);
    g_autofree char *folder = g_path_get_dirname(to);
    return contents && files_make_folder(folder, problem) &&
           files_create(to, contents, (gssize)length, problem);
}

static bool add_starters(const char *workspace, const char *folder, GPtrArray *added,
                         problem_t **problem)
{
    g_autofree char *relative = g_build_filename("lessons", folder, "start", NULL);
    g_autofree char *start = files_data_path(relative);
    g_auto(GStrv) names = files_list(start);
    for (char **name = names; *name; name++) {
        g_autofree char *from = g_build_filename(start, *name, NULL);
        g_autofree char *to = g_build_filename(workspace, folder, *name, NULL);
        if (files_exists(to) || !g_file_test(from, G_FILE_TEST_IS_REGULAR))
            continue;
        if (!copy_new(from, to, problem))
            return false;
        if (added)
            g_ptr_array_add(added, g_build_filename(folder, *name, NULL));
    }
    return true;
}

bool workspace_init(const char *workspace, GPtrArray *added, problem_t **problem)
{
    g_autofree char *marker = g_build_filename(workspace, ".cursorlab", NULL);
    if (!files_make_folder(workspace, problem) || !files_make_folder(marker, problem))
        return false;
    g_auto(GStrv) folders = lesson_folders();
    for (char **folder = folders; *folder; folder++)
        if (!add_starters(workspace, *folder, added, problem))
            return false;
    g_autofree char *absolute = g_canonicalize_filename(workspace, NULL);
    remember(absolute);
    return true;
}

char *workspace_exercise_folder(const char *workspace, const char *exercise, problem_t **problem)
{
    const exercise_t *found = exercise_require(exercise, problem);
    return found ? g_build_filename(workspace, found->folder, NULL) : NULL;
}

char *workspace_exercise_file(const char *workspace, const char *exercise, problem_t **problem)
{
    g_autofree char *folder = workspace_exercise_folder(workspace, exercise, problem);
    return folder ? g_strdup_printf("%s/%s.vhd", folder, exercise) : NULL;
}

char *workspace_present_exercise(const char *workspace, problem_t **problem)
{
    g_autoptr(progress_t) progress = progress_open(workspace);
    g_autofree char *lesson = progress_lesson(progress);
    g_auto(GStrv) folders = lesson_folders();
    const bool is_known = lesson && g_strv_contains((const char *const *)folders, lesson);
    char **first = folders;
    while (first[0] && first[1] && lesson_number(*first) < FIRST_LESSON)
        first++;
    const char *folder = is_known ? lesson : *first;
    g_autofree char *last = folder ? progress_exercise(progress, folder) : NULL;
    const char *present = NULL;
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        if (g_strcmp0((*exercise)->folder, folder) == 0 &&
            (!present || g_strcmp0((*exercise)->name, last) == 0))
            present = (*exercise)->name;
    if (!present) {
        problem_set(problem, PROBLEM_USAGE, "The present lesson has no exercise.");
        problem_advise(problem, "Name one; \"cursorlab list\" shows them.");
    }
    return g_strdup(present);
}

static bool same_contents(const char *a, const char *b)
{
    size_t a_length = 0, b_length = 0;
    g_autofree char *a_text = files_read(a, MAX_FILE_SIZE, &a_length, NULL);
    g_autofree char *b_text = files_read(b, MAX_FILE_SIZE, &b_length, NULL);
    return a_text && b_text && a_length == b_length && memcmp(a_text, b_text, a_length) == 0;
}

/* The name ends in .bak, so that neither we nor Quartus take it for a source. */
static char *move_aside(const char *path, problem_t **problem)
{
    for (int number = 1;; number++) {
        g_autofree char *backup = g_strdup_printf("%s.%d.bak", path, number);
        if (files_exists(backup))
            continue;
        if (rename(path, backup) == 0)
            return g_steal_pointer(&backup);
        problem_set(problem, PROBLEM_SYSTEM, "Cannot keep a copy of %s: %s.", path,
                    g_strerror(errno));
        return NULL;
    }
}

bool workspace_reset(const char *workspace, const char *exercise, char **kept, problem_t **problem)
{
    *kept = NULL;
    const exercise_t *found = exercise_require(exercise, problem);
    if (!found)
        return false;
    g_autofree char *starter = exercise_starter(found);
    g_autofree char *path = workspace_exercise_file(workspace, exercise, problem);
    if (same_contents(starter, path))
        return true;
    if (files_exists(path)) {
        *kept = move_aside(path, problem);
        if (!*kept)
            return false;
    }
    if (copy_new(starter, path, problem))
        return true;
    if (*kept && rename(*kept, path) == 0)
        g_clear_pointer(kept, g_free);
    return false;
}

bool workspace_is_at(const char *folder)
{
    g_autofree char *marker = g_build_filename(folder, ".cursorlab", NULL);
    return g_file_test(marker, G_FILE_TEST_IS_DIR);
}
