/* What a process, or an assignment outside any process, drives and is clocked by. */
#include "core/vhdl/simulator/rewrite_source.h"

#include "core/vhdl/syntax/outline.h"
#include "core/vhdl/syntax/statements.h"

static void collect_statements(const node_t *node, GPtrArray *statements)
{
    if (node->kind == NODE_SIMPLE)
        g_ptr_array_add(statements, (void *)node);
    for (const node_t *child = node->first; child; child = child->next)
        collect_statements(child, statements);
}

static GPtrArray *statements_of(const node_t *driver)
{
    GPtrArray *statements = g_ptr_array_new();
    collect_statements(driver, statements);
    return statements;
}

const node_t *driver_wait(const unit_t *unit, const node_t *driver)
{
    g_autoptr(GPtrArray) statements = statements_of(driver);
    const node_t *found = NULL;
    for (guint i = 0; i < statements->len; i++) {
        const node_t *statement = statements->pdata[i];
        if (!unit_is(unit, statement->keyword, "wait"))
            continue;
        if (found || !unit_holds(unit, statement->span, "until"))
            return NULL;
        found = statement;
    }
    return found;
}

const expression_t *edge_clock(const expression_t *expression)
{
    if (expression_calls(expression, "rising_edge falling_edge"))
        return expression_item(expression, 0);
    return expression_is(expression, EXPRESSION_ATTRIBUTE, "event stable") ? expression->left
                                                                           : NULL;
}

static void add_clock(GPtrArray *clocks, const expression_t *clock)
{
    for (guint i = 0; i < clocks->len; i++) {
        const expression_t *known = clocks->pdata[i];
        if (unit_same(known->unit, known->span, clock->unit, clock->span))
            return;
    }
    g_ptr_array_add(clocks, (void *)clock);
}

/* In "wait until clk = '1'" it is the first signal that is compared. */
static const expression_t *clock_of_wait(const GPtrArray *units, const unit_t *unit,
                                         const node_t *wait)
{
    const span_t span = {unit_find(unit, wait->span, "until") + 1, wait->span.to - 1};
    const expression_t *condition = expression_parse(unit, span);
    for (const expression_t *at = condition; at; at = expression_after(condition, at)) {
        if (!expression_is(at, EXPRESSION_BINARY, "= /="))
            continue;
        const expression_t *name = name_root(units, at->left) ? at->left : at->right;
        const object_t *object = name_root(units, name);
        if (object && (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT))
            return name;
    }
    return NULL;
}

GPtrArray *driver_clocks(const GPtrArray *units, const unit_t *unit, const node_t *driver)
{
    GPtrArray *clocks = g_ptr_array_new();
    const bool has_edge = unit_holds(unit, driver->span, "rising_edge falling_edge event stable");
    const GPtrArray *expressions = expressions_of(unit);
    for (guint i = 0; has_edge && i < expressions->len; i++) {
        const expression_t *expression = expressions->pdata[i];
        if (span_covers(driver->span, expression->at) && edge_clock(expression))
            add_clock(clocks, edge_clock(expression));
    }
    const node_t *wait = clocks->len ? NULL : driver_wait(unit, driver);
    const expression_t *clock = wait ? clock_of_wait(units, unit, wait) : NULL;
    if (clock)
        add_clock(clocks, clock);
    return clocks;
}

static void add_aggregate_targets(const unit_t *unit, const node_t *statement, GPtrArray *targets)
{
    const int end = unit_closing(unit, statement->keyword) + 1;
    if (!unit_is(unit, end, "<= :="))
        return;
    const expression_t *aggregate = expression_parse(unit, (span_t){statement->keyword, end});
    for (int place = 0; place < aggregate->count; place++)
        g_ptr_array_add(targets, (void *)expression_item(aggregate, place));
}

GPtrArray *driver_targets(const GPtrArray *units, const unit_t *unit, const node_t *driver)
{
    GPtrArray *targets = g_ptr_array_new();
    g_autoptr(GPtrArray) statements = statements_of(driver);
    for (guint i = 0; i < statements->len; i++) {
        const node_t *statement = statements->pdata[i];
        const span_t target = outline_target(unit, statement);
        if (span_length(target)) {
            g_ptr_array_add(targets, (void *)expression_parse(unit, target));
        } else if (unit_is(unit, statement->keyword, "(")) {
            add_aggregate_targets(unit, statement, targets);
        } else {
            g_autoptr(GArray) actuals = call_actuals(units, unit, statement, "out inout");
            for (guint j = 0; j < actuals->len; j++)
                g_ptr_array_add(targets,
                                (void *)expression_parse(unit, g_array_index(actuals, span_t, j)));
        }
    }
    return targets;
}
