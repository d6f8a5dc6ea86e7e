/* Which designs of a class share their shapes: with each other, with our solution, or with the
 * hand-ins of an earlier class. */
#pragma once

#include "core/base/json.h"
#include "core/check/check.h"
#include "core/check/exercise.h"
#include "core/grade/class_list.h"

typedef struct likeness likeness_t;

typedef struct {
    char *folder; /* its results folder */
    char *label;  /* a safe name for that, unlike any other's */
    class_t *class;
    int lost_runs; /* hand-ins whose run is not in its store */
} earlier_t;

typedef struct {
    const handin_t *handin;   /* NULL for our solution */
    const earlier_t *earlier; /* NULL unless it is from an earlier class */
    char *team;               /* "" for none */
    guint number;             /* its place among the designs */
    /* uint32_t, each once. Until all designs are added, `shapes` has the common ones too. */
    GArray *shapes, *common_shapes;
} compared_t;

typedef struct {
    const compared_t *a, *b; /* `a` is always of this class */
    int percent;             /* of the smaller one's shapes, those that the other has too */
    int shared, size_a, size_b;
} pair_t;

/* `starter` is a file or folder of the instructor's own starter code, or NULL. */
likeness_t *likeness_new(const exercise_t *exercise, const char *starter, job_t *job,
                         problem_t **problem);
void likeness_free(likeness_t *likeness);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(likeness_t, likeness_free)

/* The hand-ins of one `team` ("" for none) are never a pair. For a hand-in that was added before,
 * or its team's copy of one, it gives the design that it gave then. */
const compared_t *likeness_add(likeness_t *likeness, const handin_t *handin, const char *team,
                               const json_t *shapes);

/* Adds the hand-ins of a results folder of the same exercise, to be compared with this class's. */
bool likeness_add_earlier(likeness_t *likeness, const char *results_folder, problem_t **problem);
const GPtrArray *likeness_earlier_classes(const likeness_t *likeness); /* earlier_t */

/* nearest_pairs.c */
/* Once all are added: pair_t, the most alike first. Each design brings its nearest few. */
GArray *likeness_pairs(likeness_t *likeness);

/* alike_groups.c */
typedef struct {
    int number;         /* from 1 */
    GPtrArray *members; /* compared_t: this class's, earlier ones, our solution */
    GArray *pairs;      /* pair_t: the fewest that join them all, the most alike first */
    int least_percent, most_percent; /* over all pairs of members */
} alike_group_t;

typedef struct {
    GArray *pairs;     /* as likeness_pairs gives them */
    GPtrArray *groups; /* alike_group_t, the most alike first */
    GArray *links;     /* pair_t: the most alike pair between two groups, or a group and a design */

    GPtrArray *all_groups; /* with those of one design */
    GHashTable *group_of;  /* one of those, by design */
} alike_t;

alike_t *alike_find(likeness_t *likeness); /* once all are added */
void alike_free(alike_t *alike);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(alike_t, alike_free)

const alike_group_t *alike_group_of(const alike_t *alike, const compared_t *design); /* or NULL */

/* matching_lines.c */
/* Pairs of lines, as arrays of two of the shapes' objects. This class's store is in `out`. */
json_t *likeness_matching_lines(const likeness_t *likeness, const pair_t *pair, const char *out);

/* netlist_shapes.c */
/* For each line of the student's that makes logic: {"file", "line", "text", "shapes": [numbers]}.
 * Wizards' files and vendor parts are left out. Empty for VHDL that cannot be synthesised. */
json_t *shapes_of(const check_request_t *request);

/* starter_lines.c */
/* Those of our starter files for the exercise, and of the file or folder `more` (or NULL). */
GHashTable *starter_lines_read(const exercise_t *exercise, const char *more, problem_t **problem);

bool starter_lines_hold(GHashTable *lines, const char *line); /* whatever its layout and comment */
