#include "core/labs/common/byte_link.h"

#include "core/labs/common/short_filter.h"

enum { CLOCKS_TO_COME_TO_REST = 2, PARITY_BIT = 8, FILTER_LENGTH = 8 };

typedef struct {
    uint32_t signal;
    trace_row_t *row;
    value_t last;
} probe_t;

static bool has_keyboard(const tether_t *tether)
{
    return tether->device == &tether->keyboard.device;
}

static void add_rows(tether_t *tether)
{
    trace_t *trace = tether->trace;
    const design_t *design = rig_design(tether->rig);
    tether->clock_row = trace_add_signal(trace, &(signal_t){.name = "PS2_CLK", .width = 1}, NULL);
    tether->data_row = trace_add_signal(trace, &(signal_t){.name = "PS2_DAT", .width = 1}, NULL);
    tether->decoded = ps2_rows_add(trace);
    tether->decoded.is_keyboard = has_keyboard(tether);
    tether->fell_row = trace_add_signal(trace, &(signal_t){.name = "fell", .width = 1}, NULL);
    trace_record(trace, tether->fell_row, 0, (value_t){0});
    const uint32_t count =
        design->engine == ENGINE_MODEL ? design->signal_count : design->port_count;
    for (uint32_t i = 0; i < count; i++) {
        if (i == rig_port(tether->rig, "clk_i"))
            continue;
        const probe_t probe = {
            i, trace_add_signal(trace, &design->signals[i], NULL), {.unknown = UINT64_MAX}};
        g_array_append_val(tether->probes, probe);
    }
    trace_add_clock(trace, "clk_i", tether->period);
}

static void find_ports(tether_t *tether)
{
    design_t *design = rig_design(tether->rig);
    tether->ports.byte = design_find_port(design, "byte_i");
    tether->ports.valid = design_find_port(design, "valid_i");
    tether->ports.error = design_find_port(design, "error_i");
    tether->ports.done = design_find_port(design, "done_i");
    tether->ports.failed = design_find_port(design, "failed_i");
    tether->ports.start = design_find_port(design, "start_o");
    tether->ports.command = design_find_port(design, "command_o");
    tether->ports.hold = has_keyboard(tether) ? design_find_port(design, "hold_o") : -1;
    uint32_t watched = 0;
    for (uint32_t port = 0; port < design->port_count; port++) {
        if (design->signals[port].role == SIGNAL_IN)
            design_set(design, port, 0);
        else if (watched++ < WIRING_MAX_WATCHED)
            rig_watch(tether->rig, design->signals[port].name);
    }
}

tether_t *tether_new(design_t *design, tether_device_t device, uint32_t clk_hz, trace_t *trace)
{
    tether_t *tether = g_new0(tether_t, 1);
    tether->period = SIM_S / clk_hz / 2 * 2;
    tether->rig = rig_new(design, tether->period);
    tether->trace = trace;
    tether->heard = g_array_new(FALSE, FALSE, sizeof(ps2_received_t));
    tether->probes = g_array_new(FALSE, FALSE, sizeof(probe_t));
    tether->filter_length = FILTER_LENGTH;
    mouse_init(&tether->mouse);
    ps2_keyboard_init(&tether->keyboard);
    tether->device = device == TETHER_KEYBOARD ? &tether->keyboard.device : &tether->mouse.device;
    send_init(&tether->sender, clk_hz);
    receive_init(&tether->receiver, clk_hz);
    find_ports(tether);
    add_rows(tether);
    if (rig_start(tether->rig))
        rig_reset(tether->rig);
    return tether;
}

void tether_free(tether_t *tether)
{
    if (!tether)
        return;
    rig_free(tether->rig);
    g_array_unref(tether->heard);
    g_array_unref(tether->probes);
    g_free(tether);
}

/* Steps end on a falling edge, but all that is seen there changed at the rising one before. */
static sim_time_t last_edge(const tether_t *tether)
{
    const bool is_first = tether->clock_row->times->len == 0; /* so that each row starts at 0 */
    return is_first ? 0 : tether_now(tether) - tether->period / 2;
}

static void record(tether_t *tether)
{
    design_t *design = rig_design(tether->rig);
    for (guint i = 0; i < tether->probes->len; i++) {
        probe_t *probe = &g_array_index(tether->probes, probe_t, i);
        value_t value = {0};
        if (design->signals[probe->signal].role == SIGNAL_IN)
            value.level = design->inputs[probe->signal]; /* quicker than asking the engine */
        else
            value = design_get(design, probe->signal);
        if (!value_equal(value, probe->last))
            trace_record(tether->trace, probe->row, last_edge(tether), value);
        probe->last = value;
    }
    tether->trace->end = MAX(tether->trace->end, tether_now(tether));
}

static uint64_t get(tether_t *tether, int port)
{
    design_t *design = rig_design(tether->rig);
    if (port < 0)
        return 0;
    const value_t value = design_get(design, (uint32_t)port);
    if (value.unknown)
        rig_no_opinion(tether->rig, design->signals[port].name);
    return value.level;
}

static void set(tether_t *tether, int port, uint64_t level)
{
    design_t *design = rig_design(tether->rig);
    if (port >= 0 && design->inputs[port] != level)
        design_set(design, (uint32_t)port, level);
}

static void decode(tether_t *tether, bool clock, bool data)
{
    ps2_frame_t frame;
    ps2_message_t message;
    trace_record(tether->trace, tether->data_row, last_edge(tether), (value_t){.level = data});
    trace_record(tether->trace, tether->clock_row, last_edge(tether), (value_t){.level = clock});
    if (!ps2_decoder_feed(&tether->frames, last_edge(tether), clock, data, &frame))
        return;
    ps2_rows_show_frame(&tether->decoded, &frame);
    if (has_keyboard(tether) ? scan_reader_feed(&tether->key_reader, &frame, &message)
                             : ps2_reader_feed(&tether->mouse_reader, &frame, &message))
        ps2_rows_show_message(&tether->decoded, &message);
}

static void serve_device(tether_t *tether)
{
    const sim_time_t now = tether_now(tether);
    const bool holds = get(tether, tether->ports.hold) && !tether->ignores_hold;
    const bool pulls = holds || tether->sender.clk_pull;
    line_set_host(&tether->bus.clock, pulls ? DRIVE_LOW : DRIVE_NONE, now);
    line_set_host(&tether->bus.data, tether->sender.data_pull ? DRIVE_LOW : DRIVE_NONE, now);
    if (has_keyboard(tether))
        ps2_keyboard_update(&tether->keyboard, &tether->bus, now);
    else
        mouse_update(&tether->mouse, &tether->bus, now);
    if (tether->device->received_count > tether->heard->len)
        g_array_append_val(tether->heard, tether->device->received);
    decode(tether, line_level(&tether->bus.clock), line_level(&tether->bus.data));
}

static bool tick(tether_t *tether)
{
    const bool clock = line_level(&tether->bus.clock), data = line_level(&tether->bus.data);
    const bool busy = send_busy(&tether->sender), start = get(tether, tether->ports.start);
    const uint8_t command = start ? (uint8_t)get(tether, tether->ports.command) : 0;
    if (!rig_clocks(tether->rig, 1))
        return false;
    receive_tick(&tether->receiver, &(receive_in_t){false, busy, clock, data});
    filter_shorten(&tether->receiver.filter, tether->filter_length);
    send_tick(&tether->sender, &(send_in_t){false, start, command, clock, data});
    if (start && !busy && ++tether->commands == tether->spoiled_command)
        tether->sender.frame ^= 1 << PARITY_BIT;

    trace_record(tether->trace, tether->fell_row, last_edge(tether),
                 (value_t){.level = tether->receiver.filter.fell});
    set(tether, tether->ports.byte, tether->receiver.byte);
    set(tether, tether->ports.valid, tether->receiver.valid);
    set(tether, tether->ports.error, tether->receiver.bad);
    set(tether, tether->ports.done, tether->sender.done);
    set(tether, tether->ports.failed, tether->sender.failed);
    return true;
}

/* Nothing is left to happen in send and receive, but that their timers count. */
static bool is_at_rest(tether_t *tether)
{
    const send_t *sender = &tether->sender;
    const filter_t *filter = &sender->filter;
    const bool clock = line_level(&tether->bus.clock), data = line_level(&tether->bus.data);
    const bool is_still = filter->clk_sync[0] == clock && filter->clk_sync[1] == clock &&
                          filter->clk_history == (clock ? UINT8_MAX : 0) &&
                          filter->data_sync[0] == data && !filter->fell &&
                          !get(tether, tether->ports.start);
    tether->clocks_at_rest = is_still ? tether->clocks_at_rest + 1 : 0;
    return tether->clocks_at_rest > CLOCKS_TO_COME_TO_REST;
}

static sim_time_t nearer(const tether_t *tether, sim_time_t until, uint32_t timer, uint32_t mark)
{
    return mark < timer ? until : MIN(until, tether_now(tether) + (mark - timer) * tether->period);
}

/* When the device next acts, or a timer matters. */
static sim_time_t next_event(const tether_t *tether, sim_time_t until)
{
    const send_t *sender = &tether->sender;
    until = MIN(until, has_keyboard(tether) ? ps2_keyboard_next(&tether->keyboard)
                                            : mouse_next(&tether->mouse));
    const uint32_t marks[] = {sender->inhibit - 1, sender->request - 1, sender->give_up};
    for (size_t i = 0; send_busy(sender) && i < G_N_ELEMENTS(marks); i++)
        until = nearer(tether, until, sender->timer, marks[i]);
    if (tether->receiver.state != RECEIVE_IDLE)
        until = nearer(tether, until, tether->receiver.timer, tether->receiver.give_up);
    return until / tether->period * tether->period;
}

/* The part alone runs on, and stops on a falling edge. */
static bool coast(tether_t *tether, sim_time_t until)
{
    const sim_time_t period = tether->period, start = tether_now(tether);
    if (!rig_run(tether->rig, until, NULL))
        return false;
    while (tether_now(tether) % period != 0)
        if (!rig_run(tether->rig, (tether_now(tether) / period + 1) * period, NULL))
            return false;
    const uint32_t clocks = (uint32_t)((tether_now(tether) - start) / period);
    tether->sender.timer += send_busy(&tether->sender) ? clocks : 0;
    tether->receiver.timer += tether->receiver.state != RECEIVE_IDLE ? clocks : 0;
    return true;
}

static bool take_inputs(tether_t *tether)
{
    if (!rig_design(tether->rig)->inputs_changed)
        return rig_is_sound(tether->rig);
    tether->clocks_at_rest = 0;
    return rig_clocks(tether->rig, 0);
}

bool tether_step(tether_t *tether, sim_time_t until)
{
    if (!take_inputs(tether))
        return false;
    record(tether);
    serve_device(tether);
    const sim_time_t next = is_at_rest(tether) ? next_event(tether, until) : 0;
    if (!(next > tether_now(tether) ? coast(tether, next) : tick(tether)))
        return false;
    if (!take_inputs(tether))
        return false;
    if (tether_now(tether) >= until)
        record(tether);
    return true;
}

bool tether_wait(tether_t *tether, sim_time_t duration)
{
    for (const sim_time_t until = tether_now(tether) + duration; tether_now(tether) < until;)
        if (!tether_step(tether, until))
            return false;
    return true;
}

bool tether_clocks(tether_t *tether, unsigned count)
{
    return tether_wait(tether, count * tether->period);
}

bool tether_strobe(tether_t *tether, const char *port)
{
    rig_set(tether->rig, port, 1);
    const bool ran = tether_clocks(tether, 1);
    rig_set(tether->rig, port, 0);
    return ran && take_inputs(tether);
}

bool tether_await(tether_t *tether, const char *port, sim_time_t limit)
{
    const int number = (int)rig_port(tether->rig, port);
    const sim_time_t until = tether_now(tether) + limit;
    while (rig_is_sound(tether->rig) && !get(tether, number))
        if (tether_now(tether) >= until || !tether_step(tether, until))
            return false;
    return rig_is_sound(tether->rig);
}
