/* Why something could not be done, in words for the person who has to put it right.
 * It is used like a GError, and adds the place in the user's source and what to do next. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "core/base/array.h"
#include "core/base/location.h"

typedef enum {
    PROBLEM_USAGE,        /* a wrong command line */
    PROBLEM_INPUT,        /* a file or folder that cannot be read or understood */
    PROBLEM_COMPILE,      /* not VHDL, or not hardware: Quartus refuses it too */
    PROBLEM_PORTS,        /* the entity lacks a port or generic that the exercise needs */
    PROBLEM_REFUSED,      /* GHDL refuses a line that Quartus may take */
    PROBLEM_UNSUPPORTED,  /* legal, but beyond our engines */
    PROBLEM_NO_OPINION,   /* the event simulator met U, X or a range check; the board would not */
    PROBLEM_TOOL_MISSING, /* GHDL or the C compiler is not installed */
    PROBLEM_TOOL_CRASH,   /* a tool, or our own code, failed */
    PROBLEM_LIMIT,        /* too large, or out of time */
    PROBLEM_SYSTEM,       /* a full disk, a folder that cannot be written */
    PROBLEM_CANCELLED,
} problem_kind_t;

typedef enum {
    STATUS_PASS = 0,
    STATUS_WRONG = 1,
    STATUS_USAGE = 2,
    STATUS_CANNOT_JUDGE = 3,
} exit_status_t;

typedef struct {
    problem_kind_t kind;
    char *message; /* what happened */
    char *advice;  /* what to do, or NULL */
    location_t location;
    const char *check; /* the id of a check that is about just this, or NULL; a static string */
} problem_t;

/* Each of these does nothing when `problem` is NULL, and returns false so that a caller can
 * `return problem_set(...)`. problem_set keeps an earlier problem. */
bool problem_set(problem_t **problem, problem_kind_t kind, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
bool problem_advise(problem_t **problem, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool problem_locate(problem_t **problem, location_t location); /* keeps its strings */

/* Hands `cause` on to the caller, or frees it. Returns false. */
bool problem_propagate(problem_t **problem, problem_t *cause);

char *problem_describe(const problem_t *problem); /* "FILE:LINE: MESSAGE", as far as is known */

problem_t *problem_copy(const problem_t *problem);
void problem_free(problem_t *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(problem_t, problem_free)

/* The stable name that JSON gives as `error.kind`. */
const char *problem_kind_name(problem_kind_t kind);

exit_status_t problem_status(const problem_t *problem);
