/* A copy of a compiled design that also measures coverage. It shows every bit of every named
 * signal, and a run of it stops at each instant at which the design first does something: takes a
 * branch, gives a gate a new kind of input, or has a register hold a far larger number. */
#pragma once

#include "core/engine/fast/fast_design.h"

typedef struct covered covered_t;

/* Started under the clocks of `wiring`. It holds on to the original. */
covered_t *covered_new(design_t *original, const wiring_t *wiring, job_t *job, problem_t **problem);
void covered_free(covered_t *covered);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(covered_t, covered_free)

design_t *covered_design(const covered_t *covered);

/* False for a design so large that some of its branches are not watched. */
bool covered_has_all_branches(const covered_t *covered);

/* Takes over the original's present state. What has been covered stays so. */
void covered_resume(covered_t *covered);

/* From the next covered_resume on, all that happens stops a run once more. */
void covered_watch_again(covered_t *covered);

typedef enum { NEWS_NONE, NEWS_REPEATED, NEWS_CASE, NEWS_BRANCH } news_t;

/* The most that has happened since the last call. With any, `*gates` are those that it is about. */
news_t covered_take_news(covered_t *covered, GPtrArray **gates);
