#include "core/engine/fast/coast.h"

#include <string.h>

enum {
    ALLOWANCE = 1500, /* expressions in one try, which also bounds its recursion */
    LONGEST_JUMP = 1 << 24,
    FIRST_PAUSE = 4, /* ticks after a jump, for its event to pass through a pipeline */
    LONGEST_PAUSE = 1 << 15,
};

/* A proof reads the expressions that a tick computes, so it costs about so many ticks. */
enum { COST_OPTIMISED = 50, COST_UNOPTIMISED = 16, SAVINGS_LIMIT = 2000 };

typedef struct {
    uint32_t variable;
    expr_t value, forced;
    uint32_t stream;
    uint64_t bit; /* its group's stale bit in that domain */
    bool may_move;
} load_t;

/* The loads that share a stale bit and a stream. */
typedef struct {
    uint64_t bit;
    uint32_t stream, first, end;
} batch_of_loads_t;

typedef struct {
    uint64_t bit;
    expr_t expr;
} fixture_t;

struct coast {
    const circuit_t *circuit;
    const plan_t *plan;
    const activity_t *activity;
    uint64_t *state;
    forecast_t *forecast;
    GArray *loads, *batches; /* load_t and batch_of_loads_t, for the timed domains */
    GArray *fixtures;        /* fixture_t: what must stay level */

    uint64_t *slopes;    /* for each variable: the guess */
    GArray *movers;      /* uint32_t: the loads whose slope is not 0 */
    uint64_t *disturbed; /* for each stream: the stale bits that its movers reach */

    int64_t pause, savings;
};

static const edge_stream_t *stream_at(const coast_t *coast, guint index)
{
    return &g_array_index(coast->plan->streams, edge_stream_t, index);
}

static const schedule_t *schedule_of(const coast_t *coast, guint stream)
{
    return &g_array_index(coast->plan->clocks, timed_clock_t, stream_at(coast, stream)->clock)
                .schedule;
}

static bool is_running(const coast_t *coast, guint stream)
{
    return coast->state[coast->plan->slots.next_edges + stream] != SIM_NEVER;
}

static const load_t *mover_at(const coast_t *coast, guint index)
{
    return &g_array_index(coast->loads, load_t, g_array_index(coast->movers, uint32_t, index));
}

static void add_batch(coast_t *coast, const group_t *group, uint32_t stream,
                      const uint32_t *writers)
{
    const uint32_t domain = (uint32_t)stream_at(coast, stream)->domain;
    batch_of_loads_t batch = {group->bits & coast->activity->domain_bits[domain], stream,
                              coast->loads->len, 0};
    for (guint i = 0; i < group->updates->len; i++) {
        const update_t *update = &g_array_index(group->updates, update_t, i);
        const variable_t *variable = circuit_variable(coast->circuit, update->variable);
        const load_t load = {
            update->variable,
            update->value,
            variable->forced,
            stream,
            batch.bit,
            writers[update->variable] == 1 && (variable->forced || !variable->level)};
        if (update->domain == domain)
            g_array_append_val(coast->loads, load);
    }
    batch.end = coast->loads->len;
    if (batch.end > batch.first)
        g_array_append_val(coast->batches, batch);
}

static void add_fixture(coast_t *coast, uint64_t bit, expr_t expr)
{
    const fixture_t fixture = {bit, expr};
    if (expr)
        g_array_append_val(coast->fixtures, fixture);
}

static void add_fixtures(coast_t *coast)
{
    const circuit_t *circuit = coast->circuit;
    add_fixture(coast, STALE_TAP, coast->plan->tap);
    for (guint i = 0; i < coast->plan->watched->len; i++)
        add_fixture(coast, STALE_WATCHED, g_array_index(coast->plan->watched, expr_t, i));
    for (guint i = 0; i < circuit->domains->len; i++) {
        const expr_t clock = g_array_index(circuit->domains, expr_t, i);
        bool inverted = false;
        if (plan_find_clock(coast->plan, circuit->pool, clock, &inverted) == PLAN_NONE)
            add_fixture(coast, STALE_CLOCKS, clock);
    }
    for (guint i = 0; i < circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(circuit, i);
        add_fixture(coast, STALE_LEVELS, variable->forced ? variable->forced : variable->level);
        add_fixture(coast, STALE_LEVELS, variable->forced ? variable->forced_value : EXPR_NONE);
    }
}

coast_t *coast_new(const circuit_t *circuit, const plan_t *plan, const activity_t *activity,
                   uint64_t *state)
{
    if (plan->by_level || plan->streams->len == 0)
        return NULL;
    coast_t *coast = g_new(coast_t, 1);
    *coast = (coast_t){.circuit = circuit,
                       .plan = plan,
                       .activity = activity,
                       .state = state,
                       .loads = ARRAY_NEW(load_t),
                       .batches = ARRAY_NEW(batch_of_loads_t),
                       .fixtures = ARRAY_NEW(fixture_t),
                       .slopes = g_new0(uint64_t, circuit->variables->len),
                       .movers = ARRAY_NEW(uint32_t),
                       .disturbed = g_new0(uint64_t, plan->streams->len),

                       .pause = FIRST_PAUSE};
    coast->forecast = forecast_new(circuit, plan, state, coast->slopes);
    g_autofree uint32_t *writers = circuit_count_writers(circuit);
    for (uint32_t stream = 0; stream < plan->streams->len; stream++) {
        for (guint i = 0; i < activity->groups->len; i++)
            add_batch(coast, &g_array_index(activity->groups, group_t, i), stream, writers);
    }
    add_fixtures(coast);
    return coast;
}

void coast_free(coast_t *coast)
{
    if (!coast)
        return;
    forecast_free(coast->forecast);
    g_array_unref(coast->loads);
    g_array_unref(coast->batches);
    g_array_unref(coast->fixtures);
    g_array_unref(coast->movers);
    g_free(coast->slopes);
    g_free(coast->disturbed);
    g_free(coast);
}

/* Returns the stale bits that the movers reach. A clock that stands moves nothing. */
static uint64_t find_disturbed(coast_t *coast)
{
    uint64_t all = 0;
    memset(coast->disturbed, 0, coast->plan->streams->len * sizeof *coast->disturbed);
    for (guint i = coast->movers->len; i-- > 0;) {
        const load_t *load = mover_at(coast, i);
        if (!coast->slopes[load->variable] || !is_running(coast, load->stream)) {
            coast->slopes[load->variable] = 0;
            g_array_remove_index_fast(coast->movers, i);
            continue;
        }
        coast->disturbed[load->stream] |=
            load->bit | coast->activity->variable_readers[load->variable];
        all |= coast->disturbed[load->stream];
    }
    return all;
}

/* A slope is by the ticks of one clock, so nothing may read another clock's movers, or mix them. */
static bool clocks_keep_apart(const coast_t *coast)
{
    const guint count = coast->plan->streams->len;
    for (guint i = 0; i < count; i++)
        for (guint j = 0; j < count; j++)
            if (i != j && is_running(coast, j) &&
                coast->disturbed[i] & (coast->disturbed[j] |
                                       coast->activity->domain_bits[stream_at(coast, j)->domain]))
                return false;
    return true;
}

static ramp_t next_value(coast_t *coast, const load_t *load)
{
    const ramp_t *forced = forecast_ramp(coast->forecast, load->forced);
    if (forced->value)
        return (ramp_t){coast->state[load->variable], 0, ramp_level_ticks(forced)};
    const ramp_t *next = forecast_ramp(coast->forecast, load->value);
    return (ramp_t){next->value, next->slope, MIN(next->ticks, ramp_level_ticks(forced))};
}

/* For how many ticks the load keeps to its slope. A wrong guess is mended for the next try. */
static uint64_t check_load(coast_t *coast, uint32_t index, bool *has_learnt)
{
    const load_t *load = &g_array_index(coast->loads, load_t, index);
    const ramp_t next = next_value(coast, load);
    uint64_t *slope = &coast->slopes[load->variable];
    const uint64_t step = next.value - coast->state[load->variable];
    if (step == *slope)
        return next.slope == step ? next.ticks : 0;
    if (load->may_move && forecast_allowance_left(coast->forecast) > 0) {
        if (!*slope)
            g_array_append_val(coast->movers, index);
        *slope = step;
        *has_learnt = true;
    }
    return 0;
}

/* For how many ticks the guess is sure to hold. */
static uint64_t prove(coast_t *coast, bool *has_learnt)
{
    const uint64_t disturbed = find_disturbed(coast);
    const uint64_t due = disturbed | coast->state[coast->plan->slots.stale];
    forecast_restart(coast->forecast, ALLOWANCE);
    uint64_t ticks = clocks_keep_apart(coast) ? LONGEST_JUMP : 0;
    for (guint i = 0; i < coast->batches->len; i++) {
        const batch_of_loads_t *batch = &g_array_index(coast->batches, batch_of_loads_t, i);
        if (!(batch->bit & due) || !is_running(coast, batch->stream))
            continue;
        for (uint32_t load = batch->first; load < batch->end; load++) {
            const uint64_t sure = check_load(coast, load, has_learnt);
            ticks = MIN(ticks, sure);
        }
    }
    for (guint i = 0; ticks > 0 && disturbed & STALE_STAGES && i < coast->fixtures->len; i++) {
        const fixture_t *fixture = &g_array_index(coast->fixtures, fixture_t, i);
        if (fixture->bit & disturbed) {
            const uint64_t level = ramp_level_ticks(forecast_ramp(coast->forecast, fixture->expr));
            ticks = MIN(ticks, level);
        }
    }
    return forecast_allowance_left(coast->forecast) > 0 ? ticks : 0;
}

static uint64_t next_edge(const coast_t *coast, guint stream, sim_time_t time)
{
    return schedule_next_edge(schedule_of(coast, stream), time, stream_at(coast, stream)->falling);
}

static void move_stream(coast_t *coast, guint stream, sim_time_t from, sim_time_t to)
{
    const slots_t *slots = &coast->plan->slots;
    const uint64_t edge = next_edge(coast, stream, to);
    const uint64_t ticks = (edge - next_edge(coast, stream, from)) / 2;
    coast->state[slots->next_edges + stream] =
        (uint64_t)schedule_edge_time(schedule_of(coast, stream), edge);
    coast->state[slots->roundings + stream] =
        schedule_edge_rounding(schedule_of(coast, stream), edge);
    coast->state[slots->stale] |= coast->disturbed[stream];
    for (guint i = 0; i < coast->movers->len; i++) {
        const load_t *load = mover_at(coast, i);
        if (load->stream == stream)
            coast->state[load->variable] += ticks * coast->slopes[load->variable];
    }
}

static void jump(coast_t *coast, uint64_t ticks, sim_time_t until)
{
    uint64_t *now = &coast->state[coast->plan->slots.now];
    const sim_time_t from = (sim_time_t)*now;
    for (guint i = 0; i < coast->plan->streams->len; i++) {
        const sim_time_t first = (sim_time_t)coast->state[coast->plan->slots.next_edges + i];
        const uint64_t period = (uint64_t)schedule_period(schedule_of(coast, i));
        if (coast->disturbed[i] && first <= until && ticks <= (uint64_t)(until - first) / period)
            until = first + (sim_time_t)(ticks * period) - 1;
    }
    for (guint i = 0; i < coast->plan->streams->len; i++)
        if (is_running(coast, i))
            move_stream(coast, i, from, until);
    *now = (uint64_t)until;
    coast->savings = MIN(coast->savings + (until - from) / coast->plan->tick, SAVINGS_LIMIT);
}

sim_time_t coast_next_try(const coast_t *coast, sim_time_t now)
{
    return now + MIN(coast->pause, SIM_S / coast->plan->tick + 1) * coast->plan->tick;
}

void coast_try(coast_t *coast, sim_time_t until, bool program_is_optimised)
{
    bool has_learnt = false;
    uint64_t ticks = coast->state[coast->plan->slots.unsettled] ? 0 : prove(coast, &has_learnt);
    coast->savings -=
        (int64_t)(1 + has_learnt) * (program_is_optimised ? COST_OPTIMISED : COST_UNOPTIMISED);
    if (has_learnt)
        ticks = prove(coast, &has_learnt);
    if (ticks > 0)
        jump(coast, ticks, until);
    coast->pause = ticks > 0 ? FIRST_PAUSE : MIN(2 * coast->pause, LONGEST_PAUSE);
    if (coast->savings < -SAVINGS_LIMIT) { /* here it does not pay */
        coast->savings = 0;
        coast->pause = LONGEST_PAUSE;
    }
}
