/* The value of an expression, and the part of an object that a name stands for. */
#include "core/vhdl/trace/interpreter.h"

/* Looking a name up is slow, so it is done once. At most one of these is set. */
typedef struct {
    const object_t *object;
    const node_t *loop, *subprogram;
    const unit_t *holder; /* of the subprogram */
    datum_t *constant;
} meaning_t;

static const GPtrArray *units_of(const interpreter_t *in)
{
    return in->tracer->inspector->project->units;
}

static datum_t *unknown(interpreter_t *in)
{
    return datum_new(in->pool, DATUM_NONE);
}

/* Literals, a type's attributes, and sums of reals. */
static datum_t *constant_value(interpreter_t *in, pool_t *pool, const expression_t *it)
{
    evaluation_t evaluation = scope_evaluation(&in->scope);
    datum_t *value = datum_of_constant(pool, evaluate_constant(&evaluation, it, NULL));
    if (value->kind == DATUM_ENUMERATION)
        value->number = objects_position(
            objects_enumeration(units_of(in), it->unit, value->literal), value->literal);
    return value;
}

static meaning_t *meaning_of(interpreter_t *in, const expression_t *it)
{
    meaning_t *meaning = g_hash_table_lookup(in->meanings, it);
    if (meaning)
        return meaning;
    meaning = g_new0(meaning_t, 1);
    g_hash_table_insert(in->meanings, (void *)it, meaning);
    meaning->object = name_object(units_of(in), it);
    if (!meaning->object)
        meaning->loop = name_loop(it);
    if (!meaning->object && !meaning->loop)
        meaning->subprogram = name_subprogram(units_of(in), it, &meaning->holder);
    return meaning;
}

static bool is_part(const expression_t *it)
{
    return it->kind == EXPRESSION_SELECTED || it->kind == EXPRESSION_CALL ||
           it->kind == EXPRESSION_SLICE;
}

const object_t *expression_root(interpreter_t *in, const expression_t *name)
{
    while (is_part(name) && !meaning_of(in, name)->object)
        name = name->left;
    const object_t *object = meaning_of(in, name)->object;
    return object && !objects_is_type(object) ? object : NULL;
}

static bool position_of(interpreter_t *in, const expression_t *it, int64_t *position)
{
    const datum_t *value = expression_value(in, it, NULL);
    return value->kind < DATUM_ARRAY && datum_number(value, SIGN_NONE, position);
}

/* Of an array object; not known for anything else. */
static bounds_t bounds_of_object(interpreter_t *in, const expression_t *name)
{
    const datum_t *array =
        expression_root(in, name) ? expression_place(in, name, false).present : NULL;
    return array && array->kind == DATUM_ARRAY ? array->bounds : (bounds_t){0};
}

bounds_t expression_bounds(interpreter_t *in, const expression_t *range)
{
    const expression_t *inner = range->kind == EXPRESSION_CONSTRAINT ? range->right : range;
    bounds_t bounds = {.ascending = text_among(inner->key, "to")};
    if (inner->kind == EXPRESSION_RANGE)
        bounds.known = position_of(in, inner->left, &bounds.left) &&
                       position_of(in, inner->right, &bounds.right);
    else if (expression_is(inner, EXPRESSION_ATTRIBUTE, "range reverse_range"))
        bounds = bounds_of_object(in, inner->left);
    if (expression_is(inner, EXPRESSION_ATTRIBUTE, "reverse_range"))
        bounds = (bounds_t){bounds.known, !bounds.ascending, bounds.right, bounds.left};
    evaluation_t evaluation = scope_evaluation(&in->scope);
    return bounds.known ? bounds : evaluate_bounds(&evaluation, range);
}

static place_t alias_place(interpreter_t *in, const object_t *alias, bool is_assigned)
{
    place_t place = expression_place(in, expression_parse(alias->unit, alias->value), is_assigned);
    const datum_t *declared = storage_declare(in, alias);
    datum_t **sides[] = {&place.present, &place.next};
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        if (!*sides[i] || declared->kind != DATUM_ARRAY || declared->count != (*sides[i])->count)
            continue;
        *sides[i] = datum_slice(in->pool, *sides[i], (*sides[i])->bounds);
        (*sides[i])->bounds = declared->bounds;
    }
    return place;
}

/* Each side of the result is NULL where it is not known. */
place_t expression_place(interpreter_t *in, const expression_t *name, bool is_assigned)
{
    const object_t *object = meaning_of(in, name)->object;
    if (object)
        return object->kind == OBJECT_ALIAS ? alias_place(in, object, is_assigned)
                                            : storage_of(in, object, is_assigned);
    place_t place = is_part(name) ? expression_place(in, name->left, is_assigned) : (place_t){0};
    bounds_t bounds = {0};
    if (name->kind == EXPRESSION_SLICE)
        bounds = expression_bounds(in, name->right);
    else if (name->kind == EXPRESSION_CALL && name->count == 1)
        bounds.known = position_of(in, name->first, &bounds.left);
    datum_t **sides[] = {&place.present, &place.next};
    for (size_t i = 0; i < G_N_ELEMENTS(sides); i++) {
        const datum_t *whole = *sides[i];
        if (!whole || (name->kind != EXPRESSION_SELECTED && !bounds.known))
            *sides[i] = NULL;
        else if (name->kind == EXPRESSION_SELECTED)
            *sides[i] = datum_field(whole, name->key);
        else if (name->kind == EXPRESSION_SLICE)
            *sides[i] = datum_slice(in->pool, whole, bounds);
        else
            *sides[i] = datum_element(whole, bounds.left);
    }
    return place;
}

static truth_t choice_takes(interpreter_t *in, const datum_t *selector, const expression_t *choice,
                            bool is_matching)
{
    int64_t position = 0;
    bool truth = false;
    if (choice->kind == EXPRESSION_WORD)
        return TRUTH_TRUE;
    if (!expression_is_range(choice)) {
        const datum_t *value = expression_value(in, choice, selector);
        return datum_truth(
                   datum_binary(in->pool, is_matching ? "?=" : "=", selector, value, SIGN_NONE),
                   &truth)
                   ? (truth_t)truth
                   : TRUTH_UNKNOWN;
    }
    const bounds_t bounds = expression_bounds(in, choice);
    if (!bounds.known || !datum_number(selector, SIGN_NONE, &position))
        return TRUTH_UNKNOWN;
    return (truth_t)bounds_overlap(bounds, bounds_single(position));
}

truth_t expression_chooses(interpreter_t *in, const datum_t *selector, const expression_t *choices,
                           bool is_matching)
{
    code_trace_t *trace = g_steal_pointer(&in->trace);
    truth_t truth = choices->first ? TRUTH_FALSE : TRUTH_UNKNOWN;
    for (const expression_t *it = choices->first; it && truth == TRUTH_FALSE; it = it->next)
        truth = choice_takes(in, selector, it, is_matching);
    in->trace = trace;
    return truth;
}

/* Where nothing else tells its type: "(7 downto 0 => '0')", or items by position. */
static datum_t *shape_of_aggregate(interpreter_t *in, const expression_t *aggregate)
{
    const expression_t *item = aggregate->first;
    if (item->kind != EXPRESSION_ASSOCIATION)
        return datum_array(in->pool, (bounds_t){true, true, 0, aggregate->count - 1}, SIGN_NONE);
    const bool is_one_range = !item->next && item->count == 1;
    return datum_array(in->pool, is_one_range ? expression_bounds(in, item->first) : (bounds_t){0},
                       SIGN_NONE);
}

static void put_item(datum_t *item, const datum_t *value, bool *is_given)
{
    if (*is_given)
        return;
    *is_given = true;
    if (item->kind)
        datum_store(item, value, 0);
    else
        *item = *value;
}

static void put_association(interpreter_t *in, datum_t *whole, const expression_t *association,
                            bool *is_given)
{
    for (const expression_t *choice = association->first; choice; choice = choice->next) {
        bounds_t bounds = whole->bounds;
        if (whole->kind == DATUM_ARRAY && expression_is_range(choice))
            bounds = expression_bounds(in, choice);
        else if (whole->kind == DATUM_ARRAY && choice->kind != EXPRESSION_WORD)
            bounds =
                position_of(in, choice, &bounds.left) ? bounds_single(bounds.left) : (bounds_t){0};
        const datum_t *value = NULL;
        for (int i = 0; i < whole->count; i++) {
            const int64_t index = bounds_index(whole->bounds, i);
            const bool is_chosen =
                whole->kind == DATUM_RECORD
                    ? choice->kind == EXPRESSION_WORD || choice->key == whole->items[i].field
                    : !bounds.known || bounds_overlap(bounds, bounds_single(index));
            if (!is_chosen || is_given[i])
                continue;
            if (!value || whole->kind == DATUM_RECORD)
                value = bounds.known ? expression_value(in, association->right, &whole->items[i])
                                     : unknown(in);
            put_item(&whole->items[i], value, &is_given[i]);
        }
    }
}

static datum_t *aggregate_value(interpreter_t *in, const expression_t *aggregate,
                                const datum_t *like)
{
    datum_t *whole = like && like->kind >= DATUM_ARRAY ? datum_copy(in->pool, like)
                                                       : shape_of_aggregate(in, aggregate);
    datum_store(whole, NULL, 0);
    g_autofree bool *is_given = g_new0(bool, whole->count + 1);
    int place = 0;
    for (const expression_t *item = aggregate->first; item; item = item->next, place++) {
        if (item->kind == EXPRESSION_ASSOCIATION)
            put_association(in, whole, item, is_given);
        else if (place < whole->count)
            put_item(&whole->items[place], expression_value(in, item, &whole->items[place]),
                     &is_given[place]);
    }
    return whole;
}

static datum_t *attribute_value(interpreter_t *in, const expression_t *attribute)
{
    const bounds_t bounds = bounds_of_object(in, attribute->left);
    const struct {
        const char *name;
        int64_t number;
    } numbers[] = {{"length", bounds_length(bounds)},
                   {"left", bounds.left},
                   {"right", bounds.right},
                   {"low", bounds_low(bounds)},
                   {"high", bounds_high(bounds)}};
    for (size_t i = 0; bounds.known && i < G_N_ELEMENTS(numbers); i++)
        if (g_str_equal(attribute->key, numbers[i].name))
            return datum_scalar(in->pool, DATUM_INTEGER, numbers[i].number);
    return unknown(in);
}

/* T'pos(X), T'val(N), T'succ(X) and T'pred(X) */
static datum_t *attribute_call_value(interpreter_t *in, const expression_t *call)
{
    const char *attribute = call->left->key;
    const object_t *type = meaning_of(in, call->left->left)->object;
    int64_t position = 0;
    if (!text_among(attribute, "pos val succ pred") || !position_of(in, call->first, &position))
        return unknown(in);
    position += text_among(attribute, "succ") - text_among(attribute, "pred");
    if (text_among(attribute, "pos"))
        return datum_scalar(in->pool, DATUM_INTEGER, position);
    datum_t *value = datum_scalar(in->pool, DATUM_ENUMERATION, position);
    value->literal = objects_literal(type, position);
    return value->literal ? value : unknown(in);
}

static datum_t *call_value(interpreter_t *in, const expression_t *call)
{
    if (call->left->kind == EXPRESSION_ATTRIBUTE)
        return attribute_call_value(in, call);
    const meaning_t *callee = meaning_of(in, call->left);
    if (callee->subprogram)
        return statements_call(in, callee->holder, callee->subprogram, call);
    if (!call->first || name_is_subprogram(units_of(in), call->left))
        return unknown(in);
    const datum_t *first = expression_value(in, expression_item(call, 0), NULL);
    if (callee->object)
        return storage_conform(in, storage_declare(in, callee->object), first);
    return datum_function(
        in->pool, call->left->key, first,
        call->count > 1 ? expression_value(in, expression_item(call, 1), NULL) : NULL, in->plain);
}

static datum_t *name_value(interpreter_t *in, const expression_t *name)
{
    const object_t *root = expression_root(in, name);
    meaning_t *meaning = meaning_of(in, name);
    const place_t *round = meaning->loop ? storage_local(in, meaning->loop) : NULL;
    if (root || round) {
        datum_t *value = round ? round->present : expression_place(in, name, false).present;
        const bool is_fixed =
            root && (root->kind == OBJECT_CONSTANT || root->kind == OBJECT_GENERIC);
        if (value)
            record_value(in, name->unit, name->span, is_fixed ? CODE_CONSTANT : CODE_READ, value,
                         NULL);
        return value ? value : unknown(in);
    }
    if (meaning->subprogram)
        return statements_call(in, meaning->holder, meaning->subprogram, name);
    return name->kind == EXPRESSION_CALL ? call_value(in, name) : unknown(in);
}

static datum_t *qualified_value(interpreter_t *in, const expression_t *it, const datum_t *like)
{
    const object_t *type = meaning_of(in, it->left)->object;
    datum_t *declared = type ? storage_declare(in, type) : unknown(in);
    datum_t *value = expression_value(in, it->right, declared->kind ? declared : like);
    return text_among(it->left->key, "signed unsigned")
               ? datum_function(in->pool, it->left->key, value, NULL, in->plain)
               : storage_conform(in, declared, value);
}

static datum_t *compute(interpreter_t *in, const expression_t *it, const datum_t *like)
{
    switch (it->kind) {
    case EXPRESSION_NAME:
    case EXPRESSION_SELECTED:
    case EXPRESSION_CALL:
    case EXPRESSION_SLICE:
        return name_value(in, it);
    case EXPRESSION_ATTRIBUTE:
        return attribute_value(in, it);
    case EXPRESSION_QUALIFIED:
        return qualified_value(in, it, like);
    case EXPRESSION_BRACKETS:
        return expression_value(in, it->right, like);
    case EXPRESSION_AGGREGATE:
        return aggregate_value(in, it, like);
    case EXPRESSION_UNARY:
        return datum_unary(in->pool, it->key, expression_value(in, it->right, NULL), in->plain);
    case EXPRESSION_BINARY: {
        const datum_t *left = expression_value(in, it->left, NULL);
        return datum_binary(in->pool, it->key, left, expression_value(in, it->right, NULL),
                            in->plain);
    }
    default:
        return unknown(in);
    }
}

datum_t *expression_value(interpreter_t *in, const expression_t *it, const datum_t *like)
{
    if (--in->budget <= 0)
        return unknown(in);
    datum_t *value = compute(in, it, like);
    if (value->kind)
        return value;
    meaning_t *meaning = meaning_of(in, it);
    if (!meaning->constant)
        meaning->constant = constant_value(in, in->lasting, it);
    return meaning->constant;
}
