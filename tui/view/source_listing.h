/* A source file to read: numbered, highlighted, and scrolled. */
#pragma once

#include "core/draw/canvas.h"
#include "core/draw/page.h"

enum { LISTING_GUTTER = 6 }; /* the columns before the text */

typedef struct {
    char *path;
    char **lines;
    int count;
    int top, left; /* the first line and column in view, from 0 */
    int marked;    /* a line to point at, from 1; or 0 */
} listing_t;

/* Reads the file, or reads it again and keeps the place. What went wrong becomes its text. */
void listing_load(listing_t *source, const char *path);
void listing_take_lines(listing_t *source, const char *name, const char *const *lines); /* copies */
void listing_clear(listing_t *source);

int listing_find(const listing_t *source, const char *text); /* the first line with it, or 0 */
void listing_point_at(listing_t *source, int line);
void listing_draw(listing_t *source, area_t area);

/* syntax_highlight.c */
typedef struct language language_t;

/* By a fenced block's name or a file's extension: "vhdl", "vhd", "c", "h". Else NULL. */
const language_t *highlight_language(const char *name);

/* Adds one line to the page. `in_comment` carries a block comment from line to line.
 * With no language the line is plain. */
void highlight_line(page_t *page, const language_t *language, const char *line, bool *in_comment);
