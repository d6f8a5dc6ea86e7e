#include "core/check/exercise.h"

#include <stdlib.h>
#include <string.h>

#define ENTRY(name) &name##_exercise,
static const exercise_t *exercises[] = {
#include "judges.list"
    NULL};
#undef ENTRY

/* Within a lesson, the part that the other builds on comes first. */
static int rank(const exercise_t *exercise)
{
    return 2 * exercise->lesson + (strcmp(exercise->name, "packet") == 0);
}

static int compare_ranks(const void *a, const void *b)
{
    return rank(*(const exercise_t *const *)a) - rank(*(const exercise_t *const *)b);
}

static void *sort_exercises(G_GNUC_UNUSED void *unused)
{
    qsort(exercises, G_N_ELEMENTS(exercises) - 1, sizeof *exercises, compare_ranks);
    return exercises;
}

const exercise_t *const *exercise_list(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, sort_exercises, NULL);
}

const exercise_t *exercise_find(const char *name)
{
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        if (strcmp((*exercise)->name, name) == 0)
            return *exercise;
    return NULL;
}

const check_info_t exercise_build_checks[BUILD_CHECK_COUNT] = {
    [BUILD_COMPILE] = {.id = "build.compile",
                       .title = "Compiles",
                       .looks_at = "GHDL analyses and elaborates the entity."},
    [BUILD_PORTS] = {.id = "build.ports",
                     .title = "Ports",
                     .looks_at = "The starter's ports and generics are there, by name, with their "
                                 "directions and widths. Extra outputs are free."},
    [BUILD_QUARTUS] = {.id = "build.quartus",
                       .title = "Fit for Quartus",
                       .looks_at = "Warns of VHDL that runs here and that Quartus may refuse."},
};

const check_info_t *exercise_check(const exercise_t *exercise, size_t index)
{
    if (index < BUILD_CHECK_COUNT)
        return &exercise_build_checks[index];
    index -= BUILD_CHECK_COUNT;
    return index < exercise->check_count ? &exercise->checks[index] : NULL;
}
