#include "core/grade/grade.h"

#include <string.h>

#include "core/base/files.h"
#include "core/grade/check_runner.h"
#include "core/grade/intake/download.h"
#include "core/grade/marks/marks.h"
#include "core/grade/sandbox/evidence_json.h"
#include "core/grade/write_reports.h"
#include "core/vhdl/ghdl/installed_ghdl.h"

typedef struct {
    grade_request_t request;
    rubric_t *rubric;
    download_t *download;
    class_t *class;
    roster_t *roster;
    reports_t reports;
    char *kept_overrides; /* when they were not given, but are there from an earlier run */
    int checked;
} grading_t;

static void grading_clear(grading_t *grading)
{
    if (grading->reports.marks)
        g_ptr_array_unref(grading->reports.marks);
    likeness_free(grading->reports.likeness);
    roster_free(grading->roster);
    class_free(grading->class);
    download_free(grading->download);
    rubric_free(grading->rubric);
    g_free(grading->kept_overrides);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(grading_t, grading_clear)

rubric_t *grade_rubric(const grade_request_t *request, problem_t **problem)
{
    g_autoptr(rubric_t) rubric =
        request->rubric ? rubric_read(request->rubric, request->exercise, problem)
                        : rubric_new(request->exercise ? request->exercise : exercise_board());
    if (!rubric || !exercise_is_usable(rubric->exercise, problem) ||
        (request->mode && !rubric_set_mode(rubric, request->mode, problem)))
        return NULL;
    rubric->seed = request->seed ? *request->seed : rubric->seed;
    return g_steal_pointer(&rubric);
}

static json_t *settings_of(const grading_t *grading, const ghdl_t *ghdl)
{
    const rubric_t *rubric = grading->rubric;
    json_t *options = json_words(grading->request.options);
    json_array_insert_new(options, 0, json_sprintf("--seed=%u", rubric->seed));
    if (rubric->mode)
        json_array_insert_new(options, 1, json_sprintf("--mode=%s", rubric->mode));
    return json_pack("{s:s, s:I, s:s?, s:o, s:o, s:s}", "exercise", rubric->exercise->name, "seed",
                     (json_int_t)rubric->seed, "mode", rubric->mode, "options", options, "ghdl",
                     json_sprintf("%s %s", ghdl->version, ghdl->back_end), "version",
                     CURSORLAB_VERSION);
}

static bool options_suit(const grading_t *grading, problem_t **problem)
{
    const exercise_t *exercise = grading->rubric->exercise;
    for (const char *const *word = grading->request.options; word && *word; word++)
        if (!exercise->is_board &&
            g_regex_match_simple("^--(board|port|set)=", *word, G_REGEX_RAW, 0))
            return problem_set(problem, PROBLEM_USAGE, "%s means nothing to the exercise %s.",
                               *word, exercise->name);
    return true;
}

static bool read_class(grading_t *grading, bool is_one, problem_t **problem)
{
    const grade_request_t *request = &grading->request;
    grading->rubric = grade_rubric(request, problem);
    if (grading->rubric && options_suit(grading, problem))
        grading->download =
            download_open(request->submissions, request->out, request->job, problem);
    if (grading->download)
        grading->class = is_one ? sites_read_one(grading->download, "submission")
                                : sites_read_class(grading->download, request->site, problem);
    const ghdl_t *ghdl = grading->class ? ghdl_find(request->job, problem) : NULL;
    if (ghdl)
        grading->class->settings = settings_of(grading, ghdl);
    return ghdl != NULL;
}

static bool apply_deadline(const grading_t *grading, problem_t **problem)
{
    const char *due = grading->request.due;
    if (due && grading->class->site != SITE_BLACKBOARD)
        return problem_set(problem, PROBLEM_USAGE,
                           "--due needs the times of the hand-ins, which only Blackboard gives.");
    for (guint i = 0; due && i < grading->class->handins->len; i++) {
        handin_t *handin = grading->class->handins->pdata[i];
        handin->is_late = strncmp(handin->time, due, strlen(due)) > 0;
    }
    return true;
}

/* All that the instructor wrote is read before the first check, so that a mistake costs no time. */
static bool prepare_marks(grading_t *grading, problem_t **problem)
{
    const grade_request_t *request = &grading->request;
    reports_t *reports = &grading->reports;
    if (!apply_deadline(grading, problem) ||
        (request->roster &&
         !(grading->roster = roster_read(request->roster, grading->class->site, problem))))
        return false;
    *reports = (reports_t){.out = request->out,
                           .scoring = {grading->class, grading->rubric, NULL},
                           .marks = marks_assign(grading->class, grading->roster, problem),
                           .job = request->job};
    if (!request->overrides)
        grading->kept_overrides = store_kept(request->out, "overrides.csv");
    const char *overrides = request->overrides ? request->overrides : grading->kept_overrides;
    if (!reports->marks ||
        !import_plan(&reports->import, grading->class->site, grading->roster, request->column,
                     problem) ||
        (overrides &&
         !overrides_apply(overrides, reports->marks, rubric_total(grading->rubric), problem)))
        return false;
    reports->likeness =
        likeness_new(grading->rubric->exercise, request->starter, request->job, problem);
    return reports->likeness != NULL;
}

/* Overrides hold from run to run, so it is easy to think that these two do as well. */
static GPtrArray *find_dropped_inputs(const grading_t *grading)
{
    const grade_request_t *request = &grading->request;
    GPtrArray *notes = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *path = request->rubric ? NULL : store_kept(request->out, "rubric.ini");
    g_autofree char *before = path ? files_read(path, G_MAXSIZE, NULL, NULL) : NULL;
    g_autofree char *now = rubric_text(grading->rubric);
    if (before && !g_str_equal(before, now))
        g_ptr_array_add(notes, g_strdup("these marks use the default points, and the last run had "
                                        "other points, seed or mode. Give --rubric to each run."));
    g_autofree char *roster = request->roster ? NULL : store_kept(request->out, "roster.csv");
    if (roster)
        g_ptr_array_add(
            notes,
            g_strdup(
                "the last run had a roster, and this one has none. Give --roster to each run."));
    return notes;
}

static bool keep_inputs(const grading_t *grading, problem_t **problem)
{
    const grade_request_t *request = &grading->request;
    g_autofree char *path = store_path(request->out, "rubric.ini");
    g_autofree char *text = rubric_text(grading->rubric);
    return store_open(request->out, problem) && files_update(path, text, -1, problem) &&
           store_keep(request->out, "roster.csv", request->roster, problem) &&
           (!request->overrides ||
            store_keep(request->out, "overrides.csv", request->overrides, problem));
}

static sandbox_t *make_sandbox(const grade_request_t *request, problem_t **problem)
{
    const char *const hidden[] = {request->submissions, request->out, NULL};
    if (!files_make_folder(request->out, problem)) /* so that it can be hidden */
        return NULL;
    return sandbox_new(request->confinement, request->limits, hidden, request->user, problem);
}

static bool check_all(grading_t *grading, const sandbox_t *sandbox, const GPtrArray *handins,
                      problem_t **problem)
{
    const grade_request_t *request = &grading->request;
    runner_t runner = {grading->download,     grading->class, sandbox, request->out,
                       MAX(request->jobs, 1), request->job,   0};
    const bool done = runner_run(&runner, handins, problem);
    grading->checked = runner.checked;
    return done;
}

static json_t *start_summary(const grading_t *grading, guint handins)
{
    return json_pack("{s:i, s:s, s:s, s:o, s:i, s:i, s:o, s:o}", "schema", 1, "exercise",
                     grading->rubric->exercise->name, "site", site_name(grading->class->site),
                     "out", json_text(grading->request.out), "hand_ins", (int)handins, "checked",
                     grading->checked, "kept_overrides", json_text(grading->kept_overrides),
                     "notes", json_texts(grading->class->notes));
}

static void count_marks(json_t *summary, const GPtrArray *marks)
{
    json_t *verdicts =
        json_pack("{s:i, s:i, s:i, s:i}", "pass", 0, "fail", 0, "error", 0, "missing", 0);
    json_t *attention = json_array();
    int unjudged = 0;
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        json_object_set_new(verdicts, mark->verdict,
                            json_integer(json_int_at(verdicts, mark->verdict) + 1));
        unjudged += mark->standing == STANDING_NOT_JUDGED && !mark->is_overridden;
        g_autofree char *reason = mark_attention(mark);
        if (*reason)
            json_array_append_new(attention, json_pack("{s:s, s:o}", "student", mark->student,
                                                       "reason", json_text(reason)));
    }
    json_object_set_new(summary, "students", json_integer(marks->len));
    json_object_set_new(summary, "verdicts", verdicts);
    json_object_set_new(summary, "unjudged", json_integer(unjudged));
    json_object_set_new(summary, "attention", attention);
}

static json_t *write_reports(grading_t *grading, problem_t **problem)
{
    g_autofree char *relative = store_path(grading->request.out, "rubric.ini");
    g_autofree char *rubric_path = g_canonicalize_filename(relative, NULL);
    grading->reports.scoring.rubric_path = rubric_path;
    g_autoptr(json_t) summary = start_summary(grading, grading->class->handins->len);
    g_autoptr(results_folder_t) folder = results_folder_open(grading->request.out);
    if (!reports_write(&grading->reports, folder, summary, problem) ||
        !results_folder_finish(folder, problem))
        return NULL;
    count_marks(summary, grading->reports.marks);
    return g_steal_pointer(&summary);
}

static json_t *shard_summary(const grading_t *grading, const GPtrArray *own)
{
    json_t *summary = start_summary(grading, own->len);
    int unjudged = 0;
    for (guint i = 0; i < own->len; i++) {
        g_autoptr(json_t) run =
            store_load_run(grading->request.out, ((handin_t *)own->pdata[i])->run);
        g_autoptr(report_t) report = evidence_read_report(run, grading->rubric->exercise);
        unjudged += report && report->error;
    }
    const shard_t *shard = &grading->request.shard;
    json_object_set_new(summary, "shard", json_sprintf("%d/%d", shard->index, shard->count));
    json_object_set_new(summary, "unjudged", json_integer(unjudged));
    return summary;
}

json_t *grade_class(const grade_request_t *request, problem_t **problem)
{
    g_auto(grading_t) grading = {.request = *request};
    if (!read_class(&grading, false, problem) || !prepare_marks(&grading, problem))
        return NULL;
    g_autoptr(sandbox_t) sandbox = make_sandbox(request, problem);
    g_autoptr(GPtrArray) dropped = find_dropped_inputs(&grading);
    if (!sandbox || !keep_inputs(&grading, problem))
        return NULL;
    const shard_t shard = request->shard.count ? request->shard : (shard_t){1, 1};
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    for (guint i = (guint)shard.index - 1; i < grading.class->handins->len; i += (guint)shard.count)
        g_ptr_array_add(own, grading.class->handins->pdata[i]);
    if (shard.count > 1)
        store_forget_part(request->out, shard);
    if (!check_all(&grading, sandbox, own, problem) ||
        !store_save_part(request->out, shard, grading.class, problem))
        return NULL;
    g_ptr_array_extend_and_steal(grading.class->notes, g_steal_pointer(&dropped));
    return request->shard.count ? shard_summary(&grading, own) : write_reports(&grading, problem);
}

static bool needs_checks(const char *what, problem_t **problem)
{
    problem_set(problem, PROBLEM_USAGE, "The stored runs were made with other %s.", what);
    return problem_advise(problem,
                          "--merge checks nothing: grade the submissions again without it.");
}

static bool take_stored_class(grading_t *grading, problem_t **problem)
{
    grade_request_t *request = &grading->request;
    grading->class = store_load_class(request->out, problem);
    if (!grading->class)
        return false;
    const json_t *settings = grading->class->settings;
    request->exercise = exercise_find(json_text_or_empty(settings, "exercise"));
    if (!request->exercise || grading->class->handins->len == 0)
        return problem_set(problem, PROBLEM_INPUT, "The store in %s is damaged.", request->out);
    grading->rubric = grade_rubric(request, problem);
    return grading->rubric &&
           ((grading->rubric->seed == json_integer_value(json_object_get(settings, "seed")) &&
             json_says(settings, "mode", grading->rubric->mode)) ||
            needs_checks("settings than this rubric's seed and mode", problem));
}

/* Takes them from the hand-ins, for the overrides to give them again. */
static json_t *take_options(const class_t *class, bool clears)
{
    json_t *all = json_array();
    for (guint i = 0; i < class->handins->len; i++) {
        const handin_t *handin = class->handins->pdata[i];
        json_array_append_new(all, handin->run ? json_texts(handin->options) : json_null());
        if (clears)
            g_ptr_array_set_size(handin->options, 0);
    }
    return all;
}

json_t *grade_merge(const grade_request_t *request, const char *const *from, problem_t **problem)
{
    if (*from && !store_open(request->out, problem))
        return NULL;
    for (; *from; from++)
        if (!store_merge(request->out, *from, problem))
            return NULL;
    g_autofree char *rubric = store_kept(request->out, "rubric.ini");
    g_autofree char *roster = store_kept(request->out, "roster.csv");
    g_auto(grading_t) grading = {.request = *request};
    grading.request.rubric = request->rubric ? request->rubric : rubric;
    grading.request.roster = request->roster ? request->roster : roster;
    if (!take_stored_class(&grading, problem))
        return NULL;
    g_autoptr(json_t) stored = take_options(grading.class, true);
    if (!prepare_marks(&grading, problem))
        return NULL;
    g_autoptr(json_t) wanted = take_options(grading.class, false);
    if (!json_equal(stored, wanted)) {
        needs_checks("options than the overrides now give", problem);
        return NULL;
    }
    return keep_inputs(&grading, problem) ? write_reports(&grading, problem) : NULL;
}

static handin_t *find_handin(const grading_t *grading, const char *student, problem_t **problem)
{
    for (guint i = 0; i < grading->class->handins->len; i++) {
        handin_t *handin = grading->class->handins->pdata[i];
        if (!student || g_str_equal(handin->student, student))
            return handin;
    }
    problem_set(problem, PROBLEM_INPUT, "There is no hand-in \"%s\" in %s.", student,
                grading->request.submissions);
    return NULL;
}

json_t *grade_one(const grade_request_t *request, const char *student, problem_t **problem)
{
    g_autoptr(scratch_t) scratch = scratch_new(problem);
    if (!scratch)
        return NULL;
    g_auto(grading_t) grading = {.request = *request};
    grading.request.out = scratch->path;
    handin_t *handin =
        read_class(&grading, !student, problem) ? find_handin(&grading, student, problem) : NULL;
    g_autoptr(sandbox_t) sandbox = handin ? make_sandbox(&grading.request, problem) : NULL;
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    g_ptr_array_add(own, handin);
    if (!sandbox || !store_open(scratch->path, problem) ||
        !check_all(&grading, sandbox, own, problem))
        return NULL;
    g_autoptr(json_t) run = store_load_run(scratch->path, handin->run);
    mark_t *mark = mark_new(handin->student, handin->name, handin);
    g_auto(graded_t) graded =
        result_make(&(scoring_t){grading.class, grading.rubric, request->rubric}, mark, run);
    mark_free(mark);
    return json_incref(graded.json);
}
