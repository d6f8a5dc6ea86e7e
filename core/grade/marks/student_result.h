/* results/STUDENT.json: a stored run, scored by the rubric, with all that it was made from. */
#pragma once

#include "core/check/rubric.h"
#include "core/grade/marks/mark.h"

typedef struct {
    const class_t *class;
    const rubric_t *rubric;
    const char *rubric_path; /* for the command that reproduces a result; NULL for the default */
} scoring_t;

/* Scores the mark too. `run` is NULL when there is none. */
json_t *result_make(const scoring_t *scoring, mark_t *mark, const json_t *run);

/* "file:line: message" of a check or an error. */
char *result_placed_message(const json_t *finding);
