/* Gap: Quartus takes count'high of an integer signal or variable for the end of its range, and
 * VHDL has that only of a type. The bound takes its place. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"

/* From the declaration's own words, where those still mean the same. NULL where they do not. */
static char *written_bound(const draft_t *draft, const expression_t *attribute, const char *end)
{
    object_t declared;
    if (!name_declaration(draft->units, attribute->left, &declared))
        return NULL;
    const expression_t *subtype = expression_parse(declared.unit, declared.subtype);
    g_assert(subtype); /* what cannot be parsed is an invalid expression */
    for (const expression_t *it = subtype; it; it = expression_after(subtype, it))
        if (it->kind == EXPRESSION_NAME &&
            name_object(draft->units, it) !=
                objects_find(draft->units, attribute->unit, attribute->at, it->key))
            return NULL;
    if (*end)
        return bounds_text(draft->units, subtype, end);
    return expression_text(subtype->kind == EXPRESSION_CONSTRAINT ? subtype->right : subtype);
}

static char *replacement(const draft_t *draft, const expression_t *attribute)
{
    if (text_among(attribute->key, "range"))
        return written_bound(draft, attribute, "");
    g_autofree char *written = written_bound(draft, attribute, attribute->key);
    if (written)
        return g_strdup_printf("(%s)", written);
    const constant_t value = constant_of(draft->units, attribute);
    if (value.kind == CONSTANT_INTEGER)
        return g_strdup_printf("(%" G_GINT64_FORMAT ")", value.integer);
    return NULL;
}

void mend_object_bounds(draft_t *draft, unit_t *unit)
{
    const GPtrArray *all = expressions_of(unit);
    span_t rewritten = {0, 0};
    for (guint i = 0; i < all->len; i++) {
        const expression_t *it = all->pdata[i];
        if (!expression_is(it, EXPRESSION_ATTRIBUTE, "high low left right range") ||
            span_covers(rewritten, it->at) || !name_root(draft->units, it->left))
            continue;
        const type_kind_t kind = type_of(draft->units, it->left).kind;
        g_autofree char *text =
            kind == TYPE_INTEGER || kind == TYPE_ENUMERATION ? replacement(draft, it) : NULL;
        if (!text)
            continue;
        draft_note(draft, unit, it->at);
        unit_replace(unit, it->span, "%s", text);
        rewritten = it->span;
    }
}
