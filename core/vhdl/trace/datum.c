#include "core/vhdl/trace/datum.h"

#include "core/sim/signal.h"
#include <inttypes.h>
#include <string.h>

static datum_t *allocate(pool_t *pool, int64_t count)
{
    datum_t *data = g_new0(datum_t, (gsize)MAX(count, 1));
    g_ptr_array_add(pool, data);
    return data;
}

datum_t *datum_new(pool_t *pool, datum_kind_t kind)
{
    datum_t *datum = allocate(pool, 1);
    datum->kind = kind;
    return datum;
}

datum_t *datum_scalar(pool_t *pool, datum_kind_t kind, int64_t number)
{
    datum_t *datum = datum_new(pool, kind);
    datum->is_known = true;
    datum->number = number;
    return datum;
}

datum_t *datum_array(pool_t *pool, bounds_t bounds, signedness_t sign)
{
    if (!bounds.known || bounds_length(bounds) > LITERAL_MAX_LENGTH)
        return datum_new(pool, DATUM_NONE);
    datum_t *array = datum_new(pool, DATUM_ARRAY);
    array->bounds = bounds;
    array->sign = sign;
    array->count = (int)bounds_length(bounds);
    array->items = allocate(pool, array->count);
    return array;
}

static datum_t logic_of(char letter)
{
    return (datum_t){.kind = DATUM_LOGIC, .is_known = true, .number = letter};
}

datum_t *datum_vector(pool_t *pool, int64_t number, int64_t length, signedness_t sign)
{
    datum_t *vector = datum_array(pool, (bounds_t){.known = true, .left = length - 1}, sign);
    for (int i = 0; i < vector->count; i++)
        vector->items[i] = logic_of("01"[(uint64_t)number >> MIN(vector->count - 1 - i, 63) & 1]);
    return vector;
}

datum_t *datum_of_constant(pool_t *pool, constant_t constant)
{
    if (constant.kind == CONSTANT_INTEGER)
        return datum_scalar(pool, DATUM_INTEGER, constant.integer);
    if (constant.kind == CONSTANT_STRING) {
        datum_t *vector = datum_vector(pool, 0, (int64_t)strlen(constant.text), SIGN_NONE);
        for (int i = 0; i < vector->count; i++)
            vector->items[i] = logic_of(constant.text[i]);
        return vector;
    }
    if (constant.kind != CONSTANT_ENUMERATION)
        return datum_new(pool, DATUM_NONE);
    if (constant.text[0] == '\'')
        return datum_scalar(pool, DATUM_LOGIC, constant.text[1]);
    if (constant_is(constant, "true false"))
        return datum_scalar(pool, DATUM_BOOLEAN, constant_is(constant, "true"));
    datum_t *literal = datum_scalar(pool, DATUM_ENUMERATION, -1);
    literal->literal = constant.text;
    return literal;
}

static void copy_items(pool_t *pool, datum_t *datum)
{
    if (datum->count == 0)
        return;
    datum->items =
        memcpy(allocate(pool, datum->count), datum->items, (size_t)datum->count * sizeof(datum_t));
    for (int i = 0; i < datum->count; i++)
        copy_items(pool, &datum->items[i]);
}

datum_t *datum_copy(pool_t *pool, const datum_t *datum)
{
    datum_t *copy = allocate(pool, 1);
    *copy = *datum;
    copy_items(pool, copy);
    return copy;
}

bool datum_is_known(const datum_t *datum)
{
    for (int i = 0; i < datum->count; i++)
        if (!datum_is_known(&datum->items[i]))
            return false;
    return datum->is_known || datum->kind >= DATUM_ARRAY;
}

bool datum_is_vector(const datum_t *datum)
{
    return datum->kind == DATUM_ARRAY && (datum->count == 0 || datum->items->kind == DATUM_LOGIC);
}

static bool level_of(const datum_t *bit, bool *level)
{
    *level = bit->number == '1' || bit->number == 'H';
    return bit->is_known && (*level || bit->number == '0' || bit->number == 'L');
}

bool datum_number(const datum_t *datum, signedness_t sign, int64_t *number)
{
    bool level = false;
    if (datum->kind == DATUM_LOGIC) {
        const bool is_level = level_of(datum, &level);
        *number = level;
        return is_level;
    }
    *number = datum->number;
    if (!datum_is_vector(datum))
        return datum->is_known && (datum->kind != DATUM_ENUMERATION || datum->number >= 0);
    for (int i = 0; i < datum->count; i++) {
        if (!level_of(&datum->items[i], &level) || ABS(*number) >= INT64_C(1) << 62)
            return false;
        *number = i == 0 && sign == SIGN_SIGNED ? -level : 2 * *number + level;
    }
    return true;
}

bool datum_truth(const datum_t *datum, bool *truth)
{
    *truth = datum->number;
    return datum->kind == DATUM_LOGIC ? level_of(datum, truth)
                                      : datum->kind == DATUM_BOOLEAN && datum->is_known;
}

datum_t *datum_element(const datum_t *array, int64_t index)
{
    const bounds_t bounds = array->bounds;
    const int64_t place = bounds.ascending ? index - bounds.left : bounds.left - index;
    return array->kind == DATUM_ARRAY && place >= 0 && place < array->count ? &array->items[place]
                                                                            : NULL;
}

datum_t *datum_field(const datum_t *record, const char *key)
{
    for (int i = 0; record->kind == DATUM_RECORD && i < record->count; i++)
        if (record->items[i].field == key)
            return &record->items[i];
    return NULL;
}

datum_t *datum_slice(pool_t *pool, const datum_t *array, bounds_t bounds)
{
    datum_t *first = datum_element(array, bounds.left);
    const bool fits =
        first && datum_element(array, bounds.right) && bounds.ascending == array->bounds.ascending;
    if (!bounds.known || (!fits && bounds_length(bounds) > 0))
        return NULL;
    datum_t *slice = datum_new(pool, DATUM_ARRAY);
    slice->sign = array->sign;
    slice->bounds = bounds;
    slice->count = (int)bounds_length(bounds);
    slice->items = first;
    return slice;
}

void datum_store(datum_t *target, const datum_t *value, int writer)
{
    const bool fits = value && value->kind == target->kind && value->count == target->count;
    for (int i = 0; i < target->count; i++)
        datum_store(&target->items[i], fits ? &value->items[i] : NULL, writer);
    target->writer = writer;
    target->is_known = fits && value->is_known;
    if (!target->is_known)
        return;
    target->number = value->number;
    target->literal = value->literal;
    if (target->type)
        target->number = objects_position(target->type, value->literal);
    else if (target->width && target->sign == SIGN_SIGNED)
        target->number = sign_extend((uint64_t)value->number, target->width);
    else if (target->width)
        target->number = (int64_t)((uint64_t)value->number & bit_mask(target->width));
}

static const char *vector_text(GStringChunk *strings, const datum_t *vector)
{
    int64_t number = 0;
    const bool is_number = datum_number(vector, vector->sign, &number);
    if (is_number && vector->sign != SIGN_NONE)
        return text_keep(strings, "%" PRId64, number);
    if (is_number && (vector->count == 8 || vector->count > MOST_BITS_SPELT_OUT))
        return text_keep(strings, "x\"%0*" PRIX64 "\"", (vector->count + 3) / 4, number);
    g_autoptr(GString) bits = g_string_new(NULL);
    for (int i = 0; i < vector->count; i++)
        g_string_append_c(bits, (char)vector->items[i].number);
    return text_keep(strings, "\"%s\"", bits->str);
}

const char *datum_text(GStringChunk *strings, const datum_t *datum)
{
    if (!datum_is_known(datum))
        return NULL;
    switch (datum->kind) {
    case DATUM_INTEGER:
        return text_keep(strings, "%" PRId64, datum->number);
    case DATUM_LOGIC:
        return text_keep(strings, "%c", (char)datum->number);
    case DATUM_BOOLEAN:
        return datum->number ? "true" : "false";
    case DATUM_ENUMERATION:
        return datum->literal;
    default:
        return datum_is_vector(datum) ? vector_text(strings, datum) : NULL;
    }
}
