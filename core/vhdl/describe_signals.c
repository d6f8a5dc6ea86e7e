/* Gives a netlist's ports and named gates what the source says of them: names, types and lines, and
 * the fields and elements that GHDL packs into one signal. */
#include <string.h>

#include "core/vhdl/mend/mend.h"
#include "core/vhdl/syntax/evaluation.h"
#include "core/vhdl/vhdl_project.h"

enum { MAX_ELEMENTS = 16, MAX_PARTS = 256, MAX_DEPTH = 8 };

typedef struct {
    netlist_t *netlist;
    const project_t *project;
    const signal_t *whole;
    GArray *parts;
} splitter_t;

/* The netlist's width shows in the end whether a generic has kept its default. */
static bool keep_default(G_GNUC_UNUSED void *context, G_GNUC_UNUSED const object_t *generic,
                         G_GNUC_UNUSED constant_t *value)
{
    return false;
}

static bool find_bounds(const splitter_t *splitter, const shape_t *shape, int64_t *left,
                        int64_t *right)
{
    if (!shape->range_unit)
        return false;
    evaluation_t evaluation = {.units = splitter->project->units, .generic_value = keep_default};
    const bounds_t bounds =
        evaluate_bounds(&evaluation, expression_parse(shape->range_unit, shape->range));
    *left = bounds.left;
    *right = bounds.right;
    return bounds.known;
}

/* Its width is 0 when the tokens do not tell. */
static signal_t describe_leaf(const splitter_t *splitter, const shape_t *shape)
{
    signal_t part = {
        .states = g_hash_table_lookup(vhdl_of(splitter->project)->states, shape->definition)};
    int64_t left = 0, right = 0;
    if (part.states) {
        part.width = bits_for(g_strv_length((char **)part.states) - 1);
    } else if (text_among(shape->mark, "std_logic std_ulogic bit boolean")) {
        part.width = 1;
    } else if (!find_bounds(splitter, shape, &left, &right)) {
        part.is_signed = text_among(shape->mark, "integer signed");
        part.width = shape->unit || shape->is_array ? 0 : 31 + part.is_signed;
    } else if (shape->is_array) {
        part.is_signed = text_among(shape->mark, "signed");
        part.width = (uint32_t)ABS(left - right) + 1;
    } else {
        part.is_signed = MIN(left, right) < 0;
        part.width =
            MAX(bits_for(MAX(left, right)), bits_for(-MIN(left, right) - 1)) + part.is_signed;
    }
    part.is_number = text_among(shape->mark, "integer natural positive");
    part.is_bits = g_str_has_suffix(shape->mark, "_vector");
    return part;
}

static uint32_t split(const splitter_t *splitter, const object_t *object, const char *suffix,
                      uint32_t offset, int depth);

/* The first field has the lowest bits. */
static uint32_t split_record(const splitter_t *splitter, const object_t *type, const char *suffix,
                             uint32_t offset, int depth)
{
    g_autoptr(GArray) fields = objects_fields(type);
    uint32_t width = 0;
    for (guint i = 0; i < fields->len; i++) {
        const object_t *field = &g_array_index(fields, object_t, i);
        g_autofree char *name = g_strconcat(suffix, ".", field->name, NULL);
        const uint32_t own = split(splitter, field, name, offset + width, depth + 1);
        if (own == 0)
            return 0;
        width += own;
    }
    return width;
}

/* The leftmost element has the highest bits. */
static uint32_t split_array(const splitter_t *splitter, const shape_t *shape, const char *suffix,
                            uint32_t offset, int depth)
{
    object_t element;
    int64_t left = 0, right = 0;
    if (!objects_element(shape->definition, &element) ||
        objects_dimensions(shape->definition) > 1 || !find_bounds(splitter, shape, &left, &right) ||
        ABS(left - right) >= MAX_ELEMENTS)
        return 0;
    uint32_t width = 0;
    for (int64_t i = 0; i <= ABS(left - right); i++) {
        g_autofree char *name =
            g_strdup_printf("%s(%d)", suffix, (int)(left > right ? right + i : right - i));
        width += split(splitter, &element, name, offset + width, depth + 1);
    }
    return width;
}

static uint32_t split(const splitter_t *splitter, const object_t *object, const char *suffix,
                      uint32_t offset, int depth)
{
    const shape_t shape = objects_shape(splitter->project->units, object);
    const object_t *type = shape.definition;
    if (depth > MAX_DEPTH || splitter->parts->len > MAX_PARTS)
        return 0;
    if (type && unit_is(type->unit, type->subtype.from, "record"))
        return split_record(splitter, type, suffix, offset, depth);
    if (type && unit_is(type->unit, type->subtype.from, "array"))
        return split_array(splitter, &shape, suffix, offset, depth);
    signal_part_t part = {describe_leaf(splitter, &shape), offset};
    g_autofree char *name = g_strconcat(splitter->whole->name, suffix, NULL);
    part.signal.name = g_string_chunk_insert_const(splitter->netlist->strings, name);
    part.signal.location = splitter->whole->location;
    if (depth > 0)
        g_array_append_val(splitter->parts, part);
    return part.signal.width;
}

/* The signal that mend/ghdl/held_inouts.c puts before a port stands for that port. */
static bool drives_inout(const project_t *project, const char *entity, const char *name)
{
    const object_t *port = g_str_has_prefix(name, MEND_PREFIX)
                               ? project_object(project, entity, name + strlen(MEND_PREFIX))
                               : NULL;
    return port && port->kind == OBJECT_PORT;
}

/* GHDL names a module after its entity, and adds "_" and a mark for each generic. */
char *describe_declaration(const project_t *project, const gate_t *gate, const char **name)
{
    const char *dot = strrchr(gate->name, '.');
    *name = dot ? dot + 1 : gate->name;
    g_autofree char *entity = g_strdup(gate->instance->module);
    location_t place;
    while (!project_driver(project, entity, *name, &place)) {
        if (drives_inout(project, entity, *name)) {
            *name += strlen(MEND_PREFIX);
            break;
        }
        char *mark = strrchr(entity, '_');
        if (!mark)
            return NULL;
        *mark = '\0';
    }
    return g_steal_pointer(&entity);
}

static bool is_used_as_number(const net_t *net, int depth)
{
    for (const GSList *link = net->readers; link && depth < MAX_DEPTH; link = link->next) {
        const gate_t *reader = link->data;
        const bool passes_it_on = reader->kind == GATE_PORT || reader->kind == GATE_SIGNAL ||
                                  reader->kind == GATE_ZERO_EXTEND;
        if (passes_it_on ? is_used_as_number(reader->outputs[0], depth + 1)
                         : (reader->kind >= GATE_ADD && reader->kind <= GATE_MUL) ||
                               (reader->kind >= GATE_ULT && reader->kind <= GATE_SGE))
            return true;
    }
    return false;
}

/* They are left out unless the widths in the source add up to the gate's. The mend for sparse
 * constants puts its prefix before a signal's name, and one bit above its own. */
static void find_parts(const splitter_t *splitter, const gate_t *gate, const object_t *object)
{
    const bool is_widened = !object && g_str_has_prefix(gate->name, MEND_PREFIX);
    if (is_widened) {
        gate_t written = *gate;
        written.name += strlen(MEND_PREFIX);
        const char *name = NULL;
        g_autofree char *entity = describe_declaration(splitter->project, &written, &name);
        object = entity ? project_object(splitter->project, entity, name) : NULL;
    }
    if (!object || split(splitter, object, "", 0, 0) + is_widened != gate->outputs[0]->width)
        g_array_set_size(splitter->parts, 0);
}

static void describe_gate(netlist_t *netlist, const project_t *project, gate_t *gate)
{
    g_autofree char *mended = g_strconcat(gate->instance->path, gate->name, NULL);
    g_auto(GStrv) around = g_strsplit(mended, MEND_PREFIX, -1);
    g_autofree char *path = g_strjoinv("", around);
    gate->described = g_new(gate_signal_t, 1);
    *gate->described =
        (gate_signal_t){.signal = {.name = g_string_chunk_insert_const(netlist->strings, path),
                                   .width = gate->outputs[0]->width},
                        .parts = ARRAY_NEW(signal_part_t)};
    signal_t *signal = &gate->described->signal;
    const char *name = NULL;
    g_autofree char *entity = describe_declaration(project, gate, &name);
    location_t driver = gate_source_line(gate);
    if (entity && project_driver(project, entity, name, &driver)) {
        signal->states = project_states(project, entity, name);
        signal->is_signed = project_is_signed(project, entity, name);
    }
    signal->location = location_at(driver.file, driver.line, NULL);

    const splitter_t splitter = {netlist, project, signal, gate->described->parts};
    const object_t *object = entity ? project_object(project, entity, name) : NULL;
    const shape_t shape = objects_shape(project->units, object);
    const signal_t type = describe_leaf(&splitter, &shape);
    signal->is_number = type.is_number;
    signal->is_bits = type.is_bits && !is_used_as_number(gate->outputs[0], 0);
    find_parts(&splitter, gate, object);
}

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

signal_t describe_port(const project_t *project, const declaration_t *port, uint32_t width)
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

/* GHDL gives each element of a record port as "port.element". */
static bool is_part_of(const char *name, const char *port)
{
    const size_t length = strlen(port);
    return g_ascii_strncasecmp(name, port, length) == 0 && (!name[length] || name[length] == '.');
}

/* `declaration` is NULL for the ports that match none, which come last. */
static void add_ports(netlist_t *netlist, const project_t *project,
                      const declaration_t *declaration)
{
    for (uint32_t i = 0; i < netlist->ports->len; i++) {
        netlist_port_t *port = &g_array_index(netlist->ports, netlist_port_t, i);
        if (port->signal.name || (declaration && !is_part_of(port->name, declaration->name)))
            continue;
        port->signal.width = port->net->width;
        if (declaration)
            port->signal = describe_port(project, declaration, port->net->width);
        if (!declaration || strlen(port->name) != strlen(declaration->name))
            port->signal.name = port->name;
        port->signal.role = port->is_inout ? SIGNAL_INOUT : SIGNAL_OUT;
        if (port->is_input)
            port->signal.role = SIGNAL_IN;
        g_array_append_val(netlist->port_order, i);
    }
}

void describe_netlist(netlist_t *netlist, const project_t *project)
{
    netlist->name = project->top.name;
    for (size_t i = 0; i < project->top.port_count; i++)
        add_ports(netlist, project, &project->top.ports[i]);
    add_ports(netlist, project, NULL);
    for (guint i = 0; i < netlist->gates->len; i++) {
        gate_t *gate = netlist->gates->pdata[i];
        if (gate->name)
            describe_gate(netlist, project, gate);
    }
}
