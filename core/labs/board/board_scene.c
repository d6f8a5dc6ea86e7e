/* Lesson 7: the whole board's model powers up, wakes its mouse and follows it. */
#include "core/labs/common/ps2_chain.h"
#include "core/model/board.h"

enum { STORY, RETRY, HELLO, DX, DY };
enum { STORY_START, STORY_NOISE, STORY_REPLUG };

#define PAUSE (300 * SIM_US)

static const char *const stories[] = {"start", "noise", "replug", NULL};
static const char *const switches[] = {"off", "on", NULL};

static const knob_t knobs[] = {
    [STORY] = {"story", "Story", .choices = stories},
    [RETRY] = {"retry", "Ask again", .initial = 1, .choices = switches},
    [HELLO] = {"hello", "Heed hello", .initial = 1, .choices = switches},
    [DX] = {"dx", "Right", "counts", 200, -240, 240, 40, NULL},
    [DY] = {"dy", "Up", "counts", 120, -240, 240, 40, NULL},
    {0},
};

/* Until the mouse has had its say and the board is listening, or is plainly stuck. */
static void settle(ps2_chain_t *chain, sim_time_t limit)
{
    const sim_time_t until = ps2_chain_now(chain) + limit;
    do
        ps2_chain_run(chain, PAUSE);
    while (ps2_chain_now(chain) < until &&
           (rig_get(chain->rig, "state") != LAB_LISTENING || !mouse_is_quiet(&chain->ps2.mouse)));
}

static sim_time_t feed(scene_run_t *run, gesture_t gesture)
{
    ps2_chain_t *chain = run->data;
    mouse_move(&chain->ps2.mouse, gesture.dx, gesture.dy);
    mouse_set_buttons(&chain->ps2.mouse, gesture_buttons(gesture));
    settle(chain, 15 * SIM_MS);
    return ps2_chain_now(chain);
}

static void replug(scene_run_t *run, ps2_chain_t *chain)
{
    mouse_t *mouse = &chain->ps2.mouse;
    mouse->self_test_time = SIM_MS; /* a real one takes half a second */
    mouse_unplug(mouse);
    mouse_plug(mouse, ps2_chain_now(chain));
    scene_set_mark(run, "replug", ps2_chain_now(chain));
    ps2_chain_run(chain, 4 * SIM_MS);
    settle(chain, 10 * SIM_MS);
}

static void measure(scene_run_t *run, const ps2_chain_t *chain)
{
    const sim_time_t lock = row_time_of(run->trace, "locked", 1, 1);
    const sim_time_t waiting = row_time_of(run->trace, "state", LAB_WAITING, 1);
    const trace_row_t *row = trace_find(run->trace, "state", NULL);
    scene_set_mark(run, "lock", lock);
    scene_set_mark(run, "done", waiting);
    scene_set_mark(run, "ack", row_time_of(run->trace, "ack", 1, 1));
    scene_set_mark(run, "hello", row_time_of(run->trace, "hello", 1, 1));
    scene_set_mark(run, "move", row_time_of(run->trace, "move", 1, 1));
    scene_set_number(run, "reset_clocks",
                     (double)(row_time_of(run->trace, "rst", 0, 1) - lock) / PS2_CHAIN_PERIOD);
    scene_set_number(run, "first_wait_ms",
                     (double)(trace_change_time(row, trace_changes_until(row, waiting)) - waiting) /
                         SIM_MS);
    scene_set_number(run, "commands", chain->ps2.mouse.device.received_count);
    scene_set_number(run, "packets", (double)rig_get(chain->rig, "packets"));
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    const int64_t *set = run->knobs;
    const char *const generics[] = {set[RETRY] ? "asks_again_g=true" : "asks_again_g=false",
                                    set[HELLO] ? "heeds_hello_g=true" : "heeds_hello_g=false",
                                    set[STORY] == STORY_NOISE ? "noise_g=true" : NULL, NULL};
    ps2_chain_t *chain = ps2_chain_new(run, &lab_model, generics);
    chain->mouse_waits_for_clock = true;
    settle(chain, 30 * SIM_MS);
    if (set[STORY] == STORY_REPLUG)
        replug(run, chain);
    mouse_move(&chain->ps2.mouse, (int32_t)set[DX], (int32_t)set[DY]);
    settle(chain, chain->ps2.mouse.reporting ? 15 * SIM_MS : 0);
    ps2_chain_run(chain, SIM_MS);
    ps2_rows_decode(run->trace, trace_find(run->trace, "PS2_CLK", NULL),
                    trace_find(run->trace, "PS2_DAT", NULL));

    measure(run, chain);
    trace_t *inputs = scene_add_part(run, "board", NULL, 0);
    trace_add_clock(inputs, "CLOCK_50", 20 * SIM_NS);
    scene_drive(inputs, "KEY", 0, -1); /* none is pressed */
    trace_add_alias(inputs, chain->mouse_lines[0], "PS2_CLK");
    trace_add_alias(inputs, chain->mouse_lines[1], "PS2_DAT");
    run->strides[0] = (stride_t){"byte", SIM_MS, "bytes"};
    run->strides[1] = (stride_t){"edge", 40 * SIM_US, "PS2_CLK"};
    run->status = g_strdup(video_mode_default()->name);
    return true;
}

static void add_led(GArray *readings, const char *name, bool is_lit, const char *meaning)
{
    readings_add(readings, name, is_lit ? TONE_GOOD : TONE_PLAIN, "%s %s", is_lit ? "●" : "○",
                 is_lit ? meaning : "dark");
}

static void add_lights(scene_run_t *run, sim_time_t time, const char *argument, GArray *readings)
{
    const bool is_whole = g_str_equal(argument, "lights");
    if (is_whole)
        add_led(readings, "LEDG0", row_number(run->trace, "locked_sync", time), "PLL locked");
    add_led(readings, "LEDG1", row_number(run->trace, "state", time) == LAB_LISTENING,
            "FA has come");
    if (!is_whole)
        return;
    const int packets = (int)row_number(run->trace, "packets", time);
    readings_add(readings, "LEDR", TONE_PLAIN, "%d packet%s", packets, packets == 1 ? "" : "s");
    readings_add(readings, "HEX", TONE_PLAIN, "%04d %04d",
                 (int)row_number(run->trace, "cursor_x", time),
                 (int)row_number(run->trace, "cursor_y", time));
}

extern const struct pane parts_pane;

const scene_t board_scene = {.name = "board",
                             .knobs = knobs,
                             .run = run_scene,
                             .pane = &parts_pane,
                             .screens = ps2_chain_screen,
                             .readings = add_lights,
                             .feed = feed};
