/* Catches an integer outside its range, where a simulator would stop and the chip goes on. The
 * compiled program itself looks at each instant. These do nothing on the other engines. */
#include "core/vhdl/explain/simulator_differences.h"

#include "core/vhdl/explain/packed_scalars.h"

/* The alarm's word holds the integer's bits, and above them 1 + its place in the list. */
enum { MAX_WATCHED = 48, VALUE_BITS = 32 };

/* 1 while the bits are outside the range. EXPR_ZERO if they cannot be. */
static expr_t is_outside(expr_pool_t *pool, expr_t bits, const out_of_range_t *range)
{
    if ((uint64_t)(range->most - range->least) >= bit_mask(range->width))
        return EXPR_ZERO;
    const expr_t value =
        range->least < 0 ? expr_with(pool, OP_SIGN_EXTEND, bits, range->width) : bits;
    const expr_t above_least = expr_with(pool, OP_SUB, value, (uint64_t)range->least);
    const uint64_t count = (uint64_t)(range->most - range->least) + 1;
    return expr_not(pool, expr_with(pool, OP_LESS, above_least, count), 1);
}

static void add_integers(inspector_t *inspector, const probe_t *probe, GHashTable *tests)
{
    const object_t *declaration = scalars_declaration(inspector, probe->gate);
    if (!declaration)
        return;
    expr_pool_t *pool = inspector->fast->circuit->pool;
    alarm_t *alarm = &inspector->fast->alarm;
    g_autoptr(GArray) scalars = scalars_of(inspector, probe->gate, declaration);
    for (guint i = 0; i < scalars->len && alarm->ranges->len < MAX_WATCHED; i++) {
        const scalar_t *scalar = &g_array_index(scalars, scalar_t, i);
        if (scalar->kind != SCALAR_INTEGER || !scalar->type.bounds.known ||
            scalar->width > VALUE_BITS || scalar->offset + scalar->width > 64)
            continue;
        const out_of_range_t range = {.name = scalar->name,
                                      .place = scalars_place(declaration),
                                      .width = scalar->width,
                                      .least = bounds_low(scalar->type.bounds),
                                      .most = bounds_high(scalar->type.bounds)};
        const expr_t bits = expr_field(pool, probe->level, scalar->offset, scalar->width);
        const expr_t test = is_outside(pool, bits, &range);
        if (expr_is_constant(pool, test, NULL) || !g_hash_table_add(tests, GUINT_TO_POINTER(test)))
            continue;
        g_array_append_val(alarm->ranges, range);
        const expr_t word =
            expr_with(pool, OP_OR, bits, (uint64_t)alarm->ranges->len << VALUE_BITS);
        expr_t *all = &inspector->fast->circuit->alarm;
        *all = expr_mux(pool, test, word, *all ? *all : EXPR_ZERO);
    }
}

void ranges_attach(design_t *design)
{
    inspector_t *inspector = inspector_new(design);
    if (!inspector)
        return;
    fast_design_t *fast = inspector->fast;
    fast->alarm.ranges = ARRAY_NEW(out_of_range_t);
    g_autoptr(GHashTable) tests = g_hash_table_new(NULL, NULL);
    const GArray *probes = fast->circuit->probes;
    /* Signals come before the ports that only pass them on. */
    static const gate_kind_t kinds[] = {GATE_SIGNAL, GATE_PORT};
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++)
        for (guint i = design->port_count; i < probes->len; i++) {
            const probe_t *probe = &g_array_index(probes, probe_t, i);
            if (probe->gate->kind == kinds[k] && !probe->part)
                add_integers(inspector, probe, tests);
        }
    inspector_free(inspector);
}

void ranges_watch(design_t *design, sim_time_t duration)
{
    if (design->engine == ENGINE_FAST)
        fast_design_of(design)->alarm.time_left = duration;
}

bool ranges_found(const design_t *design, out_of_range_t *found)
{
    if (design->engine != ENGINE_FAST)
        return false;
    const alarm_t *alarm = &fast_design_of(design)->alarm;
    if (!alarm->word)
        return false;
    *found = g_array_index(alarm->ranges, out_of_range_t, (alarm->word >> VALUE_BITS) - 1);
    const uint64_t bits = alarm->word & bit_mask(VALUE_BITS);
    found->value = found->least < 0 ? sign_extend(bits, found->width) : (int64_t)bits;
    return true;
}
