/* Judges a part by a reference in VHDL: both get the same inputs, and must give the same outputs.
 * The exercise's file says which. */
#include "core/labs/drill/comparison.h"

#define DRIVEN "pins.driven"

static bool read_plan(exercise_t *exercise, const GArray *entries, problem_t **problem)
{
    if (!test_plan_read(exercise, entries, problem))
        return false;
    for (guint i = 0; i < entries->len; i++) {
        const ini_entry_t *head = &g_array_index(entries, ini_entry_t, i);
        const char *id = head->key ? NULL : exercise_section_check(head->section);
        const planned_check_t *check = id ? test_plan_find(exercise->plan, id) : NULL;
        if (!check || exercise_check_is_common(id))
            continue;
        if (!check->outputs.key || !*check->outputs.value)
            return ini_fail(head, problem, "This check needs \"outputs\": the ones to compare.");
        if (check->ignored + check->latency >= exercise->plan->script_steps + check->random_steps)
            return ini_fail(head, problem, "This check ignores all of its steps.");
    }
    return true;
}

static GArray *find_outputs(const planned_check_t *check, const design_t *reference,
                            problem_t **problem)
{
    g_autoptr(GArray) outputs = ARRAY_NEW(uint32_t);
    g_auto(GStrv) names = test_plan_words(check->outputs.value);
    for (char **name = names; *name; name++) {
        const int port = design_find_port(reference, *name);
        if (port < 0 || reference->signals[port].role == SIGNAL_IN) {
            ini_fail(&check->outputs, problem, "The reference has no output %s.", *name);
            return NULL;
        }
        g_array_append_val(outputs, port);
    }
    return g_steal_pointer(&outputs);
}

static bool compare(checker_t *checker, const planned_check_t *check, design_t *reference,
                    design_t *design, problem_t **problem)
{
    g_autoptr(GArray) outputs = find_outputs(check, reference, problem);
    if (!outputs)
        return false;
    g_autoptr(test_inputs_t) stimulus = test_inputs_of_check(
        checker->request->exercise->plan, check, reference, checker->random, problem);
    g_autoptr(test_outputs_t) model =
        stimulus ? test_outputs_take(reference, stimulus, outputs, 0, problem) : NULL;
    g_autoptr(test_outputs_t) yours =
        model
            ? test_outputs_take(design, stimulus, outputs, check->ignored + check->latency, problem)
            : NULL;
    if (!yours)
        return false;
    const comparison_t comparison = {check, model, yours};
    output_mismatch_t mismatch;
    if (comparison_find_mismatch(&comparison, &mismatch))
        mismatch_report(checker, &comparison, &mismatch, design);
    checker_pass(checker, check->id);
    return true;
}

static bool compare_variant(checker_t *checker, const planned_check_t *check, problem_t **problem)
{
    const char *const *generics = (const char *const *)check->generics;
    g_autoptr(design_t) reference = checker_load_model(checker, generics, problem);
    g_autoptr(design_t) design = NULL;
    if (!reference || !checker_load_variant(checker, check->id, generics, &design, problem))
        return false;
    return !design || compare(checker, check, reference, design, problem);
}

static bool take_sample(checker_t *checker, design_t *reference, design_t *design,
                        problem_t **problem)
{
    const test_plan_t *plan = checker->request->exercise->plan;
    g_autoptr(GArray) outputs = ARRAY_NEW(uint32_t);
    for (uint32_t port = 0; port < reference->port_count; port++)
        if (reference->signals[port].role != SIGNAL_IN)
            g_array_append_val(outputs, port);
    g_autoptr(test_inputs_t) stimulus = test_inputs_of_script(plan, reference, problem);
    g_autoptr(test_outputs_t) model =
        stimulus ? test_outputs_take(reference, stimulus, outputs, 0, problem) : NULL;
    g_autoptr(test_outputs_t) yours =
        model ? test_outputs_take(design, stimulus, outputs, SIZE_MAX, problem) : NULL;
    if (yours)
        checker->report->trace = test_outputs_draw(plan, model, yours, 0, 0, stimulus->steps);
    return yours != NULL;
}

static bool run(checker_t *checker, problem_t **problem)
{
    const exercise_t *exercise = checker->request->exercise;
    g_autoptr(design_t) reference = checker_load_model(checker, NULL, problem);
    g_autoptr(design_t) design = reference ? checker_load(checker, NULL, problem) : NULL;
    if (!design)
        return false;
    if (exercise_find_check(exercise, DRIVEN) && !checker_outputs_driven(checker, DRIVEN, design))
        return true;
    /* A latch is the cause of the wrong values that it gives, so it is told first. */
    if (exercise_find_check(exercise, LINT_REGISTERS)) {
        g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
        rig_start(rig);
        if (!rig_finish(rig, problem))
            return false;
        part_lint(checker, design);
    }
    for (size_t i = 0; i < exercise->check_count; i++) {
        const planned_check_t *check = test_plan_find(exercise->plan, exercise->checks[i].id);
        if (check->outputs.key &&
            !(check->generics ? compare_variant(checker, check, problem)
                              : compare(checker, check, reference, design, problem)))
            return false;
    }
    return !checker->request->wants_sample || take_sample(checker, reference, design, problem);
}

const judge_t compare_judge = {.sections = PLAN_SECTIONS,
                               .check_settings = PLAN_COMPARISON_SETTINGS,
                               .read = read_plan,
                               .run = run};
