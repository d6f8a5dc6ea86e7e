/* From files to a project, and from a project to a design on either engine. */
#pragma once

#include "core/engine/fast/fast_engine.h"
#include "core/project/project.h"

/* With the front end that its files need. */
project_t *project_open(const project_request_t *request, job_t *job, problem_t **problem);

/* The project and the job must outlive the design. */
typedef struct {
    project_t *project;
    engine_t engine; /* GHDL's simulator takes over from ENGINE_FAST, unless that is forced */
    bool engine_is_forced;
    const char *const *generics; /* NULL, or NULL-ended: NAME=VALUE, each value a VHDL literal */
    job_t *job;
} design_request_t;

/* Every command opens its design here. When the simulator takes over, `*why_not_fast` is set. */
design_t *design_open(const design_request_t *request, problem_t **why_not_fast,
                      problem_t **problem);

/* On the fast engine. It takes over a netlist that the project's front end made, or NULL. */
design_t *design_load_netlist(project_t *project, netlist_t *netlist, const char *const *generics,
                              job_t *job, problem_t **problem);

/* On just that engine. */
design_t *design_load(project_t *project, engine_t engine, const char *const *generics, job_t *job,
                      problem_t **problem);
