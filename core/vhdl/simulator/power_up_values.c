/* The chip's power-up values, for the simulator: see docs/power-up.md. Left to itself it starts a
 * std_logic at U, and a plain integer at its lowest value. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/simulator/rewrite_source.h"
#include "core/vhdl/syntax/types.h"

/* The objects that the architecture assigns on a clock's edge. */
static GHashTable *find_registers(const draft_t *draft, const unit_t *body)
{
    GHashTable *registers = g_hash_table_new(NULL, NULL);
    for (guint i = 0; body && i < body->nodes->len; i++) {
        const node_t *node = body->nodes->pdata[i];
        g_autoptr(GPtrArray) clocks =
            outline_is_process(body, node) ? driver_clocks(draft->units, body, node) : NULL;
        if (!clocks || clocks->len == 0)
            continue;
        g_autoptr(GPtrArray) targets = driver_targets(draft->units, body, node);
        for (guint j = 0; j < targets->len; j++)
            g_hash_table_add(registers, (void *)name_root(draft->units, targets->pdata[j]));
    }
    return registers;
}

/* The name that a concurrent assignment drives as a whole, or NULL. */
static const char *whole_target(const unit_t *unit, const node_t *node)
{
    const span_t target = outline_target(unit, node);
    return span_length(target) == 1 && node->parent == unit->root ? unit_key(unit, target.from)
                                                                  : NULL;
}

/* Two gates that hold each other would swing for ever, if both started at 0. */
static bool is_cross_coupled(const object_t *signal)
{
    const unit_t *unit = signal->unit;
    const node_t *own = unit->root->first;
    while (own && whole_target(unit, own) != signal->name)
        own = own->next;
    if (!own || unit_holds(unit, own->span, "when"))
        return false;
    for (const node_t *other = unit->root->first; other; other = other->next) {
        const char *name = whole_target(unit, other);
        if (name && other != own && unit_holds(unit, own->span, name) &&
            unit_holds(unit, other->span, signal->name) && !unit_holds(unit, other->span, "when"))
            return true;
    }
    return false;
}

/* A pin that nothing drives must still show it. */
static bool wants_value(const draft_t *draft, const object_t *object, bool is_register,
                        const rewrite_t *rewrite)
{
    if (span_length(object->value) || object->scope->kind == NODE_COMPONENT ||
        g_str_has_prefix(object->name, "cursorlab_copy_"))
        return false;
    if (object->kind != OBJECT_PORT)
        return object->kind == OBJECT_VARIABLE ||
               (object->kind == OBJECT_SIGNAL && !is_cross_coupled(object));
    if (!text_among(object->mode, "out buffer") || port_is_unconstrained(draft->units, object))
        return false;
    return is_register || object->unit->name != rewrite->top;
}

/* One declaration may have several names, and each may need a value of its own. */
static void declare_again(const draft_t *draft, const object_t *object, GHashTable *registers,
                          const rewrite_t *rewrite, GString *text)
{
    const unit_t *unit = object->unit;
    const bool is_register = g_hash_table_contains(registers, object);
    /* Any other integer soon gets a value, but its lowest would overflow before that. */
    const char *plain_integer = is_register && !rewrite->latches ? "-2147483647" : "0";
    g_autofree char *value = wants_value(draft, object, is_register, rewrite)
                                 ? type_code_power_up(draft->units, object, plain_integer)
                                 : NULL;
    if (value)
        g_string_append_printf(text, " := %s", value);
    if (!unit_is(unit, object->at + 1, ","))
        return;
    int names = object->declaration.from;
    while (!unit_is_name(unit, names))
        names++;
    g_autofree char *words = unit_text(unit, (span_t){object->declaration.from, names});
    g_autofree char *type =
        unit_text(unit, (span_t){unit_find(unit, object->declaration, ":"), object->subtype.to});
    g_string_prepend(text, type);
    g_string_append_printf(text, "; %s", words);
}

void rewrite_initial_values(const draft_t *draft, unit_t *unit, const rewrite_t *rewrite)
{
    if (unit->kind != UNIT_ENTITY && unit->kind != UNIT_ARCHITECTURE)
        return;
    g_autoptr(GHashTable) registers =
        find_registers(draft, units_find(draft->units, UNIT_ARCHITECTURE, unit->name));
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *object = &g_array_index(unit->objects, object_t, i);
        if (!wants_value(draft, object, true, rewrite))
            continue;
        g_autoptr(GString) text = g_string_new(NULL);
        declare_again(draft, object, registers, rewrite, text);
        if (unit_is(unit, object->at + 1, ","))
            unit_replace(unit, span_of(object->at + 1), "%s", text->str);
        else
            unit_append(unit, object->subtype.to - 1, "%s", text->str);
    }
}

typedef struct {
    const draft_t *draft;
    const unit_t *unit;
    const rewrite_t *rewrite;
    GString *statements;
} copier_t;

static bool reads_signal(const copier_t *copier, const node_t *loop)
{
    const unit_t *unit = copier->unit;
    for (int at = loop->span.from; at < loop->span.to; at++) {
        const object_t *object = objects_find(copier->draft->units, unit, at, unit_key(unit, at));
        if (object && (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT) &&
            !unit_is(unit, at + 1, "'") &&
            outline_target(unit, outline_node_at(unit, at)).from != at)
            return true;
    }
    return false;
}

/* A reset often fills an array in a loop. A label must not stand twice. */
static void copy_loop(copier_t *copier, const node_t *loop)
{
    if (copier->rewrite->keeps_initial_values || reads_signal(copier, loop))
        return;
    g_autofree char *text = unit_text(copier->unit, loop->span);
    if (!unit_holds(copier->unit, loop->span, ":"))
        g_string_append(copier->statements, text);
}

/* Copies the arm's own assignments of constants. */
static void copy_constants(copier_t *copier, const node_t *arm, bool states_only)
{
    const GPtrArray *units = copier->draft->units;
    const unit_t *unit = copier->unit;
    for (const node_t *statement = arm->first; statement; statement = statement->next) {
        if (statement->kind == NODE_LOOP && !states_only)
            copy_loop(copier, statement);
        const span_t span = outline_target(unit, statement);
        if (!span_length(span))
            continue;
        const expression_t *target = expression_parse(unit, span);
        const expression_t *value =
            expression_parse(unit, (span_t){span.to + 1, statement->span.to - 1});
        const object_t *object = name_root(units, target);
        if (!object || value->kind == EXPRESSION_INVALID || name_find_varying(units, value) ||
            (copier->rewrite->keeps_initial_values && span_length(object->value)))
            continue;
        const type_t type = type_of(units, target);
        if (states_only && (type.kind != TYPE_ENUMERATION || !type.definition))
            continue;
        g_autofree char *text = unit_text(unit, (span_t){statement->keyword, statement->span.to});
        g_string_append(copier->statements, text);
    }
}

/* A synchronous reset tests one signal, and either has all else in its "else" or comes last. */
static void copy_reset_states(copier_t *copier, const node_t *first)
{
    for (const node_t *test = first; test; test = test->next) {
        if (test->kind != NODE_IF || (test->next && !test->first->next))
            continue;
        const expression_t *condition =
            expression_unwrap(expression_parse(copier->unit, test->first->head));
        const bool tests_a_bit = condition->kind == EXPRESSION_NAME ||
                                 (expression_is(condition, EXPRESSION_BINARY, "=") &&
                                  expression_is(condition->right, EXPRESSION_LITERAL, "'0' '1'"));
        if (tests_a_bit && !copier->rewrite->keeps_initial_values)
            copy_constants(copier, test->first, true);
    }
}

static void copy_resets(copier_t *copier, const node_t *test)
{
    edge_t edge;
    const node_t *clocked = test->first;
    while (clocked && !edges_read(copier->unit, clocked->head, &edge))
        clocked = clocked->next;
    if (clocked)
        copy_reset_states(copier, clocked->first);
    /* An asynchronous reset stands before the edge, or in an "if" of its own after it. */
    if (clocked != test->first)
        copy_constants(copier, test->first, false);
}

void rewrite_resets_at_power_up(const draft_t *draft, unit_t *unit, const rewrite_t *rewrite)
{
    if (unit->source && unit->source->is_ours)
        return; /* a stand-in's resets are mostly tied off, and it states its own start */
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *process = unit->nodes->pdata[i];
        g_autoptr(GPtrArray) clocks =
            process->kind == NODE_PROCESS ? driver_clocks(draft->units, unit, process) : NULL;
        if (!clocks || clocks->len == 0)
            continue;
        g_autoptr(GString) statements = g_string_new(NULL);
        copier_t copier = {
            .draft = draft, .unit = unit, .rewrite = rewrite, .statements = statements};
        const node_t *wait = driver_wait(unit, process);
        if (wait)
            copy_reset_states(&copier, wait->next);
        for (const node_t *test = process->first; test && !wait; test = test->next)
            if (test->kind == NODE_IF)
                copy_resets(&copier, test);
        if (statements->len)
            unit_append(unit, process->begin, "if cursorlab_is_powering_up then %s end if;",
                        statements->str);
    }
}
