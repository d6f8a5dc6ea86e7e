/* Gap: GHDL's synthesis takes a signal for dead when only inout ports read it, and drops it with
 * the connection between them. It gets another reader: an assertion, which the engine ignores. */
#include "core/vhdl/mend/mend_helpers.h"

void mend_inner_wires(draft_t *draft, unit_t *unit)
{
    if (!unit_holds(unit, unit_all(unit), "map") || unit->source->is_ours)
        return;
    for (guint i = 0; i < unit->objects->len; i++) {
        const object_t *signal = &g_array_index(unit->objects, object_t, i);
        if (signal->kind != OBJECT_SIGNAL || !signal->scope->begin)
            continue;
        g_autoptr(GArray) drives = drives_find(draft->units, unit, signal);
        for (guint j = 0; j < drives->len; j++) {
            if (g_array_index(drives, driver_site_t, j).kind != DRIVE_INOUT_PORT)
                continue;
            draft_note(draft, unit, signal->at);
            mend_add_reader(unit, signal);
            break;
        }
    }
}
