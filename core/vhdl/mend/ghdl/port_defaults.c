/* Gap: an output that nothing assigns shows its default, as in blank_n : out std_logic := '1', and
 * GHDL's synthesis leaves it floating. The default is assigned; where only parts are left out, the
 * assignments move to a signal, whose initial value GHDL does keep. */
#include "core/vhdl/mend/mend_table.h"

typedef enum { DRIVEN_NOT, DRIVEN_IN_PARTS, DRIVEN_WHOLE } driven_t;

/* A name in a map or a call counts as driven. Each such use goes into `uses`. */
static driven_t find_uses(const draft_t *draft, const unit_t *unit, const object_t *port,
                          GArray *uses)
{
    driven_t driven = DRIVEN_NOT;
    for (int at = unit->root->body; at < unit->root->end; at++) {
        if (unit_key(unit, at) != port->name || unit_is(unit, at - 1, ".") ||
            objects_find(draft->units, unit, at, port->name) != port)
            continue;
        const node_t *node = outline_node_at(unit, at);
        const span_t target = outline_target(unit, node);
        const bool has_part = unit_is(unit, at + 1, "( .");
        const int after = unit_is(unit, at + 1, "(") ? unit_closing(unit, at + 1) + 1 : at + 1;
        if (node->kind != NODE_SIMPLE || unit_is(unit, after, "=>") ||
            (span_length(target) && at != target.from))
            continue;
        driven = MAX(driven, has_part ? DRIVEN_IN_PARTS : DRIVEN_WHOLE);
        g_array_append_val(uses, at);
    }
    return driven;
}

static void mend_port(draft_t *draft, unit_t *unit, const object_t *port)
{
    g_autoptr(GArray) uses = ARRAY_NEW(int);
    const driven_t driven = find_uses(draft, unit, port, uses);
    g_autofree char *value = unit_text(port->unit, port->value);
    g_autofree char *subtype = unit_text(port->unit, port->subtype);
    const shape_t shape = objects_shape(draft->units, port);
    if (driven == DRIVEN_WHOLE ||
        (driven == DRIVEN_IN_PARTS && shape.is_array && !shape.range_unit))
        return;
    draft_note(draft, port->unit, port->at);
    if (driven == DRIVEN_NOT) {
        unit_prepend(unit, unit->root->end, "%s <= %s;", port->name, value);
        return;
    }
    unit_append(unit, unit->root->body - 1, "signal cursorlab_%s_parts : %s := %s;", port->name,
                subtype, value);
    unit_prepend(unit, unit->root->end, "%s <= cursorlab_%s_parts;", port->name, port->name);
    for (guint i = 0; i < uses->len; i++)
        unit_replace(unit, span_of(g_array_index(uses, int, i)), "cursorlab_%s_parts", port->name);
}

void mend_port_defaults(draft_t *draft, unit_t *unit)
{
    const unit_t *entity =
        unit->kind == UNIT_ARCHITECTURE ? units_primary(draft->units, unit) : NULL;
    for (guint i = 0; entity && !unit->source->is_ours && i < entity->objects->len; i++) {
        const object_t *port = &g_array_index(entity->objects, object_t, i);
        if (port->kind == OBJECT_PORT && text_among(port->mode, "out buffer") &&
            span_length(port->value))
            mend_port(draft, unit, port);
    }
}
