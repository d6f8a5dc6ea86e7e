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

static void prepare(cable_t *cable, const int64_t *set)
{
    cable->mouse.device.timing.half_period = set[HALF_PERIOD] * SIM_US;
    cable->mouse.reporting = true;
    if (set[FAULT] == PS2_FAULT_CUT_SHORT)
        cable->mouse.device.timing.gap = 400 * SIM_US; /* so that a time-out fits in */
    cable->faults.ignores_bit_3 = cable->faults.ignores_errors = !set[BIT_3];
    cable->faults.ignores_replies = !set[REPLIES];
    if (!set[FRAME_TIME_OUT])
        cable->receiver.give_up = CABLE_NO_TIME_OUT;
    if (!set[PACKET_TIME_OUT])
        cable->decoder.give_up = CABLE_NO_TIME_OUT;
}

static void plug_in(cable_t *cable)
{
    cable->mouse.self_test_time = 100 * SIM_US; /* a real one takes half a second */
    mouse_unplug(&cable->mouse);
    mouse_plug(&cable->mouse, cable->now);
    cable_settle(cable, LONGEST_WAIT);
    cable_run(cable, 200 * SIM_US);
    cable_send(cable, PS2_ENABLE);
    cable_settle(cable, LONGEST_WAIT);
    cable_run(cable, 200 * SIM_US);
}

static void move(cable_t *cable, int dx, int dy, uint8_t held)
{
    mouse_move(&cable->mouse, dx, dy);
    mouse_set_buttons(&cable->mouse, held);
    cable_settle(cable, LONGEST_WAIT);
}

static void measure(take_t *take, const cable_t *cable)
{
    static const char *const marks[] = {"byte1", "byte2", "byte3"};
    for (unsigned i = 0; i < G_N_ELEMENTS(marks); i++)
        take_mark(take, marks[i], cable_time_of(take, "valid", 1, i + 1));
    for (unsigned pulse = 1; pulse <= 3 * PS2_FRAME_BITS; pulse++) {
        g_autofree char *name = g_strdup_printf("fall%u", pulse);
        take_mark(take, name, cable_time_of(take, "PS2_CLK", 0, pulse));
    }
    take_mark(take, "packet", cable_time_of(take, "packet.valid", 1, 1) + CABLE_PERIOD);

    unsigned falls = 0;
    while (cable_time_of(take, "PS2_CLK", 0, falls + 1) < cable_time_of(take, "valid", 1, 1))
        falls++;
    take_number(take, "good_bytes", (double)cable_count(take, "valid"));
    take_number(take, "frame_edges", falls);
    take_number(take, "frame_time_out_us", (double)cable->receiver.give_up * CABLE_PERIOD / SIM_US);
    take_number(take, "packet_time_out_ms", (double)cable->decoder.give_up * CABLE_PERIOD / SIM_MS);
    take_number(take, "rate", cable->mouse.rate);
}

static bool run(take_t *take, G_GNUC_UNUSED problem_t **problem)
{
    const int64_t *set = take->knobs;
    cable_t *cable = cable_new(take);
    prepare(cable, set);
    cable_run(cable, 200 * SIM_US);
    if (set[STORY] == STORY_PLUG_IN)
        plug_in(cable);
    ps2_device_inject(&cable->mouse.device, (ps2_fault_t)set[FAULT], 1);
    for (int i = 0; i < (set[STORY] == STORY_STROKE ? STROKE_PACKETS : 1); i++)
        move(cable, (int)set[DX], (int)set[DY], (uint8_t)(1 << set[BUTTON] >> 1));
    cable_run(cable, 300 * SIM_US);
    measure(take, cable);
    take->status = g_strdup_printf("mouse at %.3g kHz", 500.0 / (double)set[HALF_PERIOD]);
    return true;
}

static sim_time_t feed(take_t *take, gesture_t gesture)
{
    cable_t *cable = take->data;
    move(cable, gesture.dx, gesture.dy, gesture_buttons(gesture));
    return cable->now;
}

static int show_screen(take_t *take, sim_time_t time, G_GNUC_UNUSED const char *argument,
                       screen_t *screens)
{
    screens[0].picture = cable_picture(take, time);
    screens[0].caption =
        g_strdup_printf("Screen · cursor %d,%d", (int)cable_value(take, "cursor_x", time),
                        (int)cable_value(take, "cursor_y", time));
    return 1;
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

static void add_axis(take_t *take, sim_time_t time, bool is_y, GArray *readings)
{
    const char *label = is_y ? "Y" : "X";
    const int64_t held = cable_value(take, "bytes_held", time);
    const int64_t flags = cable_value(take, "flags", time);
    const int64_t byte = cable_value(take, is_y ? "y_byte" : "x_byte", time);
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

static void add_fields(take_t *take, sim_time_t time, GArray *readings)
{
    static const char *const held[] = {"",       "left",         "right",         "left, right",
                                       "middle", "left, middle", "right, middle", "all three"};
    const int64_t flags = cable_value(take, "flags", time);
    if (cable_value(take, "bytes_held", time) == 0)
        readings_add(readings, "Flags", TONE_PLAIN, "…");
    else
        readings_add(readings, "Flags", TONE_PLAIN, "%02X %s %s", (unsigned)flags,
                     binary(flags).text, held[flags & FLAG_BUTTONS]);
    add_axis(take, time, false, readings);
    add_axis(take, time, true, readings);
}

static void add_flags(take_t *take, sim_time_t time, GArray *readings)
{
    static const char *const names[] = {"left",   "right",  "middle",     "always 1",
                                        "X sign", "Y sign", "X overflow", "Y overflow"};
    const int64_t flags = cable_value(take, "flags", time);
    for (int bit = 7; bit >= 0; bit--) {
        g_autofree char *label = g_strdup_printf("Bit %d", bit);
        const bool is_set = flags >> bit & 1;
        readings_add(readings, label, is_set ? TONE_GOOD : TONE_PLAIN, "%s %d %s",
                     is_set ? "●" : "○", is_set, names[bit]);
    }
}

static void add_travel(take_t *take, sim_time_t time, GArray *readings)
{
    const int dx = (int)cable_value(take, "dx", time), dy = (int)cable_value(take, "dy", time);
    const bool is_right = dx == take->knobs[DX] && dy == take->knobs[DY];
    readings_add(readings, "Mouse says", TONE_PLAIN, "%+d %+d", (int)take->knobs[DX],
                 (int)take->knobs[DY]);
    if (cable_time_of(take, "packet.valid", 1, 1) >= time)
        readings_add(readings, "Host takes", TONE_PLAIN, "nothing yet");
    else
        readings_add(readings, "Host takes", is_right ? TONE_GOOD : TONE_BAD, "%+d %+d, %s", dx, dy,
                     is_right ? "right" : "wrong");
}

static void add_receiver(take_t *take, sim_time_t time, GArray *readings)
{
    const int64_t byte = cable_value(take, "byte", time);
    readings_add(readings, "byte", TONE_PLAIN, "%s (%02X)", binary(byte).text, (unsigned)byte);
    readings_add(readings, "ones", TONE_PLAIN, "%s so far",
                 cable_value(take, "odd", time) ? "odd" : "even");
}

static void add_readings(take_t *take, sim_time_t time, const char *argument, GArray *readings)
{
    if (g_str_equal(argument, "flags"))
        add_flags(take, time, readings);
    else if (g_str_equal(argument, "travel"))
        add_travel(take, time, readings);
    else if (g_str_has_prefix(argument, "receive"))
        add_receiver(take, time, readings);
    else
        add_fields(take, time, readings);
}

const scene_t packet_scene = {.name = "packet",
                              .knobs = knobs,
                              .run = run,
                              .screens = show_screen,
                              .readings = add_readings,
                              .feed = feed};
