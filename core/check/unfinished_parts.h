/* A design that is made of the lessons' parts: which of them are not done yet. */
#pragma once

#include "core/check/check.h"
#include "core/project/project.h"

/* "sync.vhd and clamp.vhd are still the starters.", or NULL. */
char *unfinished_starters(const project_t *project);

/* Adds that to a board's notes. After a failure it also runs the checks of those parts that could
 * be behind it, and names each that does not pass. If all do, it points to the top level.
 * In a part's report, the first finding points to a shared part that fails its own check. */
void unfinished_note(const check_request_t *request, const project_t *project, report_t *report);
