/* What to check, once the command line and the workspace have had their say. */
#pragma once

#include "core/check/check.h"
#include "core/check/rubric.h"

typedef struct {
    check_request_t request;
    rubric_t *rubric; /* or NULL */
    char *workspace;  /* where a pass is recorded, or NULL */
    char *own_paths[2];
} check_options_t;

void check_options_clear(check_options_t *order);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(check_options_t, check_options_clear)

/* The exercise and the paths come from the words (NULL-ended, borrowed) or the workspace. */
bool check_options_complete(check_options_t *order, char **words, problem_t **problem);

/* Keeps a pass as the student's progress, if it was their own work that was checked. */
void check_options_record_pass(const check_options_t *order, report_t *report);
