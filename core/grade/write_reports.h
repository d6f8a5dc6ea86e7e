/* Writes all that an instructor takes from a results folder, from its store alone. */
#pragma once

#include "core/grade/likeness/likeness.h"
#include "core/grade/sites/site_files.h"

typedef struct {
    const char *out;
    scoring_t scoring;
    GPtrArray *marks; /* which it scores */
    import_t import;
    likeness_t *likeness;
    job_t *job;
} reports_t;

/* Adds "alike", "alike_groups", "import_file" and "import_column" to the summary. */
bool reports_write(const reports_t *reports, results_folder_t *folder, json_t *summary,
                   problem_t **problem);
