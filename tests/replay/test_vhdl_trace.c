/* The branches and values that the code view shows of VHDL, against the netlist's own gates. */
#include "core/bench/open.h"
#include "core/check/check.h"
#include "core/replay/code_run.h"
#include "core/vhdl/explain/inspector.h"
#include "tests/support/code_samples.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"
#include "tests/support/random_vhdl.h"
#include "tests/support/variants.h"

/* Besides the solutions: right designs in other styles. */
static const struct {
    const char *exercise, *file;
} styles[] = {
    {"sync", "labs/sync/sync_counting_down.vhd"},
    {"sync", "labs/sync/sync_clocked_by_hsync.vhd"},
    {"send", "labs/send/send_two_process.vhd"},
    {"keyboard", "labs/keyboard/keyboard_queue.vhd"},
};

enum { MOST_CLOCKS = 150 };

typedef struct {
    project_t *project;
    design_t *design;
    char **generics;
    unsigned branches, values;
} comparison_t;

static bool starts_at(const unit_t *unit, int token, const code_span_t *span)
{
    return unit_token(unit, token)->line == span->first_line &&
           unit_token(unit, token)->column == span->first_column;
}

/* A loop's rounds and a function's calls share their lines, so their gates cannot be told apart. */
static void compare_branch(comparison_t *comparison, const instance_scope_t *scope,
                           const code_step_t *step)
{
    for (guint i = 0; i < scope->unit->nodes->len; i++) {
        const node_t *arm = scope->unit->nodes->pdata[i];
        if (arm->kind != NODE_ARM || !starts_at(scope->unit, arm->keyword, &step->span) ||
            outline_enclosing(arm, NODE_LOOP) || outline_enclosing(arm, NODE_SUBPROGRAM) ||
            !span_length(arm->head) ||
            unit_holds(scope->unit, arm->head, "rising_edge falling_edge event"))
            continue;
        int count = 0, shown = step->kind == CODE_TRUE;
        for (const node_t *other = arm->parent->first; other; other = other->next, count++)
            shown = other == arm && arm->parent->kind == NODE_CASE ? count : shown;
        const truth_t truth = decide_condition(scope, arm->keyword, arm->head, true);
        int gate = truth == TRUTH_UNKNOWN ? -1 : (int)truth;
        if (arm->parent->kind == NODE_CASE)
            gate = decide_choice(scope, arm->parent->keyword, count);
        ck_assert_msg(gate < 0 || gate == shown, "%s:%d shows %d, and its gate has %d",
                      step->span.source->file, step->span.first_line, shown, gate);
        comparison->branches += gate >= 0;
    }
}

static void compare_clock(comparison_t *comparison, code_run_t *run, inspector_t *inspector,
                          const code_source_t *source, sim_time_t time)
{
    g_autoptr(code_trace_t) trace = code_run_trace(run, source, time);
    ck_assert_msg(!trace->doubt, "%s: %s", source->file, trace->doubt);
    player_seek(code_run_player(run), trace->edge == SIM_NEVER ? time : trace->edge - 1);
    const GPtrArray *instances = inspector->fast->netlist->instances;
    guint index = 0;
    while (!g_str_equal(((const gate_instance_t *)instances->pdata[index])->path, source->instance))
        index++;
    const instance_scope_t scope = scope_of_instance(inspector, instances->pdata[index]);
    for (int i = 0; i < (int)trace->steps->len; i++) {
        const code_step_t *step = code_trace_step(trace, i);
        ck_assert_msg(step->kind != CODE_UNDECIDED, "%s:%d is undecided", source->file,
                      step->span.first_line);
        compare_branch(comparison, &scope, step);
    }
    for (guint i = 0; i < trace->values->len; i++)
        comparison->values +=
            code_trace_value(trace, i)->step >= 0 && code_trace_value(trace, i)->after;
}

/* Only with the first generics that come, since each setting is another build. */
static void compare_part(const scene_part_t *part, const GArray *times, void *context)
{
    comparison_t *comparison = context;
    g_autoptr(problem_t) problem = NULL;
    const char *const *generics = (const char *const *)part->generics;
    if (!comparison->design) {
        comparison->design =
            design_load(comparison->project, ENGINE_FAST, generics, NULL, &problem);
        comparison->generics = g_strdupv(part->generics);
    } else if (!generics != !comparison->generics ||
               (generics && !g_strv_equal(generics, (const char *const *)comparison->generics))) {
        return;
    }
    assert_no_problem(problem);
    g_autoptr(code_run_t) run = code_run_new(comparison->design, part->inputs, &problem);
    assert_no_problem(problem);
    inspector_t *inspector = inspector_new(comparison->design);
    const GPtrArray *sources = code_run_sources(run);
    const guint stride = 1 + times->len * sources->len / MOST_CLOCKS;
    for (guint i = 0; i < times->len * sources->len; i += stride | 1)
        compare_clock(comparison, run, inspector, sources->pdata[i % sources->len],
                      g_array_index(times, sim_time_t, i / sources->len));
    inspector_free(inspector);
}

static unsigned compare_design(const exercise_t *exercise, const char *path)
{
    g_autoptr(problem_t) problem = NULL;
    const check_request_t request = {.exercise = exercise, .paths = (const char *[]){path, NULL}};
    g_autoptr(project_t) project = check_open_project(&request, &problem);
    assert_no_problem(problem);
    comparison_t comparison = {.project = project};
    code_samples_visit(exercise->name, compare_part, &comparison);
    ck_assert_msg(comparison.design, "no lesson's scene drives %s", exercise->name);
    ck_assert_msg(comparison.values > 0, "nothing of %s was compared", path);
    design_free(comparison.design);
    g_strfreev(comparison.generics);
    return comparison.branches;
}

START_TEST(each_solution_agrees_with_its_netlist)
{
    unsigned branches = 0;
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        if ((*exercise)->judge->is_for_test_benches)
            continue;
        g_autofree char *file = exercise_solution(*exercise, NULL);
        g_autofree char *folder = g_path_get_dirname(file);
        branches += compare_design(*exercise, (*exercise)->is_board ? folder : file);
    }
    ck_assert_uint_gt(branches, 10000);
}
END_TEST

START_TEST(other_styles_agree_too)
{
    const char *exercise = styles[_i].exercise;
    g_autofree char *text =
        variant_text(exercise, &(variant_t){.architecture_file = styles[_i].file});
    g_autofree char *folder = harness_folder();
    harness_write(folder, "design.vhd", text);
    variant_add_shared_parts(exercise, folder);
    compare_design(exercise_find(exercise), folder);
}
END_TEST

/* The inputs change between the clocks' edges. RANDOM_DESIGNS=160 tries more. */
START_TEST(random_designs_get_the_netlists_values)
{
    g_autofree char *vhdl = random_vhdl((guint32)_i);
    g_autoptr(project_t) project = engines_project(vhdl);
    g_autoptr(design_t) design = engines_load(project, ENGINE_FAST);
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
    g_autoptr(trace_t) inputs = trace_new(0);
    trace_add_clock(inputs, "clk", 20 * SIM_NS);
    trace_add_clock(inputs, "clk2", 60 * SIM_NS);
    for (sim_time_t time = SIM_NS; time < 4 * SIM_US; time += 60 * SIM_NS) {
        for (const signal_t *port = design->signals; port < design->signals + design->port_count;
             port++) {
            const bool rests =
                g_str_has_prefix(port->name, "rst") && g_rand_int_range(random, 0, 16);
            if (port->role != SIGNAL_OUT && !g_str_has_prefix(port->name, "clk") &&
                !g_str_has_prefix(port->name, "strobe"))
                scene_drive(inputs, port->name, time,
                            rests ? 0 : (int64_t)engines_random_level(random, port->width));
        }
    }
    g_autoptr(code_run_t) run = code_run_new(design, inputs, NULL);
    const GPtrArray *sources = code_run_sources(run);
    for (sim_time_t time = 2 * SIM_NS; time < inputs->end; time += 10 * SIM_NS) {
        for (guint i = 0; i < sources->len; i++) {
            g_autoptr(code_trace_t) trace = code_run_trace(run, sources->pdata[i], time);
            ck_assert_uint_gt(trace->steps->len, 0);
            ck_assert_msg(!trace->doubt, "%s", trace->doubt);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_solution_agrees_with_its_netlist);
    const char *count = g_getenv("RANDOM_DESIGNS");
    tcase_add_loop_test(tests, random_designs_get_the_netlists_values, 1,
                        1 + (count ? (int)g_ascii_strtoll(count, NULL, 10) : 6));
    tcase_add_loop_test(tests, other_styles_agree_too, 0, G_N_ELEMENTS(styles));
}
