/* The pages of a results folder. Only feedback/ is for the students.
 *
 *   index.html -> marking/STUDENT.html -> marking/files/STUDENT.html
 *              -> likeness.html        -> feedback/STUDENT.html */
#pragma once

#include "core/grade/pages/result_sections.h"

/* It names no other student, and no path of the instructor's. `run` may be NULL. */
char *feedback_page(const mark_t *mark, const json_t *result, const json_t *run);

/* These two need the lists of the whole class. */
char *marking_page(const result_view_t *view);
char *files_page(const result_view_t *view);

/* Adds the student's row of index.html. */
void overview_add_row(GString *rows, const mark_t *mark, const json_t *result, const json_t *run);

/* `summary` is the one that --json prints. */
char *overview_page(const student_lists_t *lists, const GString *rows, const scoring_t *scoring,
                    const json_t *summary);

/* The lines come from the runs in the store of `out`. */
char *likeness_page(const student_lists_t *lists, const likeness_t *likeness, const char *out);
char *likeness_csv(const alike_t *alike);

/* For a page from which `root` ("" or "../") leads to the results folder. */
void likeness_add_group_line(GString *page, const student_lists_t *lists,
                             const alike_group_t *group, const char *root);
void likeness_add_link_line(GString *page, const student_lists_t *lists, const pair_t *link,
                            const char *root);
