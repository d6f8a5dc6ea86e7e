#include "core/vhdl/mend/edges.h"

static void split_conjuncts(const unit_t *unit, span_t condition, GArray *conjuncts)
{
    const span_t bare = unit_unwrap(unit, condition);
    const int word = unit_find(unit, bare, "and");
    if (word == bare.to || word == bare.from) {
        g_array_append_val(conjuncts, bare);
        return;
    }
    for (int from = bare.from; from < bare.to;) {
        const int to = unit_find(unit, (span_t){from, bare.to}, "and");
        split_conjuncts(unit, (span_t){from, to}, conjuncts);
        from = to + 1;
    }
}

static bool has_attribute(const unit_t *unit, span_t span, const char *attribute, span_t *prefix)
{
    *prefix = (span_t){span.from, span.to - 2};
    return span_length(span) > 2 && unit_is_name(unit, span.from) &&
           unit_is(unit, span.to - 1, attribute) && unit_is(unit, span.to - 2, "'") &&
           unit_find(unit, span, "or xor nor nand xnor = /=") == span.to;
}

static bool read_event(const unit_t *unit, span_t conjunct, edge_t *edge)
{
    *edge = (edge_t){.event = conjunct};
    if (unit_is(unit, conjunct.from, "rising_edge falling_edge") &&
        unit_closing(unit, conjunct.from + 1) == conjunct.to - 1) {
        edge->clock = unit_inside(unit, conjunct.from + 1);
        edge->rising = unit_is(unit, conjunct.from, "rising_edge");
        return true;
    }
    if (unit_is(unit, conjunct.from, "not"))
        return has_attribute(unit, unit_unwrap(unit, (span_t){conjunct.from + 1, conjunct.to}),
                             "stable", &edge->clock);
    return has_attribute(unit, conjunct, "event", &edge->clock);
}

/* NAME = '1', in either order and with /= too. */
static bool read_level(const unit_t *unit, span_t conjunct, span_t *name, bool *high)
{
    const int sign = unit_find(unit, conjunct, "= /=");
    if (sign == conjunct.to)
        return false;
    span_t literal = unit_unwrap(unit, (span_t){sign + 1, conjunct.to});
    *name = unit_unwrap(unit, (span_t){conjunct.from, sign});
    if (unit_is(unit, name->from, "'0' '1'")) {
        const span_t swapped = *name;
        *name = literal;
        literal = swapped;
    }
    *high = unit_is(unit, literal.from, "'1'") == unit_is(unit, sign, "=");
    return span_length(literal) == 1 && unit_is(unit, literal.from, "'0' '1'");
}

static bool find_level(const unit_t *unit, const GArray *conjuncts, edge_t *edge)
{
    for (guint i = 0; i < conjuncts->len; i++) {
        const span_t conjunct = g_array_index(conjuncts, span_t, i);
        span_t name, prefix;
        bool high = false;
        if (!read_level(unit, conjunct, &name, &high))
            continue;
        if (unit_same(unit, name, unit, edge->clock) && !span_length(edge->level)) {
            edge->level = conjunct;
            edge->rising = high;
        } else if (has_attribute(unit, name, "last_value", &prefix) &&
                   unit_same(unit, prefix, unit, edge->clock)) {
            edge->past = conjunct;
        }
    }
    return span_length(edge->level) > 0;
}

/* rising_edge(c) and c'event */
static void find_second_event(const unit_t *unit, const GArray *conjuncts, edge_t *edge)
{
    for (guint i = 0; i < conjuncts->len; i++) {
        span_t prefix;
        if (has_attribute(unit, g_array_index(conjuncts, span_t, i), "event", &prefix) &&
            unit_same(unit, prefix, unit, edge->clock))
            edge->past = g_array_index(conjuncts, span_t, i);
    }
}

bool edges_read(const unit_t *unit, span_t condition, edge_t *edge)
{
    if (!unit_holds(unit, condition, "rising_edge falling_edge event stable"))
        return false;
    g_autoptr(GArray) conjuncts = g_array_new(FALSE, FALSE, sizeof(span_t));
    split_conjuncts(unit, condition, conjuncts);
    for (guint i = 0; i < conjuncts->len; i++) {
        if (!read_event(unit, g_array_index(conjuncts, span_t, i), edge))
            continue;
        if (unit_is(unit, edge->event.from, "rising_edge falling_edge")) {
            find_second_event(unit, conjuncts, edge);
            edge->is_plain = i == 0 && !span_length(edge->past);
            return true;
        }
        if (!find_level(unit, conjuncts, edge))
            continue;
        edge->is_plain = conjuncts->len == 2 && !unit_is(unit, edge->event.from, "not") &&
                         edge->level.from == edge->level.to - 2 - span_length(edge->clock) &&
                         unit_is(unit, edge->level.to - 2, "=") &&
                         unit_is_name(unit, edge->level.from);
        return true;
    }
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
