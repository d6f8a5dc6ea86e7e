#include "core/labs/common/ps2_chain.h"

enum { HELD_BY_HOST = 1, HELD_BY_MOUSE = 2, LEVEL_ROWS = 2 };

static const char *const holders[] = {"nobody", "host", "mouse", "both", NULL};
static const signal_t line_signals[] = {{.name = "PS2_CLK", .width = 1},
                                        {.name = "PS2_DAT", .width = 1},
                                        {.name = "clk_held_by", .width = 2, .states = holders},
                                        {.name = "dat_held_by", .width = 2, .states = holders}};

static unsigned holder(const line_t *line)
{
    return (line->host == DRIVE_LOW ? HELD_BY_HOST : 0) | (line->device_low ? HELD_BY_MOUSE : 0);
}

static void pass_lines_on(ps2_chain_t *chain)
{
    const sim_time_t now = ps2_chain_now(chain);
    const ps2_bus_t *bus = &chain->ps2.bus;
    const uint64_t levels[] = {line_level(&bus->clock) && now >= chain->spike_end,
                               line_level(&bus->data), holder(&bus->clock), holder(&bus->data)};
    rig_set(chain->rig, "ps2_clk_i", levels[0]);
    rig_set(chain->rig, "ps2_data_i", levels[1]);
    rows_record(chain->trace, chain->first_row, now, levels, chain->line_rows);
    trace_record(chain->trace, chain->mouse_lines[0], now,
                 (value_t){.level = !bus->clock.device_low});
    trace_record(chain->trace, chain->mouse_lines[1], now,
                 (value_t){.level = !bus->data.device_low});
    recorder_sample(chain->recorder, now);
}

static void serve_mouse(ps2_chain_t *chain)
{
    const sim_time_t now = ps2_chain_now(chain);
    ps2_port_update(&chain->ps2, drive_of_pull(rig_get(chain->rig, "clk_pull_o")),
                    drive_of_pull(rig_get(chain->rig, "data_pull_o")), now);
    if (chain->models)
        ps2_port_decode(&chain->ps2, now, &chain->decoded);
    pass_lines_on(chain);
}

static void free_chain(void *data)
{
    ps2_chain_t *chain = data;
    recorder_free(chain->recorder);
    rig_free(chain->rig);
    g_free(chain);
}

ps2_chain_t *ps2_chain_new(scene_run_t *run, const model_t *model, const char *const *generics)
{
    ps2_chain_t *chain = run->data = g_new0(ps2_chain_t, 1);
    run->free_data = free_chain;
    chain->trace = run->trace;
    chain->rig = rig_new_model(model, generics, PS2_CHAIN_PERIOD);
    design_t *design = rig_design(chain->rig);
    chain->models = model == &ps2_chain_model ? model_state(design) : NULL;
    tape_record(design);
    ps2_port_init(&chain->ps2);

    trace_add_clock(run->trace, "clk", PS2_CHAIN_PERIOD);
    chain->line_rows = chain->models ? G_N_ELEMENTS(line_signals) : LEVEL_ROWS;
    chain->first_row = rows_add(run->trace, line_signals, chain->line_rows);
    chain->recorder = recorder_new(design, run->trace);
    recorder_add_rows(chain->recorder, design->port_count, design->signal_count);
    if (chain->models)
        chain->decoded = ps2_rows_add(run->trace);
    for (int i = 0; i < 2; i++)
        chain->mouse_lines[i] = trace_add_signal(run->trace, &line_signals[i], "mouse");
    pass_lines_on(chain);
    rig_run(chain->rig, PS2_CHAIN_PERIOD / 2, NULL);

    run->strides[0] = (stride_t){"edge", 40 * SIM_US, "PS2_CLK"};
    run->strides[1] = (stride_t){"byte", SIM_MS, "bytes"};
    run->strides[2] = (stride_t){"clock", PS2_CHAIN_PERIOD, NULL};
    return chain;
}

/* The mouse acts at the first rising edge at which its time has come. */
void ps2_chain_run(ps2_chain_t *chain, sim_time_t duration)
{
    const sim_time_t start = ps2_chain_now(chain), until = start + duration;
    if (!chain->mouse_waits_for_clock)
        serve_mouse(chain);
    for (sim_time_t now; (now = ps2_chain_now(chain)) < until; serve_mouse(chain)) {
        sim_time_t next = now == start ? now : MIN(until, ps2_port_next(&chain->ps2));
        if (chain->spike_end > now)
            next = MIN(next, chain->spike_end);
        const int64_t clocks = (next - now + PS2_CHAIN_PERIOD - 1) / PS2_CHAIN_PERIOD;
        const int64_t idle = model_idle_clocks(rig_design(chain->rig));
        rig_clocks(chain->rig, (uint64_t)MAX(MIN(clocks, idle), 1));
    }
}

void ps2_chain_send(ps2_chain_t *chain, uint8_t byte)
{
    rig_set(chain->rig, "command_i", byte);
    rig_set(chain->rig, "start_i", 1);
    ps2_chain_run(chain, PS2_CHAIN_PERIOD);
    rig_set(chain->rig, "start_i", 0);
}

void ps2_chain_settle(ps2_chain_t *chain, sim_time_t limit)
{
    const sim_time_t until = ps2_chain_now(chain) + limit;
    do
        ps2_chain_run(chain, 100 * SIM_US);
    while (ps2_chain_now(chain) < until &&
           (send_busy(&chain->models->sender) || !mouse_is_quiet(&chain->ps2.mouse)));
}

int ps2_chain_screen(scene_run_t *run, sim_time_t time, G_GNUC_UNUSED const char *argument,
                     screen_t *screen)
{
    clamp_t cursor = lab_picture_clamp();
    cursor.cursor_x = (uint16_t)row_number(run->trace, "cursor_x", time);
    cursor.cursor_y = (uint16_t)row_number(run->trace, "cursor_y", time);
    if (!run->picture)
        run->picture = lab_picture_new();
    lab_picture_paint(run->picture, &cursor, (uint8_t)row_number(run->trace, "buttons", time), 0,
                      0);
    screen->picture = run->picture;
    screen->caption = g_strdup_printf("Screen · cursor %u,%u", cursor.cursor_x, cursor.cursor_y);
    return 1;
}
