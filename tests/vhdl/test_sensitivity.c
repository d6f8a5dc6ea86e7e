#include "core/vhdl/explain/simulator_differences.h"
#include "tests/support/expected.h"

static const node_t *find_process(const unit_t *unit, const char *label)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_PROCESS && unit_is(unit, node->span.from, label))
            return node;
    }
    ck_abort_msg("no process %s", label);
}

START_TEST(each_signal_that_a_list_leaves_out_is_found)
{
    g_autoptr(GHashTable) row = expected_row("sensitivity", _i);
    g_autofree char *path = expected_path("sensitivity", "lists.vhd");
    g_autofree char *text = harness_read(path);
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    unit_split(text, NULL, units);
    const unit_t *unit = units_find(units, UNIT_ARCHITECTURE, text_key("lists"));

    g_autoptr(GArray) found =
        sensitivity_unlisted(units, unit, find_process(unit, expected_cell(row, "process")));
    g_autoptr(GString) unlisted = g_string_new(NULL);
    g_autoptr(GString) partly = g_string_new(NULL);
    for (guint i = 0; i < found->len; i++) {
        const unlisted_t *read = &g_array_index(found, unlisted_t, i);
        g_string_append_printf(read->is_partly_listed ? partly : unlisted, "%s ",
                               unit_key(unit, read->at));
    }
    ck_assert_str_eq(g_strchomp(unlisted->str), expected_cell(row, "unlisted"));
    ck_assert_str_eq(g_strchomp(partly->str), expected_cell(row, "partly listed"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_signal_that_a_list_leaves_out_is_found, 0,
                        expected_count("sensitivity"));
}
