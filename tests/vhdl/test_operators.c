/* Every operator that a mend replaces, on signals and on constants, against the simulator, which
 * runs the packages' own text. */
#include "tests/support/engines.h"
#include "tests/support/harness.h"

/* Each expression is "WIDTH text"; width 0 is a comparison, whose @ stands for each relation.
 * u, u2 and s, s2 are of the family's unsigned and signed types; v and v2 are plain vectors;
 * i is an integer, n a natural, and b a bit. */
typedef struct {
    const char *packages;
    const char *expressions[40];
} family_t;

static const family_t families[] = {
    {"use ieee.numeric_std.all;",
     {"0 u @ n",
      "0 n @ u",
      "0 s @ i",
      "0 i @ s",
      "0 u @ 17",
      "0 16 @ u",
      "0 s @ 8",
      "0 -9 @ s",
      "0 u @ u2",
      "0 s @ s2",
      "4 i - s",
      "4 3 - s",
      "4 s - i",
      "4 i + s",
      "4 n + u",
      "4 n - u",
      "4 u + n",
      "4 u - 19",
      "8 u * n",
      "8 19 * u",
      "8 s * i",
      "8 i * s",
      "3 resize(s2, 3)",
      "9 resize(s, 9)",
      "3 resize(u2, 3)",
      "4 u / (n + 1)",
      "4 s / 3",
      "4 abs s",
      "3 to_unsigned(n, 3)",
      "3 to_signed(i, 3)",
      "8 to_signed(abs i, 8)"}},
    {"use ieee.std_logic_arith.all;",
     {"0 u @ i",
      "0 i @ u",
      "0 s @ i",
      "0 i @ s",
      "0 u @ s2",
      "0 s @ u2",
      "0 u @ u2",
      "0 s @ s2",
      "4 signed'(i - s)",
      "4 std_logic_vector'(i - s)",
      "4 signed'(i + s)",
      "4 unsigned'(u - i)",
      "4 unsigned'(i - u)",
      "6 unsigned'(u + u2)",
      "7 signed'(s - u2)",
      "6 signed'(u + s2)",
      "4 signed'(s + b)",
      "4 unsigned'(b - u)",
      "10 unsigned'(u * u2)",
      "11 signed'(s * u2)",
      "10 std_logic_vector'(s * s2)",
      "4 signed'(-s)",
      "4 signed'(abs s)",
      "9 conv_signed(u, 9)",
      "3 conv_signed(i, 3)",
      "9 conv_unsigned(s, 9)",
      "9 conv_unsigned(i, 9)",
      "3 conv_std_logic_vector(s2, 3)",
      "8 conv_std_logic_vector(conv_integer(s) + i, 8)",
      "2 conv_unsigned(conv_integer(b), 2)",
      "7 ext(v, 7)",
      "7 sxt(v, 7)"}},
    {"use ieee.std_logic_arith.all; use ieee.std_logic_unsigned.all;",
     {"0 v @ i", "0 i @ v", "0 v @ 17", "0 v @ 33", "0 v @ v2", "6 v + v2", "6 v - v2", "4 v - i",
      "4 i - v", "4 v + i", "4 v - b", "4 b + v", "10 v * v2"}},
    {"use ieee.std_logic_arith.all; use ieee.std_logic_signed.all;",
     {"0 v @ i", "0 i @ v", "0 v @ v2", "6 v + v2", "6 v - v2", "4 v - i", "4 i - v", "4 v + b",
      "10 v * v2", "4 -v", "4 abs v", "8 conv_signed(conv_integer(v), 8)"}},
    {"use ieee.numeric_std.all; use ieee.std_logic_misc.all;",
     {"0 v @ v2", "0 v2 @ v", "0 v @ \"0110\"", "0 v @ v2(5 downto 2)",
      "3 xor_reduce(v) & xnor_reduce(v) & and_reduce(v)",
      "3 nand_reduce(v) & or_reduce(v) & nor_reduce(v)", "4 v nand v2(3 downto 0)",
      "4 v nor v2(3 downto 0)", "4 v xnor v2(3 downto 0)"}},
};

static const char signals[] =
    "signal u : unsigned(3 downto 0); signal u2 : unsigned(5 downto 0);\n"
    "signal s : signed(3 downto 0); signal s2 : signed(5 downto 0);\n"
    "signal v : std_logic_vector(3 downto 0); signal v2 : std_logic_vector(5 downto 0);\n"
    "signal i : integer := 0; signal n : natural := 0; signal b : std_logic;\n"
    "begin u <= unsigned(x); s <= signed(x); v <= x; u2 <= unsigned(y); s2 <= signed(y); v2 <= y;\n"
    "i <= ieee.numeric_std.to_integer(ieee.numeric_std.signed(z)); b <= z(0);\n"
    "n <= ieee.numeric_std.to_integer(ieee.numeric_std.unsigned(z));\n";

static const char constants[] =
    "constant u : unsigned(3 downto 0) := \"1011\"; constant u2 : unsigned(5 downto 0) := "
    "\"100110\";\n"
    "constant s : signed(3 downto 0) := \"1011\"; constant s2 : signed(5 downto 0) := \"100110\";\n"
    "constant v : std_logic_vector(3 downto 0) := \"1001\";\n"
    "constant v2 : std_logic_vector(5 downto 0) := \"100110\";\n"
    /* Through a function, since GHDL 5 folds plain constants wrongly in its simulator too. */
    "function same(k : integer) return integer is begin return k; end;\n"
    "constant i : integer := same(-21); constant n : natural := same(27);\n"
    "constant b : std_logic := '1';\n"
    "begin\n";

static void add_expression(GString *ports, GString *body, int number, const char *row)
{
    static const char *const relations[] = {"=", "/=", "<", "<=", ">", ">="};
    char *text = NULL;
    const int width = (int)strtol(row, &text, 10);
    g_string_append_printf(ports, "; o%d : out std_logic_vector(%d downto 0)", number,
                           (width ? width : (int)G_N_ELEMENTS(relations)) - 1);
    const bool is_vector = strstr(text, "reduce") || strstr(text, "std_logic_vector");
    if (width)
        g_string_append_printf(body, "o%d <= %s(%s);\n", number,
                               is_vector ? "" : "std_logic_vector", text);
    for (size_t i = 0; !width && i < G_N_ELEMENTS(relations); i++) {
        g_autofree char *test = harness_replace(text, "@", relations[i]);
        g_string_append_printf(body, "o%d(%zu) <= '1' when %s else '0';\n", number, i, test);
    }
}

static void assert_family_agrees(const family_t *family, const char *operands, unsigned rounds)
{
    g_autoptr(GString) ports = g_string_new(NULL);
    g_autoptr(GString) body = g_string_new(NULL);
    for (int i = 0; family->expressions[i]; i++)
        add_expression(ports, body, i, family->expressions[i]);
    g_autofree char *vhdl = g_strdup_printf(
        "library ieee; use ieee.std_logic_1164.all; %s\n"
        "entity t is port (x : in std_logic_vector(3 downto 0); y : in std_logic_vector(5 downto "
        "0);\n"
        "z : in std_logic_vector(6 downto 0)%s); end;\narchitecture a of t is\n%s%send;\n",
        family->packages, ports->str, operands, body->str);
    engines_assert_agree(vhdl, 1, rounds);
}

START_TEST(on_signals)
{
    assert_family_agrees(&families[_i], signals, 600);
}

START_TEST(on_constants)
{
    assert_family_agrees(&families[_i], constants, 1);
}

/* These need no second attempt, so only the mends that always apply can make them right. */
static const family_t silently_wrong[] = {
    {"use ieee.numeric_std.all;",
     {"0 u @ n", "0 n @ u", "0 s @ i", "0 i @ s", "0 u @ 17", "4 i - s", "8 u * n", "8 i * s",
      "3 resize(s2, 3)", "4 s mod 100", "4 i rem (s or \"0001\")", "4 u mod (n + 1)",
      "4 n / (u or \"0001\")", "4 u + n", "4 s - i"}},
    {"use ieee.std_logic_arith.all; use ieee.std_logic_unsigned.all;",
     {"0 v @ i", "0 i @ v", "0 u @ i", "0 s @ i", "4 signed'(i - s)", "4 i - v", "4 v + i"}},
    {"use ieee.std_logic_arith.all; use ieee.std_logic_signed.all;", {"0 v @ i", "4 i - v"}},
};

START_TEST(with_no_refusal_to_warn_of_them)
{
    assert_family_agrees(&silently_wrong[_i], signals, 600);
}

START_TEST(in_packages_and_functions)
{
    engines_assert_agree(harness_design("operators/in_packages_and_functions.vhd"), 1, 60);
}

START_TEST(on_a_packages_constants)
{
    engines_assert_agree(harness_design("operators/on_a_packages_constants.vhd"), 1, 20);
}

START_TEST(on_real_constants)
{
    engines_assert_agree(harness_design("operators/on_real_constants.vhd"), 1, 2);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, on_real_constants);
    tcase_add_loop_test(tests, on_signals, 0, G_N_ELEMENTS(families));
    tcase_add_loop_test(tests, on_constants, 0, G_N_ELEMENTS(families));
    tcase_add_loop_test(tests, with_no_refusal_to_warn_of_them, 0, G_N_ELEMENTS(silently_wrong));
    tcase_add_test(tests, in_packages_and_functions);
    tcase_add_test(tests, on_a_packages_constants);
}
