/* What to check, once the command line and the workspace have had their say. */
#pragma once

#include "core/check/check.h"
#include "core/check/rubric.h"

typedef struct {
    check_request_t request;
    rubric_t *rubric; /* or NULL */
    char *workspace;  /* where a pass is recorded, or NULL */
    char *own_paths[2];
} order_t;

void order_clear(order_t *order);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(order_t, order_clear)

/* Takes the exercise and the paths from the words (NULL-ended, borrowed), else from the workspace.
 */
bool order_complete(order_t *order, char **words, problem_t **problem);

/* Keeps a pass as the student's progress, if it was their own work that was checked. */
void order_record(const order_t *order, report_t *report);
