#include "core/grade/sites/site_files.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/zip_writer.h"
#include "core/grade/student_names.h"

/* For a hand-in that was stored without its folder's name. Each version takes this one. */
static char *feedback_name(const handin_t *handin)
{
    return *handin->feedback_folder
               ? g_strconcat(handin->feedback_folder, "/feedback.html", NULL)
               : g_strconcat(handin->prefix, "assignsubmission_file_/feedback.html", NULL);
}

/* Moodle hands the files of a zip back by the names that its download had. A team's one folder is
 * left out, since a page is for one student. So is a page that may be another student's. */
bool site_files_write_feedback(results_folder_t *folder, const class_t *class,
                               const GPtrArray *marks, problem_t **problem)
{
    if (class->site != SITE_MOODLE)
        return true;
    g_autofree char *path = results_folder_claim(folder, "moodle-feedback.zip", problem);
    if (!path)
        return false;
    zip_t *zip = zip_open(path);
    const bool has_teams = marks_are_for_moodle_teams(marks);
    g_autoptr(GPtrArray) left_out = g_ptr_array_new();
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (!mark->handin)
            continue;
        if (has_teams || !mark->named_handin || (mark->is_held && !mark_is_final(mark))) {
            g_ptr_array_add(left_out, mark->student);
            continue;
        }
        g_autofree char *own = g_strdup_printf("feedback/%s.html", mark->student);
        g_autofree char *source = results_folder_path(folder, own);
        g_autofree char *name = feedback_name(mark->named_handin);
        size_t length = 0;
        g_autofree char *page = files_read(source, G_MAXSIZE, &length, NULL);
        if (page)
            zip_add(zip, name, page, length, false);
    }
    g_autofree char *list = names_brief_list(left_out);
    if (left_out->len)
        text_add(class->notes,
                 "moodle-feedback.zip has no page for a held mark or a team's one folder: %s.",
                 list);
    return zip_close(zip, problem);
}

bool site_files_write_import(results_folder_t *folder, const import_t *import,
                             const GPtrArray *marks, json_t *summary, problem_t **problem)
{
    if (!import->site)
        return true;
    g_autofree char *name = g_strconcat(site_name(import->site), "-import.csv", NULL);
    g_autofree char *column = import_column_title(import);
    json_object_set_new(summary, "import_file", json_text(name));
    json_object_set_new(summary, "import_column", json_text(column));
    return results_folder_write(folder, name, import_text(import, marks), problem);
}
