/* One student's row of the results: whose hand-in counts for them, and what it earned. */
#include "core/grade/marks/marks.h"

#include "core/base/text.h"

mark_t *mark_new(const char *student, const char *name, handin_t *handin)
{
    mark_t *mark = g_new(mark_t, 1);
    *mark = (mark_t){.student = g_strdup(student),
                     .name = g_strdelimit(text_printable(name), "\n", ' '),
                     .handin = handin,
                     .has_own_handin = handin != NULL,
                     .concerns = g_ptr_array_new_with_free_func(g_free),
                     .is_late = handin && handin->is_late};
    for (guint i = 0; handin && i < handin->concerns->len; i++)
        g_ptr_array_add(mark->concerns, text_utf8(handin->concerns->pdata[i]));
    return mark;
}

void mark_free(void *pointer)
{
    mark_t *mark = pointer;
    g_ptr_array_unref(mark->concerns);
    g_free(mark->student);
    g_free(mark->name);
    g_free(mark->comment);
    g_free(mark->finding);
    g_free(mark);
}

double mark_score(const mark_t *mark)
{
    return mark->is_overridden ? mark->override : mark->earned;
}

bool mark_is_final(const mark_t *mark)
{
    return mark->is_overridden || (mark->standing == STANDING_MARKED && !mark->is_held);
}

char *mark_score_text(const mark_t *mark)
{
    return mark->is_overridden || mark->standing <= STANDING_NOT_BUILT
               ? table_number(mark_score(mark))
               : g_strdup("");
}

char *mark_attention(const mark_t *mark)
{
    GString *text = g_string_new(NULL);
    if (!mark->is_overridden &&
        (mark->standing == STANDING_NOT_BUILT || mark->standing == STANDING_NOT_JUDGED))
        g_string_append_printf(
            text, "%s: %s", mark->standing == STANDING_NOT_BUILT ? "Did not build" : "Not judged",
            mark->finding);
    for (guint i = 0; i < mark->concerns->len && !mark->is_overridden; i++)
        g_string_append_printf(text, "%s%s", text->len ? " " : "",
                               (char *)mark->concerns->pdata[i]);
    return g_strdelimit(g_string_free(text, FALSE), "\n", ' ');
}
