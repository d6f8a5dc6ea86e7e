#include "core/labs/common/ps2_chain.h"

#include "core/labs/common/short_filter.h"
#include "core/labs/common/state_names.h"
#include "core/sim/trace_rows.h"

enum { CURSOR_SIZE = 16, PARITY_BIT = 8, HELD_BY_HOST = 1, HELD_BY_MOUSE = 2 };

static const char *const holders[] = {"nobody", "host", "mouse", "both", NULL};

static bool clock_line(const cable_t *cable)
{
    return line_level(&cable->bus.clock) && cable->now >= cable->spike_end;
}

static unsigned holder(const line_t *line)
{
    return (line->host == DRIVE_LOW ? HELD_BY_HOST : 0) | (line->device_low ? HELD_BY_MOUSE : 0);
}

/* Each row: its name, its value, and what else describes it. */
#define CABLE_ROWS(ROW)                                                                    \
    ROW("PS2_CLK", clock_line(cable), .width = 1)                                          \
    ROW("PS2_DAT", line_level(&cable->bus.data), .width = 1)                               \
    ROW("clk_held_by", holder(&cable->bus.clock), .width = 2, .states = holders)           \
    ROW("dat_held_by", holder(&cable->bus.data), .width = 2, .states = holders)            \
    ROW("clk_sync(0)", cable->sender.filter.clk_sync[0], .width = 1)                       \
    ROW("clk_sync(1)", cable->sender.filter.clk_sync[1], .width = 1)                       \
    ROW("clk_history", cable->sender.filter.clk_history, .width = 8)                       \
    ROW("clk_level", cable->sender.filter.clk_level, .width = 1)                           \
    ROW("fell", cable->sender.filter.fell, .width = 1)                                     \
    ROW("send.state", cable->sender.state, .width = 3, .states = send_state_names)         \
    ROW("send.count", cable->sender.count, .width = 4)                                     \
    ROW("clk_pull", cable->bus.clock.host == DRIVE_LOW, .width = 1)                        \
    ROW("data_pull", cable->sender.data_pull, .width = 1)                                  \
    ROW("done", cable->sender.done, .width = 1)                                            \
    ROW("failed", cable->sender.failed, .width = 1)                                        \
    ROW("receive.state", cable->receiver.state, .width = 2, .states = receive_state_names) \
    ROW("byte", cable->receiver.byte, .width = 8)                                          \
    ROW("odd", cable->receiver.odd, .width = 1)                                            \
    ROW("valid", cable->receiver.valid, .width = 1)                                        \
    ROW("error", cable->receiver.bad, .width = 1)                                          \
    ROW("packet.state", cable->decoder.state, .width = 2, .states = packet_state_names)    \
    ROW("bytes_held", cable->bytes_held, .width = 2)                                       \
    ROW("flags", cable->decoder.flags, .width = 8)                                         \
    ROW("x_byte", cable->decoder.x_byte, .width = 8)                                       \
    ROW("y_byte", cable->y_byte, .width = 8)                                               \
    ROW("dx", cable->decoder.dx & 0x1FF, .width = 9, .is_signed = true)                    \
    ROW("dy", cable->decoder.dy & 0x1FF, .width = 9, .is_signed = true)                    \
    ROW("buttons", cable->decoder.buttons, .width = 3)                                     \
    ROW("packet.valid", cable->decoder.valid, .width = 1)                                  \
    ROW("ack", cable->decoder.ack, .width = 1)                                             \
    ROW("hello", cable->decoder.hello, .width = 1)                                         \
    ROW("cursor_x", cable->cursor.cursor_x, .width = 12)                                   \
    ROW("cursor_y", cable->cursor.cursor_y, .width = 12)

#define AS_SIGNAL(row_name, value, ...) {.name = (row_name), __VA_ARGS__},
#define AS_LEVEL(row_name, value, ...) (value),

static const signal_t signals[] = {CABLE_ROWS(AS_SIGNAL)};

/* Returns whether anything has changed. */
static bool record(cable_t *cable)
{
    const uint16_t levels[] = {CABLE_ROWS(AS_LEVEL)};
    const bool is_first = cable->levels->len == 0;
    if (!is_first && memcmp(levels, cable->levels->data, sizeof levels) == 0)
        return false;
    g_array_set_size(cable->levels, G_N_ELEMENTS(levels));
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++)
        if (is_first || levels[i] != g_array_index(cable->levels, uint16_t, i))
            trace_record(cable->decoded.trace, cable->rows->pdata[i], cable->now,
                         (value_t){.level = levels[i]});
    memcpy(cable->levels->data, levels, sizeof levels);
    return true;
}

static void cable_free(void *data)
{
    cable_t *cable = data;
    g_ptr_array_unref(cable->rows);
    g_array_unref(cable->levels);
    picture_free(cable->picture);
    g_free(cable);
}

cable_t *cable_new(take_t *take)
{
    cable_t *cable = g_new0(cable_t, 1);
    mouse_init(&cable->mouse);
    send_init(&cable->sender, CABLE_HZ);
    receive_init(&cable->receiver, CABLE_HZ);
    packet_init(&cable->decoder, CABLE_HZ);
    clamp_init(&cable->cursor, CABLE_WIDTH, CABLE_HEIGHT, CURSOR_SIZE);
    cable->faults.filter_length = 8;

    cable->rows = g_ptr_array_new();
    cable->levels = g_array_new(FALSE, FALSE, sizeof(uint16_t));
    trace_add_clock(take->trace, "clk", CABLE_PERIOD);
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        g_ptr_array_add(cable->rows, trace_add_signal(take->trace, &signals[i], NULL));
    cable->decoded = ps2_rows_add(take->trace);
    record(cable);
    cable->now = CABLE_PERIOD / 2; /* from here on, always a rising edge */

    take->strides[0] = (stride_t){"edge", 40 * SIM_US, "PS2_CLK"};
    take->strides[1] = (stride_t){"byte", SIM_MS, "bytes"};
    take->strides[2] = (stride_t){"clock", CABLE_PERIOD, NULL};
    take->data = cable;
    take->free_data = cable_free;
    return cable;
}

static void tick_decoder(cable_t *cable)
{
    packet_t *decoder = &cable->decoder;
    const cable_faults_t *faults = &cable->faults;
    const packet_in_t in = {.byte = cable->receiver.byte,
                            .valid = cable->receiver.valid,
                            .error = cable->receiver.bad && !faults->ignores_errors};
    const bool wanted_flags = decoder->state == PACKET_WANT_FLAGS;
    packet_tick(decoder, &in);
    if (in.valid && wanted_flags &&
        (decoder->ack ? faults->ignores_replies : faults->ignores_bit_3)) {
        decoder->ack = false;
        decoder->flags = in.byte;
        decoder->state = PACKET_WANT_X;
    }
    if (decoder->valid)
        cable->y_byte = in.byte;
    if (decoder->valid || !wanted_flags || decoder->state != PACKET_WANT_FLAGS)
        cable->bytes_held = decoder->valid ? 3 : decoder->state;
}

static void tick_models(cable_t *cable, bool clock, bool data)
{
    const packet_t *packet = &cable->decoder;
    clamp_tick(&cable->cursor, &(clamp_in_t){false, packet->valid, packet->dx, packet->dy});
    tick_decoder(cable);
    receive_tick(&cable->receiver, &(receive_in_t){false, send_busy(&cable->sender), clock, data});
    cable->command.ps2_clk = clock;
    cable->command.ps2_data = data;
    send_tick(&cable->sender, &cable->command);
    filter_shorten(&cable->sender.filter, cable->faults.filter_length);
}

static void serve_mouse(cable_t *cable)
{
    const bool clk_pull = cable->sender.clk_pull && !cable->faults.skips_inhibit;
    line_set_host(&cable->bus.clock, clk_pull ? DRIVE_LOW : DRIVE_NONE, cable->now);
    line_set_host(&cable->bus.data, cable->sender.data_pull ? DRIVE_LOW : DRIVE_NONE, cable->now);
    mouse_update(&cable->mouse, &cable->bus, cable->now);

    ps2_frame_t frame;
    ps2_message_t message;
    if (!ps2_decoder_feed(&cable->frames, cable->now, line_level(&cable->bus.clock),
                          line_level(&cable->bus.data), &frame))
        return;
    ps2_rows_show_frame(&cable->decoded, &frame);
    if (ps2_reader_feed(&cable->messages, &frame, &message))
        ps2_rows_show_message(&cable->decoded, &message);
}

static uint64_t nearer(uint64_t clocks, bool counts, uint32_t timer, uint32_t mark)
{
    return counts && mark >= timer ? MIN(clocks, mark - timer) : clocks;
}

/* While nothing changes, only the timers count: skip to just before one of them matters. */
static void coast(cable_t *cable, sim_time_t until)
{
    send_t *sender = &cable->sender;
    const bool sends = send_busy(sender), receives = cable->receiver.state != RECEIVE_IDLE;
    const bool gathers = cable->decoder.state != PACKET_WANT_FLAGS;
    until = MIN(until, mouse_next(&cable->mouse));
    uint64_t clocks = (uint64_t)MAX((until - cable->now) / CABLE_PERIOD - 1, 0);
    clocks = nearer(clocks, sends, sender->timer, sender->inhibit - 1);
    clocks = nearer(clocks, sends, sender->timer, sender->request - 1);
    clocks = nearer(clocks, sends, sender->timer, sender->give_up);
    clocks = nearer(clocks, receives, cable->receiver.timer, cable->receiver.give_up);
    clocks = nearer(clocks, gathers, cable->decoder.timer, cable->decoder.give_up);
    sender->timer += sends ? clocks : 0;
    cable->receiver.timer += receives ? clocks : 0;
    cable->decoder.timer += gathers ? clocks : 0;
    cable->now += (sim_time_t)clocks * CABLE_PERIOD;
}

void cable_run(cable_t *cable, sim_time_t duration)
{
    enum { CLOCKS_TO_COME_TO_REST = 4 };
    const sim_time_t until = cable->now + duration;
    serve_mouse(cable);
    record(cable);
    for (unsigned still = 0; cable->now < until;) {
        if (still >= CLOCKS_TO_COME_TO_REST && cable->now > cable->spike_end)
            coast(cable, until);
        const bool clock = clock_line(cable), data = line_level(&cable->bus.data);
        cable->now += CABLE_PERIOD;
        tick_models(cable, clock, data);
        serve_mouse(cable);
        still = record(cable) ? 0 : still + 1;
    }
    cable->decoded.trace->end = MAX(cable->decoded.trace->end, cable->now);
}

void cable_send(cable_t *cable, uint8_t byte)
{
    cable->command = (send_in_t){.start = true, .byte = byte};
    cable_run(cable, CABLE_PERIOD);
    cable->command.start = false;
    cable->sender.frame ^= cable->faults.even_parity << PARITY_BIT;
}

void cable_settle(cable_t *cable, sim_time_t limit)
{
    const sim_time_t until = cable->now + limit;
    do
        cable_run(cable, 100 * SIM_US);
    while (cable->now < until && (send_busy(&cable->sender) || !mouse_is_quiet(&cable->mouse)));
}

sim_time_t cable_time_of(const take_t *take, const char *row, uint64_t value, unsigned count)
{
    return row_time_of(take->trace, row, value, count);
}

size_t cable_count(const take_t *take, const char *strobe)
{
    return trace_changes_until(trace_find(take->trace, strobe, NULL), take->trace->end) / 2;
}

int64_t cable_value(const take_t *take, const char *row, sim_time_t time)
{
    return row_number(take->trace, row, time);
}

const picture_t *cable_picture(take_t *take, sim_time_t time)
{
    cable_t *cable = take->data;
    clamp_t cursor = cable->cursor;
    cursor.cursor_x = (uint16_t)cable_value(take, "cursor_x", time);
    cursor.cursor_y = (uint16_t)cable_value(take, "cursor_y", time);
    const uint8_t buttons = (uint8_t)cable_value(take, "buttons", time);
    if (!cable->picture)
        cable->picture = picture_new(CABLE_WIDTH, CABLE_HEIGHT);
    for (int y = 0; y < CABLE_HEIGHT; y++)
        for (int x = 0; x < CABLE_WIDTH; x++)
            cable->picture->pixels[y * CABLE_WIDTH + x] =
                clamp_colour(&cursor, x, y, true, buttons);
    return cable->picture;
}

void cable_add_line_readings(const take_t *take, sim_time_t time, GArray *readings)
{
    static const char *const states[] = {"1, by the pull-up", "0, held by the host",
                                         "0, held by the mouse", "0, held by both"};
    readings_add(readings, "Clock", TONE_PLAIN, "%s",
                 states[cable_value(take, "clk_held_by", time)]);
    readings_add(readings, "Data", TONE_PLAIN, "%s",
                 states[cable_value(take, "dat_held_by", time)]);
}
