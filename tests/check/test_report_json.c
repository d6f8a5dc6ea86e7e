/* The grader reads back what a check wrote. */
#include "tests/support/harness.h"
#include "tests/support/variants.h"

static report_t *check_a_wrong_design(void)
{
    g_autofree char *vhdl =
        variant_text("send", &(variant_t){.edits = {"<= not frame(0)", "<= frame(0)"}});
    return variant_check("send", vhdl);
}

START_TEST(results_come_back_as_they_were)
{
    g_autoptr(report_t) report = check_a_wrong_design();
    g_autoptr(json_t) json = report_to_json(report);
    g_autoptr(report_t) back = report_from_json(json, report->exercise);
    ck_assert_int_eq(report_verdict(back), VERDICT_FAIL);
    ck_assert_int_eq(report_score(back), report_score(report));
    for (guint i = 0; i < report->results->len; i++)
        ((result_t *)report->results->pdata[i])->time = -1;
    g_autoptr(json_t) timeless = report_to_json(report), again = report_to_json(back);
    ck_assert(json_equal(json_object_get(timeless, "checks"), json_object_get(again, "checks")));
}
END_TEST

START_TEST(an_error_comes_back_with_its_place)
{
    g_autoptr(report_t) report = report_new(exercise_find("sync"));
    problem_set(&report->error, PROBLEM_LIMIT, "Too slow.");
    problem_locate(&report->error, location_at("a.vhd", 7, NULL));
    g_autoptr(json_t) json = report_to_json(report);
    g_autoptr(report_t) back = report_from_json(json, report->exercise);
    ck_assert_int_eq(back->error->kind, PROBLEM_LIMIT);
    g_autofree char *text = problem_describe(back->error);
    ck_assert_str_eq(text, "a.vhd:7: Too slow.");
}
END_TEST

static const char *const damaged[] = {"[]", "{}", "{\"verdict\": \"pass\", \"checks\": []}",
                                      "{\"verdict\": \"pass\", \"checks\": [{\"id\": 3}]}"};

START_TEST(what_is_no_report_gets_no_verdict)
{
    g_autoptr(json_t) json = json_loads(damaged[_i], 0, NULL);
    ck_assert_ptr_null(report_from_json(json, exercise_find("sync")));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, results_come_back_as_they_were);
    tcase_add_test(tests, an_error_comes_back_with_its_place);
    tcase_add_loop_test(tests, what_is_no_report_gets_no_verdict, 0, G_N_ELEMENTS(damaged));
}
