/* Lesson 3: one line with a pull-up, an FPGA pin at one end and a mouse at the other. */
#include "core/labs/tristate/wire_scene.h"
#include "core/bench/rig.h"

enum { FPGA, MOUSE, PULL_UP, BUFFER, ENABLE, DATA, STORY };
enum { BUFFER_NONE, BUFFER_PLAIN, BUFFER_OPEN_COLLECTOR };
enum { STORY_KNOBS, STORY_SEND };

#define HALF_CLOCK (40 * SIM_US) /* half a PS/2 clock */

static const char *const bits[] = {"0", "1", NULL};

/* The drivers' choices are in the order of drive_t. */
static const knob_t knobs[] = {
    [FPGA] = {"fpga", "FPGA", .choices = (const char *[]){"lets go", "drives 0", "drives 1", NULL}},
    [MOUSE] = {"mouse", "Mouse", .choices = (const char *[]){"lets go", "drives 0", NULL}},
    [PULL_UP] = {"pull_up", "Pull-up", .initial = 1,
                 .choices = (const char *[]){"removed", "fitted", NULL}},
    [BUFFER] = {"buffer", "Buffer",
                .choices = (const char *[]){"none", "plain", "open collector", NULL}},
    [ENABLE] = {"enable", "enable_i", .choices = bits},
    [DATA] = {"data", "data_i", .choices = bits},
    [STORY] = {"story", "Story", .choices = (const char *[]){"knobs", "send", NULL}},
    {0},
};

/* A character for each slot of time; '?' is what the knob says. With the knobs, the FPGA acts
 * first and the mouse last, and in the middle both do. In "send" the FPGA sends the last bits of a
 * byte and its stop bit, and is slow to let go when the mouse acknowledges. */
static const struct {
    const char *enable, *data, *mouse;
} stories[] = {
    [STORY_KNOBS] = {"0????000", "????????", "000????0"},
    [STORY_SEND] = {"11111111111000", "00110011111111", "00000000011110"},
};

static bool told(const char *story, size_t slot, int64_t knob)
{
    return story[slot] == '?' ? knob != 0 : story[slot] == '1';
}

static drive_t plain_drive(bool enable, bool data)
{
    if (!enable)
        return DRIVE_NONE;
    return data ? DRIVE_HIGH : DRIVE_LOW;
}

static drive_t fpga_drive(const scene_run_t *run, size_t slot, rig_t *buffer)
{
    if (run->knobs[BUFFER] == BUFFER_NONE)
        return told(stories[run->knobs[STORY]].enable, slot, 1) ? run->knobs[FPGA] : DRIVE_NONE;
    if (run->knobs[BUFFER] == BUFFER_PLAIN)
        return plain_drive(rig_get(buffer, "enable_i"), rig_get(buffer, "data_i"));
    return drive_of(rig_value(buffer, "pin_io"), 0);
}

static value_t drive_value(drive_t drive)
{
    return (value_t){.level = drive != DRIVE_LOW, .released = drive == DRIVE_NONE};
}

static void record(scene_run_t *run, const char *name, sim_time_t time, value_t value)
{
    trace_row_t *row = trace_find(run->trace, name, NULL);
    if (!row)
        row = trace_add_signal(run->trace, &(signal_t){.name = name, .width = 1}, NULL);
    trace_record(run->trace, row, time, value);
}

static void play_slot(scene_run_t *run, rig_t *buffer, line_t *line, size_t slot)
{
    const sim_time_t time = (sim_time_t)slot * HALF_CLOCK;
    const int64_t *set = run->knobs;
    const bool mouse_pulls = told(stories[set[STORY]].mouse, slot, set[MOUSE]);
    rig_set(buffer, "enable_i", told(stories[set[STORY]].enable, slot, set[ENABLE]));
    rig_set(buffer, "data_i", told(stories[set[STORY]].data, slot, set[DATA]));
    rig_set(buffer, "pin_io", !mouse_pulls);
    rig_clocks(buffer, 1);
    line_set_host(line, fpga_drive(run, slot, buffer), time);
    line_set_device(line, mouse_pulls, time);

    value_t level = line_value(line);
    if (level.released)
        level = (value_t){.level = set[PULL_UP] != 0, .unknown = !set[PULL_UP]};
    const value_t read = {.level = level.level && !level.unknown, .unknown = level.unknown};
    record(run, "enable_i", time, rig_value(buffer, "enable_i"));
    record(run, "data_i", time, rig_value(buffer, "data_i"));
    record(run, "FPGA", time, drive_value(line->host));
    record(run, "mouse", time, drive_value(mouse_pulls ? DRIVE_LOW : DRIVE_NONE));
    record(run, "line", time, level);
    const value_t modelled = rig_value(buffer, "data_o");
    record(run, "data_o", time,
           set[BUFFER] == BUFFER_OPEN_COLLECTOR && set[PULL_UP] ? modelled : read);
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    g_autoptr(rig_t) buffer = rig_new_model(&tristate_model, NULL, HALF_CLOCK);
    tape_record(rig_design(buffer));
    line_t line = {0};
    size_t slot = 0;
    while (stories[run->knobs[STORY]].enable[slot])
        play_slot(run, buffer, &line, slot++);
    scene_add_taped_part(run, "tristate", NULL, rig_design(buffer));
    run->trace->end = (sim_time_t)slot * HALF_CLOCK - 1;
    run->strides[0] = (stride_t){"step", HALF_CLOCK, NULL};
    scene_set_mark(run, "both", 3 * HALF_CLOCK + HALF_CLOCK / 2);
    scene_set_number(run, "fights", line.fights);
    return true;
}

wire_t wire_at(const scene_run_t *run, sim_time_t time)
{
    wire_t wire = {
        .fpga = drive_of(trace_value_at(trace_find(run->trace, "FPGA", NULL), time), 0),
        .mouse = drive_of(trace_value_at(trace_find(run->trace, "mouse", NULL), time), 0),
        .has_pull_up = run->knobs[PULL_UP],
        .fpga_knob = knobs[run->knobs[BUFFER] == BUFFER_NONE ? FPGA : ENABLE].name,
    };
    if (wire.fpga == DRIVE_HIGH)
        wire.level = wire.mouse == DRIVE_LOW ? WIRE_FIGHT : WIRE_HIGH;
    else if (wire.fpga == DRIVE_LOW || wire.mouse == DRIVE_LOW)
        wire.level = WIRE_LOW;
    else
        wire.level = wire.has_pull_up ? WIRE_PULLED_UP : WIRE_FLOATING;
    return wire;
}

extern const struct pane wire_pane;

const scene_t wire_scene = {.name = "wire", .knobs = knobs, .run = run_scene, .pane = &wire_pane};
