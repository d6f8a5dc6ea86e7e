/* The memory's layout is free: only what the beam shows of what the pen drew is judged. */
#include "core/check/checker.h"
#include "core/labs/common/beam_scan.h"
#include "core/model/paint.h"

enum { WIDTH = PAINT_COLUMNS * PAINT_CELL, HEIGHT = PAINT_ROWS * PAINT_CELL };
enum { PEN_CLOCKS = 4, LONGEST_CLEAR = 70000, DOT_X = 402, DOT_Y = 301, REACH = 14 };
enum { ORANGE = 0x34, BLUE = 0x03, INKS = 64 };

typedef struct {
    checker_t *checker;
    beam_t beam;
    uint8_t cells[PAINT_ROWS][PAINT_COLUMNS]; /* what they should hold */
} paint_check_t;

static uint32_t rgb(uint8_t ink)
{
    return picture_widen(ink, 2);
}

/* With the beam off the picture, so that a memory with one port will do. */
static void hold_pen(paint_check_t *check, int x, int y, uint8_t ink, bool is_down)
{
    rig_t *rig = check->beam.rig;
    rig_set(rig, "visible_i", 0);
    rig_set(rig, "pen_x_i", (uint64_t)x);
    rig_set(rig, "pen_y_i", (uint64_t)y);
    rig_set(rig, "ink_i", ink);
    rig_set(rig, "draw_i", is_down);
    rig_clocks(rig, PEN_CLOCKS);
    if (is_down)
        check->cells[y / PAINT_CELL][x / PAINT_CELL] = ink;
}

static void lift_pen(paint_check_t *check)
{
    rig_set(check->beam.rig, "draw_i", 0);
    rig_clocks(check->beam.rig, PEN_CLOCKS);
}

static picture_t *dab(paint_check_t *check, uint8_t ink, bool is_down, box_t box)
{
    hold_pen(check, DOT_X, DOT_Y, ink, is_down);
    lift_pen(check);
    return beam_scan(&check->beam, box);
}

static bool fail(paint_check_t *check, const char *id, const picture_t *picture,
                 const char *message, const char *expected, const char *observed, const char *hint)
{
    result_t *result = beam_fail(check->checker, &check->beam, id, picture, message);
    result_expected(result, "%s", expected);
    result_observed(result, "%s", observed);
    result_hint(result, "%s", hint);
    return false;
}

static bool check_dot(paint_check_t *check)
{
    const box_t box = beam_around(&check->beam, DOT_X, DOT_Y, REACH);
    g_autoptr(picture_t) before = dab(check, BLUE, true, box),
                         after = dab(check, ORANGE, true, box);
    box_t dot = {0};
    for (int32_t i = 0; i < box.width * box.height; i++)
        if (before->pixels[i] != after->pixels[i])
            box_include(&dot, box.x + i % box.width, box.y + i / box.width, 1);
    const int32_t right = dot.x - DOT_X / PAINT_CELL * PAINT_CELL,
                  down = dot.y - DOT_Y / PAINT_CELL * PAINT_CELL;
    static const char expected[] = "4×4 pixels from 400,300, with the pen at 402,301";
    g_autofree char *observed =
        dot.width ? g_strdup_printf("%d×%d from %d,%d", dot.width, dot.height, dot.x, dot.y)
                  : g_strdup("no change there");
    if (dot.width != PAINT_CELL || dot.height != PAINT_CELL || down != 0)
        return fail(
            check, "memory.dot", after,
            dot.width ? "The dot is not the pen's cell." : "The pen leaves no dot.", expected,
            observed,
            "Pen and beam need the same address: y / 4 * 200 + x / 4. Write while draw_i is 1.");
    checker_pass(check->checker, "memory.dot");
    g_autofree char *message =
        g_strdup_printf("Against the syncs, the picture is %s.",
                        phrase_excess(right, "pixel", "too far right", "too far left").text);
    if (right != 0)
        return fail(check, "memory.place", after, message, expected, observed,
                    "The memory answers a clock after it has the address. Count the registers from "
                    "x_i to the "
                    "colour: the syncs and visible must pass as many.");
    checker_pass(check->checker, "memory.place");
    return true;
}

static bool check_inks(paint_check_t *check)
{
    const box_t box = {DOT_X, DOT_Y, 1, 1};
    for (int ink = 0; ink < INKS; ink++) {
        g_autoptr(picture_t) picture = dab(check, ink, true, box);
        g_autofree char *expected = g_strdup_printf("%06X for the ink %02X", rgb(ink), ink);
        g_autofree char *observed = g_strdup_printf("%06X", picture->pixels[0]);
        if (picture->pixels[0] != rgb(ink))
            return fail(check, "memory.colour", NULL, "An ink comes back as another colour.",
                        expected, observed,
                        "Red is bits 5 and 4, green 3 and 2, and blue 1 and 0.");
    }
    checker_pass(check->checker, "memory.colour");
    g_autoptr(picture_t) picture = dab(check, ORANGE, false, box);
    if (picture->pixels[0] != rgb(INKS - 1))
        return fail(check, "memory.pen-up", NULL, "The pen draws while draw_i is 0.", "no change",
                    "the new ink", "draw_i is the write enable.");
    checker_pass(check->checker, "memory.pen-up");
    return true;
}

/* The event simulator is slow, so there the first and last rows stand for all. */
static bool is_tried(const paint_check_t *check, int row)
{
    return !checker_is_slow(check->checker) || row < 3 || row >= PAINT_ROWS - 3;
}

static void scribble(paint_check_t *check)
{
    GRand *random = check->checker->random;
    for (int row = 0; row < PAINT_ROWS; row++)
        for (int column = 0; is_tried(check, row) && column < PAINT_COLUMNS; column++)
            hold_pen(check, column * PAINT_CELL + g_rand_int_range(random, 0, PAINT_CELL),
                     row * PAINT_CELL + g_rand_int_range(random, 0, PAINT_CELL),
                     (uint8_t)g_rand_int_range(random, 0, PAINT_WHITE), true);
    lift_pen(check);
}

/* One line of each row of cells, and a different one from row to row. */
static bool compare(paint_check_t *check, const char *id, const char *message, const char *hint)
{
    for (int row = 0; row < PAINT_ROWS; row++) {
        const box_t line = {0, row * PAINT_CELL + row % PAINT_CELL,
                            is_tried(check, row) ? WIDTH : 0, 1};
        g_autoptr(picture_t) picture = line.width ? beam_scan(&check->beam, line) : NULL;
        for (int x = 0; x < line.width; x++) {
            const uint32_t wanted = rgb(check->cells[row][x / PAINT_CELL]);
            if (picture->pixels[x] == wanted)
                continue;
            g_autofree char *expected = g_strdup_printf("%06X at %d,%d", wanted, x, line.y);
            g_autofree char *observed = g_strdup_printf("%06X", picture->pixels[x]);
            return fail(check, id, NULL, message, expected, observed, hint);
        }
    }
    checker_pass(check->checker, id);
    return true;
}

/* Returns whether busy_o is 0 in the end. */
static bool wait_for_clear(paint_check_t *check, const char *port, bool *has_risen)
{
    rig_t *rig = check->beam.rig;
    rig_set(rig, "visible_i", 0);
    rig_set(rig, port, 1);
    rig_clocks(rig, 1);
    rig_set(rig, port, 0);
    rig_clocks(rig, PEN_CLOCKS);
    *has_risen = rig_get(rig, "busy_o");
    const sim_time_t end = rig_now(rig) + LONGEST_CLEAR * RIG_PIXEL_PERIOD;
    while (rig_get(rig, "busy_o") && rig_now(rig) < end && rig_clocks(rig, 10))
        continue;
    rig_clocks(rig, PEN_CLOCKS);
    memset(check->cells, PAINT_WHITE, sizeof check->cells);
    return !rig_get(rig, "busy_o");
}

static bool check_clear(paint_check_t *check, const char *id, const char *port)
{
    bool has_risen = true;
    const bool has_ended = wait_for_clear(check, port, &has_risen);
    if (has_risen && has_ended) {
        g_autofree char *message = g_strdup_printf("After %s, not every cell is white.", port);
        return compare(check, id, message,
                       "Write \"111111\" to each address, the first and the last too. "
                       "Address and write enable must be in step.");
    }
    result_t *result = checker_fail(
        check->checker, id,
        has_risen ? "After %s, busy_o never falls." : "%s does not start a clearing.", port);
    result_expected(result, "busy_o = 1, for at most 70,000 clocks");
    result_observed(result, "busy_o stays %d", has_risen);
    result_hint(result, "A block RAM has no reset. Sweep a counter over the addresses, and write "
                        "one cell a clock.");
    checker_blame(check->checker, result, rig_design(check->beam.rig), "busy_o");
    return false;
}

/* What is drawn as soon as busy_o has fallen must stay. */
static void check_busy(paint_check_t *check)
{
    bool has_risen = false;
    wait_for_clear(check, "clear_i", &has_risen);
    const box_t corners[] = {{0, 0, 1, 1}, {WIDTH - 1, HEIGHT - 1, 1, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++)
        hold_pen(check, corners[i].x, corners[i].y, BLUE, true);
    lift_pen(check);
    rig_clocks(check->beam.rig, LONGEST_CLEAR);
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++) {
        g_autoptr(picture_t) picture = beam_scan(&check->beam, corners[i]);
        if (picture->pixels[0] != rgb(BLUE))
            fail(check, "memory.clear", NULL, "busy_o falls before the clearing is over.",
                 "a dot that is drawn then stays", "it is lost",
                 "busy_o is 1 until the last address has been written.");
    }
}

static void check_block(paint_check_t *check)
{
    rig_t *rig = check->beam.rig;
    static const char *const colours[] = {"red_o", "green_o", "blue_o"};
    hold_pen(check, DOT_X + PAINT_CELL, DOT_Y, BLUE, true);
    picture_free(dab(check, ORANGE, true, (box_t){DOT_X, DOT_Y, 1, 1}));
    uint64_t seen[2] = {0};
    for (int i = 0; i < 2; i++) {
        rig_set(rig, "x_i", DOT_X + (uint64_t)i * PAINT_CELL);
        rig_clocks(rig, i ? 0 : 2 * PEN_CLOCKS);
        for (size_t j = 0; j < G_N_ELEMENTS(colours); j++)
            seen[i] = seen[i] << 2 | rig_get(rig, colours[j]);
    }
    if (seen[0] != seen[1])
        fail(check, "memory.block", NULL,
             "The memory is read without a clock, so it cannot be a block RAM.",
             "a colour that changes only at an edge", "one that follows x_i at once",
             "It would take 180,000 flip-flops, which the chip has not. Read it inside a clocked "
             "process.");
    checker_pass(check->checker, "memory.block");
}

static void check_all(paint_check_t *check)
{
    checker_t *checker = check->checker;
    bool has_risen = false;
    if (!wait_for_clear(check, "rst_i", &has_risen)) {
        check_clear(check, "memory.reset", "rst_i");
        return;
    }
    rig_clocks(check->beam.rig, LONGEST_CLEAR); /* it may be clearing, whatever busy_o says */
    if (!beam_find_latency(checker, &check->beam, "video.delay"))
        return;
    checker_pass(checker, "video.delay");
    const bool has_dot = check_dot(check);
    if (checker_has_failed(checker, "memory.dot") || !checker_goes_on(checker, has_dot) ||
        !checker_goes_on(checker, check_inks(check)))
        return;
    check_block(check);
    scribble(check);
    if (!compare(check, "memory.address", "Two cells share one address, or a cell has none.",
                 "A row has 200 cells, and the addresses need 15 bits: y / 4 * 200 + x / 4."))
        return;
    if (checker->request->wants_sample)
        checker->report->picture =
            beam_scan(&check->beam, (box_t){0, 0, WIDTH / 8, 3 * PAINT_CELL});
    beam_check_blanking(checker, &check->beam, "video.blanking");
    if (!check_clear(check, "memory.clear", "clear_i"))
        return;
    check_busy(check);
    check_clear(check, "memory.reset", "rst_i");
}

static bool run(checker_t *checker, problem_t **problem)
{
    g_autoptr(design_t) design = checker_load(checker, NULL, problem);
    if (!design)
        return false;
    if (!checker_outputs_driven(checker, "pins.driven", design))
        return true;
    g_autoptr(rig_t) rig = rig_new(design, RIG_PIXEL_PERIOD);
    g_autofree paint_check_t *check = g_new0(paint_check_t, 1);
    check->checker = checker;
    check->beam = (beam_t){rig, WIDTH, HEIGHT, .hold = 0};
    if (rig_start(rig))
        part_lint(checker, design);
    if (!checker_has_failed(checker, NULL))
        check_all(check);
    return rig_finish(rig, problem);
}

const judge_t paint_judge = {.model = &paint_model, .run = run};
