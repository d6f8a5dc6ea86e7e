/* The part of a signal or variable that a name stands for, through aliases and parameters. */
#include "core/vhdl/quartus/rules.h"

enum { MAX_RENAMINGS = 16 }; /* a mistake can make aliases circular */

static part_step_t read_step(const known_values_t *values, const expression_t *name)
{
    if (name->kind == EXPRESSION_SELECTED)
        return (part_step_t){.field = name->key};
    if (name->kind == EXPRESSION_SLICE)
        return (part_step_t){.indexes = known_values_bounds(values, name->right), .is_slice = true};
    const constant_t index = known_values_value(values, name->first).constant;
    return (part_step_t){.indexes = {.known = name->count == 1 && index.kind == CONSTANT_INTEGER,
                                     .left = index.integer,
                                     .right = index.integer}};
}

/* `*is_renamed` is set for an alias or a parameter, whose indexes need not be its object's. */
static part_t resolve(const known_values_t *values, const expression_t *name, int renamings,
                      bool *is_renamed)
{
    name = expression_unwrap(name);
    const object_t *object = name_object(values->units, name);
    if (object && object->kind != OBJECT_ALIAS && object->kind != OBJECT_PARAMETER)
        return (part_t){.object = objects_is_type(object) ? NULL : object};
    if (object) {
        const name_binding_t *binding = known_values_find(values, object);
        const expression_t *actual = binding ? binding->actual : NULL;
        if (object->kind == OBJECT_ALIAS)
            actual = expression_parse(object->unit, object->value);
        *is_renamed = true;
        if (!actual || renamings == MAX_RENAMINGS)
            return (part_t){0};
        bool is_actual_renamed = false;
        return resolve(values, actual, renamings + 1, &is_actual_renamed);
    }
    if (name->kind != EXPRESSION_SELECTED && name->kind != EXPRESSION_CALL &&
        name->kind != EXPRESSION_SLICE)
        return (part_t){0};
    part_t part = resolve(values, name->left, renamings, is_renamed);
    part.is_inexact |= *is_renamed || part.step_count == PART_MAX_STEPS ||
                       (part.step_count > 0 && part.steps[part.step_count - 1].is_slice);
    if (part.object && !part.is_inexact)
        part.steps[part.step_count++] = read_step(values, name);
    return part;
}

part_t part_of(const known_values_t *values, const expression_t *name)
{
    bool is_renamed = false;
    return resolve(values, name, 0, &is_renamed);
}

static part_relation_t compare_steps(const part_step_t *a, const part_step_t *b)
{
    if (a->field && b->field)
        return a->field == b->field ? PARTS_OVERLAP : PARTS_APART;
    if (!a->indexes.known || !b->indexes.known)
        return PARTS_MAY_OVERLAP;
    const int64_t low = MAX(bounds_low(a->indexes), bounds_low(b->indexes));
    const int64_t high = MIN(bounds_high(a->indexes), bounds_high(b->indexes));
    return low <= high ? PARTS_OVERLAP : PARTS_APART;
}

static bool is_whole(const part_t *part)
{
    return part->step_count == 0 && !part->is_inexact;
}

part_relation_t part_compare(const part_t *a, const part_t *b)
{
    if (!a->object || !b->object)
        return PARTS_MAY_OVERLAP;
    if (a->object != b->object)
        return PARTS_APART;
    if (is_whole(a) || is_whole(b))
        return PARTS_OVERLAP;
    part_relation_t relation = a->is_inexact || b->is_inexact ? PARTS_MAY_OVERLAP : PARTS_OVERLAP;
    for (int i = 0; i < MIN(a->step_count, b->step_count); i++) {
        const part_relation_t of_step = compare_steps(&a->steps[i], &b->steps[i]);
        relation = MIN(relation, of_step);
    }
    return relation;
}
