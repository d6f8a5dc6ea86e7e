/* Links to a student's pages. */
#include "core/grade/pages/html.h"
#include "core/grade/pages/student_lists.h"

const char *student_title(const mark_t *mark)
{
    return *mark->name ? mark->name : mark->student;
}

char *student_address(const char *folder, const mark_t *mark, const char *anchor)
{
    g_autofree char *file = g_uri_escape_string(mark->student, NULL, FALSE);
    return g_strconcat(folder, file, ".html", anchor ? "#" : NULL, anchor, NULL);
}

void student_add_link(GString *page, const char *folder, const mark_t *mark, const char *anchor)
{
    g_autofree char *address = student_address(folder, mark, anchor);
    html_add(page, "<a href=\"%s\" title=\"%s\"><bdi>%s</bdi></a>", address, mark->student,
             student_title(mark));
}

static void add_step(GString *page, const mark_t *to, const char *anchor, const char *relation,
                     const char *label)
{
    g_autofree char *address = to ? student_address("", to, anchor) : NULL;
    if (to)
        html_add(page, "<a rel=\"%s\" href=\"%s\" title=\"%s\">%s</a>", relation, address,
                 student_title(to), label);
    else
        html_add(page, "<span class=\"faint\">%s</span>", label);
}

void student_add_neighbours(GString *page, const GPtrArray *list, const mark_t *mark,
                            const char *anchor)
{
    guint at = 0;
    if (list->len < 2 || !g_ptr_array_find((GPtrArray *)list, mark, &at))
        return;
    html_add(page, "<span class=\"steps\">");
    add_step(page, at > 0 ? list->pdata[at - 1] : NULL, anchor, "prev", "← Previous");
    html_add(page, " · %u of %u · ", at + 1, list->len);
    add_step(page, at + 1 < list->len ? list->pdata[at + 1] : NULL, anchor, "next", "Next →");
    html_add(page, "</span>");
}
