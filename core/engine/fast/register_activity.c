#include "core/engine/fast/register_activity.h"

#include "core/base/large_stack.h"

enum { FIRST_GROUP_BIT = 5, GROUP_BITS = 64 - FIRST_GROUP_BIT };

static void group_clear(void *data)
{
    g_array_unref(((group_t *)data)->updates);
}

void activity_free(activity_t *activity)
{
    g_array_unref(activity->groups);
    g_free(activity->domain_bits);
    g_free(activity->domain_is_closed);
    g_free(activity->variable_readers);
    g_free(activity->memory_readers);
    g_free(activity);
}

static void note_reader(activity_t *activity, const expr_walk_t *walk, uint64_t bit)
{
    for (guint i = 0; i < walk->variables->len; i++)
        activity->variable_readers[g_array_index(walk->variables, uint32_t, i)] |= bit;
    for (guint i = 0; i < walk->memories->len; i++)
        activity->memory_readers[g_array_index(walk->memories, uint32_t, i)] |= bit;
}

/* A group must also run again when something else has changed one of its own variables. */
static void walk_update(expr_walk_t *walk, const circuit_t *circuit, const update_t *update,
                        const uint32_t *writers)
{
    const variable_t *variable = circuit_variable(circuit, update->variable);
    expr_walk_add(walk, update->value);
    expr_walk_add(walk, variable->forced);
    if (variable->level || writers[update->variable] > 1 ||
        variable->gate->kind == GATE_MEMORY_WRITE)
        expr_walk_add(walk, variable->self);
}

typedef struct {
    const circuit_t *circuit;
    expr_walk_t *walk;
    const uint32_t *ranks, *writers; /* for each variable */
    uint32_t rank_count;
    uint32_t bits_wanted;
} splitter_t;

static void give_bits(splitter_t *splitter, activity_t *activity, group_t *group)
{
    g_autofree bool *done = g_new0(bool, splitter->circuit->domains->len + 1);
    const update_t *updates = (const update_t *)group->updates->data;
    for (guint first = 0; first < group->updates->len; first++) {
        const uint32_t domain = updates[first].domain;
        if (done[domain])
            continue;
        done[domain] = true;
        const uint32_t index = splitter->bits_wanted++;
        const uint64_t bit =
            index < GROUP_BITS ? UINT64_C(1) << (FIRST_GROUP_BIT + index) : STALE_ALWAYS;
        group->bits |= bit;
        activity->domain_bits[domain] |= bit;
        expr_walk_restart(splitter->walk);
        for (guint i = first; i < group->updates->len; i++)
            if (updates[i].domain == domain)
                walk_update(splitter->walk, splitter->circuit, &updates[i], splitter->writers);
        note_reader(activity, splitter->walk, bit);
        activity->work += splitter->walk->nodes->len;
    }
}

/* Neighbouring ranks share a group. */
static activity_t *split(splitter_t *splitter, uint32_t group_count)
{
    const circuit_t *circuit = splitter->circuit;
    activity_t *activity = g_new(activity_t, 1);
    *activity = (activity_t){
        .groups = ARRAY_NEW_CLEARED_BY(group_t, group_clear),
        .domain_bits = g_new0(uint64_t, circuit->domains->len + 1),
        .domain_is_closed = g_new0(bool, circuit->domains->len + 1),
        .variable_readers = g_new0(uint64_t, circuit->variables->len + 1),
        .memory_readers = g_new0(uint64_t, circuit->memories->len + 1),
    };
    for (uint32_t i = 0; i < group_count; i++) {
        const group_t group = {ARRAY_NEW(update_t), 0};
        g_array_append_val(activity->groups, group);
    }
    group_t *groups = (group_t *)activity->groups->data;
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        const size_t place =
            (size_t)splitter->ranks[update->variable] * group_count / splitter->rank_count;
        g_array_append_val(groups[group_count - 1 - place].updates, *update);
    }
    splitter->bits_wanted = 0;
    for (uint32_t i = 0; i < group_count; i++)
        give_bits(splitter, activity, &groups[i]);
    return activity;
}

/* As many groups as there are bits for, unless that would repeat too much shared logic. */
static activity_t *split_well(const circuit_t *circuit, expr_walk_t *walk)
{
    g_autofree uint32_t *writers = circuit_count_writers(circuit);
    splitter_t splitter = {.circuit = circuit, .walk = walk, .writers = writers};
    g_autofree uint32_t *ranks = order_registers(circuit, &splitter.rank_count);
    splitter.ranks = ranks;

    g_autoptr(activity_t) whole = split(&splitter, 1);
    const size_t work_allowed = 2 * whole->work + 500;
    for (uint32_t count = MIN(splitter.rank_count, GROUP_BITS); count > 1; count = count * 3 / 4) {
        g_autoptr(activity_t) activity = split(&splitter, count);
        if (splitter.bits_wanted <= GROUP_BITS && activity->work <= work_allowed)
            return g_steal_pointer(&activity);
    }
    return g_steal_pointer(&whole);
}

static void note_stage_readers(activity_t *activity, const circuit_t *circuit, const plan_t *plan,
                               expr_walk_t *walk)
{
    expr_walk_restart(walk);
    for (guint i = 0; i < circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(circuit, i);
        /* An edge cannot change a register while its reset holds it. */
        if (variable->forced) {
            expr_walk_add(walk, variable->forced);
            expr_walk_add(walk, variable->forced_value);
        } else if (variable->level) {
            expr_walk_add(walk, variable->level);
            expr_walk_add(walk, variable->self);
        }
    }
    note_reader(activity, walk, STALE_LEVELS);

    expr_walk_restart(walk);
    for (guint i = 0; i < circuit->domains->len; i++)
        expr_walk_add(walk, g_array_index(circuit->domains, expr_t, i));
    note_reader(activity, walk, STALE_CLOCKS);

    expr_walk_restart(walk);
    expr_walk_add(walk, plan->tap);
    note_reader(activity, walk, STALE_TAP);

    expr_walk_restart(walk);
    for (guint i = 0; i < plan->watched->len; i++)
        expr_walk_add(walk, g_array_index(plan->watched, expr_t, i));
    note_reader(activity, walk, STALE_WATCHED);
}

static bool is_closed(const circuit_t *circuit, uint32_t domain, expr_walk_t *walk)
{
    g_autofree bool *is_own = g_new0(bool, circuit->variables->len);
    expr_walk_restart(walk);
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        const variable_t *variable = circuit_variable(circuit, update->variable);
        if (update->domain != domain)
            continue;
        is_own[update->variable] = true;
        expr_walk_add(walk, update->value);
        expr_walk_add(walk, variable->level);
        expr_walk_add(walk, variable->self);
    }
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        is_own[update->variable] &= update->domain == domain;
    }
    for (guint i = 0; i < walk->variables->len; i++) {
        const uint32_t variable = g_array_index(walk->variables, uint32_t, i);
        if (!is_own[variable] && circuit_variable(circuit, variable)->kind != VARIABLE_INPUT)
            return false;
    }
    return walk->memories->len == 0;
}

typedef struct {
    const circuit_t *circuit;
    const plan_t *plan;
    activity_t *activity;
} analysis_t;

/* It recurses as deep as registers are chained. */
static void study_activity(void *context)
{
    analysis_t *analysis = context;
    const circuit_t *circuit = analysis->circuit;
    const plan_t *plan = analysis->plan;
    g_autoptr(expr_walk_t) walk = expr_walk_new(circuit->pool);
    activity_t *activity = analysis->activity = split_well(circuit, walk);
    note_stage_readers(activity, circuit, plan, walk);
    for (guint i = 0; i < plan->streams->len; i++) {
        const int domain = g_array_index(plan->streams, edge_stream_t, i).domain;
        if (domain != PLAN_NONE)
            activity->domain_is_closed[domain] = is_closed(circuit, (uint32_t)domain, walk);
    }
}

activity_t *activity_new(const circuit_t *circuit, const plan_t *plan, problem_t **problem)
{
    analysis_t analysis = {circuit, plan, NULL};
    stack_run_deep(study_activity, &analysis, problem);
    return analysis.activity;
}
