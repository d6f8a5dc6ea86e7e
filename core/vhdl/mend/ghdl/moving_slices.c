/* Gap: for a slice such as v(8 * i + 7 downto 8 * i), GHDL's synthesis looks through the gates of
 * the bounds for i. It then adds to i in i's own few bits, and looks through a "mod" or a sum that
 * wraps, so it takes the wrong part. It refuses two such terms, and crashes on some targets.
 * So what moves is first put in an integer of its own, which GHDL cannot look through. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/statements.h"

#define INDEX "index"

/* Declares the integer, gives it the value just before the statement, and returns its name. */
static char *add_index(draft_t *draft, unit_t *unit, const node_t *statement,
                       const expression_t *value)
{
    char *name = draft_new_name(draft, INDEX);
    g_autofree char *text = expression_text(value);
    const node_t *body = outline_body(statement);
    if (!body) {
        unit_prepend(unit, statement->span.from,
                     "%s_block : block signal %s : integer; begin %s <= %s;", name, name, name,
                     text);
        unit_append(unit, statement->span.to - 1, "end block;");
    } else if (statement->span.from < body->begin) {
        unit_prepend(unit, statement->span.from,
                     "constant %s : integer := work.cursorlab_numbers.opaque(%s);", name, text);
    } else {
        unit_prepend(unit, body->begin, "variable %s : integer;", name);
        unit_prepend(unit, statement->span.from, "%s := work.cursorlab_numbers.opaque(%s);", name,
                     text);
    }
    return name;
}

/* The statement before which the bounds can be worked out, or NULL. */
static const node_t *statement_of(const expression_t *slice)
{
    const unit_t *unit = slice->unit;
    const node_t *node = outline_node_at(unit, slice->at);
    if (node->kind == NODE_ARM)
        node = node->parent;
    if (node->kind == NODE_IF || node->kind == NODE_CASE)
        return node->is_generate ? NULL : node;
    if (node->kind != NODE_SIMPLE || unit_is(unit, node->keyword, "wait"))
        return NULL;
    return outline_body(node) || node->span.from > node->parent->begin ? node : NULL;
}

static bool is_mended(const GPtrArray *terms)
{
    for (guint i = 0; i < terms->len; i++)
        if (g_str_has_prefix(((const expression_t *)terms->pdata[i])->key, MEND_PREFIX INDEX))
            return true;
    return false;
}

static void keep_moving(const draft_t *draft, GPtrArray *terms)
{
    for (guint i = terms->len; i-- > 0;)
        if (!slice_term_moves(draft, terms->pdata[i]))
            g_ptr_array_remove_index(terms, i);
}

/* GHDL crashes on many values for such a target. A plain vector it takes, and in one gate. */
static bool needs_elements(const draft_t *draft, const node_t *statement, const expression_t *slice)
{
    const unit_t *unit = slice->unit;
    if (slice->parent || slice->span.from != statement->keyword || !outline_body(statement) ||
        !span_length(outline_target(unit, statement)) ||
        unit_holds(unit, statement->span, "after transport inertial") ||
        assignment_may_skip(unit, statement))
        return false;
    return draft->purpose & DRAFT_RESCUE || draft->ghdl < 2 ||
           type_of(draft->units, slice).definition || unit_holds(unit, statement->span, "others");
}

/* Moves the slice's elements one by one, between the array and the left end of a variable like it.
 * That variable's slice takes the place of this one. */
static bool copy_elements(draft_t *draft, unit_t *unit, const node_t *statement,
                          const expression_t *slice, bool is_target)
{
    object_t declared;
    const node_t *body = outline_body(statement);
    if (!body || statement->span.from < body->begin ||
        !name_declaration(draft->units, slice->left, &declared))
        return false;
    const char step = text_among(slice->right->key, "to") ? '+' : '-';
    g_autofree char *array = expression_text(slice->left);
    g_autofree char *subtype = unit_text(declared.unit, declared.subtype);
    g_autofree char *bounds = objects_shape(draft->units, &declared).range_unit
                                  ? g_strdup("")
                                  : g_strdup_printf("(%s'range)", array);
    g_autofree char *index = add_index(draft, unit, statement, slice->right->left);
    g_autofree char *copy = draft_new_name(draft, "copy");
    g_autofree char *length = slice_length(draft, slice->right);
    g_autofree char *loop = g_strdup_printf("for cursorlab_i in 0 to %s - 1 loop", length);
    g_autofree char *in_array = g_strdup_printf("%s(%s %c cursorlab_i)", array, index, step);
    g_autofree char *in_copy = g_strdup_printf("%s(%s'left %c cursorlab_i)", copy, copy, step);
    unit_prepend(unit, body->begin, "variable %s : %s%s;", copy, subtype, bounds);
    unit_replace(unit, slice->span, "%s(%s'left %s %s'left %c (%s - 1))", copy, copy,
                 slice->right->key, copy, step, length);
    if (is_target) {
        unit_replace(unit, span_of(slice->span.to), ":=");
        unit_append(unit, statement->span.to - 1, "%s %s %s %s; end loop;", loop, in_array,
                    unit_key(unit, slice->span.to), in_copy);
    } else {
        unit_prepend(unit, statement->span.from, "%s %s := %s; end loop;", loop, in_copy, in_array);
    }
    return true;
}

/* GHDL 1 also takes the wrong part of a rising vector, and for a falling index. */
static bool shift_instead(draft_t *draft, unit_t *unit, const expression_t *slice)
{
    const type_t type = type_of(draft->units, slice);
    if (!type_is_vector(&type) || text_among(type.mark, "bit_vector") ||
        !draft_need(draft, "cursorlab_slices", NULL))
        return false;
    g_autofree char *vector = expression_text(slice->left);
    g_autofree char *offset = slice_offset(slice), *length = slice_length(draft, slice->right);
    unit_replace(unit, slice->span,
                 "%s(work.cursorlab_slices.cut(std_logic_vector(%s), %s, %s, %s))", type.mark,
                 vector, offset, length, length);
    return true;
}

static bool is_only_read(const node_t *statement, const expression_t *slice)
{
    if (slice->parent && slice->parent->left == slice && slice->parent->kind != EXPRESSION_BINARY)
        return false;
    const span_t target = outline_target(slice->unit, statement);
    return statement->kind != NODE_SIMPLE || unit_is(slice->unit, statement->keyword, "return") ||
           (span_length(target) && slice->span.from != target.from);
}

static bool mend_slice(draft_t *draft, unit_t *unit, const expression_t *slice)
{
    const expression_t *range = slice->right;
    g_autoptr(GPtrArray) left = slice_terms(draft, range->left);
    g_autoptr(GPtrArray) right = slice_terms(draft, range->right);
    const node_t *statement = statement_of(slice);
    if (!statement || is_mended(left) || !name_root(draft->units, slice->left))
        return false;
    keep_moving(draft, left);
    keep_moving(draft, right);
    if (!left->len || !right->len || slice_length_moves(draft, range))
        return false;
    draft_note(draft, unit, slice->at);
    if (needs_elements(draft, statement, slice) &&
        copy_elements(draft, unit, statement, slice, true))
        return true;
    if (is_only_read(statement, slice) && type_of(draft->units, slice).definition &&
        copy_elements(draft, unit, statement, slice, false))
        return true;
    if (is_only_read(statement, slice) && draft->ghdl < 2 && shift_instead(draft, unit, slice))
        return true;
    if (left->len == 1 && right->len == 1) {
        /* GHDL keeps the step, by which it knows a memory. */
        g_autofree char *index = add_index(draft, unit, statement, left->pdata[0]);
        unit_replace(unit, ((const expression_t *)left->pdata[0])->span, "%s", index);
        unit_replace(unit, ((const expression_t *)right->pdata[0])->span, "%s", index);
        return true;
    }
    g_autofree char *index = add_index(draft, unit, statement, range->right);
    g_autofree char *length = slice_length(draft, range);
    unit_replace(unit, range->span, "%s %c (%s - 1) %s %s", index,
                 text_among(range->key, "to") ? '-' : '+', length, range->key, index);
    return true;
}

void mend_moving_slices(draft_t *draft, unit_t *unit)
{
    const GPtrArray *all = expressions_of(unit);
    span_t rewritten = {0, 0}; /* a slice in there has its turn in the next round */
    for (guint i = 0; i < all->len && !unit->source->is_ours; i++) {
        const expression_t *slice = all->pdata[i];
        if (slice->kind != EXPRESSION_SLICE || slice->right->kind != EXPRESSION_RANGE ||
            span_covers(rewritten, slice->at) || !mend_slice(draft, unit, slice))
            continue;
        rewritten = slice->span;
        if (!draft_need(draft, "cursorlab_numbers", &draft->refusal))
            return;
    }
}
