#include "core/decode/ps2_trace_rows.h"

ps2_rows_t ps2_rows_add(trace_t *trace)
{
    ps2_rows_t rows = {.trace = trace};
    rows.bits = trace_add_spans(trace, "bits");
    rows.bytes = trace_add_spans(trace, "bytes");
    rows.meaning = trace_add_spans(trace, "meaning");
    return rows;
}

static void show_bits(const ps2_rows_t *rows, const ps2_frame_t *frame)
{
    static const struct {
        const char *name;
        unsigned flaw;
    } bits[PS2_FRAME_BITS + 1] = {{"start", 0},
                                  {"d0", 0},
                                  {"d1", 0},
                                  {"d2", 0},
                                  {"d3", 0},
                                  {"d4", 0},
                                  {"d5", 0},
                                  {"d6", 0},
                                  {"d7", 0},
                                  {"parity", PS2_BAD_PARITY},
                                  {"stop", PS2_BAD_STOP},
                                  {"ack", PS2_NO_LINE_ACK}};
    if (frame->inhibit > 0)
        trace_annotate(rows->trace, rows->bits, frame->start, frame->bit_starts[0], "inhibit", "I",
                       frame->flaws & PS2_SHORT_INHIBIT);
    for (unsigned bit = 0; bit < frame->bit_count; bit++) {
        const char *level = frame->bits >> bit & 1 ? "1" : "0";
        g_autofree char *label = g_strdup_printf("%s=%s", bits[bit].name, level);
        const sim_time_t end = bit + 1 < frame->bit_count ? frame->bit_starts[bit + 1] : frame->end;
        trace_annotate(rows->trace, rows->bits, frame->bit_starts[bit], end, label, level,
                       frame->flaws & bits[bit].flaw);
    }
}

void ps2_rows_show_frame(const ps2_rows_t *rows, const ps2_frame_t *frame)
{
    show_bits(rows, frame);
    g_autofree char *value =
        frame->flaws & PS2_UNFINISHED ? g_strdup("??") : g_strdup_printf("%02X", frame->value);
    const char *device = rows->is_keyboard ? "keyboard " : "mouse ";
    g_autofree char *label = g_strconcat(frame->from_host ? "host " : device, value, NULL);
    trace_annotate(rows->trace, rows->bytes, frame->start, frame->end, label, value,
                   frame->flaws & PS2_BROKEN);
}

void ps2_rows_show_message(const ps2_rows_t *rows, const ps2_message_t *message)
{
    trace_annotate(rows->trace, rows->meaning, message->start, message->end, message->label,
                   message->short_label, message->kind == PS2_STRAY);
}

bool ps2_level_at(const trace_row_t *line, sim_time_t time)
{
    const value_t value = trace_value_at(line, time);
    return (value.level | value.released | value.unknown) & 1;
}

static sim_time_t next_change(const trace_row_t *row, sim_time_t time)
{
    return trace_change_time(row, trace_changes_until(row, time));
}

void ps2_decoder_follow(ps2_decoder_t *decoder, ps2_lines_t lines, sim_time_t from,
                        sim_time_t until, ps2_listener_t *listener, void *context)
{
    for (sim_time_t time = from;;) {
        ps2_frame_t frame;
        if (ps2_decoder_feed(decoder, time, ps2_level_at(lines.clock, time),
                             ps2_level_at(lines.data, time), &frame))
            listener(&frame, context);
        if (time >= until)
            return;
        time = MIN(until, MIN(next_change(lines.clock, time), next_change(lines.data, time)));
    }
}

typedef struct {
    ps2_rows_t rows;
    ps2_reader_t reader;
} decoding_t;

static void show_both(const ps2_frame_t *frame, void *context)
{
    decoding_t *decoding = context;
    ps2_message_t message;
    ps2_rows_show_frame(&decoding->rows, frame);
    if (ps2_reader_feed(&decoding->reader, frame, &message))
        ps2_rows_show_message(&decoding->rows, &message);
}

ps2_rows_t ps2_rows_decode(trace_t *trace, const trace_row_t *clock, const trace_row_t *data)
{
    decoding_t decoding = {.rows = ps2_rows_add(trace)};
    ps2_decoder_t decoder = {0};
    ps2_decoder_follow(&decoder, (ps2_lines_t){clock, data}, trace->start, trace->end, show_both,
                       &decoding);
    return decoding.rows;
}
