/* The designs of tests/data/limits: each is stopped by a limit, at the statement that is at fault.
 */
#include <stdlib.h>

#include "core/bench/open.h"
#include "core/vhdl/quartus/quartus_check.h"
#include "tests/support/expected.h"
#include "tests/support/tools.h"

#define FOLDER "limits"

/* The engine "fork" is the simulator, gone back to a frozen copy. */
static void load_and_run(const char *path, GHashTable *row, problem_t **problem)
{
    const project_request_t wanted = {.paths = (const char *[]){path, NULL}, .top = "t"};
    g_autoptr(project_t) project = project_open(&wanted, NULL, problem);
    assert_no_problem(*problem);
    const char *engine = expected_cell(row, "engine");
    const design_request_t request = {
        .project = project, .engine = g_str_equal(engine, "fast") ? ENGINE_FAST : ENGINE_GHDL};
    /* An endless loop that the source gives away is refused first. GHDL must stop at it too. */
    const bool is_refused = g_str_equal(expected_cell(row, "quartus"), "refuses");
    ck_assert(quartus_check(project, NULL, NULL, NULL) != is_refused);
    g_autoptr(design_t) design = is_refused
                                     ? design_load(project, request.engine, NULL, NULL, problem)
                                     : design_open(&request, NULL, problem);
    if (!design)
        return;
    ck_assert_int_eq(design->engine, ENGINE_GHDL);
    const wiring_t wiring = {.clocks = {{pin_of(0, 0), 20 * SIM_NS}}, .clock_count = 1};
    if (!design_start(design, &wiring, problem))
        return;
    if (g_str_equal(engine, "fork")) {
        g_autoptr(GBytes) frozen = design->ops->freeze(design, problem);
        ck_assert(frozen && design->ops->thaw(design, frozen, problem));
    }
    ck_assert(!design_run(design, 10 * SIM_MS, NULL, problem));
}

static int number_in(GHashTable *row, const char *column)
{
    return (int)strtol(expected_cell(row, column), NULL, 10);
}

START_TEST(a_design_is_stopped_at_its_statement)
{
    g_autoptr(GHashTable) row = expected_row(FOLDER, _i);
    g_autofree char *path = expected_path(FOLDER, expected_cell(row, "design"));
    run_limits_set((run_limits_t){.tool_seconds = number_in(row, "seconds"),
                                  .memory_mib = number_in(row, "mib")});
    const int kept = tools_count_scratch();
    g_autoptr(problem_t) problem = NULL;
    load_and_run(path, row, &problem);
    ck_assert_ptr_nonnull(problem);
    assert_contains(problem->message, expected_cell(row, "says"));
    ck_assert_int_eq(problem->kind, PROBLEM_LIMIT);
    assert_contains(problem->location.text, expected_cell(row, "line"));
    tools_assert_nothing_left(kept);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_design_is_stopped_at_its_statement, 0, expected_count(FOLDER));
}
