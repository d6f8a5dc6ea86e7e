/* The workbench: waveforms, the screen, "Why?" and the source of one run, all at one instant. */
#pragma once

#include "core/course/scene.h"
#include "core/replay/replay_of_result.h"
#include "tui/code/code_view.h"
#include "tui/view/terminal.h"

typedef struct {
    const char *title;
    replay_t *replay;
    focus_t focus; /* a span of 0 shows the whole run */

    /* Each may be NULL. */
    const char *message; /* stands under the title: what failed, or what is wrong with the file */
    const char *note;    /* a few words beside the focus */
    const char *file;    /* the line that the source pane starts at */
    int line;
    const picture_t *picture;   /* for a run that has no monitor */
    scene_run_t *run;           /* a lesson's, whose scene draws the screen */
    const char *argument;       /* for that */
    const char *leaving;        /* what q does: "quit", if NULL */
    const exercise_t *exercise; /* whose C model the code view puts beside the design */
    code_view_t *code;          /* a lesson's own code view, for a replay that has no design */
    bool starts_with_code, starts_with_why;
} workbench_subject_t;

/* On the open terminal, until the user leaves. False if that was by a signal. */
bool workbench_run(const workbench_subject_t *subject);
bool workbench_run_finding(const report_t *report, const result_t *result, const char *leaving,
                           bool starts_with_code, problem_t **problem);

/* What workbench_run does, in parts that need no terminal. */
typedef struct workbench workbench_t;

workbench_t *workbench_new(const workbench_subject_t *subject);
void workbench_free(workbench_t *workbench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(workbench_t, workbench_free)

void workbench_handle(workbench_t *workbench, event_t event);
void workbench_draw(workbench_t *workbench, area_t screen);

/* Whether what was last drawn, or asked for, has more to come; and a slice of the work for that. */
bool workbench_is_busy(const workbench_t *workbench);
void workbench_work(workbench_t *workbench);
