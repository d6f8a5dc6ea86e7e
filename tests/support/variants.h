/* Trying an exercise's check on its solution, changed in one way or another. */
#pragma once

#include "core/check/check.h"

enum { VARIANT_MAX_EDITS = 6 };

typedef struct {
    const char *name;
    /* Pairs of what stands in the solution exactly once, and what to put there. */
    const char *edits[2 * VARIANT_MAX_EDITS];
    /* A file under tests/ with an architecture that replaces the solution's, or NULL. The edits
     * come after. */
    const char *architecture_file;

    const char *fails; /* the one check that must fail; NULL for a right design */
    const char *warns; /* the one that must warn, or NULL */
    const char *says;  /* a part of that check's message */
    int score;         /* 0: any below the maximum, if something fails */
} variant_t;

char *variant_text(const char *exercise, const variant_t *variant);

/* Writes the solutions of the parts that the exercise uses into the folder. */
void variant_add_shared_parts(const char *exercise, const char *folder);

/* Checks that text as EXERCISE.vhd beside those, on the fast engine. */
report_t *variant_check(const char *exercise, const char *vhdl);
report_t *variant_check_stage(const char *exercise, const char *stage, const char *vhdl);

/* Asserts what the variant says, and that the finding has a hint and a source line. */
void variant_assert(const char *exercise, const variant_t *variant);

/* The solution passes with no warning, and the starter compiles, fails and scores 0. */
void variant_assert_solution_and_starter(const char *exercise);

/* A design whose outputs are all 0s, or all 1s, scores 0. */
void variant_assert_constants_earn_nothing(const char *exercise, char level);

/* The solution on the fast engine. It keeps `*project`, which the caller frees after it. */
design_t *variant_load_solution(const char *exercise, const char *const *generics,
                                project_t **project);

/* Gives the solution and the model the same seeded input, and compares each output at each clock.
 * `drive` sets one input's next level, from its name and present level. */
typedef uint64_t variant_drive_t(const char *port, uint64_t level, GRand *random);
variant_drive_t variant_drive_ps2; /* for the parts on the PS/2 lines and bytes */
void variant_assert_equals_model(const char *exercise, const char *const *generics,
                                 variant_drive_t *drive, unsigned clocks);

/* The screen of a lesson's own top entity, with its solution, after a script. */
picture_t *variant_show_on_the_de2(const char *exercise, const char *script);
