/* Gap: for "type count_t is range 0 to 15", GHDL's synthesis computes in just those four bits, and
 * reads them as signed. The type becomes a subtype of a new one that is as wide as integer. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"

static bool fits_integer(constant_t bound)
{
    return bound.kind == CONSTANT_INTEGER && bound.integer >= INT32_MIN &&
           bound.integer <= INT32_MAX;
}

/* A type of reals looks the same, so one bound must be known to be whole. */
static bool is_small_and_whole(const draft_t *draft, const expression_t *range)
{
    if (range->kind != EXPRESSION_RANGE)
        return false;
    const constant_t left = constant_of(draft->units, range->left);
    const constant_t right = constant_of(draft->units, range->right);
    return (fits_integer(left) && (fits_integer(right) || right.kind == CONSTANT_UNKNOWN)) ||
           (fits_integer(right) && left.kind == CONSTANT_UNKNOWN);
}

void mend_integer_types(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *type = &g_array_index(unit->objects, object_t, i);
        if (type->kind != OBJECT_TYPE || !unit_is(unit, type->subtype.from, "range"))
            continue;
        const expression_t *range =
            expression_parse(unit, (span_t){type->subtype.from + 1, type->subtype.to});
        if (!is_small_and_whole(draft, range))
            continue;
        g_autofree char *base = draft_new_name(draft, "base");
        g_autofree char *conversion = g_strdup_printf("%s(", base);
        unit_replace(unit, span_of(type->at - 1),
                     "type %s is range -2147483648 to 2147483647; subtype", base);
        unit_prepend(unit, type->subtype.from, "%s", base);
        expression_wrap(unit, range->left, conversion, ")");
        expression_wrap(unit, range->right, conversion, ")");
    }
}
