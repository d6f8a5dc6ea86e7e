#include "core/labs/common/ps2_chain.h"

#include "core/labs/common/short_filter.h"
#include "core/labs/common/state_names.h"
#include "core/sim/trace_rows.h"

enum { CURSOR_SIZE = 16, PARITY_BIT = 8, HELD_BY_HOST = 1, HELD_BY_MOUSE = 2 };

static const char *const holders[] = {"nobody", "host", "mouse", "both", NULL};

static bool clock_line(const ps2_chain_t *chain)
{
    return line_level(&chain->bus.clock) && chain->now >= chain->spike_end;
}

static unsigned holder(const line_t *line)
{
    return (line->host == DRIVE_LOW ? HELD_BY_HOST : 0) | (line->device_low ? HELD_BY_MOUSE : 0);
}

/* Each row: its name, its value, and what else describes it. */
#define PS2_CHAIN_ROWS(ROW)                                                                \
    ROW("PS2_CLK", clock_line(chain), .width = 1)                                          \
    ROW("PS2_DAT", line_level(&chain->bus.data), .width = 1)                               \
    ROW("clk_held_by", holder(&chain->bus.clock), .width = 2, .states = holders)           \
    ROW("dat_held_by", holder(&chain->bus.data), .width = 2, .states = holders)            \
    ROW("clk_sync(0)", chain->sender.filter.clk_sync[0], .width = 1)                       \
    ROW("clk_sync(1)", chain->sender.filter.clk_sync[1], .width = 1)                       \
    ROW("clk_history", chain->sender.filter.clk_history, .width = 8)                       \
    ROW("clk_level", chain->sender.filter.clk_level, .width = 1)                           \
    ROW("fell", chain->sender.filter.fell, .width = 1)                                     \
    ROW("send.state", chain->sender.state, .width = 3, .states = send_state_names)         \
    ROW("send.count", chain->sender.count, .width = 4)                                     \
    ROW("clk_pull", chain->bus.clock.host == DRIVE_LOW, .width = 1)                        \
    ROW("data_pull", chain->sender.data_pull, .width = 1)                                  \
    ROW("done", chain->sender.done, .width = 1)                                            \
    ROW("failed", chain->sender.failed, .width = 1)                                        \
    ROW("receive.state", chain->receiver.state, .width = 2, .states = receive_state_names) \
    ROW("byte", chain->receiver.byte, .width = 8)                                          \
    ROW("odd", chain->receiver.odd, .width = 1)                                            \
    ROW("valid", chain->receiver.valid, .width = 1)                                        \
    ROW("error", chain->receiver.bad, .width = 1)                                          \
    ROW("packet.state", chain->decoder.state, .width = 2, .states = packet_state_names)    \
    ROW("bytes_held", chain->bytes_held, .width = 2)                                       \
    ROW("flags", chain->decoder.flags, .width = 8)                                         \
    ROW("x_byte", chain->decoder.x_byte, .width = 8)                                       \
    ROW("y_byte", chain->y_byte, .width = 8)                                               \
    ROW("dx", chain->decoder.dx & 0x1FF, .width = 9, .is_signed = true)                    \
    ROW("dy", chain->decoder.dy & 0x1FF, .width = 9, .is_signed = true)                    \
    ROW("buttons", chain->decoder.buttons, .width = 3)                                     \
    ROW("packet.valid", chain->decoder.valid, .width = 1)                                  \
    ROW("ack", chain->decoder.ack, .width = 1)                                             \
    ROW("hello", chain->decoder.hello, .width = 1)                                         \
    ROW("cursor_x", chain->cursor.cursor_x, .width = 12)                                   \
    ROW("cursor_y", chain->cursor.cursor_y, .width = 12)

#define AS_SIGNAL(row_name, value, ...) {.name = (row_name), __VA_ARGS__},
#define AS_LEVEL(row_name, value, ...) (value),

static const signal_t signals[] = {PS2_CHAIN_ROWS(AS_SIGNAL)};

/* Returns whether anything has changed. */
static bool record(ps2_chain_t *chain)
{
    const uint16_t levels[] = {PS2_CHAIN_ROWS(AS_LEVEL)};
    const bool is_first = chain->levels->len == 0;
    if (!is_first && memcmp(levels, chain->levels->data, sizeof levels) == 0)
        return false;
    g_array_set_size(chain->levels, G_N_ELEMENTS(levels));
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++)
        if (is_first || levels[i] != g_array_index(chain->levels, uint16_t, i))
            trace_record(chain->decoded.trace, chain->rows->pdata[i], chain->now,
                         (value_t){.level = levels[i]});
    memcpy(chain->levels->data, levels, sizeof levels);
    return true;
}

static void ps2_chain_free(void *data)
{
    ps2_chain_t *chain = data;
    g_ptr_array_unref(chain->rows);
    g_array_unref(chain->levels);
    picture_free(chain->picture);
    g_free(chain);
}

ps2_chain_t *ps2_chain_new(scene_run_t *run)
{
    ps2_chain_t *chain = g_new0(ps2_chain_t, 1);
    mouse_init(&chain->mouse);
    send_init(&chain->sender, PS2_CHAIN_HZ);
    receive_init(&chain->receiver, PS2_CHAIN_HZ);
    packet_init(&chain->decoder, PS2_CHAIN_HZ);
    clamp_init(&chain->cursor, PS2_CHAIN_WIDTH, PS2_CHAIN_HEIGHT, CURSOR_SIZE);
    chain->faults.filter_length = 8;

    chain->rows = g_ptr_array_new();
    chain->levels = g_array_new(FALSE, FALSE, sizeof(uint16_t));
    trace_add_clock(run->trace, "clk", PS2_CHAIN_PERIOD);
    for (size_t i = 0; i < G_N_ELEMENTS(signals); i++)
        g_ptr_array_add(chain->rows, trace_add_signal(run->trace, &signals[i], NULL));
    chain->decoded = ps2_rows_add(run->trace);
    record(chain);
    chain->now = PS2_CHAIN_PERIOD / 2; /* from here on, always a rising edge */

    run->strides[0] = (stride_t){"edge", 40 * SIM_US, "PS2_CLK"};
    run->strides[1] = (stride_t){"byte", SIM_MS, "bytes"};
    run->strides[2] = (stride_t){"clock", PS2_CHAIN_PERIOD, NULL};
    run->data = chain;
    run->free_data = ps2_chain_free;
    return chain;
}

static void tick_decoder(ps2_chain_t *chain)
{
    packet_t *decoder = &chain->decoder;
    const ps2_chain_faults_t *faults = &chain->faults;
    const packet_in_t in = {.byte = chain->receiver.byte,
                            .valid = chain->receiver.valid,
                            .error = chain->receiver.bad && !faults->ignores_errors};
    const bool wanted_flags = decoder->state == PACKET_WANT_FLAGS;
    packet_tick(decoder, &in);
    if (in.valid && wanted_flags &&
        (decoder->ack ? faults->ignores_replies : faults->ignores_bit_3)) {
        decoder->ack = false;
        decoder->flags = in.byte;
        decoder->state = PACKET_WANT_X;
    }
    if (decoder->valid)
        chain->y_byte = in.byte;
    if (decoder->valid || !wanted_flags || decoder->state != PACKET_WANT_FLAGS)
        chain->bytes_held = decoder->valid ? 3 : decoder->state;
}

static void tick_models(ps2_chain_t *chain, bool clock, bool data)
{
    const packet_t *packet = &chain->decoder;
    clamp_tick(&chain->cursor, &(clamp_in_t){false, packet->valid, packet->dx, packet->dy});
    tick_decoder(chain);
    receive_tick(&chain->receiver, &(receive_in_t){false, send_busy(&chain->sender), clock, data});
    chain->command.ps2_clk = clock;
    chain->command.ps2_data = data;
    send_tick(&chain->sender, &chain->command);
    filter_shorten(&chain->sender.filter, chain->faults.filter_length);
}

static void serve_mouse(ps2_chain_t *chain)
{
    const bool clk_pull = chain->sender.clk_pull && !chain->faults.skips_inhibit;
    line_set_host(&chain->bus.clock, clk_pull ? DRIVE_LOW : DRIVE_NONE, chain->now);
    line_set_host(&chain->bus.data, chain->sender.data_pull ? DRIVE_LOW : DRIVE_NONE, chain->now);
    mouse_update(&chain->mouse, &chain->bus, chain->now);

    ps2_frame_t frame;
    ps2_message_t message;
    if (!ps2_decoder_feed(&chain->frames, chain->now, line_level(&chain->bus.clock),
                          line_level(&chain->bus.data), &frame))
        return;
    ps2_rows_show_frame(&chain->decoded, &frame);
    if (ps2_reader_feed(&chain->messages, &frame, &message))
        ps2_rows_show_message(&chain->decoded, &message);
}

static uint64_t nearer(uint64_t clocks, bool counts, uint32_t timer, uint32_t mark)
{
    return counts && mark >= timer ? MIN(clocks, mark - timer) : clocks;
}

/* While nothing changes, only the timers count: skip to just before one of them matters. */
static void coast(ps2_chain_t *chain, sim_time_t until)
{
    send_t *sender = &chain->sender;
    const bool sends = send_busy(sender), receives = chain->receiver.state != RECEIVE_IDLE;
    const bool gathers = chain->decoder.state != PACKET_WANT_FLAGS;
    until = MIN(until, mouse_next(&chain->mouse));
    uint64_t clocks = (uint64_t)MAX((until - chain->now) / PS2_CHAIN_PERIOD - 1, 0);
    clocks = nearer(clocks, sends, sender->timer, sender->inhibit - 1);
    clocks = nearer(clocks, sends, sender->timer, sender->request - 1);
    clocks = nearer(clocks, sends, sender->timer, sender->give_up);
    clocks = nearer(clocks, receives, chain->receiver.timer, chain->receiver.give_up);
    clocks = nearer(clocks, gathers, chain->decoder.timer, chain->decoder.give_up);
    sender->timer += sends ? clocks : 0;
    chain->receiver.timer += receives ? clocks : 0;
    chain->decoder.timer += gathers ? clocks : 0;
    chain->now += (sim_time_t)clocks * PS2_CHAIN_PERIOD;
}

void ps2_chain_run(ps2_chain_t *chain, sim_time_t duration)
{
    enum { CLOCKS_TO_COME_TO_REST = 4 };
    const sim_time_t until = chain->now + duration;
    serve_mouse(chain);
    record(chain);
    for (unsigned still = 0; chain->now < until;) {
        if (still >= CLOCKS_TO_COME_TO_REST && chain->now > chain->spike_end)
            coast(chain, until);
        const bool clock = clock_line(chain), data = line_level(&chain->bus.data);
        chain->now += PS2_CHAIN_PERIOD;
        tick_models(chain, clock, data);
        serve_mouse(chain);
        still = record(chain) ? 0 : still + 1;
    }
    chain->decoded.trace->end = MAX(chain->decoded.trace->end, chain->now);
}

void ps2_chain_send(ps2_chain_t *chain, uint8_t byte)
{
    chain->command = (send_in_t){.start = true, .byte = byte};
    ps2_chain_run(chain, PS2_CHAIN_PERIOD);
    chain->command.start = false;
    chain->sender.frame ^= chain->faults.even_parity << PARITY_BIT;
}

void ps2_chain_settle(ps2_chain_t *chain, sim_time_t limit)
{
    const sim_time_t until = chain->now + limit;
    do
        ps2_chain_run(chain, 100 * SIM_US);
    while (chain->now < until && (send_busy(&chain->sender) || !mouse_is_quiet(&chain->mouse)));
}

sim_time_t ps2_chain_time_of(const scene_run_t *run, const char *row, uint64_t value,
                             unsigned count)
{
    return row_time_of(run->trace, row, value, count);
}

size_t ps2_chain_count(const scene_run_t *run, const char *strobe)
{
    return trace_changes_until(trace_find(run->trace, strobe, NULL), run->trace->end) / 2;
}

int64_t ps2_chain_value(const scene_run_t *run, const char *row, sim_time_t time)
{
    return row_number(run->trace, row, time);
}

const picture_t *ps2_chain_picture(scene_run_t *run, sim_time_t time)
{
    ps2_chain_t *chain = run->data;
    clamp_t cursor = chain->cursor;
    cursor.cursor_x = (uint16_t)ps2_chain_value(run, "cursor_x", time);
    cursor.cursor_y = (uint16_t)ps2_chain_value(run, "cursor_y", time);
    const uint8_t buttons = (uint8_t)ps2_chain_value(run, "buttons", time);
    if (!chain->picture)
        chain->picture = picture_new(PS2_CHAIN_WIDTH, PS2_CHAIN_HEIGHT);
    for (int y = 0; y < PS2_CHAIN_HEIGHT; y++)
        for (int x = 0; x < PS2_CHAIN_WIDTH; x++)
            chain->picture->pixels[y * PS2_CHAIN_WIDTH + x] =
                clamp_colour(&cursor, x, y, true, buttons);
    return chain->picture;
}

void ps2_chain_add_line_readings(const scene_run_t *run, sim_time_t time, GArray *readings)
{
    static const char *const states[] = {"1, by the pull-up", "0, held by the host",
                                         "0, held by the mouse", "0, held by both"};
    readings_add(readings, "Clock", TONE_PLAIN, "%s",
                 states[ps2_chain_value(run, "clk_held_by", time)]);
    readings_add(readings, "Data", TONE_PLAIN, "%s",
                 states[ps2_chain_value(run, "dat_held_by", time)]);
}
