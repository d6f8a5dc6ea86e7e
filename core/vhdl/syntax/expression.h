/* A unit's expressions as trees. The parser takes any tokens, and knows only their order:
 * name_resolution.h tells what a name means, types.h an expression's type and constant_value.h its
 * value. The trees belong to the unit, and last until its next unit_commit. Any thread may ask for
 * one. */
#pragma once

#include "core/vhdl/syntax/design_unit.h"

/* LEFT, RIGHT and KEY stand for those fields, and ITEMS for the list that starts at `first`. */
typedef enum {
    EXPRESSION_INVALID,     /* no expression, or one that is nested too deeply */
    EXPRESSION_LITERAL,     /* KEY: a number, a character, a string or null; 10 ns too */
    EXPRESSION_NAME,        /* KEY */
    EXPRESSION_WORD,        /* KEY: others, open, all or <> */
    EXPRESSION_SELECTED,    /* LEFT.KEY */
    EXPRESSION_CALL,        /* LEFT(ITEMS): a call, an element or a conversion */
    EXPRESSION_SLICE,       /* LEFT(RIGHT), where that is a range; a constrained subtype too */
    EXPRESSION_ATTRIBUTE,   /* LEFT'KEY; one with an argument is the LEFT of a call */
    EXPRESSION_QUALIFIED,   /* LEFT'RIGHT, where that is in brackets or is an aggregate */
    EXPRESSION_BRACKETS,    /* (RIGHT) */
    EXPRESSION_AGGREGATE,   /* (ITEMS) */
    EXPRESSION_LIST,        /* ITEMS: see expression_list; and a generic map or a port map */
    EXPRESSION_ASSOCIATION, /* ITEMS => RIGHT: choices, or one formal */
    EXPRESSION_RANGE,       /* LEFT KEY RIGHT, with to or downto */
    EXPRESSION_CONSTRAINT,  /* LEFT range RIGHT */
    EXPRESSION_UNARY,       /* KEY RIGHT */
    EXPRESSION_BINARY,      /* LEFT KEY RIGHT */
} expression_kind_t;

typedef struct expression expression_t;
struct expression {
    expression_kind_t kind;
    int at;          /* the token of KEY; else its opening bracket, its arrow or its first token */
    const char *key; /* of that token */
    const unit_t *unit;
    span_t span;
    int count;  /* of items */
    int height; /* of the tree from here down; limited, so that a walk may be recursive */
    const expression_t *left, *right, *first;
    const expression_t *next;   /* the item after this one */
    const expression_t *parent; /* NULL for a root */
};

/* The expression or range that fills the span. Never NULL: else it is EXPRESSION_INVALID. */
const expression_t *expression_parse(const unit_t *unit, span_t span);

/* Items parted by "," or "|", such as a sensitivity list or choices: a list, or else invalid. */
const expression_t *expression_list(const unit_t *unit, span_t span);

/* Every expression in the unit's declarations and statements, targets and subtypes too, with all
 * of their parts: in the order of the text, each before its parts. */
const GPtrArray *expressions_of(const unit_t *unit);

/* Walks `root` and its parts in that order: the one after `at`, or NULL. */
const expression_t *expression_after(const expression_t *root, const expression_t *at);

const expression_t *expression_unwrap(const expression_t *expression); /* without brackets */

/* Whether it is of that kind, with one of `keys`, which are parted by spaces. It may be NULL. */
bool expression_is(const expression_t *expression, expression_kind_t kind, const char *keys);

/* Whether it is F(...) or PACKAGE.F(...), with F among `names`. */
bool expression_calls(const expression_t *expression, const char *names);

/* A call's argument or an aggregate's element by its place, without any "FORMAL =>"; or NULL. */
const expression_t *expression_item(const expression_t *expression, int place);

/* A to B, A downto B, X'range, X'reverse_range or T range ... */
bool expression_is_range(const expression_t *expression);

char *expression_text(const expression_t *expression); /* on one line */

/* Queues edits that put text around it. Queue an outer one before an inner one. */
void expression_wrap(unit_t *unit, const expression_t *expression, const char *before,
                     const char *after);

bool expression_same(const expression_t *a, const expression_t *b); /* token for token */

/* For design_unit.c. */
expression_store_t *expression_store_new(void);
void expression_store_free(expression_store_t *store);
