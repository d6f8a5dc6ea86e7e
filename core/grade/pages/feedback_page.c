/* feedback/STUDENT.html: the page that is returned to a student. */
#include "core/grade/pages/html.h"
#include "core/grade/pages/pages.h"

char *feedback_page(const mark_t *mark, const json_t *result, const json_t *run)
{
    const result_view_t view = {.mark = mark, .result = result, .run = run};
    g_autofree char *title = g_strdup_printf("Feedback for %s", student_title(mark));
    GString *page = html_open(title, NULL);
    result_add_head(page, &view);
    result_add_findings(page, &view);
    return html_close(page, NULL);
}
