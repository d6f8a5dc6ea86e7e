/* The PS/2 frame at this instant, bit by bit, from the trace's decoder rows; over the readings. */
#include "core/course/pane.h"

enum { SLOTS = 12, FIRST_DATA_SLOT = 1, PARITY_SLOT = 9, NARROW = 3, WIDE = 5 };

static const struct {
    const char *letter, *word, *meaning;
} slots[SLOTS] = {
    {"S", "start", "start bit"}, {"0", "d0", "data bit 0"}, {"1", "d1", "data bit 1"},
    {"2", "d2", "data bit 2"},   {"3", "d3", "data bit 3"}, {"4", "d4", "data bit 4"},
    {"5", "d5", "data bit 5"},   {"6", "d6", "data bit 6"}, {"7", "d7", "data bit 7"},
    {"P", "par", "parity bit"},  {"E", "stop", "stop bit"}, {"A", "ack", "line acknowledge"},
};

/* The frame that covers the instant, else the last one before it, else the first. */
static const annotation_t *frame_at(const trace_row_t *bytes, sim_time_t time)
{
    if (bytes->spans->len == 0)
        return NULL;
    size_t index = row_span_after(bytes, time);
    if (index == bytes->spans->len ||
        (index > 0 && g_array_index(bytes->spans, annotation_t, index).start > time))
        index--;
    return &g_array_index(bytes->spans, annotation_t, index);
}

static void draw_slot(area_t area, int slot, int pitch, const annotation_t *bit, sim_time_t time)
{
    const area_t cell = area_part(area, slot * pitch, 0, pitch, 3);
    const bool has_come = bit->start <= time, is_now = has_come && time < bit->end;
    const bool is_data = slot >= FIRST_DATA_SLOT && slot < PARITY_SLOT;
    area_centre(cell, 0, is_data ? STYLE_PLAIN : STYLE_FAINT,
                pitch >= WIDE ? slots[slot].word : slots[slot].letter);
    style_t style = bit->is_fault ? STYLE_BAD : STYLE_STRONG;
    if (is_now)
        style = STYLE_SELECTED;
    area_centre(cell, 1, has_come ? style : STYLE_FAINT, has_come ? bit->short_label : "·");
    if (is_now || (has_come && bit->is_fault))
        area_centre(cell, 2, is_now ? STYLE_KEY : STYLE_BAD, is_now ? "▲" : "!");
}

/* Returns what is on the line now. */
static const char *draw_bits(area_t area, const trace_row_t *bits, const annotation_t *frame,
                             sim_time_t time)
{
    const int pitch = CLAMP(area.width / SLOTS, NARROW - 1, WIDE);
    const char *now = time < frame->start ? "before the frame" : "after the frame";
    int slot = 0;
    for (size_t i = row_span_after(bits, frame->start); i < bits->spans->len && slot < SLOTS; i++) {
        const annotation_t *bit = &g_array_index(bits->spans, annotation_t, i);
        const bool is_inhibit = g_str_equal(bit->label, "inhibit");
        if (bit->start >= frame->end)
            break;
        if (bit->start <= time && time < bit->end)
            now = is_inhibit ? "inhibit" : slots[slot].meaning;
        if (!is_inhibit)
            draw_slot(area, slot++, pitch, bit, time);
    }
    return now;
}

static char *draw(area_t area, const moment_t *moment)
{
    const trace_row_t *bits = row_find(moment->run->trace, "bits", NULL);
    const trace_row_t *bytes = row_find(moment->run->trace, "bytes", NULL);
    const annotation_t *frame = bits && bytes ? frame_at(bytes, moment->time) : NULL;
    area = pane_draw_readings(area, moment);
    const int top = CLAMP((area.height - 6) / 2, 0, 2);
    area = area_part(area, 1, top, area.width - 2, area.height - top);
    if (!frame) {
        area_text(area, 0, 0, STYLE_PLAIN, "No frame on the lines.");
        return g_strdup("Frame");
    }
    const bool from_host = g_str_has_prefix(frame->label, "host");
    const int end =
        area_text(area, 0, 0, STYLE_STRONG, from_host ? "host → mouse" : "mouse → host");
    if (moment->time >= frame->end)
        area_printf(area, end, 0, frame->is_fault ? STYLE_BAD : STYLE_GOOD, "  %s%s",
                    frame->short_label, frame->is_fault ? ", bad frame" : "");
    const char *now = draw_bits(area_part(area, 0, 2, area.width, 3), bits, frame, moment->time);
    area_text(area, 0, 5, STYLE_KEY, now);
    return g_strdup("Frame");
}

const pane_t frame_pane = {.name = "frame", .draw = draw};
