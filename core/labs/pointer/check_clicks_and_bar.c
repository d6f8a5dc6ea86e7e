/* What the mouse's packets do to the background and to the bar. */
#include "core/labs/pointer/pointer_checks.h"

enum { LEFT = 1, RIGHT = 2, MIDDLE = 4, CLOCKS_AFTER = 10, RANDOM_PACKETS = 400 };

typedef struct {
    int dx, dy;
    uint8_t buttons;
    bool axis;
} packet_t;

/* As `packet` does it: the buttons change with the strobe, and everything stays after it. */
static void send(rig_t *rig, packet_t packet)
{
    rig_set(rig, "axis_i", packet.axis);
    rig_clocks(rig, CLOCKS_AFTER);
    rig_set(rig, "dx_i", (uint64_t)packet.dx & bit_mask(9));
    rig_set(rig, "dy_i", (uint64_t)packet.dy & bit_mask(9));
    rig_set(rig, "buttons_i", packet.buttons);
    rig_set(rig, "move_i", 1);
    rig_clocks(rig, 1);
    rig_set(rig, "move_i", 0);
    rig_clocks(rig, CLOCKS_AFTER);
}

/* A digest of a patch, since a background may have a pattern. */
static uint32_t background(const beam_t *beam)
{
    const box_t patch = {200, 200, 9, 3};
    pointer_place(beam, 900, 700);
    g_autoptr(picture_t) picture = beam_scan(beam, patch);
    uint32_t digest = 0;
    for (int32_t i = 0; i < patch.width * patch.height; i++)
        digest = digest * 31 + picture->pixels[i];
    return digest;
}

static void fail_clicks(checker_t *checker, const beam_t *beam, const char *message,
                        const char *hint, int click)
{
    result_t *result = beam_fail(checker, beam, "button.background", NULL, message);
    result_expected(result, "eight backgrounds in turn, one for each left click");
    result_observed(result, "something else at click %d", click);
    result_hint(result, "%s", hint);
}

/* False if the background does not stand still while the button is held. */
static bool click(const beam_t *beam, uint8_t button)
{
    send(beam->rig, (packet_t){.buttons = button});
    const uint32_t at_first = background(beam);
    bool is_steady = true;
    for (int i = 0; i < 3; i++) {
        send(beam->rig, (packet_t){.dx = i, .buttons = button});
        rig_clocks(beam->rig, (uint64_t)i);
        is_steady &= background(beam) == at_first;
    }
    send(beam->rig, (packet_t){0});
    return is_steady;
}

void pointer_check_clicks(checker_t *checker, const beam_t *beam)
{
    static const char edge[] =
        "A click is an edge: the button is down now, and was up a clock ago.";
    uint32_t seen[2 * POINTER_BACKGROUNDS + 2];
    rig_reset(beam->rig);
    seen[0] = background(beam);
    for (int i = 1; i < (int)G_N_ELEMENTS(seen); i++) {
        const bool is_steady = click(beam, LEFT);
        int earlier = 0;
        seen[i] = background(beam);
        while (seen[earlier] != seen[i])
            earlier++;
        if (!is_steady)
            fail_clicks(checker, beam, "The background keeps changing while the button is held.",
                        edge, i);
        else if (seen[i] == seen[i - 1])
            fail_clicks(checker, beam, "A left click does not change the background.",
                        "Left is bit 0 of buttons_i. After the eighth comes the first again.", i);
        else if (earlier != i % POINTER_BACKGROUNDS)
            fail_clicks(checker, beam, "There are not eight backgrounds in the round.",
                        "Count in three bits, once a click: not also when the button goes up.", i);
    }
    const uint32_t before = background(beam);
    click(beam, RIGHT);
    click(beam, MIDDLE);
    if (background(beam) != before)
        fail_clicks(checker, beam, "Another button than the left changes the background.",
                    "Left is bit 0 of buttons_i.", 1);
    rig_reset(beam->rig);
    if (background(beam) != seen[0])
        fail_clicks(checker, beam, "A reset does not bring the first background back.",
                    "rst_i sets the count to 0.", 0);
    checker_pass(checker, "button.background");
}

typedef struct {
    checker_t *checker;
    rig_t *rig, *model;
} bar_t;

typedef struct {
    const char *id, *message, *hint;
} topic_t;

static char *draw_bar(uint64_t leds)
{
    char *text = g_strnfill(POINTER_LEDS, '0');
    for (int i = 0; i < POINTER_LEDS; i++)
        text[POINTER_LEDS - 1 - i] = (char)('0' + (leds >> i & 1));
    return text;
}

/* With no packet it only looks. */
static bool follows(bar_t *bar, const topic_t *topic, const packet_t *packet)
{
    const unsigned before = (unsigned)rig_get(bar->model, "level");
    if (packet) {
        send(bar->rig, *packet);
        send(bar->model, *packet);
    }
    const uint64_t seen = rig_get(bar->rig, "leds_o"), wanted = rig_get(bar->model, "leds_o");
    if (seen == wanted)
        return true;
    g_autofree char *expected = draw_bar(wanted), *observed = draw_bar(seen);
    result_t *result = checker_fail(bar->checker, topic->id, "%s", topic->message);
    if (packet)
        result_expected(result, "%s, after a level of %u, dx %+d, dy %+d, buttons %u and axis_i %d",
                        expected, before, packet->dx, packet->dy, packet->buttons, packet->axis);
    else
        result_expected(result, "%s", expected);
    result_observed(result, "%s", observed);
    result_hint(result, "%s", topic->hint);
    checker_blame(bar->checker, result, rig_design(bar->rig), "leds_o");
    return false;
}

static bool play(bar_t *bar, const topic_t *topic, const packet_t *packets, size_t count)
{
    send(bar->rig, (packet_t){0});
    rig_reset(bar->rig);
    rig_clocks(bar->rig, CLOCKS_AFTER);
    send(bar->model, (packet_t){0});
    rig_start(bar->model);
    bool is_right = count > 0 || follows(bar, topic, NULL);
    for (size_t i = 0; is_right && i < count; i++)
        is_right = follows(bar, topic, &packets[i]);
    if (is_right)
        checker_pass(bar->checker, topic->id);
    return is_right;
}

void pointer_check_bar(checker_t *checker, rig_t *rig)
{
    static const topic_t start = {
        "bar.follows", "After a reset the bar is not half lit.",
        "The level starts at 128, and LED i is lit when level / 16 is over i."};
    static const topic_t along = {"bar.follows", "The bar does not follow the mouse's X.",
                                  "Add dx_i to the level, once, at move_i. 16 counts are one LED."};
    static const topic_t axis = {"bar.axis",
                                 "The bar does not follow the axis that axis_i chooses.",
                                 "0 is X and 1 is Y. Right and up both make it longer."};
    static const topic_t ends = {
        "bar.ends", "The bar does not stop at its ends.",
        "As in lesson 6: make the sum in a signed of 11 bits, and hold it between 0 and 256."};
    static const topic_t buttons = {"bar.buttons", "The buttons do not send the bar to its ends.",
                                    "While left is held the level is 0, and while right is, 256."};
    static const packet_t along_x[] = {
        {.dx = 15}, {.dx = 1}, {.dx = 48}, {.dx = -65}, {.dx = -100}};
    static const packet_t both[] = {{.dx = 32, .dy = -64},
                                    {.dx = -90, .dy = 48, .axis = true},
                                    {.dy = -100, .axis = true},
                                    {.dx = 20}};
    static const packet_t far[] = {{.dx = 127},  {.dx = 1},    {.dx = 255}, {.dx = -1},
                                   {.dx = -256}, {.dx = -256}, {.dx = 15},  {.dx = 1}};
    static const packet_t clicks[] = {
        {.buttons = RIGHT}, {.dx = -40, .buttons = RIGHT}, {0}, {.dx = -1},
        {.buttons = LEFT},  {.dx = 40, .buttons = LEFT},   {0}, {.dx = 33, .buttons = MIDDLE}};
    g_autoptr(rig_t) model = rig_new_model(&pointer_model, NULL, RIG_PIXEL_PERIOD);
    bar_t bar = {checker, rig, model};
    if (!play(&bar, &start, NULL, 0) || !play(&bar, &along, along_x, G_N_ELEMENTS(along_x)))
        return;
    const bool has_axes = play(&bar, &axis, both, G_N_ELEMENTS(both));
    play(&bar, &buttons, clicks, G_N_ELEMENTS(clicks));
    packet_t random[RANDOM_PACKETS];
    for (size_t i = 0; i < RANDOM_PACKETS; i++)
        random[i] = (packet_t){g_rand_int_range(checker->random, -256, 256),
                               g_rand_int_range(checker->random, -256, 256), 0,
                               has_axes && g_rand_boolean(checker->random)};
    if (play(&bar, &ends, far, G_N_ELEMENTS(far)))
        play(&bar, &ends, random, has_axes ? RANDOM_PACKETS : 0);
}
