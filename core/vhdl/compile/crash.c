#include "core/vhdl/compile/crash.h"

typedef struct {
    guint unit;
    span_t span;
} suspect_t;

/* From the top entity down, so that an instance stands before what is in it. */
static void collect(const draft_t *draft, bool instances, GArray *suspects)
{
    for (guint i = draft->units->len; i-- > 0;) {
        const unit_t *unit = draft->units->pdata[i];
        if (!unit->source || unit->source->is_ours || unit->kind != UNIT_ARCHITECTURE)
            continue;
        for (guint j = 0; j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            const suspect_t suspect = {i, node->span};
            instance_t instance;
            if (instances ? instance_read(unit, node, &instance)
                          : span_length(outline_target(unit, node)) &&
                                !outline_enclosing(node, NODE_SUBPROGRAM))
                g_array_append_val(suspects, suspect);
        }
    }
}

static bool crashes_with(const draft_t *draft, const GArray *suspects, guint kept,
                         crash_test_t *crashes, void *context)
{
    g_autoptr(draft_t) trial = draft_copy(draft->units);
    for (guint i = kept; i < suspects->len; i++) {
        const suspect_t *suspect = &g_array_index(suspects, suspect_t, i);
        unit_remove(trial->units->pdata[suspect->unit], suspect->span);
    }
    for (guint i = 0; i < trial->units->len; i++)
        unit_commit(trial->units->pdata[i]);
    return crashes(trial, context);
}

unit_t *crash_locate(const draft_t *draft, crash_test_t *crashes, void *context, int *at)
{
    g_autoptr(GArray) suspects = g_array_new(FALSE, FALSE, sizeof(suspect_t));
    collect(draft, true, suspects);
    collect(draft, false, suspects);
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
