/* Every gate against GHDL's simulator. Each result is seen twice: as it is, which the evaluator
 * works out, and through a register, which the compiled program loads. */
#include <string.h>

#include "core/vhdl/vhdl_project.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"

static const unsigned widths[] = {1, 2, 7, 31, 32, 33, 63, 64, 65, 97};

/* a and b are unsigned and sa and sb signed, all of width w; d and sd are b but never zero. */
static const struct {
    const char *gate; /* that GHDL must make of it, at least at some width */
    const char *vhdl; /* an unsigned of width w */
} operations[] = {
    {"$and", "a and b"},
    {"$or", "a or b"},
    {"$xor", "a xor b"},
    {"$nand", "unsigned(std_logic_vector(a) nand std_logic_vector(b))"},
    {"$nor", "unsigned(std_logic_vector(a) nor std_logic_vector(b))"},
    {"$xnor", "unsigned(std_logic_vector(a) xnor std_logic_vector(b))"},
    {"$not", "not a"},
    {"$add", "a + b"},
    {"$add", "unsigned(sa + sb)"},
    {"$sub", "a - b"},
    {"$sub", "unsigned(sa - sb)"},
    {"$neg", "unsigned(-sa)"},
    {"$abs", "unsigned(abs sa)"},
    {"$smul", "low(a * b)"},
    {"$smul", "high(a * b)"},
    {"$smul", "high(unsigned(sa * sb))"},
    {"$udiv", "a / d"},
    {"$sdiv", "unsigned(sa / sd)"},
    {"$umod", "a mod d"},
    {"$umod", "a rem d"},
    {"$smod", "unsigned(sa mod sd)"},
    {"$srem", "unsigned(sa rem sd)"},
    {"$umin", "minimum(a, b)"},
    {"$umax", "maximum(a, b)"},
    {"$smin", "unsigned(minimum(sa, sb))"},
    {"$smax", "unsigned(maximum(sa, sb))"},
    {"$lsl", "shift_left(a, to_integer(n))"},
    {"$lsr", "shift_right(a, to_integer(n))"},
    {"$asr", "unsigned(shift_right(sa, to_integer(n)))"},
    {"$eq", "flag(a = b) or flag(a = b + 1)"},
    {"$ne", "flag(sa /= sb)"},
    {"$ult", "flag(a < b)"},
    {"$ule", "flag(a <= b)"},
    {"$ugt", "flag(a > b)"},
    {"$uge", "flag(a >= b)"},
    {"$slt", "flag(sa < sb)"},
    {"$sle", "flag(sa <= sb)"},
    {"$sgt", "flag(sa > sb)"},
    {"$sge", "flag(sa >= sb)"},
    {"$red_or", "flag((or std_logic_vector(a)) = '1')"},
    {"$red_and", "flag((and std_logic_vector(a)) = '1')"},
    {"$red_xor", "flag((xor std_logic_vector(a)) = '1')"},
    {"$uextend", "high(resize(a, 2 * w) + (b & b))"},
    {"$sextend", "high(unsigned(resize(sa, 2 * w) + (sb & sb)))"},
    {"$utrunc", "resize(a & b, w)"},
    {"$mux2", "a when n(0) = '1' else b"},
    {"$dyn_extract", "table(to_integer(n(1 downto 0)))"},
    {"$pmux", "chosen"},
    {"$concat3", "low(a(0) & b & n(0))"},
    {"$extract", "high(a & b) + low(b & a)"},
};

static const char declarations[] =
    "subtype word_t is unsigned(w - 1 downto 0);\n"
    "type table_t is array (0 to 3) of word_t;\n"
    "function flag(x : boolean) return word_t is begin\n"
    "  if x then return to_unsigned(1, w); end if; return to_unsigned(0, w); end;\n"
    "function low(x : unsigned) return word_t is\n"
    "  variable v : unsigned(x'length - 1 downto 0); begin v := x; return v(w - 1 downto 0); end;\n"
    "function high(x : unsigned) return word_t is\n"
    "  variable v : unsigned(2 * w - 1 downto 0); begin v := x; return v(2 * w - 1 downto w); "
    "end;\n"
    "signal a, b, chosen : word_t := (others => '0');\n"
    "signal d : word_t := (others => '1');\n"
    "signal sa, sb : signed(w - 1 downto 0) := (others => '0');\n"
    "signal sd : signed(w - 1 downto 0) := (others => '1');\n"
    "signal table : table_t;\n";

static const char operands[] =
    "sa <= signed(a); sb <= signed(b); sd <= signed(d);\n"
    "d <= not b when b = 0 else b;\n"
    "table <= (a, b, not a, a xor b);\n"
    "with n(2 downto 0) select chosen <= a when \"001\", b when \"010\" | \"111\", not b when "
    "\"100\", a + b when others;\n";

/* A port has at most 64 bits, so a wider word is two. */
static void add_ports(GString *ports, const char *name, const char *mode, unsigned width)
{
    g_string_append_printf(ports, "; %s_low : %s unsigned(%u downto 0)", name, mode,
                           MIN(width, 64) - 1);
    if (width > 64)
        g_string_append_printf(ports, "; %s_high : %s unsigned(%u downto 0)", name, mode,
                               width - 65);
}

static void add_result(GString *ports, GString *signals, GString *body, const char *name,
                       unsigned width)
{
    add_ports(ports, name, "out", width);
    g_string_append_printf(signals, "signal %s : word_t;\n", name);
    g_string_append_printf(body, "%s_low <= %s(%u downto 0);\n", name, name, MIN(width, 64) - 1);
    if (width > 64)
        g_string_append_printf(body, "%s_high <= %s(w - 1 downto 64);\n", name, name);
}

static char *write_design(unsigned width)
{
    g_autoptr(GString) ports = g_string_new("clk : in std_logic; n : in unsigned(6 downto 0)");
    g_autoptr(GString) signals = g_string_new(NULL);
    g_autoptr(GString) body = g_string_new(
        width > 64 ? "a <= a_high & a_low; b <= b_high & b_low;\n" : "a <= a_low; b <= b_low;\n");
    add_ports(ports, "a", "in", width);
    add_ports(ports, "b", "in", width);
    for (size_t i = 0; i < G_N_ELEMENTS(operations); i++) {
        g_autofree char *now = g_strdup_printf("%s%zu", operations[i].gate + 1, i);
        g_autofree char *held = g_strconcat(now, "_held", NULL);
        add_result(ports, signals, body, now, width);
        add_result(ports, signals, body, held, width);
        g_string_append_printf(body, "%s <= %s;\n%s <= %s when rising_edge(clk);\n", now,
                               operations[i].vhdl, held, now);
    }
    return g_strdup_printf(ENGINES_IEEE "entity t is port (%s); end;\narchitecture rtl of t is\n"
                                        "constant w : positive := %u;\n%s%sbegin\n%s%send;\n",
                           ports->str, width, declarations, signals->str, operands, body->str);
}

START_TEST(each_operation_agrees)
{
    g_autofree char *vhdl = write_design(widths[_i]);
    engines_assert_agree(vhdl, widths[_i], widths[_i] < 31 ? 300 : 150);
}
END_TEST

START_TEST(each_operation_makes_its_gate)
{
    g_autofree char *vhdl = write_design(7);
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autofree char *dump = ghdl_synthesise(project, NULL, NULL, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(operations); i++) {
        g_autofree char *instance = g_strdup_printf("}: %s\n", operations[i].gate);
        ck_assert_msg(strstr(dump, instance), "no %s was tested", operations[i].gate);
    }
}
END_TEST

/* Gates that GHDL replaces before it prints a netlist, or that only some versions have. Each is
 * written into a dump by hand, beside VHDL that means the same. Nets: 1 is n, 2 is a, 3 is b, each
 * of width w but for n; 4 is strobe; 5 is the low two bits of n; 6 is the result. */
static const struct {
    const char *gate, *parameters;
    unsigned inputs[5];
    const char *vhdl;
} written_gates[] = {
    {"$rol", "", {2, 1}, "q <= rotate_left(a, to_integer(n));"},
    {"$ror", "", {2, 1}, "q <= rotate_right(a, to_integer(n));"},
    {"$mux4", "", {5, 2, 3, 3, 2}, "q <= a when n(1) = n(0) else b;"},
    {"$umul", "", {2, 3}, "q <= resize(a * b, w);"},
    {"$nop", "", {2}, "q <= a;"},
    {"$port", "", {2}, "q <= a;"},
    {"$enable", "", {2}, "q <= a;"},
    {"$output", "", {2}, "q <= a;"},
    {"$const_0", "", {0}, "q <= (others => '0');"},
    {"$const_1", "", {0}, "q <= (others => '1');"},
    {"$const_SB32", "$val=4294967293", {0}, "q <= not resize(\"10\", w);"},
    {"$dlatch", "", {2, 4}, "q <= a when strobe = '1';"},
    {"$memidx", "$step=3 $max=3", {5}, "q <= resize(n(1 downto 0) * \"11\", w);"},
    {"$addidx", "", {5, 2}, "q <= a + resize(n(1 downto 0), w);"},
    {"$dyn_extract", "$offset=1", {2, 5}, "q <= shift_right(a, to_integer(n(1 downto 0)) + 1);"},
    {"$dyn_insert",
     "$offset=1",
     {2, 4, 5},
     "process (all) begin q <= a; q(to_integer(n(1 downto 0)) + 1) <= strobe; end process;"},
    {"$dyn_insert_en",
     "$offset=0",
     {2, 5, 5, 4},
     "process (all) variable i : natural; begin q <= a; i := to_integer(n(1 downto 0));\n"
     "if strobe = '1' then q(i + 1 downto i) <= n(1 downto 0); end if; end process;"},
};

static char *write_dump(size_t index, unsigned width)
{
    const unsigned net_widths[] = {0, 7, width, width, 1, 2};
    GString *dump = g_string_new(NULL);
    g_string_append_printf(
        dump,
        "module {m1} \\t\ninput \\n;\ninput \\a;\ninput \\b;\ninput \\strobe;\noutput \\q;\n"
        "instance \\t{i1}: \\t\ninput q <- {n6w%u}\noutputs {n1w7} {n2w%u} {n3w%u} {n4w1}\n"
        "instance %%1{i2}: $extract\nparameters $offset=0\ninput i <- {n1w7}\noutputs {n5w2}\n"
        "instance %%2{i3}: %s\n%s%s\n",
        width, width, width, written_gates[index].gate,
        *written_gates[index].parameters ? "parameters " : "", written_gates[index].parameters);
    for (size_t i = 0; i < 5 && written_gates[index].inputs[i]; i++) {
        const unsigned net = written_gates[index].inputs[i];
        g_string_append_printf(dump, "input i <- {n%uw%u}\n", net, net_widths[net]);
    }
    g_string_append_printf(dump, "outputs {n6w%u}\n", width);
    return g_string_free(dump, FALSE);
}

static design_t *load_dump(const project_t *project, const char *dump, problem_t **problem)
{
    netlist_t *netlist = ghdl_read_netlist(dump, project, problem);
    if (!netlist)
        return NULL;
    describe_netlist(netlist, project);
    return fast_design_new(netlist, NULL, problem);
}

START_TEST(each_written_gate_agrees)
{
    const size_t index = (size_t)_i / 2;
    const unsigned width = _i % 2 ? 64 : 7;
    g_autofree char *vhdl = g_strdup_printf(
        ENGINES_IEEE
        "entity t is generic (w : positive := %u); port (n : in unsigned(6 downto 0);\n"
        "a, b : in unsigned(w - 1 downto 0); strobe : in std_logic; q : out unsigned(w - 1 downto "
        "0));\n"
        "end; architecture rtl of t is begin %s end;",
        width, written_gates[index].vhdl);
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autofree char *dump = write_dump(index, width);
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(design_t) fast = load_dump(project, dump, &problem);
    assert_no_problem(problem);
    g_autoptr(design_t) ghdl = engines_load(project, ENGINE_GHDL);
    engines_assert_designs_agree(fast, ghdl, 1, 100);
}
END_TEST

START_TEST(an_unknown_gate_is_an_error)
{
    g_autoptr(project_t) project =
        engines_project("entity t is end; architecture a of t is begin end;");
    g_autofree char *known = write_dump(0, 7);
    g_autofree char *dump = harness_replace(known, "$rol", "$swizzle");
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(load_dump(project, dump, &problem));
    ck_assert_int_eq(problem_status(problem), STATUS_CANNOT_JUDGE);
    assert_contains(problem->message, "$swizzle");
}
END_TEST

START_TEST(a_cut_off_dump_is_an_error_or_a_design)
{
    g_autoptr(project_t) project =
        engines_project("entity t is end; architecture a of t is begin end;");
    g_autofree char *dump = write_dump(G_N_ELEMENTS(written_gates) - 1, 7);
    for (size_t length = strlen(dump) - 1; length-- > 0;) {
        dump[length] = '\0';
        g_autoptr(problem_t) problem = NULL;
        g_autoptr(design_t) design = load_dump(project, dump, &problem);
        ck_assert(design ? !problem : problem_status(problem) == STATUS_CANNOT_JUDGE);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_operation_agrees, 0, G_N_ELEMENTS(widths));
    tcase_add_test(tests, each_operation_makes_its_gate);
    tcase_add_loop_test(tests, each_written_gate_agrees, 0, 2 * G_N_ELEMENTS(written_gates));
    tcase_add_test(tests, an_unknown_gate_is_an_error);
    tcase_add_test(tests, a_cut_off_dump_is_an_error_or_a_design);
}
