/* A value, and what a statement does, in a few words. */
#include "tui/code/code_view.h"

char *code_value_text(const code_value_t *value)
{
    const char *last = value->after ? value->after : value->before;
    if (value->use == CODE_OVERRIDDEN)
        return g_strdup_printf("(%s→%s)", value->name, value->after ? value->after : "?");
    if (code_value_changes(value))
        return g_strdup_printf("%s %s→%s", value->name, value->before, value->after);
    return *value->name ? g_strdup_printf("%s=%s", value->name, last)
                        : g_strdup_printf("gives %s", last);
}

static char *explain_assignment(const code_value_t *value)
{
    const char *name = value->name, *before = value->before, *after = value->after;
    if (value->use == CODE_OVERRIDDEN)
        return g_strdup_printf("A later assignment to %s wins over this one.", name);
    if (value->use == CODE_DRIVEN)
        return g_strdup_printf("%s is %s. It needs no clock edge.", name,
                               after ? after : "unknown");
    if (!before || !after)
        return g_strdup_printf("%s is %s now.", name, after ? after : "not known");
    if (!code_value_changes(value))
        return g_strdup_printf("%s stays %s.", name, after);
    if (value->use == CODE_SET)
        return g_strdup_printf("%s changes at once, from %s to %s.", name, before, after);
    return g_strdup_printf("%s is still %s. It takes %s at the edge.", name, before, after);
}

/* Of a record's fields, one that changes. */
static const code_value_t *find_assignment(const code_side_t *side, int step)
{
    const code_value_t *found = NULL;
    for (guint i = 0; i < side->trace->values->len; i++) {
        const code_value_t *value = code_trace_value(side->trace, i);
        const bool is_here = step != CODE_NO_STEP || value->line == side->listing.marked;
        if (value->step == step && is_here && value->use <= CODE_OVERRIDDEN &&
            (value->before || value->after) &&
            (!found || (code_value_changes(value) && !code_value_changes(found))))
            found = value;
    }
    return found;
}

char *code_side_explain(const code_side_t *side)
{
    static const char *const remarks[] = {
        [CODE_STATEMENT] = "This runs.",
        [CODE_ENTRY] = "It starts here.",
        [CODE_TRUE] = "This is true, so what it guards runs.",
        [CODE_FALSE] = "This is false, so what it guards does not run.",
        [CODE_SELECTOR] = "This value chooses the branch.",
        [CODE_CHOICE] = "This branch is taken.",
        [CODE_ROUND] = "One more round. A loop takes no time.",
        [CODE_RETURN] = "The function returns.",
        [CODE_UNDECIDED] = "Which branch runs here cannot be told.",
    };
    const int step = code_side_step_at_cursor(side);
    const code_value_t *assignment = find_assignment(side, step);
    if (step == CODE_NO_STEP && assignment && code_value_changes(assignment))
        return explain_assignment(assignment);
    if (step == CODE_NO_STEP)
        return g_strdup("Nothing on this line runs in this clock.");
    const code_step_kind_t kind = code_trace_step(side->trace, step)->kind;
    g_autofree char *words = assignment && kind == CODE_STATEMENT ? explain_assignment(assignment)
                                                                  : g_strdup(remarks[kind]);
    return g_strdup_printf("%d/%u %s", step + 1, side->trace->steps->len, words);
}
