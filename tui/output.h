/* All that is printed outside the full-screen interface goes through here, so that no control
 * character from a file or its name reaches the terminal. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "core/base/problem.h"

/* Printable text in the locale's character set: "µs" becomes "us" where it must. */
void output_text(FILE *stream, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The place, the message, the source line and the advice. */
void output_problem(FILE *stream, const problem_t *problem);

/* Prints the object on standard output, and releases it. */
void output_json(json_t *object);
json_t *output_json_string(const char *text); /* null for NULL; any bytes are taken */
json_t *output_problem_json(const problem_t *problem);
