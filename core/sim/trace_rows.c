#include "core/sim/trace_rows.h"

#include <inttypes.h>

trace_row_t *row_find(const trace_t *trace, const char *name, problem_t **problem)
{
    g_auto(GStrv) parts = g_strsplit(name, "/", 2);
    trace_row_t *row = parts[0] ? trace_find(trace, parts[0], parts[1]) : NULL;
    if (!row)
        problem_set(problem, PROBLEM_INPUT, "The scene's trace has no row \"%s\".", name);
    return row;
}

unsigned row_base(const trace_row_t *row)
{
    const bool is_byte = row->radix == RADIX_USUAL && row->width == 8 && !row->is_signed;
    if (row->radix == RADIX_BINARY)
        return 2;
    return row->radix == RADIX_HEX || is_byte ? 16 : 10;
}

static char *binary_text(uint32_t width, value_t value)
{
    char *text = g_malloc0(width + 1);
    for (uint32_t bit = 0; bit < width; bit++)
        text[width - 1 - bit] = value_bit_letter(value, bit);
    return text;
}

char *row_value_text(const trace_row_t *row, value_t value)
{
    const uint64_t mask = bit_mask(row->width), level = value.level & mask;
    if (value_is_absent(value))
        return g_strdup("");
    if (row->radix == RADIX_BINARY)
        return binary_text(row->width, value);
    if (value.unknown & mask)
        return g_strdup("X");
    if (value.released & mask)
        return g_strdup("Z");
    if (row->states && row->radix == RADIX_USUAL && level < g_strv_length(row->states))
        return g_strdup(row->states[level]);
    if (row->radix == RADIX_SIGNED || (row->is_signed && row->radix == RADIX_USUAL))
        return g_strdup_printf("%" PRId64, sign_extend(level, row->width));
    if (row_base(row) == 16)
        return g_strdup_printf("%0*" PRIX64, (int)(row->width + 3) / 4, level);
    return g_strdup_printf("%" PRIu64, level);
}

static const annotation_t *span_at(const trace_row_t *row, size_t index)
{
    return index < row->spans->len ? &g_array_index(row->spans, annotation_t, index) : NULL;
}

size_t row_span_after(const trace_row_t *row, sim_time_t time)
{
    size_t low = 0, high = row->spans->len;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (span_at(row, middle)->end <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

char *row_text_at(const trace_row_t *row, sim_time_t time)
{
    if (!row->spans)
        return row_value_text(row, trace_value_at(row, time));
    const annotation_t *span = span_at(row, row_span_after(row, time));
    return g_strdup(span && span->start <= time ? span->label : "");
}

sim_time_t row_next_edge(const trace_row_t *row, sim_time_t time, int direction)
{
    if (!row->spans) {
        if (direction > 0)
            return trace_change_time(row, trace_changes_until(row, time));
        const size_t earlier = trace_changes_until(row, time - 1);
        return earlier ? trace_change_time(row, earlier - 1) : SIM_NEVER;
    }
    size_t index = row_span_after(row, time);
    const annotation_t *span = span_at(row, index);
    if (direction > 0)
        span = span && span->start <= time ? span_at(row, index + 1) : span;
    else if (!span || span->start >= time)
        span = index ? span_at(row, index - 1) : NULL;
    return span ? span->start : SIM_NEVER;
}

guint rows_add(trace_t *trace, const signal_t *signals, size_t count)
{
    for (size_t i = 0; i < count; i++)
        trace_add_signal(trace, &signals[i], NULL);
    return trace->rows->len - (guint)count;
}

void rows_record(trace_t *trace, guint first, sim_time_t time, const uint64_t *levels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        trace_row_t *row = trace->rows->pdata[first + i];
        trace_record(trace, row, time, (value_t){.level = levels[i] & bit_mask(row->width)});
    }
}

int64_t row_number(const trace_t *trace, const char *name, sim_time_t time)
{
    const trace_row_t *row = trace_find(trace, name, NULL);
    const uint64_t level = trace_value_at(row, time).level;
    return row->is_signed ? sign_extend(level, row->width) : (int64_t)level;
}

sim_time_t row_time_of(const trace_t *trace, const char *name, uint64_t value, unsigned count)
{
    const trace_row_t *row = trace_find(trace, name, NULL);
    for (size_t i = 1; trace_change_time(row, i) != SIM_NEVER; i++)
        if (trace_change_value(row, i).level == value && --count == 0)
            return trace_change_time(row, i);
    return trace->end;
}

size_t row_count_pulses(const trace_t *trace, const char *name)
{
    return trace_changes_until(trace_find(trace, name, NULL), trace->end) / 2;
}
