/* A question that a step asks before it shows the answer. */
#pragma once

#include <cmark-gfm.h>
#include <glib.h>
#include <stdbool.h>

typedef struct {
    char **answers; /* empty: any other */
    cmark_node *reason;
} misconception_t;

typedef struct {
    const char *answer;
    double tolerance;
    int choices; /* 0 when the answer is typed freely */
    GArray *misconceptions;
} prediction_t;

prediction_t *prediction_new(void);
void prediction_free(prediction_t *prediction);

/* Numbers may have commas and a unit after them, hex digits "0x", and words any letter case. */
bool prediction_accepts(const prediction_t *prediction, const char *given);
cmark_node *prediction_reason(const prediction_t *prediction, const char *given); /* or NULL */
