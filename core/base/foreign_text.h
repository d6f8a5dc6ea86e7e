/* Text files and paths as other systems and their editors leave them. */
#pragma once

#include "core/base/problem.h"

/* A file as UTF-8 with plain newlines and no byte-order mark. It may be UTF-8, UTF-16 or
 * Windows-1252 (which covers Latin-1), and its lines may end in any of the three ways. */
char *loose_read_text(const char *path, size_t max_length, problem_t **problem);
char *loose_text(const char *bytes, size_t length); /* the same, from memory */

/* The file that `written` means, seen from `folder`, when letter case is free and a backslash
 * parts folders too. The path is absolute and has no "..". NULL when there is no such file. */
char *loose_find_file(const char *folder, const char *written);

bool loose_has_suffix(const char *name, const char *suffix); /* in any letter case */
