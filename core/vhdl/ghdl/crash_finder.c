/* Finds the statement that GHDL crashes on, when it does not say, by leaving statements out. */
#include "core/vhdl/ghdl/failure_finders.h"

typedef struct {
    guint unit;
    span_t span;
} suspect_t;

/* A subprogram stays whole, and so does a loop that might not end without all of its statements. */
static void collect_within(const unit_t *unit, guint index, const node_t *parent, GArray *suspects)
{
    for (const node_t *node = parent->first; node; node = node->next) {
        const suspect_t suspect = {index, node->span};
        if (node->kind != NODE_ARM && !unit_is(unit, node->keyword, "wait"))
            g_array_append_val(suspects, suspect);
        if (node->kind != NODE_SUBPROGRAM && node->kind != NODE_COMPONENT &&
            !loop_is_open_ended(unit, node))
            collect_within(unit, index, node, suspects);
    }
}

/* From the top entity down, and each architecture in its own order. So nothing stands before what
 * holds it or declares its names, and the design can be cut short anywhere. */
static void collect(const draft_t *draft, GArray *suspects)
{
    for (guint i = draft->units->len; i-- > 0;) {
        const unit_t *unit = draft->units->pdata[i];
        if (unit->source && !unit->source->is_ours && unit->kind == UNIT_ARCHITECTURE)
            collect_within(unit, i, unit->root, suspects);
    }
}

static bool crashes_with(const draft_t *draft, const GArray *suspects, guint kept,
                         crash_test_t *crashes, void *context)
{
    g_autoptr(draft_t) trial = draft_copy(draft->units);
    const suspect_t *removed = NULL;
    for (guint i = kept; i < suspects->len; i++) {
        const suspect_t *suspect = &g_array_index(suspects, suspect_t, i);
        if (removed && removed->unit == suspect->unit &&
            span_covers(removed->span, suspect->span.from))
            continue;
        unit_remove(trial->units->pdata[suspect->unit], suspect->span);
        removed = suspect;
    }
    for (guint i = 0; i < trial->units->len; i++)
        unit_commit(trial->units->pdata[i]);
    return crashes(trial, context);
}

unit_t *crash_locate(const draft_t *draft, crash_test_t *crashes, void *context, int *at)
{
    g_autoptr(GArray) suspects = ARRAY_NEW(suspect_t);
    collect(draft, suspects);
    if (crashes_with(draft, suspects, 0, crashes, context))
        return NULL;
    guint safe = 0, fatal = suspects->len;
    while (fatal - safe > 1) {
        const guint middle = (safe + fatal) / 2;
        *(crashes_with(draft, suspects, middle, crashes, context) ? &fatal : &safe) = middle;
    }
    if (fatal == 0)
        return NULL;
    const suspect_t *found = &g_array_index(suspects, suspect_t, fatal - 1);
    *at = found->span.from;
    return draft->units->pdata[found->unit];
}
