#include "core/vhdl/mend/mend.h"

#include "core/base/files.h"

enum { MAX_HELPER_BYTES = 1 << 20 };

/* In order. A mend is applied when the draft has every purpose that it names. The simulator gets
 * none that only synthesis needs, and so can vouch for those. */
static const struct {
    mend_t *apply;
    unsigned purpose;
} mends[] = {
    {mend_outside_world, 0},
    {mend_libraries, 0},
    {mend_narrow_outputs, 0},
    {mend_components, 0},
    {mend_memory_files, 0},
    {mend_memory_attributes, 0},
    {mend_attributes, DRAFT_RESCUE},
    {mend_negative_naturals, 0},
    {mend_idle_inouts, DRAFT_SIMULATION},
    {mend_choices, DRAFT_RESCUE},
    {mend_computed_choices, DRAFT_RESCUE},
    {mend_aggregates, DRAFT_RESCUE},
    {mend_subprogram_heads, DRAFT_RESCUE},
    {mend_initial_values, DRAFT_RESCUE},
    {mend_integer_ports, DRAFT_RESCUE},
    {mend_sliced_conversions, DRAFT_RESCUE},
    {mend_shared_variables, DRAFT_SYNTHESIS | DRAFT_RESCUE},
    {mend_successors, DRAFT_SYNTHESIS | DRAFT_RESCUE},
    {mend_powers, DRAFT_SYNTHESIS | DRAFT_RESCUE},
    {mend_impure_subprograms, DRAFT_SYNTHESIS | DRAFT_RESCUE},
    {mend_open_ports, DRAFT_SYNTHESIS | DRAFT_RESCUE},
    {mend_late_reads, DRAFT_SYNTHESIS | DRAFT_RESCUE},
    {mend_repeated_assignments, DRAFT_SYNTHESIS},
    {mend_port_defaults, DRAFT_SYNTHESIS},
    {mend_edge_tests, DRAFT_SYNTHESIS},
    {mend_repeated_edges, DRAFT_SYNTHESIS},
    {mend_lost_assignments, DRAFT_SYNTHESIS},
    {mend_operators, DRAFT_SYNTHESIS},
    {mend_latches, DRAFT_SYNTHESIS},
    {mend_variable_bounds, DRAFT_SYNTHESIS | DRAFT_BEFORE_GHDL_3},
    {mend_sparse_assignments, DRAFT_SYNTHESIS | DRAFT_BEFORE_GHDL_3},
    {mend_whole_constants, DRAFT_SYNTHESIS | DRAFT_BEFORE_GHDL_3},
    {mend_sparse_initial_values, DRAFT_SYNTHESIS | DRAFT_BEFORE_GHDL_3},
};

static void conflict_clear(void *conflict)
{
    problem_free(((conflict_t *)conflict)->problem);
}

draft_t *draft_copy(const GPtrArray *units)
{
    draft_t *draft = g_new0(draft_t, 1);
    draft->units = g_ptr_array_new_with_free_func(unit_free);
    draft->conflicts = g_array_new(FALSE, FALSE, sizeof(conflict_t));
    g_array_set_clear_func(draft->conflicts, conflict_clear);
    for (guint i = 0; i < units->len; i++)
        g_ptr_array_add(draft->units, unit_copy(units->pdata[i]));
    return draft;
}

static bool apply(draft_t *draft, mend_t *mend, problem_t **problem)
{
    g_autoptr(GPtrArray) units = g_ptr_array_new(); /* a mend may add to the draft's own list */
    g_ptr_array_extend(units, draft->units, NULL, NULL);
    for (guint i = 0; i < units->len; i++) {
        unit_t *unit = units->pdata[i];
        if (unit->source && !mend(draft, unit, problem))
            return false;
    }
    for (guint i = 0; i < units->len; i++)
        unit_commit(units->pdata[i]);
    return true;
}

/* Synthesis must leave the clock source unbound: the fast engine makes that clock itself. */
static void drop_clock_source(draft_t *draft)
{
    const char *name = tokens_key("cursorlab_clock_source");
    g_ptr_array_remove(draft->units, units_find(draft->units, UNIT_ARCHITECTURE, name));
    g_ptr_array_remove(draft->units, units_find(draft->units, UNIT_ENTITY, name));
}

draft_t *draft_make(const inventory_t *inventory, const GPtrArray *units, unsigned purpose,
                    problem_t **problem)
{
    g_autoptr(draft_t) draft = draft_copy(units);
    draft->inventory = inventory;
    draft->purpose = purpose;
    if (purpose & DRAFT_SYNTHESIS)
        drop_clock_source(draft);
    for (size_t i = 0; i < G_N_ELEMENTS(mends); i++)
        if (!(mends[i].purpose & ~purpose) && !apply(draft, mends[i].apply, problem))
            return NULL;
    return g_steal_pointer(&draft);
}

bool draft_same(const draft_t *a, const draft_t *b)
{
    bool same = a->units->len == b->units->len;
    for (guint i = 0; same && i < a->units->len; i++) {
        const unit_t *left = a->units->pdata[i], *right = b->units->pdata[i];
        same = unit_same(left, unit_all(left), right, unit_all(right));
    }
    return same;
}

void draft_free(draft_t *draft)
{
    if (!draft)
        return;
    g_ptr_array_unref(draft->units);
    g_array_unref(draft->conflicts);
    g_free(draft);
}

void draft_add(draft_t *draft, const char *text)
{
    guint place = 0;
    while (!((const unit_t *)draft->units->pdata[place])->source)
        place++;
    g_autoptr(GPtrArray) added = g_ptr_array_new();
    unit_split(text, NULL, added);
    for (guint i = 0; i < added->len; i++)
        g_ptr_array_insert(draft->units, (int)(place + i), added->pdata[i]);
}

bool draft_need(draft_t *draft, const char *name, problem_t **problem)
{
    for (guint i = 0; i < draft->units->len; i++)
        if (((const unit_t *)draft->units->pdata[i])->name == tokens_key(name))
            return true;
    g_autofree char *relative = g_strdup_printf("hdl/mends/%s.vhd", name);
    g_autofree char *path = files_data_path(relative);
    g_autofree char *text = files_read(path, MAX_HELPER_BYTES, NULL, NULL);
    if (!text)
        return problem_set(problem, PROBLEM_SYSTEM, "Cannot read cursorlab's own file %s.", path);
    draft_add(draft, text);
    return true;
}

bool draft_uses(const draft_t *draft, const unit_t *unit, const char *package)
{
    const unit_t *primary = units_primary(draft->units, unit);
    if (primary && draft_uses(draft, primary, package))
        return true;
    for (int at = 0; at < unit_all(unit).to; at++) {
        if (!unit_is(unit, at - 1, ". use"))
            continue;
        if (unit_is(unit, at, package) && unit_is(unit, at + 2, "all"))
            return true;
        if (unit_is(unit, at, "ieee_std_context") &&
            tokens_among(package, "std_logic_1164 numeric_std"))
            return true;
        const unit_t *context = unit_is(unit, at - 3, "context") && unit->kind != UNIT_CONTEXT
                                    ? units_find(draft->units, UNIT_CONTEXT, unit_key(unit, at))
                                    : NULL;
        if (context && draft_uses(draft, context, package))
            return true;
    }
    return false;
}
