/* What a reviewer would point at in a circuit: fights, loops, latches and unsafe timing. */
#include "core/engine/fast/fast_design.h"

enum { ROOT_UNKNOWN = -3, ROOT_TIMED = -2, NO_PORT = -1 };

typedef struct {
    fast_design_t *fast;
    const circuit_t *circuit;
    GArray *findings;
    const uint8_t *influences;
    int *roots;   /* for each domain: the variable of the pin that it comes from, or ROOT_TIMED */
    int *domains; /* for each variable: one that loads it, or -1 */
    /* For each node: its bits that depend on the source under test, and those of them that are
     * more than a copy of it. */
    uint64_t *reached, *mixed;
} review_t;

static int port_of_variable(const fast_design_t *fast, int variable)
{
    for (uint32_t port = 0; port < fast->design.port_count; port++)
        if ((int)g_array_index(fast->probes, uint32_t, port) == variable)
            return (int)port;
    return NO_PORT;
}

static void add_finding(review_t *review, finding_kind_t kind, int pin, const gate_t *signal,
                        const gate_t *gate)
{
    finding_t finding = {.kind = kind, .port = port_of_variable(review->fast, pin)};
    if (signal) {
        finding.signal = signal->described->signal.name;
        finding.location = signal->described->signal.location;
    }
    if ((!signal || finding.port != NO_PORT) && gate_source_line(gate).file)
        finding.location = gate_source_line(gate);
    for (guint i = 0; i < review->findings->len; i++) {
        const finding_t *earlier = &g_array_index(review->findings, finding_t, i);
        if (earlier->kind == kind && earlier->port == finding.port &&
            (finding.port != NO_PORT || earlier->signal == finding.signal))
            return;
    }
    g_array_append_val(review->findings, finding);
}

static void add_variable_finding(review_t *review, finding_kind_t kind, int pin, uint32_t number)
{
    const variable_t *variable = circuit_variable(review->circuit, number);
    add_finding(review, kind, pin, variable->signal, variable->gate);
}

static const gate_t *signal_after(const gate_t *gate)
{
    while (!gate->name && gate->outputs[0] && gate->outputs[0]->readers &&
           (gate->kind == GATE_RESOLVER || gate->kind <= GATE_CONCAT))
        gate = gate->outputs[0]->readers->data;
    return gate->name ? gate : NULL;
}

/* Whether multiplexers alone can pass `self` on as `value`. */
static bool can_hold(const expr_pool_t *pool, expr_t value, expr_t self)
{
    if (value < self)
        return false;
    g_autofree bool *passes = g_new0(bool, value + 1);
    passes[self] = true;
    for (expr_t expr = self + 1; expr <= value; expr++) {
        const expr_node_t *node = expr_node(pool, expr);
        if (node->op == OP_MUX)
            passes[expr] = passes[node->operands[1]] || passes[node->operands[2]];
    }
    return passes[value];
}

static void review_fights(review_t *review)
{
    const GPtrArray *fights = review->circuit->fights;
    g_autofree bool *observed = fights->len ? netlist_observed_nets(review->fast->netlist) : NULL;
    for (guint i = 0; i < fights->len; i++) {
        const gate_t *gate = fights->pdata[i];
        if (observed[gate->outputs[0]->index])
            add_finding(review, FINDING_TWO_DRIVERS, NO_PORT, signal_after(gate), gate);
    }
}

static void review_feedback(review_t *review)
{
    const circuit_t *circuit = review->circuit;
    const uint64_t unsettled = review->fast->state->words[review->fast->plan->slots.unsettled];
    if (unsettled && review->influences[unsettled - 1]) {
        const variable_t *cut = circuit_variable(circuit, (uint32_t)unsettled - 1);
        add_finding(review, FINDING_LOOP, NO_PORT, cut->gate->name ? cut->gate : cut->signal,
                    cut->gate);
    }
    for (guint i = 0; i < circuit->variables->len; i++) {
        const variable_t *variable = circuit_variable(circuit, i);
        if (variable->kind == VARIABLE_FEEDBACK && review->influences[i] &&
            can_hold(circuit->pool, variable->level, variable->self))
            add_variable_finding(review, FINDING_LATCH, NO_PORT, i);
    }
}

static bool is_timed(const review_t *review, uint32_t variable)
{
    const GArray *clocks = review->fast->plan->clocks;
    for (guint i = 0; i < clocks->len; i++)
        if (g_array_index(clocks, timed_clock_t, i).variable == variable)
            return true;
    return false;
}

/* A clock that a timed one's registers make is in step with it. A gated one is still that one. */
static int find_root(review_t *review, uint32_t domain)
{
    if (review->roots[domain] != ROOT_UNKNOWN)
        return review->roots[domain];
    review->roots[domain] = ROOT_TIMED;
    g_autoptr(expr_walk_t) walk = expr_walk_new(review->circuit->pool);
    expr_walk_add(walk, g_array_index(review->circuit->domains, expr_t, domain));
    const GArray *read = walk->variables;
    int pin = ROOT_TIMED, inherited = ROOT_TIMED;
    for (guint i = 0; i < read->len; i++) {
        const uint32_t variable = g_array_index(read, uint32_t, i);
        if (is_timed(review, variable))
            return ROOT_TIMED;
        if (circuit_variable(review->circuit, variable)->kind == VARIABLE_INPUT)
            pin = (int)variable;
        else if (review->domains[variable] >= 0 && inherited == ROOT_TIMED)
            inherited = find_root(review, (uint32_t)review->domains[variable]);
    }
    for (guint i = 0; pin != ROOT_TIMED && i < review->circuit->variables->len; i++)
        if (review->domains[i] == (int)domain && review->influences[i])
            add_variable_finding(review, FINDING_PIN_AS_CLOCK, pin, i);
    review->roots[domain] = pin != ROOT_TIMED ? pin : inherited;
    return review->roots[domain];
}

static void follow_node(review_t *review, const expr_node_t *node)
{
    const expr_pool_t *pool = review->circuit->pool;
    const expr_t a = node->operands[0], b = node->operands[1], c = node->operands[2];
    uint64_t *reached = review->reached, *mixed = review->mixed, constant = 0;
    uint64_t reach = reached[a] | reached[b] | reached[c], mix = mixed[a] | mixed[b] | mixed[c];
    const bool by_constant = expr_is_constant(pool, b, &constant);
    if ((node->op == OP_SHL || node->op == OP_SHR) && by_constant) {
        reach = expr_apply(node->op, reach, constant);
        mix = expr_apply(node->op, mix, constant);
    } else if (node->op == OP_AND || node->op == OP_OR || node->op == OP_XOR) {
        mix |= by_constant ? 0 : reach & expr_node(pool, a)->bits & expr_node(pool, b)->bits;
    } else if (reach && (node->op != OP_MUX || reached[a])) {
        reach = mix = UINT64_MAX;
    }
    reached[node->number] = reach & node->bits;
    mixed[node->number] = mix & node->bits;
}

/* A signal that is not in step with a clock may go to one flip-flop of it, or as it is to several
 * that each start a synchroniser. If logic takes it to several, they can disagree about it.
 * Returns such a variable, or -1. */
static int find_unsafe_reader(review_t *review, expr_t source, uint64_t bits, int root)
{
    const circuit_t *circuit = review->circuit;
    for (expr_t expr = 0; expr < circuit->pool->nodes->len; expr++) {
        review->reached[expr] = expr == source ? bits : 0;
        review->mixed[expr] = 0;
        if (expr > source)
            follow_node(review, expr_node(circuit->pool, expr));
    }
    int flip_flops = 0, reader = -1;
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        const int own_root = review->roots[update->domain];
        /* A pin that is read on another pin's clock comes from the device that makes that clock. */
        if (!review->influences[update->variable] || own_root == root ||
            (root == NO_PORT && own_root != ROOT_TIMED))
            continue;
        flip_flops += __builtin_popcountll(review->reached[update->value]);
        if (review->mixed[update->value] && reader < 0)
            reader = (int)update->variable;
    }
    return flip_flops > 1 ? reader : -1;
}

static void review_source(review_t *review, uint32_t number)
{
    const bool is_pin = number < review->fast->design.port_count;
    const expr_t source = is_pin ? g_array_index(review->circuit->probes, probe_t, number).level
                                 : circuit_variable(review->circuit, number)->self;
    const int root = is_pin ? NO_PORT : review->roots[review->domains[number]];
    for (uint64_t left = expr_node(review->circuit->pool, source)->bits; left; left &= left - 1) {
        const int reader = find_unsafe_reader(review, source, left & -left, root);
        if (reader < 0)
            continue;
        if (is_pin)
            add_variable_finding(review, FINDING_UNSYNCHRONISED, (int)number, (uint32_t)reader);
        else
            add_variable_finding(review, FINDING_CLOCK_CROSSING, NO_PORT, number);
        return;
    }
}

static void review_timing(review_t *review)
{
    const circuit_t *circuit = review->circuit;
    for (guint i = 0; i < circuit->variables->len; i++)
        review->domains[i] = -1;
    for (guint i = 0; i < circuit->updates->len; i++) {
        const update_t *update = &g_array_index(circuit->updates, update_t, i);
        review->domains[update->variable] = (int)update->domain;
    }
    for (guint i = 0; i < circuit->domains->len; i++)
        review->roots[i] = ROOT_UNKNOWN;
    bool any_unrelated = false;
    for (guint i = 0; i < circuit->domains->len; i++)
        any_unrelated |= find_root(review, i) != ROOT_TIMED;

    for (guint i = 0; i < circuit->variables->len; i++) {
        const bool is_pin = i < review->fast->design.port_count;
        const netlist_port_t *port =
            is_pin ? &g_array_index(review->fast->netlist->ports, netlist_port_t, i) : NULL;
        if (review->influences[i] &&
            (is_pin ? (port->is_input || port->is_inout) && !is_timed(review, i)
                    : any_unrelated && review->domains[i] >= 0))
            review_source(review, i);
    }
}

GArray *fast_findings(design_t *design)
{
    fast_design_t *fast = fast_design_of(design);
    if (!fast)
        return NULL;
    GArray *findings = ARRAY_NEW(finding_t);
    if (!fast->state)
        return findings;
    const circuit_t *circuit = fast->circuit;
    g_autofree uint8_t *influences = circuit_influences_outputs(circuit, fast->netlist);
    g_autofree int *roots = g_new(int, circuit->domains->len + 1);
    g_autofree int *domains = g_new(int, circuit->variables->len + 1);
    g_autofree uint64_t *reached = g_new(uint64_t, circuit->pool->nodes->len);
    g_autofree uint64_t *mixed = g_new(uint64_t, circuit->pool->nodes->len);
    review_t review = {fast, circuit, findings, influences, roots, domains, reached, mixed};
    review_fights(&review);
    review_feedback(&review);
    review_timing(&review);
    return findings;
}
