#include "core/grade/results_folder.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "core/base/files.h"
#include "core/base/json.h"
#include "core/grade/results_store.h"
#include "core/grade/student_names.h"

#define LIST_NAME "written.txt"
#define LIST_HEAD "cursorlab wrote these files; version 1\n"

struct results_folder {
    char *out, *list_path;
    GHashTable *earlier, *claimed; /* names */
    FILE *list;                    /* open to add to, so that a killed run's files are on it too */
};

char *results_folder_path(const results_folder_t *folder, const char *name)
{
    return g_build_filename(folder->out, name, NULL);
}

static bool adopt_student(results_folder_t *folder, const char *file)
{
    g_autofree char *path = g_build_filename(folder->out, "results", file, NULL);
    g_autoptr(json_t) result = json_load_file(path, 0, NULL);
    const char *student = json_text_or_empty(result, "student");
    g_autofree char *own = g_strconcat(student, ".json", NULL);
    if (!g_str_equal(own, file) || !json_text_at(result, "rubric_sha256"))
        return false;
    g_hash_table_add(folder->earlier, g_strconcat("results/", file, NULL));
    g_hash_table_add(folder->earlier, g_strdup_printf("feedback/%s.html", student));
    return true;
}

/* Release 0.1.0 kept no list. Its files are known by their contents and by its index's links. */
static void adopt_unlisted_files(results_folder_t *folder)
{
    g_autofree char *results = results_folder_path(folder, "results");
    g_auto(GStrv) files = files_list(results);
    bool has_reports = false;
    for (char **file = files; *file; file++)
        has_reports |= adopt_student(folder, *file);
    if (!has_reports)
        return;
    static const char *const always[] = {"index.html", "grades.csv", "likeness.html",
                                         "likeness.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(always); i++)
        g_hash_table_add(folder->earlier, g_strdup(always[i]));
    g_autofree char *index_path = results_folder_path(folder, "index.html");
    g_autofree char *index = files_read(index_path, G_MAXSIZE, NULL, NULL);
    for (site_t site = SITE_MOODLE; index && site <= SITE_BLACKBOARD; site++) {
        g_autofree char *name = g_strconcat(site_name(site), "-import.csv", NULL);
        if (strstr(index, name))
            g_hash_table_add(folder->earlier, g_steal_pointer(&name));
    }
    if (index && strstr(index, "hand-ins (Moodle)"))
        g_hash_table_add(folder->earlier, g_strdup("moodle-feedback.zip"));
}

static void read_list(results_folder_t *folder)
{
    g_autofree char *text = files_read(folder->list_path, G_MAXSIZE, NULL, NULL);
    if (!text || !g_str_has_prefix(text, LIST_HEAD)) {
        adopt_unlisted_files(folder);
        return;
    }
    g_auto(GStrv) lines = g_strsplit(text + strlen(LIST_HEAD), "\n", -1);
    for (char **line = lines; *line; line++) {
        g_autofree char *name = g_uri_unescape_string(*line, NULL);
        if (name && *name && !g_regex_match_simple("(^|/)\\.\\./", name, G_REGEX_RAW, 0))
            g_hash_table_add(folder->earlier, g_steal_pointer(&name));
    }
}

results_folder_t *results_folder_open(const char *out)
{
    results_folder_t *folder = g_new(results_folder_t, 1);
    *folder = (results_folder_t){.out = g_strdup(out),
                                 .list_path = store_path(out, LIST_NAME),
                                 .earlier = names_new_set(),
                                 .claimed = names_new_set()};
    read_list(folder);
    return folder;
}

void results_folder_free(results_folder_t *folder)
{
    if (folder->list)
        (void)fclose(folder->list);
    g_hash_table_unref(folder->earlier);
    g_hash_table_unref(folder->claimed);
    g_free(folder->list_path);
    g_free(folder->out);
    g_free(folder);
}

static char *list_line(const char *name)
{
    g_autofree char *escaped = g_uri_escape_string(name, "/@", TRUE);
    return g_strconcat(escaped, "\n", NULL);
}

static bool write_list(const results_folder_t *folder, GHashTable *names, problem_t **problem)
{
    g_autoptr(GString) text = g_string_new(LIST_HEAD);
    g_autoptr(GList) sorted = g_list_sort(g_hash_table_get_keys(names), (GCompareFunc)strcmp);
    for (const GList *at = sorted; at; at = at->next) {
        g_autofree char *line = list_line(at->data);
        g_string_append(text, line);
    }
    return files_update(folder->list_path, text->str, -1, problem);
}

static bool add_to_list(results_folder_t *folder, const char *name, problem_t **problem)
{
    if (!folder->list && !write_list(folder, folder->earlier, problem))
        return false;
    if (!folder->list)
        folder->list = fopen(folder->list_path, "ae");
    g_autofree char *line = list_line(name);
    return (folder->list && fputs(line, folder->list) >= 0 && fflush(folder->list) == 0) ||
           problem_set(problem, PROBLEM_SYSTEM, "Cannot write %s: %s.", folder->list_path,
                       g_strerror(errno));
}

char *results_folder_claim(results_folder_t *folder, const char *name, problem_t **problem)
{
    g_autofree char *path = results_folder_path(folder, name);
    g_autofree char *parent = g_path_get_dirname(path);
    const bool is_ours = g_hash_table_contains(folder->earlier, name) ||
                         g_hash_table_contains(folder->claimed, name);
    if (!is_ours && !files_require_absent(path, NULL)) {
        problem_set(problem, PROBLEM_USAGE, "%s is not from cursorlab, and would be replaced.",
                    path);
        problem_advise(problem, "Move it out of that folder, and run the same command again.");
        return NULL;
    }
    if ((!is_ours && !add_to_list(folder, name, problem)) || !files_make_folder(parent, problem))
        return NULL;
    g_hash_table_add(folder->claimed, g_strdup(name));
    return g_steal_pointer(&path);
}

bool results_folder_write(results_folder_t *folder, const char *name, char *text,
                          problem_t **problem)
{
    g_autofree char *path = results_folder_claim(folder, name, problem);
    const bool written = path && files_update(path, text, -1, problem);
    g_free(text);
    return written;
}

bool results_folder_finish(results_folder_t *folder, problem_t **problem)
{
    g_autoptr(GList) earlier = g_hash_table_get_keys(folder->earlier);
    for (const GList *at = earlier; at; at = at->next) {
        g_autofree char *path = results_folder_path(folder, at->data);
        if (!g_hash_table_contains(folder->claimed, at->data) &&
            g_file_test(path, G_FILE_TEST_IS_REGULAR))
            unlink(path);
    }
    return write_list(folder, folder->claimed, problem);
}
