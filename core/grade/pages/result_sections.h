/* One student's result as the body of a page: theirs, or the marker's. */
#pragma once

#include "core/grade/pages/student_lists.h"

typedef struct {
    const mark_t *mark;
    const json_t *result; /* results/STUDENT.json */
    const json_t *run;    /* or NULL */
    /* NULL for the student's own page, which then links to nothing and tells of nobody else. */
    const student_lists_t *lists;
} result_view_t;

/* result_head.c: who, which mark and why, and what the instructor has said or changed. */
void result_add_head(GString *page, const result_view_t *view);
void result_add_sum(GString *page, const mark_t *mark); /* if it has more than one line */

/* result_findings.c: the failures, the screen, the warnings, and how it was checked. */
void result_add_findings(GString *page, const result_view_t *view);

/* The failed check that leaves the monitor without a picture, or NULL. The checks get past such a
 * fault where they can, so the run may still hold the frames that the design draws. */
const json_t *result_without_picture(const mark_t *mark, const json_t *result);

/* files_page.c */
/* The id of that line on a page of files, or of the file's heading for line 0. */
char *source_anchor(const char *file, int line);
bool source_is_shown(const json_t *run, const char *file, int line);

/* marking_page.c */
typedef enum { MARKING_CHECKS, MARKING_FILES } marking_tab_t;
void marking_add_bar(GString *page, const result_view_t *view, marking_tab_t tab);
