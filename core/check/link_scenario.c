#include "core/check/link_scenario.h"

#define SPAN (8 * SIM_MS) /* a few bytes */

static void end(story_t *story)
{
    if (story->link && !story->problem)
        rig_finish(story->link->rig, &story->problem);
    g_clear_pointer(&story->link, byte_link_free);
    g_clear_pointer(&story->trace, trace_free);
}

byte_link_t *story_begin(story_t *story)
{
    end(story);
    story->trace = trace_new(0);
    story->link = byte_link_new(story->design, story->device, story->clk_hz, story->trace);
    return story->link;
}

static trace_t *take_trace(story_t *story)
{
    trace_t *trace = g_steal_pointer(&story->trace);
    guint kept = 0;
    for (const char *const *name = story->rows; trace && *name; name++) {
        guint index = 0;
        if (g_ptr_array_find(trace->rows, trace_find(trace, *name, NULL), &index))
            g_ptr_array_insert(trace->rows, (gint)kept++,
                               g_ptr_array_steal_index(trace->rows, index));
    }
    if (trace)
        g_ptr_array_set_size(trace->rows, (gint)kept);
    return trace;
}

result_t *story_fail(story_t *story, const char *id, sim_time_t time, const char *port,
                     const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    result_t *result = checker_fail(story->checker, id, "%s", message);
    if (!result)
        return NULL;
    trace_t *trace = take_trace(story);
    result_show(result, trace, trace ? CLAMP(time, trace->start, trace->end) : time, port, NULL);
    result->evidence.span = trace ? MIN(SPAN, trace->end) : 0;
    checker_blame(story->checker, result, story->design, port);
    return result;
}

void story_keep_sample(story_t *story)
{
    report_t *report = story->checker->report;
    if (story->checker->request->wants_sample && !report->trace)
        report->trace = take_trace(story);
}

bool story_finish(story_t *story, problem_t **problem)
{
    end(story);
    return !story->problem || problem_propagate(problem, g_steal_pointer(&story->problem));
}

bool story_builds_as_it_is(checker_t *checker, problem_t **problem)
{
    if (!checker->project || checker->engine != ENGINE_FAST || checker_has_failed(checker, NULL))
        return true;
    g_autoptr(netlist_t) netlist = checker->project->frontend->synthesise(
        checker->project, NULL, checker->request->job, problem);
    return netlist != NULL;
}
