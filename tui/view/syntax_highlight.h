/* Source code in colour. */
#pragma once

#include "core/draw/page.h"

typedef struct language language_t;

/* By a fenced block's name or a file's extension: "vhdl", "vhd", "c", "h". Else NULL. */
const language_t *highlight_language(const char *name);

/* Adds one line to the page. `in_comment` carries a block comment from line to line.
 * With no language the line is plain. */
void highlight_line(page_t *page, const language_t *language, const char *line, bool *in_comment);
