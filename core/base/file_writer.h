/* The one way in which the program writes a file; files.h has short forms of it. The file appears
 * whole or not at all. A link stays, and its target is written. A pipe or a character device gets
 * the bytes as they come. write_guard.h says what is refused. */
#pragma once

#include <sys/types.h>

#include "core/base/write_guard.h"

typedef struct file_writer file_writer_t;

file_writer_t *file_writer_open(const char *path, write_mode_t mode, problem_t **problem);

/* False once a write has failed; file_writer_finish gives the reason. */
bool file_writer_add(file_writer_t *writer, const void *data, size_t length);

bool file_writer_finish(file_writer_t *writer, problem_t **problem);
void file_writer_free(file_writer_t *writer); /* unfinished, it leaves nothing */
G_DEFINE_AUTOPTR_CLEANUP_FUNC(file_writer_t, file_writer_free)

/* Before long work: whether WRITE_REPLACE could write there, as far as is known. */
bool file_writer_check(const char *path, problem_t **problem);

/* Whom the file system shows as the new file's owner. A USB stick or a folder that is shared with
 * a virtual machine shows one owner for all files. */
uid_t file_writer_owner(const file_writer_t *writer);

/* Renames a file to the first free name of PATH + `before` + number + `after`, and returns that. */
char *file_set_aside(const char *path, const char *before, const char *after, problem_t **problem);

/* To a descriptor that is open already. False sets errno. */
bool file_write_all(int fd, const void *data, size_t length);
