/* Finds the test of a clock's edge in a condition, however it is spelt. */
#include "core/vhdl/mend/mend_helpers.h"

static void add_conjuncts(const expression_t *condition, GPtrArray *conjuncts)
{
    condition = expression_unwrap(condition);
    if (!expression_is(condition, EXPRESSION_BINARY, "and")) {
        g_ptr_array_add(conjuncts, (void *)condition);
        return;
    }
    add_conjuncts(condition->left, conjuncts);
    add_conjuncts(condition->right, conjuncts);
}

GPtrArray *edges_conjuncts(const expression_t *condition)
{
    GPtrArray *conjuncts = g_ptr_array_new();
    add_conjuncts(condition, conjuncts);
    return conjuncts;
}

/* c'event or not c'stable: gives c. */
static const expression_t *changing_signal(const expression_t *conjunct)
{
    if (expression_is(conjunct, EXPRESSION_ATTRIBUTE, "event"))
        return conjunct->left;
    if (!expression_is(conjunct, EXPRESSION_UNARY, "not"))
        return NULL;
    const expression_t *operand = expression_unwrap(conjunct->right);
    return expression_is(operand, EXPRESSION_ATTRIBUTE, "stable") ? operand->left : NULL;
}

const expression_t *edges_level(const expression_t *conjunct, bool *high)
{
    *high = !expression_is(conjunct, EXPRESSION_UNARY, "not");
    if (expression_is(conjunct, EXPRESSION_UNARY, "not ??"))
        return expression_unwrap(conjunct->right);
    if (conjunct->kind != EXPRESSION_BINARY)
        return conjunct;
    const expression_t *left = expression_unwrap(conjunct->left);
    const expression_t *right = expression_unwrap(conjunct->right);
    const expression_t *literal = left->kind == EXPRESSION_LITERAL ? left : right;
    if (!text_among(conjunct->key, "= /=") ||
        !expression_is(literal, EXPRESSION_LITERAL, "'0' '1'"))
        return NULL;
    *high = text_among(literal->key, "'1'") == text_among(conjunct->key, "=");
    return literal == left ? right : left;
}

static bool is_clock(const expression_t *name, const edge_t *edge)
{
    return name && unit_same(name->unit, name->span, name->unit, edge->clock);
}

static bool read_function(const GPtrArray *conjuncts, guint index, edge_t *edge)
{
    const expression_t *call = conjuncts->pdata[index];
    if (!expression_calls(call, "rising_edge falling_edge"))
        return false;
    *edge = (edge_t){.clock = expression_item(call, 0)->span,
                     .rising = expression_calls(call, "rising_edge"),
                     .event = call->span};
    for (guint i = 0; i < conjuncts->len; i++) {
        const expression_t *other = conjuncts->pdata[i];
        if (is_clock(changing_signal(other), edge))
            edge->past = other->span;
    }
    edge->is_plain = index == 0 && !span_length(edge->past);
    return true;
}

static bool read_event(const GPtrArray *conjuncts, guint index, edge_t *edge)
{
    const expression_t *event = conjuncts->pdata[index], *clock = changing_signal(event);
    if (!clock)
        return false;
    *edge = (edge_t){.clock = clock->span, .event = event->span};
    for (guint i = 0; i < conjuncts->len; i++) {
        const expression_t *other = conjuncts->pdata[i];
        bool high = false;
        const expression_t *name = edges_level(other, &high);
        if (other->kind != EXPRESSION_BINARY)
            continue;
        if (is_clock(name, edge) && !span_length(edge->level)) {
            edge->level = other->span;
            edge->rising = high;
            edge->is_plain = conjuncts->len == 2 && event->kind == EXPRESSION_ATTRIBUTE &&
                             other->left == name && text_among(other->key, "=") &&
                             other->right->kind == EXPRESSION_LITERAL;
        } else if (expression_is(name, EXPRESSION_ATTRIBUTE, "last_value") &&
                   is_clock(name->left, edge)) {
            edge->past = other->span;
        }
    }
    return span_length(edge->level) > 0;
}

bool edges_read(const unit_t *unit, span_t condition, edge_t *edge)
{
    if (!unit_holds(unit, condition, "rising_edge falling_edge event stable"))
        return false;
    g_autoptr(GPtrArray) conjuncts = edges_conjuncts(expression_parse(unit, condition));
    for (guint i = 0; i < conjuncts->len; i++)
        if (read_function(conjuncts, i, edge) || read_event(conjuncts, i, edge))
            return true;
    return false;
}

bool edges_same(const unit_t *unit, const edge_t *a, const edge_t *b)
{
    return a->rising == b->rising && unit_same(unit, a->clock, unit, b->clock);
}

char *edges_text(const unit_t *unit, const edge_t *edge)
{
    g_autofree char *clock = unit_text(unit, edge->clock);
    if (!span_length(edge->level))
        return unit_text(unit, edge->event);
    return g_strdup_printf("(%s'event and %s = '%d')", clock, clock, edge->rising);
}

void edges_make_true(unit_t *unit, const edge_t *edge)
{
    const span_t parts[] = {edge->event, edge->level, edge->past};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        if (span_length(parts[i]))
            unit_replace(unit, parts[i], "true");
}

const node_t *edges_arm_around(const unit_t *unit, const node_t *node)
{
    edge_t edge;
    for (node = node->parent; node; node = node->parent)
        if (node->kind == NODE_ARM && edges_read(unit, node->head, &edge))
            return node;
    return NULL;
}
