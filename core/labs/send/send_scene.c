/* Lesson 4: the host sends one command, and the mouse answers or does not. */
#include "core/labs/common/ps2_chain.h"

enum { COMMAND, HALF_PERIOD, INHIBIT, PARITY, MOUSE, TIME_OUT, FILTER, SPIKE };
enum { MOUSE_IDLE, MOUSE_TALKING, MOUSE_NO_ACK, MOUSE_STOPS, MOUSE_ABSENT };
enum { PULSES = 11, PULSES_BEFORE_MISHAP = 3 };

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

static void prepare(cable_t *cable, const int64_t *set)
{
    cable->mouse.device.timing.half_period = set[HALF_PERIOD] * SIM_US;
    cable->faults.skips_inhibit = set[INHIBIT] == 0;
    cable->faults.even_parity = set[PARITY];
    cable->faults.filter_length = (unsigned)set[FILTER];
    const uint32_t lead = cable->sender.request - cable->sender.inhibit;
    cable->sender.request = set[INHIBIT] ? (uint32_t)(set[INHIBIT] * SIM_US / CABLE_PERIOD) : 2;
    cable->sender.inhibit = set[INHIBIT] ? cable->sender.request - lead : 1;
    if (!set[TIME_OUT])
        cable->sender.give_up = CABLE_NO_TIME_OUT;

    if (set[MOUSE] == MOUSE_NO_ACK)
        ps2_device_inject(&cable->mouse.device, PS2_FAULT_NO_ACK, 0);
    if (set[MOUSE] == MOUSE_ABSENT)
        mouse_unplug(&cable->mouse);
    if (set[MOUSE] == MOUSE_TALKING)
        ps2_device_send(&cable->mouse.device, (const uint8_t[]){PS2_SELF_TEST_PASSED, 0}, 2);
    cable_run(cable, set[MOUSE] == MOUSE_TALKING ? 395 * SIM_US : 100 * SIM_US);
}

static void converse(take_t *take, cable_t *cable)
{
    const int64_t *set = take->knobs;
    const sim_time_t until = cable->now + LONGEST_RUN;
    cable_send(cable, (uint8_t)g_ascii_strtoull(commands[set[COMMAND]], NULL, 16));
    take_mark(take, "start", cable->now);
    while (cable->now < until && send_busy(&cable->sender) &&
           cable->sender.count < PULSES_BEFORE_MISHAP)
        cable_run(cable, 5 * SIM_US);
    cable_run(cable, set[HALF_PERIOD] * SIM_US * 5 / 4); /* into the high half */
    take_mark(take, "mishap", cable->now);
    cable->spike_end = cable->now + set[SPIKE] * SIM_NS;
    if (set[MOUSE] == MOUSE_STOPS)
        mouse_unplug(&cable->mouse);
    cable_settle(cable, until - cable->now);
    cable_run(cable, set[MOUSE] >= MOUSE_STOPS ? SIM_MS : 100 * SIM_US);
}

/* One sample more than the spike has shown in. */
static double shortest_filter(const take_t *take)
{
    const cable_t *cable = take->data;
    const sim_time_t after = cable->spike_end + 2 * CABLE_PERIOD;
    unsigned samples = 0;
    while (samples < 16 && !cable_value(take, "clk_sync(1)", after - (samples + 1) * CABLE_PERIOD))
        samples++;
    return samples + 1;
}

static void measure(take_t *take, const cable_t *cable)
{
    const sim_time_t start = cable_time_of(take, "send.state", SEND_INHIBIT, 1);
    const sim_time_t release = cable_time_of(take, "send.state", SEND_BITS, 1);
    const sim_time_t finish = cable_time_of(take, "send.state", SEND_IDLE, 1);
    take_mark(take, "release", release);
    take_mark(take, "finish", finish);
    unsigned pulses = 0;
    for (unsigned pulse = 1; pulse <= PULSES + 1; pulse++) {
        const sim_time_t fall = cable_time_of(take, "clk_held_by", 2, pulse);
        g_autofree char *name = g_strdup_printf("fall%u", pulse);
        take_mark(take, name, fall);
        pulses += fall < finish;
    }
    take_number(take, "pulses", pulses);
    take_number(take, "first_one",
                (double)cable_value(take, "send.count", cable_time_of(take, "data_pull", 0, 1)));
    take_number(take, "shortest_filter", shortest_filter(take));
    take_text(take, "heard", "%02X", cable->mouse.device.received.value);
    take_number(take, "inhibit_us", (double)(release - start) / SIM_US);
    take_number(take, "inhibit_clocks", (double)(release - start) / CABLE_PERIOD);
    take_number(take, "busy_ms", (double)(finish - start) / SIM_MS);
    take_number(take, "busy_clocks", (double)(finish - start) / CABLE_PERIOD - 1);
    const sim_time_t period =
        cable_time_of(take, "clk_held_by", 2, 2) - cable_time_of(take, "clk_held_by", 2, 1);
    take_number(take, "mouse_khz", period ? (double)SIM_MS / (double)period : 0);
    take_number(take, "low_clocks", (double)period / 2 / CABLE_PERIOD);
    take_text(take, "reporting", "%s", cable->mouse.reporting ? "yes" : "no");
    take_text(take, "reply", "%02X",
              (unsigned)cable_value(take, "byte", cable_time_of(take, "valid", 1, 1)));
}

static bool run(take_t *take, G_GNUC_UNUSED problem_t **problem)
{
    cable_t *cable = cable_new(take);
    prepare(cable, take->knobs);
    converse(take, cable);
    measure(take, cable);
    take->status = g_strdup_printf("mouse at %.3g kHz", 500.0 / (double)take->knobs[HALF_PERIOD]);
    return true;
}

static void add_result(take_t *take, GArray *readings)
{
    const cable_t *cable = take->data;
    const ps2_device_t *device = &cable->mouse.device;
    if (cable_count(take, "done"))
        readings_add(readings, "Host", TONE_GOOD, "pulses done_o");
    else
        readings_add(readings, "Host", TONE_BAD, "%s",
                     cable_count(take, "failed") ? "pulses failed_o" : "waits for ever");
    const bool is_sound = device->received.parity_ok && device->received.stop_ok;
    const uint8_t value = device->received.value;
    if (device->received_count == 0)
        readings_add(readings, "Mouse", TONE_BAD, "takes no command");
    else if (!is_sound)
        readings_add(readings, "Mouse", TONE_BAD, "reads %02X, bad frame: FE", value);
    else if (!ps2_command_name(value))
        readings_add(readings, "Mouse", TONE_WARNING, "reads %02X, no command: FE", value);
    else
        readings_add(readings, "Mouse", value == cable->command.byte ? TONE_GOOD : TONE_BAD,
                     "reads %02X, answers FA", value);
}

/* With "result", how it all ends; else who holds the lines now. */
static void add_readings(take_t *take, sim_time_t time, const char *argument, GArray *readings)
{
    if (g_str_equal(argument, "result"))
        add_result(take, readings);
    else
        cable_add_line_readings(take, time, readings);
}

const scene_t send_scene = {.name = "send", .knobs = knobs, .run = run, .readings = add_readings};
