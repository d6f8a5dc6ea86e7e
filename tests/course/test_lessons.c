/* Every lesson against its running scene. */
#include <math.h>
#include <string.h>

#include "core/check/exercise.h"
#include "core/course/course.h"
#include "core/replay/code_facts.h"
#include "core/sim/trace_rows.h"
#include "tests/support/harness.h"

static GPtrArray *load_course(void)
{
    g_autoptr(problem_t) problem = NULL;
    GPtrArray *course = course_load(&problem);
    assert_no_problem(problem);
    return course;
}

/* Runs the scene unless the last run was of the same knobs. */
static void use_run(scene_run_t **run, const scene_t *scene, const int64_t *knobs)
{
    if (*run && (*run)->scene == scene && memcmp((*run)->knobs, knobs, sizeof(*run)->knobs) == 0)
        return;
    scene_run_free(*run);
    g_autoptr(problem_t) problem = NULL;
    *run = scene_run_new(scene, knobs, &problem);
    assert_no_problem(problem);
}

/* A number is compared at the decimals that it is written with; anything else as the last words. */
static bool bears_out(const char *fact, const char *text)
{
    g_auto(GStrv) pieces = g_strsplit(text, "−", -1);
    g_autofree char *plain = g_strchomp(g_strjoinv("-", pieces));
    g_autoptr(GRegex) figure =
        g_regex_new("(?<![\\w.])([-+]?\\d+(?:,\\d{3})*(?:\\.(\\d+))?)$", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (g_regex_match_simple("^[-+]?\\d+(\\.\\d+)?(e[-+]\\d+)?$", fact, 0, 0) &&
        g_regex_match(figure, plain, 0, &match)) {
        g_autofree char *written = g_match_info_fetch(match, 1);
        g_autofree char *decimals = g_match_info_fetch(match, 2);
        g_auto(GStrv) groups = g_strsplit(written, ",", -1);
        g_autofree char *digits = g_strjoinv("", groups);
        const double half_a_place = pow(10, -(double)(decimals ? strlen(decimals) : 0)) / 2;
        return fabs(g_ascii_strtod(digits, NULL) - g_ascii_strtod(fact, NULL)) <=
               half_a_place * 1.000001;
    }
    g_autofree char *escaped = g_regex_escape_string(fact, -1);
    g_autofree char *pattern = g_strdup_printf("(?<!\\w)(0x)?%s$", escaped);
    return *fact && (g_regex_match_simple(pattern, plain, G_REGEX_CASELESS, 0) ||
                     g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0));
}

START_TEST(the_comparison_can_fail)
{
    ck_assert(bears_out("60.3165", "makes 60.3"));
    ck_assert(bears_out("663168", "take 663,168"));
    ck_assert(bears_out("-3", "moves by −3"));
    ck_assert(bears_out("F4", "send 0xf4"));
    ck_assert(!bears_out("60.3165", "makes 60.4"));
    ck_assert(!bears_out("56", "has 1056"));
    ck_assert(!bears_out("3", "moves by -3"));
    ck_assert(!bears_out("locked", "is unlocked"));
    ck_assert(!bears_out("", "anything"));
}
END_TEST

static void complain(GString *faults, const lesson_t *lesson, int line, const char *message)
{
    g_string_append_printf(faults, "\nlessons/%s/lesson.md:%d: %s", lesson->folder, line, message);
}

static void check_claims(const lesson_t *lesson, scene_run_t **run, GString *faults)
{
    for (guint i = 0; i < lesson->claims->len; i++) {
        const claim_t *claim = &g_array_index(lesson->claims, claim_t, i);
        use_run(run, claim->scene, claim->knobs);
        g_autoptr(problem_t) problem = NULL;
        g_autofree char *fact = code_fact_get(*run, claim->fact, &problem);
        if (fact && !bears_out(fact, claim->text))
            problem_set(&problem, PROBLEM_INPUT, "\"%s\", but %s is %s", claim->text, claim->fact,
                        fact);
        if (problem)
            complain(faults, lesson, claim->line, problem->message);
    }
}

/* As the course chooses it. */
static void check_code(const lesson_t *lesson, int step, const step_view_t *view, scene_run_t **run,
                       GString *faults)
{
    const int ahead = lesson_exercise_ahead(lesson, step);
    use_run(run, view->scene, view->knobs);
    const scene_part_t *part =
        scene_part(*run, ahead < 0 ? NULL : lesson_step(lesson, ahead)->exercise);
    sim_time_t at = 0;
    scene_parse_time(*run, view->at ? view->at : "0", &at, NULL);
    const char *exercise = lesson_step(lesson, step)->exercise;
    if (!part ? view->scene != &scene_of_text_alone
              : exercise && !g_str_equal(part->exercise, exercise))
        complain(faults, lesson, view->line, "the scene gives the code view nothing to run here");
    bool runs = false;
    if (view->code && !(part && code_fact_find(part, view->code, at, &runs)))
        complain(faults, lesson, view->line, "the model that runs here does not have that code");
    g_autofree char *starter =
        part && view->yours ? exercise_starter(exercise_find(part->exercise)) : NULL;
    g_autofree char *text = starter ? harness_read(starter) : NULL;
    if (view->yours && !(text && strstr(text, view->yours)))
        complain(faults, lesson, view->line, "the starter does not have that code");
}

static void check_needs(const lesson_t *lesson, const step_t *step, GString *faults)
{
    for (char **name = step->needs; name && *name; name++)
        if (!exercise_find(*name) || !exercise_find(*name)->is_drill)
            complain(faults, lesson, step->line, "it needs a drill that there is not");
}

/* Asks for all that the panes would. */
static void look_at(scene_run_t *run, sim_time_t time, const char *argument)
{
    screen_t screens[SCENE_MAX_SCREENS] = {0};
    const int count = run->scene->screens ? run->scene->screens(run, time, argument, screens) : 0;
    ck_assert_int_le(count, SCENE_MAX_SCREENS);
    for (int i = 0; i < count; i++) {
        g_free(screens[i].caption);
        g_free(screens[i].notice);
    }
    g_autoptr(GArray) readings = readings_new();
    if (run->scene->readings)
        run->scene->readings(run, time, argument, readings);
}

static void check_view(const lesson_t *lesson, const step_view_t *view, scene_run_t **run,
                       GString *faults)
{
    use_run(run, view->scene, view->knobs);
    g_autoptr(problem_t) problem = NULL;
    g_auto(GStrv) rows = g_strsplit(view->rows ? view->rows : "", ",", -1);
    for (char **row = rows; *row; row++)
        row_find((*run)->trace, *row, &problem);
    sim_time_t at = 0, span = 0;
    scene_parse_time(*run, view->at ? view->at : "0", &at, &problem);
    scene_parse_time(*run, view->span ? view->span : "end", &span, &problem);
    if (view->at && (at < (*run)->trace->start || at > (*run)->trace->end))
        problem_set(&problem, PROBLEM_INPUT, "%s is outside the trace", view->at);
    if (problem) {
        complain(faults, lesson, view->line, problem->message);
        return;
    }
    const sim_time_t instants[] = {(*run)->trace->start, at, (*run)->trace->end};
    for (size_t i = 0; i < G_N_ELEMENTS(instants); i++)
        look_at(*run, instants[i], view->pane_argument ? view->pane_argument : "");
}

static void check_knob_limits(const lesson_t *lesson, const step_t *step, scene_run_t **run,
                              GString *faults)
{
    for (int i = 0; i < step->knob_count; i++) {
        const knob_t *knob = &step->view.scene->knobs[step->knobs[i]];
        const int64_t limits[] = {knob->choices ? 0 : knob->min,
                                  knob->choices ? knob_turn(knob, 0, -1) : knob->max};
        for (size_t j = 0; j < G_N_ELEMENTS(limits); j++) {
            step_view_t view = step->view;
            view.knobs[step->knobs[i]] = limits[j];
            view.at = view.span = NULL; /* a mark need not be there at every setting */
            check_view(lesson, &view, run, faults);
        }
    }
}

START_TEST(figures_answers_and_views_agree_with_the_models)
{
    g_autoptr(GPtrArray) course = load_course();
    g_autoptr(GString) faults = g_string_new(NULL);
    g_autoptr(scene_run_t) run = NULL;
    for (guint i = 0; i < course->len; i++) {
        const lesson_t *lesson = course->pdata[i];
        ck_assert_uint_gt(lesson->claims->len, 0);
        check_claims(lesson, &run, faults);
        for (int j = 0; j < (int)lesson->steps->len; j++) {
            const step_t *step = lesson_step(lesson, j);
            check_view(lesson, &step->view, &run, faults);
            if (step->sequel_moves)
                check_view(lesson, &step->sequel_view, &run, faults);
            check_code(lesson, j, &step->view, &run, faults);
            if (step->sequel_moves)
                check_code(lesson, j, &step->sequel_view, &run, faults);
            check_needs(lesson, step, faults);
            check_knob_limits(lesson, step, &run, faults);
        }
    }
    ck_assert_msg(faults->len == 0, "%.3000s", faults->str);
}
END_TEST

START_TEST(each_exercise_has_a_step_a_starter_and_three_hints)
{
    g_autoptr(GPtrArray) course = load_course();
    for (guint i = 0; i < course->len; i++) {
        const lesson_t *lesson = course->pdata[i];
        for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
            assert_no_problem((*exercise)->problem);
            if ((*exercise)->lesson != lesson->number)
                continue;
            const int index = lesson_find_exercise(lesson, (*exercise)->name);
            ck_assert_msg(index >= 0, "%s has no step for %s", lesson->folder, (*exercise)->name);
            ck_assert_uint_ge(lesson_step(lesson, index)->hints->len, 3);
            g_autofree char *starter = exercise_starter(*exercise);
            ck_assert_msg(g_file_test(starter, G_FILE_TEST_EXISTS), "there is no %s", starter);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_comparison_can_fail);
    tcase_add_test(tests, figures_answers_and_views_agree_with_the_models);
    tcase_add_test(tests, each_exercise_has_a_step_a_starter_and_three_hints);
}
