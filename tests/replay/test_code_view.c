/* What the code view says of known clocks, where its steps and searches land, and --signals. */
#include "core/bench/open.h"
#include "core/bench/rig.h"
#include "core/check/exercise.h"
#include "core/course/scene.h"
#include "core/replay/code_search.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

#define PERIOD RIG_PIXEL_PERIOD
#define CLOCK(number) ((number)*PERIOD - PERIOD / 2) /* just after that many edges */

typedef struct {
    project_t *project;
    trace_t *inputs;
    code_run_t *run;
    const code_source_t *source;
} traced_t;

static void traced_clear(traced_t *subject)
{
    code_run_free(subject->run);
    trace_free(subject->inputs);
    project_free(subject->project);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(traced_t, traced_clear)

static void start(traced_t *subject, design_t *design, int clocks)
{
    trace_add_clock(subject->inputs, "clk_i", PERIOD);
    subject->inputs->end = clocks * PERIOD;
    subject->run = code_run_new(design, subject->inputs, NULL);
    design_free(design);
    const GPtrArray *sources = code_run_sources(subject->run);
    g_autoptr(code_trace_t) trace = sources ? NULL : code_run_trace(subject->run, NULL, 0);
    subject->source = sources ? sources->pdata[0] : code_trace_step(trace, 0)->span.source;
}

static traced_t open_vhdl(const char *text, int clocks)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "design.vhd", text);
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){folder, NULL}};
    traced_t subject = {project_open(&request, NULL, &problem), trace_new(0), NULL, NULL};
    design_t *design = design_load(subject.project, ENGINE_FAST, NULL, NULL, &problem);
    assert_no_problem(problem);
    scene_drive(subject.inputs, "byte_i", 0, 0x1);
    scene_drive(subject.inputs, "byte_i", 2 * PERIOD, 0xB);
    scene_drive(subject.inputs, "enable_i", 0, 1);
    start(&subject, design, clocks);
    return subject;
}

static traced_t open_sync_model(int clocks)
{
    traced_t subject = {.inputs = trace_new(0)};
    scene_drive(subject.inputs, "enable_i", 0, 1);
    start(&subject, model_load(&sync_model, NULL, NULL, NULL), clocks);
    return subject;
}

static int line_of(const traced_t *subject, const char *text)
{
    int line = 1;
    while (!strstr(subject->source->lines[line - 1], text))
        line++;
    return line;
}

/* Each run of the line, as "name before>after", with "!" for one that is overridden. */
static char *values_on(const traced_t *subject, const code_trace_t *trace, const char *text)
{
    GString *all = g_string_new(NULL);
    for (guint i = 0; i < trace->values->len; i++) {
        const code_value_t *value = code_trace_value(trace, i);
        if (value->line == line_of(subject, text) && value->use <= CODE_OVERRIDDEN)
            g_string_append_printf(all, "%s%s %s>%s;", value->use == CODE_OVERRIDDEN ? "!" : "",
                                   value->name, value->before ? value->before : "", value->after);
    }
    return g_string_free(all, FALSE);
}

START_TEST(signals_wait_for_the_edge_and_variables_do_not)
{
    static const char *const lines[][2] = {
        {"a <= \"1111\"", "!a \"0001\">\"1111\";"},
        {"a <= byte_i", "a \"0001\">\"1011\";"},
        {"c <= a", "c \"0001\">\"0001\";"},
        {"ones := ones + 1", "ones 0>1;ones 1>2;ones 2>3;"},
        {"ones_o <= ones", "ones_o 1>3;"},
        {"it.count :=", "it.count 2>3;"},
        {"pair <= copy", "pair.count 2>3;pair.wrap 0>0;"},
        {"signal pair", "pair.count 2>3;pair.wrap 0>0;"},
        {"copy := (count", ""},
        {"wrap_o <=", "wrap_o >0;"},
    };
    g_auto(traced_t) subject = open_vhdl(harness_design("why/stepped.vhd"), 10);
    g_autoptr(code_trace_t) trace = code_run_trace(subject.run, subject.source, CLOCK(2));
    ck_assert_ptr_null(trace->doubt);
    ck_assert_int_eq(trace->edge, CLOCK(3));
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *values = values_on(&subject, trace, lines[i][0]);
        ck_assert_str_eq(values, lines[i][1]);
    }
    const int line = line_of(&subject, "wrap_o <="), last = (int)trace->steps->len - 1;
    const char *text = subject.source->lines[line - 1];
    ck_assert(!code_trace_covers(trace, last, line, (int)(strstr(text, "'1' when") - text) + 1));
    ck_assert(code_trace_covers(trace, last, line, (int)(strstr(text, "'0';") - text) + 1));
}
END_TEST

START_TEST(the_models_locals_and_members_are_shown)
{
    g_auto(traced_t) subject = open_sync_model(2000);
    g_autoptr(code_trace_t) trace = code_run_trace(subject.run, NULL, CLOCK(1055));
    static const char *const lines[][2] = {{"bool line_ends", "line_ends >1;"},
                                           {"sync->x = line_ends", "x 1055>0;"},
                                           {"sync->y = frame_ends", "y 0>1;"},
                                           {"sync->x = sync->y = 0", ""}};
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *values = values_on(&subject, trace, lines[i][0]);
        ck_assert_str_eq(values, lines[i][1]);
    }
}
END_TEST

/* `name` is NULL to look for the line running. SIM_NEVER where there is nothing. */
static sim_time_t search(const traced_t *subject, const char *text, const char *name, int from,
                         int direction)
{
    code_question_t question = {subject->source, line_of(subject, text), name, CODE_NO_SLOT, 0};
    g_autoptr(code_trace_t) trace = code_run_trace(subject->run, subject->source, CLOCK(from));
    for (guint i = 0; name && i < trace->values->len; i++) {
        const code_value_t *value = code_trace_value(trace, i);
        if (value->line == question.line && g_str_equal(value->name, name))
            question =
                (code_question_t){value->source, value->line, name, value->slot, value->size};
    }
    g_autoptr(code_search_t) it = code_search_new(subject->run, question, CLOCK(from), direction);
    search_status_t status = SEARCH_RUNNING;
    while (status == SEARCH_RUNNING)
        status = code_search_continue(it, 0);
    return status == SEARCH_FOUND ? code_search_position(it) : SIM_NEVER;
}

START_TEST(searches_in_vhdl_land_on_the_clock)
{
    g_auto(traced_t) it = open_vhdl(harness_design("why/stepped.vhd"), 1400);
    ck_assert_int_eq(search(&it, "copy := (count", NULL, 3, 1), CLOCK(499));
    ck_assert_int_eq(search(&it, "copy := (count", NULL, 499, 1), CLOCK(999));
    ck_assert_int_eq(search(&it, "copy := (count", NULL, 999, 1), SIM_NEVER);
    ck_assert_int_eq(search(&it, "copy := (count", NULL, 999, -1), CLOCK(499));
    ck_assert_int_eq(search(&it, "copy := (count", NULL, 499, -1), SIM_NEVER);
    ck_assert_int_eq(search(&it, "it.count :=", NULL, 498, 1), CLOCK(500));
    ck_assert_int_eq(search(&it, "pair <= copy", "pair.wrap", 3, 1), CLOCK(499));
    ck_assert_int_eq(search(&it, "pair <= copy", "pair.wrap", 1200, -1), CLOCK(999));
    ck_assert_int_eq(search(&it, "pair <= copy", "pair.count", 7, 1), CLOCK(8));
    ck_assert_int_eq(search(&it, "pair <= copy", "pair.count", 7, -1), CLOCK(6));
    ck_assert_int_eq(search(&it, "copy := pair", "copy.wrap", 3, 1), CLOCK(500));
    ck_assert_int_eq(code_run_step(it.run, it.source, CLOCK(7) + 1, 1), CLOCK(8));
    ck_assert_int_eq(code_run_step(it.run, it.source, CLOCK(7) + 1, -1), CLOCK(6));
    ck_assert_int_eq(code_run_step(it.run, it.source, CLOCK(1), -1), 0);
    ck_assert_int_eq(code_run_step(it.run, it.source, 0, -1), SIM_NEVER);
}
END_TEST

START_TEST(searches_in_a_model_land_on_the_clock)
{
    g_auto(traced_t) it = open_sync_model(3000);
    ck_assert_int_eq(search(&it, "sync->y = frame_ends", NULL, 5, 1), CLOCK(1055));
    ck_assert_int_eq(search(&it, "sync->y = frame_ends", NULL, 2500, -1), CLOCK(2111));
    ck_assert_int_eq(search(&it, "sync->y = frame_ends", "y", 1055, 1), CLOCK(2111));
    ck_assert_int_eq(search(&it, "bool line_ends", "line_ends", 5, 1), CLOCK(1055));
    ck_assert_int_eq(search(&it, "sync->x = sync->y = 0", NULL, 5, 1), SIM_NEVER);
}
END_TEST

/* A model that only counts is leapt over, which must lose neither a line nor the counter. */
START_TEST(a_search_misses_nothing_while_a_model_counts)
{
    g_auto(traced_t) it = {.inputs = trace_new(0)};
    scene_drive(it.inputs, "ps2_clk_i", 0, 1);
    scene_drive(it.inputs, "ps2_data_i", 0, 1);
    scene_pulse(it.inputs, "start_i", 100 * PERIOD, PERIOD);
    start(&it, model_load(&send_model, NULL, NULL, NULL), 900000);
    ck_assert_int_eq(search(&it, "send->clk_pull = true", NULL, 5, 1), 99 * PERIOD);
    ck_assert_int_eq(search(&it, "send->data_pull = true", NULL, 5, 1), CLOCK(100 + 4399));
    ck_assert_int_eq(search(&it, "send->failed = true", NULL, 5, 1), CLOCK(100 + 800000));
    ck_assert_int_eq(search(&it, "send->timer = busy", "timer", 5, 1), CLOCK(100));
    ck_assert_int_eq(search(&it, "send->timer = busy", "timer", 3000, -1), CLOCK(2999));
    ck_assert_int_eq(search(&it, "send->timer = busy", "timer", 850000, -1), CLOCK(100 + 800001));
}
END_TEST

START_TEST(the_first_difference_is_found)
{
    static const variant_t variants[] = {{0}, {.edits = {"x = h_total_c - 1", "x = h_total_c"}}};
    g_autofree char *text = variant_text("sync", &variants[_i]);
    g_auto(traced_t) model = open_sync_model(9000), yours = open_vhdl(text, 9000);
    g_autoptr(output_difference_t) difference = output_difference_new(model.run, yours.run);
    search_status_t status = SEARCH_RUNNING;
    while (status == SEARCH_RUNNING)
        status = output_difference_continue(difference, 0);
    ck_assert_int_eq(status, _i ? SEARCH_FOUND : SEARCH_EXHAUSTED);
    ck_assert_int_eq(difference->position, _i ? CLOCK(1056) : 9000 * PERIOD);
}
END_TEST

START_TEST(a_vcd_holds_the_inner_signals_that_are_named)
{
    g_autofree char *folder = harness_folder(), *vcd = g_build_filename(folder, "run.vcd", NULL);
    g_autofree char *board = files_data_path("solutions/07-final-board");
    g_autofree char *send = files_data_path("solutions/04-host-send");
    g_auto(process_result_t) sim = harness_cursorlab(folder, "sim", board, "--frames", "1", "--vcd",
                                                     vcd, "--signals", "STATE,clk_hist*", NULL);
    ck_assert_int_eq(sim.status, 0);
    g_autofree char *text = harness_read(vcd);
    assert_contains(text, "clk_history");
    assert_contains(text, "sinhibit");
    ck_assert(!strstr(text, "timer"));
    g_auto(process_result_t) check =
        harness_cursorlab(folder, "check", "send", send, "--vcd", vcd, "--signals", "timer", NULL);
    ck_assert_int_eq(check.status, 0);
    g_autofree char *second = harness_read(vcd);
    assert_contains(second, "timer");
    g_auto(process_result_t) wrong =
        harness_cursorlab(folder, "check", "send", send, "--vcd", vcd, "--signals", "nope", NULL);
    ck_assert_int_eq(wrong.status, 2);
    assert_contains(wrong.error, "no signal \"nope\"");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, signals_wait_for_the_edge_and_variables_do_not);
    tcase_add_test(tests, the_models_locals_and_members_are_shown);
    tcase_add_test(tests, searches_in_vhdl_land_on_the_clock);
    tcase_add_test(tests, searches_in_a_model_land_on_the_clock);
    tcase_add_test(tests, a_search_misses_nothing_while_a_model_counts);
    tcase_add_loop_test(tests, the_first_difference_is_found, 0, 2);
    tcase_add_test(tests, a_vcd_holds_the_inner_signals_that_are_named);
}
