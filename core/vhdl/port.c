#include "core/vhdl/port.h"

static signal_role_t role_of(const declaration_t *port)
{
    if (g_ascii_strcasecmp(port->mode, "in") == 0)
        return SIGNAL_IN;
    return g_ascii_strcasecmp(port->mode, "inout") == 0 ? SIGNAL_INOUT : SIGNAL_OUT;
}

/* One bound that is a plain number gives the other. With none, the lower is taken as 0. */
static void set_bounds(signal_t *signal, const declaration_t *port)
{
    const int32_t span = ((int32_t)signal->width - 1) * (port->ascending ? 1 : -1);
    if (port->has_right)
        signal->left = port->right - span;
    else if (port->has_left)
        signal->left = port->left;
    else
        signal->left = port->ascending ? 0 : -span;
    signal->right = signal->left + span;
}

signal_t port_describe(const project_t *project, const declaration_t *port, uint32_t width)
{
    const entity_t *top = project_top(project);
    location_t place = location_at(top->file, port->line, NULL);
    project_driver(project, top->name, port->name, &place);
    signal_t signal = {.name = port->name,
                       .role = role_of(port),
                       .width = width,
                       .is_signed = port->is_signed,
                       .states = project_states(project, top->name, port->name),
                       .is_array = port->is_array,
                       .location = location_at(place.file, place.line, NULL)};
    if (port->is_array)
        set_bounds(&signal, port);
    return signal;
}
