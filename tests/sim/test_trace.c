#include "core/sim/trace.h"
#include "tests/support/harness.h"

static const signal_t bus = {.name = "bus", .width = 4};

START_TEST(keeps_only_changes)
{
    g_autoptr(trace_t) trace = trace_new(0);
    trace_row_t *row = trace_add_signal(trace, &bus, "model");
    trace_record(trace, row, 10, (value_t){.level = 3});
    trace_record(trace, row, 20, (value_t){.level = 3});
    trace_record(trace, row, 30, (value_t){.level = 3, .released = 1});
    ck_assert_uint_eq(trace_changes_until(row, SIM_NEVER), 2);
    ck_assert_uint_eq(trace_value_at(row, 9).unknown, 15);
    ck_assert_uint_eq(trace_value_at(row, 29).released, 0);
    ck_assert_uint_eq(trace_value_at(row, 30).released, 1);
    ck_assert_int_eq(trace_change_time(row, 2), SIM_NEVER);
    ck_assert_int_eq(trace->end, 30);
    ck_assert_ptr_eq(trace_find(trace, "BUS", NULL), row);
    ck_assert_ptr_null(trace_find(trace, "bus", "yours"));
}
END_TEST

START_TEST(a_change_undone_in_the_same_instant_is_none)
{
    g_autoptr(trace_t) trace = trace_new(0);
    trace_row_t *row = trace_add_signal(trace, &bus, NULL);
    trace_record(trace, row, 0, (value_t){.level = 1});
    trace_record(trace, row, 5, (value_t){.unknown = 2});
    trace_record(trace, row, 5, (value_t){.level = 1});
    trace_record(trace, row, 7, (value_t){.level = 4});
    ck_assert_uint_eq(trace_changes_until(row, 6), 1);
    ck_assert(value_equal(trace_value_at(row, 7), (value_t){.level = 4}));
}
END_TEST

START_TEST(forgetting_keeps_the_value_at_the_new_start)
{
    g_autoptr(trace_t) trace = trace_new(0);
    trace_row_t *row = trace_add_signal(trace, &bus, NULL),
                *notes = trace_add_spans(trace, "notes");
    for (uint64_t i = 0; i < 10; i++) {
        trace_record(trace, row, 10 * (sim_time_t)i, (value_t){.level = i, .released = i % 2});
        trace_annotate(trace, notes, 10 * (sim_time_t)i, 10 * (sim_time_t)i + 6, "note", "n",
                       false);
    }
    trace_forget(trace, 25, 100);
    ck_assert_uint_eq(row->times->len, 8);
    ck_assert_uint_eq(notes->spans->len, 8);
    ck_assert_uint_eq(trace_value_at(row, 25).level, 2);
    trace_forget(trace, 25, 3);
    ck_assert_int_eq(trace->start, 70);
    ck_assert(value_equal(trace_value_at(row, 70), (value_t){.level = 7, .released = 1}));
}
END_TEST

START_TEST(a_clock_rises_after_half_a_period)
{
    g_autoptr(trace_t) trace = trace_new(0);
    const trace_row_t *clock = trace_add_clock(trace, "clk", 20 * SIM_NS);
    ck_assert_uint_eq(trace_value_at(clock, 10 * SIM_NS - 1).level, 0);
    ck_assert_uint_eq(trace_value_at(clock, 10 * SIM_NS).level, 1);
    ck_assert_uint_eq(trace_value_at(clock, SIM_S).level, 0);
}
END_TEST

START_TEST(times_read_well)
{
    const struct {
        sim_time_t time;
        const char *text;
    } cases[] = {{0, "0 ns"},
                 {12500 * SIM_PS, "12.5 ns"},
                 {100 * SIM_US, "100 µs"},
                 {16579200 * SIM_NS, "16.579 ms"},
                 {-2 * SIM_S, "-2 s"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = sim_time_format(cases[i].time);
        ck_assert_str_eq(text, cases[i].text);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, keeps_only_changes);
    tcase_add_test(tests, a_change_undone_in_the_same_instant_is_none);
    tcase_add_test(tests, a_clock_rises_after_half_a_period);
    tcase_add_test(tests, forgetting_keeps_the_value_at_the_new_start);
    tcase_add_test(tests, times_read_well);
}
