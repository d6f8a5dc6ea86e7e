#include "core/labs/drill/comparison.h"

static size_t sample_count(const test_outputs_t *response)
{
    return response->stimulus->steps * response->phases;
}

/* Where the latency is free, logic and a register are both right, and they change at different
 * times. What counts then is what the next flip-flop takes in, and that the falling edge does
 * nothing. False for a sample that is free. */
static bool find_expected(const comparison_t *comparison, size_t sample, guint output,
                          size_t latency, value_t *expected)
{
    const test_outputs_t *model = comparison->model;
    const phase_t phase = sample % model->phases;
    if (comparison->check->latency == 0 || phase == PHASE_INPUTS) {
        *expected = test_outputs_at(model, sample - latency * model->phases, output);
        return true;
    }
    *expected = test_outputs_at(comparison->yours, sample - 1, output);
    return phase == PHASE_FALL && value_equal(test_outputs_at(model, sample, output),
                                              test_outputs_at(model, sample - 1, output));
}

static bool differs_with(const comparison_t *comparison, size_t latency,
                         output_mismatch_t *mismatch)
{
    const test_outputs_t *yours = comparison->yours;
    const size_t first = (comparison->check->ignored + latency) * yours->phases;
    for (size_t sample = first; sample < sample_count(yours); sample++) {
        for (guint output = 0; output < yours->outputs->len; output++) {
            *mismatch = (output_mismatch_t){.sample = sample, .output = output, .latency = latency};
            if (find_expected(comparison, sample, output, latency, &mismatch->expected) &&
                !value_equal(mismatch->expected, test_outputs_at(yours, sample, output)))
                return true;
        }
    }
    return false;
}

/* In the reference's time, so that a longer latency gains nothing by itself. */
static size_t agreed_samples(const comparison_t *comparison, const output_mismatch_t *mismatch)
{
    return mismatch->sample - mismatch->latency * comparison->yours->phases;
}

bool comparison_find_mismatch(const comparison_t *comparison, output_mismatch_t *mismatch)
{
    for (size_t latency = 0; latency <= comparison->check->latency; latency++) {
        output_mismatch_t found;
        if (!differs_with(comparison, latency, &found))
            return false;
        if (latency == 0 ||
            agreed_samples(comparison, &found) > agreed_samples(comparison, mismatch))
            *mismatch = found;
    }
    return true;
}

/* Whether `later` repeats `earlier` after so many clocks, with the bits of `flipped` inverted. */
static bool repeats(const comparison_t *comparison, const test_outputs_t *earlier,
                    const test_outputs_t *later, guint output, size_t clocks, uint64_t flipped)
{
    const size_t phases = later->phases, shift = clocks * phases;
    const size_t first = (comparison->check->ignored + clocks) * phases + shift;
    for (size_t sample = first; sample < sample_count(later); sample += clocks ? phases : 1) {
        value_t value = test_outputs_at(earlier, sample - shift, output);
        value.level ^= flipped;
        if (!value_equal(value, test_outputs_at(later, sample, output)))
            return false;
    }
    return first < sample_count(later);
}

static bool stands_still(const comparison_t *comparison, const test_outputs_t *response,
                         guint output)
{
    const size_t first = comparison->check->ignored * response->phases;
    for (size_t sample = first + 1; sample < sample_count(response); sample++)
        if (!value_equal(test_outputs_at(response, sample, output),
                         test_outputs_at(response, first, output)))
            return false;
    return true;
}

const char *comparison_find_pattern(const comparison_t *comparison, guint output)
{
    const test_outputs_t *model = comparison->model, *yours = comparison->yours;
    if (stands_still(comparison, model, output))
        return NULL;
    if (stands_still(comparison, yours, output))
        return "stuck at one value";
    if (repeats(comparison, model, yours, output, 0,
                bit_mask(test_outputs_output(model, output)->width)))
        return "inverted";
    if (!model->stimulus->has_clock)
        return NULL;
    if (repeats(comparison, model, yours, output, comparison->check->latency + 1, 0))
        return comparison->check->latency ? "too late" : "one clock late";
    return repeats(comparison, yours, model, output, 1, 0) ? "one clock early" : NULL;
}

size_t comparison_longest_pulse(const comparison_t *comparison, const test_outputs_t *response,
                                guint output)
{
    size_t longest = 0, length = 0;
    bool was_low = false;
    for (size_t step = comparison->check->ignored; step < response->stimulus->steps; step++) {
        if (test_outputs_at(response, step * response->phases, output).level) {
            length += was_low;
            continue;
        }
        longest = MAX(longest, length);
        length = 0;
        was_low = true;
    }
    return longest;
}
