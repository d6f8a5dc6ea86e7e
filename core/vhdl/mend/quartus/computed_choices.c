/* Gap: Quartus takes a function call or a generic as a choice, and VHDL wants plain constants. Such
 * a case becomes a chain of ifs, and such a selected assignment a conditional one. */
#include "core/vhdl/mend/mend_helpers.h"

enum { MAX_ASSERTED = 64 }; /* choices; each pair of them gets a test */

/* A signal is no choice for Quartus either, so that is left for GHDL to refuse. */
static bool are_computed(const draft_t *draft, const GPtrArray *choices)
{
    bool any = false;
    for (guint i = 0; i < choices->len; i++) {
        if (name_find_varying(draft->units, choices->pdata[i]))
            return false;
        any |= !name_all_locally_static(draft->units, choices->pdata[i]);
    }
    return any;
}

static char *test_choice(const draft_t *draft, const expression_t *selector,
                         const expression_t *choice)
{
    g_autofree char *value = expression_text(selector);
    g_autofree char *low = bounds_text(draft->units, choice, "low");
    g_autofree char *high = bounds_text(draft->units, choice, "high");
    g_autofree char *single = expression_text(choice);
    if (low && high)
        return g_strdup_printf("(%s) >= (%s) and (%s) <= (%s)", value, low, value, high);
    return g_strdup_printf("(%s) = (%s)", value, single);
}

/* Where only GHDL can work a choice out, an assertion has it check that no other is the same. */
static void assert_distinct(const draft_t *draft, unit_t *unit, const node_t *node,
                            const GPtrArray *choices)
{
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    for (guint i = 0; choices->len <= MAX_ASSERTED && i < choices->len; i++) {
        const expression_t *choice = choices->pdata[i];
        g_autofree char *low = bounds_text(draft->units, choice, "low");
        if (low || constant_of(draft->units, choice).kind)
            continue;
        g_hash_table_add(done, (void *)choice);
        for (guint j = 0; j < choices->len; j++) {
            if (g_hash_table_contains(done, choices->pdata[j]))
                continue;
            g_autofree char *test = test_choice(draft, choice, choices->pdata[j]);
            unit_prepend(unit, node->span.from,
                         "assert not (%s) report \"two choices take the same value\" "
                         "severity failure;",
                         test);
        }
    }
}

void mend_computed_choices(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        const node_t *node = unit->nodes->pdata[i];
        bool has_others = false;
        g_autoptr(GPtrArray) choices = choices_list(unit, node, &has_others);
        if (!choices || node->is_generate || assignment_is_matching(unit, node) ||
            !are_computed(draft, choices))
            continue;
        if (!choices_check(draft, unit, node, &draft->refusal))
            return;
        assert_distinct(draft, unit, node, choices);
        choices_make_conditions(draft, unit, node, test_choice);
    }
}
