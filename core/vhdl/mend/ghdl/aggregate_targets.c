/* Gap: GHDL's synthesis gives a vector in a target such as (carry, sum) the wrong part of a
 * constant, or crashes. Each part of the target is assigned its own bits of it. */
#include <string.h>

#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/constant_value.h"

/* As elements of the whole; -1 where that is not known. */
static int64_t length_of(const type_t *type)
{
    if (type->kind == TYPE_ENUMERATION)
        return 1;
    return type_is_vector(type) ? type->length : -1;
}

static bool mend_statement(draft_t *draft, unit_t *unit, const node_t *statement,
                           problem_t **problem)
{
    const int sign = unit_closing(unit, statement->keyword) + 1;
    const expression_t *target = expression_parse(unit, (span_t){statement->keyword, sign});
    const expression_t *value = expression_parse(unit, (span_t){sign + 1, statement->span.to - 1});
    if (target->kind != EXPRESSION_AGGREGATE || value->kind == EXPRESSION_INVALID ||
        type_of(draft->units, value).definition || name_find_varying(draft->units, value))
        return true;
    const constant_t constant = constant_of(draft->units, value);
    const char *bits = constant.kind == CONSTANT_STRING ? constant.text : NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    bool has_vector = false;
    for (const expression_t *part = target->first; part; part = part->next) {
        const type_t type = type_of(draft->units, part);
        const int64_t length = length_of(&type);
        has_vector |= type_is_vector(&type);
        if (!bits || length < 0 || length > (int64_t)strlen(bits)) {
            bits = NULL;
            continue;
        }
        const char quote = type.kind == TYPE_ARRAY ? '"' : '\'';
        g_autofree char *name = expression_text(part);
        g_string_append_printf(text, "%s %s %c%.*s%c;", name, unit_key(unit, sign), quote,
                               (int)length, bits, quote);
        bits += length;
    }
    if (!has_vector || (bits && *bits)) /* GHDL refuses a value that is too long */
        return true;
    if (bits) {
        unit_replace(unit, (span_t){statement->keyword, statement->span.to}, "%s", text->str);
        return true;
    }
    problem_set(problem, PROBLEM_UNSUPPORTED,
                "GHDL's synthesis gives the vectors in this target the wrong bits of a constant.");
    problem_advise(problem, "Assign each of them on its own.");
    return unit_blame(unit, statement->keyword, problem);
}

void mend_aggregate_targets(draft_t *draft, unit_t *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_SIMPLE && unit_is(unit, node->keyword, "(") &&
            !mend_statement(draft, unit, node, &draft->refusal))
            return;
    }
}
