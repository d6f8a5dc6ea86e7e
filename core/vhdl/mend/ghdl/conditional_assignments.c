/* Gap: where no condition of "q <= a when c" holds, GHDL's synthesis assigns q what it reads from
 * it. That undoes an earlier assignment in the process, and is the wrong field after a moving
 * index. It also crashes on "unaffected", and on many such assignments to a variable.
 * They become "if" and "case" statements. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/name_resolution.h"
#include "core/vhdl/syntax/statements.h"

static bool has_moving_index(const draft_t *draft, const expression_t *target)
{
    for (; target->left; target = target->left)
        for (const expression_t *index = target->first; index; index = index->next)
            if (name_find_varying(draft->units, index))
                return true;
    return false;
}

static bool goes_wrong(const draft_t *draft, const unit_t *unit, const node_t *statement)
{
    const span_t target = outline_target(unit, statement);
    if (!span_length(target) || unit_is(unit, target.to + 1, "guarded") ||
        assignment_is_matching(unit, statement))
        return false;
    if (unit_is(unit, target.to, ":="))
        return unit_holds(unit, statement->span, "when");
    return assignment_may_skip(unit, statement) &&
           (outline_body(statement) || unit_holds(unit, statement->span, "unaffected") ||
            has_moving_index(draft, expression_parse(unit, target)));
}

static char *head_of(const unit_t *unit, span_t guard, bool is_choice, bool is_first)
{
    g_autofree char *text = unit_text(unit, guard);
    if (is_choice)
        return g_strdup_printf("when %s =>", text);
    if (!span_length(guard))
        return g_strdup(is_first ? "if true then" : "else");
    return g_strdup_printf("%s %s then", is_first ? "if" : "elsif", text);
}

static void spell_out(unit_t *unit, const node_t *statement)
{
    const span_t target = outline_target(unit, statement);
    const span_t selector = assignment_selector(unit, statement);
    const bool is_case = span_length(selector) > 0;
    g_autofree char *assign = unit_text(unit, (span_t){target.from, target.to + 1});
    g_autofree char *selector_text = unit_text(unit, selector);
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, statement);
    if (is_case)
        unit_prepend(unit, statement->keyword, "case %s is", selector_text);
    int from = statement->keyword;
    for (guint i = 0; i < alternatives->len; i++) {
        const alternative_t *it = &g_array_index(alternatives, alternative_t, i);
        g_autofree char *head = head_of(unit, it->guard, is_case, i == 0);
        unit_replace(unit, (span_t){from, it->waveform.from}, "%s", i ? ";" : " ");
        if (unit_is(unit, it->waveform.from, "unaffected"))
            unit_replace(unit, it->waveform, "%s null", head);
        else
            unit_prepend(unit, it->waveform.from, "%s %s", head, assign);
        from = it->waveform.to;
    }
    unit_replace(unit, (span_t){from, statement->span.to}, "; end %s;", is_case ? "case" : "if");
}

void mend_conditional_assignments(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        const node_t *statement = unit->nodes->pdata[i];
        if (!goes_wrong(draft, unit, statement))
            continue;
        draft_note(draft, unit, statement->keyword);
        g_autofree char *still =
            outline_body(statement) ? NULL : draft_add_still_signal(draft, unit);
        if (still)
            unit_prepend(unit, statement->keyword, "process (%s) begin", still);
        spell_out(unit, statement);
        if (still)
            unit_append(unit, statement->span.to - 1, "end process;");
    }
}
