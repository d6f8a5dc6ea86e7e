/* Writes zip files. */
#pragma once

#include "core/base/problem.h"

/* A new zip file, which takes the place of an old one only when it is closed. */
typedef struct zip zip_t;

zip_t *zip_open(const char *path);
void zip_add(zip_t *zip, const char *name, const char *data, size_t size, bool is_program);

/* Frees it, and tells of any failure so far. If `*problem` is set already, no file is made. */
bool zip_close(zip_t *zip, problem_t **problem);
