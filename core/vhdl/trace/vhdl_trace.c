#include "core/vhdl/trace/interpreter.h"

/* Expressions and rounds of loops in one run, so that a step is drawn at once. */
enum { BUDGET = 100000 };

static signedness_t plain_signedness(const interpreter_t *in)
{
    const unit_t *unit = in->scope.unit;
    const unit_t *units[] = {unit, units_primary(in->tracer->inspector->project->units, unit)};
    for (size_t i = 0; i < G_N_ELEMENTS(units) && units[i]; i++) {
        const span_t context = {0, units[i]->name_at};
        if (unit_holds(units[i], context, "std_logic_unsigned numeric_std_unsigned"))
            return SIGN_UNSIGNED;
        if (unit_holds(units[i], context, "std_logic_signed"))
            return SIGN_SIGNED;
    }
    return SIGN_NONE;
}

static interpreter_t *interpreter_new(vhdl_tracer_t *tracer, instance_scope_t scope)
{
    const source_file_t *file = scope.unit->source;
    interpreter_t *in = g_new(interpreter_t, 1);
    *in = (interpreter_t){
        .source = {file->name, scope.instance->path, (const char *const *)file->lines, NULL},
        .tracer = tracer,
        .scope = scope,
        .lasting = g_ptr_array_new_with_free_func(g_free),
        .passing = g_ptr_array_new_with_free_func(g_free),
        .stored = g_hash_table_new_full(NULL, NULL, NULL, stored_free),
        .meanings = g_hash_table_new_full(NULL, NULL, NULL, g_free),
        .edge_tests = g_hash_table_new_full(NULL, NULL, NULL, g_free),
        .locals = ARRAY_NEW(place_t),
        .open_values = ARRAY_NEW(open_value_t),
        .budget = BUDGET};
    in->pool = in->passing;
    in->plain = plain_signedness(in);
    return in;
}

static void interpreter_free(void *data)
{
    interpreter_t *in = data;
    g_ptr_array_unref(in->lasting);
    g_ptr_array_unref(in->passing);
    g_hash_table_unref(in->stored);
    g_hash_table_unref(in->meanings);
    g_hash_table_unref(in->edge_tests);
    g_clear_pointer(&in->clocks, g_ptr_array_unref);
    g_array_unref(in->locals);
    g_array_unref(in->open_values);
    g_free(in);
}

vhdl_tracer_t *vhdl_tracer_new(design_t *design)
{
    inspector_t *inspector = inspector_new(design);
    if (!inspector)
        return NULL;
    vhdl_tracer_t *tracer = g_new(vhdl_tracer_t, 1);
    *tracer = (vhdl_tracer_t){inspector, g_ptr_array_new_with_free_func(interpreter_free),
                              g_ptr_array_new()};
    const GPtrArray *instances = inspector->fast->netlist->instances;
    for (guint i = 0; i < instances->len; i++) {
        const instance_scope_t scope = scope_of_instance(inspector, instances->pdata[i]);
        if (!scope.unit || !scope.unit->source || !scope.unit->source->lines)
            continue;
        interpreter_t *in = interpreter_new(tracer, scope);
        g_ptr_array_add(tracer->interpreters, in);
        if (unit_is_users(scope.unit))
            g_ptr_array_add(tracer->sources, &in->source);
    }
    return tracer;
}

void vhdl_tracer_free(vhdl_tracer_t *tracer)
{
    if (!tracer)
        return;
    g_ptr_array_unref(tracer->sources);
    g_ptr_array_unref(tracer->interpreters);
    inspector_free(tracer->inspector);
    g_free(tracer);
}

const GPtrArray *vhdl_tracer_sources(const vhdl_tracer_t *tracer)
{
    return tracer->sources;
}

static interpreter_t *start_run(const code_source_t *source, uint64_t edges, GArray *reads)
{
    interpreter_t *in = (interpreter_t *)source;
    if (!in->clocks)
        edge_tests_collect(in);
    g_ptr_array_set_size(in->passing, 0);
    g_array_set_size(in->open_values, 0);
    in->run++;
    in->edges = edges;
    in->reads = reads;
    in->budget = BUDGET;
    in->trace = NULL;
    in->step = CODE_NO_STEP;
    in->sought_line = 0;
    in->sought_name = NULL;
    in->has_found = false;
    return in;
}

uint64_t vhdl_tracer_clock_levels(const code_source_t *source, GArray *reads)
{
    return edge_tests_levels(start_run(source, 0, reads));
}

code_trace_t *vhdl_tracer_begin(const code_source_t *source, uint64_t clocks, sim_time_t edge)
{
    interpreter_t *in = start_run(source, clocks, NULL);
    code_trace_t *trace = in->trace = code_trace_new(edge);
    record_declarations(in);
    statements_run_architecture(in);
    if (in->budget <= 0)
        trace->doubt = "This clock does too much to show all of it.";
    record_settle(in, trace, CODE_DRIVEN);
    in->trace = NULL;
    return trace;
}

void vhdl_tracer_finish(const code_source_t *source, code_trace_t *trace)
{
    interpreter_t *in = (interpreter_t *)source;
    storage_read_again(in);
    record_settle(in, trace, CODE_SCHEDULED);
}

static bool is_in_subprogram(const unit_t *unit, int line)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const node_t *node = unit->nodes->pdata[i];
        if (node->kind == NODE_SUBPROGRAM && line >= unit_token(unit, node->span.from)->line &&
            line <= unit_token(unit, node->span.to - 1)->line)
            return true;
    }
    return false;
}

bool vhdl_tracer_probe(const code_source_t *source, int line, const char *name, uint64_t *level,
                       GArray *reads)
{
    interpreter_t *in = start_run(source, UINT64_MAX, reads);
    in->sought_line = line;
    in->sought_name = name;
    in->seeks_in_subprogram = is_in_subprogram(in->scope.unit, line);
    statements_run_architecture(in);
    *level = in->found_level;
    return in->has_found;
}
