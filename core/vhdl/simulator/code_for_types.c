/* VHDL that is written for an object's type: its value at power-up, and a walk through its bits. */
#include "core/vhdl/simulator/rewrite_source.h"

enum { MAX_DEPTH = 12 };

typedef enum {
    PART_OTHER,
    PART_LOGIC,
    PART_INTEGER,
    PART_ENUMERATION,
    PART_ARRAY,
    PART_RECORD
} part_kind_t;

/* An object, a field or an element. */
typedef struct {
    part_kind_t kind;
    shape_t shape;
    const char *subtype; /* the name of its subtype, if it is an integer or an enumeration */
} part_t;

static part_kind_t standard_kind(const char *mark)
{
    if (text_among(mark, "std_logic std_ulogic x01 x01z ux01 ux01z"))
        return PART_LOGIC;
    if (text_among(mark, "integer natural positive"))
        return PART_INTEGER;
    if (text_among(mark, "boolean bit character"))
        return PART_ENUMERATION;
    return PART_OTHER;
}

/* Of a standard array; else NULL. */
static const char *standard_element(const char *mark)
{
    static const struct {
        const char *arrays, *element;
    } types[] = {
        {"std_logic_vector std_ulogic_vector signed unsigned u_signed u_unsigned unresolved_signed "
         "unresolved_unsigned ufixed sfixed",
         "std_logic"},
        {"bit_vector", "bit"},
        {"boolean_vector", "boolean"},
        {"integer_vector", "integer"},
        {"string", "character"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(types); i++)
        if (text_among(mark, types[i].arrays))
            return types[i].element;
    return NULL;
}

static part_kind_t kind_of(const shape_t *shape)
{
    const object_t *type = shape->definition;
    if (!type)
        return standard_element(shape->mark) ? PART_ARRAY : standard_kind(shape->mark);
    if (unit_is(type->unit, type->subtype.from, "array"))
        return PART_ARRAY;
    if (unit_is(type->unit, type->subtype.from, "record"))
        return PART_RECORD;
    if (unit_is(type->unit, type->subtype.from, "("))
        return PART_ENUMERATION;
    const bool is_integer = unit_is(type->unit, type->subtype.from, "range") &&
                            !unit_holds(type->unit, type->subtype, "units");
    return is_integer ? PART_INTEGER : PART_OTHER;
}

static part_t part_of(const GPtrArray *units, const object_t *object, const char *subtype)
{
    const shape_t shape = objects_shape(units, object);
    return (part_t){.kind = kind_of(&shape), .shape = shape, .subtype = subtype};
}

/* A type's fields, or its one element, as object_t. */
static GArray *members_of(const object_t *type)
{
    GArray *members = objects_fields(type);
    object_t element;
    if (objects_element(type, &element))
        g_array_append_val(members, element);
    return members;
}

/* Names may be extended identifiers, so the new one is made of numbers. */
static char *member_subtype(const object_t *type, guint member)
{
    return g_strdup_printf("cursorlab_part_%x_%u", g_str_hash(type->name), member);
}

void type_code_name_subtypes(const GPtrArray *units, unit_t *unit)
{
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *type = &g_array_index(unit->objects, object_t, i);
        if (type->kind != OBJECT_TYPE)
            continue;
        g_autoptr(GArray) members = members_of(type);
        for (guint j = 0; j < members->len; j++) {
            const object_t *member = &g_array_index(members, object_t, j);
            const part_kind_t kind = part_of(units, member, NULL).kind;
            if (kind != PART_INTEGER && kind != PART_ENUMERATION)
                continue;
            g_autofree char *name = member_subtype(type, j);
            g_autofree char *text = unit_text(unit, member->subtype);
            unit_prepend(unit, type->declaration.from, "subtype %s is %s;", name, text);
        }
    }
}

typedef struct {
    const GPtrArray *units;
    GString *text;
    GStringChunk *names;
    const char *plain_integer;
    int depth;
} writer_t;

#define add(writer, ...) g_string_append_printf((writer)->text, __VA_ARGS__)

/* A package's own names may not be visible where its type is used. */
static part_t member_part(const writer_t *writer, const object_t *type, const GArray *members,
                          guint index)
{
    g_autofree char *name = member_subtype(type, index);
    g_autofree char *whole = type->unit->kind == UNIT_PACKAGE
                                 ? g_strdup_printf("work.%s.%s", type->unit->name, name)
                                 : g_strdup(name);
    return part_of(writer->units, &g_array_index(members, object_t, index),
                   g_string_chunk_insert(writer->names, whole));
}

static part_t element_part(const writer_t *writer, const part_t *array)
{
    const object_t *type = array->shape.definition;
    if (!type) {
        const char *mark = standard_element(array->shape.mark);
        return (part_t){.kind = standard_kind(mark), .shape.mark = mark, .subtype = mark};
    }
    g_autoptr(GArray) members = members_of(type);
    return members->len ? member_part(writer, type, members, 0) : (part_t){.kind = PART_OTHER};
}

static int dimensions_of(const part_t *array)
{
    return array->shape.definition ? objects_dimensions(array->shape.definition) : 1;
}

static bool write_value(writer_t *writer, const part_t *part);

static bool write_array_value(writer_t *writer, const part_t *array)
{
    for (int i = 0; i < dimensions_of(array); i++)
        add(writer, "(others => ");
    const part_t element = element_part(writer, array);
    const bool is_written = write_value(writer, &element);
    for (int i = 0; i < dimensions_of(array); i++)
        add(writer, ")");
    return is_written;
}

static bool write_record_value(writer_t *writer, const object_t *type)
{
    g_autoptr(GArray) fields = members_of(type);
    for (guint i = 0; i < fields->len; i++) {
        add(writer, "%s%s => ", i ? ", " : "(", g_array_index(fields, object_t, i).name);
        const part_t field = member_part(writer, type, fields, i);
        if (!write_value(writer, &field))
            return false;
    }
    add(writer, ")");
    return fields->len > 0;
}

static bool write_value(writer_t *writer, const part_t *part)
{
    if (part->kind == PART_OTHER || writer->depth == MAX_DEPTH)
        return false;
    writer_t inner = *writer;
    inner.depth++;
    if (part->kind == PART_ARRAY)
        return write_array_value(&inner, part);
    if (part->kind == PART_RECORD)
        return write_record_value(&inner, part->shape.definition);
    if (part->kind == PART_LOGIC)
        add(writer, "'0'");
    else if (text_among(part->shape.mark, "integer") && !part->shape.range_unit)
        add(writer, "%s", writer->plain_integer);
    else if (part->subtype)
        add(writer, "%s'left", part->subtype);
    else
        return false; /* VHDL starts it there by itself */
    return true;
}

char *type_code_power_up(const GPtrArray *units, const object_t *object, const char *plain_integer)
{
    g_autoptr(GStringChunk) names = g_string_chunk_new(256);
    writer_t writer = {
        .units = units, .text = g_string_new(NULL), .names = names, .plain_integer = plain_integer};
    const part_t whole = part_of(units, object, NULL);
    const bool is_written = write_value(&writer, &whole);
    return g_string_free(writer.text, !is_written);
}

static bool write_walk(writer_t *writer, const part_t *part, const char *name);

/* The leftmost element has the highest bits. */
static bool write_array_walk(writer_t *writer, const part_t *array, const char *name)
{
    g_autoptr(GString) element_name = g_string_new(name);
    for (int i = 0; i < dimensions_of(array); i++) {
        add(writer, "for cursorlab_%d_%d in %s'range(%d) loop ", writer->depth, i, name, i + 1);
        g_string_append_printf(element_name, "%scursorlab_%d_%d", i ? ", " : "(", writer->depth, i);
    }
    g_string_append_c(element_name, ')');
    const part_t element = element_part(writer, array);
    const bool is_written = write_walk(writer, &element, element_name->str);
    for (int i = 0; i < dimensions_of(array); i++)
        add(writer, "end loop; ");
    return is_written;
}

/* The last field has the highest bits. */
static bool write_record_walk(writer_t *writer, const object_t *type, const char *name)
{
    g_autoptr(GArray) fields = members_of(type);
    for (guint i = fields->len; i-- > 0;) {
        const part_t field = member_part(writer, type, fields, i);
        g_autofree char *field_name =
            g_strconcat(name, ".", g_array_index(fields, object_t, i).name, NULL);
        if (!write_walk(writer, &field, field_name))
            return false;
    }
    return fields->len > 0;
}

static bool write_walk(writer_t *writer, const part_t *part, const char *name)
{
    if (part->kind == PART_OTHER || writer->depth == MAX_DEPTH)
        return false;
    writer_t inner = *writer;
    inner.depth++;
    if (part->kind == PART_ARRAY)
        return write_array_walk(&inner, part, name);
    if (part->kind == PART_RECORD)
        return write_record_walk(&inner, part->shape.definition, name);
    if (part->kind == PART_LOGIC) {
        add(writer, "%s := cursorlab_pass(%s); ", name, name);
        return true;
    }
    /* A subtype of an enumeration has as many bits as the whole type. */
    const char *type = part->subtype, *base = part->kind == PART_ENUMERATION ? "'base" : "";
    add(writer, "%s := %s'val(cursorlab_pass(%s'pos(%s), %s'pos(%s%s'low), %s'pos(%s%s'high))); ",
        name, type, type, name, type, type, base, type, type, base);
    return true;
}

char *type_code_walk(const GPtrArray *units, const object_t *object, const char *variable,
                     const char *subtype)
{
    g_autoptr(GStringChunk) names = g_string_chunk_new(256);
    writer_t writer = {.units = units, .text = g_string_new(NULL), .names = names};
    const part_t whole = part_of(units, object, subtype);
    const bool is_written = write_walk(&writer, &whole, variable);
    return g_string_free(writer.text, !is_written);
}

static bool holds_enumeration(const GPtrArray *units, const object_t *object, int depth)
{
    const part_t part = part_of(units, object, NULL);
    if (part.kind == PART_ENUMERATION)
        return part.shape.definition != NULL;
    g_autoptr(GArray) members = members_of(part.shape.definition);
    for (guint i = 0; depth < MAX_DEPTH && i < members->len; i++)
        if (holds_enumeration(units, &g_array_index(members, object_t, i), depth + 1))
            return true;
    return false;
}

bool type_code_holds_enumeration(const GPtrArray *units, const object_t *object)
{
    return holds_enumeration(units, object, 0);
}

bool port_is_unconstrained(const GPtrArray *units, const object_t *port)
{
    const shape_t shape = objects_shape(units, port);
    return shape.is_array && (!shape.range_unit || unit_holds(shape.range_unit, shape.range, "<>"));
}
