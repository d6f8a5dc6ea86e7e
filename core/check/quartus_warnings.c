/* The check build.quartus: VHDL that runs here, and that Quartus may refuse. */
#include "core/check/check_stages.h"

#include "core/vhdl/quartus/quartus_check.h"

bool quartus_warnings_check(checker_t *checker, problem_t **problem)
{
    if (!checker->project)
        return true;
    if (checker->request->exercise->judge->is_for_test_benches) {
        checker_excuse(checker, exercise_build_checks[BUILD_QUARTUS].id,
                       "A test bench is only simulated.");
        return true;
    }
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func((GDestroyNotify)problem_free);
    const bool is_board = checker->request->exercise->is_board;
    if (is_board &&
        !warnings_find_standard(checker->project, warnings, checker->request->job, problem))
        return false;
    warnings_find_constructs(checker->project, checker->request->engine == ENGINE_FAST, warnings);
    if (warnings->len == 0)
        return true;
    const problem_t *first = warnings->pdata[0];
    result_t *result =
        checker_warn(checker, exercise_build_checks[BUILD_QUARTUS].id, "%s", first->message);
    result_hint(result, "%s", first->advice);
    checker_blame_line(checker, result, first->location);
    for (guint i = 1; i < warnings->len; i++) {
        const problem_t *other = warnings->pdata[i];
        g_autofree char *description = problem_describe(other);
        checker_note(checker, "%s %s", description, other->advice);
    }
    return true;
}
