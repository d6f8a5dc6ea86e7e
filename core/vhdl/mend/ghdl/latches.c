/* Gap: GHDL's synthesis takes a latch for dead, and makes its value X, unless it has already met a
 * reader that is no multiplexer. So whatever may keep its value without a clock gets such a
 * reader: an assertion, which the engine ignores. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/statements.h"

/* Whether some use of the variable can come before any assignment to it. */
static bool is_read_early(const unit_t *unit, const node_t *process, const char *name)
{
    for (int at = process->begin; at < process->end; at++) {
        if (unit_key(unit, at) != name)
            continue;
        const node_t *node = outline_node_at(unit, at);
        bool is_set = outline_target(unit, node).from == at;
        for (; node != process && !is_set; node = node->parent)
            for (const node_t *before = node->parent->first;
                 node->kind != NODE_ARM && before != node && !is_set; before = before->next)
                is_set = assignment_is_certain(unit, before, name);
        if (!is_set)
            return true;
    }
    return false;
}

static bool is_register(const unit_t *unit, const node_t *node, span_t target)
{
    if (unit_is(unit, node->keyword, "wait") ||
        (unit_same(unit, outline_target(unit, node), unit, target) && edges_arm_around(unit, node)))
        return true;
    for (const node_t *child = node->first; child; child = child->next)
        if (is_register(unit, child, target))
            return true;
    return false;
}

/* As in q <= d when open = '1' else q, which keeps a value as leaving q out would. */
static bool reads_back(const unit_t *unit, const node_t *driver, const char *name)
{
    for (int at = MAX(driver->keyword, driver->begin); at < driver->span.to; at++)
        if (unit_key(unit, at) == name && !unit_is(unit, at - 1, ".") &&
            !unit_is(unit, at + 1, "'") &&
            outline_target(unit, outline_node_at(unit, at)).from != at)
            return true;
    return false;
}

static bool may_latch(const unit_t *unit, const node_t *statement, const object_t *object)
{
    const node_t *process = outline_enclosing(statement, NODE_PROCESS);
    if (!process)
        return object->kind != OBJECT_VARIABLE &&
               (assignment_may_skip(unit, statement) ||
                reads_back(unit, statement, object->name)) &&
               !unit_holds(unit, statement->span, "rising_edge falling_edge event");
    if (edges_arm_around(unit, statement) ||
        is_register(unit, process, outline_target(unit, statement)))
        return false;
    if (object->kind == OBJECT_VARIABLE)
        return object->scope == process && is_read_early(unit, process, object->name);
    return (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT) &&
           (!assignment_is_certain(unit, process, object->name) ||
            reads_back(unit, process, object->name));
}

/* From GHDL 3 on, a variable's latch is built by taking apart multiplexers that its readers still
 * need. One more multiplexer, which never switches, makes GHDL leave them all as they are. */
static void keep_multiplexers(unit_t *unit, const node_t *process, const object_t *variable)
{
    g_autofree char *type = unit_text(unit, variable->subtype);
    const char *name = variable->name;
    unit_append(unit, unit->root->body - 1, "signal cursorlab_never_%d : boolean := false;",
                variable->at);
    unit_prepend(unit, process->begin, "variable cursorlab_spare_%d : %s;", variable->at, type);
    unit_prepend(unit, process->end,
                 "assert %s = %s; if cursorlab_never_%d then %s := cursorlab_spare_%d; end if;",
                 name, name, variable->at, name, variable->at);
}

static void keep_alive(draft_t *draft, unit_t *unit, const node_t *statement,
                       const object_t *object)
{
    const node_t *process = outline_enclosing(statement, NODE_PROCESS);
    if (object->kind == OBJECT_PORT || object->unit != unit || !object->scope->begin)
        return;
    draft_note(draft, unit, statement->keyword);
    mend_add_reader(unit, object);
    if (process && object->kind == OBJECT_VARIABLE && draft->ghdl >= 3)
        keep_multiplexers(unit, process, object);
}

/* A procedure need not assign its outputs on every path. */
static void mend_call(draft_t *draft, unit_t *unit, const node_t *call, GHashTable *seen)
{
    g_autoptr(GArray) outputs = call_actuals(draft->units, unit, call, "out inout");
    for (guint i = 0; i < outputs->len && !edges_arm_around(unit, call); i++) {
        const int at = g_array_index(outputs, span_t, i).from;
        const object_t *object = objects_find(draft->units, unit, at, unit_key(unit, at));
        if (object &&
            (object->kind == OBJECT_SIGNAL ||
             (object->kind == OBJECT_VARIABLE && may_latch(unit, call, object))) &&
            g_hash_table_add(seen, (void *)object))
            keep_alive(draft, unit, call, object);
    }
}

void mend_latches(draft_t *draft, unit_t *unit)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; unit->kind == UNIT_ARCHITECTURE && i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        mend_call(draft, unit, node, seen);
        const span_t target = outline_target(unit, node);
        const object_t *object =
            span_length(target) && !edges_arm_around(unit, node)
                ? objects_find(draft->units, unit, target.from, unit_key(unit, target.from))
                : NULL;
        if (!object || !g_hash_table_add(seen, (void *)object))
            continue;
        if (may_latch(unit, node, object))
            keep_alive(draft, unit, node, object);
        else if (span_length(target) > 1)
            g_hash_table_remove(seen, object); /* another part of it may */
    }
}
