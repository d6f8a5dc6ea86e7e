/* Lesson 2: ways to make a pixel clock from 50 MHz, and a monitor's opinion of each. */
#include <math.h>

#include "core/board/pll_solver.h"
#include "core/course/scene.h"
#include "core/device/monitor.h"
#include "core/labs/common/lab_picture.h"
#include "core/model/pll.h"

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
    picture_t *picture;
} show_t;

static void show_free(void *data)
{
    picture_free(((show_t *)data)->picture);
    g_free(data);
}

static trace_row_t *add_bit(trace_t *trace, const char *name)
{
    trace_row_t *row = trace_add_signal(trace, &(signal_t){.name = name, .width = 1}, NULL);
    trace_record(trace, row, 0, (value_t){0});
    return row;
}

static void run_logic(take_t *take, show_t *show)
{
    const int64_t count = take->knobs[COUNT];
    for (int64_t edge = 1; edge <= 2 * CYCLES; edge++) {
        const bool skipped = (edge - 1) / 2 % SKIP_EVERY == SKIP_EVERY - 1;
        const bool level = take->knobs[SOURCE] == BY_SKIPPING ? edge % 2 && !skipped
                           : count == 1                       ? edge % 2
                                                              : (edge - 1) / 2 % count < count / 2;
        trace_record(take->trace, show->out, edge * INPUT_PERIOD / 2, (value_t){.level = level});
    }
}

/* The loop is taken to have done its work: the VCO runs at the pace at which the feedback keeps
 * step with the input divided by N. */
static void run_pll(take_t *take, show_t *show, const pll_plan_t *plan)
{
    trace_t *trace = take->trace;
    trace_row_t *rows[] = {add_bit(trace, "vco"), add_bit(trace, "feedback"), add_bit(trace, "rst"),
                           add_bit(trace, "locked"), show->out};
    const sim_time_t cycle = plan->n * INPUT_PERIOD, lead = (cycle - INPUT_PERIOD) / 2;
    const int64_t ticks_in_cycle = 2 * (int64_t)plan->m;
    pll_t pll;
    pll_init(&pll, (int32_t)plan->m, (int32_t)plan->c);
    for (int64_t tick = 1; tick <= CYCLES * ticks_in_cycle; tick++) {
        const bool rst = take->knobs[RESET] && tick >= RESET_FROM * ticks_in_cycle &&
                         tick < RESET_UNTIL * ticks_in_cycle;
        if (!show->fault)
            pll_tick(&pll, rst);
        const pll_out_t out = pll_outputs(&pll, rst);
        const bool levels[] = {!show->fault && (tick + plan->m + 1) % 2, out.feedback, rst,
                               out.locked, out.clk};
        for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
            trace_record(trace, rows[i], MAX(tick * cycle / ticks_in_cycle - lead, 0),
                         (value_t){.level = levels[i]});
    }
    take_mark(take, "lock", MIN(trace_change_time(rows[3], 1), trace->end));
    take_mark(take, "reset", MIN(trace_change_time(rows[2], 1), trace->end));
}

static void name_plan(take_t *take, const pll_plan_t *plan, const char *fault)
{
    take_number(take, "n", plan->n);
    take_number(take, "m", plan->m);
    take_number(take, "c", plan->c);
    take_number(take, "multiply", plan->multiply);
    take_number(take, "divide", plan->divide);
    take_number(take, "pfd_mhz", plan->pfd_mhz);
    take_number(take, "vco_mhz", plan->vco_mhz);
    take_number(take, "planned_mhz", plan->out_mhz);
    take_text(take, "chip", "%s", fault ? fault : "legal");
}

/* Given a ratio, the counters are chosen for us, as Quartus does. */
static pll_plan_t choose_plan(const take_t *take)
{
    const int64_t *knob = take->knobs;
    if (knob[SOURCE] == BY_COUNTERS)
        return pll_plan_of(INPUT_MHZ, INPUT_MHZ, knob[N], knob[M], knob[C]);
    const double wanted = (double)INPUT_MHZ * (double)knob[MULTIPLY] / (double)knob[DIVIDE];
    g_autofree char *why_not = NULL;
    g_autoptr(GArray) plans = pll_solve(INPUT_MHZ, wanted, 1, &why_not);
    return plans ? g_array_index(plans, pll_plan_t, 0)
                 : pll_plan_of(INPUT_MHZ, wanted, 1, knob[MULTIPLY], knob[DIVIDE]);
}

/* Over whole rounds of the skipping, and before any reset. Odd changes are rising edges. */
static void measure(show_t *show, sim_time_t until)
{
    const size_t changes = trace_changes_until(show->out, until);
    const size_t all = changes > 2 ? (changes - 2) / 2 : 0;
    const size_t periods = all >= SKIP_EVERY ? all - all % (SKIP_EVERY - 1) : all;
    if (periods == 0)
        return;
    show->shortest = SIM_NEVER;
    for (size_t i = 1; i < 2 * periods; i += 2) {
        const sim_time_t period =
            trace_change_time(show->out, i + 2) - trace_change_time(show->out, i);
        show->shortest = MIN(show->shortest, period);
        show->longest = MAX(show->longest, period);
    }
    const sim_time_t time =
        trace_change_time(show->out, 2 * periods + 1) - trace_change_time(show->out, 1);
    show->mhz = (double)periods * SIM_US / (double)time;
    show->error_ppm = (show->mhz * 1e6 / show->mode->clock_hz - 1) * 1e6;
    show->timing = video_timing_of(show->mhz * 1e6, &show->mode->h, &show->mode->v);
    show->is_shown = monitor_judge(&show->timing).state == MONITOR_LOCKED;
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

static void name_facts(take_t *take, const show_t *show)
{
    const uint32_t line = video_axis_total(&show->mode->h),
                   lines = video_axis_total(&show->mode->v);
    take_number(take, "in_mhz", (double)SIM_US / INPUT_PERIOD);
    take_number(take, "in_ns", (double)INPUT_PERIOD / SIM_NS);
    take_number(take, "in_ps", (double)INPUT_PERIOD / SIM_PS);
    take_number(take, "h_total", line);
    take_number(take, "v_total", lines);
    take_number(take, "frame_clocks", line * lines);
    take_number(take, "wanted_mhz", show->mode->clock_hz / 1e6);
    take_number(take, "needed_divisor", INPUT_MHZ * 1e6 / show->mode->clock_hz);
    take_number(take, "smallest_m", smallest_m(show->mode->clock_hz / 1e6));
    take_number(take, "out_mhz", show->mhz);
    take_number(take, "shortest_ns", (double)show->shortest / SIM_NS);
    take_number(take, "longest_ns", (double)show->longest / SIM_NS);
    take_number(take, "off_ppm", fabs(show->error_ppm));
    take_number(take, "frame_hz", show->timing.frame_hz);
    take_text(take, "monitor", "%s",
              show->is_shown  ? "locked"
              : show->mhz > 0 ? "out of range"
                              : "no signal");
    take_number(take, "pfd_min", PLL_PFD_MIN);
    take_number(take, "pfd_max", PLL_PFD_MAX);
    take_number(take, "vco_min", PLL_VCO_MIN);
    take_number(take, "vco_max", PLL_OSCILLATOR_MAX);
    take_number(take, "counter_max", PLL_COUNTER_MAX);
}

static bool run(take_t *take, problem_t **problem)
{
    show_t *show = take->data = g_new0(show_t, 1);
    take->free_data = show_free;
    show->mode = video_mode_find(modes[take->knobs[MODE]], problem);
    if (!show->mode)
        return false;
    trace_add_clock(take->trace, "clk_50", INPUT_PERIOD);
    show->out = add_bit(take->trace, "clk_out");
    if (take->knobs[SOURCE] == BY_DIVIDING || take->knobs[SOURCE] == BY_SKIPPING) {
        run_logic(take, show);
    } else {
        const pll_plan_t plan = choose_plan(take);
        show->fault = pll_plan_fault(&plan);
        run_pll(take, show, &plan);
        name_plan(take, &plan, show->fault);
    }
    measure(show,
            take->knobs[RESET] ? take->trace->end / CYCLES * (RESET_FROM - 1) : take->trace->end);
    name_facts(take, show);
    take->strides[0] = (stride_t){"edge", INPUT_PERIOD / 2, "clk_out"};
    take->strides[1] = (stride_t){"clock", INPUT_PERIOD, NULL};
    take->status = g_strdup(show->mode->name);
    return true;
}

static int screens(take_t *take, G_GNUC_UNUSED sim_time_t time, G_GNUC_UNUSED const char *argument,
                   screen_t *screen)
{
    show_t *show = take->data;
    if (!show->picture) {
        const clamp_t clamp = lab_picture_clamp();
        show->picture =
            picture_new(video_mode_default()->h.visible, video_mode_default()->v.visible);
        lab_picture_paint(show->picture, &clamp, 0, 0, 0);
    }
    screen->caption = g_strdup("Monitor");
    screen->picture = show->is_shown ? show->picture : NULL;
    if (!show->is_shown)
        screen->notice = g_strdup(show->mhz > 0 ? "Out of range" : "No signal");
    return 1;
}

/* "brief" leaves out what a prediction is about to ask. */
static void readings(take_t *take, G_GNUC_UNUSED sim_time_t time, const char *argument,
                     GArray *list)
{
    const show_t *show = take->data;
    if (show->fault) {
        readings_add(list, "Illegal:", TONE_BAD, "%s", show->fault);
        return;
    }
    if (g_str_equal(argument, "brief")) {
        readings_add(list, "Clock", TONE_PLAIN, "%.5g MHz", show->mhz);
        return;
    }
    const double ppm = fabs(show->error_ppm);
    const tone_t tone = ppm <= VESA_PPM ? TONE_GOOD : show->is_shown ? TONE_WARNING : TONE_BAD;
    const char *way = show->error_ppm > 0 ? "fast" : "slow";
    if (ppm < 0.5)
        readings_add(list, "Clock", tone, "%.5g MHz, exact", show->mhz);
    else if (ppm < 2 * VESA_PPM)
        readings_add(list, "Clock", tone, "%.5g MHz, %.0f ppm %s", show->mhz, ppm, way);
    else
        readings_add(list, "Clock", tone, "%.5g MHz, %.0f %% %s", show->mhz, ppm / 1e4, way);
    if (show->longest - show->shortest > SIM_PS)
        readings_add(list, "Pixels", TONE_BAD, "uneven: %.0f or %.0f ns",
                     (double)show->shortest / SIM_NS, (double)show->longest / SIM_NS);
    readings_add(list, "Frames", show->is_shown ? TONE_PLAIN : TONE_BAD, "%.1f Hz%s",
                 show->timing.frame_hz, show->is_shown ? "" : ", out of range");
}

const scene_t pll_scene = {
    .name = "pll", .knobs = knobs, .run = run, .screens = screens, .readings = readings};
