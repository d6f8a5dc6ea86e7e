/* The types and values of signals, variables, constants and generics. */
#include <inttypes.h>

#include "core/vhdl/trace/interpreter.h"

enum { MAX_SCALARS = 1 << 16, MAX_SPLIT_ELEMENTS = 64, MAX_NESTING = 8 };

void stored_free(void *stored)
{
    g_clear_pointer(&((stored_t *)stored)->leaves, g_array_unref);
    g_free(stored);
}

static int64_t count_scalars(const datum_t *datum)
{
    int64_t count = 1;
    for (int i = 0; i < datum->count; i++)
        count += count_scalars(&datum->items[i]);
    return count;
}

static datum_t *declare(interpreter_t *in, const object_t *object, int depth);

static datum_t *declare_record(interpreter_t *in, const object_t *type, int depth)
{
    g_autoptr(GArray) fields = objects_fields(type);
    datum_t *record = datum_vector(in->pool, 0, fields->len, SIGN_NONE);
    record->kind = DATUM_RECORD;
    for (int i = 0; i < record->count; i++) {
        const object_t *field = &g_array_index(fields, object_t, i);
        record->items[i] = *declare(in, field, depth + 1);
        record->items[i].field = field->name;
    }
    return record;
}

static datum_t *declare_array(interpreter_t *in, const shape_t *shape, bounds_t bounds, int depth)
{
    object_t declared;
    const datum_t *element = objects_element(shape->definition, &declared)
                                 ? declare(in, &declared, depth + 1)
                                 : datum_new(in->pool, DATUM_LOGIC);
    if (objects_dimensions(shape->definition) > 1 ||
        count_scalars(element) * bounds_length(bounds) > MAX_SCALARS)
        return datum_new(in->pool, DATUM_NONE);
    signedness_t sign = text_among(shape->mark, "unsigned") ? SIGN_UNSIGNED : SIGN_NONE;
    if (text_among(shape->mark, "signed"))
        sign = SIGN_SIGNED;
    datum_t *array = datum_array(in->pool, bounds, sign);
    array->sign = sign; /* an unconstrained one keeps this much */
    for (int i = 0; i < array->count; i++)
        array->items[i] = *datum_copy(in->pool, element);
    return array;
}

static datum_t *declare(interpreter_t *in, const object_t *object, int depth)
{
    const shape_t shape = objects_shape(in->tracer->inspector->project->units, object);
    const object_t *type = shape.definition;
    if (depth > MAX_NESTING)
        return datum_new(in->pool, DATUM_NONE);
    if (type && unit_is(type->unit, type->subtype.from, "record"))
        return declare_record(in, type, depth);
    if (objects_literal(type, 0)) {
        datum_t *enumeration = datum_new(in->pool, DATUM_ENUMERATION);
        enumeration->type = type;
        return enumeration;
    }
    if (text_among(shape.mark, "std_logic std_ulogic bit character"))
        return datum_new(in->pool, DATUM_LOGIC);
    if (text_among(shape.mark, "boolean"))
        return datum_new(in->pool, DATUM_BOOLEAN);
    const bounds_t bounds =
        shape.range_unit ? expression_bounds(in, expression_parse(shape.range_unit, shape.range))
                         : (bounds_t){0};
    if (shape.is_array)
        return declare_array(in, &shape, bounds, depth);
    if (!type && !text_among(shape.mark, "integer natural positive"))
        return datum_new(in->pool, DATUM_NONE);
    datum_t *integer = datum_new(in->pool, DATUM_INTEGER);
    const bool is_signed =
        bounds.known ? bounds_low(bounds) < 0 : text_among(shape.mark, "integer");
    integer->sign = is_signed ? SIGN_SIGNED : SIGN_UNSIGNED;
    integer->width =
        is_signed +
        (bounds.known ? MAX(bits_for(bounds_high(bounds)), bits_for(-bounds_low(bounds) - 1)) : 31);
    return integer;
}

datum_t *storage_declare(interpreter_t *in, const object_t *object)
{
    code_trace_t *trace = g_steal_pointer(&in->trace);
    datum_t *declared = declare(in, object, 0);
    in->trace = trace;
    return declared;
}

datum_t *storage_conform(interpreter_t *in, datum_t *declared, const datum_t *value)
{
    if (declared->kind) {
        datum_store(declared, value, 0);
        return declared;
    }
    datum_t *copy = datum_copy(in->pool, value);
    copy->sign = declared->sign ? declared->sign : copy->sign;
    return copy;
}

datum_t *storage_initial_value(interpreter_t *in, const object_t *object)
{
    datum_t *declared = storage_declare(in, object);
    if (!span_length(object->value))
        return declared;
    code_trace_t *trace = g_steal_pointer(&in->trace);
    const datum_t *value =
        expression_value(in, expression_parse(object->unit, object->value), declared);
    in->trace = trace;
    return storage_conform(in, declared, value);
}

static datum_t *generic_value(interpreter_t *in, const object_t *generic)
{
    const char *setting = scope_generic_setting(&in->scope, generic);
    if (setting) {
        g_autoptr(GArray) tokens = tokens_scan(setting);
        const token_t *token = &g_array_index(tokens, token_t, 0);
        const constant_t word = {.kind = CONSTANT_ENUMERATION, .text = token->key};
        const constant_t literal = token->kind == TOKEN_NAME ? word : literal_value(token);
        return storage_conform(in, storage_declare(in, generic),
                               datum_of_constant(in->pool, literal));
    }
    instance_scope_t giver = in->scope;
    const span_t actual = scope_find_value(&giver, generic);
    for (guint i = 0; giver.instance != in->scope.instance && i < in->tracer->interpreters->len;
         i++) {
        interpreter_t *parent = in->tracer->interpreters->pdata[i];
        if (parent->scope.instance != giver.instance)
            continue;
        datum_t *declared = storage_declare(in, generic);
        return storage_conform(
            in, declared, expression_value(parent, expression_parse(giver.unit, actual), declared));
    }
    return storage_initial_value(in, generic);
}

/* Inside, an inout's signal is only what that instance drives. What it reads is the pin's. */
static int find_pin(instance_scope_t scope, const object_t *port)
{
    instance_scope_t parent;
    instance_t maker;
    if (!scope_find_maker(&scope, &parent, &maker))
        return scope_find_signal(&scope, 0, port->name);
    const span_t actual = scope_find_actual(&scope, &parent, &maker, port);
    const object_t *outer = span_length(actual) == 1
                                ? objects_find(scope.inspector->project->units, parent.unit,
                                               actual.from, unit_key(parent.unit, actual.from))
                                : NULL;
    parent.prefix = NULL;
    return outer && outer->kind == OBJECT_PORT ? find_pin(parent, outer) : -1;
}

static void find_leaves(interpreter_t *in, const object_t *object, datum_t *datum, const char *path,
                        GArray *leaves)
{
    if (datum->kind < DATUM_ARRAY || datum_is_vector(datum)) {
        const int at = object->unit == in->scope.unit ? object->at : 0;
        const int signal = text_among(object->mode, "inout")
                               ? find_pin(in->scope, object)
                               : scope_find_signal(&in->scope, at, path);
        const leaf_t leaf = {datum, (uint32_t)signal};
        if (signal >= 0 && datum->kind)
            g_array_append_val(leaves, leaf);
        return;
    }
    for (int i = 0; i < datum->count && datum->count <= MAX_SPLIT_ELEMENTS; i++) {
        const int64_t index = bounds_index(datum->bounds, i);
        g_autofree char *part = datum->kind == DATUM_RECORD
                                    ? g_strconcat(path, ".", datum->items[i].field, NULL)
                                    : g_strdup_printf("%s(%" PRId64 ")", path, index);
        find_leaves(in, object, &datum->items[i], part, leaves);
    }
}

static void read_leaf(design_t *design, const leaf_t *leaf, bool reads_pad)
{
    datum_t *datum = leaf->datum;
    const uint32_t width = design->signals[leaf->signal].width;
    value_t value = design_get(design, leaf->signal);
    if (reads_pad)
        value.released = 0;
    const int count = MAX(datum->count, 1);
    for (int i = 0; (datum->kind == DATUM_LOGIC || datum->kind == DATUM_ARRAY) && i < count; i++) {
        datum_t *bit = datum->count ? &datum->items[count - 1 - i] : datum;
        bit->is_known = i < 64 && (uint32_t)count == width;
        bit->number = bit->is_known ? value_bit_letter(value, (uint32_t)i) : 0;
    }
    if (datum->kind == DATUM_LOGIC || datum->kind == DATUM_ARRAY)
        return;
    datum->number =
        datum->sign == SIGN_SIGNED ? sign_extend(value.level, width) : (int64_t)value.level;
    datum->literal = objects_literal(datum->type, datum->number);
    datum->is_known = !value.released && (!datum->type || datum->literal);
}

static void read_leaves(interpreter_t *in, stored_t *stored)
{
    stored->run = in->run;
    for (guint i = 0; i < stored->leaves->len; i++) {
        const leaf_t *leaf = &g_array_index(stored->leaves, leaf_t, i);
        read_leaf(&in->tracer->inspector->fast->design, leaf, stored->reads_pad);
        if (in->reads)
            g_array_append_val(in->reads, leaf->signal);
    }
}

void storage_read_again(interpreter_t *in)
{
    GHashTableIter walk;
    g_hash_table_iter_init(&walk, in->stored);
    for (void *stored; g_hash_table_iter_next(&walk, NULL, &stored);)
        if (((stored_t *)stored)->leaves)
            read_leaves(in, stored);
}

int storage_slot(const interpreter_t *in, const datum_t *present)
{
    GHashTableIter walk;
    g_hash_table_iter_init(&walk, in->stored);
    for (void *stored; g_hash_table_iter_next(&walk, NULL, &stored);) {
        const GArray *leaves = ((stored_t *)stored)->leaves;
        for (guint i = 0; leaves && i < leaves->len; i++)
            if (g_array_index(leaves, leaf_t, i).datum == present)
                return (int)g_array_index(leaves, leaf_t, i).signal;
    }
    return CODE_NO_SLOT;
}

static stored_t *stored_of(interpreter_t *in, const object_t *object)
{
    stored_t *stored = g_hash_table_lookup(in->stored, object);
    if (stored)
        return stored;
    pool_t *pool = in->pool;
    in->pool = in->lasting;
    /* It is unknown until then, for a constant that is made of itself. */
    stored = g_new0(stored_t, 1);
    stored->place = (place_t){object, datum_new(in->pool, DATUM_NONE), NULL};
    g_hash_table_insert(in->stored, (void *)object, stored);
    if (object->kind == OBJECT_CONSTANT) {
        stored->place.present = storage_initial_value(
            in, objects_completion(in->tracer->inspector->project->units, object));
    } else if (object->kind == OBJECT_GENERIC) {
        stored->place.present = generic_value(in, object);
    } else {
        stored->place.present = storage_declare(in, object);
        stored->leaves = ARRAY_NEW(leaf_t);
        stored->reads_pad = text_among(object->mode, "inout");
        find_leaves(in, object, stored->place.present, object->name, stored->leaves);
    }
    in->pool = pool;
    return stored;
}

void storage_bind(interpreter_t *in, const void *owner, datum_t *present, datum_t *next)
{
    const place_t place = {owner, present, next};
    g_array_append_val(in->locals, place);
}

const place_t *storage_local(const interpreter_t *in, const void *owner)
{
    for (guint i = in->locals->len; i-- > 0;)
        if (g_array_index(in->locals, place_t, i).owner == owner)
            return &g_array_index(in->locals, place_t, i);
    return NULL;
}

place_t storage_of(interpreter_t *in, const object_t *object, bool is_assigned)
{
    const place_t *local = storage_local(in, object);
    if (local)
        return *local;
    stored_t *stored = stored_of(in, object);
    if (stored->leaves && stored->run != in->run) {
        read_leaves(in, stored);
        stored->place.next = NULL;
    }
    if (stored->leaves && is_assigned && !stored->place.next)
        stored->place.next = datum_copy(in->passing, stored->place.present);
    return stored->place;
}
