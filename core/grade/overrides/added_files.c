#include "core/grade/overrides/added_files.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/grade/results_store.h"
#include "core/project/file_inventory.h"

#define OPTION "--file="
#define HANDIN_FOLDER ".added/" /* hidden, so that it is no part of the student's work */
#define LIST_NAME "added-files.json"

enum { MAX_FILE_SIZE = 16 << 20 };

struct added_files {
    char *folder, *out;
    json_t *hashes;       /* by the path as it is written */
    GHashTable *contents; /* GBytes, by hash: those that were read from `folder` */
};

added_files_t *added_files_new(const char *folder, const char *out)
{
    added_files_t *files = g_new(added_files_t, 1);
    *files = (added_files_t){
        g_strdup(folder), g_strdup(out), json_object(),
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_bytes_unref)};
    g_autoptr(json_t) kept = folder ? NULL : store_load_json(out, LIST_NAME);
    json_object_update(files->hashes, json_object_get(kept, "files"));
    return files;
}

void added_files_free(added_files_t *files)
{
    if (!files)
        return;
    g_hash_table_unref(files->contents);
    json_decref(files->hashes);
    g_free(files->folder);
    g_free(files->out);
    g_free(files);
}

static char *stored_path(const char *out, const char *hash)
{
    g_autofree char *name = g_build_filename("added", hash, NULL);
    return store_path(out, name);
}

static const char *find_hash(added_files_t *files, const char *written, problem_t **problem)
{
    if (json_text_at(files->hashes, written))
        return json_text_at(files->hashes, written);
    g_autofree char *path = files->folder ? foreign_path_find(files->folder, written) : NULL;
    if (!path) {
        problem_set(problem, PROBLEM_INPUT, "There is no file \"%s\".", written);
        problem_advise(problem, "Its path starts in the folder of the file that you give with "
                                "--overrides.");
        return NULL;
    }
    size_t size = 0;
    char *data = files_read(path, MAX_FILE_SIZE, &size, problem);
    if (!data)
        return NULL;
    GBytes *bytes = g_bytes_new_take(data, size);
    char *hash = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    g_hash_table_replace(files->contents, hash, bytes);
    json_object_set_new_nocheck(files->hashes, written, json_string(hash));
    return hash;
}

bool added_files_add(added_files_t *files, const char *text, handin_t *handin, problem_t **problem)
{
    g_auto(GStrv) parts = g_strsplit(text, "=", 2);
    g_autofree char *first = g_strstrip(g_strdelimit(g_strdup(parts[0]), "\\", '/'));
    g_autofree char *name = parts[1] ? g_strdup(first) : g_path_get_basename(first);
    if (!project_takes_file(name) || g_regex_match_simple("^/|(^|/)\\.", name, G_REGEX_RAW, 0))
        return problem_set(problem, PROBLEM_INPUT,
                           "\"%s\" is not the name of a source or a pin file in a hand-in.", name);
    const char *hash = find_hash(files, g_strstrip(parts[parts[1] ? 1 : 0]), problem);
    if (hash)
        text_add(handin->options, OPTION "%s=" HANDIN_FOLDER "%s", name, hash);
    return hash != NULL;
}

bool added_files_save(const added_files_t *files, problem_t **problem)
{
    g_autoptr(GList) hashes = g_hash_table_get_keys(files->contents);
    if (!hashes)
        return true;
    g_autofree char *folder = store_path(files->out, "added");
    for (const GList *at = hashes; at; at = at->next) {
        g_autofree char *path = stored_path(files->out, at->data);
        size_t size = 0;
        const void *data = g_bytes_get_data(g_hash_table_lookup(files->contents, at->data), &size);
        if (!files_make_folder(folder, problem) || !files_update(path, data, (gssize)size, problem))
            return false;
    }
    g_autoptr(json_t) list = json_pack("{s:O}", "files", files->hashes);
    return store_save_json(files->out, LIST_NAME, list, problem);
}

static const char *hash_in(const char *option)
{
    const char *slash = strrchr(option, '/');
    return g_str_has_prefix(option, OPTION) && slash ? slash + 1 : NULL;
}

bool added_files_deliver(const char *out, const handin_t *handin, const char *folder,
                         problem_t **problem)
{
    for (guint i = 0; i < handin->options->len; i++) {
        const char *hash = hash_in(handin->options->pdata[i]);
        if (!hash)
            continue;
        g_autofree char *stored = stored_path(out, hash);
        g_autofree char *hidden = g_build_filename(folder, HANDIN_FOLDER, NULL);
        g_autofree char *path = g_build_filename(hidden, hash, NULL);
        size_t size = 0;
        g_autofree char *data = files_read(stored, MAX_FILE_SIZE, &size, problem);
        if (!data || !files_make_folder(hidden, problem) ||
            !files_update(path, data, (gssize)size, problem))
            return false;
    }
    return true;
}

char *added_files_option_in_store(const char *option, const char *out)
{
    if (!hash_in(option))
        return NULL;
    g_autofree char *path = stored_path(out, hash_in(option));
    const int name_length = (int)strcspn(option + strlen(OPTION), "=");
    return g_strdup_printf(OPTION "%.*s=%s", name_length, option + strlen(OPTION), path);
}
