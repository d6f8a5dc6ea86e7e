/* Our Synopsys packages against GHDL's own, which a script on the PATH hides.
 * tests/data/synopsys/expected.tsv lists every overload. A profile has a letter for each operand's
 * type, and then one for the result's. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/vhdl/export_sources.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/ghdl/private_copy.h"
#include "tests/support/engines.h"
#include "tests/support/expected.h"

static const char *const packages[] = {"std_logic_arith", "std_logic_unsigned", "std_logic_signed",
                                       "std_logic_misc"};

typedef struct {
    char letter;
    const char *left, *right; /* as an operand */
    const char *kind, *start; /* as a result: how it is shown, and the text before the call */
} type_t;

static const type_t types[] = {
    {'U', "unsigned(a)", "unsigned(b)", "vector", "std_logic_vector(unsigned'("},
    {'S', "signed(a)", "signed(b)", "vector", "std_logic_vector(signed'("},
    {'v', "a", "b", "vector", "(std_logic_vector'("},
    {'u', "std_ulogic_vector(a)", NULL, NULL, NULL},
    {'l', "x", "x", "bit", "(("},
    {'i', "i", "i", "integer", "(("},
    {'n', NULL, "n", NULL, NULL},
    {'b', NULL, NULL, "boolean", "(("},
};

static const type_t *type_of(char letter)
{
    const type_t *type = types;
    while (type->letter != letter)
        type++;
    return type;
}

typedef struct {
    const char *kind;
    char *plain, *named; /* as students write it, and with the parameters' names */
} call_t;

static void call_clear(void *pointer)
{
    call_t *call = pointer;
    g_free(call->plain);
    g_free(call->named);
}

static call_t call_of(const char *name, char **parameters, const char *profile)
{
    const bool is_operator = g_str_equal(parameters[0], "l");
    const type_t *result = type_of(profile[strlen(profile) - 1]);
    const char *left = type_of(profile[0])->left;
    const char *right = parameters[1] ? type_of(profile[1])->right : NULL;
    const char *quote = is_operator ? "\"" : "";
    g_autofree char *second =
        right ? g_strdup_printf(", %s => %s", parameters[1], right) : g_strdup("");
    call_t call = {.kind = result->kind,
                   .named = g_strdup_printf("%s%s%s%s(%s => %s%s)))", result->start, quote, name,
                                            quote, parameters[0], left, second)};
    if (!right)
        call.plain = g_strdup_printf("%s%s(%s)))", result->start, name, left);
    else if (is_operator)
        call.plain = g_strdup_printf("%s%s %s %s))", result->start, left, name, right);
    else
        call.plain = g_strdup_printf("%s%s(%s, %s)))", result->start, name, left, right);
    return call;
}

static GArray *calls_of(const char *package)
{
    GArray *calls = g_array_new(FALSE, FALSE, sizeof(call_t));
    g_array_set_clear_func(calls, call_clear);
    for (int i = 0; i < expected_count("synopsys"); i++) {
        g_autoptr(GHashTable) row = expected_row("synopsys", i);
        if (!g_str_equal(expected_cell(row, "package"), package))
            continue;
        g_auto(GStrv) names = g_strsplit(expected_cell(row, "names"), " ", -1);
        g_auto(GStrv) parameters = g_strsplit(expected_cell(row, "parameters"), " ", -1);
        g_auto(GStrv) profiles = g_strsplit(expected_cell(row, "profiles"), " ", -1);
        for (char **name = names; *name; name++)
            for (char **profile = profiles; *profile; profile++) {
                const call_t call = call_of(*name, parameters, *profile);
                g_array_append_val(calls, call);
            }
    }
    ck_assert_uint_gt(calls->len, 0);
    return calls;
}

static char *read_design(const char *name)
{
    g_autofree char *path = expected_path("synopsys", name);
    return harness_read(path);
}

static char *filled_in(const char *name, const char *package, const char *calls)
{
    g_autofree char *text = read_design(name);
    g_autofree char *with_package = harness_replace(text, "PACKAGE", package);
    return harness_replace(with_package, "-- CALLS", calls);
}

static void link_entry(const char *from, const char *folder, const char *name)
{
    g_autofree char *target = g_build_filename(from, name, NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    ck_assert_int_eq(symlink(target, path), 0);
}

static void copy_without_synopsys(const char *tools, const char *option, const char *year)
{
    g_autoptr(ghdl_library_t) installed = ghdl_find_ieee(option, NULL, NULL);
    g_autofree char *folder = g_strdup_printf("%s/ieee/v%s", tools, year);
    g_autofree char *name = g_strdup_printf("ieee-obj%s.cf", year);
    g_autofree char *path = g_build_filename(installed->folder, name, NULL);
    g_autofree char *index = harness_read(path);
    g_autoptr(GRegex) entry = g_regex_new("file .*/synopsys/.*\n(  .*\n)*", 0, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(entry, index, -1, 0, "", 0, NULL);
    harness_write(folder, name, rest);
    g_autoptr(GDir) listing = g_dir_open(installed->folder, 0, NULL);
    for (const char *file; (file = g_dir_read_name(listing));)
        if (g_str_has_suffix(file, ".o"))
            link_entry(installed->folder, folder, file);
    g_autofree char *root = g_build_filename(installed->folder, "../..", NULL);
    if (g_str_equal(year, "08"))
        link_entry(root, tools, "src");
}

/* Until the PATH that this returns is set again, GHDL has no Synopsys packages. */
static char *hide_ghdls_packages(void)
{
    g_autofree char *tools = harness_folder();
    copy_without_synopsys(tools, "--std=08", "08");
    copy_without_synopsys(tools, "--std=93c", "93");
    g_autofree char *real = g_find_program_in_path("ghdl");
    g_autofree char *script =
        g_strdup_printf("#!/bin/sh\n[ \"$1\" = --version ] && exec '%s' --version\n"
                        "command=$1; shift; exec '%s' \"$command\" -P'%s' \"$@\"\n",
                        real, real, tools);
    g_autofree char *program = g_build_filename(tools, "ghdl", NULL);
    harness_write(tools, "ghdl", script);
    ck_assert_int_eq(chmod(program, 0755), 0);
    char *before = g_strdup(g_getenv("PATH"));
    g_autofree char *path = g_strconcat(tools, ":", before, NULL);
    g_setenv("PATH", path, TRUE);
    g_autoptr(ghdl_library_t) ieee = ghdl_find_ieee("--std=08", NULL, NULL);
    ck_assert(ieee && !ghdl_library_has(ieee, "std_logic_arith"));
    return before;
}

static char *run_ghdl(const char *folder, const char *action, standard_t standard, const char *word)
{
    g_autoptr(GPtrArray) command = copy_command(action, standard);
    g_ptr_array_add(command, g_strdup(word));
    if (g_str_equal(action, "-r"))
        g_ptr_array_add(command, g_strdup("--ieee-asserts=disable"));
    g_autoptr(problem_t) problem = NULL;
    g_auto(process_result_t) result = {0};
    copy_run(command, folder, NULL, &result, &problem);
    assert_no_problem(problem);
    ck_assert_msg(result.status == 0, "%.2000s%s", result.error,
                  result.out + MAX(strlen(result.out), 500) - 500);
    return g_steal_pointer(&result.out);
}

static char *printed_by(const char *vhdl, standard_t standard)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "printed.vhd", vhdl);
    g_free(run_ghdl(folder, "-a", standard, "printed.vhd"));
    g_free(run_ghdl(folder, "-e", standard, "printed"));
    return run_ghdl(folder, "-r", standard, "printed");
}

static void assert_both_print_the_same(const char *vhdl, standard_t standard)
{
    g_autofree char *theirs = printed_by(vhdl, standard);
    g_autofree char *path = hide_ghdls_packages();
    g_autofree char *ours = printed_by(vhdl, standard);
    g_setenv("PATH", path, TRUE);
    ck_assert_uint_gt(strlen(theirs), 1000);
    const char *operands = "";
    for (const char *a = ours, *b = theirs; *a || *b;) {
        const int length = (int)strcspn(a, "\n"), their_length = (int)strcspn(b, "\n");
        if (strncmp(a, "Now", 3) == 0)
            operands = a;
        if (!*a || length != their_length || strncmp(a, b, (size_t)length + 1) != 0)
            ck_abort_msg("%.*s\nours:   %.*s\nGHDL's: %.*s", (int)strcspn(operands, "\n"), operands,
                         length, a, their_length, b);
        a += length + 1;
        b += length + 1;
    }
}

static void assert_overloads_match(const char *package, standard_t standard)
{
    g_autoptr(GArray) calls = calls_of(package);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < calls->len; i++) {
        const call_t *call = &g_array_index(calls, call_t, i);
        const bool may_overflow =
            strstr(call->named, "conv_integer") || strstr(call->named, "count");
        g_string_append_printf(text, "if %s then show_%s(\"%s\", %s); end if;\n",
                               may_overflow ? "is_short" : "true", call->kind, call->plain,
                               call->named);
    }
    g_autofree char *vhdl = filled_in("printed.vhd", package, text->str);
    assert_both_print_the_same(vhdl, standard);
}

START_TEST(each_overload_simulates_as_ghdls_own)
{
    assert_overloads_match(packages[_i], STANDARD_2008);
}

START_TEST(the_reductions_take_both_kinds_of_vector_in_vhdl_93)
{
    assert_overloads_match("std_logic_misc", STANDARD_93);
}

START_TEST(the_rarer_parts_simulate_as_ghdls_own)
{
    g_autofree char *vhdl = read_design("rare.vhd");
    assert_both_print_the_same(vhdl, _i ? STANDARD_93 : STANDARD_2008);
}

/* Each holds the operands of one block of calls. */
static const char *const signals[] = {
    "alias a is narrow; alias b is wide; alias x is whole(0); constant n : integer := 9;\n"
    "signal i : integer := 0; begin i <= integer_of(whole);",
    "alias a is wide; alias b is narrow; alias x is whole(0); constant n : integer := 3;\n"
    "signal i : integer := 0; begin i <= integer_of(whole);",
    NULL};
static const char *const constants[] = {
    "constant a : std_logic_vector := \"1011\"; constant b : std_logic_vector := \"000010\";\n"
    "constant x : std_ulogic := '1'; constant n : integer := 9;\n"
    "constant i : integer := integer_of(x\"EB\"); begin",
    "constant a : std_logic_vector := \"100110\"; constant b : std_logic_vector := \"1001\";\n"
    "constant x : std_ulogic := '1'; constant n : integer := 3;\n"
    "constant i : integer := integer_of(x\"26\"); begin",
    NULL};

/* With GHDL's own packages too. */
static bool is_refused_on_constants(const call_t *call)
{
    const int major = ghdl_find(NULL, NULL)->major;
    return (major < 3 && strstr(call->plain, "(+(")) || (major < 6 && strstr(call->named, "count"));
}

static char *design_of(const char *package, const char *const *operands)
{
    g_autoptr(GArray) calls = calls_of(package);
    g_autoptr(GString) ports = g_string_new(NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int block = 0; operands[block]; block++) {
        g_string_append_printf(text, "block_%d : block %s\n", block, operands[block]);
        for (guint i = 0; i < calls->len; i++) {
            const call_t *call = &g_array_index(calls, call_t, i);
            if (operands == constants && is_refused_on_constants(call))
                continue;
            g_string_append_printf(ports, "call_%u_%d : out std_logic_vector(19 downto 0); ", i,
                                   block);
            g_string_append_printf(text, "call_%u_%d <= shown_%s(%s);\n", i, block, call->kind,
                                   call->plain);
        }
        g_string_append(text, "end block;\n");
    }
    g_autofree char *design = filled_in("built.vhd", package, text->str);
    return harness_replace(design, "-- PORTS", ports->str);
}

static void assert_fast_engine_agrees(const char *package, const char *const *operands,
                                      unsigned rounds)
{
    g_autofree char *vhdl = design_of(package, operands);
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autofree char *path = hide_ghdls_packages();
    g_autoptr(design_t) ours = engines_load(project, ENGINE_FAST);
    g_setenv("PATH", path, TRUE);
    g_autoptr(design_t) theirs = engines_load(project, ENGINE_GHDL);
    engines_assert_designs_agree(ours, theirs, 1, rounds);
}

START_TEST(each_overload_is_synthesised_on_signals)
{
    assert_fast_engine_agrees(packages[_i], signals, 150);
}

START_TEST(each_overload_is_synthesised_on_constants)
{
    assert_fast_engine_agrees(packages[_i], constants, 1);
}

START_TEST(both_engines_get_them_in_either_standard)
{
    g_autofree char *counter = read_design("counter.vhd");
    /* A port that bears a word of VHDL-2008 as its name leaves only VHDL-93. */
    g_autofree char *vhdl = harness_replace(counter, "spare", _i ? "default" : "spare");
    g_free(hide_ghdls_packages());
    engines_assert_agree(vhdl, 1, 100);
}

START_TEST(doctor_says_whose_packages_are_used)
{
    g_free(hide_ghdls_packages());
    g_auto(process_result_t) doctor = harness_cursorlab(NULL, "doctor", NULL);
    ck_assert_int_eq(doctor.status, STATUS_PASS);
    assert_contains(doctor.out, "cursorlab brings its own");
}

START_TEST(they_do_not_make_a_design_need_vhdl_2008)
{
    g_autoptr(GPtrArray) bundle = bundle_new();
    g_autofree char *counter = read_design("counter.vhd");
    bundle_add_text(
        bundle, -1, "t.vhd",
        harness_replace(counter, "process (clk)", _i ? "process (all)" : "process (clk)"));
    g_free(hide_ghdls_packages());
    ck_assert_int_eq(bundle_needs_2008(bundle, FLOW_QUARTUS, NULL), _i);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_overload_is_synthesised_on_signals, 0, G_N_ELEMENTS(packages));
    tcase_add_loop_test(tests, each_overload_is_synthesised_on_constants, 0,
                        G_N_ELEMENTS(packages));
    tcase_add_loop_test(tests, both_engines_get_them_in_either_standard, 0, 2);
    tcase_add_loop_test(tests, they_do_not_make_a_design_need_vhdl_2008, 0, 2);
    tcase_add_test(tests, doctor_says_whose_packages_are_used);
    g_autoptr(ghdl_library_t) ieee = ghdl_find_ieee("--std=93c", NULL, NULL);
    if (ieee && synopsys_is_lacking(ieee)) {
        puts("skipped: this GHDL has no Synopsys packages to compare ours with");
        return;
    }
    tcase_add_loop_test(tests, each_overload_simulates_as_ghdls_own, 0, G_N_ELEMENTS(packages));
    tcase_add_test(tests, the_reductions_take_both_kinds_of_vector_in_vhdl_93);
    tcase_add_loop_test(tests, the_rarer_parts_simulate_as_ghdls_own, 0, 2);
}
