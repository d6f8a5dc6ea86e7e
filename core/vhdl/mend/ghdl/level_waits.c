/* Gap: "wait until clk = '1'" waits for an edge, since a wait ends only when a signal changes.
 * GHDL's synthesis takes it for a level, and makes a latch. So the edge is spelt out. It also wants
 * the wait first, so one that stands last moves there: the process is a loop. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/types.h"

/* The test of the only signal that can end the wait. `list` is what follows "on". */
static const expression_t *find_clock_test(const draft_t *draft, const GPtrArray *conjuncts,
                                           const expression_t *list)
{
    const expression_t *found = NULL;
    for (guint i = 0; i < conjuncts->len && list->count <= 1; i++) {
        bool high = false;
        const expression_t *name = edges_level(conjuncts->pdata[i], &high);
        const bool can_end_it = list->count
                                    ? name && expression_same(name, list->first)
                                    : name_find_varying(draft->units, conjuncts->pdata[i]) != NULL;
        if (!can_end_it)
            continue;
        if (found || !name || !name_root(draft->units, name))
            return NULL;
        found = conjuncts->pdata[i];
    }
    return found;
}

static char *edge_test(const draft_t *draft, const expression_t *level_test)
{
    bool high = false;
    const expression_t *name = edges_level(level_test, &high);
    g_autofree char *clock = expression_text(name);
    if (text_among(type_of(draft->units, name).mark, "boolean"))
        return g_strdup_printf("%s_edge(%s)", high ? "rising" : "falling", clock);
    return g_strdup_printf("%s'event and %s = '%c'", clock, clock, high ? '1' : '0');
}

/* The condition with its edge spelt out; NULL when it has none. */
static char *spell_out(const draft_t *draft, const unit_t *unit, span_t on, span_t condition)
{
    g_autoptr(GPtrArray) conjuncts = edges_conjuncts(expression_parse(unit, condition));
    const expression_t *test = find_clock_test(draft, conjuncts, expression_list(unit, on));
    if (!test)
        return NULL;
    g_autofree char *before = unit_text(unit, (span_t){condition.from, test->span.from});
    g_autofree char *edge = edge_test(draft, test);
    g_autofree char *after = unit_text(unit, (span_t){test->span.to, condition.to});
    return g_strdup_printf("%s %s %s", before, edge, after);
}

static bool mend_wait(draft_t *draft, unit_t *unit, const node_t *wait, problem_t **problem)
{
    const node_t *process = wait->parent;
    const int until = unit_find(unit, wait->span, "until");
    if (until == wait->span.to || unit_holds(unit, wait->span, "for"))
        return true;
    const span_t on = {MIN(wait->keyword + 2, until), until};
    const span_t condition = {until + 1, wait->span.to - 1};
    const bool names_edge = unit_holds(unit, condition, "rising_edge falling_edge event stable");
    const bool must_move = !wait->next && wait->span.from > process->begin + 1;
    if (names_edge && !must_move)
        return true;
    g_autofree char *text =
        names_edge ? unit_text(unit, condition) : spell_out(draft, unit, on, condition);
    if (!text && expression_parse(unit, condition)->kind == EXPRESSION_INVALID)
        return true;
    if (!text) {
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    "This wait has no single clock, and GHDL's synthesis would get it wrong.");
        problem_advise(problem, "Write \"wait until rising_edge(clk);\" with your clock's name, "
                                "and test the rest with \"if\".");
        return unit_blame(unit, wait->keyword, problem);
    }
    draft_note(draft, unit, wait->keyword);
    if (must_move) {
        unit_append(unit, process->begin, "wait until %s;", text);
        unit_remove(unit, wait->span);
    } else {
        unit_replace(unit, (span_t){wait->keyword + 1, condition.to}, "until %s", text);
    }
    return true;
}

void mend_level_waits(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        const node_t *wait = waits_only_one(unit, unit->nodes->pdata[i]);
        if (wait && !mend_wait(draft, unit, wait, &draft->refusal))
            return;
    }
}
