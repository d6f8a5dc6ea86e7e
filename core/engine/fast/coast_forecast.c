/* Each expression as a ramp, from the state and a slope for each variable. */
#include "core/engine/fast/coast.h"

#define ALWAYS_FRESH UINT64_MAX

typedef struct {
    ramp_t ramp;
    uint64_t round; /* in which `ramp` was worked out */
    expr_t operands[3];
    uint8_t op;
    bool is_logical; /* an and or an or of single bits */
    uint32_t number; /* of the variable or the memory */
} entry_t;

struct forecast {
    const circuit_t *circuit;
    const plan_t *plan;
    const uint64_t *state, *slopes;
    entry_t *entries;
    uint64_t round;
    uint32_t allowance;
};

static entry_t entry_for(const expr_pool_t *pool, const expr_node_t *node)
{
    entry_t entry = {.operands = {node->operands[0], node->operands[1], node->operands[2]},
                     .op = (uint8_t)node->op,
                     .number = (uint32_t)node->value};
    if (node->op == OP_CONSTANT) {
        entry.ramp = ramp_level(node->value);
        entry.round = ALWAYS_FRESH;
    } else if (node->op == OP_AND || node->op == OP_OR) {
        const uint64_t a = expr_node(pool, node->operands[0])->bits;
        const uint64_t b = expr_node(pool, node->operands[1])->bits;
        entry.is_logical = (a | b) == 1;
        if (node->op == OP_OR && !(a & b) && !entry.is_logical)
            entry.op = OP_ADD; /* with no bit shared, it is a sum */
    }
    return entry;
}

forecast_t *forecast_new(const circuit_t *circuit, const plan_t *plan, const uint64_t *state,
                         const uint64_t *slopes)
{
    const expr_pool_t *pool = circuit->pool;
    forecast_t *forecast = g_new(forecast_t, 1);
    *forecast = (forecast_t){circuit, plan, state, slopes, g_new(entry_t, pool->nodes->len), 0, 0};
    forecast->entries[EXPR_NONE] = (entry_t){.ramp = ramp_level(0), .round = ALWAYS_FRESH};
    for (expr_t expr = EXPR_ZERO; expr < pool->nodes->len; expr++)
        forecast->entries[expr] = entry_for(pool, expr_node(pool, expr));
    return forecast;
}

void forecast_free(forecast_t *forecast)
{
    g_free(forecast->entries);
    g_free(forecast);
}

void forecast_restart(forecast_t *forecast, uint32_t allowance)
{
    forecast->round++;
    forecast->allowance = allowance;
}

uint32_t forecast_allowance_left(const forecast_t *forecast)
{
    return forecast->allowance;
}

static const ramp_t *work_out(forecast_t *forecast, entry_t *entry);

static inline const ramp_t *ramp_of(forecast_t *forecast, expr_t expr)
{
    entry_t *entry = &forecast->entries[expr];
    if (entry->round >= forecast->round)
        return &entry->ramp;
    if (entry->op != OP_VARIABLE)
        return work_out(forecast, entry);
    ramp_set(&entry->ramp, forecast->state[entry->number], forecast->slopes[entry->number],
             RAMP_FOR_EVER);
    entry->round = forecast->round;
    return &entry->ramp;
}

/* One operand at the deciding level holds the result, whatever the other does meanwhile. */
static void work_out_logical(forecast_t *forecast, entry_t *entry, const ramp_t *a)
{
    const uint64_t deciding = entry->op == OP_OR;
    const bool is_decided = a->value == deciding && ramp_level_ticks(a) == RAMP_FOR_EVER;
    const ramp_t *b = is_decided ? a : ramp_of(forecast, entry->operands[1]);
    const uint64_t by_a = ramp_level_ticks(a), by_b = ramp_level_ticks(b);
    if (a->value != deciding && b->value != deciding)
        ramp_set(&entry->ramp, !deciding, 0, MIN(by_a, by_b));
    else
        ramp_set(&entry->ramp, deciding, 0,
                 MAX(a->value == deciding ? by_a : 0, b->value == deciding ? by_b : 0));
}

static const ramp_t *work_out(forecast_t *forecast, entry_t *entry)
{
    static const ramp_t unknown = {0};
    if (forecast->allowance == 0)
        return &unknown;
    forecast->allowance--;
    entry->round = forecast->round;
    const ramp_t *a = ramp_of(forecast, entry->operands[0]);
    if (entry->is_logical) {
        work_out_logical(forecast, entry, a);
    } else if (entry->op == OP_MUX) {
        const ramp_t *chosen = ramp_of(forecast, entry->operands[a->value ? 1 : 2]);
        ramp_set(&entry->ramp, chosen->value, chosen->slope,
                 MIN(chosen->ticks, ramp_level_ticks(a)));
    } else if (entry->op == OP_READ) {
        const uint64_t word = plan_read_memory(forecast->plan, forecast->circuit, forecast->state,
                                               entry->number, a->value);
        ramp_set(&entry->ramp, word, 0, ramp_level_ticks(a));
    } else {
        ramp_apply(entry->op, a, ramp_of(forecast, entry->operands[1]), &entry->ramp);
    }
    return &entry->ramp;
}

const ramp_t *forecast_ramp(forecast_t *forecast, expr_t expr)
{
    return ramp_of(forecast, expr);
}
