/* Which files are backups and copies, by the names that systems, browsers and people give them. */
#pragma once

#include "core/project/file_inventory.h"

/* Sets each source's `is_aside`, `plain_stem` and `original`. */
void copies_mark(const GPtrArray *sources);

/* "x2" or "x_v2" of "x". That is weak evidence, since ps2 is no copy of ps. */
bool copies_is_numbered(const source_file_t *copy, const source_file_t *original);
