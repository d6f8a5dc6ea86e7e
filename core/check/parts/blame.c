#include "core/check/parts/blame.h"

typedef enum { TELLS_NOTHING, CLEARS, SETS, COMPUTES } telling_t;

#define ASSIGNMENT "(?:^|;|=>|\\bthen|\\belse)\\s*(\\w+)\\s*<=\\s*([^;]*?)\\s*(?=;|$)"

static telling_t rate_value(const char *value)
{
    if (g_regex_match_simple("^('0'|x?\"0+\"|\\(others\\s*=>\\s*'0'\\))$", value, G_REGEX_RAW, 0))
        return CLEARS;
    return g_str_equal(value, "'1'") ? SETS : COMPUTES;
}

/* Of the line's assignments to `*name`. A NULL name becomes that of the first. */
static telling_t rate_line(const GRegex *assignment, const char *line, char **name)
{
    const char *comment = strstr(line, "--");
    g_autofree char *code = comment ? g_strndup(line, comment - line) : g_strdup(line);
    g_autoptr(GMatchInfo) match = NULL;
    telling_t best = TELLS_NOTHING;
    for (g_regex_match(assignment, code, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *target = g_match_info_fetch(match, 1);
        g_autofree char *value = g_match_info_fetch(match, 2);
        if (!*name)
            *name = g_strdup(target);
        const telling_t telling = rate_value(value);
        if (g_ascii_strcasecmp(target, *name) == 0)
            best = MAX(best, telling);
    }
    return best;
}

void blame_telling_line(checker_t *checker, result_t *result, const design_t *design,
                        const char *port)
{
    checker_blame(checker, result, design, port);
    if (!result->source_line)
        return;
    g_autoptr(GRegex) assignment = g_regex_new(ASSIGNMENT, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autofree char *file = g_strdup(result->file);
    g_autofree char *name = NULL;
    telling_t best = rate_line(assignment, result->source_line, &name);
    const char *first = name ? strstr(result->source_line, "<=") : NULL;
    if (!first || strstr(first + 2, "<=")) /* with several on the line, the name is in doubt */
        return;
    const char *text = NULL;
    for (int line = result->line + 1; (text = project_line_text(checker->project, file, line));
         line++) {
        const telling_t telling = rate_line(assignment, text, &name);
        if (telling > best) {
            best = telling;
            checker_blame_line(checker, result, file, line);
        }
    }
}
