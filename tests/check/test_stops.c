/* Each exercise on each engine, right and wrong, is stopped at many points, and ends cleanly.
 * "make stops" tries every place from which a check looks at its job. */
#include <stdio.h>

#include "core/base/text.h"
#include "core/check/exercise.h"
#include "tests/support/harness.h"
#include "tests/support/stops.h"

static const struct {
    const char *name;
    engine_t engine;
    bool is_right;    /* the solution; else the starter */
    uint64_t horizon; /* the simulator takes up to 20 minutes for all of a check */
    int quick_stops;
} trials[] = {
    {"model", ENGINE_MODEL, true, UINT64_MAX, 8},
    {"fast, right", ENGINE_FAST, true, UINT64_MAX, 6},
    {"fast, wrong", ENGINE_FAST, false, UINT64_MAX, 6},
    {"ghdl, right", ENGINE_GHDL, true, 200, 1},
    {"ghdl, wrong", ENGINE_GHDL, false, 200, 1},
};

/* Drills share their two judges, so one drill of each stands for the rest. */
static const exercise_t *exercise_number(int number)
{
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        if ((!(*exercise)->is_drill ||
             text_among((*exercise)->name, "drill_generics drill_bench")) &&
            number-- == 0)
            return *exercise;
    return NULL;
}

static int exercise_count(void)
{
    int count = 0;
    while (exercise_number(count))
        count++;
    return count;
}

/* The board's starter is made of the other lessons' solutions. */
static char *design_folder(const exercise_t *exercise, bool is_right)
{
    g_autofree char *file =
        is_right ? exercise_solution(exercise, NULL) : exercise_starter(exercise);
    ck_assert_ptr_nonnull(file);
    if (is_right || exercise->entity)
        return g_path_get_dirname(file);
    g_autofree char *folder = harness_folder(), *solutions = files_data_path("solutions/.");
    g_autofree char *lesson = g_strdup(exercise->folder);
    g_autofree char *starter = harness_read(file);
    g_auto(process_result_t) copied = {0};
    ck_assert(process_run((const char *[]){"cp", "-R", solutions, folder, NULL}, NULL, NULL,
                          &copied, NULL));
    char *own = g_build_filename(folder, lesson, NULL);
    harness_write(own, "board.vhd", starter);
    return own;
}

/* Ever later, and elsewhere for each test. The first is early enough for the shortest check. */
static void stop_at_a_few_points(const check_request_t *request, int count, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    uint64_t look = 1;
    if (request->engine == ENGINE_GHDL && !request->exercise->judge->is_for_test_benches)
        look = (uint64_t)g_rand_int_range(random, 8, 30);
    ck_assert(stops_try(*request, look));
    for (int i = 1; i < count; i++) {
        look = look * (uint64_t)g_rand_int_range(random, 3, 6) + 1;
        if (!stops_try(*request, look))
            return;
    }
}

START_TEST(a_stopped_check_ends_cleanly)
{
    const exercise_t *exercise = exercise_number(_i / (int)G_N_ELEMENTS(trials));
    const size_t which = _i % G_N_ELEMENTS(trials);
    g_autofree char *folder = design_folder(exercise, trials[which].is_right);
    const check_request_t request = {
        .exercise = exercise,
        .paths = (const char *[]){folder, NULL},
        .engine = trials[which].engine,
        .seed = CHECK_DEFAULT_SEED,
        .wants_sample = true,
    };
    if (!stops_are_thorough()) {
        stop_at_a_few_points(&request, trials[which].quick_stops, (guint32)_i);
        return;
    }
    /* While the cache is empty, the first looks are those at GHDL and the C compiler. */
    for (uint64_t look = 1; request.engine == ENGINE_FAST && look <= 12; look++)
        stops_try(request, look);
    const int stops = stops_sweep(request, trials[which].horizon, false);
    ck_assert_int_gt(stops, 0);
    printf("%s, %s: %d stops\n", exercise->name, trials[which].name, stops);
}

/* A simulator that is stopped in the sweep of moves looks like a wrong move, with no waveforms. */
START_TEST(a_clamp_check_may_be_stopped_in_its_sweep)
{
    const exercise_t *exercise = exercise_find("clamp");
    g_autofree char *folder = design_folder(exercise, true);
    const check_request_t request = {.exercise = exercise,
                                     .paths = (const char *[]){folder, NULL},
                                     .engine = ENGINE_GHDL,
                                     .seed = CHECK_DEFAULT_SEED};
    ck_assert(stops_try(request, 400 + (uint64_t)_i));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_clamp_check_may_be_stopped_in_its_sweep, 0, 2);
    tcase_add_loop_test(tests, a_stopped_check_ends_cleanly, 0,
                        exercise_count() * (int)G_N_ELEMENTS(trials));
}
