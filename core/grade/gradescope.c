/* An autograder for Gradescope: the zip that sets it up, and the run that it makes there. */
#include "core/grade/grade.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/zip_writer.h"
#include "core/check/exercise.h"
#include "core/grade/marks/marks.h"

#define USER "submission"

static const char setup_script[] =
    "#!/bin/sh\n"
    "# Builds cursorlab outside /autograder, where the user who runs submissions may read it.\n"
    "set -eu\n"
    "umask 022\n"
    "export DEBIAN_FRONTEND=noninteractive\n"
    "apt-get update -qq\n"
    "apt-get install -y -qq --no-install-recommends make passwd\n"
    "rm -rf /opt/cursorlab\n"
    "mkdir -p /opt\n"
    "cp -R \"$(dirname \"$0\")/cursorlab\" /opt/cursorlab\n"
    "cd /opt/cursorlab\n"
    "sh .ci/install run\n"
    "make -j\"$(nproc)\" CFLAGS=-O2\n"
    "chmod -R a+rX /opt/cursorlab\n"
    "id " USER " >/dev/null 2>&1 ||\n"
    "    useradd --system --no-create-home --shell /usr/sbin/nologin " USER "\n";

/* Gradescope allows 10 minutes and 768 MB unless it is told otherwise, and gives 0 beyond them. */
static const char run_script[] =
    "#!/bin/sh\n"
    "# Bubblewrap cannot run here, so the submission runs as a user who is barred from these.\n"
    "set -eu\n"
    "umask 022\n"
    "mkdir -p /autograder/results\n"
    "chown root:root /autograder/source /autograder/results\n"
    "chmod 700 /autograder/source /autograder/results\n"
    "exec /opt/cursorlab/build/cursorlab grade --gradescope /autograder --run-as " USER " \\\n"
    "    --rubric /autograder/source/rubric.ini";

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
    GString *script = g_string_new(run_script);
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
            problem_advise(problem, "Run build/cursorlab from a checkout of the source.");
            return false;
        }
    }
    return true;
}

bool gradescope_bundle(const grade_request_t *request, const char *path, problem_t **problem)
{
    static const char *const sources[] = {"Makefile", ".ci/install", "core", "tui", "hdl", NULL};
    g_autoptr(rubric_t) rubric = grade_rubric(request, problem);
    if (!rubric || !has_source(sources, problem))
        return false;
    g_autofree char *rubric_file = rubric_text(rubric);
    g_autofree char *run_file = run_script_for(request);
    zip_t *zip = zip_open(path);
    zip_add(zip, "setup.sh", setup_script, strlen(setup_script), true);
    zip_add(zip, "run_autograder", run_file, strlen(run_file), true);
    zip_add(zip, "rubric.ini", rubric_file, strlen(rubric_file), false);
    bool is_whole = true;
    for (const char *const *name = sources; *name && is_whole; name++)
        is_whole = add_source(zip, *name, problem);
    for (const exercise_t *const *exercise = exercise_list(); *exercise && is_whole; exercise++) {
        g_autofree char *name = exercise_file_name(*exercise);
        is_whole = add_source(zip, name, problem);
    }
    return zip_close(zip, problem) && is_whole;
}

static json_t *explanation(const json_t *finding)
{
    g_autofree char *message = result_placed_message(finding);
    g_autoptr(GString) text = g_string_new(message);
    for (const char **key = (const char *[]){"expected", "observed", "hint", NULL}; *key; key++)
        if (json_text_at(finding, *key))
            g_string_append_printf(text, "%s%s: %s", text->len ? "\n" : "", *key,
                                   json_text_at(finding, *key));
    return json_string(text->str);
}

static json_t *test_of(const json_t *check)
{
    const int points = json_int_at(check, "points"), most = json_int_at(check, "max_points");
    const bool passed = json_says(check, "status", "skip") ? most > 0 && points == most
                                                           : !json_says(check, "status", "fail");
    return json_pack("{s:o, s:i, s:i, s:s, s:o}", "name",
                     json_sprintf("%s (%s)%s", json_text_or_empty(check, "title"),
                                  json_text_or_empty(check, "id"),
                                  json_says(check, "status", "warn") ? ": warning" : ""),
                     "score", points, "max_score", most, "status", passed ? "passed" : "failed",
                     "output", explanation(check));
}

/* Gradescope must have a score, so one that means nothing is made to say so. */
static json_t *results_of(const json_t *result)
{
    const json_t *checks = json_object_get(result, "checks");
    const bool is_judged = !json_says(result, "verdict", "error");
    json_t *tests = json_array();
    for (size_t i = 0; i < json_array_size(checks); i++)
        json_array_append_new(tests, test_of(json_array_get(checks, i)));
    if (!is_judged)
        json_array_append_new(tests,
                              json_pack("{s:s, s:s, s:o}", "name", "NOT JUDGED", "status", "failed",
                                        "output", explanation(json_object_get(result, "error"))));
    json_t *output =
        is_judged ? json_sprintf("%d of %d points. To repeat this: %s",
                                 json_int_at(result, "score"), json_int_at(result, "max_score"),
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
