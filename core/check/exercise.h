/* An exercise and its checks. Each core/check/exercises/NAME.c defines one, as NAME_exercise. */
#pragma once

#include "core/engine/model/model.h"

typedef struct checker checker_t;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order in which the tables read */
typedef struct {
    const char *id;    /* "video.line-length"; a promise once released */
    const char *title; /* "Line length" */
    int points;
    const char *looks_at; /* for the manual: what is measured, and the tolerance */
    int lesson;           /* the one that teaches it; 0: the exercise's own */
} check_info_t;

typedef struct {
    const char *name;
    int lesson;
    const char *entity;   /* NULL: a whole board, whose top entity is found */
    const model_t *model; /* whose ports and generics the entity must have; NULL for a board */
    bool takes_mode;      /* whether --mode means something here */
    /* Their points add up to 100. Every report also has the build checks. */
    const check_info_t *checks;
    size_t check_count;

    /* Gives each check its result; see checker.h. It is called once the VHDL compiles and has the
     * model's ports. A problem that is the student's (PROBLEM_COMPILE, PROBLEM_PORTS, ...) becomes
     * a failed build check; after one that is the fast engine's it may be called again. */
    bool (*run)(checker_t *checker, problem_t **problem);
} exercise_t;

#define ENTRY(name) extern const exercise_t name##_exercise;
#include "judges.list"
#undef ENTRY

const exercise_t *exercise_find(const char *name); /* NULL when there is none */
const exercise_t *const *exercise_list(void);      /* in the course's order, NULL-ended */

/* The checks that every exercise has before its own. They carry no points. */
enum { BUILD_COMPILE, BUILD_PORTS, BUILD_QUARTUS, BUILD_CHECK_COUNT };
extern const check_info_t exercise_build_checks[BUILD_CHECK_COUNT];

/* The build checks and then its own, by number from 0; NULL past the last. */
const check_info_t *exercise_check(const exercise_t *exercise, size_t index);
