/* A signal that is X in the netlist may be a register that GHDL has lost (see
 * mend/ghdl/idle_registers.c). Only the netlist can tell, since generics may decide it. */
#pragma once

#include "core/vhdl/mend/mend.h"

/* Mends each such register in the dump. False when there is none. */
bool lost_registers_mend(draft_t *draft, const char *text);
