#include "core/vhdl/syntax/name_resolution.h"

#include "core/vhdl/syntax/outline.h"

static const char bound_attributes[] =
    "left right low high length range reverse_range ascending subtype";

const node_t *name_loop(const expression_t *name)
{
    const unit_t *unit = name->unit;
    if (name->kind != EXPRESSION_NAME)
        return NULL;
    for (const node_t *node = outline_node_at(unit, name->at); node; node = node->parent)
        if (node->kind != NODE_SIMPLE && unit_key(unit, node->keyword + 1) == name->key &&
            unit_is(unit, node->keyword, "for") && name->at >= node->body)
            return node;
    return NULL;
}

const expression_t *name_loop_range(const unit_t *unit, const node_t *loop)
{
    return expression_parse(unit, (span_t){MIN(loop->keyword + 3, loop->head.to), loop->head.to});
}

/* The package in PACKAGE.NAME or LIBRARY.PACKAGE.NAME. */
static const unit_t *package_of(const GPtrArray *units, const expression_t *name)
{
    if (name->kind != EXPRESSION_SELECTED)
        return NULL;
    const expression_t *prefix = name->left;
    const expression_t *start = prefix->kind == EXPRESSION_SELECTED ? prefix->left : prefix;
    if (start->kind != EXPRESSION_NAME || name_object(units, start))
        return NULL;
    return units_find(units, UNIT_PACKAGE, prefix->key);
}

const object_t *name_object(const GPtrArray *units, const expression_t *name)
{
    const unit_t *package = package_of(units, name);
    if (package) {
        const object_t *object = objects_find(units, package, G_MAXINT, name->key);
        return object && object->unit == package ? object : NULL;
    }
    if (name->kind != EXPRESSION_NAME)
        return NULL;
    const object_t *object = objects_find(units, name->unit, name->at, name->key);
    if (object && object->kind == OBJECT_ALIAS && !span_length(object->subtype)) {
        const object_t *aliased = objects_find(units, object->unit, object->at - 1,
                                               unit_key(object->unit, object->value.from));
        if (!aliased || objects_is_type(aliased))
            return NULL; /* it names a type or a subprogram */
    }
    const node_t *loop = object ? name_loop(name) : NULL;
    const bool is_hidden = loop && !(object->unit == name->unit && object->at > loop->keyword);
    return is_hidden ? NULL : object;
}

const object_t *name_root(const GPtrArray *units, const expression_t *name)
{
    for (;; name = name->left) {
        const object_t *object = name_object(units, name);
        if (object)
            return objects_is_type(object) ? NULL : object;
        if (name->kind != EXPRESSION_SELECTED && name->kind != EXPRESSION_CALL &&
            name->kind != EXPRESSION_SLICE)
            return NULL;
    }
}

bool name_declaration(const GPtrArray *units, const expression_t *name, object_t *declared)
{
    const object_t *object = name_object(units, name);
    if (object) {
        *declared = *object;
        return !objects_is_type(object) && span_length(object->subtype);
    }
    object_t whole;
    if (!name->left || name->kind == EXPRESSION_ATTRIBUTE ||
        !name_declaration(units, name->left, &whole))
        return false;
    const object_t *type = objects_shape(units, &whole).definition;
    if (name->kind == EXPRESSION_CALL)
        return objects_element(type, declared);
    g_autoptr(GArray) fields = objects_fields(type);
    for (guint i = 0; name->kind == EXPRESSION_SELECTED && i < fields->len; i++) {
        *declared = g_array_index(fields, object_t, i);
        if (declared->name == name->key)
            return true;
    }
    return false;
}

static bool can_see(const expression_t *name, const unit_t *holder, const node_t *subprogram)
{
    if (holder == name->unit)
        return span_covers(subprogram->parent->span, name->at);
    return subprogram->parent == holder->root &&
           (holder->kind == UNIT_PACKAGE_BODY ||
            (holder->kind == UNIT_ENTITY && holder->name == name->unit->name));
}

/* Returns how many there are, and gives the last. */
static int find_subprograms(const GPtrArray *units, const expression_t *name, const node_t **body,
                            const unit_t **holder)
{
    const unit_t *package = package_of(units, name);
    int count = 0;
    for (guint i = 0; (package || name->kind == EXPRESSION_NAME) && i < units->len; i++) {
        const unit_t *unit = units->pdata[i];
        if (package ? unit->name != package->name : !unit->source)
            continue;
        if (unit->kind == UNIT_ARCHITECTURE && unit != name->unit)
            continue;
        for (guint j = 0; j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            if (node->kind != NODE_SUBPROGRAM ||
                unit_key(unit, outline_subprogram_name(unit, node)) != name->key ||
                !can_see(name, unit, node))
                continue;
            *body = node;
            *holder = unit;
            count++;
        }
    }
    return count;
}

const node_t *name_subprogram(const GPtrArray *units, const expression_t *name,
                              const unit_t **holder)
{
    const node_t *body = NULL;
    return find_subprograms(units, name, &body, holder) == 1 ? body : NULL;
}

bool name_is_subprogram(const GPtrArray *units, const expression_t *name)
{
    const node_t *body = NULL;
    const unit_t *holder = NULL;
    return find_subprograms(units, name, &body, &holder) > 0;
}

bool name_is_read(const GPtrArray *units, const expression_t *name)
{
    const expression_t *whole = name;
    while (whole->parent && whole->parent->left == whole &&
           (whole->parent->kind == EXPRESSION_SELECTED || whole->parent->kind == EXPRESSION_CALL ||
            whole->parent->kind == EXPRESSION_SLICE))
        whole = whole->parent;
    const expression_t *user = whole->parent;
    if (expression_is(user, EXPRESSION_ATTRIBUTE, bound_attributes))
        return false;
    if (!user || user->kind != EXPRESSION_ASSOCIATION || user->right == whole)
        return true;
    if (user->parent->kind != EXPRESSION_AGGREGATE)
        return false;
    return whole != name || !objects_is_field(units, name->key);
}

static const expression_t *find_varying(const GPtrArray *units, const expression_t *expression,
                                        GHashTable *seen);

static bool varies(const GPtrArray *units, const expression_t *name, GHashTable *seen)
{
    const object_t *object = name_object(units, name);
    if (!object) {
        const unit_t *holder = NULL;
        const node_t *function = name_subprogram(units, name, &holder);
        return function && unit_is(holder, function->keyword, "impure");
    }
    if (objects_is_type(object) || object->kind == OBJECT_GENERIC || !name_is_read(units, name))
        return false;
    if (object->kind != OBJECT_CONSTANT && object->kind != OBJECT_ALIAS)
        return true;
    /* A subprogram's constant may be made of its parameters. */
    if (object->kind == OBJECT_CONSTANT && !outline_enclosing(object->scope, NODE_SUBPROGRAM))
        return false;
    return g_hash_table_add(seen, (void *)object) &&
           find_varying(units, expression_parse(object->unit, object->value), seen);
}

static const expression_t *find_varying(const GPtrArray *units, const expression_t *expression,
                                        GHashTable *seen)
{
    for (const expression_t *it = expression; it; it = expression_after(expression, it))
        if ((it->kind == EXPRESSION_NAME || it->kind == EXPRESSION_SELECTED) &&
            varies(units, it, seen))
            return it;
    return NULL;
}

const expression_t *name_find_varying(const GPtrArray *units, const expression_t *expression)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    return find_varying(units, expression, seen);
}

static bool is_locally_static(const GPtrArray *units, const expression_t *expression,
                              GHashTable *seen)
{
    for (const expression_t *it = expression; it; it = expression_after(expression, it)) {
        if (it->kind == EXPRESSION_INVALID || it->kind == EXPRESSION_CALL ||
            it->kind == EXPRESSION_SLICE || name_loop(it))
            return false;
        const object_t *object = name_object(units, it);
        if (!object) {
            if (name_is_subprogram(units, it))
                return false;
            continue;
        }
        if (objects_is_type(object))
            continue;
        if (!name_is_read(units, it)) {
            const shape_t shape = objects_shape(units, object);
            if (!shape.range_unit ||
                (g_hash_table_add(seen, (void *)&object->subtype) &&
                 !is_locally_static(units, expression_parse(shape.range_unit, shape.range), seen)))
                return false;
        } else if (object->kind != OBJECT_CONSTANT ||
                   (g_hash_table_add(seen, (void *)&object->value) &&
                    !is_locally_static(units, expression_parse(object->unit, object->value),
                                       seen))) {
            return false;
        }
    }
    return true;
}

bool name_all_locally_static(const GPtrArray *units, const expression_t *expression)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    return is_locally_static(units, expression, seen);
}
