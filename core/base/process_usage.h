/* The machine's processes at one moment, to see what a program and its children use together.
 * A program's family is all below it, and all in the process group of one of those. */
#pragma once

#include <glib.h>
#include <stdint.h>
#include <sys/types.h>

typedef GArray census_t;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(census_t, g_array_unref)

typedef struct {
    int processes;
    int64_t bytes; /* resident; a page that forks share counts once */
    pid_t running; /* one that waits for nothing, or 0 */
} usage_t;

census_t *census_take(void);
usage_t census_usage(const census_t *census, pid_t root);
void census_kill(const census_t *census, pid_t root); /* and its family */
