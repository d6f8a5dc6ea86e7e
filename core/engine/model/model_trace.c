#include "core/engine/model/model_trace.h"

#include <inttypes.h>

#include "core/base/text.h"
#include "core/engine/model/model_design.h"
#include "core/engine/model/model_probes.h"

enum { MAX_DEPTH = 64 };

typedef struct {
    const model_variable_t *variable;
    const char *address;
    uint64_t before, after;
    int step;
} logged_value_t;

/* One that has begun and not ended, since it calls a function. */
typedef struct {
    int step, call;
    guint first_value;
} open_statement_t;

struct model_log {
    design_t *design;
    const model_t *model;
    char *state;
    GArray *steps, *values, *skipped;
    int first_clocked;
    open_statement_t open[MAX_DEPTH];
    int depth;
};

_Thread_local struct model_log *model_log;

static int open_step(void)
{
    return model_log->open[model_log->depth - 1].step;
}

static uint64_t read_level(const logged_value_t *value)
{
    return slot_read(value->address, (model_slot_t){0, value->variable->size});
}

void probe_begin(const code_step_t *statement)
{
    g_assert(model_log->depth < MAX_DEPTH);
    open_statement_t *open = &model_log->open[model_log->depth++];
    open->step = (int)model_log->steps->len;
    open->first_value = model_log->values->len;
    if (statement->kind == CODE_ENTRY)
        open->call = open->step + 1;
    const code_step_t step = {statement->span, statement->kind, open->call};
    g_array_append_val(model_log->steps, step);
}

void probe_end(void)
{
    GArray *values = model_log->values;
    for (guint i = model_log->open[model_log->depth - 1].first_value; i < values->len; i++) {
        logged_value_t *value = &g_array_index(values, logged_value_t, i);
        if (value->step == open_step() && value->variable->use == CODE_SET)
            value->after = read_level(value);
    }
    model_log->depth--;
}

bool probe_condition(bool truth)
{
    g_array_index(model_log->steps, code_step_t, open_step()).kind = truth ? CODE_TRUE : CODE_FALSE;
    probe_end();
    return truth;
}

int64_t probe_selector(int64_t selector)
{
    probe_end();
    return selector;
}

void probe_skip(const code_span_t *span)
{
    const code_skip_t skip = {*span, open_step()};
    g_array_append_val(model_log->skipped, skip);
}

void *probe_variables(const model_variable_t *variables, int count, const void *address)
{
    for (int i = 0; i < count; i++) {
        logged_value_t value = {.variable = &variables[i],
                                .address = (const char *)address + variables[i].offset,
                                .step = open_step()};
        value.before = value.after = read_level(&value);
        g_array_append_val(model_log->values, value);
    }
    return (void *)address;
}

model_tracer_t *model_tracer_new(design_t *design)
{
    const model_t *model = ((model_design_t *)design)->model;
    model_tracer_t *tracer = g_new(model_tracer_t, 1);
    *tracer = (model_tracer_t){.design = design,
                               .model = model,
                               .state = g_malloc(model->state_size),
                               .steps = ARRAY_NEW(code_step_t),
                               .values = ARRAY_NEW(logged_value_t),
                               .skipped = ARRAY_NEW(code_skip_t)};
    return tracer;
}

void model_tracer_free(model_tracer_t *tracer)
{
    if (!tracer)
        return;
    g_array_unref(tracer->steps);
    g_array_unref(tracer->values);
    g_array_unref(tracer->skipped);
    g_free(tracer->state);
    g_free(tracer);
}

static void run_clock(model_tracer_t *tracer)
{
    const model_t *model = tracer->model;
    memcpy(tracer->state, model_state(tracer->design), model->state_size);
    g_array_set_size(tracer->steps, 0);
    g_array_set_size(tracer->values, 0);
    g_array_set_size(tracer->skipped, 0);
    model_log = tracer;
    if (model->settle)
        model->settle(tracer->state);
    tracer->first_clocked = model->tick ? (int)tracer->steps->len : 0;
    if (model->tick)
        model->tick(tracer->state);
    model_log = NULL;
}

static const code_span_t *span_of_step(const model_tracer_t *tracer, int step)
{
    return &g_array_index(tracer->steps, code_step_t, step).span;
}

bool model_tracer_probe(model_tracer_t *tracer, const code_source_t *source, int line,
                        const char *name, uint64_t *level)
{
    run_clock(tracer);
    for (int i = 0; !name && i < (int)tracer->steps->len; i++)
        if (code_span_has_line(span_of_step(tracer, i), source, line))
            return true;
    for (guint i = 0; name && i < tracer->values->len; i++) {
        const logged_value_t *value = &g_array_index(tracer->values, logged_value_t, i);
        if (value->variable->line == line && span_of_step(tracer, value->step)->source == source &&
            g_str_equal(value->variable->name, name)) {
            *level = value->after;
            return true;
        }
    }
    return false;
}

/* How many bits it has if it is a row of bits, as the port or signal of its name says; else 0. */
static uint32_t vector_width(const model_t *model, const model_variable_t *variable)
{
    const char *dot = strrchr(variable->name, '.'), *name = dot ? dot + 1 : variable->name;
    for (size_t i = 0; i < model->field_count; i++) {
        const model_field_t *field = &model->fields[i];
        if (g_str_has_prefix(field->name, name) && field->width > 1 &&
            (!field->name[strlen(name)] || text_among(field->name + strlen(name), "_i _o")))
            return field->is_signed || field->is_unsigned ? 0 : field->width;
    }
    if (g_str_has_suffix(name, "colour"))
        return 24;
    return variable->size == 1 ? 8 : 0;
}

static const char *level_text(const model_tracer_t *tracer, code_trace_t *trace,
                              const model_variable_t *variable, uint64_t level)
{
    if (variable->literals && level < g_strv_length((char **)variable->literals))
        return variable->literals[level];
    if (variable->is_signed)
        return text_keep(trace->strings, "%" PRId64, sign_extend(level, 8 * variable->size));
    const uint32_t width = vector_width(tracer->model, variable);
    if (width > 4 && width <= MOST_BITS_SPELT_OUT && width != 8) {
        char bits[16] = "";
        for (uint32_t i = 0; i < width; i++)
            bits[i] = "01"[level >> (width - 1 - i) & 1];
        return text_keep(trace->strings, "0b%s", bits);
    }
    /* Below that, hex and decimal have the same digits. */
    return width && level > 9 ? text_keep(trace->strings, "0x%02" PRIX64, level)
                              : text_keep(trace->strings, "%" PRIu64, level);
}

/* Of two mentions in one statement the assignment is shown, else the first. */
static bool is_repeated(const model_tracer_t *tracer, guint index)
{
    const logged_value_t *values = (const logged_value_t *)(void *)tracer->values->data;
    const logged_value_t *own = &values[index];
    for (guint i = 0; i < tracer->values->len; i++) {
        const logged_value_t *other = &values[i];
        if (other->step == own->step && other->address == own->address &&
            (other->variable->use < own->variable->use ||
             (other->variable->use == own->variable->use && i < index)))
            return true;
    }
    return false;
}

static code_value_t describe(const model_tracer_t *tracer, code_trace_t *trace,
                             const logged_value_t *logged)
{
    const model_variable_t *variable = logged->variable;
    const uintptr_t offset = (uintptr_t)logged->address - (uintptr_t)tracer->state;
    code_value_t value = {.name = variable->name,
                          .use = variable->use,
                          .step = logged->step,
                          .source = span_of_step(tracer, logged->step)->source,
                          .line = variable->line,
                          .slot = offset < tracer->model->state_size ? (int)offset : CODE_NO_SLOT,
                          .size = (int)variable->size};
    if (!variable->is_new)
        value.before = level_text(tracer, trace, variable, logged->before);
    if (variable->is_new || variable->use == CODE_SET)
        value.after = level_text(tracer, trace, variable, logged->after);
    return value;
}

code_trace_t *model_tracer_trace(model_tracer_t *tracer, sim_time_t edge)
{
    run_clock(tracer);
    code_trace_t *trace = code_trace_new(edge);
    trace->first_clocked = tracer->first_clocked;
    g_array_append_vals(trace->steps, tracer->steps->data, tracer->steps->len);
    for (guint i = 0; i < tracer->values->len; i++) {
        if (is_repeated(tracer, i))
            continue;
        const code_value_t value =
            describe(tracer, trace, &g_array_index(tracer->values, logged_value_t, i));
        g_array_append_val(trace->values, value);
    }
    g_array_append_vals(trace->skipped, tracer->skipped->data, tracer->skipped->len);
    return trace;
}
