/* The .mif and .hex files that a design names, as VHDL that GHDL can take in their place. */
#pragma once

#include "core/vhdl/mend/mend_table.h"

/* The text of a string that is written out or is a constant; NULL for any other expression. */
char *memory_contents_name(const draft_t *draft, const unit_t *unit, span_t name);
bool memory_contents_exist(const draft_t *draft, const unit_t *unit, const char *written);

/* Adds a function from the file's name to all its words, word 0 at the right, and returns what to
 * call it by. With `width` 0, a .mif's own counts. */
char *memory_contents_add(draft_t *draft, const unit_t *unit, span_t name, int width,
                          problem_t **problem);
