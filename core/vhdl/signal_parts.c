#include "core/vhdl/signal_parts.h"

#include <string.h>

#include "core/vhdl/project_parts.h"
#include "core/vhdl/syntax/evaluation.h"

enum { MAX_ELEMENTS = 16, MAX_PARTS = 256, MAX_DEPTH = 8 };

typedef struct {
    const netlist_t *netlist;
    const GPtrArray *units;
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
    evaluation_t evaluation = {.units = splitter->units, .generic_value = keep_default};
    const bounds_t bounds =
        evaluate_bounds(&evaluation, expression_parse(shape->range_unit, shape->range));
    *left = bounds.left;
    *right = bounds.right;
    return bounds.known;
}

static uint32_t bits_for(int64_t highest)
{
    return highest > 0 ? g_bit_storage((gulong)highest) : 0;
}

/* Its width is 0 when the tokens do not tell. */
static signal_part_t describe_leaf(const splitter_t *splitter, const shape_t *shape)
{
    signal_part_t part = {
        .states = g_hash_table_lookup(splitter->netlist->project->states, shape->definition)};
    int64_t left = 0, right = 0;
    if (part.states) {
        part.width = bits_for(g_strv_length((char **)part.states) - 1);
    } else if (tokens_among(shape->mark, "std_logic std_ulogic bit boolean")) {
        part.width = 1;
    } else if (!find_bounds(splitter, shape, &left, &right)) {
        part.is_signed = tokens_among(shape->mark, "integer signed");
        part.width = shape->unit || shape->is_array ? 0 : 31 + part.is_signed;
    } else if (shape->is_array) {
        part.is_signed = tokens_among(shape->mark, "signed");
        part.width = (uint32_t)ABS(left - right) + 1;
    } else {
        part.is_signed = MIN(left, right) < 0;
        part.width =
            MAX(bits_for(MAX(left, right)), bits_for(-MIN(left, right) - 1)) + part.is_signed;
    }
    part.is_number = tokens_among(shape->mark, "integer natural positive");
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
    const shape_t shape = objects_shape(splitter->units, object);
    const object_t *type = shape.definition;
    if (depth > MAX_DEPTH || splitter->parts->len > MAX_PARTS)
        return 0;
    if (type && unit_is(type->unit, type->subtype.from, "record"))
        return split_record(splitter, type, suffix, offset, depth);
    if (type && unit_is(type->unit, type->subtype.from, "array"))
        return split_array(splitter, &shape, suffix, offset, depth);
    signal_part_t part = describe_leaf(splitter, &shape);
    part.suffix = g_string_chunk_insert_const(splitter->netlist->strings, suffix);
    part.offset = offset;
    if (depth > 0)
        g_array_append_val(splitter->parts, part);
    return part.width;
}

static const object_t *declaration_of(const netlist_t *netlist, const gate_t *gate)
{
    const char *name = NULL;
    g_autofree char *entity = netlist_declaration(netlist, gate, &name);
    return entity ? project_object(netlist->project, entity, name) : NULL;
}

static bool is_reckoned_with(const net_t *net, int depth)
{
    for (const GSList *link = net->readers; link && depth < MAX_DEPTH; link = link->next) {
        const gate_t *reader = link->data;
        const bool passes_it_on = reader->kind == GATE_PORT || reader->kind == GATE_SIGNAL ||
                                  reader->kind == GATE_ZERO_EXTEND;
        if (passes_it_on ? is_reckoned_with(reader->outputs[0], depth + 1)
                         : (reader->kind >= GATE_ADD && reader->kind <= GATE_MUL) ||
                               (reader->kind >= GATE_ULT && reader->kind <= GATE_SGE))
            return true;
    }
    return false;
}

signal_part_t signal_whole(const netlist_t *netlist, const gate_t *gate)
{
    const splitter_t splitter = {netlist, netlist->project->units, NULL};
    const shape_t shape = objects_shape(splitter.units, declaration_of(netlist, gate));
    signal_part_t whole = describe_leaf(&splitter, &shape);
    whole.is_bits = whole.is_bits && !is_reckoned_with(gate->outputs[0], 0);
    return whole;
}

GArray *signal_parts(const netlist_t *netlist, const gate_t *gate)
{
    const splitter_t splitter = {netlist, netlist->project->units,
                                 g_array_new(FALSE, FALSE, sizeof(signal_part_t))};
    const bool is_widened =
        g_str_has_prefix(gate->name, WIDENED_PREFIX) && !declaration_of(netlist, gate);
    gate_t written = *gate;
    written.name += is_widened ? strlen(WIDENED_PREFIX) : 0;
    const object_t *object = declaration_of(netlist, &written);
    if (!object || split(&splitter, object, "", 0, 0) + is_widened != gate->outputs[0]->width)
        g_array_set_size(splitter.parts, 0);
    return splitter.parts;
}
