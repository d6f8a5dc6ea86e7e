#include "core/vhdl/syntax/declared_objects.h"

#include "core/vhdl/syntax/expression.h"

enum { MAX_STEPS = 32 }; /* through subtypes, which a mistake can make circular */

/* NAME {, NAME} : [MODE] SUBTYPE [:= VALUE] */
static void add_objects(unit_t *unit, span_t span, object_kind_t kind, const node_t *scope)
{
    object_t object = {.kind = kind, .unit = unit, .declaration = span, .scope = scope};
    while (unit_is(unit, span.from, "signal shared variable constant file alias"))
        span.from++;
    const int colon = unit_find(unit, span, ":");
    const bool has_mode = unit_is(unit, colon + 1, "in out inout buffer linkage");
    object.mode = has_mode ? unit_key(unit, colon + 1) : text_key("in");
    object.subtype = (span_t){MIN(colon + 1 + has_mode, span.to), span.to};
    object.subtype.to = unit_find(unit, object.subtype, ":= is");
    object.value = (span_t){MIN(object.subtype.to + 1, span.to), span.to};
    if (colon == span.to && kind == OBJECT_ALIAS && unit_is_name(unit, span.from) &&
        unit_is(unit, span.from + 1, "is") && !unit_holds(unit, span, "[")) {
        object.at = span.from;
        object.name = unit_key(unit, object.at);
        object.value = (span_t){span.from + 2, span.to};
        g_array_append_val(unit->objects, object);
    }
    if (colon == span.to) {
        unit->broken |= kind != OBJECT_ALIAS && !unit_is(unit, span.from, "type function package");
        return;
    }
    unit->broken |=
        unit_find(unit, (span_t){colon + 1, span.to}, ": )") < span.to ||
        !unit_is(unit, object.subtype.from, "(") == !unit_is_name(unit, object.subtype.from);
    for (object.at = span.from; object.at < colon; object.at += 2) {
        object.name = unit_key(unit, object.at);
        unit->broken |= !unit_is_name(unit, object.at) || !unit_is(unit, object.at + 1, ", :");
        g_array_append_val(unit->objects, object);
    }
}

static void add_interface(unit_t *unit, int opening, object_kind_t kind, const node_t *scope)
{
    const span_t list = unit_inside(unit, opening);
    for (int from = list.from; from <= list.to;) {
        const int to = unit_find(unit, (span_t){from, list.to}, ";");
        add_objects(unit, (span_t){from, to}, kind, scope);
        from = to + 1;
    }
}

static void add_declaration(unit_t *unit, const node_t *node)
{
    static const struct {
        const char *openers;
        object_kind_t kind;
    } kinds[] = {
        {"generic", OBJECT_GENERIC},   {"port", OBJECT_PORT},
        {"signal", OBJECT_SIGNAL},     {"variable shared", OBJECT_VARIABLE},
        {"constant", OBJECT_CONSTANT}, {"alias", OBJECT_ALIAS},
        {"type", OBJECT_TYPE},         {"subtype", OBJECT_SUBTYPE},
    };
    const int at = node->keyword;
    const span_t span = {at, node->span.to - 1};
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        const object_kind_t kind = kinds[i].kind;
        if (!unit_is(unit, at, kinds[i].openers) || unit_is(unit, at + 1, "map"))
            continue;
        if (kind == OBJECT_GENERIC || kind == OBJECT_PORT) {
            unit->broken |=
                !unit_is(unit, at + 1, "(") || unit_closing(unit, at + 1) != span.to - 1;
            add_interface(unit, at + 1, kind, node->parent);
        } else if (kind == OBJECT_TYPE || kind == OBJECT_SUBTYPE) {
            const object_t type = {.kind = kind,
                                   .unit = unit,
                                   .name = unit_key(unit, at + 1),
                                   .at = at + 1,
                                   .mode = "",
                                   .subtype = {MIN(at + 3, span.to), span.to},
                                   .declaration = span,
                                   .scope = node->parent};
            g_array_append_val(unit->objects, type);
        } else {
            add_objects(unit, span, kind, node->parent);
        }
    }
}

void objects_collect(unit_t *unit)
{
    g_array_set_size(unit->objects, 0);
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const int opening = node->keyword + 2 + unit_is(unit, node->keyword, "pure impure");
        if (node->kind == NODE_SUBPROGRAM && unit_is(unit, opening, "("))
            add_interface(unit, opening, OBJECT_PARAMETER, node);
        else if (node->kind == NODE_SIMPLE)
            add_declaration(unit, node);
    }
}

GPtrArray *objects_of(const unit_t *unit, const node_t *scope, object_kind_t kind)
{
    GPtrArray *found = g_ptr_array_new();
    for (guint i = 0; i < unit->objects->len; i++) {
        object_t *object = &g_array_index(unit->objects, object_t, i);
        if (object->scope == scope && object->kind == kind)
            g_ptr_array_add(found, object);
    }
    return found;
}

const object_t *objects_named(const GPtrArray *objects, const char *name)
{
    for (guint i = 0; i < objects->len; i++)
        if (((const object_t *)objects->pdata[i])->name == name)
            return objects->pdata[i];
    return NULL;
}

/* Of those declared before `at` in a scope around it, the last is the innermost. */
static const object_t *find_in_unit(const unit_t *unit, int at, const char *name)
{
    for (guint i = unit->objects->len; i-- > 0;) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        if (object->name == name && object->at <= at &&
            (object->scope == unit->root || span_covers(object->scope->span, at)))
            return object;
    }
    return NULL;
}

const object_t *objects_find(const GPtrArray *units, const unit_t *unit, int at, const char *name)
{
    const unit_t *primary = units_primary(units, unit);
    const object_t *object = find_in_unit(unit, at, name);
    if (!object && primary)
        object = find_in_unit(primary, G_MAXINT, name);
    for (guint i = 0; !object && i < units->len; i++) {
        const unit_t *package = units->pdata[i];
        if (package->kind == UNIT_PACKAGE && package != unit)
            object = find_in_unit(package, G_MAXINT, name);
    }
    return object;
}

static void take_bounds(shape_t *shape, const unit_t *unit, span_t range)
{
    range.to = unit_find(unit, range, ",");
    const int word = unit_find(unit, range, "range");
    if (word < range.to && !unit_is(unit, word - 1, "'"))
        range.from = word + 1;
    if (!shape->range_unit && !unit_is(unit, range.from, "<>")) {
        shape->range_unit = unit;
        shape->range = range;
    }
    const int direction = unit_find(unit, range, "to downto");
    if (shape->unit || direction == range.to)
        return;
    shape->unit = unit;
    shape->left = (span_t){range.from, direction};
    shape->right = (span_t){direction + 1, range.to};
    shape->ascending = unit_is(unit, direction, "to");
}

shape_t objects_shape(const GPtrArray *units, const object_t *object)
{
    shape_t shape = {.mark = ""};
    for (int steps = 0; object && object->kind != OBJECT_TYPE && steps < MAX_STEPS; steps++) {
        const unit_t *unit = object->unit;
        if (!span_length(object->subtype))
            return shape;
        const int constraint = unit_find(unit, object->subtype, "( range");
        shape.mark = unit_key(unit, constraint - 1);
        if (constraint < object->subtype.to && unit_is(unit, constraint, "(")) {
            shape.is_array = true;
            take_bounds(&shape, unit, unit_inside(unit, constraint));
        } else if (constraint < object->subtype.to) {
            take_bounds(&shape, unit, object->subtype);
        }
        object = objects_find(units, unit, object->at - 1, shape.mark);
        if (object && !objects_is_type(object))
            object = NULL;
    }
    shape.definition = object;
    if (object && unit_is(object->unit, object->subtype.from, "array")) {
        shape.is_array = true;
        take_bounds(&shape, object->unit, unit_inside(object->unit, object->subtype.from + 1));
    } else if (object && unit_is(object->unit, object->subtype.from, "range")) {
        take_bounds(&shape, object->unit, object->subtype);
    }
    shape.is_array |=
        g_str_has_suffix(shape.mark, "_vector") || text_among(shape.mark, "signed unsigned string");
    return shape;
}

bool objects_is_type(const object_t *object)
{
    return object->kind == OBJECT_TYPE || object->kind == OBJECT_SUBTYPE;
}

const object_t *objects_completion(const GPtrArray *units, const object_t *object)
{
    const bool is_deferred = object->unit->kind == UNIT_PACKAGE && !span_length(object->value);
    const unit_t *body =
        is_deferred ? units_find(units, UNIT_PACKAGE_BODY, object->unit->name) : NULL;
    const object_t *full = body ? find_in_unit(body, G_MAXINT, object->name) : NULL;
    return full ? full : object;
}

static bool is_defined_as(const object_t *type, const char *word)
{
    return type && type->kind == OBJECT_TYPE && unit_is(type->unit, type->subtype.from, word);
}

GArray *objects_fields(const object_t *record)
{
    GArray *fields = ARRAY_NEW(object_t);
    if (!is_defined_as(record, "record"))
        return fields;
    const unit_t *unit = record->unit;
    object_t field = *record;
    field.kind = OBJECT_SUBTYPE;
    for (span_t rest = {record->subtype.from + 1, record->subtype.to};
         rest.from < rest.to && unit_is_name(unit, rest.from); rest.from = field.subtype.to + 1) {
        const int colon = unit_find(unit, rest, ":");
        field.subtype = (span_t){MIN(colon + 1, rest.to), unit_find(unit, rest, ";")};
        for (int at = rest.from; at < colon; at += 2) {
            field.name = unit_key(unit, at);
            g_array_append_val(fields, field);
        }
    }
    return fields;
}

int objects_dimensions(const object_t *array)
{
    if (!is_defined_as(array, "array"))
        return 0;
    return expression_list(array->unit, unit_inside(array->unit, array->subtype.from + 1))->count;
}

bool objects_element(const object_t *array, object_t *element)
{
    if (!is_defined_as(array, "array"))
        return false;
    *element = *array;
    element->kind = OBJECT_SUBTYPE;
    element->subtype.from = unit_find(array->unit, array->subtype, "of") + 1;
    return element->subtype.from < element->subtype.to;
}

const char *objects_literal(const object_t *enumeration, int64_t position)
{
    if (!is_defined_as(enumeration, "(") || position < 0 ||
        position >= span_length(enumeration->subtype) / 2)
        return NULL;
    return unit_key(enumeration->unit, enumeration->subtype.from + 1 + 2 * (int)position);
}

int objects_position(const object_t *enumeration, const char *literal)
{
    const char *key = NULL;
    for (int position = 0; (key = objects_literal(enumeration, position)); position++)
        if (key == literal)
            return position;
    return -1;
}

const object_t *objects_enumeration(const GPtrArray *units, const unit_t *unit, const char *literal)
{
    const object_t *found = NULL;
    for (guint i = 0; i < units->len; i++) {
        const unit_t *holder = units->pdata[i];
        if (holder->name != unit->name && holder->kind != UNIT_PACKAGE)
            continue;
        for (guint j = 0; j < holder->objects->len; j++) {
            const object_t *type = &g_array_index(holder->objects, object_t, j);
            if (objects_position(type, literal) < 0)
                continue;
            if (found)
                return NULL;
            found = type;
        }
    }
    return found;
}

bool objects_is_field(const GPtrArray *units, const char *name)
{
    for (guint i = 0; i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        for (guint j = 0; j < unit->objects->len; j++) {
            const object_t *type = &g_array_index(unit->objects, object_t, j);
            g_autoptr(GArray) fields = is_defined_as(type, "record") ? objects_fields(type) : NULL;
            for (guint k = 0; fields && k < fields->len; k++)
                if (g_array_index(fields, object_t, k).name == name)
                    return true;
        }
    }
    return false;
}
