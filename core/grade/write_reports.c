#include "core/grade/write_reports.h"

#include "core/grade/pages/pages.h"
#include "core/grade/results_store.h"

static bool write_student(const reports_t *reports, results_folder_t *folder, mark_t *mark,
                          overview_t *overview, problem_t **problem)
{
    g_autoptr(json_t) run = mark->handin ? store_load_run(reports->out, mark->handin->run) : NULL;
    g_auto(graded_t) graded = result_make(&reports->scoring, mark, run);
    overview_add(overview, mark, graded.report, run);
    if (run)
        likeness_add(reports->likeness, mark->handin, mark->person ? mark->person->group : "",
                     json_object_get(run, "shapes"));
    g_autofree char *result = g_strdup_printf("results/%s.json", mark->student);
    g_autofree char *page = g_strdup_printf("feedback/%s.html", mark->student);
    return results_folder_write(folder, result, json_file_text(graded.json, JSON_INDENT(2)),
                                problem) &&
           results_folder_write(folder, page, feedback_page(mark, &graded, run), problem);
}

bool reports_write(const reports_t *reports, results_folder_t *folder, json_t *summary,
                   problem_t **problem)
{
    const GPtrArray *marks = reports->marks;
    g_autoptr(overview_t) overview = overview_new();
    for (guint i = 0; i < marks->len; i++) {
        job_report(reports->job, "Writing the pages", (double)i / marks->len);
        if (!job_may_continue(reports->job, problem) ||
            !write_student(reports, folder, marks->pdata[i], overview, problem))
            return false;
    }
    g_autoptr(GArray) pairs = likeness_pairs(reports->likeness);
    json_object_set_new(summary, "alike", json_integer(pairs->len));
    return results_folder_write(folder, "likeness.csv", likeness_csv(pairs), problem) &&
           results_folder_write(folder, "likeness.html",
                                likeness_page(reports->likeness, pairs, reports->out), problem) &&
           site_files_write_feedback(folder, reports->scoring.class, marks, problem) &&
           site_files_write_import(folder, &reports->import, marks, summary, problem) &&
           results_folder_write(folder, "index.html",
                                overview_page(overview, &reports->scoring, marks, pairs,
                                              json_text_at(summary, "import_file")),
                                problem) &&
           results_folder_write(folder, "grades.csv", marks_csv(marks), problem);
}
