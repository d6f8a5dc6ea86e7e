/* What the build adds to each file of core/model/; see instrument/instrument.c. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "core/sim/code_trace.h"

/* A number that a statement names, or that is a member of a struct which it names. */
typedef struct {
    const char *name;
    int line;
    code_use_t use;
    bool is_new; /* it had no value before the statement */
    size_t offset, size;
    bool is_signed;
    const char *const *literals; /* of an enumeration, NULL-ended; or NULL */
} model_variable_t;

/* While this is set, each function of a model runs its copy with the probes. */
extern _Thread_local struct model_log *model_log;

void probe_begin(const code_step_t *statement);
void probe_end(void);
bool probe_condition(bool truth); /* these two end the statement, and return their argument */
int64_t probe_selector(int64_t selector);
void probe_skip(const code_span_t *span);
void *probe_variables(const model_variable_t *variables, int count, const void *address);
