#include "core/base/fuzzy_match.h"

#include <glib.h>
#include <string.h>

enum { IN_A_RUN = 16, AT_A_WORD = 12, IN_LAST_PART = 4, WHOLE_PART = 100 };

static bool score_from(const char *pattern, const char *name, const char *at, int *score)
{
    const char *dot = strrchr(name, '.'), *last_part = dot ? dot + 1 : name, *previous = NULL;
    *score = 0;
    for (; *pattern; pattern++) {
        if (*pattern == ' ')
            continue;
        while (*at && g_ascii_tolower(*at) != g_ascii_tolower(*pattern))
            at++;
        if (!*at)
            return false;
        *score += (previous && at == previous + 1) * IN_A_RUN + (at >= last_part) * IN_LAST_PART +
                  (at == name || !g_ascii_isalnum(at[-1])) * AT_A_WORD;
        previous = at++;
    }
    return true;
}

bool fuzzy_match(const char *pattern, const char *name, int *score)
{
    pattern += strspn(pattern, " ");
    *score = 0;
    if (!*pattern)
        return true;
    int best = -1;
    for (const char *start = name; *start; start++) {
        int own = 0;
        if (g_ascii_tolower(*start) != g_ascii_tolower(*pattern))
            continue;
        if (!score_from(pattern, name, start, &own))
            break;
        const bool is_whole =
            (start == name || start[-1] == '.') && g_ascii_strcasecmp(start, pattern) == 0;
        best = MAX(best, own + is_whole * WHOLE_PART);
    }
    *score = 4 * best - (int)strlen(name);
    return best >= 0;
}
