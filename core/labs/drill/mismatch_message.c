/* Puts the first difference from the reference into words and waveforms. */
#include "core/labs/drill/comparison.h"
#include "core/sim/trace_rows.h"

enum { STEPS_BEFORE = 24, STEPS_AFTER = 8, STEPS_IN_VIEW = 8, WIDE_STEPS_IN_VIEW = 5, WIDE = 6 };

/* As VHDL writes it. */
static char *literal(const test_plan_t *plan, const signal_t *signal, value_t value)
{
    const trace_row_t row = {.width = MIN(signal->width, 64),
                             .is_signed = signal->is_signed,
                             .states = (char **)signal->states,
                             .radix = test_plan_radix(plan, signal)};
    g_autofree char *text = row_value_text(&row, value);
    if (signal->width == 1 && !signal->states)
        return g_strdup_printf("'%s'", text);
    if (row.radix == RADIX_BINARY || row.radix == RADIX_HEX)
        return g_strdup_printf("%s\"%s\"", row.radix == RADIX_HEX ? "x" : "", text);
    return g_steal_pointer(&text);
}

/* " a_i is '1' and b_i is '0'" after `lead`; or nothing, for a design with no inputs. */
static char *describe_inputs(const test_plan_t *plan, const test_inputs_t *stimulus, size_t step,
                             const char *lead)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_free);
    for (uint32_t port = 0; port < stimulus->reference->port_count; port++) {
        if (!test_inputs_drives(stimulus, port))
            continue;
        const signal_t *signal = &stimulus->reference->signals[port];
        g_autofree char *text =
            literal(plan, signal, (value_t){.level = test_inputs_level(stimulus, step, port)});
        text_add(items, "%s is %s", signal->name, text);
    }
    g_autofree char *list = text_list(items, "and");
    return items->len ? g_strdup_printf(" %s %s", lead, list) : g_strdup("");
}

static bool changes_at(const test_outputs_t *response, const output_mismatch_t *mismatch)
{
    return mismatch->sample > 0 &&
           !value_equal(test_outputs_at(response, mismatch->sample, mismatch->output),
                        test_outputs_at(response, mismatch->sample - 1, mismatch->output));
}

/* What follows the output's name. */
static char *describe(const test_plan_t *plan, const comparison_t *comparison,
                      const output_mismatch_t *mismatch)
{
    const test_outputs_t *yours = comparison->yours;
    const test_inputs_t *stimulus = yours->stimulus;
    const size_t step = test_outputs_inputs_at(yours, mismatch->sample);
    const phase_t phase = mismatch->sample % yours->phases;
    const bool is_exact = comparison->check->latency == 0;
    if (phase == PHASE_FALL && changes_at(yours, mismatch))
        return g_strdup("changes at a falling edge of the clock");
    if (stimulus->has_clock && is_exact && phase == PHASE_RISE) {
        g_autofree char *inputs = describe_inputs(plan, stimulus, step, "at which");
        return g_strconcat("is wrong after a rising edge", inputs, NULL);
    }
    if (!is_exact)
        return g_strdup("is wrong just before a rising edge");
    g_autofree char *inputs = describe_inputs(plan, stimulus, step, "when");
    if (stimulus->has_clock && mismatch->sample == 0)
        return g_strconcat("is wrong before the first rising edge", inputs, NULL);
    if (stimulus->has_clock && changes_at(yours, mismatch) &&
        !changes_at(comparison->model, mismatch))
        return g_strconcat("does not wait for the rising edge: it changes", inputs, NULL);
    return g_strconcat("is wrong", inputs, NULL);
}

/* Where the latency is free, one instant says little, and the length of a pulse more. */
static void compare_pulses(GString *message, const comparison_t *comparison, guint output)
{
    const size_t wanted = comparison_longest_pulse(comparison, comparison->model, output),
                 seen = comparison_longest_pulse(comparison, comparison->yours, output);
    if (wanted && seen && wanted != seen)
        g_string_append_printf(message, " Its longest pulse lasts %s, and should last %s.",
                               phrase_amount((int64_t)seen, "clock").text,
                               phrase_amount((int64_t)wanted, "clock").text);
}

static void show(result_t *result, const test_plan_t *plan, const comparison_t *comparison,
                 const output_mismatch_t *mismatch, const char *note)
{
    const test_outputs_t *yours = comparison->yours;
    const signal_t *signal = test_outputs_output(yours, mismatch->output);
    const size_t step = mismatch->sample / yours->phases;
    trace_t *trace = test_outputs_draw(plan, comparison->model, yours, mismatch->latency,
                                       MAX(step, STEPS_BEFORE) - STEPS_BEFORE,
                                       MIN(step + STEPS_AFTER, yours->stimulus->steps));
    const bool is_wide = test_plan_radix(plan, signal) == RADIX_BINARY && signal->width >= WIDE;
    result->evidence.span = (is_wide ? WIDE_STEPS_IN_VIEW : STEPS_IN_VIEW) * RIG_PIXEL_PERIOD;
    result_show(result, trace, test_outputs_time(yours, mismatch->sample), signal->name, note);
}

void mismatch_report(checker_t *checker, const comparison_t *comparison,
                     const output_mismatch_t *mismatch, const design_t *design)
{
    const test_plan_t *plan = checker->request->exercise->plan;
    const planned_check_t *check = comparison->check;
    const signal_t *signal = test_outputs_output(comparison->yours, mismatch->output);
    const char *pattern = comparison_find_pattern(comparison, mismatch->output);
    g_autoptr(GString) message = g_string_new(NULL);
    if (check->generics) {
        g_autofree char *generics = g_strjoinv(", ", check->generics);
        g_string_append_printf(message, "With %s, ", generics);
    }
    g_autofree char *what = describe(plan, comparison, mismatch);
    g_string_append_printf(message, "%s %s.", signal->name, what);
    if (pattern)
        g_string_append_printf(message, " It is %s.", pattern);
    else if (check->latency && signal->width == 1)
        compare_pulses(message, comparison, mismatch->output);
    result_t *result = checker_fail(checker, check->id, "%s", message->str);
    if (!result)
        return;
    result->expected = literal(plan, signal, mismatch->expected);
    result->observed = literal(
        plan, signal, test_outputs_at(comparison->yours, mismatch->sample, mismatch->output));
    result->hint = g_strdup(check->hint);
    checker_blame(checker, result, design, signal->name);
    show(result, plan, comparison, mismatch, pattern);
}
