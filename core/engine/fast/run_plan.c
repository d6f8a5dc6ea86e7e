#include "core/engine/fast/run_plan.h"

#include <string.h>

void plan_free(plan_t *plan)
{
    if (!plan)
        return;
    g_array_unref(plan->clocks);
    g_array_unref(plan->streams);
    g_array_unref(plan->watched);
    g_free(plan->memory_offsets);
    g_free(plan);
}

int plan_find_clock(const plan_t *plan, const expr_pool_t *pool, expr_t clock, bool *inverted)
{
    const expr_node_t *node = expr_node(pool, clock);
    *inverted = node->op == OP_XOR && node->operands[1] == EXPR_ONE;
    for (guint i = 0; i < plan->clocks->len; i++)
        if (g_array_index(plan->clocks, timed_clock_t, i).level ==
            (*inverted ? node->operands[0] : clock))
            return (int)i;
    return PLAN_NONE;
}

static const probe_t *probe_of(const circuit_t *circuit, uint32_t port)
{
    return &g_array_index(circuit->probes, probe_t, port);
}

/* A PLL that feeds another is lowered first, so it comes first here too. */
static bool add_clocks(plan_t *plan, circuit_t *circuit, const wiring_t *wiring,
                       problem_t **problem)
{
    for (uint32_t i = 0; i < wiring->clock_count; i++) {
        const pin_t pin = wiring->clocks[i].pin;
        const expr_t level =
            expr_field(circuit->pool, circuit_variable(circuit, pin.port)->self, pin.bit, 1);
        const timed_clock_t clock = {pin.port, pin.bit, level, EXPR_ZERO,
                                     schedule_of_input(wiring->clocks[i].period)};
        if (pin.connected)
            g_array_append_val(plan->clocks, clock);
    }
    for (guint i = 0; i < circuit->plls->len; i++) {
        const pll_output_t *pll = &g_array_index(circuit->plls, pll_output_t, i);
        bool inverted = false;
        const int reference = plan_find_clock(plan, circuit->pool, pll->reference, &inverted);
        if (reference == PLAN_NONE)
            continue; /* with no clock going in, none comes out */
        timed_clock_t clock = {
            pll->variable, 0, circuit_variable(circuit, pll->variable)->self, pll->stop, {0}};
        if (!schedule_of_pll(&g_array_index(plan->clocks, timed_clock_t, reference).schedule,
                             pll->multiply, pll->divide, pll->phase_ps * SIM_PS, &clock.schedule))
            return netlist_refuse(pll->gate, "a PLL whose output is not between 1 Hz and 1 GHz",
                                  problem);
        g_array_append_val(plan->clocks, clock);
    }
    return true;
}

static void add_tap(plan_t *plan, circuit_t *circuit, const tap_t *tap)
{
    expr_pool_t *pool = circuit->pool;
    uint32_t idle = tap->idle;
    plan->tap = EXPR_ZERO;
    for (uint32_t bit = 0, length = 1; bit < TAP_WIDTH; bit += length) {
        const pin_t pin = tap->bits[bit];
        for (length = 1; pin.connected && bit + length < TAP_WIDTH; length++) {
            const pin_t next = tap->bits[bit + length];
            if (!next.connected || next.port != pin.port || next.bit != pin.bit + length)
                break;
        }
        if (!pin.connected)
            continue;
        const expr_t run = expr_field(pool, probe_of(circuit, pin.port)->level, pin.bit, length);
        plan->tap = expr_place(pool, plan->tap, run, bit);
        idle &= ~(bit_mask(length) << bit);
    }
    plan->tap = expr_with(pool, OP_OR, plan->tap, idle);

    const expr_t clock =
        tap->clock.connected
            ? expr_field(pool, probe_of(circuit, tap->clock.port)->level, tap->clock.bit, 1)
            : EXPR_ZERO;
    plan->tap_clock = plan_find_clock(plan, pool, clock, &plan->tap_on_falling);
    if (plan->tap_clock == PLAN_NONE)
        plan->tap = expr_place(pool, plan->tap, clock, TAP_WIDTH);
}

/* As few words as the watched ports fit in. */
static void add_watched(plan_t *plan, circuit_t *circuit, const wiring_t *wiring)
{
    uint32_t used = 64;
    for (uint32_t i = 0; i < 2 * wiring->watched_count; i++) {
        const probe_t *probe = probe_of(circuit, wiring->watched[i / 2]);
        const expr_t part = i % 2 ? probe->released : probe->driven;
        const uint32_t width = MIN(probe->width, 64);
        if (expr_is_constant(circuit->pool, part, NULL))
            continue;
        if (used + width > 64) {
            const expr_t empty = EXPR_ZERO;
            g_array_append_val(plan->watched, empty);
            used = 0;
        }
        expr_t *word = &g_array_index(plan->watched, expr_t, plan->watched->len - 1);
        *word = expr_place(circuit->pool, *word, part, used);
        used += width;
    }
}

/* All that the running circuit computes. */
static expr_walk_t *walk_computed(const plan_t *plan, const circuit_t *circuit)
{
    const expr_pool_t *pool = circuit->pool;
    expr_walk_t *walk = expr_walk_new(pool);
    expr_walk_add(walk, plan->tap);
    for (guint i = 0; i < plan->watched->len; i++)
        expr_walk_add(walk, g_array_index(plan->watched, expr_t, i));
    for (guint i = 0; i < circuit->variables->len; i++)
        expr_walk_add(walk, circuit_variable(circuit, i)->level);
    for (guint i = 0; i < circuit->updates->len; i++)
        expr_walk_add(walk, g_array_index(circuit->updates, update_t, i).value);
    for (guint i = 0; i < circuit->domains->len; i++) {
        const expr_t clock = g_array_index(circuit->domains, expr_t, i);
        bool inverted = false;
        if (plan_find_clock(plan, pool, clock, &inverted) == PLAN_NONE)
            expr_walk_add(walk, clock);
    }
    return walk;
}

static void add_streams(plan_t *plan, const circuit_t *circuit)
{
    g_autoptr(expr_walk_t) computed = walk_computed(plan, circuit);
    for (guint i = 0; i < plan->clocks->len; i++) {
        const uint32_t variable = g_array_index(plan->clocks, timed_clock_t, i).variable;
        plan->by_level |= computed->has[circuit_variable(circuit, variable)->self];
    }
    for (guint i = 0; plan->by_level && i < 2 * plan->clocks->len; i++) {
        const edge_stream_t stream = {i / 2, i % 2, PLAN_NONE};
        g_array_append_val(plan->streams, stream);
    }
    for (guint i = 0; !plan->by_level && i < circuit->domains->len; i++) {
        edge_stream_t stream = {.domain = (int)i};
        const int clock = plan_find_clock(
            plan, circuit->pool, g_array_index(circuit->domains, expr_t, i), &stream.falling);
        if (clock == PLAN_NONE)
            continue;
        stream.clock = (uint32_t)clock;
        g_array_append_val(plan->streams, stream);
    }
    plan->tick = SIM_S;
    for (guint i = 0; i < plan->streams->len; i++) {
        const uint32_t clock = g_array_index(plan->streams, edge_stream_t, i).clock;
        plan->tick =
            MIN(plan->tick,
                schedule_period(&g_array_index(plan->clocks, timed_clock_t, clock).schedule));
    }
}

size_t plan_word_size(const memory_t *memory)
{
    uint32_t bytes = 1;
    while (bytes < 8 && 8 * bytes < memory->width)
        bytes *= 2;
    return bytes;
}

uint64_t plan_read_memory(const plan_t *plan, const circuit_t *circuit, const uint64_t *state,
                          uint64_t number, uint64_t address)
{
    const memory_t *memory = &g_array_index(circuit->memories, memory_t, number);
    const size_t size = plan_word_size(memory);
    uint64_t word = 0;
    G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);
    if (address < memory->depth)
        memcpy(&word, (const char *)state + plan->memory_offsets[number] + address * size, size);
    return word;
}

static uint32_t take_slots(slots_t *slots, uint32_t count)
{
    slots->count += count;
    return slots->count - count;
}

static void lay_out_state(plan_t *plan, const circuit_t *circuit)
{
    slots_t *slots = &plan->slots;
    take_slots(slots, circuit->variables->len);
    slots->now = take_slots(slots, 1);
    slots->tap = take_slots(slots, 1);
    slots->stale = take_slots(slots, 1);
    slots->unsettled = take_slots(slots, 1);
    slots->alarm = take_slots(slots, 1);
    slots->next_edges = take_slots(slots, plan->streams->len);
    slots->roundings = take_slots(slots, plan->streams->len);
    slots->clock_levels = take_slots(slots, circuit->domains->len);
    slots->watched = take_slots(slots, plan->watched->len);

    plan->memory_offsets = g_new(size_t, circuit->memories->len + 1);
    plan->memory_offsets[0] = slots->count * sizeof(uint64_t);
    for (guint i = 0; i < circuit->memories->len; i++) {
        const memory_t *memory = &g_array_index(circuit->memories, memory_t, i);
        plan->memory_offsets[i + 1] =
            plan->memory_offsets[i] + (memory->depth * plan_word_size(memory) / 8 + 1) * 8;
    }
}

plan_t *plan_new(circuit_t *circuit, const wiring_t *wiring, problem_t **problem)
{
    g_autoptr(plan_t) plan = g_new0(plan_t, 1);
    plan->clocks = ARRAY_NEW(timed_clock_t);
    plan->streams = ARRAY_NEW(edge_stream_t);

    plan->watched = ARRAY_NEW(expr_t);
    if (!add_clocks(plan, circuit, wiring, problem))
        return NULL;
    add_tap(plan, circuit, &wiring->tap);
    add_watched(plan, circuit, wiring);
    if (circuit->sum_of_marks)
        g_array_append_val(plan->watched, circuit->sum_of_marks);
    add_streams(plan, circuit);
    lay_out_state(plan, circuit);
    return g_steal_pointer(&plan);
}
