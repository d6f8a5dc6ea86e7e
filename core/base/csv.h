/* Splits CSV text into rows of cells. A quoted cell may hold separators, newlines and "". */
#pragma once

#include <glib.h>

typedef struct {
    char *at; /* the text that is left, which reading changes */
    char separator;
    int line;       /* that `at` is on */
    int open_quote; /* the line of a quotation mark that is never closed, or 0 */
} csv_reader_t;

/* Replaces `cells` by those of the next row. They are untrimmed, and point into the text. */
void csv_read_row(csv_reader_t *reader, GPtrArray *cells);
