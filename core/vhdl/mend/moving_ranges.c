/* Ranges whose bounds depend on data. A term is an operand of + - and * in a bound. */
#include "core/vhdl/mend/mend_helpers.h"

static bool has_terms(const expression_t *expression)
{
    return expression->kind == EXPRESSION_BRACKETS ||
           expression_is(expression, EXPRESSION_UNARY, "+ -") ||
           expression_is(expression, EXPRESSION_BINARY, "+ - *");
}

static void add_terms(const draft_t *draft, const expression_t *bound, GPtrArray *terms)
{
    if (!has_terms(bound)) {
        if (name_find_varying(draft->units, bound))
            g_ptr_array_add(terms, (void *)bound);
        return;
    }
    if (bound->left)
        add_terms(draft, bound->left, terms);
    add_terms(draft, bound->right, terms);
}

GPtrArray *slice_terms(const draft_t *draft, const expression_t *bound)
{
    GPtrArray *terms = g_ptr_array_new();
    add_terms(draft, bound, terms);
    return terms;
}

static bool moves(const draft_t *draft, const expression_t *expression, GHashTable *seen);

static bool is_given_what_moves(const draft_t *draft, const object_t *parameter, GHashTable *seen)
{
    const unit_t *holder = parameter->unit;
    const char *name = unit_key(holder, outline_subprogram_name(holder, parameter->scope));
    for (guint i = 0; i < draft->units->len; i++) {
        const GPtrArray *all = expressions_of(draft->units->pdata[i]);
        for (guint j = 0; j < all->len; j++) {
            if (!expression_calls(all->pdata[j], name))
                continue;
            const subprogram_call_t call = {
                .call = all->pdata[j], .holder = (unit_t *)holder, .body = parameter->scope};
            const expression_t *actual = subprogram_actual(&call, parameter);
            if (actual && moves(draft, actual, seen))
                return true;
        }
    }
    return false;
}

static bool object_moves(const draft_t *draft, const object_t *object, GHashTable *seen)
{
    if (objects_is_type(object) || object->kind == OBJECT_GENERIC ||
        !g_hash_table_add(seen, (void *)object))
        return false;
    if (object->kind == OBJECT_PARAMETER)
        return is_given_what_moves(draft, object, seen);
    if (object->kind == OBJECT_CONSTANT || object->kind == OBJECT_ALIAS)
        return moves(draft, expression_parse(object->unit, object->value), seen);
    if (object->scope->kind != NODE_SUBPROGRAM)
        return true;
    g_autoptr(GPtrArray) parameters = objects_of(object->unit, object->scope, OBJECT_PARAMETER);
    for (guint i = 0; i < parameters->len; i++)
        if (object_moves(draft, parameters->pdata[i], seen))
            return true;
    return false;
}

static bool moves(const draft_t *draft, const expression_t *expression, GHashTable *seen)
{
    for (const expression_t *it = expression; it; it = expression_after(expression, it)) {
        const object_t *object = name_object(draft->units, it);
        if (object && name_is_read(draft->units, it) && object_moves(draft, object, seen))
            return true;
    }
    return false;
}

bool slice_term_moves(const draft_t *draft, const expression_t *term)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    return name_find_varying(draft->units, term) && moves(draft, term, seen);
}

/* The bound's value when each unknown term is given an arbitrary one. Those that move get another
 * in each trial. */
static uint64_t sample(const draft_t *draft, const expression_t *bound, uint64_t trial)
{
    if (has_terms(bound)) {
        const uint64_t left = bound->left ? sample(draft, bound->left, trial) : 0;
        const uint64_t right = sample(draft, bound->right, trial);
        if (text_among(bound->key, "*"))
            return left * right;
        return text_among(bound->key, "-") ? left - right : left + right;
    }
    const constant_t value = constant_of(draft->units, bound);
    if (value.kind == CONSTANT_INTEGER)
        return (uint64_t)value.integer;
    uint64_t arbitrary = slice_term_moves(draft, bound) ? trial : 0;
    for (int at = bound->span.from; at < bound->span.to; at++) {
        arbitrary = (arbitrary ^ g_str_hash(unit_key(bound->unit, at))) * 0x9e3779b97f4a7c15U;
        arbitrary ^= arbitrary >> 29;
    }
    return arbitrary;
}

bool slice_length_moves(const draft_t *draft, const expression_t *range)
{
    if (range->kind != EXPRESSION_RANGE || !name_find_varying(draft->units, range))
        return false;
    return sample(draft, range->left, 1) - sample(draft, range->right, 1) !=
           sample(draft, range->left, 2) - sample(draft, range->right, 2);
}

static char *without_moving_terms(const draft_t *draft, const expression_t *bound)
{
    g_autoptr(GPtrArray) terms = slice_terms(draft, bound);
    GString *text = g_string_new(NULL);
    int copied = bound->span.from;
    for (guint i = 0; i < terms->len; i++) {
        const expression_t *term = terms->pdata[i];
        if (!slice_term_moves(draft, term))
            continue;
        g_autofree char *before = unit_text(bound->unit, (span_t){copied, term->span.from});
        g_string_append_printf(text, "%s 0 ", before);
        copied = term->span.to;
    }
    g_autofree char *rest = unit_text(bound->unit, (span_t){copied, bound->span.to});
    return g_string_free(g_string_append(text, rest), FALSE);
}

char *slice_length(const draft_t *draft, const expression_t *range)
{
    const bool rises = text_among(range->key, "to"), is_fixed = !slice_length_moves(draft, range);
    const expression_t *high = rises ? range->right : range->left;
    const expression_t *low = rises ? range->left : range->right;
    g_autofree char *last = is_fixed ? without_moving_terms(draft, high) : expression_text(high);
    g_autofree char *first = is_fixed ? without_moving_terms(draft, low) : expression_text(low);
    return g_strdup_printf("((%s) - (%s) + 1)", last, first);
}

char *slice_distance(const expression_t *slice, const char *index)
{
    g_autofree char *vector = expression_text(slice->left);
    if (text_among(slice->right->key, "to"))
        return g_strdup_printf("%s'right - (%s)", vector, index);
    return g_strdup_printf("(%s) - %s'right", index, vector);
}

char *slice_offset(const expression_t *slice)
{
    g_autofree char *right = expression_text(slice->right->right);
    return slice_distance(slice, right);
}
