/* Random designs on both engines. RANDOM_DESIGNS=2000 tries more, from seed RANDOM_FIRST on.
 * A failed test's number is its seed, and RANDOM_KEEP=FOLDER saves each design as SEED.vhd. */
#include <stdio.h>
#include <string.h>

#include "core/vhdl/vhdl_project.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"
#include "tests/support/random_vhdl.h"

/* Each about once in a thousand: the guard against a fault of GHDL 1 and 2 errs towards refusing,
 * and GHDL's synthesis crashes. Neither gives a wrong netlist. */
static bool is_left_to_the_simulator(const char *vhdl)
{
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(problem_t) problem = NULL;
    g_free(ghdl_synthesise(project, NULL, NULL, &problem));
    return problem && (strstr(problem->message, "which GHDL's synthesis takes for 0") ||
                       strstr(problem->message, "GHDL failed on this design"));
}

START_TEST(the_engines_agree)
{
    g_autofree char *vhdl = random_vhdl((guint32)_i);
    g_autofree char *name = g_strdup_printf("%d.vhd", _i);
    if (g_getenv("RANDOM_KEEP"))
        harness_write(g_getenv("RANDOM_KEEP"), name, vhdl);
    if (g_getenv("RANDOM_DESIGNS") && is_left_to_the_simulator(vhdl))
        printf("Design %d is refused by the fast engine, and so not compared.\n", _i);
    else
        engines_assert_agree(vhdl, (guint32)_i, 150);
}
END_TEST

static int setting(const char *name, int otherwise)
{
    return g_getenv(name) ? (int)g_ascii_strtoll(g_getenv(name), NULL, 10) : otherwise;
}

void add_tests(TCase *tests)
{
    const int first = setting("RANDOM_FIRST", 1);
    tcase_add_loop_test(tests, the_engines_agree, first, first + setting("RANDOM_DESIGNS", 30));
}
