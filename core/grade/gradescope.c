/* An autograder for Gradescope: the zip that sets it up, and the run that it makes there. */
#include "core/grade/grade.h"

#include <string.h>

#include "core/base/archive_reader.h"
#include "core/base/file_writer.h"
#include "core/base/files.h"
#include "core/base/zip_writer.h"
#include "core/check/exercise.h"
#include "core/grade/marks/marks.h"
#include <sys/stat.h>

#define SETUP_NAME "setup.sh" /* a bundle's first entry */

static const char setup_script[] = {
#include "core/grade/gradescope_setup.sh.bytes"
};

/* Gradescope allows 10 minutes and 768 MB unless it is told otherwise, and gives 0 beyond them. */
static const char run_script[] = {
#include "core/grade/gradescope_run.sh.bytes"
};

static bool add_source(zip_t *zip, const char *name, problem_t **problem)
{
    g_autofree char *path = files_data_path(name);
    if (!g_file_test(path, G_FILE_TEST_IS_DIR)) {
        size_t size = 0;
        g_autofree char *data = files_read(path, G_MAXSIZE, &size, problem);
        g_autofree char *inner = g_build_filename("cursorlab", name, NULL);
        if (data)
            zip_add(zip, inner, data, size, g_file_test(path, G_FILE_TEST_IS_EXECUTABLE));
        return data != NULL;
    }
    g_auto(GStrv) children = files_list(path);
    for (char **child = children; *child; child++) {
        g_autofree char *below = g_build_filename(name, *child, NULL);
        if (!add_source(zip, below, problem))
            return false;
    }
    return true;
}

static char *run_script_for(const grade_request_t *request)
{
    GString *script = g_string_new_len(run_script, (gssize)strlen(run_script) - 1); /* no newline */
    g_string_append_printf(script, " --time-limit %d --memory-limit %d", request->limits.seconds,
                           request->limits.memory_mib);
    for (const char *const *option = request->options; option && *option; option++) {
        g_autofree char *quoted = g_shell_quote(*option);
        g_string_append_printf(script, " %s", quoted);
    }
    return g_string_free(g_string_append_c(script, '\n'), FALSE);
}

static bool has_source(const char *const *names, problem_t **problem)
{
    for (; *names; names++) {
        g_autofree char *path = files_data_path(*names);
        if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
            problem_set(problem, PROBLEM_TOOL_MISSING,
                        "The bundle holds cursorlab's source, and this copy lacks %s.", path);
            return problem_advise(problem, "Run build/cursorlab from a checkout of the source.");
        }
    }
    return true;
}

static bool note_first_entry(G_GNUC_UNUSED archive_walk_t *walk, const archive_item_t *item,
                             void *is_bundle, G_GNUC_UNUSED problem_t **problem)
{
    *(bool *)is_bundle = g_str_equal(item->name, SETUP_NAME);
    return false;
}

/* "grade submissions.zip --gradescope-bundle" must not cost the class's work. */
static bool may_replace(const char *path, problem_t **problem)
{
    if (!file_writer_check(path, problem))
        return false;
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0)
        return true;
    bool is_bundle = false;
    archive_walk(path, note_first_entry, &is_bundle, NULL, NULL);
    if (is_bundle)
        return true;
    problem_set(problem, PROBLEM_USAGE, "%s is not an earlier bundle, and would be replaced.",
                path);
    return problem_advise(problem, "Name a new file for the bundle, such as autograder.zip.");
}

bool gradescope_bundle(const grade_request_t *request, const char *path, problem_t **problem)
{
    static const char *const sources[] = {"Makefile", ".ci/install", "core", "tui", "hdl", NULL};
    g_autoptr(rubric_t) rubric = grade_rubric(request, problem);
    if (!rubric || !has_source(sources, problem) || !may_replace(path, problem))
        return false;
    g_autofree char *rubric_file = rubric_text(rubric);
    g_autofree char *run_file = run_script_for(request);
    zip_t *zip = zip_open(path);
    zip_add(zip, SETUP_NAME, setup_script, strlen(setup_script), true);
    zip_add(zip, "run_autograder", run_file, strlen(run_file), true);
    zip_add(zip, "rubric.ini", rubric_file, strlen(rubric_file), false);
    bool is_whole = true;
    for (const char *const *name = sources; *name && is_whole; name++)
        is_whole = add_source(zip, *name, problem);
    for (const exercise_t *const *exercise = exercise_list(); *exercise && is_whole; exercise++) {
        g_autofree char *name = exercise_file_name(*exercise);
        g_autofree char *starter = exercise_starter_name(*exercise);
        const char *reference = (*exercise)->reference_file;
        is_whole = add_source(zip, name, problem) && add_source(zip, starter, problem) &&
                   (!reference || add_source(zip, reference, problem));
    }
    return zip_close(zip, problem) && is_whole;
}

static json_t *explanation(const result_t *result)
{
    g_autofree char *message = result_placed_message(result->location, result->message);
    g_autoptr(GString) text = g_string_new(message);
    const char *const fields[][2] = {
        {"expected", result->expected}, {"observed", result->observed}, {"hint", result->hint}};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        if (fields[i][1])
            g_string_append_printf(text, "%s%s: %s", text->len ? "\n" : "", fields[i][0],
                                   fields[i][1]);
    return json_string(text->str);
}

/* The points are those of `scored`, the check's object, since the report lacks the rubric. */
static json_t *test_of(const result_t *result, const json_t *scored)
{
    const check_info_t *check = result->info;
    const bool passed =
        result->status == CHECK_SKIP ? result->excused : result->status != CHECK_FAIL;
    json_t *name = json_sprintf("%s (%s)%s", check->title, check->id,
                                result->status == CHECK_WARN ? ": warning" : "");
    return json_pack("{s:o, s:i, s:i, s:s, s:o}", "name", name, "score",
                     json_int_at(scored, "points"), "max_score", check->points, "status",
                     passed ? "passed" : "failed", "output", explanation(result));
}

/* Gradescope must have a score, so one that means nothing is made to say so. */
static json_t *results_of(const json_t *result)
{
    g_autoptr(report_t) report = report_from_json(result, NULL);
    const problem_t *error = report->error;
    json_t *tests = json_array();
    for (guint i = 0; i < report->results->len; i++)
        json_array_append_new(tests, test_of(report->results->pdata[i],
                                             json_array_get(json_object_get(result, "checks"), i)));
    const int beyond_cap = json_int_at(result, "uncapped_score") - json_int_at(result, "score");
    if (beyond_cap > 0)
        json_array_append_new(tests,
                              json_pack("{s:s, s:i, s:i, s:s, s:s}", "name", "Cap", "score",
                                        -beyond_cap, "max_score", 0, "status", "failed", "output",
                                        json_text_or_empty(result, "score_reason")));
    if (error) {
        const result_t finding = {
            .message = error->message, .hint = error->advice, .location = error->location};
        json_array_append_new(tests, json_pack("{s:s, s:s, s:o}", "name", "NOT JUDGED", "status",
                                               "failed", "output", explanation(&finding)));
    }
    json_t *output =
        !error ? json_sprintf("%d of %d points. %s To repeat this: %s",
                              json_int_at(result, "score"), json_int_at(result, "max_score"),
                              json_text_or_empty(result, "score_reason"),
                              json_text_or_empty(result, "check_command"))
               : json_string("NOT JUDGED. This 0 is not a mark: ask your instructor to look.");
    return json_pack("{s:i, s:o, s:s, s:s, s:s, s:s, s:o, s:{s:O}}", "score",
                     json_int_at(result, "score"), "output", output, "output_format", "text",
                     "test_output_format", "text", "test_name_format", "text", "stdout_visibility",
                     "hidden", "tests", tests, "extra_data", "cursorlab", result);
}

bool gradescope_run(const grade_request_t *request, const char *root, problem_t **problem)
{
    g_autofree char *folder = g_build_filename(root, "submission", NULL);
    g_autofree char *path = g_build_filename(root, "results", "results.json", NULL);
    grade_request_t own = *request;
    own.submissions = folder;
    g_autoptr(problem_t) failure = NULL;
    g_autoptr(json_t) result = grade_one(&own, NULL, &failure);
    if (!result)
        result = json_pack("{s:s, s:{s:o}}", "verdict", "error", "error", "message",
                           json_text(failure->message));
    g_autoptr(json_t) results = results_of(result);
    return json_save(results, JSON_INDENT(2), path, problem);
}
