/* How long a student waits for a verdict. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/benchmark/benchmark.h"

enum { RUNS = 5 };

static int by_time(const void *a, const void *b)
{
    const double first = ((const cost_t *)a)->seconds, second = ((const cost_t *)b)->seconds;
    return (first > second) - (first < second);
}

static cost_t median_check(const char *exercise, const char *lesson, bool is_cold)
{
    g_autofree char *relative = g_build_filename("solutions", lesson, NULL);
    g_autofree char *solution = files_data_path(relative);
    cost_t costs[RUNS];
    for (int i = 0; i < RUNS; i++) {
        if (is_cold)
            benchmark_empty_cache();
        costs[i] = benchmark_cursorlab("check", exercise, solution, NULL);
        if (costs[i].status != STATUS_PASS)
            benchmark_fail("check %s does not pass its solution", exercise);
    }
    qsort(costs, RUNS, sizeof costs[0], by_time);
    return costs[RUNS / 2];
}

static cost_t time_check(const char *exercise, const char *lesson)
{
    const cost_t cold = median_check(exercise, lesson, true);
    const cost_t warm = median_check(exercise, lesson, false);
    printf("  %-10s %8.2f %8.2f %8.0f\n", exercise, cold.seconds, warm.seconds, cold.megabytes);
    return cold;
}

static void run(void)
{
    printf("  %-10s %8s %8s %8s\n", "exercise", "cold, s", "warm, s", "peak MB");
    const cost_t sync = time_check("sync", "01-sync-counters");
    time_check("pll", "02-pll-math");
    time_check("tristate", "03-tri-state");
    time_check("send", "04-host-send");
    time_check("receive", "05-packet-decoding");
    time_check("packet", "05-packet-decoding");
    time_check("clamp", "06-clamping");
    const cost_t board = time_check("board", "07-final-board");
    benchmark_goal("check sync, cold cache", sync.seconds, "s", AT_MOST, 1);
    benchmark_goal("check board, cold cache", board.seconds, "s", AT_MOST, 1);
    benchmark_goal("check board, memory", board.megabytes, "MB", AT_MOST, 300);
}

const section_t checks_section = {"checks", "Checking each solution (the median of five)", run};
