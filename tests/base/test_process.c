#include "core/base/text.h"
#include "tests/support/harness.h"

START_TEST(arguments_reach_the_program_as_they_are)
{
    const char *const argv[] = {"printf", "%s", "$HOME; `x` *", NULL};
    g_auto(process_result_t) result = {0};
    ck_assert(process_run(argv, NULL, NULL, &result, NULL));
    ck_assert_str_eq(result.out, "$HOME; `x` *");
}
END_TEST

START_TEST(a_status_and_a_signal_are_told_apart)
{
    g_auto(process_result_t) failed = {0}, killed = {0};
    ck_assert(process_run((const char *[]){"sh", "-c", "echo no >&2; exit 7", NULL}, NULL, NULL,
                          &failed, NULL));
    ck_assert_int_eq(failed.status, 7);
    ck_assert_str_eq(failed.error, "no\n");
    ck_assert(
        process_run((const char *[]){"sh", "-c", "kill -9 $$", NULL}, NULL, NULL, &killed, NULL));
    ck_assert_int_eq(killed.status, -1);
}
END_TEST

static const struct {
    const char *argv[3];
    double seconds;
    problem_kind_t kind;
} troubles[] = {{{"no-such-program"}, 600, PROBLEM_TOOL_MISSING},
                {{"sleep", "1000"}, 0.05, PROBLEM_LIMIT}};

START_TEST(what_cannot_finish_is_a_problem)
{
    g_autoptr(job_t) job = job_new();
    job_set_time_limit(job, troubles[_i].seconds);
    g_autoptr(problem_t) problem = NULL;
    g_auto(process_result_t) result = {0};
    ck_assert(!process_run(troubles[_i].argv, NULL, job, &result, &problem));
    ck_assert_int_eq(problem->kind, troubles[_i].kind);
}
END_TEST

START_TEST(only_descriptor_three_carries_answers)
{
    const char *const argv[] = {"sh", "-c", "read word; echo chatter; echo got $word >&3", NULL};
    g_autoptr(process_t) process = process_start(argv, NULL, NULL);
    process_send(process, "this\n");
    ck_assert_str_eq(process_receive(process, NULL, NULL), "got this");
    ck_assert_ptr_null(process_receive(process, NULL, NULL));
    assert_contains(process_messages(process), "chatter");
}
END_TEST

START_TEST(control_characters_never_reach_a_terminal)
{
    g_autofree char *text = text_printable("a\033[2J\tb\xc2\x9b\n");
    ck_assert_str_eq(text, "a?[2J b?\n");
    g_autofree char *latin = text_printable("caf\xe9");
    ck_assert_str_eq(latin, "café");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, arguments_reach_the_program_as_they_are);
    tcase_add_test(tests, a_status_and_a_signal_are_told_apart);
    tcase_add_loop_test(tests, what_cannot_finish_is_a_problem, 0, G_N_ELEMENTS(troubles));
    tcase_add_test(tests, only_descriptor_three_carries_answers);
    tcase_add_test(tests, control_characters_never_reach_a_terminal);
}
