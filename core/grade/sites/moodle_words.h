/* What Moodle writes in its grading worksheet, in the languages of moodle_words.ini. */
#pragma once

#include <stdint.h>

#include "core/grade/csv_table.h"

bool moodle_says(const char *text, const char *key);      /* `key` as in moodle_words.ini */
int moodle_column(const table_t *table, const char *key); /* the first with such a title, or -1 */
int moodle_grade_column(const table_t *table);            /* or -1 */

typedef enum {
    SUBMISSION_UNKNOWN,
    SUBMISSION_NONE,
    SUBMISSION_MADE,
    SUBMISSION_DRAFT, /* or reopened: its files are in the download all the same */
} submission_state_t;

typedef struct {
    submission_state_t state;
    bool is_late, has_extension;
    int64_t late_seconds; /* 0 when the length cannot be read */
} submission_status_t;

/* "Submitted for grading - 2 days 3 hours late - Graded". */
submission_status_t moodle_read_status(const char *text);
