#include "core/labs/common/byte_link.h"

#include "core/labs/common/ps2_models.h"

enum { CLOCKS_TO_COME_TO_REST = 2 };

typedef struct {
    uint32_t from, to;
} wire_t;

static trace_row_t *add_bit_row(trace_t *trace, const char *name)
{
    return trace_add_signal(trace, &(signal_t){.name = name, .width = 1}, NULL);
}

static void add_rows(byte_link_t *link)
{
    trace_t *trace = link->trace;
    design_t *part = rig_design(link->rig), *host = rig_design(link->host);
    link->clock_row = add_bit_row(trace, "PS2_CLK");
    link->data_row = add_bit_row(trace, "PS2_DAT");
    link->decoded = ps2_rows_add(trace);
    link->decoded.is_keyboard = link->ps2.has_keyboard;
    link->host_recorder = recorder_new(host, trace);
    recorder_add_rows(link->host_recorder, host->port_count, host->signal_count);
    recorder_sample(link->host_recorder, 0);
    link->recorder = recorder_new(part, trace);
    recorder_add_rows(link->recorder, 0,
                      part->engine == ENGINE_MODEL ? part->signal_count : part->port_count);
    trace_add_clock(trace, "clk_i", link->period);
}

static void find_ports(byte_link_t *link)
{
    static const char *const wires[][2] = {{"byte_o", "byte_i"},
                                           {"valid_o", "valid_i"},
                                           {"error_o", "error_i"},
                                           {"done_o", "done_i"},
                                           {"failed_o", "failed_i"}};
    design_t *design = rig_design(link->rig);
    for (size_t i = 0; i < G_N_ELEMENTS(wires); i++) {
        const int input = design_find_port(design, wires[i][1]);
        const wire_t wire = {rig_port(link->host, wires[i][0]), (uint32_t)input};
        if (input >= 0)
            g_array_append_val(link->wires, wire);
    }
    link->start_port = design_find_port(design, "start_o");
    link->command_port = design_find_port(design, "command_o");
    link->hold_port = link->ps2.has_keyboard ? design_find_port(design, "hold_o") : -1;
    uint32_t watched = 0;
    for (uint32_t port = 0; port < design->port_count; port++) {
        if (design->signals[port].role == SIGNAL_IN)
            design_set(design, port, 0);
        else if (watched++ < WIRING_MAX_WATCHED)
            rig_watch(link->rig, design->signals[port].name);
    }
}

byte_link_t *byte_link_new(design_t *design, byte_link_device_t device, uint32_t clk_hz,
                           trace_t *trace)
{
    byte_link_t *link = g_new0(byte_link_t, 1);
    link->period = SIM_S / clk_hz / 2 * 2;
    link->rig = rig_new(design, link->period);
    link->trace = trace;
    link->heard = ARRAY_NEW(ps2_received_t);
    link->wires = ARRAY_NEW(wire_t);
    link->filter_length = FILTER_LENGTH;
    ps2_port_init(&link->ps2);
    link->ps2.has_keyboard = device == BYTE_LINK_KEYBOARD;
    link->device = ps2_port_device(&link->ps2);
    g_autofree char *rate = g_strdup_printf("clk_hz_g=%u", clk_hz);
    link->host = rig_new_model(&ps2_host_model, (const char *[]){rate, NULL}, link->period);
    find_ports(link);
    add_rows(link);
    if (rig_start(link->rig))
        rig_reset(link->rig);
    return link;
}

void byte_link_free(byte_link_t *link)
{
    if (!link)
        return;
    rig_free(link->rig);
    g_array_unref(link->heard);
    g_array_unref(link->wires);
    recorder_free(link->recorder);
    recorder_free(link->host_recorder);
    rig_free(link->host);
    g_free(link);
}

/* Steps end on a falling edge, but all that is seen there changed at the rising one before. */
static sim_time_t last_edge(const byte_link_t *link)
{
    const bool is_first = link->clock_row->times->len == 0; /* so that each row starts at 0 */
    return is_first ? 0 : byte_link_now(link) - link->period / 2;
}

static void record(byte_link_t *link)
{
    recorder_sample(link->recorder, last_edge(link));
    link->trace->end = MAX(link->trace->end, byte_link_now(link));
}

static uint64_t get(byte_link_t *link, int port)
{
    design_t *design = rig_design(link->rig);
    if (port < 0)
        return 0;
    const value_t value = design_get(design, (uint32_t)port);
    if (value.unknown)
        rig_no_opinion(link->rig, design->signals[port].name);
    return value.level;
}

static void serve_device(byte_link_t *link)
{
    const bool holds = get(link, link->hold_port) && !link->ignores_hold;
    const drive_t clock_drive = drive_of_pull(holds || rig_get(link->host, "clk_pull_o"));
    const drive_t data_drive = drive_of_pull(rig_get(link->host, "data_pull_o"));
    if (ps2_port_update(&link->ps2, clock_drive, data_drive, byte_link_now(link)))
        g_array_append_val(link->heard, link->device->received);

    const bool clock = line_level(&link->ps2.bus.clock), data = line_level(&link->ps2.bus.data);
    trace_record(link->trace, link->data_row, last_edge(link), (value_t){.level = data});
    trace_record(link->trace, link->clock_row, last_edge(link), (value_t){.level = clock});
    ps2_port_decode(&link->ps2, last_edge(link), &link->decoded);
    rig_set(link->host, "ps2_clk_i", clock);
    rig_set(link->host, "ps2_data_i", data);
    rig_set(link->host, "filter_length_i", link->filter_length);
    rig_set(link->host, "start_i", get(link, link->start_port));
}

static bool tick(byte_link_t *link)
{
    if (get(link, link->start_port)) {
        link->commands += !rig_get(link->host, "busy_o");
        rig_set(link->host, "command_i", get(link, link->command_port));
        rig_set(link->host, "spoil_i", link->commands == link->spoiled_command);
    }
    if (!rig_clocks(link->rig, 1))
        return false;
    rig_clocks(link->host, 1);
    recorder_sample(link->host_recorder, last_edge(link));
    for (guint i = 0; i < link->wires->len; i++) {
        const wire_t wire = g_array_index(link->wires, wire_t, i);
        design_set(rig_design(link->rig), wire.to,
                   design_get(rig_design(link->host), wire.from).level);
    }
    return true;
}

/* Until when nothing will happen but in the part; 0 if the host is not at rest. */
static sim_time_t quiet_until(byte_link_t *link, sim_time_t until)
{
    const uint32_t idle =
        get(link, link->start_port) ? 0 : model_idle_clocks(rig_design(link->host));
    link->clocks_at_rest = idle ? link->clocks_at_rest + 1 : 0;
    if (link->clocks_at_rest <= CLOCKS_TO_COME_TO_REST)
        return 0;
    until = MIN(until, ps2_port_next(&link->ps2));
    return MIN(until / link->period, byte_link_now(link) / link->period + idle) * link->period;
}

/* The part alone runs on, and stops on a falling edge. */
static bool coast(byte_link_t *link, sim_time_t until)
{
    const sim_time_t period = link->period, start = byte_link_now(link);
    if (!rig_run(link->rig, until, NULL))
        return false;
    while (byte_link_now(link) % period != 0)
        if (!rig_run(link->rig, (byte_link_now(link) / period + 1) * period, NULL))
            return false;
    return rig_clocks(link->host, (uint64_t)((byte_link_now(link) - start) / period));
}

static bool take_inputs(byte_link_t *link)
{
    if (!rig_design(link->rig)->inputs_changed)
        return rig_is_sound(link->rig);
    link->clocks_at_rest = 0;
    return rig_clocks(link->rig, 0);
}

bool byte_link_step(byte_link_t *link, sim_time_t until)
{
    if (!take_inputs(link))
        return false;
    record(link);
    serve_device(link);
    const sim_time_t next = quiet_until(link, until);
    const bool ran = next > byte_link_now(link) ? coast(link, next) : tick(link);
    if (!ran || !take_inputs(link))
        return false;
    if (byte_link_now(link) >= until)
        record(link);
    return true;
}

bool byte_link_wait(byte_link_t *link, sim_time_t duration)
{
    for (const sim_time_t until = byte_link_now(link) + duration; byte_link_now(link) < until;)
        if (!byte_link_step(link, until))
            return false;
    return true;
}

bool byte_link_clocks(byte_link_t *link, unsigned count)
{
    return byte_link_wait(link, count * link->period);
}

bool byte_link_strobe(byte_link_t *link, const char *port)
{
    rig_set(link->rig, port, 1);
    const bool ran = byte_link_clocks(link, 1);
    rig_set(link->rig, port, 0);
    return ran && take_inputs(link);
}

bool byte_link_await(byte_link_t *link, const char *port, sim_time_t limit)
{
    const int number = (int)rig_port(link->rig, port);
    const sim_time_t until = byte_link_now(link) + limit;
    while (rig_is_sound(link->rig) && !get(link, number))
        if (byte_link_now(link) >= until || !byte_link_step(link, until))
            return false;
    return rig_is_sound(link->rig);
}
