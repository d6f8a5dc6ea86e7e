/* Gap: Quartus takes (width - 1 => '1', others => '0') where the choice depends on a generic or a
 * loop, and VHDL allows only plain constants beside "others". Functions build a vector instead; any
 * other array gets an assignment for each choice. */
#include "core/vhdl/mend/mend_table.h"
#include "core/vhdl/syntax/statements.h"
#include "core/vhdl/syntax/types.h"

#define HELPERS "work.cursorlab_aggregates."

static const expression_t *last_item(const expression_t *aggregate)
{
    const expression_t *item = aggregate->first;
    while (item->next)
        item = item->next;
    return item;
}

/* Whether an element is chosen twice, as far as the constants tell. GHDL is to refuse that. */
static bool has_overlap(const GPtrArray *units, const expression_t *aggregate)
{
    g_autoptr(GArray) taken = ARRAY_NEW(bounds_t);
    for (const expression_t *item = aggregate->first; item; item = item->next) {
        for (const expression_t *choice = item->first; choice; choice = choice->next) {
            const bounds_t own = bounds_of_choice(units, choice);
            for (guint i = 0; i < taken->len; i++)
                if (bounds_overlap(own, g_array_index(taken, bounds_t, i)))
                    return true;
            g_array_append_val(taken, own);
        }
    }
    return false;
}

/* Only named elements and "others", with some choice that VHDL does not allow there. */
static bool needs_mend(const draft_t *draft, const expression_t *aggregate)
{
    if (aggregate->kind != EXPRESSION_AGGREGATE)
        return false;
    bool any = false;
    for (const expression_t *item = aggregate->first; item; item = item->next) {
        if (item->kind != EXPRESSION_ASSOCIATION ||
            expression_is(item->first, EXPRESSION_WORD, "others") != !item->next)
            return false;
        for (const expression_t *choice = item->first; choice; choice = choice->next)
            any |= !name_all_locally_static(draft->units, choice);
    }
    return any && !has_overlap(draft->units, aggregate);
}

/* `range` is the target's, or else the target itself. */
static void build_vector(const draft_t *draft, unit_t *unit, const expression_t *aggregate,
                         const char *mark, const char *range)
{
    g_autofree char *rest = expression_text(last_item(aggregate)->right);
    g_autoptr(GString) value = g_string_new(NULL);
    g_string_printf(value, HELPERS "filled(%s, %s)", range, rest);
    for (const expression_t *item = aggregate->first; item->next; item = item->next) {
        g_autofree char *element = expression_text(item->right);
        for (const expression_t *choice = item->first; choice; choice = choice->next) {
            g_autofree char *low = bounds_text(draft->units, choice, "low");
            g_autofree char *high = bounds_text(draft->units, choice, "high");
            g_autofree char *single = expression_text(choice);
            g_string_prepend(value, HELPERS "put(");
            g_string_append_printf(value, ", %s, %s, %s)", low ? low : single, high ? high : single,
                                   element);
        }
    }
    unit_replace(unit, aggregate->span, "%s(%s)", mark, value->str);
}

static void assign_each(unit_t *unit, const node_t *statement, const expression_t *target,
                        const expression_t *aggregate)
{
    g_autofree char *array = expression_text(target);
    g_autoptr(GString) rest = g_string_new(NULL);
    for (const expression_t *item = aggregate->first; item->next; item = item->next) {
        g_autofree char *element = expression_text(item->right);
        for (const expression_t *choice = item->first; choice; choice = choice->next) {
            g_autofree char *index = expression_text(choice);
            g_string_append_printf(
                rest, expression_is_range(choice) ? "%s(%s) %s (others => %s);" : "%s(%s) %s %s;",
                array, index, unit_key(unit, target->span.to), element);
        }
    }
    const bool is_concurrent = !outline_is_sequential(statement);
    unit_remove(unit, (span_t){aggregate->first->span.from, last_item(aggregate)->span.from});
    unit_prepend(unit, target->span.from, is_concurrent ? "process (all) begin" : " ");
    unit_append(unit, statement->span.to - 1, "%s%s", rest->str,
                is_concurrent ? "end process;" : "");
}

static bool is_logic_vector(const type_t *type)
{
    return type_is_vector(type) && !text_among(type->mark, "bit_vector");
}

/* "LEFT, RIGHT" of a range, or else of the array that it names. */
static char *ends_of(const GPtrArray *units, const expression_t *range)
{
    g_autofree char *left = bounds_text(units, range, "left");
    g_autofree char *right = bounds_text(units, range, "right");
    g_autofree char *name = expression_text(range);
    return left && right ? g_strdup_printf("%s, %s", left, right)
                         : g_strdup_printf("%s'left, %s'right", name, name);
}

/* These two give whether the helpers are needed. */
static bool mend_initial_value(const draft_t *draft, unit_t *unit, const object_t *object)
{
    const expression_t *value = expression_parse(unit, object->value);
    if (!unit_is(unit, object->at + 1, ":") || !needs_mend(draft, value))
        return false;
    const type_t type = type_of_object(draft->units, object);
    const shape_t shape = objects_shape(draft->units, object);
    if (!is_logic_vector(&type) || !shape.range_unit)
        return false;
    g_autofree char *range = ends_of(draft->units, expression_parse(shape.range_unit, shape.range));
    build_vector(draft, unit, value, type.mark, range);
    return true;
}

static bool mend_assignment(const draft_t *draft, unit_t *unit, const node_t *node)
{
    const expression_t *target = expression_parse(unit, outline_target(unit, node));
    g_autoptr(GArray) alternatives = assignment_alternatives(unit, node);
    bool any = false;
    for (guint i = 0; i < alternatives->len; i++) {
        const alternative_t *alternative = &g_array_index(alternatives, alternative_t, i);
        const expression_t *value = expression_parse(unit, alternative->value);
        if (!needs_mend(draft, value))
            continue;
        const type_t type = type_of(draft->units, target);
        if (is_logic_vector(&type)) {
            g_autofree char *range =
                ends_of(draft->units, target->kind == EXPRESSION_SLICE ? target->right : target);
            build_vector(draft, unit, value, type.mark, range);
            any = true;
        } else if (type.kind == TYPE_ARRAY && target->kind != EXPRESSION_SLICE &&
                   alternatives->len == 1 && !span_length(alternative->guard)) {
            assign_each(unit, node, target, value);
        }
    }
    return any;
}

void mend_aggregates(draft_t *draft, unit_t *unit)
{
    bool any = false;
    for (guint i = 0; i < unit->objects->len; i++)
        any |= mend_initial_value(draft, unit, &g_array_index(unit->objects, object_t, i));
    for (guint i = 0; i < unit->nodes->len; i++)
        any |= mend_assignment(draft, unit, unit->nodes->pdata[i]);
    if (any)
        draft_need(draft, "cursorlab_aggregates", &draft->refusal);
}
