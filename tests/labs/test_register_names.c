/* The C model and the VHDL stand side by side, so what they remember has the same names. */
#include "core/base/text.h"
#include "core/check/exercise.h"
#include "tests/support/harness.h"

static const struct {
    const char *exercise, *model, *type;
    const char *elsewhere; /* members that the entity has no name for */
} pairs[] = {
    {"sync", "sync", "sync_t", "h v"}, /* the generics */
    /* pll wraps a vendor's part and tristate is a gate: neither has a register. */
    {"ps2_filter", "filter", "filter_t", ""},
    {"send", "send", "send_t", ""},
    {"receive", "receive", "receive_t", ""},
    {"packet", "packet", "packet_t", ""},
    {"clamp", "clamp", "clamp_t", ""},
    {"board", "board", "lab_t", "hex"}, /* the ports HEX0 to HEX7 */
    {"keyboard", "keyboard", "keyboard_t", ""},
    {"ball", "ball", "ball_t", ""},
    {"controller", "controller", "controller_t", ""},
    {"pointer", "pointer", "pointer_t", ""},
    {"paint", "paint", "paint_t", ""},
};

static char *read_without(const char *path, const char *comments)
{
    g_autofree char *text = harness_read(path);
    g_autoptr(GRegex) regex = g_regex_new(comments, G_REGEX_DOTALL, 0, NULL);
    return g_regex_replace_literal(regex, text, -1, 0, "", 0, NULL);
}

/* The first group of each match. */
static GPtrArray *find_all(const char *text, const char *pattern)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_DOTALL | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL))
        g_ptr_array_add(found, g_match_info_fetch(match, 1));
    return found;
}

static GPtrArray *members_of(const char *model, const char *type)
{
    g_autofree char *name = g_strdup_printf("core/model/%s.h", model);
    g_autofree char *path = files_data_path(name), *header = read_without(path, "/\\*.*?\\*/");
    g_autofree char *pattern = g_strdup_printf("typedef struct \\{([^}]*)\\} %s;", type);
    g_autoptr(GPtrArray) body = find_all(header, pattern);
    ck_assert_uint_eq(body->len, 1);
    return find_all(body->pdata[0], "(\\w+)(?:\\[\\w+\\])?[,;]");
}

/* The signals that are assigned under a clock edge. */
static GPtrArray *registers_of(const char *vhdl)
{
    g_autoptr(GPtrArray) processes = find_all(vhdl, "rising_edge(.*?)end process");
    GPtrArray *registers = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < processes->len; i++)
        g_ptr_array_extend_and_steal(
            registers, find_all(processes->pdata[i], "(?:^|=>) *(\\w+)[\\w.()]* *<="));
    return registers;
}

static bool matches(const char *text, const char *pattern_with_name, const char *name)
{
    g_autofree char *pattern = harness_replace(pattern_with_name, "NAME", name);
    return g_regex_match_simple(pattern, text, 0, 0);
}

START_TEST(registers_bear_the_models_names)
{
    const exercise_t *exercise = exercise_find(pairs[_i].exercise);
    g_autofree char *solution_path = exercise_solution(exercise, NULL);
    g_autofree char *starter_path = exercise_starter(exercise);
    g_autofree char *solution = read_without(solution_path, "--[^\n]*");
    g_autofree char *starter = read_without(starter_path, "--[^\n]*");
    g_autoptr(GPtrArray) members = members_of(pairs[_i].model, pairs[_i].type);
    g_autoptr(GPtrArray) registers = registers_of(solution);
    ck_assert_uint_gt(registers->len, 0);

    for (guint i = 0; i < registers->len; i++) {
        const char *name = registers->pdata[i];
        ck_assert_msg(g_ptr_array_find_with_equal_func(members, name, g_str_equal, NULL),
                      "%s has no member %s", pairs[_i].type, name);
        ck_assert_msg(matches(starter, "signal [\\w, ]*\\bNAME\\b[\\w, ]*:", name),
                      "the starter of %s has no signal %s", exercise->name, name);
    }
    /* A member may also be a constant, a generic or an instance. */
    for (guint i = 0; i < members->len; i++) {
        const char *name = members->pdata[i];
        ck_assert_msg(matches(solution, "\\bNAME(_c|_g)?\\b[\\w, ]*:[^=]", name) ||
                          text_among(name, pairs[_i].elsewhere),
                      "the solution of %s does not declare %s", exercise->name, name);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, registers_bear_the_models_names, 0, G_N_ELEMENTS(pairs));
}
