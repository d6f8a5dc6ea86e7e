#include "tui/view/source_listing.h"

#include <string.h>

#include "core/base/foreign_text.h"

enum { MAX_FILE_SIZE = 4 << 20, LINES_ABOVE_MARK = 2, LONGEST_LINE = 400 };

void listing_load(listing_t *source, const char *path)
{
    if (g_strcmp0(source->path, path) != 0) {
        char *copy = g_strdup(path);
        listing_clear(source);
        source->path = copy;
    }
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *text = foreign_text_read(source->path, MAX_FILE_SIZE, &problem);
    g_strfreev(source->lines);
    source->lines = g_strsplit(text ? g_strchomp(text) : problem->message, "\n", -1);
    source->count = (int)g_strv_length(source->lines);
    for (char **line = source->lines; *line; line++)
        g_strchomp(*line);
}

void listing_take_lines(listing_t *source, const char *name, const char *const *lines)
{
    listing_clear(source);
    source->path = g_strdup(name);
    source->lines = lines ? g_strdupv((char **)lines) : g_new0(char *, 1);
    source->count = (int)g_strv_length(source->lines);
}

void listing_clear(listing_t *source)
{
    g_free(source->path);
    g_strfreev(source->lines);
    *source = (listing_t){0};
}

int listing_find(const listing_t *source, const char *text)
{
    for (int i = 0; i < source->count; i++)
        if (strstr(source->lines[i], text))
            return i + 1;
    return 0;
}

void listing_point_at(listing_t *source, int line)
{
    source->marked = line;
    if (line > 0)
        source->top = MAX(line - 1 - LINES_ABOVE_MARK, 0);
}

static bool starts_in_comment(const listing_t *source, const language_t *language, int index)
{
    int opening = index - 1;
    while (opening >= 0 && !strstr(source->lines[opening], "/*"))
        opening--;
    bool in_comment = false;
    g_autoptr(page_t) scrap = page_new(LONGEST_LINE, true);
    for (int i = opening; i >= 0 && i < index && (i == opening || in_comment); i++)
        highlight_line(scrap, language, source->lines[i], &in_comment);
    return in_comment;
}

void listing_draw(listing_t *source, area_t area)
{
    source->top = MAX(MIN(source->top, source->count - area.height), 0);
    source->left = CLAMP(source->left, 0, LONGEST_LINE / 2);
    const char *extension = source->path ? strrchr(source->path, '.') : NULL;
    const language_t *language = highlight_language(extension ? extension + 1 : NULL);
    bool in_comment = starts_in_comment(source, language, source->top);
    for (int y = 0; y < area.height && source->top + y < source->count; y++) {
        const int number = source->top + y + 1;
        const bool is_marked = number == source->marked;
        area_printf(area, 0, y, is_marked ? STYLE_SELECTED : STYLE_FAINT, "%s%4d",
                    is_marked ? "▶" : " ", number);
        g_autoptr(page_t) page = page_new(LONGEST_LINE, area.canvas->unicode);
        highlight_line(page, language, source->lines[number - 1], &in_comment);
        page_draw_line(page, 0, area_part(area, LISTING_GUTTER, y, area.width, 1), source->left);
    }
}
