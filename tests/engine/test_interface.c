/* The design interface means the same on both engines. */
#include <string.h>

#include "tests/support/engines.h"
#include "tests/support/harness.h"

enum { CLK, HOLD, COUNT, SAME, INVERTED, HALF, SLOW };

#define COUNTER_VHDL harness_design("interface/counter.vhd")

static wiring_t clock_only(void)
{
    return (wiring_t){.clocks = {{pin_of(CLK, 0), 20 * SIM_NS}}, .clock_count = 1};
}

static void start(design_t *design, const wiring_t *wiring)
{
    g_autoptr(problem_t) problem = NULL;
    design_start(design, wiring, &problem);
    assert_no_problem(problem);
}

/* The first changes as "time:ticks:bits". Bits 0 to 3 are the count through the register, 4 is its
 * bit 2 directly, and 5 is idle. */
static const struct {
    uint32_t clock;
    const char *log;
    uint64_t ticks;
} taps[] = {
    {SAME, "0:0:20 30:2:21 50:3:22 70:4:33 90:5:34 ", 5},
    {INVERTED, "0:0:20 20:1:21 40:2:22 60:3:23 70:3:33 80:4:34 100:5:35 ", 5},
    {HALF, "0:0:20 50:2:22 70:2:32 90:3:34 ", 3},
    {HOLD, "0:0:20 70:0:30 ", 0},
};

START_TEST(the_tap_latches_what_was_there_before_the_edge)
{
    g_autoptr(project_t) project = engines_project(COUNTER_VHDL);
    g_autoptr(design_t) design = engines_load(project, _i % 2 ? ENGINE_GHDL : ENGINE_FAST);
    wiring_t wiring = clock_only();
    wiring.tap = (tap_t){.idle = 0x20, .latched = 0xf, .clock = pin_of(taps[_i / 2].clock, 0)};
    for (uint32_t bit = 0; bit < 5; bit++)
        wiring.tap.bits[bit] = pin_of(COUNT, bit < 4 ? bit : 2);
    start(design, &wiring);

    g_autoptr(GString) log = g_string_new(NULL);
    batch_t batch;
    for (int until = 50; until <= 100; until += 50) {
        ck_assert(design_run(design, until * SIM_NS, &batch, NULL));
        for (size_t i = 0; i < batch.count; i++)
            g_string_append_printf(log, "%d:%d:%x ", (int)(batch.changes[i].time / SIM_NS),
                                   (int)batch.changes[i].ticks, batch.changes[i].bits);
    }
    ck_assert_str_eq(log->str, taps[_i / 2].log);
    ck_assert_uint_eq(batch.ticks, taps[_i / 2].ticks);
}
END_TEST

START_TEST(a_full_log_loses_nothing)
{
    g_autoptr(project_t) project = engines_project(COUNTER_VHDL);
    g_autoptr(design_t) design = engines_load(project, _i);
    wiring_t wiring = clock_only();
    wiring.tap.bits[0] = pin_of(HALF, 0);
    start(design, &wiring);
    size_t changes = 0, runs = 0;
    for (batch_t batch; design->now < 500 * SIM_US; changes += batch.count, runs++)
        ck_assert(design_run(design, 500 * SIM_US, &batch, NULL));
    ck_assert_uint_eq(changes, 1 + 25000);
    ck_assert_uint_gt(runs, 1);
}
END_TEST

START_TEST(a_run_stops_at_a_watched_change)
{
    g_autoptr(project_t) project = engines_project(COUNTER_VHDL);
    g_autoptr(design_t) design =
        design_load(project, _i, (const char *[]){"step=2", NULL}, NULL, NULL);
    wiring_t wiring = clock_only();
    wiring.watched[wiring.watched_count++] = SLOW;
    for (int round = 0; round < 2; round++) {
        design_set(design, HOLD, 0);
        start(design, &wiring);
        ck_assert(design_run(design, SIM_MS, NULL, NULL));
        ck_assert_int_eq(design->now, 150 * SIM_NS);
        ck_assert(design_run(design, SIM_MS, NULL, NULL));
        ck_assert_uint_eq(design_get(design, COUNT).level, 32);
        design_set(design, HOLD, 1);
        ck_assert(design_run(design, SIM_MS, NULL, NULL));
        ck_assert_int_eq(design->now, 310 * SIM_NS);
        ck_assert_uint_eq(design_get(design, SLOW).level, 1);
    }
}
END_TEST

START_TEST(a_step_is_one_edge)
{
    g_autoptr(project_t) project = engines_project(COUNTER_VHDL);
    g_autoptr(design_t) design = engines_load(project, _i);
    const wiring_t wiring = clock_only();
    start(design, &wiring);
    for (int edge = 1; edge <= 4; edge++) {
        ck_assert(design_step(design, SIM_MS, NULL, NULL));
        ck_assert_int_eq(design->now, 10 * SIM_NS * edge);
        ck_assert_uint_eq(design_get(design, INVERTED).level, edge % 2 == 0);
    }
    ck_assert(design_run(design, 50 * SIM_NS - 1, NULL, NULL));
    ck_assert_uint_eq(design_get(design, COUNT).level, 2);
    design_set(design, HOLD, 1);
    ck_assert(design_run(design, 50 * SIM_NS, NULL, NULL));
    ck_assert_uint_eq(design_get(design, COUNT).level, 2);
}
END_TEST

START_TEST(a_cancelled_job_stops_a_run)
{
    g_autoptr(project_t) project = engines_project(COUNTER_VHDL);
    g_autoptr(job_t) job = job_new();
    g_autoptr(design_t) design = design_load(project, _i, NULL, job, NULL);
    const wiring_t wiring = clock_only();
    start(design, &wiring);
    job_cancel(job);
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!design_run(design, 1000 * SIM_S, NULL, &problem));
    ck_assert_int_eq(problem->kind, PROBLEM_CANCELLED);
}
END_TEST

START_TEST(a_range_check_leaves_the_simulator_with_no_opinion)
{
    g_autoptr(project_t) project = engines_project(
        harness_design("interface/a_range_check_leaves_the_simulator_with_no_opinion.vhd"));
    g_autoptr(design_t) design = engines_load(project, ENGINE_GHDL);
    const wiring_t wiring = clock_only();
    start(design, &wiring);
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!design_run(design, SIM_US, NULL, &problem));
    ck_assert_int_eq(problem->kind, PROBLEM_NO_OPINION);
    ck_assert_int_eq(problem->location.line, 4);
}
END_TEST

START_TEST(compiled_code_comes_from_the_cache_unless_damaged)
{
    g_autofree char *cache = harness_folder();
    g_setenv("XDG_CACHE_HOME", cache, TRUE);
    g_autofree char *compiler =
        g_strdup_printf("sh -c 'echo >>%s/calls; exec cc \"$@\"' cc", cache);
    g_setenv("CC", compiler, TRUE);
    g_autofree char *calls_path = g_build_filename(cache, "calls", NULL);
    g_autofree char *entries = g_build_filename(cache, "cursorlab", NULL);
    g_autoptr(project_t) project = engines_project(COUNTER_VHDL);
    const wiring_t wiring = clock_only();
    for (size_t round = 0; round < 3; round++) {
        g_autoptr(GDir) folder = round == 2 ? g_dir_open(entries, 0, NULL) : NULL;
        for (const char *name; folder && (name = g_dir_read_name(folder));)
            harness_write(entries, name,
                          "an entry that a full disk or a bad sector has spoilt, of over 64 bytes");
        g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
        start(design, &wiring);
        g_autofree char *calls = harness_read(calls_path);
        ck_assert_uint_eq(strlen(calls), round == 2 ? 2 : 1);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_tap_latches_what_was_there_before_the_edge, 0,
                        2 * G_N_ELEMENTS(taps));
    tcase_add_loop_test(tests, a_full_log_loses_nothing, ENGINE_FAST, ENGINE_GHDL + 1);
    tcase_add_loop_test(tests, a_run_stops_at_a_watched_change, ENGINE_FAST, ENGINE_GHDL + 1);
    tcase_add_loop_test(tests, a_step_is_one_edge, ENGINE_FAST, ENGINE_GHDL + 1);
    tcase_add_loop_test(tests, a_cancelled_job_stops_a_run, ENGINE_FAST, ENGINE_GHDL + 1);
    tcase_add_test(tests, a_range_check_leaves_the_simulator_with_no_opinion);
    tcase_add_test(tests, compiled_code_comes_from_the_cache_unless_damaged);
}
