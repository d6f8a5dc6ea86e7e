/* Gap: an integer that nothing assigns stays at the left end of its range, and GHDL's synthesis
 * leaves it floating, which reads as 0. It is assigned that end. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/types.h"

enum { MAX_DEPTH = 12 };

/* A path is the fields that lead to a part, each with a dot after it, whatever the indexes. */
typedef struct {
    draft_t *draft;
    const unit_t *unit;
    GPtrArray *driven; /* of paths */
    GString *statements;
} search_t;

static char *path_at(const unit_t *unit, int name)
{
    GString *path = g_string_new(NULL);
    for (int at = name + 1; unit_is(unit, at, "( ."); at++) {
        if (unit_is(unit, at, "("))
            at = unit_closing(unit, at);
        else
            g_string_append_printf(path, "%s.", unit_key(unit, ++at));
        if (at <= name)
            break;
    }
    return g_string_free(path, FALSE);
}

static bool is_touched(const search_t *search, const char *path)
{
    for (guint i = 0; i < search->driven->len; i++)
        if (g_str_has_prefix(search->driven->pdata[i], path) ||
            g_str_has_prefix(path, search->driven->pdata[i]))
            return true;
    return false;
}

/* NULL where it is 0, or cannot be written here. A plain integer is 0 in the simulator too. */
static char *left_end(const search_t *search, const object_t *part, bounds_t bounds)
{
    if (bounds.known)
        return bounds.left && bounds.left != INT32_MIN
                   ? g_strdup_printf("%" G_GINT64_FORMAT, bounds.left)
                   : NULL;
    const GPtrArray *units = search->draft->units;
    const shape_t shape = objects_shape(units, part);
    return shape.range_unit && shape.range_unit->name == search->unit->name
               ? bounds_text(units, expression_parse(shape.range_unit, shape.range), "left")
               : NULL;
}

static void assign(search_t *search, const object_t *part, const char *name, const char *path,
                   int depth);

static void assign_elements(search_t *search, const object_t *element, const char *name,
                            const char *path, int depth)
{
    GString *text = search->statements;
    const gsize before = text->len;
    g_autofree char *indexed = g_strdup_printf("%s(" MEND_PREFIX "i%d)", name, depth);
    assign(search, element, indexed, path, depth + 1);
    if (text->len == before)
        return;
    g_autofree char *label = draft_new_name(search->draft, "undriven");
    g_autofree char *head =
        g_strdup_printf("%s : for " MEND_PREFIX "i%d in %s'range generate ", label, depth, name);
    g_string_append(g_string_insert(text, (gssize)before, head), "end generate;");
}

static void assign(search_t *search, const object_t *part, const char *name, const char *path,
                   int depth)
{
    const type_t type = type_of_object(search->draft->units, part);
    object_t element;
    if (depth > MAX_DEPTH || (type.kind != TYPE_RECORD && is_touched(search, path)))
        return;
    if (type.kind == TYPE_INTEGER) {
        g_autofree char *value = left_end(search, part, type.bounds);
        if (value)
            g_string_append_printf(search->statements, "%s <= %s;", name, value);
    } else if (objects_dimensions(type.definition) == 1 &&
               objects_element(type.definition, &element)) {
        assign_elements(search, &element, name, path, depth);
    }
    g_autoptr(GArray) fields = objects_fields(type.definition);
    for (guint i = 0; i < fields->len; i++) {
        const object_t *field = &g_array_index(fields, object_t, i);
        g_autofree char *selected = g_strdup_printf("%s.%s", name, field->name);
        g_autofree char *longer = g_strdup_printf("%s%s.", path, field->name);
        assign(search, field, selected, longer, depth + 1);
    }
}

/* Whether it stands where drives_find may miss a driver: in an alias, a call or a map. */
static bool is_passed_on(const unit_t *unit, const object_t *signal)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        instance_t instance;
        if (node->kind == NODE_SIMPLE && !span_length(outline_target(unit, node)) &&
            (unit_is_name(unit, node->keyword) || unit_is(unit, node->keyword, "alias")) &&
            !instance_read(unit, node, &instance) && unit_holds(unit, node->span, signal->name))
            return true;
    }
    return false;
}

static void mend_signal(draft_t *draft, unit_t *unit, const object_t *signal, int before)
{
    const type_t type = type_of_object(draft->units, signal);
    if (span_length(signal->value) || (type.kind != TYPE_INTEGER && !type.definition) ||
        g_str_has_prefix(signal->name, MEND_PREFIX))
        return;
    g_autoptr(GArray) drives = drives_find(draft->units, unit, signal);
    g_autoptr(GPtrArray) driven = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) statements = g_string_new(NULL);
    for (guint i = 0; i < drives->len; i++)
        g_ptr_array_add(driven, path_at(unit, g_array_index(drives, driver_site_t, i).at));
    search_t search = {draft, unit, driven, statements};
    assign(&search, signal, signal->name, "", 0);
    if (!statements->len || is_passed_on(unit, signal))
        return;
    draft_note(draft, signal->unit, signal->at);
    unit_append(unit, before, "%s", statements->str);
}

/* A pin that nothing drives must still show it, so the top entity's ports are left. */
static bool is_instantiated(const draft_t *draft, const unit_t *entity)
{
    for (guint i = 0; i < draft->units->len; i++) {
        const unit_t *unit = draft->units->pdata[i];
        instance_t instance;
        for (guint j = 0; j < unit->nodes->len; j++)
            if (instance_read(unit, unit->nodes->pdata[j], &instance) &&
                instance.entity == entity->name)
                return true;
    }
    return false;
}

void mend_undriven_integers(draft_t *draft, unit_t *unit)
{
    if (unit->kind != UNIT_ARCHITECTURE || unit->source->is_ours || !unit->root->begin)
        return;
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *signal = &g_array_index(unit->objects, object_t, i);
        if (signal->kind == OBJECT_SIGNAL && signal->scope->begin)
            mend_signal(draft, unit, signal, signal->scope->begin);
    }
    const unit_t *entity = units_primary(draft->units, unit);
    if (!entity || !is_instantiated(draft, entity))
        return;
    for (guint i = 0; i < entity->objects->len; i++) {
        const object_t *port = &g_array_index(entity->objects, object_t, i);
        if (port->kind == OBJECT_PORT && text_among(port->mode, "out buffer"))
            mend_signal(draft, unit, port, unit->root->begin);
    }
}
