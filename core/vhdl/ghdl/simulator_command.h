/* From a project and a harness to a command that runs GHDL's event simulator. */
#pragma once

#include "core/vhdl/ghdl/retry_with_mends.h"

/* Both texts must be valid as VHDL-93 and 2008. */
typedef struct {
    const char *packages;       /* analysed before the project */
    const char *harness;        /* analysed after it */
    const char *harness_entity; /* the one that is run */
    draft_rewrite_t *rewrite;   /* may be NULL */
    const void *rewrite_context;
} simulation_t;

/* Mends that only help synthesis are left out, so that the simulator can vouch for them. Returns
 * the command that runs it in `*folder` (borrowed); run-time options may be added to its end. */
char **simulation_prepare(project_t *project, const simulation_t *simulation, const char **folder,
                          job_t *job, problem_t **problem);

/* Why a simulation ended early, from what it printed: a problem with the user's file and line. */
void simulation_explain(const project_t *project, const char *messages, problem_t **problem);
