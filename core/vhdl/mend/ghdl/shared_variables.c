/* Gap: GHDL's synthesis crashes on a shared variable that is no memory. One that a single process
 * writes becomes a signal; that process works on a variable of the same name, and copies it to the
 * signal as its last statement. */
#include "core/vhdl/mend/mend_table.h"

static const node_t *only_writer(const unit_t *unit, const char *name)
{
    const node_t *writer = NULL;
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        const span_t target = outline_target(unit, node);
        if (!span_length(target) || unit_key(unit, target.from) != name)
            continue;
        const node_t *process = outline_enclosing(node, NODE_PROCESS);
        if (!process || (writer && writer != process))
            return NULL;
        writer = process;
    }
    return writer;
}

static void make_signal(unit_t *unit, const object_t *object, const node_t *writer)
{
    g_autofree char *type = unit_text(unit, (span_t){object->subtype.from, object->declaration.to});
    const char *name = object->name;
    unit_append(unit, object->declaration.to, "signal %s : %s;", name, type);
    if (!writer)
        return;
    unit_append(unit, writer->body - 1, "variable cursorlab_%s : %s;", name, type);
    for (int at = writer->body; at < writer->end; at++)
        if (unit_key(unit, at) == name && !unit_is(unit, at - 1, "."))
            unit_replace(unit, span_of(at), "cursorlab_%s", name);
    unit_prepend(unit, writer->end, "%s <= cursorlab_%s;", name, name);
}

static bool is_shared(const object_t *object)
{
    return object->kind == OBJECT_VARIABLE &&
           unit_is(object->unit, object->declaration.from, "shared");
}

void mend_shared_variables(draft_t *draft, unit_t *unit)
{
    int removed = -1;
    for (guint i = 0; unit->kind == UNIT_ARCHITECTURE && i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        if (!is_shared(object))
            continue;
        if (object->declaration.from != removed)
            unit_remove(unit, (span_t){object->declaration.from, object->declaration.to + 1});
        removed = object->declaration.from;
        draft_note(draft, unit, object->at);
        const node_t *writer = only_writer(unit, object->name);
        if (writer || !outline_assigns(unit, object->name)) {
            make_signal(unit, object, writer);
            continue;
        }
        g_autofree char *type =
            unit_text(unit, (span_t){object->subtype.from, object->declaration.to});
        unit_append(unit, object->declaration.to, "shared variable %s : %s;", object->name, type);
    }
}
