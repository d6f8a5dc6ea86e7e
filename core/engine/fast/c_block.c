/* Branches are written with goto: a long `case` would nest deeper than compilers allow. And it is
 * C89 with few braces, since gcc's time grows with the labels times the scopes. */
#include "core/engine/fast/c_statements.h"

#include <inttypes.h>

enum { SHORTEST_RUN = 4, LONGEST_RUN = 32 }; /* of stores under one test */

typedef struct {
    c_writer_t *writer;
    const circuit_t *circuit;
    const scopes_t *scopes;
    GString *declarations, *body;
    bool note_changes;
} block_t;

typedef struct {
    char text[28];
} operand_t;

static operand_t operand(const block_t *block, expr_t expr)
{
    const expr_node_t *node = expr_node(block->circuit->pool, expr);
    operand_t result;
    if (node->op == OP_CONSTANT)
        g_snprintf(result.text, sizeof result.text, "%" PRIu64 "ull", node->value);
    else if (node->op == OP_FIRED)
        g_snprintf(result.text, sizeof result.text, "f%" PRIu64, node->value);
    else
        g_snprintf(result.text, sizeof result.text, "t%u", expr);
    return result;
}

/* In a formula, A and B stand for the operands. Each equals expr_apply. */
static const char *formula(const expr_pool_t *pool, const expr_node_t *node)
{
    static const char *const formulas[] = {
        [OP_ADD] = "A + B",
        [OP_SUB] = "A - B",
        [OP_MUL] = "A * B",
        [OP_DIV] = "B ? A / B : 0",
        [OP_REM] = "B ? A % B : A",
        [OP_AND] = "A & B",
        [OP_OR] = "A | B",
        [OP_XOR] = "A ^ B",
        [OP_SHL] = "B < 64 ? A << B : 0",
        [OP_SHR] = "B < 64 ? A >> B : 0",
        [OP_EQ] = "A == B",
        [OP_LESS] = "A < B",
        [OP_SIGNED_LESS] = "(i64)A < (i64)B",
        [OP_SIGN_EXTEND] = "(i64)(A << (64 - B)) >> (64 - B)",
        [OP_PARITY] = "parity(A)",
    };
    if ((node->op == OP_SHL || node->op == OP_SHR) && expr_node(pool, node->operands[1])->bits < 64)
        return node->op == OP_SHL ? "A << B" : "A >> B";
    return formulas[node->op];
}

static void write_scope(block_t *block, const branch_scope_t *scope);

static void write_eager_value(block_t *block, const expr_node_t *node)
{
    g_string_append_printf(block->body, "t%u = ", node->number);
    if (node->op == OP_VARIABLE) {
        const uint32_t *places = block->writer->kept_places;
        if (places && places[node->value])
            g_string_append_printf(block->body, "kept[%u]", places[node->value] - 1);
        else
            g_string_append_printf(block->body, "s->v[%" PRIu64 "]", node->value);
    } else if (node->op == OP_READ) {
        const operand_t address = operand(block, node->operands[0]);
        g_string_append_printf(block->body, "%s < %u ? s->m%" PRIu64 "[%s] : 0", address.text,
                               g_array_index(block->circuit->memories, memory_t, node->value).depth,
                               node->value, address.text);
    } else {
        for (const char *at = formula(block->circuit->pool, node); *at; at++) {
            if (*at == 'A' || *at == 'B')
                g_string_append(block->body, operand(block, node->operands[*at - 'A']).text);
            else
                g_string_append_c(block->body, *at);
        }
    }
    g_string_append(block->body, ";\n");
}

static void write_lazy_operand(block_t *block, const expr_node_t *node, size_t index)
{
    write_scope(block, block->scopes->lazy[node->number][index - 1]);
    g_string_append_printf(block->body, "t%u = %s;\n", node->number,
                           operand(block, node->operands[index]).text);
}

static uint32_t write_jump_unless(block_t *block, const char *negation, expr_t condition)
{
    const uint32_t label = block->writer->labels++;
    g_string_append_printf(block->body, "if (%s%s) goto l%u;\n", negation,
                           operand(block, condition).text, label);
    return label;
}

/* Ends one arm, and starts the other at `label`. */
static uint32_t write_else(block_t *block, uint32_t label)
{
    const uint32_t end = block->writer->labels++;
    g_string_append_printf(block->body, "goto l%u;\nl%u:;\n", end, label);
    return end;
}

static void write_value(block_t *block, const expr_node_t *node)
{
    g_string_append_printf(block->declarations, "u64 t%u;\n", node->number);
    block->writer->values++;
    if (!block->scopes->lazy[node->number][0]) {
        write_eager_value(block, node);
        return;
    }
    if (node->op != OP_MUX)
        g_string_append_printf(block->body, "t%u = %d;\n", node->number, node->op == OP_OR);
    uint32_t label = write_jump_unless(block, node->op == OP_OR ? "" : "!", node->operands[0]);
    write_lazy_operand(block, node, 1);
    if (node->op == OP_MUX) {
        label = write_else(block, label);
        write_lazy_operand(block, node, 2);
    }
    g_string_append_printf(block->body, "l%u:;\n", label);
}

static void write_assignment(block_t *block, const assignment_t *assignment)
{
    const operand_t value = operand(block, assignment->value);
    const uint32_t target = assignment->target;
    if (!assignment->is_variable) {
        g_string_append_printf(block->body, "o%u = %s;\n", target, value.text);
        return;
    }
    g_string_append_printf(block->body,
                           "if (s->v[%u] != %s) s->v[%u] = %s, stale |= %" PRIu64 "ull", target,
                           value.text, target, value.text, block->writer->readers[target]);
    if (block->note_changes)
        g_string_append_printf(block->body, ", changed = %u", target + 1);
    g_string_append(block->body, ";\n");
}

/* How many of these, from the first on, are stores that wake the same readers. */
static guint count_alike(const block_t *block, const assignment_t *first, guint count)
{
    const uint64_t *readers = block->writer->readers;
    guint alike = 0;
    while (alike < MIN(count, LONGEST_RUN) && first[alike].is_variable &&
           readers[first[alike].target] == readers[first->target])
        alike++;
    return alike;
}

/* The first change settles it for all. A branch taken for each swamps the processor's predictor. */
static void write_run(block_t *block, const assignment_t *run, guint count)
{
    for (guint i = 0; i < count; i++)
        g_string_append_printf(block->body, "%ss->v[%u] != %s", i ? " || " : "if (", run[i].target,
                               operand(block, run[i].value).text);
    g_string_append(block->body, ")\n");
    for (guint i = 0; i < count; i++)
        g_string_append_printf(block->body, "s->v[%u] = %s, ", run[i].target,
                               operand(block, run[i].value).text);
    g_string_append_printf(block->body, "stale |= %" PRIu64 "ull;\n",
                           block->writer->readers[run->target]);
}

static void write_assignments(block_t *block, const GArray *assignments)
{
    for (guint i = 0; i < assignments->len;) {
        const assignment_t *next = &g_array_index(assignments, assignment_t, i);
        const guint alike =
            block->note_changes ? 0 : count_alike(block, next, assignments->len - i);
        if (alike >= SHORTEST_RUN) {
            write_run(block, next, alike);
            i += alike;
        } else {
            write_assignment(block, next);
            i++;
        }
    }
}

static void write_scope(block_t *block, const branch_scope_t *scope)
{
    for (guint i = scope->values->len; i-- > 0;)
        write_value(block,
                    expr_node(block->circuit->pool, g_array_index(scope->values, expr_t, i)));
    for (guint i = 0; i < scope->branches->len; i++) {
        const branch_t *branch = &g_array_index(scope->branches, branch_t, i);
        uint32_t label = write_jump_unless(block, "!", branch->condition);
        write_scope(block, branch->when_true);
        label = write_else(block, label);
        write_scope(block, branch->when_false);
        g_string_append_printf(block->body, "l%u:;\n", label);
    }
    write_assignments(block, scope->assignments);
}

void block_write(c_writer_t *writer, const circuit_t *circuit, const GArray *assignments,
                 bool note_changes)
{
    g_autoptr(scopes_t) scopes = scopes_arrange(circuit, assignments);
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autoptr(GString) body = g_string_new(NULL);
    block_t block = {writer, circuit, scopes, declarations, body, note_changes};
    write_scope(&block, scopes->root);
    g_string_append_printf(writer->code, "{\n%s%s}\n", declarations->str, body->str);
}
