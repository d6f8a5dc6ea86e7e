/* Gap: Quartus lets a type conversion be sliced or indexed, as in unsigned(v)(3 downto 0), and VHDL
 * allows that only of a function's result. So it passes through a function that changes nothing. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/expression.h"

void mend_sliced_conversions(draft_t *draft, unit_t *unit)
{
    if (unit->kind != UNIT_ARCHITECTURE && unit->kind != UNIT_PACKAGE_BODY)
        return;
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *part = all->pdata[i], *conversion = part->left;
        if ((part->kind != EXPRESSION_SLICE && part->kind != EXPRESSION_CALL) ||
            !expression_calls(conversion, "std_logic_vector std_ulogic_vector signed unsigned"))
            continue;
        g_autofree char *mark = expression_text(conversion->left);
        g_autofree char *opening = g_strdup_printf("cursorlab_same_%d(", conversion->at);
        draft_note(draft, unit, conversion->at);
        unit_append(unit, unit->root->body - 1,
                    "function %sv : %s) return %s is begin return v; end;", opening, mark, mark);
        expression_wrap(unit, conversion, opening, ")");
    }
}
