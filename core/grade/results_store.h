/* OUT/store: all that the reports are made from. Each file is written whole or not at all.
 *   runs/KEY.json      what one check found; KEY is a hash of the files, the settings and the build
 *   faults/KEY.json    why the machine could not make that run, until it can
 *   parts/I-of-N.json  the class, with the runs that shard I made
 *   rubric.ini, roster.csv, overrides.csv, settings.json  as they were last given
 *   added/HASH, added-files.json  the files that overrides add
 *   marks.json         the last marks, and what each override was made for
 *   written.txt        the reports that we wrote
 * A term's folder has term.json in place of the runs. */
#pragma once

#include "core/base/file_lock.h"
#include "core/grade/class_list.h"

enum { STORE_FORMAT = 1 };

typedef struct {
    int index, count; /* 1 of 1 is the whole class */
} shard_t;

char *store_path(const char *out, const char *name);
bool store_holds_runs(const char *out);
bool store_holds_term(const char *out);

/* Refuses a folder in which it would replace somebody else's files. */
bool store_spares_other_files(const char *out, problem_t **problem);
bool store_open(const char *out, problem_t **problem); /* for the runs of an exercise */

/* Waits for its turn. Different shards have theirs together; a `count` of 0 has the whole store. */
typedef struct {
    file_lock_t *store, *shard;
} store_lock_t;

bool store_lock(store_lock_t *lock, const char *out, shard_t shard, job_t *job,
                problem_t **problem);
void store_unlock(store_lock_t *lock);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(store_lock_t, store_unlock)

json_t *store_load_json(const char *out, const char *name); /* NULL if absent or damaged */
bool store_save_json(const char *out, const char *name, json_t *object, problem_t **problem);

json_t *store_load_result(const char *out, const char *key);
json_t *store_load_run(const char *out, const char *key); /* the result, or else the fault */
bool store_save_result(const char *out, const char *key, json_t *run, problem_t **problem);
bool store_save_fault(const char *out, const char *key, json_t *run, problem_t **problem);

/* Keeps a copy of `path` under that name; NULL takes the copy away. */
bool store_keep(const char *out, const char *name, const char *path, problem_t **problem);
char *store_kept(const char *out, const char *name); /* its path, or NULL */

/* store_parts.c */
void store_forget_part(const char *out, shard_t shard);
bool store_save_part(const char *out, shard_t shard, const class_t *class, problem_t **problem);

/* The class of the latest run, from all of its shards that have finished. */
class_t *store_load_class(const char *out, problem_t **problem);

json_t *store_load_settings(const char *out);     /* that class's, or NULL */
char *store_options_text(const json_t *settings); /* "--seed=1 --board=basys3" */

/* Brings in the stores of other results folders (NULL-ended), which must be of one class. */
bool store_merge(const char *out, const char *const *from, GPtrArray *notes, problem_t **problem);
