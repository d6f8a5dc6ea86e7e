/* Lesson 5: a mouse moves, and its bits become bytes, packets and a cursor. */
#include "core/labs/common/ps2_chain.h"

enum { STORY, DX, DY, BUTTON, FAULT, HALF_PERIOD, FRAME_TIME_OUT, BIT_3, PACKET_TIME_OUT, REPLIES };
enum { STORY_ONE, STORY_STROKE, STORY_PLUG_IN };
enum { STROKE_PACKETS = 4 };

#define LONGEST_WAIT (30 * SIM_MS)

static const char *const stories[] = {"one", "stroke", "plug-in", NULL};
static const char *const buttons[] = {"none", "left", "right", "middle", NULL};
static const char *const faults[] = {
    [PS2_FAULT_NONE] = "none",      [PS2_FAULT_PARITY] = "parity", [PS2_FAULT_STOP] = "stop",
    [PS2_FAULT_LOST_BYTE] = "lost", [PS2_FAULT_CUT_SHORT] = "cut", NULL};
static const char *const switches[] = {"off", "on", NULL};

static const knob_t knobs[] = {
    [STORY] = {"story", "Story", .choices = stories},
    [DX] = {"dx", "Right", "counts", 100, -400, 400, 20, NULL},
    [DY] = {"dy", "Up", "counts", -3, -400, 400, 1, NULL},
    [BUTTON] = {"button", "Button", .choices = buttons},
    [FAULT] = {"fault", "Fault in byte 2", .choices = faults},
    [HALF_PERIOD] = {"half_period", "Mouse's half period", "µs", 40, 30, 50, 5, NULL},
    [FRAME_TIME_OUT] = {"frame_time_out", "Frame time-out", .initial = 1, .choices = switches},
    [BIT_3] = {"bit_3", "Check bit 3", .initial = 1, .choices = switches},
    [PACKET_TIME_OUT] = {"packet_time_out", "Packet time-out", .initial = 1, .choices = switches},
    [REPLIES] = {"replies", "Look for FA", .initial = 1, .choices = switches},
    {0},
};

static void prepare(ps2_chain_t *chain, const int64_t *set)
{
    chain->ps2.mouse.device.timing.half_period = set[HALF_PERIOD] * SIM_US;
    chain->ps2.mouse.reporting = true;
    if (set[FAULT] == PS2_FAULT_CUT_SHORT)
        chain->ps2.mouse.device.timing.gap = 400 * SIM_US; /* so that a time-out fits in */
    chain->models->faults.ignores_bit_3 = chain->models->faults.ignores_errors = !set[BIT_3];
    chain->models->faults.ignores_replies = !set[REPLIES];
    if (!set[FRAME_TIME_OUT])
        chain->models->receiver.give_up = MODEL_NO_TIME_OUT;
    if (!set[PACKET_TIME_OUT])
        chain->models->decoder.give_up = MODEL_NO_TIME_OUT;
}

static void plug_in(ps2_chain_t *chain)
{
    chain->ps2.mouse.self_test_time = 100 * SIM_US; /* a real one takes half a second */
    mouse_unplug(&chain->ps2.mouse);
    mouse_plug(&chain->ps2.mouse, ps2_chain_now(chain));
    ps2_chain_settle(chain, LONGEST_WAIT);
    ps2_chain_run(chain, 200 * SIM_US);
    ps2_chain_send(chain, PS2_ENABLE);
    ps2_chain_settle(chain, LONGEST_WAIT);
    ps2_chain_run(chain, 200 * SIM_US);
}

static void move(ps2_chain_t *chain, int dx, int dy, uint8_t held)
{
    mouse_move(&chain->ps2.mouse, dx, dy);
    mouse_set_buttons(&chain->ps2.mouse, held);
    ps2_chain_settle(chain, LONGEST_WAIT);
}

static void measure(scene_run_t *run, const ps2_chain_t *chain)
{
    static const char *const marks[] = {"byte1", "byte2", "byte3"};
    for (unsigned i = 0; i < G_N_ELEMENTS(marks); i++)
        scene_set_mark(run, marks[i], row_time_of(run->trace, "valid", 1, i + 1));
    for (unsigned pulse = 1; pulse <= 3 * PS2_FRAME_BITS; pulse++) {
        g_autofree char *name = g_strdup_printf("fall%u", pulse);
        scene_set_mark(run, name, row_time_of(run->trace, "PS2_CLK", 0, pulse));
    }
    scene_set_mark(run, "packet", row_time_of(run->trace, "packet.valid", 1, 1) + PS2_CHAIN_PERIOD);

    unsigned falls = 0;
    while (row_time_of(run->trace, "PS2_CLK", 0, falls + 1) <
           row_time_of(run->trace, "valid", 1, 1))
        falls++;
    scene_set_number(run, "good_bytes", (double)row_count_pulses(run->trace, "valid"));
    scene_set_number(run, "frame_edges", falls);
    scene_set_number(run, "frame_time_out_us",
                     (double)chain->models->receiver.give_up * PS2_CHAIN_PERIOD / SIM_US);
    scene_set_number(run, "packet_time_out_ms",
                     (double)chain->models->decoder.give_up * PS2_CHAIN_PERIOD / SIM_MS);
    scene_set_number(run, "rate", chain->ps2.mouse.rate);
}

static void add_parts(scene_run_t *run, const ps2_chain_t *chain)
{
    trace_t *inputs = scene_add_taped_part(run, "receive", NULL, rig_design(chain->rig));
    const trace_row_t *sender = trace_find(run->trace, "send.state", NULL);
    for (size_t i = 0; i < sender->times->len; i++)
        scene_drive(inputs, "mute_i", trace_change_time(sender, i),
                    trace_change_value(sender, i).level != SEND_IDLE);
    inputs = scene_add_part(run, "packet", NULL, PS2_CHAIN_PERIOD);
    scene_connect(run, inputs, "byte_i", "byte");
    scene_connect(run, inputs, "valid_i", "valid");
    scene_connect(run, inputs, "error_i", "error");
}

static bool run_scene(scene_run_t *run, G_GNUC_UNUSED problem_t **problem)
{
    const int64_t *set = run->knobs;
    ps2_chain_t *chain = ps2_chain_new(run, &ps2_chain_model, NULL);
    prepare(chain, set);
    ps2_chain_run(chain, 200 * SIM_US);
    if (set[STORY] == STORY_PLUG_IN)
        plug_in(chain);
    ps2_device_inject(&chain->ps2.mouse.device, (ps2_fault_t)set[FAULT], 1);
    for (int i = 0; i < (set[STORY] == STORY_STROKE ? STROKE_PACKETS : 1); i++)
        move(chain, (int)set[DX], (int)set[DY], (uint8_t)(1 << set[BUTTON] >> 1));
    ps2_chain_run(chain, 300 * SIM_US);
    measure(run, chain);
    add_parts(run, chain);
    run->status = g_strdup_printf("mouse at %.3g kHz", 500.0 / (double)set[HALF_PERIOD]);
    return true;
}

static sim_time_t feed(scene_run_t *run, gesture_t gesture)
{
    ps2_chain_t *chain = run->data;
    move(chain, gesture.dx, gesture.dy, gesture_buttons(gesture));
    return ps2_chain_now(chain);
}

typedef struct {
    char text[9];
} binary_t;

static binary_t binary(int64_t byte)
{
    binary_t bits = {0};
    for (int bit = 0; bit < 8; bit++)
        bits.text[7 - bit] = (char)('0' + (byte >> bit & 1));
    return bits;
}

static void add_axis(scene_run_t *run, sim_time_t time, bool is_y, GArray *readings)
{
    const char *label = is_y ? "Y" : "X";
    const int64_t held = row_number(run->trace, "bytes_held", time);
    const int64_t flags = row_number(run->trace, "flags", time);
    const int64_t byte = row_number(run->trace, is_y ? "y_byte" : "x_byte", time);
    const bool sign = flags & (is_y ? FLAG_Y_SIGN : FLAG_X_SIGN);
    const bool overflow = flags & (is_y ? FLAG_Y_OVERFLOW : FLAG_X_OVERFLOW);
    if (held < 2 + is_y)
        readings_add(readings, label, TONE_PLAIN, "…");
    else if (overflow)
        readings_add(readings, label, TONE_WARNING, "%02X %s overflow", (unsigned)byte,
                     binary(byte).text);
    else
        readings_add(readings, label, TONE_PLAIN, "%02X %s sign %d: %+d", (unsigned)byte,
                     binary(byte).text, sign, (int)(byte - (sign ? 256 : 0)));
}

static void add_fields(scene_run_t *run, sim_time_t time, GArray *readings)
{
    static const char *const held[] = {"",       "left",         "right",         "left, right",
                                       "middle", "left, middle", "right, middle", "all three"};
    const int64_t flags = row_number(run->trace, "flags", time);
    if (row_number(run->trace, "bytes_held", time) == 0)
        readings_add(readings, "Flags", TONE_PLAIN, "…");
    else
        readings_add(readings, "Flags", TONE_PLAIN, "%02X %s %s", (unsigned)flags,
                     binary(flags).text, held[flags & FLAG_BUTTONS]);
    add_axis(run, time, false, readings);
    add_axis(run, time, true, readings);
}

static void add_flags(scene_run_t *run, sim_time_t time, GArray *readings)
{
    static const char *const names[] = {"left",   "right",  "middle",     "always 1",
                                        "X sign", "Y sign", "X overflow", "Y overflow"};
    const int64_t flags = row_number(run->trace, "flags", time);
    for (int bit = 7; bit >= 0; bit--) {
        g_autofree char *label = g_strdup_printf("Bit %d", bit);
        const bool is_set = flags >> bit & 1;
        readings_add(readings, label, is_set ? TONE_GOOD : TONE_PLAIN, "%s %d %s",
                     is_set ? "●" : "○", is_set, names[bit]);
    }
}

static void add_travel(scene_run_t *run, sim_time_t time, GArray *readings)
{
    const int dx = (int)row_number(run->trace, "dx", time),
              dy = (int)row_number(run->trace, "dy", time);
    const bool is_right = dx == run->knobs[DX] && dy == run->knobs[DY];
    readings_add(readings, "Mouse says", TONE_PLAIN, "%+d %+d", (int)run->knobs[DX],
                 (int)run->knobs[DY]);
    if (row_time_of(run->trace, "packet.valid", 1, 1) >= time)
        readings_add(readings, "Host takes", TONE_PLAIN, "nothing yet");
    else
        readings_add(readings, "Host takes", is_right ? TONE_GOOD : TONE_BAD, "%+d %+d, %s", dx, dy,
                     is_right ? "right" : "wrong");
}

static void add_receiver(scene_run_t *run, sim_time_t time, GArray *readings)
{
    const int64_t byte = row_number(run->trace, "byte", time);
    readings_add(readings, "byte", TONE_PLAIN, "%s (%02X)", binary(byte).text, (unsigned)byte);
    readings_add(readings, "ones", TONE_PLAIN, "%s so far",
                 row_number(run->trace, "odd", time) ? "odd" : "even");
}

static void add_readings(scene_run_t *run, sim_time_t time, const char *argument, GArray *readings)
{
    if (g_str_equal(argument, "flags"))
        add_flags(run, time, readings);
    else if (g_str_equal(argument, "travel"))
        add_travel(run, time, readings);
    else if (g_str_has_prefix(argument, "receive"))
        add_receiver(run, time, readings);
    else
        add_fields(run, time, readings);
}

const scene_t packet_scene = {.name = "packet",
                              .knobs = knobs,
                              .run = run_scene,
                              .screens = ps2_chain_screen,
                              .readings = add_readings,
                              .feed = feed};
