/* The term's grades.csv. */
#include "core/grade/term/term.h"

char *term_csv(const term_marks_t *term)
{
    GString *csv = g_string_new(NULL);
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    for (const char **title =
             (const char *[]){"student", "name", "email", "score", "max_score", "final", NULL};
         *title; title++)
        g_ptr_array_add(cells, g_strdup(*title));
    for (guint i = 0; i < term->exercises->len; i++)
        g_ptr_array_add(cells, g_strdup(((term_exercise_t *)term->exercises->pdata[i])->label));
    g_ptr_array_add(cells, g_strdup("attention"));
    table_append_row(csv, (const char *const *)cells->pdata, cells->len, ',');
    for (guint i = 0; i < term->students->len; i++) {
        const term_student_t *student = term->students->pdata[i];
        const mark_t *mark = student->mark;
        g_ptr_array_set_size(cells, 0);
        g_ptr_array_add(cells, g_strdup(mark->student));
        g_ptr_array_add(cells, g_strdup(mark->name));
        g_ptr_array_add(cells, g_strdup(student->email));
        g_ptr_array_add(cells, mark_score_text(mark));
        g_ptr_array_add(cells, table_number(mark->max_score));
        g_ptr_array_add(cells, g_strdup(mark_is_final(mark) ? "yes" : "no"));
        for (guint part = 0; part < term->exercises->len; part++)
            g_ptr_array_add(cells, student->parts[part] ? mark_score_text(student->parts[part])
                                                        : g_strdup(""));
        g_ptr_array_add(cells, mark_attention(mark));
        table_append_row(csv, (const char *const *)cells->pdata, cells->len, ',');
    }
    return g_string_free(csv, FALSE);
}
