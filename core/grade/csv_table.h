/* CSV files, as spreadsheets and course sites save them. */
#pragma once

#include "core/base/problem.h"

typedef struct {
    int line;
    GPtrArray *cells;     /* strings, untrimmed */
    GPtrArray *spellings; /* each cell as the file has it, with its quotation marks */
} row_t;

typedef struct {
    char *path;
    char separator;
    row_t *header;
    GPtrArray *rows;  /* those below the header that hold anything */
    int skipped_line; /* of a row above the header that is full enough to be data; else 0 */
} table_t;

/* The header is the first row that has the most of the columns `known`, as table_column takes them.
 * `needs` names them for a person: "a column \"student\"". */
table_t *table_read(const char *path, const char *known, const char *needs, problem_t **problem);
table_t *table_parse(const char *text, const char *path, const char *known, const char *needs,
                     problem_t **problem);
void table_free(table_t *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(table_t, table_free)

/* The column with the earliest of `names`, or -1. The names are parted by spaces, and written in
 * small letters and digits alone: "fullname" finds "Full name". */
int table_column(const table_t *table, const char *names);

/* Another column with the same title as `column` and other contents, or -1. */
int table_twin_column(const table_t *table, int column);

char *row_cell(const row_t *row, int column); /* trimmed; "" for a column that it lacks */
void row_set(row_t *row, int column, const char *text);

/* Puts the problem at that row. Returns false. */
bool table_blame(const table_t *table, const row_t *row, problem_t **problem);

/* With a decimal point or a decimal comma, and nothing else. */
bool table_read_number(const char *text, double *number);
char *table_number(double number); /* at most two decimals */

/* A line of CSV, in which no cell can be taken for a formula. */
void table_append_row(GString *csv, const char *const *cells, size_t count, char separator);
char *table_text(const table_t *table); /* a cell that was not set is spelt as it came */
