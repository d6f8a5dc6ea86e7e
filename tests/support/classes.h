/* Making a class's download, grading it, and reading the results. Most tests grade tristate, the
 * quickest exercise. */
#pragma once

#include "tests/support/harness.h"

typedef enum {
    WORK_RIGHT,
    WORK_WRONG,  /* it never pulls the line low */
    WORK_BROKEN, /* it does not compile */
} work_t;

/* tristate.vhd. With different `number`s, no two texts are the same. */
char *classes_vhdl(work_t work, int number);
void classes_add(const char *folder, const char *name, work_t work, int number);

/* An archive of the kind that its name's ending says, from NULL-ended pairs of name and content.
 * A content "@PATH" is that file's bytes, seen from `folder`; "->TARGET" is a link. */
void classes_pack(const char *folder, const char *name, const char *const *entries);

/* Runs `cursorlab grade WORDS --json` in the folder, asserts its status, and gives the object. */
json_t *classes_grade(const char *folder, int status, const char *words);

/* The same for a run that must end with status 2, and whose message or advice `says` that. */
void classes_assert_refused(const char *folder, const char *words, const char *says);

char *classes_read(const char *folder, const char *name);
json_t *classes_result(const char *folder, const char *student); /* from marks/results */

/* Of marks/grades.csv: the first `columns` of each row, with spaces between the rows. */
void classes_assert_marks(const char *folder, int columns, const char *expected);
