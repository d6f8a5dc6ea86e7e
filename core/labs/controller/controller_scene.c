/* Lesson 10: the model sets a mouse up, through a mishap, and a processor reads a packet. */
#include "core/course/scene.h"
#include "core/engine/model/model.h"
#include "core/labs/controller/controller_checks.h"
#include "core/model/controller.h"

enum { MISHAP, SELF_TEST, SCALING, RESOLUTION, WHEEL, DX, SCROLL, DELAY };
enum {
    MISHAP_NONE,
    MISHAP_REFUSED,
    MISHAP_SILENT,
    MISHAP_FAULT,
    MISHAP_ABSENT,
    MISHAP_STALLS,
    MISHAP_REPLUGGED
};
enum { RESOLUTION_COMMAND = 3, ITS_REPLY = 4, SECOND_DX = -7 };

#define SLICE (100 * SIM_US)

static const knob_t knobs[] = {
    [MISHAP] = {"mishap", "Mishap",
                .choices = (const char *[]){"none", "FE", "silence", "FC", "no-mouse", "stall",
                                            "replug", NULL}},
    [SELF_TEST] = {"self_test", "Self-test", "ms", .initial = 5, .min = 5, .max = 755, .step = 50},
    [SCALING] = {"scaling", "Scaling", .choices = (const char *[]){"1:1", "2:1", NULL}},
    [RESOLUTION] = {"resolution", "Resolution", .initial = 3, .max = 3},
    [WHEEL] = {"wheel", "Wheel", .choices = (const char *[]){"no", "yes", NULL}},
    [DX] = {"dx", "Move right", .initial = 5, .min = 1, .max = 100},
    [SCROLL] = {"scroll", "Scroll", .initial = -1, .min = -8, .max = 7},
    [DELAY] = {"delay", "Handler waits", "ms", .max = 30, .step = 5},
    {0},
};

static const signal_t signals[] = {{.name = "mouse.reporting", .width = 1},
                                   {.name = "mouse.scaled", .width = 1},
                                   {.name = "mouse.resolution", .width = 2},
                                   {.name = "mouse.rate", .width = 9},
                                   {.name = "mouse.id", .width = 3}};

typedef struct {
    scene_run_t *run;
    byte_link_t *link;
    guint first_row;
    GArray *reads; /* bus_read_t; the run's data */
} scene_state_t;

static void pass(const scene_state_t *state, sim_time_t duration)
{
    const mouse_t *mouse = &state->link->ps2.mouse;
    const sim_time_t end = byte_link_now(state->link) + duration;
    do {
        const uint64_t levels[] = {mouse->reporting, mouse->scaled, mouse->resolution, mouse->rate,
                                   mouse->id};
        rows_record(state->run->trace, state->first_row, duration ? byte_link_now(state->link) : 0,
                    levels, G_N_ELEMENTS(levels));
    } while (byte_link_now(state->link) < end && byte_link_wait(state->link, SLICE));
}

static void come_up(const scene_state_t *state)
{
    while (!(state->link->ps2.mouse.reporting && rig_get(state->link->rig, "running_o")))
        pass(state, SLICE);
    pass(state, SIM_MS);
}

static void replug(const scene_state_t *state, sim_time_t absence)
{
    scene_set_mark(state->run, "unplugged", byte_link_now(state->link));
    mouse_unplug(&state->link->ps2.mouse);
    scene_set_number(state->run, "forgotten_counts_per_mm", 1 << state->link->ps2.mouse.resolution);
    pass(state, absence);
    mouse_plug(&state->link->ps2.mouse, byte_link_now(state->link));
}

static void cause_mishap(const scene_state_t *state, int64_t mishap)
{
    byte_link_t *link = state->link;
    scene_set_mark(state->run, "unplugged", 0);
    link->spoiled_command = mishap == MISHAP_REFUSED ? RESOLUTION_COMMAND : 0;
    link->ps2.mouse.self_tests_to_fail = mishap == MISHAP_FAULT;
    if (mishap == MISHAP_SILENT)
        ps2_device_inject(link->device, PS2_FAULT_LOST_BYTE, ITS_REPLY);
    if (mishap == MISHAP_STALLS)
        pass(state, 600 * SIM_US);
    if (mishap == MISHAP_REPLUGGED)
        come_up(state);
    if (mishap >= MISHAP_ABSENT)
        replug(state, mishap == MISHAP_REPLUGGED ? 2 * SIM_MS : 50 * SIM_MS);
}

static void read_packet(const scene_state_t *state)
{
    byte_link_t *link = state->link;
    const int64_t *set = state->run->knobs;
    mouse_move(&link->ps2.mouse, (int)set[DX], 2);
    mouse_scroll(&link->ps2.mouse, (int)set[SCROLL]);
    byte_link_await(link, "irq_o", SIM_S);
    scene_set_mark(state->run, "irq", byte_link_now(link));
    byte_link_clocks(link, 3);
    while (rig_get(link->rig, "irq_o")) {
        const bus_read_t read = processor_read(link);
        g_array_append_val(state->reads, read);
        if (state->reads->len == 1 && set[DELAY]) {
            mouse_move(&link->ps2.mouse, SECOND_DX, 0);
            pass(state, set[DELAY] * SIM_MS);
        }
    }
    pass(state, 4 * SLICE);
}

static void measure(const scene_state_t *state)
{
    scene_run_t *run = state->run;
    const byte_link_t *link = state->link;
    const trace_t *trace = run->trace;
    unsigned resets = 0;
    for (guint i = 0; i < link->heard->len; i++)
        resets += g_array_index(link->heard, ps2_received_t, i).value == PS2_RESET;
    scene_set_number(run, "commands", link->heard->len);
    scene_set_number(run, "resets", resets);
    scene_set_number(run, "counts_per_mm", 1 << link->ps2.mouse.resolution);
    scene_set_number(run, "reads", state->reads->len);
    scene_set_number(run, "x_read", g_array_index(state->reads, bus_read_t, 1).data);
    scene_set_text(run, "last_read", "%02X",
                   g_array_index(state->reads, bus_read_t, state->reads->len - 1).data);
    scene_set_number(run, "failed_after_ms", (double)row_time_of(trace, "failed_i", 1, 1) / SIM_MS);
    const sim_time_t second = row_time_of(trace, "start_o", 1, 1);
    const size_t replies = trace_changes_until(trace_find(trace, "valid_i", NULL), second) / 2;
    scene_set_number(run, "replies_to_reset", (double)replies);
    scene_set_mark(run, "second", second);
    scene_set_mark(run, "running", row_time_of(trace, "running_o", 1, 1));
    scene_set_mark(run, "knock", row_time_of(trace, "step", 4, 1));
    scene_set_mark(run, "testing", row_time_of(trace, "state", CONTROLLER_TESTING, 1));
    scene_set_mark(run, "resolution_reply", row_time_of(trace, "valid_i", 1, ITS_REPLY + 1));
    scene_set_mark(run, "second_packet", row_time_of(trace, "count", 0, 2));
}

static bool run_scene(scene_run_t *run, problem_t **problem)
{
    const int64_t *set = run->knobs;
    g_autofree char *resolution = g_strdup_printf("resolution_g=%d", (int)set[RESOLUTION]);
    const char *const generics[] = {"clk_hz_g=1000000", resolution,
                                    set[SCALING] ? "scaled_g=true" : "scaled_g=false", NULL};
    g_autoptr(design_t) model = model_load(&controller_model, generics, NULL, problem);
    if (!model)
        return false;
    tape_record(model);
    g_autoptr(byte_link_t) link = byte_link_new(model, BYTE_LINK_MOUSE, BYTE_LINK_HZ, run->trace);
    const scene_state_t state = {run, link, rows_add(run->trace, signals, G_N_ELEMENTS(signals)),
                                 ARRAY_NEW(bus_read_t)};
    run->data = state.reads;
    run->free_data = (GDestroyNotify)g_array_unref;
    link->ps2.mouse.self_test_time = set[SELF_TEST] * SIM_MS;
    link->ps2.mouse.has_wheel = set[WHEEL];
    pass(&state, 0);
    cause_mishap(&state, set[MISHAP]);
    come_up(&state);
    read_packet(&state);
    measure(&state);
    scene_add_taped_part(run, "controller", generics, model);

    run->strides[0] = (stride_t){"byte", SIM_MS, "bytes"};
    run->strides[1] = (stride_t){"command", 2 * SIM_MS, "command_o"};
    run->strides[2] = (stride_t){"clock", link->period, NULL};
    run->status = g_strdup("clock of 1 MHz");
    return rig_finish(link->rig, problem);
}

static void add_reads(const scene_run_t *run, sim_time_t time, GArray *readings)
{
    static const char *const names[] = {"Flags", "X", "Y", "Wheel"};
    const GArray *reads = run->data;
    const bool is_asked = row_number(run->trace, "irq_o", time);
    readings_add(readings, "Interrupt", is_asked ? TONE_WARNING : TONE_PLAIN,
                 is_asked ? "● raised" : "○ none");
    for (guint i = 0; i < MIN(reads->len, G_N_ELEMENTS(names)); i++)
        if (g_array_index(reads, bus_read_t, i).time < time)
            readings_add(readings, names[i], TONE_GOOD, "%02X",
                         g_array_index(reads, bus_read_t, i).data);
}

static void add_readings(scene_run_t *run, sim_time_t time, const char *argument, GArray *readings)
{
    const trace_t *trace = run->trace;
    if (g_str_equal(argument, "reads")) {
        add_reads(run, time, readings);
        return;
    }
    const bool reports = row_number(trace, "mouse.reporting", time);
    readings_add(readings, "Mouse", reports ? TONE_GOOD : TONE_PLAIN,
                 reports ? "reports" : "is silent");
    if (!g_str_equal(argument, "mouse"))
        return;
    readings_add(readings, "Scaling", TONE_PLAIN,
                 row_number(trace, "mouse.scaled", time) ? "2:1" : "1:1");
    readings_add(readings, "Resolution", TONE_PLAIN, "%d counts a mm",
                 1 << row_number(trace, "mouse.resolution", time));
    readings_add(readings, "Rate", TONE_PLAIN, "%d a second",
                 (int)row_number(trace, "mouse.rate", time));
    readings_add(readings, "Identity", TONE_PLAIN, "%02d",
                 (int)row_number(trace, "mouse.id", time));
}

const scene_t controller_scene = {
    .name = "controller", .knobs = knobs, .run = run_scene, .readings = add_readings};
