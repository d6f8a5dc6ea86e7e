/* marking/files/STUDENT.html: the hand-in's files with line numbers, and each finding at its line.
 */
#include <string.h>

#include "core/base/text.h"
#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"
#include "core/grade/sandbox/sources_json.h"

enum { TAB_WIDTH = 4 };

char *source_anchor(const char *file, int line)
{
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, file, -1);
    return line > 0 ? g_strdup_printf("%.8s-%d", hash, line) : g_strndup(hash, 8);
}

static const json_t *files_of(const json_t *run)
{
    return json_object_get(json_object_get(run, "sources"), "files");
}

static int lines_stored(const json_t *file)
{
    return sources_count_lines(json_text_or_empty(file, "text"));
}

bool source_is_shown(const json_t *run, const char *file, int line)
{
    for (size_t i = 0; i < json_array_size(files_of(run)); i++)
        if (json_says(json_array_get(files_of(run), i), "name", file))
            return line <= lines_stored(json_array_get(files_of(run), i));
    return false;
}

/* Making the text printable would turn each tab into one space. */
static char *without_tabs(const char *text)
{
    GString *wide = g_string_sized_new(strlen(text));
    for (int column = 0; *text; text++) {
        const int width = *text == '\t' ? TAB_WIDTH - column % TAB_WIDTH : 1;
        for (int i = 0; i < width; i++)
            g_string_append_c(wide, *text == '\t' ? ' ' : *text);
        column = *text == '\n' ? 0 : column + width;
    }
    return g_string_free(wide, FALSE);
}

/* The error, and the checks that failed or warned, that name the file. */
static GPtrArray *findings_in(const json_t *result, const char *file)
{
    GPtrArray *findings = g_ptr_array_new();
    const json_t *checks = json_object_get(result, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        json_t *check = json_array_get(checks, i);
        if (json_says(check, "file", file) &&
            (json_says(check, "status", "fail") || json_says(check, "status", "warn")))
            g_ptr_array_add(findings, check);
    }
    if (json_says(json_object_get(result, "error"), "file", file))
        g_ptr_array_add(findings, json_object_get(result, "error"));
    return findings;
}

static const char *status_of(const json_t *finding)
{
    return json_text_at(finding, "status") ? json_text_at(finding, "status") : "error";
}

static void add_findings_at(GString *page, const mark_t *mark, const GPtrArray *findings, int line)
{
    for (guint i = 0; i < findings->len; i++) {
        const json_t *finding = findings->pdata[i];
        if (json_int_at(finding, "line") != line)
            continue;
        g_autofree char *address = student_address("../", mark, json_text_at(finding, "id"));
        html_add(page, "<p class=\"card %s\">", status_of(finding));
        html_add_badge(page, status_of(finding));
        html_add(page, " %s <a href=\"%s\">More</a></p>", json_text_or_empty(finding, "message"),
                 address);
    }
}

/* The whole text is escaped at once, which is much quicker than line by line. */
static void add_lines(GString *page, const mark_t *mark, const json_t *file,
                      const GPtrArray *findings)
{
    g_autofree char *anchor = source_anchor(json_text_or_empty(file, "name"), 0);
    g_autofree char *wide = without_tabs(json_text_or_empty(file, "text"));
    g_autofree char *printable = text_printable(wide);
    g_autofree char *escaped = g_markup_escape_text(printable, -1);
    html_add(page, "<ol class=\"source\">");
    int line = 1;
    for (const char *at = escaped, *end; *at; at = end + (*end != '\0'), line++) {
        end = strchrnul(at, '\n');
        g_string_append_printf(page, "\n<li id=\"%s-%d\"><code>%.*s</code>", anchor, line,
                               (int)(end - at), at);
        add_findings_at(page, mark, findings, line);
    }
    html_add(page, "</ol>\n");
}

static void add_file(GString *page, const result_view_t *view, const json_t *file)
{
    const char *name = json_text_or_empty(file, "name");
    const int lines = json_int_at(file, "lines"), stored = lines_stored(file);
    g_autofree char *anchor = source_anchor(name, 0);
    g_autoptr(GPtrArray) findings = findings_in(view->result, name);
    html_add(page, "<h2 id=\"%s\">%s</h2>\n", anchor, name);
    add_findings_at(page, view->mark, findings, 0);
    if (stored)
        add_lines(page, view->mark, file, findings);
    if (!json_text_at(file, "text"))
        html_add(page, "<p class=\"card warn\">It could not be read, or is too large.</p>\n");
    else if (stored < lines)
        html_add(page,
                 "<p class=\"card warn\">Cut: %d of its %d lines are shown. The results keep at "
                 "most %d KiB of a file, and %d KiB of a hand-in.</p>\n",
                 stored, lines, SOURCES_MAX_FILE_KIB, SOURCES_MAX_KIB);
}

static void add_contents_row(GString *page, const json_t *result, const json_t *file)
{
    const char *name = json_text_or_empty(file, "name");
    const int lines = json_int_at(file, "lines");
    g_autofree char *anchor = source_anchor(name, 0);
    html_add(page, "<tr><td><a href=\"#%s\">%s</a><td class=\"number\">%d<td>", anchor, name,
             lines);
    g_autoptr(GPtrArray) findings = findings_in(result, name);
    for (guint i = 0; i < findings->len; i++) {
        const int line = json_int_at(findings->pdata[i], "line");
        g_autofree char *place = source_anchor(name, line);
        html_add(page, "<a class=\"badge %s\" href=\"#%s\">%s %.0d</a> ",
                 status_of(findings->pdata[i]), place, line ? "line" : "file", line);
    }
    if (json_is_true(json_object_get(file, "unused")))
        html_add(page, "<small>Not part of the design.</small> ");
    if (lines_stored(file) < lines)
        html_add(page, "<small>Cut.</small>");
}

static void add_files(GString *page, const result_view_t *view)
{
    const json_t *files = files_of(view->run);
    const int unlisted = json_int_at(json_object_get(view->run, "sources"), "unlisted");
    const json_t *changes = json_object_get(view->run, "changes");
    for (size_t i = 0; i < json_array_size(changes); i++)
        if (json_is_string(json_array_get(changes, i)))
            html_add(page, "<p class=\"card comment\">Shown as the overrides left them: %s</p>\n",
                     json_string_value(json_array_get(changes, i)));
    html_add(page, "<table class=\"contents\"><tr><th>File<th class=\"number\">Lines<th>Notes\n");
    for (size_t i = 0; i < json_array_size(files); i++)
        add_contents_row(page, view->result, json_array_get(files, i));
    html_add(page, "</table>\n");
    if (unlisted)
        html_add(page,
                 "<p class=\"card warn\">The results keep at most %d files of a hand-in, and this "
                 "one has %d more.</p>\n",
                 SOURCES_MAX_FILES, unlisted);
    for (size_t i = 0; i < json_array_size(files); i++)
        add_file(page, view, json_array_get(files, i));
}

static const char *why_no_files(const result_view_t *view)
{
    if (!view->mark->handin)
        return "Nothing was handed in.";
    if (files_of(view->run))
        return "The hand-in has no file that can be shown.";
    /* A check that ended by itself always says which engine it was to use. */
    if (!json_text_at(json_object_get(view->run, "report"), "engine"))
        return "The files were not stored, because the check did not run to its end. They are in "
               "the submissions.";
    return "The files were not stored, because an earlier release checked this hand-in. To see "
           "them here, grade the submissions again without --merge.";
}

char *files_page(const result_view_t *view)
{
    g_autofree char *title = g_strdup_printf("Files of %s", student_title(view->mark));
    GString *page = html_open(title, NULL);
    marking_add_bar(page, view, MARKING_FILES);
    html_add(page, "<h1>Files of <bdi>%s</bdi></h1>\n", student_title(view->mark));
    if (json_array_size(files_of(view->run)))
        add_files(page, view);
    else
        html_add(page, "<p class=\"card\">%s</p>\n", why_no_files(view));
    return html_close(page, NULL);
}
