#include "core/grade/results_store.h"

#include <unistd.h>

#include "core/base/files.h"
#include "core/base/text.h"

char *store_path(const char *out, const char *name)
{
    return g_build_filename(out, "store", name, NULL);
}

char *store_kept(const char *out, const char *name)
{
    g_autofree char *path = store_path(out, name);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
}

bool store_open(const char *out, problem_t **problem)
{
    static const char *const ours[] = {"grades.csv", "index.html", "results", "feedback"};
    g_autofree char *runs = store_path(out, "runs");
    g_autofree char *parts = store_path(out, "parts");
    for (size_t i = 0; i < G_N_ELEMENTS(ours); i++) {
        g_autofree char *path = g_build_filename(out, ours[i], NULL);
        if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(parts, G_FILE_TEST_EXISTS)) {
            problem_set(problem, PROBLEM_USAGE, "%s is not from cursorlab, and would be replaced.",
                        path);
            return problem_advise(problem, "Give --out a new folder.");
        }
    }
    return files_make_folder(parts, problem) && files_make_folder(runs, problem);
}

static char *run_path(const char *out, const char *key)
{
    return g_strdup_printf("%s/store/runs/%s.json", out, key);
}

json_t *store_load_run(const char *out, const char *key)
{
    g_autofree char *path = key ? run_path(out, key) : NULL;
    g_autoptr(json_t) run = path ? json_load_file(path, 0, NULL) : NULL;
    return json_int_at(run, "format") == STORE_FORMAT ? g_steal_pointer(&run) : NULL;
}

bool store_save_run(const char *out, const char *key, json_t *run, problem_t **problem)
{
    g_autofree char *path = run_path(out, key);
    json_object_set_new(run, "format", json_integer(STORE_FORMAT));
    return json_save(run, JSON_COMPACT, path, problem);
}

static char *part_path(const char *out, shard_t shard)
{
    return g_strdup_printf("%s/store/parts/%d-of-%d.json", out, shard.index, shard.count);
}

void store_forget_part(const char *out, shard_t shard)
{
    g_autofree char *path = part_path(out, shard);
    unlink(path);
}

bool store_save_part(const char *out, shard_t shard, const class_t *class, problem_t **problem)
{
    g_autofree char *path = part_path(out, shard);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text,
                    "{\"format\":%d,\"shard\":%d,\"shards\":%d,\"written\":%" G_GINT64_FORMAT
                    ",\"class\":",
                    STORE_FORMAT, shard.index, shard.count, g_get_real_time());
    class_append_json(text, class);
    return files_write(path, g_string_append(text, "}\n")->str, -1, problem);
}

static json_t *load_part(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_str_has_suffix(name, ".json") ? json_load_file(path, 0, NULL) : NULL;
}

static json_int_t written(const json_t *part)
{
    return json_integer_value(json_object_get(part, "written"));
}

static json_t *load_latest_part(const char *out, problem_t **problem)
{
    g_autofree char *folder = store_path(out, "parts");
    g_auto(GStrv) names = files_list(folder);
    g_autoptr(json_t) latest = NULL;
    for (char **name = names; *name; name++) {
        g_autoptr(json_t) part = load_part(folder, *name);
        if (written(part) > written(latest)) {
            json_decref(latest);
            latest = g_steal_pointer(&part);
        }
    }
    if (json_int_at(latest, "format") == STORE_FORMAT)
        return g_steal_pointer(&latest);
    problem_set(problem, PROBLEM_INPUT,
                latest ? "%s was made by a later cursorlab." : "%s holds no finished run of grade.",
                out);
    return NULL;
}

static bool is_same_class(const class_t *a, const class_t *b)
{
    bool is_same = json_equal(a->settings, b->settings) && a->handins->len == b->handins->len;
    for (guint i = 0; is_same && i < a->handins->len; i++) {
        const handin_t *one = a->handins->pdata[i], *other = b->handins->pdata[i];
        is_same = g_str_equal(one->student, other->student) && one->order == other->order &&
                  one->files->len == other->files->len;
    }
    return is_same;
}

static bool take_runs(class_t *class, const char *path, problem_t **problem)
{
    g_autoptr(json_t) part = json_load_file(path, 0, NULL);
    if (!part)
        return true;
    g_autoptr(class_t) other = class_from_json(json_object_get(part, "class"));
    if (!is_same_class(class, other)) {
        problem_set(problem, PROBLEM_INPUT,
                    "Shard %d/%d had other submissions or settings than the latest shard.",
                    json_int_at(part, "shard"), json_int_at(part, "shards"));
        return problem_advise(problem, "Run it again, with the same command as the others.");
    }
    for (guint i = 0; i < class->handins->len; i++) {
        handin_t *theirs = other->handins->pdata[i];
        if (!theirs->run)
            continue;
        other->handins->pdata[i] = class->handins->pdata[i];
        class->handins->pdata[i] = theirs;
    }
    return true;
}

class_t *store_load_class(const char *out, problem_t **problem)
{
    g_autoptr(json_t) latest = load_latest_part(out, problem);
    if (!latest)
        return NULL;
    g_autoptr(class_t) class = class_from_json(json_object_get(latest, "class"));
    for (shard_t shard = {1, json_int_at(latest, "shards")}; shard.index <= shard.count;
         shard.index++) {
        g_autofree char *path = part_path(out, shard);
        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            text_add(class->notes, "Shard %d/%d has not finished.", shard.index, shard.count);
        if (shard.index != json_int_at(latest, "shard") && !take_runs(class, path, problem))
            return NULL;
    }
    return g_steal_pointer(&class);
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
    return bytes && files_update(copy, bytes, (gssize)length, problem);
}

static bool merge_folder(const char *out, const char *from, const char *name, problem_t **problem)
{
    g_autofree char *theirs = store_path(from, name);
    g_autofree char *ours = store_path(out, name);
    g_auto(GStrv) files = files_list(theirs);
    const bool has_parts = g_str_equal(name, "parts");
    for (char **file = files; *file; file++) {
        g_autoptr(json_t) their_part = has_parts ? load_part(theirs, *file) : NULL;
        g_autoptr(json_t) our_part = has_parts ? load_part(ours, *file) : NULL;
        g_autofree char *inner = g_build_filename(name, *file, NULL);
        g_autofree char *path = store_path(from, inner);
        if (g_str_has_suffix(*file, ".json") && written(their_part) >= written(our_part) &&
            !store_keep(out, inner, path, problem))
            return false;
    }
    return true;
}

bool store_merge(const char *out, const char *from, problem_t **problem)
{
    g_autoptr(json_t) latest = load_latest_part(from, problem);
    if (!latest || !merge_folder(out, from, "runs", problem) ||
        !merge_folder(out, from, "parts", problem))
        return false;
    for (const char **name = (const char *[]){"rubric.ini", "roster.csv", "overrides.csv", NULL};
         *name; name++) {
        g_autofree char *kept = store_kept(from, *name);
        if (kept && !store_keep(out, *name, kept, problem))
            return false;
    }
    return true;
}
