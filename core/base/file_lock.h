/* Locks with which runs of the program take turns. A lock ends with its process, however that
 * ends, and the programs that we start do not inherit it. */
#pragma once

#include "core/base/job.h"

typedef enum { FILE_LOCK_SHARED, FILE_LOCK_EXCLUSIVE } file_lock_mode_t;

typedef struct file_lock file_lock_t;

/* `path` is an empty file that is only for locking. It is made if it is missing, and stays.
 * NULL with no problem means that another holds the lock. On a file system that has no locks,
 * everybody gets it. */
file_lock_t *file_lock_try(const char *path, file_lock_mode_t mode, problem_t **problem);

/* The same, but it waits for its turn, or until the job stops. */
file_lock_t *file_lock_wait(const char *path, file_lock_mode_t mode, job_t *job,
                            problem_t **problem);

void file_lock_release(file_lock_t *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(file_lock_t, file_lock_release)
