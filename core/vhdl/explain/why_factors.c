/* The names that a piece of source reads, each with its value. */
#include <string.h>

#include "core/vhdl/explain/inspector.h"

enum { LONGEST_DEFINITION = 7 /* tokens that may stand for a constant's value */, MAX_HOPS = 8 };

static void clear_factor(void *data)
{
    factor_t *factor = data;
    g_free(factor->name);
    g_free(factor->text);
}

GArray *factors_new(void)
{
    return ARRAY_NEW_CLEARED_BY(factor_t, clear_factor);
}

static void clear_step(void *data)
{
    why_step_t *step = data;
    g_free(step->text);
    g_array_unref(step->factors);
}

GArray *why_steps_new(void)
{
    return ARRAY_NEW_CLEARED_BY(why_step_t, clear_step);
}

why_step_t *steps_add(GArray *steps, const instance_scope_t *scope, why_step_kind_t kind, int depth,
                      span_t text)
{
    const why_step_t step = {kind, depth, scope_location(scope, text.from),
                             unit_text(scope->unit, text), factors_new()};
    g_array_append_val(steps, step);
    return &g_array_index(steps, why_step_t, steps->len - 1);
}

span_t factors_name_at(const unit_t *unit, int token)
{
    span_t name = span_of(token);
    for (;;) {
        if (unit_is(unit, name.to, ".") && unit_is_name(unit, name.to + 1))
            name.to += 2;
        else if (unit_is(unit, name.to, "(") && unit_is(unit, name.to + 2, ")") &&
                 unit_token(unit, name.to + 1)->kind == TOKEN_NUMBER)
            name.to += 3;
        else
            return name;
    }
}

static char *join(const unit_t *unit, span_t span)
{
    GString *text = g_string_new(NULL);
    for (int at = span.from; at < span.to; at++)
        g_string_append(text, unit_token(unit, at)->text);
    return g_string_free(text, FALSE);
}

static char *last_part(char *name)
{
    char *dot = strrchr(name, '.'), *bracket = strrchr(name, '(');
    return !dot || (bracket && bracket > dot) ? bracket : dot;
}

int factors_find_signal(const instance_scope_t *scope, span_t name, const char *part,
                        bool *is_exact)
{
    g_autofree char *written = join(scope->unit, name);
    g_autofree char *path = g_strconcat(written, part, NULL);
    *is_exact = true;
    for (char *end = path + strlen(path); end; end = last_part(path)) {
        *end = '\0';
        const int signal = scope_find_signal(scope, name.from, path);
        if (signal >= 0)
            return signal;
        *is_exact = false;
    }
    return -1;
}

span_t scope_find_value(instance_scope_t *scope, const object_t *object)
{
    instance_scope_t parent;
    instance_t maker;
    if (object->kind == OBJECT_GENERIC && scope_find_maker(scope, &parent, &maker)) {
        const span_t actual = scope_find_actual(scope, &parent, &maker, object);
        if (span_length(actual) && !unit_is(parent.unit, actual.from, "open")) {
            *scope = parent;
            return actual;
        }
    }
    scope->unit = object->unit;
    return object->value;
}

static const object_t *object_at(const instance_scope_t *scope, int token)
{
    const unit_t *unit = scope->unit;
    if (!unit_is_name(unit, token) || unit_is(unit, token - 1, ". '") ||
        unit_is(unit, token + 1, "=>"))
        return NULL;
    return objects_find(scope->inspector->project->units, unit, token, unit_key(unit, token));
}

static bool is_fixed(const object_t *object)
{
    return object && (object->kind == OBJECT_CONSTANT || object->kind == OBJECT_GENERIC);
}

const char *scope_generic_setting(const instance_scope_t *scope, const object_t *object)
{
    const size_t length = strlen(object->name);
    const bool may_be_set = object->kind == OBJECT_GENERIC && !scope->instance->parent;
    char **generics = vhdl_source_of(&scope->inspector->fast->design)->generics;
    for (char **it = generics; may_be_set && it && *it; it++)
        if (g_ascii_strncasecmp(*it, object->name, length) == 0 && (*it)[length] == '=')
            return *it + length + 1;
    return NULL;
}

static constant_t value_in(instance_scope_t *scope, span_t span);

static bool generic_value(void *context, const object_t *generic, constant_t *value)
{
    instance_scope_t scope = *(instance_scope_t *)context;
    const char *setting = scope_generic_setting(&scope, generic);
    int64_t number = 0;
    if (setting) {
        if (g_ascii_string_to_signed(setting, 10, G_MININT32, G_MAXINT32, &number, NULL))
            *value = operation_integer(number);
        return true;
    }
    const span_t actual = scope_find_value(&scope, generic);
    if (scope.unit == generic->unit)
        return false;
    *value = value_in(&scope, actual);
    return true;
}

evaluation_t scope_evaluation(instance_scope_t *scope)
{
    return (evaluation_t){.units = scope->inspector->project->units,
                          .generic_value = generic_value,
                          .context = scope};
}

static constant_t value_in(instance_scope_t *scope, span_t span)
{
    evaluation_t evaluation = scope_evaluation(scope);
    return evaluate_constant(&evaluation, expression_parse(scope->unit, span), NULL);
}

static char *written_value(instance_scope_t scope, int token)
{
    const constant_t number = value_in(&scope, span_of(token));
    if (number.kind == CONSTANT_INTEGER)
        return g_strdup_printf("%" G_GINT64_FORMAT, number.integer);
    span_t value = span_of(token);
    for (int hops = 0; hops < MAX_HOPS && span_length(value) == 1; hops++) {
        const object_t *object = object_at(&scope, value.from);
        if (!is_fixed(object))
            break;
        if (scope_generic_setting(&scope, object))
            return g_strdup(scope_generic_setting(&scope, object));
        value = scope_find_value(&scope, object);
    }
    return span_length(value) > 0 && span_length(value) <= LONGEST_DEFINITION
               ? unit_text(scope.unit, value)
               : NULL;
}

static const node_t *find_function(const instance_scope_t *scope, const char *name,
                                   const unit_t **holder)
{
    const GPtrArray *units = scope->inspector->project->units;
    for (guint i = 0; i <= units->len; i++) {
        const unit_t *unit = *holder = i == 0 ? scope->unit : units->pdata[i - 1];
        if (unit->source->is_ours || (i > 0 && unit->kind != UNIT_PACKAGE_BODY))
            continue;
        for (guint j = 0; j < unit->nodes->len; j++) {
            const node_t *node = unit->nodes->pdata[j];
            const int at = node->keyword + 1 + unit_is(unit, node->keyword, "pure impure");
            if (node->kind == NODE_SUBPROGRAM && unit_key(unit, at) == name)
                return node;
        }
    }
    return NULL;
}

void factors_put(GArray *factors, factor_t factor)
{
    for (guint i = 0; i < factors->len; i++) {
        factor_t *known = &g_array_index(factors, factor_t, i);
        if (g_ascii_strcasecmp(known->name, factor.name) != 0)
            continue;
        const bool is_better = factor.signal >= 0 || !known->text;
        clear_factor(is_better ? known : &factor);
        *known = is_better ? factor : *known;
        return;
    }
    g_array_append_val(factors, factor);
}

static void describe_signal(const instance_scope_t *scope, span_t name, const char *part,
                            factor_t *factor)
{
    design_t *design = &scope->inspector->fast->design;
    bool is_exact = false;
    factor->signal = factors_find_signal(scope, name, part, &is_exact);
    if (factor->signal < 0)
        return;
    factor->value = design_get(design, (uint32_t)factor->signal);
    /* As much of the written name as the signal stands for. */
    for (char *end; !is_exact && (end = last_part(factor->name));) {
        *end = '\0';
        is_exact = scope_find_signal(scope, name.from, factor->name) == factor->signal;
    }
}

static bool describe(const instance_scope_t *scope, span_t name, const char *part, factor_t *factor)
{
    const object_t *object = object_at(scope, name.from);
    const unit_t *holder = NULL;
    if (!object) {
        factor->definition =
            unit_is_name(scope->unit, name.from) && unit_is(scope->unit, name.from + 1, "(")
                ? find_function(scope, unit_key(scope->unit, name.from), &holder)
                : NULL;
        g_free(factor->name);
        factor->name = g_strconcat(unit_token(scope->unit, name.from)->text, "()", NULL);
        return factor->definition != NULL;
    }
    if (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT) {
        describe_signal(scope, name, part, factor);
        return factor->signal >= 0;
    }
    const shape_t shape = objects_shape(scope->inspector->project->units, object);
    const bool is_number = !shape.definition && !g_str_has_prefix(shape.mark, "std_");
    if (is_number || !is_fixed(object))
        factor->text = decide_operand(scope, name, text_among(shape.mark, "signed"));
    if (!factor->text && is_fixed(object) && span_length(name) == 1)
        factor->text = written_value(*scope, name.from);
    if (is_fixed(object) || object->kind == OBJECT_ALIAS || object->kind == OBJECT_VARIABLE)
        factor->definition = object;
    return factor->definition != NULL;
}

void factors_collect(const instance_scope_t *scope, span_t span, const char *part, GArray *factors)
{
    for (int at = span.from; at < span.to; at++) {
        const bool is_asked_for_shape =
            unit_is(scope->unit, at + 1, "'") &&
            unit_is(scope->unit, at + 2, "range length left right high low");
        if (!unit_is_name(scope->unit, at) || is_asked_for_shape)
            continue;
        const span_t name = factors_name_at(scope->unit, at);
        const char *own_part = name.from == span.from && name.to == span.to ? part : "";
        g_autofree char *written = join(scope->unit, name);
        factor_t factor = {.name = g_strconcat(written, own_part, NULL),
                           .signal = -1,
                           .instance = scope->instance};
        if (describe(scope, name, own_part, &factor))
            factors_put(factors, factor);
        else
            clear_factor(&factor);
    }
}

static void define_function(instance_scope_t scope, const factor_t *factor, GArray *steps)
{
    g_autofree char *name = g_strndup(factor->name, strcspn(factor->name, "("));
    const node_t *node = find_function(&scope, text_key(name), &scope.unit);
    if (!node)
        return;
    why_step_t *step =
        steps_add(steps, &scope, STEP_DEFINITION, 0, (span_t){node->keyword, node->head.to});
    factors_collect(&scope, (span_t){node->body, node->end}, "", step->factors);
}

void why_define(inspector_t *inspector, const factor_t *factor, GArray *steps)
{
    instance_scope_t scope = scope_of_instance(inspector, factor->instance);
    if (g_str_has_suffix(factor->name, "()")) {
        define_function(scope, factor, steps);
        return;
    }
    const object_t *object = factor->definition;
    span_t value = scope_find_value(&scope, object), text = object->declaration;
    if (object->kind == OBJECT_ALIAS)
        value = (span_t){object->at + 1, text.to};
    if (scope.unit != object->unit)
        text = (span_t){value.from - (unit_is(scope.unit, value.from - 1, "=>") ? 2 : 0), value.to};
    why_step_t *step = steps_add(steps, &scope, STEP_DEFINITION, 0, text);
    factors_collect(&scope, value, "", step->factors);
}

GArray *why_signals_on_line(inspector_t *inspector, const instance_location_t *location, int line)
{
    GArray *factors = factors_new();
    const instance_scope_t scope = scope_of_instance(inspector, location->instance);
    if (!scope.unit || !g_str_equal(scope.unit->source->name, location->at.file))
        return factors;
    const unit_t *units[] = {scope.unit, units_primary(inspector->project->units, scope.unit)};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
        instance_scope_t own = scope;
        own.unit = units[i];
        for (int at = 0;
             own.unit && own.unit->source == scope.unit->source && at < unit_all(own.unit).to;
             at++) {
            const object_t *object =
                unit_token(own.unit, at)->line == line ? object_at(&own, at) : NULL;
            if (object && object->scope->kind != NODE_COMPONENT &&
                (object->kind == OBJECT_SIGNAL || object->kind == OBJECT_PORT))
                factors_collect(&own, factors_name_at(own.unit, at), "", factors);
        }
    }
    return factors;
}
