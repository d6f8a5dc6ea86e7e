#include "core/bench/sync_generator.h"

#include "core/device/monitor.h"

#define SHORTEST_LINE (10 * SIM_US)
#define LONGEST_LINE (100 * SIM_US)

enum { HSYNC = 1 << VIDEO_BIT_HSYNC, VSYNC = 1 << VIDEO_BIT_VSYNC };
enum { FIRST_PULSE_LINE = 2, PULSE_LINES = 2 }; /* among the dark lines below the picture */

static bool is_lit(uint32_t bits)
{
    return bits >> VIDEO_BIT_BLANK_N & 1 && bits & FRAME_COLOUR;
}

/* The pulse goes into the first half of the dark time between two lines. */
static void measure_line(sync_generator_t *generator, const tap_change_t *start)
{
    const sim_time_t length = start->time - generator->line_start.time;
    const sim_time_t dark = start->time - generator->line_end;
    if (length < SHORTEST_LINE)
        return;
    if (length <= LONGEST_LINE && length == generator->line_time && dark >= SIM_US) {
        generator->pulse_time = dark / 2;
        generator->next_edge = generator->line_end + length + dark / 8;
        generator->next_ticks = start->ticks;
    }
    generator->line_time = length;
    generator->line_ticks = start->ticks - generator->line_start.ticks;
    generator->line_start = *start;
}

static void add_edges_until(sync_generator_t *generator, sim_time_t time, GArray *changes)
{
    tap_change_t *change = &generator->latest;
    while (generator->next_edge && generator->next_edge <= time) {
        change->time = generator->next_edge;
        change->ticks = generator->next_ticks;
        change->bits ^= HSYNC;
        if (change->bits & HSYNC) {
            const uint32_t line = generator->dark_lines++;
            const bool is_in_pulse =
                line >= FIRST_PULSE_LINE && line < FIRST_PULSE_LINE + PULSE_LINES;
            change->bits = is_in_pulse ? change->bits | VSYNC : change->bits & ~VSYNC;
            generator->next_edge += generator->pulse_time;
        } else {
            generator->next_edge += generator->line_time - generator->pulse_time;
            generator->next_ticks += generator->line_ticks;
        }
        g_array_append_val(changes, *change);
    }
}

GArray *sync_generator_apply(sync_generator_t *generator, const batch_t *batch, sim_time_t now)
{
    GArray *changes = ARRAY_NEW(tap_change_t);
    for (size_t i = 0; i < batch->count; i++) {
        tap_change_t change = batch->changes[i];
        add_edges_until(generator, change.time, changes);
        const uint32_t before = generator->latest.bits;
        if (is_lit(change.bits))
            generator->dark_lines = 0;
        if (!is_lit(change.bits) && is_lit(before))
            generator->line_end = change.time;
        if (is_lit(change.bits) && !is_lit(before) && !generator->next_edge)
            measure_line(generator, &change);
        change.bits = (change.bits & ~(HSYNC | VSYNC)) | (before & (HSYNC | VSYNC));
        generator->latest = change;
        g_array_append_val(changes, change);
    }
    add_edges_until(generator, now, changes);
    return changes;
}
