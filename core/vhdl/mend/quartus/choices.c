/* Gap: Quartus takes a case, or a selected assignment, that names every pattern of 0 and 1; GHDL
 * wants the other seven values of std_logic too. The last choice becomes "others". */
#include <string.h>

#include "core/vhdl/mend/mend_helpers.h"

enum { MAX_BITS = 14 };

/* How many bits the choice has; 0 unless each is 0 or 1. */
static size_t count_bits(constant_t choice)
{
    if (choice.kind == CONSTANT_STRING && !choice.text[strspn(choice.text, "01")])
        return strlen(choice.text);
    return constant_is(choice, "'0' '1'") ? 1 : 0;
}

static bool are_as_many_as_patterns(const draft_t *draft, const GPtrArray *choices)
{
    for (guint i = 0; i < choices->len; i++) {
        const size_t bits = count_bits(constant_of(draft->units, choices->pdata[i]));
        if (bits == 0 || bits > MAX_BITS || choices->len != 1U << bits)
            return false;
    }
    return choices->len > 0;
}

void mend_choices(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        bool has_others = false;
        g_autoptr(GPtrArray) choices = choices_list(unit, node, &has_others);
        if (!choices || has_others || !are_as_many_as_patterns(draft, choices))
            continue;
        if (!choices_check(draft, unit, node, &draft->refusal))
            return;
        g_autoptr(GArray) lists = assignment_choices(unit, node);
        draft_note(draft, unit, node->keyword);
        unit_replace(unit, g_array_index(lists, span_t, lists->len - 1), "others");
    }
}
