/* One small change to a VHDL file: an operator, a constant or a condition. */
#pragma once

#include <glib.h>

typedef struct {
    int line;
    char *changed; /* that line as it becomes, without its comment and with single spaces */
    char *text;    /* the whole file */
} mutation_t;

/* Every mutation of the architecture's constants and statements, as mutation_t. Assertions, types
 * and the initial values of signals are left alone. */
GPtrArray *mutation_list(const char *text);
