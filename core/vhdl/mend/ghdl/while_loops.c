/* Gap: GHDL's synthesis refuses a while loop whose condition depends on data, though a counter
 * bounds it. Such a loop becomes a for loop of that many rounds, which the condition can leave.
 * One whose end cannot be shown stays as it is. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/evaluation.h"
#include "core/vhdl/syntax/statements.h"

enum { MAX_ROUNDS = 10000 }; /* as in Quartus */

typedef enum { STEP_OTHER, STEP_UP, STEP_DOWN, STEP_HALVES } step_kind_t;

typedef struct {
    step_kind_t kind;
    int64_t size; /* the smallest */
} step_t;

/* The loop goes on only while COUNTER RELATION LIMIT. */
typedef struct {
    const draft_t *draft;
    const unit_t *unit;
    const node_t *loop;
    const GPtrArray *conjuncts; /* of its whole condition */
    const expression_t *counter, *limit;
    const char *relation;
} test_t;

static step_t read_step(const test_t *test, const node_t *assignment)
{
    const GPtrArray *units = test->draft->units;
    const span_t target = outline_target(test->unit, assignment);
    const expression_t *value = expression_unwrap(
        expression_parse(test->unit, (span_t){target.to + 1, assignment->span.to - 1}));
    const bool is_call = expression_calls(value, "shift_right") && value->count == 2;
    if (span_length(target) != 1 || (!is_call && value->kind != EXPRESSION_BINARY))
        return (step_t){0};
    const expression_t *old = is_call ? value->first : value->left;
    const expression_t *amount = is_call ? value->first->next : value->right;
    if (text_among(value->key, "+") && expression_same(amount, test->counter)) {
        amount = old;
        old = value->right;
    }
    const constant_t size = constant_of(units, amount);
    if (!expression_same(old, test->counter) || size.kind != CONSTANT_INTEGER || size.integer < 1)
        return (step_t){0};
    if (text_among(value->key, "+ -"))
        return (step_t){text_among(value->key, "+") ? STEP_UP : STEP_DOWN, size.integer};
    const bool is_shift = (is_call || text_among(value->key, "srl")) &&
                          text_among(type_of(units, old).mark, "unsigned");
    if (is_shift || (text_among(value->key, "/") && size.integer > 1))
        return (step_t){STEP_HALVES, 1};
    return (step_t){0};
}

static bool assigns(const test_t *test, const node_t *node, const char *name)
{
    const span_t target = outline_target(test->unit, node);
    if (span_length(target) && unit_key(test->unit, target.from) == name)
        return true;
    g_autoptr(GArray) outputs = call_actuals(test->draft->units, test->unit, node, "out inout");
    for (guint i = 0; i < outputs->len; i++)
        if (unit_key(test->unit, g_array_index(outputs, span_t, i).from) == name)
            return true;
    for (const node_t *child = node->first; child; child = child->next)
        if (assigns(test, child, name))
            return true;
    return false;
}

/* found := true, in a loop that goes on only while "not found", found = false or the like. */
static bool sets_ending_flag(const test_t *test, const node_t *statement)
{
    const GPtrArray *units = test->draft->units;
    const span_t span = outline_target(test->unit, statement);
    const expression_t *flag = expression_parse(test->unit, span);
    if (flag->kind != EXPRESSION_NAME || !unit_is(test->unit, span.to, ":="))
        return false;
    const constant_t value = constant_of(
        units, expression_parse(test->unit, (span_t){span.to + 1, statement->span.to - 1}));
    for (guint i = 0; i < test->unit->nodes->len; i++) {
        const node_t *other = test->unit->nodes->pdata[i];
        if (other->kind == NODE_SIMPLE && other->keyword > statement->keyword &&
            span_covers(test->loop->span, other->keyword) && assigns(test, other, flag->key) &&
            !unit_same(test->unit, other->span, test->unit, statement->span))
            return false;
    }
    for (guint i = 0; i < test->conjuncts->len; i++) {
        const expression_t *it = test->conjuncts->pdata[i];
        constant_t goes_on = expression_same(it, flag) ? value : (constant_t){0};
        if (it->kind == EXPRESSION_UNARY && expression_same(expression_unwrap(it->right), flag))
            goes_on = operation_unary(it->key, value);
        else if (it->kind == EXPRESSION_BINARY && expression_same(it->left, flag))
            goes_on = operation_binary(it->key, value, constant_of(units, it->right));
        if (constant_is(goes_on, "false '0'"))
            return true;
    }
    return false;
}

/* Whether every round steps the counter, or else ends the loop. */
static bool always_steps(const test_t *test, const node_t *node)
{
    const unit_t *unit = test->unit;
    if (node->kind == NODE_SIMPLE)
        return assigns(test, node, test->counter->key) || sets_ending_flag(test, node) ||
               (unit_is(unit, node->keyword, "exit return") &&
                !unit_holds(unit, node->span, "when"));
    if (node->kind == NODE_LOOP && node != test->loop)
        return false;
    const bool has_arms = node->kind == NODE_IF || node->kind == NODE_CASE;
    for (const node_t *child = node->first; child; child = child->next) {
        if (always_steps(test, child) != has_arms)
            return !has_arms;
        if (!has_arms && unit_holds(unit, child->span, "next"))
            return false;
        if (has_arms && !child->next)
            return node->kind == NODE_CASE || unit_is(unit, child->keyword, "else");
    }
    return false;
}

static step_t find_step(const test_t *test)
{
    step_t common = {0};
    for (guint i = 0; i < test->unit->nodes->len; i++) {
        const node_t *node = test->unit->nodes->pdata[i];
        if (node->kind != NODE_SIMPLE || !span_covers(test->loop->span, node->keyword) ||
            !assigns(test, node, test->counter->key))
            continue;
        const step_t step = read_step(test, node);
        if (!step.kind ||
            (common.kind && (common.kind != step.kind ||
                             (common.size != step.size && text_among(test->relation, "/=")))))
            return (step_t){0};
        common = (step_t){step.kind, common.kind ? MIN(common.size, step.size) : step.size};
    }
    return always_steps(test, test->loop) ? common : (step_t){0};
}

/* What the counter is given just before the loop; invalid where that is not known. */
static const expression_t *find_start(const test_t *test)
{
    const unit_t *unit = test->unit;
    const object_t *counter = name_object(test->draft->units, test->counter);
    span_t value = {0, 0};
    const node_t *region = test->loop->parent;
    if (region == counter->scope && region->kind == NODE_SUBPROGRAM)
        value = counter->value;
    for (const node_t *node = region->first; node != test->loop; node = node->next) {
        if (!assigns(test, node, counter->name))
            continue;
        const span_t target = outline_target(unit, node);
        value =
            span_length(target) == 1 ? (span_t){target.to + 1, node->span.to - 1} : (span_t){0, 0};
    }
    return expression_parse(unit, value);
}

/* VHDL for the least or the most that a number can be; NULL where there is no useful limit. */
static char *extreme_of(const test_t *test, const expression_t *number, bool wants_most)
{
    const GPtrArray *units = test->draft->units;
    if (expression_calls(number, "to_integer conv_integer"))
        number = expression_item(number, 0);
    const type_t type = type_of(units, number);
    if (type.kind == TYPE_INTEGER && !name_find_varying(units, number))
        return expression_text(number);
    bounds_t bounds = type.kind == TYPE_INTEGER ? type.bounds : (bounds_t){0};
    if (text_among(type.mark, "unsigned") && type.length > 0 && type.length < 31)
        bounds = (bounds_t){.known = true, .ascending = true, .right = (1 << type.length) - 1};
    const int64_t end = wants_most ? bounds_high(bounds) : bounds_low(bounds);
    return bounds.known && ABS(end) <= MAX_ROUNDS ? g_strdup_printf("%d", (int)end) : NULL;
}

/* Whether the loop would have ended by the time that the counter is 0. */
static bool ends_at_zero(const test_t *test)
{
    const constant_t limit = constant_of(test->draft->units, test->limit);
    return constant_is(operation_binary(test->relation, operation_integer(0), limit), "false");
}

static char *count_rounds(const test_t *test)
{
    const object_t *counter = name_object(test->draft->units, test->counter);
    if (!counter || counter->kind != OBJECT_VARIABLE)
        return NULL;
    for (const expression_t *it = test->limit; it; it = expression_after(test->limit, it))
        if (it->kind == EXPRESSION_NAME && assigns(test, test->loop, it->key) &&
            name_is_read(test->draft->units, it))
            return NULL;
    const step_t step = find_step(test);
    if (step.kind == STEP_HALVES && ends_at_zero(test)) {
        g_autofree char *name = expression_text(test->counter);
        const bool is_vector = type_of(test->draft->units, test->counter).kind == TYPE_ARRAY;
        return is_vector ? g_strdup_printf("%s'length", name) : g_strdup("32");
    }
    const bool rises = step.kind == STEP_UP;
    if ((!rises && step.kind != STEP_DOWN) ||
        !text_among(test->relation, rises ? "< <= /=" : "> >= /=") ||
        (text_among(test->relation, "/=") && step.size > 1))
        return NULL;
    g_autofree char *start = extreme_of(test, find_start(test), !rises);
    if (!start)
        start = extreme_of(test, test->counter, !rises);
    g_autofree char *limit = extreme_of(test, test->limit, rises);
    if (!start || !limit)
        return NULL;
    const int64_t spare = text_among(test->relation, "<= >=") ? step.size : step.size - 1;
    return g_strdup_printf("((%s) - (%s) + %" G_GINT64_FORMAT ") / %" G_GINT64_FORMAT,
                           rises ? limit : start, rises ? start : limit, spare, step.size);
}

static const char *mirrored(const char *relation)
{
    static const char *const pairs[][2] = {{"<", ">"}, {"<=", ">="}, {">", "<"}, {">=", "<="}};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        if (text_among(relation, pairs[i][0]))
            return pairs[i][1];
    return relation;
}

static char *rounds_by(test_t test, const expression_t *conjunct)
{
    if (!expression_is(conjunct, EXPRESSION_BINARY, "< <= > >= /="))
        return NULL;
    test.counter = expression_unwrap(conjunct->left);
    test.limit = expression_unwrap(conjunct->right);
    test.relation = conjunct->key;
    char *rounds = count_rounds(&test);
    if (rounds)
        return rounds;
    test.counter = expression_unwrap(conjunct->right);
    test.limit = expression_unwrap(conjunct->left);
    test.relation = mirrored(conjunct->key);
    return count_rounds(&test);
}

void mend_while_loops(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len && !unit->source->is_ours; i++) {
        const node_t *loop = unit->nodes->pdata[i];
        if (loop->kind != NODE_LOOP || !unit_is(unit, loop->keyword, "while"))
            continue;
        const span_t condition = {loop->keyword + 1, loop->head.to};
        g_autoptr(GPtrArray) conjuncts = edges_conjuncts(expression_parse(unit, condition));
        g_autofree char *rounds = NULL;
        for (guint j = 0; !rounds && j < conjuncts->len; j++)
            rounds = rounds_by(
                (test_t){.draft = draft, .unit = unit, .loop = loop, .conjuncts = conjuncts},
                conjuncts->pdata[j]);
        if (!rounds)
            continue;
        unit_replace(unit, span_of(loop->keyword), "for cursorlab_round in 1 to %s loop if",
                     rounds);
        unit_replace(unit, span_of(condition.to), "then null; else exit; end if;");
    }
}
