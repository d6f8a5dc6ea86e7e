#include "core/replay/code_facts.h"

#include <string.h>

#include "core/check/exercise.h"
#include "core/replay/code_run.h"

#define RUNS "runs:"

bool code_fact_find(const scene_part_t *part, const char *text, sim_time_t time, bool *runs)
{
    const exercise_t *exercise = exercise_find(part->exercise);
    g_autoptr(design_t) design =
        exercise && !exercise->reference_file
            ? exercise_load_reference(exercise, (const char *const *)part->generics, NULL, NULL)
            : NULL;
    g_autoptr(code_run_t) run = design ? code_run_new(design, part->inputs, NULL) : NULL;
    g_autoptr(code_trace_t) trace = run ? code_run_trace(run, NULL, time) : NULL;
    int line = 0;
    const code_source_t *source = trace ? code_trace_find(trace, text, &line) : NULL;
    if (!source)
        return false;
    const char *whole = source->lines[line - 1];
    const int column = (int)(strstr(whole, text) - whole) + (int)strlen(text);
    *runs = false;
    for (int step = 0; step < (int)trace->steps->len; step++)
        *runs |= code_trace_step(trace, step)->span.source == source &&
                 code_trace_covers(trace, step, line, column);
    return true;
}

char *code_fact_get(scene_run_t *run, const char *name, problem_t **problem)
{
    const char *at = strrchr(name, '@');
    if (!g_str_has_prefix(name, RUNS) || !at)
        return scene_get_fact(run, name, problem);
    g_autofree char *text = g_strndup(name + strlen(RUNS), (gsize)(at - name) - strlen(RUNS));
    sim_time_t time = 0;
    if (!scene_parse_time(run, at + 1, &time, problem))
        return NULL;
    bool runs = false;
    for (guint i = 0; i < run->parts->len; i++)
        if (code_fact_find(scene_part(run, ((scene_part_t *)run->parts->pdata[i])->exercise), text,
                           time, &runs))
            return g_strdup(runs ? "yes" : "no");
    problem_set(problem, PROBLEM_INPUT, "No C model of the scene %s has \"%s\".", run->scene->name,
                text);
    return NULL;
}
