/* What each column of the overrides does to a mark. */
#include "core/grade/overrides/overrides.h"

#include <math.h>
#include <string.h>

#include "core/base/text.h"
#include "core/grade/overrides/lateness.h"

#define MINUS_SIGN "\u2212"

static bool read_options(G_GNUC_UNUSED const overrides_context_t *context, const char *text,
                         mark_t *mark, problem_t **problem)
{
    static const char *const allowed[] = {"--top", "--port", "--set", "--board", "--engine", NULL};
    g_auto(GStrv) words = NULL;
    /* A spreadsheet wants an apostrophe before a cell that starts with a dash. */
    text += g_str_has_prefix(text, "'-");
    if (!g_shell_parse_argv(text, NULL, &words, NULL))
        return problem_set(problem, PROBLEM_INPUT, "The options \"%s\" cannot be read.", text);
    for (char **word = words; *word; word++) {
        const char *equals = strchr(*word, '=');
        g_autofree char *name = g_strndup(*word, strcspn(*word, "="));
        if (!g_strv_contains(allowed, name) || (!equals && !word[1]))
            return problem_set(problem, PROBLEM_INPUT,
                               "The options are --top, --port, --set, --board and --engine, each "
                               "with a value; not \"%s\".",
                               *word);
        g_ptr_array_add(mark->handin->options,
                        g_strconcat(name, "=", equals ? equals + 1 : *++word, NULL));
    }
    return true;
}

static bool read_archive(G_GNUC_UNUSED const overrides_context_t *context, const char *text,
                         mark_t *mark, G_GNUC_UNUSED problem_t **problem)
{
    text_add(mark->handin->options, "--archive=%s", text);
    return true;
}

static bool read_files(const overrides_context_t *context, const char *text, mark_t *mark,
                       problem_t **problem)
{
    g_auto(GStrv) files = g_strsplit_set(text, ";\n", -1);
    for (char **file = files; *file; file++)
        if (*g_strstrip(*file) && !added_files_add(context->files, *file, mark->handin, problem))
            return false;
    return true;
}

/* 1 or -1, with the text moved past it; 0 for none. */
static int take_sign(const char **text)
{
    const char *sign = *text + (**text == '\'');
    if (*sign != '+' && *sign != '-' && !g_str_has_prefix(sign, MINUS_SIGN))
        return 0;
    *text = g_utf8_next_char(sign);
    *text += strspn(*text, " ");
    return *sign == '+' ? 1 : -1;
}

static bool read_adjustment(const overrides_context_t *context, const char *text, mark_t *mark,
                            problem_t **problem)
{
    const int most =
        rubric_total(context->rubric) + term_rules_manual_total(&context->rubric->term);
    const char *digits = text;
    const int sign = take_sign(&digits);
    double points = 0;
    if (!table_read_number(digits, &points) || points > most)
        return problem_set(problem, PROBLEM_INPUT,
                           "Points to add or take are a number from -%d to +%d, not \"%s\".", most,
                           most, text);
    mark->adjustment += sign < 0 ? -points : points;
    return true;
}

static bool read_score(const overrides_context_t *context, const char *text, mark_t *mark,
                       problem_t **problem)
{
    const char *digits = text;
    if (take_sign(&digits)) {
        text_add(context->notes,
                 "The score \"%s\" of %s is added to the mark. Move it to a column \"adjust\": a "
                 "spreadsheet saves +5 as 5, which would replace the mark.",
                 text, mark->student);
        return read_adjustment(context, text, mark, problem);
    }
    const int most = rubric_total(context->rubric);
    mark->is_overridden = true;
    if (table_read_number(text, &mark->override) && mark->override <= most)
        return true;
    problem_set(problem, PROBLEM_INPUT, "A score is a number from 0 to %d, not \"%s\".", most,
                text);
    if (context->rubric->term.manual_lines->len)
        problem_advise(problem, "It replaces only the checks' points. Each line under [manual] has "
                                "a column of its own.");
    return false;
}

static bool read_checks(const overrides_context_t *context, const char *text, mark_t *mark,
                        problem_t **problem)
{
    const rubric_t *rubric = context->rubric;
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_auto(GStrv) words = g_regex_split_simple("[\\s,;:=]+", lower, 0, 0);
    for (char **word = words; word[0] && *word[0]; word += 2) {
        if (!word[1] || !text_among(word[1], "pass fail"))
            return problem_set(problem, PROBLEM_INPUT,
                               "A check is set as in \"%s=pass\" or \"=fail\"; not \"%s\".",
                               rubric->weighted.checks[0].id, text);
        const int index = rubric_find(rubric, word[0]);
        if (index < 0) {
            problem_set(problem, PROBLEM_INPUT, "The exercise %s has no check \"%s\".",
                        rubric->exercise->name, word[0]);
            return problem_advise(problem, "\"cursorlab grade %s --print-rubric\" lists them.",
                                  rubric->exercise->name);
        }
        const set_check_t check = {rubric->weighted.checks[index].id, *word[1] == 'p'};
        g_array_append_val(mark->set_checks, check);
    }
    return true;
}

static bool read_lateness(const overrides_context_t *context, const char *text, mark_t *mark,
                          problem_t **problem)
{
    return lateness_set(&context->rubric->term, mark, text, problem);
}

static bool read_comment(G_GNUC_UNUSED const overrides_context_t *context, const char *text,
                         mark_t *mark, G_GNUC_UNUSED problem_t **problem)
{
    g_free(mark->comment);
    mark->comment = g_strdup(text);
    return true;
}

static bool read_confirmation(G_GNUC_UNUSED const overrides_context_t *context, const char *text,
                              mark_t *mark, G_GNUC_UNUSED problem_t **problem)
{
    mark->is_confirmed = !text_among(text_key(text), "no n false 0 -");
    return true;
}

const override_column_t override_columns[OVERRIDE_COLUMN_COUNT] = {
    [OVERRIDE_SCORE] = {"score scores mark marks grade points", read_score, 1, false},
    [OVERRIDE_COMMENT] = {"comment comments feedback", read_comment, 1, false},
    {"adjust adjustment", read_adjustment, 2, false},
    {"check checks", read_checks, 2, false},
    {"late", read_lateness, 2, false},
    {"confirm confirmed", read_confirmation, 2, false},
    {"options option", read_options, 1, true},
    {"archive", read_archive, 2, true},
    {"file files", read_files, 2, true},
};

bool override_read_manual_points(const rubric_t *rubric, guint line, const char *text, mark_t *mark,
                                 problem_t **problem)
{
    const manual_line_t *manual = &g_array_index(rubric->term.manual_lines, manual_line_t, line);
    const double none = NAN;
    while (mark->manual_points->len <= line)
        g_array_append_val(mark->manual_points, none);
    double *points = &g_array_index(mark->manual_points, double, line);
    return (table_read_number(text, points) && *points <= manual->points) ||
           problem_set(problem, PROBLEM_INPUT, "\"%s\" takes a number from 0 to %d, not \"%s\".",
                       manual->name, manual->points, text);
}
