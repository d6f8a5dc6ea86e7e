/* The sum that makes a mark: the checks, the instructor's points, and the cost of lateness. */
#include "core/grade/marks/marks.h"

#include <math.h>

#include "core/base/calendar.h"

static void add_part(mark_t *mark, const char *what, double points)
{
    const score_part_t part = {g_strdup(what), points};
    if (mark->parts->len && !isnan(points))
        mark->other_points += points;
    g_array_append_val(mark->parts, part);
}

double mark_manual_points(const mark_t *mark, guint line)
{
    return line < mark->manual_points->len ? g_array_index(mark->manual_points, double, line) : NAN;
}

static void add_manual_lines(mark_t *mark, const term_rules_t *rules)
{
    for (guint i = 0; i < rules->manual_lines->len; i++) {
        const manual_line_t *line = &g_array_index(rules->manual_lines, manual_line_t, i);
        const double points = mark_manual_points(mark, i);
        g_autofree char *what = g_strdup_printf("%s, out of %d", line->name, line->points);
        *what = g_ascii_toupper(*what);
        add_part(mark, what, points);
        mark->is_waiting |= isnan(points);
    }
}

static double sum_of(const mark_t *mark)
{
    return g_array_index(mark->parts, score_part_t, 0).points + mark->other_points;
}

static void keep_in_range(mark_t *mark)
{
    const double sum = sum_of(mark);
    if (sum > mark->max_score)
        add_part(mark, "A mark cannot pass the maximum", mark->max_score - sum);
    if (sum < 0)
        add_part(mark, "A mark cannot fall below 0", -sum);
}

static void add_lateness(mark_t *mark, const term_rules_t *rules)
{
    if (!mark->is_late || rules->penalty.number == 0)
        return;
    const bool length_counts = rules->period || rules->grace || mark->extension_seconds;
    if (mark->late_seconds == 0 && length_counts) {
        mark_add_task(mark, "It is late, but the site does not say by how much. Give that in the "
                            "overrides' column \"late\".");
        mark->is_waiting = true;
        add_part(mark, "Handed in late", NAN);
        return;
    }
    g_autofree char *length = calendar_duration_text(mark->late_seconds);
    const char *since = mark->extension_seconds ? "after your extension" : "late";
    g_autofree char *what = mark->late_seconds ? g_strdup_printf("Handed in %s %s", length, since)
                                               : g_strdup("Handed in late");
    const double penalty = term_rules_penalty(rules, MAX(mark->late_seconds, 1), mark->max_score);
    add_part(mark, what, 0 - fmin(penalty, sum_of(mark)));
}

static bool has_points_by_hand(const mark_t *mark)
{
    for (guint i = 0; i < mark->manual_points->len; i++)
        if (!isnan(mark_manual_points(mark, i)))
            return true;
    return mark->adjustment != 0 || mark->set_checks->len > 0;
}

void mark_add_up(mark_t *mark, const term_rules_t *rules)
{
    g_autofree char *first = g_strdup_printf(
        "%s, out of %d", mark->is_overridden ? "The design, marked by hand" : "The checks",
        mark->max_score);
    add_part(mark, first, mark_has_score(mark) ? mark_score(mark) : NAN);
    if (!rules)
        return;
    mark->max_score += term_rules_manual_total(rules);
    if (!mark_has_score(mark) && has_points_by_hand(mark))
        mark_add_task(mark, "The overrides give it points, which count only once it has a score.");
    add_manual_lines(mark, rules);
    if (mark->adjustment != 0)
        add_part(mark, mark->adjustment > 0 ? "Added by hand" : "Taken off by hand",
                 mark->adjustment);
    keep_in_range(mark);
    add_lateness(mark, rules);
}

json_t *mark_parts_json(const mark_t *mark)
{
    json_t *parts = json_array();
    for (guint i = 0; i < mark->parts->len; i++) {
        const score_part_t *part = &g_array_index(mark->parts, score_part_t, i);
        json_array_append_new(parts, json_pack("{s:o, s:o}", "what", json_text(part->what),
                                               "points", mark_points_json(part->points)));
    }
    return parts;
}
