/* What is too large, or too much for GHDL, ends in a plain reason that is not the student's fault.
 */
#include "tests/support/engines.h"
#include "tests/support/harness.h"
#include "tests/support/tools.h"

#define ENTITY ENGINES_IEEE "entity t is port (clk, a : in std_logic; q : out std_logic); end;\n"

static void assert_refused(const char *folder, problem_kind_t kind, const char *words, int line)
{
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){folder, NULL}, .top = "t"};
    g_autoptr(project_t) project = project_open(&request, NULL, &problem);
    g_autoptr(design_t) design =
        project ? design_load(project, ENGINE_FAST, NULL, NULL, &problem) : NULL;
    ck_assert_ptr_null(design);
    assert_contains(problem->message, words);
    ck_assert_int_eq(problem->kind, kind);
    ck_assert_int_eq(problem->location.line, line);
}

START_TEST(a_source_of_over_16_mib)
{
    g_autofree char *folder = harness_folder(), *text = g_strnfill((16 << 20) + 1, ' ');
    harness_write(folder, "t.vhd", text);
    assert_refused(folder, PROBLEM_LIMIT, "t.vhd", 0);
}

START_TEST(over_64_mib_of_sources)
{
    g_autofree char *folder = harness_folder(), *text = g_strnfill(14 << 20, ' ');
    for (const char *name = "abcde"; *name; name++) {
        g_autofree char *file = g_strdup_printf("%c.vhd", *name);
        harness_write(folder, file, text);
    }
    harness_write(folder, "t.vhd", ENTITY "architecture r of t is begin q <= a; end;");
    assert_refused(folder, PROBLEM_LIMIT, "64 MiB", 0);
}

START_TEST(over_2000_units)
{
    g_autofree char *folder = harness_folder();
    g_autoptr(GString) text = g_string_new(NULL), uses = g_string_new(NULL);
    for (int i = 0; i < 2000; i++) {
        g_string_append_printf(text, "package p%d is end;\n", i);
        g_string_append_printf(uses, "use work.p%d.all;\n", i);
    }
    g_string_append_printf(text, "%s" ENTITY "architecture r of t is begin q <= a; end;",
                           uses->str);
    harness_write(folder, "t.vhd", text->str);
    assert_refused(folder, PROBLEM_LIMIT, "2000 units", 0);
}

START_TEST(a_memory_file_of_over_16_million_bits)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "big.mif", "WIDTH = 1;\nCONTENT BEGIN\n1000000 : 1;\nEND;\n");
    harness_write(folder, "t.vhd",
                  ENTITY "architecture r of t is begin u : altsyncram generic map (init_file =>\n"
                         "\"big.mif\") port map (clock0 => clk, q_a(0) => q); end;");
    assert_refused(folder, PROBLEM_LIMIT, "bits", 3);
}

START_TEST(a_file_that_the_settings_list_is_named_when_it_is_missing)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "t.qsf", "set_global_assignment -name VHDL_FILE ../old/Leaf.vhd\n");
    harness_write(folder, "t.vhd",
                  ENTITY "architecture r of t is begin u : entity work.leaf port map (q); end;");
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){folder, NULL}};
    ck_assert_ptr_null(project_open(&request, NULL, &problem));
    assert_contains(problem->advice, "lists ../old/Leaf.vhd");
}

/* A GHDL of our own, which crashes without naming a place whenever it is given one statement. */
START_TEST(a_crash_is_traced_to_its_statement)
{
    g_autofree char *folder = harness_folder();
    tools_replace("ghdl", "if [ $1 = --synth ] && grep -q 'not a' source*.vhd; then\n"
                          "echo 'GHDL Bug occurred' >&2; exit 2; fi; exec \"$REAL\" \"$@\"");
    harness_write(folder, "t.vhd",
                  ENTITY "architecture r of t is signal s, s2 : std_logic; begin s <= a;\n"
                         "process (clk) begin if rising_edge(clk) then\ns2 <= not a;\n"
                         "q <= s xor s2; end if; end process; end;");
    assert_refused(folder, PROBLEM_TOOL_CRASH, "not in your VHDL", 5);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_source_of_over_16_mib);
    tcase_add_test(tests, over_64_mib_of_sources);
    tcase_add_test(tests, over_2000_units);
    tcase_add_test(tests, a_memory_file_of_over_16_million_bits);
    tcase_add_test(tests, a_file_that_the_settings_list_is_named_when_it_is_missing);
    tcase_add_test(tests, a_crash_is_traced_to_its_statement);
}
