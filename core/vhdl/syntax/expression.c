#include "core/vhdl/syntax/expression.h"

enum { MAX_NESTING = 100, MAX_HEIGHT = 600 };

/* From the operators that bind least to those that bind most. */
typedef enum {
    RANK_NONE,
    RANK_LOGICAL,
    RANK_RELATIONAL,
    RANK_SHIFT,
    RANK_ADDING,
    RANK_MULTIPLYING,
    RANK_POWER,
    RANK_PRIMARY,
} rank_t;

struct expression_store {
    GMutex lock;
    GPtrArray *owned;
    GHashTable *trees, *lists; /* sets of roots, told apart by their spans */
    GPtrArray *all;            /* NULL until it is asked for */
};

/* Each parse_ function returns NULL where the tokens are not what it reads. */
typedef struct {
    const unit_t *unit;
    int at, end, nesting;
    bool is_too_deep;
} parser_t;

static expression_t *parse_operation(parser_t *parser, rank_t lowest);
static expression_t *parse_range(parser_t *parser);

static token_kind_t kind_here(const parser_t *parser)
{
    return parser->at < parser->end ? unit_token(parser->unit, parser->at)->kind : TOKEN_NONE;
}

static bool at_any(const parser_t *parser, const char *keys)
{
    return parser->at < parser->end && unit_is(parser->unit, parser->at, keys);
}

static bool accept(parser_t *parser, const char *keys)
{
    if (!at_any(parser, keys))
        return false;
    parser->at++;
    return true;
}

static expression_t *start(const parser_t *parser, expression_kind_t kind)
{
    expression_t *expression = g_new(expression_t, 1);
    *expression = (expression_t){.kind = kind,
                                 .at = parser->at,
                                 .key = unit_key(parser->unit, parser->at),
                                 .unit = parser->unit,
                                 .span = {parser->at, parser->at},
                                 .height = 1};
    g_ptr_array_add(parser->unit->expressions->owned, expression);
    return expression;
}

/* Starts an expression at its own token, and steps over that. */
static expression_t *take(parser_t *parser, expression_kind_t kind)
{
    expression_t *expression = start(parser, kind);
    expression->span.to = ++parser->at;
    return expression;
}

static bool adopt(expression_t *whole, const expression_t **link, expression_t *part)
{
    if (!part)
        return false;
    *link = part;
    part->parent = whole;
    whole->span.from = MIN(whole->span.from, part->span.from);
    whole->span.to = MAX(whole->span.to, part->span.to);
    whole->height = MAX(whole->height, part->height + 1);
    return whole->height <= MAX_HEIGHT;
}

static expression_t *with_left(expression_t *whole, expression_t *left)
{
    return whole && adopt(whole, &whole->left, left) ? whole : NULL;
}

static expression_t *with_right(expression_t *whole, expression_t *right)
{
    return whole && adopt(whole, &whole->right, right) ? whole : NULL;
}

/* `item` is the first, which the caller has read. */
static bool parse_items(parser_t *parser, expression_t *whole, expression_t *item,
                        const char *separators, expression_t *(*parse_next)(parser_t *))
{
    for (const expression_t **link = &whole->first; adopt(whole, link, item);) {
        whole->count++;
        if (!accept(parser, separators))
            return true;
        link = &item->next;
        item = parse_next(parser);
    }
    return false;
}

static expression_t *parse_association(parser_t *parser)
{
    expression_t *item = parse_range(parser);
    if (!item || !at_any(parser, "| =>"))
        return item;
    expression_t *association = start(parser, EXPRESSION_ASSOCIATION);
    if (!parse_items(parser, association, item, "|", parse_range) || !at_any(parser, "=>"))
        return NULL;
    association->key = unit_key(parser->unit, parser->at);
    association->at = parser->at++;
    accept(parser, "inertial");
    return with_right(association, parse_range(parser));
}

static expression_t *parse_bracketed(parser_t *parser, expression_kind_t kind)
{
    expression_t *whole = take(parser, kind);
    if (!parse_items(parser, whole, parse_association(parser), ",", parse_association) ||
        !accept(parser, ")"))
        return NULL;
    whole->span.to = parser->at;
    return whole;
}

static void make_only_item_right(expression_t *whole, expression_kind_t kind)
{
    whole->kind = kind;
    whole->right = g_steal_pointer(&whole->first);
    whole->count = 0;
}

static expression_t *parse_aggregate(parser_t *parser)
{
    expression_t *whole = parse_bracketed(parser, EXPRESSION_AGGREGATE);
    if (whole && whole->count == 1 && whole->first->kind != EXPRESSION_ASSOCIATION)
        make_only_item_right(whole, EXPRESSION_BRACKETS);
    return whole;
}

static expression_t *parse_suffix(parser_t *parser)
{
    if (at_any(parser, "(")) {
        expression_t *call = parse_bracketed(parser, EXPRESSION_CALL);
        if (call && call->count == 1 && expression_is_range(call->first))
            make_only_item_right(call, EXPRESSION_SLICE);
        return call;
    }
    const bool is_field = at_any(parser, ".");
    parser->at++;
    if (!is_field && at_any(parser, "(")) {
        expression_t *qualified = start(parser, EXPRESSION_QUALIFIED);
        return with_right(qualified, parse_aggregate(parser));
    }
    const token_kind_t kind = kind_here(parser);
    if (!is_field && (kind == TOKEN_NAME || at_any(parser, "range subtype")))
        return take(parser, EXPRESSION_ATTRIBUTE);
    if (is_field && (kind == TOKEN_NAME || kind == TOKEN_STRING || kind == TOKEN_CHARACTER ||
                     at_any(parser, "all")))
        return take(parser, EXPRESSION_SELECTED);
    return NULL;
}

static expression_t *parse_name(parser_t *parser)
{
    expression_t *name = take(parser, EXPRESSION_NAME);
    while (name && at_any(parser, "( . '"))
        name = with_left(parse_suffix(parser), name);
    return name;
}

static expression_t *parse_primary(parser_t *parser)
{
    const token_kind_t kind = kind_here(parser);
    const bool is_operator_call = kind == TOKEN_STRING && parser->at + 1 < parser->end &&
                                  unit_is(parser->unit, parser->at + 1, "(");
    if (kind == TOKEN_NAME || is_operator_call)
        return parse_name(parser);
    if (kind == TOKEN_NUMBER || kind == TOKEN_STRING || kind == TOKEN_CHARACTER ||
        at_any(parser, "null")) {
        expression_t *literal = take(parser, EXPRESSION_LITERAL);
        if (kind == TOKEN_NUMBER && kind_here(parser) == TOKEN_NAME)
            literal->span.to = ++parser->at;
        return literal;
    }
    return at_any(parser, "(") ? parse_aggregate(parser) : NULL;
}

/* A sign takes a whole term, so that -a * b is -(a * b). */
static expression_t *parse_operand(parser_t *parser, rank_t lowest)
{
    const token_kind_t kind = kind_here(parser);
    if (kind != TOKEN_SYMBOL && kind != TOKEN_KEYWORD)
        return parse_primary(parser);
    const bool is_sign = at_any(parser, "+ -");
    if (!is_sign && !at_any(parser, "not abs and or xor nand nor xnor ??"))
        return parse_primary(parser);
    expression_t *unary = take(parser, EXPRESSION_UNARY);
    const rank_t operand = is_sign ? MAX(lowest, RANK_MULTIPLYING) : RANK_PRIMARY;
    return with_right(unary, parse_operation(parser, operand));
}

static rank_t rank_here(const parser_t *parser)
{
    static const char *const operators[] = {
        [RANK_LOGICAL] = "and or xor nand nor xnor",
        [RANK_RELATIONAL] = "= /= < <= > >= ?= ?/= ?< ?<= ?> ?>=",
        [RANK_SHIFT] = "sll srl sla sra rol ror",
        [RANK_ADDING] = "+ - &",
        [RANK_MULTIPLYING] = "* / mod rem",
        [RANK_POWER] = "**",
    };
    if (at_any(parser, ", )")) /* the usual case, in a table of a million numbers */
        return RANK_NONE;
    for (rank_t rank = RANK_LOGICAL; rank <= RANK_POWER; rank++)
        if (at_any(parser, operators[rank]))
            return rank;
    return RANK_NONE;
}

static expression_t *parse_operation(parser_t *parser, rank_t lowest)
{
    if (parser->nesting == MAX_NESTING)
        return NULL;
    parser->nesting++;
    expression_t *left = parse_operand(parser, lowest);
    for (rank_t rank; left && (rank = rank_here(parser)) >= lowest;) {
        expression_t *binary = with_left(take(parser, EXPRESSION_BINARY), left);
        left = with_right(binary, parse_operation(parser, rank + 1));
        parser->is_too_deep |= !binary || binary->height > MAX_HEIGHT;
    }
    parser->nesting--;
    return left;
}

static expression_t *parse_bounds(parser_t *parser)
{
    if (at_any(parser, "others open all <>"))
        return take(parser, EXPRESSION_WORD);
    expression_t *left = parse_operation(parser, RANK_LOGICAL);
    if (!left || !at_any(parser, "to downto"))
        return left;
    expression_t *range = with_left(take(parser, EXPRESSION_RANGE), left);
    return with_right(range, parse_operation(parser, RANK_LOGICAL));
}

/* An expression, and the rest of a range if it turns out to start one. */
static expression_t *parse_range(parser_t *parser)
{
    expression_t *left = parse_bounds(parser);
    if (!left || !at_any(parser, "range"))
        return left;
    expression_t *constraint = with_left(take(parser, EXPRESSION_CONSTRAINT), left);
    return with_right(constraint, parse_bounds(parser));
}

static expression_t *parse_list(parser_t *parser)
{
    expression_t *list = start(parser, EXPRESSION_LIST);
    if (parser->at >= parser->end)
        return list;
    return parse_items(parser, list, parse_range(parser), ", |", parse_range) ? list : NULL;
}

static const expression_t *parse_once(const unit_t *unit, span_t span, GHashTable *known,
                                      expression_t *(*parse)(parser_t *))
{
    g_mutex_lock(&unit->expressions->lock);
    expression_t *root = g_hash_table_lookup(known, &(expression_t){.span = span});
    if (!root) {
        parser_t parser = {.unit = unit, .at = span.from, .end = span.to};
        root = parse(&parser);
        if (!root || parser.at != span.to) {
            parser.at = span.from;
            root = start(&parser, EXPRESSION_INVALID);
            root->span = span;
        }
        g_hash_table_add(known, root);
    }
    g_mutex_unlock(&unit->expressions->lock);
    return root;
}

const expression_t *expression_parse(const unit_t *unit, span_t span)
{
    return parse_once(unit, span, unit->expressions->trees, parse_range);
}

const expression_t *expression_list(const unit_t *unit, span_t span)
{
    return parse_once(unit, span, unit->expressions->lists, parse_list);
}

/* The token after "NAME, NAME :" or a subprogram's name, which are not uses; else `at`. */
static int skip_declared_names(const unit_t *unit, int at)
{
    if (unit_is(unit, at - 1, "function procedure type subtype"))
        return at + 1;
    int last = at;
    while (unit_is_name(unit, last) && unit_is(unit, last + 1, ","))
        last += 2;
    return unit_is(unit, last + 1, ":") ? last + 2 : at;
}

/* Takes each longest expression in the span, and steps over whatever stands between them. */
static void collect_span(const unit_t *unit, span_t span, GPtrArray *all)
{
    for (int at = span.from; at < span.to;) {
        parser_t parser = {.unit = unit, .at = skip_declared_names(unit, at), .end = span.to};
        if (parser.at > at) {
            at = parser.at;
            continue;
        }
        const bool is_map = unit_is(unit, at - 1, "map") && at_any(&parser, "(");
        const expression_t *root =
            is_map ? parse_bracketed(&parser, EXPRESSION_LIST) : parse_range(&parser);
        for (const expression_t *part = root; part; part = expression_after(root, part))
            g_ptr_array_add(all, (void *)part);
        at = root || parser.is_too_deep ? parser.at : at + 1;
    }
}

static void collect_simple(const unit_t *unit, const node_t *node, GPtrArray *all)
{
    const span_t span = {node->keyword, node->span.to};
    if (unit_is(unit, span.from, "use library for") ||
        (unit_is(unit, span.from, "type") && unit_is(unit, span.from + 3, "(")))
        return;
    /* The first <= of an assignment is no operator. */
    const bool may_assign = unit_is_name(unit, span.from) || unit_is(unit, span.from, "( with");
    const int start =
        unit_is(unit, span.from, "with") ? unit_find(unit, span, "select") : span.from;
    const int sign = may_assign ? unit_find(unit, (span_t){start, span.to}, "<= :=") : span.to;
    collect_span(unit, (span_t){span.from, sign}, all);
    collect_span(unit, (span_t){sign + 1, span.to}, all);
}

static GPtrArray *collect(const unit_t *unit)
{
    GPtrArray *all = g_ptr_array_new();
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        span_t head = node->head;
        if (unit_is(unit, head.from, "for"))
            head.from += 3;
        if (node->kind == NODE_SIMPLE)
            collect_simple(unit, node, all);
        else
            collect_span(unit, head, all);
    }
    return all;
}

const GPtrArray *expressions_of(const unit_t *unit)
{
    expression_store_t *store = unit->expressions;
    g_mutex_lock(&store->lock);
    if (!store->all)
        store->all = collect(unit);
    g_mutex_unlock(&store->lock);
    return store->all;
}

const expression_t *expression_after(const expression_t *root, const expression_t *at)
{
    if (at->left)
        return at->left;
    if (at->first)
        return at->first;
    if (at->right)
        return at->right;
    for (; at != root; at = at->parent) {
        const expression_t *parent = at->parent;
        if (at->next)
            return at->next;
        if (at == parent->left && parent->first)
            return parent->first;
        if (at != parent->right && parent->right)
            return parent->right;
    }
    return NULL;
}

const expression_t *expression_unwrap(const expression_t *expression)
{
    while (expression->kind == EXPRESSION_BRACKETS)
        expression = expression->right;
    return expression;
}

bool expression_is(const expression_t *expression, expression_kind_t kind, const char *keys)
{
    return expression && expression->kind == kind && text_among(expression->key, keys);
}

bool expression_calls(const expression_t *expression, const char *names)
{
    return expression->kind == EXPRESSION_CALL &&
           (expression_is(expression->left, EXPRESSION_NAME, names) ||
            expression_is(expression->left, EXPRESSION_SELECTED, names));
}

const expression_t *expression_item(const expression_t *expression, int place)
{
    const expression_t *item = expression->first;
    for (; item && place > 0; place--)
        item = item->next;
    return item && item->kind == EXPRESSION_ASSOCIATION ? item->right : item;
}

bool expression_is_range(const expression_t *expression)
{
    if (expression->kind == EXPRESSION_CALL) /* X'range(2) */
        expression = expression->left;
    return expression->kind == EXPRESSION_RANGE || expression->kind == EXPRESSION_CONSTRAINT ||
           expression_is(expression, EXPRESSION_ATTRIBUTE, "range reverse_range");
}

char *expression_text(const expression_t *expression)
{
    return unit_text(expression->unit, expression->span);
}

void expression_wrap(unit_t *unit, const expression_t *expression, const char *before,
                     const char *after)
{
    unit_prepend(unit, expression->span.from, "%s", before);
    unit_close(unit, expression->span.to - 1, after);
}

bool expression_same(const expression_t *a, const expression_t *b)
{
    return unit_same(a->unit, a->span, b->unit, b->span);
}

static guint hash_span(const void *root)
{
    const span_t span = ((const expression_t *)root)->span;
    return (guint)span.from * 31 + (guint)span.to;
}

static gboolean have_one_span(const void *left, const void *right)
{
    const expression_t *a = left, *b = right;
    return a->span.from == b->span.from && a->span.to == b->span.to;
}

expression_store_t *expression_store_new(void)
{
    expression_store_t *store = g_new0(expression_store_t, 1);
    g_mutex_init(&store->lock);
    store->owned = g_ptr_array_new_with_free_func(g_free);
    store->trees = g_hash_table_new(hash_span, have_one_span);
    store->lists = g_hash_table_new(hash_span, have_one_span);
    return store;
}

void expression_store_free(expression_store_t *store)
{
    g_clear_pointer(&store->all, g_ptr_array_unref);
    g_hash_table_unref(store->lists);
    g_hash_table_unref(store->trees);
    g_ptr_array_unref(store->owned);
    g_mutex_clear(&store->lock);
    g_free(store);
}
