/* The inputs that a scene gives to an exercise's design, so that the code view can give the same to
 * the model and to the student's VHDL. */
#include "core/course/scene.h"

void scene_part_free(void *part)
{
    g_strfreev(((scene_part_t *)part)->generics);
    trace_free(((scene_part_t *)part)->inputs);
    g_free(part);
}

static trace_t *add_part(scene_run_t *run, const char *exercise, const char *const *generics,
                         trace_t *inputs)
{
    scene_part_t *part = g_new(scene_part_t, 1);
    *part = (scene_part_t){exercise, g_strdupv((char **)generics), inputs};
    g_ptr_array_add(run->parts, part);
    return inputs;
}

trace_t *scene_add_part(scene_run_t *run, const char *exercise, const char *const *generics,
                        sim_time_t period)
{
    trace_t *inputs = add_part(run, exercise, generics, trace_new(0));
    if (period)
        trace_add_clock(inputs, "clk_i", period);
    return inputs;
}

trace_t *scene_add_taped_part(scene_run_t *run, const char *exercise, const char *const *generics,
                              design_t *design)
{
    const tape_point_t end = {tape_mark(design), design->now};
    trace_t *inputs = tape_inputs(design, end);
    tape_mark_release(end.mark);
    return add_part(run, exercise, generics, inputs);
}

void scene_connect(scene_run_t *run, trace_t *inputs, const char *port, const char *row)
{
    trace_add_alias(inputs, trace_find(run->trace, row, NULL), port);
}

void scene_drive(trace_t *inputs, const char *port, sim_time_t time, int64_t level)
{
    trace_row_t *row = trace_find(inputs, port, NULL);
    if (!row)
        row = trace_add_signal(inputs, &(signal_t){.name = port, .width = 64}, NULL);
    trace_record(inputs, row, time, (value_t){.level = (uint64_t)level});
}

void scene_pulse(trace_t *inputs, const char *port, sim_time_t time, sim_time_t period)
{
    scene_drive(inputs, port, time - period, 1);
    scene_drive(inputs, port, time, 0);
}

const scene_part_t *scene_part(scene_run_t *run, const char *exercise)
{
    scene_part_t *found = NULL;
    for (guint i = 0; i < run->parts->len; i++) {
        scene_part_t *part = run->parts->pdata[i];
        if (!found || g_strcmp0(part->exercise, exercise) == 0)
            found = part;
    }
    if (found)
        found->inputs->end = run->trace->end;
    return found;
}
