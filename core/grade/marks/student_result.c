/* results/STUDENT.json: a stored run, scored by the rubric, with all that it was made from. */
#include "core/grade/marks/marks.h"

#include <string.h>

#include "core/grade/check_runner.h"
#include "core/grade/sandbox/evidence_json.h"

char *result_placed_message(location_t location, const char *message)
{
    message = message ? message : "";
    if (location.file && location.line)
        return g_strdup_printf("%s:%d: %s", location.file, location.line, message);
    return g_strdup(message);
}

static void score(const rubric_t *rubric, report_t *report, mark_t *mark)
{
    /* A check that the rubric does not know, from another release, is worth nothing. */
    for (guint i = 0; i < report->results->len; i++) {
        ((check_info_t *)report->own_checks->pdata[i])->points = 0;
        ((result_t *)report->results->pdata[i])->warning_cost = 0;
    }
    rubric_apply(rubric, report);
    mark->verdict = mark->handin ? verdict_name(report_verdict(report)) : "missing";
    mark->earned = report_score(report);
    mark->max_score = report->results->len ? 0 : rubric_total(rubric);
    for (guint i = 0; i < report->results->len; i++)
        mark->max_score += ((const result_t *)report->results->pdata[i])->info->points;

    const result_t *cause = report_root_cause(report);
    if (report->error) {
        mark->standing = STANDING_NOT_JUDGED;
        mark->finding = result_placed_message(report->error->location, report->error->message);
    } else if (cause && g_str_has_prefix(cause->info->id, "build.")) {
        mark->standing = STANDING_NOT_BUILT;
        mark->finding = result_placed_message(cause->location, cause->message);
    } else {
        mark->standing = mark->handin ? STANDING_MARKED : STANDING_MISSING;
        mark->finding = g_strdup(cause && cause->message ? cause->message : "");
    }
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

static json_t *lost_run(void)
{
    g_autoptr(problem_t) lost = NULL;
    problem_set(&lost, PROBLEM_SYSTEM,
                "It has not been checked: its shard has not finished, or its stored run is lost.");
    return runner_failed_run(lost);
}

/* The stored fields are passed on as they are, since an earlier release may have written them. */
static report_t *add_report(json_t *result, const rubric_t *rubric, mark_t *mark, const json_t *run)
{
    report_t *report =
        mark->handin ? evidence_read_report(run, rubric->exercise) : report_new(rubric->exercise);
    g_autoptr(json_t) lost = report ? NULL : lost_run();
    if (lost)
        report = evidence_read_report(lost, rubric->exercise);
    json_object_update_new(result, json_deep_copy(json_object_get(lost ? lost : run, "report")));
    score(rubric, report, mark);
    for (guint i = 0; i < report->results->len; i++) {
        const result_t *scored = report->results->pdata[i];
        json_t *check = json_array_get(json_object_get(result, "checks"), i);
        json_object_set_new(check, "points", json_integer(result_points(scored)));
        json_object_set_new(check, "max_points", json_integer(scored->info->points));
    }
    return report;
}

graded_t result_make(const scoring_t *scoring, mark_t *mark, const json_t *run)
{
    const rubric_t *rubric = scoring->rubric;
    json_t *result =
        json_pack("{s:i, s:s, s:n, s:s, s:n, s:I, s:n, s:n, s:n, s:n, s:[]}", "schema", 1,
                  "student", mark->student, "verdict", "exercise", rubric->exercise->name, "engine",
                  "seed", (json_int_t)rubric->seed, "top", "mode", "score", "max_score", "checks");
    report_t *report = add_report(result, rubric, mark, run);
    json_add_texts(json_object_get(run, "concerns"), mark->concerns);
    add_mark(result, mark);

    g_autofree char *text = rubric_text(rubric);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    const char *version = json_text_at(run, "version");
    json_object_set_new(result, "version", json_string(version ? version : CURSORLAB_VERSION));
    json_object_set_new(result, "rubric_sha256", json_string(hash));
    if (mark->handin)
        add_origins(result, scoring, mark->handin, run);
    return (graded_t){.report = report, .json = result};
}

void graded_clear(graded_t *graded)
{
    report_free(graded->report);
    json_decref(graded->json);
}
