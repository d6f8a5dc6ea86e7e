#include <string.h>

#include "core/vhdl/syntax/evaluation.h"

static const char vectors[] = "std_logic_vector std_ulogic_vector signed unsigned bit_vector";

bool type_is_vector(const type_t *type)
{
    return !type->definition && text_among(type->mark, vectors);
}

bool type_is_logic(const type_t *type)
{
    return !type->definition && text_among(type->mark, "std_logic std_ulogic");
}

static type_t type_of_kind(type_kind_t kind)
{
    return (type_t){.kind = kind, .mark = "", .length = -1};
}

static type_t standard_type(const char *mark)
{
    static const struct {
        const char *marks;
        type_kind_t kind;
        bounds_t bounds;
    } standard[] = {
        {"integer", TYPE_INTEGER, {true, true, INT32_MIN, INT32_MAX}},
        {"natural", TYPE_INTEGER, {true, true, 0, INT32_MAX}},
        {"positive", TYPE_INTEGER, {true, true, 1, INT32_MAX}},
        {"real", TYPE_REAL, {0}},
        {"boolean", TYPE_ENUMERATION, {true, true, 0, 1}},
        {"bit std_logic std_ulogic character", TYPE_ENUMERATION, {0}},
        {vectors, TYPE_ARRAY, {0}},
        {"string integer_vector boolean_vector", TYPE_ARRAY, {0}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(standard); i++)
        if (text_among(mark, standard[i].marks))
            return (type_t){.kind = standard[i].kind,
                            .mark = text_key(mark),
                            .bounds = standard[i].bounds,
                            .length = -1};
    return type_of_kind(TYPE_UNKNOWN);
}

static type_t with_bounds(type_t type, bounds_t bounds)
{
    type.bounds = bounds;
    type.length = type.kind == TYPE_ARRAY ? bounds_length(bounds) : -1;
    return type;
}

static type_t with_length(type_t type, int64_t length)
{
    type.bounds = (bounds_t){0};
    type.length = type.kind == TYPE_ARRAY && length >= 0 && length <= INT32_MAX ? length : -1;
    return type;
}

static type_t defined_type(const object_t *definition)
{
    const unit_t *unit = definition->unit;
    const int word = definition->subtype.from;
    type_t type = {.mark = definition->name, .definition = definition, .length = -1};
    if (unit_is(unit, word, "array")) {
        type.kind = TYPE_ARRAY;
    } else if (unit_is(unit, word, "record")) {
        type.kind = TYPE_RECORD;
    } else if (unit_is(unit, word, "(")) {
        type.kind = TYPE_ENUMERATION;
        type.bounds = (bounds_t){true, true, 0, span_length(definition->subtype) / 2 - 1};
    } else if (unit_is(unit, word, "range") && !unit_holds(unit, definition->subtype, "units")) {
        type.kind = TYPE_INTEGER;
    }
    return type;
}

type_t evaluate_object_type(evaluation_t *evaluation, const object_t *object)
{
    if (object->kind == OBJECT_ALIAS && !span_length(object->subtype))
        return evaluate_type(evaluation, expression_parse(object->unit, object->value));
    const shape_t shape = objects_shape(evaluation->units, object);
    const type_t type =
        shape.definition ? defined_type(shape.definition) : standard_type(shape.mark);
    if (shape.range_unit)
        return with_bounds(
            type, evaluate_bounds(evaluation, expression_parse(shape.range_unit, shape.range)));
    if (type.kind != TYPE_ARRAY ||
        (object->kind != OBJECT_CONSTANT && object->kind != OBJECT_ALIAS))
        return type;
    /* These take their bounds from their value. */
    const type_t value = evaluate_type(evaluation, expression_parse(object->unit, object->value));
    return value.bounds.known ? with_bounds(type, value.bounds) : with_length(type, value.length);
}

static bool position_of(evaluation_t *evaluation, const expression_t *bound, int64_t *position)
{
    const constant_t value = evaluate_constant(evaluation, bound, NULL);
    *position = value.integer;
    if (value.kind != CONSTANT_ENUMERATION)
        return value.kind == CONSTANT_INTEGER;
    *position = objects_position(evaluate_type(evaluation, bound).definition, value.text);
    return *position >= 0;
}

bool type_is_named(const GPtrArray *units, const expression_t *name)
{
    const object_t *object = name_object(units, name);
    if (object)
        return objects_is_type(object);
    return (name->kind == EXPRESSION_NAME || name->kind == EXPRESSION_SELECTED) &&
           !name_root(units, name) && standard_type(name->key).kind;
}

bounds_t evaluate_bounds(evaluation_t *evaluation, const expression_t *range)
{
    if (range->kind == EXPRESSION_CONSTRAINT)
        range = range->right;
    bounds_t bounds = {.ascending = text_among(range->key, "to")};
    if (range->kind == EXPRESSION_RANGE)
        bounds.known = position_of(evaluation, range->left, &bounds.left) &&
                       position_of(evaluation, range->right, &bounds.right);
    else if (expression_is(range, EXPRESSION_ATTRIBUTE, "range reverse_range"))
        bounds = evaluate_type(evaluation, range->left).bounds;
    else if (type_is_named(evaluation->units, range))
        bounds = evaluate_type(evaluation, range).bounds;
    if (expression_is(range, EXPRESSION_ATTRIBUTE, "reverse_range"))
        return (bounds_t){bounds.known, !bounds.ascending, bounds.right, bounds.left};
    return bounds;
}

static type_t literal_type(const expression_t *literal)
{
    const constant_t value = literal_value(unit_token(literal->unit, literal->at));
    if (span_length(literal->span) > 1)
        return type_of_kind(TYPE_UNKNOWN);
    switch (value.kind) {
    case CONSTANT_INTEGER:
        return standard_type("integer");
    case CONSTANT_REAL:
        return standard_type("real");
    case CONSTANT_ENUMERATION:
        return type_of_kind(TYPE_ENUMERATION);
    case CONSTANT_STRING:
        return with_length(type_of_kind(TYPE_ARRAY), (int64_t)strlen(value.text));
    default:
        return type_of_kind(TYPE_UNKNOWN);
    }
}

static type_t result_type(evaluation_t *evaluation, const expression_t *name)
{
    const unit_t *holder = NULL;
    const node_t *function = name_subprogram(evaluation->units, name, &holder);
    const int word = function ? unit_find(holder, function->head, "return") : 0;
    if (!function || word == function->head.to)
        return type_of_kind(TYPE_UNKNOWN);
    return evaluate_type(evaluation,
                         expression_parse(holder, (span_t){word + 1, function->head.to}));
}

static type_t named_type(evaluation_t *evaluation, const expression_t *name)
{
    const GPtrArray *units = evaluation->units;
    const object_t *object = name_object(units, name);
    if (object)
        return evaluate_object_type(evaluation, object);
    const node_t *loop = name_loop(name);
    if (loop) {
        const expression_t *range = name_loop_range(name->unit, loop);
        return with_bounds(evaluate_type(evaluation, range), evaluate_bounds(evaluation, range));
    }
    const type_t prefix = name->left ? evaluate_type(evaluation, name->left) : (type_t){0};
    if (prefix.kind == TYPE_RECORD) {
        g_autoptr(GArray) fields = objects_fields(prefix.definition);
        for (guint i = 0; i < fields->len; i++)
            if (g_array_index(fields, object_t, i).name == name->key)
                return evaluate_object_type(evaluation, &g_array_index(fields, object_t, i));
    }
    if (name_root(units, name))
        return type_of_kind(TYPE_UNKNOWN);
    if (text_among(name->key, "true false"))
        return standard_type("boolean");
    const object_t *enumeration = objects_enumeration(units, name->unit, name->key);
    if (enumeration)
        return defined_type(enumeration);
    return name_is_subprogram(units, name) ? result_type(evaluation, name)
                                           : standard_type(name->key);
}

static type_t element_type(evaluation_t *evaluation, const type_t *array)
{
    object_t element;
    if (objects_element(array->definition, &element))
        return evaluate_object_type(evaluation, &element);
    if (text_among(array->mark, "bit_vector"))
        return standard_type("bit");
    if (text_among(array->mark, "integer_vector"))
        return standard_type("integer");
    return type_is_vector(array) ? standard_type("std_logic") : type_of_kind(TYPE_UNKNOWN);
}

static type_t standard_result_type(evaluation_t *evaluation, const expression_t *call)
{
    typedef enum { SIZE_NONE, SIZE_OF_FIRST, SIZE_IS_SECOND } sizing_t;
    static const struct {
        const char *names;
        const char *mark; /* NULL for that of the first argument */
        sizing_t sizing;
    } functions[] = {
        {"to_integer conv_integer", "integer", SIZE_NONE},
        {"rising_edge falling_edge std_match is_x", "boolean", SIZE_NONE},
        {"and_reduce or_reduce xor_reduce nand_reduce nor_reduce xnor_reduce to_stdulogic",
         "std_logic", SIZE_NONE},
        {"ceil floor round trunc sqrt log log2 log10 exp sin cos tan arctan", "real", SIZE_NONE},
        {"to_bit", "bit", SIZE_NONE},
        {"to_unsigned conv_unsigned", "unsigned", SIZE_IS_SECOND},
        {"to_signed conv_signed", "signed", SIZE_IS_SECOND},
        {"conv_std_logic_vector ext sxt", "std_logic_vector", SIZE_IS_SECOND},
        {"resize", NULL, SIZE_IS_SECOND},
        {"to_stdlogicvector to_slv", "std_logic_vector", SIZE_OF_FIRST},
        {"to_bitvector to_bv", "bit_vector", SIZE_OF_FIRST},
        {"shift_left shift_right rotate_left rotate_right shl shr to_01 to_x01", NULL,
         SIZE_OF_FIRST},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(functions); i++) {
        if (!expression_calls(call, functions[i].names))
            continue;
        if (functions[i].sizing == SIZE_NONE)
            return standard_type(functions[i].mark);
        const type_t first = evaluate_type(evaluation, call->first);
        const type_t result = functions[i].mark ? standard_type(functions[i].mark) : first;
        if (functions[i].sizing == SIZE_OF_FIRST)
            return with_length(result, first.length);
        const constant_t size = call->first->next
                                    ? evaluate_constant(evaluation, call->first->next, NULL)
                                    : (constant_t){0};
        return with_length(result, size.kind == CONSTANT_INTEGER ? size.integer : -1);
    }
    return type_of_kind(TYPE_UNKNOWN);
}

static type_t call_type(evaluation_t *evaluation, const expression_t *call)
{
    const expression_t *prefix = call->left;
    if (expression_is(prefix, EXPRESSION_ATTRIBUTE, "val succ pred leftof rightof"))
        return evaluate_type(evaluation, prefix->left);
    if (expression_is(prefix, EXPRESSION_ATTRIBUTE, "pos length"))
        return standard_type("integer");
    if (prefix->kind == EXPRESSION_ATTRIBUTE)
        return type_of_kind(TYPE_UNKNOWN);
    if (!name_root(evaluation->units, prefix) && name_is_subprogram(evaluation->units, prefix))
        return result_type(evaluation, prefix);
    const type_t type = evaluate_type(evaluation, prefix);
    if (type.kind == TYPE_ARRAY && type_is_named(evaluation->units, call->first))
        return with_bounds(type, evaluate_bounds(evaluation, call->first));
    if (type_is_named(evaluation->units, prefix)) {
        if (type.kind != TYPE_ARRAY || type.bounds.known)
            return type;
        const type_t operand = evaluate_type(evaluation, call->first);
        return operand.bounds.known ? with_bounds(type, operand.bounds)
                                    : with_length(type, operand.length);
    }
    if (type.kind == TYPE_ARRAY)
        return element_type(evaluation, &type);
    return name_root(evaluation->units, prefix) ? type_of_kind(TYPE_UNKNOWN)
                                                : standard_result_type(evaluation, call);
}

static type_t attribute_type(evaluation_t *evaluation, const expression_t *attribute)
{
    if (text_among(attribute->key, "event stable ascending"))
        return standard_type("boolean");
    if (text_among(attribute->key, "length"))
        return standard_type("integer");
    if (!text_among(attribute->key, "left right low high range reverse_range last_value subtype"))
        return type_of_kind(TYPE_UNKNOWN);
    const type_t prefix = evaluate_type(evaluation, attribute->left);
    if (prefix.kind != TYPE_ARRAY || text_among(attribute->key, "last_value subtype"))
        return prefix;
    const shape_t shape = objects_shape(evaluation->units, prefix.definition);
    const type_t index =
        shape.range_unit
            ? evaluate_type(evaluation, expression_parse(shape.range_unit, shape.range))
            : (type_t){0};
    return index.kind == TYPE_ENUMERATION ? index : standard_type("integer");
}

/* As elements of a vector; -1 where that is not known. */
static int64_t element_count(const type_t *type)
{
    if (type->kind == TYPE_ENUMERATION)
        return 1;
    return type->kind == TYPE_ARRAY && !type->definition ? type->length : -1;
}

static type_t concatenation_type(const type_t *left, const type_t *right)
{
    /* Two vectors may also make an array of two, but only the context would show it. */
    type_t type = type_of_kind(TYPE_ARRAY);
    if (right->kind == TYPE_ARRAY && *right->mark)
        type = *right;
    if (left->kind == TYPE_ARRAY && *left->mark && !type.definition)
        type = *left;
    const int64_t a = element_count(left), b = element_count(right);
    return with_length(type, a >= 0 && b >= 0 ? a + b : -1);
}

static type_t arithmetic_type(const char *sign, const type_t *left, const type_t *right)
{
    if (left->kind == TYPE_REAL || right->kind == TYPE_REAL)
        return standard_type("real");
    if (left->kind == TYPE_INTEGER && right->kind == TYPE_INTEGER)
        return with_bounds(left->definition ? *left : standard_type("integer"), (bounds_t){0});
    const type_t *vector = type_is_vector(left) ? left : right;
    const type_t *other = vector == left ? right : left;
    if (!type_is_vector(vector))
        return type_of_kind(TYPE_UNKNOWN);
    const bool is_scalar = other->kind == TYPE_INTEGER || other->kind == TYPE_ENUMERATION;
    const int64_t other_length = is_scalar ? vector->length : other->length;
    if (*other->mark && !is_scalar && other->mark != vector->mark)
        return type_of_kind(TYPE_ARRAY); /* std_logic_arith mixes signed and unsigned */
    if (vector->length < 0 || other_length < 0)
        return with_length(*vector, -1);
    if (text_among(sign, "+ -"))
        return with_length(*vector, MAX(vector->length, other_length));
    if (text_among(sign, "*"))
        return with_length(*vector, vector->length + other_length);
    const type_t *sizer = text_among(sign, "/") ? left : right;
    return with_length(*vector, is_scalar ? vector->length : sizer->length);
}

static type_t binary_type(evaluation_t *evaluation, const expression_t *binary)
{
    const char *sign = binary->key;
    if (text_among(sign, "= /= < <= > >="))
        return standard_type("boolean");
    if (sign[0] == '?')
        return standard_type("std_logic");
    const type_t left = evaluate_type(evaluation, binary->left);
    if (text_among(sign, "sll srl sla sra rol ror"))
        return with_length(left, left.length);
    const type_t right = evaluate_type(evaluation, binary->right);
    if (text_among(sign, "&"))
        return concatenation_type(&left, &right);
    if (!text_among(sign, "and or xor nand nor xnor"))
        return arithmetic_type(sign, &left, &right);
    if (left.kind == TYPE_ARRAY && right.kind == TYPE_ARRAY)
        return with_length(*left.mark ? left : right,
                           left.length == right.length ? left.length : -1);
    if (left.kind == TYPE_ARRAY || right.kind == TYPE_ARRAY) {
        const type_t *array = left.kind == TYPE_ARRAY ? &left : &right;
        return with_length(*array, array->length);
    }
    if (!left.kind || !right.kind) /* a bit with a vector would give a vector */
        return text_among(left.mark, "boolean") ? left : type_of_kind(TYPE_UNKNOWN);
    return *left.mark ? left : right;
}

static type_t unary_type(evaluation_t *evaluation, const expression_t *unary)
{
    if (text_among(unary->key, "??"))
        return standard_type("boolean");
    const type_t operand = evaluate_type(evaluation, unary->right);
    if (text_among(unary->key, "not abs + -"))
        return with_length(operand, operand.length);
    return element_type(evaluation, &operand);
}

/* One that names a single range has a length of its own. */
static type_t aggregate_type(evaluation_t *evaluation, const expression_t *aggregate)
{
    const expression_t *first = aggregate->first;
    if (aggregate->count == 1 && first->count == 1 && expression_is_range(first->first))
        return with_length(type_of_kind(TYPE_ARRAY),
                           bounds_length(evaluate_bounds(evaluation, first->first)));
    return type_of_kind(TYPE_UNKNOWN);
}

static type_t compute(evaluation_t *evaluation, const expression_t *it)
{
    switch (it->kind) {
    case EXPRESSION_LITERAL:
        return literal_type(it);
    case EXPRESSION_NAME:
    case EXPRESSION_SELECTED:
        return named_type(evaluation, it);
    case EXPRESSION_CALL:
        return call_type(evaluation, it);
    case EXPRESSION_SLICE:
    case EXPRESSION_CONSTRAINT: {
        const type_t whole = evaluate_type(evaluation, it->left);
        return with_bounds(whole, evaluate_bounds(evaluation, it->right));
    }
    case EXPRESSION_ATTRIBUTE:
        return attribute_type(evaluation, it);
    case EXPRESSION_QUALIFIED: {
        const type_t mark = evaluate_type(evaluation, it->left);
        if (mark.kind != TYPE_ARRAY || mark.bounds.known)
            return mark;
        return with_length(mark, evaluate_type(evaluation, it->right).length);
    }
    case EXPRESSION_BRACKETS:
        return evaluate_type(evaluation, it->right);
    case EXPRESSION_AGGREGATE:
        return aggregate_type(evaluation, it);
    case EXPRESSION_RANGE:
        return with_bounds(evaluate_type(evaluation, it->left), (bounds_t){0});
    case EXPRESSION_UNARY:
        return unary_type(evaluation, it);
    case EXPRESSION_BINARY:
        return binary_type(evaluation, it);
    default:
        return type_of_kind(TYPE_UNKNOWN);
    }
}

type_t evaluate_type(evaluation_t *evaluation, const expression_t *expression)
{
    if (!evaluation_enter(evaluation))
        return type_of_kind(TYPE_UNKNOWN);
    const type_t type = compute(evaluation, expression);
    evaluation_leave(evaluation);
    return type;
}

type_t type_of(const GPtrArray *units, const expression_t *expression)
{
    evaluation_t evaluation = {.units = units};
    return evaluate_type(&evaluation, expression);
}

type_t type_of_object(const GPtrArray *units, const object_t *object)
{
    evaluation_t evaluation = {.units = units};
    return evaluate_object_type(&evaluation, object);
}

bounds_t bounds_of(const GPtrArray *units, const expression_t *range)
{
    evaluation_t evaluation = {.units = units};
    return evaluate_bounds(&evaluation, range);
}

bounds_t bounds_of_choice(const GPtrArray *units, const expression_t *choice)
{
    const constant_t single = constant_of(units, choice);
    return single.kind == CONSTANT_INTEGER ? bounds_single(single.integer)
                                           : bounds_of(units, choice);
}

bool bounds_overlap(bounds_t a, bounds_t b)
{
    return a.known && b.known &&
           MAX(bounds_low(a), bounds_low(b)) <= MIN(bounds_high(a), bounds_high(b));
}

char *bounds_text(const GPtrArray *units, const expression_t *range, const char *end)
{
    if (range->kind == EXPRESSION_CONSTRAINT)
        range = range->right;
    if (range->kind == EXPRESSION_RANGE) {
        const bool is_left =
            text_among(end, text_among(range->key, "to") ? "left low" : "left high");
        return expression_text(is_left ? range->left : range->right);
    }
    if (expression_is(range, EXPRESSION_ATTRIBUTE, "reverse_range") &&
        text_among(end, "left right"))
        end = text_among(end, "left") ? "right" : "left";
    if (expression_is(range, EXPRESSION_ATTRIBUTE, "range reverse_range"))
        range = range->left;
    else if (!type_is_named(units, range))
        return NULL;
    g_autofree char *prefix = expression_text(range);
    return g_strdup_printf("%s'%s", prefix, end);
}
