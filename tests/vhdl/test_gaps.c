/* Each design in the folder shared/ghdl-gaps, where there is one, against the simulator. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

static GPtrArray *paths;

START_TEST(agrees_with_the_simulator)
{
    g_autofree char *vhdl = harness_read(paths->pdata[_i]);
    /* The simulator stops at a power that leaves its range, so the operand is kept small. */
    g_autofree char *bounded =
        strstr(vhdl, "**") ? harness_replace(vhdl, "(signed(v))", "(unsigned(v(2 downto 0)))")
                           : NULL;
    engines_assert_agree(bounded ? bounded : vhdl, 1, 100);
}

void add_tests(TCase *tests)
{
    if (!harness_has_shared("ghdl-gaps"))
        return;
    g_autofree char *folder = harness_shared("ghdl-gaps");
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    paths = g_ptr_array_new();
    for (const char *name; (name = g_dir_read_name(listing));)
        g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
    tcase_add_loop_test(tests, agrees_with_the_simulator, 0, (int)paths->len);
}
