/* Which designs of a class share their shapes, with each other or with our solution. */
#pragma once

#include "core/base/json.h"
#include "core/check/check.h"
#include "core/check/exercise.h"
#include "core/grade/class_list.h"

typedef struct likeness likeness_t;

typedef struct {
    const handin_t *a, *b; /* `b` is NULL for our solution */
    int percent;           /* of the smaller one's shapes, those that the other has too */
    int shared, size_a, size_b;
} pair_t;

/* `starter` is a file or folder of the instructor's own starter code, or NULL. */
likeness_t *likeness_new(const exercise_t *exercise, const char *starter, job_t *job,
                         problem_t **problem);
void likeness_free(likeness_t *likeness);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(likeness_t, likeness_free)

void likeness_add(likeness_t *likeness, const handin_t *handin, const json_t *shapes);

/* Once all are added: pair_t, the most alike first. Each design brings its nearest few. */
GArray *likeness_pairs(likeness_t *likeness);

/* Pairs of lines, as arrays of two of the shapes' objects. `b` is NULL for our solution. */
json_t *likeness_matching_lines(const likeness_t *likeness, const json_t *a, const json_t *b);

/* netlist_shapes.c */
/* For each line of the student's that makes logic: {"file", "line", "text", "shapes": [numbers]}.
 * Wizards' files and vendor parts are left out. Empty for VHDL that cannot be synthesised. */
json_t *shapes_of(const check_request_t *request);

/* starter_lines.c */
/* Those of our starter files for the exercise, and of the file or folder `more` (or NULL). */
GHashTable *starter_lines_read(const exercise_t *exercise, const char *more, problem_t **problem);

bool starter_lines_hold(GHashTable *lines, const char *line); /* whatever its layout and comment */
