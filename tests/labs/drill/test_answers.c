/* Each drill's starter, its solution, and the answers in answers/NAME.vhd. There a comment starts
 * each case, and the architecture below it takes the place of the solution's:
 *
 *   -- starter fails CHECK: a part of its message
 *   -- right: in what style
 *   -- wrong CHECK: a part of its message */
#include <string.h>

#include "core/check/check.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

static const exercise_t *drill_number(int number)
{
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        if ((*exercise)->is_drill && number-- == 0)
            return *exercise;
    return NULL;
}

static report_t *check_path(const exercise_t *drill, const char *path, confirm_effort_t effort)
{
    report_t *report = check_run(&(check_request_t){.exercise = drill,
                                                    .paths = (const char *[]){path, NULL},
                                                    .engine = ENGINE_FAST,
                                                    .confirmation = effort,
                                                    .seed = CHECK_DEFAULT_SEED,
                                                    .wants_sample = true});
    assert_no_problem(report->error);
    return report;
}

static report_t *check_answer(const exercise_t *drill, const char *answer)
{
    g_autofree char *path = exercise_solution(drill, NULL), *solution = harness_read(path);
    g_autofree char *head = g_strdup_printf("architecture rtl of %s is", drill->name);
    const bool has_entity =
        g_regex_match_simple("^entity", answer, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0);
    *(has_entity ? solution : strstr(solution, head)) = '\0';
    g_autofree char *text = g_strconcat(solution, answer, NULL), *folder = harness_folder();
    g_autofree char *name = g_strconcat(drill->name, ".vhd", NULL);
    harness_write(folder, name, text);
    /* GHDL's simulator could overturn a failure. */
    return check_path(drill, folder, CONFIRM_QUICKLY);
}

static void assert_passes(const report_t *report, const char *style)
{
    const result_t *cause = report_root_cause(report);
    ck_assert_msg(!cause, "%s, %s: %s", report->exercise->name, style, cause ? cause->message : "");
    ck_assert_int_eq(report_score(report), 100);
    ck_assert_msg(report->trace && report->trace->rows->len >= 2, "%s", report->exercise->name);
}

static void assert_fails(const report_t *report, const char *id, const char *words)
{
    const result_t *cause = report_root_cause(report);
    ck_assert_msg(cause, "%s passes, and should fail %s: %s", report->exercise->name, id, words);
    ck_assert_msg(g_str_equal(cause->info->id, id) && strstr(cause->message, words),
                  "%s: wanted %s, \"%s\"; got %s, \"%s\"", report->exercise->name, id, words,
                  cause->info->id, cause->message);
    ck_assert_msg(cause->hint, "%s: %s has no hint", report->exercise->name, id);
    ck_assert_msg(cause->location.line > 0 || g_str_has_prefix(id, "fault."), "%s has no line", id);
    if (g_regex_match_simple("^(build|lint|pins|bench|fault)\\.", id, 0, 0))
        return;
    ck_assert_str_ne(cause->expected, cause->observed);
    ck_assert(trace_find(cause->evidence.trace, cause->evidence.row, SOURCE_MODEL));
    ck_assert(trace_find(cause->evidence.trace, cause->evidence.row, SOURCE_YOURS));
    ck_assert(cause->evidence.run.design);
}

START_TEST(right_answers_pass_and_wrong_ones_fail)
{
    const exercise_t *drill = drill_number(_i);
    g_autofree char *solution = exercise_solution(drill, NULL);
    g_autoptr(report_t) solved = check_path(drill, solution, CONFIRM_NOT_YET);
    assert_passes(solved, "the solution");
    ck_assert_uint_eq(report_count(solved, CHECK_WARN), 0);

    g_autofree char *name = g_strdup_printf("tests/labs/drill/answers/%s.vhd", drill->name);
    g_autofree char *path = files_data_path(name), *text = harness_read(path);
    g_auto(GStrv) parts = g_regex_split_simple(
        "^-- (starter fails|right|wrong) ?([\\w.-]*): ?(.*)\n", text, G_REGEX_MULTILINE, 0);
    int starters = 0, rights = 0, wrongs = 0;
    for (char **part = parts + 1; *part; part += 4) {
        const char *kind = part[0], *id = part[1], *words = part[2], *answer = part[3];
        if (g_str_equal(kind, "right")) {
            g_autoptr(report_t) report = check_answer(drill, answer);
            assert_passes(report, words);
            rights++;
        } else if (g_str_equal(kind, "wrong")) {
            g_autoptr(report_t) report = check_answer(drill, answer);
            assert_fails(report, id, words);
            wrongs++;
        } else {
            /* Among all the other starters, as in a workspace. */
            g_autofree char *starter = exercise_starter(drill),
                            *folder = g_path_get_dirname(starter);
            g_autoptr(report_t) report = check_path(drill, folder, CONFIRM_NOT_YET);
            assert_fails(report, id, words);
            ck_assert_msg(report_score(report) == 0, "%s earns points", drill->name);
            starters++;
        }
    }
    if (!drill->judge->is_for_test_benches)
        variant_assert_constants_earn_nothing(drill->name, '1');
    ck_assert(starters == 1 && rights >= 2 && wrongs >= 1);
}
END_TEST

void add_tests(TCase *tests)
{
    int count = 0;
    while (drill_number(count))
        count++;
    tcase_add_loop_test(tests, right_answers_pass_and_wrong_ones_fail, 0, count);
}
