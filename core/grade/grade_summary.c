#include "core/grade/grading.h"

#include <math.h>

#include "core/base/text.h"

enum { MAX_NAMED = 8 };

/* Today's default rubric is not worth a word. */
static json_t *kept_json(const grading_t *grading)
{
    g_autoptr(rubric_t) usual = rubric_new(grading->rubric->exercise);
    g_autofree char *usual_text = rubric_text(usual), *text = rubric_text(grading->rubric);
    json_t *kept = json_array();
    for (guint i = 0; i < grading->kept->len; i++)
        if (!g_str_equal(grading->kept->pdata[i], "rubric") || !g_str_equal(text, usual_text))
            json_array_append_new(kept, json_string(grading->kept->pdata[i]));
    return kept;
}

json_t *grading_summary(const grading_t *grading, guint handins)
{
    const char *kept_overrides =
        grading_was_kept(grading, "overrides") ? grading->request.overrides : NULL;
    return json_pack("{s:i, s:s, s:s, s:o, s:i, s:i, s:o, s:o}", "schema", 1, "exercise",
                     grading->rubric->exercise->name, "site", site_name(grading->class->site),
                     "out", json_text(grading->request.out), "hand_ins", (int)handins, "checked",
                     grading->checked, "kept", kept_json(grading), "kept_overrides",
                     json_text(kept_overrides));
}

void grading_summarise_marks(json_t *summary, const GPtrArray *marks)
{
    json_t *verdicts =
        json_pack("{s:i, s:i, s:i, s:i}", "pass", 0, "fail", 0, "error", 0, "missing", 0);
    json_t *attention = json_array();
    int unjudged = 0, final = 0;
    for (guint i = 0; i < marks->len; i++) {
        const mark_t *mark = marks->pdata[i];
        if (mark->verdict)
            json_object_set_new(verdicts, mark->verdict,
                                json_integer(json_int_at(verdicts, mark->verdict) + 1));
        unjudged += mark->standing == STANDING_NOT_JUDGED && !mark->is_overridden;
        final += mark_is_final(mark);
        g_autofree char *reason = mark_attention(mark);
        if (*reason)
            json_array_append_new(attention, json_pack("{s:s, s:o}", "student", mark->student,
                                                       "reason", json_text(reason)));
    }
    json_object_set_new(summary, "students", json_integer(marks->len));
    json_object_set_new(summary, "verdicts", verdicts);
    json_object_set_new(summary, "unjudged", json_integer(unjudged));
    json_object_set_new(summary, "final", json_integer(final));
    json_object_set_new(summary, "attention", attention);
}

void grading_note_manual_lines(const grading_t *grading, GPtrArray *notes)
{
    const GArray *lines = grading->rubric->term.manual_lines;
    const GPtrArray *marks = grading->reports.marks;
    for (guint line = 0; line < lines->len; line++) {
        g_autoptr(GPtrArray) waiting = g_ptr_array_new();
        for (guint i = 0; i < marks->len; i++) {
            const mark_t *mark = marks->pdata[i];
            if ((mark->handin || mark->is_overridden) && isnan(mark_manual_points(mark, line)))
                g_ptr_array_add(waiting, mark->student);
        }
        if (waiting->len == 0)
            continue;
        g_autofree char *who = waiting->len > MAX_NAMED
                                   ? g_strdup_printf("%u students", waiting->len)
                                   : text_list(waiting, "and");
        const char *name = g_array_index(lines, manual_line_t, line).name;
        text_add(notes,
                 "There are no points for \"%s\" yet for %s. Give them in a column \"%s\" of the "
                 "overrides; until then, those marks stay out of the import file.",
                 name, who, name);
    }
}
