/* What a register can be given, with its clock and without, as a synthesis tool sees it: each
 * branch of each choice counts as possible. */
#include "core/vhdl/power_up/start_rules.h"

/* What lies beyond these counts as data. */
enum { MAX_STEPS = 4096, MAX_DEPTH = 1000, MAX_CONDITIONS = 16, MAX_PIN_STEPS = 64 };

struct loader {
    const circuit_t *circuit;
    guint *first_update; /* for each variable: 1 + its place in the updates, or 0 */
    GHashTable *known;   /* known_t, in the present query */

    /* The present query. */
    uint32_t variable;
    expr_t assumed; /* a condition that is taken to be `level`, or EXPR_NONE */
    bool level;
    int depth;
};

typedef struct {
    int64_t key;
    loads_t loads;
} known_t;

loader_t *loader_new(const circuit_t *circuit)
{
    loader_t *loader = g_new(loader_t, 1);
    *loader = (loader_t){.circuit = circuit,
                         .first_update = g_new0(guint, circuit->variables->len + 1),
                         .known = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL)};
    for (guint i = circuit->updates->len; i > 0; i--)
        loader->first_update[g_array_index(circuit->updates, update_t, i - 1).variable] = i;
    return loader;
}

void loader_free(loader_t *loader)
{
    if (!loader)
        return;
    g_free(loader->first_update);
    g_hash_table_unref(loader->known);
    g_free(loader);
}

/* The value of a variable's update with that number, from 0; or EXPR_NONE. */
static expr_t update_of(const loader_t *loader, uint32_t variable, guint number)
{
    const GArray *updates = loader->circuit->updates;
    const guint place = loader->first_update[variable] + number;
    if (!loader->first_update[variable] || place > updates->len)
        return EXPR_NONE;
    const update_t *update = &g_array_index(updates, update_t, place - 1);
    return update->variable == variable ? update->value : EXPR_NONE;
}

static loads_t constant(uint64_t value)
{
    return (loads_t){.zero = ~value, .one = value};
}

static loads_t data(const expr_node_t *node)
{
    return (loads_t){.zero = UINT64_MAX, .one = node->bits};
}

static loads_t either(loads_t a, loads_t b)
{
    return (loads_t){.zero = a.zero | b.zero, .one = a.one | b.one, .held = a.held | b.held};
}

static loads_t swapped(loads_t loads)
{
    return (loads_t){.zero = loads.one, .one = loads.zero, .held = loads.held};
}

static loads_t and_of(loads_t a, loads_t b)
{
    return (loads_t){.zero = a.zero | b.zero,
                     .one = a.one & b.one,
                     .held = (a.held & (b.one | b.held)) | (b.held & a.one)};
}

static loads_t evaluate(loader_t *loader, expr_t expr, int place);

static loads_t evaluate_variable(const loader_t *loader, const expr_node_t *node, int place)
{
    if (node->value == loader->variable && place == 0)
        return (loads_t){.zero = ~node->bits, .held = node->bits};
    return data(node);
}

static loads_t evaluate_mux(loader_t *loader, const expr_node_t *node, int place)
{
    const loads_t condition = loader->assumed ? evaluate(loader, node->operands[0], 0) : data(node);
    const uint64_t is_open = loader->assumed ? condition.held : 1;
    loads_t loads = {0};
    if ((condition.one | is_open) & 1)
        loads = evaluate(loader, node->operands[1], place);
    if ((condition.zero | is_open) & 1)
        loads = either(loads, evaluate(loader, node->operands[2], place));
    return loads;
}

static loads_t evaluate_shift(loader_t *loader, const expr_node_t *node, int place)
{
    uint64_t by = 0;
    if (!expr_is_constant(loader->circuit->pool, node->operands[1], &by) || by >= 64)
        return data(node);
    const int moved = node->op == OP_SHL ? (int)by : -(int)by;
    const loads_t inner = evaluate(loader, node->operands[0], place + moved);
    return (loads_t){.zero = ~expr_apply(node->op, ~inner.zero, by),
                     .one = expr_apply(node->op, inner.one, by),
                     .held = expr_apply(node->op, inner.held, by)};
}

static loads_t evaluate_inversion(loader_t *loader, const expr_node_t *node, int place)
{
    uint64_t flipped = 0;
    if (!expr_is_constant(loader->circuit->pool, node->operands[1], &flipped))
        return data(node);
    const loads_t inner = evaluate(loader, node->operands[0], place);
    return (loads_t){.zero = (inner.zero & ~flipped) | ((inner.one | inner.held) & flipped),
                     .one = (inner.one & ~flipped) | ((inner.zero | inner.held) & flipped),
                     .held = inner.held & ~flipped};
}

static loads_t evaluate_node(loader_t *loader, const expr_node_t *node, int place)
{
    switch (node->op) {
    case OP_CONSTANT:
        return constant(node->value);
    case OP_VARIABLE:
        return evaluate_variable(loader, node, place);
    case OP_MUX:
        return evaluate_mux(loader, node, place);
    case OP_AND:
        return and_of(evaluate(loader, node->operands[0], place),
                      evaluate(loader, node->operands[1], place));
    case OP_OR:
        return swapped(and_of(swapped(evaluate(loader, node->operands[0], place)),
                              swapped(evaluate(loader, node->operands[1], place))));
    case OP_XOR:
        return evaluate_inversion(loader, node, place);
    case OP_SHL:
    case OP_SHR:
        return evaluate_shift(loader, node, place);
    default:
        return data(node);
    }
}

/* Bit N of the expression ends up as bit N + `place` of the variable. */
static loads_t evaluate(loader_t *loader, expr_t expr, int place)
{
    if (expr == loader->assumed)
        return constant(loader->level);
    const int64_t key = (int64_t)place * (INT64_C(1) << 32) + expr;
    const known_t *known = g_hash_table_lookup(loader->known, &key);
    if (known)
        return known->loads;
    const expr_node_t *node = expr_node(loader->circuit->pool, expr);
    if (loader->depth == MAX_DEPTH || g_hash_table_size(loader->known) >= MAX_STEPS)
        return data(node);
    loader->depth++;
    const loads_t loads = evaluate_node(loader, node, place);
    loader->depth--;
    known_t *kept = g_new(known_t, 1);
    *kept = (known_t){.key = key, .loads = loads};
    g_hash_table_add(loader->known, kept);
    return loads;
}

static loads_t query(loader_t *loader, const declared_register_t *declared, expr_t expr,
                     expr_t assumed, bool level)
{
    g_hash_table_remove_all(loader->known);
    loader->variable = declared->variable;
    loader->assumed = assumed;
    loader->level = level;
    const loads_t loads = expr ? evaluate(loader, expr, 0) : (loads_t){.held = UINT64_MAX};
    return (loads_t){.zero = register_bits(declared, loads.zero),
                     .one = register_bits(declared, loads.one),
                     .held = register_bits(declared, loads.held)};
}

static bool is_constant(loads_t loads)
{
    return !loads.held && !(loads.zero & loads.one);
}

loads_t loads_at_edge(loader_t *loader, const declared_register_t *declared)
{
    loads_t loads = {0};
    for (guint i = 0; update_of(loader, declared->variable, i); i++)
        loads = either(
            loads, query(loader, declared, update_of(loader, declared->variable, i), EXPR_NONE, 0));
    return loads;
}

loads_t loads_between_edges(loader_t *loader, const declared_register_t *declared)
{
    const expr_t level = circuit_variable(loader->circuit, declared->variable)->level;
    return query(loader, declared, level, EXPR_NONE, false);
}

bool loads_constant_when(loader_t *loader, const declared_register_t *declared, expr_t condition)
{
    const expr_t level = circuit_variable(loader->circuit, declared->variable)->level;
    const expr_t next = update_of(loader, declared->variable, 0);
    return is_constant(query(loader, declared, level, condition, true)) ||
           is_constant(query(loader, declared, next, condition, true));
}

/* Whether some pin, held at a level, brings that bit of the expression to `level`. */
static bool follows_a_pin(const loader_t *loader, expr_t expr, uint64_t bit, bool level, int *steps)
{
    const expr_pool_t *pool = loader->circuit->pool;
    const expr_node_t *node = expr_node(pool, expr);
    if (!expr || bit >= 64 || !(node->bits >> bit & 1) || ++*steps > MAX_PIN_STEPS)
        return false;
    if (node->op == OP_VARIABLE) {
        const variable_t *variable = circuit_variable(loader->circuit, (uint32_t)node->value);
        return variable->kind == VARIABLE_INPUT ||
               follows_a_pin(loader, variable->forced, 0, true, steps) ||
               follows_a_pin(loader, update_of(loader, (uint32_t)node->value, 0), bit, level,
                             steps);
    }
    if (node->op < OP_AND || node->op > OP_SHR)
        return false;
    const expr_t a = node->operands[0], b = node->operands[1];
    uint64_t number = 0;
    if (expr_is_constant(pool, b, &number)) {
        if (node->op == OP_SHL || node->op == OP_SHR)
            bit = node->op == OP_SHL ? bit - number : bit + number;
        else if (node->op == OP_XOR && (number >> bit & 1))
            level = !level;
        return follows_a_pin(loader, a, bit, level, steps);
    }
    /* An OR also puts the parts of a vector together. */
    const bool joins = !((expr_node(pool, a)->bits & expr_node(pool, b)->bits) >> bit & 1);
    const bool one_decides = node->op == OP_OR ? level || joins : node->op == OP_AND && !level;
    return one_decides && (follows_a_pin(loader, a, bit, level, steps) ||
                           follows_a_pin(loader, b, bit, level, steps));
}

/* The choices that lead to a value, the outermost first. Gives whether all that they choose among
 * is constant, or the register `self`. */
static bool list_conditions(const expr_pool_t *pool, expr_t value, expr_t self, GArray *conditions)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) waiting = ARRAY_NEW(expr_t);
    g_array_append_val(waiting, value);
    bool all_constant = true;
    for (guint i = 0; i < waiting->len; i++) {
        const expr_node_t *node = expr_node(pool, g_array_index(waiting, expr_t, i));
        if (node->op == OP_CONSTANT || node->number == self ||
            !g_hash_table_add(seen, GUINT_TO_POINTER(node->number)))
            continue;
        if (node->op == OP_MUX) {
            g_array_append_val(conditions, node->operands[0]);
            g_array_append_vals(waiting, &node->operands[1], 2);
        } else if (node->bits != 1) { /* else it is a choice between states 0 and 1 */
            all_constant = false;
            if (node->op >= OP_AND && node->op <= OP_SHR)
                g_array_append_vals(waiting, node->operands, 2);
        }
    }
    return all_constant;
}

static bool reads(expr_walk_t *walk, expr_t expr, expr_t self)
{
    expr_walk_restart(walk);
    expr_walk_add(walk, expr);
    return walk->has[self];
}

bool loads_find_reset(loader_t *loader, const declared_register_t *declared,
                      synchronous_reset_t *reset)
{
    const expr_pool_t *pool = loader->circuit->pool;
    const expr_t self = circuit_variable(loader->circuit, declared->variable)->self;
    const expr_t next = update_of(loader, declared->variable, 0);
    g_autoptr(expr_walk_t) walk = expr_walk_new(pool);
    if (!next || !reads(walk, next, self))
        return false;
    g_autoptr(GArray) conditions = ARRAY_NEW(expr_t);
    reset->has_only_constant_states = list_conditions(pool, next, self, conditions);
    for (guint i = 0; i < MIN(conditions->len, MAX_CONDITIONS); i++) {
        const expr_t condition = g_array_index(conditions, expr_t, i);
        for (int level = 1; level >= 0; level--) {
            const loads_t loads = query(loader, declared, next, condition, level);
            if (!is_constant(loads) || reads(walk, condition, self))
                continue;
            int steps = 0;
            reset->state = loads.one;
            reset->is_from_a_pin = follows_a_pin(loader, condition, 0, level, &steps);
            return true;
        }
    }
    return false;
}
