/* Gap: Quartus takes an initial value that names a signal, a variable or a port, and GHDL's
 * synthesis does not. The name stands for that one's own initial value; where it has none, there is
 * none. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/name_resolution.h"

enum { MAX_DEPTH = 8 };

static bool is_stored(const object_t *object)
{
    return object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT ||
           object->kind == OBJECT_VARIABLE;
}

typedef enum {
    VALUE_PLAIN,    /* it names no signal */
    VALUE_REPLACED, /* each signal has given its own */
    VALUE_NONE,     /* some signal has none to give */
    VALUE_IN_PART,  /* part of a signal's value cannot be written this way; GHDL names the line */
} outcome_t;

static outcome_t append_value(GString *text, const draft_t *draft, const object_t *object,
                              int depth)
{
    const expression_t *value = expression_parse(object->unit, object->value);
    outcome_t outcome = VALUE_PLAIN;
    int copied = value->span.from;
    for (const expression_t *it = value; it; it = expression_after(value, it)) {
        const object_t *signal = name_object(draft->units, it);
        if (!signal || !is_stored(signal) || !name_is_read(draft->units, it))
            continue;
        if (signal->kind == OBJECT_PORT || !span_length(signal->value) || depth == MAX_DEPTH)
            return VALUE_NONE;
        if (it != value && it->parent->left == it && name_root(draft->units, it->parent))
            return VALUE_IN_PART;
        g_autofree char *before = unit_text(object->unit, (span_t){copied, it->span.from});
        g_string_append_printf(text, " %s (", before);
        const outcome_t inner = append_value(text, draft, signal, depth + 1);
        if (inner == VALUE_NONE || inner == VALUE_IN_PART)
            return inner;
        g_string_append(text, ")");
        copied = it->span.to;
        outcome = VALUE_REPLACED;
    }
    g_autofree char *rest = unit_text(object->unit, (span_t){copied, value->span.to});
    g_string_append_printf(text, " %s", rest);
    return outcome;
}

void mend_initial_values(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        if (!is_stored(object) || !unit_is(unit, object->at + 1, ":") ||
            outline_enclosing(object->scope, NODE_SUBPROGRAM))
            continue;
        g_autoptr(GString) value = g_string_new(NULL);
        const outcome_t outcome = append_value(value, draft, object, 0);
        if (outcome == VALUE_REPLACED)
            unit_replace(unit, object->value, "%s", value->str);
        else if (outcome == VALUE_NONE)
            unit_remove(unit, (span_t){object->subtype.to, object->value.to});
    }
}
