/* What works on the FPGA, and would not in the student's own simulator. An exercise gets these
 * checks by listing them. They only warn, and carry no points. */
#include "core/check/checker.h"

#include "core/vhdl/explain/simulator_differences.h"

#define BOARD_WATCH_TIME (35 * SIM_MS)

void simulation_lint_watch(const checker_t *checker, design_t *design)
{
    ranges_watch(design, checker->request->exercise->is_board ? BOARD_WATCH_TIME : SIM_NEVER);
}

static bool has_lint_checks(const exercise_t *exercise)
{
    return exercise_find_check(exercise->whole ? exercise->whole : exercise, LINT_RANGES) != NULL;
}

result_t *simulation_lint_warn(checker_t *checker, const char *id, const location_t *place,
                               const char *format, ...)
{
    if (!has_lint_checks(checker->request->exercise))
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    result_t *result = checker_warn(checker, id, "%s", message);
    checker_blame_line(checker, result, *place);
    if (result)
        kept_run_clear(&result->evidence.run);
    return result;
}

static void judge_sensitivity(checker_t *checker)
{
    difference_t found;
    if (!differences_find_unlisted(checker->project, &found))
        return;
    result_t *result = simulation_lint_warn(
        checker, LINT_SENSITIVITY, &found.place,
        "A process reads %s, which is not in its sensitivity list.", found.signal);
    result_hint(result, "On the FPGA the logic follows it all the same. A simulator wakes the "
                        "process only for what is listed, and so shows something else. Add it.");
}

static void judge_initial_values(checker_t *checker, const design_t *design)
{
    unset_counter_t found;
    if (!differences_find_unset(design, &found))
        return;
    result_t *result = simulation_lint_warn(checker, LINT_INITIAL_VALUES, &found.place,
                                            "%s has no initial value and no reset.", found.signal);
    result_hint(result,
                "On the FPGA it starts at %s, and it was judged so. %s Give it a value with := "
                "where it is declared.",
                found.start,
                found.is_integer ? "An integer starts at the left end of its range."
                                 : "A simulator starts it at U, and it may never recover.");
}

static void judge_ranges(checker_t *checker, const design_t *design)
{
    out_of_range_t found;
    if (!ranges_found(design, &found))
        return;
    result_t *result = simulation_lint_warn(checker, LINT_RANGES, &found.place,
                                            "%s leaves its range.", found.name);
    result_expected(result, "%" G_GINT64_FORMAT " to %" G_GINT64_FORMAT, found.least, found.most);
    result_observed(result, "%" G_GINT64_FORMAT, found.value);
    result_hint(result,
                "On the FPGA it is just %u bits, and it was judged so. A simulator stops "
                "there. Widen the range, or keep the value inside it.",
                found.width);
}

void simulation_lint(checker_t *checker)
{
    if (!has_lint_checks(checker->request->exercise))
        return;
    if (checker->project)
        judge_sensitivity(checker);
    checker_pass(checker, LINT_SENSITIVITY);

    bool has_run = checker->engine == ENGINE_MODEL;
    for (guint i = 0; i < checker->designs->len; i++) {
        const design_t *design = checker->designs->pdata[i];
        judge_initial_values(checker, design);
        judge_ranges(checker, design);
        has_run |= design->is_started;
    }
    if (checker_is_slow(checker)) {
        checker_excuse(checker, LINT_INITIAL_VALUES,
                       "Only the fast engine has a netlist to look at.");
        checker_excuse(checker, LINT_RANGES, "Only the fast engine has a netlist to look at.");
    }
    checker_pass(checker, LINT_INITIAL_VALUES);
    if (has_run)
        checker_pass(checker, LINT_RANGES);
}
