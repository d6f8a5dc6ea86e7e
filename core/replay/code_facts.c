/* A lesson's claim that a line of the model runs, or does not. */
#include "core/replay/code_search.h"

const char *code_fact_runs(code_run_t *run, const char *text, sim_time_t time, problem_t **problem)
{
    g_autoptr(code_trace_t) trace = code_run_sources(run) ? NULL : code_run_trace(run, NULL, time);
    int line = 0;
    const code_source_t *source = trace ? code_trace_find(trace, text, &line) : NULL;
    if (!source) {
        problem_set(problem, PROBLEM_INPUT, "No file of the C model that runs here holds \"%s\".",
                    text);
        return NULL;
    }
    /* Its last character, so that the text can name one side of a ?: too. */
    const char *whole = source->lines[line - 1];
    const int column = (int)(strstr(whole, text) - whole + strlen(text));
    for (int step = 0; step < (int)trace->steps->len; step++)
        if (code_trace_step(trace, step)->span.source == source &&
            code_trace_covers(trace, step, line, column))
            return "yes";
    return "no";
}
