/* How long a student waits for a verdict. */
#include <stdio.h>
#include <stdlib.h>

#include "core/check/exercise.h"
#include "tools/benchmark/benchmark.h"

enum { RUNS = 5 };

static int by_time(const void *a, const void *b)
{
    const double first = ((const cost_t *)a)->seconds, second = ((const cost_t *)b)->seconds;
    return (first > second) - (first < second);
}

static cost_t median_check(const char *exercise, const char *folder, int status, bool is_cold)
{
    cost_t costs[RUNS];
    for (int i = 0; i < RUNS; i++) {
        if (is_cold)
            benchmark_empty_cache();
        costs[i] = benchmark_cursorlab("check", exercise, folder, NULL);
        if (costs[i].status != status)
            benchmark_fail("check %s ends with status %d", exercise, costs[i].status);
    }
    qsort(costs, RUNS, sizeof costs[0], by_time);
    return costs[RUNS / 2];
}

typedef struct {
    const char *exercise;
    const char *right, *wrong; /* a piece of its solution, and a mistake in its place */
} trial_t;

static const trial_t trials[] = {
    {"sync", "x < h_stop_c", "x <= h_stop_c"},
    {"pll", "multiply_g : positive := 4", "multiply_g : positive := 3"},
    {"tristate", "data_i = '0'", "data_i = '1'"},
    {"ps2_filter", "fell      <= clk_level", "fell      <= '1'"},
    {"send", "parity : std_logic := '1'", "parity : std_logic := '0'"},
    {"receive", "data & byte(7 downto 1)", "byte(6 downto 0) & data"},
    {"packet", "x_sign_c     : natural := 4", "x_sign_c     : natural := 5"},
    {"clamp", "widen(cursor_y) - dy_i", "widen(cursor_y) + dy_i"},
};

static char *solution_of(const char *exercise)
{
    g_autoptr(problem_t) problem = NULL;
    char *path = exercise_solution(exercise_find(exercise), &problem);
    benchmark_require(path, problem);
    return path;
}

/* Begins the exercise's row, and gives the cost from a cold cache. */
static cost_t time_solution(const char *exercise)
{
    g_autofree char *solution = solution_of(exercise), *folder = g_path_get_dirname(solution);
    const cost_t cold = median_check(exercise, folder, STATUS_PASS, true);
    const cost_t warm = median_check(exercise, folder, STATUS_PASS, false);
    printf("  %-10s %8.2f %8.2f %8.0f", exercise, cold.seconds, warm.seconds, cold.megabytes);
    return cold;
}

static void copy_solution(const char *exercise, const char *folder)
{
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *from = solution_of(exercise),
                    *to = g_strdup_printf("%s/%s.vhd", folder, exercise);
    g_autofree char *text = files_read(from, G_MAXSIZE, NULL, &problem);
    benchmark_require(text && files_write(to, text, -1, &problem), problem);
}

static cost_t time_mistake(const trial_t *trial)
{
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *solution = solution_of(trial->exercise), *folder = benchmark_folder();
    g_autofree char *text = files_read(solution, G_MAXSIZE, NULL, &problem);
    benchmark_require(text, problem);
    g_auto(GStrv) pieces = g_strsplit(text, trial->right, 2);
    g_autofree char *wrong = g_strjoinv(trial->wrong, pieces);
    g_autofree char *path = g_strdup_printf("%s/%s.vhd", folder, trial->exercise);
    benchmark_require(files_write(path, wrong, -1, &problem), problem);
    if (exercise_find(trial->exercise)->uses)
        copy_solution(exercise_find(trial->exercise)->uses, folder);
    const cost_t cold = median_check(trial->exercise, folder, STATUS_WRONG, true);
    const cost_t warm = median_check(trial->exercise, folder, STATUS_WRONG, false);
    printf(" %14.2f %8.2f", cold.seconds, warm.seconds);
    return cold;
}

static void run(void)
{
    printf("  %-10s %8s %8s %8s %14s %8s\n", "exercise", "cold, s", "warm, s", "peak MB",
           "failing: cold", "warm");
    double slowest_pass = 0, slowest_failure = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(trials); i++) {
        const cost_t pass = time_solution(trials[i].exercise);
        const cost_t failure = time_mistake(&trials[i]);
        slowest_pass = MAX(slowest_pass, pass.seconds);
        slowest_failure = MAX(slowest_failure, failure.seconds);
        putchar('\n');
    }
    const cost_t board = time_solution("board");
    putchar('\n');
    benchmark_goal("slowest passing exercise, cold cache", slowest_pass, "s", AT_MOST, 1);
    benchmark_goal("slowest failing exercise, cold cache", slowest_failure, "s", AT_MOST, 1);
    benchmark_goal("check board, cold cache", board.seconds, "s", AT_MOST, 1);
    benchmark_goal("check board, memory", board.megabytes, "MB", AT_MOST, 300);
}

const section_t checks_section = {
    "checks", "Checking each solution, and each with a mistake (the median of five)", run};
