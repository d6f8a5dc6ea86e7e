/* The projects with known verdicts in ../shared/cases, where that is present. */
#include <string.h>

#include "tests/support/boards.h"

enum { FOLDER, VERDICT, AREAS };

static char **manifest; /* its lines, the heading first */

static report_t *check_case(const char *folder, engine_t engine, uint32_t seed)
{
    g_autofree char *cases = harness_shared("cases");
    g_autofree char *path = g_build_filename(cases, folder, NULL);
    return check_run(&(check_request_t){.exercise = &board_exercise,
                                        .paths = (const char *[]){path, NULL},
                                        .engine = engine,
                                        .engine_is_forced = true,
                                        .seed = seed,
                                        .wants_verdict_only = !g_getenv("CURSORLAB_AGREEMENT")});
}

START_TEST(a_case_gets_its_verdict)
{
    g_auto(GStrv) fields = g_strsplit(manifest[_i], "\t", -1);
    for (uint32_t seed = 1; seed <= MAX(boards_seeds(), 1); seed++) {
        g_autoptr(report_t) report = check_case(fields[FOLDER], ENGINE_FAST, seed);
        assert_no_problem(report->error);
        const result_t *cause = report_root_cause(report);
        ck_assert_msg(g_str_equal(verdict_name(report_verdict(report)), fields[VERDICT]),
                      "%s, seed %u: %s", fields[FOLDER], seed,
                      cause ? cause->message : "it passes");
        if (!cause)
            continue;
        g_autofree char *area = g_strndup(cause->info->id, strcspn(cause->info->id, "."));
        ck_assert_msg(strstr(fields[AREAS], area), "%s, seed %u: %s", fields[FOLDER], seed,
                      cause->info->id);
        ck_assert_msg(cause->hint && cause->source_line &&
                          (cause->evidence.trace || cause->evidence.picture || cause->observed),
                      "%s, seed %u: no hint, line or evidence", fields[FOLDER], seed);
    }
}
END_TEST

/* One for each area. */
static const char *const compared[] = {
    "wrong/no_pll",         "wrong/frame_629",  "wrong/data_never_released", "wrong/f4_parity",
    "wrong/y_not_inverted", "wrong/wraps_left", "wrong/left_button_only"};

START_TEST(the_engines_agree)
{
    g_autoptr(report_t) fast = check_case(compared[_i], ENGINE_FAST, CHECK_DEFAULT_SEED);
    g_autoptr(report_t) event = check_case(compared[_i], ENGINE_GHDL, CHECK_DEFAULT_SEED);
    assert_no_problem(event->error);
    boards_assert_agreement(fast, event);
}
END_TEST

void add_tests(TCase *tests)
{
    g_autofree char *path = harness_shared("cases/manifest.tsv");
    g_autofree char *text = path ? files_read(path, G_MAXSIZE, NULL, NULL) : NULL;
    if (!text)
        return;
    manifest = g_strsplit(g_strstrip(text), "\n", -1);
    tcase_set_timeout(tests, 4 * 3600);
    if (g_getenv("CURSORLAB_AGREEMENT"))
        tcase_add_loop_test(tests, the_engines_agree, 0, G_N_ELEMENTS(compared));
    else
        tcase_add_loop_test(tests, a_case_gets_its_verdict, 1, (int)g_strv_length(manifest));
}
