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

static bool is_same_statement(const code_trace_t *trace, int step, int other)
{
    const code_span_t *a = &code_trace_step(trace, step)->span;
    const code_span_t *b = &code_trace_step(trace, other)->span;
    return a->source == b->source && a->first_line == b->first_line &&
           a->first_column == b->first_column;
}

int code_trace_first_on(const code_trace_t *trace, const code_source_t *source, int line)
{
    for (int step = 0; step < (int)trace->steps->len; step++)
        if (code_span_has_line(&code_trace_step(trace, step)->span, source, line))
            return step;
    return CODE_NO_STEP;
}

/* Of the function that this step is in: the first call that is not over before `near`. */
static int choose_call(const code_trace_t *trace, int step, int near)
{
    const int entry = code_trace_step(trace, step)->call - 1;
    int chosen = 0;
    for (int i = 0; entry >= 0 && i < (int)trace->steps->len; i++) {
        const int call = code_trace_step(trace, i)->call;
        if (!call || !is_same_statement(trace, call - 1, entry))
            continue;
        chosen = call;
        if (i >= near)
            break;
    }
    return chosen;
}

GArray *code_trace_steps_on(const code_trace_t *trace, const code_source_t *source, int line,
                            int near)
{
    GArray *steps = ARRAY_NEW(int);
    const int first = code_trace_first_on(trace, source, line);
    const int call = first == CODE_NO_STEP ? 0 : choose_call(trace, first, near);
    for (int step = first; first != CODE_NO_STEP && step < (int)trace->steps->len; step++) {
        const code_step_t *it = code_trace_step(trace, step);
        if (!code_span_has_line(&it->span, source, line) || it->call != call)
            continue;
        guint place = 0;
        while (place < steps->len &&
               !is_same_statement(trace, step, g_array_index(steps, int, place)))
            place++;
        if (place == steps->len)
            g_array_append_val(steps, step);
        else if (step <= near)
            g_array_index(steps, int, place) = step;
    }
    return steps;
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

static bool is_among(const GArray *steps, int step)
{
    for (guint i = 0; i < steps->len; i++)
        if (g_array_index(steps, int, i) == step)
            return true;
    return step == CODE_NO_STEP;
}

/* A member and a local of one name, or a signal that two statements of the line read. */
static bool says_nothing_new(const GPtrArray *values, const code_value_t *value)
{
    for (guint i = 0; i < values->len && !code_value_changes(value); i++) {
        const code_value_t *other = values->pdata[i];
        if (g_str_equal(other->name, value->name) &&
            g_strcmp0(other->after ? other->after : other->before,
                      value->after ? value->after : value->before) == 0)
            return true;
    }
    return false;
}

static int compare_uses(const void *left, const void *right)
{
    return (int)(*(code_value_t *const *)left)->use - (int)(*(code_value_t *const *)right)->use;
}

GPtrArray *code_trace_values_on(const code_trace_t *trace, const code_source_t *source, int line,
                                const GArray *steps)
{
    GPtrArray *values = g_ptr_array_new();
    for (guint i = 0; i < trace->values->len; i++) {
        code_value_t *value = code_trace_value(trace, i);
        if (value->source == source && value->line == line && (value->before || value->after) &&
            is_among(steps, value->step) && !says_nothing_new(values, value))
            g_ptr_array_add(values, value);
    }
    g_ptr_array_sort(values, compare_uses);
    return values;
}

bool code_value_changes(const code_value_t *value)
{
    return value->before && value->after && strcmp(value->before, value->after) != 0;
}

const code_source_t *code_trace_find(const code_trace_t *trace, const char *text, int *line)
{
    for (int step = 0; step < (int)trace->steps->len; step++) {
        const code_source_t *source = code_trace_step(trace, step)->span.source;
        const bool is_new = step == 0 || source != code_trace_step(trace, step - 1)->span.source;
        for (*line = 1; is_new && source->lines[*line - 1]; ++*line)
            if (strstr(source->lines[*line - 1], text))
                return source;
    }
    return NULL;
}
