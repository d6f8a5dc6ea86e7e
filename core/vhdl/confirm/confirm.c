#include "core/vhdl/confirm/confirm.h"

#include "core/vhdl/confirm/confirm_stages.h"
#include "core/vhdl/simulator/state_access.h"
#include "core/vhdl/vhdl_project.h"

enum { POLL_US = 2000 };

void confirmation_clear(confirmation_t *confirmation)
{
    g_clear_pointer(&confirmation->reason, problem_free);
}

void confirmation_lower(confirmation_t *confirmation, agreement_t agreement, problem_t *reason)
{
    if (agreement <= confirmation->agreement) {
        problem_free(reason);
        return;
    }
    problem_free(confirmation->reason);
    confirmation->agreement = agreement;
    confirmation->reason = reason;
}

bool confirm_is_only_doubt(const problem_t *problem)
{
    return problem->kind != PROBLEM_CANCELLED && problem->kind != PROBLEM_LIMIT &&
           problem->kind != PROBLEM_SYSTEM && problem->kind != PROBLEM_TOOL_MISSING;
}

/* The windows are chosen on a thread of their own while GHDL starts. GHDL must stay on the
 * caller's, since it ends with the thread that started it. */
typedef struct {
    const confirm_request_t *request;
    job_t *job;
    windows_t *windows;
    problem_t *problem;
    gint has_ended;
} choice_t;

static void *choose(void *data)
{
    choice_t *choice = data;
    windows_choose(choice->request, choice->job, choice->windows, &choice->problem);
    g_atomic_int_set(&choice->has_ended, TRUE);
    return NULL;
}

static design_t *start_simulator(const confirm_request_t *request, GHashTable *latches,
                                 problem_t **problem)
{
    const vhdl_source_t *source = vhdl_source_of(request->design);
    g_autoptr(design_t) simulator =
        state_design_new(source->project, (const char *const *)source->generics, request->design,
                         latches, request->job, problem);
    const wiring_t clocks = wiring_clocks_only(&request->wiring);
    return simulator && design_start(simulator, &clocks, problem) ? g_steal_pointer(&simulator)
                                                                  : NULL;
}

static bool confirm(const confirm_request_t *request, confirmation_t *confirmation,
                    problem_t **problem)
{
    g_autoptr(GHashTable) latches = pairing_latch_names(fast_design_of(request->design));
    g_autoptr(job_t) own_job = job_new();
    g_auto(windows_t) windows = {0};
    choice_t choice = {.request = request, .job = own_job, .windows = &windows};
    GThread *chooser = g_thread_new("windows", choose, &choice);
    g_autoptr(design_t) simulator = start_simulator(request, latches, problem);
    job_report(request->job, "Confirming in GHDL", -1);
    bool goes_on = simulator != NULL;
    while (goes_on && !g_atomic_int_get(&choice.has_ended)) {
        g_usleep(POLL_US);
        goes_on = job_may_continue(request->job, problem);
    }
    if (!goes_on)
        job_cancel(own_job);
    g_thread_join(chooser);
    if (choice.problem)
        return problem_propagate(problem, choice.problem);
    return goes_on && repeat_windows(&windows, simulator, request->budget, confirmation, problem);
}

bool confirm_runs(const confirm_request_t *request, confirmation_t *confirmation,
                  problem_t **problem)
{
    design_t *design = request->design;
    if (!wiring_equal(&design->wiring, &request->wiring) &&
        !design_start(design, &request->wiring, problem))
        return false;
    g_autoptr(cache_key_t) key = cached_confirmation_key(request);
    if (cached_confirmation_load(key, confirmation))
        return true;
    g_autoptr(problem_t) obstacle = NULL;
    if (!confirm(request, confirmation, &obstacle)) {
        if (!confirm_is_only_doubt(obstacle))
            return problem_propagate(problem, g_steal_pointer(&obstacle));
        confirmation->agreement = AGREEMENT_UNKNOWN;
        confirmation->reason = g_steal_pointer(&obstacle);
    }
    cached_confirmation_store(key, confirmation);
    return true;
}
