/* Markdown on a page. */
#pragma once

#include <cmark-gfm.h>

#include "core/draw/page.h"

/* With `marks_code`, for print, code stands between backticks. */
void typeset_document(page_t *page, cmark_node *document, bool marks_code);

/* The same, but a first paragraph goes on in the page's last line. */
void typeset_run_on(page_t *page, cmark_node *document);
