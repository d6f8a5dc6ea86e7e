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
} exercise_watch_t;

exercise_watch_t *exercise_watch_new(const char *workspace, const char *exercise,
                                     problem_t **problem);
void exercise_watch_free(exercise_watch_t *watch);

bool exercise_watch_is_checking(const exercise_watch_t *watch); /* and has nothing to show yet */
bool exercise_watch_files_changed(exercise_watch_t *watch);     /* since the last call */
void exercise_watch_check(exercise_watch_t *watch); /* starts over if a check is running */
void exercise_watch_cancel(exercise_watch_t *watch);
bool exercise_watch_collect(exercise_watch_t *watch); /* true when a new report has just come in */

void exercise_watch_show(exercise_watch_t *watch, guint index);
void exercise_watch_show_next_fault(exercise_watch_t *watch);
const result_t *exercise_watch_result(const exercise_watch_t *watch); /* the one in view, or NULL */

/* The file and line that most need the student: of the result in view, else the first TODO. */
char *exercise_watch_place(const exercise_watch_t *watch, int *line);
location_t exercise_watch_location(const exercise_watch_t *watch); /* of the fault that is shown */
