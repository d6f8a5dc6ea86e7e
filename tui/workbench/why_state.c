/* The question in the "Why?" pane is always about the marked row at the cursor. */
#include "tui/workbench/state.h"

enum { AT_ONCE_US = 10000, LONGEST_TRAIL = 100 };

static void set_question(workbench_t *workbench, why_query_t *query)
{
    why_pane_t *why = &workbench->why;
    why_query_free(why->question.query);
    why->question = (question_t){workbench_row(workbench), workbench->waves.cursor, query};
    why->step = -1;
    why->top = 0;
    g_array_set_size(why->leads, 0);
}

const why_step_t *why_step_at(const why_pane_t *why, int index, sim_time_t *time)
{
    const why_query_t *query = why->question.query;
    for (guint i = 0; query && index >= 0 && i < query->sections->len; i++) {
        const why_section_t *section = &g_array_index(query->sections, why_section_t, i);
        if (time)
            *time = section->time;
        if ((guint)index < section->steps->len)
            return &g_array_index(section->steps, why_step_t, index);
        index -= (int)section->steps->len;
    }
    return NULL;
}

int why_chosen_step(const why_pane_t *why)
{
    if (why->step >= 0)
        return why->step;
    int index = 0;
    while (why_step_at(why, index + 1, NULL) && why_step_at(why, index, NULL)->kind == STEP_WIRE)
        index++;
    return index;
}

void why_update(workbench_t *workbench)
{
    why_pane_t *why = &workbench->why;
    const trace_row_t *row = workbench_row(workbench);
    const sim_time_t cursor = workbench->waves.cursor;
    if (row != why->question.row || cursor != why->question.time) {
        const int signal = replay_signal_behind(workbench->replay, row);
        workbench->source.is_the_checks &= !why->question.row;
        set_question(workbench, signal < 0 ? NULL
                                           : why_query_new(workbench->replay, why->inspector,
                                                           (uint32_t)signal, cursor));
        if (why->question.query)
            why_query_continue(why->question.query, g_get_monotonic_time() + AT_ONCE_US);
    }
    sim_time_t time = cursor;
    const why_step_t *step = why_step_at(why, why_chosen_step(why), &time);
    if (step && !workbench->source.is_the_checks)
        source_pane_show(&workbench->source, step->location, time);
    else
        workbench->source.time = cursor;
}

void why_follow(workbench_t *workbench, const lead_t *lead)
{
    why_pane_t *why = &workbench->why;
    const lead_t followed = *lead;
    workbench->source.is_the_checks = false;
    if (!followed.factor) {
        why->step = followed.step;
        return;
    }
    if (why->trail->len == LONGEST_TRAIL) {
        why_query_free(g_array_index(why->trail, question_t, 0).query);
        g_array_remove_index(why->trail, 0);
    }
    g_array_append_val(why->trail, why->question);
    why->question = (question_t){0};
    g_array_set_size(why->leads, 0);
    if (followed.factor->signal < 0) {
        set_question(workbench, why_query_define(workbench->replay, why->inspector, followed.factor,
                                                 followed.time));
        return;
    }
    workbench_show_row(workbench,
                       replay_row_of(workbench->replay, (uint32_t)followed.factor->signal));
    waves_point_at(&workbench->waves, followed.time);
}

void why_go_back(workbench_t *workbench)
{
    why_pane_t *why = &workbench->why;
    if (why->trail->len == 0) {
        workbench_notify(workbench, STYLE_PLAIN, "This is the first question.");
        return;
    }
    const question_t question = g_array_index(why->trail, question_t, why->trail->len - 1);
    g_array_set_size(why->trail, why->trail->len - 1);
    workbench_show_row(workbench, question.row);
    waves_point_at(&workbench->waves, question.time);
    set_question(workbench, question.query);
}

void why_clear(why_pane_t *why)
{
    why_query_free(why->question.query);
    for (guint i = 0; i < why->trail->len; i++)
        why_query_free(g_array_index(why->trail, question_t, i).query);
    g_array_unref(why->trail);
    g_array_unref(why->leads);
    inspector_free(why->inspector);
}
