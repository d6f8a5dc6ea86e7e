/* marking/STUDENT.html: the student's result, with links to the rest of the class and with what is
 * only for the marker. */
#include <string.h>

#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"

static void add_tab(GString *page, const mark_t *mark, const char *folder, const char *label)
{
    g_autofree char *address = folder ? student_address(folder, mark, NULL) : NULL;
    if (address)
        html_add(page, "<a href=\"%s\">%s</a>", address, label);
    else
        html_add(page, "<strong>%s</strong>", label);
}

void marking_add_bar(GString *page, const result_view_t *view, marking_tab_t tab)
{
    const bool is_files = tab == MARKING_FILES;
    html_add(page, "<nav><a href=\"%sindex.html\">Index</a>", is_files ? "../../" : "../");
    student_add_neighbours(page, view->lists->marks, view->mark, NULL);
    html_add(page, "<bdi class=\"who\">%s</bdi>", student_title(view->mark));
    add_tab(page, view->mark, is_files ? "../" : NULL, "Checks");
    add_tab(page, view->mark, is_files ? NULL : "files/", "Files");
    add_tab(page, view->mark, is_files ? "../../feedback/" : "../feedback/", "Student's page");
    html_add(page, "</nav>\n");
}

static void add_look(GString *page, const result_view_t *view)
{
    const char *reason = g_hash_table_lookup(view->lists->look_reasons, view->mark);
    if (reason) {
        html_add(page, "<p class=\"others\"><a href=\"../index.html#look\">Needs a look</a> ");
        student_add_neighbours(page, view->lists->need_a_look, view->mark, NULL);
        html_add(page, "</p><p>%s</p>\n", reason);
    }
    /* Those that an override has settled are no longer a reason. */
    const json_t *concerns = json_object_get(view->result, "concerns");
    for (size_t i = 0; i < json_array_size(concerns); i++) {
        g_autofree char *concern = g_strdup(json_string_value(json_array_get(concerns, i)));
        if (!reason || !strstr(reason, g_strdelimit(concern, "\n", ' ')))
            html_add(page, "<p class=\"faint\">Settled: %s</p>\n", concern);
    }
    if (!mark_is_final(view->mark))
        html_add(page, "<p>This student has no final mark, so the import file has none.</p>\n");
}

static void add_partners(GString *page, const GPtrArray *owners, const mark_t *mark)
{
    for (guint i = 0, listed = 0; i < owners->len; i++) {
        if (owners->pdata[i] == mark)
            continue;
        html_add(page, "%s", listed++ ? ", " : "");
        student_add_link(page, "", owners->pdata[i], NULL);
    }
}

static void add_alike(GString *page, const result_view_t *view)
{
    const student_lists_t *lists = view->lists;
    const compared_t *design = g_hash_table_lookup(lists->design_of, view->mark);
    if (!design)
        return;
    const GPtrArray *owners = g_hash_table_lookup(lists->owners_of, design);
    if (owners->len > 1) {
        html_add(page, "<p>The same hand-in counts for ");
        add_partners(page, owners, view->mark);
        html_add(page, ".</p>\n");
    }
    const alike_group_t *group = alike_group_of(lists->alike, design);
    if (group) {
        html_add(page, "<p>");
        likeness_add_group_line(page, lists, group, "../");
        html_add(page, "</p>\n");
    }
    for (guint i = 0; i < lists->alike->links->len; i++) {
        const pair_t *link = &g_array_index(lists->alike->links, pair_t, i);
        if (link->a != design && link->b != design)
            continue;
        html_add(page, "<p>");
        likeness_add_link_line(page, lists, link, "../");
        html_add(page, "</p>\n");
    }
}

char *marking_page(const result_view_t *view)
{
    g_autofree char *title = g_strdup_printf("Marking %s", student_title(view->mark));
    GString *page = html_open(title, NULL);
    marking_add_bar(page, view, MARKING_CHECKS);
    result_add_head(page, view);
    g_autoptr(GString) notes = g_string_new(NULL);
    add_look(notes, view);
    add_alike(notes, view);
    if (notes->len)
        g_string_append_printf(
            page, "<section class=\"card\"><h3>Only for the marker</h3>\n%s</section>\n",
            notes->str);
    result_add_findings(page, view);
    return html_close(page, NULL);
}
