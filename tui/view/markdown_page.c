#include "tui/view/markdown_page.h"

#include <cmark-gfm-core-extensions.h>
#include <string.h>

#include "tui/view/source_listing.h"

enum { MAX_COLUMNS = 12, COLUMN_GAP = 2, CODE_RUN_ON = 8, UNBROKEN = 1000 };

typedef struct {
    page_t *page;
    bool marks_code;
    int indent;
    const char *marker; /* of a list item whose first line is still to come, or NULL */
} setter_t;

static void set_inlines(const setter_t *setter, cmark_node *parent, style_t style)
{
    for (cmark_node *node = cmark_node_first_child(parent); node; node = cmark_node_next(node)) {
        const cmark_node_type type = cmark_node_get_type(node);
        if (type == CMARK_NODE_TEXT) {
            page_words(setter->page, style, cmark_node_get_literal(node));
        } else if (type == CMARK_NODE_CODE) {
            const char *mark = setter->marks_code ? "`" : "";
            g_autofree char *code = g_strconcat(mark, cmark_node_get_literal(node), mark, NULL);
            page_verbatim(setter->page, STYLE_CODE, code);
        } else if (type == CMARK_NODE_SOFTBREAK) {
            page_words(setter->page, style, " ");
        } else if (type == CMARK_NODE_LINEBREAK) {
            page_begin(setter->page, style, "", setter->indent);
        } else {
            const style_t unless_strong = type == CMARK_NODE_EMPH ? STYLE_EMPHASIS : style;
            set_inlines(setter, node, type == CMARK_NODE_STRONG ? STYLE_STRONG : unless_strong);
        }
    }
}

static void begin_line(setter_t *setter)
{
    const char *marker = setter->marker ? setter->marker : "";
    const int margin = setter->indent - page_measure(setter->page, marker);
    g_autofree char *lead = g_strdup_printf("%*s%s", MAX(margin, 0), "", marker);
    page_begin(setter->page, STYLE_KEY, lead, setter->indent);
    setter->marker = NULL;
}

static void set_code(setter_t *setter, cmark_node *block)
{
    const language_t *language = highlight_language(cmark_node_get_fence_info(block));
    g_auto(GStrv) lines = g_strsplit(cmark_node_get_literal(block), "\n", -1);
    bool in_comment = false;
    for (char **line = lines; line[0] && line[1]; line++) {
        page_begin(setter->page, STYLE_PLAIN, "", setter->indent + (setter->marks_code ? 4 : 0));
        page_hang(setter->page, setter->indent + CODE_RUN_ON);
        highlight_line(setter->page, language, *line, &in_comment);
    }
}

static int cell_width(const setter_t *setter, cmark_node *cell)
{
    g_autoptr(page_t) scrap = page_new(UNBROKEN, true);
    set_inlines(&(setter_t){.page = scrap, .marks_code = setter->marks_code}, cell, STYLE_PLAIN);
    g_autofree char *text = page_text(scrap);
    return page_measure(setter->page, g_strchomp(text));
}

/* Columns are as wide as their cells; only the last one runs on to more lines. */
static void set_table(setter_t *setter, cmark_node *table)
{
    const int count = MIN(cmark_gfm_extensions_get_table_columns(table), MAX_COLUMNS);
    const uint8_t *alignments = cmark_gfm_extensions_get_table_alignments(table);
    int widths[MAX_COLUMNS] = {0};
    for (cmark_node *row = cmark_node_first_child(table); row; row = cmark_node_next(row)) {
        cmark_node *cell = cmark_node_first_child(row);
        for (int i = 0; i < count && cell; i++, cell = cmark_node_next(cell))
            widths[i] = MAX(widths[i], cell_width(setter, cell));
    }
    for (cmark_node *row = cmark_node_first_child(table); row; row = cmark_node_next(row)) {
        const style_t style = row == cmark_node_first_child(table) ? STYLE_TITLE : STYLE_PLAIN;
        begin_line(setter);
        cmark_node *cell = cmark_node_first_child(row);
        for (int i = 0, left = setter->indent; i < count && cell;
             i++, cell = cmark_node_next(cell)) {
            page_pad(setter->page,
                     left + (alignments[i] == 'r' ? widths[i] - cell_width(setter, cell) : 0));
            page_hang(setter->page, left);
            set_inlines(setter, cell, style);
            left += widths[i] + COLUMN_GAP;
        }
    }
}

static void set_blocks(setter_t *setter, cmark_node *parent, bool is_tight);

static void set_list(setter_t *setter, cmark_node *list)
{
    const bool is_numbered = cmark_node_get_list_type(list) == CMARK_ORDERED_LIST;
    int number = cmark_node_get_list_start(list);
    for (cmark_node *item = cmark_node_first_child(list); item; item = cmark_node_next(item)) {
        g_autofree char *marker = is_numbered ? g_strdup_printf("%d. ", number++) : g_strdup("• ");
        setter_t inner = *setter;
        inner.indent += page_measure(setter->page, marker);
        inner.marker = marker;
        set_blocks(&inner, item, true);
    }
}

static void set_block(setter_t *setter, cmark_node *block)
{
    const cmark_node_type type = cmark_node_get_type(block);
    if (type == CMARK_NODE_CODE_BLOCK) {
        set_code(setter, block);
    } else if (type == CMARK_NODE_LIST) {
        set_list(setter, block);
    } else if (type == CMARK_NODE_BLOCK_QUOTE) {
        setter_t inner = {setter->page, setter->marks_code, setter->indent + 2, "› "};
        set_blocks(&inner, block, false);
    } else if (strcmp(cmark_node_get_type_string(block), "table") == 0) {
        set_table(setter, block);
    } else {
        begin_line(setter);
        set_inlines(setter, block, type == CMARK_NODE_HEADING ? STYLE_TITLE : STYLE_PLAIN);
    }
}

/* A list belongs to the line that leads up to it, so no gap comes between them. */
static void set_spaced_block(setter_t *setter, cmark_node *block)
{
    if (cmark_node_previous(block) && cmark_node_get_type(block) != CMARK_NODE_LIST)
        page_gap(setter->page);
    set_block(setter, block);
}

static void set_blocks(setter_t *setter, cmark_node *parent, bool is_tight)
{
    for (cmark_node *block = cmark_node_first_child(parent); block;
         block = cmark_node_next(block)) {
        if (is_tight)
            set_block(setter, block);
        else
            set_spaced_block(setter, block);
    }
}

void typeset_document(page_t *page, cmark_node *document, bool marks_code)
{
    set_blocks(&(setter_t){.page = page, .marks_code = marks_code}, document, false);
}

void typeset_run_on(page_t *page, cmark_node *document)
{
    setter_t setter = {.page = page};
    for (cmark_node *block = cmark_node_first_child(document); block;
         block = cmark_node_next(block)) {
        if (cmark_node_previous(block) || cmark_node_get_type(block) != CMARK_NODE_PARAGRAPH) {
            set_spaced_block(&setter, block);
            continue;
        }
        page_words(page, STYLE_PLAIN, " ");
        set_inlines(&setter, block, STYLE_PLAIN);
    }
}
