/* A compiler's time grows faster than the function that it works on, and its code gets worse. So in
 * a large program, assignments that happen at once are cut into functions of a few hundred
 * expressions, which run one after another. A variable that one stores and a later one reads is
 * copied beforehand. */
#pragma once

#include "core/engine/fast/c_block.h"

typedef struct {
    GString *functions; /* the caller's to free, and to put before their calls */
    size_t size;        /* the expressions to aim for in each; 0 in a small program */
    uint32_t count;
    size_t values, most_values; /* expressions in all of them, and in the largest */
} pieces_t;

/* For a program of about `work` expressions. */
pieces_t pieces_new(size_t work);

/* As block_write, for assignments to variables. */
void pieces_write(pieces_t *pieces, c_writer_t *writer, const circuit_t *circuit,
                  const GArray *assignments);
