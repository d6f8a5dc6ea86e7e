/* Reads a memory's first contents from a Quartus .mif or .hex file. */
#pragma once

#include "core/base/problem.h"

/* All the words as one hexadecimal number, with word 0 in its lowest `width` bits. Words that the
 * file leaves out are 0. `name` is the file as the user knows it. With width 0, a .mif's own
 * counts. */
char *memory_file_read(const char *path, const char *name, unsigned width, problem_t **problem);
