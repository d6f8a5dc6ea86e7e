/* An exercise and its checks. Each is read from lessons/NN-name/EXERCISE.ini, which
 * docs/writing-lessons.md describes. */
#pragma once

#include "core/engine/model/model.h"
#include "core/vhdl/explain/blame_by_source.h"

typedef struct checker checker_t;

typedef struct {
    const char *id;    /* "video.line-length"; a promise once released */
    const char *title; /* "Line length" */
    int points;
    const char *looks_at;   /* for the manual: what is measured, and the tolerance */
    int lesson;             /* the one that teaches it; 0: the exercise's own */
    suspect_t blame;        /* which of the lines that assign the faulty port to show */
    const char *blame_port; /* not NULL: `blame` holds for this port alone */
} check_info_t;

/* The C that gives an exercise's checks their results. Each core/labs/LAB/NAME_judge.c defines one,
 * as NAME_judge. */
typedef struct {
    const model_t *model; /* the reference that it is written for */
    bool is_for_boards;

    /* See checker.h. It is called once the VHDL compiles and has the model's ports. A problem that
     * is the student's (PROBLEM_COMPILE, PROBLEM_PORTS, ...) becomes a failed build check; after
     * one that is the fast engine's it may be called again. */
    bool (*run)(checker_t *checker, problem_t **problem);
} judge_t;

const judge_t *judge_find(const char *name); /* NULL when there is none; in core/labs/registry.c */

typedef struct {
    const char *name;
    const char *folder; /* its lesson's: "01-sync-counters" */
    int lesson, order;
    bool is_board;        /* a whole board, whose top entity is found; else a part */
    const char *entity;   /* of a part */
    const model_t *model; /* whose ports and generics a part must have; NULL for a board */
    const judge_t *judge;
    bool takes_mode;       /* whether --mode means something here */
    const char *can_break; /* how the ids start of the board's checks that it can make fail */
    /* Every report also has the build checks. */
    const check_info_t *checks;
    size_t check_count;
    problem_t *problem; /* not NULL: its file is faulty, and it cannot be checked */
} exercise_t;

/* These are read once, and last. */
const exercise_t *const *exercise_list(void);      /* in the course's order, NULL-ended */
const exercise_t *exercise_find(const char *name); /* NULL when there is none */
const exercise_t *exercise_require(const char *name, problem_t **problem);
const exercise_t *exercise_board(void);   /* the first whole board. Never NULL */
int exercise_lesson_of(const char *name); /* 0 when there is no such exercise */
char *exercise_names(void);               /* "sync, pll, ..." */

bool exercise_is_usable(const exercise_t *exercise, problem_t **problem);

/* A board is made of the exercises of its own lesson and of those before it. */
static inline bool exercise_is_part_of(const exercise_t *part, const exercise_t *board)
{
    return part->lesson <= board->lesson;
}

char *exercise_starter(const exercise_t *exercise); /* its path */
char *exercise_solution(const exercise_t *exercise, problem_t **problem);
char *exercise_file_name(const exercise_t *exercise); /* "lessons/01-sync-counters/sync.ini" */

char **lesson_folders(void);           /* "01-sync-counters", ..., in order */
int lesson_number(const char *folder); /* 0 for a folder that is no lesson's */

/* exercise_file.c: fills in all but the name, the folder and the lesson. */
bool exercise_read(exercise_t *exercise, problem_t **problem);

/* The checks that every exercise has before its own. They carry no points. */
enum { BUILD_COMPILE, BUILD_PORTS, BUILD_QUARTUS, BUILD_CHECK_COUNT };
extern const check_info_t exercise_build_checks[BUILD_CHECK_COUNT];

/* The build checks and then its own, by number from 0; NULL past the last. */
const check_info_t *exercise_check(const exercise_t *exercise, size_t index);
