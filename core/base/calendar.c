#include "core/base/calendar.h"

static const struct {
    const char *name;
    int seconds;
} units[] = {{"week", 7 * CALENDAR_DAY},
             {"day", CALENDAR_DAY},
             {"hour", CALENDAR_HOUR},
             {"minute", CALENDAR_MINUTE},
             {"second", 1}};

static int number_or(const GMatchInfo *match, int group, int absent)
{
    g_autofree char *digits = g_match_info_fetch(match, group);
    return digits && *digits ? (int)g_ascii_strtoll(digits, NULL, 10) : absent;
}

bool calendar_read_time(const char *text, int64_t *seconds)
{
    enum { YEAR = 1, MONTH, DAY, HOUR, MINUTE, SECOND };
    g_autoptr(GRegex) form = g_regex_new(
        "^(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:(?: +|T)(\\d\\d?):(\\d\\d)(?::(\\d\\d))?)?\\z",
        G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return false;
    g_autoptr(GDateTime) time = g_date_time_new_utc(
        number_or(match, YEAR, 0), number_or(match, MONTH, 0), number_or(match, DAY, 0),
        number_or(match, HOUR, 23), number_or(match, MINUTE, 59), number_or(match, SECOND, 59));
    if (time)
        *seconds = g_date_time_to_unix(time);
    return time != NULL;
}

bool calendar_read_duration(const char *text, int64_t *seconds)
{
    g_autoptr(GRegex) amount =
        g_regex_new("\\G\\s*(\\d{1,6}(?:\\.\\d+)?)\\s*(w(?:eeks?)?|d(?:ays?)?|h(?:ours?|rs?)?|"
                    "m(?:inutes?|ins?)?|s(?:econds?|ecs?)?)(?![a-z]),?",
                    G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int end = 0;
    *seconds = 0;
    for (g_regex_match(amount, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *number = g_match_info_fetch(match, 1);
        g_autofree char *unit = g_match_info_fetch(match, 2);
        for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
            if (units[i].name[0] == g_ascii_tolower(*unit))
                *seconds += (int64_t)(g_ascii_strtod(number, NULL) * units[i].seconds + 0.5);
        g_match_info_fetch_pos(match, 0, NULL, &end);
    }
    return end > 0 ? !text[end] : g_str_equal(text, "0");
}

char *calendar_duration_text(int64_t seconds)
{
    enum { FIRST_UNIT = 1, UNITS_SHOWN = 2 }; /* lateness is counted in days, not weeks */
    GString *text = g_string_new(NULL);
    int shown = 0;
    for (size_t i = FIRST_UNIT; i < G_N_ELEMENTS(units) && shown < UNITS_SHOWN; i++) {
        const int64_t count = seconds / units[i].seconds;
        seconds %= units[i].seconds;
        if (count == 0)
            continue;
        g_string_append_printf(text, "%s%" G_GINT64_FORMAT " %s%s", shown++ ? " " : "", count,
                               units[i].name, count == 1 ? "" : "s");
    }
    return g_string_free(shown ? text : g_string_append(text, "0 minutes"), FALSE);
}
