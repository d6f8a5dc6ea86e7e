/* What the files of this folder share: the designs, and who has each shape. */
#pragma once

#include "core/grade/likeness/likeness.h"

struct likeness {
    const exercise_t *exercise;
    GHashTable *starter_lines;
    GHashTable *given;   /* the shapes that were found on such a line, in any design */
    GHashTable *common;  /* those that most designs have */
    GHashTable *holders; /* for each shape, the designs' numbers as a GArray of guint */
    GPtrArray *designs;  /* compared_t; the first is our solution */
    GHashTable *added;   /* this class's, by team and run or else by hand-in */
    GPtrArray *earlier;  /* earlier_t */
    json_t *solution;    /* its shapes */
};

/* The shapes of one line, of those that shapes_of gives. */
size_t line_shape_count(const json_t *line);
void *line_shape_at(const json_t *line, size_t index);

/* Takes the given shapes out of each design, and sets the common ones apart. */
void likeness_sort_shapes(likeness_t *likeness);

/* nearest_pairs.c */
bool designs_may_pair(const compared_t *a, const compared_t *b);

/* Common shapes count only where our solution is involved: a whole class may have found that. */
pair_t pair_measure(const compared_t *a, const compared_t *b, bool counts_common);
bool pair_is_alike(const pair_t *pair);
int pair_compare(const void *left, const void *right); /* the most alike first */

/* pair_t: all that are alike to the design, in no order. Only our solution's own list has it. */
GArray *likeness_pairs_of(const likeness_t *likeness, const compared_t *design);
