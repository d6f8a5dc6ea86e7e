#include "core/sim/recorder.h"

typedef struct {
    uint32_t signal;
    trace_row_t *row;
    value_t last;
} channel_t;

struct recorder {
    design_t *design;
    trace_t *trace;
    GArray *channels;
};

recorder_t *recorder_new(design_t *design, trace_t *trace)
{
    recorder_t *recorder = g_new(recorder_t, 1);
    *recorder = (recorder_t){design, trace, ARRAY_NEW(channel_t)};
    return recorder;
}

void recorder_free(recorder_t *recorder)
{
    if (recorder)
        g_array_unref(recorder->channels);
    g_free(recorder);
}

void recorder_add(recorder_t *recorder, uint32_t signal, trace_row_t *row)
{
    const channel_t channel = {signal, row, VALUE_ABSENT};
    g_array_append_val(recorder->channels, channel);
}

void recorder_add_rows(recorder_t *recorder, uint32_t first, uint32_t end)
{
    const design_t *design = recorder->design;
    for (uint32_t i = first; i < end; i++)
        if ((int)i != design_find_port(design, "clk_i"))
            recorder_add(recorder, i, trace_add_signal(recorder->trace, &design->signals[i], NULL));
}

void recorder_sample(recorder_t *recorder, sim_time_t time)
{
    for (guint i = 0; i < recorder->channels->len; i++) {
        channel_t *channel = &g_array_index(recorder->channels, channel_t, i);
        const value_t value = design_get(recorder->design, channel->signal);
        if (!value_equal(value, channel->last))
            trace_record(recorder->trace, channel->row, time, value);
        channel->last = value;
    }
    recorder->trace->end = MAX(recorder->trace->end, time);
}
