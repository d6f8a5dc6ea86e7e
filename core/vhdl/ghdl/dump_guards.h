/* Faults of GHDL's synthesis that no mend can avoid, found in the netlist that it has made. */
#pragma once

#include <stdbool.h>

#include "core/vhdl/mend/mend.h"

/* lost_constants.c */
/* Mends the constant tables that are indexed and read as such a zero. False when there is none. */
bool lost_constants_mend_tables(draft_t *draft, const char *text);

/* Likewise for the constant vectors that may be such a zero where they meet a signal. */
bool lost_constants_mend_operands(draft_t *draft, const char *text);

/* False, with the problem at its line, when such a zero may stand for another value. */
bool lost_constants_check(const draft_t *draft, const char *text, problem_t **problem);

/* lost_registers.c */
/* Mends each such register in the dump. False when there is none. */
bool lost_registers_mend(draft_t *draft, const char *text);

/* two_index_tables.c */
/* Whether some memory in the dump has an address that is put together from parts. */
bool tables_are_suspect(const char *text);

/* The dump `text`, with the entities at risk as `plain_text` has them. */
char *tables_correct(const char *text, const char *plain_text);
