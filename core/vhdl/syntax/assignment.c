/* The parts of an assignment: a plain, a conditional or a selected one. */
#include "core/vhdl/syntax/statements.h"

#include "core/vhdl/syntax/outline.h"

GArray *assignment_alternatives(const unit_t *unit, const node_t *statement)
{
    GArray *alternatives = ARRAY_NEW(alternative_t);
    const span_t target = outline_target(unit, statement);
    const char *separator = unit_is(unit, statement->keyword, "with") ? "," : "else";
    span_t rest = {target.to + 1, span_length(target) ? statement->span.to - 1 : 0};
    while (unit_is(unit, rest.from, "guarded transport inertial"))
        rest.from++;
    if (unit_is(unit, rest.from, "reject"))
        rest.from = unit_find(unit, rest, "inertial") + 1;
    while (rest.from < rest.to) {
        alternative_t alternative = {.waveform = {rest.from, unit_find(unit, rest, "when")}};
        alternative.value = (span_t){rest.from, unit_find(unit, alternative.waveform, "after ,")};
        rest.from = MIN(alternative.waveform.to + 1, rest.to);
        alternative.guard = (span_t){rest.from, unit_find(unit, rest, separator)};
        rest.from = alternative.guard.to + 1;
        g_array_append_val(alternatives, alternative);
    }
    return alternatives;
}

span_t assignment_selector(const unit_t *unit, const node_t *statement)
{
    if (statement->kind == NODE_CASE)
        return statement->head;
    if (statement->kind != NODE_SIMPLE || !unit_is(unit, statement->keyword, "with"))
        return (span_t){0, 0};
    return (span_t){statement->keyword + 1, unit_find(unit, statement->span, "select")};
}

GArray *assignment_choices(const unit_t *unit, const node_t *statement)
{
    GArray *choices = ARRAY_NEW(span_t);
    if (!span_length(assignment_selector(unit, statement)))
        return choices;
    for (const node_t *arm = statement->first; arm; arm = arm->next)
        g_array_append_val(choices, arm->head);
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, statement);
    for (guint i = 0; i < alternatives->len; i++)
        g_array_append_val(choices, g_array_index(alternatives, alternative_t, i).guard);
    return choices;
}

bool assignment_is_matching(const unit_t *unit, const node_t *statement)
{
    const span_t selector = assignment_selector(unit, statement);
    const int mark = statement->kind == NODE_CASE ? selector.from - 1 : selector.to + 1;
    return span_length(selector) && unit_is(unit, mark, "?");
}

bool assignment_may_skip(const unit_t *unit, const node_t *statement)
{
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, statement);
    if (unit_holds(unit, statement->span, "unaffected"))
        return true;
    return alternatives->len && !span_length(assignment_selector(unit, statement)) &&
           span_length(g_array_index(alternatives, alternative_t, alternatives->len - 1).guard);
}

bool assignment_is_certain(const unit_t *unit, const node_t *node, const char *name)
{
    if (node->kind == NODE_SIMPLE) {
        const span_t target = outline_target(unit, node);
        return span_length(target) == 1 && unit_key(unit, target.from) == name &&
               !assignment_may_skip(unit, node);
    }
    const bool has_arms = node->kind == NODE_IF || node->kind == NODE_CASE;
    for (const node_t *child = node->first; child; child = child->next) {
        if (assignment_is_certain(unit, child, name) != has_arms)
            return !has_arms;
        if (has_arms && !child->next)
            return node->kind == NODE_CASE || unit_is(unit, child->keyword, "else");
    }
    return false;
}
