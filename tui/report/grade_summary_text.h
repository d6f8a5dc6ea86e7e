/* What grade tells the instructor when it is done. */
#pragma once

#include "core/grade/json_helpers.h"

void outcome_print(const json_t *summary);
