/* Quartus takes a process with a sensitivity list, or with a single "wait until". */
#pragma once

#include "core/base/problem.h"
#include "core/vhdl/syntax/expression.h"

/* The waits that have been met in one process and the procedures that it calls. */
typedef struct {
    bool has_any; /* even one that may be switched off */
    int line;     /* of the first that is certain to be reached, or 0 */
} waits_t;

/* For a wait that is certain to be reached. */
bool waits_check(waits_t *waits, const unit_t *unit, const node_t *statement, problem_t **problem);

/* For a process, once all its waits have been met. */
bool waits_check_process(const waits_t *waits, const unit_t *unit, const node_t *process,
                         problem_t **problem);

const expression_t *waits_condition(const unit_t *unit, const node_t *statement); /* or NULL */
