#include "core/engine/fast/lower/net_traits.h"

#include <stddef.h>

#include "core/engine/fast/wide_number.h"

/* Whether input `index` is passed on as it is, and not tested or computed with. */
static bool is_data_input(const gate_t *gate, uint32_t index)
{
    switch (gate->kind) {
    case GATE_MUX:
    case GATE_PMUX:
    case GATE_TRI:
    case GATE_DFF:
    case GATE_MULTI_DFF:
        return index > 0;
    case GATE_ASYNC_DFF:
        return index == 1 || index > 2;
    case GATE_LATCH:
        return index == 0;
    case GATE_RESOLVER:
        return true;
    default:
        return gate->kind <= GATE_SIGN_EXTEND;
    }
}

/* The net to which a trait spreads from `from` through one of its readers, or NULL. */
typedef const net_t *spread_t(const gate_t *reader, const net_t *from);

static const net_t *spread_release(const gate_t *reader, const net_t *from)
{
    if (reader->kind == GATE_CONCAT)
        return reader->outputs[0];
    for (uint32_t i = 0; i < reader->input_count; i++)
        if (reader->inputs[i] == from && is_data_input(reader, i))
            return reader->outputs[0];
    return NULL;
}

static const net_t *spread_edge(const gate_t *reader, G_GNUC_UNUSED const net_t *from)
{
    if (reader->kind == GATE_MEMORY_READ)
        return reader->outputs[1];
    return reader->kind >= GATE_NOP && reader->kind < GATE_RISING ? reader->outputs[0] : NULL;
}

static bool *flag(const traits_t *traits, const net_t *net, size_t member)
{
    return (bool *)((char *)traits_of(traits, net) + member);
}

static void spread_from(const traits_t *traits, const net_t *seed, size_t member, spread_t *spread)
{
    if (*flag(traits, seed, member))
        return;
    *flag(traits, seed, member) = true;
    for (GSList *waiting = g_slist_prepend(NULL, (void *)seed); waiting;) {
        const net_t *net = waiting->data;
        waiting = g_slist_delete_link(waiting, waiting);
        for (const GSList *reader = net->readers; reader; reader = reader->next) {
            const net_t *next = spread(reader->data, net);
            if (next && !*flag(traits, next, member)) {
                *flag(traits, next, member) = true;
                waiting = g_slist_prepend(waiting, (void *)next);
            }
        }
    }
}

static bool makes_z(const gate_t *gate)
{
    if (gate->kind != GATE_LOGIC_WORDS)
        return gate->kind == GATE_TRI || gate->kind == GATE_ALL_Z;
    for (uint32_t offset = 0; offset < gate->outputs[0]->width; offset += 64)
        if (gate_constant_bits(gate, offset, 64).z)
            return true;
    return false;
}

static bool reads_after_write(const gate_t *read, guint limit)
{
    const gate_t *port = read;
    while (limit-- && port->inputs[0] &&
           (port->kind == GATE_MEMORY_READ || port->kind == GATE_MEMORY_SYNC_READ))
        port = port->inputs[0]->driver;
    return port->kind == GATE_MEMORY_WRITE;
}

static void name_drivers(const traits_t *traits, const gate_t *signal, const net_t *net,
                         uint32_t offset)
{
    if (!net || traits_of(traits, net)->signal)
        return;
    traits_of(traits, net)->signal = signal;
    traits_of(traits, net)->signal_offset = offset;
    const gate_t *gate = net->driver;
    for (uint32_t i = gate->kind == GATE_CONCAT ? gate->input_count : 0; i-- > 0;) {
        name_drivers(traits, signal, gate->inputs[i], offset);
        offset += gate->inputs[i] ? gate->inputs[i]->width : 0;
    }
}

static void name_all_drivers(const traits_t *traits, const netlist_t *netlist, gate_kind_t kind)
{
    for (guint i = 0; i < netlist->gates->len; i++) {
        const gate_t *gate = netlist->gates->pdata[i];
        if (gate->kind != kind || !gate->name)
            continue;
        name_drivers(traits, gate, gate->outputs[0], 0);
        const gate_t *driver = gate->inputs[0] ? gate->inputs[0]->driver : NULL;
        if (driver && driver->instance == gate->instance && !driver->name)
            name_drivers(traits, gate, gate->inputs[0], 0);
    }
}

static traits_t *survey(const netlist_t *netlist)
{
    traits_t *traits = g_new(traits_t, 1);
    *traits = (traits_t){g_new0(net_traits_t, netlist->nets->len), netlist->nets->len};
    for (guint i = 0; i < netlist->gates->len; i++) {
        const gate_t *gate = netlist->gates->pdata[i];
        if (makes_z(gate))
            spread_from(traits, gate->outputs[0], offsetof(net_traits_t, may_release),
                        spread_release);
        if (gate->kind == GATE_RISING || gate->kind == GATE_FALLING) {
            spread_from(traits, gate->outputs[0], offsetof(net_traits_t, holds_edge), spread_edge);
            spread_from(traits, gate->outputs[0], offsetof(net_traits_t, depends_on_edge),
                        spread_edge);
        }
        if (gate->kind == GATE_MEMORY_READ && reads_after_write(gate, netlist->gates->len))
            spread_from(traits, gate->outputs[1], offsetof(net_traits_t, depends_on_edge),
                        spread_edge);
    }
    name_all_drivers(traits, netlist, GATE_SIGNAL);
    name_all_drivers(traits, netlist, GATE_PORT);
    return traits;
}

static void insert_signal_after(netlist_t *netlist, net_t *net)
{
    gate_t *driver = net->driver;
    net_t *driven = netlist_add_net(netlist, net->width);
    gate_set_output(driver, driver->outputs[0] == net ? 0 : 1, driven);
    gate_t *signal = netlist_add_gate(netlist, GATE_SIGNAL, 1, driver->instance);
    gate_set_input(signal, 0, driven);
    gate_set_output(signal, 0, net);
}

traits_t *traits_find(netlist_t *netlist)
{
    traits_t *traits = survey(netlist);
    const guint gate_count = netlist->gates->len;
    for (guint i = 0; i < gate_count; i++) {
        const gate_t *gate = netlist->gates->pdata[i];
        net_t *net = gate->kind == GATE_PORT ? gate->inputs[0] : NULL;
        if (net && traits_of(traits, net)->holds_edge && net->driver->kind != GATE_SIGNAL)
            insert_signal_after(netlist, net);
    }
    if (netlist->gates->len == gate_count)
        return traits;
    traits_free(traits);
    return survey(netlist);
}

void traits_free(traits_t *traits)
{
    for (guint i = 0; i < traits->count; i++) {
        g_clear_pointer(&traits->nets[i].cuts, g_array_unref);
        g_clear_pointer(&traits->nets[i].pieces, g_array_unref);
        g_clear_pointer(&traits->nets[i].parts, g_array_unref);
    }
    g_free(traits->nets);
    g_free(traits);
}

GPtrArray *traits_find_edges(const traits_t *traits, const net_t *net)
{
    GPtrArray *edges = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    g_ptr_array_add(waiting, (void *)net);
    for (guint next = 0; next < waiting->len; next++) {
        const gate_t *gate = ((const net_t *)waiting->pdata[next])->driver;
        if (gate->kind == GATE_RISING || gate->kind == GATE_FALLING) {
            g_ptr_array_add(edges, (void *)gate);
            continue;
        }
        for (uint32_t i = 0; i < gate->input_count; i++)
            if (gate->inputs[i] && traits_of(traits, gate->inputs[i])->holds_edge &&
                g_hash_table_add(seen, gate->inputs[i]))
                g_ptr_array_add(waiting, gate->inputs[i]);
    }
    return edges;
}

guint traits_stretch_of(const GArray *bounds, uint32_t bit)
{
    guint low = 0, high = bounds->len;
    while (high - low > 1) {
        const guint middle = low + (high - low) / 2;
        if (g_array_index(bounds, uint32_t, middle) <= bit)
            low = middle;
        else
            high = middle;
    }
    return low;
}

const GArray *traits_parts(traits_t *traits, const net_t *net)
{
    GArray **parts = &traits_of(traits, net)->parts;
    if (*parts)
        return *parts;
    *parts = ARRAY_NEW(uint32_t);
    uint32_t offset = 0;
    g_array_append_val(*parts, offset);
    for (uint32_t i = net->driver->input_count; i-- > 0;) {
        offset += net->driver->inputs[i] ? net->driver->inputs[i]->width : 0;
        g_array_append_val(*parts, offset);
    }
    return *parts;
}

static const GArray *cuts_of(traits_t *traits, const net_t *net, unsigned depth);

/* Adds the cuts of `net`, moved up by `shift`, that fall inside `width` bits. */
static void inherit_cuts(traits_t *traits, GArray *cuts, const net_t *net, int64_t shift,
                         uint32_t width, unsigned depth)
{
    const GArray *inherited = net ? cuts_of(traits, net, depth + 1) : NULL;
    if (!inherited)
        return;
    for (guint i = traits_stretch_of(inherited, MAX(-shift, 0)); i < inherited->len; i++) {
        const int64_t moved = g_array_index(inherited, uint32_t, i) + shift;
        const uint32_t cut = (uint32_t)moved;
        if (moved >= width)
            break;
        if (moved > 0)
            g_array_append_val(cuts, cut);
    }
}

/* A part that is chosen by a test of its own is worth keeping apart. A shift register's is not. */
static void cut_concatenation(traits_t *traits, GArray *cuts, const net_t *net, unsigned depth)
{
    const GArray *parts = traits_parts(traits, net);
    for (guint i = 0; i + 1 < parts->len; i++) {
        const net_t *part = net->driver->inputs[net->driver->input_count - 1 - i];
        const uint32_t *bounds = &g_array_index(parts, uint32_t, i);
        inherit_cuts(traits, cuts, part, bounds[0], net->width, depth);
        const gate_kind_t kind = part ? part->driver->kind : GATE_NOP;
        if (net->width > 64 || kind == GATE_MUX || kind == GATE_PMUX)
            g_array_append_vals(cuts, bounds, 2);
    }
}

static int compare_bounds(const void *left, const void *right)
{
    const uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static void sort_without_twins(GArray *list)
{
    g_array_sort(list, compare_bounds);
    guint kept = 0;
    for (guint i = 0; i < list->len; i++)
        if (i == 0 || g_array_index(list, uint32_t, i) != g_array_index(list, uint32_t, kept - 1))
            g_array_index(list, uint32_t, kept++) = g_array_index(list, uint32_t, i);
    g_array_set_size(list, kept);
}

/* Cuts only decide speed, so a loop or a very long chain may simply give none. */
static const GArray *cuts_of(traits_t *traits, const net_t *net, unsigned depth)
{
    enum { MAX_DEPTH = 2000 };
    net_traits_t *own = traits_of(traits, net);
    if (own->cuts || own->cutting || net->width < 2 || depth > MAX_DEPTH)
        return own->cuts;
    own->cutting = true;
    GArray *cuts = ARRAY_NEW(uint32_t);
    const gate_t *gate = net->driver;
    if (gate->kind == GATE_CONCAT)
        cut_concatenation(traits, cuts, net, depth);
    else if (gate->kind == GATE_EXTRACT)
        inherit_cuts(traits, cuts, gate->inputs[0], -(int64_t)gate->parameters[0], net->width,
                     depth);
    else
        for (uint32_t i = 0; i < gate->input_count; i++)
            if (is_data_input(gate, i))
                inherit_cuts(traits, cuts, gate->inputs[i], 0, net->width, depth);
    sort_without_twins(cuts);
    own->cuts = cuts;
    return cuts;
}

const GArray *traits_pieces(traits_t *traits, const net_t *net)
{
    GArray **pieces = &traits_of(traits, net)->pieces;
    if (*pieces)
        return *pieces;
    const GArray *cuts = cuts_of(traits, net, 0);
    const uint32_t size = gate_is_numeric(net->driver->kind) ? number_limb_size(net->width) : 64;
    *pieces = ARRAY_NEW(uint32_t);
    uint32_t bound = 0;
    for (guint next = 0; bound < net->width;) {
        g_array_append_val(*pieces, bound);
        while (cuts && next < cuts->len && g_array_index(cuts, uint32_t, next) <= bound)
            next++;
        const uint32_t cut =
            cuts && next < cuts->len ? g_array_index(cuts, uint32_t, next) : net->width;
        bound = MIN(bound + size, cut);
    }
    g_array_append_val(*pieces, bound);
    return *pieces;
}
