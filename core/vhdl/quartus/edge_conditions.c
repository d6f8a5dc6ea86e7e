/* Reads the condition of an "if", a "when" or a "wait": its formula, and the clock edges in it. */
#include "core/vhdl/quartus/rules.h"

#include "core/vhdl/syntax/outline.h"

typedef struct {
    const known_values_t *values;
    formulas_t *formulas;
} reader_t;

bool condition_may_hold_edge(const unit_t *unit, span_t span)
{
    for (int at = span.from; at < span.to; at++)
        if (unit_is(unit, at, "rising_edge falling_edge") ||
            (unit_is(unit, at, "event stable") && unit_is(unit, at - 1, "'")))
            return true;
    return false;
}

bool condition_edges_differ(const clock_edge_t *a, const clock_edge_t *b)
{
    const part_relation_t relation = part_compare(&a->part, &b->part);
    const bool are_opposite = (a->level == LEVEL_HIGH && b->level == LEVEL_LOW) ||
                              (a->level == LEVEL_LOW && b->level == LEVEL_HIGH);
    return relation == PARTS_APART || (relation == PARTS_OVERLAP && are_opposite);
}

static const formula_t *formula_of(const reader_t *reader, const char *prefix,
                                   const expression_t *expression)
{
    g_autoptr(GString) text = g_string_new(prefix);
    for (int at = expression->span.from; at < expression->span.to; at++)
        g_string_append(g_string_append_c(text, ' '), unit_key(expression->unit, at));
    return formula_test(reader->formulas, text->str);
}

/* In NAME = '1', in either order and with /= too: the level, and the name. */
static level_t read_level(const known_values_t *values, const expression_t *test,
                          const expression_t **name)
{
    if (!expression_is(test, EXPRESSION_BINARY, "= /="))
        return LEVEL_UNKNOWN;
    constant_t bit = known_values_value(values, test->right).constant;
    *name = expression_unwrap(test->left);
    if (!bit.kind) {
        bit = known_values_value(values, test->left).constant;
        *name = expression_unwrap(test->right);
    }
    if (!constant_is(bit, "'0' '1'"))
        return LEVEL_UNKNOWN;
    return constant_is(bit, "'1'") == text_among(test->key, "=") ? LEVEL_HIGH : LEVEL_LOW;
}

static level_t level_among_conjuncts(const known_values_t *values, const expression_t *conjunction,
                                     const expression_t *clock)
{
    const expression_t *it = expression_unwrap(conjunction), *name = NULL;
    if (expression_is(it, EXPRESSION_BINARY, "and")) {
        const level_t level = level_among_conjuncts(values, it->left, clock);
        return level != LEVEL_UNKNOWN ? level : level_among_conjuncts(values, it->right, clock);
    }
    const level_t level = read_level(values, it, &name);
    if (level == LEVEL_UNKNOWN || !unit_same(name->unit, name->span, clock->unit, clock->span))
        return LEVEL_UNKNOWN;
    return level;
}

/* Whether any condition in the outermost statement around the event reads the clock's level. */
static bool is_level_tested_near(const expression_t *clock)
{
    const unit_t *unit = clock->unit;
    const node_t *statement = outline_node_at(unit, clock->at);
    while (outline_is_sequential(statement->parent))
        statement = statement->parent;
    const int length = span_length(clock->span);
    for (int at = statement->span.from; at < statement->span.to; at++) {
        const node_t *node = outline_node_at(unit, at);
        const bool is_condition = node->kind != NODE_SIMPLE || span_covers(node->span, clock->at);
        if (is_condition && unit_same(unit, (span_t){at, at + length}, unit, clock->span) &&
            !(unit_is(unit, at + length, "'") && unit_is(unit, at + length + 1, "event stable")))
            return true;
    }
    return false;
}

static level_t level_after_event(const known_values_t *values, const expression_t *event,
                                 const expression_t *clock)
{
    const expression_t *conjunction = event;
    while (conjunction->parent && (conjunction->parent->kind == EXPRESSION_BRACKETS ||
                                   expression_is(conjunction->parent, EXPRESSION_BINARY, "and")))
        conjunction = conjunction->parent;
    const level_t level = level_among_conjuncts(values, conjunction, clock);
    return level != LEVEL_UNKNOWN || is_level_tested_near(clock) ? level : LEVEL_MISSING;
}

static clock_edge_t make_edge(const reader_t *reader, const expression_t *clock, level_t level)
{
    clock_edge_t edge = {.clock = clock, .part = part_of(reader->values, clock), .level = level};
    /* A procedure's parameter is another clock in each call. */
    g_autofree char *prefix = g_strdup_printf("%s %s", level == LEVEL_LOW ? "falling" : "rising",
                                              edge.part.object ? edge.part.object->name : "");
    edge.formula = formula_of(reader, prefix, clock);
    return edge;
}

static clock_edge_t read_edge(const reader_t *reader, const expression_t *it)
{
    const known_values_t *values = reader->values;
    if (expression_calls(it, "rising_edge falling_edge") && it->count == 1 &&
        !name_root(values->units, it) &&
        !known_values_calls_subprogram(values, it->unit, it->left->span))
        return make_edge(reader, expression_item(it, 0),
                         expression_calls(it, "rising_edge") ? LEVEL_HIGH : LEVEL_LOW);
    const bool is_negated = expression_is(it, EXPRESSION_UNARY, "not");
    const expression_t *event = is_negated ? expression_unwrap(it->right) : it;
    if (!expression_is(event, EXPRESSION_ATTRIBUTE, is_negated ? "stable" : "event"))
        return (clock_edge_t){0};
    return make_edge(reader, event->left, level_after_event(values, it, event->left));
}

static void add_edge(condition_t *condition, const clock_edge_t *edge)
{
    if (!edge->clock)
        return;
    if (!condition->edge.clock)
        condition->edge = *edge;
    else if (condition_edges_differ(&condition->edge, edge))
        condition->second_edge = *edge;
}

static condition_t read_condition(const reader_t *reader, const expression_t *expression);

static condition_t read_pair(const reader_t *reader, const expression_t *pair)
{
    const bool is_and = text_among(pair->key, "and");
    condition_t left = read_condition(reader, pair->left);
    const condition_t right = read_condition(reader, pair->right);
    if (known_value_is(left.value, !is_and) || known_value_is(right.value, is_and))
        return left;
    if (known_value_is(right.value, !is_and) || known_value_is(left.value, is_and))
        return right;
    left.value.varies &= right.value.varies;
    left.formula = is_and ? formula_and(reader->formulas, left.formula, right.formula)
                          : formula_or(reader->formulas, left.formula, right.formula);
    add_edge(&left, &right.edge);
    add_edge(&left, &right.second_edge);
    left.is_odd |= right.is_odd || (!is_and && left.edge.clock);
    return left;
}

static condition_t read_condition(const reader_t *reader, const expression_t *expression)
{
    const expression_t *it = expression_unwrap(expression), *name = NULL;
    if (expression_is(it, EXPRESSION_BINARY, "and or"))
        return read_pair(reader, it);
    const clock_edge_t edge = read_edge(reader, it);
    if (edge.clock)
        return (condition_t){.value.varies = true, .formula = edge.formula, .edge = edge};
    condition_t condition = {.value = known_values_value(reader->values, it),
                             .is_odd = condition_may_hold_edge(it->unit, it->span)};
    const level_t level = read_level(reader->values, it, &name);
    if (expression_is(it, EXPRESSION_UNARY, "not"))
        condition.formula =
            formula_not(reader->formulas, read_condition(reader, it->right).formula);
    else if (level == LEVEL_LOW)
        condition.formula = formula_not(reader->formulas, formula_of(reader, "", name));
    else
        condition.formula = formula_of(reader, "", level == LEVEL_HIGH ? name : it);
    return condition;
}

condition_t condition_read(const known_values_t *values, formulas_t *formulas,
                           const expression_t *expression)
{
    return read_condition(&(reader_t){.values = values, .formulas = formulas}, expression);
}

condition_t condition_read_awaited(const known_values_t *values, formulas_t *formulas,
                                   const expression_t *expression)
{
    const reader_t reader = {.values = values, .formulas = formulas};
    condition_t condition = read_condition(&reader, expression);
    const expression_t *name = NULL;
    const level_t level = read_level(values, expression_unwrap(expression), &name);
    if (level != LEVEL_UNKNOWN)
        condition.edge = make_edge(&reader, name, level);
    else if (!condition.edge.clock) /* of some clock, whose part is not known */
        condition.edge = (clock_edge_t){.clock = expression, .formula = condition.formula};
    return condition;
}
