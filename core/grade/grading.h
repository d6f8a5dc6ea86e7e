/* One run of grade: what it was given, what its results folder has kept, and the marks. */
#pragma once

#include "core/grade/grade.h"
#include "core/grade/intake/download.h"
#include "core/grade/overrides/added_files.h"
#include "core/grade/write_reports.h"

typedef struct {
    grade_request_t request; /* with the store's inputs in place of those that were not given */
    GPtrArray *kept;         /* the names of those: "rubric", "roster", "overrides" */
    json_t *origins;  /* for each input, the "path" and "sha256" of the file that was given */
    GPtrArray *notes; /* about this run alone, so they are not stored with the class */
    rubric_t *rubric;
    download_t *download; /* NULL when the class comes from the store */
    class_t *class;
    roster_t *roster;
    int overrides_version;
    added_files_t *added_files;
    mark_history_t *history;
    reports_t reports;
    int checked;
} grading_t;

grading_t grading_new(const grade_request_t *request);
void grading_clear(grading_t *grading);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(grading_t, grading_clear)

bool grading_read_download(grading_t *grading, bool is_one_handin, problem_t **problem);

/* Gives each student a mark that is not yet scored. */
bool grading_assign_marks(grading_t *grading, problem_t **problem);

/* Both steps, for the class that the store holds. */
bool grading_read_store(grading_t *grading, problem_t **problem);

/* What result_make needs, once the runs are stored. */
const scoring_t *grading_start_scoring(grading_t *grading);

/* kept_inputs.c */
bool grading_take_kept_inputs(grading_t *grading, problem_t **problem);
bool grading_keep_inputs(const grading_t *grading, problem_t **problem);
bool grading_was_kept(const grading_t *grading, const char *input);

/* The roster and its column alone, for a term. */
void grading_take_kept_roster(grading_t *grading);
bool grading_keep_roster(const grading_t *grading, problem_t **problem);

/* grade_summary.c: the object that --json prints. */
json_t *grading_summary(const grading_t *grading, guint handins);
void grading_summarise_marks(json_t *summary, const GPtrArray *marks);

/* Says whose marks wait for the points of a line that a person marks. */
void grading_note_manual_lines(const grading_t *grading, GPtrArray *notes);
