#include "core/grade/write_reports.h"

#include <string.h>
#include <unistd.h>

#include "core/base/files.h"
#include "core/base/zip_writer.h"
#include "core/grade/pages/pages.h"
#include "core/grade/results_store.h"
#include "core/grade/student_names.h"

#define FEEDBACK_ZIP "moodle-feedback.zip"

/* Takes the text over. */
static bool write_text(const char *out, const char *name, char *text, problem_t **problem)
{
    g_autofree char *path = g_build_filename(out, name, NULL);
    const bool written = files_update(path, text, -1, problem);
    g_free(text);
    return written;
}

static bool write_student(const reports_t *reports, mark_t *mark, overview_t *overview,
                          GHashTable *compared, problem_t **problem)
{
    g_autoptr(json_t) run = mark->handin ? store_load_run(reports->out, mark->handin->run) : NULL;
    g_auto(graded_t) graded = result_make(&reports->scoring, mark, run);
    overview_add(overview, mark, graded.report, run);
    if (run && g_hash_table_add(compared, mark->handin))
        likeness_add(reports->likeness, mark->handin, json_object_get(run, "shapes"));
    g_autofree char *path = g_strdup_printf("%s/results/%s.json", reports->out, mark->student);
    g_autofree char *page = g_strdup_printf("feedback/%s.html", mark->student);
    return json_save(graded.json, JSON_INDENT(2), path, problem) &&
           write_text(reports->out, page, feedback_page(mark, &graded, run), problem);
}

/* Leaves nothing of students who are gone, nor of a write that was cut short. */
static bool prepare_folder(const reports_t *reports, const char *name, const char *ending,
                           problem_t **problem)
{
    g_autoptr(GHashTable) wanted = names_new_set();
    for (guint i = 0; i < reports->marks->len; i++)
        g_hash_table_add(wanted,
                         g_strconcat(((mark_t *)reports->marks->pdata[i])->student, ending, NULL));
    g_autofree char *folder = g_build_filename(reports->out, name, NULL);
    g_auto(GStrv) files = files_list(folder);
    for (char **file = files; *file; file++) {
        g_autofree char *path = g_build_filename(folder, *file, NULL);
        if (strstr(*file, ending) && !g_hash_table_contains(wanted, *file))
            unlink(path);
    }
    return files_make_folder(folder, problem);
}

/* Moodle hands the files of a zip back by the names that its download had. A team's hand-in is
 * left out: its members' pages may differ, and Moodle numbers it otherwise. */
static bool write_feedback_zip(const reports_t *reports, problem_t **problem)
{
    g_autofree char *path = g_build_filename(reports->out, FEEDBACK_ZIP, NULL);
    if (reports->scoring.class->site != SITE_MOODLE) {
        unlink(path);
        return true;
    }
    zip_t *zip = zip_open(path);
    for (guint i = 0; i < reports->marks->len; i++) {
        const mark_t *mark = reports->marks->pdata[i];
        if (!mark->has_own_handin)
            continue;
        g_autofree char *source =
            g_strdup_printf("%s/feedback/%s.html", reports->out, mark->student);
        g_autofree char *name =
            g_strconcat(mark->handin->prefix, "assignsubmission_file/feedback.html", NULL);
        size_t length = 0;
        g_autofree char *page = files_read(source, G_MAXSIZE, &length, NULL);
        if (page)
            zip_add(zip, name, page, length, false);
    }
    return zip_close(zip, problem);
}

static char *import_name(site_t site)
{
    return site ? g_strconcat(site_name(site), "-import.csv", NULL) : NULL;
}

static bool write_import(const reports_t *reports, json_t *summary, problem_t **problem)
{
    const import_t *import = &reports->import;
    for (site_t site = SITE_MOODLE; site <= SITE_BLACKBOARD; site++) {
        g_autofree char *name = import_name(site);
        g_autofree char *path = g_build_filename(reports->out, name, NULL);
        if (site != import->site) {
            unlink(path);
            continue;
        }
        g_autofree char *column =
            import->table ? row_cell(import->table->header, import->column) : NULL;
        json_object_set_new(summary, "import_file", json_text(name));
        json_object_set_new(summary, "import_column", json_text(column));
        if (!write_text(reports->out, name, import_text(import, reports->marks), problem))
            return false;
    }
    return true;
}

bool reports_write(const reports_t *reports, json_t *summary, problem_t **problem)
{
    const char *out = reports->out;
    const GPtrArray *marks = reports->marks;
    if (!prepare_folder(reports, "results", ".json", problem) ||
        !prepare_folder(reports, "feedback", ".html", problem))
        return false;
    g_autoptr(overview_t) overview = overview_new();
    g_autoptr(GHashTable) compared = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < marks->len; i++) {
        job_report(reports->job, "Writing the pages", (double)i / marks->len);
        if (!job_may_continue(reports->job, problem) ||
            !write_student(reports, marks->pdata[i], overview, compared, problem))
            return false;
    }
    g_autoptr(GArray) pairs = likeness_pairs(reports->likeness);
    g_autofree char *import = import_name(reports->import.site);
    json_object_set_new(summary, "alike", json_integer(pairs->len));
    return write_text(out, "likeness.csv", likeness_csv(pairs), problem) &&
           write_text(out, "likeness.html", likeness_page(reports->likeness, pairs, out),
                      problem) &&
           write_feedback_zip(reports, problem) && write_import(reports, summary, problem) &&
           write_text(out, "index.html",
                      overview_page(overview, &reports->scoring, marks, pairs, import), problem) &&
           write_text(out, "grades.csv", sheets_grades(marks), problem);
}
