/* Gap: a constant vector can be lost as sparse.h describes, wherever it meets a signal. Once the
 * netlist shows a zero of such a width, each that may be lost passes through a function that makes
 * wires of it, by way of a constant with a 1 added at its right. */
#include "core/vhdl/mend/ghdl2/sparse.h"
#include "core/vhdl/syntax/statements.h"

typedef struct {
    draft_t *draft;
    unit_t *unit;
    GHashTable *widths;
    char *still; /* NULL until the functions are declared */
} mender_t;

static void declare_function(const mender_t *mender, const char *mark)
{
    unit_append(mender->unit, mender->unit->root->body - 1,
                "function " SPARSE_KEEPER "(value : %s; live : boolean) return %s is "
                "variable wider : %s(value'length downto 0); variable result : %s(value'range); "
                "begin wider := (others => '0'); if live then wider := value & '1'; end if; "
                "result := wider(value'length downto 1); return result; end;",
                mark, mark, mark, mark);
}

static void declare_functions(mender_t *mender)
{
    mender->still = draft_add_still_signal(mender->draft, mender->unit);
    declare_function(mender, "bit_vector");
    if (draft_uses(mender->draft, mender->unit, "std_logic_1164"))
        declare_function(mender, "std_logic_vector");
    if (draft_uses(mender->draft, mender->unit, "numeric_std") !=
        draft_uses(mender->draft, mender->unit, "std_logic_arith")) {
        declare_function(mender, "unsigned");
        declare_function(mender, "signed");
    }
}

/* A variable that holds any constant may be worked into a sparse one, hence `even_if_safe`. */
static void keep(mender_t *mender, const expression_t *value, const type_t *type, bool even_if_safe)
{
    const GPtrArray *units = mender->draft->units;
    const bool is_vector = type_is_vector(type) || (type->kind == TYPE_ARRAY && !*type->mark);
    if (!is_vector || value->kind == EXPRESSION_INVALID || name_find_varying(units, value) ||
        (type->length >= 0 &&
         !g_hash_table_contains(mender->widths, GSIZE_TO_POINTER(type->length))))
        return;
    const sparseness_t verdict = sparse_judge(mender->draft, value, type);
    const bool is_aggregate = expression_unwrap(value)->kind == EXPRESSION_AGGREGATE;
    const constant_t bits = constant_for(units, value, type);
    if ((!even_if_safe && (verdict == SPARSE_ZERO || verdict == SPARSE_SAFE)) ||
        (is_aggregate && bits.kind != CONSTANT_STRING))
        return;
    if (!mender->still)
        declare_functions(mender);
    g_autofree char *closing = g_strdup_printf(", %s)", mender->still);
    draft_note(mender->draft, mender->unit, value->span.from);
    expression_wrap(mender->unit, value, SPARSE_KEEPER "(", closing);
    if (is_aggregate) /* which would have no bounds there */
        unit_replace(mender->unit, value->span, "\"%s\"", bits.text);
}

static bool is_in_statement(const unit_t *unit, int at)
{
    const node_t *node = outline_node_at(unit, at);
    return at > unit->root->begin && !outline_enclosing(node, NODE_SUBPROGRAM) &&
           (node->kind != NODE_SIMPLE || node->span.from > node->parent->begin);
}

static void keep_values(mender_t *mender, const node_t *statement)
{
    const unit_t *unit = mender->unit;
    const span_t target = outline_target(unit, statement);
    if (!span_length(target) || !is_in_statement(unit, target.from) ||
        !unit_token(unit, target.from)->column)
        return;
    const type_t type = type_of(mender->draft->units, expression_parse(unit, target));
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, statement);
    for (guint i = 0; i < alternatives->len; i++)
        keep(mender, expression_parse(unit, g_array_index(alternatives, alternative_t, i).value),
             &type, unit_is(unit, target.to, ":="));
}

static bool meets_signal(const draft_t *draft, const expression_t *operand)
{
    const expression_t *user = operand->parent;
    if (!user || (user->kind != EXPRESSION_BINARY && user->kind != EXPRESSION_CALL) ||
        (user->kind == EXPRESSION_CALL && (operand == user->left || name_root(draft->units, user))))
        return false;
    return name_find_varying(draft->units, user) != NULL;
}

void mend_sparse_operands(draft_t *draft, unit_t *unit, GHashTable *widths)
{
    mender_t mender = {.draft = draft, .unit = unit, .widths = widths};
    for (guint i = 0; i < unit->nodes->len; i++)
        keep_values(&mender, unit->nodes->pdata[i]);
    const GPtrArray *all = expressions_of(unit);
    for (guint i = 0; i < all->len; i++) {
        const expression_t *operand = all->pdata[i];
        if (!is_in_statement(unit, operand->at) || !meets_signal(draft, operand))
            continue;
        const type_t type = type_of(draft->units, operand);
        keep(&mender, operand, &type, false);
    }
    g_free(mender.still);
}
