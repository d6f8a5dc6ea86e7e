/* Gap: a process that ends in a bare "wait" runs once, and is often used to fill a table. GHDL's
 * synthesis refuses it or leaves it out. It becomes logic with no inputs. Its body goes into a
 * procedure, so that its variables start afresh and are no latches. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/name_resolution.h"

static bool is_assigned_at(const GArray *drives, int at)
{
    for (guint i = 0; i < drives->len; i++)
        if (g_array_index(drives, driver_site_t, i).at == at)
            return true;
    return false;
}

/* As logic it would then follow that signal, which the process does not do. */
static bool reads_changing_signal(const draft_t *draft, const unit_t *unit, const node_t *process)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *name = all->pdata[i];
        const object_t *object =
            span_covers(process->span, name->at) ? name_object(draft->units, name) : NULL;
        if (!object || (object->kind != OBJECT_SIGNAL && object->kind != OBJECT_PORT) ||
            !name_is_read(draft->units, name))
            continue;
        g_autoptr(GArray) drives = drives_find(draft->units, unit, object);
        if (!is_assigned_at(drives, name->at) && (object->kind == OBJECT_PORT || drives->len))
            return true;
    }
    return false;
}

void mend_run_once(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; unit->kind == UNIT_ARCHITECTURE && i < unit->nodes->len; i++) {
        const node_t *process = unit->nodes->pdata[i], *wait = waits_only_one(unit, process);
        if (!wait || wait->next || !unit_is(unit, wait->keyword + 1, ";") ||
            span_length(process->head) || reads_changing_signal(draft, unit, process))
            continue;
        draft_note(draft, unit, wait->keyword);
        g_autofree char *still = draft_add_still_signal(draft, unit);
        unit_append(unit, process->keyword, "(%s)", still);
        unit_append(unit, process->body - 1, "procedure cursorlab_once is");
        unit_replace(unit, wait->span, "end; begin cursorlab_once;");
    }
}
