/* What to run until: `y = 599`, `state = SEND and count > 3`, `hsync rises`, `ps2.bytes = FA`. */
#include "core/replay/condition_search.h"

#include <string.h>

#include "core/sim/trace_rows.h"

static bool has_name(const trace_row_t *row, const char *name, bool is_whole)
{
    const size_t length = strlen(row->name), wanted = strlen(name);
    if (length < wanted || g_ascii_strcasecmp(row->name + length - wanted, name) != 0)
        return false;
    return length == wanted || (!is_whole && row->name[length - wanted - 1] == '.');
}

/* The model's row has the student's row's name, and is "NAME/model" here. */
static const trace_row_t *find_row(const char *text, const trace_t *trace,
                                   const GPtrArray *preferred)
{
    if (strchr(text, '/'))
        return row_find(trace, text, NULL);
    for (int pass = 0; pass < 4; pass++) {
        const GPtrArray *rows = pass % 2 || !preferred ? trace->rows : preferred;
        for (guint i = 0; i < rows->len; i++) {
            const trace_row_t *row = rows->pdata[i];
            if (has_name(row, text, pass < 2) && g_strcmp0(row->source, "model") != 0)
                return row;
        }
    }
    return NULL;
}

static bool read_test(const char *word, test_t *test)
{
    static const struct {
        const char *word;
        test_t test;
    } tests[] = {{"=", TEST_EQUAL},     {"==", TEST_EQUAL},        {"/=", TEST_UNEQUAL},
                 {"!=", TEST_UNEQUAL},  {"<", TEST_LESS},          {"<=", TEST_AT_MOST},
                 {">", TEST_GREATER},   {">=", TEST_AT_LEAST},     {"rises", TEST_RISES},
                 {"falls", TEST_FALLS}, {"changes", TEST_CHANGES}, {"", TEST_CHANGES}};
    for (size_t i = 0; i < G_N_ELEMENTS(tests); i++) {
        *test = tests[i].test;
        if (g_ascii_strcasecmp(word, tests[i].word) == 0)
            return true;
    }
    return false;
}

static bool is_signed(const trace_row_t *row)
{
    return row->radix == RADIX_SIGNED || (row->is_signed && row->radix == RADIX_USUAL);
}

/* As VHDL or C spells it, or else as the row shows it. */
static bool read_number(const trace_row_t *row, const char *text, uint64_t *level)
{
    static const struct {
        const char *prefix;
        guint base;
    } forms[] = {{"x\"", 16}, {"0x", 16}, {"16#", 16}, {"\"", 2}, {"'", 2}, {"0b", 2}, {"d\"", 10}};
    g_autofree char *digits = g_strchomp(g_ascii_strdown(text, -1));
    const char *start = digits;
    guint base = row_base(row);
    for (size_t i = 0; i < G_N_ELEMENTS(forms) && start == digits; i++) {
        if (g_str_has_prefix(digits, forms[i].prefix) && strlen(digits) > 2) {
            start += strlen(forms[i].prefix);
            base = forms[i].base;
        }
    }
    digits[(size_t)(start - digits) + strcspn(start, "\"'#")] = '\0';
    const uint64_t mask = bit_mask(row->width);
    gint64 negative = 0;
    if (start == digits && base == 2 && strlen(start) != row->width)
        base = 10;
    if (*start != '-')
        return g_ascii_string_to_unsigned(start, base, 0, mask, level, NULL);
    const bool fits =
        g_ascii_string_to_signed(start, 10, -(gint64)(mask / 2) - 1, 0, &negative, NULL);
    *level = (uint64_t)negative & mask;
    return fits;
}

static bool read_value(const trace_row_t *row, const char *text, value_t *value)
{
    for (guint i = 0; row->states && row->states[i]; i++) {
        value->level = i;
        if (g_ascii_strcasecmp(row->states[i], text) == 0)
            return true;
    }
    *value = (value_t){.released = g_regex_match_simple("^'?z'?$", text, G_REGEX_CASELESS, 0),
                       .unknown = g_regex_match_simple("^'?[ux]'?$", text, G_REGEX_CASELESS, 0),
                       .level = g_ascii_strcasecmp(text, "true") == 0};
    return value->released || value->unknown || value->level ||
           g_ascii_strcasecmp(text, "false") == 0 || read_number(row, text, &value->level);
}

static bool refuse_value(const trace_row_t *row, const char *text, problem_t **problem)
{
    g_autofree char *states = row->states ? g_strjoinv(", ", row->states) : NULL;
    const guint base = row_base(row);
    if (states)
        return problem_set(problem, PROBLEM_USAGE, "%s is never \"%s\". It has %s.", row->name,
                           text, states);
    return problem_set(problem, PROBLEM_USAGE, "\"%s\" is no signal, and no %s number of %u bit%s.",
                       text, base == 16 ? "hex" : "decimal", row->width,
                       row->width == 1 ? "" : "s");
}

static bool read_term(const char *text, const trace_t *trace, const GPtrArray *preferred,
                      term_t *term, problem_t **problem)
{
    g_autoptr(GRegex) form =
        g_regex_new("^\\s*(.+?)\\s*(?:([/!<>=]=|[<>=])\\s*(.*?)|\\s(rises|falls|changes))?\\s*$",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return problem_set(problem, PROBLEM_USAGE, "Write a condition such as \"y = 599\".");
    g_autofree char *name = g_match_info_fetch(match, 1);
    g_autofree char *symbol = g_match_info_fetch(match, 2), *operand = g_match_info_fetch(match, 3);
    g_autofree char *verb = g_match_info_fetch(match, 4);
    const char *written = verb && *verb ? verb : symbol;
    read_test(written ? written : "", &term->test);
    term->row = find_row(name, trace, preferred);
    if (!term->row)
        return problem_set(problem, PROBLEM_USAGE, "No signal is called \"%s\".", name);
    if (term->test >= TEST_CHANGES)
        return true;
    if (!operand || !*operand)
        return problem_set(problem, PROBLEM_USAGE, "A value must follow \"%s\".", symbol);
    if (term->row->spans) {
        g_strlcpy(term->label, operand, sizeof term->label);
        return term->test == TEST_EQUAL ||
               problem_set(problem, PROBLEM_USAGE, "A decoder's row takes only \"=\".");
    }
    /* A name comes before digits that might be hex, as in "a = b"; a state before both. */
    const bool is_value = read_value(term->row, operand, &term->value);
    term->other = is_value && (term->row->states || !g_ascii_isalpha(*operand))
                      ? NULL
                      : find_row(operand, trace, preferred);
    if (term->other && term->other->spans)
        term->other = NULL;
    return term->other || is_value || refuse_value(term->row, operand, problem);
}

GArray *condition_parse(const char *text, const trace_t *trace, const GPtrArray *preferred,
                        problem_t **problem)
{
    g_autoptr(GArray) condition = ARRAY_NEW(term_t);
    g_auto(GStrv) parts = g_regex_split_simple("\\s+(and|or)\\s+", text, G_REGEX_CASELESS, 0);
    const guint count = g_strv_length(parts);
    for (guint i = 0; i < MAX(count, 1); i += 2) {
        term_t term = {.starts_alternative = i > 0 && g_ascii_strcasecmp(parts[i - 1], "or") == 0};
        if (!read_term(count ? parts[i] : "", trace, preferred, &term, problem))
            return NULL;
        if (term.row->spans && count > 1) {
            problem_set(problem, PROBLEM_USAGE, "A decoder's row stands alone in a condition.");
            return NULL;
        }
        g_array_append_val(condition, term);
    }
    return g_steal_pointer(&condition);
}

GArray *condition_of(const trace_row_t *row, test_t test)
{
    const term_t term = {.row = row, .test = test};
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof term), &term, 1);
}

static int compare(const term_t *term, value_t left, value_t right)
{
    const trace_row_t *other = term->other ? term->other : term->row;
    __extension__ typedef __int128 wide_t;
    const wide_t a =
        is_signed(term->row) ? sign_extend(left.level, term->row->width) : (wide_t)left.level;
    const wide_t b =
        is_signed(other) ? sign_extend(right.level, other->width) : (wide_t)right.level;
    return (a > b) - (a < b);
}

static bool are_equal(const term_t *term, value_t left, value_t right)
{
    if (left.unknown || right.unknown)
        return left.unknown && right.unknown;
    /* A line that is let go still has a level, and "= 1" asks for that. */
    if (right.released || (left.released && term->other))
        return left.released && right.released;
    return compare(term, left, right) == 0;
}

static bool holds(const term_t *term, const value_t *before, const value_t *now)
{
    const value_t left = now[0], right = term->other ? now[1] : term->value;
    if (value_is_absent(left) || value_is_absent(right))
        return false;
    const int order = compare(term, left, right);
    switch (term->test) {
    case TEST_EQUAL:
    case TEST_UNEQUAL:
        return are_equal(term, left, right) == (term->test == TEST_EQUAL);
    case TEST_CHANGES:
        return !value_equal(before[0], left);
    case TEST_RISES:
        return !(before[0].level & 1) && left.level & 1;
    case TEST_FALLS:
        return before[0].level & 1 && !(left.level & 1);
    default:
        if (order == 0)
            return !left.unknown && (term->test == TEST_AT_MOST || term->test == TEST_AT_LEAST);
        return !left.unknown &&
               (order < 0 ? term->test <= TEST_AT_MOST : term->test >= TEST_GREATER);
    }
}

/* Each alternative counts by itself, so that one which stays true hides no other. */
bool condition_is_met(const GArray *condition, const value_t *before, const value_t *now)
{
    bool is_true = true, was_true = true;
    for (guint i = 0; i < condition->len; i++) {
        const term_t *term = &g_array_index(condition, term_t, i);
        if (term->starts_alternative) {
            if (is_true && !was_true)
                return true;
            is_true = was_true = true;
        }
        is_true = is_true && holds(term, before + 2 * (size_t)i, now + 2 * (size_t)i);
        was_true = was_true && holds(term, before + 2 * (size_t)i, before + 2 * (size_t)i);
    }
    return is_true && !was_true;
}
