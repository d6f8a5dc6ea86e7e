/* What is known of the generics, variables and parameters at one statement of one instance. */
#include "core/vhdl/quartus/rules.h"

#include "core/vhdl/syntax/evaluation.h"

known_values_t known_values_copy(const known_values_t *values)
{
    known_values_t copy = *values;
    copy.bindings = g_array_copy(values->bindings);
    return copy;
}

void known_values_clear(known_values_t *values)
{
    g_clear_pointer(&values->bindings, g_array_unref);
}

bool known_values_take_step(const known_values_t *values)
{
    enum { STEPS_BETWEEN_LOOKS = 1024 };
    if (*values->steps_left % STEPS_BETWEEN_LOOKS == 0 && !job_may_continue(values->job, NULL))
        *values->steps_left = 0;
    if (*values->steps_left == 0)
        return false;
    --*values->steps_left;
    return true;
}

void known_values_bind(known_values_t *values, name_binding_t binding)
{
    g_array_append_val(values->bindings, binding);
}

name_binding_t *known_values_find(const known_values_t *values, const void *name)
{
    for (guint i = values->bindings->len; i-- > 0;)
        if (g_array_index(values->bindings, name_binding_t, i).name == name)
            return &g_array_index(values->bindings, name_binding_t, i);
    return NULL;
}

bool known_value_same(known_value_t a, known_value_t b)
{
    if (a.constant.kind || b.constant.kind)
        return constant_same(a.constant, b.constant);
    return a.varies == b.varies;
}

static bool generic_value(void *values, const object_t *generic, constant_t *value)
{
    const name_binding_t *binding = known_values_find(values, generic);
    *value = binding ? binding->value.constant : (constant_t){0};
    return true;
}

static evaluation_t start_evaluation(const known_values_t *values)
{
    return (evaluation_t){
        .units = values->units, .generic_value = generic_value, .context = (void *)values};
}

static known_value_t constant_value(const known_values_t *values, const expression_t *expression)
{
    evaluation_t evaluation = start_evaluation(values);
    return (known_value_t){.constant = evaluate_constant(&evaluation, expression, NULL)};
}

/* Without evaluating any constant. */
static known_value_t bound_value(const known_values_t *values, const expression_t *name)
{
    const object_t *object = name_object(values->units, name);
    const name_binding_t *binding =
        known_values_find(values, object ? (const void *)object : name_loop(name));
    if (binding)
        return binding->value;
    if (object && object->kind == OBJECT_ALIAS)
        object = name_root(values->units, expression_parse(object->unit, object->value));
    return (known_value_t){
        .varies = object && (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT)};
}

static bool reads_varying(const known_values_t *values, const expression_t *expression)
{
    for (const expression_t *it = expression; it; it = expression_after(expression, it))
        if (it->kind == EXPRESSION_NAME && bound_value(values, it).varies &&
            name_is_read(values->units, it))
            return true;
    return false;
}

static known_value_t binary_value(const known_values_t *values, const expression_t *binary)
{
    const known_value_t left = known_values_value(values, binary->left);
    const known_value_t right = known_values_value(values, binary->right);
    if (text_among(binary->key, "and or nand nor")) {
        const char *deciding = text_among(binary->key, "and nand") ? "false" : "true";
        const constant_t decider =
            constant_is(left.constant, deciding) ? left.constant : right.constant;
        if (constant_is(decider, deciding))
            return (known_value_t){.constant = operation_binary(binary->key, decider, decider)};
        if (value_is_unknown(left) || value_is_unknown(right))
            return (known_value_t){0};
    }
    if (left.varies || right.varies)
        return (known_value_t){.varies = true};
    return (known_value_t){.constant =
                               operation_binary(binary->key, left.constant, right.constant)};
}

known_value_t known_values_value(const known_values_t *values, const expression_t *expression)
{
    const expression_t *it = expression_unwrap(expression);
    if (it->kind == EXPRESSION_BINARY)
        return binary_value(values, it);
    if (it->kind == EXPRESSION_UNARY) {
        const known_value_t operand = known_values_value(values, it->right);
        return (known_value_t){.constant = operation_unary(it->key, operand.constant),
                               .varies = operand.varies};
    }
    const known_value_t value = it->kind == EXPRESSION_NAME
                                    ? bound_value(values, it)
                                    : (known_value_t){.varies = reads_varying(values, it)};
    return value_is_unknown(value) ? constant_value(values, it) : value;
}

type_t known_values_type(const known_values_t *values, const expression_t *expression)
{
    evaluation_t evaluation = start_evaluation(values);
    return evaluate_type(&evaluation, expression);
}

bounds_t known_values_bounds(const known_values_t *values, const expression_t *range)
{
    if (range->kind == EXPRESSION_CONSTRAINT)
        range = range->right;
    if (range->kind == EXPRESSION_RANGE) {
        const constant_t left = known_values_value(values, range->left).constant;
        const constant_t right = known_values_value(values, range->right).constant;
        return (bounds_t){.known = left.kind == CONSTANT_INTEGER && right.kind == CONSTANT_INTEGER,
                          .ascending = text_among(range->key, "to"),
                          .left = left.integer,
                          .right = right.integer};
    }
    evaluation_t evaluation = start_evaluation(values);
    return evaluate_bounds(&evaluation, range);
}

bool known_values_calls_subprogram(const known_values_t *values, const unit_t *unit, span_t span)
{
    for (int at = span.from; at < span.to; at++)
        if (g_hash_table_contains(values->subprograms, unit_key(unit, at)))
            return true;
    return false;
}

/* True, false or unknown. */
static constant_t matches(const known_values_t *values, constant_t selector,
                          const expression_t *choice)
{
    if (choice->kind == EXPRESSION_WORD)
        return operation_boolean(true);
    if (!expression_is_range(choice))
        return operation_binary("=", selector, known_values_value(values, choice).constant);
    const bounds_t bounds = known_values_bounds(values, choice);
    if (!bounds.known || selector.kind != CONSTANT_INTEGER)
        return (constant_t){0};
    return operation_boolean(selector.integer >= bounds_low(bounds) &&
                             selector.integer <= bounds_high(bounds));
}

known_value_t known_values_chooses(const known_values_t *values, known_value_t selector,
                                   const expression_t *choices)
{
    if (!selector.constant.kind || choices->kind != EXPRESSION_LIST)
        return (known_value_t){.varies = selector.varies};
    for (const expression_t *choice = choices->first; choice; choice = choice->next) {
        const constant_t match = matches(values, selector.constant, choice);
        if (!constant_is(match, "false"))
            return (known_value_t){.constant = match};
    }
    return (known_value_t){.constant = operation_boolean(false)};
}
