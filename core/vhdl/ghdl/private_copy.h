/* A draft as files for GHDL: one a unit, under names of our own, each token on its old line. */
#pragma once

#include "core/base/cache.h"
#include "core/base/process.h"
#include "core/vhdl/mend/mend.h"

typedef enum { STANDARD_2008, STANDARD_93 } standard_t;

/* Returns the files' names, which the caller frees, in the order of analysis. */
GPtrArray *copy_write(const draft_t *draft, const char *folder, problem_t **problem);
void copy_add_to_key(const draft_t *draft, cache_key_t *key);

/* From a file's name in GHDL's output: the number of the source behind it, or -1. */
int copy_source_number(const char *file);

/* The unit and the token at a place in GHDL's output; NULL for a file that is not the draft's. */
unit_t *copy_locate(const draft_t *draft, const char *file, int line, int column, int *at);

/* The one behind a module of GHDL's dump, or NULL. */
unit_t *copy_architecture(const draft_t *draft, const char *module);

/* 2008, unless a word that it reserves is used as a name. */
standard_t copy_standard(const draft_t *draft);

/* "ghdl COMMAND" and the options that make it most like Quartus. It owns its strings. */
GPtrArray *copy_command(const char *command, standard_t standard);
void copy_command_add(GPtrArray *command, const GPtrArray *words);
bool copy_run(GPtrArray *command, const char *folder, job_t *job, process_result_t *result,
              problem_t **problem);
