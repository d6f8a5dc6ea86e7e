/* An event design whose signals and variables can be read and set, so that it can be put in the
 * place of another design at any instant. It keeps the chip's timing where a simulator has races.
 * After its start it stands still until it is first loaded. */
#pragma once

#include "core/project/project.h"
#include "core/sim/design.h"

/* A signal, an output or a variable, in one instance. */
typedef struct {
    char *path; /* as a netlist names it, in lower case: "link.each_bit.2.count" */
    uint32_t width;
    int first_word; /* the design's signal for its lowest 64 bits, which the rest follow; or -1 */
    bool is_ascending; /* an array that is declared with "to" */
    bool can_be_loaded, has_firm_initial_value;
    bool is_variable;
    bool is_in_unlabelled_process; /* the path leaves the process out */
    int first_line, last_line;     /* of a variable's process */
} simulated_object_t;

/* With the ports of `like`. `latches` has the keys of the names that hold a value with no clock. */
design_t *state_design_new(project_t *project, const char *const *generics, const design_t *like,
                           GHashTable *latches, job_t *job, problem_t **problem);

const GArray *state_objects(const design_t *design); /* simulated_object_t; once it is started */

/* Reading an inner signal can find that the simulator has stopped. This tells why. */
bool state_is_running(design_t *design, problem_t **problem);

/* To load it: skip to an instant that is not yet past, set the inputs, give values, and load. */
bool state_skip_to(design_t *design, sim_time_t time, problem_t **problem);
void state_give(design_t *design, guint object,
                const char *bits); /* of 0, 1 and Z, from the left */
bool state_load(design_t *design, problem_t **problem);
