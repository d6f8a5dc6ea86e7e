/* The parser of expressions, and what is known of their types and values. */
#include "core/project/file_inventory.h"
#include "core/vhdl/syntax/constant_value.h"
#include "tests/support/harness.h"

#define BEFORE_VHDL harness_design("expressions/before.vhd")

static const expression_t *parse(GPtrArray *units, const char *text)
{
    static const source_file_t source = {0};
    g_autofree char *vhdl = g_strconcat(BEFORE_VHDL, text, "; end loop; end process; end;", NULL);
    unit_split(vhdl, &source, units);
    const unit_t *unit = units->pdata[units->len - 1];
    int from = 0;
    while (!unit_is(unit, from - 2, "q"))
        from++;
    return expression_parse(unit, (span_t){from, unit_all(unit).to - 9});
}

/* Each part that has parts is written as [KIND PARTS]. */
static void draw(GString *text, const expression_t *it)
{
    static const char *const kinds[EXPRESSION_BINARY + 1] = {
        [EXPRESSION_INVALID] = "invalid",     [EXPRESSION_CALL] = "call",
        [EXPRESSION_SLICE] = "slice",         [EXPRESSION_QUALIFIED] = "qualified",
        [EXPRESSION_AGGREGATE] = "aggregate", [EXPRESSION_BRACKETS] = "brackets"};
    const bool has_parts = it->left || it->first || it->right;
    g_string_append_printf(text, "%s%s%s", text->len ? " " : "", has_parts ? "[" : "",
                           kinds[it->kind] ? kinds[it->kind] : it->key);
    for (const expression_t *part = it; (part = expression_after(it, part));)
        if (part->parent == it)
            draw(text, part);
    g_string_append(text, has_parts ? "]" : "");
}

static const char *const trees[][2] = {
    {"a or b = c sll d + e * f ** g", "[or a [= b [sll c [+ d [* e [** f g]]]]]]"},
    {"a - b - c & d", "[& [- [- a b] c] d]"},
    {"-a * b + c", "[+ [- [* a b]] c]"},
    {"-a ** 2", "[- [** a 2]]"},
    {"a * -b * c", "[* [* a [- b]] c]"},
    {"not a = b and xor c", "[and [= [not a] b] [xor c]]"},
    {"r.f(1)(a'high downto 0)", "[slice [call [f r] 1] [downto [high a] 0]]"},
    {"v(w'range)", "[slice v [range w]]"},
    {"t'succ(x) ?= f(a => 1, b => open)", "[?= [call [succ t] x] [call f [=> a 1] [=> b open]]]"},
    {"std_logic'('1')", "[qualified std_logic [brackets '1']]"},
    {"(1 | 2 to 3 => a, others => b)", "[aggregate [=> 1 [to 2 3] a] [=> others b]]"},
    {"natural range 0 to 10 ns", "[range natural [to 0 10]]"},
    {"a +", "invalid"},
    {"f(a, )", "invalid"},
    {"a b", "invalid"},
    {"", "invalid"},
};

START_TEST(parses_by_precedence)
{
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    g_autoptr(GString) text = g_string_new(NULL);
    draw(text, parse(units, trees[_i][0]));
    ck_assert_str_eq(text->str, trees[_i][1]);
}

static const char *const values[][2] = {
    {"1_000 + 16#fF# + 2#1_01# + 1e2 + 16#1#e1", "1376"},
    {"2 ** 31 - 1", "2147483647"},
    {"-7 mod 3", "-1"},
    {"(-7) mod 3 * 10 + (-7) rem 3 + abs (-7) / 2", "22"},
    {"integer(floor(log2(real(1056)))) + integer(2.5) + integer(16#0.8#)", "14"},
    {"b\"1_0\" & O\"7\" & x\"aZ\" & '-' & \"01\"", "101111010ZZZZ-01"},
    {"6x\"F\" & 6sx\"A\" & 3ux\"05\" & 5d\"19\" & d\"5\"", "00111111101010110011101"},
    {"b\"10\" = \"10\" and not (1 > 2)", "true"},
    {"false and u = 0", "false"},
    {"not \"1100\" xor \"1010\"", "1001"},
    {"mask & mask(7) & mask(2 downto 1)", "10000011101"},
    {"to_integer(signed(mask)) + to_integer(mask)", "6"},
    {"std_logic_vector(to_signed(-3, v'length))", "1101"},
    {"modes(2).h + modes(1).v + late", "1292"},
    {"modes(2).bits", "010"},
    {"state_t'pos(state_t'high) + n'left + same'right + m(1).bits'length", "41"},
    {"state_t'succ(idle)", "busy"},
    {"agreed + kept + top + open_bits'length", "29"},
    {"byte_t'(others => '1')", "11111111"},
    {"differs", "?"},
    {"i", "?"},
    {"circle", "?"},
    {"1 / 0", "?"},
    {"2 ** 200", "?"},
    {"2x\"F\"", "?"},
    {"ceil(1.5)", "?"},
    {"\"01\" = \"001\"", "?"},
};

START_TEST(evaluates_constants)
{
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    const constant_t value = constant_of(units, parse(units, values[_i][0]));
    g_autofree char *number = g_strdup_printf("%" G_GINT64_FORMAT, value.integer);
    const char *text = value.kind == CONSTANT_INTEGER ? number : value.text;
    ck_assert_str_eq(value.kind ? text : "?", values[_i][1]);
}

static const struct {
    const char *text, *mark;
    int length;
    bool varies;
} types[] = {
    {"u * u + 1", "unsigned", 16, true},
    {"'0' & v(2 downto 1) & x\"0\"", "std_logic_vector", 7, true},
    {"resize(signed(v), 12) sll 1", "signed", 12, true},
    {"m(i).bits(2)", "bit", -1, true},
    {"v(n downto 0)", "std_logic_vector", -1, true},
    {"ceil(0.0)", "unsigned", 8, false},
    {"i + u'length + differs", "integer", -1, false},
    {"mode_t'(h => 1, v => 2, bits => \"000\")", "mode_t", -1, false},
    {"busy", "state_t", -1, false},
    {"nothing(3)", "", -1, false},
};

START_TEST(tells_types)
{
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    const expression_t *expression = parse(units, types[_i].text);
    const type_t type = type_of(units, expression);
    ck_assert_str_eq(type.mark, types[_i].mark);
    ck_assert_int_eq(type.length, types[_i].length);
    ck_assert_int_eq(name_find_varying(units, expression) != NULL, types[_i].varies);
}

START_TEST(an_assignment_is_no_comparison)
{
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    const GPtrArray *all = expressions_of(parse(units, "a when b <= c else d")->unit);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = all->len - 6; i < all->len; i++)
        g_string_append_printf(text, "%s ", ((const expression_t *)all->pdata[i])->key);
    ck_assert_str_eq(text->str, "q a <= b c d ");
}

START_TEST(depth_is_limited)
{
    static const char *const pieces[] = {"(", "not ", "1 + ", "f(", "a."};
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 5000; i++)
        g_string_append(text, pieces[_i]);
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    ck_assert_int_eq(parse(units, g_string_append(text, "a")->str)->kind, EXPRESSION_INVALID);
}

START_TEST(any_tokens_are_taken)
{
    g_auto(GStrv) words = g_strsplit("( ( ) ) , => | ' . - & ** not to downto range others u v m "
                                     "modes bits length high val 1 '1' x\"F\" byte_t resize i",
                                     " ", -1);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 1000; round++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (int i = 0; i < 20; i++)
            g_string_append_printf(text, " %s",
                                   words[g_rand_int_range(random, 0, (int)g_strv_length(words))]);
        g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
        const GPtrArray *all = expressions_of(parse(units, text->str)->unit);
        for (guint i = 0; i < all->len; i++) {
            const expression_t *it = all->pdata[i];
            const type_t type = type_of(units, it);
            const constant_t value = constant_of(units, it);
            ck_assert(type.mark && (value.kind != CONSTANT_STRING || value.text));
        }
    }
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, parses_by_precedence, 0, G_N_ELEMENTS(trees));
    tcase_add_loop_test(tests, evaluates_constants, 0, G_N_ELEMENTS(values));
    tcase_add_loop_test(tests, tells_types, 0, G_N_ELEMENTS(types));
    tcase_add_test(tests, an_assignment_is_no_comparison);
    tcase_add_loop_test(tests, depth_is_limited, 0, 5);
    tcase_add_test(tests, any_tokens_are_taken);
}
