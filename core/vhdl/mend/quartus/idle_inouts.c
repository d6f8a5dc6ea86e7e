/* Gap: in the simulator an inout port that nothing assigns drives 'U' onto its wire. In the FPGA it
 * drives nothing, so each starts at 'Z'. */
#include "core/vhdl/mend/mend_table.h"

void mend_idle_inouts(draft_t *draft, unit_t *unit)
{
    g_autoptr(GPtrArray) ports = objects_of(unit, unit->root, OBJECT_PORT);
    for (guint i = 0; i < ports->len; i++) {
        const object_t *port = ports->pdata[i];
        const shape_t shape = objects_shape(draft->units, port);
        const bool is_last_name = unit_is(unit, port->at + 1, ":");
        if (!is_last_name || !text_among(port->mode, "inout") || span_length(port->value))
            continue;
        if (text_among(shape.mark, "std_logic"))
            unit_append(unit, port->subtype.to - 1, ":= 'Z'");
        else if (text_among(shape.mark, "std_logic_vector signed unsigned") && shape.unit)
            unit_append(unit, port->subtype.to - 1, ":= (others => 'Z')");
    }
}
