#include "core/sim/tape.h"

/* A larger state is copied less often, so that ten simulated seconds always fit. */
enum { BYTES_PER_MS = 2048 };

struct tape_writer {
    tape_segment_t *segment;
    sim_time_t next_reel;
    int64_t bytes_dropped;
    GPtrArray *all_reels; /* it holds each */
    int64_t all_bytes;
    bool knows_inputs;
    value_t watched[WIRING_MAX_WATCHED];
    uint64_t inputs[]; /* as last noted */
};

tape_mark_t tape_mark_hold(tape_mark_t mark)
{
    if (mark.segment)
        mark.segment->references++;
    return mark;
}

void tape_mark_release(tape_mark_t mark)
{
    for (tape_segment_t *segment = mark.segment; segment && --segment->references == 0;) {
        tape_segment_t *previous = segment->previous.segment;
        g_bytes_unref(segment->checkpoint);
        g_array_unref(segment->entries);
        g_free(segment);
        segment = previous;
    }
}

static tape_mark_t present(const struct tape_writer *tape)
{
    tape_segment_t *segment = tape ? tape->segment : NULL;
    return (tape_mark_t){segment, segment ? segment->entries->len : 0};
}

tape_mark_t tape_mark(const design_t *design)
{
    return tape_mark_hold(present(design->tape));
}

static int64_t bytes_until(tape_mark_t mark)
{
    if (!mark.segment)
        return 0;
    /* An array may be half empty, and each piece has its overhead. */
    return mark.segment->bytes_before + (int64_t)(g_bytes_get_size(mark.segment->checkpoint) + 256 +
                                                  2 * sizeof(tape_entry_t) * mark.entries);
}

static void drop_oldest(struct tape_writer *tape)
{
    const int64_t newest = tape->segment->bytes_before;
    if (newest - tape->bytes_dropped <= TAPE_MAX_BYTES)
        return;
    tape_segment_t *oldest = tape->segment;
    while (oldest->previous.segment && newest - oldest->bytes_before < TAPE_MAX_BYTES / 4 * 3)
        oldest = oldest->previous.segment;
    tape_mark_release(oldest->previous);
    oldest->previous = (tape_mark_t){0};
    tape->bytes_dropped = oldest->bytes_before;
}

static void release_reel(void *segment)
{
    tape_mark_release((tape_mark_t){.segment = segment});
}

static void keep_with_all_reels(struct tape_writer *tape, tape_segment_t *next)
{
    if (tape->segment)
        tape->all_bytes += bytes_until(present(tape)) - tape->segment->bytes_before;
    if (tape->all_bytes <= TAPE_RUNS_MAX_BYTES)
        g_ptr_array_add(tape->all_reels, tape_mark_hold((tape_mark_t){.segment = next}).segment);
}

const GPtrArray *tape_all_reels(const design_t *design)
{
    return design->tape->all_reels;
}

trace_t *tape_inputs(const design_t *design, tape_point_t end)
{
    g_autoptr(GArray) marks = ARRAY_NEW(tape_mark_t); /* the newest first */
    for (tape_mark_t mark = end.mark; mark.segment; mark = mark.segment->previous)
        g_array_append_val(marks, mark);
    const tape_segment_t *oldest = g_array_index(marks, tape_mark_t, marks->len - 1).segment;
    if (oldest->start > 0)
        return NULL;
    trace_t *trace = trace_new(0);
    g_autofree trace_row_t **rows = g_new0(trace_row_t *, design->port_count + 1);
    for (uint32_t i = 0; i < design->wiring.clock_count; i++) {
        const clock_input_t *clock = &design->wiring.clocks[i];
        trace_add_clock(trace, design->signals[clock->pin.port].name, clock->period);
    }
    for (uint32_t port = 0; port < design->port_count; port++) {
        const signal_t *signal = &design->signals[port];
        if (signal->role == SIGNAL_OUT || trace_find(trace, signal->name, NULL))
            continue;
        rows[port] = trace_add_signal(trace, signal, NULL);
        trace_record(trace, rows[port], 0,
                     (value_t){.level = tape_inputs_of(oldest->checkpoint)[port]});
    }
    for (guint i = marks->len; i-- > 0;) {
        const tape_mark_t mark = g_array_index(marks, tape_mark_t, i);
        for (guint j = 0; j < mark.entries; j++) {
            const tape_entry_t *entry = &g_array_index(mark.segment->entries, tape_entry_t, j);
            if (entry->kind != TAPE_WATCHED && rows[entry->port])
                trace_record(trace, rows[entry->port], entry->time,
                             (value_t){.level = entry->level});
        }
    }
    trace->end = end.time;
    return trace;
}

void tape_forget_runs(design_t *design)
{
    g_ptr_array_set_size(design->tape->all_reels, 0);
    design->tape->all_bytes = 0;
}

static void change_reel(design_t *design, tape_mark_t past)
{
    struct tape_writer *tape = g_steal_pointer(&design->tape);
    tape_segment_t *segment = g_new(tape_segment_t, 1);
    *segment = (tape_segment_t){.previous = tape_mark_hold(past),
                                .start = design->now,
                                .end = design->now,
                                .checkpoint = design_snapshot(design),
                                .entries = ARRAY_NEW(tape_entry_t),
                                .bytes_before = bytes_until(past),
                                .references = 1};
    design->tape = tape;
    keep_with_all_reels(tape, segment);
    tape_mark_release(present(tape));
    tape->segment = segment;
    tape->next_reel =
        design->now +
        SIM_MS * (sim_time_t)(1 + g_bytes_get_size(segment->checkpoint) / BYTES_PER_MS);
    tape->bytes_dropped = MIN(tape->bytes_dropped, segment->bytes_before);
    drop_oldest(tape);
}

void tape_begin(design_t *design, tape_mark_t past)
{
    struct tape_writer *tape = design->tape;
    change_reel(design, past);
    tape->knows_inputs = false;
    for (uint32_t i = 0; i < design->wiring.watched_count; i++)
        tape->watched[i] = design_get(design, design->wiring.watched[i]);
}

void tape_record(design_t *design)
{
    if (design->tape || design->engine == ENGINE_GHDL)
        return;
    design->tape = g_malloc0(sizeof(struct tape_writer) + design->port_count * sizeof(uint64_t));
    design->tape->all_reels = g_ptr_array_new_with_free_func(release_reel);
    if (design->is_started)
        tape_begin(design, (tape_mark_t){0});
}

void tape_note_inputs(design_t *design)
{
    struct tape_writer *tape = design->tape;
    if (design->now >= tape->next_reel)
        change_reel(design, present(tape));
    if (!design->inputs_changed)
        return;
    GArray *entries = tape->segment->entries;
    const guint before = entries->len;
    for (uint32_t port = 0; port < design->port_count; port++) {
        const tape_entry_t entry = {design->now, design->inputs[port], 0, port, TAPE_INPUT};
        if (!tape->knows_inputs || tape->inputs[port] != entry.level)
            g_array_append_val(entries, entry);
        tape->inputs[port] = entry.level;
    }
    tape->knows_inputs = true;
    if (entries->len > before)
        g_array_index(entries, tape_entry_t, entries->len - 1).kind = TAPE_LAST_INPUT;
}

void tape_note_watched(design_t *design)
{
    struct tape_writer *tape = design->tape;
    tape->segment->end = design->now;
    for (uint32_t i = 0; i < design->wiring.watched_count; i++) {
        const uint32_t port = design->wiring.watched[i];
        const value_t value = design_get(design, port);
        const tape_entry_t entry = {design->now, value.level, value.released, port, TAPE_WATCHED};
        if (!value_equal(value, tape->watched[i]))
            g_array_append_val(tape->segment->entries, entry);
        tape->watched[i] = value;
    }
}

void tape_writer_free(struct tape_writer *tape)
{
    if (!tape)
        return;
    tape_mark_release(present(tape));
    g_ptr_array_unref(tape->all_reels);
    g_free(tape);
}
