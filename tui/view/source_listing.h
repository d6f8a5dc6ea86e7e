/* A source file to read: numbered, highlighted, and scrolled. */
#pragma once

#include "core/draw/canvas.h"

typedef struct {
    char *path;
    char **lines;
    int count;
    int top, left; /* the first line and column in view, from 0 */
    int marked;    /* a line to point at, from 1; or 0 */
} source_t;

/* Reads the file, or reads it again and keeps the place. What went wrong becomes its text. */
void source_load(source_t *source, const char *path);
void source_take_lines(source_t *source, const char *name, const char *const *lines); /* copies */
void source_clear(source_t *source);

int source_find(const source_t *source, const char *text); /* the first line with it, or 0 */
void source_point_at(source_t *source, int line);
void source_draw(source_t *source, area_t area);
