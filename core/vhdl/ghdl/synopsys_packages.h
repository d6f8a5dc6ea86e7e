/* Our own Synopsys packages (hdl/synopsys), for a GHDL that comes without them.
 *
 * GHDL looks for a library in the folder that it runs in before it looks among its own. So that
 * folder gets a library ieee, which lists GHDL's packages and ours. No source has to change, and
 * synthesis knows the operators by their names, as in any other GHDL: it makes one gate of each,
 * at the user's line. */
#pragma once

#include "core/vhdl/ghdl/installed_ghdl.h"

bool synopsys_is_lacking(const ghdl_library_t *ieee); /* any one of the packages */

/* To be called before a GHDL command runs in a scratch folder. It does nothing unless one of the
 * command's files names such a package and GHDL lacks it. Later commands there find it too. */
bool synopsys_supply(const char *const *command, const char *folder, job_t *job,
                     problem_t **problem);
