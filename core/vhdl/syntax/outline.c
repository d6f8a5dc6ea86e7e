#include "core/vhdl/syntax/outline.h"

#include "core/vhdl/syntax/declared_objects.h"

enum { MAX_DEPTH = 400 };

typedef struct {
    unit_t *unit;
    int at, count, depth;
} parser_t;

static void parse_items(parser_t *parser, node_t *parent);

static bool at_any(const parser_t *parser, const char *keys)
{
    return unit_is(parser->unit, parser->at, keys);
}

static bool accept(parser_t *parser, const char *keys)
{
    const bool found = at_any(parser, keys);
    parser->at += found;
    return found;
}

static void expect(parser_t *parser, const char *keys)
{
    if (!accept(parser, keys))
        parser->unit->broken = true;
}

/* Stops early at a word that no expression holds, so that one mistake spoils only its own item. */
static span_t skip_to(parser_t *parser, const char *keys)
{
    const int from = parser->at;
    for (int depth = 0; parser->at < parser->count; parser->at++) {
        if (unit_token(parser->unit, parser->at)->kind == TOKEN_SYMBOL)
            depth += at_any(parser, "(") - at_any(parser, ")");
        else if (unit_token(parser->unit, parser->at)->kind != TOKEN_KEYWORD)
            continue;
        if (depth <= 0 && (at_any(parser, keys) || at_any(parser, ";")))
            break;
        if (at_any(parser, "begin end process then elsif"))
            break;
    }
    return (span_t){from, parser->at};
}

static node_t *add_node(parser_t *parser, node_t *parent, node_t **link)
{
    node_t *node = g_new(node_t, 1);
    *node = (node_t){
        .kind = NODE_SIMPLE, .span.from = parser->at, .keyword = parser->at, .parent = parent};
    g_ptr_array_add(parser->unit->nodes, node);
    *link = node;
    return node;
}

static void parse_end(parser_t *parser, node_t *node, const char *word, bool word_needed)
{
    node->end = parser->at;
    expect(parser, "end");
    accept(parser, "postponed");
    if (!accept(parser, word) && word_needed)
        parser->unit->broken = true;
    accept(parser, "body ?");
    const token_kind_t kind = unit_token(parser->unit, parser->at)->kind;
    parser->at += kind == TOKEN_NAME || kind == TOKEN_STRING;
    expect(parser, ";");
}

static void parse_body(parser_t *parser, node_t *node, node_kind_t kind, const char *word)
{
    node->kind = kind;
    node->body = parser->at;
    parse_items(parser, node);
    parse_end(parser, node, word, kind != NODE_UNIT && kind != NODE_SUBPROGRAM);
}

static void parse_simple(parser_t *parser)
{
    skip_to(parser, ";");
    expect(parser, ";");
}

static void parse_arms(parser_t *parser, node_t *node, const char *openers)
{
    node_t **link = &node->first;
    for (const char *opener = node->kind == NODE_IF ? "if" : openers; at_any(parser, opener);
         opener = openers) {
        node_t *arm = add_node(parser, node, link);
        link = &arm->next;
        arm->kind = NODE_ARM;
        const bool bare = at_any(parser, "else") && !node->is_generate;
        const char *closers = node->kind == NODE_IF ? "then generate" : "=>";
        parser->at++;
        arm->head = bare ? (span_t){parser->at, parser->at} : skip_to(parser, closers);
        arm->is_generate = node->is_generate |= at_any(parser, "generate");
        if (!bare)
            expect(parser, closers);
        arm->body = parser->at;
        parse_items(parser, arm);
        if (node->is_generate && !unit_is(parser->unit, parser->at + 1, "generate") &&
            accept(parser, "end"))
            parse_simple(parser);
        arm->end = arm->span.to = parser->at;
    }
    const char *word = node->kind == NODE_IF ? "if" : "case";
    parse_end(parser, node, node->is_generate ? "generate" : word, true);
}

static void parse_if(parser_t *parser, node_t *node)
{
    node->kind = NODE_IF;
    parse_arms(parser, node, "elsif else");
}

static void parse_case(parser_t *parser, node_t *node)
{
    node->kind = NODE_CASE;
    parser->at++;
    accept(parser, "?");
    node->head = skip_to(parser, "is generate");
    node->is_generate = at_any(parser, "generate");
    expect(parser, "is generate");
    parse_arms(parser, node, "when");
}

/* A loop, a generate, or a configuration specification. */
static void parse_for(parser_t *parser, node_t *node)
{
    node->head = skip_to(parser, "loop generate");
    node->is_generate = at_any(parser, "generate");
    if (accept(parser, "generate")) {
        parse_body(parser, node, NODE_BLOCK, "generate");
    } else if (accept(parser, "loop")) {
        parse_body(parser, node, NODE_LOOP, "loop");
    } else {
        expect(parser, ";");
        if (unit_is(parser->unit, parser->at + 1, "for") && accept(parser, "end"))
            parse_simple(parser);
    }
}

/* A process or a block. */
static void parse_region(parser_t *parser, node_t *node)
{
    const bool is_block = at_any(parser, "block");
    parser->at++;
    node->head = (span_t){parser->at, parser->at};
    if (at_any(parser, "(")) {
        node->head = unit_inside(parser->unit, parser->at);
        parser->at = MIN(node->head.to + 1, parser->count);
    }
    accept(parser, "is");
    parse_body(parser, node, is_block ? NODE_BLOCK : NODE_PROCESS, is_block ? "block" : "process");
}

static void parse_component(parser_t *parser, node_t *node)
{
    if (node->keyword != node->span.from) {
        parse_simple(parser);
        return;
    }
    parser->at = MIN(parser->at + 2, parser->count);
    accept(parser, "is");
    node->kind = NODE_COMPONENT;
    node->body = parser->at;
    parse_items(parser, node);
    parse_end(parser, node, "component", false);
}

static void parse_subprogram(parser_t *parser, node_t *node)
{
    node->head = skip_to(parser, "is");
    if (!unit_is(parser->unit, parser->at + 1, "new") && accept(parser, "is"))
        parse_body(parser, node, NODE_SUBPROGRAM, "function procedure");
    else
        parse_simple(parser);
}

static void parse_type(parser_t *parser, node_t *node)
{
    skip_to(parser, "record units");
    const bool is_protected = unit_is(parser->unit, node->keyword + 3, "protected");
    const char *word = is_protected ? "protected" : unit_key(parser->unit, parser->at);
    if (is_protected || at_any(parser, "record units")) {
        while (parser->at < parser->count &&
               !(at_any(parser, "end") && unit_is(parser->unit, parser->at + 1, word)))
            parser->at++;
        expect(parser, "end");
    }
    parse_simple(parser);
}

static void parse_item(parser_t *parser, node_t *node)
{
    static const struct {
        const char *openers;
        void (*parse)(parser_t *parser, node_t *node);
    } constructs[] = {
        {"if", parse_if},
        {"case", parse_case},
        {"for while loop", parse_for},
        {"process block", parse_region},
        {"component", parse_component},
        {"function procedure pure impure", parse_subprogram},
        {"type", parse_type},
    };
    if (unit_is_name(parser->unit, parser->at) && unit_is(parser->unit, parser->at + 1, ":"))
        parser->at += 2;
    accept(parser, "postponed");
    node->keyword = parser->at;
    for (size_t i = 0; i < G_N_ELEMENTS(constructs); i++)
        if (at_any(parser, constructs[i].openers)) {
            constructs[i].parse(parser, node);
            return;
        }
    parse_simple(parser);
}

static void parse_items(parser_t *parser, node_t *parent)
{
    if (++parser->depth > MAX_DEPTH)
        parser->at = parser->count;
    node_t **link = &parent->first;
    while (parser->at < parser->count && !at_any(parser, "end")) {
        if (parent->kind == NODE_ARM && at_any(parser, "elsif else when"))
            break;
        if (accept(parser, "begin")) {
            parent->begin = parser->at - 1;
            continue;
        }
        node_t *node = add_node(parser, parent, link);
        link = &node->next;
        parse_item(parser, node);
        node->span.to = parser->at = MAX(parser->at, node->span.from + 1);
    }
    parser->depth--;
}

bool outline_starts_unit(const unit_t *unit, int at)
{
    if (!unit_is(unit, at, "entity architecture package configuration context") ||
        unit_is(unit, at - 1, "end : use"))
        return false;
    const int name = at + 1 + unit_is(unit, at + 1, "body");
    return unit_is_name(unit, name) &&
           unit_is(unit, name + 1, unit_is(unit, at, "architecture configuration") ? "of" : "is");
}

static void name_unit(unit_t *unit, int at)
{
    static const char *const words[] = {
        [UNIT_ENTITY] = "entity",   [UNIT_ARCHITECTURE] = "architecture",
        [UNIT_PACKAGE] = "package", [UNIT_PACKAGE_BODY] = "",
        [UNIT_CONTEXT] = "context", [UNIT_CONFIGURATION] = "configuration",
    };
    for (size_t kind = 0; kind < G_N_ELEMENTS(words); kind++)
        if (unit_is(unit, at, words[kind]))
            unit->kind = (unit_kind_t)kind;
    if (unit_is(unit, at + 1, "body"))
        unit->kind = UNIT_PACKAGE_BODY;
    unit->name_at = at + 1 + (unit->kind == UNIT_PACKAGE_BODY);
    unit->name = unit_key(unit, unit->name_at + (unit->kind == UNIT_ARCHITECTURE ? 2 : 0));
}

static void parse_unit(parser_t *parser, node_t *root)
{
    unit_t *unit = parser->unit;
    root->keyword = parser->at;
    name_unit(unit, parser->at);
    const span_t heading = skip_to(parser, "is");
    unit->broken |= span_length(heading) > 4 && !unit_holds(unit, heading, ".");
    expect(parser, "is");
    if (at_any(parser, "new")) {
        parse_simple(parser);
    } else if (unit->kind == UNIT_CONFIGURATION) {
        while (parser->at < parser->count &&
               !(at_any(parser, "end") && !unit_is(unit, parser->at + 1, "for")))
            parser->at++;
        parse_end(parser, root, "configuration", false);
    } else {
        parse_body(parser, root, NODE_UNIT, unit_key(unit, root->keyword));
    }
}

void outline_build(unit_t *unit)
{
    parser_t parser = {.unit = unit, .count = (int)unit->tokens->len};
    g_ptr_array_set_size(unit->nodes, 0);
    unit->kind = UNIT_FRAGMENT;
    unit->name = unit_key(unit, -1);
    unit->broken = false;
    add_node(&parser, NULL, &unit->root)->kind = NODE_UNIT;
    while (at_any(&parser, "library use context") && !outline_starts_unit(unit, parser.at)) {
        const int clause = parser.at++;
        skip_to(&parser, "library use entity architecture package");
        expect(&parser, ";");
        unit->broken |= parser.at < clause + 3;
    }
    for (; parser.at < parser.count && !outline_starts_unit(unit, parser.at); parser.at++)
        unit->broken = true;
    if (parser.at < parser.count)
        parse_unit(&parser, unit->root);
    unit->root->span.to = parser.at;
    objects_collect(unit);
}

const node_t *outline_enclosing(const node_t *node, node_kind_t kind)
{
    while (node && node->kind != kind)
        node = node->parent;
    return node;
}

const node_t *outline_node_at(const unit_t *unit, int at)
{
    /* The nodes are sorted by their first token. */
    guint low = 0, high = unit->nodes->len;
    while (high - low > 1) {
        const guint middle = (low + high) / 2;
        if (((const node_t *)unit->nodes->pdata[middle])->span.from <= at)
            low = middle;
        else
            high = middle;
    }
    const node_t *node = unit->nodes->pdata[low];
    while (node->parent && !span_covers(node->span, at))
        node = node->parent;
    return node;
}

const node_t *outline_body(const node_t *node)
{
    while (node && node->kind != NODE_PROCESS && node->kind != NODE_SUBPROGRAM)
        node = node->parent;
    return node;
}

bool outline_is_sequential(const node_t *node)
{
    return outline_body(node->parent) != NULL;
}

int outline_subprogram_name(const unit_t *unit, const node_t *subprogram)
{
    return subprogram->keyword + (unit_is(unit, subprogram->keyword, "pure impure") ? 2 : 1);
}

span_t outline_target(const unit_t *unit, const node_t *statement)
{
    span_t target = {statement->keyword, statement->span.to};
    if (unit_is(unit, target.from, "with"))
        target.from = unit_find(unit, target, "select") + 1;
    if (unit_is(unit, target.from, "?"))
        target.from++;
    if (statement->kind != NODE_SIMPLE || !unit_is_name(unit, target.from))
        return (span_t){0, 0};
    target.to = unit_find(unit, target, "<= := map");
    return unit_is(unit, target.to, "<= :=") ? target : (span_t){0, 0};
}

bool outline_assigns(const unit_t *unit, const char *name)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const span_t target = outline_target(unit, unit->nodes->pdata[i]);
        if (span_length(target) && unit_key(unit, target.from) == name)
            return true;
    }
    return false;
}

bool outline_is_procedure_call(const unit_t *unit, const node_t *node)
{
    return node->kind == NODE_SIMPLE && unit_is_name(unit, node->keyword) &&
           !span_length(outline_target(unit, node));
}

bool outline_is_process(const unit_t *unit, const node_t *node)
{
    return node->kind == NODE_PROCESS ||
           (!outline_is_sequential(node) && span_length(outline_target(unit, node)) > 0);
}
