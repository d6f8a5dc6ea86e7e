/* The values that GHDL may lose, as sparse.h describes, and that no mend has put right. A constant
 * vector is doubted unless it is known to be safe. */
#include "core/vhdl/mend/ghdl2/sparse.h"

enum { MAX_DEPTH = 4 };

typedef struct {
    const draft_t *draft;
    unsigned width;
    int depth; /* of functions that were followed */
} search_t;

static int find_in_span(search_t search, const unit_t *unit, span_t span);

static bool may_have_width(const search_t *search, const type_t *type)
{
    return sparse_may_fill_words(type) &&
           (type->definition || type->length < 0 || type->length == search->width);
}

/* Whether it assigns to a wide variable, and so builds a value that we cannot see. */
static bool builds_a_value(const search_t *search, const unit_t *unit, const node_t *function)
{
    const GPtrArray *units = search->draft->units;
    for (guint i = 0; i < unit->nodes->len; i++) {
        const span_t span = outline_target(unit, unit->nodes->pdata[i]);
        if (!span_length(span) || !span_covers(function->span, span.from))
            continue;
        const object_t *variable = name_root(units, expression_parse(unit, span));
        if (!variable)
            continue;
        const type_t type = type_of_object(units, variable);
        if (may_have_width(search, &type))
            return true;
    }
    return false;
}

static bool is_doubtful_call(search_t search, const expression_t *call)
{
    const GPtrArray *units = search.draft->units;
    const unit_t *holder = NULL;
    const node_t *body =
        name_subprogram(units, call->kind == EXPRESSION_CALL ? call->left : call, &holder);
    if (!body || ++search.depth > MAX_DEPTH ||
        g_str_has_prefix(unit_key(holder, outline_subprogram_name(holder, body)), MEND_PREFIX))
        return false;
    return (!name_find_varying(units, call) && builds_a_value(&search, holder, body)) ||
           find_in_span(search, holder, (span_t){body->body, body->end}) >= 0;
}

static bool is_doubtful_constant(search_t search, const expression_t *value, const type_t *type)
{
    const bool is_untyped_aggregate = !type->kind && value->kind == EXPRESSION_AGGREGATE;
    if ((!is_untyped_aggregate && !may_have_width(&search, type)) ||
        type_is_named(search.draft->units, value->kind == EXPRESSION_SLICE ? value->left : value))
        return false;
    const sparseness_t verdict = sparse_judge(search.draft, value, type);
    if (verdict != SPARSE_UNKNOWN || !type->definition)
        return verdict == SPARSE_LIKELY || verdict == SPARSE_UNKNOWN;
    /* An array or a record comes from no arithmetic, but a function may make it. */
    const object_t *constant = name_object(search.draft->units, value);
    if (!constant)
        return is_doubtful_call(search, value);
    return ++search.depth <= MAX_DEPTH &&
           is_doubtful_constant(search, expression_parse(constant->unit, constant->value), type);
}

static int find_in(search_t search, const expression_t *value, const type_t *given)
{
    const GPtrArray *units = search.draft->units;
    if (expression_calls(value, SPARSE_KEEPER) || value->kind == EXPRESSION_ATTRIBUTE)
        return -1;
    const object_t *root = name_root(units, value);
    if (root && g_str_has_prefix(root->name, MEND_PREFIX))
        return -1;
    if (!name_find_varying(units, value)) {
        const type_t type = given ? *given : type_of(units, value);
        return is_doubtful_constant(search, value, &type) ? value->span.from : -1;
    }
    if (is_doubtful_call(search, value))
        return value->span.from;
    /* What is indexed is for sparse_constants.c. */
    int at = value->kind == EXPRESSION_BINARY ? find_in(search, value->left, NULL) : -1;
    for (const expression_t *item = value->first;
         at < 0 && item && value->kind != EXPRESSION_ASSOCIATION; item = item->next)
        at = find_in(search, item, NULL);
    return at < 0 && value->right ? find_in(search, value->right, NULL) : at;
}

/* Declared constants count where they are used. */
static int find_in_span(search_t search, const unit_t *unit, span_t span)
{
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *value = all->pdata[i];
        if (value->parent || !span_covers(span, value->at))
            continue;
        const node_t *node = outline_node_at(unit, value->at);
        if (unit_is(unit, node->keyword, "constant type subtype") ||
            !unit_token(unit, node->keyword)->column ||
            sparse_assignment_is_mended(search.draft, unit, node))
            continue;
        const span_t target = outline_target(unit, node);
        const bool is_declared = unit_is(unit, node->keyword, "signal variable");
        const bool is_whole_value = (is_declared || span_length(target)) &&
                                    unit_is(unit, value->span.from - 1, "<= := else");
        const type_t type =
            type_of(search.draft->units,
                    expression_parse(unit, is_declared ? span_of(node->keyword + 1) : target));
        int at = -1;
        if (value->kind == EXPRESSION_LIST)
            for (const expression_t *item = value->first; at < 0 && item; item = item->next)
                at = find_in(search, item->kind == EXPRESSION_ASSOCIATION ? item->right : item,
                             NULL);
        else
            at = find_in(search, value, is_whole_value ? &type : NULL);
        if (at >= 0)
            return at;
    }
    return -1;
}

/* Whether it gives a value to a wide object, or to an instance's ports. */
static bool stores(const search_t *search, const unit_t *unit, const node_t *node)
{
    const GPtrArray *units = search->draft->units;
    const bool is_declared = unit_is(unit, node->keyword, "signal variable");
    const span_t name = is_declared ? span_of(node->keyword + 1) : outline_target(unit, node);
    const object_t *object = name_root(units, expression_parse(unit, name));
    if (!object)
        return unit_holds(unit, node->span, "map");
    const type_t type = type_of_object(units, object);
    return sparse_may_fill_words(&type) || type.length > (int64_t)search->width;
}

int sparse_find_doubt(const draft_t *draft, const unit_t *unit, span_t statements, unsigned width,
                      bool operands)
{
    const search_t search = {.draft = draft, .width = width};
    if (operands) {
        if (span_covers(statements, unit->root->begin))
            statements.from = unit->root->begin;
        return find_in_span(search, unit, statements);
    }
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind != NODE_SIMPLE || !span_covers(statements, node->keyword) ||
            !stores(&search, unit, node))
            continue;
        const int at = find_in_span(search, unit, node->span);
        if (at >= 0)
            return at;
    }
    return -1;
}
