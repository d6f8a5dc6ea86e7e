/* The first start: the finished lab, live, with the task's rules and parts and a choice of where
 * to begin. */
#pragma once

#include "core/course/course.h"
#include "core/course/task_view.h"
#include "tui/play/play.h"

enum { WELCOME_QUIT = -1, WELCOME_BACK = -2 };

/* Runs on the open terminal. `*choice` becomes a lesson's index, or one of the above. On a first
 * start `progress` is NULL, and there is nothing to go back to. */
bool welcome_run(const GPtrArray *course, const progress_t *progress, int *choice,
                 problem_t **problem);

/* The rest is for the files of this folder. */

enum { WELCOME_MAX_OFFERS = 2 };

typedef struct {
    const lesson_t *lesson;
    const char *reader; /* who should take it, or NULL */
    area_t area;        /* as last drawn */
} offer_t;

typedef struct {
    const GPtrArray *course;
    const progress_t *progress;
    const lab_task_t *task;
    offer_t offers[WELCOME_MAX_OFFERS];
    int offer_count, offered; /* Enter takes that one */
    int choice;
    area_t diagram; /* as last drawn */
} welcome_t;

/* layout.c */
void welcome_draw(play_t *play, area_t screen, void *context); /* which is the welcome_t */
