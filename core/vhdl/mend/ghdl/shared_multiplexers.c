/* Gap: GHDL's synthesis joins the conditions of nested ifs by changing the inner multiplexer, if no
 * gate reads that yet. But the multiplexer may still be some object's value, which then changes
 * too. That happens once a variable has been copied, and where an "else" assigns what its "then"
 * leaves as an earlier "if" made it. So the multiplexer gets a reader, which the engine drops. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/statements.h"
#include "core/vhdl/syntax/types.h"

typedef struct {
    draft_t *draft;
    unit_t *unit;
    char *always; /* a signal that is true, once one is needed */
} mender_t;

/* A variable, or a subprogram's parameter or constant: these stand for gates, not wires. */
static bool holds_gates(const object_t *object)
{
    if (object->kind == OBJECT_PARAMETER)
        return !unit_is(object->unit, object->declaration.from, "signal file");
    return object->kind == OBJECT_VARIABLE ||
           (object->kind == OBJECT_CONSTANT && object->scope->kind == NODE_SUBPROGRAM);
}

/* The object whose value may pass through the expression with no gate added; or NULL. */
static const object_t *copied_object(const GPtrArray *units, const expression_t *value)
{
    value = expression_unwrap(value);
    if (value->kind == EXPRESSION_QUALIFIED)
        return copied_object(units, value->right);
    if (value->kind == EXPRESSION_SLICE || (expression_is(value, EXPRESSION_BINARY, "=") &&
                                            expression_is(value->right, EXPRESSION_LITERAL, "'1'")))
        return copied_object(units, value->left);
    if (value->kind == EXPRESSION_CALL && !name_root(units, value) &&
        !name_is_subprogram(units, value->left))
        return copied_object(units, expression_item(value, 0));
    if (value->kind == EXPRESSION_CALL && type_is_named(units, value->left))
        return copied_object(units, value->first);
    const object_t *object = name_object(units, value);
    return object && holds_gates(object) ? object : NULL;
}

static bool is_own_call(const GPtrArray *units, const expression_t *value)
{
    for (const expression_t *part = value; part; part = expression_after(value, part))
        if (name_is_subprogram(units, part))
            return true;
    return false;
}

static bool has_moving_index(const GPtrArray *units, const expression_t *target)
{
    for (; target->left; target = target->left)
        if ((target->right && name_find_varying(units, target->right)) ||
            (target->first && name_find_varying(units, target->first)))
            return true;
    return false;
}

static bool is_output_of_call(const GPtrArray *units, const unit_t *unit, const node_t *statement,
                              const char *name)
{
    g_autoptr(GArray) outputs = call_actuals(units, unit, statement, "out inout");
    for (guint i = 0; i < outputs->len; i++)
        if (unit_key(unit, g_array_index(outputs, span_t, i).from) == name)
            return true;
    return false;
}

/* Whether something in the node may leave a multiplexer as the object's value. */
static bool may_choose(const GPtrArray *units, const unit_t *unit, const node_t *node,
                       const char *name, bool is_conditional)
{
    if (node->kind == NODE_SUBPROGRAM)
        return unit_holds(unit, node->span, name);
    for (const node_t *child = node->first; child; child = child->next)
        if (may_choose(units, unit, child, name, true))
            return true;
    if (node->kind != NODE_SIMPLE || !unit_holds(unit, node->span, name))
        return false;
    const span_t target = outline_target(unit, node);
    if (!span_length(target) || unit_key(unit, target.from) != name)
        return is_output_of_call(units, unit, node, name);
    const expression_t *value = expression_parse(unit, (span_t){target.to + 1, node->span.to - 1});
    return is_conditional || value->kind == EXPRESSION_INVALID || copied_object(units, value) ||
           is_own_call(units, value) || has_moving_index(units, expression_parse(unit, target));
}

/* The same, of all that may run before the statement. */
static bool may_be_chosen(const GPtrArray *units, const unit_t *unit, const node_t *statement,
                          const object_t *object)
{
    const node_t *body = outline_body(statement);
    if (body->kind == NODE_SUBPROGRAM && (object->scope != body || object->kind != OBJECT_VARIABLE))
        return object->kind != OBJECT_CONSTANT ||
               name_find_varying(units, expression_parse(object->unit, object->value));
    for (const node_t *node = statement; node != body; node = node->parent) {
        if (node->kind == NODE_LOOP && may_choose(units, unit, node, object->name, true))
            return true;
        for (const node_t *before = node->parent->first; node->kind != NODE_ARM && before != node;
             before = before->next)
            if (may_choose(units, unit, before, object->name, false))
                return true;
    }
    return false;
}

static void read_before(const mender_t *mender, const node_t *statement, const object_t *object)
{
    const type_kind_t kind = type_of_object(mender->draft->units, object).kind;
    if (kind == TYPE_UNKNOWN || kind == TYPE_REAL)
        return;
    draft_note(mender->draft, mender->unit, statement->keyword);
    unit_prepend(mender->unit, statement->span.from, "if %s = %s then null; end if;", object->name,
                 object->name);
}

static void mend_copy(const mender_t *mender, const node_t *statement, span_t value)
{
    const GPtrArray *units = mender->draft->units;
    const object_t *object = copied_object(units, expression_parse(mender->unit, value));
    if (object && may_be_chosen(units, mender->unit, statement, object))
        read_before(mender, statement, object);
}

/* Whether the arm leaves a value of its own in the target, and so no multiplexer's. */
static bool is_last_resort(const GPtrArray *units, const unit_t *unit, const node_t *arm)
{
    return arm->kind == NODE_ARM && arm->parent->kind == NODE_IF && arm != arm->parent->first &&
           (!span_length(arm->head) ||
            !name_find_varying(units, expression_parse(unit, arm->head)));
}

static bool is_left_out_before(const unit_t *unit, const node_t *arm, const char *name)
{
    for (const node_t *before = arm->parent->first; before != arm; before = before->next)
        if (!assignment_is_certain(unit, before, name))
            return true;
    return false;
}

/* A signal's next value cannot be read. Under one more condition, the assignment's own multiplexer
 * reads it. A subprogram may not see any signal, so there that condition is made of the first. */
static void add_condition(mender_t *mender, const node_t *statement, const node_t *choice)
{
    unit_t *unit = mender->unit;
    g_autofree char *first = unit_text(unit, choice->first->head);
    draft_note(mender->draft, unit, statement->keyword);
    if (outline_enclosing(statement, NODE_SUBPROGRAM)) {
        unit_prepend(unit, statement->span.from, "if (%s) or not (%s) then", first, first);
    } else {
        if (!mender->always)
            mender->always = draft_add_still_signal(mender->draft, unit);
        unit_prepend(unit, statement->span.from, "if %s then", mender->always);
    }
    unit_append(unit, statement->span.to - 1, "end if;");
}

/* Only then can it be the same net as in an earlier assignment. */
static bool names_object(const GPtrArray *units, const expression_t *value)
{
    for (const expression_t *part = value; part; part = expression_after(value, part))
        if (name_object(units, part))
            return true;
    return false;
}

static void mend_else(mender_t *mender, const node_t *statement, span_t span)
{
    const GPtrArray *units = mender->draft->units;
    const unit_t *unit = mender->unit;
    const expression_t *target = expression_parse(unit, span);
    const object_t *object = name_root(units, target);
    const expression_t *value =
        expression_parse(unit, (span_t){span.to + 1, statement->span.to - 1});
    if (!object || has_moving_index(units, target) ||
        (value->kind != EXPRESSION_INVALID && !names_object(units, value)))
        return;
    const node_t *body = outline_body(statement);
    for (const node_t *arm = statement->parent; arm != body; arm = arm->parent) {
        const node_t *choice = arm->parent;
        if (!is_last_resort(units, unit, arm) || !is_left_out_before(unit, arm, object->name) ||
            unit_holds(unit, choice->span, "rising_edge falling_edge event stable") ||
            !may_be_chosen(units, unit, choice, object))
            continue;
        if (unit_is(unit, span.to, ":="))
            read_before(mender, statement, object);
        else
            add_condition(mender, statement, choice);
        return;
    }
}

void mend_shared_multiplexers(draft_t *draft, unit_t *unit)
{
    mender_t mender = {.draft = draft, .unit = unit};
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind != NODE_SIMPLE || !outline_body(node))
            continue;
        if (unit_is(unit, node->keyword, "return"))
            mend_copy(&mender, node, (span_t){node->keyword + 1, node->span.to - 1});
        g_autoptr(GArray) alternatives = assignment_alternatives(unit, node);
        if (alternatives->len == 1)
            mend_copy(&mender, node, g_array_index(alternatives, alternative_t, 0).value);
        if (alternatives->len)
            mend_else(&mender, node, outline_target(unit, node));
    }
    g_free(mender.always);
}
