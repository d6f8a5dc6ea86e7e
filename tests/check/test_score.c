/* From results to a mark: caps, versions, overrides and the sentence. No design is run. */
#include <string.h>

#include "core/check/rubric.h"
#include "tests/support/harness.h"

/* A board's stored report. Each word of `changes` is ID=fail, ID=fail:SEVERITY, ID=skip or
 * ID=behind, where ID may be the start of several. All else passes. */
static report_t *stored_report(const char *changes)
{
    const exercise_t *board = exercise_board();
    g_autoptr(report_t) report = report_new(board);
    g_auto(GStrv) words = g_strsplit(changes, " ", -1);
    for (size_t i = 0; i < board->check_count; i++) {
        result_t *result = report_add_result(report, &board->checks[i], CHECK_PASS);
        for (char **word = words; *word; word++) {
            g_auto(GStrv) parts = g_strsplit_set(*word, "=:", -1);
            if (!g_str_has_prefix(result->info->id, parts[0]))
                continue;
            if (g_str_equal(parts[1], "behind"))
                result->behind = "send.enable";
            else
                result->status = g_str_equal(parts[1], "fail") ? CHECK_FAIL : CHECK_SKIP;
            result->judged_status = result->status;
            result->severity = severity_find(parts[2]);
        }
    }
    g_autoptr(json_t) json = report_to_json(report);
    return report_from_json(json, board);
}

static rubric_t *read_rubric(const char *text)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *path = g_build_filename(folder, "rubric.ini", NULL);
    harness_write(folder, "rubric.ini", text);
    g_autoptr(problem_t) problem = NULL;
    rubric_t *rubric = rubric_read(path, NULL, &problem);
    assert_no_problem(problem);
    return rubric;
}

#define V2 "[rubric]\nversion = 2\n"
#define NO_MOUSE "send.=skip send.enable=fail packet.=skip cursor.=skip button.=skip"
#define BAD_F4 "send.enable=fail packet.=behind cursor.=behind button.=behind"

static const struct {
    const char *rubric, *changes;
    int score;
    const char *reason;
} marks[] = {
    {V2, "", 100, "No check fails"},
    {V2, "clock.dac=fail", 50,
     "The checks give 96 points, but the mark is capped at 50 because the monitor shows no picture "
     "(\"DAC clock\" fails)."},
    {V2, "clock.dac=fail:instrument", 96, "only an instrument shows that"},
    {V2, "video.line-length=fail:no-picture", 50, "\"Line length\" fails"},
    {V2, "button.colour=fail", 85, "a requirement of the task is broken"},
    {V2, "button.colour=fail packet.at-rest=fail", 60, "\"At rest\" fails"},
    {V2, BAD_F4, 60, "The checks give 90 points"},
    {V2, NO_MOUSE, 45,
     "The design loses 10 points because \"F4 sent\" fails, 41 because 10 checks could not be "
     "tried, and 4 because \"Lines let go\" counts only once more of the design works."},

    {"[rubric]\nversion = 1\n", "clock.dac=fail", 96, "loses 4 points"},
    {"[rubric]\nseed = 1\n", "clock.dac=fail", 96, "loses 4 points"},
    {"[rubric]\nseed = 1\n", NO_MOUSE, 49, "could not be tried"},
    {"[rubric]\nseed = 1\n", BAD_F4, 49, "version 1 does not count"},

    {V2 "[caps]\nno-picture = 30\n", "clock.dac=fail", 30, "capped at 30"},
    {V2 "[caps]\nNo Picture = 42,5 %\n", "clock.dac=fail", 43, "capped at 43"},
    {V2 "[caps]\nno-picture = none\n", "clock.dac=fail", 96, "loses 4 points"},
    {V2 "[caps]\nno-picture = 0\n", "clock.dac=fail", 0, "capped at 0"},
    {V2 "[caps]\nrequirement = 40%\n", "clock.dac=fail button.colour=fail", 40, "\"Buttons\""},
    {V2 "[caps]\ninstrument = 90%\n", "video.line-length=fail", 90, "capped at 90"},
    {V2 "[points]\nsend.enable = 110\n", "clock.dac=fail", 100, "capped at 100"},
    {V2 "[points]\nbutton.colour = 0\n", "button.colour=fail", 93, "worth no points"},
};

START_TEST(a_stored_report_is_scored_by_any_rubric)
{
    g_autoptr(rubric_t) rubric = read_rubric(marks[_i].rubric);
    g_autoptr(report_t) report = stored_report(marks[_i].changes);
    rubric_apply(rubric, report);
    ck_assert_int_eq(report_score(report), marks[_i].score);
    g_autofree char *reason = report_score_reason(report);
    assert_contains(reason, marks[_i].reason);
    ck_assert_msg(!strstr(reason, ". "), "more than one sentence: %s", reason);
}
END_TEST

START_TEST(an_override_of_one_check_moves_the_cap)
{
    g_autoptr(rubric_t) rubric = rubric_new(exercise_board());
    g_autoptr(report_t) report = stored_report(BAD_F4);
    g_autoptr(json_t) json = report_to_json(report);
    rubric_apply(rubric, report);
    report_find(report, "send.enable")->status = CHECK_PASS;
    ck_assert_int_eq(report_score(report), 100);
    report_find(report, "cursor.stays")->status = CHECK_FAIL;
    report_add_score_json(report, json);
    ck_assert_int_eq(json_int_at(json, "score"), 85);
    ck_assert_int_eq(json_int_at(json, "uncapped_score"), 94);
    ck_assert_int_eq(json_int_at(json, "cap"), 85);
    ck_assert(json_says(json, "cap_check", "cursor.stays"));
    assert_contains(json_text_at(json, "score_reason"), "\"Stays on screen\" fails");
}
END_TEST

START_TEST(a_pass_that_an_instructor_gives_earns_its_points)
{
    g_autoptr(rubric_t) rubric = rubric_new(exercise_board());
    g_autoptr(report_t) report = stored_report(NO_MOUSE);
    rubric_apply(rubric, report);
    report_find(report, "button.colour")->status = CHECK_PASS;
    ck_assert_int_eq(report_score(report), 45 + 7);
    report_find(report, "bus.release")->is_overridden = true;
    ck_assert_int_eq(report_score(report), 45 + 7 + 4);
}
END_TEST

START_TEST(a_failure_from_the_first_release_has_its_usual_severity)
{
    g_autoptr(report_t) written = stored_report("clock.dac=fail:instrument");
    g_autoptr(json_t) json = report_to_json(written);
    json_object_del(json, "rubric_version");
    for (size_t i = 0; i < written->results->len; i++)
        json_object_del(json_array_get(json_object_get(json, "checks"), i), "severity");
    g_autoptr(rubric_t) rubric = rubric_new(exercise_board());
    g_autoptr(report_t) report = report_from_json(json, exercise_board());
    ck_assert_int_eq(report_score(report), 96);
    rubric_apply(rubric, report);
    ck_assert_int_eq(report_score(report), 50);
}
END_TEST

/* Of what the first release printed. Stored results hold such a hash. */
START_TEST(a_first_version_s_text_is_as_it_was_released)
{
    static const char *const hashes[][2] = {
        {"tristate", "d939ca583dd29fe8b48c71b10f2f447a57632d31b94646be8e8d09fb5f663461"},
        {"board", "41a22bf4c7cf2331ad2d862a6fac9169d603dc26fdd49b188f3415b3d10de25b"}};
    g_autofree char *file = g_strdup_printf("[rubric]\nexercise = %s\n", hashes[_i][0]);
    g_autoptr(rubric_t) rubric = read_rubric(file);
    g_autofree char *text = rubric_text(rubric);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text, -1);
    ck_assert_str_eq(hash, hashes[_i][1]);
}
END_TEST

START_TEST(the_printed_examples_work_once_their_comment_marks_are_gone)
{
    g_autoptr(rubric_t) plain = rubric_new(exercise_board());
    g_autofree char *text = rubric_text(plain);
    char *examples = strstr(text, "\n# [manual]");
    ck_assert(examples);
    for (char *mark = examples; (mark = strstr(mark, "\n#")); mark++)
        mark[1] = ' ';
    g_autoptr(rubric_t) rubric = read_rubric(text);
    ck_assert_int_eq(term_rules_manual_total(&rubric->term), 30);
    ck_assert(rubric->term.due && rubric->term.extensions->len == 2);
    g_autofree char *again = rubric_text(rubric);
    ck_assert(strstr(again, "\n[late]") && !strstr(again, "# [late]"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_stored_report_is_scored_by_any_rubric, 0, G_N_ELEMENTS(marks));
    tcase_add_test(tests, an_override_of_one_check_moves_the_cap);
    tcase_add_test(tests, a_pass_that_an_instructor_gives_earns_its_points);
    tcase_add_test(tests, a_failure_from_the_first_release_has_its_usual_severity);
    tcase_add_loop_test(tests, a_first_version_s_text_is_as_it_was_released, 0, 2);
    tcase_add_test(tests, the_printed_examples_work_once_their_comment_marks_are_gone);
}
