/* Each mend on its designs in tests/data/mends. The column "against" says what shows the result to
 * be right: the simulator, which does not get that mend; an entity "twin" that says the same in
 * plain VHDL; or a refusal with that message. */
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/mend/applied_mends.h"
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/vhdl_project.h"
#include "tests/support/engines.h"
#include "tests/support/expected.h"

enum { ROUNDS = 150 };

static project_t *open_design(const char *design, const char *top)
{
    g_autofree char *path = expected_path("mends", design);
    g_autofree char *memory = expected_path("mends", "memories");
    const project_request_t request = {.paths = (const char *[]){path, memory, NULL}, .top = top};
    g_autoptr(problem_t) problem = NULL;
    project_t *project = project_open(&request, NULL, &problem);
    assert_no_problem(problem);
    return project;
}

static bool lists(const GPtrArray *applied, const char *name, const char *file, int line)
{
    for (guint i = 0; i < applied->len; i++) {
        const applied_mend_t *mend = applied->pdata[i];
        if (g_str_equal(mend->name, name) && g_str_has_suffix(mend->location.file, file) &&
            mend->location.line == line)
            return true;
    }
    return false;
}

static GPtrArray *mends_made(project_t *project, const mend_row_t *mend)
{
    if (mend->purposes & DRAFT_SYNTHESIS)
        return project_mends(project);
    g_autoptr(draft_t) draft =
        draft_make(project->inventory, project->units, DRAFT_SIMULATION, NULL);
    return g_ptr_array_ref(draft->applied);
}

static void assert_same(project_t *tried, engine_t engine, project_t *reference)
{
    g_autoptr(design_t) first = engines_load(tried, engine);
    g_autoptr(design_t) second = engines_load(reference, ENGINE_GHDL);
    engines_assert_designs_agree(first, second, 1, ROUNDS);
}

START_TEST(is_mended_rightly)
{
    g_autoptr(GHashTable) row = expected_row("mends", _i);
    const char *design = expected_cell(row, "design"), *against = expected_cell(row, "against");
    const mend_row_t *mend = mend_find(expected_cell(row, "mend"));
    const int line = (int)g_ascii_strtoll(expected_cell(row, "line"), NULL, 10);
    ck_assert_ptr_nonnull(mend);
    g_autoptr(project_t) project = open_design(design, "t");
    if (g_str_equal(against, "refusal")) {
        g_autoptr(problem_t) problem = NULL;
        ck_assert_ptr_null(ghdl_synthesise(project, NULL, NULL, &problem));
        assert_contains(problem->message, expected_cell(row, "message"));
        ck_assert_int_eq(problem->location.line, line);
        return;
    }
    g_autoptr(project_t) twin = g_str_equal(against, "twin") ? open_design(design, "twin") : NULL;
    assert_same(project, ENGINE_FAST, twin ? twin : project);
    if (mend->purposes & DRAFT_SIMULATION) {
        ck_assert_msg(twin, "%s needs a twin, since the simulator gets its mend too", design);
        assert_same(project, ENGINE_GHDL, twin);
    }
    /* Another GHDL may take the design as it is, and so never need a rescue. */
    const int major = ghdl_find(NULL, NULL)->major;
    g_autoptr(GPtrArray) made = mends_made(project, mend);
    if (mend_is_for_ghdl(mend, major) && (major == 2 || (mend->apply && !mend->in_rescue)))
        ck_assert_msg(lists(made, mend->name, design, line), "%s was not made at %s:%d", mend->name,
                      design, line);
}

START_TEST(every_mend_has_a_reproducer)
{
    g_autofree char *path = expected_path("mends", "expected.tsv");
    g_autofree char *table = harness_read(path);
    for (const mend_row_t *mend = mend_table; mend->name; mend++) {
        g_autofree char *cells = g_strdup_printf("\n%s.vhd\t%s\t", mend->name, mend->name);
        assert_contains(table, cells);
    }
}

static char *versions_of(const mend_row_t *mend)
{
    if (mend->first_ghdl)
        return g_strdup_printf("from %d", mend->first_ghdl);
    return mend->last_ghdl ? g_strdup_printf("to %d", mend->last_ghdl) : g_strdup("all");
}

START_TEST(the_manual_lists_every_mend)
{
    static const char *const engines[] = {[DRAFT_SYNTHESIS] = "fast",
                                          [DRAFT_SIMULATION] = "ghdl",
                                          [DRAFT_SYNTHESIS | DRAFT_SIMULATION] = "both"};
    g_autofree char *path = files_data_path("docs/mends.md");
    g_autofree char *page = harness_read(path);
    guint count = 0;
    for (const mend_row_t *mend = mend_table; mend->name; mend++, count++) {
        g_autofree char *versions = versions_of(mend);
        g_autofree char *cells =
            g_strdup_printf("\n| `%s`%s | %s | %s |", mend->name, mend->in_rescue ? " (R)" : "",
                            versions, engines[mend->purposes]);
        assert_contains(page, cells);
    }
    g_auto(GStrv) rows = g_strsplit(page, "\n| `", -1);
    ck_assert_uint_eq(g_strv_length(rows) - 1, count);
}

static char *synthesise_and_list(const char *design, bool *worked)
{
    g_autoptr(project_t) project = open_design(design, "t");
    g_autofree char *dump = ghdl_synthesise(project, NULL, NULL, NULL);
    g_free(ghdl_synthesise(project, NULL, NULL, NULL));
    *worked = dump != NULL;
    g_autoptr(GPtrArray) mends = project_mends(project);
    return applied_write(mends);
}

START_TEST(the_cache_keeps_the_mends_of_a_rescue)
{
    bool worked = false;
    g_autofree char *first = synthesise_and_list("binary-choices.vhd", &worked);
    g_autofree char *second = synthesise_and_list("binary-choices.vhd", &worked);
    ck_assert_str_eq(first, "binary-choices\tbinary-choices.vhd\t16\n\n");
    ck_assert_str_eq(second, first);
}

START_TEST(a_failed_synthesis_tells_its_mends)
{
    bool worked = true;
    g_autofree char *list = synthesise_and_list("computed-choice-call-twice.vhd", &worked);
    ck_assert(!worked);
    assert_contains(list, "computed-choice\t");
}

START_TEST(a_mend_can_be_switched_off)
{
    bool worked = false;
    g_free(synthesise_and_list("binary-choices.vhd", &worked));
    ck_assert(worked);
    g_setenv("CURSORLAB_WITHOUT_MENDS", "held-inout, binary-choices", TRUE);
    g_free(synthesise_and_list("binary-choices.vhd", &worked));
    ck_assert(!worked);
    g_autofree char *held = synthesise_and_list("held-inout.vhd", &worked);
    ck_assert_str_eq(held, "\n");

    g_setenv("CURSORLAB_WITHOUT_MENDS", "held-input", TRUE);
    g_autoptr(project_t) project = open_design("held-inout.vhd", "t");
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(ghdl_synthesise(project, NULL, NULL, &problem));
    assert_contains(problem->message, "\"held-input\", and there is no such mend");
    g_unsetenv("CURSORLAB_WITHOUT_MENDS");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_mend_has_a_reproducer);
    tcase_add_test(tests, the_manual_lists_every_mend);
    tcase_add_test(tests, the_cache_keeps_the_mends_of_a_rescue);
    tcase_add_test(tests, a_failed_synthesis_tells_its_mends);
    tcase_add_test(tests, a_mend_can_be_switched_off);
    tcase_add_loop_test(tests, is_mended_rightly, 0, expected_count("mends"));
}
