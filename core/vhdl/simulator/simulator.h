/* What the event engine's design is made of, for simulator_design.c and state_access.c. */
#pragma once

#include "core/base/process.h"
#include "core/vhdl/simulator/rewrite_source.h"
#include "core/vhdl/simulator/simulator_design.h"

typedef struct {
    design_t design;
    project_t *project;
    char **generics;
    rewrite_t rewrite;
    GArray *signals; /* signal_t */
    GArray *values;  /* value_t, for each of them */
    uint64_t *sent;  /* the inputs that the simulator has */
    process_t *simulator;
    const char *folder; /* its own, so it also tells one start from another */
    bool has_copies;
    bool has_ended;            /* the simulation, while copies of it live on */
    sim_time_t simulator_time; /* a moment after `now` */
    uint64_t ticks;
    GArray *changes; /* tap_change_t */
    bool changes_given;
    bool watched_changed; /* in the last stride */

    /* Only for a design that can be loaded. */
    GArray *objects;    /* simulated_object_t */
    GHashTable *rounds; /* from the path of each copy that a for-generate makes, to its number */
    bool inner_values_are_fresh;
    problem_t *why_not_fetched;
} simulator_t;

/* simulator_design.c */
simulator_t *simulator_design_with_ports(project_t *project, const char *const *generics,
                                         GArray *ports, job_t *job);
const char *simulator_ask(simulator_t *event, const char *request, problem_t **problem);
bool simulator_ask_for_stop(simulator_t *event, const char *request, problem_t **problem);
void simulator_add_inputs(simulator_t *event, GString *requests); /* those that have changed */
value_t simulator_read_value(const char *characters, size_t count);

/* state_access.c */
void state_take_description(simulator_t *event, const char *answer);
void state_add_signals(simulator_t *event);
void state_fetch_values(simulator_t *event);
