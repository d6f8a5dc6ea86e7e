#include "core/netlist/cone_search.h"

enum { MAX_STEPS = 20000 };

typedef struct {
    const net_t *net;
    uint32_t from, to; /* bits; `to` is the first beyond them */
} net_slice_t;

typedef struct {
    cone_reach_t reach;
    GQueue waiting; /* net_slice_t */
    GHashTable *seen;
} walk_t;

static guint hash_strand(const void *data)
{
    const net_slice_t *slice = data;
    return (slice->net->index * 31 + slice->from) * 31 + slice->to;
}

static gboolean same_strand(const void *first, const void *second)
{
    const net_slice_t *a = first, *b = second;
    return a->net == b->net && a->from == b->from && a->to == b->to;
}

/* A wire adds nothing to the distance. */
static void follow(walk_t *walk, const net_t *net, int64_t from, int64_t to, bool is_wire)
{
    if (!net || !net->driver)
        return;
    const net_slice_t slice = {net, (uint32_t)CLAMP(from, 0, net->width),
                               (uint32_t)CLAMP(to, 0, net->width)};
    if (slice.from >= slice.to || g_hash_table_contains(walk->seen, &slice))
        return;
    net_slice_t *kept = g_new(net_slice_t, 1);
    *kept = slice;
    g_hash_table_add(walk->seen, kept);
    if (is_wire)
        g_queue_push_head(&walk->waiting, kept);
    else
        g_queue_push_tail(&walk->waiting, kept);
}

static void cross_wire(walk_t *walk, const gate_t *gate, const net_slice_t *slice)
{
    int64_t offset = gate->kind == GATE_EXTRACT ? -(int64_t)gate->parameters[0] : 0;
    for (uint32_t i = gate->kind == GATE_CONCAT ? gate->input_count : 1; i-- > 0;) {
        const net_t *input = gate_input(gate, i);
        follow(walk, input, slice->from - offset, slice->to - offset, true);
        offset += input ? input->width : 0;
    }
}

static bool is_selector(const gate_t *gate, uint32_t input)
{
    const bool selects =
        gate->kind == GATE_MUX || gate->kind == GATE_PMUX || gate->kind == GATE_TRI;
    return gate->kind == GATE_LATCH ? input == 1 : selects && input == 0;
}

static void cross(walk_t *walk, const net_slice_t *slice)
{
    const gate_t *gate = slice->net->driver;
    if (gate->kind <= GATE_SIGN_EXTEND || gate->kind == GATE_INOUT) {
        cross_wire(walk, gate, slice);
    } else if (gate_is_flip_flop(gate->kind)) {
        if (walk->reach & CONE_REGISTERS)
            follow(walk, gate_input(gate, 1), slice->from, slice->to, false);
    } else if (gate->kind <= GATE_NOT) {
        for (uint32_t i = 0; i < gate->input_count; i++)
            if (!is_selector(gate, i))
                follow(walk, gate->inputs[i], slice->from, slice->to, false);
            else if (walk->reach & CONE_SELECTORS)
                follow(walk, gate->inputs[i], 0, UINT32_MAX, false);
    } else if (gate->kind < GATE_INPUT && walk->reach & CONE_NUMBERS) {
        for (uint32_t i = 0; i < gate->input_count; i++)
            follow(walk, gate->inputs[i], 0, UINT32_MAX, false);
    }
}

const gate_t *cone_find(const net_t *net, cone_reach_t reach, cone_test_t *test,
                        const void *context)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(hash_strand, same_strand, g_free, NULL);
    walk_t walk = {reach, G_QUEUE_INIT, seen};
    follow(&walk, net, 0, UINT32_MAX, true);
    const gate_t *found = NULL;
    for (int step = 0; step < MAX_STEPS && !found && walk.waiting.length > 0; step++) {
        const net_slice_t *slice = g_queue_pop_head(&walk.waiting);
        if (test(slice->net->driver, context))
            found = slice->net->driver;
        cross(&walk, slice);
    }
    g_queue_clear(&walk.waiting);
    return found;
}

static bool is_gate(const gate_t *gate, const void *wanted)
{
    return gate == wanted;
}

bool cone_holds(const net_t *net, cone_reach_t reach, const gate_t *gate)
{
    return cone_find(net, reach, is_gate, gate) != NULL;
}

const gate_t *cone_constant(const net_t *net)
{
    for (int step = 0; step < MAX_STEPS && net && net->driver; step++) {
        const gate_t *gate = net->driver;
        if (gate_is_constant(gate->kind))
            return gate;
        if (gate->kind > GATE_SIGN_EXTEND || gate->kind == GATE_CONCAT ||
            gate->kind == GATE_EXTRACT)
            break;
        net = gate_input(gate, 0);
    }
    return NULL;
}
