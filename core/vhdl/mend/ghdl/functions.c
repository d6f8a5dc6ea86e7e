/* Gap: GHDL's synthesis has its own version of each standard function. It works some out wrongly
 * for constants, and lacks others. They are mostly found in the constants of packages and in
 * generics, where no alias can stand as in operators.c, so the call itself names one of ours. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/name_resolution.h"

typedef struct {
    const char *package; /* the standard one */
    const char *names;
    int arguments;
    const char *ours; /* in hdl/mends; there each name starts with "own_" */
} function_t;

static const function_t wrong[] = {
    {"math_real", "log arctan", 2, "cursorlab_reals"},
    {"std_logic_arith", "sxt", 2, "cursorlab_numbers"},
    {0},
};

static const function_t missing[] = {
    {"math_real", "realmax realmin", 2, "cursorlab_reals"},
    {"math_real", "sign trunc sqrt cbrt exp log log10 tan arcsin arccos sinh cosh tanh", 1,
     "cursorlab_reals"},
    {0},
};

static bool is_call_of(const draft_t *draft, const expression_t *call, const function_t *function)
{
    if (!expression_calls(call, function->names) || call->count != function->arguments ||
        name_root(draft->units, call) || name_is_subprogram(draft->units, call->left))
        return false;
    if (call->left->kind == EXPRESSION_SELECTED)
        return text_among(call->left->left->key, function->package);
    const unit_t *unit = call->unit, *primary = units_primary(draft->units, unit);
    return unit_holds(unit, unit_all(unit), function->package) ||
           (primary && unit_holds(primary, unit_all(primary), function->package));
}

static bool replace_calls(draft_t *draft, unit_t *unit, const function_t *functions,
                          problem_t **problem)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len && !unit->source->is_ours; i++) {
        const expression_t *call = all->pdata[i];
        for (const function_t *function = functions; function->names; function++) {
            if (!is_call_of(draft, call, function))
                continue;
            if (!draft_need(draft, function->ours, problem))
                return false;
            unit_replace(unit, call->left->span, "work.%s.own_%s", function->ours, call->left->key);
        }
    }
    return true;
}

void mend_wrong_functions(draft_t *draft, unit_t *unit)
{
    replace_calls(draft, unit, wrong, &draft->refusal);
}

void mend_missing_functions(draft_t *draft, unit_t *unit)
{
    replace_calls(draft, unit, missing, &draft->refusal);
}
