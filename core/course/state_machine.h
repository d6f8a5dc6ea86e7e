/* The arrows of a state machine, from a lesson's NAME.states. docs/writing-lessons.md has the
 * format. Staying in a state has no arrow. */
#pragma once

#include "core/base/problem.h"
#include "core/draw/canvas.h"

typedef struct {
    int from, to;            /* places among the machine's states */
    const char *label;       /* the condition in a word or two */
    const char *description; /* the same in full */
} transition_t;

typedef struct {
    const char *exercise; /* whose machine it is: the file's NAME */
    GPtrArray *states;    /* their names */
    GArray *transitions;
    int reset; /* the state to which a reset leads from all the others, or -1 */
} state_machine_t;

state_machine_t *state_machine_read(const char *path, problem_t **problem);
void state_machine_free(state_machine_t *machine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(state_machine_t, state_machine_free)

/* Those of all the lessons. They are read once, and last. NULL if one of the files is faulty. */
const GPtrArray *state_machine_list(problem_t **problem);
/* The one that has just these states, in any order and letter case. */
const state_machine_t *state_machine_find(const char *const *states, problem_t **problem);

int state_machine_state(const state_machine_t *machine, const char *name); /* -1: no such state */
const transition_t *state_machine_transition(const state_machine_t *machine, int from, int to);

/* state_diagram.c */
int state_diagram_least_height(const state_machine_t *machine);

/* As large as fits. `present` may be -1, and `marked` NULL. Returns the lines that it took. */
int state_diagram_draw(area_t area, const state_machine_t *machine, int present,
                       const transition_t *marked);
