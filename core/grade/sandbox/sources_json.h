/* The texts of a hand-in's files, as data that can leave the sandbox. The marker's pages show them,
 * also when the submissions are no longer at hand. */
#pragma once

#include "core/check/report.h"

enum { SOURCES_MAX_FILES = 200, SOURCES_MAX_FILE_KIB = 256, SOURCES_MAX_KIB = 1024 };

/* Adds "sources" to the run: "files", and "unlisted" for the number of files beyond those. A file
 * has its "name", its number of "lines", and as "text" the first lines for which there was room,
 * or null if it cannot be read. "unused" marks VHDL that the top entity does not need. The files
 * that the report names come first, and then the rest of the design. */
void sources_add(json_t *run, const char *folder, const report_t *report);

bool sources_leave_out(const report_t *report, const char *name); /* whether it is such VHDL */
int sources_count_lines(const char *text);
