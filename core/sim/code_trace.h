/* What a design's source does in one clock: the statements that run, in order, and the values that
 * they touch. It is the same for a C model and for VHDL. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "core/sim/time.h"

/* A file, as one instance has it. */
typedef struct code_source {
    const char *file;
    const char *instance;             /* "link.rx.", or "" */
    const char *const *lines;         /* NULL-ended */
    const struct code_source *header; /* of a C file; else NULL */
} code_source_t;

/* Lines and columns count from 1, and the last column is the first beyond it. */
typedef struct {
    const code_source_t *source;
    int first_line, first_column, last_line, last_column;
} code_span_t;

typedef enum {
    CODE_STATEMENT,
    CODE_ENTRY, /* into a function or a process */
    CODE_TRUE,
    CODE_FALSE,
    CODE_SELECTOR, /* of a switch or a case */
    CODE_CHOICE,   /* the one that it takes */
    CODE_ROUND,    /* of a VHDL for loop */
    CODE_RETURN,
    CODE_UNDECIDED, /* its outcome is not known, so it spans all of its branches */
} code_step_kind_t;

typedef struct {
    code_span_t span;
    code_step_kind_t kind;
    int call; /* 1 + the step at which its function was entered; 0 outside a function */
} code_step_t;

/* A part of a step that does not run, as one side of a ?: */
typedef struct {
    code_span_t span;
    int step;
} code_skip_t;

typedef enum {
    CODE_SET,        /* a variable, which changes at once */
    CODE_SCHEDULED,  /* a signal, which changes at the edge */
    CODE_DRIVEN,     /* a signal that follows what it reads, with no clock */
    CODE_OVERRIDDEN, /* a signal that a later statement assigns again */
    CODE_RESULT,     /* what a function returns */
    CODE_READ,
    CODE_CONSTANT,
} code_use_t;

enum { CODE_NO_STEP = -1, CODE_NO_SLOT = -1 };

typedef struct {
    const char *name;
    const char *before, *after; /* each is NULL where there is none, or it is not known */
    code_use_t use;
    int step; /* CODE_NO_STEP beside a declaration */
    const code_source_t *source;
    int line;
    int slot; /* where the design keeps it between clocks: a signal, or a byte of a model's state */
    int size; /* of that, in bytes, for a model */
} code_value_t;

typedef struct {
    sim_time_t edge;   /* the clock edge that it is about, or SIM_NEVER */
    GArray *steps;     /* code_step_t */
    GArray *values;    /* code_value_t */
    GArray *skipped;   /* code_skip_t */
    int first_clocked; /* the first step that belongs to the edge */
    const char *doubt; /* why it may not be all of the truth, or NULL */
    GStringChunk *strings;
} code_trace_t;

code_trace_t *code_trace_new(sim_time_t edge);
void code_trace_free(code_trace_t *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(code_trace_t, code_trace_free)

static inline code_step_t *code_trace_step(const code_trace_t *trace, int index)
{
    return &g_array_index(trace->steps, code_step_t, index);
}

static inline code_value_t *code_trace_value(const code_trace_t *trace, guint index)
{
    return &g_array_index(trace->values, code_value_t, index);
}

static inline bool code_span_has_line(const code_span_t *span, const code_source_t *source,
                                      int line)
{
    return span->source == source && line >= span->first_line && line <= span->last_line;
}

/* The statements on that line that run, as the numbers of their steps. Of a function's calls only
 * one is taken: that which `near` is in, else the next, else the last. Of a loop's rounds it is the
 * last up to `near`, else the first. */
GArray *code_trace_steps_on(const code_trace_t *trace, const code_source_t *source, int line,
                            int near);

/* The first step on that line, in any call; or CODE_NO_STEP. */
int code_trace_first_on(const code_trace_t *trace, const code_source_t *source, int line);

/* Whether the character there belongs to something that runs in that step. */
bool code_trace_covers(const code_trace_t *trace, int step, int line, int column);

/* The values to show beside a line, as code_value_t, with what is assigned first: those of the
 * steps from code_trace_steps_on, and of its declarations. */
GPtrArray *code_trace_values_on(const code_trace_t *trace, const code_source_t *source, int line,
                                const GArray *steps);

bool code_value_changes(const code_value_t *value);

/* The first line that holds this text, in the files that the trace goes through; or NULL. */
const code_source_t *code_trace_find(const code_trace_t *trace, const char *text, int *line);
