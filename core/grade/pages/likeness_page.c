/* likeness.html and likeness.csv. */
#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"

enum { MAX_WITH_LINES = 50 };

#define OURS "(our solution)"

static void add_who(GString *page, const handin_t *handin)
{
    html_add(page, "<b>%s</b>", handin ? handin->student : OURS);
    if (handin && *handin->name && !g_str_equal(handin->name, handin->student))
        html_add(page, " <bdi>%s</bdi>", handin->name);
}

void likeness_add_pair_title(GString *page, const pair_t *pair)
{
    html_add(page, "%d %% · ", pair->percent);
    add_who(page, pair->a->handin);
    html_add(page, " and ");
    add_who(page, pair->b->handin);
    html_add(page, " <small>share %d of their %d and %d shapes</small>\n", pair->shared,
             pair->size_a, pair->size_b);
}

static void add_lines(GString *page, const likeness_t *likeness, const pair_t *pair,
                      const char *out)
{
    g_autoptr(json_t) matches = likeness_matching_lines(likeness, pair, out);
    html_add(page, "<table class=\"lines\"><tr><th>%s<th>%s\n", pair->a->handin->student,
             pair->b->handin ? pair->b->handin->student : OURS);
    for (size_t i = 0; i < json_array_size(matches); i++) {
        html_add(page, "<tr>");
        for (size_t side = 0; side < 2; side++) {
            const json_t *line = json_array_get(json_array_get(matches, i), side);
            html_add(page, "<td><small>%s:%d</small><br><code>%s</code>\n",
                     json_text_or_empty(line, "file"), json_int_at(line, "line"),
                     json_text_or_empty(line, "text"));
        }
    }
    html_add(page, "</table>");
}

char *likeness_page(const likeness_t *likeness, const GArray *pairs, const char *out)
{
    GString *page = html_open("Likeness", NULL);
    html_add(
        page,
        "<h1>Likeness</h1>\n<p>Designs whose logic is alike, whatever their names, order and "
        "layout. A <i>shape</i> is one gate with the gates that feed it; the percentage is of the "
        "smaller design's shapes. Starter code, wizards' files and what most of a large class has "
        "are left out.</p>\n<p><b>This is a lead for a person, and changes no mark.</b> Students "
        "who "
        "follow one textbook can come out alike. <a href=\"index.html\">Back to the "
        "marks.</a></p>\n");
    if (pairs->len == 0)
        html_add(page, "<p class=\"card\">No designs are alike.</p>\n");
    for (guint i = 0; i < MIN(pairs->len, MAX_WITH_LINES); i++) {
        html_add(page, "<details class=\"card\"%s><summary>", i == 0 ? " open" : "");
        likeness_add_pair_title(page, &g_array_index(pairs, pair_t, i));
        html_add(page, "</summary>");
        add_lines(page, likeness, &g_array_index(pairs, pair_t, i), out);
        html_add(page, "</details>\n");
    }
    if (pairs->len > MAX_WITH_LINES)
        html_add(page, "<p>%u more pairs are in <a href=\"likeness.csv\">likeness.csv</a>.</p>\n",
                 pairs->len - MAX_WITH_LINES);
    return html_close(page, NULL);
}

char *likeness_csv(const GArray *pairs)
{
    GString *csv = g_string_new("student,other,percent,shared_shapes\n");
    for (guint i = 0; i < pairs->len; i++) {
        const pair_t *pair = &g_array_index(pairs, pair_t, i);
        g_string_append_printf(csv, "%s,%s,%d,%d\n", pair->a->handin->student,
                               pair->b->handin ? pair->b->handin->student : OURS, pair->percent,
                               pair->shared);
    }
    return g_string_free(csv, FALSE);
}
