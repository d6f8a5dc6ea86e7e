/* The student's work on one exercise: it watches their files, and checks them on another thread. */
#pragma once

#include "core/check/check.h"
#include "tui/view/waves.h"

typedef struct {
    const exercise_t *exercise;
    char *folder, *file;
    GPtrArray *watched; /* folders, NULL-ended */
    char *fingerprint;  /* of their files, when they were last looked at */

    GThread *thread;    /* not NULL while a check runs */
    bool is_confirming; /* that check is the one in view again, now with GHDL's simulator */
    job_t *job;
    report_t *arrived; /* the thread's last word */

    report_t *report; /* of the last check that finished, or NULL */
    guint shown;      /* the result in view */
    waves_t waves;    /* its evidence; there is no trace when it has none */
} desk_t;

desk_t *desk_new(const char *workspace, const char *exercise, problem_t **problem);
void desk_free(desk_t *desk);

bool desk_is_whole_board(const desk_t *desk);
bool desk_is_checking(const desk_t *desk); /* and has nothing to show yet */
bool desk_files_changed(desk_t *desk);     /* since the last call */
void desk_check(desk_t *desk);             /* starts over if a check is running */
void desk_cancel(desk_t *desk);
bool desk_collect(desk_t *desk); /* true when a new report has just come in */

void desk_show(desk_t *desk, guint index);
void desk_show_next_fault(desk_t *desk);
const result_t *desk_result(const desk_t *desk); /* the one in view, or NULL */

/* The file and line that most need the student: of the result in view, else the first TODO. */
char *desk_place(const desk_t *desk, int *line);
