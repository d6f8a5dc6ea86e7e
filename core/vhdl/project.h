/* A student's VHDL as it lies on disk, understood: its sources, their order, the top entity and
 * the Quartus settings. GHDL only ever sees a private, mended copy. */
#pragma once

#include "core/base/job.h"
#include "core/board/qsf.h"

/* A folder that holds this file was written by "board export". */
#define PROJECT_EXPORT_MARK ".cursorlab-export"

typedef struct project project_t;

typedef struct {
    const char *const *paths; /* files and folders; NULL-ended */
    const char *top;          /* --top, or NULL */
    /* For a lesson's exercise: the entity to take when `top` is not given. Without one of that
     * name, the one that no other instantiates is taken. NULL for a whole board. */
    const char *exercise_entity;
} project_request_t;

/* A generic or a port of the top entity, as it is written. */
typedef struct {
    const char *name;
    const char *mode;          /* "in", "out", "inout" or "buffer" */
    const char *subtype;       /* "std_logic_vector(width - 1 downto 0)" */
    const char *default_value; /* or NULL */
    int line;
    /* Through the project's own subtypes, as far as the tokens tell. */
    bool is_array, ascending, is_signed;
    bool has_left, has_right; /* whether that bound is a plain number */
    int left, right;
} declaration_t;

typedef struct {
    const char *name; /* as declared */
    const char *file; /* as the user knows it */
    int line;
    const char *context; /* its library and use clauses */
    const declaration_t *generics, *ports;
    size_t generic_count, port_count;
} entity_t;

bool project_takes_file(const char *name); /* by its ending: whether a project has use for it */

project_t *project_open(const project_request_t *request, job_t *job, problem_t **problem);
void project_free(project_t *project);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(project_t, project_free)

const entity_t *project_top(const project_t *project);
const qsf_t *project_qsf(const project_t *project); /* NULL without one */

/* As qsf_t: each .xdc and .pcf that is no copy, and then the top entity's chip_pin attributes. */
const GPtrArray *project_pin_files(const project_t *project);

/* Sentences that name what was used wherever there was a choice. NULL-ended, borrowed. */
const char *const *project_notes(const project_t *project);

/* The paths of the user's files that the top entity needs, in the order of analysis.
 * NULL-ended, borrowed. */
const char *const *project_files(const project_t *project);

/* The user's line behind a place that GHDL names. False for our own and the libraries' files. */
bool project_place(const project_t *project, const char *ghdl_file, int line, location_t *place);

/* A line of `file`, named as the user knows it, with its text if it has one. */
location_t project_location(const project_t *project, const char *file, int line);

/* Of the signal, port or variable `name` in `entity` or its architecture: the first line that
 * assigns it or maps it to an instance's output, else the one that declares it. */
bool project_driver(const project_t *project, const char *entity, const char *name,
                    location_t *place);

/* Its type as far as the tokens tell: an enumeration's names (NULL-ended, borrowed), or NULL. */
const char *const *project_states(const project_t *project, const char *entity, const char *name);
bool project_is_signed(const project_t *project, const char *entity, const char *name);

/* GHDL's netlist of the top entity (--out=dump), from the cache if it is there.
 * `generics` is NULL, or a NULL-ended list of NAME=VALUE with each value a VHDL literal.
 * Several threads may call it at once on one project. */
char *project_synthesise(project_t *project, const char *const *generics, job_t *job,
                         problem_t **problem);
