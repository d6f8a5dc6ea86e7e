/* One student's mark for the term, from those for its exercises. */
#include "core/grade/term/term.h"

bool term_part_is_missing(const mark_t *part)
{
    return !part || (part->standing == STANDING_MISSING && !part->is_overridden);
}

bool term_part_is_excused(const term_exercise_t *exercise, const mark_t *part)
{
    return part && import_excuses(&exercise->grading.reports.import, part);
}

double term_share(const term_exercise_t *exercise, const mark_t *part)
{
    const bool counts = part && mark_has_score(part) && part->max_score > 0 &&
                        !term_part_is_excused(exercise, part);
    return counts ? exercise->weight * mark_score(part) / part->max_score : 0;
}

static void add_part(mark_t *mark, const term_exercise_t *exercise, const mark_t *part)
{
    if (term_part_is_excused(exercise, part)) {
        mark_add_task(mark, "%s: excused in the site's sheet, so the others count for more.",
                      exercise->label);
        return;
    }
    mark->other_points += term_share(exercise, part);
    g_autofree char *attention = part ? mark_attention(part) : g_strdup("");
    if (*attention)
        mark_add_task(mark, "%s: %s", exercise->label, attention);
    if (term_part_is_missing(part)) {
        mark_add_task(mark, "%s: nothing was handed in, which counts as 0.", exercise->label);
        mark->is_waiting |= *attention != '\0';
        return;
    }
    if (mark->standing != STANDING_NOT_JUDGED)
        mark->standing = mark_has_score(part) ? STANDING_MARKED : STANDING_NOT_JUDGED;
    mark->is_waiting |= !mark_is_final(part);
    if (!mark_is_final(part) && !*attention)
        mark_add_task(mark, "%s: a line that you mark has no points yet.", exercise->label);
}

/* An import file that we make takes the site's id from a hand-in or a roster's row. */
static void take_site_id(mark_t *mark, const mark_t *part, bool has_roster)
{
    if (part && part->has_own_handin) {
        mark->handin = part->handin;
        mark->has_own_handin = true;
    }
    if (part && part->person && !has_roster)
        mark->person = part->person;
}

void term_score_student(const term_marks_t *term, term_student_t *student, bool has_roster)
{
    mark_t *mark = student->mark;
    g_autoptr(GString) scores = g_string_new(NULL);
    double weights = 0;
    mark->standing = STANDING_MISSING;
    mark->max_score = TERM_MAX_SCORE;
    for (guint i = 0; i < term->exercises->len; i++) {
        const term_exercise_t *exercise = term->exercises->pdata[i];
        const mark_t *part = student->parts[i];
        add_part(mark, exercise, part);
        take_site_id(mark, part, has_roster);
        g_autofree char *score = part ? mark_score_text(part) : g_strdup("");
        g_string_append_printf(scores, "%s%s: ", i ? "; " : "", exercise->label);
        weights += term_part_is_excused(exercise, part) ? 0 : exercise->weight;
        if (term_part_is_excused(exercise, part))
            g_string_append(scores, "excused");
        else if (*score)
            g_string_append_printf(scores, "%s of %d", score, part->max_score);
        else
            g_string_append(scores, "nothing");
    }
    student->scale = weights > 0 ? TERM_MAX_SCORE / weights : 0;
    mark->other_points *= student->scale;
    mark->comment = g_strconcat(scores->str, ".", NULL);
    mark->finding = g_strdup("an exercise has no mark.");
    if (mark->standing == STANDING_MISSING && !mark->is_waiting) {
        g_ptr_array_set_size(mark->tasks, 0);
        mark_add_task(mark, "No work counts for the term, so there is no mark.");
    }
}
