/* A signal as its own architecture knows it. */
#pragma once

#include "core/vhdl/explain/inspector.h"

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
