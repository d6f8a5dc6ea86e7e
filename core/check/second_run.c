#include "core/check/second_run.h"

checker_t second_run_begin(const checker_t *first)
{
    checker_t second = checker_aside(first);
    second.random = g_rand_new_with_seed(first->request->seed);
    second.designs = g_ptr_array_new_with_free_func((GDestroyNotify)design_free);
    second.is_second_run = true;
    return second;
}

report_t *second_run_end(checker_t *second)
{
    g_rand_free(second->random);
    g_ptr_array_unref(second->designs);
    return second->report;
}

static bool was_tried(const result_t *result)
{
    return result && (result->status != CHECK_SKIP || result->excused);
}

static bool is_new(const report_t *first, const result_t *result, const char *withheld)
{
    const char *id = result->info->id;
    return was_tried(result) && !was_tried(report_find(first, id)) &&
           exercise_find_check(first->exercise, id) && !(withheld && text_among(id, withheld));
}

int second_run_points(const report_t *first, const report_t *second, const char *withheld)
{
    int points = 0;
    for (guint i = 0; i < second->results->len; i++) {
        const result_t *result = second->results->pdata[i];
        if (is_new(first, result, withheld) && result_is_passed(result))
            points += result->info->points;
    }
    return points;
}

static result_t *withdraw_finding(report_t *report, result_t *finding, const char *fault)
{
    result_t *skip = report_add_result(report, finding->info, CHECK_SKIP);
    skip->lesson = finding->lesson;
    skip->excused = finding->status == CHECK_WARN;
    skip->message = g_strdup_printf(skip->excused ? "Not tried in full until %s passes."
                                                  : "It cannot be shown to work until %s passes.",
                                    fault);
    result_free(finding);
    return skip;
}

void second_run_merge(report_t *first, report_t *second, const char *withheld, const char *fault,
                      bool is_trusted)
{
    while (second->results->len > 0) {
        result_t *result = g_ptr_array_steal_index(second->results, 0);
        if (!is_new(first, result, withheld)) {
            result_free(result);
            continue;
        }
        g_ptr_array_remove(first->results, report_find(first, result->info->id));
        if (result->status <= CHECK_WARN && !is_trusted)
            result = withdraw_finding(first, result, fault);
        else
            g_ptr_array_add(first->results, result);
        result->report = first;
        result->behind = fault;
    }
}

static int untried_points(const report_t *report)
{
    int points = 0;
    for (size_t i = 0; i < report->exercise->check_count; i++)
        if (!was_tried(report_find(report, report->exercise->checks[i].id)))
            points += report->exercise->checks[i].points;
    return points;
}

/* A few passes among many failures may be luck, so they count only if they are a third of the rest.
 */
void second_run_for_part(checker_t *checker)
{
    if (!checker->stopped_at || checker_is_slow(checker) || checker_may_stop(checker))
        return;
    checker_t aside = second_run_begin(checker);
    const bool ran = checker->request->exercise->judge->run(&aside, NULL);
    g_autoptr(report_t) second = second_run_end(&aside);
    report_t *first = checker->report;
    if (ran && 3 * second_run_points(first, second, NULL) >= untried_points(first))
        second_run_merge(first, second, NULL, checker->stopped_at, false);
}
