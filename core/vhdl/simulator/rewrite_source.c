#include "core/vhdl/simulator/rewrite_source.h"

#include "core/vhdl/explain/simulator_differences.h"
#include "core/vhdl/syntax/types.h"

/* Synthesis ignores "after 5 ns", and of "'1', '0' after 5 ns" it keeps only the first value. */
static void drop_delays(G_GNUC_UNUSED const draft_t *draft, unit_t *unit,
                        G_GNUC_UNUSED const rewrite_t *rewrite)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        g_autoptr(GArray) alternatives = assignment_alternatives(unit, unit->nodes->pdata[i]);
        for (guint j = 0; j < alternatives->len; j++) {
            const alternative_t *alternative = &g_array_index(alternatives, alternative_t, j);
            const span_t rest = {alternative->value.to, alternative->waveform.to};
            if (unit_holds(unit, rest, "after"))
                unit_remove(unit, rest);
        }
    }
}

static void complete_sensitivity_lists(const draft_t *draft, unit_t *unit,
                                       G_GNUC_UNUSED const rewrite_t *rewrite)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *process = unit->nodes->pdata[i];
        if (process->kind != NODE_PROCESS)
            continue;
        g_autoptr(GArray) unlisted = sensitivity_unlisted(draft->units, unit, process);
        for (guint j = 0; j < unlisted->len; j++)
            unit_prepend(unit, process->head.to, ", %s",
                         unit_token(unit, g_array_index(unlisted, unlisted_t, j).at)->text);
    }
}

/* A chip has no weak levels: synthesis drives 'H' as '1'. */
static void make_levels_strong(const draft_t *draft, unit_t *unit,
                               G_GNUC_UNUSED const rewrite_t *rewrite)
{
    for (int at = 0; at < unit_all(unit).to; at++) {
        if (!unit_is(unit, at, "'H' 'L'"))
            continue;
        const node_t *node = outline_node_at(unit, at);
        const span_t target = outline_target(unit, node);
        if (!span_length(target) || at < target.to || !unit_is(unit, at + 1, "; when"))
            continue;
        const type_t type = type_of(draft->units, expression_parse(unit, target));
        if (type_is_logic(&type))
            unit_replace(unit, span_of(at), unit_is(unit, at, "'H'") ? "'1'" : "'0'");
    }
}

/* On the chip, a clock that powers up high has made no edge. */
static void ignore_edges_at_power_up(G_GNUC_UNUSED const draft_t *draft, unit_t *unit,
                                     G_GNUC_UNUSED const rewrite_t *rewrite)
{
    const GPtrArray *expressions = expressions_of(unit);
    for (guint i = 0; i < expressions->len; i++) {
        const expression_t *edge = expressions->pdata[i];
        if (!edge_clock(edge) || expression_is(edge, EXPRESSION_ATTRIBUTE, "stable") ||
            outline_enclosing(outline_node_at(unit, edge->at), NODE_SUBPROGRAM))
            continue;
        unit_prepend(unit, edge->span.from, "(");
        unit_append(unit, edge->span.to - 1, "and not cursorlab_is_powering_up)");
    }
}

/* Behind the harness's conversion, GHDL 2 starts a process's driver of an inout at U, and not at
 * the port's default. */
static void release_inouts(const draft_t *draft, unit_t *unit, const rewrite_t *rewrite)
{
    for (guint i = 0; unit->name == rewrite->top && i < unit->nodes->len; i++) {
        const node_t *process = unit->nodes->pdata[i];
        if (process->kind != NODE_PROCESS)
            continue;
        g_autoptr(GPtrArray) targets = driver_targets(draft->units, unit, process);
        for (guint j = 0; j < targets->len; j++) {
            const object_t *port = name_object(draft->units, targets->pdata[j]);
            if (!port || port->kind != OBJECT_PORT || !text_among(port->mode, "inout") ||
                !span_length(port->value))
                continue;
            g_autofree char *value = unit_text(port->unit, port->value);
            unit_append(unit, process->begin, "if cursorlab_is_powering_up then %s <= %s; end if;",
                        port->name, value);
        }
    }
}

static void name_subtypes(const draft_t *draft, unit_t *unit,
                          G_GNUC_UNUSED const rewrite_t *rewrite)
{
    type_code_name_subtypes(draft->units, unit);
}

static void use_state_package(G_GNUC_UNUSED const draft_t *draft, unit_t *unit,
                              G_GNUC_UNUSED const rewrite_t *rewrite)
{
    if (unit->kind == UNIT_ARCHITECTURE || unit->kind == UNIT_ENTITY)
        unit_prepend(unit, unit->root->keyword, "use work.cursorlab_state.all;");
}

static void apply(draft_t *draft, rewrite_pass_t *pass, const rewrite_t *rewrite)
{
    const char *clock_source = text_key("cursorlab_clock_source"); /* no hardware */
    for (guint i = 0; i < draft->units->len; i++) {
        unit_t *unit = draft->units->pdata[i];
        if (!unit->broken && unit->name != clock_source)
            pass(draft, unit, rewrite);
    }
    for (guint i = 0; i < draft->units->len; i++)
        unit_commit(draft->units->pdata[i]);
}

void rewrite_draft(draft_t *draft, const void *context)
{
    const rewrite_t *rewrite = context;
    apply(draft, drop_delays, rewrite);
    if (!rewrite->keeps_sensitivity_lists)
        apply(draft, complete_sensitivity_lists, rewrite);
    apply(draft, name_subtypes, rewrite);
    if (rewrite->latches) {
        apply(draft, make_levels_strong, rewrite);
        apply(draft, rewrite_late_clocks, rewrite);
        apply(draft, rewrite_for_loading, rewrite);
    } else {
        apply(draft, rewrite_resets_at_power_up, rewrite);
        apply(draft, ignore_edges_at_power_up, rewrite);
    }
    apply(draft, release_inouts, rewrite);
    apply(draft, rewrite_initial_values, rewrite);
    apply(draft, use_state_package, rewrite);
}
