/* The directives in a lesson's HTML comments, for lesson.c. */
#pragma once

#include "core/course/lesson.h"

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
