/* Decoder rows for a trace: "bits", "bytes" and "meaning". */
#pragma once

#include "core/decode/ps2_messages.h"
#include "core/sim/trace.h"

typedef struct {
    trace_t *trace;
    trace_row_t *bits, *bytes, *meaning;
    bool is_keyboard; /* for the labels; ps2_rows_add leaves it false */
} ps2_rows_t;

typedef struct {
    const trace_row_t *clock, *data;
} ps2_lines_t;

bool ps2_level_at(const trace_row_t *line, sim_time_t time); /* undriven, it is high */

/* Feeds the decoder all that the lines do from `from` to `until`. */
typedef void ps2_listener_t(const ps2_frame_t *frame, void *context);
void ps2_decoder_follow(ps2_decoder_t *decoder, ps2_lines_t lines, sim_time_t from,
                        sim_time_t until, ps2_listener_t *listener, void *context);

ps2_rows_t ps2_rows_add(trace_t *trace);
void ps2_rows_show_frame(const ps2_rows_t *rows, const ps2_frame_t *frame);
void ps2_rows_show_message(const ps2_rows_t *rows, const ps2_message_t *message);

/* Adds the rows, and fills them from two lines that the trace has recorded. */
ps2_rows_t ps2_rows_decode(trace_t *trace, const trace_row_t *clock, const trace_row_t *data);
