/* One student's row of the results: whose hand-in counts for them, and what it earned. */
#include "core/grade/marks/marks.h"

#include "core/base/text.h"
#include <math.h>

static void clear_part(void *part)
{
    g_free(((score_part_t *)part)->what);
}

mark_t *mark_new(const char *student, const char *name, handin_t *handin)
{
    mark_t *mark = g_new(mark_t, 1);
    *mark = (mark_t){.student = g_strdup(student),
                     .name = g_strdelimit(text_printable(name), "\n", ' '),
                     .handin = handin,
                     .has_own_handin = handin != NULL,
                     .concerns = g_ptr_array_new_with_free_func(g_free),
                     .tasks = g_ptr_array_new_with_free_func(g_free),
                     .is_late = handin && handin->is_late,
                     .set_checks = ARRAY_NEW(set_check_t),
                     .manual_points = ARRAY_NEW(double),
                     .decisions = ARRAY_NEW(decision_t),
                     .parts = ARRAY_NEW_CLEARED_BY(score_part_t, clear_part)};
    for (guint i = 0; handin && i < handin->concerns->len; i++)
        g_ptr_array_add(mark->concerns, text_utf8(handin->concerns->pdata[i]));
    return mark;
}

void mark_free(void *pointer)
{
    mark_t *mark = pointer;
    g_ptr_array_unref(mark->concerns);
    g_ptr_array_unref(mark->tasks);
    g_array_unref(mark->decisions);
    g_array_unref(mark->set_checks);
    g_array_unref(mark->manual_points);
    g_array_unref(mark->parts);
    g_free(mark->student);
    g_free(mark->name);
    g_free(mark->comment);
    g_free(mark->finding);
    g_free(mark);
}

void mark_add_task(mark_t *mark, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *task = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (!g_ptr_array_find_with_equal_func(mark->tasks, task, g_str_equal, NULL))
        g_ptr_array_add(mark->tasks, text_utf8(task));
}

static bool is_settled(const mark_t *mark)
{
    return mark->is_overridden || mark->is_confirmed;
}

bool mark_has_score(const mark_t *mark)
{
    return mark->is_overridden || mark->standing <= STANDING_NOT_BUILT;
}

bool mark_is_final(const mark_t *mark)
{
    const bool is_in_doubt = mark->is_held || mark->standing == STANDING_NOT_BUILT;
    return mark_has_score(mark) && !mark->is_waiting && (!is_in_doubt || is_settled(mark));
}

double mark_score(const mark_t *mark)
{
    return MAX((mark->is_overridden ? mark->override : mark->earned) + mark->other_points, 0.0);
}

char *mark_score_text(const mark_t *mark)
{
    return mark_has_score(mark) ? table_number(mark_score(mark)) : g_strdup("");
}

json_t *mark_points_json(double points)
{
    if (isnan(points))
        return json_null();
    g_autofree char *text = table_number(points);
    return json_loads(text, JSON_DECODE_ANY, NULL);
}

static void append_sentences(GString *text, const GPtrArray *sentences)
{
    for (guint i = 0; i < sentences->len; i++)
        g_string_append_printf(text, "%s%s", text->len ? " " : "", (char *)sentences->pdata[i]);
}

bool mark_needs_score(const mark_t *mark)
{
    return (mark->standing == STANDING_NOT_JUDGED && !mark->is_overridden) ||
           (mark->standing == STANDING_NOT_BUILT && !is_settled(mark));
}

char *mark_attention(const mark_t *mark)
{
    GString *text = g_string_new(NULL);
    if (mark_needs_score(mark))
        g_string_printf(text, "%s: %s",
                        mark->standing == STANDING_NOT_BUILT ? "Did not build" : "Not judged",
                        mark->finding);
    if (!is_settled(mark))
        append_sentences(text, mark->concerns);
    append_sentences(text, mark->tasks);
    return g_strdelimit(g_string_free(text, FALSE), "\n", ' ');
}
