/* How grave a failure is at the board, and the most that a design with such a failure can score.
 * docs/marks.md has the table. */
#pragma once

#include "core/base/ini.h"

/* From the lightest to the gravest. */
typedef enum {
    SEVERITY_UNKNOWN, /* not observed: the check's usual one counts */
    SEVERITY_INSTRUMENT,
    SEVERITY_REQUIREMENT,
    SEVERITY_NO_STEERING,
    SEVERITY_NO_PICTURE,
    SEVERITY_COUNT
} severity_t;

const char *severity_name(severity_t severity);   /* "no-picture"; NULL for the unknown one */
const char *severity_effect(severity_t severity); /* "the monitor shows no picture" */
severity_t severity_find(const char *name);       /* unknown for any other name, and for NULL */

typedef struct {
    double number;
    bool is_percent; /* of all the checks' points; else points */
} cap_t;

typedef struct {
    cap_t of[SEVERITY_COUNT];
} caps_t;

caps_t caps_default(void);

/* In whole points, where all the checks together are worth `total`; never more than that. */
int caps_points(const caps_t *caps, severity_t severity, int total);

/* A rubric's section [caps]. */
bool caps_read(caps_t *caps, const ini_entry_t *entry, int total, problem_t **problem);
void caps_append_text(const caps_t *caps, GString *text);
