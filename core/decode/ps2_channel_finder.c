/* Which two of a recording's channels are the PS/2 clock and data. */
#include "core/decode/ps2_trace_rows.h"
#include "core/decode/ps2_traffic.h"

/* Enough to tell by, however large the recording is. */
enum { CHANGES_TRIED = 3000, CLOCKS_TRIED = 16, LINES_TRIED = 256, PULSES_NEEDED = 10 };

static bool is_line(const trace_row_t *row)
{
    return row->width == 1 && !row->spans && !row->states && !row->clock_period;
}

/* The instant at which it starts to tick as a PS/2 clock might, or SIM_NEVER. */
static sim_time_t first_ticking(const trace_row_t *row)
{
    unsigned halves = 0;
    for (size_t i = 1; i < MIN(row->times->len, CHANGES_TRIED); i++) {
        const sim_time_t half = trace_change_time(row, i) - trace_change_time(row, i - 1);
        halves = half >= PS2_HALF_MIN / 2 && half <= PS2_HALF_MAX * 2 ? halves + 1 : 0;
        if (halves == 2 * PULSES_NEEDED)
            return trace_change_time(row, i - halves);
    }
    return SIM_NEVER;
}

static void score_frame(const ps2_frame_t *frame, void *context)
{
    /* A line that never moves gives frames too, but no sound ones. */
    *(int *)context += frame->flaws & PS2_BROKEN ? 1 : 20;
}

static int score_pair(const trace_t *trace, ps2_lines_t lines, sim_time_t ticking)
{
    const sim_time_t from = MAX(ticking - 20 * SIM_MS, trace->start);
    sim_time_t until = trace->end;
    for (int i = 0; i < 2; i++) {
        const trace_row_t *row = i ? lines.clock : lines.data;
        until = MIN(until, trace_change_time(row, trace_changes_until(row, from) + CHANGES_TRIED));
    }
    int score = 0;
    ps2_decoder_t decoder = {0};
    ps2_decoder_follow(&decoder, lines, from, until, score_frame, &score);
    return score;
}

static int find_by_traffic(const trace_t *trace, const GPtrArray *active, ps2_lines_t *lines)
{
    const ps2_lines_t given = *lines;
    int best = 0, clocks = 0;
    for (guint c = 0; c < active->len && clocks < CLOCKS_TRIED; c++) {
        const trace_row_t *clock = active->pdata[c];
        const sim_time_t ticking = first_ticking(clock);
        if (ticking == SIM_NEVER || (given.clock && given.clock != clock))
            continue;
        clocks++;
        for (guint d = 0; d < MIN(active->len, LINES_TRIED); d++) {
            const ps2_lines_t pair = {clock, given.data ? given.data : active->pdata[d]};
            const int score = pair.data == clock ? 0 : score_pair(trace, pair, ticking);
            if (score > best)
                *lines = pair;
            best = MAX(best, score);
        }
    }
    return best;
}

static const trace_row_t *find_named(const trace_t *trace, const char *pattern)
{
    for (guint i = 0; i < trace->rows->len; i++) {
        const trace_row_t *row = trace->rows->pdata[i];
        if (is_line(row) && g_regex_match_simple(pattern, row->name, G_REGEX_CASELESS, 0))
            return row;
    }
    return NULL;
}

static void find_by_name(const trace_t *trace, ps2_lines_t *lines)
{
    static const char *const patterns[][2] = {{"(ps2|mouse).*(clk|clock)", "(ps2|mouse).*dat"},
                                              {"clk|clock", "dat"}};
    for (size_t i = 0; i < G_N_ELEMENTS(patterns); i++) {
        lines->clock = lines->clock ? lines->clock : find_named(trace, patterns[i][0]);
        lines->data = lines->data ? lines->data : find_named(trace, patterns[i][1]);
    }
}

/* A host that gets no answer has pulled the clock low, and then data. */
static void find_by_order(const GPtrArray *active, ps2_lines_t *lines)
{
    const trace_row_t *first = active->pdata[0], *second = active->pdata[1];
    bool is_swapped = trace_change_time(second, 1) < trace_change_time(first, 1);
    if (lines->clock)
        is_swapped = lines->clock == second;
    else if (lines->data)
        is_swapped = lines->data == first;
    if (!lines->clock)
        lines->clock = is_swapped ? second : first;
    if (!lines->data)
        lines->data = is_swapped ? first : second;
}

bool ps2_find_lines(const trace_t *trace, ps2_lines_t *lines, bool must_carry_bytes)
{
    enum { ONE_SOUND_BYTE = 20 };
    g_autoptr(GPtrArray) active = g_ptr_array_new();
    for (guint i = 0; i < trace->rows->len; i++) {
        trace_row_t *row = trace->rows->pdata[i];
        if (is_line(row) && (row->times->len > 1 || trace->rows->len == 2))
            g_ptr_array_add(active, row);
    }
    const int score = find_by_traffic(trace, active, lines);
    if (must_carry_bytes)
        return score >= ONE_SOUND_BYTE;
    find_by_name(trace, lines);
    if (active->len == 2)
        find_by_order(active, lines);
    return lines->clock && lines->data && lines->clock != lines->data;
}
