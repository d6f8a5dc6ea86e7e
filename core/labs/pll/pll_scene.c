/* Lesson 2: ways to make a pixel clock from 50 MHz, and a monitor's opinion of each. */
#include <math.h>

#include "core/board/pll_solver.h"
#include "core/course/scene.h"
#include "core/device/monitor.h"
#include "core/labs/common/scene_helpers.h"

extern const model_t pll_counters_model; /* in pll_adapter.c */

enum { MODE, SOURCE, COUNT, MULTIPLY, DIVIDE, N, M, C, RESET };
enum { BY_RATIO, BY_COUNTERS, BY_DIVIDING, BY_SKIPPING };

static const char *const modes[] = {"800x600@60", "640x480@60", "1024x768@60", "800x600@72", NULL};

static const knob_t knobs[] = {
    [MODE] = {"mode", "Mode", .choices = modes},
    [SOURCE] = {"source", "Source",
                .choices = (const char *[]){"ratio", "counters", "dividing", "skipping", NULL}},
    [COUNT] = {"count", "Divide by", .initial = 1, .min = 1, .max = 8},
    [MULTIPLY] = {"multiply", "Multiply by", .initial = 4, .min = 1, .max = 300},
    [DIVIDE] = {"divide", "Divide by", .initial = 5, .min = 1, .max = 300},
    [N] = {"n", "N", .initial = 1, .min = 1, .max = 12},
    [M] = {"m", "M", .initial = 12, .min = 1, .max = 300},
    [C] = {"c", "C", .initial = 15, .min = 1, .max = 100},
    [RESET] = {"reset", "Reset", .choices = (const char *[]){"never", "once", NULL}},
    {0},
};

#define INPUT_PERIOD (20 * SIM_NS)

enum { INPUT_MHZ = 50, SKIP_EVERY = 5, VESA_PPM = 5000 };
enum { CYCLES = 150, RESET_FROM = 70, RESET_UNTIL = 80 }; /* of the feedback */

typedef struct {
    const video_mode_t *mode;
    const char *fault; /* why the PLL cannot do it, or NULL */
    trace_row_t *out;
    double mhz, error_ppm;
    sim_time_t shortest, longest;
    video_timing_t timing;
    bool is_shown;
} scene_state_t;

static trace_row_t *add_bit(trace_t *trace, const char *name)
{
    trace_row_t *row = trace_add_signal(trace, &(signal_t){.name = name, .width = 1}, NULL);
    trace_record(trace, row, 0, (value_t){0});
    return row;
}

static void run_logic(scene_run_t *run, scene_state_t *state)
{
    const int64_t count = run->knobs[COUNT];
    for (int64_t edge = 1; edge <= 2 * CYCLES; edge++) {
        const bool skipped = (edge - 1) / 2 % SKIP_EVERY == SKIP_EVERY - 1;
        bool level = edge % 2;
        if (run->knobs[SOURCE] == BY_SKIPPING)
            level = level && !skipped;
        else if (count != 1)
            level = (edge - 1) / 2 % count < count / 2;
        trace_record(run->trace, state->out, edge * INPUT_PERIOD / 2, (value_t){.level = level});
    }
}

/* The loop is taken to have done its work: the VCO runs at the pace at which the feedback keeps
 * step with the input divided by N. */
static void run_pll(scene_run_t *run, scene_state_t *state, const pll_plan_t *plan)
{
    trace_t *trace = run->trace;
    trace_row_t *rows[] = {add_bit(trace, "vco"), add_bit(trace, "feedback"), add_bit(trace, "rst"),
                           add_bit(trace, "locked"), state->out};
    const sim_time_t cycle = plan->n * INPUT_PERIOD, lead = (cycle - INPUT_PERIOD) / 2;
    const int64_t ticks_in_cycle = 2 * (int64_t)plan->m;
    g_autofree char *m = g_strdup_printf("multiply_g=%u", plan->m);
    g_autofree char *c = g_strdup_printf("divide_g=%u", plan->c);
    g_autoptr(rig_t) pll = rig_new_model(&pll_counters_model, (const char *[]){m, c, NULL}, SIM_NS);
    for (int64_t tick = 1; tick <= CYCLES * ticks_in_cycle; tick++) {
        const bool rst = run->knobs[RESET] && tick >= RESET_FROM * ticks_in_cycle &&
                         tick < RESET_UNTIL * ticks_in_cycle;
        rig_set(pll, "rst_i", rst);
        rig_clocks(pll, state->fault ? 0 : 1);
        const bool levels[] = {!state->fault && (tick + plan->m + 1) % 2, rig_get(pll, "feedback"),
                               rst, rig_get(pll, "locked_o"), rig_get(pll, "clk_o")};
        for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
            trace_record(trace, rows[i], MAX(tick * cycle / ticks_in_cycle - lead, 0),
                         (value_t){.level = levels[i]});
    }
    g_autofree char *multiply = g_strdup_printf("multiply_g=%u", plan->multiply);
    g_autofree char *divide = g_strdup_printf("divide_g=%u", plan->divide);
    scene_connect(
        run, scene_add_part(run, "pll", (const char *[]){multiply, divide, NULL}, INPUT_PERIOD),
        "rst_i", "rst");
    scene_set_mark(run, "lock", MIN(trace_change_time(rows[3], 1), trace->end));
    scene_set_mark(run, "reset", MIN(trace_change_time(rows[2], 1), trace->end));
}

static void name_plan(scene_run_t *run, const pll_plan_t *plan, const char *fault)
{
    scene_set_number(run, "n", plan->n);
    scene_set_number(run, "m", plan->m);
    scene_set_number(run, "c", plan->c);
    scene_set_number(run, "multiply", plan->multiply);
    scene_set_number(run, "divide", plan->divide);
    scene_set_number(run, "pfd_mhz", plan->pfd_mhz);
    scene_set_number(run, "vco_mhz", plan->vco_mhz);
    scene_set_number(run, "planned_mhz", plan->out_mhz);
    scene_set_text(run, "chip", "%s", fault ? fault : "legal");
}

/* Given a ratio, the counters are chosen for us, as Quartus does. */
static pll_plan_t choose_plan(const scene_run_t *run)
{
    const int64_t *knob = run->knobs;
    if (knob[SOURCE] == BY_COUNTERS)
        return pll_plan_of(INPUT_MHZ, INPUT_MHZ, knob[N], knob[M], knob[C]);
    const double wanted = (double)INPUT_MHZ * (double)knob[MULTIPLY] / (double)knob[DIVIDE];
    g_autofree char *why_not = NULL;
    g_autoptr(GArray) plans = pll_solve(INPUT_MHZ, wanted, 1, &why_not);
    return plans ? g_array_index(plans, pll_plan_t, 0)
                 : pll_plan_of(INPUT_MHZ, wanted, 1, knob[MULTIPLY], knob[DIVIDE]);
}

/* Over whole rounds of the skipping, and before any reset. Odd changes are rising edges. */
static void measure(scene_state_t *state, sim_time_t until)
{
    const size_t changes = trace_changes_until(state->out, until);
    const size_t all = changes > 2 ? (changes - 2) / 2 : 0;
    const size_t periods = all >= SKIP_EVERY ? all - all % (SKIP_EVERY - 1) : all;
    if (periods == 0)
        return;
    state->shortest = SIM_NEVER;
    for (size_t i = 1; i < 2 * periods; i += 2) {
        const sim_time_t period =
            trace_change_time(state->out, i + 2) - trace_change_time(state->out, i);
        state->shortest = MIN(state->shortest, period);
        state->longest = MAX(state->longest, period);
    }
    const sim_time_t time =
        trace_change_time(state->out, 2 * periods + 1) - trace_change_time(state->out, 1);
    state->mhz = (double)periods * SIM_US / (double)time;
    state->error_ppm = (state->mhz * 1e6 / state->mode->clock_hz - 1) * 1e6;
    state->timing = video_timing_of(state->mhz * 1e6, &state->mode->h, &state->mode->v);
    state->is_shown = monitor_judge(&state->timing).state == MONITOR_LOCKED;
}

/* With N = 1; 0 when none is exact. */
static uint32_t smallest_m(double wanted_mhz)
{
    for (uint32_t m = 1; m <= PLL_COUNTER_MAX; m++) {
        const uint32_t c = MAX((uint32_t)lround(INPUT_MHZ * m / wanted_mhz), 1);
        const pll_plan_t plan = pll_plan_of(INPUT_MHZ, wanted_mhz, 1, m, c);
        if (plan.error_ppm == 0 && !pll_plan_fault(&plan))
            return m;
    }
    return 0;
}

static void name_facts(scene_run_t *run, const scene_state_t *state)
{
    const uint32_t line = video_axis_total(&state->mode->h),
                   lines = video_axis_total(&state->mode->v);
    scene_set_number(run, "in_mhz", (double)SIM_US / INPUT_PERIOD);
    scene_set_number(run, "in_ns", (double)INPUT_PERIOD / SIM_NS);
    scene_set_number(run, "in_ps", (double)INPUT_PERIOD / SIM_PS);
    scene_set_number(run, "h_total", line);
    scene_set_number(run, "v_total", lines);
    scene_set_number(run, "frame_clocks", line * lines);
    scene_set_number(run, "wanted_mhz", state->mode->clock_hz / 1e6);
    scene_set_number(run, "needed_divisor", INPUT_MHZ * 1e6 / state->mode->clock_hz);
    scene_set_number(run, "smallest_m", smallest_m(state->mode->clock_hz / 1e6));
    scene_set_number(run, "out_mhz", state->mhz);
    scene_set_number(run, "shortest_ns", (double)state->shortest / SIM_NS);
    scene_set_number(run, "longest_ns", (double)state->longest / SIM_NS);
    scene_set_number(run, "off_ppm", fabs(state->error_ppm));
    scene_set_number(run, "frame_hz", state->timing.frame_hz);
    const char *failure = state->mhz > 0 ? "out of range" : "no signal";
    scene_set_text(run, "monitor", "%s", state->is_shown ? "locked" : failure);
    scene_set_number(run, "pfd_min", PLL_PFD_MIN);
    scene_set_number(run, "pfd_max", PLL_PFD_MAX);
    scene_set_number(run, "vco_min", PLL_VCO_MIN);
    scene_set_number(run, "vco_max", PLL_OSCILLATOR_MAX);
    scene_set_number(run, "counter_max", PLL_COUNTER_MAX);
}

static bool run_scene(scene_run_t *run, problem_t **problem)
{
    scene_state_t *state = run->data = g_new0(scene_state_t, 1);
    state->mode = video_mode_find(modes[run->knobs[MODE]], problem);
    if (!state->mode)
        return false;
    trace_add_clock(run->trace, "clk_50", INPUT_PERIOD);
    state->out = add_bit(run->trace, "clk_out");
    if (run->knobs[SOURCE] == BY_DIVIDING || run->knobs[SOURCE] == BY_SKIPPING) {
        run_logic(run, state);
        scene_add_part(run, "pll", NULL, INPUT_PERIOD);
    } else {
        const pll_plan_t plan = choose_plan(run);
        state->fault = pll_plan_fault(&plan);
        run_pll(run, state, &plan);
        name_plan(run, &plan, state->fault);
    }
    measure(state,
            run->knobs[RESET] ? run->trace->end / CYCLES * (RESET_FROM - 1) : run->trace->end);
    name_facts(run, state);
    run->strides[0] = (stride_t){"edge", INPUT_PERIOD / 2, "clk_out"};
    run->strides[1] = (stride_t){"clock", INPUT_PERIOD, NULL};
    run->status = g_strdup(state->mode->name);
    return true;
}

static int screens(scene_run_t *run, G_GNUC_UNUSED sim_time_t time,
                   G_GNUC_UNUSED const char *argument, screen_t *screen)
{
    scene_state_t *state = run->data;
    if (!run->picture) {
        const clamp_t clamp = lab_picture_clamp();
        run->picture = lab_picture_new();
        lab_picture_paint(run->picture, &clamp, 0, 0, 0);
    }
    screen->caption = g_strdup("Monitor");
    screen->picture = state->is_shown ? run->picture : NULL;
    if (!state->is_shown)
        screen->notice = g_strdup(state->mhz > 0 ? "Out of range" : "No signal");
    return 1;
}

/* "brief" leaves out what a prediction is about to ask. */
static void readings(scene_run_t *run, G_GNUC_UNUSED sim_time_t time, const char *argument,
                     GArray *list)
{
    const scene_state_t *state = run->data;
    if (state->fault) {
        readings_add(list, "Illegal:", TONE_BAD, "%s", state->fault);
        return;
    }
    if (g_str_equal(argument, "brief")) {
        readings_add(list, "Clock", TONE_PLAIN, "%.5g MHz", state->mhz);
        return;
    }
    const double ppm = fabs(state->error_ppm);
    tone_t tone = state->is_shown ? TONE_WARNING : TONE_BAD;
    if (ppm <= VESA_PPM)
        tone = TONE_GOOD;
    const char *way = state->error_ppm > 0 ? "fast" : "slow";
    if (ppm < 0.5)
        readings_add(list, "Clock", tone, "%.5g MHz, exact", state->mhz);
    else if (ppm < 2 * VESA_PPM)
        readings_add(list, "Clock", tone, "%.5g MHz, %.0f ppm %s", state->mhz, ppm, way);
    else
        readings_add(list, "Clock", tone, "%.5g MHz, %.0f %% %s", state->mhz, ppm / 1e4, way);
    if (state->longest - state->shortest > SIM_PS)
        readings_add(list, "Pixels", TONE_BAD, "uneven: %.0f or %.0f ns",
                     (double)state->shortest / SIM_NS, (double)state->longest / SIM_NS);
    readings_add(list, "Frames", state->is_shown ? TONE_PLAIN : TONE_BAD, "%.1f Hz%s",
                 state->timing.frame_hz, state->is_shown ? "" : ", out of range");
}

extern const struct pane pll_pane;

const scene_t pll_scene = {.name = "pll",
                           .knobs = knobs,
                           .run = run_scene,
                           .pane = &pll_pane,
                           .screens = screens,
                           .readings = readings};
