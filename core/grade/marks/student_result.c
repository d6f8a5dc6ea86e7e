/* results/STUDENT.json: a stored run, scored by the rubric, with all that it was made from. */
#include "core/grade/marks/marks.h"

#include <string.h>

#include "core/grade/check_runner.h"

char *result_placed_message(const json_t *finding)
{
    const char *file = json_text_at(finding, "file"),
               *message = json_text_or_empty(finding, "message");
    const int line = json_int_at(finding, "line");
    return file && line ? g_strdup_printf("%s:%d: %s", file, line, message) : g_strdup(message);
}

static check_status_t status_of(const json_t *check)
{
    check_status_t status = CHECK_PASS;
    while (status > CHECK_FAIL && !json_says(check, "status", check_status_name(status)))
        status--;
    return status;
}

/* A check that the rubric does not know, from another release, is worth nothing. */
static void score_check(const rubric_t *rubric, json_t *check, const json_t *run, mark_t *mark)
{
    static const check_info_t unknown = {0};
    const char *id = json_text_or_empty(check, "id");
    const int index = rubric_find(rubric, id);
    const json_t *evidence = json_object_get(json_object_get(run, "evidence"), id);
    const result_t result = {.info = index < 0 ? &unknown : &rubric->weighted.checks[index],
                             .status = status_of(check),
                             .excused = json_is_true(json_object_get(evidence, "excused")),
                             .warning_cost = index < 0 ? 0 : rubric->warning_costs[index]};
    json_object_set_new(check, "points", json_integer(result_points(&result)));
    json_object_set_new(check, "max_points", json_integer(result.info->points));
    mark->earned += result_points(&result);
    mark->max_score += result.info->points;
    if (result.status != CHECK_FAIL || mark->finding)
        return;
    const bool is_build = g_str_has_prefix(id, "build.") && index < 0;
    mark->standing = is_build ? STANDING_NOT_BUILT : STANDING_MARKED;
    mark->finding =
        is_build ? result_placed_message(check) : g_strdup(json_text_or_empty(check, "message"));
}

static void score(const rubric_t *rubric, json_t *result, const json_t *run, mark_t *mark)
{
    if (!mark->handin || json_says(result, "verdict", "error")) {
        mark->standing = mark->handin ? STANDING_NOT_JUDGED : STANDING_MISSING;
        mark->verdict = mark->handin ? "error" : "missing";
        mark->max_score = rubric_total(rubric);
        mark->finding = result_placed_message(json_object_get(result, "error"));
        return;
    }
    const json_t *checks = json_object_get(result, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++)
        score_check(rubric, json_array_get(checks, i), run, mark);
    mark->verdict = verdict_name(mark->finding ? VERDICT_FAIL : VERDICT_PASS);
    mark->finding = mark->finding ? mark->finding : g_strdup("");
}

static void append_word(GString *command, const char *word)
{
    const bool is_plain =
        *word && !word[strspn(word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_=./@:")];
    g_autofree char *quoted = is_plain ? g_strdup(word) : g_shell_quote(word);
    g_string_append_printf(command, " %s", quoted);
}

static json_t *command_json(const scoring_t *scoring, const handin_t *handin,
                            const char *const *words)
{
    g_autoptr(GString) command = g_string_new("cursorlab");
    for (; *words; words++)
        append_word(command, *words);
    g_autoptr(GPtrArray) options = runner_options(scoring->class, handin);
    for (guint i = 0; i < options->len; i++)
        append_word(command, options->pdata[i]);
    return json_text(command->str);
}

static json_t *handin_json(const handin_t *handin)
{
    return json_pack("{s:s, s:s, s:s?, s:i}", "student", handin->student, "name", handin->prefix,
                     "time", *handin->time ? handin->time : NULL, "attempts", handin->attempts);
}

static void add_origins(json_t *result, const scoring_t *scoring, const handin_t *handin,
                        const json_t *run)
{
    const char *exercise = scoring->rubric->exercise->name;
    const char *const grade[] = {"grade",
                                 exercise,
                                 scoring->class->source,
                                 "--site",
                                 site_name(scoring->class->site),
                                 "--only",
                                 handin->student,
                                 scoring->rubric_path ? "--rubric" : NULL,
                                 scoring->rubric_path,
                                 NULL};
    const char *const check[] = {"check", exercise, "FOLDER", NULL};
    json_object_set_new(result, "hand_in", handin_json(handin));
    json_object_set_new(result, "files", handin_files_json(handin));
    json_object_set_new(result, "sandbox", json_text(json_text_at(run, "sandbox")));
    json_object_set_new(result, "command", command_json(scoring, handin, grade));
    json_object_set_new(result, "check_command", command_json(scoring, handin, check));
}

static json_t *score_json(const mark_t *mark)
{
    g_autofree char *text = mark_score_text(mark);
    return *text ? json_loads(text, JSON_DECODE_ANY, NULL) : json_null();
}

static json_t *override_json(const mark_t *mark)
{
    json_t *options = mark->handin ? json_texts(mark->handin->options) : json_array();
    if (!mark->is_overridden && !mark->comment && json_array_size(options) == 0) {
        json_decref(options);
        return json_null();
    }
    return json_pack("{s:o, s:o, s:o}", "score",
                     mark->is_overridden ? score_json(mark) : json_null(), "comment",
                     json_text(mark->comment), "options", options);
}

static void add_mark(json_t *result, const mark_t *mark)
{
    const bool has_group = mark->person && *mark->person->group;
    json_object_set_new(result, "verdict", json_string(mark->verdict));
    json_object_set_new(result, "score", score_json(mark));
    json_object_set_new(result, "max_score", json_integer(mark->max_score));
    json_object_set_new(result, "checked_score",
                        mark->standing <= STANDING_NOT_BUILT ? json_integer(mark->earned)
                                                             : json_null());
    json_object_set_new(result, "student", json_text(mark->student));
    json_object_set_new(result, "name", json_text(mark->name));
    json_object_set_new(result, "group", json_text(has_group ? mark->person->group : NULL));
    json_object_set_new(result, "late", json_boolean(mark->is_late));
    json_object_set_new(result, "override", override_json(mark));
    json_object_set_new(result, "concerns", json_texts(mark->concerns));
}

static json_t *report_of(const mark_t *mark, const json_t *run)
{
    g_autoptr(problem_t) lost = NULL;
    problem_set(&lost, PROBLEM_SYSTEM,
                "It has not been checked: its shard has not finished, or its "
                "stored run is lost.");
    g_autoptr(json_t) stand_in = mark->handin && !run ? runner_failed_run(lost) : NULL;
    return json_deep_copy(json_object_get(run ? run : stand_in, "report"));
}

json_t *result_make(const scoring_t *scoring, mark_t *mark, const json_t *run)
{
    const rubric_t *rubric = scoring->rubric;
    json_t *result =
        json_pack("{s:i, s:s, s:n, s:s, s:n, s:I, s:n, s:n, s:n, s:n, s:[]}", "schema", 1,
                  "student", mark->student, "verdict", "exercise", rubric->exercise->name, "engine",
                  "seed", (json_int_t)rubric->seed, "top", "mode", "score", "max_score", "checks");
    g_autoptr(json_t) report = report_of(mark, run);
    json_object_update(result, report);
    json_add_texts(json_object_get(run, "concerns"), mark->concerns);
    score(rubric, result, run, mark);
    add_mark(result, mark);

    g_autofree char *text = rubric_text(rubric);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    const char *version = json_text_at(run, "version");
    json_object_set_new(result, "version", json_string(version ? version : CURSORLAB_VERSION));
    json_object_set_new(result, "rubric_sha256", json_string(hash));
    if (mark->handin)
        add_origins(result, scoring, mark->handin, run);
    return result;
}
