/* The tap's register, applied to the log afterwards. While the pins do not change, an edge of its
 * clock changes nothing, so the running program need not stop for one. */
#include "core/engine/fast/fast_design.h"

#define CLOCK_BIT (UINT64_C(1) << TAP_WIDTH)

typedef struct {
    tap_change_t *changes;
    size_t count;
} output_t;

tap_register_t tap_register_new(uint32_t latched)
{
    /* The clock counts as high, so that one which powers up high has made no edge. */
    return (tap_register_t){
        .mask = latched, .pins = CLOCK_BIT, .told = UINT64_MAX, .next_time = SIM_NEVER};
}

void tap_register_set_clock(tap_register_t *tap, const schedule_t *schedule, bool on_falling,
                            sim_time_t now)
{
    tap->next_time = SIM_NEVER;
    if (!schedule)
        return;
    tap->schedule = *schedule;
    tap->on_falling = on_falling;
    tap->next_edge = schedule_next_edge(schedule, now, on_falling);
    tap->next_time = schedule_edge_time(schedule, tap->next_edge);
}

static void tell(tap_register_t *tap, sim_time_t time, output_t *output)
{
    const uint32_t word = ((uint32_t)tap->pins & ~tap->mask) | tap->held;
    if (word == tap->told)
        return;
    tap->told = word;
    if (output->count > 0 && output->changes[output->count - 1].time == time)
        output->count--;
    output->changes[output->count++] = (tap_change_t){time, tap->ticks, word, 0};
}

static void take_edge(tap_register_t *tap)
{
    tap->ticks++;
    tap->held = (uint32_t)tap->pins & tap->mask;
}

static void take_timed_edges(tap_register_t *tap, sim_time_t until, output_t *output)
{
    if (tap->next_time > until)
        return;
    take_edge(tap);
    tell(tap, tap->next_time, output);
    tap->next_edge += 2;
    tap->next_time = schedule_edge_time(&tap->schedule, tap->next_edge);
    if (tap->next_time > until)
        return;
    const uint64_t skipped_from = tap->next_edge;
    tap_register_set_clock(tap, &tap->schedule, tap->on_falling, until);
    tap->ticks += (tap->next_edge - skipped_from) / 2;
}

size_t tap_register_apply(tap_register_t *tap, const log_entry_t *log, size_t count, sim_time_t now,
                          tap_change_t *changes)
{
    output_t output = {changes, 0};
    for (size_t i = 0; i < count; i++) {
        take_timed_edges(tap, log[i].time, &output);
        if (log[i].word & ~tap->pins & CLOCK_BIT)
            take_edge(tap);
        tap->pins = log[i].word;
        tell(tap, log[i].time, &output);
    }
    take_timed_edges(tap, now, &output);
    return output.count;
}
