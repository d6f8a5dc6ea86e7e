/* "Why?" for one signal at one instant. A register got its value at a clock edge, and perhaps long
 * ago, so this goes back to those instants and asks the inspector there. */
#pragma once

#include "core/replay/condition_search.h"
#include "core/vhdl/explain/why.h"

typedef enum {
    SECTION_WIRES,       /* from the signal to where it is made */
    SECTION_NOW,         /* logic, or a reset */
    SECTION_LAST_EDGE,   /* what the last clock edge assigned */
    SECTION_HELD,        /* why that edge, or the present, assigns nothing */
    SECTION_LAST_CHANGE, /* what gave it this value; no steps if they are the last edge's */
    SECTION_OUTSIDE,
    SECTION_UNDRIVEN,
    SECTION_DEFINITION,
    SECTION_DECLARATION, /* a register's, which comes last */
} why_section_kind_t;

typedef struct {
    why_section_kind_t kind;
    sim_time_t time; /* of its values: for an edge, the instant before it */
    GArray *steps;   /* why_step_t */
} why_section_t;

typedef struct {
    int signal; /* -1 for the definition of a constant or a function */
    char *name;
    sim_time_t time;
    value_t value;
    GArray *sections; /* why_section_t */
    bool clock_stands, never_changed;
    guint assignments; /* how many statements assign the register */
    factor_t clock;    /* if it is a register */
    search_t *search;  /* NULL once all is known */

    /* The rest is private. */
    replay_t *replay;
    inspector_t *inspector;
    signal_driver_t origin;
    bool seeks_edge;
} why_query_t;

why_query_t *why_query_new(replay_t *replay, inspector_t *inspector, uint32_t signal,
                           sim_time_t time);
why_query_t *why_query_define(replay_t *replay, inspector_t *inspector, const factor_t *factor,
                              sim_time_t time);
void why_query_free(why_query_t *query);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(why_query_t, why_query_free)

bool why_query_continue(why_query_t *query, deadline_t deadline); /* true once all is known */
