#include "core/course/progress.h"

#include "core/base/file_lock.h"
#include "core/base/file_writer.h"
#include "core/base/files.h"
#include "core/base/text.h"

enum { FORMAT_VERSION = 1, MAX_FILE_SIZE = 1 << 20, MAX_WAIT_SECONDS = 5 };

#define COURSE "course"

typedef enum { STORED_FINE, STORED_DAMAGED, STORED_NEWER } stored_t;

typedef enum {
    CHANGE_SET,
    CHANGE_ADD_TO_LIST,
    CHANGE_RAISE, /* a number, which another window may have raised further */
} change_kind_t;

typedef struct {
    change_kind_t kind;
    const char *group, *key, *value; /* interned */
} change_t;

struct progress {
    char *path;
    GKeyFile *keys;
    stored_t stored;
    GArray *unsaved; /* change_t */
    char *warning;
};

static void reload(progress_t *progress)
{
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
    progress->unsaved = ARRAY_NEW(change_t);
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
    g_array_unref(progress->unsaved);
    g_free(progress->warning);
    g_free(progress->path);
    g_free(progress);
}

const char *progress_warning(const progress_t *progress)
{
    return progress->warning;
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

static void apply(progress_t *progress, const change_t *change)
{
    GKeyFile *keys = progress->keys;
    if (change->kind == CHANGE_ADD_TO_LIST)
        list_add(progress, change->group, change->key, change->value);
    else if (change->kind == CHANGE_SET ||
             g_key_file_get_integer(keys, change->group, change->key, NULL) <
                 g_ascii_strtoll(change->value, NULL, 10))
        g_key_file_set_string(keys, change->group, change->key, change->value);
}

static void add_change(progress_t *progress, change_kind_t kind, const char *group, const char *key,
                       const char *value)
{
    const change_t change = {kind, text_intern(group), key, text_intern(value)};
    g_array_append_val(progress->unsaved, change);
}

/* Each run holds the lock only while it saves, so a long wait means one that has been stopped. */
static file_lock_t *wait_for_turn(const progress_t *progress, problem_t **problem)
{
    g_autofree char *path = g_strconcat(progress->path, ".lock", NULL);
    g_autoptr(job_t) job = job_new();
    job_set_time_limit(job, MAX_WAIT_SECONDS);
    g_autoptr(problem_t) cause = NULL;
    file_lock_t *lock = file_lock_wait(path, FILE_LOCK_EXCLUSIVE, job, &cause);
    if (cause && cause->kind == PROBLEM_LIMIT)
        problem_set(problem, PROBLEM_SYSTEM,
                    "Another cursorlab is using the progress file, so progress is not saved.");
    else if (cause)
        problem_propagate(problem, g_steal_pointer(&cause));
    return lock;
}

static bool write_keys(progress_t *progress, problem_t **problem)
{
    if (progress->stored == STORED_NEWER)
        return problem_set(problem, PROBLEM_INPUT,
                           "A later cursorlab wrote the progress file, so progress is not saved.");
    if (progress->stored == STORED_DAMAGED) {
        g_autofree char *kept = file_set_aside(progress->path, ".damaged-", "", problem);
        if (!kept)
            return false;
    }
    g_key_file_set_integer(progress->keys, COURSE, "version", FORMAT_VERSION);
    g_autofree char *text = g_key_file_to_data(progress->keys, NULL, NULL);
    return files_update(progress->path, text, -1, problem);
}

/* The changes go on top of what the file holds now. Those that cannot be saved wait for the next
 * time. */
static bool save(progress_t *progress, problem_t **problem)
{
    g_autoptr(file_lock_t) lock = wait_for_turn(progress, problem);
    reload(progress);
    for (guint i = 0; i < progress->unsaved->len; i++)
        apply(progress, &g_array_index(progress->unsaved, change_t, i));
    if (!lock || !write_keys(progress, problem))
        return false;
    g_array_set_size(progress->unsaved, 0);
    return true;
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
    add_change(progress, CHANGE_SET, COURSE, "lesson", lesson);
    add_change(progress, CHANGE_SET, lesson, "step", step);
    if (exercise)
        add_change(progress, CHANGE_SET, lesson, "exercise", exercise);
    add_change(progress, CHANGE_ADD_TO_LIST, lesson, "seen", step);
    return save(progress, problem);
}

bool progress_answer(progress_t *progress, const char *lesson, const char *step,
                     problem_t **problem)
{
    add_change(progress, CHANGE_ADD_TO_LIST, lesson, "answered", step);
    return save(progress, problem);
}

bool progress_set_passed(progress_t *progress, const char *exercise, bool passed,
                         problem_t **problem)
{
    g_autofree char *group = exercise_group(exercise);
    add_change(progress, CHANGE_SET, group, "passed", passed ? "true" : "false");
    return save(progress, problem);
}

bool progress_set_hints(progress_t *progress, const char *exercise, int count, problem_t **problem)
{
    g_autofree char *group = exercise_group(exercise);
    g_autofree char *value = g_strdup_printf("%d", count);
    add_change(progress, CHANGE_RAISE, group, "hints", value);
    return save(progress, problem);
}
