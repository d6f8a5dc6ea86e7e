/* Deadlines and lengths of time, as people write them. */
#include "core/base/calendar.h"
#include "tests/support/harness.h"

enum { REFUSED = -1 };

typedef struct {
    const char *text;
    int64_t seconds;
} reading_t;

static const reading_t times[] = {
    {"1970-01-02", 2 * CALENDAR_DAY - 1},
    {"1970-01-01 09:30", 34259},
    {"1970/1/1 9:30", 34259},
    {"1970-01-01T09:30:05", 34205},
    {"2026-02-29", REFUSED},
    {"2026-03-01 24:00", REFUSED},
    {"2026-03-01 17", REFUSED},
    {"01/03/2026", REFUSED},
    {"2026-03-01 5:00 PM", REFUSED},
};

START_TEST(a_time_is_read_or_refused)
{
    int64_t seconds = 0;
    const bool is_read = calendar_read_time(times[_i].text, &seconds);
    ck_assert_int_eq(is_read ? seconds : REFUSED, times[_i].seconds);
}
END_TEST

static const reading_t durations[] = {
    {"2 days", 172800},
    {"1 Day, 3 h", 97200},
    {"1.5h", 5400},
    {"1 week", 604800},
    {"0", 0},
    {"2", REFUSED},
    {"1 month", REFUSED},
    {"1,5 days", REFUSED},
    {"-1 day", REFUSED},
    {"", REFUSED},
    {"1 day late", REFUSED},
};

START_TEST(a_length_is_read_or_refused)
{
    int64_t seconds = 0;
    const bool is_read = calendar_read_duration(durations[_i].text, &seconds);
    ck_assert_int_eq(is_read ? seconds : REFUSED, durations[_i].seconds);
}
END_TEST

START_TEST(a_day_and_a_second_is_never_shown_as_a_day)
{
    g_autofree char *text = calendar_duration_text(CALENDAR_DAY + 1);
    ck_assert_str_eq(text, "1 day 1 second");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_time_is_read_or_refused, 0, G_N_ELEMENTS(times));
    tcase_add_loop_test(tests, a_length_is_read_or_refused, 0, G_N_ELEMENTS(durations));
    tcase_add_test(tests, a_day_and_a_second_is_never_shown_as_a_day);
}
