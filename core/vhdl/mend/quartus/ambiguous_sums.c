/* Gap: std_logic_arith's sum of two numbers may be a number or a std_logic_vector. Where
 * std_logic_unsigned or std_logic_signed lets the next operator take either, VHDL cannot choose.
 * The vendors' tools have built it; here the sum keeps the type of its operands. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/types.h"

static bool is_arithmetic(const expression_t *expression)
{
    return expression_is(expression, EXPRESSION_BINARY, "+ - *") ||
           expression_is(expression, EXPRESSION_UNARY, "+ - abs");
}

/* "signed", "unsigned", "" for a number or a bit that takes on the other's type, or else NULL. */
static const char *sign_of(const draft_t *draft, const expression_t *operand)
{
    operand = expression_unwrap(operand);
    if (is_arithmetic(operand)) {
        const char *right = sign_of(draft, operand->right);
        const char *left = right && operand->left ? sign_of(draft, operand->left) : "";
        if (!left || !right)
            return NULL;
        return text_among(left, "signed") || !*right ? left : right;
    }
    const type_t type = type_of(draft->units, operand);
    if (text_among(type.mark, "signed unsigned"))
        return type.mark;
    return type.kind == TYPE_INTEGER || type.kind == TYPE_ENUMERATION ? "" : NULL;
}

static bool user_takes_either(const draft_t *draft, const expression_t *sum)
{
    while (sum->parent && sum->parent->kind == EXPRESSION_BRACKETS)
        sum = sum->parent;
    const expression_t *user = sum->parent;
    if (!user)
        return false;
    if (expression_calls(user, "conv_integer") || expression_is(user, EXPRESSION_UNARY, "+ - abs"))
        return true;
    if (!expression_is(user, EXPRESSION_BINARY, "+ - * = /= < <= > >="))
        return false;
    const expression_t *other = expression_unwrap(sum == user->left ? user->right : user->left);
    return other->kind == EXPRESSION_LITERAL || sign_of(draft, other);
}

void mend_ambiguous_sums(draft_t *draft, unit_t *unit)
{
    if (!draft_uses(draft, unit, "std_logic_arith") || draft_uses(draft, unit, "numeric_std") ||
        !(draft_uses(draft, unit, "std_logic_unsigned") ||
          draft_uses(draft, unit, "std_logic_signed")))
        return;
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *sum = all->pdata[i];
        const char *mark =
            is_arithmetic(sum) && user_takes_either(draft, sum) ? sign_of(draft, sum) : NULL;
        if (!mark || !*mark)
            continue;
        g_autofree char *opening = g_strdup_printf("%s'(", mark);
        draft_note(draft, unit, sum->at);
        expression_wrap(unit, sum, opening, ")");
    }
}
