/* The ring that a memory and its ports form. */
#include "core/netlist/netlist.h"

static bool is_port(const gate_t *gate)
{
    return gate->kind > GATE_MEMORY && gate->kind <= GATE_MEMORY_JOIN;
}

static const gate_t *port_before(const gate_t *port)
{
    return port->inputs[0] ? port->inputs[0]->driver : NULL;
}

GPtrArray *netlist_way_to_memory(const netlist_t *netlist, const gate_t *port)
{
    g_autoptr(GPtrArray) way = g_ptr_array_new();
    do {
        port = port_before(port);
        g_ptr_array_add(way, (void *)port);
    } while (port && is_port(port) && way->len < netlist->gates->len);
    return port && port->kind == GATE_MEMORY ? g_steal_pointer(&way) : NULL;
}

GPtrArray *netlist_memory_writes(const gate_t *memory)
{
    GPtrArray *writes = g_ptr_array_new();
    g_autoptr(GPtrArray) ring = g_ptr_array_new();
    g_ptr_array_add(ring, (void *)memory);
    for (guint next = 0; next < ring->len; next++) {
        const gate_t *port = ring->pdata[next];
        for (const GSList *reader = port->outputs[0]->readers; reader; reader = reader->next)
            if (is_port(reader->data) && port_before(reader->data) == port)
                g_ptr_array_add(ring, reader->data);
        if (port->kind == GATE_MEMORY_WRITE)
            g_ptr_array_add(writes, (void *)port);
    }
    return writes;
}
