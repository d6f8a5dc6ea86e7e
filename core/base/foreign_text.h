/* Text files and paths as other systems and their editors leave them. */
#pragma once

#include "core/base/problem.h"

/* A file as UTF-8 with plain newlines and no byte-order mark. It may be UTF-8, UTF-16 or
 * Windows-1252 (which covers Latin-1), and its lines may end in any of the three ways. */
char *foreign_text_read(const char *path, size_t max_length, problem_t **problem);
char *foreign_text_decode(const char *bytes, size_t length); /* the same, from memory */

/* The file that `written` means, seen from `folder`, when letter case is free and a backslash
 * parts folders too. The path is absolute and has no "..". NULL when there is no such file. */
char *foreign_path_find(const char *folder, const char *written);

bool foreign_path_has_suffix(const char *name, const char *suffix); /* in any letter case */
