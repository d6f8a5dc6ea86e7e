/* Each statement in these designs assigns its own line's number, so a signal's value says which
 * line "Why?" must name. */
#include <string.h>

#include "core/bench/rig.h"
#include "core/replay/why_query.h"
#include "tests/support/engines.h"
#include "tests/support/harness.h"

enum { ROUNDS = 150 };

/* Each @ becomes the number of its line. */
#define NUMBERED_VHDL harness_design("why/numbered.vhd")

typedef struct {
    project_t *project;
    design_t *design;
    replay_t *replay;
    inspector_t *inspector;
} case_t;

static void case_clear(case_t *it)
{
    inspector_free(it->inspector);
    replay_free(it->replay);
    design_free(it->design);
    project_free(it->project);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(case_t, case_clear)

static char *number_lines(const char *text)
{
    GString *out = g_string_new(NULL);
    for (int line = 1; *text; line += *text++ == '\n')
        if (*text == '@')
            g_string_append_printf(out, "%d", line);
        else
            g_string_append_c(out, *text);
    return g_string_free(out, FALSE);
}

static case_t run_randomly(const char *vhdl)
{
    case_t it = {.project = engines_project(vhdl)};
    it.design = engines_load(it.project, ENGINE_FAST);
    tape_record(it.design);
    g_autoptr(rig_t) rig = rig_new(it.design, RIG_PIXEL_PERIOD);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    ck_assert(rig_start(rig));
    for (int round = 0; round < ROUNDS; round++) {
        for (uint32_t port = 1; it.design->signals[port].role == SIGNAL_IN; port++)
            design_set(it.design, port, port == 1 ? round % 20 == 7 : g_rand_int(random));
        ck_assert(rig_run(rig, rig_now(rig) + RIG_PIXEL_PERIOD + round % 3 * SIM_NS, NULL));
    }
    it.replay = replay_of_design(it.design, NULL);
    it.inspector = inspector_new(it.design);
    return it;
}

static why_query_t *ask(const case_t *it, const char *name, sim_time_t time)
{
    const int signal = design_find_signal(it->design, name);
    ck_assert_msg(signal >= 0, "there is no signal %s", name);
    why_query_t *query = why_query_new(it->replay, it->inspector, (uint32_t)signal, time);
    ck_assert(why_query_continue(query, DEADLINE_NONE));
    return query;
}

/* Of the first assignment that ran and gives a plain number; or 0. */
static int assigning_line(const why_query_t *query)
{
    for (guint i = 0; i < query->sections->len; i++) {
        const GArray *steps = g_array_index(query->sections, why_section_t, i).steps;
        for (guint j = 0; j < steps->len; j++) {
            const why_step_t *step = &g_array_index(steps, why_step_t, j);
            ck_assert_msg(step->kind != STEP_UNDECIDED || strstr(step->text, "true"),
                          "\"%s\" is undecided", step->text);
            if (step->kind == STEP_ASSIGNMENT &&
                g_ascii_isdigit(step->text[strlen(step->text) - 1]))
                return step->location.at.line;
        }
    }
    return 0;
}

START_TEST(it_names_the_line_that_assigned_the_value)
{
    static const char *const names[] = {
        "nested",   "chosen",    "selected", "conditional", "defaulted",
        "latched",  "far",       "enabled",  "generated",   "through_variable",
        "rin.left", "rin.right", "row(0)",   "row(1)"};
    g_autofree char *vhdl = number_lines(NUMBERED_VHDL);
    g_auto(case_t) it = run_randomly(vhdl);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (sim_time_t time = 30 * SIM_NS; time < it.replay->trace->end; time += 19 * SIM_NS) {
        for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
            g_autoptr(why_query_t) query = ask(&it, names[i], time);
            const int line = (int)query->value.level;
            ck_assert_msg(assigning_line(query) == line || query->never_changed,
                          "at %d ns %s is from line %d, not %d", (int)(time / SIM_NS), names[i],
                          line, assigning_line(query));
            g_hash_table_add(seen, GINT_TO_POINTER(line));
        }
    }
    ck_assert_uint_ge(g_hash_table_size(seen), 28);
}
END_TEST

static char *factors_of(const why_query_t *query, const factor_t **last)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < query->sections->len; i++) {
        const GArray *steps = g_array_index(query->sections, why_section_t, i).steps;
        for (guint j = 0; j < steps->len; j++) {
            const why_step_t *step = &g_array_index(steps, why_step_t, j);
            g_string_append_printf(text, "%s {", step->text);
            for (guint k = 0; k < step->factors->len; k++) {
                const factor_t *factor = &g_array_index(step->factors, factor_t, k);
                if (factor->signal >= 0)
                    g_string_append_printf(text, " %s=%d", factor->name, (int)factor->value.level);
                else
                    g_string_append_printf(text, " %s=%s", factor->name,
                                           factor->text ? factor->text : "?");
                *last = factor->definition && !*last ? factor : *last;
            }
            g_string_append(text, " }\n");
        }
    }
    return g_string_free(text, FALSE);
}

#define COUNTER_VHDL harness_design("why/counter.vhd")

START_TEST(it_gives_the_values_that_decided)
{
    g_auto(case_t) it = run_randomly(COUNTER_VHDL);
    const factor_t *generic = NULL, *other = NULL;
    g_autoptr(why_query_t) wrapped = ask(&it, "n", 7 * RIG_PIXEL_PERIOD);
    g_autofree char *why = factors_of(wrapped, &generic);
    assert_contains(why, "n <= own; { }\nn => own { }\nn <= 0 { }\nif n = last_g { n=6 last_g=6 }");

    g_autoptr(why_query_t) definition = why_query_define(it.replay, it.inspector, generic, 0);
    g_autofree char *what = factors_of(definition, &other);
    ck_assert_str_eq(what, "last_g => last_c { last_c=6 }\n");

    g_autoptr(why_query_t) stuck = ask(&it, "stuck", 10 * RIG_PIXEL_PERIOD);
    g_autofree char *why_not = factors_of(stuck, &other);
    ck_assert(stuck->never_changed);
    assert_contains(why_not, "stuck <= '1' { }\nif own = 9 { own=2 }");

    g_autoptr(why_query_t) big = ask(&it, "big", 10 * RIG_PIXEL_PERIOD);
    g_autofree char *through = factors_of(big, &other);
    assert_contains(through, "sum := bits + 2 { bits=5 so sum=7 }");
}
END_TEST

START_TEST(fields_and_elements_are_signals_with_their_types)
{
    g_autofree char *vhdl = number_lines(NUMBERED_VHDL);
    g_auto(case_t) it = run_randomly(vhdl);
    const signal_t *state = &it.design->signals[design_find_signal(it.design, "r.state")];
    ck_assert_uint_eq(state->width, 2);
    ck_assert_str_eq(state->states[2], "three");
    ck_assert_uint_eq(it.design->signals[design_find_signal(it.design, "row(1)")].width, 8);
}
END_TEST

/* A record that starts as mostly zeros is one that a mend renames for an older GHDL. */
#define TWO_PROCESSES_VHDL harness_design("why/two_processes.vhd")

START_TEST(it_goes_on_through_a_record_with_a_first_value)
{
    g_auto(case_t) it = run_randomly(TWO_PROCESSES_VHDL);
    const factor_t *unused = NULL;
    g_autoptr(why_query_t) output = ask(&it, "n", 7 * RIG_PIXEL_PERIOD);
    g_autofree char *why = factors_of(output, &unused);
    assert_contains(why, "r <= rin { rin.count=7 }");

    const GArray *steps = g_array_index(output->sections, why_section_t, 1).steps;
    const factor_t *next = &g_array_index(g_array_index(steps, why_step_t, 0).factors, factor_t, 0);
    ck_assert_str_eq(it.design->signals[next->signal].name, "rin.count");
    g_autoptr(why_query_t) input = ask(&it, "rin.count", 7 * RIG_PIXEL_PERIOD);
    g_autofree char *further = factors_of(input, &unused);
    assert_contains(further, "v.count := (r.count + 1) mod 256 { r.count=7 }");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_goes_on_through_a_record_with_a_first_value);
    tcase_add_test(tests, it_names_the_line_that_assigned_the_value);
    tcase_add_test(tests, it_gives_the_values_that_decided);
    tcase_add_test(tests, fields_and_elements_are_signals_with_their_types);
}
