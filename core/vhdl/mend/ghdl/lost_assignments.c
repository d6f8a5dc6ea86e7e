/* Gap: the same as for repeated edges, where the tests could not be merged because something
 * asynchronous stands between them. There is no cure; the event simulator can run such a design. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/types.h"

/* The first field, index or range after the object's name; NULL for the whole of it. */
static const expression_t *first_part(const expression_t *name)
{
    while (name->left && name->left->left)
        name = name->left;
    return name->left ? name : NULL;
}

static bounds_t part_bounds(const GPtrArray *units, const expression_t *part)
{
    const expression_t *choice = part->kind == EXPRESSION_SLICE ? part->right : part->first;
    return choice ? bounds_of_choice(units, choice) : (bounds_t){0};
}

/* Such as v(0) and v(3 downto 1), or r.a and r.b. */
static bool are_apart(const GPtrArray *units, const unit_t *unit, span_t first, span_t second)
{
    const expression_t *a = first_part(expression_parse(unit, first));
    const expression_t *b = first_part(expression_parse(unit, second));
    if (!a || !b)
        return false;
    if (a->kind == EXPRESSION_SELECTED || b->kind == EXPRESSION_SELECTED)
        return a->key != b->key;
    const bounds_t x = part_bounds(units, a), y = part_bounds(units, b);
    return x.known && y.known && !bounds_overlap(x, y);
}

static bool assigns(const GPtrArray *units, const unit_t *unit, const node_t *node, span_t target)
{
    const span_t own = outline_target(unit, node);
    if (span_length(own))
        return unit_key(unit, own.from) == unit_key(unit, target.from) &&
               !are_apart(units, unit, own, target);
    for (const node_t *child = node->first; child; child = child->next)
        if (assigns(units, unit, child, target))
            return true;
    return false;
}

/* A target under `node` that `other` assigns too or, being a variable, reads; else empty. */
static span_t shared_target(const GPtrArray *units, const unit_t *unit, const node_t *node,
                            const node_t *other)
{
    span_t target = outline_target(unit, node);
    if (span_length(target)) {
        const bool is_shared = unit_is(unit, target.to, ":=")
                                   ? unit_holds(unit, other->span, unit_key(unit, target.from))
                                   : assigns(units, unit, other, target);
        return is_shared ? target : (span_t){0, 0};
    }
    for (const node_t *child = node->first; child && !span_length(target); child = child->next)
        target = shared_target(units, unit, child, other);
    return target;
}

void mend_lost_assignments(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *arm = unit->nodes->pdata[i];
        const node_t *process = outline_enclosing(arm, NODE_PROCESS);
        edge_t edge, later;
        if (!process || arm->kind != NODE_ARM || !edges_read(unit, arm->head, &edge))
            continue;
        for (guint j = i + 1; j < unit->nodes->len; j++) {
            const node_t *other = unit->nodes->pdata[j];
            if (!span_covers(process->span, other->span.from))
                break;
            if (other->kind != NODE_ARM || !edges_read(unit, other->head, &later) ||
                !edges_same(unit, &edge, &later))
                continue;
            const span_t target = shared_target(draft->units, unit, arm, other);
            if (!span_length(target))
                continue;
            problem_set(&draft->refusal, PROBLEM_UNSUPPORTED,
                        "This process uses \"%s\" under two tests of the same clock edge, which "
                        "GHDL's synthesis gets wrong.",
                        unit_token(unit, target.from)->text);
            problem_advise(&draft->refusal, "Put it all under the test on line %d.",
                           unit_token(unit, arm->keyword)->line);
            unit_blame(unit, other->keyword, &draft->refusal);
            return;
        }
    }
}
