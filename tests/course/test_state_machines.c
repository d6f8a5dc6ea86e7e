/* The arrows that the lessons draw, against the designs that they stand for. */
#include <string.h>

#include "core/bench/open.h"
#include "core/bench/rig.h"
#include "core/check/exercise.h"
#include "core/course/course.h"
#include "core/course/state_machine.h"
#include "tests/support/harness.h"

enum { MOST_STATES = 16, SPELLS = 400, STEPS_IN_SPELL = 400 };

typedef struct {
    const state_machine_t *machine;
    bool taken[MOST_STATES][MOST_STATES];
} tally_t;

static const GPtrArray *machines(void)
{
    g_autoptr(problem_t) problem = NULL;
    const GPtrArray *list = state_machine_list(&problem);
    assert_no_problem(problem);
    return list;
}

static const char *name_of(const state_machine_t *machine, int state)
{
    return machine->states->pdata[state];
}

static void tally_row(tally_t *tally, const trace_row_t *row)
{
    for (size_t i = 1; trace_change_time(row, i) != SIM_NEVER; i++) {
        const char *from = row->states[trace_change_value(row, i - 1).level];
        const char *to = row->states[trace_change_value(row, i).level];
        tally->taken[state_machine_state(tally->machine, from)]
                    [state_machine_state(tally->machine, to)] = true;
    }
}

static const char *state_signal(const design_t *design, const state_machine_t *machine)
{
    for (uint32_t i = 0; i < design->signal_count; i++)
        if (design->signals[i].states &&
            state_machine_find(design->signals[i].states, NULL) == machine)
            return design->signals[i].name;
    ck_abort_msg("%s has no signal with the states of its .states file", machine->exercise);
}

static bool is_free_input(const signal_t *port)
{
    return port->role == SIGNAL_IN && !g_str_equal(port->name, "clk_i") &&
           !g_str_equal(port->name, "rst_i");
}

/* Each input keeps a habit for a whole spell, so that time-outs and long dialogues both occur. */
static void run_spell(rig_t *rig, GRand *random)
{
    static const uint8_t bytes[] = {0xFA, 0xFA, 0xFA, 0xAA, 0xAA, 0x00, 0x08, 0xFE, 0xFC};
    static const double ones[] = {0, 0, 0.1, 0.5, 0.5, 1};
    static const int paces[] = {1, 1, 12, 12};
    const design_t *design = rig_design(rig);
    g_autofree double *chances = g_new(double, design->port_count);
    for (uint32_t i = 0; i < design->port_count; i++)
        chances[i] = ones[g_rand_int(random) % G_N_ELEMENTS(ones)];
    const uint8_t favourites[] = {bytes[g_rand_int(random) % sizeof bytes],
                                  bytes[g_rand_int(random) % sizeof bytes]};
    const int pace = paces[g_rand_int(random) % G_N_ELEMENTS(paces)];
    for (int step = 0; step < STEPS_IN_SPELL; step++) {
        for (uint32_t i = 0; i < design->port_count; i++) {
            const signal_t *port = &design->signals[i];
            const uint64_t word = port->width == 8
                                      ? favourites[g_rand_boolean(random)]
                                      : g_rand_int(random) % (1ULL << MIN(port->width, 32));
            if (is_free_input(port))
                rig_set(rig, port->name,
                        port->width == 1 ? g_rand_double(random) < chances[i] : word);
        }
        rig_clocks(rig, pace);
    }
}

static void check_reset(rig_t *rig, const state_machine_t *machine, const char *signal)
{
    const design_t *design = rig_design(rig);
    if (design_find_port(design, "rst_i") < 0)
        return;
    rig_set(rig, "rst_i", 1);
    rig_clocks(rig, 1);
    const char *const *states = design->signals[design_find_signal(design, signal)].states;
    ck_assert_int_eq(state_machine_state(machine, states[rig_get(rig, signal)]), machine->reset);
    rig_set(rig, "rst_i", 0);
}

static void tally_random_inputs(tally_t *tally, design_t *design)
{
    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const char *signal = state_signal(design, tally->machine);
    rig_start(rig);
    for (int spell = 0; spell < SPELLS; spell++) {
        if (spell % 10 == 0)
            check_reset(rig, tally->machine, signal);
        g_autoptr(trace_t) trace = trace_new(rig_now(rig));
        rig_record(rig, trace, NULL, (const char *[]){signal, NULL});
        run_spell(rig, random);
        rig_record(rig, NULL, NULL, NULL);
        tally_row(tally, trace->rows->pdata[0]);
    }
    g_autoptr(problem_t) problem = NULL;
    rig_finish(rig, &problem);
    assert_no_problem(problem);
}

static const char *const slow_clock[] = {"clk_hz_g=300000", NULL}; /* so time-outs come soon */

static void tally_solution(tally_t *tally, const char *const *generics)
{
    const exercise_t *exercise = exercise_find(tally->machine->exercise);
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *path = exercise_solution(exercise, NULL);
    const project_request_t request = {.paths = (const char *[]){path, NULL},
                                       .top = exercise->entity};
    g_autoptr(project_t) project = project_open(&request, NULL, &problem);
    assert_no_problem(problem);
    g_autoptr(design_t) design = design_load(project, ENGINE_FAST, generics, NULL, &problem);
    assert_no_problem(problem);
    tally_random_inputs(tally, design);
}

/* Random levels never spell a mouse's reply. So this takes the scene's stories, and an empty
 * socket. */
static void tally_board(tally_t *tally)
{
    const scene_t *scene = scene_find("board");
    int64_t knobs[SCENE_MAX_KNOBS];
    scene_initial_knobs(scene, knobs);
    const int story = scene_find_knob(scene, "story");
    for (; scene->knobs[story].choices[knobs[story]]; knobs[story]++) {
        g_autoptr(scene_run_t) run = scene_run_new(scene, knobs, NULL);
        tally_row(tally, row_find(run->trace, "state", NULL));
    }
    g_autoptr(rig_t) rig = rig_new_model(&lab_model, NULL, RIG_PIXEL_PERIOD);
    g_autoptr(trace_t) trace = trace_new(0);
    rig_set(rig, "ps2_clk_i", 1);
    rig_set(rig, "ps2_data_i", 1);
    rig_record(rig, trace, NULL, (const char *[]){"state", NULL});
    rig_clocks(rig, 21 * SIM_MS / RIG_PIXEL_PERIOD);
    rig_record(rig, NULL, NULL, NULL);
    tally_row(tally, trace->rows->pdata[0]);
}

static void assert_drawn_as_taken(const tally_t *tally)
{
    const state_machine_t *machine = tally->machine;
    for (int from = 0; from < (int)machine->states->len; from++)
        for (int to = 0; to < (int)machine->states->len; to++)
            ck_assert_msg(tally->taken[from][to] == !!state_machine_transition(machine, from, to),
                          "%s.states: %s to %s is %s", machine->exercise, name_of(machine, from),
                          name_of(machine, to),
                          tally->taken[from][to] ? "taken, but not drawn"
                                                 : "drawn, but never taken");
}

START_TEST(the_arrows_are_the_transitions_that_occur)
{
    tally_t tally = {.machine = machines()->pdata[_i]};
    ck_assert_uint_le(tally.machine->states->len, MOST_STATES);
    const exercise_t *exercise = exercise_find(tally.machine->exercise);
    ck_assert_msg(exercise, "%s.states is named after no exercise", tally.machine->exercise);
    g_autofree char *relative = g_strdup_printf("core/model/%s.c", exercise->name);
    g_autofree char *model = files_data_path(relative);
    if (exercise->is_board) {
        tally_board(&tally);
    } else if (files_exists(model)) {
        g_autoptr(design_t) design = model_load(exercise->model, slow_clock, NULL, NULL);
        tally_random_inputs(&tally, design);
    } else {
        tally_solution(&tally, NULL);
    }
    assert_drawn_as_taken(&tally);
}
END_TEST

START_TEST(a_solution_in_vhdl_has_its_models_arrows)
{
    tally_t tally = {.machine = state_machine_find(
                         (const char *[]){"WANT_Y", "want_x", "want_flags", NULL}, NULL)};
    tally_solution(&tally, slow_clock);
    assert_drawn_as_taken(&tally);
}
END_TEST

static void assert_has_machine(const lesson_t *lesson, const step_view_t *view)
{
    if (g_strcmp0(view->pane, "states") != 0)
        return;
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(scene_run_t) run = scene_run_new(view->scene, view->knobs, &problem);
    const trace_row_t *row = run ? row_find(run->trace, view->pane_argument, &problem) : NULL;
    ck_assert_msg(row && row->states &&
                      state_machine_find((const char *const *)row->states, &problem),
                  "lessons/%s/lesson.md:%d: %s", lesson->folder, view->line,
                  problem ? problem->message : "the row has no states");
}

START_TEST(each_states_pane_has_a_machine)
{
    g_autoptr(GPtrArray) course = course_load(NULL);
    for (guint i = 0; i < course->len; i++) {
        const lesson_t *lesson = course->pdata[i];
        for (int j = 0; j < (int)lesson->steps->len; j++) {
            assert_has_machine(lesson, &lesson_step(lesson, j)->view);
            if (lesson_step(lesson, j)->sequel_moves)
                assert_has_machine(lesson, &lesson_step(lesson, j)->sequel_view);
        }
    }
}
END_TEST

static state_machine_t *read_text(const char *text, problem_t **problem)
{
    g_autofree char *folder = harness_folder(), *path = g_build_filename(folder, "a.states", NULL);
    harness_write(folder, "a.states", text);
    return state_machine_read(path, problem);
}

static char *canvas_text(const canvas_t *canvas)
{
    GString *text = g_string_new(NULL);
    for (int y = 0; y < canvas->height; y++) {
        g_autofree char *line = canvas_line(canvas, y);
        g_string_append_printf(text, "%s\n", line);
    }
    return g_string_free(text, FALSE);
}

/* The state whose name is the last at or above this line. */
static int state_at(const canvas_t *canvas, int y)
{
    int state = -1;
    for (int i = 0; i < (y + 1) * canvas->width; i++)
        state += canvas->cells[i].glyph == u'○';
    return state;
}

/* As a reader would: where the marked line starts, and at which state its head points. */
static void assert_leads(const canvas_t *canvas, const transition_t *transition)
{
    int from = -1, to = -1;
    for (int i = 0; i < canvas->width * canvas->height; i++) {
        const gunichar glyph = canvas->cells[i].style == STYLE_KEY ? canvas->cells[i].glyph : ' ';
        const int state = state_at(canvas, i / canvas->width);
        if (glyph == u'▼' || glyph == u'╚' || glyph == u'╠' || glyph == u'╗')
            from = state;
        if (glyph == u'▼' || glyph == u'▶' || glyph == u'◀')
            to = state + (glyph == u'▼');
    }
    g_autofree char *text = canvas_text(canvas);
    ck_assert_msg(from == transition->from && to == transition->to && !strstr(text, "…"),
                  "%d to %d:\n%.3000s", transition->from, transition->to, text);
}

static void assert_draws_each_arrow(const state_machine_t *machine, int width, int height)
{
    for (guint i = 0; i < machine->transitions->len; i++) {
        const transition_t *transition = &g_array_index(machine->transitions, transition_t, i);
        g_autoptr(canvas_t) canvas = canvas_new(width, height, true, COLOURS_NONE);
        state_diagram_draw(canvas_area(canvas), machine, -1, transition);
        assert_leads(canvas, transition);
    }
}

START_TEST(each_arrow_can_be_followed_at_each_size)
{
    static const int sizes[][2] = {{32, 9}, {32, 14}, {75, 28}};
    for (guint i = 0; i < machines()->len; i++)
        assert_draws_each_arrow(machines()->pdata[i], sizes[_i][0], sizes[_i][1]);
    g_autoptr(state_machine_t) tangle = read_text("[a]\nb=1\nc=2\nd=3\n[b]\na=4\nc=5\nd=6\n"
                                                  "[c]\na=7\nb=8\nd=9\n[d]\na=x\nb=y\nc=z\n",
                                                  NULL);
    assert_draws_each_arrow(tangle, sizes[_i][0], sizes[_i][1]);
}
END_TEST

START_TEST(ascii_shows_the_marked_arrow_without_colour)
{
    g_autoptr(state_machine_t) machine =
        read_text("[idle]\none=1\n[one]\ntwo=1\nidle=0\n[two]\nidle=0\none=1\n", NULL);
    g_autoptr(canvas_t) canvas = canvas_new(16, 4, false, COLOURS_NONE);
    state_diagram_draw(canvas_area(canvas), machine, 2, state_machine_transition(machine, 2, 1));
    g_autofree char *text = canvas_text(canvas);
    ck_assert_str_eq(text, "+---->[o idlev]\n"
                           "+---0-[o one  ]\n"
                           "| +==>[      v]\n"
                           "| +=1=[* two  ]\n");
}
END_TEST

START_TEST(a_mistake_in_the_file_gives_its_line)
{
    static const char *const texts[][2] = {{"[a]\nb = go\n", "no state [b]"},
                                           {"[a]\na = stay\n", "needs no arrow"},
                                           {"[a]\nb =\n[b]\n", "needs its condition"},
                                           {"\nreset = b\n[a]\n", "no state [b]"},
                                           {"\nb = go\n[b]\n", "Only \"reset\""}};
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(read_text(texts[_i][0], &problem));
    assert_contains(problem->message, texts[_i][1]);
    ck_assert_int_eq(problem->location.line, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    const GPtrArray *list = state_machine_list(NULL);
    tcase_add_loop_test(tests, the_arrows_are_the_transitions_that_occur, 0, list ? list->len : 1);
    tcase_add_test(tests, a_solution_in_vhdl_has_its_models_arrows);
    tcase_add_test(tests, each_states_pane_has_a_machine);
    tcase_add_loop_test(tests, each_arrow_can_be_followed_at_each_size, 0, 3);
    tcase_add_test(tests, ascii_shows_the_marked_arrow_without_colour);
    tcase_add_loop_test(tests, a_mistake_in_the_file_gives_its_line, 0, 5);
}
