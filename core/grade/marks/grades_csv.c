/* grades.csv and changed.csv: the marks as tables of our own. */
#include "core/grade/marks/marks.h"

char *marks_csv(const GPtrArray *marks)
{
    GString *csv =
        g_string_new("student,verdict,score,max_score,name,group,late,overridden,comment,"
                     "first_mistake,attention,checked_score,final\n");
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        g_autofree char *score = mark_score_text(mark);
        g_autofree char *max_score = table_number(mark->max_score);
        g_autofree char *checked = table_number(mark->checked_score);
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
                                     attention,
                                     mark->standing <= STANDING_NOT_BUILT ? checked : "",
                                     mark_is_final(mark) ? "yes" : "no"};
        table_append_row(csv, cells, G_N_ELEMENTS(cells), ',');
    }
    return g_string_free(csv, FALSE);
}

static char *number_at(const json_t *object, const char *key)
{
    const json_t *number = json_object_get(object, key);
    return json_is_number(number) ? table_number(json_number_value(number)) : g_strdup("");
}

char *marks_changes_csv(const json_t *changes)
{
    GString *csv = g_string_new("student,before,after,max_before,max_after,reason\n");
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const json_t *change = json_array_get(changes, i);
        g_autofree char *before = number_at(change, "before"), *after = number_at(change, "after");
        g_autofree char *max_before = number_at(change, "max_before");
        g_autofree char *max_after = number_at(change, "max_after");
        const char *const cells[] = {
            json_text_at(change, "student"), before, after, max_before, max_after,
            json_text_at(change, "reason")};
        table_append_row(csv, cells, G_N_ELEMENTS(cells), ',');
    }
    return g_string_free(csv, FALSE);
}
