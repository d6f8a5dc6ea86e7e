/* Reads the outcome of a condition from the gates that stand at its place in the source. */
#include <inttypes.h>

#include "core/vhdl/explain/inspector.h"
#include "core/vhdl/mend/mend_helpers.h"

enum { MAX_DEPTH = 12 };

static bool net_level(const instance_scope_t *scope, const net_t *net, int depth, uint64_t *level);

/* Lowering leaves out the tests whose outcome changes nothing, and the high bits of a sum that is
 * cut short. They are of these few kinds. */
static bool gate_level(const instance_scope_t *scope, const gate_t *gate, int depth,
                       uint64_t *level)
{
    uint64_t a = 0, b = 0;
    if (gate_is_constant(gate->kind)) {
        *level = gate_constant_bits(gate, 0, MIN(gate->outputs[0]->width, 64)).ones;
        return true;
    }
    const bool has_one = net_level(scope, gate_input(gate, 0), depth, &a);
    const bool has_two = has_one && net_level(scope, gate_input(gate, 1), depth, &b);
    switch (gate->kind) {
    case GATE_EQ:
        *level = a == b;
        return has_two;
    case GATE_OR:
    case GATE_AND:
        *level = gate->kind == GATE_OR ? a | b : a & b;
        return has_two;
    case GATE_ADD:
    case GATE_SUB:
        *level = gate->kind == GATE_ADD ? a + b : a - b;
        return has_two;
    case GATE_SIGN_EXTEND:
        *level = has_one ? (uint64_t)sign_extend(a, gate->inputs[0]->width) : 0;
        return has_one;
    case GATE_NOT:
        *level = ~a;
        return has_one;
    case GATE_EXTRACT:
        *level = has_one ? a >> gate->parameters[0] : 0;
        return has_one;
    default:
        *level = a;
        return has_one && (gate->kind == GATE_ZERO_EXTEND || gate->kind == GATE_TRUNCATE ||
                           gate->kind == GATE_NOP);
    }
}

static bool net_level(const instance_scope_t *scope, const net_t *net, int depth, uint64_t *level)
{
    fast_design_t *fast = scope->inspector->fast;
    if (!net || net->width > 64 || depth > MAX_DEPTH)
        return false;
    const expr_t expr = GPOINTER_TO_UINT(g_hash_table_lookup(fast->circuit->levels, net));
    design_get(&fast->design, 0); /* which brings the evaluator up to date */
    if (expr)
        *level = evaluator_value(fast->evaluator, expr);
    else if (!gate_level(scope, net->driver, depth + 1, level))
        return false;
    *level &= bit_mask(net->width);
    return true;
}

static const GPtrArray *gates_of(const instance_scope_t *scope)
{
    const inspector_t *inspector = scope->inspector;
    GPtrArray *gates = g_hash_table_lookup(inspector->gates, scope->instance);
    if (gates)
        return gates;
    gates = g_ptr_array_new();
    for (guint i = 0; i < inspector->fast->netlist->gates->len; i++) {
        gate_t *gate = inspector->fast->netlist->gates->pdata[i];
        if (gate->instance == scope->instance && gate->location.line)
            g_ptr_array_add(gates, gate);
    }
    g_hash_table_insert(inspector->gates, (void *)scope->instance, gates);
    return gates;
}

static int first_on_line(const unit_t *unit, int token)
{
    while (token > 0 && unit_token(unit, token - 1)->line == unit_token(unit, token)->line)
        token--;
    return token;
}

/* In the copy that GHDL reads, unless a mend has rewritten the line. */
static int column_of(const unit_t *unit, int token)
{
    uint32_t column = 1;
    for (int at = first_on_line(unit, token);; at++) {
        column += unit_token(unit, at)->spaced || unit_token(unit, at - 1)->kind == TOKEN_NUMBER;
        if (at == token)
            return column;
        column += (uint32_t)g_utf8_strlen(unit_token(unit, at)->text, -1);
    }
}

static bool is_on_line(const instance_scope_t *scope, const gate_t *gate, int token)
{
    return gate->location.line == unit_token(scope->unit, token)->line &&
           g_strcmp0(gate->location.file, scope->unit->source->name) == 0;
}

static int count_on_line(const unit_t *unit, int token, const char *keys)
{
    int count = 0;
    for (int at = first_on_line(unit, token);
         unit_token(unit, at)->line == unit_token(unit, token)->line && at < unit_all(unit).to;
         at++)
        count += unit_is(unit, at, keys) && !unit_is(unit, at - 1, "end");
    return count;
}

/* Those of two kinds that stand for a keyword. Where its line has no other of its `rivals`, the
 * column does not matter, and so it does not matter either what a mend or a label did to that. */
static GPtrArray *gates_for(const instance_scope_t *scope, int token, const char *rivals,
                            gate_kind_t kind, gate_kind_t other_kind)
{
    const GPtrArray *gates = gates_of(scope);
    const bool is_alone = count_on_line(scope->unit, token, rivals) == 1;
    const int label = unit_is(scope->unit, token - 1, ":") ? token - 2 : token;
    GPtrArray *found = g_ptr_array_new();
    for (guint i = 0; i < gates->len; i++) {
        gate_t *gate = gates->pdata[i];
        if (gate->kind != kind && gate->kind != other_kind)
            continue;
        if ((is_on_line(scope, gate, token) &&
             (is_alone || gate->location.column == column_of(scope->unit, token))) ||
            (is_on_line(scope, gate, label) &&
             gate->location.column == column_of(scope->unit, label)))
            g_ptr_array_add(found, gate);
    }
    return found;
}

static truth_t truth_of(const instance_scope_t *scope, const net_t *net)
{
    uint64_t level = 0;
    return net && net->width == 1 && net_level(scope, net, 0, &level) ? (truth_t)level
                                                                      : TRUTH_UNKNOWN;
}

/* `name`, `not name` and `name = '1'` make no gate of their own. */
static truth_t read_plain_test(const instance_scope_t *scope, span_t condition)
{
    const unit_t *unit = scope->unit;
    condition = unit_unwrap(unit, condition);
    bool wanted = !unit_is(unit, condition.from, "not");
    condition.from += !wanted;
    const span_t name = factors_name_at(unit, condition.from);
    if (wanted && name.to + 2 == condition.to && unit_is(unit, name.to, "= /=") &&
        unit_is(unit, name.to + 1, "'0' '1' true false"))
        wanted = unit_is(unit, name.to, "=") == unit_is(unit, name.to + 1, "'1' true");
    else if (name.to != condition.to)
        return TRUTH_UNKNOWN;
    const object_t *object =
        objects_find(scope->inspector->project->units, unit, name.from, unit_key(unit, name.from));
    bool is_exact = false;
    const int signal = factors_find_signal(scope, name, "", &is_exact);
    if (!is_exact || !object || object->kind == OBJECT_VARIABLE)
        return TRUTH_UNKNOWN;
    return (design_get(&scope->inspector->fast->design, (uint32_t)signal).level & 1) == wanted;
}

static bool is_within(const instance_scope_t *scope, const gate_t *gate, span_t span)
{
    const unit_t *unit = scope->unit;
    for (int at = span.from;
         gate->location.line && gate->instance == scope->instance && at < span.to; at++)
        if (is_on_line(scope, gate, at) && gate->location.column == column_of(unit, at))
            return true;
    return false;
}

/* In a loop one line makes many gates, which may not agree. */
static truth_t agree(truth_t so_far, truth_t next, bool is_first)
{
    return is_first || so_far == next ? next : TRUTH_UNKNOWN;
}

/* The condition's last gate is the one that something outside it reads. */
static truth_t read_own_gate(const instance_scope_t *scope, span_t condition)
{
    const GPtrArray *gates = gates_of(scope);
    truth_t truth = TRUTH_UNKNOWN;
    for (guint i = 0, count = 0; i < gates->len; i++) {
        const gate_t *gate = gates->pdata[i];
        if (!gate->outputs[0] || gate->outputs[0]->width != 1 || gate_is_constant(gate->kind) ||
            !is_within(scope, gate, condition))
            continue;
        bool is_last = true;
        for (const GSList *reader = gate->outputs[0]->readers; reader; reader = reader->next)
            is_last &= !is_within(scope, reader->data, condition);
        if (is_last)
            truth = agree(truth, truth_of(scope, gate->outputs[0]), count++ == 0);
    }
    return truth;
}

static truth_t read_selectors(const instance_scope_t *scope, int keyword)
{
    g_autoptr(GPtrArray) gates =
        gates_for(scope, keyword, "if elsif when else", GATE_MUX, GATE_TRI);
    truth_t truth = TRUTH_UNKNOWN;
    for (guint i = 0, count = 0; i < gates->len; i++) {
        const gate_t *gate = gates->pdata[i];
        const net_t *selector = gate->inputs[0];
        const truth_t own = truth_of(scope, selector);
        /* GHDL may join this condition and one inside it, and then false says nothing of either. */
        const bool is_joined = selector && selector->driver->kind == GATE_AND &&
                               selector->driver->location.line == gate->location.line &&
                               selector->driver->location.column == gate->location.column;
        if (own != TRUTH_UNKNOWN && (own == TRUTH_TRUE || !is_joined))
            truth = agree(truth, own, count++ == 0);
    }
    return truth;
}

truth_t decide_condition(const instance_scope_t *scope, int keyword, span_t condition, bool at_edge)
{
    edge_t edge;
    if (edges_read(scope->unit, condition, &edge)) {
        const span_t bare = unit_unwrap(scope->unit, condition);
        const int conjuncts = 1 + (span_length(edge.level) > 0) + (span_length(edge.past) > 0);
        int words = 0;
        for (int at = bare.from; at < bare.to; at++)
            words += unit_is(scope->unit, at, "and");
        if (!at_edge)
            return TRUTH_FALSE;
        return words < conjuncts ? TRUTH_TRUE : read_selectors(scope, keyword);
    }
    truth_t truth = read_plain_test(scope, condition);
    truth = truth != TRUTH_UNKNOWN ? truth : read_selectors(scope, keyword);
    return truth != TRUTH_UNKNOWN ? truth : read_own_gate(scope, condition);
}

/* A selector is a concatenation of tests, perhaps in several layers. */
static truth_t truth_of_bit(const instance_scope_t *scope, const net_t *net, uint32_t bit)
{
    while (net->driver->kind == GATE_CONCAT) {
        const gate_t *gate = net->driver;
        uint32_t input = gate->input_count - 1;
        for (; input > 0 && bit >= gate->inputs[input]->width; input--)
            bit -= gate->inputs[input]->width;
        net = gate->inputs[input];
    }
    return truth_of(scope, net);
}

int decide_choice(const instance_scope_t *scope, int keyword, int count)
{
    g_autoptr(GPtrArray) gates = gates_for(scope, keyword, "case with", GATE_PMUX, GATE_PMUX);
    int choice = -1;
    for (guint i = 0; i < gates->len; i++) {
        const net_t *selector = ((const gate_t *)gates->pdata[i])->inputs[0];
        int own = (int)selector->width;
        for (uint32_t bit = 0; bit < selector->width; bit++) {
            const truth_t truth = truth_of_bit(scope, selector, bit);
            if (truth == TRUTH_UNKNOWN)
                return -1;
            own = truth == TRUTH_TRUE ? (int)bit : own;
        }
        if ((i > 0 && own != choice) || own >= count)
            return -1;
        choice = own;
    }
    return choice;
}

/* The one adder or comparator that an operator has become, or NULL. */
static const gate_t *gate_of_sign(const instance_scope_t *scope, int sign)
{
    const GPtrArray *gates = gates_of(scope);
    const gate_t *found = NULL;
    for (guint i = 0; i < gates->len; i++) {
        const gate_t *gate = gates->pdata[i];
        const bool is_plain = gate->kind == GATE_ADD || gate->kind == GATE_SUB ||
                              (gate->kind >= GATE_EQ && gate->kind <= GATE_SGE);
        if (!is_plain || !is_within(scope, gate, span_of(sign)))
            continue;
        if (found)
            return NULL;
        found = gate;
    }
    return found;
}

static char *level_text(const instance_scope_t *scope, const net_t *net, bool is_signed)
{
    uint64_t level = 0;
    if (!net_level(scope, net, 0, &level))
        return NULL;
    return is_signed || net->width == 32
               ? g_strdup_printf("%" PRId64, sign_extend(level, net->width))
               : g_strdup_printf("%" PRIu64, level);
}

static char *operand_text(const instance_scope_t *scope, int sign, uint32_t input, bool is_signed)
{
    const gate_t *gate = gate_of_sign(scope, sign);
    return gate ? level_text(scope, gate->inputs[input], is_signed || gate->kind >= GATE_SLT)
                : NULL;
}

char *decide_sum(const instance_scope_t *scope, span_t sum, bool is_signed)
{
    const unit_t *unit = scope->unit;
    if (unit_find(unit, sum, "& = /= < <= > >= and or xor nand nor xnor sll srl") < sum.to)
        return NULL;
    const gate_t *gate = NULL;
    for (int at = sum.from; (at = unit_find(unit, (span_t){at, sum.to}, "+ -")) < sum.to; at++)
        gate = gate_of_sign(scope, at);
    return gate ? level_text(scope, gate->outputs[0], is_signed) : NULL;
}

char *decide_operand(const instance_scope_t *scope, span_t name, bool is_signed)
{
    static const char comparisons[] = "= /= < <= > >=";
    static const char starts[] = "( , if elsif when else and or xor nand nor :=";
    static const char ends[] = ") , ; then when else and or xor nand nor";
    const unit_t *unit = scope->unit;
    const int before = name.from - 1;
    /* "<=" also assigns, and then it has no gate. */
    const bool opens = unit_is(unit, before, starts);
    if (unit_is(unit, name.to, "+ -") ? opens || unit_is(unit, before, comparisons)
                                      : opens && unit_is(unit, name.to, comparisons))
        return operand_text(scope, name.to, 0, is_signed);
    const bool closes = unit_is(unit, name.to, ends) ||
                        (unit_is(unit, before, "+ -") && unit_is(unit, name.to, comparisons));
    return closes ? operand_text(scope, before, 1, is_signed) : NULL;
}
