/* Finds the statement that GHDL crashes on, when it does not say, by leaving statements out. */
#pragma once

#include "core/vhdl/mend/mend.h"

typedef bool crash_test_t(draft_t *trial, void *context);

/* The unit of `draft`, and in `at` the statement's first token; NULL when none is to blame. */
unit_t *crash_locate(const draft_t *draft, crash_test_t *crashes, void *context, int *at);
