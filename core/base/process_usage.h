/* The machine's processes at one moment, to see what a program and its children use together.
 * A program's family is all below it, and all in the process group of one of those. */
#pragma once

#include <glib.h>
#include <stdint.h>
#include <sys/types.h>

typedef GArray process_list_t;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(process_list_t, g_array_unref)

typedef struct {
    int processes;
    int64_t bytes; /* resident; a page that forks share counts once */
    pid_t running; /* one that waits for nothing, or 0 */
} process_usage_t;

process_list_t *process_list_read(void);
process_usage_t process_list_usage(const process_list_t *process_list, pid_t root);
void process_list_kill(const process_list_t *process_list, pid_t root); /* and its family */
