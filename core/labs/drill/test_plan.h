/* What an exercise's file tells the judges that work from data. docs/drills.md has the format. */
#pragma once

#include "core/check/exercise.h"
#include "core/sim/trace.h"

/* The settings that test_plan_read takes, for judge_t. */
#define PLAN_SECTIONS "script random waves"
#define PLAN_COMPARISON_SETTINGS "outputs hold generics latency ignore random hint"
#define PLAN_FAULT_SETTINGS "replace with hint"

/* Each of these keeps its entry, since only the loaded reference tells whether its port exists. */
typedef struct {
    ini_entry_t entry;
    const char *port;
    GArray *levels; /* int64_t, one for each step. The last one lasts */
} scripted_input_t;

typedef enum { RANDOM_RANGE, RANDOM_CHANCE, RANDOM_PULSES } random_kind_t;

typedef struct {
    ini_entry_t entry;
    random_kind_t kind;
    int64_t low, high; /* of the level; of the pause between pulses; `low` alone: a percentage */
} random_input_t;

typedef struct {
    const char *id, *hint;

    ini_entry_t outputs; /* those that are compared; with no key, the check is no comparison */
    GArray *held;        /* scripted_input_t, each with one level */
    char **generics;     /* NAME=VALUE, or NULL */
    size_t latency;      /* the outputs may come up to so many clocks after the reference's */
    size_t ignored;      /* steps at the start that are not compared */
    size_t random_steps;

    ini_entry_t replace; /* for a test bench: the fault's text; with no key, there is none */
    const char *with;
} planned_check_t;

typedef struct test_plan {
    GArray *script; /* scripted_input_t */
    size_t script_steps;
    GArray *random; /* random_input_t */
    GArray *checks; /* planned_check_t */
    /* Lists of signals, parted by spaces. */
    const char *inner, *binary, *hex;
} test_plan_t;

/* Sets the exercise's `plan`, which lasts as long as the exercise. */
bool test_plan_read(exercise_t *exercise, const GArray *entries, problem_t **problem);

const planned_check_t *test_plan_find(const test_plan_t *plan, const char *id);

char **test_plan_words(const char *list); /* parted by spaces */

/* How a signal's values are written, in waveforms and in messages. */
radix_t test_plan_radix(const test_plan_t *plan, const signal_t *signal);
