/* Repeats the windows in GHDL's simulator, beside the fast engine. */
#pragma once

#include "core/vhdl/confirm/choose_windows.h"

/* `simulator` is a started design from state.h. */
bool repeat_windows(const windows_t *windows, design_t *simulator, int64_t budget,
                    confirmation_t *confirmation, problem_t **problem);
