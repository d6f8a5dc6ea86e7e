#include "core/sim/code_trace.h"

#include <string.h>

#include "core/base/array.h"

code_trace_t *code_trace_new(sim_time_t edge)
{
    code_trace_t *trace = g_new(code_trace_t, 1);
    *trace = (code_trace_t){.edge = edge,
                            .steps = ARRAY_NEW(code_step_t),
                            .values = ARRAY_NEW(code_value_t),
                            .skipped = ARRAY_NEW(code_skip_t),
                            .strings = g_string_chunk_new(1024)};
    return trace;
}

void code_trace_free(code_trace_t *trace)
{
    if (!trace)
        return;
    g_array_unref(trace->steps);
    g_array_unref(trace->values);
    g_array_unref(trace->skipped);
    g_string_chunk_free(trace->strings);
    g_free(trace);
}

int code_trace_step_on(const code_trace_t *trace, const code_source_t *source, int line, int near)
{
    int found = CODE_NO_STEP;
    for (int i = 0; i < (int)trace->steps->len && (i <= near || found == CODE_NO_STEP); i++)
        if (code_span_has_line(&code_trace_step(trace, i)->span, source, line))
            found = i;
    return found;
}

static bool span_has(const code_span_t *span, int line, int column)
{
    return code_span_has_line(span, span->source, line) &&
           (line > span->first_line || column >= span->first_column) &&
           (line < span->last_line || column < span->last_column);
}

bool code_trace_covers(const code_trace_t *trace, int step, int line, int column)
{
    for (guint i = 0; i < trace->skipped->len; i++) {
        const code_skip_t *skip = &g_array_index(trace->skipped, code_skip_t, i);
        if (skip->step == step && span_has(&skip->span, line, column))
            return false;
    }
    return span_has(&code_trace_step(trace, step)->span, line, column);
}

/* One line may hold several statements: "if a then b <= c; end if;". */
static int first_in_row(const code_trace_t *trace, int step, int line, int direction)
{
    for (int next; (next = step + direction) >= 0 && next < (int)trace->steps->len; step = next) {
        const code_span_t *own = &code_trace_step(trace, step)->span;
        const code_span_t *other = &code_trace_step(trace, next)->span;
        if (!code_span_has_line(other, own->source, line) || other->first_line != own->first_line ||
            (other->first_column - own->first_column) * direction <= 0)
            break;
    }
    return step;
}

GPtrArray *code_trace_values_on(const code_trace_t *trace, const code_source_t *source, int line,
                                int step)
{
    const int first = step == CODE_NO_STEP ? step : first_in_row(trace, step, line, -1);
    const int last = step == CODE_NO_STEP ? step : first_in_row(trace, step, line, 1);
    GPtrArray *values = g_ptr_array_new();
    for (code_use_t use = CODE_SET; use <= CODE_CONSTANT; use++) {
        for (guint i = 0; i < trace->values->len; i++) {
            code_value_t *value = code_trace_value(trace, i);
            if (value->use == use && value->source == source && value->line == line &&
                value->step >= first && value->step <= last && (value->before || value->after))
                g_ptr_array_add(values, value);
        }
    }
    return values;
}

bool code_value_changes(const code_value_t *value)
{
    return value->before && value->after && strcmp(value->before, value->after) != 0;
}

int code_source_find(const code_source_t *source, const char *text)
{
    for (int i = 0; source->lines[i]; i++)
        if (strstr(source->lines[i], text))
            return i + 1;
    return 0;
}
