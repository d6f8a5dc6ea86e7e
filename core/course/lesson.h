/* A lesson, read from its Markdown. docs/writing-lessons.md describes the directives. */
#pragma once

#include <cmark-gfm.h>
#include <glib.h>
#include <stdbool.h>

#include "core/course/scene.h"

/* prediction.c */
typedef struct {
    char **answers; /* empty: any other */
    cmark_node *reason;
} misconception_t;

typedef struct {
    const char *answer;
    double tolerance;
    int choices; /* 0 when the answer is typed freely */
    GArray *misconceptions;
} prediction_t;

prediction_t *prediction_new(void);
void prediction_free(prediction_t *prediction);

/* Numbers may have commas and a unit after them, hex digits "0x", and words any letter case. */
bool prediction_accepts(const prediction_t *prediction, const char *given);
cmark_node *prediction_reason(const prediction_t *prediction, const char *given); /* or NULL */

enum { STEP_MAX_KNOBS = 4 };

/* What a step shows. The strings belong to the lesson, and each may be NULL. */
typedef struct {
    const scene_t *scene;
    int64_t knobs[SCENE_MAX_KNOBS];
    const char *pane, *pane_argument;
    const char *rows; /* with commas between them */
    const char *at, *span;
    const char *code,
        *yours; /* text of the line at which the model, or the student's file, opens */
    bool has_mouse;
    int line;
} step_view_t;

typedef struct {
    const char *id, *title;
    int line;
    cmark_node *text, *sequel; /* up to the prediction, and after it */
    step_view_t view, sequel_view;
    bool sequel_moves; /* there is a directive for the view after the prediction */
    int knobs[STEP_MAX_KNOBS], knob_count;
    prediction_t *prediction; /* or NULL */
    const char *exercise;     /* or NULL */
    const char *stage;        /* how much of that exercise is asked for; NULL: all of it */
    const char *goal;         /* under which progress keeps those two: "send" or "send.bits" */
    GPtrArray *hints;         /* cmark_node */
    cmark_node *solution;     /* a few words on its choices, or NULL */
    char **needs;             /* the drills that it builds on, or NULL */
} step_t;

/* A figure or an answer, and the fact that must bear it out. */
typedef struct {
    const char *fact;
    const char *text; /* the figure is at its end */
    const scene_t *scene;
    int64_t knobs[SCENE_MAX_KNOBS];
    int line;
} claim_t;

typedef struct {
    int number;
    const char *folder, *title;
    bool is_optional;
    const scene_t *scene;
    GPtrArray *steps; /* step_t; never empty */
    GArray *claims;   /* claim_t */
    GStringChunk *strings;
} lesson_t;

lesson_t *lesson_parse(const char *folder, const char *markdown, problem_t **problem);
void lesson_free(lesson_t *lesson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lesson_t, lesson_free)

int lesson_find_step(const lesson_t *lesson, const char *id);           /* -1 when there is none */
int lesson_find_exercise(const lesson_t *lesson, const char *exercise); /* its step, or -1 */

int lesson_exercise_ahead(const lesson_t *lesson,
                          int from); /* at or after it, else the last; or -1 */

static inline step_t *lesson_step(const lesson_t *lesson, int index)
{
    return lesson->steps->pdata[index];
}

/* lesson_directives.c */
typedef struct {
    lesson_t *lesson;
    step_t *step; /* NULL before the first */
    int line;
    const char *figure; /* the text before a comment that stands inside a line, or NULL */
    problem_t **problem;
} lesson_reader_t;

cmark_node *directive_markdown(const char *text);

/* Carries out each comment in a piece of HTML. */
bool directive_read(lesson_reader_t *reader, const char *html);

/* Sets a problem at the reader's line. Returns false. */
bool directive_fail(const lesson_reader_t *reader, const char *format, ...) G_GNUC_PRINTF(2, 3);
