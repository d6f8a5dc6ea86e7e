/* Gap: GHDL's synthesis reads all that a function returns in the subtype of its first "return".
 * If that has as many bits as the declared one, but differs in having a sign, the others come out
 * wrong. A sum has no subtype of its own, so 0 is added. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/types.h"

static bool may_differ_in_sign(bounds_t a, bounds_t b)
{
    return !a.known || !b.known || (bounds_low(a) < 0) != (bounds_low(b) < 0);
}

static void mend_return(const draft_t *draft, unit_t *unit, const node_t *statement)
{
    const node_t *function = outline_enclosing(statement, NODE_SUBPROGRAM);
    const int word = function ? unit_find(unit, function->head, "return") : 0;
    if (!function || word == function->head.to || unit_is(unit, word + 1, "integer"))
        return;
    const type_t declared =
        type_of(draft->units, expression_parse(unit, (span_t){word + 1, function->head.to}));
    const expression_t *value = expression_unwrap(
        expression_parse(unit, (span_t){statement->keyword + 1, statement->span.to - 1}));
    if (declared.kind != TYPE_INTEGER || value->kind == EXPRESSION_BINARY ||
        !name_find_varying(draft->units, value))
        return;
    if (may_differ_in_sign(declared.bounds, type_of(draft->units, value).bounds))
        expression_wrap(unit, value, "(", ") + 0");
}

void mend_integer_results(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_SIMPLE && unit_is(unit, node->keyword, "return"))
            mend_return(draft, unit, node);
    }
}
