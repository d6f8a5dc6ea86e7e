#include "core/labs/common/byte_link.h"

#include "core/labs/common/short_filter.h"

enum { CLOCKS_TO_COME_TO_REST = 2, PARITY_BIT = 8, FILTER_LENGTH = 8 };

typedef struct {
    uint32_t signal;
    trace_row_t *row;
    value_t last;
} probe_t;

static bool has_keyboard(const byte_link_t *link)
{
    return link->device == &link->keyboard.device;
}

static void add_rows(byte_link_t *link)
{
    trace_t *trace = link->trace;
    const design_t *design = rig_design(link->rig);
    link->clock_row = trace_add_signal(trace, &(signal_t){.name = "PS2_CLK", .width = 1}, NULL);
    link->data_row = trace_add_signal(trace, &(signal_t){.name = "PS2_DAT", .width = 1}, NULL);
    link->decoded = ps2_rows_add(trace);
    link->decoded.is_keyboard = has_keyboard(link);
    link->fell_row = trace_add_signal(trace, &(signal_t){.name = "fell", .width = 1}, NULL);
    trace_record(trace, link->fell_row, 0, (value_t){0});
    const uint32_t count =
        design->engine == ENGINE_MODEL ? design->signal_count : design->port_count;
    for (uint32_t i = 0; i < count; i++) {
        if (i == rig_port(link->rig, "clk_i"))
            continue;
        const probe_t probe = {
            i, trace_add_signal(trace, &design->signals[i], NULL), {.unknown = UINT64_MAX}};
        g_array_append_val(link->probes, probe);
    }
    trace_add_clock(trace, "clk_i", link->period);
}

static void find_ports(byte_link_t *link)
{
    design_t *design = rig_design(link->rig);
    link->ports.byte = design_find_port(design, "byte_i");
    link->ports.valid = design_find_port(design, "valid_i");
    link->ports.error = design_find_port(design, "error_i");
    link->ports.done = design_find_port(design, "done_i");
    link->ports.failed = design_find_port(design, "failed_i");
    link->ports.start = design_find_port(design, "start_o");
    link->ports.command = design_find_port(design, "command_o");
    link->ports.hold = has_keyboard(link) ? design_find_port(design, "hold_o") : -1;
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
    link->heard = g_array_new(FALSE, FALSE, sizeof(ps2_received_t));
    link->probes = g_array_new(FALSE, FALSE, sizeof(probe_t));
    link->filter_length = FILTER_LENGTH;
    mouse_init(&link->mouse);
    ps2_keyboard_init(&link->keyboard);
    link->device = device == BYTE_LINK_KEYBOARD ? &link->keyboard.device : &link->mouse.device;
    send_init(&link->sender, clk_hz);
    receive_init(&link->receiver, clk_hz);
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
    g_array_unref(link->probes);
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
    design_t *design = rig_design(link->rig);
    for (guint i = 0; i < link->probes->len; i++) {
        probe_t *probe = &g_array_index(link->probes, probe_t, i);
        value_t value = {0};
        if (design->signals[probe->signal].role == SIGNAL_IN)
            value.level = design->inputs[probe->signal]; /* quicker than asking the engine */
        else
            value = design_get(design, probe->signal);
        if (!value_equal(value, probe->last))
            trace_record(link->trace, probe->row, last_edge(link), value);
        probe->last = value;
    }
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

static void set(byte_link_t *link, int port, uint64_t level)
{
    design_t *design = rig_design(link->rig);
    if (port >= 0 && design->inputs[port] != level)
        design_set(design, (uint32_t)port, level);
}

static void decode(byte_link_t *link, bool clock, bool data)
{
    ps2_frame_t frame;
    ps2_message_t message;
    trace_record(link->trace, link->data_row, last_edge(link), (value_t){.level = data});
    trace_record(link->trace, link->clock_row, last_edge(link), (value_t){.level = clock});
    if (!ps2_decoder_feed(&link->frames, last_edge(link), clock, data, &frame))
        return;
    ps2_rows_show_frame(&link->decoded, &frame);
    if (has_keyboard(link) ? scan_reader_feed(&link->key_reader, &frame, &message)
                           : ps2_reader_feed(&link->mouse_reader, &frame, &message))
        ps2_rows_show_message(&link->decoded, &message);
}

static void serve_device(byte_link_t *link)
{
    const sim_time_t now = byte_link_now(link);
    const bool holds = get(link, link->ports.hold) && !link->ignores_hold;
    const bool pulls = holds || link->sender.clk_pull;
    line_set_host(&link->bus.clock, pulls ? DRIVE_LOW : DRIVE_NONE, now);
    line_set_host(&link->bus.data, link->sender.data_pull ? DRIVE_LOW : DRIVE_NONE, now);
    if (has_keyboard(link))
        ps2_keyboard_update(&link->keyboard, &link->bus, now);
    else
        mouse_update(&link->mouse, &link->bus, now);
    if (link->device->received_count > link->heard->len)
        g_array_append_val(link->heard, link->device->received);
    decode(link, line_level(&link->bus.clock), line_level(&link->bus.data));
}

static bool tick(byte_link_t *link)
{
    const bool clock = line_level(&link->bus.clock), data = line_level(&link->bus.data);
    const bool busy = send_busy(&link->sender), start = get(link, link->ports.start);
    const uint8_t command = start ? (uint8_t)get(link, link->ports.command) : 0;
    if (!rig_clocks(link->rig, 1))
        return false;
    receive_tick(&link->receiver, &(receive_in_t){false, busy, clock, data});
    filter_shorten(&link->receiver.filter, link->filter_length);
    send_tick(&link->sender, &(send_in_t){false, start, command, clock, data});
    if (start && !busy && ++link->commands == link->spoiled_command)
        link->sender.frame ^= 1 << PARITY_BIT;

    trace_record(link->trace, link->fell_row, last_edge(link),
                 (value_t){.level = link->receiver.filter.fell});
    set(link, link->ports.byte, link->receiver.byte);
    set(link, link->ports.valid, link->receiver.valid);
    set(link, link->ports.error, link->receiver.bad);
    set(link, link->ports.done, link->sender.done);
    set(link, link->ports.failed, link->sender.failed);
    return true;
}

/* Nothing is left to happen in send and receive, but that their timers count. */
static bool is_at_rest(byte_link_t *link)
{
    const send_t *sender = &link->sender;
    const filter_t *filter = &sender->filter;
    const bool clock = line_level(&link->bus.clock), data = line_level(&link->bus.data);
    const bool is_still = filter->clk_sync[0] == clock && filter->clk_sync[1] == clock &&
                          filter->clk_history == (clock ? UINT8_MAX : 0) &&
                          filter->data_sync[0] == data && !filter->fell &&
                          !get(link, link->ports.start);
    link->clocks_at_rest = is_still ? link->clocks_at_rest + 1 : 0;
    return link->clocks_at_rest > CLOCKS_TO_COME_TO_REST;
}

static sim_time_t nearer(const byte_link_t *link, sim_time_t until, uint32_t timer, uint32_t mark)
{
    return mark < timer ? until : MIN(until, byte_link_now(link) + (mark - timer) * link->period);
}

/* When the device next acts, or a timer matters. */
static sim_time_t next_event(const byte_link_t *link, sim_time_t until)
{
    const send_t *sender = &link->sender;
    until = MIN(until,
                has_keyboard(link) ? ps2_keyboard_next(&link->keyboard) : mouse_next(&link->mouse));
    const uint32_t marks[] = {sender->inhibit - 1, sender->request - 1, sender->give_up};
    for (size_t i = 0; send_busy(sender) && i < G_N_ELEMENTS(marks); i++)
        until = nearer(link, until, sender->timer, marks[i]);
    if (link->receiver.state != RECEIVE_IDLE)
        until = nearer(link, until, link->receiver.timer, link->receiver.give_up);
    return until / link->period * link->period;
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
    const uint32_t clocks = (uint32_t)((byte_link_now(link) - start) / period);
    link->sender.timer += send_busy(&link->sender) ? clocks : 0;
    link->receiver.timer += link->receiver.state != RECEIVE_IDLE ? clocks : 0;
    return true;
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
    const sim_time_t next = is_at_rest(link) ? next_event(link, until) : 0;
    if (!(next > byte_link_now(link) ? coast(link, next) : tick(link)))
        return false;
    if (!take_inputs(link))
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
