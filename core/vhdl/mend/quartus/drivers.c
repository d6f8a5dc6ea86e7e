/* Gap: GHDL's synthesis refuses any signal with two drivers. Quartus takes it when no pin depends
 * on the signal, or when the drivers can let go of it. Each driver gets a signal of its own; where
 * the wire matters, those are joined to it through inout ports, which GHDL does resolve. */
#include <string.h>

#include "core/vhdl/mend/mend_helpers.h"

static bool is_read(const unit_t *unit, const object_t *signal, const GArray *drives)
{
    guint uses = 0;
    for (int at = unit->root->begin; at < unit->root->end; at++) {
        const node_t *node = outline_node_at(unit, at);
        uses += unit_key(unit, at) == signal->name && !unit_is(unit, at + 1, "=>") &&
                !(node->kind == NODE_PROCESS && span_covers(node->head, at)) &&
                !unit_is(unit, node->keyword, "assert");
    }
    for (guint i = 0; i < drives->len; i++)
        uses += g_array_index(drives, driver_site_t, i).kind == DRIVE_INOUT_PORT;
    return signal->kind == OBJECT_PORT || uses > drives->len;
}

static bool holds_z(const unit_t *unit, span_t span)
{
    for (int at = span.from; at < span.to; at++) {
        const token_t *token = unit_token(unit, at);
        if ((token->kind == TOKEN_STRING || token->kind == TOKEN_CHARACTER) &&
            strchr(token->text, 'Z'))
            return true;
    }
    return false;
}

/* It errs towards yes: the netlist shows in the end whether two drivers can fight. */
static bool may_release(const draft_t *draft, const unit_t *unit, const object_t *signal,
                        const GArray *drives)
{
    bool may = text_among(signal->mode, "inout");
    for (guint i = 0; i < drives->len; i++) {
        const driver_site_t *drive = &g_array_index(drives, driver_site_t, i);
        instance_t instance;
        const unit_t *child = instance_read(unit, drive->driver, &instance)
                                  ? units_find(draft->units, UNIT_ARCHITECTURE, instance.entity)
                                  : NULL;
        may |= drive->kind == DRIVE_INOUT_PORT || holds_z(unit, drive->driver->span) ||
               (child && holds_z(child, unit_all(child)));
    }
    return may;
}

static bool report_conflict(const unit_t *unit, const object_t *signal, const GArray *drives,
                            problem_t **problem)
{
    const driver_site_t *first = &g_array_index(drives, driver_site_t, 0), *second = first;
    while (second->driver == first->driver)
        second++;
    problem_set(problem, PROBLEM_COMPILE, "\"%s\" has two drivers: this line and line %d.",
                unit_token(signal->unit, signal->at)->text, unit_token(unit, first->at)->line);
    problem_advise(problem, "A signal is a wire, and only one process or statement may assign it. "
                            "Delete the one that is left over, or move them all, the reset too, "
                            "into one process.");
    if (problem)
        (*problem)->check = "lint.drivers";
    return unit_blame(unit, second->at, problem);
}

static void join(unit_t *unit, const object_t *signal, const char *own, bool is_array)
{
    if (is_array)
        unit_prepend(unit, unit->root->end,
                     "%s_bits : for cursorlab_bit in %s'range generate driver : entity "
                     "work.cursorlab_driver port map (%s(cursorlab_bit), %s(cursorlab_bit)); "
                     "end generate;",
                     own, own, own, signal->name);
    else
        unit_prepend(unit, unit->root->end,
                     "%s_driver : entity work.cursorlab_driver port map (%s, %s);", own, own,
                     signal->name);
}

static char *own_name(const object_t *signal, const driver_site_t *drive)
{
    return g_strdup_printf("cursorlab_%s_%d", signal->name, drive->driver->span.from);
}

static void separate(const draft_t *draft, unit_t *unit, const object_t *signal,
                     const GArray *drives, bool joined)
{
    const bool is_array = objects_shape(draft->units, signal).is_array;
    const span_t with_value = {signal->subtype.from, signal->declaration.to};
    g_autofree char *type =
        unit_text(signal->unit, joined && is_array ? signal->subtype : with_value);
    const node_t *declared_for = NULL;
    g_autoptr(GPtrArray) to_open = g_ptr_array_new();
    for (guint i = 0; i < drives->len; i++) {
        const driver_site_t *drive = &g_array_index(drives, driver_site_t, i);
        if (drive->kind == DRIVE_INOUT_PORT)
            continue;
        g_autofree char *own = own_name(signal, drive);
        unit_replace(unit, span_of(drive->at), "%s", own);
        if (drive->driver == declared_for)
            continue;
        declared_for = drive->driver;
        /* In a generate statement, each round needs its own. */
        const node_t *region = joined ? unit->root : drive->driver->parent;
        const bool has_begin = region->begin > 0;
        unit_prepend(unit, has_begin ? region->begin : region->body, "signal %s : %s%s;", own, type,
                     joined && is_array ? " := (others => 'Z')" : "");
        if (!has_begin && !g_ptr_array_find(to_open, region, NULL))
            g_ptr_array_add(to_open, (void *)region);
        if (joined)
            join(unit, signal, own, is_array);
    }
    for (guint i = 0; i < to_open->len; i++) {
        unit_prepend(unit, ((const node_t *)to_open->pdata[i])->body, "begin");
    }
}

bool mend_drivers(draft_t *draft, const unit_t *holder, int at, problem_t **problem)
{
    unit_t *unit = units_find(draft->units, UNIT_ARCHITECTURE, holder->name);
    const object_t *signal = objects_find(draft->units, holder, at, unit_key(holder, at));
    if (!draft_takes(draft, "several-drivers") || !unit || !signal ||
        signal->scope != signal->unit->root)
        return false;
    g_autoptr(GArray) drives = drives_find(draft->units, unit, signal);
    for (guint i = drives->len; i-- > 0;) /* a procedure may read these, so they stay */
        if (g_array_index(drives, driver_site_t, i).kind == DRIVE_INOUT_PARAMETER)
            g_array_remove_index(drives, i);
    if (drives->len < 2 || g_array_index(drives, driver_site_t, 0).driver ==
                               g_array_index(drives, driver_site_t, drives->len - 1).driver)
        return false;
    const bool joined = is_read(unit, signal, drives);
    if (joined && !may_release(draft, unit, signal, drives)) {
        if (signal->kind != OBJECT_SIGNAL ||
            !text_among(objects_shape(draft->units, signal).mark,
                        "std_logic std_logic_vector unsigned signed"))
            return report_conflict(unit, signal, drives, problem);
        g_autofree char *own = own_name(signal, &g_array_index(drives, driver_site_t, 0));
        conflict_t conflict = {text_key(own), NULL};
        report_conflict(unit, signal, drives, &conflict.problem);
        g_array_append_val(draft->conflicts, conflict);
    }
    if (joined && !draft_need(draft, "cursorlab_driver", problem))
        return false;
    separate(draft, unit, signal, drives, joined);
    for (guint i = 0; i < drives->len; i++)
        draft_note(draft, unit, g_array_index(drives, driver_site_t, i).at);
    return draft_commit(draft, "several-drivers");
}
