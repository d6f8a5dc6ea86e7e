/* The lesson format, its errors, and the judging of answers. */

#include "core/course/lesson.h"
#include "tests/support/harness.h"

#define HEAD "# Title\n<!-- lesson scene=wire -->\n\n## One\n<!-- step one -->\n"
#define QUESTION "Why?\n<!-- predict answer=1 fact=fights -->\n"

START_TEST(a_lesson_is_split_into_steps_at_its_prediction)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(lesson_t) lesson = lesson_parse(
        "03-x",
        HEAD "<!-- view pane=screen:left rows=a,b at=both -->\n<!-- set fpga=\"drives 1\" -->\n"
             "<!-- knobs mouse -->\nIt has\n**2**<!-- = fights mouse=\"drives 0\" --> fights.\n\n"
             "1. yes\n2. no\n<!-- predict answer=2 fact=fights is=0 -->\n"
             "<!-- wrong 1: It's not: look. -->\n<!-- wrong: No. -->\n<!-- view at=0 -->\nAfter.\n"
             "## Two\n<!-- step two -->\n<!-- exercise tristate -->\n<!-- hint:\n`a` -- b\n-->\n",
        &problem);
    assert_no_problem(problem);
    ck_assert_int_eq(lesson->number, 3);
    ck_assert_uint_eq(lesson->steps->len, 2);
    const step_t *step = lesson_step(lesson, 0);
    const int fpga = scene_find_knob(lesson->scene, "fpga"), mouse = step->knobs[0];
    ck_assert_str_eq(step->view.pane_argument, "left");
    ck_assert_str_eq(step->view.at, "both");
    ck_assert_str_eq(step->sequel_view.at, "0");
    ck_assert_str_eq(step->sequel_view.rows, "a,b");
    ck_assert_int_eq(step->view.knobs[fpga], 2);
    ck_assert_int_eq(step->view.knobs[mouse], 0);
    ck_assert_int_eq(step->prediction->choices, 2);
    ck_assert_ptr_ne(prediction_reason(step->prediction, "1"),
                     prediction_reason(step->prediction, "7"));
    ck_assert_ptr_nonnull(cmark_node_first_child(step->sequel));

    const claim_t *figure = &g_array_index(lesson->claims, claim_t, 0);
    ck_assert_str_eq(figure->text, "2");
    ck_assert_int_eq(figure->line, 10);
    ck_assert_int_eq(figure->knobs[fpga], 2);
    ck_assert_int_eq(figure->knobs[mouse], 1);
    ck_assert_int_eq(lesson_find_exercise(lesson, "tristate"), 1);
    ck_assert_int_eq(lesson_step(lesson, 1)->view.knobs[fpga], 0);
}
END_TEST

static const struct {
    const char *markdown, *message;
    int line;
} mistakes[] = {
    {"", "no step", 1},
    {"# Title\n\n## One\n", "no <!-- step ID -->", 3},
    {"# Title\n<!-- lesson scene=none -->\n", "no scene \"none\"", 2},
    {"# Title\n<!-- view at=0 -->\n", "belongs in a step", 2},
    {HEAD "\n## Two\ntext\n", "no <!-- step", 7},
    {HEAD "## Two\n<!-- step one -->\n", "Another step", 7},
    {HEAD "<!-- veiw -->\n", "no directive \"veiw\"", 6},
    {HEAD "<!-- view zoom=2 -->\n", "zoom=2", 6},
    {HEAD "<!-- view code=\"open -->\n", "quote", 6},
    {HEAD "<!-- view mouse=on -->\n", "takes no mouse", 6},
    {HEAD "<!-- set fpga=7 -->\n", "cannot be \"7\"", 6},
    {HEAD "<!-- knobs volume -->\n", "no knob", 6},
    {HEAD "<!-- knobs fpga mouse data enable buffer -->\n", "at most 4", 6},
    {HEAD "one\ntwo\n<!-- = fights --> three\n", "directly after a figure", 8},
    {HEAD "one\ntwo <b>three</b>\n", "only HTML", 7},
    {HEAD QUESTION, "no <!-- wrong", 4},
    {HEAD QUESTION "<!-- wrong 1.0: Hm. -->\n", "is the right answer", 8},
    {HEAD "1. a\n2. b\n<!-- predict answer=3 fact=f is=x -->\n", "from 1 to 2", 8},
    {HEAD "<!-- hint: Try. -->\n", "after an exercise", 6},
    {HEAD "<!-- exercise tristate -->\n", "no hint", 4},
};

START_TEST(a_mistake_is_named_with_its_line)
{
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(lesson_parse("03-x", mistakes[_i].markdown, &problem));
    assert_contains(problem->message, mistakes[_i].message);
    ck_assert_str_eq(problem->location.file, "lessons/03-x/lesson.md");
    ck_assert_int_eq(problem->location.line, mistakes[_i].line);
}
END_TEST

static const struct {
    const char *answer, *given;
    bool is_right;
} answers[] = {
    {"1056", "1,056", true}, {"1056", " 1056 clocks", true},
    {"1056", "1055", false}, {"20", "20.0us", true},
    {"26.4", "26,4", true},  {"26.4", "26", false},
    {"F4", "0xf4", true},    {"F4", "x\"F4\"", true},
    {"F4", "F5", false},     {"-3", "-3", true},
    {"-3", "3", false},      {"08", "8", true},
    {"2", "2F", false},      {"800", "800*25", false},
    {"Z", "'z'", true},      {"X", "x", true},
    {"0", "", false},        {"0", "-", false},
    {"1.25", "5/4", true},   {"1.25", "50 / 40", true},
    {"1.25", "4/5", false},  {"5", "5/4", false},
    {"5", "5/0", false},     {"60", "60/s", true},
};

START_TEST(an_answer_is_taken_as_it_is_meant)
{
    const prediction_t prediction = {.answer = answers[_i].answer};
    ck_assert_int_eq(prediction_accepts(&prediction, answers[_i].given), answers[_i].is_right);
}
END_TEST

START_TEST(times_are_sums_of_units_strides_and_marks)
{
    int64_t knobs[SCENE_MAX_KNOBS];
    scene_initial_knobs(scene_find("wire"), knobs);
    g_autoptr(scene_run_t) run = scene_run_new(scene_find("wire"), knobs, NULL);
    sim_time_t time = 0;
    ck_assert(scene_parse_time(run, "both+2step-1.5us", &time, NULL));
    ck_assert_int_eq(time, 218500 * SIM_NS);
    ck_assert(!scene_parse_time(run, "3", &time, NULL));
    ck_assert(!scene_parse_time(run, "3lines", &time, NULL));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_lesson_is_split_into_steps_at_its_prediction);
    tcase_add_loop_test(tests, a_mistake_is_named_with_its_line, 0, G_N_ELEMENTS(mistakes));
    tcase_add_loop_test(tests, an_answer_is_taken_as_it_is_meant, 0, G_N_ELEMENTS(answers));
    tcase_add_test(tests, times_are_sums_of_units_strides_and_marks);
}
