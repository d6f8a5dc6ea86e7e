/* The class in a store: a part for each shard, and how they come together. */
#include "core/grade/results_store.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/files.h"
#include "core/base/text.h"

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

json_t *store_load_settings(const char *out)
{
    g_autoptr(json_t) latest = load_latest_part(out, NULL);
    return json_incref(json_object_get(json_object_get(latest, "class"), "settings"));
}

char *store_options_text(const json_t *settings)
{
    GPtrArray *options = g_ptr_array_new();
    json_add_texts(json_object_get(settings, "options"), options);
    g_auto(GStrv) words = array_steal_strings(options);
    return g_strjoinv(" ", words);
}

/* Any build's runs will do, so the tools do not count. */
static bool is_same_class(const class_t *a, const class_t *b)
{
    bool is_same = a->handins->len == b->handins->len;
    for (const char **key = (const char *[]){"exercise", "options", NULL}; *key; key++)
        is_same &=
            json_equal(json_object_get(a->settings, *key), json_object_get(b->settings, *key));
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

static const char *exercise_of(const json_t *part)
{
    return json_text_or_empty(json_object_get(json_object_get(part, "class"), "settings"),
                              "exercise");
}

static bool fits_latest(const char *folder, const json_t *part, const char *latest_folder,
                        const json_t *latest, bool may_be_older, problem_t **problem)
{
    if (!g_str_equal(exercise_of(part), exercise_of(latest))) {
        problem_set(problem, PROBLEM_USAGE, "%s holds the exercise %s, and %s holds %s.", folder,
                    exercise_of(part), latest_folder, exercise_of(latest));
        return problem_advise(problem, "--merge joins the shards of one exercise. For one mark "
                                       "from several exercises, use --combine.");
    }
    g_autoptr(class_t) one = class_from_json(json_object_get(part, "class"));
    g_autoptr(class_t) other = class_from_json(json_object_get(latest, "class"));
    if (may_be_older || is_same_class(one, other))
        return true;
    problem_set(problem, PROBLEM_INPUT, "%s had other submissions or settings than %s.", folder,
                latest_folder);
    g_autofree char *ours = store_options_text(one->settings),
                    *theirs = store_options_text(other->settings);
    if (!g_str_equal(ours, theirs))
        return problem_advise(problem, "One was checked with \"%s\", and the other with \"%s\".",
                              ours, theirs);
    return problem_advise(problem, "--merge joins the shards of one download. Give each the same.");
}

/* Only the latest class is read in the end, so the students of any other would be lost. */
static bool are_one_class(const char *out, const char *const *from, problem_t **problem)
{
    g_autoptr(json_t) own = load_latest_part(out, NULL);
    g_autoptr(json_t) latest = json_incref(own);
    const char *latest_folder = out;
    for (const char *const *folder = from; *folder; folder++) {
        g_autoptr(json_t) part = load_latest_part(*folder, problem);
        if (!part)
            return false;
        if (written(part) >= written(latest)) {
            json_decref(latest);
            latest = g_steal_pointer(&part);
            latest_folder = *folder;
        }
    }
    for (const char *const *folder = from; *folder; folder++) {
        g_autoptr(json_t) part = load_latest_part(*folder, NULL);
        if (!fits_latest(*folder, part, latest_folder, latest, false, problem))
            return false;
    }
    return !own || fits_latest(out, own, latest_folder, latest, true, problem);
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
        if (written(their_part) >= written(our_part) && !store_keep(out, inner, path, problem))
            return false;
    }
    return true;
}

static int64_t time_written(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return 0;
    return (int64_t)status.st_mtim.tv_sec * G_USEC_PER_SEC + status.st_mtim.tv_nsec / 1000;
}

/* Where the folders differ, the one that was given last holds. `notes` may be NULL. */
static bool merge_file(const char *out, const char *const *from, const char *name, GPtrArray *notes,
                       problem_t **problem)
{
    g_autofree char *newest = store_kept(out, name);
    bool differ = false;
    for (; *from; from++) {
        g_autofree char *path = store_kept(*from, name);
        g_autofree char *theirs = path ? files_read(path, G_MAXSIZE, NULL, NULL) : NULL;
        g_autofree char *ours = newest ? files_read(newest, G_MAXSIZE, NULL, NULL) : NULL;
        differ |= theirs && ours && !g_str_equal(theirs, ours);
        if (path && (!newest || time_written(path) > time_written(newest))) {
            g_free(newest);
            newest = g_steal_pointer(&path);
        }
    }
    if (differ && notes)
        text_add(notes, "The folders differ in their %s. The newest was taken: %s.", name, newest);
    return !newest || store_keep(out, name, newest, problem);
}

bool store_merge(const char *out, const char *const *from, GPtrArray *notes, problem_t **problem)
{
    static const char *const folders[] = {"runs", "faults", "added", "parts"};
    static const char *const inputs[] = {"rubric.ini", "roster.csv", "overrides.csv"};
    static const char *const records[] = {"settings.json", "added-files.json", "marks.json"};
    bool is_done = !*from || are_one_class(out, from, problem);
    for (const char *const *other = from; *other; other++)
        for (size_t i = 0; i < G_N_ELEMENTS(folders); i++)
            is_done = is_done && merge_folder(out, *other, folders[i], problem);
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++)
        is_done = is_done && merge_file(out, from, inputs[i], notes, problem);
    for (size_t i = 0; i < G_N_ELEMENTS(records); i++)
        is_done = is_done && merge_file(out, from, records[i], NULL, problem);
    return is_done;
}
