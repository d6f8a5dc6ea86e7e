/* A download and a roster taken as far as the import file, with no design checked. */
#pragma once

#include "core/grade/intake/download.h"
#include "core/grade/sites/site_files.h"
#include "tests/support/classes.h"

typedef struct {
    char *folder;
    download_t *download;
    class_t *class;
    roster_t *roster;
    GPtrArray *marks; /* each hand-in has 75 of 100; NULL after a problem */
    problem_t *problem;
} intake_t;

/* `files` are the names in a zip, parted by "|". Each may have "=" and its text after it. `roster`
 * is that file's text, or NULL. */
intake_t intake_read(const char *files, const char *roster);
void intake_clear(intake_t *intake);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(intake_t, intake_clear)

/* The same names and texts as an archive, for a hand-in. */
void intake_pack(const char *folder, const char *name, const char *files);

/* "STUDENT=HAND-IN" for each mark, with "-" for none, and then "!" if it is held, "?" if it has
 * only a concern, and "+SECONDS" if it is late. */
void intake_assert_marks(const intake_t *intake, const char *expected);

/* That a note, a concern or the problem holds `part`; with NULL, that there is none of them. */
void intake_assert_says(const intake_t *intake, const char *part);

/* The import file's text, or NULL after a problem. Its notes go to the class's. */
char *intake_import(intake_t *intake, const char *column);
