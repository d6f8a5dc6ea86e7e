/* Looks forwards or backwards for the nearest instant at which a condition becomes true. */
#pragma once

#include "core/replay/replay.h"
#include "core/replay/search_condition.h"

typedef enum { SEARCH_RUNNING, SEARCH_FOUND, SEARCH_EXHAUSTED } search_status_t;

typedef struct search search_t;

/* `from` itself does not count. `direction` is 1 or -1. It holds on to the condition. */
search_t *search_new(replay_t *replay, GArray *condition, sim_time_t from, int direction);
void search_free(search_t *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(search_t, search_free)

/* One that is exhausted at the end goes on when the run has become longer. */
search_status_t search_continue(search_t *search, deadline_t deadline);
sim_time_t search_position(const search_t *search); /* what it found, or how far it has come */
