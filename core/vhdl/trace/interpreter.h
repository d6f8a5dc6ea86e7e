/* What the files behind vhdl_trace.h share. */
#pragma once

#include "core/vhdl/explain/inspector.h"
#include "core/vhdl/trace/datum.h"
#include "core/vhdl/trace/vhdl_trace.h"

/* An object's value. A signal has two: the present one, and the one that is being assigned. */
typedef struct {
    const void *owner; /* its object_t, or the node of its loop */
    datum_t *present, *next;
} place_t;

/* A scalar or a vector within a signal, and the design's signal that holds it. */
typedef struct {
    datum_t *datum;
    uint32_t signal;
} leaf_t;

typedef struct {
    place_t place;
    GArray *leaves; /* leaf_t; NULL for a constant or a generic */
    bool reads_pad; /* so it is never Z */
    unsigned run;   /* in which the leaves were last read */
} stored_t;

/* A value in the trace that is not complete until the design has had its edge. */
typedef struct {
    guint value;
    const datum_t *present, *next; /* the second is NULL beside a declaration */
} open_value_t;

/* Runs one instance's statements on the values that the design has now. */
typedef struct {
    code_source_t source; /* first, so that one leads to the other */
    vhdl_tracer_t *tracer;
    instance_scope_t scope;
    signedness_t plain;
    pool_t *lasting, *passing, *pool; /* the last is one of the others */
    GHashTable *stored;               /* from an object_t to its stored_t */
    GHashTable *meanings;             /* from a name or a literal to what it stands for */
    GHashTable *edge_tests;           /* from a condition to its edge_test_t */
    GPtrArray *clocks;                /* edge_test_t: one for each clock and edge */

    /* Of the present run. */
    unsigned run;
    uint64_t edges; /* a bit for each of `clocks` that has its edge */
    GArray *locals; /* place_t, the innermost last */
    GArray *reads;  /* uint32_t: the signals that were read; or NULL */
    int budget, depth;
    bool is_clocked;
    const char *loop_label; /* that an exit or a next names */
    datum_t *returned;

    code_trace_t *trace; /* NULL while nothing is recorded */
    int step, call;      /* as in code_step_t */
    GArray *open_values;

    /* In a search. */
    int sought_line;
    const char *sought_name;
    bool seeks_in_subprogram, has_found;
    uint64_t found_level;
} interpreter_t;

struct vhdl_tracer {
    inspector_t *inspector;
    GPtrArray *interpreters; /* one an instance */
    GPtrArray *sources;      /* those of the user's files */
};

/* Not in a subprogram, whose gates are those of all its calls; and a search must be quick. */
static inline bool interpreter_may_ask_gates(const interpreter_t *in, const unit_t *unit)
{
    return unit == in->scope.unit && in->depth == 0 && !in->sought_line;
}

/* storage.c */
void stored_free(void *stored);
datum_t *storage_declare(interpreter_t *in, const object_t *object); /* its type, with no value */
datum_t *storage_initial_value(interpreter_t *in, const object_t *object);
place_t storage_of(interpreter_t *in, const object_t *object, bool is_assigned);
void storage_bind(interpreter_t *in, const void *owner, datum_t *present, datum_t *next);
const place_t *storage_local(const interpreter_t *in, const void *owner); /* or NULL */
void storage_read_again(interpreter_t *in);                        /* once the design has moved */
int storage_slot(const interpreter_t *in, const datum_t *present); /* its signal, or CODE_NO_SLOT */

/* The value as one of that type, which may be unconstrained or unknown. */
datum_t *storage_conform(interpreter_t *in, datum_t *declared, const datum_t *value);

/* expressions.c. `like` gives an aggregate its type, and may be NULL. The result is never NULL. */
datum_t *expression_value(interpreter_t *in, const expression_t *it, const datum_t *like);
bounds_t expression_bounds(interpreter_t *in, const expression_t *range);
const object_t *expression_root(interpreter_t *in, const expression_t *name); /* or NULL */
place_t expression_place(interpreter_t *in, const expression_t *name, bool is_assigned);
truth_t expression_chooses(interpreter_t *in, const datum_t *selector, const expression_t *choices,
                           bool is_matching);

/* edge_tests.c */
void edge_tests_collect(interpreter_t *in);
uint64_t edge_tests_levels(interpreter_t *in); /* a bit for each clock that is as after its edge */

/* `*is_edge`: it waits for a clock's edge. `keyword` is as for decide_condition. */
truth_t condition_truth(interpreter_t *in, const unit_t *unit, int keyword, span_t condition,
                        bool *is_edge);

/* statements.c */
void statements_run_architecture(interpreter_t *in);
datum_t *statements_call(interpreter_t *in, const unit_t *unit, const node_t *subprogram,
                         const expression_t *call);

/* record.c */
void record_step(interpreter_t *in, const unit_t *unit, span_t span, code_step_kind_t kind);
void record_outcome(interpreter_t *in, code_step_kind_t kind); /* of the present step */
void record_skip(interpreter_t *in, const unit_t *unit, span_t span);

/* `before` or `after` may be NULL. A record, or a short array, is recorded item by item. */
void record_value(interpreter_t *in, const unit_t *unit, span_t name, code_use_t use,
                  const datum_t *before, const datum_t *after);
void record_declarations(interpreter_t *in);

/* Holds the assignments against the design: those of one use, now that it shows their results. */
void record_settle(interpreter_t *in, code_trace_t *trace, code_use_t use);
