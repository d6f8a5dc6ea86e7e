/* Styled text, broken into lines of a given width, to draw or to print. */
#pragma once

#include "core/draw/canvas.h"

typedef struct page page_t;

page_t *page_new(int width, bool unicode);
void page_free(page_t *page);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(page_t, page_free)

int page_width(const page_t *page);
int page_height(const page_t *page);
int page_measure(const page_t *page, const char *text);

/* Starts a line with `lead`. What follows, on it and on the lines that it runs on to, starts at
 * the column `indent`. */
void page_begin(page_t *page, style_t style, const char *lead, int indent);
void page_gap(page_t *page); /* an empty line before the next, unless that is the first */

void page_words(page_t *page, style_t style, const char *text);    /* lines break at spaces */
void page_verbatim(page_t *page, style_t style, const char *text); /* spaces are kept */
void page_pad(page_t *page, int column);
void page_hang(page_t *page, int indent); /* a new indent for the lines that this one runs on to */

/* page_begin and page_words in one. */
void page_printf(page_t *page, style_t style, const char *format, ...) G_GNUC_PRINTF(3, 4);

void page_draw(const page_t *page, area_t area, int first_line);
void page_draw_line(const page_t *page, int index, area_t area, int first_column);
char *page_text(const page_t *page);
