/* The temporary files and folders that this process has now, so that they can be removed when a
 * signal ends it. files.c and file_writer.c keep the list. */
#pragma once

#include <stdbool.h>

/* Completes a name that ends in XXXXXX, and makes that folder. False sets errno. */
bool temporary_make_folder(char *path);

void temporary_add(const char *path); /* before the file is made */

/* Removes a file, or a folder with all that is in it, and follows no link. The path need not be
 * on the list. */
void temporary_remove(const char *path);

bool temporary_holds(const char *path); /* whether it is in one of the folders */

/* For a signal handler that then ends the process. Signals stay blocked. Another thread stops at
 * its next write, so nothing is stored that was worked out from half a folder. */
void temporary_remove_all(void);
