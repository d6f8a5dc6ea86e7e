/* How quickly the workbench answers anywhere in a long run, and how quickly it reads a VCD. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/bench/board_setup.h"
#include "tools/benchmark/benchmark.h"
#include "tui/workbench/workbench.h"

enum {
    SECONDS = 10,
    PLACES = 50,
    WIDTH = 140,
    HEIGHT = 45,
    VCD_MEGABYTES = 100,
    VCD_SIGNALS = 200
};

typedef enum { JUMP, STEP_BACK, ZOOM, WHY, CLOCK_ON, CLOCK_BACK, STATEMENT, ACTION_COUNT } action_t;

/* In milliseconds, for each place: to the first drawing, and until nothing is left to fill in. */
typedef struct {
    double drawn[ACTION_COUNT][PLACES], whole[ACTION_COUNT][PLACES];
    double widest_drawn, widest_whole;
} timings_t;

static void draw(workbench_t *workbench)
{
    g_autoptr(canvas_t) canvas = canvas_new(WIDTH, HEIGHT, true, COLOURS_TRUE);
    workbench_draw(workbench, canvas_area(canvas));
}

/* < and > stand for the arrows. */
static void type(workbench_t *workbench, const char *keys)
{
    for (; *keys; keys++) {
        const uint32_t arrow = *keys == '<' ? PRESS_LEFT : PRESS_RIGHT;
        workbench_handle(
            workbench,
            (event_t){.kind = EVENT_KEY, .key = strchr("<>", *keys) ? arrow : (uint32_t)*keys});
    }
}

static void time_keys(workbench_t *workbench, const char *keys, double *drawn, double *whole)
{
    const double start = benchmark_now();
    type(workbench, keys);
    draw(workbench);
    *drawn = 1000 * (benchmark_now() - start);
    while (workbench_is_busy(workbench)) {
        while (workbench_is_busy(workbench))
            workbench_work(workbench);
        draw(workbench);
    }
    *whole = 1000 * (benchmark_now() - start);
}

/* The mouse never rests, which makes the longest tape. */
static void run_for_long(bench_t *bench)
{
    tape_record(bench->design);
    for (int ms = 0; ms < SECONDS * 1000; ms++) {
        if (ms % 10 == 0)
            mouse_move(&bench->state.ps2.mouse, ms / 1000 % 2 ? 3 : -3, ms / 700 % 2 ? 2 : -2);
        bench_tick(bench, NULL);
    }
}

static void explore(void *data)
{
    timings_t *timings = data;
    g_autofree char *solution = files_data_path("solutions/07-final-board");
    g_autoptr(problem_t) problem = NULL;
    const setup_request_t request = {.paths = (const char *[]){solution, NULL},
                                     .engine = ENGINE_FAST};
    g_autoptr(setup_t) setup = setup_open(&request, NULL, &problem);
    benchmark_require(setup, problem);
    run_for_long(setup->bench);
    g_autoptr(replay_t) replay = replay_of_design(setup->design, setup->bench);
    g_autoptr(workbench_t) workbench = workbench_new(&(workbench_subject_t){
        .title = "", .replay = replay, .exercise = exercise_board(), .focus = {.span = SIM_MS}});
    type(workbench, "astate\nacursor_x\namove\nax\n");
    draw(workbench);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int place = 0; place < PLACES; place++) {
        g_autofree char *jump =
            g_strdup_printf("t%d us\n", g_rand_int_range(random, 0, SECONDS * 1000000));
        const char *const keys[] = {
            [JUMP] = jump,    [STEP_BACK] = "h",  [ZOOM] = "-",     [WHY] = "y1",
            [CLOCK_ON] = ">", [CLOCK_BACK] = "<", [STATEMENT] = ","};
        for (action_t action = 0; action < ACTION_COUNT; action++) {
            double unused[2];
            if (action == CLOCK_ON) /* into the code view, where the model first catches up */
                time_keys(workbench, "0+\t\t", &unused[0], &unused[1]);
            time_keys(workbench, keys[action], &timings->drawn[action][place],
                      &timings->whole[action][place]);
        }
        type(workbench, "\t\t");
    }
    time_keys(workbench, "z", &timings->widest_drawn, &timings->widest_whole);
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure_replay(void)
{
    static const char *const names[] = {
        "a jump",           "a step back",        "a zoom",           "a step of \"Why?\"",
        "code: a clock on", "code: a clock back", "code: a statement"};
    timings_t timings = {0};
    const cost_t cost = benchmark_apart(explore, &timings, sizeof timings);
    printf("  %-18s %17s %17s\n  %-18s %8s %8s %8s %8s\n", "", "redrawn, ms", "filled in, ms", "",
           "median", "worst", "median", "worst");
    double worst = 0, worst_in_code = 0;
    for (action_t action = 0; action < ACTION_COUNT; action++) {
        double *drawn = timings.drawn[action], *whole = timings.whole[action];
        qsort(drawn, PLACES, sizeof *drawn, by_size);
        qsort(whole, PLACES, sizeof *whole, by_size);
        printf("  %-18s %8.1f %8.1f %8.1f %8.1f\n", names[action], drawn[PLACES / 2],
               drawn[PLACES - 1], whole[PLACES / 2], whole[PLACES - 1]);
        if (action < WHY)
            worst = MAX(worst, whole[PLACES - 1]);
        if (action > WHY)
            worst_in_code = MAX(worst_in_code, drawn[PLACES - 1]);
    }
    printf("  %-18s %17.1f %17.1f\n", "all ten seconds", timings.widest_drawn,
           timings.widest_whole);
    benchmark_goal("jump, step or zoom, filled in, at worst", worst, "ms", AT_MOST, 50);
    benchmark_goal("a step of model and VHDL, drawn, at worst", worst_in_code, "ms", AT_MOST, 50);
    benchmark_goal("the widest view, first drawing", timings.widest_drawn, "ms", AT_MOST, 50);
    benchmark_goal("memory for ten seconds", cost.megabytes, "MB", AT_MOST, 200);
}

/* As a simulator's: a clock, and at each edge a few of many bits and vectors. */
static void write_vcd(const char *path)
{
    g_autoptr(GString) text =
        g_string_new("$timescale 1 ps $end\n$scope module top $end\n$var wire 1 ~ clk $end\n");
    for (int i = 0; i < VCD_SIGNALS; i++)
        g_string_append_printf(text, "$var wire %d %c%c s%d $end\n", i % 2 ? 12 : 1, 'A' + i / 26,
                               'a' + i % 26, i);
    g_string_append(text, "$upscope $end\n$enddefinitions $end\n");
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    bool levels[VCD_SIGNALS] = {false};
    for (gint64 edge = 0; text->len < (gsize)VCD_MEGABYTES * 1000000; edge++) {
        g_string_append_printf(text, "#%" G_GINT64_FORMAT "\n%d~\n", edge * 12500, (int)(edge % 2));
        for (int change = 0; edge % 2 && change < 6; change++) {
            const int i = g_rand_int_range(random, 0, VCD_SIGNALS);
            g_string_append_c(text, i % 2 ? 'b' : "01"[levels[i] ^= true]);
            for (guint32 bits = g_rand_int(random), bit = 0; i % 2 && bit <= 12; bit++)
                g_string_append_c(text, bit == 12 ? ' ' : "01"[bits >> bit & 1]);
            g_string_append_printf(text, "%c%c\n", 'A' + i / 26, 'a' + i % 26);
        }
    }
    g_autoptr(problem_t) problem = NULL;
    benchmark_require(files_write(path, text->str, (gssize)text->len, &problem), problem);
}

static void measure_reading(void)
{
    g_autofree char *folder = benchmark_folder(),
                    *path = g_build_filename(folder, "large.vcd", NULL);
    write_vcd(path);
    const cost_t cost = benchmark_cursorlab("wave", path, "--json", NULL);
    if (cost.status != STATUS_PASS)
        benchmark_fail("wave cannot read the large VCD");
    benchmark_goal("reading a 100 MB VCD", VCD_MEGABYTES / cost.seconds, "MB/s", AT_LEAST, 100);
}

static void run(void)
{
    measure_replay();
    measure_reading();
}

const section_t workbench_section = {
    "workbench", "The workbench, at 50 places in ten simulated seconds of the solution, 1 ms wide",
    run};
