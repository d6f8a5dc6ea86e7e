/* An export on disk. A hidden file in it says what it is for, and which files we wrote. */
#pragma once

#include "core/export/export.h"

#define FOLDER_OUTPUT "output_files" /* where each flow builds */

typedef struct {
    char *path; /* absolute */
    board_t *board;
    char *top;
    double made_mhz;
    char **files;
} folder_t;

/* Nobody's file is lost: one that an earlier export wrote and that was edited since is renamed,
 * and a note of that goes into `notes` (owned strings; may be NULL). Any other that is in the way
 * is a problem, found before anything is written. */
bool folder_write(const export_t *export, const char *path, GPtrArray *notes, problem_t **problem);

bool folder_is_export(const char *path);
folder_t *folder_open(const char *path, problem_t **problem);
void folder_free(folder_t *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(folder_t, folder_free)
