/* Unequal widths in an assignment, where the declarations alone show them. GHDL's synthesis finds
 * the rest, but crashes on some of these; its simulator finds none before it runs. */
#include "core/vhdl/quartus/rules.h"

#include <inttypes.h>

/* The width of a sum or a product depends on the package, and a design may define its own. */
static bool has_plain_width(const known_values_t *values, const expression_t *value)
{
    const expression_t *it = expression_unwrap(value);
    if (expression_is(it, EXPRESSION_BINARY, "&"))
        return has_plain_width(values, it->left) && has_plain_width(values, it->right);
    if (expression_calls(it, "std_logic_vector std_ulogic_vector signed unsigned"))
        return has_plain_width(values, it->first) &&
               known_values_type(values, it->first).kind == TYPE_ARRAY;
    return it->kind == EXPRESSION_LITERAL || name_root(values->units, it) ||
           expression_calls(it, "to_unsigned to_signed conv_std_logic_vector resize");
}

bool widths_check(const known_values_t *values, const expression_t *target,
                  const expression_t *value, problem_t **problem)
{
    if (!has_plain_width(values, value) ||
        known_values_calls_subprogram(values, value->unit, value->span))
        return true;
    const type_t given = known_values_type(values, value);
    const type_t needed = given.length > 0 ? known_values_type(values, target) : (type_t){0};
    if (needed.length <= 0 || !type_is_vector(&needed) || given.length == needed.length)
        return true;
    const bool is_literal = expression_unwrap(value)->kind == EXPRESSION_LITERAL;
    problem_set(problem, PROBLEM_COMPILE,
                "This value is %" PRId64 " bits wide, where %" PRId64
                " are needed (Quartus error %d).",
                given.length, needed.length, is_literal ? 10324 : 10344);
    if (is_literal)
        problem_advise(problem, "Write one digit for each bit; a hexadecimal digit makes four. "
                                "(others => '0') fits any width.");
    else
        problem_advise(problem,
                       "Make the widths equal with resize(value, width), or with a slice.");
    return unit_blame(value->unit, value->span.from, problem);
}
