/* Before a student is blamed, the fast engine's failing runs are held against the source. */
#include "core/check/check.h"

#include "core/check/checker.h"
#include "core/vhdl/confirm/confirm.h"

/* In clocks of GHDL's simulator, which takes about 150,000 a second. */
enum { PART_BUDGET = 75000, BOARD_BUDGET = 300000, THOROUGH_FACTOR = 10 };

static bool rests_on_netlist(const result_t *result)
{
    const char *id = result->info->id;
    return result->status == CHECK_FAIL && !g_str_has_prefix(id, "build.") &&
           !g_str_equal(id, LINT_SENSITIVITY) && !g_str_equal(id, "pins.device") &&
           !g_str_equal(id, "pins.assignments");
}

bool confirm_is_due(const report_t *report)
{
    for (guint i = 0; report->engine == ENGINE_FAST && i < report->results->len; i++)
        if (rests_on_netlist(report->results->pdata[i]))
            return report->design != NULL;
    return false;
}

static tape_point_t point_of_failure(const result_t *result)
{
    const kept_run_t *run = &result->evidence.run;
    tape_point_t point =
        tape_point_of(run->bench ? bench_snapshot_design(run->bench) : run->ending);
    if (result->time >= 0)
        point.time = MIN(point.time, result->time);
    return point;
}

static bool is_same_design(const kept_run_t *a, const kept_run_t *b)
{
    return a->design == b->design && wiring_equal(&a->wiring, &b->wiring);
}

/* What is found before any run, such as an output that nothing drives, has none of its own. If that
 * is all, it gets the design's latest, or else its power-up. */
static bool list_failures(report_t *report, GPtrArray *failures, problem_t **problem)
{
    result_t *first = NULL;
    for (guint i = 0; i < report->results->len; i++) {
        result_t *result = report->results->pdata[i];
        if (!first && rests_on_netlist(result))
            first = result;
        if (rests_on_netlist(result) && result->evidence.run.design)
            g_ptr_array_add(failures, result);
    }
    if (failures->len || !first)
        return true;
    if (!report->design->is_started && !design_start(report->design, &(wiring_t){0}, problem))
        return false;
    kept_run_take(&first->evidence.run, report->design, NULL);
    g_ptr_array_add(failures, first);
    return true;
}

/* Takes from `failures` all that have the first one's design and wiring. */
static bool confirm_first_design(const check_request_t *request, GPtrArray *failures,
                                 int64_t budget, confirmation_t *confirmation, problem_t **problem)
{
    const kept_run_t *first = &((const result_t *)failures->pdata[0])->evidence.run;
    g_autoptr(GArray) points = ARRAY_NEW(tape_point_t);
    for (guint i = 0; i < failures->len;) {
        const result_t *result = failures->pdata[i];
        if (!is_same_design(&result->evidence.run, first)) {
            i++;
            continue;
        }
        const tape_point_t point = point_of_failure(result);
        g_array_append_val(points, point);
        g_ptr_array_remove_index(failures, i);
    }
    const confirm_request_t wanted = {.design = first->design,
                                      .wiring = first->wiring,
                                      .failures = points,
                                      .budget = budget,
                                      .job = request->job};
    return confirm_runs(&wanted, confirmation, problem);
}

static int64_t budget_for(const check_request_t *request)
{
    const int64_t usual = request->exercise->is_board ? BOARD_BUDGET : PART_BUDGET;
    return request->confirmation == CONFIRM_THOROUGHLY ? THOROUGH_FACTOR * usual : usual;
}

static void record(report_t *report, confirmation_t *worst, problem_t **difference)
{
    if (worst->agreement == AGREEMENT_WHOLE) {
        report->confirmed = CONFIRMED_WHOLLY;
    } else if (worst->agreement == AGREEMENT_PARTIAL) {
        report->confirmed = CONFIRMED_PARTLY;
    } else if (worst->agreement == AGREEMENT_NONE) {
        *difference = g_steal_pointer(&worst->reason);
    } else {
        g_autofree char *reason = problem_describe(worst->reason);
        g_ptr_array_add(
            report->notes,
            g_strdup_printf("GHDL's simulator could not confirm all of this. %s", reason));
    }
}

bool confirm_report(const check_request_t *request, report_t *report, problem_t **difference,
                    problem_t **problem)
{
    g_autoptr(GPtrArray) failures = g_ptr_array_new();
    if (!list_failures(report, failures, problem))
        return false;
    g_auto(confirmation_t) worst = {.agreement = AGREEMENT_WHOLE};
    for (int64_t left = budget_for(request); failures->len && worst.agreement != AGREEMENT_NONE;) {
        g_auto(confirmation_t) next = {.agreement = AGREEMENT_PARTIAL};
        if (left <= 0)
            g_ptr_array_set_size(failures, 0);
        else if (!confirm_first_design(request, failures, left, &next, problem))
            return false;
        left -= next.spent;
        confirmation_lower(&worst, next.agreement, g_steal_pointer(&next.reason));
    }
    record(report, &worst, difference);
    return true;
}
