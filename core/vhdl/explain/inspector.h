/* What the files that answer why.h share. */
#pragma once

#include "core/engine/fast/fast_design.h"
#include "core/vhdl/explain/why.h"
#include "core/vhdl/syntax/evaluation.h"
#include "core/vhdl/syntax/outline.h"
#include "core/vhdl/syntax/statements.h"
#include "core/vhdl/vhdl_project.h"

struct inspector {
    fast_design_t *fast;
    const project_t *project;
    GHashTable *signals; /* from a name in lower case to 1 + its number */
    GHashTable *gates;   /* from an instance to its gates that have a place; filled on demand */
};

/* A piece of source as one instance has it. */
typedef struct {
    inspector_t *inspector;
    const struct instance *instance;
    const unit_t *unit;
    const char *prefix; /* of the names of signals there, with any generate block; or NULL */
} instance_scope_t;

/* instance_scope.c */
instance_scope_t scope_of_instance(inspector_t *inspector,
                                   const struct instance *instance); /* its architecture */
instance_location_t scope_location(const instance_scope_t *scope, int token);
int scope_find_signal(const instance_scope_t *scope, int token, const char *name); /* -1: none */
/* The statement in its parent, whose scope is filled in, that makes this scope's instance. */
bool scope_find_maker(const instance_scope_t *scope, instance_scope_t *parent,
                      instance_t *statement);
/* What that statement gives a port or generic. Empty when it gives nothing. */
span_t scope_find_actual(const instance_scope_t *scope, const instance_scope_t *parent,
                         const instance_t *statement, const object_t *formal);

/* why_conditions.c */
typedef enum { TRUTH_FALSE, TRUTH_TRUE, TRUTH_UNKNOWN } truth_t;
/* `keyword` is where GHDL puts the multiplexer: at "if" or "elsif", at a statement's first "when",
 * and for each later one at the "else" before it. */
truth_t decide_condition(const instance_scope_t *scope, int keyword, span_t condition,
                         bool at_edge);
/* Which of a case's or a select's `count` choices is taken; -1 when that is not known. */
int decide_choice(const instance_scope_t *scope, int keyword, int count);
/* The value that a name has as an operand of the operator beside it, or NULL. */
char *decide_operand(const instance_scope_t *scope, span_t name, bool is_signed);
/* The value of an expression that is a sum or a difference, or NULL. */
char *decide_sum(const instance_scope_t *scope, span_t sum, bool is_signed);

/* why_factors.c */
evaluation_t scope_evaluation(instance_scope_t *scope); /* with the generics of that instance */
/* Where a constant or a generic gets its value. The scope becomes that place's: for a generic that
 * may be the parent. */
span_t scope_find_value(instance_scope_t *scope, const object_t *object);
/* What a check has set one of the top entity's generics to, or NULL. */
const char *scope_generic_setting(const instance_scope_t *scope, const object_t *object);
GArray *factors_new(void);
void factors_put(GArray *factors, factor_t factor); /* in the place of one of its name, if any */
/* The name at a token with its record fields, and an index if that is a number. */
span_t factors_name_at(const unit_t *unit, int token);
/* The signal that is named so, else the nearest of which it is a part, else -1. `part` is added to
 * the name, as ".x", or is "". */
int factors_find_signal(const instance_scope_t *scope, span_t name, const char *part,
                        bool *is_exact);
void factors_collect(const instance_scope_t *scope, span_t span, const char *part, GArray *factors);
why_step_t *steps_add(GArray *steps, const instance_scope_t *scope, why_step_kind_t kind, int depth,
                      span_t text);

/* why_subject.c */
typedef struct {
    instance_scope_t scope; /* its unit is NULL where the source is not known */
    char *prefix;
    const object_t *object; /* likewise */
    char *part;             /* of a record or an array: ".x", "(2)"; or "" */
} subject_t;

subject_t subject_of(inspector_t *inspector, uint32_t signal);
void subject_clear(subject_t *subject);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(subject_t, subject_clear)

/* The statements that assign that part of the object, or more, or less, in their order. */
GPtrArray *subject_assignments(const instance_scope_t *scope, const object_t *object,
                               const char *part);

/* What is left of `part` once the target's own fields are taken off it; "" for nothing. */
const char *subject_part_beyond(const unit_t *unit, span_t target, const char *part);

/* What drives the subject from outside its architecture's own statements. */
typedef struct {
    instance_scope_t scope;
    span_t text, read;  /* what to show, and what in it is read */
    const char *formal; /* a port that is mapped by position, or NULL */
    int signal;         /* at the far end, if it is nothing but a wire; else -1 */
} link_t;

bool subject_find_link(const subject_t *subject, link_t *link);
why_step_t *link_tell(const link_t *link, GArray *steps);
