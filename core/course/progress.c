#include "core/course/progress.h"

#include <stdio.h>

#include "core/base/files.h"

enum { FORMAT_VERSION = 1, MAX_FILE_SIZE = 1 << 20 };

#define COURSE "course"

typedef enum { STORED_FINE, STORED_DAMAGED, STORED_NEWER } stored_t;

struct progress {
    char *path;
    GKeyFile *keys;
    stored_t stored;
    bool has_unsaved_changes;
    char *warning;
};

static void reload(progress_t *progress)
{
    if (progress->has_unsaved_changes)
        return;
    progress->stored = STORED_FINE;
    if (!g_file_test(progress->path, G_FILE_TEST_EXISTS))
        return;
    size_t length = 0;
    g_autofree char *text = files_read(progress->path, MAX_FILE_SIZE, &length, NULL);
    g_autoptr(GKeyFile) keys = g_key_file_new();
    const int version =
        text && g_key_file_load_from_data(keys, text, length, G_KEY_FILE_KEEP_COMMENTS, NULL)
            ? g_key_file_get_integer(keys, COURSE, "version", NULL)
            : 0;
    if (version < 1) {
        progress->stored = STORED_DAMAGED;
        return;
    }
    if (version > FORMAT_VERSION)
        progress->stored = STORED_NEWER;
    g_key_file_unref(progress->keys);
    progress->keys = g_steal_pointer(&keys);
}

progress_t *progress_open(const char *workspace)
{
    progress_t *progress = g_new0(progress_t, 1);
    progress->path = g_build_filename(workspace, ".cursorlab", "progress", NULL);
    progress->keys = g_key_file_new();
    reload(progress);
    if (progress->stored == STORED_DAMAGED)
        progress->warning = g_strdup("The progress file is damaged; it will be kept as "
                                     ".cursorlab/progress.damaged-N.");
    if (progress->stored == STORED_NEWER)
        progress->warning = g_strdup("A later cursorlab wrote the progress file, so this one "
                                     "will not change it.");
    return progress;
}

void progress_close(progress_t *progress)
{
    if (!progress)
        return;
    g_key_file_unref(progress->keys);
    g_free(progress->warning);
    g_free(progress->path);
    g_free(progress);
}

const char *progress_warning(const progress_t *progress)
{
    return progress->warning;
}

static bool keep_damaged(const progress_t *progress, problem_t **problem)
{
    for (int number = 1;; number++) {
        g_autofree char *kept = g_strdup_printf("%s.damaged-%d", progress->path, number);
        if (!g_file_test(kept, G_FILE_TEST_EXISTS))
            return rename(progress->path, kept) == 0 ||
                   problem_set(problem, PROBLEM_SYSTEM, "Cannot move the damaged %s aside.",
                               progress->path);
    }
}

static bool save(progress_t *progress, problem_t **problem)
{
    progress->has_unsaved_changes = true;
    if (progress->stored == STORED_NEWER)
        return problem_set(problem, PROBLEM_INPUT,
                           "A later cursorlab wrote the progress file, so progress is not saved.");
    if (progress->stored == STORED_DAMAGED && !keep_damaged(progress, problem))
        return false;
    progress->stored = STORED_FINE;
    g_key_file_set_integer(progress->keys, COURSE, "version", FORMAT_VERSION);
    g_autofree char *text = g_key_file_to_data(progress->keys, NULL, NULL);
    progress->has_unsaved_changes = !files_write(progress->path, text, -1, problem);
    return !progress->has_unsaved_changes;
}

static char *exercise_group(const char *exercise)
{
    return g_strconcat("exercise ", exercise, NULL);
}

static bool list_has(const progress_t *progress, const char *lesson, const char *key,
                     const char *step)
{
    g_auto(GStrv) steps = g_key_file_get_string_list(progress->keys, lesson, key, NULL, NULL);
    return steps && g_strv_contains((const char *const *)steps, step);
}

static void list_add(progress_t *progress, const char *lesson, const char *key, const char *step)
{
    if (list_has(progress, lesson, key, step))
        return;
    g_autofree char *old = g_key_file_get_value(progress->keys, lesson, key, NULL);
    const bool is_open = old && *old && !g_str_has_suffix(old, ";");
    g_autofree char *list = g_strconcat(old ? old : "", is_open ? ";" : "", step, ";", NULL);
    g_key_file_set_value(progress->keys, lesson, key, list);
}

char *progress_lesson(const progress_t *progress)
{
    return g_key_file_get_string(progress->keys, COURSE, "lesson", NULL);
}

char *progress_step(const progress_t *progress, const char *lesson)
{
    return g_key_file_get_string(progress->keys, lesson, "step", NULL);
}

char *progress_exercise(const progress_t *progress, const char *lesson)
{
    return g_key_file_get_string(progress->keys, lesson, "exercise", NULL);
}

bool progress_has_seen(const progress_t *progress, const char *lesson, const char *step)
{
    return list_has(progress, lesson, "seen", step);
}

bool progress_has_answered(const progress_t *progress, const char *lesson, const char *step)
{
    return list_has(progress, lesson, "answered", step);
}

bool progress_has_passed(const progress_t *progress, const char *exercise)
{
    g_autofree char *group = exercise_group(exercise);
    return g_key_file_get_boolean(progress->keys, group, "passed", NULL);
}

int progress_hints(const progress_t *progress, const char *exercise)
{
    g_autofree char *group = exercise_group(exercise);
    const int count = g_key_file_get_integer(progress->keys, group, "hints", NULL);
    return MAX(count, 0);
}

bool progress_visit(progress_t *progress, const char *lesson, const char *step,
                    const char *exercise, problem_t **problem)
{
    reload(progress);
    g_key_file_set_string(progress->keys, COURSE, "lesson", lesson);
    g_key_file_set_string(progress->keys, lesson, "step", step);
    if (exercise)
        g_key_file_set_string(progress->keys, lesson, "exercise", exercise);
    list_add(progress, lesson, "seen", step);
    return save(progress, problem);
}

bool progress_answer(progress_t *progress, const char *lesson, const char *step,
                     problem_t **problem)
{
    reload(progress);
    list_add(progress, lesson, "answered", step);
    return save(progress, problem);
}

bool progress_set_passed(progress_t *progress, const char *exercise, bool passed,
                         problem_t **problem)
{
    reload(progress);
    g_autofree char *group = exercise_group(exercise);
    g_key_file_set_boolean(progress->keys, group, "passed", passed);
    return save(progress, problem);
}

bool progress_set_hints(progress_t *progress, const char *exercise, int count, problem_t **problem)
{
    reload(progress);
    g_autofree char *group = exercise_group(exercise);
    g_key_file_set_integer(progress->keys, group, "hints", count);
    return save(progress, problem);
}
