#include "core/vhdl/source/objects.h"

#include <string.h>

enum { MAX_STEPS = 32 }; /* through subtypes or constants, which a mistake can make circular */

/* NAME {, NAME} : [MODE] SUBTYPE [:= VALUE] */
static void add_objects(unit_t *unit, span_t span, object_kind_t kind, const node_t *scope)
{
    object_t object = {.kind = kind, .unit = unit, .declaration = span, .scope = scope};
    while (unit_is(unit, span.from, "signal shared variable constant file alias"))
        span.from++;
    const int colon = unit_find(unit, span, ":");
    const bool has_mode = unit_is(unit, colon + 1, "in out inout buffer linkage");
    object.mode = has_mode ? unit_key(unit, colon + 1) : tokens_key("in");
    object.subtype = (span_t){MIN(colon + 1 + has_mode, span.to), span.to};
    object.subtype.to = unit_find(unit, object.subtype, ":= is");
    object.value = (span_t){MIN(object.subtype.to + 1, span.to), span.to};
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
    const int word = unit_find(unit, range, "range");
    if (word < range.to && !unit_is(unit, word - 1, "'"))
        range.from = word + 1;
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
        const int constraint = unit_find(unit, object->subtype, "( range");
        shape.mark = unit_key(unit, constraint - 1);
        if (constraint < object->subtype.to && unit_is(unit, constraint, "(")) {
            shape.is_array = true;
            take_bounds(&shape, unit, unit_inside(unit, constraint));
        } else {
            take_bounds(&shape, unit, object->subtype);
        }
        object = objects_find(units, unit, object->at - 1, shape.mark);
        if (object && object->kind != OBJECT_TYPE && object->kind != OBJECT_SUBTYPE)
            object = NULL;
    }
    shape.definition = object;
    if (object && unit_is(object->unit, object->subtype.from, "array")) {
        shape.is_array = true;
        take_bounds(&shape, object->unit, unit_inside(object->unit, object->subtype.from + 1));
    } else if (object) {
        take_bounds(&shape, object->unit, object->subtype);
    }
    shape.is_array |= g_str_has_suffix(shape.mark, "_vector") ||
                      tokens_among(shape.mark, "signed unsigned string");
    return shape;
}

bool objects_number(const GPtrArray *units, const unit_t *unit, span_t span, int *number)
{
    int sign = 1;
    for (int steps = 0; steps < MAX_STEPS; steps++) {
        span = unit_unwrap(unit, span);
        if (span_length(span) == 2 && unit_is(unit, span.from, "-")) {
            sign = -sign;
            span.from++;
        }
        if (span_length(span) != 1)
            return false;
        gint64 value = 0;
        if (g_ascii_string_to_signed(unit_key(unit, span.from), 10, 0, G_MAXINT, &value, NULL)) {
            *number = sign * (int)value;
            return true;
        }
        const object_t *constant = objects_find(units, unit, span.from, unit_key(unit, span.from));
        if (!constant || constant->kind != OBJECT_CONSTANT)
            return false;
        unit = constant->unit;
        span = constant->value;
    }
    return false;
}
