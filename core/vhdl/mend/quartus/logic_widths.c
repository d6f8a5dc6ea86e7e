/* Gap: Quartus has built "or" of two vectors of unequal lengths, which VHDL refuses. The shorter
 * one gets zeros at its left. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/types.h"

static bool is_logical(const expression_t *expression)
{
    return expression_is(expression, EXPRESSION_BINARY, "and or xor nand nor xnor");
}

/* The length that it has once it is mended; -1 unless it is a vector of a known length. */
static int64_t length_of(const draft_t *draft, const expression_t *operand)
{
    operand = expression_unwrap(operand);
    if (expression_is(operand, EXPRESSION_UNARY, "not"))
        return length_of(draft, operand->right);
    if (is_logical(operand)) {
        const int64_t right = length_of(draft, operand->right);
        const int64_t left = right < 0 ? -1 : length_of(draft, operand->left);
        return left < 0 ? -1 : MAX(left, right);
    }
    const type_t type = type_of(draft->units, operand);
    return type.definition ? -1 : type.length;
}

void mend_logic_widths(draft_t *draft, unit_t *unit)
{
    enum { MAX_ZEROS = 4096 };
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len && !unit->source->is_ours; i++) {
        const expression_t *it = all->pdata[i];
        const int64_t right = is_logical(it) ? length_of(draft, it->right) : -1;
        const int64_t left = right > 0 ? length_of(draft, it->left) : -1;
        if (left <= 0 || left == right || ABS(left - right) > MAX_ZEROS)
            continue;
        g_autofree char *zeros = g_strnfill((gsize)ABS(left - right), '0');
        g_autofree char *opening = g_strdup_printf("(\"%s\" & (", zeros);
        draft_note(draft, unit, it->at);
        expression_wrap(unit, left < right ? it->left : it->right, opening, "))");
    }
}
