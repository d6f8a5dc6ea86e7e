#include "core/grade/sandbox/sources_json.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/grade/intake/download.h"

enum { KIB = 1024, MAX_READ_BYTES = 16 << 20 };

/* The order in which files get the room that there is. */
typedef enum { RANK_IN_REPORT, RANK_DESIGN, RANK_SETTINGS, RANK_UNUSED, RANK_OTHER } rank_t;

typedef struct {
    char *name;
    rank_t rank;
} listed_t;

static bool is_in_report(const report_t *report, const char *name)
{
    for (guint i = 0; i < report->results->len; i++)
        if (g_strcmp0(((const result_t *)report->results->pdata[i])->location.file, name) == 0)
            return true;
    return report->error && g_strcmp0(report->error->location.file, name) == 0;
}

/* A report has no project if the top entity could not be found. Any file may then belong to it. */
static bool is_needed(const project_t *project, const char *name)
{
    for (const char *const *path = project ? project_files(project) : NULL; path && *path; path++)
        if (g_str_equal(project_file_name(project, *path), name))
            return true;
    return !project;
}

bool sources_leave_out(const report_t *report, const char *name)
{
    return download_is_vhdl(name) && !is_needed(report->project, name);
}

static rank_t rank_of(const report_t *report, const char *name)
{
    if (is_in_report(report, name))
        return RANK_IN_REPORT;
    if (download_is_vhdl(name))
        return is_needed(report->project, name) ? RANK_DESIGN : RANK_UNUSED;
    return g_regex_match_simple("\\.(qsf|xdc|pcf)$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0)
               ? RANK_SETTINGS
               : RANK_OTHER;
}

static void list_files(GArray *files, const char *root, const char *within, const report_t *report)
{
    g_autofree char *folder = g_build_filename(root, within, NULL);
    g_auto(GStrv) names = files_list(folder);
    for (char **own = names; *own; own++) {
        g_autofree char *name = g_build_filename(within, *own, NULL);
        g_autofree char *path = g_build_filename(root, name, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            list_files(files, root, name, report);
        else
            g_array_append_vals(files, &(listed_t){g_strdup(name), rank_of(report, name)}, 1);
    }
}

static int compare_listed(const void *left, const void *right)
{
    const listed_t *a = left, *b = right;
    return a->rank != b->rank ? (int)a->rank - (int)b->rank : strcmp(a->name, b->name);
}

static void clear_listed(void *file)
{
    g_free(((listed_t *)file)->name);
}

int sources_count_lines(const char *text)
{
    int lines = 0;
    for (; *text; text++)
        lines += *text == '\n' || !text[1];
    return lines;
}

static void cut_after_a_line(char *text, size_t most_bytes)
{
    if (strlen(text) <= most_bytes)
        return;
    text[most_bytes] = '\0';
    char *last = strrchr(text, '\n');
    *(last ? last + 1 : text) = '\0';
}

static json_t *file_json(const char *folder, const listed_t *file, size_t *room)
{
    g_autofree char *path = g_build_filename(folder, file->name, NULL);
    g_autofree char *text = foreign_text_read(path, MAX_READ_BYTES, NULL);
    const int lines = text ? sources_count_lines(text) : 0;
    if (text) {
        cut_after_a_line(text, MIN(*room, (size_t)SOURCES_MAX_FILE_KIB * KIB));
        *room -= strlen(text);
    }
    return json_pack("{s:o, s:i, s:b, s:o}", "name", json_text(file->name), "lines", lines,
                     "unused", file->rank == RANK_UNUSED, "text", json_text(text));
}

void sources_add(json_t *run, const char *folder, const report_t *report)
{
    g_autoptr(GArray) listed = ARRAY_NEW_CLEARED_BY(listed_t, clear_listed);
    list_files(listed, folder, "", report);
    g_array_sort(listed, compare_listed);
    json_t *files = json_array();
    size_t room = (size_t)SOURCES_MAX_KIB * KIB;
    for (guint i = 0; i < MIN(listed->len, SOURCES_MAX_FILES); i++)
        json_array_append_new(files, file_json(folder, &g_array_index(listed, listed_t, i), &room));
    json_object_set_new(run, "sources",
                        json_pack("{s:o, s:i}", "files", files, "unlisted",
                                  (int)(listed->len - json_array_size(files))));
}
