#include "core/vhdl/quartus/known_values.h"

#include "core/vhdl/syntax/evaluation.h"

scope_t scope_copy(const scope_t *scope)
{
    scope_t copy = *scope;
    copy.bindings = g_array_copy(scope->bindings);
    return copy;
}

void scope_clear(scope_t *scope)
{
    g_clear_pointer(&scope->bindings, g_array_unref);
}

bool scope_take_step(const scope_t *scope)
{
    enum { STEPS_BETWEEN_LOOKS = 1024 };
    if (*scope->steps_left % STEPS_BETWEEN_LOOKS == 0 && !job_may_continue(scope->job, NULL))
        *scope->steps_left = 0;
    if (*scope->steps_left == 0)
        return false;
    --*scope->steps_left;
    return true;
}

void scope_bind(scope_t *scope, binding_t binding)
{
    g_array_append_val(scope->bindings, binding);
}

binding_t *scope_find(const scope_t *scope, const void *name)
{
    for (guint i = scope->bindings->len; i-- > 0;)
        if (g_array_index(scope->bindings, binding_t, i).name == name)
            return &g_array_index(scope->bindings, binding_t, i);
    return NULL;
}

bool value_same(value_t a, value_t b)
{
    if (a.constant.kind || b.constant.kind)
        return constant_same(a.constant, b.constant);
    return a.varies == b.varies;
}

static bool generic_value(void *scope, const object_t *generic, constant_t *value)
{
    const binding_t *binding = scope_find(scope, generic);
    *value = binding ? binding->value.constant : (constant_t){0};
    return true;
}

static evaluation_t start_evaluation(const scope_t *scope)
{
    return (evaluation_t){
        .units = scope->units, .generic_value = generic_value, .context = (void *)scope};
}

static value_t constant_value(const scope_t *scope, const expression_t *expression)
{
    evaluation_t evaluation = start_evaluation(scope);
    return (value_t){.constant = evaluate_constant(&evaluation, expression, NULL)};
}

/* Without evaluating any constant. */
static value_t bound_value(const scope_t *scope, const expression_t *name)
{
    const object_t *object = name_object(scope->units, name);
    const binding_t *binding = scope_find(scope, object ? (const void *)object : name_loop(name));
    if (binding)
        return binding->value;
    if (object && object->kind == OBJECT_ALIAS)
        object = name_root(scope->units, expression_parse(object->unit, object->value));
    return (value_t){.varies =
                         object && (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT)};
}

static bool reads_varying(const scope_t *scope, const expression_t *expression)
{
    for (const expression_t *it = expression; it; it = expression_after(expression, it))
        if (it->kind == EXPRESSION_NAME && bound_value(scope, it).varies &&
            name_is_read(scope->units, it))
            return true;
    return false;
}

static value_t binary_value(const scope_t *scope, const expression_t *binary)
{
    const value_t left = scope_value(scope, binary->left);
    const value_t right = scope_value(scope, binary->right);
    if (tokens_among(binary->key, "and or nand nor")) {
        const char *deciding = tokens_among(binary->key, "and nand") ? "false" : "true";
        const constant_t decider =
            constant_is(left.constant, deciding) ? left.constant : right.constant;
        if (constant_is(decider, deciding))
            return (value_t){.constant = operation_binary(binary->key, decider, decider)};
        if (value_is_unknown(left) || value_is_unknown(right))
            return (value_t){0};
    }
    if (left.varies || right.varies)
        return (value_t){.varies = true};
    return (value_t){.constant = operation_binary(binary->key, left.constant, right.constant)};
}

value_t scope_value(const scope_t *scope, const expression_t *expression)
{
    const expression_t *it = expression_unwrap(expression);
    if (it->kind == EXPRESSION_BINARY)
        return binary_value(scope, it);
    if (it->kind == EXPRESSION_UNARY) {
        const value_t operand = scope_value(scope, it->right);
        return (value_t){.constant = operation_unary(it->key, operand.constant),
                         .varies = operand.varies};
    }
    const value_t value = it->kind == EXPRESSION_NAME
                              ? bound_value(scope, it)
                              : (value_t){.varies = reads_varying(scope, it)};
    return value_is_unknown(value) ? constant_value(scope, it) : value;
}

type_t scope_type(const scope_t *scope, const expression_t *expression)
{
    evaluation_t evaluation = start_evaluation(scope);
    return evaluate_type(&evaluation, expression);
}

bounds_t scope_bounds(const scope_t *scope, const expression_t *range)
{
    if (range->kind == EXPRESSION_CONSTRAINT)
        range = range->right;
    if (range->kind == EXPRESSION_RANGE) {
        const constant_t left = scope_value(scope, range->left).constant;
        const constant_t right = scope_value(scope, range->right).constant;
        return (bounds_t){.known = left.kind == CONSTANT_INTEGER && right.kind == CONSTANT_INTEGER,
                          .ascending = tokens_among(range->key, "to"),
                          .left = left.integer,
                          .right = right.integer};
    }
    evaluation_t evaluation = start_evaluation(scope);
    return evaluate_bounds(&evaluation, range);
}

bool scope_calls_subprogram(const scope_t *scope, const unit_t *unit, span_t span)
{
    for (int at = span.from; at < span.to; at++)
        if (g_hash_table_contains(scope->subprograms, unit_key(unit, at)))
            return true;
    return false;
}

/* True, false or unknown. */
static constant_t matches(const scope_t *scope, constant_t selector, const expression_t *choice)
{
    if (choice->kind == EXPRESSION_WORD)
        return operation_boolean(true);
    if (!expression_is_range(choice))
        return operation_binary("=", selector, scope_value(scope, choice).constant);
    const bounds_t bounds = scope_bounds(scope, choice);
    if (!bounds.known || selector.kind != CONSTANT_INTEGER)
        return (constant_t){0};
    return operation_boolean(selector.integer >= bounds_low(bounds) &&
                             selector.integer <= bounds_high(bounds));
}

value_t scope_chooses(const scope_t *scope, value_t selector, const expression_t *choices)
{
    if (!selector.constant.kind || choices->kind != EXPRESSION_LIST)
        return (value_t){.varies = selector.varies};
    for (const expression_t *choice = choices->first; choice; choice = choice->next) {
        const constant_t match = matches(scope, selector.constant, choice);
        if (!constant_is(match, "false"))
            return (value_t){.constant = match};
    }
    return (value_t){.constant = operation_boolean(false)};
}
