/* Gap: GHDL's synthesis takes case? for a plain case, so that - matches nothing. An old GHDL's
 * simulator does so too, and cannot read select?. Each choice becomes a comparison of the bits that
 * it cares about. */

#include "core/vhdl/mend/mend_helpers.h"

static char *test_choice(const draft_t *draft, const expression_t *selector,
                         const expression_t *choice)
{
    g_autofree char *value = expression_text(selector), *written = expression_text(choice);
    const type_t type = type_of(draft->units, selector);
    const constant_t pattern = constant_for(draft->units, choice, &type);
    if (constant_is(pattern, "'-'"))
        return g_strdup("true");
    if (pattern.kind == CONSTANT_ENUMERATION || text_among(type.mark, "bit bit_vector"))
        return g_strdup_printf("(%s) = (%s)", value, written);
    if (pattern.kind != CONSTANT_STRING)
        return g_strdup_printf("work.cursorlab_numbers.matches(%s, %s)", value, written);
    g_autofree char *mask = g_strdelimit(g_strcanon(g_strdup(pattern.text), "-", '1'), "-", '0');
    g_autofree char *bits = g_strdelimit(g_strdup(pattern.text), "-L", '0');
    return g_strdup_printf("((%s) and \"%s\") = \"%s\"", value, mask, g_strdelimit(bits, "H", '1'));
}

void mend_matching_choices(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (!assignment_is_matching(unit, node))
            continue;
        bool has_others = false;
        g_autoptr(GPtrArray) choices = choices_list(unit, node, &has_others);
        if (!choices)
            continue;
        if (!choices_check(draft, unit, node, &draft->refusal) ||
            !draft_need(draft, "cursorlab_numbers", &draft->refusal))
            return;
        choices_make_conditions(draft, unit, node, test_choice);
    }
}
