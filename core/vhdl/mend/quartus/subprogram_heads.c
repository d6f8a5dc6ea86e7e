/* Gap: GHDL wants a subprogram's parameters written in the package just as in its body, and Quartus
 * does not. The package gets the body's words. */
#include "core/vhdl/mend/mend_table.h"

/* From "function" or "procedure" to before "is" or the semicolon; empty for any other node. */
static span_t head_of(const unit_t *unit, const node_t *node)
{
    const int word = node->keyword + unit_is(unit, node->keyword, "pure impure");
    if (!unit_is(unit, word, "function procedure"))
        return (span_t){0, 0};
    return (span_t){word, unit_find(unit, (span_t){word, node->span.to}, "is ;")};
}

/* Empty unless there is exactly one of that name. */
static span_t only_head(const unit_t *unit, const char *name)
{
    span_t found = {0, 0};
    for (const node_t *node = unit->root->first; node; node = node->next) {
        const span_t head = head_of(unit, node);
        if (!span_length(head) || unit_key(unit, head.from + 1) != name)
            continue;
        if (span_length(found))
            return (span_t){0, 0};
        found = head;
    }
    return found;
}

void mend_subprogram_heads(draft_t *draft, unit_t *unit)
{
    const unit_t *body =
        unit->kind == UNIT_PACKAGE ? units_find(draft->units, UNIT_PACKAGE_BODY, unit->name) : NULL;
    for (const node_t *node = unit->root->first; body && node; node = node->next) {
        const span_t head = head_of(unit, node);
        const char *name = unit_key(unit, head.from + 1);
        if (!span_length(head) || !span_length(only_head(unit, name)))
            continue;
        const span_t real = only_head(body, name);
        g_autofree char *text = unit_text(body, real);
        if (span_length(real) && !unit_same(unit, head, body, real))
            unit_replace(unit, head, "%s", text);
    }
}
