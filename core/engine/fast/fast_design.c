#include "core/engine/fast/fast_design.h"

#include <string.h>

/* How far a run goes between looks at its job. */
#define STRIDE (2 * SIM_MS)

fast_design_t *fast_design_of(const design_t *design)
{
    return design->engine == ENGINE_FAST ? (fast_design_t *)design : NULL;
}

static fast_design_t *fast_of(design_t *design)
{
    return (fast_design_t *)design;
}

static const timed_clock_t *clock_at(const fast_design_t *fast, guint index)
{
    return &g_array_index(fast->plan->clocks, timed_clock_t, index);
}

static bool is_running(const fast_design_t *fast, const timed_clock_t *clock)
{
    return !evaluator_value(fast->evaluator, clock->stop);
}

/* The program keeps a clock's level only if it reads it. */
static void refresh_clock_levels(fast_design_t *fast)
{
    for (guint i = 0; i < fast->plan->clocks->len; i++) {
        const timed_clock_t *clock = clock_at(fast, i);
        const uint64_t level =
            is_running(fast, clock) && schedule_edges_until(&clock->schedule, fast->design.now) % 2;
        uint64_t *word = &fast->state->words[clock->variable];
        *word = (*word & ~(UINT64_C(1) << clock->bit)) | level << clock->bit;
    }
    evaluator_forget(fast->evaluator);
    fast->clock_levels_fresh = true;
}

/* New inputs may stop or start a PLL, and they wake the domains that sleep. */
static void take_inputs(fast_design_t *fast)
{
    const plan_t *plan = fast->plan;
    uint64_t *words = fast->state->words;
    for (uint32_t port = 0; port < fast->design.port_count; port++)
        words[g_array_index(fast->probes, uint32_t, port)] = fast->design.inputs[port];
    words[plan->slots.stale] = UINT64_MAX;
    evaluator_forget(fast->evaluator);
    if (plan->by_level)
        refresh_clock_levels(fast);

    for (guint i = 0; i < plan->streams->len; i++) {
        const edge_stream_t *stream = &g_array_index(plan->streams, edge_stream_t, i);
        const timed_clock_t *clock = clock_at(fast, stream->clock);
        uint64_t *next = &words[plan->slots.next_edges + i];
        if (!is_running(fast, clock)) {
            *next = SIM_NEVER;
        } else if (*next == SIM_NEVER) {
            const uint64_t edge =
                schedule_next_edge(&clock->schedule, fast->design.now, stream->falling);
            *next = (uint64_t)schedule_edge_time(&clock->schedule, edge);
            words[plan->slots.roundings + i] = schedule_edge_rounding(&clock->schedule, edge);
        }
    }
    if (plan->tap_clock != PLAN_NONE) {
        const timed_clock_t *clock = clock_at(fast, (guint)plan->tap_clock);
        tap_register_set_clock(&fast->state->tap, is_running(fast, clock) ? &clock->schedule : NULL,
                               plan->tap_on_falling, fast->design.now);
    }
}

static void power_up(fast_design_t *fast)
{
    const circuit_t *circuit = fast->circuit;
    const slots_t *slots = &fast->plan->slots;
    memset(fast->state, 0, fast->state_size);
    fast->state->tap = tap_register_new(fast->design.wiring.tap.latched);
    uint64_t *words = fast->state->words;
    for (guint i = 0; i < circuit->variables->len; i++)
        words[i] = circuit_variable(circuit, i)->power_up;
    for (guint i = 0; i < circuit->memories->len; i++) {
        const memory_t *memory = &g_array_index(circuit->memories, memory_t, i);
        const size_t size = plan_word_size(memory);
        for (size_t word = 0; memory->contents && word < memory->depth; word++)
            memcpy((char *)words + fast->plan->memory_offsets[i] + word * size,
                   &memory->contents[word], size);
    }
    for (guint i = 0; i < fast->plan->streams->len; i++)
        words[slots->next_edges + i] = SIM_NEVER;
    /* As if high already, so that a clock which powers up high has made no edge. */
    for (guint i = 0; i < circuit->domains->len; i++)
        words[slots->clock_levels + i] = 1;
    take_inputs(fast);

    uint64_t logged = 0;
    native_run(fast->native, words, 0, fast->log, &logged);
    words[slots->stale] = words[slots->tap] =
        UINT64_MAX; /* the first run logs the word at time 0 */
    fast->clock_levels_fresh = false;
}

void fast_resume_at(fast_design_t *fast, sim_time_t time)
{
    const slots_t *slots = &fast->plan->slots;
    uint64_t *words = fast->state->words;
    fast->design.now = time;
    words[slots->now] = (uint64_t)time;
    for (uint32_t port = 0; port < fast->design.port_count; port++)
        fast->design.inputs[port] = words[g_array_index(fast->probes, uint32_t, port)];
    fast->design.inputs_changed = false;
    for (guint i = 0; i < fast->plan->streams->len; i++)
        words[slots->next_edges + i] = SIM_NEVER;
    take_inputs(fast);
    refresh_clock_levels(fast);
    for (guint i = 0; i < fast->circuit->domains->len; i++)
        words[slots->clock_levels + i] =
            evaluator_value(fast->evaluator, g_array_index(fast->circuit->domains, expr_t, i));
}

static void drop_program(fast_design_t *fast)
{
    g_clear_pointer(&fast->evaluator, evaluator_free);
    g_clear_pointer(&fast->coast, coast_free);
    g_clear_pointer(&fast->activity, activity_free);
    g_clear_pointer(&fast->state, g_free);
    g_clear_pointer(&fast->native, native_free);
    g_clear_pointer(&fast->plan, plan_free);
}

/* The wiring speaks of ports in the order of their declaration, and the circuit in its own. */
plan_t *fast_plan(fast_design_t *fast, const wiring_t *given, problem_t **problem)
{
    const uint32_t *pins = &g_array_index(fast->probes, uint32_t, 0);
    wiring_t wiring = *given;
    for (uint32_t i = 0; i < wiring.clock_count; i++)
        wiring.clocks[i].pin.port = pins[wiring.clocks[i].pin.port];
    for (uint32_t i = 0; i < wiring.watched_count; i++)
        wiring.watched[i] = pins[wiring.watched[i]];
    for (uint32_t i = 0; i <= TAP_WIDTH; i++) {
        pin_t *pin = i < TAP_WIDTH ? &wiring.tap.bits[i] : &wiring.tap.clock;
        pin->port = pin->connected ? pins[pin->port] : 0;
    }
    return plan_new(fast->circuit, &wiring, problem);
}

static bool build_program(fast_design_t *fast, problem_t **problem)
{
    drop_program(fast);
    fast->plan = fast_plan(fast, &fast->design.wiring, problem);
    fast->activity = fast->plan ? activity_new(fast->circuit, fast->plan, problem) : NULL;
    program_size_t size = {0};
    g_autofree char *source =
        fast->activity ? program_write(fast->circuit, fast->plan, fast->activity, &size, problem)
                       : NULL;
    fast->native = source ? native_load(source, size, fast->design.job, problem) : NULL;
    if (!fast->native)
        return false;
    fast->compiled_for = fast->design.wiring;
    fast->state_size =
        sizeof *fast->state + fast->plan->memory_offsets[fast->circuit->memories->len];
    fast->state = g_malloc(fast->state_size);
    fast->evaluator = evaluator_new(fast->circuit, fast->plan, fast->state->words);
    fast->coast = coast_new(fast->circuit, fast->plan, fast->activity, fast->state->words);
    return true;
}

static bool start(design_t *design, problem_t **problem)
{
    fast_design_t *fast = fast_of(design);
    const bool is_built = fast->native && wiring_equal(&fast->compiled_for, &design->wiring);
    if (!is_built && !build_program(fast, problem))
        return false;
    power_up(fast);
    return true;
}

static sim_time_t next_clock_edge(const fast_design_t *fast)
{
    sim_time_t soonest = SIM_NEVER;
    for (guint i = 0; i < fast->plan->clocks->len; i++) {
        const schedule_t *schedule = &clock_at(fast, i)->schedule;
        const sim_time_t time =
            schedule_edge_time(schedule, schedule_edges_until(schedule, fast->design.now));
        soonest = MIN(soonest, time);
    }
    return soonest;
}

/* As the program does, but it coasts where it can. */
static bool run_and_coast(fast_design_t *fast, sim_time_t until, uint64_t *logged)
{
    uint64_t *words = fast->state->words;
    const uint64_t *now = &words[fast->plan->slots.now];
    const sim_time_t start = (sim_time_t)*now;
    sim_time_t computed = 0;
    uint64_t *alarm = &words[fast->plan->slots.alarm];
    *alarm = fast->alarm.time_left > 0 && !fast->alarm.word ? ALARM_ON : 0;
    bool stopped = false;
    do {
        const sim_time_t from = (sim_time_t)*now;
        const sim_time_t pause = fast->coast ? coast_next_try(fast->coast, from) : until;
        stopped = native_run(fast->native, words, MIN(pause, until), fast->log, logged);
        computed += (sim_time_t)*now - from;
        /* A copy's budget counts what it has coasted, so that must not depend on the compiler. */
        if (!stopped && pause < until)
            coast_try(fast->coast, until, fast->original || native_is_optimised(fast->native));
    } while (!stopped && (sim_time_t)*now < until);
    if (*alarm > ALARM_ON)
        fast->alarm.word = *alarm;
    *alarm = 0;
    fast->alarm.time_left -= MIN(fast->alarm.time_left, (sim_time_t)*now - start);
    fast->coasted += (sim_time_t)*now - start - computed;
    return stopped;
}

static bool run(design_t *design, sim_time_t until, bool one_step, batch_t *batch,
                problem_t **problem)
{
    fast_design_t *fast = fast_of(design);
    if (design->inputs_changed)
        take_inputs(fast);
    if (one_step) {
        const sim_time_t edge = next_clock_edge(fast);
        until = MIN(until, edge);
    }
    uint64_t logged = 0;
    bool may_continue = true;
    for (bool stopped = false; !stopped;) {
        const sim_time_t end = until - design->now > STRIDE ? design->now + STRIDE : until;
        stopped = run_and_coast(fast, end, &logged) || end == until;
        design->now = (sim_time_t)fast->state->words[fast->plan->slots.now];
        if (end != until || logged == PROGRAM_LOG_SIZE)
            may_continue = job_may_continue(design->job, problem);
        stopped |= !may_continue;
    }
    fast->clock_levels_fresh = false;
    *batch = (batch_t){.changes = fast->changes};
    batch->count =
        tap_register_apply(&fast->state->tap, fast->log, logged, design->now, fast->changes);
    batch->ticks = fast->state->tap.ticks;
    return may_continue;
}

static value_t get(design_t *design, uint32_t signal)
{
    fast_design_t *fast = fast_of(design);
    if (!fast->evaluator)
        return (value_t){0};
    if (!fast->clock_levels_fresh)
        refresh_clock_levels(fast);
    const probe_t *probe = &g_array_index(fast->circuit->probes, probe_t,
                                          g_array_index(fast->probes, uint32_t, signal));
    return (value_t){.level = evaluator_value(fast->evaluator, probe->level),
                     .released = evaluator_value(fast->evaluator, probe->released)};
}

static void *state(design_t *design, size_t *size)
{
    fast_design_t *fast = fast_of(design);
    /* The caller may be about to put another state in its place. */
    evaluator_forget(fast->evaluator);
    fast->clock_levels_fresh = false;
    *size = fast->state_size;
    return fast->state;
}

static void free_design(design_t *design)
{
    fast_design_t *fast = fast_of(design);
    drop_program(fast);
    g_array_unref(fast->signals);
    g_array_unref(fast->probes);
    g_array_unref(fast->pll_settings);
    if (fast->frontend_data)
        fast->free_frontend_data(fast->frontend_data);
    g_clear_pointer(&fast->alarm.ranges, g_array_unref);
    circuit_free(fast->circuit);
    if (!fast->original)
        netlist_free(fast->netlist);
    design_free(fast->original);
    g_free(fast);
}

static void finish_design(fast_design_t *fast, job_t *job)
{
    static const design_ops_t ops = {
        .start = start, .run = run, .get = get, .state = state, .free = free_design};
    fast->design = (design_t){.ops = &ops,
                              .engine = ENGINE_FAST,
                              .name = fast->netlist->name,
                              .signals = (const signal_t *)fast->signals->data,
                              .port_count = fast->netlist->ports->len,
                              .signal_count = fast->signals->len,
                              .job = job};
    design_init(&fast->design);
}

design_t *fast_design_new(netlist_t *netlist, job_t *job, problem_t **problem)
{
    circuit_t *circuit = circuit_lower(netlist, job, problem);
    if (!circuit) {
        netlist_free(netlist);
        return NULL;
    }
    fast_design_t *fast = g_new0(fast_design_t, 1);
    fast->netlist = netlist;
    fast->circuit = circuit;
    fast_describe(fast);
    finish_design(fast, job);
    return &fast->design;
}

fast_design_t *fast_copy_for_coverage(design_t *original, job_t *job, problem_t **problem)
{
    const fast_design_t *from = fast_of(original);
    circuit_t *circuit = circuit_lower_for_coverage(from->netlist, job, problem);
    if (!circuit)
        return NULL;
    fast_design_t *fast = g_new0(fast_design_t, 1);
    fast->original = design_share(original);
    fast->netlist = from->netlist;
    fast->circuit = circuit;
    fast->signals = g_array_set_size(g_array_copy(from->signals), original->port_count);
    fast->probes = g_array_set_size(g_array_copy(from->probes), original->port_count);
    fast->pll_settings = g_array_copy(from->pll_settings);
    for (uint32_t probe = circuit->first_word; probe < circuit->probes->len; probe++) {
        const signal_t word = {.name = "",
                               .width = g_array_index(circuit->probes, probe_t, probe).width};
        g_array_append_val(fast->signals, word);
        g_array_append_val(fast->probes, probe);
    }
    finish_design(fast, job);
    return fast;
}
