/* OUT/store: all that the reports are made from. Each file is written whole or not at all.
 *   runs/KEY.json      what one check found; KEY is a hash of the files and the settings
 *   parts/I-of-N.json  the class, with the runs that shard I made
 *   rubric.ini, roster.csv, overrides.csv  as they were last given */
#pragma once

#include "core/grade/class_list.h"

enum { STORE_FORMAT = 1 };

typedef struct {
    int index, count; /* 1 of 1 is the whole class */
} shard_t;

/* Refuses a folder in which it would replace somebody else's files. */
bool store_open(const char *out, problem_t **problem);
char *store_path(const char *out, const char *name);

json_t *store_load_run(const char *out, const char *key); /* NULL if absent or damaged */
bool store_save_run(const char *out, const char *key, json_t *run, problem_t **problem);

void store_forget_part(const char *out, shard_t shard);
bool store_save_part(const char *out, shard_t shard, const class_t *class, problem_t **problem);

/* The class of the latest run, from all of its shards that have finished. */
class_t *store_load_class(const char *out, problem_t **problem);

/* Brings in the store of another results folder. */
bool store_merge(const char *out, const char *from, problem_t **problem);

/* Keeps a copy of `path` under that name; NULL takes the copy away. */
bool store_keep(const char *out, const char *name, const char *path, problem_t **problem);
char *store_kept(const char *out, const char *name); /* its path, or NULL */
