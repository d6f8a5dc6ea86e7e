/* grade --combine: reads each exercise's store, weighs the marks, and writes the term's folder. */
#include "core/grade/term/term.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/grade/student_names.h"

static void exercise_free(void *pointer)
{
    term_exercise_t *exercise = pointer;
    g_hash_table_unref(exercise->reasons);
    grading_clear(&exercise->grading);
    g_free(exercise->folder);
    g_free(exercise->label);
    g_free(exercise);
}

static void term_clear(term_marks_t *term)
{
    g_clear_pointer(&term->students, g_ptr_array_unref);
    g_ptr_array_unref(term->exercises);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(term_marks_t, term_clear)

/* The weight is negative when there is none. */
static char *read_folder_and_weight(const char *word, double *weight, problem_t **problem)
{
    const char *equals = store_holds_runs(word) ? NULL : strrchr(word, '=');
    *weight = -1;
    if (!equals)
        return g_strdup(word);
    g_autofree char *number =
        g_strndup(equals + 1, strlen(equals + 1) - g_str_has_suffix(word, "%"));
    if (table_read_number(number, weight) && *weight > 0)
        return g_strndup(word, (gsize)(equals - word));
    problem_set(problem, PROBLEM_USAGE, "A weight is a number above 0, as in week1=20; not \"%s\".",
                equals + 1);
    return NULL;
}

static bool score_exercise(term_exercise_t *exercise, problem_t **problem)
{
    grading_t *grading = &exercise->grading;
    if (!grading_read_store(grading, problem))
        return false;
    /* Only to learn who is excused, so a column that cannot be told is no mistake here. */
    import_t *import = &grading->reports.import;
    if (!import_plan(import, grading->class->site, grading->roster, grading->request.column, NULL))
        *import = (import_t){0};
    const scoring_t *scoring = grading_start_scoring(grading);
    for (guint i = 0; i < grading->reports.marks->len; i++) {
        mark_t *mark = grading->reports.marks->pdata[i];
        g_autoptr(json_t) run =
            mark->handin ? store_load_run(exercise->folder, mark->handin->run) : NULL;
        g_auto(graded_t) graded = result_make(scoring, mark, run);
        if (mark->handin && !mark->is_overridden)
            g_hash_table_insert(exercise->reasons, mark, report_score_reason(graded.report));
    }
    return job_may_continue(grading->request.job, problem);
}

static bool add_exercise(term_marks_t *term, const char *word, GHashTable *labels, job_t *job,
                         problem_t **problem)
{
    double weight = 0;
    g_autofree char *folder = read_folder_and_weight(word, &weight, problem);
    if (!folder)
        return false;
    term_exercise_t *exercise = g_new(term_exercise_t, 1);
    *exercise = (term_exercise_t){.folder = g_canonicalize_filename(folder, NULL),
                                  .weight = weight,
                                  .reasons = g_hash_table_new_full(NULL, NULL, NULL, g_free)};
    exercise->grading = grading_new(&(grade_request_t){.out = exercise->folder, .job = job});
    g_ptr_array_add(term->exercises, exercise);
    for (guint i = 0; i + 1 < term->exercises->len; i++)
        if (g_str_equal(((term_exercise_t *)term->exercises->pdata[i])->folder, exercise->folder))
            return problem_set(problem, PROBLEM_USAGE, "%s is named twice.", folder);
    if (!score_exercise(exercise, problem))
        return false;
    /* Folders such as week1/marks and week2/marks are told apart by their exercises. */
    g_autofree char *name = g_path_get_basename(exercise->folder);
    const bool is_plain = text_among(text_key(name), "marks results out grades");
    exercise->label =
        names_claim(labels, is_plain ? exercise->grading.rubric->exercise->name : name);
    return true;
}

/* With no weights, each exercise counts as much as its points. */
static bool share_out_weights(const term_marks_t *term, problem_t **problem)
{
    double sum = 0;
    guint unweighted = 0;
    for (guint i = 0; i < term->exercises->len; i++) {
        term_exercise_t *exercise = term->exercises->pdata[i];
        const rubric_t *rubric = exercise->grading.rubric;
        unweighted += exercise->weight < 0;
        if (exercise->weight < 0)
            exercise->weight = rubric_total(rubric) + term_rules_manual_total(&rubric->term);
        sum += exercise->weight;
    }
    for (guint i = 0; i < term->exercises->len; i++)
        ((term_exercise_t *)term->exercises->pdata[i])->weight *= TERM_MAX_SCORE / sum;
    return unweighted == 0 || unweighted == term->exercises->len ||
           problem_set(problem, PROBLEM_USAGE, "Give every folder a weight, or none of them.");
}

/* SITE_UNKNOWN if they differ. */
static site_t site_of(const term_marks_t *term)
{
    const site_t site = ((term_exercise_t *)term->exercises->pdata[0])->grading.class->site;
    for (guint i = 1; i < term->exercises->len; i++)
        if (((term_exercise_t *)term->exercises->pdata[i])->grading.class->site != site)
            return SITE_UNKNOWN;
    return site;
}

static json_t *exercises_json(const term_marks_t *term)
{
    json_t *list = json_array();
    for (guint i = 0; i < term->exercises->len; i++) {
        const term_exercise_t *exercise = term->exercises->pdata[i];
        json_array_append_new(list, json_pack("{s:s, s:o, s:s, s:f}", "label", exercise->label,
                                              "folder", json_text(exercise->folder), "exercise",
                                              exercise->grading.rubric->exercise->name, "weight",
                                              exercise->weight));
    }
    return list;
}

static bool open_folder(const grade_request_t *request, const term_marks_t *term,
                        store_lock_t *lock, problem_t **problem)
{
    if (store_holds_runs(request->out)) {
        problem_set(problem, PROBLEM_USAGE, "%s holds the results of one exercise.", request->out);
        return problem_advise(problem, "Give --out a folder for the term alone.");
    }
    g_autoptr(json_t) record = json_pack("{s:o}", "exercises", exercises_json(term));
    return (store_holds_term(request->out) || store_spares_other_files(request->out, problem)) &&
           store_save_json(request->out, "term.json", record, problem) &&
           store_lock(lock, request->out, (shard_t){0}, request->job, problem);
}

static bool write_files(const term_marks_t *term, const grading_t *own, json_t *summary,
                        problem_t **problem)
{
    const char *out = own->request.out;
    g_autoptr(results_folder_t) folder = results_folder_open(out);
    for (guint i = 0; i < term->students->len; i++) {
        const term_student_t *student = term->students->pdata[i];
        g_autofree char *name = g_strdup_printf("feedback/%s.html", student->mark->student);
        if (!results_folder_write(folder, name, term_student_page(term, student), problem))
            return false;
    }
    return site_files_write_import(folder, &own->reports.import, own->reports.marks, summary,
                                   problem) &&
           results_folder_write(folder, "grades.csv", term_csv(term), problem) &&
           results_folder_write(folder, "index.html", term_index_page(term, out, summary),
                                problem) &&
           results_folder_finish(folder, problem);
}

static bool read_roster(grading_t *own, site_t site, problem_t **problem)
{
    grading_take_kept_roster(own);
    const grade_request_t *request = &own->request;
    if (request->roster && !(own->roster = roster_read(request->roster, site, problem)))
        return false;
    if (!import_plan(&own->reports.import, site == SITE_MOODLE ? SITE_UNKNOWN : site, own->roster,
                     request->column, problem))
        return false;
    if (!own->reports.import.site && site != SITE_FOLDERS)
        text_add(own->notes, "There is no import file. For one, give --roster the site's sheet for "
                             "the term's mark.");
    return true;
}

json_t *grade_combine(const grade_request_t *request, const char *const *folders,
                      problem_t **problem)
{
    g_auto(store_lock_t) lock = {0};
    g_auto(grading_t) own = grading_new(request);
    g_auto(term_marks_t) term = {.exercises = g_ptr_array_new_with_free_func(exercise_free)};
    g_autoptr(GHashTable) labels = names_new_set();
    for (; *folders; folders++)
        if (!add_exercise(&term, *folders, labels, request->job, problem))
            return NULL;
    if (!share_out_weights(&term, problem) || !read_roster(&own, site_of(&term), problem) ||
        !open_folder(request, &term, &lock, problem) || !grading_keep_roster(&own, problem))
        return NULL;
    term.students = term_match_students(term.exercises, own.roster);
    own.reports.marks = g_ptr_array_new();
    for (guint i = 0; i < term.students->len; i++) {
        term_student_t *student = term.students->pdata[i];
        term_score_student(&term, student, own.roster != NULL);
        g_ptr_array_add(own.reports.marks, student->mark);
    }
    for (guint i = 0; own.roster && i < own.roster->notes->len; i++)
        g_ptr_array_add(own.notes, g_strdup(own.roster->notes->pdata[i]));
    import_add_notes(&own.reports.import, own.reports.marks, own.notes);
    g_autoptr(json_t) summary = json_pack(
        "{s:i, s:o, s:o, s:o, s:o}", "schema", 1, "exercises", exercises_json(&term), "out",
        json_text(request->out), "kept", json_texts(own.kept), "notes", json_texts(own.notes));
    grading_summarise_marks(summary, own.reports.marks);
    return write_files(&term, &own, summary, problem) ? g_steal_pointer(&summary) : NULL;
}
