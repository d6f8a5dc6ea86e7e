/* The starter of `send`, filled in stage by stage as the lesson's hints say. */
#include "core/course/progress.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

enum { MAX_EDITS = 5 };

static const struct {
    const char *name;
    const char *unfinished; /* the check that fails first, before it is written */
    const char *edits[2 * MAX_EDITS];
} stages[] = {
    {"request",
     "send.request",
     {"-- TODO 1, request: add",
      ("constant inhibit_c : positive := per_ms_c * 110 / 1000;\n"
       "constant request_c : positive := per_ms_c * 120 / 1000; --"),
      "-- TODO 1, request: in idle",
      ("if state = idle then timer <= 0;\n"
       "elsif timer /= give_up_c then timer <= timer + 1; end if; --"),
      "null; -- TODO 1, request: pull", "clk_pull <= '1'; state <= inhibit; --",
      "null; -- TODO 1, request: at inhibit_c",
      "if timer = inhibit_c then data_pull <= '1'; state <= request; end if; --",
      "null; -- TODO 1, request: at request_c",
      "if timer = request_c then clk_pull <= '0'; state <= bits; end if; --"}},
    {"bits",
     "send.bits",
     {"-- TODO 2, bits: load", "frame <= \"11\" & byte_i; count <= 0; --",
      "null; -- TODO 2, bits: at",
      "if fell = '1' then data_pull <= not frame(0); frame <= '0' & frame(9 downto 1);\n"
      "count <= count + 1; if count = 9 then state <= acknowledge; end if; end if; --"}},
    {"parity",
     "send.parity",
     {"-- TODO 3", "parity := '1'; for i in 0 to 7 loop parity := parity xor byte_i(i); end loop;\n"
                   "frame <= '1' & parity & byte_i; --"}},
    {"acknowledge",
     "send.done",
     {"null; -- TODO 4, acknowledge: at",
      "if fell = '1' then if data = '0' then state <= finish;\n"
      "else failed <= '1'; state <= idle; end if; end if; --",
      "null; -- TODO 4, acknowledge: when",
      "if clk_level = '1' and data = '1' then done <= '1'; state <= idle; end if; --"}},
    {NULL,
     "send.time-out",
     {"-- TODO 5",
      "if state /= idle and timer = give_up_c then clk_pull <= '0'; data_pull <= '0';\n"
      "failed <= '1'; state <= idle; end if; --"}},
};

static char *written_so_far(size_t count)
{
    g_autofree char *path = exercise_starter(exercise_find("send"));
    char *text = harness_read(path);
    for (size_t stage = 0; stage < count; stage++) {
        const char *const *edits = stages[stage].edits;
        for (size_t i = 0; i < G_N_ELEMENTS(stages->edits) && edits[i]; i += 2) {
            g_autofree char *before = text;
            text = harness_replace(before, edits[i], edits[i + 1]);
        }
    }
    return text;
}

START_TEST(a_stage_fails_until_it_is_written_and_then_passes)
{
    g_autofree char *before = written_so_far(_i), *after = written_so_far(_i + 1);
    g_autoptr(report_t) failure = variant_check_stage("send", stages[_i].name, before);
    ck_assert_int_eq(report_verdict(failure), VERDICT_FAIL);
    ck_assert_str_eq(report_root_cause(failure)->info->id, stages[_i].unfinished);

    g_autoptr(report_t) pass = variant_check_stage("send", stages[_i].name, after);
    ck_assert_uint_eq(report_count(pass, CHECK_PASS), pass->results->len);
    ck_assert_int_eq(report_score(pass), report_max_score(pass));
    ck_assert((report_max_score(pass) == 100) == !stages[_i].name);
    ck_assert((strstr(after, "-- TODO") == NULL) == !stages[_i].name);

    g_autoptr(json_t) json = report_to_json(pass);
    ck_assert_pstr_eq(json_text_at(json, "stage"), stages[_i].name);
}
END_TEST

static const struct {
    const char *right, *wrong, *stage;
    const char *fails; /* or NULL */
} mistakes[] = {
    /* A later stage's mistake does not count yet. */
    {"<= not frame(0)", "<= frame(0)", "request", NULL},
    {"'1' & odd_parity(byte_i) & byte_i", "\"00\" & byte_i", "bits", NULL},
    /* Nor does it end the sweep before a byte that is wrong. */
    {"'1' & odd_parity(byte_i) & byte_i;",
     "\"00\" & byte_i; if byte_i = x\"D7\" then frame(3) <= '1'; end if;", "bits", "send.bits"},
    /* An earlier stage's still does. */
    {"data_pull <= '1'; -- the start bit", "", "parity", "send.request"},
};

START_TEST(a_stage_judges_as_far_as_itself)
{
    g_autofree char *text =
        variant_text("send", &(variant_t){.edits = {mistakes[_i].right, mistakes[_i].wrong}});
    g_autoptr(report_t) report = variant_check_stage("send", mistakes[_i].stage, text);
    const result_t *cause = report_root_cause(report);
    ck_assert_pstr_eq(cause ? cause->info->id : NULL, mistakes[_i].fails);
    ck_assert_ptr_null(report_find(report, "send.done"));
}
END_TEST

START_TEST(the_command_says_that_it_is_a_stage_and_records_no_pass)
{
    g_autofree char *workspace = harness_folder(), *text = written_so_far(1);
    g_auto(process_result_t) made = harness_cursorlab(workspace, "init", ".", NULL);
    ck_assert_int_eq(made.status, 0);
    harness_write(workspace, "04-host-send/send.vhd", text);
    g_auto(process_result_t) pass =
        harness_cursorlab(workspace, "check", "send", "--stage", "request", NULL);
    ck_assert_int_eq(pass.status, STATUS_PASS);
    assert_contains(pass.out, "Stage \"request\" of send passes");
    assert_contains(pass.out, "stage 1 of 5");
    g_autoptr(progress_t) progress = progress_open(workspace);
    ck_assert(!progress_has_passed(progress, "send"));

    g_auto(process_result_t) unknown =
        harness_cursorlab(workspace, "check", "send", "--stage", "all", NULL);
    ck_assert_int_eq(unknown.status, STATUS_USAGE);
    assert_contains(unknown.error, "request, bits, parity and acknowledge");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_stage_fails_until_it_is_written_and_then_passes, 0,
                        G_N_ELEMENTS(stages));
    tcase_add_loop_test(tests, a_stage_judges_as_far_as_itself, 0, G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, the_command_says_that_it_is_a_stage_and_records_no_pass);
}
