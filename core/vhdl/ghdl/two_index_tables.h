/* GHDL makes a memory of an array with two indexes by putting the indexes side by side, which is
 * right only where the inner length is a power of two. A netlist from a run that makes no memories
 * at all has the true offsets, so each entity at risk is taken from that one. */
#pragma once

#include <stdbool.h>

/* Whether some memory in the dump has an address that is put together from parts. */
bool tables_are_suspect(const char *text);

/* The dump `text`, with the entities at risk as `plain_text` has them. */
char *tables_correct(const char *text, const char *plain_text);
