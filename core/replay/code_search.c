#include "core/replay/code_search.h"

#include "core/base/text.h"
#include "core/engine/model/model.h"

enum { STOPS_BETWEEN_LOOKS = 64, GROWTH = 8 };

#define LONGEST_WINDOW SIM_MS

/* The answer to the question holds for a stretch of time, and counts if a clock edge ends or lies
 * in that stretch. As in condition_search.c, a search backwards reads one window after another. */
struct code_search {
    code_run_t *run;
    code_question_t question;
    int direction;
    sim_time_t edge, period; /* any one edge; the period is 0 with no clock */
    sim_time_t position, window_start, window_end, hit;
    uint64_t first_level; /* in the clock where it started */
    GArray *reads;
};

static bool seeks_kept_value(const code_search_t *search)
{
    return search->question.name && search->question.slot != CODE_NO_SLOT;
}

static bool probe(code_search_t *search, uint64_t *level)
{
    g_array_set_size(search->reads, 0);
    return code_run_probe(search->run, &search->question, level, search->reads);
}

static void open_window(code_search_t *search, sim_time_t end, sim_time_t length)
{
    search->window_end = end;
    search->position = search->window_start =
        MAX(end - length, player_start(code_run_player(search->run)));
}

code_search_t *code_search_new(code_run_t *run, code_question_t question, sim_time_t from,
                               int direction)
{
    const code_source_t *source = question.source;
    const sim_time_t previous = code_run_step(run, source, from, -1);
    const sim_time_t start = previous == SIM_NEVER ? 0 : code_run_step(run, source, previous, 1);
    const sim_time_t next = code_run_step(run, source, from, 1);
    const sim_time_t after_next = next == SIM_NEVER ? next : code_run_step(run, source, next, 1);
    g_autoptr(code_trace_t) trace = code_run_trace(run, source, from);

    code_search_t *search = g_new(code_search_t, 1);
    question.name = question.name ? text_intern(question.name) : NULL; /* it outlives its trace */
    *search = (code_search_t){.run = run,
                              .question = question,
                              .direction = direction,
                              .edge = trace->edge,
                              .position = next == SIM_NEVER ? code_run_end(run) : next,
                              .hit = SIM_NEVER,
                              .reads = ARRAY_NEW(uint32_t)};
    if (trace->edge != SIM_NEVER) /* the first clock is a short one */
        search->period = after_next != SIM_NEVER ? after_next - next : trace->edge - start;
    player_seek(code_run_player(run), trace->edge == SIM_NEVER ? from : trace->edge - 1);
    probe(search, &search->first_level);
    if (direction < 0)
        open_window(search, start, 4 * MAX(search->period, SIM_NS));
    return search;
}

void code_search_free(code_search_t *search)
{
    if (!search)
        return;
    g_array_unref(search->reads);
    g_free(search);
}

sim_time_t code_search_position(const code_search_t *search)
{
    return search->hit != SIM_NEVER ? search->hit : search->position;
}

/* To where the answer may change. A model does the same in each clock for as long as it only
 * counts, unless the value that is sought is the counter: that shows after one clock. */
static void advance(code_search_t *search, sim_time_t until, bool may_leap)
{
    player_t *player = code_run_player(search->run);
    design_t *design = player_design(player);
    until = MIN(until, search->position + PLAYER_STRIDE);
    const int64_t idle = may_leap && design->engine == ENGINE_MODEL ? model_idle_clocks(design) : 0;
    if (idle > 1 && search->period) {
        until = MIN(until, search->position + (idle - 1) * search->period);
        const sim_time_t input = player_next_input(player, until);
        player_seek(player, MIN(until, input));
    } else {
        player_watch(player, until, &g_array_index(search->reads, uint32_t, 0), search->reads->len);
    }
    search->position = design->now;
}

/* Where the first or the last clock begins whose edge is after `from`, and no later than `until`.
 */
static sim_time_t clock_within(const code_search_t *search, sim_time_t from, sim_time_t until)
{
    const sim_time_t period = search->period;
    if (!period)
        return from;
    const sim_time_t near = search->direction > 0 ? from + period : until;
    const sim_time_t edge = near - ((near - search->edge) % period + period) % period;
    return edge > from && edge <= until ? MAX(edge - period, from) : SIM_NEVER;
}

/* False when the deadline came first. */
static bool scan(code_search_t *search, sim_time_t until, deadline_t deadline)
{
    player_t *player = code_run_player(search->run);
    uint64_t level = 0;
    player_seek(player, search->position);
    bool holds = probe(search, &level), is_steady = false;
    for (unsigned stops = 1; search->position < until; stops++) {
        const sim_time_t from = search->position;
        const uint64_t earlier = level;
        const bool held = holds && (!search->question.name || level != search->first_level);
        advance(search, until, is_steady);
        holds = probe(search, &level);
        /* After a leap comes a clock that does something, and a counter may start in it. */
        is_steady = level == earlier && !is_steady && search->position - from >= search->period;
        sim_time_t hit = SIM_NEVER;
        if (seeks_kept_value(search) && level != earlier)
            hit = search->period ? MAX(search->position - search->period, 0) : search->position;
        else if (!seeks_kept_value(search) && held)
            hit = clock_within(search, from, search->position);
        if (hit != SIM_NEVER)
            search->hit = hit;
        if (hit != SIM_NEVER && search->direction > 0)
            return true;
        if ((search->position - from == PLAYER_STRIDE || stops % STOPS_BETWEEN_LOOKS == 0) &&
            deadline_has_passed(deadline))
            return false;
    }
    return true;
}

search_status_t code_search_continue(code_search_t *search, deadline_t deadline)
{
    const bool goes_on = search->direction > 0;
    do {
        const sim_time_t until =
            goes_on ? MIN(search->position + LONGEST_WINDOW, code_run_end(search->run))
                    : search->window_end;
        if (!code_run_reach(search->run, until, deadline) || !scan(search, until, deadline))
            break;
        if (search->hit != SIM_NEVER)
            return SEARCH_FOUND;
        const sim_time_t start = search->window_start;
        if (goes_on ? until == code_run_end(search->run)
                    : start <= player_start(code_run_player(search->run)))
            return SEARCH_EXHAUSTED;
        if (!goes_on)
            open_window(search, start, MIN((until - start) * GROWTH, LONGEST_WINDOW));
    } while (!deadline_has_passed(deadline));
    return SEARCH_RUNNING;
}
