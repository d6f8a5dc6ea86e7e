/* Lesson 4: the host sends one command, and the mouse answers or does not. */
#include "core/labs/common/ps2_chain.h"

enum { COMMAND, HALF_PERIOD, INHIBIT, PARITY, MOUSE, TIME_OUT, FILTER, SPIKE };
enum { MOUSE_IDLE, MOUSE_TALKING, MOUSE_NO_ACK, MOUSE_STOPS, MOUSE_ABSENT };
enum { PULSES = 11, PULSES_BEFORE_FAULT = 3 };

#define LONGEST_RUN (25 * SIM_MS)

static const char *const commands[] = {"F4", "F5", "F2", "E9", "EA", "01", NULL};
static const char *const parities[] = {"odd", "even", NULL};
static const char *const mice[] = {"idle", "talking", "no-ack", "stops", "absent", NULL};
static const char *const switches[] = {"off", "on", NULL};

static const knob_t knobs[] = {
    [COMMAND] = {"command", "Command", .choices = commands},
    [HALF_PERIOD] = {"half_period", "Mouse's half period", "µs", 40, 30, 50, 5, NULL},
    [INHIBIT] = {"inhibit", "Inhibit", "µs", 120, 0, 300, 20, NULL},
    [PARITY] = {"parity", "Parity", .choices = parities},
    [MOUSE] = {"mouse", "Mouse", .choices = mice},
    [TIME_OUT] = {"time_out", "Time-out", .initial = 1, .choices = switches},
    [FILTER] = {"filter", "Samples", NULL, 8, 1, 8, 1, NULL},
    [SPIKE] = {"spike", "Spike", "ns", 0, 0, 300, 25, NULL},
    {0},
};

static void prepare(ps2_chain_t *chain, const int64_t *set)
{
    chain->ps2.mouse.device.timing.half_period = set[HALF_PERIOD] * SIM_US;
    chain->models->faults.skips_inhibit = set[INHIBIT] == 0;
    chain->models->faults.even_parity = set[PARITY];
    chain->models->faults.filter_length = (unsigned)set[FILTER];
    const uint32_t lead = chain->models->sender.request - chain->models->sender.inhibit;
    chain->models->sender.request =
        set[INHIBIT] ? (uint32_t)(set[INHIBIT] * SIM_US / PS2_CHAIN_PERIOD) : 2;
    chain->models->sender.inhibit = set[INHIBIT] ? chain->models->sender.request - lead : 1;
    if (!set[TIME_OUT])
        chain->models->sender.give_up = MODEL_NO_TIME_OUT;

    if (set[MOUSE] == MOUSE_NO_ACK)
        ps2_device_inject(&chain->ps2.mouse.device, PS2_FAULT_NO_ACK, 0);
    if (set[MOUSE] == MOUSE_ABSENT)
        mouse_unplug(&chain->ps2.mouse);
    if (set[MOUSE] == MOUSE_TALKING)
        ps2_device_send(&chain->ps2.mouse.device, (const uint8_t[]){PS2_SELF_TEST_PASSED, 0}, 2);
    ps2_chain_run(chain, set[MOUSE] == MOUSE_TALKING ? 395 * SIM_US : 100 * SIM_US);
}

static void converse(scene_run_t *run, ps2_chain_t *chain)
{
    const int64_t *set = run->knobs;
    const sim_time_t until = ps2_chain_now(chain) + LONGEST_RUN;
    ps2_chain_send(chain, (uint8_t)g_ascii_strtoull(commands[set[COMMAND]], NULL, 16));
    scene_set_mark(run, "start", ps2_chain_now(chain));
    while (ps2_chain_now(chain) < until && send_busy(&chain->models->sender) &&
           chain->models->sender.count < PULSES_BEFORE_FAULT)
        ps2_chain_run(chain, 5 * SIM_US);
    ps2_chain_run(chain, set[HALF_PERIOD] * SIM_US * 5 / 4); /* into the high half */
    scene_set_mark(run, "mishap", ps2_chain_now(chain));
    chain->spike_end = ps2_chain_now(chain) + set[SPIKE] * SIM_NS;
    if (set[MOUSE] == MOUSE_STOPS)
        mouse_unplug(&chain->ps2.mouse);
    ps2_chain_settle(chain, until - ps2_chain_now(chain));
    ps2_chain_run(chain, set[MOUSE] >= MOUSE_STOPS ? SIM_MS : 100 * SIM_US);
}

/* One sample more than the spike has shown in. */
static double shortest_filter(const scene_run_t *run)
{
    const ps2_chain_t *chain = run->data;
    const sim_time_t after = chain->spike_end + 2 * PS2_CHAIN_PERIOD;
    unsigned samples = 0;
    while (samples < 16 &&
           !row_number(run->trace, "clk_sync(1)", after - (samples + 1) * PS2_CHAIN_PERIOD))
        samples++;
    return samples + 1;
}

static void measure(scene_run_t *run, const ps2_chain_t *chain)
{
    const sim_time_t start = row_time_of(run->trace, "send.state", SEND_INHIBIT, 1);
    const sim_time_t release = row_time_of(run->trace, "send.state", SEND_BITS, 1);
    const sim_time_t finish = row_time_of(run->trace, "send.state", SEND_IDLE, 1);
    scene_set_mark(run, "release", release);
    scene_set_mark(run, "finish", finish);
    unsigned pulses = 0;
    for (unsigned pulse = 1; pulse <= PULSES + 1; pulse++) {
        const sim_time_t fall = row_time_of(run->trace, "clk_held_by", 2, pulse);
        g_autofree char *name = g_strdup_printf("fall%u", pulse);
        scene_set_mark(run, name, fall);
        pulses += fall < finish;
    }
    scene_set_number(run, "pulses", pulses);
    scene_set_number(
        run, "first_one",
        (double)row_number(run->trace, "send.count", row_time_of(run->trace, "data_pull", 0, 1)));
    scene_set_number(run, "shortest_filter", shortest_filter(run));
    scene_set_text(run, "heard", "%02X", chain->ps2.mouse.device.received.value);
    scene_set_number(run, "inhibit_us", (double)(release - start) / SIM_US);
    scene_set_number(run, "inhibit_clocks", (double)(release - start) / PS2_CHAIN_PERIOD);
    scene_set_number(run, "busy_ms", (double)(finish - start) / SIM_MS);
    scene_set_number(run, "busy_clocks", (double)(finish - start) / PS2_CHAIN_PERIOD - 1);
    const sim_time_t period =
        row_time_of(run->trace, "clk_held_by", 2, 2) - row_time_of(run->trace, "clk_held_by", 2, 1);
    scene_set_number(run, "mouse_khz", period ? (double)SIM_MS / (double)period : 0);
    scene_set_number(run, "low_clocks", (double)period / 2 / PS2_CHAIN_PERIOD);
    scene_set_text(run, "reporting", "%s", chain->ps2.mouse.reporting ? "yes" : "no");
    scene_set_text(
        run, "reply", "%02X",
        (unsigned)row_number(run->trace, "byte", row_time_of(run->trace, "valid", 1, 1)));
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    ps2_chain_t *chain = ps2_chain_new(run, &ps2_chain_model, NULL);
    prepare(chain, run->knobs);
    converse(run, chain);
    measure(run, chain);
    trace_t *inputs = scene_add_taped_part(run, "send", NULL, rig_design(chain->rig));
    trace_add_alias(inputs, trace_find(inputs, "command_i", NULL), "byte_i");
    scene_add_taped_part(run, "ps2_filter", NULL, rig_design(chain->rig));
    run->status = g_strdup_printf("mouse at %.3g kHz", 500.0 / (double)run->knobs[HALF_PERIOD]);
    return true;
}

static void add_result(scene_run_t *run, GArray *readings)
{
    const ps2_chain_t *chain = run->data;
    const ps2_device_t *device = &chain->ps2.mouse.device;
    if (row_count_pulses(run->trace, "done"))
        readings_add(readings, "Host", TONE_GOOD, "pulses done_o");
    else
        readings_add(readings, "Host", TONE_BAD, "%s",
                     row_count_pulses(run->trace, "failed") ? "pulses failed_o" : "waits for ever");
    const bool is_sound = device->received.parity_ok && device->received.stop_ok;
    const uint8_t value = device->received.value;
    if (device->received_count == 0)
        readings_add(readings, "Mouse", TONE_BAD, "takes no command");
    else if (!is_sound)
        readings_add(readings, "Mouse", TONE_BAD, "reads %02X, bad frame: FE", value);
    else if (!ps2_command_name(value))
        readings_add(readings, "Mouse", TONE_WARNING, "reads %02X, no command: FE", value);
    else
        readings_add(readings, "Mouse", value == chain->models->in.byte ? TONE_GOOD : TONE_BAD,
                     "reads %02X, answers FA", value);
}

static void add_holders(const scene_run_t *run, sim_time_t time, GArray *readings)
{
    static const char *const states[] = {"1, by the pull-up", "0, held by the host",
                                         "0, held by the mouse", "0, held by both"};
    readings_add(readings, "Clock", TONE_PLAIN, "%s",
                 states[row_number(run->trace, "clk_held_by", time)]);
    readings_add(readings, "Data", TONE_PLAIN, "%s",
                 states[row_number(run->trace, "dat_held_by", time)]);
}

/* With "result", how it all ends; else who holds the lines now. */
static void add_readings(scene_run_t *run, sim_time_t time, const char *argument, GArray *readings)
{
    if (g_str_equal(argument, "result"))
        add_result(run, readings);
    else
        add_holders(run, time, readings);
}

const scene_t send_scene = {
    .name = "send", .knobs = knobs, .run = run_scene, .readings = add_readings};
