/* Unpacks zips, tar files and Quartus archives that other people made. */
#pragma once

#include <stdint.h>

#include "core/base/job.h"

bool archive_is_named(const char *name); /* by its ending */

/* Writes the plain files that `wanted` takes (NULL: all) below `folder`, which it makes. Links and
 * names that would leave the folder are passed over. Too many or too large files are a problem. */
bool archive_unpack(const char *path, const char *folder, bool (*wanted)(const char *name),
                    job_t *job, problem_t **problem);

/* For those who choose what to unpack, and where. */
typedef struct archive_walk archive_walk_t;

typedef struct {
    const char *name; /* as it is stored: it may lead anywhere */
    bool is_folder;
    int64_t size, time; /* as the archive says; 0 when it does not */
} archive_item_t;

typedef bool archive_visitor_t(archive_walk_t *walk, const archive_item_t *item, void *context,
                               problem_t **problem);

/* Calls `visit` for each plain file and folder, until it returns false. */
bool archive_walk(const char *path, archive_visitor_t *visit, void *context, job_t *job,
                  problem_t **problem);

/* The contents of the file that is being visited. More than `max_size` is a PROBLEM_LIMIT. */
GString *archive_walk_read(archive_walk_t *walk, size_t max_size, problem_t **problem);
