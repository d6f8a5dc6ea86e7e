/* The check build.quartus: VHDL that runs here, and that Quartus may refuse. */
#pragma once

#include "core/check/checker.h"

/* Call it once the design has been built. */
bool portability_check(checker_t *checker, problem_t **problem);
