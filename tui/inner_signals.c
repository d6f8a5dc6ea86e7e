#include "tui/inner_signals.h"

#include "core/replay/vcd_export.h"

static bool choose_matching(replay_t *replay, const char *pattern, problem_t **problem)
{
    const design_t *design = player_design(replay->player);
    g_autofree char *whole = g_ascii_strdown(pattern, -1);
    g_autofree char *ending = g_strconcat("*.", whole, NULL);
    bool has_matched = false;
    for (uint32_t signal = 0; signal < design->signal_count; signal++) {
        g_autofree char *name = g_ascii_strdown(design->signals[signal].name, -1);
        if (!g_pattern_match_simple(whole, name) && !g_pattern_match_simple(ending, name))
            continue;
        replay_choose(replay, replay_row_of(replay, signal));
        has_matched = true;
    }
    if (has_matched)
        return true;
    problem_set(problem, PROBLEM_USAGE, "--signals: the design has no signal \"%s\".", pattern);
    return problem_advise(problem,
                          "Synthesis leaves out what is never used. --signals '*' gives all.");
}

bool inner_signals_write(replay_t *replay, const char *patterns, sim_time_t from, sim_time_t until,
                         const char *path, sim_time_t *cut_at, problem_t **problem)
{
    if (!replay || !replay->player)
        return problem_set(problem, PROBLEM_USAGE,
                           "--signals needs a run on the fast engine, and this one was not.");
    g_auto(GStrv) list = g_strsplit(patterns, ",", -1);
    for (char **pattern = list; *pattern; pattern++)
        if (*g_strstrip(*pattern) && !choose_matching(replay, *pattern, problem))
            return false;
    until = MIN(until, replay->trace->end);
    g_autoptr(problem_t) failure = NULL;
    g_autoptr(vcd_export_t) export = vcd_export_new(
        replay, replay->chosen, MAX(from, replay->trace->start), until, SIM_NEVER, path, &failure);
    if (export)
        vcd_export_continue(export, DEADLINE_NONE, &failure);
    *cut_at =
        export && vcd_export_position(export) < until ? vcd_export_position(export) : SIM_NEVER;
    return !failure || problem_propagate(problem, g_steal_pointer(&failure));
}
