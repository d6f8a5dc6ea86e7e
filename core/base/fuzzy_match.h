/* Finding a name from a few of its letters. */
#pragma once

#include <stdbool.h>

/* True when the name has the pattern's characters in their order, in any letter case; spaces in the
 * pattern do not count. The score is higher for runs, starts of words, and a path's last part. */
bool fuzzy_match(const char *pattern, const char *name, int *score);
