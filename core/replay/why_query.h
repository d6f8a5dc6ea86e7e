/* "Why?" for one signal at one instant. A register got its value at a clock edge, and perhaps long
 * ago, so this goes back to those instants and asks the inspector there. */
#pragma once

#include "core/replay/condition_search.h"
#include "core/vhdl/explain/why.h"

typedef enum {
    ACCOUNT_WIRES,       /* from the signal to where it is made */
    ACCOUNT_NOW,         /* logic, or a reset */
    ACCOUNT_LAST_EDGE,   /* what the last clock edge assigned */
    ACCOUNT_HELD,        /* why that edge, or the present, assigns nothing */
    ACCOUNT_LAST_CHANGE, /* what gave it this value; no steps if they are the last edge's */
    ACCOUNT_OUTSIDE,
    ACCOUNT_UNDRIVEN,
    ACCOUNT_DEFINITION,
    ACCOUNT_DECLARATION, /* a register's, which comes last */
} account_kind_t;

typedef struct {
    account_kind_t kind;
    sim_time_t time; /* of its values: for an edge, the instant before it */
    GArray *steps;   /* why_step_t */
} account_t;

typedef struct {
    int signal; /* -1 for the definition of a constant or a function */
    char *name;
    sim_time_t time;
    value_t value;
    GArray *accounts; /* account_t */
    bool clock_stands, never_changed;
    guint assignments; /* how many statements assign the register */
    factor_t clock;    /* if it is a register */
    search_t *search;  /* NULL once all is known */

    /* The rest is private. */
    replay_t *replay;
    inspector_t *inspector;
    origin_t origin;
    bool seeks_edge;
} inquiry_t;

inquiry_t *inquiry_new(replay_t *replay, inspector_t *inspector, uint32_t signal, sim_time_t time);
inquiry_t *inquiry_define(replay_t *replay, inspector_t *inspector, const factor_t *factor,
                          sim_time_t time);
void inquiry_free(inquiry_t *inquiry);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(inquiry_t, inquiry_free)

bool inquiry_continue(inquiry_t *inquiry, deadline_t deadline); /* true once all is known */
