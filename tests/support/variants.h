/* Trying an exercise's check on its solution, changed in one way or another. */
#pragma once

#include "core/check/check.h"

enum { VARIANT_MAX_EDITS = 6 };

typedef struct {
    const char *name;
    /* Pairs of what stands in the solution exactly once, and what to put there. */
    const char *edits[2 * VARIANT_MAX_EDITS];
    /* Instead of the solution's, from the word "architecture" on; the edits come after. Or NULL. */
    const char *architecture;

    const char *fails; /* the one check that must fail; NULL for a right design */
    const char *warns; /* the one that must warn, or NULL */
    const char *says;  /* a part of that check's message */
} variant_t;

char *variant_text(const char *exercise, const variant_t *variant);

/* Checks that text as EXERCISE.vhd, on the fast engine. */
report_t *variant_check(const char *exercise, const char *vhdl);

/* Asserts what the variant says, and that the finding has a hint and a source line. */
void variant_assert(const char *exercise, const variant_t *variant);

/* The same for the right architecture in FOLDER/NAME.vhd, and for a mistake with no name. */
void variant_assert_style(const char *exercise, const char *folder, const char *name);
void variant_assert_mistake(const char *exercise, const variant_t *mistake);

/* The solution passes with no warning, and the starter compiles and fails. */
void variant_assert_solution_and_starter(const char *exercise);

/* The solution on the fast engine. It keeps `*project`, which the caller frees after it. */
typedef struct project project_t;
design_t *variant_load_solution(const char *exercise, const char *const *generics,
                                project_t **project);

/* Gives the solution and the model the same seeded input, and compares each output at each clock.
 * `drive` sets one input's next level, from its name and present level. */
typedef uint64_t variant_drive_t(const char *port, uint64_t level, GRand *random);
void variant_assert_equals_model(const char *exercise, const char *const *generics,
                                 variant_drive_t *drive, unsigned clocks);
