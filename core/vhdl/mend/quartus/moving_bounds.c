/* Gap: a slice such as v(n - 1 downto 0) has a length that depends on data, which GHDL's synthesis
 * refuses. Such a value is kept in a vector of fixed length, with zeros at its left, wherever that
 * means the same. Such a target is assigned an element at a time. */
#include "core/vhdl/mend/mend_helpers.h"
#include "core/vhdl/syntax/statements.h"

#define HELPERS "work.cursorlab_slices."

static const char vectors[] = "std_logic_vector std_ulogic_vector unsigned signed";

/* Without brackets, and without conversions from one vector to another. */
static const expression_t *bare(const expression_t *value)
{
    value = expression_unwrap(value);
    return expression_calls(value, vectors) ? bare(value->first) : value;
}

/* The range of (RANGE => ELEMENT), or the word "others" there; else NULL. */
static const expression_t *only_choice(const expression_t *value)
{
    const bool is_uniform =
        value->kind == EXPRESSION_AGGREGATE && value->count == 1 && value->first->count == 1;
    return is_uniform ? value->first->first : NULL;
}

static bool length_moves(const draft_t *draft, const expression_t *value)
{
    value = bare(value);
    if (value->kind == EXPRESSION_SLICE)
        return slice_length_moves(draft, value->right);
    if (only_choice(value))
        return slice_length_moves(draft, only_choice(value));
    if (expression_is(value, EXPRESSION_UNARY, "not"))
        return length_moves(draft, value->right);
    return expression_is(value, EXPRESSION_BINARY, "& and or xor") &&
           (length_moves(draft, value->left) || length_moves(draft, value->right));
}

/* VHDL for a value as a std_logic_vector of some fixed size, and for its true length. */
typedef struct {
    char *bits, *length; /* both NULL when it cannot be written so */
} padded_t;

static void padded_clear(padded_t *padded)
{
    g_free(padded->bits);
    g_free(padded->length);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(padded_t, padded_clear)

static padded_t pad(const draft_t *draft, const expression_t *value, const char *size);

static padded_t cut(const char *bits, const char *offset, const char *length, const char *size)
{
    return (padded_t){g_strdup_printf(HELPERS "cut(%s, %s, %s, %s)", bits, offset, length, size),
                      g_strdup(length)};
}

static padded_t pad_fixed(const draft_t *draft, const expression_t *value, const char *size)
{
    const type_t type = type_of(draft->units, value);
    g_autofree char *text = expression_text(value);
    g_autofree char *bits = NULL;
    if (type.kind == TYPE_ENUMERATION)
        bits = g_strdup_printf("std_logic_vector'(0 => %s)", text);
    else if (text_among(type.mark, vectors))
        bits = g_strdup_printf("std_logic_vector(%s)", text);
    else if (type.kind == TYPE_ARRAY && !*type.mark)
        bits = g_strdup_printf("std_logic_vector'(%s)", text);
    else
        return (padded_t){0};
    g_autofree char *length = g_strdup_printf(HELPERS "length_of(%s)", bits);
    return cut(bits, "0", length, size);
}

static padded_t pad_operation(const draft_t *draft, const expression_t *value, const char *size)
{
    g_auto(padded_t) right = pad(draft, value->right, size);
    g_auto(padded_t) left = value->left ? pad(draft, value->left, size) : (padded_t){0};
    if (!right.bits || (value->left && !left.bits))
        return (padded_t){0};
    if (!value->left) {
        g_autofree char *inverse = g_strdup_printf("not %s", right.bits);
        return cut(inverse, "0", right.length, size);
    }
    if (text_among(value->key, "&"))
        return (padded_t){g_strdup_printf("(" HELPERS "moved(%s, %s) or %s)", left.bits,
                                          right.length, right.bits),
                          g_strdup_printf("(%s + %s)", left.length, right.length)};
    return (padded_t){g_strdup_printf("(%s %s %s)", left.bits, value->key, right.bits),
                      g_strdup(left.length)};
}

static padded_t pad(const draft_t *draft, const expression_t *value, const char *size)
{
    if (!length_moves(draft, value))
        return pad_fixed(draft, value, size);
    value = bare(value);
    if (only_choice(value)) {
        g_autofree char *element = expression_text(value->first->right);
        g_autofree char *bits = g_strdup_printf("std_logic_vector'(1 to %s => %s)", size, element);
        g_autofree char *length = slice_length(draft, only_choice(value));
        return cut(bits, "0", length, size);
    }
    if (value->kind != EXPRESSION_SLICE)
        return pad_operation(draft, value, size);
    if (!text_among(type_of(draft->units, value).mark, vectors))
        return (padded_t){0};
    g_autofree char *vector = expression_text(value->left);
    g_autofree char *bits = g_strdup_printf("std_logic_vector(%s)", vector);
    g_autofree char *offset = slice_offset(value), *length = slice_length(draft, value->right);
    return cut(bits, offset, length, size);
}

/* VHDL for the length of a name that does not move, fit to stand in a declaration. */
static char *size_of(const draft_t *draft, const expression_t *name)
{
    const int64_t length = type_of(draft->units, name).length;
    if (length >= 0)
        return g_strdup_printf("%" G_GINT64_FORMAT, length);
    if (name->kind == EXPRESSION_SLICE && name->right->kind == EXPRESSION_RANGE)
        return slice_length(draft, name->right);
    g_autofree char *text = expression_text(name);
    return g_strdup_printf("%s'length", text);
}

static bool replace_value(draft_t *draft, unit_t *unit, const expression_t *value, const char *mark,
                          const char *size)
{
    g_auto(padded_t) padded = pad(draft, value, size);
    if (!padded.bits || !text_among(mark, vectors))
        return false;
    draft_note(draft, unit, value->span.from);
    unit_replace(unit, value->span, "%s(%s)", mark, padded.bits);
    return true;
}

/* The statements that give the moving slice `target` its value; NULL when there are none. */
static char *assign_elements(draft_t *draft, const expression_t *target, const expression_t *value,
                             GString *declarations)
{
    g_autofree char *vector = expression_text(target->left);
    g_autofree char *element = NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    if (only_choice(expression_unwrap(value))) {
        element = expression_text(expression_unwrap(value)->first->right);
    } else {
        g_autofree char *size = size_of(draft, target->left), *offset = slice_offset(target);
        g_auto(padded_t) padded = pad(draft, value, size);
        if (!padded.bits)
            return NULL;
        g_autofree char *name = draft_new_name(draft, "bits");
        g_autofree char *distance = slice_distance(target, "cursorlab_i");
        g_string_printf(declarations, "variable %s : std_logic_vector(%s - 1 downto 0);", name,
                        size);
        g_string_printf(text, "%s := " HELPERS "moved(%s, %s);", name, padded.bits, offset);
        element = g_strdup_printf("%s(%s)", name, distance);
    }
    g_autofree char *low = bounds_text(draft->units, target->right, "low");
    g_autofree char *high = bounds_text(draft->units, target->right, "high");
    return g_strdup_printf("%s for cursorlab_i in %s'range loop "
                           "if cursorlab_i >= (%s) and cursorlab_i <= (%s) then "
                           "%s(cursorlab_i) %s %s; end if; end loop;",
                           text->str, vector, low, high, vector,
                           unit_key(target->unit, target->span.to), element);
}

static bool mend_target(draft_t *draft, unit_t *unit, const node_t *statement,
                        const expression_t *target, const expression_t *value)
{
    const node_t *body = outline_body(statement);
    g_autoptr(GString) declarations = g_string_new(NULL);
    g_autofree char *text = body ? assign_elements(draft, target, value, declarations) : NULL;
    if (!text)
        return false;
    draft_note(draft, unit, target->at);
    unit_prepend(unit, body->begin, "%s", declarations->str);
    unit_replace(unit, statement->span, "%s", text);
    return true;
}

static bool mend_assignment(draft_t *draft, unit_t *unit, const node_t *statement)
{
    const expression_t *target = expression_parse(unit, outline_target(unit, statement));
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, statement);
    bool any = false;
    for (guint i = 0; i < alternatives->len; i++) {
        const alternative_t *alternative = &g_array_index(alternatives, alternative_t, i);
        const expression_t *value = expression_parse(unit, alternative->value);
        if (length_moves(draft, target))
            return target->kind == EXPRESSION_SLICE && !span_length(alternative->guard) &&
                   mend_target(draft, unit, statement, target, value);
        g_autofree char *size = length_moves(draft, value) ? size_of(draft, target) : NULL;
        any |= size && replace_value(draft, unit, value, type_of(draft->units, target).mark, size);
    }
    return any;
}

/* VHDL for a length that the value never exceeds, if it is a slice; else NULL. */
static char *largest_size(const draft_t *draft, const expression_t *value)
{
    value = bare(value);
    return value->kind == EXPRESSION_SLICE ? size_of(draft, value->left) : NULL;
}

/* Zeros at its left change nothing where it is read as a number with no sign. */
static bool mend_number(draft_t *draft, unit_t *unit, const expression_t *number)
{
    const char *mark = length_moves(draft, number) ? type_of(draft->units, number).mark : "";
    g_autofree char *size = *mark ? largest_size(draft, number) : NULL;
    const bool has_sign =
        text_among(mark, "signed") ||
        (!text_among(mark, "unsigned") && draft_uses(draft, unit, "std_logic_signed"));
    return size && !has_sign && replace_value(draft, unit, number, mark, size);
}

static bool mend_comparison(draft_t *draft, unit_t *unit, const expression_t *comparison)
{
    const expression_t *left = comparison->left, *right = comparison->right;
    if (!length_moves(draft, left) && !length_moves(draft, right))
        return false;
    if (type_of(draft->units, right).kind == TYPE_INTEGER)
        return mend_number(draft, unit, left);
    if (type_of(draft->units, left).kind == TYPE_INTEGER)
        return mend_number(draft, unit, right);
    g_autofree char *size =
        largest_size(draft, bare(left)->kind == EXPRESSION_SLICE ? left : right);
    g_auto(padded_t) a = size ? pad(draft, left, size) : (padded_t){0};
    g_auto(padded_t) b = size ? pad(draft, right, size) : (padded_t){0};
    if (!a.bits || !b.bits || !g_str_equal(a.length, b.length) ||
        !text_among(comparison->key, "= /="))
        return false;
    draft_note(draft, unit, comparison->at);
    unit_replace(unit, comparison->span, "%s %s %s", a.bits, comparison->key, b.bits);
    return true;
}

static bool mend_operand(draft_t *draft, unit_t *unit, const expression_t *user)
{
    if (expression_calls(user, "to_integer conv_integer resize or_reduce xor_reduce"))
        return mend_number(draft, unit, expression_item(user, 0));
    if (expression_is(user, EXPRESSION_UNARY, "or xor"))
        return mend_number(draft, unit, user->right);
    return expression_is(user, EXPRESSION_BINARY, "= /= < <= > >=") &&
           mend_comparison(draft, unit, user);
}

/* What lies within a piece that is rewritten has its turn in the next round. */
void mend_moving_bounds(draft_t *draft, unit_t *unit)
{
    if (unit->source->is_ours)
        return;
    for (guint i = 0; i < unit->nodes->len; i++)
        mend_assignment(draft, unit, unit->nodes->pdata[i]);
    const GPtrArray *all = expressions_of(unit);
    const bool has_assignments = unit->edits->len > 0;
    span_t rewritten = {0, 0};
    for (guint i = 0; i < all->len && !has_assignments; i++) {
        const expression_t *user = all->pdata[i];
        if (!span_covers(rewritten, user->at) && mend_operand(draft, unit, user))
            rewritten = user->span;
    }
    if (unit->edits->len)
        draft_need(draft, "cursorlab_slices", &draft->refusal);
}
