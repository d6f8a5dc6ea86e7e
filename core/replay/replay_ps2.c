#include "core/replay/replay_ps2.h"

static pin_t part_pin(const design_t *design, const char *name)
{
    const int port = design_find_port(design, name);
    return (pin_t){.connected = port >= 0, .port = (uint32_t)MAX(port, 0)};
}

static ps2_rows_t add_decoder_rows(trace_t *trace)
{
    ps2_rows_t rows = {.trace = trace};
    rows.bits = trace_add_spans(trace, "ps2.bits");
    rows.bytes = trace_add_spans(trace, "ps2.bytes");
    rows.meaning = trace_add_spans(trace, "ps2.meaning");
    return rows;
}

static bool line_level_on_tape(const socket_t *socket, pin_t pin)
{
    const value_t port = socket->ports[pin.port];
    return ((port.level & ~port.released) | (socket->inputs[pin.port] & port.released)) >> pin.bit &
           1;
}

static void record_lines(socket_t *socket, sim_time_t time)
{
    trace_record(socket->rows.trace, socket->clock_row, time,
                 (value_t){.level = line_level_on_tape(socket, socket->clock)});
    trace_record(socket->rows.trace, socket->data_row, time,
                 (value_t){.level = line_level_on_tape(socket, socket->data)});
}

static void take_entry(const tape_entry_t *entry, void *context)
{
    socket_t *socket = context;
    if (entry->kind == TAPE_WATCHED)
        socket->ports[entry->port] = (value_t){entry->level, entry->released, 0};
    else
        socket->inputs[entry->port] = entry->level;
    if (entry->port == socket->clock.port || entry->port == socket->data.port)
        record_lines(socket, entry->time);
}

static void take_frame(const ps2_frame_t *frame, void *context)
{
    socket_t *socket = context;
    ps2_rows_show_frame(&socket->rows, frame);
    ps2_message_t message;
    const bool has_keyboard = socket->bench && socket->bench->state.has_keyboard;
    if (has_keyboard ? !scan_reader_feed(&socket->key_reader, frame, &message)
                     : !ps2_reader_feed(&socket->reader, frame, &message))
        return;
    ps2_rows_show_message(&socket->rows, &message);
    if (message.kind == PS2_PACKET && !has_keyboard)
        g_array_append_val(socket->packets, message);
}

void socket_read_on(socket_t *socket)
{
    const sim_time_t end = player_end(socket->player);
    player_visit(socket->player, socket->read_until, take_entry, socket);
    ps2_decoder_follow(&socket->decoder, (ps2_lines_t){socket->clock_row, socket->data_row},
                       socket->read_until, end, take_frame, socket);
    socket->read_until = end;
    socket->rows.trace->end = end; /* a frame is given an end that may be still to come */
}

static void read_start(socket_t *socket)
{
    design_t *design = player_design(socket->player);
    player_seek(socket->player, socket->read_until = player_start(socket->player));
    socket->ports = g_new(value_t, design->port_count);
    socket->inputs = g_new(uint64_t, design->port_count);
    for (uint32_t port = 0; port < design->port_count; port++) {
        socket->inputs[port] = design->inputs[port];
        socket->ports[port] = design_get(design, port);
        if (design->signals[port].role == SIGNAL_IN)
            socket->ports[port].released = UINT64_MAX;
    }
    record_lines(socket, socket->read_until);
}

socket_t *socket_new(player_t *player, bench_t *bench, trace_t *trace)
{
    const design_t *design = player_design(player);
    const pin_t clock = bench ? bench->ps2_clock : part_pin(design, "ps2_clk_i");
    const pin_t data = bench ? bench->ps2_data : part_pin(design, "ps2_data_i");
    if (!clock.connected || !data.connected)
        return NULL;
    socket_t *socket = g_new(socket_t, 1);
    *socket = (socket_t){.clock = clock,
                         .data = data,
                         .clock_pull = part_pin(design, "clk_pull_o"),
                         .data_pull = part_pin(design, "data_pull_o"),
                         .packets = g_array_new(FALSE, FALSE, sizeof(ps2_message_t)),
                         .player = player,
                         .bench = bench};
    socket->clock_row = trace_add_signal(trace, &(signal_t){.name = "ps2.clock", .width = 1}, NULL);
    socket->data_row = trace_add_signal(trace, &(signal_t){.name = "ps2.data", .width = 1}, NULL);
    socket->rows = add_decoder_rows(trace);
    mouse_init(&socket->part_mouse);
    socket->part_mouse.reporting = true; /* a part cannot ask for that by itself */
    read_start(socket);
    socket_read_on(socket);
    return socket;
}

void socket_free(socket_t *socket)
{
    if (!socket)
        return;
    g_array_unref(socket->packets);
    g_free(socket->ports);
    g_free(socket->inputs);
    g_free(socket);
}

mouse_t *socket_mouse(socket_t *socket)
{
    if (!socket->bench)
        return &socket->part_mouse;
    return socket->bench->state.has_keyboard ? NULL : &socket->bench->state.mouse;
}

static void take_pull(design_t *design, pin_t pull, line_t *line)
{
    const bool is_pulled = pull.connected && design_get(design, pull.port).level & 1;
    line_set_host(line, is_pulled ? DRIVE_LOW : DRIVE_NONE, design->now);
}

void socket_run_part(socket_t *socket, sim_time_t until)
{
    design_t *design = player_design(socket->player);
    ps2_bus_t *bus = &socket->part_bus;
    while (design->now < until) {
        take_pull(design, socket->clock_pull, &bus->clock);
        take_pull(design, socket->data_pull, &bus->data);
        mouse_update(&socket->part_mouse, bus, design->now);
        design_set(design, socket->clock.port, line_level(&bus->clock));
        design_set(design, socket->data.port, line_level(&bus->data));
        design_run(design, MIN(until, mouse_next(&socket->part_mouse)), NULL, NULL);
    }
}
