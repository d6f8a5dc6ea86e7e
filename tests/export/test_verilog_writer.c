/* The Verilog, in Icarus, against the fast engine: the same random inputs give the same pins. */
#include <inttypes.h>
#include <string.h>

#include "core/export/verilog_writer/write_module.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"
#include "tests/support/random_vhdl.h"

enum { STEPS = 600, RANDOM_DESIGNS = 2 };

typedef struct {
    design_t *design;
    GString *bench;
    GPtrArray *expected; /* for each step and output, its bits as text */
} duel_t;

static void declare_bench(duel_t *duel)
{
    const design_t *design = duel->design;
    g_autoptr(GString) map = g_string_new(NULL);
    for (uint32_t i = 0; i < design->port_count; i++) {
        const signal_t *port = &design->signals[i];
        const uint32_t top = port->width - 1;
        ck_assert_uint_le(port->width, 64);
        g_string_append_printf(duel->bench, "reg [%u:0] i%u = %d; wire [%u:0] p%u;\n", top, i,
                               port->role == SIGNAL_IN ? 0 : -1, top, i);
        if (port->role != SIGNAL_OUT) /* the design's driver wins */
            g_string_append_printf(duel->bench, "assign (weak0, weak1) p%u = i%u;\n", i, i);
        g_string_append_printf(map, "%sp%u", i ? ", " : "", i);
    }
    g_string_append_printf(
        duel->bench, "t dut (%s);\nreg begun = 0;\ninitial begin #1 begun = 1; #1;\n", map->str);
}

static void set_input(duel_t *duel, uint32_t port, uint64_t level)
{
    level &= bit_mask(duel->design->signals[port].width);
    design_set(duel->design, port, level);
    g_string_append_printf(duel->bench, "i%u = 64'h%" PRIx64 ";\n", port, level);
}

static void observe(duel_t *duel)
{
    g_autoptr(problem_t) problem = NULL;
    design_run(duel->design, duel->design->now + SIM_NS, NULL, &problem);
    assert_no_problem(problem);
    g_string_append(duel->bench, "#1;\n");
    for (uint32_t i = 0; i < duel->design->port_count; i++) {
        const signal_t *port = &duel->design->signals[i];
        if (port->role == SIGNAL_IN)
            continue;
        const value_t value = design_get(duel->design, i);
        GString *text = g_string_new(port->name);
        g_string_append_c(text, '=');
        for (uint32_t bit = port->width; bit-- > 0;)
            g_string_append_c(text, port->role == SIGNAL_OUT && value.released >> bit & 1
                                        ? 'z'
                                        : "01"[value.level >> bit & 1]);
        g_ptr_array_add(duel->expected, g_string_free(text, FALSE));
        g_string_append_printf(duel->bench, "$display(\"%s=%%b\", p%u);\n", port->name, i);
    }
}

/* One clock or reset changes at a time, or else all the data. */
static void step(duel_t *duel, GRand *random, unsigned number)
{
    const design_t *design = duel->design;
    for (uint32_t i = 0; i < design->port_count; i++) {
        const signal_t *port = &design->signals[i];
        const bool is_reset = g_str_has_prefix(port->name, "rst");
        const unsigned turn = g_str_equal(port->name, "clk")           ? 1
                              : g_str_equal(port->name, "clk2")        ? 2
                              : g_str_has_prefix(port->name, "strobe") ? 3
                              : is_reset                               ? 4
                                                                       : 0;
        if (port->role == SIGNAL_OUT || turn != number % 5)
            continue;
        set_input(duel, i,
                  is_reset    ? g_rand_int_range(random, 0, 12) == 0
                  : turn == 1 ? !design->inputs[i]
                              : engines_random_level(random, port->width));
    }
    observe(duel);
}

static char *simulate(const char *verilog, const char *bench)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "t.v", verilog);
    harness_write(folder, "bench.v", bench);
    g_auto(process_result_t) built = {0};
    g_auto(process_result_t) ran = {0};
    ck_assert(
        process_run((const char *[]){"iverilog", "-g2012", "-o", "run", "t.v", "bench.v", NULL},
                    folder, NULL, &built, NULL));
    ck_assert_msg(built.status == 0, "%.2000s", built.error);
    ck_assert(process_run((const char *[]){"vvp", "-n", "run", NULL}, folder, NULL, &ran, NULL));
    return g_steal_pointer(&ran.out);
}

/* Icarus takes a wire's first value for an edge, and misses a reset that is on from the start. */
static char *with_power_up(const char *verilog)
{
    g_autoptr(GRegex) reset =
        g_regex_new("^always @\\((.* or .*?)\\)(.*; else)", G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GRegex) edge = g_regex_new("^always @\\(\\w+ \\w+\\)", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *half = g_regex_replace(
        reset, verilog, -1, 0, "always @(\\1 or posedge bench.begun)\\2 if ($time > 1)", 0, NULL);
    return g_regex_replace(edge, half, -1, 0, "\\0 if ($time > 1)", 0, NULL);
}

static void assert_agree(const char *vhdl)
{
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *verilog = verilog_write(design, VERILOG_PADS, &problem);
    design_start(design, &(wiring_t){0}, &problem);
    assert_no_problem(problem);

    g_autoptr(GString) bench = g_string_new("module bench;\n");
    g_autoptr(GPtrArray) expected = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    duel_t duel = {design, bench, expected};
    declare_bench(&duel);
    for (unsigned i = 0; i < STEPS; i++)
        step(&duel, random, i);
    g_string_append(bench, "end\nendmodule\n");

    g_autofree char *powered = with_power_up(verilog);
    g_autofree char *output = simulate(powered, bench->str);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(output), "\n", -1);
    ck_assert_uint_eq(g_strv_length(lines), expected->len);
    /* Verilog has no value for a latch before it is loaded, nor for a division by zero. */
    guint unknown = 0;
    for (guint i = 0; i < expected->len; i++) {
        const char *wanted = expected->pdata[i];
        const bool is_known = !strpbrk(strchr(lines[i], '='), i < expected->len / 20 ? "xz" : "x");
        unknown += !is_known;
        if (is_known && !g_str_equal(lines[i], wanted))
            ck_abort_msg("step %u: fast %s, Verilog %s", i / (expected->len / STEPS), wanted,
                         lines[i]);
    }
    ck_assert_uint_lt(unknown, expected->len / 10);
}

static char *read_design(const char *name)
{
    g_autofree char *relative = g_strdup_printf("tests/data/engine/%s.vhd", name);
    g_autofree char *path = files_data_path(relative);
    return harness_read(path);
}

static const char *const designs[] = {"clocks",   "constants", "gated_clock", "indexing", "latches",
                                      "memories", "records",   "swaps",       "tristates"};

START_TEST(each_construct_agrees)
{
    g_autofree char *vhdl = read_design(designs[_i]);
    assert_agree(vhdl);
}
END_TEST

START_TEST(random_designs_agree)
{
    g_autofree char *vhdl = random_vhdl((guint32)_i);
    assert_agree(vhdl);
}
END_TEST

START_TEST(arithmetic_agrees)
{
    assert_agree(harness_design("verilog_writer/arithmetic_agrees.vhd"));
}
END_TEST

START_TEST(a_pll_becomes_an_input_and_an_inout_three_ports)
{
    g_autofree char *path = files_data_path("solutions/07-final-board");
    g_autoptr(project_t) project =
        project_open(&(project_request_t){.paths = (const char *[]){path, NULL}}, NULL, NULL);
    g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
    g_autofree char *verilog = verilog_write(design, VERILOG_TWO_STATE, NULL);
    g_autofree char *output = simulate(
        verilog,
        "module bench; reg clock = 0; wire released, level;\n"
        "board dut (.CLOCK_50(clock), .pll_clock_0(clock), .KEY(4'hf), .PS2_CLK_outside(1'b1),\n"
        "  .PS2_DAT_outside(1'b1), .PS2_CLK(level), .PS2_CLK_released(released));\n"
        "initial begin #1 $write(\"%b%b\", level, released); repeat (400) #1 clock = !clock;\n"
        "  $write(\" %b%b\", level, released); end endmodule\n");
    ck_assert_str_eq(output, "11 00"); /* out of reset, it inhibits the mouse */
}
END_TEST

START_TEST(what_verilog_cannot_say_is_refused_at_its_line)
{
    g_autofree char *vhdl = read_design(_i ? "two_edges" : "resets");
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(verilog_write(design, VERILOG_PADS, &problem));
    ck_assert_int_eq(problem->kind, PROBLEM_UNSUPPORTED);
    ck_assert_int_gt(problem->location.line, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_construct_agrees, 0, G_N_ELEMENTS(designs));
    tcase_add_loop_test(tests, random_designs_agree, 1, 1 + RANDOM_DESIGNS);
    tcase_add_test(tests, arithmetic_agrees);
    tcase_add_test(tests, a_pll_becomes_an_input_and_an_inout_three_ports);
    tcase_add_loop_test(tests, what_verilog_cannot_say_is_refused_at_its_line, 0, 2);
}
