#include "core/vhdl/ghdl/retry_with_mends.h"

#include <string.h>

#include "core/vhdl/ghdl/failure_finders.h"
#include "core/vhdl/ghdl/refusal.h"

enum { MAX_CONTESTED_SIGNALS = 64 };

typedef enum { RUN_ACCEPTED, RUN_REFUSED, RUN_FAILED } outcome_t;

static outcome_t run_once(attempt_t *attempt, problem_t **problem)
{
    g_autoptr(GPtrArray) files = copy_write(attempt->draft, attempt->folder, problem);
    g_autoptr(GPtrArray) command = files ? attempt->command(attempt, files) : NULL;
    if (!command || !copy_run(command, attempt->folder, attempt->job, &attempt->result, problem))
        return RUN_FAILED;
    if (attempt->result.status == 0 && attempt->elaborated) {
        g_autoptr(GPtrArray) build = copy_command("-e", attempt->standard);
        copy_command_add(build, attempt->options);
        g_ptr_array_add(build, g_strdup(attempt->elaborated));
        if (!copy_run(build, attempt->folder, attempt->job, &attempt->result, problem))
            return RUN_FAILED;
    }
    return attempt->result.status == 0 ? RUN_ACCEPTED : RUN_REFUSED;
}

/* GHDL crashes on some of the arrays that it tries to make memories of. */
static outcome_t run_around_memories(attempt_t *attempt, problem_t **problem)
{
    const outcome_t outcome = run_once(attempt, problem);
    if (outcome != RUN_REFUSED || attempt->without_memories ||
        !(attempt->draft->purpose & DRAFT_SYNTHESIS))
        return outcome;
    g_auto(refusal_t) refusal = refusal_read(attempt->draft, &attempt->result);
    if (!refusal.crashed)
        return outcome;
    attempt->without_memories = true;
    const outcome_t second = run_once(attempt, problem);
    attempt->without_memories = second == RUN_ACCEPTED;
    return second;
}

/* Only GHDL can tell whether two drivers meet on the same bits. */
static outcome_t run_separating_drivers(attempt_t *attempt, problem_t **problem)
{
    outcome_t outcome = run_around_memories(attempt, problem);
    for (int i = 0; outcome == RUN_REFUSED && i < MAX_CONTESTED_SIGNALS; i++) {
        g_auto(refusal_t) refusal = refusal_read(attempt->draft, &attempt->result);
        if (!refusal.unit || !refusal.text || !strstr(refusal.text, "multiple assignments"))
            break;
        problem_t *conflict = NULL;
        if (!mend_drivers(attempt->draft, refusal.unit, refusal.at, &conflict)) {
            if (conflict)
                problem_propagate(problem, conflict);
            return conflict ? RUN_FAILED : RUN_REFUSED;
        }
        outcome = run_around_memories(attempt, problem);
    }
    return outcome;
}

/* Of two accounts of one design's refusal, keeps the later unless it has lost the user's line. */
static void note_refusal(const attempt_t *attempt, problem_t **account)
{
    g_auto(refusal_t) refusal = refusal_read(attempt->draft, &attempt->result);
    problem_t *latest = NULL;
    refusal_explain(attempt->draft, &refusal, &latest);
    /* An assertion is reached only once the earlier refusal is out of the way. */
    const bool is_asserted =
        refusal.text && strstr(refusal.text, "(assert") && latest->location.file;
    const bool is_better =
        !*account || is_asserted || refusal_is_users(&refusal) || !(*account)->location.file;
    problem_free(is_better ? *account : latest);
    if (is_better)
        *account = latest;
}

static outcome_t run_rescued(attempt_t *attempt, problem_t **account, problem_t **problem)
{
    const project_t *project = attempt->project;
    g_autoptr(draft_t) rescued = draft_make(project->inventory, project->units,
                                            attempt->draft->purpose | DRAFT_RESCUE, problem);
    if (!rescued)
        return RUN_FAILED;
    if (attempt->rewrite)
        attempt->rewrite(rescued, attempt->rewrite_context);
    if (draft_same(rescued, attempt->draft))
        return RUN_REFUSED;
    draft_free(attempt->draft);
    attempt->draft = g_steal_pointer(&rescued);
    const outcome_t outcome = run_separating_drivers(attempt, problem);
    if (outcome == RUN_REFUSED)
        note_refusal(attempt, account);
    return outcome;
}

static process_result_t run_trial(draft_t *draft, job_t *job, void *context)
{
    attempt_t trial = *(const attempt_t *)context;
    trial.draft = draft;
    trial.job = job;
    trial.result = (process_result_t){0};
    run_once(&trial, NULL);
    return trial.result;
}

static bool still_crashes(draft_t *draft, void *context)
{
    g_auto(process_result_t) result = run_trial(draft, ((attempt_t *)context)->job, context);
    if (!result.out || result.status == 0)
        return false;
    g_auto(refusal_t) refusal = refusal_read(draft, &result);
    return refusal.crashed;
}

static void find_crash(attempt_t *attempt, problem_t **account)
{
    attempt->standard = copy_standard(attempt->draft);
    attempt->without_memories = true;
    refusal_t refusal = {.crashed = true};
    refusal.unit = crash_locate(attempt->draft, still_crashes, attempt, &refusal.at);
    const statement_t found = {refusal.unit,
                               refusal.unit ? outline_node_at(refusal.unit, refusal.at) : NULL};
    const statement_t recursion = loops_find_recursion(attempt->draft->units, found);
    const bool is_too_deep = recursion.node && strstr(attempt->result.error, "stack overflow");
    if ((!refusal.unit && !is_too_deep) || !job_may_continue(attempt->job, NULL))
        return;
    g_clear_pointer(account, problem_free);
    if (is_too_deep)
        loops_blame_recursion(recursion, account);
    else
        refusal_explain(attempt->draft, &refusal, account);
}

static void find_runaway(attempt_t *attempt, problem_t **problem)
{
    if (attempt->result.ran_away)
        runaway_locate(attempt->draft, attempt->job, run_trial, attempt, problem);
}

bool attempt_run(attempt_t *attempt, problem_t **problem)
{
    g_autoptr(problem_t) account = NULL;
    attempt->standard = copy_standard(attempt->draft);
    outcome_t outcome = run_separating_drivers(attempt, problem);
    if (outcome == RUN_REFUSED) {
        note_refusal(attempt, &account);
        if (!refusal_check_syntax(attempt->project->units, attempt->job, problem))
            return false;
        outcome = run_rescued(attempt, &account, problem);
    }
    /* What 2008 added to the standard packages can clash with a design's own names. */
    if (outcome == RUN_REFUSED && attempt->standard == STANDARD_2008) {
        attempt->standard = STANDARD_93;
        outcome = run_separating_drivers(attempt, problem);
    }
    if (outcome == RUN_REFUSED &&
        !refusal_check_analysis(attempt->draft, attempt->project->units, attempt->job, problem))
        return false;
    if (outcome == RUN_REFUSED && attempt->draft->conflicts->len) {
        problem_free(account); /* joining the drivers has not worked */
        account = problem_copy(g_array_index(attempt->draft->conflicts, conflict_t, 0).problem);
    }
    if (outcome == RUN_REFUSED && account->kind == PROBLEM_TOOL_CRASH && !account->location.file)
        find_crash(attempt, &account);
    if (outcome == RUN_REFUSED)
        problem_propagate(problem, g_steal_pointer(&account));
    find_runaway(attempt, problem);
    return outcome == RUN_ACCEPTED;
}

bool attempt_repeat(attempt_t *attempt, problem_t **problem)
{
    const outcome_t outcome = run_once(attempt, problem);
    find_runaway(attempt, problem);
    if (outcome != RUN_REFUSED)
        return outcome == RUN_ACCEPTED;
    g_auto(refusal_t) refusal = refusal_read(attempt->draft, &attempt->result);
    return refusal_explain(attempt->draft, &refusal, problem);
}

void attempt_clear(attempt_t *attempt)
{
    g_clear_pointer(&attempt->draft, draft_free);
    process_result_clear(&attempt->result);
}
