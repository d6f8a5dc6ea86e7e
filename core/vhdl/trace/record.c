/* Writes what the interpreter does into the trace, and holds it against the netlist. */
#include <inttypes.h>

#include "core/vhdl/trace/interpreter.h"

enum { MAX_STEPS = 2000, MAX_ITEMS = 16 };

/* A package's function is in another file, and runs unseen. */
static bool is_shown(const interpreter_t *in, const unit_t *unit)
{
    return unit->source == in->scope.unit->source;
}

static bool is_recording(const interpreter_t *in, const unit_t *unit)
{
    return in->trace && in->budget > 0 && is_shown(in, unit);
}

static code_span_t span_in_file(const interpreter_t *in, const unit_t *unit, span_t span)
{
    const token_t *first = unit_token(unit, span.from), *last = unit_token(unit, span.to - 1);
    return (code_span_t){&in->source, first->line, first->column, last->line,
                         last->column + (int)g_utf8_strlen(last->text, -1)};
}

void record_step(interpreter_t *in, const unit_t *unit, span_t span, code_step_kind_t kind)
{
    if (in->sought_line && !in->sought_name && is_shown(in, unit))
        in->has_found |= in->sought_line >= unit_token(unit, span.from)->line &&
                         in->sought_line <= unit_token(unit, span.to - 1)->line;
    if (!is_recording(in, unit))
        return;
    in->step = (int)in->trace->steps->len;
    if (kind == CODE_ENTRY && in->depth > 0)
        in->call = in->step + 1;
    const code_step_t step = {span_in_file(in, unit, span), kind, in->call};
    g_array_append_val(in->trace->steps, step);
    if (in->step == MAX_STEPS)
        in->budget = 0;
}

void record_outcome(interpreter_t *in, code_step_kind_t kind)
{
    if (in->trace && in->step != CODE_NO_STEP)
        code_trace_step(in->trace, in->step)->kind = kind;
}

void record_skip(interpreter_t *in, const unit_t *unit, span_t span)
{
    if (!is_recording(in, unit) || span_length(span) <= 0)
        return;
    const code_skip_t skip = {span_in_file(in, unit, span), in->step};
    g_array_append_val(in->trace->skipped, skip);
}

static uint64_t fingerprint(const datum_t *datum)
{
    uint64_t sum = (uint64_t)datum->number;
    for (int i = 0; i < datum->count; i++)
        sum = 31 * sum + fingerprint(&datum->items[i]);
    return sum;
}

static bool is_noted(const code_trace_t *trace, const code_value_t *value)
{
    for (guint i = trace->values->len;
         i-- > 0 && code_trace_value(trace, i)->step == value->step;) {
        code_value_t *other = code_trace_value(trace, i);
        if (value->step == CODE_NO_STEP || g_ascii_strcasecmp(other->name, value->name) != 0)
            continue;
        if (value->use >= CODE_READ)
            return true;
        other->before = NULL; /* the assignment shows that too */
    }
    return false;
}

static void add_value(interpreter_t *in, code_value_t value, const datum_t *before,
                      const datum_t *after)
{
    const datum_t *shape = before ? before : after;
    g_assert(shape);
    if (shape->kind == DATUM_RECORD || (shape->kind == DATUM_ARRAY && !datum_is_vector(shape))) {
        const char *whole = value.name;
        for (int i = 0; i < shape->count && (shape->items->field || shape->count <= MAX_ITEMS);
             i++) {
            const int64_t index = bounds_index(shape->bounds, i);
            g_autofree char *name =
                shape->kind == DATUM_RECORD
                    ? g_strjoin(*whole ? "." : "", whole, shape->items[i].field, NULL)
                    : g_strdup_printf("%s(%" PRId64 ")", whole, index);
            value.name = name;
            add_value(in, value, before ? &before->items[i] : NULL,
                      after ? &after->items[i] : NULL);
        }
        return;
    }
    if (in->sought_name && g_str_equal(value.name, in->sought_name)) {
        in->has_found = true;
        in->found_level = fingerprint(after ? after : before);
    }
    code_trace_t *trace = in->trace;
    if (!trace || is_noted(trace, &value))
        return;
    value.name = g_string_chunk_insert_const(trace->strings, value.name);
    value.before = before ? datum_text(trace->strings, before) : NULL;
    value.after = after ? datum_text(trace->strings, after) : NULL;
    value.slot = storage_slot(in, before);
    const open_value_t open = {trace->values->len, before, after};
    if (value.use == CODE_SCHEDULED || value.use == CODE_DRIVEN)
        g_array_append_val(in->open_values, open);
    g_array_append_val(trace->values, value);
}

void record_value(interpreter_t *in, const unit_t *unit, span_t name, code_use_t use,
                  const datum_t *before, const datum_t *after)
{
    const int line = unit_token(unit, name.from)->line;
    if (!is_recording(in, unit) && !(in->sought_name && line == in->sought_line))
        return;
    g_autofree char *text = use == CODE_RESULT ? g_strdup("") : unit_text(unit, name);
    const code_value_t value = {
        .name = text, .use = use, .step = in->step, .source = &in->source, .line = line};
    add_value(in, value, before, after);
}

static void record_declaration(interpreter_t *in, const object_t *object)
{
    const node_kind_t holder = object->scope->kind;
    const bool is_fixed = object->kind == OBJECT_CONSTANT;
    if (holder == NODE_COMPONENT || holder == NODE_SUBPROGRAM || object->kind >= OBJECT_ALIAS ||
        object->kind == OBJECT_PARAMETER || object->kind == OBJECT_GENERIC ||
        (is_fixed && span_length(object->value) == 1))
        return;
    code_use_t use = is_fixed ? CODE_CONSTANT : CODE_SCHEDULED;
    if (object->kind == OBJECT_PORT && text_among(object->mode, "in inout"))
        use = CODE_READ;
    const datum_t *present = storage_of(in, object, false).present;
    if (!is_fixed || present->count <= 64)
        record_value(in, object->unit, span_of(object->at), use, present, NULL);
}

void record_declarations(interpreter_t *in)
{
    const unit_t *units[] = {units_primary(in->tracer->inspector->project->units, in->scope.unit),
                             in->scope.unit};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        for (guint j = 0; units[i] && j < units[i]->objects->len; j++)
            record_declaration(in, &g_array_index(units[i]->objects, object_t, j));
}

typedef struct {
    int kept, lost, wrong; /* scalars: that the step still decides, no longer does, or got wrong */
} tally_t;

static void tally_scalars(const datum_t *next, const datum_t *actual, int step, tally_t *tally)
{
    for (int i = 0; i < next->count; i++)
        tally_scalars(&next->items[i], &actual->items[i], step, tally);
    if (next->count)
        return;
    /* A line that is let go shows what others do with it. */
    const bool is_firm = next->kind != DATUM_LOGIC || next->number == '0' || next->number == '1';
    const bool is_kept = next->writer == step + 1;
    tally->kept += is_kept;
    tally->lost += !is_kept;
    tally->wrong +=
        is_kept && is_firm && next->is_known && actual->is_known && next->number != actual->number;
}

void record_settle(interpreter_t *in, code_trace_t *trace, code_use_t use)
{
    for (guint i = 0; i < in->open_values->len; i++) {
        const open_value_t *open = &g_array_index(in->open_values, open_value_t, i);
        code_value_t *value = code_trace_value(trace, open->value);
        if (value->use != use)
            continue;
        tally_t tally = {0};
        if (open->next)
            tally_scalars(open->next, open->present, value->step, &tally);
        if (tally.lost && !tally.kept)
            value->use = CODE_OVERRIDDEN;
        else if (tally.wrong || (!value->after && !tally.lost))
            value->after = datum_text(trace->strings, open->present);
        if (tally.wrong && !trace->doubt)
            trace->doubt = text_keep(trace->strings,
                                     "On the chip, %s gets another value than line %d gives it.",
                                     value->name, value->line);
        if (use == CODE_DRIVEN)
            value->before = NULL;
    }
}
