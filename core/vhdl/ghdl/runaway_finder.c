/* Finds the statement on which GHDL runs out of time or memory, as crash_finder.c finds a crash.
 * Each trial has a small part of the limits, and all together a third of the time limit. */
#include "core/vhdl/ghdl/failure_finders.h"

enum { TRIALS_IN_THE_LIMIT = 30, TRIALS_IN_A_SEARCH = 10, EMPTY_RUNS_IN_A_TRIAL = 10 };
enum { MEMORY_PARTS = 4, LEAST_MIB = 256 };
#define LEAST_SECONDS 0.5
#define BUSY_SECONDS 2.0

typedef struct {
    runaway_trial_t *trial;
    void *context;
    job_t *job;
    run_limits_t limits; /* of each trial */
    gint64 start;
    int trials;
    bool is_void; /* a trial was due and could not be made */
    /* Of the latest trial that ended by itself. */
    bool was_accepted, was_light;
} search_t;

static run_limits_t trial_limits(const job_t *job)
{
    run_limits_t limits = job_limits(job);
    if (job_time_limit(job) > 0)
        limits.tool_seconds = MIN(limits.tool_seconds, job_time_limit(job));
    limits.tool_seconds = MAX(limits.tool_seconds / TRIALS_IN_THE_LIMIT, LEAST_SECONDS);
    limits.memory_mib = MIN(limits.memory_mib, MAX(limits.memory_mib / MEMORY_PARTS, LEAST_MIB));
    return limits;
}

static double seconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

/* The first trial has no statements, so it shows how slow the machine is just now. */
static void allow_for_busy_machine(search_t *search)
{
    const double needed = MIN(EMPTY_RUNS_IN_A_TRIAL * seconds_since(search->start), BUSY_SECONDS);
    search->limits.tool_seconds = MAX(search->limits.tool_seconds, needed);
}

static bool runs_away(draft_t *draft, void *context)
{
    search_t *search = context;
    search->is_void |=
        seconds_since(search->start) > TRIALS_IN_A_SEARCH * search->limits.tool_seconds;
    if (search->is_void)
        return true;
    g_autoptr(job_t) job = job_new_trial(search->job, search->limits);
    g_auto(process_result_t) result = search->trial(draft, job, search->context);
    search->trials++;
    if (result.ran_away)
        return true;
    if (search->trials == 1)
        allow_for_busy_machine(search);
    search->is_void = !result.out;
    search->was_accepted = result.status == 0;
    search->was_light = result.part_used < 0.5;
    return false;
}

static bool ends_without(const draft_t *draft, statement_t loop, search_t *search)
{
    guint index = 0;
    g_ptr_array_find(draft->units, loop.unit, &index);
    g_autoptr(draft_t) trial = draft_copy(draft->units);
    unit_remove(trial->units->pdata[index], loop.node->span);
    unit_commit(trial->units->pdata[index]);
    return !runs_away(trial, search) && !search->is_void;
}

/* GHDL may also refuse a design for lack of a loop, before it comes to the one at fault. So a loop
 * without which it is refused counts only if it is the one such loop. */
static statement_t find_loop(const draft_t *draft, statement_t from, search_t *search)
{
    g_autoptr(GArray) loops = loops_find(draft->units, from);
    statement_t needed = {0};
    int needed_count = 0;
    for (guint i = 0; i < loops->len && !search->is_void; i++) {
        const statement_t loop = g_array_index(loops, statement_t, i);
        if (!ends_without(draft, loop, search))
            continue;
        if (search->was_accepted)
            return loop;
        needed = loop;
        needed_count++;
    }
    return needed_count == 1 && !search->is_void ? needed : (statement_t){0};
}

static statement_t find_statement(const draft_t *draft, search_t *search)
{
    int at = 0;
    const unit_t *unit = crash_locate(draft, runs_away, search, &at);
    if (search->is_void)
        return (statement_t){0};
    /* With no statement left, it is in a package's constant or in a generic. */
    statement_t found = {0};
    if (unit) {
        /* In a design that is large all over, some statement is only the one too many. */
        if (!search->was_accepted || !search->was_light)
            return found;
        found = (statement_t){unit, outline_node_at(unit, at)};
    }
    if (unit && found.node->kind == NODE_LOOP)
        return found;
    const statement_t loop = find_loop(draft, found, search);
    return loop.node ? loop : found;
}

static const char *advice_for(const draft_t *draft, statement_t statement)
{
    if (loop_is_open_ended(statement.unit, statement.node))
        return "GHDL does not get out of this loop. See that its condition comes to end it.";
    if (statement.node->kind == NODE_LOOP || statement.node->kind == NODE_BLOCK)
        return "GHDL does not get through this statement.\nEach round becomes hardware of its own, "
               "so look at its range.";
    if (loops_find_recursion(draft->units, statement).node)
        return "GHDL does not get past this statement. See that its recursion ends soon.";
    return "GHDL does not get past this statement. Look for a size that is far too large.\nIf "
           "there is none, say the same in another way.";
}

void runaway_locate(const draft_t *draft, job_t *job, runaway_trial_t *trial, void *context,
                    problem_t **problem)
{
    if (!problem || !*problem)
        return;
    search_t search = {.trial = trial,
                       .context = context,
                       .job = job,
                       .limits = trial_limits(job),
                       .start = g_get_monotonic_time()};
    job_report(job, "Looking for the cause", -1);
    const statement_t found = find_statement(draft, &search);
    if (job_is_cancelled(job)) {
        g_clear_pointer(problem, problem_free);
        job_may_wait(job, problem);
    } else if (found.node) {
        statement_blame(found, advice_for(draft, found), problem);
    }
}
