/* Files that an instructor adds to a hand-in, or puts in the place of the student's.
 * The store keeps each by its hash, and the hand-in gets the option --file=NAME=.added/HASH. */
#pragma once

#include "core/grade/class_list.h"

typedef struct added_files added_files_t;

/* The paths are seen from `folder`. With NULL they are those that the store of `out` has kept. */
added_files_t *added_files_new(const char *folder, const char *out);
void added_files_free(added_files_t *files);

/* `text` is PATH or NAME=PATH. */
bool added_files_add(added_files_t *files, const char *text, handin_t *handin, problem_t **problem);
bool added_files_save(const added_files_t *files, problem_t **problem);

/* Copies the hand-in's added files from the store of `out` into its folder. */
bool added_files_deliver(const char *out, const handin_t *handin, const char *folder,
                         problem_t **problem);

/* The option as `grade --only` takes it, with the path in the store; NULL for another option. */
char *added_files_option_in_store(const char *option, const char *out);

/* apply_added_files.c, inside the sandbox. */
typedef struct {
    GPtrArray *changes; /* a sentence for each file */
    GPtrArray *places;  /* its name in the hand-in */
} added_record_t;

/* Each of `files` is NAME=PATH, with the path seen from `handed_in`. */
bool added_files_apply(const char *const *files, const char *handed_in, const char *unpacked,
                       const added_record_t *record, problem_t **problem);
