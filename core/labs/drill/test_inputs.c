#include "core/labs/drill/test_inputs.h"

enum { MAX_SWEPT_BITS = 16 };

void test_inputs_free(test_inputs_t *stimulus)
{
    if (stimulus)
        g_array_unref(stimulus->levels);
    g_free(stimulus);
}

bool test_inputs_drives(const test_inputs_t *stimulus, uint32_t port)
{
    const signal_t *signal = &stimulus->reference->signals[port];
    return signal->role == SIGNAL_IN && g_ascii_strcasecmp(signal->name, "clk_i") != 0;
}

static uint64_t *place_of(const test_inputs_t *stimulus, size_t step, uint32_t port)
{
    return &g_array_index(stimulus->levels, uint64_t,
                          step * stimulus->reference->port_count + port);
}

uint64_t test_inputs_level(const test_inputs_t *stimulus, size_t step, uint32_t port)
{
    return *place_of(stimulus, step, port);
}

static void set_level(test_inputs_t *stimulus, size_t step, uint32_t port, uint64_t level)
{
    *place_of(stimulus, step, port) = level & bit_mask(stimulus->reference->signals[port].width);
}

void test_inputs_apply(const test_inputs_t *stimulus, size_t step, rig_t *rig)
{
    for (uint32_t port = 0; port < stimulus->reference->port_count; port++)
        if (test_inputs_drives(stimulus, port))
            rig_set(rig, stimulus->reference->signals[port].name,
                    test_inputs_level(stimulus, step, port));
}

/* Returns the first of them. */
static size_t add_steps(test_inputs_t *stimulus, size_t count)
{
    stimulus->steps += count;
    g_array_set_size(stimulus->levels, (guint)(stimulus->steps * stimulus->reference->port_count));
    return stimulus->steps - count;
}

static int find_input(const test_inputs_t *stimulus, const char *name, const ini_entry_t *entry,
                      problem_t **problem)
{
    const int port = design_find_port(stimulus->reference, name);
    if (port >= 0 && test_inputs_drives(stimulus, (uint32_t)port))
        return port;
    ini_fail(entry, problem, "The reference has no input %s that can be set.", name);
    return -1;
}

static bool fits(int64_t level, uint32_t width)
{
    return level < 0 ? sign_extend((uint64_t)level, width) == level
                     : (uint64_t)level <= bit_mask(width);
}

/* From step `first` to the end. Other generics may make a port narrower than the script meant it,
 * so with `may_cut` a level is cut to its width. */
static bool play_input(test_inputs_t *stimulus, const scripted_input_t *input, size_t first,
                       bool may_cut, problem_t **problem)
{
    const int port = find_input(stimulus, input->port, &input->entry, problem);
    if (port < 0)
        return false;
    const uint32_t width = stimulus->reference->signals[port].width;
    for (size_t step = first; step < stimulus->steps; step++) {
        const int64_t level =
            g_array_index(input->levels, int64_t, MIN(step, input->levels->len - 1));
        if (!may_cut && !fits(level, width))
            return ini_fail(&input->entry, problem,
                            "%" G_GINT64_FORMAT " does not fit %s, which is %u wide.", level,
                            input->port, width);
        set_level(stimulus, step, (uint32_t)port, (uint64_t)level);
    }
    return true;
}

static bool play_inputs(test_inputs_t *stimulus, const GArray *inputs, size_t first, bool may_cut,
                        problem_t **problem)
{
    for (guint i = 0; i < inputs->len; i++)
        if (!play_input(stimulus, &g_array_index(inputs, scripted_input_t, i), first, may_cut,
                        problem))
            return false;
    return true;
}

static test_inputs_t *start_with_script(const test_plan_t *plan, const design_t *reference,
                                        bool may_cut, problem_t **problem)
{
    g_autoptr(test_inputs_t) stimulus = g_new(test_inputs_t, 1);
    *stimulus = (test_inputs_t){.reference = reference,
                                .has_clock = design_find_port(reference, "clk_i") >= 0,
                                .first_early = SIZE_MAX,
                                .levels = g_array_new(FALSE, TRUE, sizeof(uint64_t))};
    add_steps(stimulus, plan->script_steps);
    return play_inputs(stimulus, plan->script, 0, may_cut, problem) ? g_steal_pointer(&stimulus)
                                                                    : NULL;
}

test_inputs_t *test_inputs_of_script(const test_plan_t *plan, const design_t *reference,
                                     problem_t **problem)
{
    return start_with_script(plan, reference, false, problem);
}

static bool is_free(const test_inputs_t *stimulus, const planned_check_t *check, uint32_t port)
{
    for (guint i = 0; i < check->held->len; i++)
        if (design_find_port(stimulus->reference,
                             g_array_index(check->held, scripted_input_t, i).port) == (int)port)
            return false;
    return test_inputs_drives(stimulus, port);
}

static void add_sweep(test_inputs_t *stimulus, const planned_check_t *check)
{
    const design_t *reference = stimulus->reference;
    uint32_t bits = 0;
    for (uint32_t port = 0; port < reference->port_count; port++)
        bits += is_free(stimulus, check, port) ? reference->signals[port].width : 0;
    if (bits > MAX_SWEPT_BITS)
        return;
    const size_t first = add_steps(stimulus, bit_mask(bits) + 1);
    for (size_t step = first; step < stimulus->steps; step++) {
        uint64_t rest = step - first;
        for (uint32_t port = 0; port < reference->port_count; port++) {
            if (!is_free(stimulus, check, port))
                continue;
            set_level(stimulus, step, port, rest);
            rest >>= reference->signals[port].width;
        }
    }
}

/* Mistakes gather at the ends of a range, which even chances would seldom reach in a wide one. */
static uint64_t draw_level(GRand *random, uint32_t width)
{
    const uint64_t all = bit_mask(width), ends[] = {0, 1, all >> 1, (all >> 1) + 1, all};
    if (width > 4 && g_rand_int_range(random, 0, 4) == 0)
        return ends[g_rand_int_range(random, 0, G_N_ELEMENTS(ends))];
    const uint64_t high = g_rand_int(random);
    return high << 32 | g_rand_int(random);
}

static int64_t draw_between(GRand *random, const random_input_t *input)
{
    return g_rand_int_range(random, (gint32)input->low, (gint32)input->high + 1);
}

static void draw_input(test_inputs_t *stimulus, size_t first, uint32_t port,
                       const random_input_t *input, GRand *random)
{
    int64_t pause = input->kind == RANDOM_PULSES ? draw_between(random, input) : 0;
    for (size_t step = first; step < stimulus->steps; step++) {
        int64_t level = 0;
        switch (input->kind) {
        case RANDOM_RANGE:
            level = draw_between(random, input);
            break;
        case RANDOM_CHANCE:
            level = g_rand_int_range(random, 0, 100) < input->low;
            break;
        case RANDOM_PULSES:
            level = pause == 0;
            pause = level ? draw_between(random, input) : pause - 1;
            break;
        }
        set_level(stimulus, step, port, (uint64_t)level);
    }
}

static bool add_random(test_inputs_t *stimulus, const test_plan_t *plan, size_t count,
                       GRand *random, problem_t **problem)
{
    const design_t *reference = stimulus->reference;
    const size_t first = add_steps(stimulus, count);
    if (stimulus->has_clock)
        stimulus->first_early = first + count / 2;
    for (uint32_t port = 0; port < reference->port_count; port++)
        for (size_t step = first; test_inputs_drives(stimulus, port) && step < stimulus->steps;
             step++)
            set_level(stimulus, step, port, draw_level(random, reference->signals[port].width));
    for (guint i = 0; i < plan->random->len; i++) {
        const random_input_t *input = &g_array_index(plan->random, random_input_t, i);
        const int port = find_input(stimulus, input->entry.key, &input->entry, problem);
        if (port < 0)
            return false;
        draw_input(stimulus, first, (uint32_t)port, input, random);
    }
    return true;
}

test_inputs_t *test_inputs_of_check(const test_plan_t *plan, const planned_check_t *check,
                                    const design_t *reference, GRand *random, problem_t **problem)
{
    g_autoptr(test_inputs_t) stimulus =
        start_with_script(plan, reference, check->generics != NULL, problem);
    if (!stimulus)
        return NULL;
    if (!stimulus->has_clock)
        add_sweep(stimulus, check);
    /* The ignored steps hold the reset, which a held input must not take away. */
    if (!add_random(stimulus, plan, check->random_steps, random, problem) ||
        !play_inputs(stimulus, check->held, check->ignored, false, problem))
        return NULL;
    return g_steal_pointer(&stimulus);
}
