/* Lesson 10: the model sets a mouse up, through a mishap, and a processor reads a packet. */
#include "core/course/scene.h"
#include "core/labs/common/models.h"
#include "core/labs/controller/processor_read.h"
#include "core/sim/trace_rows.h"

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
    take_t *take;
    tether_t *tether;
    guint first_row;
    GArray *reads; /* bus_read_t; the take's data */
} show_t;

static void pass(const show_t *show, sim_time_t duration)
{
    const mouse_t *mouse = &show->tether->mouse;
    const sim_time_t end = tether_now(show->tether) + duration;
    do {
        const uint64_t levels[] = {mouse->reporting, mouse->scaled, mouse->resolution, mouse->rate,
                                   mouse->id};
        rows_record(show->take->trace, show->first_row, duration ? tether_now(show->tether) : 0,
                    levels, G_N_ELEMENTS(levels));
    } while (tether_now(show->tether) < end && tether_wait(show->tether, SLICE));
}

static void come_up(const show_t *show)
{
    while (!(show->tether->mouse.reporting && rig_get(show->tether->rig, "running_o")))
        pass(show, SLICE);
    pass(show, SIM_MS);
}

static void replug(const show_t *show, sim_time_t absence)
{
    take_mark(show->take, "unplugged", tether_now(show->tether));
    mouse_unplug(&show->tether->mouse);
    take_number(show->take, "forgotten_counts_per_mm", 1 << show->tether->mouse.resolution);
    pass(show, absence);
    mouse_plug(&show->tether->mouse, tether_now(show->tether));
}

static void cause_mishap(const show_t *show, int64_t mishap)
{
    tether_t *tether = show->tether;
    take_mark(show->take, "unplugged", 0);
    tether->spoiled_command = mishap == MISHAP_REFUSED ? RESOLUTION_COMMAND : 0;
    tether->mouse.self_tests_to_fail = mishap == MISHAP_FAULT;
    if (mishap == MISHAP_SILENT)
        ps2_device_inject(tether->device, PS2_FAULT_LOST_BYTE, ITS_REPLY);
    if (mishap == MISHAP_STALLS)
        pass(show, 600 * SIM_US);
    if (mishap == MISHAP_REPLUGGED)
        come_up(show);
    if (mishap >= MISHAP_ABSENT)
        replug(show, mishap == MISHAP_REPLUGGED ? 2 * SIM_MS : 50 * SIM_MS);
}

static void read_packet(const show_t *show)
{
    tether_t *tether = show->tether;
    const int64_t *set = show->take->knobs;
    mouse_move(&tether->mouse, (int)set[DX], 2);
    mouse_scroll(&tether->mouse, (int)set[SCROLL]);
    tether_await(tether, "irq_o", SIM_S);
    take_mark(show->take, "irq", tether_now(tether));
    tether_clocks(tether, 3);
    while (rig_get(tether->rig, "irq_o")) {
        const bus_read_t read = processor_read(tether);
        g_array_append_val(show->reads, read);
        if (show->reads->len == 1 && set[DELAY]) {
            mouse_move(&tether->mouse, SECOND_DX, 0);
            pass(show, set[DELAY] * SIM_MS);
        }
    }
    pass(show, 4 * SLICE);
}

static void measure(const show_t *show)
{
    take_t *take = show->take;
    const tether_t *tether = show->tether;
    const trace_t *trace = take->trace;
    unsigned resets = 0;
    for (guint i = 0; i < tether->heard->len; i++)
        resets += g_array_index(tether->heard, ps2_received_t, i).value == PS2_RESET;
    take_number(take, "commands", tether->heard->len);
    take_number(take, "resets", resets);
    take_number(take, "counts_per_mm", 1 << tether->mouse.resolution);
    take_number(take, "reads", show->reads->len);
    take_number(take, "x_read", g_array_index(show->reads, bus_read_t, 1).data);
    take_text(take, "last_read", "%02X",
              g_array_index(show->reads, bus_read_t, show->reads->len - 1).data);
    take_number(take, "failed_after_ms", (double)row_time_of(trace, "failed_i", 1, 1) / SIM_MS);
    const sim_time_t second = row_time_of(trace, "start_o", 1, 1);
    const size_t replies = trace_changes_until(trace_find(trace, "valid_i", NULL), second) / 2;
    take_number(take, "replies_to_reset", (double)replies);
    take_mark(take, "second", second);
    take_mark(take, "running", row_time_of(trace, "running_o", 1, 1));
    take_mark(take, "knock", row_time_of(trace, "step", 4, 1));
}

static bool run(take_t *take, problem_t **problem)
{
    const int64_t *set = take->knobs;
    g_autofree char *resolution = g_strdup_printf("resolution_g=%d", (int)set[RESOLUTION]);
    const char *const generics[] = {"clk_hz_g=1000000", resolution,
                                    set[SCALING] ? "scaled_g=true" : "scaled_g=false", NULL};
    g_autoptr(design_t) model = model_load(&controller_model, generics, NULL, problem);
    if (!model)
        return false;
    g_autoptr(tether_t) tether = tether_new(model, TETHER_MOUSE, TETHER_HZ, take->trace);
    const show_t show = {take, tether, rows_add(take->trace, signals, G_N_ELEMENTS(signals)),
                         g_array_new(FALSE, FALSE, sizeof(bus_read_t))};
    take->data = show.reads;
    take->free_data = (GDestroyNotify)g_array_unref;
    tether->mouse.self_test_time = set[SELF_TEST] * SIM_MS;
    tether->mouse.has_wheel = set[WHEEL];
    pass(&show, 0);
    cause_mishap(&show, set[MISHAP]);
    come_up(&show);
    read_packet(&show);
    measure(&show);

    take->strides[0] = (stride_t){"byte", SIM_MS, "bytes"};
    take->strides[1] = (stride_t){"command", 2 * SIM_MS, "command_o"};
    take->strides[2] = (stride_t){"clock", tether->period, NULL};
    take->status = g_strdup("clock of 1 MHz");
    return rig_finish(tether->rig, problem);
}

static void add_reads(const take_t *take, sim_time_t time, GArray *readings)
{
    static const char *const names[] = {"Flags", "X", "Y", "Wheel"};
    const GArray *reads = take->data;
    const bool is_asked = row_number(take->trace, "irq_o", time);
    readings_add(readings, "Interrupt", is_asked ? TONE_WARNING : TONE_PLAIN,
                 is_asked ? "● raised" : "○ none");
    for (guint i = 0; i < MIN(reads->len, G_N_ELEMENTS(names)); i++)
        if (g_array_index(reads, bus_read_t, i).time < time)
            readings_add(readings, names[i], TONE_GOOD, "%02X",
                         g_array_index(reads, bus_read_t, i).data);
}

static void add_readings(take_t *take, sim_time_t time, const char *argument, GArray *readings)
{
    const trace_t *trace = take->trace;
    if (g_str_equal(argument, "reads")) {
        add_reads(take, time, readings);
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
    .name = "controller", .knobs = knobs, .run = run, .readings = add_readings};
