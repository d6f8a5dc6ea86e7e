/* Which files the program must never replace. file_writer.c asks before each write. Files are told
 * apart by their inodes, so a link or another spelling of the path is the same file. */
#pragma once

#include "core/base/problem.h"

typedef enum {
    WRITE_NEW,     /* there must be no such file yet */
    WRITE_REPLACE, /* an old one is replaced, unless it is a source or an input */
    WRITE_UPDATE,  /* the same, for a file that we keep: to have read it does not protect it */
} write_mode_t;

/* Names an input of this run, which no write may then replace. `path` may be NULL. */
void write_guard_add_input(const char *path);

/* The same for a file that is being read, which WRITE_UPDATE may still replace. */
void write_guard_note_read(const char *path);

bool write_guard_is_source_name(const char *path); /* VHDL, Verilog, a project's settings... */

/* False, with a usage problem, for a protected file, a folder, a disk or a socket. A pipe or a
 * character device is allowed, since it is written to and not replaced. */
bool write_guard_allows(const char *path, write_mode_t mode, problem_t **problem);
