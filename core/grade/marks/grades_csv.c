/* grades.csv: the marks as a table of our own. */
#include "core/grade/marks/marks.h"

char *marks_csv(const GPtrArray *marks)
{
    GString *csv =
        g_string_new("student,verdict,score,max_score,name,group,late,overridden,comment,"
                     "first_mistake,attention\n");
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        g_autofree char *score = mark_score_text(mark);
        g_autofree char *max_score = table_number(mark->max_score);
        g_autofree char *attention = mark_attention(mark);
        const char *const cells[] = {mark->student,
                                     mark->verdict,
                                     score,
                                     max_score,
                                     mark->name,
                                     mark->person ? mark->person->group : "",
                                     mark->is_late ? "yes" : "",
                                     mark->is_overridden ? "yes" : "",
                                     mark->comment,
                                     mark->standing <= STANDING_NOT_BUILT ? mark->finding : "",
                                     attention};
        table_append_row(csv, cells, G_N_ELEMENTS(cells), ',');
    }
    return g_string_free(csv, FALSE);
}
