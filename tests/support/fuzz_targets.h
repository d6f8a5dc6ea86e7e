/* Each reader of ours, as a function that any bytes may be given to. It may refuse them, but must
 * then say why. `make fuzz` drives these, and tests/fuzz/test_finds.c replays what it has found. */
#pragma once

#include "core/base/problem.h"

typedef struct {
    const char *name;
    void (*read)(const char *folder, const char *bytes, size_t size); /* `folder` is scratch */
} fuzz_target_t;

extern const fuzz_target_t fuzz_targets[]; /* ended by one with no name */

/* For the targets. */
void fuzz_assert_explained(bool is_read, const problem_t *problem);
char *fuzz_save(const char *folder, const char *name, const char *bytes, size_t size);
void fuzz_read_vhdl(const char *folder, const char *bytes, size_t size);
