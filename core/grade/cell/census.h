/* The machine's processes at one moment, to see what a program and its children use together. */
#pragma once

#include <glib.h>
#include <stdint.h>
#include <sys/types.h>

typedef GArray census_t;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(census_t, g_array_unref)

typedef struct {
    int processes;
    int64_t bytes; /* resident */
} usage_t;

census_t *census_take(void);
usage_t census_usage(const census_t *census, pid_t root);
void census_kill(const census_t *census, pid_t root); /* and all below it */
