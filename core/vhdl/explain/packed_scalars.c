#include "core/vhdl/explain/packed_scalars.h"

#include <string.h>

#include "core/vhdl/mend/mend.h"

enum { MAX_DEPTH = 16, MAX_SCALARS = 1 << 16, UNKNOWN = -1 };

typedef struct {
    instance_scope_t scope;
    GString *name; /* of the part that is being split */
    GArray *scalars;
} splitter_t;

/* A signal's own name comes after its labels, and a port's before the fields of its record. */
static const char *declared_name(const gate_t *gate)
{
    g_auto(GStrv) parts = g_strsplit(gate->name, ".", -1);
    const char *name = parts[gate->kind == GATE_PORT ? 0 : g_strv_length(parts) - 1];
    if (g_str_has_prefix(name, MEND_PREFIX))
        name += strlen(MEND_PREFIX);
    return text_key(name);
}

/* GHDL 1.0 gives a memory no name, but the line that writes to it. */
static const char *name_assigned_on(const unit_t *unit, int line)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const span_t target = outline_target(unit, unit->nodes->pdata[i]);
        if (span_length(target) > 1 && unit_token(unit, target.from)->line == line)
            return unit_key(unit, target.from);
    }
    return NULL;
}

static bool can_be_stored(const object_t *object)
{
    if (object->scope->kind == NODE_COMPONENT || object->scope->kind == NODE_SUBPROGRAM)
        return false;
    return object->kind == OBJECT_SIGNAL || object->kind == OBJECT_VARIABLE ||
           object->kind == OBJECT_PORT;
}

static const object_t *find_stored(const GPtrArray *units, const unit_t *body, const char *name,
                                   int line)
{
    const object_t *found = NULL;
    for (guint i = 0; i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        for (guint j = 0; unit->name == body->name && j < unit->objects->len; j++) {
            const object_t *object = &g_array_index(unit->objects, object_t, j);
            if (object->name != name || !can_be_stored(object))
                continue;
            /* Several processes may each have a variable of this name. */
            if (!found || unit_token(unit, object->at)->line == line)
                found = object;
        }
    }
    return found;
}

const object_t *scalars_declaration(inspector_t *inspector, const gate_t *gate)
{
    const unit_t *body = scope_of_instance(inspector, gate->instance).unit;
    if (!body || body->source->is_ours)
        return NULL;
    const GPtrArray *units = inspector->project->units;
    const int line = gate->location.line;
    if (!gate->name)
        return find_stored(units, body, name_assigned_on(body, line), line);
    const char *name = declared_name(gate), *ending = strrchr(name, '_');
    const object_t *found = find_stored(units, body, name, line);
    if (found || !ending || !strstr(gate->name, MEND_PREFIX))
        return found;
    /* A mend's stand-in for x may also be called cursorlab_x_parts, or cursorlab_x_12. */
    g_autofree char *stem = g_strndup(name, (gsize)(ending - name));
    return find_stored(units, body, text_key(stem), line);
}

location_t scalars_place(const object_t *declaration)
{
    const source_file_t *source = declaration->unit->source;
    const int line = unit_token(declaration->unit, declaration->at)->line;
    return (location_t){.file = source->name, .line = line, .text = source_line(source, line)};
}

static type_t type_in(splitter_t *splitter, const object_t *object)
{
    evaluation_t evaluation = scope_evaluation(&splitter->scope);
    return evaluate_object_type(&evaluation, object);
}

static scalar_kind_t kind_of(const type_t *type)
{
    if (type->kind == TYPE_INTEGER)
        return SCALAR_INTEGER;
    return type->kind == TYPE_ENUMERATION && type->definition ? SCALAR_ENUMERATION : SCALAR_BITS;
}

static int64_t integer_width(bounds_t bounds)
{
    if (!bounds.known)
        return UNKNOWN;
    const int64_t low = bounds_low(bounds), high = bounds_high(bounds);
    return low < 0 ? MAX(bits_for(high), bits_for(-low - 1)) + 1 : bits_for(high);
}

static int64_t enumeration_width(const type_t *type)
{
    if (!type->definition)
        return text_among(type->mark, "character") ? 8 : 1;
    int64_t last = 0;
    while (objects_literal(type->definition, last + 1))
        last++;
    return bits_for(last);
}

static int64_t width_of(splitter_t *splitter, const object_t *object, int depth);

static int64_t array_width(splitter_t *splitter, const type_t *type, int depth)
{
    object_t element;
    if (!objects_element(type->definition, &element))
        return type_is_vector(type) ? type->length : UNKNOWN;
    if (type->length < 0 || objects_dimensions(type->definition) > 1)
        return UNKNOWN;
    const int64_t each = width_of(splitter, &element, depth + 1);
    return each < 0 ? UNKNOWN : each * type->length;
}

static int64_t record_width(splitter_t *splitter, const type_t *type, int depth)
{
    g_autoptr(GArray) fields = objects_fields(type->definition);
    int64_t width = 0;
    for (guint i = 0; i < fields->len && width >= 0; i++) {
        const int64_t own = width_of(splitter, &g_array_index(fields, object_t, i), depth + 1);
        width = own < 0 ? UNKNOWN : width + own;
    }
    return width;
}

static int64_t width_of(splitter_t *splitter, const object_t *object, int depth)
{
    const type_t type = type_in(splitter, object);
    int64_t width = UNKNOWN;
    if (type.kind == TYPE_INTEGER)
        width = integer_width(type.bounds);
    else if (type.kind == TYPE_ENUMERATION)
        width = enumeration_width(&type);
    else if (type.kind == TYPE_ARRAY && depth < MAX_DEPTH)
        width = array_width(splitter, &type, depth);
    else if (type.kind == TYPE_RECORD && depth < MAX_DEPTH)
        width = record_width(splitter, &type, depth);
    return width <= NETLIST_MAX_WIDTH ? width : UNKNOWN;
}

static void add_scalar(splitter_t *splitter, scalar_t scalar)
{
    const netlist_t *netlist = splitter->scope.inspector->fast->netlist;
    scalar.name = g_string_chunk_insert_const(netlist->strings, splitter->name->str);
    if (scalar.width > 0)
        g_array_append_val(splitter->scalars, scalar);
}

/* In "range 1 to f(n)" the function hides only the right end. */
static void find_left(splitter_t *splitter, const object_t *object, scalar_t *scalar)
{
    scalar->has_left = scalar->type.bounds.known;
    const shape_t shape = objects_shape(splitter->scope.inspector->project->units, object);
    if (scalar->has_left || !shape.unit)
        return;
    evaluation_t evaluation = scope_evaluation(&splitter->scope);
    const constant_t left =
        evaluate_constant(&evaluation, expression_parse(shape.unit, shape.left), NULL);
    scalar->has_left = left.kind == CONSTANT_INTEGER;
    scalar->type.bounds = (bounds_t){.ascending = shape.ascending, .left = left.integer};
}

static void split(splitter_t *splitter, const object_t *object, uint32_t offset, uint32_t width,
                  int depth);

/* The first field has the lowest bits. One field of unknown width has what the others leave. */
static bool split_record(splitter_t *splitter, const scalar_t *whole, int depth)
{
    g_autoptr(GArray) fields = objects_fields(whole->type.definition);
    g_autofree int64_t *widths = g_new(int64_t, fields->len + 1);
    int64_t rest = whole->width;
    int unknowns = 0;
    for (guint i = 0; i < fields->len; i++) {
        widths[i] = width_of(splitter, &g_array_index(fields, object_t, i), depth);
        if (widths[i] < 0)
            unknowns++;
        else
            rest -= widths[i];
    }
    if (unknowns > 1 || rest < 0 || (unknowns == 0 && rest > 0))
        return false;
    const gsize name_length = splitter->name->len;
    uint32_t offset = whole->offset;
    for (guint i = 0; i < fields->len; i++) {
        const object_t *field = &g_array_index(fields, object_t, i);
        const uint32_t width = (uint32_t)(widths[i] < 0 ? rest : widths[i]);
        g_string_append_printf(splitter->name, ".%s", field->name);
        split(splitter, field, offset, width, depth + 1);
        g_string_truncate(splitter->name, name_length);
        offset += width;
    }
    return true;
}

/* The leftmost element has the highest bits. */
static bool split_array(splitter_t *splitter, const scalar_t *whole, int depth)
{
    const type_t *type = &whole->type;
    object_t element;
    if (!objects_element(type->definition, &element))
        return false;
    const type_t element_type = type_in(splitter, &element);
    if (kind_of(&element_type) == SCALAR_BITS && !element_type.definition)
        return false;
    const bool is_row = objects_dimensions(type->definition) == 1 && type->length > 0;
    const int64_t each = is_row ? whole->width / type->length : width_of(splitter, &element, depth);
    if (each <= 0 || whole->width % each != 0)
        return false;
    const gsize name_length = splitter->name->len;
    const int64_t step = type->bounds.ascending ? -1 : 1;
    for (int64_t i = 0; i < whole->width / each; i++) {
        if (is_row && type->bounds.known)
            g_string_append_printf(splitter->name, "(%d)", (int)(type->bounds.right + i * step));
        else
            g_string_append_printf(splitter->name, "(element %d)", (int)(whole->width / each - i));
        split(splitter, &element, whole->offset + (uint32_t)(i * each), (uint32_t)each, depth + 1);
        g_string_truncate(splitter->name, name_length);
    }
    return true;
}

static void split(splitter_t *splitter, const object_t *object, uint32_t offset, uint32_t width,
                  int depth)
{
    scalar_t scalar = {.offset = offset, .width = width, .type = type_in(splitter, object)};
    const bool may_split = depth < MAX_DEPTH && splitter->scalars->len < MAX_SCALARS;
    if (may_split && scalar.type.kind == TYPE_RECORD && split_record(splitter, &scalar, depth))
        return;
    if (may_split && scalar.type.kind == TYPE_ARRAY && split_array(splitter, &scalar, depth))
        return;
    scalar.kind = width <= 64 ? kind_of(&scalar.type) : SCALAR_BITS;
    if (scalar.kind != SCALAR_BITS)
        find_left(splitter, object, &scalar);
    add_scalar(splitter, scalar);
}

static splitter_t splitter_new(inspector_t *inspector, const gate_t *gate, const char *name)
{
    return (splitter_t){.scope = scope_of_instance(inspector, gate->instance),
                        .name = g_string_new(name),
                        .scalars = ARRAY_NEW(scalar_t)};
}

static GArray *splitter_finish(splitter_t *splitter)
{
    g_string_free(splitter->name, TRUE);
    return splitter->scalars;
}

/* GHDL makes each field of a record port a port of its own. */
static bool find_port_field(splitter_t *splitter, const gate_t *port, object_t *object)
{
    g_auto(GStrv) names = g_strsplit(port->name, ".", -1);
    for (char **name = names + 1; *name; name++) {
        g_autoptr(GArray) fields = objects_fields(type_in(splitter, object).definition);
        guint i = 0;
        while (i < fields->len && g_array_index(fields, object_t, i).name != text_key(*name))
            i++;
        if (i == fields->len)
            return false;
        *object = g_array_index(fields, object_t, i);
    }
    return true;
}

/* Of a mend's stand-ins, only the one that has the object's own name is wider than it. */
static bool has_extra_bit(splitter_t *splitter, const object_t *object, const char *name,
                          uint32_t width)
{
    const int64_t declared = width_of(splitter, object, 0);
    return declared == UNKNOWN ? text_key(name) == object->name : declared + 1 == width;
}

GArray *scalars_of(inspector_t *inspector, const gate_t *gate, const object_t *declaration)
{
    g_auto(GStrv) around = g_strsplit(gate->name, MEND_PREFIX, 2);
    g_autofree char *name = g_strconcat(gate->instance->path, around[0], around[1], NULL);
    splitter_t splitter = splitter_new(inspector, gate, name);
    const uint32_t width = gate->outputs[0]->width;
    object_t object = declaration ? *declaration : (object_t){0};
    if (!declaration || (gate->kind == GATE_PORT && !find_port_field(&splitter, gate, &object)))
        add_scalar(&splitter, (scalar_t){.width = width, .type.mark = ""});
    else if (around[1] && width > 0 && has_extra_bit(&splitter, &object, around[1], width))
        split(&splitter, &object, 0, width - 1, 0);
    else
        split(&splitter, &object, 0, width, 0);
    return splitter_finish(&splitter);
}

GArray *scalars_of_word(inspector_t *inspector, const gate_t *memory, const object_t *declaration,
                        uint32_t width)
{
    splitter_t splitter = splitter_new(inspector, memory, "");
    object_t word = *declaration, element;
    for (int depth = 0; depth < MAX_DEPTH && width_of(&splitter, &word, 0) != width &&
                        objects_element(type_in(&splitter, &word).definition, &element);
         depth++)
        word = element;
    split(&splitter, &word, 0, width, 0);
    return splitter_finish(&splitter);
}
