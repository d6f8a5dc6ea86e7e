/* Repeats the windows in GHDL's simulator, beside the fast engine. */
#include "core/vhdl/confirm/confirm_stages.h"

#include "core/vhdl/simulator/state_access.h"

/* More costs, in clocks of the simulator. */
enum { COST_OF_GOING_BACK = 300, COST_OF_LOADING = 40, BITS_PER_CLOCK = 20 };
enum { MAX_MIRRORED = 16 };

typedef struct {
    comparer_t *comparer;
    pairing_t *pairing;
    GBytes *power_up; /* the simulator, frozen */
    bool is_fresh;    /* it is there now */
    bool has_stopped;
    sim_time_t period;
    int64_t spent;

    /* In the present window. */
    sim_time_t closely_from; /* from then on each step is compared */
    sim_time_t last_agreed;
    GArray *mismatches;
    problem_t *problem;
} repeater_t;

static bool goes_on(const repeater_t *repeater)
{
    return !repeater->problem && !repeater->mismatches;
}

static void load(repeater_t *repeater, const window_t *window)
{
    design_t *fast = repeater->comparer->first, *simulator = repeater->comparer->second;
    if (!repeater->is_fresh && (repeater->has_stopped || window->begin <= simulator->now)) {
        repeater->spent += COST_OF_GOING_BACK;
        pairing_forget(repeater->pairing);
        if (!simulator->ops->thaw(simulator, repeater->power_up, &repeater->problem))
            return;
    }
    repeater->is_fresh = false;
    design_restore(fast, window->state);
    if (!state_skip_to(simulator, window->begin, &repeater->problem))
        return;
    for (uint32_t port = 0; port < fast->port_count; port++)
        design_set(simulator, port, fast->inputs[port]);
    const int64_t bits = pairing_give_state(repeater->pairing, window->kind == WINDOW_POWER_UP);
    repeater->spent += COST_OF_LOADING + bits / BITS_PER_CLOCK;
    state_load(simulator, &repeater->problem);
}

/* After a U or an X, the simulator takes branches that no chip would. */
static bool has_unknown(const comparer_t *comparer, problem_t **problem)
{
    for (guint i = 0; i < comparer->pairs->len; i++) {
        const signal_pair_t *pair = &g_array_index(comparer->pairs, signal_pair_t, i);
        const value_t value = design_get(comparer->second, pair->second);
        if (value.unknown & ~comparer->first->signals[pair->first].unassigned) {
            problem_set(problem, PROBLEM_NO_OPINION, "GHDL's simulator shows U or X on %s.",
                        comparer->second->signals[pair->second].name);
            return true;
        }
    }
    return false;
}

/* A register that has read a line which nothing drives holds what nobody can tell. A pin that only
 * one design releases is a true difference all the same. */
static bool has_read_nothing(const repeater_t *repeater, const GArray *mismatches,
                             problem_t **problem)
{
    const comparer_t *comparer = repeater->comparer;
    for (guint i = 0; i < mismatches->len; i++)
        if (g_array_index(mismatches, mismatch_t, i).first.released !=
            g_array_index(mismatches, mismatch_t, i).second.released)
            return false;
    for (guint i = 0; i < comparer->pairs->len; i++) {
        const signal_pair_t *pair = &g_array_index(comparer->pairs, signal_pair_t, i);
        if (pairing_is_register(repeater->pairing, pair->first) &&
            design_get(comparer->first, pair->first).released !=
                design_get(comparer->second, pair->second).released) {
            problem_set(problem, PROBLEM_NO_OPINION, "%s stores a 'Z', which no register can hold.",
                        comparer->second->signals[pair->second].name);
            return true;
        }
    }
    return false;
}

static void compare(repeater_t *repeater)
{
    comparer_t *comparer = repeater->comparer;
    if (!goes_on(repeater))
        return;
    repeater->spent += COST_OF_REQUEST + pairing_compared_bits(repeater->pairing) / BITS_PER_CLOCK;
    g_autoptr(GArray) mismatches = comparer_find_mismatches(comparer);
    if (!state_is_running(comparer->second, &repeater->problem))
        return;
    if (mismatches->len == 0)
        repeater->last_agreed = comparer->first->now;
    else if (!has_unknown(comparer, &repeater->problem) &&
             !has_read_nothing(repeater, mismatches, &repeater->problem))
        repeater->mismatches = g_steal_pointer(&mismatches);
}

static sim_time_t next_comparison(const repeater_t *repeater)
{
    return MIN(repeater->last_agreed + CLOCKS_BETWEEN_COMPARISONS * repeater->period,
               repeater->closely_from);
}

/* Takes in new inputs too, even when no time is to pass. */
static void run_until(repeater_t *repeater, sim_time_t until)
{
    comparer_t *comparer = repeater->comparer;
    do {
        const sim_time_t from = comparer->first->now;
        if (from >= repeater->closely_from)
            comparer_step(comparer, until, &repeater->problem);
        else
            comparer_run(comparer, MIN(until, next_comparison(repeater)), &repeater->problem);
        repeater->spent += COST_OF_REQUEST + (comparer->first->now - from) / repeater->period;
        if (comparer->first->now >= next_comparison(repeater))
            compare(repeater);
    } while (goes_on(repeater) && comparer->first->now < until);
}

static void repeat(repeater_t *repeater, const window_t *window, sim_time_t closely_from)
{
    comparer_t *comparer = repeater->comparer;
    repeater->closely_from = closely_from;
    repeater->last_agreed = window->begin;
    load(repeater, window);
    compare(repeater);
    for (guint i = 0; i < window->inputs->len && goes_on(repeater); i++) {
        const tape_entry_t *input = &g_array_index(window->inputs, tape_entry_t, i);
        if (input->time > comparer->first->now)
            run_until(repeater, input->time);
        if (!goes_on(repeater))
            break;
        comparer_set(comparer, input->port, input->level);
        if (input->kind == TAPE_LAST_INPUT)
            run_until(repeater, input->time);
    }
    if (goes_on(repeater) && comparer->first->now < window->end)
        run_until(repeater, window->end);
    repeater->has_stopped = repeater->problem != NULL;
}

/* A long window is compared now and then. If that finds something, once more and closely. */
static void repeat_to_first_mismatch(repeater_t *repeater, const window_t *window)
{
    const sim_time_t closely_from = MAX(window->begin, window->end - 2 * repeater->period);
    repeat(repeater, window, closely_from);
    if (!repeater->mismatches || repeater->last_agreed >= closely_from)
        return;
    g_clear_pointer(&repeater->mismatches, g_array_unref);
    repeat(repeater, window, repeater->last_agreed);
}

static void repeat_afresh(repeater_t *repeater, const window_t *window)
{
    g_clear_pointer(&repeater->mismatches, g_array_unref);
    repeat_to_first_mismatch(repeater, window);
}

/* GHDL keeps some memories in the order of their indexes and others mirrored, and its netlist does
 * not tell which. So after a mismatch each is tried the other way, and left so if that helps. */
static void try_mirrored_memories(repeater_t *repeater, const window_t *window)
{
    for (guint i = 0; repeater->mismatches && i < MAX_MIRRORED; i++) {
        const sim_time_t agreed = repeater->last_agreed;
        const guint count = repeater->mismatches->len;
        if (!pairing_mirror_memory(repeater->pairing, i))
            return;
        repeat_afresh(repeater, window);
        if (!repeater->mismatches || repeater->last_agreed > agreed ||
            (repeater->last_agreed == agreed && repeater->mismatches->len < count))
            continue;
        pairing_mirror_memory(repeater->pairing, i);
        repeat_afresh(repeater, window);
    }
}

static problem_t *describe_unloadable(const gate_t *gate)
{
    problem_t *problem = NULL;
    problem_set(&problem, PROBLEM_NO_OPINION,
                "GHDL's simulator cannot be given the value of %s, so it tried only the start.",
                gate->name ? gate->name : "a PLL or a memory");
    problem_locate(&problem, gate_source_line(gate));
    return problem;
}

static bool repeat_all(repeater_t *repeater, const windows_t *windows, int64_t budget,
                       confirmation_t *confirmation, problem_t **problem)
{
    const gate_t *unloadable = pairing_find_unloadable(repeater->pairing);
    if (unloadable)
        confirmation_lower(confirmation, AGREEMENT_UNKNOWN, describe_unloadable(unloadable));
    for (guint i = 0; i < windows->windows->len; i++) {
        const window_t *window = &g_array_index(windows->windows, window_t, i);
        const bool is_needed = window->kind == WINDOW_NEW_BRANCH;
        if (unloadable && window->kind != WINDOW_POWER_UP)
            break;
        if (repeater->spent >= budget) {
            confirmation_lower(confirmation, is_needed ? AGREEMENT_PARTIAL : AGREEMENT_WHOLE, NULL);
            break;
        }
        repeat_to_first_mismatch(repeater, window);
        try_mirrored_memories(repeater, window);
        g_autoptr(problem_t) stop = g_steal_pointer(&repeater->problem);
        g_autoptr(GArray) mismatches = g_steal_pointer(&repeater->mismatches);
        if (stop && !confirm_is_only_doubt(stop))
            return problem_propagate(problem, g_steal_pointer(&stop));
        if (mismatches) {
            confirmation_lower(confirmation, AGREEMENT_NONE,
                               difference_describe(repeater->comparer, mismatches, window->gates));
            break;
        }
        if (!stop)
            pairing_note_equal(repeater->pairing);
        else if (is_needed)
            confirmation_lower(confirmation, AGREEMENT_UNKNOWN, g_steal_pointer(&stop));
    }
    return true;
}

bool repeat_windows(const windows_t *windows, design_t *simulator, int64_t budget,
                    confirmation_t *confirmation, problem_t **problem)
{
    g_autoptr(GBytes) power_up = simulator->ops->freeze(simulator, problem);
    if (!power_up)
        return false;
    g_autoptr(comparer_t) comparer = comparer_new(covered_design(windows->covered), simulator);
    g_autoptr(pairing_t) pairing = pairing_new(comparer);
    repeater_t repeater = {.comparer = comparer,
                           .pairing = pairing,
                           .power_up = power_up,
                           .is_fresh = true,
                           .period = windows_clock_period(windows)};
    confirmation->agreement = windows->has_all_branches ? AGREEMENT_WHOLE : AGREEMENT_PARTIAL;
    const bool has_ended = repeat_all(&repeater, windows, budget, confirmation, problem);
    confirmation->spent = repeater.spent;
    return has_ended;
}
