#include "core/labs/drill/script_scenes.h"

#include "core/bench/open.h"
#include "core/labs/drill/test_inputs.h"
#include "core/vhdl/simulator/simulator_design.h"

/* The starter is for drills in which it is a circuit with a mistake to look at. */
enum { PLAYS_REFERENCE, PLAYS_STARTER, PLAYS_STARTER_SIMULATED };
static const char *const circuits[] = {[PLAYS_REFERENCE] = "right",
                                       [PLAYS_STARTER] = "faulty",
                                       [PLAYS_STARTER_SIMULATED] = "faulty, simulated",
                                       NULL};
static const knob_t knobs[] = {{"circuit", "Circuit", .choices = circuits}, {0}};

/* NAME.width, and NAME.pulse: how many steps the first whole pulse of a single bit lasts. */
static void set_facts(scene_run_t *run, const trace_row_t *row)
{
    g_autofree char *width = g_strconcat(row->name, ".width", NULL);
    g_autofree char *pulse = g_strconcat(row->name, ".pulse", NULL);
    scene_set_number(run, width, row->width);
    const sim_time_t rise = row_time_of(run->trace, row->name, 1, 1);
    const sim_time_t fall = row_next_edge(row, rise, 1);
    if (row->width == 1 && fall != SIM_NEVER)
        scene_set_number(run, pulse, (double)(fall - rise) / RIG_PIXEL_PERIOD);
}

static bool play(scene_run_t *run, const test_plan_t *plan, const test_inputs_t *stimulus,
                 design_t *design, problem_t **problem)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (uint32_t port = 0; port < stimulus->reference->port_count; port++) {
        const char *name = stimulus->reference->signals[port].name;
        if (design_find_port(design, name) < 0)
            return problem_set(problem, PROBLEM_INPUT, "The starter has no port %s.", name);
        g_ptr_array_add(names, (char *)name);
    }
    g_auto(GStrv) inner = test_plan_words(plan->inner);
    for (char **name = inner; *name; name++)
        g_ptr_array_add(names, *name);
    g_ptr_array_add(names, NULL);

    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    test_inputs_apply(stimulus, 0, rig);
    rig_start(rig);
    rig_record(rig, run->trace, NULL, (const char *const *)names->pdata);
    for (size_t step = 0; step < stimulus->steps; step++) {
        test_inputs_apply(stimulus, step, rig);
        rig_clocks(rig, 1);
    }
    for (guint i = 0; i < run->trace->rows->len; i++) {
        trace_row_t *row = run->trace->rows->pdata[i];
        row->radix = test_plan_radix(plan, &design->signals[design_find_signal(design, row->name)]);
        if (!row->clock_period)
            set_facts(run, row);
    }
    trace_t *inputs = scene_add_part(run, run->scene->name, NULL, 0);
    for (const signal_t *port = design->signals; port < design->signals + design->port_count;
         port++)
        if (port->role == SIGNAL_IN && trace_find(run->trace, port->name, NULL))
            scene_connect(run, inputs, port->name, port->name);
    run->strides[0] = (stride_t){stimulus->has_clock ? "clock" : "step", RIG_PIXEL_PERIOD, NULL};
    return rig_finish(rig, problem);
}

static bool play_starter(scene_run_t *run, const exercise_t *exercise,
                         const test_inputs_t *stimulus, problem_t **problem)
{
    g_autofree char *path = exercise_starter(exercise);
    const project_request_t request = {.paths = (const char *[]){path, NULL},
                                       .exercise_entity = exercise->entity};
    const engine_t engine = run->knobs[0] == PLAYS_STARTER ? ENGINE_FAST : ENGINE_GHDL;
    g_autoptr(project_t) project = project_open(&request, NULL, problem);
    g_autoptr(design_t) design = project ? design_load(project, engine, NULL, NULL, problem) : NULL;
    if (design && engine == ENGINE_GHDL)
        simulator_keep_sensitivity_lists(design);
    return design && play(run, exercise->plan, stimulus, design, problem);
}

static bool run_scene(scene_run_t *run, problem_t **problem)
{
    const exercise_t *exercise = exercise_find(run->scene->name);
    g_autoptr(design_t) reference = exercise_load_reference(exercise, NULL, NULL, problem);
    g_autoptr(test_inputs_t) stimulus =
        reference ? test_inputs_of_script(exercise->plan, reference, problem) : NULL;
    if (!stimulus)
        return false;
    return run->knobs[0] == PLAYS_REFERENCE
               ? play(run, exercise->plan, stimulus, reference, problem)
               : play_starter(run, exercise, stimulus, problem);
}

/* A faulty exercise has one too: it fails when it is run, and the rest of its lesson stays. */
static void *make_scenes(G_GNUC_UNUSED void *unused)
{
    GArray *scenes = g_array_new(TRUE, FALSE, sizeof(scene_t));
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        const scene_t scene = {.name = (*exercise)->name, .knobs = knobs, .run = run_scene};
        if ((*exercise)->plan || (*exercise)->problem)
            g_array_append_val(scenes, scene);
    }
    return g_array_free(scenes, FALSE);
}

const scene_t *script_scene_find(const char *exercise)
{
    static GOnce once = G_ONCE_INIT;
    for (const scene_t *scene = g_once(&once, make_scenes, NULL); scene->name; scene++)
        if (g_str_equal(scene->name, exercise))
            return scene;
    return NULL;
}
