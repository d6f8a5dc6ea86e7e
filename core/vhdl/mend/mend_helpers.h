/* What several mends share. */
#pragma once

#include "core/vhdl/mend/mend.h"
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"
#include "core/vhdl/syntax/declared_objects.h"
#include "core/vhdl/syntax/expression.h"
#include "core/vhdl/syntax/name_resolution.h"
#include "core/vhdl/syntax/outline.h"
#include "core/vhdl/syntax/statements.h"
#include "core/vhdl/syntax/types.h"

/* case_choices.c */
/* Every single choice but "others", as expression_t. NULL when the statement is neither kind, or
 * has a choice that cannot be parsed. */
GPtrArray *choices_list(const unit_t *unit, const node_t *statement, bool *has_others);

/* False, with the problem, when two choices take one value, or when some value has no choice.
 * GHDL would say so, but cannot once the choices have become conditions. */
bool choices_check(const draft_t *draft, const unit_t *unit, const node_t *statement,
                   problem_t **problem);

/* The condition under which `selector` takes the choice. */
typedef char *choice_test_t(const draft_t *draft, const expression_t *selector,
                            const expression_t *choice);

/* Makes a case a chain of ifs, and a selected assignment a conditional one. */
void choices_make_conditions(draft_t *draft, unit_t *unit, const node_t *statement,
                             choice_test_t *test);

/* clock_edges.c */
typedef struct {
    span_t clock;
    bool rising;
    span_t event;  /* the conjunct rising_edge(c), c'event or not c'stable */
    span_t level;  /* the conjunct c = '1'; empty when the other says it all */
    span_t past;   /* one that adds nothing, as c'last_value = '0'; mostly empty */
    bool is_plain; /* in a form that GHDL knows, ahead of any other conjunct */
} edge_t;

bool edges_read(const unit_t *unit, span_t condition, edge_t *edge);
bool edges_same(const unit_t *unit, const edge_t *a, const edge_t *b);
char *edges_text(const unit_t *unit, const edge_t *edge);
void edges_make_true(unit_t *unit, const edge_t *edge);

/* The arm with an edge test that holds the node, or NULL. */
const node_t *edges_arm_around(const unit_t *unit, const node_t *node);

/* What "and" joins in a condition, as expression_t, without brackets. */
GPtrArray *edges_conjuncts(const expression_t *condition);

/* The c in c = '1', in either order and with /= too, and in c and not c; else NULL. */
const expression_t *edges_level(const expression_t *conjunct, bool *high);

/* moving_ranges.c */
/* The terms of a bound that are no constants, as expression_t. */
GPtrArray *slice_terms(const draft_t *draft, const expression_t *bound);

/* Whether it changes while the design runs, as far as the calls of subprograms tell. */
bool slice_term_moves(const draft_t *draft, const expression_t *term);

/* Of A to B or A downto B; false for any other expression. */
bool slice_length_moves(const draft_t *draft, const expression_t *range);

/* VHDL for its length. If that does not move, this has none of the terms that do. */
char *slice_length(const draft_t *draft, const expression_t *range);

/* VHDL for how far an index, or the slice's own right end, is from the right end of its array. */
char *slice_distance(const expression_t *slice, const char *index);
char *slice_offset(const expression_t *slice);

/* signal_drivers.c */
typedef enum {
    DRIVE_ASSIGNMENT,
    DRIVE_OUT_PARAMETER,
    DRIVE_INOUT_PARAMETER,
    DRIVE_OUT_PORT,
    DRIVE_INOUT_PORT,
} drive_kind_t;

typedef struct {
    drive_kind_t kind;
    const node_t *statement;
    const node_t *driver; /* the process around it, or else the statement itself */
    int at;               /* the signal's name, as a target or an actual */
} driver_site_t;

/* Of driver_site_t, in the order of the text. What is driven through an alias is the alias's. */
GArray *drives_find(const GPtrArray *units, const unit_t *unit, const object_t *signal);

/* subprograms.c */
/* A call of one of the project's own subprograms, whose name is not overloaded. */
typedef struct {
    const expression_t *call;
    unit_t *holder;
    const node_t *body;
} subprogram_call_t;

bool subprogram_read_call(const draft_t *draft, const expression_t *call, subprogram_call_t *found);

/* What the call gives to a parameter; NULL when it leaves it out. */
const expression_t *subprogram_actual(const subprogram_call_t *call, const object_t *parameter);

/* Where the body is declared without one, ahead of it or in its package; or NULL. */
const node_t *subprogram_declaration(const draft_t *draft, const unit_t *holder, const node_t *body,
                                     unit_t **declarer);

bool subprogram_takes_signal(const object_t *parameter);

/* The only wait of a process, if that is not inside another statement; else NULL. */
static inline const node_t *waits_only_one(const unit_t *unit, const node_t *process)
{
    int count = 0;
    for (int at = process->body; process->kind == NODE_PROCESS && at < process->end; at++)
        if (unit_is(unit, at, "wait"))
            count++;
    for (const node_t *node = process->first; count == 1 && node; node = node->next)
        if (unit_is(unit, node->keyword, "wait"))
            return node;
    return NULL;
}

/* quartus/memory_contents.c */
/* The text of a string that is written out or is a constant; NULL for any other expression. */
char *memory_contents_name(const draft_t *draft, const unit_t *unit, span_t name);
bool memory_contents_exist(const draft_t *draft, const unit_t *unit, const char *written);

/* Adds a function from the file's name to all its words, word 0 at the right, and returns what to
 * call it by. With `width` 0, a .mif's own counts. */
char *memory_contents_add(draft_t *draft, const unit_t *unit, span_t name, int width,
                          problem_t **problem);
