#include "core/grade/results_store.h"

#include <unistd.h>

#include "core/base/files.h"

char *store_path(const char *out, const char *name)
{
    return g_build_filename(out, "store", name, NULL);
}

char *store_kept(const char *out, const char *name)
{
    g_autofree char *path = store_path(out, name);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
}

static bool holds(const char *out, const char *name)
{
    g_autofree char *path = store_kept(out, name);
    return path != NULL;
}

bool store_holds_runs(const char *out)
{
    return holds(out, "parts");
}

bool store_holds_term(const char *out)
{
    return holds(out, "term.json");
}

bool store_spares_other_files(const char *out, problem_t **problem)
{
    static const char *const ours[] = {"grades.csv", "index.html", "results", "feedback", "store"};
    for (size_t i = 0; i < G_N_ELEMENTS(ours); i++) {
        g_autofree char *path = g_build_filename(out, ours[i], NULL);
        g_auto(GStrv) inside = files_list(path);
        const bool is_taken = *inside || g_file_test(path, G_FILE_TEST_IS_REGULAR);
        if (is_taken && !store_holds_runs(out)) {
            problem_set(problem, PROBLEM_USAGE, "%s is not from cursorlab, and would be replaced.",
                        path);
            return problem_advise(problem, "Give --out a new folder.");
        }
    }
    return true;
}

bool store_open(const char *out, problem_t **problem)
{
    if (store_holds_term(out)) {
        problem_set(problem, PROBLEM_USAGE, "%s holds the marks of a whole term.", out);
        return problem_advise(problem, "Give --out a folder for this exercise alone.");
    }
    g_autofree char *parts = store_path(out, "parts");
    return store_spares_other_files(out, problem) && files_make_folder(parts, problem);
}

bool store_lock(store_lock_t *lock, const char *out, shard_t shard, job_t *job, problem_t **problem)
{
    g_autofree char *path = store_path(out, "lock");
    job_report(job, "Waiting for another run in this folder", -1);
    lock->store =
        file_lock_wait(path, shard.count ? FILE_LOCK_SHARED : FILE_LOCK_EXCLUSIVE, job, problem);
    if (!lock->store || !shard.count)
        return lock->store != NULL;
    g_autofree char *own = g_strdup_printf("%s-%d-of-%d", path, shard.index, shard.count);
    lock->shard = file_lock_wait(own, FILE_LOCK_EXCLUSIVE, job, problem);
    return lock->shard != NULL;
}

void store_unlock(store_lock_t *lock)
{
    g_clear_pointer(&lock->shard, file_lock_release);
    g_clear_pointer(&lock->store, file_lock_release);
}

json_t *store_load_json(const char *out, const char *name)
{
    g_autofree char *path = store_path(out, name);
    g_autoptr(json_t) object = json_load_file(path, 0, NULL);
    return json_int_at(object, "format") == STORE_FORMAT ? g_steal_pointer(&object) : NULL;
}

static bool make_parent(const char *path, problem_t **problem)
{
    g_autofree char *parent = g_path_get_dirname(path);
    return files_make_folder(parent, problem);
}

bool store_save_json(const char *out, const char *name, json_t *object, problem_t **problem)
{
    g_autofree char *path = store_path(out, name);
    json_object_set_new(object, "format", json_integer(STORE_FORMAT));
    return make_parent(path, problem) && json_save(object, JSON_COMPACT, path, problem);
}

static char *run_name(const char *folder, const char *key)
{
    return g_strdup_printf("%s/%s.json", folder, key ? key : "");
}

json_t *store_load_result(const char *out, const char *key)
{
    g_autofree char *name = run_name("runs", key);
    return store_load_json(out, name);
}

json_t *store_load_run(const char *out, const char *key)
{
    json_t *result = store_load_result(out, key);
    g_autofree char *fault = run_name("faults", key);
    return result ? result : store_load_json(out, fault);
}

bool store_save_result(const char *out, const char *key, json_t *run, problem_t **problem)
{
    g_autofree char *name = run_name("runs", key), *fault = run_name("faults", key);
    return store_save_json(out, name, run, problem) && store_keep(out, fault, NULL, problem);
}

bool store_save_fault(const char *out, const char *key, json_t *run, problem_t **problem)
{
    g_autofree char *name = run_name("faults", key);
    return store_save_json(out, name, run, problem);
}

bool store_keep(const char *out, const char *name, const char *path, problem_t **problem)
{
    g_autofree char *copy = store_path(out, name);
    if (!path) {
        unlink(copy);
        return true;
    }
    size_t length = 0;
    g_autofree char *bytes = files_read(path, G_MAXSIZE, &length, problem);
    return bytes && make_parent(copy, problem) &&
           files_update(copy, bytes, (gssize)length, problem);
}
