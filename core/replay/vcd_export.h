/* Some rows over some time, saved with every change as a VCD and a GTKWave save file beside it. */
#pragma once

#include "core/replay/replay.h"

typedef struct excerpt excerpt_t;

/* Neither file may exist yet. */
excerpt_t *excerpt_new(replay_t *replay, const GPtrArray *rows, sim_time_t from, sim_time_t until,
                       sim_time_t marker, const char *path, problem_t **problem);
void excerpt_free(excerpt_t *excerpt); /* unfinished, it leaves no file */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(excerpt_t, excerpt_free)

/* True when it is over, with the problem if it has failed. */
bool excerpt_continue(excerpt_t *excerpt, deadline_t deadline, problem_t **problem);

/* How far it has come; short of `until` at the end if the file became full. */
sim_time_t excerpt_position(const excerpt_t *excerpt);
