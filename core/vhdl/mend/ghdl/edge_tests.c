/* Gap: GHDL knows a clock's edge only as rising_edge(c) of a std_logic or as c'event and c = '1'
 * side by side, and at the head of the condition. So every other spelling is put that way. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/types.h"

static void put_first(const draft_t *draft, unit_t *unit, span_t condition)
{
    edge_t edge;
    if (!edges_read(unit, condition, &edge))
        return;
    const bool is_of_bit =
        !span_length(edge.level) &&
        text_among(type_of(draft->units, expression_parse(unit, edge.clock)).mark, "bit");
    if (edge.is_plain && !is_of_bit)
        return;
    g_autofree char *clock = unit_text(unit, edge.clock);
    g_autofree char *text =
        is_of_bit ? g_strdup_printf("(%s'event and %s = '%d')", clock, clock, edge.rising)
                  : edges_text(unit, &edge);
    const bool stands_alone = span_length(unit_unwrap(unit, condition)) <=
                              span_length(edge.event) + span_length(edge.level) +
                                  span_length(edge.past) + 1 + (span_length(edge.past) > 0);
    if (stands_alone) {
        unit_replace(unit, condition, "%s", text);
        return;
    }
    unit_prepend(unit, condition.from, "%s and (", text);
    edges_make_true(unit, &edge);
    unit_append(unit, condition.to - 1, ")");
}

void mend_edge_tests(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_ARM)
            put_first(draft, unit, node->head);
        span_t rest = node->span;
        while (node->kind == NODE_SIMPLE &&
               (rest.from = unit_find(unit, rest, "when until") + 1) < rest.to)
            put_first(draft, unit, (span_t){rest.from, unit_find(unit, rest, "else for ;")});
    }
}
