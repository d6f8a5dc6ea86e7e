#include "core/replay/why_query.h"

static void clear_account(void *section)
{
    g_array_unref(((why_section_t *)section)->steps);
}

static why_query_t *begin(replay_t *replay, inspector_t *inspector, const char *name,
                          sim_time_t time)
{
    why_query_t *query = g_new(why_query_t, 1);
    *query = (why_query_t){.signal = -1,
                           .name = g_strdup(name),
                           .time = time,
                           .sections = ARRAY_NEW_CLEARED_BY(why_section_t, clear_account),
                           .replay = replay,
                           .inspector = inspector};
    player_seek(replay->player, time);
    return query;
}

static why_section_t explain(const why_query_t *query, sim_time_t time, bool at_edge)
{
    static const why_section_kind_t kinds[] = {[WHY_ASSIGNED] = SECTION_NOW,
                                               [WHY_HELD] = SECTION_HELD,
                                               [WHY_OUTSIDE] = SECTION_OUTSIDE,
                                               [WHY_UNDRIVEN] = SECTION_UNDRIVEN};
    why_section_t section = {.time = time, .steps = why_steps_new()};
    player_seek(query->replay->player, time);
    section.kind =
        kinds[why_explain(query->inspector, query->origin.signal, at_edge, section.steps)];
    if (at_edge && section.kind == SECTION_NOW)
        section.kind = SECTION_LAST_EDGE;
    return section;
}

static void look_back(why_query_t *query, uint32_t signal, test_t test)
{
    g_autoptr(GArray) condition = condition_of(replay_row_of(query->replay, signal), test);
    search_free(query->search);
    query->search = search_new(query->replay, condition, query->time + 1, -1);
    query->seeks_edge = test != TEST_CHANGES;
}

why_query_t *why_query_new(replay_t *replay, inspector_t *inspector, uint32_t signal,
                           sim_time_t time)
{
    design_t *design = player_design(replay->player);
    why_query_t *query = begin(replay, inspector, design->signals[signal].name, time);
    query->signal = (int)signal;
    query->value = design_get(design, signal);
    const why_section_t wires = {SECTION_WIRES, time, why_steps_new()};
    const signal_driver_t origin = query->origin = why_find_driver(inspector, signal, wires.steps);
    g_array_append_val(query->sections, wires);

    why_section_t now = explain(query, time, false);
    if (now.kind == SECTION_HELD && origin.clock >= 0) {
        clear_account(&now);
        query->clock = (factor_t){.name = g_strdup(design->signals[origin.clock].name),
                                  .signal = origin.clock,
                                  .value = design_get(design, (uint32_t)origin.clock)};
        look_back(query, (uint32_t)origin.clock, origin.on_rising ? TEST_RISES : TEST_FALLS);
        return query;
    }
    g_array_append_val(query->sections, now);
    if (now.kind == SECTION_HELD)
        look_back(query, origin.signal, TEST_CHANGES);
    return query;
}

why_query_t *why_query_define(replay_t *replay, inspector_t *inspector, const factor_t *factor,
                              sim_time_t time)
{
    why_query_t *query = begin(replay, inspector, factor->name, time);
    const why_section_t section = {SECTION_DEFINITION, time, why_steps_new()};
    why_define(inspector, factor, section.steps);
    g_array_append_val(query->sections, section);
    return query;
}

void why_query_free(why_query_t *query)
{
    if (!query)
        return;
    search_free(query->search);
    g_array_unref(query->sections);
    g_free(query->name);
    g_free(query->clock.name);
    g_free(query);
}

static void take_edge(why_query_t *query, sim_time_t edge)
{
    const why_section_t section = explain(query, edge - 1, true);
    g_array_append_val(query->sections, section);
    look_back(query, query->origin.signal, TEST_CHANGES);
}

static bool have_same_values(const GArray *factors, const GArray *others)
{
    bool are_same = factors->len == others->len;
    for (guint i = 0; are_same && i < factors->len; i++) {
        const factor_t *own = &g_array_index(factors, factor_t, i),
                       *other = &g_array_index(others, factor_t, i);
        are_same = value_equal(own->value, other->value) && g_strcmp0(own->text, other->text) == 0;
    }
    return are_same;
}

static bool tell_the_same(const GArray *steps, const GArray *others)
{
    bool are_same = steps->len == others->len;
    for (guint i = 0; are_same && i < steps->len; i++) {
        const why_step_t *own = &g_array_index(steps, why_step_t, i),
                         *other = &g_array_index(others, why_step_t, i);
        are_same = own->kind == other->kind && own->location.at.line == other->location.at.line &&
                   have_same_values(own->factors, other->factors);
    }
    return are_same;
}

static void take_change(why_query_t *query, sim_time_t change)
{
    const why_section_t *last =
        &g_array_index(query->sections, why_section_t, query->sections->len - 1);
    if (last->kind == SECTION_LAST_EDGE && last->time == change - 1)
        return;
    why_section_t section = explain(query, change, false);
    if (section.kind == SECTION_HELD && query->origin.clock >= 0) {
        clear_account(&section);
        section = explain(query, change - 1, true);
    }
    section.kind = SECTION_LAST_CHANGE;
    if (tell_the_same(section.steps, last->steps))
        g_array_set_size(section.steps, 0);
    /* Where nothing is assigned now, the change is the answer, and comes first. */
    g_array_insert_val(query->sections, query->sections->len - (last->kind == SECTION_HELD),
                       section);
}

static void declare(why_query_t *query)
{
    const why_section_t section = {SECTION_DECLARATION, query->time, why_steps_new()};
    query->assignments = why_declare(query->inspector, query->origin.signal, section.steps);
    g_array_append_val(query->sections, section);
}

bool why_query_continue(why_query_t *query, deadline_t deadline)
{
    while (query->search) {
        const search_status_t status = search_continue(query->search, deadline);
        if (status == SEARCH_RUNNING)
            return false;
        const sim_time_t found = search_position(query->search);
        g_clear_pointer(&query->search, search_free);
        if (status == SEARCH_FOUND && query->seeks_edge)
            take_edge(query, found);
        else if (status == SEARCH_FOUND)
            take_change(query, found);
        else
            *(query->seeks_edge ? &query->clock_stands : &query->never_changed) = true;
        if (!query->search)
            declare(query);
    }
    return true;
}
