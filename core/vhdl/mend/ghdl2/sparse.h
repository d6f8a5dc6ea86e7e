/* Before GHDL 3, a constant of 64, 96, 128... bits becomes 0 if only its top 32 bits hold a 1, as
 * (320, others => 0) does. This is what the source tells of a value's being such a one. */
#pragma once

#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"

enum { SPARSE_WORD = 32 };

typedef enum {
    SPARSE_ZERO,
    SPARSE_SAFE,
    SPARSE_LIKELY,
    SPARSE_UNKNOWN, /* it comes from arithmetic, from a function or from outside */
} sparseness_t;

/* Of a constant that is given to something of that type. */
sparseness_t sparse_judge(const draft_t *draft, const expression_t *value, const type_t *type);

bool sparse_may_fill_words(const type_t *type);

/* Whether sparse_constants.c puts the value of that assignment right. */
bool sparse_assignment_is_mended(const draft_t *draft, const unit_t *unit, const node_t *node);

/* Queues the edits that keep a constant table whole wherever it is indexed. */
void mend_sparse_table(draft_t *draft, const object_t *table);

/* Queues the edits that keep each doubtful vector of one of the `widths` whole in an architecture's
 * statements. */
void mend_sparse_operands(draft_t *draft, unit_t *unit, GHashTable *widths);
#define SPARSE_KEEPER MEND_PREFIX "whole" /* the function that it passes them through */

/* The token in those statements at which a lost value of `width` bits may stand, or -1. Without
 * `operands`, only what is assigned to a wide object counts. */
int sparse_find_doubt(const draft_t *draft, const unit_t *unit, span_t statements, unsigned width,
                      bool operands);
