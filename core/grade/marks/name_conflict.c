#include "core/grade/marks/marks.h"

#include <string.h>

#include "core/grade/student_names.h"

bool mark_names_conflict(const char *one, const char *other)
{
    g_autofree char *words = names_words(one), *squeezed = names_squeezed(other);
    g_auto(GStrv) parts = g_strsplit(words, " ", -1);
    for (char **part = parts; *part; part++)
        if (strstr(squeezed, *part))
            return false;
    return true;
}
