#include "tests/support/engines.h"

#include <inttypes.h>
#include <string.h>

#include "core/sim/compare.h"
#include "tests/support/harness.h"

project_t *engines_project(const char *vhdl)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "t.vhd", vhdl);
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){folder, NULL}, .top = "t"};
    project_t *project = project_open(&request, NULL, &problem);
    assert_no_problem(problem);
    return project;
}

/* Faults hide at the ends of ranges and in long runs of equal bits. */
uint64_t engines_random_level(GRand *random, uint32_t width)
{
    const uint64_t noise = (uint64_t)g_rand_int(random) << 32 | g_rand_int(random);
    const uint64_t top = bit_mask(width) ^ (bit_mask(width) >> 1);
    const uint64_t small = noise % 4;
    const uint64_t levels[] = {0, UINT64_MAX, top, top - 1, small, -small, noise >> (noise % 64)};
    const gint32 choice = g_rand_int_range(random, 0, 2 * G_N_ELEMENTS(levels));
    return width > 1 && choice < (gint32)G_N_ELEMENTS(levels) ? levels[choice] : noise;
}

static sim_time_t clock_period(const signal_t *port)
{
    return strcmp(port->name, "clk") == 0    ? 20 * SIM_NS
           : strcmp(port->name, "clk2") == 0 ? 30 * SIM_NS
                                             : 0;
}

/* `twin` may be NULL. */
static void set_inputs(design_t *design, design_t *twin, GRand *random, bool is_first, bool strobes)
{
    for (uint32_t i = 0; i < design->port_count; i++) {
        const signal_t *port = &design->signals[i];
        if (port->role == SIGNAL_OUT || clock_period(port) ||
            g_str_has_prefix(port->name, "strobe") != strobes)
            continue;
        uint64_t level = engines_random_level(random, port->width);
        if (g_str_has_prefix(port->name, "rst"))
            level = is_first || g_rand_int_range(random, 0, 16) == 0;
        design_set(design, i, level);
        if (twin)
            design_set(twin, i, level);
    }
}

static void run_and_compare(comparer_t *comparer, sim_time_t until)
{
    g_autoptr(problem_t) problem = NULL;
    comparer_run(comparer, until, &problem);
    assert_no_problem(problem);
    g_autoptr(GArray) mismatches = comparer_find_mismatches(comparer);
    if (mismatches->len == 0)
        return;
    const mismatch_t *it = &g_array_index(mismatches, mismatch_t, 0);
    ck_abort_msg("%s at %" PRId64 " ns: fast %" PRIx64 " (Z %" PRIx64 "), GHDL %" PRIx64
                 " (Z %" PRIx64 ")",
                 comparer->first->signals[it->pair.first].name, until / SIM_NS, it->first.level,
                 it->first.released, it->second.level, it->second.released);
}

static wiring_t wire_clocks(const design_t *design)
{
    wiring_t wiring = {0};
    for (uint32_t i = 0; i < design->port_count; i++) {
        const sim_time_t period = clock_period(&design->signals[i]);
        if (period)
            wiring.clocks[wiring.clock_count++] = (clock_input_t){pin_of(i, 0), period};
    }
    return wiring;
}

static void assert_same_ports(const design_t *fast, const design_t *ghdl)
{
    ck_assert_uint_eq(fast->port_count, ghdl->port_count);
    for (uint32_t i = 0; i < fast->port_count; i++) {
        const signal_t *ours = &fast->signals[i], *theirs = &ghdl->signals[i];
        ck_assert_str_eq(ours->name, theirs->name);
        ck_assert_msg(ours->width == theirs->width && ours->role == theirs->role &&
                          ours->left == theirs->left && ours->right == theirs->right,
                      "the engines describe %s differently", ours->name);
    }
}

design_t *engines_load(project_t *project, engine_t engine)
{
    g_autoptr(problem_t) problem = NULL;
    design_t *design = design_load(project, engine, NULL, NULL, &problem);
    assert_no_problem(problem);
    return design;
}

void engines_assert_designs_agree(design_t *fast, design_t *ghdl, guint32 seed, unsigned rounds)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(comparer_t) comparer = comparer_new(fast, ghdl);

    assert_same_ports(fast, ghdl);
    const wiring_t wiring = wire_clocks(fast);
    set_inputs(fast, ghdl, random, true, false);
    design_start(fast, &wiring, &problem);
    design_start(ghdl, &wiring, &problem);
    assert_no_problem(problem);
    /* Clock edges fall on multiples of 5 ns, and inputs change between them. */
    for (unsigned round = 1; round <= rounds; round++) {
        const sim_time_t time = (15 * (sim_time_t)round + 1) * SIM_NS;
        run_and_compare(comparer, time);
        set_inputs(fast, ghdl, random, false, false);
        run_and_compare(comparer, time + SIM_NS);
        set_inputs(fast, ghdl, random, false, true);
    }
    for (uint32_t i = 0; i < fast->port_count; i++) {
        const signal_t *port = &fast->signals[i];
        const uint64_t compared = g_array_index(comparer->pairs, signal_pair_t, i).compared;
        ck_assert_msg(!(bit_mask(port->width) & ~compared & ~port->unassigned),
                      "GHDL never knew all of %s", port->name);
    }
}

void engines_assert_project_agrees(project_t *project, guint32 seed, unsigned rounds)
{
    g_autoptr(design_t) fast = engines_load(project, ENGINE_FAST);
    g_autoptr(design_t) ghdl = engines_load(project, ENGINE_GHDL);
    engines_assert_designs_agree(fast, ghdl, seed, rounds);
}

void engines_assert_agree(const char *vhdl, guint32 seed, unsigned rounds)
{
    g_autoptr(project_t) project = engines_project(vhdl);
    engines_assert_project_agrees(project, seed, rounds);
}

confirmation_t engines_confirm(project_t *project, unsigned rounds, sim_time_t rest, int64_t budget)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(design_t) fast = engines_load(project, ENGINE_FAST);
    const wiring_t wiring = wire_clocks(fast);
    tape_record(fast);
    set_inputs(fast, NULL, random, true, false);
    design_start(fast, &wiring, &problem);
    for (unsigned round = 1; round <= rounds && !problem; round++) {
        const sim_time_t time = (15 * (sim_time_t)round + 1) * SIM_NS;
        design_run_through(fast, time, &problem);
        set_inputs(fast, NULL, random, false, false);
        design_run_through(fast, time + SIM_NS, &problem);
        set_inputs(fast, NULL, random, false, true);
    }
    for (const sim_time_t end = fast->now + rest; fast->now < end && !problem;)
        design_run_through(fast, MIN(fast->now + SIM_MS, end), &problem);
    assert_no_problem(problem);
    g_autoptr(GBytes) ending = design_snapshot(fast);
    g_autoptr(GArray) failures = g_array_new(FALSE, FALSE, sizeof(tape_point_t));
    const tape_point_t failure = tape_point_of(ending);
    g_array_append_val(failures, failure);
    const confirm_request_t request = {
        .design = fast, .wiring = wiring, .failures = failures, .budget = budget};
    confirmation_t confirmation = {0};
    confirm_runs(&request, &confirmation, &problem);
    assert_no_problem(problem);
    return confirmation;
}
