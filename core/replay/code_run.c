#include "core/replay/code_run.h"

#include "core/engine/model/model_trace.h"
#include "core/sim/trace_rows.h"
#include "core/vhdl/trace/vhdl_trace.h"

/* A clock that has no edge for this long is taken to stand. It is two of a mouse's periods. */
#define LONGEST_CLOCK (200 * SIM_US)
#define FIRST_WINDOW (100 * SIM_NS)

struct code_run {
    player_t *player;
    model_tracer_t *model; /* one of these two is NULL */
    vhdl_tracer_t *vhdl;

    /* For a run of its own; else NULL. */
    design_t *design;
    const trace_t *inputs;
    const trace_row_t **rows; /* for each port, or NULL */
};

code_run_t *code_run_of_player(player_t *player)
{
    design_t *design = player_design(player);
    code_run_t *run = g_new0(code_run_t, 1);
    run->player = player;
    run->vhdl = vhdl_tracer_new(design);
    run->model = run->vhdl ? NULL : model_tracer_new(design);
    return run;
}

/* Returns when the next of them changes. */
static sim_time_t set_inputs(design_t *design, const trace_row_t *const *rows)
{
    sim_time_t next = SIM_NEVER;
    for (uint32_t port = 0; port < design->port_count; port++) {
        const size_t count = rows[port] ? trace_changes_until(rows[port], design->now) : 0;
        if (count > 0)
            design_set(design, port, trace_change_value(rows[port], count - 1).level);
        if (rows[port])
            next = MIN(next, trace_change_time(rows[port], count));
    }
    return next;
}

code_run_t *code_run_new(design_t *design, const trace_t *inputs, problem_t **problem)
{
    g_autofree const trace_row_t **rows = g_new0(const trace_row_t *, design->port_count + 1);
    wiring_t wiring = {0};
    for (uint32_t port = 0; port < design->port_count; port++) {
        const signal_t *signal = &design->signals[port];
        const trace_row_t *row = trace_find(inputs, signal->name, NULL);
        design_set(design, port, signal->role == SIGNAL_IN ? 0 : UINT64_MAX);
        if (row && row->clock_period && wiring.clock_count < WIRING_MAX_CLOCKS)
            wiring.clocks[wiring.clock_count++] =
                (clock_input_t){pin_of(port, 0), row->clock_period};
        else if (signal->role != SIGNAL_OUT)
            rows[port] = row;
    }
    design->now = 0;
    set_inputs(design, rows);
    tape_record(design);
    if (!design_start(design, &wiring, problem))
        return NULL;
    code_run_t *run = code_run_of_player(player_new(design));
    run->design = design_share(design);
    run->inputs = inputs;
    run->rows = g_steal_pointer(&rows);
    return run;
}

void code_run_free(code_run_t *run)
{
    if (!run)
        return;
    model_tracer_free(run->model);
    vhdl_tracer_free(run->vhdl);
    if (run->design)
        player_free(run->player);
    design_free(run->design);
    g_free(run->rows);
    g_free(run);
}

player_t *code_run_player(const code_run_t *run)
{
    return run->player;
}

sim_time_t code_run_end(const code_run_t *run)
{
    return run->design ? run->inputs->end : player_end(run->player);
}

bool code_run_reach(code_run_t *run, sim_time_t time, deadline_t deadline)
{
    design_t *design = run->design;
    /* A little past the inputs' end, so that their last clock has its edge. */
    const sim_time_t until = MIN(time + LONGEST_CLOCK, code_run_end(run) + SIM_US);
    if (!design || player_end(run->player) >= until)
        return true;
    player_record(run->player);
    for (unsigned round = 1; design->now < until; round++) {
        const sim_time_t next = set_inputs(design, run->rows);
        const sim_time_t stride_end = design->now + PLAYER_STRIDE;
        design_run_through(design, MIN(MIN(next, until), stride_end), NULL);
        if ((design->now == stride_end || round % 256 == 0) && deadline_has_passed(deadline))
            break;
    }
    set_inputs(design, run->rows);
    design_run_through(design, design->now, NULL);
    player_stop_recording(run->player);
    return player_end(run->player) >= until;
}

const GPtrArray *code_run_sources(const code_run_t *run)
{
    return run->vhdl ? vhdl_tracer_sources(run->vhdl) : NULL;
}

/* The first edge after `time`, or SIM_NEVER. `*clocks` tells which of VHDL's have it; for a design
 * with no clock it is -1. */
static sim_time_t find_edge(code_run_t *run, const code_source_t *source, sim_time_t time,
                            int64_t *clocks)
{
    design_t *design = player_design(run->player);
    const sim_time_t until = MIN(time + LONGEST_CLOCK, player_end(run->player));
    player_seek(run->player, time);
    if (run->model) {
        const sim_time_t tick = model_next_tick(design);
        *clocks = tick == SIM_NEVER ? -1 : 1;
        return tick;
    }
    g_autoptr(GArray) reads = ARRAY_NEW(uint32_t);
    uint64_t before = vhdl_tracer_clock_levels(source, reads);
    for (*clocks = reads->len ? 0 : -1; *clocks == 0 && design->now < until;) {
        player_watch(run->player, until, &g_array_index(reads, uint32_t, 0), reads->len);
        const uint64_t levels = vhdl_tracer_clock_levels(source, NULL);
        *clocks = (int64_t)(levels & ~before & INT64_MAX);
        before = levels;
    }
    return *clocks > 0 ? design->now : SIM_NEVER;
}

code_trace_t *code_run_trace(code_run_t *run, const code_source_t *source, sim_time_t time)
{
    int64_t clocks = 0;
    code_run_reach(run, time, DEADLINE_NONE);
    const sim_time_t edge = find_edge(run, source, time, &clocks);
    player_seek(run->player, edge == SIM_NEVER ? time : edge - 1);
    if (run->model)
        return model_tracer_trace(run->model, edge);
    code_trace_t *trace = vhdl_tracer_begin(source, (uint64_t)MAX(clocks, 0), edge);
    if (edge != SIM_NEVER) {
        player_seek(run->player, edge);
        vhdl_tracer_finish(source, trace);
    } else if (clocks == 0 && !trace->doubt) {
        trace->doubt = "No clock edge comes, so nothing that waits for one runs.";
    }
    return trace;
}

/* The next edge; with no clock, the next change of a port. It looks no further than `until`. */
static sim_time_t next_clock(code_run_t *run, const code_source_t *source, sim_time_t time,
                             sim_time_t until)
{
    int64_t clocks = 0;
    code_run_reach(run, time, DEADLINE_NONE);
    const sim_time_t edge = find_edge(run, source, time, &clocks);
    if (clocks >= 0)
        return edge <= until ? edge : SIM_NEVER;
    code_run_reach(run, until, DEADLINE_NONE);
    player_seek(run->player, time);
    return player_next_input(run->player, until);
}

sim_time_t code_run_step(code_run_t *run, const code_source_t *source, sim_time_t time,
                         int direction)
{
    if (direction > 0)
        return next_clock(run, source, time, code_run_end(run));
    /* A design only runs forwards, so this reads ever longer windows, until one has two edges. */
    const sim_time_t start = player_start(run->player);
    for (sim_time_t window = FIRST_WINDOW;; window *= 8) {
        sim_time_t edges[2] = {SIM_NEVER, time - window <= start ? start : SIM_NEVER};
        for (sim_time_t at = MAX(time - window, start);
             (at = next_clock(run, source, at, time)) != SIM_NEVER;) {
            edges[0] = edges[1];
            edges[1] = at;
        }
        if (edges[0] != SIM_NEVER || time - window <= start || window > SIM_MS)
            return edges[0];
    }
}

bool code_run_probe(code_run_t *run, const code_question_t *question, uint64_t *level,
                    GArray *reads)
{
    design_t *design = player_design(run->player);
    const bool is_kept = question->name && question->slot != CODE_NO_SLOT;
    if (!is_kept && run->model)
        return model_tracer_probe(run->model, question->source, question->line, question->name,
                                  level);
    if (!is_kept)
        return vhdl_tracer_probe(question->source, question->line, question->name, level, reads);
    const uint32_t slot = (uint32_t)question->slot;
    if (run->model) {
        *level = model_read(design, (model_slot_t){slot, (size_t)question->size});
    } else {
        const value_t value = design_get(design, slot);
        *level = value.level ^ value.released << 1;
        g_array_append_val(reads, slot);
    }
    return true;
}
