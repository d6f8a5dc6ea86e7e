#include <math.h>
#include <string.h>

#include "core/vhdl/syntax/evaluation.h"
#include "core/vhdl/syntax/statements.h"

bool constant_is(constant_t constant, const char *literals)
{
    return constant.kind == CONSTANT_ENUMERATION && text_among(constant.text, literals);
}

bool constant_same(constant_t a, constant_t b)
{
    return a.kind != CONSTANT_UNKNOWN && a.kind == b.kind && a.integer == b.integer &&
           a.real == b.real && a.text == b.text;
}

static constant_t value_of(evaluation_t *evaluation, const expression_t *expression)
{
    return expression ? evaluate_constant(evaluation, expression, NULL) : (constant_t){0};
}

static constant_t declared_value(evaluation_t *evaluation, const object_t *object)
{
    const expression_t *value = expression_parse(object->unit, object->value);
    if (expression_unwrap(value)->kind != EXPRESSION_AGGREGATE)
        return value_of(evaluation, value);
    const type_t type = evaluate_object_type(evaluation, object);
    return evaluate_constant(evaluation, value, &type);
}

static constant_t value_in_instance(evaluation_t *evaluation, const unit_t *unit,
                                    const instance_t *instance, const object_t *generic)
{
    const unit_t *holder = NULL;
    const node_t *component =
        instance->is_direct ? NULL : instance_component(evaluation->units, unit, instance, &holder);
    g_autoptr(GPtrArray) formals = component
                                       ? objects_of(holder, component, OBJECT_GENERIC)
                                       : objects_of(generic->unit, generic->scope, OBJECT_GENERIC);
    g_autoptr(GArray) map = instance_associations(unit, instance->generic_map, formals);
    for (guint i = 0; i < map->len; i++) {
        const association_t *given = &g_array_index(map, association_t, i);
        if (given->name != generic->name || unit_is(unit, given->actual.from, "open"))
            continue;
        if (span_length(given->formal) > 1)
            return (constant_t){0};
        return value_of(evaluation, expression_parse(unit, given->actual));
    }
    const object_t *declared = objects_named(formals, generic->name);
    return declared_value(evaluation,
                          declared && span_length(declared->value) ? declared : generic);
}

/* A configuration can set generics behind an instance's back. */
static bool configures_generics(const unit_t *unit, const node_t *node)
{
    const bool is_specification = node->kind == NODE_SIMPLE && unit_is(unit, node->keyword, "for");
    return (unit->kind == UNIT_CONFIGURATION || is_specification) &&
           unit_holds(unit, node->span, "generic");
}

static constant_t agreed_value(evaluation_t *evaluation, const object_t *generic)
{
    constant_t agreed = {0};
    if (generic->unit->kind != UNIT_ENTITY || generic->scope != generic->unit->root)
        return agreed;
    evaluation->steps += 100; /* it reads the whole project */
    for (guint i = 0; i < evaluation->units->len; i++) {
        const unit_t *unit = evaluation->units->pdata[i];
        for (guint j = 0; j < unit->nodes->len; j++) {
            instance_t instance;
            if (configures_generics(unit, unit->nodes->pdata[j]))
                return (constant_t){0};
            if (!instance_read(unit, unit->nodes->pdata[j], &instance) ||
                instance.entity != generic->unit->name)
                continue;
            const constant_t value = value_in_instance(evaluation, unit, &instance, generic);
            if (!value.kind || unit->name == instance.entity ||
                (agreed.kind && !constant_same(agreed, value)))
                return (constant_t){0};
            agreed = value;
        }
    }
    return agreed;
}

static constant_t object_value(evaluation_t *evaluation, const object_t *object)
{
    if (object->kind == OBJECT_CONSTANT || object->kind == OBJECT_ALIAS)
        return declared_value(evaluation, objects_completion(evaluation->units, object));
    if (object->kind != OBJECT_GENERIC)
        return (constant_t){0};
    if (!evaluation->generic_value)
        return agreed_value(evaluation, object);
    constant_t value = {0};
    if (evaluation->generic_value(evaluation->context, object, &value))
        return value;
    return declared_value(evaluation, object);
}

/* 1 when an association's choices take in the index, 0 when not, and -1 when that is unknown. */
static int chooses_index(evaluation_t *evaluation, const expression_t *association, int64_t index)
{
    for (const expression_t *choice = association->first; choice; choice = choice->next) {
        if (choice->kind == EXPRESSION_WORD)
            return 1;
        const constant_t single = value_of(evaluation, choice);
        const bounds_t bounds = single.kind == CONSTANT_INTEGER
                                    ? bounds_single(single.integer)
                                    : evaluate_bounds(evaluation, choice);
        if (!bounds.known)
            return -1;
        if (index >= bounds_low(bounds) && index <= bounds_high(bounds))
            return 1;
    }
    return 0;
}

static int64_t place_in(bounds_t bounds, int64_t index)
{
    const int64_t place = bounds.ascending ? index - bounds.left : bounds.left - index;
    return place < bounds_length(bounds) ? place : -1;
}

static const expression_t *element_at(evaluation_t *evaluation, const expression_t *aggregate,
                                      bounds_t bounds, int64_t index)
{
    int64_t place = place_in(bounds, index);
    for (const expression_t *item = aggregate->first; item && place >= 0; item = item->next) {
        if (item->kind != EXPRESSION_ASSOCIATION) {
            if (place-- == 0)
                return item;
            continue;
        }
        const int chosen = chooses_index(evaluation, item, index);
        if (chosen)
            return chosen > 0 ? item->right : NULL;
    }
    return NULL;
}

static const expression_t *field_of(const expression_t *aggregate, const object_t *record,
                                    const char *name)
{
    g_autoptr(GArray) fields = objects_fields(record);
    guint place = 0;
    for (const expression_t *item = aggregate->first; item; item = item->next, place++) {
        if (item->kind != EXPRESSION_ASSOCIATION) {
            if (place < fields->len && g_array_index(fields, object_t, place).name == name)
                return item;
            continue;
        }
        for (const expression_t *choice = item->first; choice; choice = choice->next)
            if (choice->key == name || choice->kind == EXPRESSION_WORD)
                return item->right;
    }
    return NULL;
}

static const expression_t *written_aggregate(evaluation_t *evaluation, const expression_t *name);

/* What is written for TABLE(INDEX) or RECORD.FIELD in a constant's aggregate; or NULL. */
static const expression_t *written_part(evaluation_t *evaluation, const expression_t *name)
{
    const expression_t *aggregate = written_aggregate(evaluation, name->left);
    if (!aggregate)
        return NULL;
    const type_t type = evaluate_type(evaluation, name->left);
    if (name->kind == EXPRESSION_SELECTED)
        return type.kind == TYPE_RECORD ? field_of(aggregate, type.definition, name->key) : NULL;
    const constant_t index = value_of(evaluation, name->first);
    if (!type.definition || name->count != 1 || index.kind != CONSTANT_INTEGER)
        return NULL;
    return element_at(evaluation, aggregate, type.bounds, index.integer);
}

static const expression_t *written_aggregate(evaluation_t *evaluation, const expression_t *name)
{
    if (!name || !evaluation_enter(evaluation))
        return NULL;
    const object_t *object = name_object(evaluation->units, name);
    const expression_t *found = NULL;
    if (object && object->kind == OBJECT_CONSTANT) {
        object = objects_completion(evaluation->units, object);
        found = written_aggregate(evaluation, expression_parse(object->unit, object->value));
    } else if (name->kind == EXPRESSION_AGGREGATE) {
        found = name;
    } else if (name->kind == EXPRESSION_BRACKETS || name->kind == EXPRESSION_QUALIFIED) {
        found = written_aggregate(evaluation, name->right);
    } else if (!object && (name->kind == EXPRESSION_SELECTED || name->kind == EXPRESSION_CALL)) {
        found = written_aggregate(evaluation, written_part(evaluation, name));
    }
    evaluation_leave(evaluation);
    return found;
}

static constant_t part_value(evaluation_t *evaluation, const expression_t *name)
{
    const expression_t *part = written_part(evaluation, name);
    if (!part)
        return (constant_t){0};
    const type_t type = evaluate_type(evaluation, name);
    return evaluate_constant(evaluation, part, &type);
}

static constant_t named_value(evaluation_t *evaluation, const expression_t *name)
{
    const object_t *object = name_object(evaluation->units, name);
    if (object)
        return object_value(evaluation, object);
    if (name->kind == EXPRESSION_SELECTED)
        return part_value(evaluation, name);
    if (name_loop(name))
        return (constant_t){0};
    if (text_among(name->key, "true false") ||
        objects_enumeration(evaluation->units, name->unit, name->key))
        return (constant_t){.kind = CONSTANT_ENUMERATION, .text = name->key};
    return text_among(name->key, "math_pi") ? operation_real(G_PI) : (constant_t){0};
}

static constant_t aggregate_value(evaluation_t *evaluation, const expression_t *aggregate,
                                  const type_t *type)
{
    bounds_t bounds = type && type_is_vector(type) ? type->bounds : (bounds_t){0};
    if (!bounds.known || bounds_length(bounds) > LITERAL_MAX_LENGTH)
        return (constant_t){0};
    g_autoptr(GString) elements = g_string_new(NULL);
    const int step = bounds.ascending ? 1 : -1;
    for (int64_t i = 0; i < bounds_length(bounds); i++) {
        const constant_t element =
            value_of(evaluation, element_at(evaluation, aggregate, bounds, bounds.left + step * i));
        if (element.kind != CONSTANT_ENUMERATION || element.text[0] != '\'')
            return (constant_t){0};
        g_string_append_c(elements, element.text[1]);
    }
    return literal_string(elements->str);
}

static constant_t literal_at(const type_t *type, int64_t position)
{
    if (type->kind == TYPE_INTEGER)
        return operation_integer(position);
    if (text_among(type->mark, "boolean") && (position == 0 || position == 1))
        return operation_boolean(position == 1);
    const char *literal = objects_literal(type->definition, position);
    return literal ? (constant_t){.kind = CONSTANT_ENUMERATION, .text = literal} : (constant_t){0};
}

static constant_t attribute_value(evaluation_t *evaluation, const expression_t *attribute)
{
    type_t type = evaluate_type(evaluation, attribute->left);
    const bounds_t bounds = type.bounds;
    if (text_among(attribute->key, "length"))
        return type.length >= 0 ? operation_integer(type.length) : (constant_t){0};
    if (!bounds.known)
        return (constant_t){0};
    if (text_among(attribute->key, "ascending"))
        return operation_boolean(bounds.ascending);
    if (type.kind == TYPE_ARRAY) {
        const shape_t shape = objects_shape(evaluation->units, type.definition);
        const type_t index =
            shape.range_unit
                ? evaluate_type(evaluation, expression_parse(shape.range_unit, shape.range))
                : (type_t){0};
        type = index.kind == TYPE_ENUMERATION ? index : (type_t){.kind = TYPE_INTEGER};
    }
    if (text_among(attribute->key, "left"))
        return literal_at(&type, bounds.left);
    if (text_among(attribute->key, "right"))
        return literal_at(&type, bounds.right);
    if (text_among(attribute->key, "low"))
        return literal_at(&type, bounds_low(bounds));
    if (text_among(attribute->key, "high"))
        return literal_at(&type, bounds_high(bounds));
    return (constant_t){0};
}

/* T'pos(X), T'val(N), T'succ(X) and T'pred(X) */
static constant_t attribute_call_value(evaluation_t *evaluation, const expression_t *call)
{
    const char *attribute = call->left->key;
    const type_t type = evaluate_type(evaluation, call->left->left);
    const constant_t argument = value_of(evaluation, call->first);
    int64_t position = argument.integer;
    if (argument.kind == CONSTANT_ENUMERATION)
        position = objects_position(type.definition, argument.text);
    if (argument.kind != CONSTANT_INTEGER &&
        (argument.kind != CONSTANT_ENUMERATION || position < 0))
        return (constant_t){0};
    if (text_among(attribute, "pos"))
        return operation_integer(position);
    if (text_among(attribute, "val"))
        return literal_at(&type, position);
    if (text_among(attribute, "succ"))
        return literal_at(&type, position + 1);
    return text_among(attribute, "pred") ? literal_at(&type, position - 1) : (constant_t){0};
}

static constant_t slice_value(evaluation_t *evaluation, const expression_t *vector, bounds_t wanted)
{
    const constant_t whole = value_of(evaluation, vector);
    if (whole.kind != CONSTANT_STRING || !wanted.known)
        return (constant_t){0};
    const bounds_t bounds = evaluate_type(evaluation, vector).bounds;
    const int64_t first = place_in(bounds, wanted.left), last = place_in(bounds, wanted.right);
    if (first < 0 || last < first || last - first + 1 != bounds_length(wanted) ||
        bounds_length(bounds) != (int64_t)strlen(whole.text))
        return (constant_t){0};
    g_autofree char *elements = g_strndup(whole.text + first, (gsize)(last - first + 1));
    return literal_string(elements);
}

static constant_t element_value(evaluation_t *evaluation, const expression_t *call)
{
    const constant_t index = value_of(evaluation, call->first);
    if (index.kind != CONSTANT_INTEGER)
        return (constant_t){0};
    const constant_t element = slice_value(evaluation, call->left, bounds_single(index.integer));
    if (!element.kind)
        return part_value(evaluation, call);
    const char character[] = {'\'', element.text[0], '\'', '\0'};
    return (constant_t){.kind = CONSTANT_ENUMERATION, .text = text_intern(character)};
}

/* The lowest bits of a number, in two's complement. */
static constant_t bits_of(constant_t number, constant_t length)
{
    if (number.kind != CONSTANT_INTEGER || length.kind != CONSTANT_INTEGER || length.integer < 0 ||
        length.integer > LITERAL_MAX_LENGTH)
        return (constant_t){0};
    g_autoptr(GString) bits = g_string_new(NULL);
    for (int64_t bit = length.integer; bit-- > 0;)
        g_string_append_c(bits, "01"[(uint64_t)number.integer >> MIN(bit, 63) & 1]);
    return literal_string(bits->str);
}

static constant_t number_of(evaluation_t *evaluation, const expression_t *vector)
{
    const constant_t bits = value_of(evaluation, vector);
    const char *mark = evaluate_type(evaluation, vector).mark;
    if (bits.kind != CONSTANT_STRING)
        return bits.kind == CONSTANT_INTEGER ? bits : (constant_t){0};
    /* With a 0 in front, it does not matter which package reads it. */
    if (bits.text[0] != '0' && !text_among(mark, "signed unsigned"))
        return (constant_t){0};
    constant_t number =
        operation_integer(bits.text[0] == '1' && text_among(mark, "signed") ? -1 : 0);
    for (const char *bit = bits.text; *bit && number.kind; bit++)
        number = strchr("01", *bit) ? operation_integer(2 * number.integer + (*bit - '0'))
                                    : (constant_t){0};
    return number;
}

static constant_t converted(const type_t *type, constant_t value)
{
    if (type->kind == TYPE_INTEGER && value.kind == CONSTANT_REAL)
        return fabs(value.real) < 0x1p53 ? operation_integer(llround(value.real)) : (constant_t){0};
    if (type->kind == TYPE_REAL && value.kind == CONSTANT_INTEGER)
        return operation_real((double)value.integer);
    return value;
}

static constant_t function_value(evaluation_t *evaluation, const expression_t *call)
{
    static const struct {
        const char *name;
        double (*apply)(double);
    } on_reals[] = {{"ceil", ceil}, {"floor", floor}, {"round", round}, {"trunc", trunc},
                    {"sqrt", sqrt}, {"log2", log2},   {"log10", log10}};
    const expression_t *first = call->first, *second = first->next;
    if (expression_calls(call, "to_integer conv_integer"))
        return number_of(evaluation, first);
    if (expression_calls(call, "to_unsigned to_signed conv_unsigned conv_signed "
                               "conv_std_logic_vector"))
        return bits_of(value_of(evaluation, first), value_of(evaluation, second));
    const constant_t argument = value_of(evaluation, first);
    if (expression_calls(call, "minimum maximum") && second) {
        const constant_t other = value_of(evaluation, second);
        const char *relation = expression_calls(call, "minimum") ? "<" : ">";
        const constant_t takes_first = operation_binary(relation, argument, other);
        if (takes_first.kind)
            return constant_is(takes_first, "true") ? argument : other;
    }
    for (size_t i = 0; argument.kind == CONSTANT_REAL && i < G_N_ELEMENTS(on_reals); i++)
        if (expression_calls(call, on_reals[i].name))
            return operation_real(on_reals[i].apply(argument.real));
    return (constant_t){0};
}

static constant_t call_value(evaluation_t *evaluation, const expression_t *call)
{
    if (call->left->kind == EXPRESSION_ATTRIBUTE)
        return attribute_call_value(evaluation, call);
    if (name_root(evaluation->units, call))
        return element_value(evaluation, call);
    if (name_is_subprogram(evaluation->units, call->left))
        return (constant_t){0};
    const type_t mark = evaluate_type(evaluation, call->left);
    if (mark.kind)
        return converted(&mark, value_of(evaluation, call->first));
    return function_value(evaluation, call);
}

static constant_t compute(evaluation_t *evaluation, const expression_t *it, const type_t *type)
{
    switch (it->kind) {
    case EXPRESSION_LITERAL:
        return span_length(it->span) == 1 ? literal_value(unit_token(it->unit, it->at))
                                          : (constant_t){0};
    case EXPRESSION_NAME:
    case EXPRESSION_SELECTED:
        return named_value(evaluation, it);
    case EXPRESSION_CALL:
        return call_value(evaluation, it);
    case EXPRESSION_SLICE:
        return slice_value(evaluation, it->left, evaluate_bounds(evaluation, it->right));
    case EXPRESSION_ATTRIBUTE:
        return attribute_value(evaluation, it);
    case EXPRESSION_QUALIFIED: {
        const type_t mark = evaluate_type(evaluation, it->left);
        return evaluate_constant(evaluation, it->right, mark.bounds.known ? &mark : type);
    }
    case EXPRESSION_BRACKETS:
        return evaluate_constant(evaluation, it->right, type);
    case EXPRESSION_AGGREGATE:
        return aggregate_value(evaluation, it, type);
    case EXPRESSION_UNARY:
        return operation_unary(it->key, value_of(evaluation, it->right));
    case EXPRESSION_BINARY: {
        const constant_t left = value_of(evaluation, it->left);
        return operation_binary(it->key, left, value_of(evaluation, it->right));
    }
    default:
        return (constant_t){0};
    }
}

constant_t evaluate_constant(evaluation_t *evaluation, const expression_t *expression,
                             const type_t *type)
{
    if (!evaluation_enter(evaluation))
        return (constant_t){0};
    const constant_t value = compute(evaluation, expression, type);
    evaluation_leave(evaluation);
    return value;
}

constant_t constant_for(const GPtrArray *units, const expression_t *expression, const type_t *type)
{
    evaluation_t evaluation = {.units = units};
    return evaluate_constant(&evaluation, expression, type);
}

constant_t constant_of(const GPtrArray *units, const expression_t *expression)
{
    return constant_for(units, expression, NULL);
}

bool constant_integer(const GPtrArray *units, const unit_t *unit, span_t span, int *number)
{
    const constant_t value = constant_of(units, expression_parse(unit, span));
    if (value.kind != CONSTANT_INTEGER || value.integer < G_MININT || value.integer > G_MAXINT)
        return false;
    *number = (int)value.integer;
    return true;
}

bool objects_number(const GPtrArray *units, const unit_t *unit, span_t span, int *number)
{
    return constant_integer(units, unit, span, number);
}
