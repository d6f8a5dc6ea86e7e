/* The instructor's word on single students, in a CSV file. docs/term.md describes its columns. */
#pragma once

#include "core/grade/marks/marks.h"
#include "core/grade/overrides/added_files.h"

/* Version 1 had the columns score, comment and options, and took no notice of any other. */
enum { OVERRIDES_VERSION = 2 };

typedef struct {
    int version;
    const rubric_t *rubric;
    added_files_t *files;
    GPtrArray *notes; /* gets sentences about the file as a whole */
} overrides_context_t;

/* Fills in the marks, and adds to their hand-ins' options. A row that fits nobody is a problem. */
bool overrides_apply(const char *path, const overrides_context_t *context, GPtrArray *marks,
                     problem_t **problem);

/* override_cells.c */
/* `text` is not empty. */
typedef bool cell_reader_t(const overrides_context_t *context, const char *text, mark_t *mark,
                           problem_t **problem);

typedef struct {
    const char *titles; /* as table_column takes them; the first is the usual one */
    cell_reader_t *read;
    int version;         /* that brought it */
    bool changes_handin; /* which the members of a group share */
} override_column_t;

enum { OVERRIDE_SCORE, OVERRIDE_COMMENT, OVERRIDE_COLUMN_COUNT = 9 };
extern const override_column_t override_columns[OVERRIDE_COLUMN_COUNT];

/* The points for the rubric's manual line of that index. */
bool override_read_manual_points(const rubric_t *rubric, guint line, const char *text, mark_t *mark,
                                 problem_t **problem);
