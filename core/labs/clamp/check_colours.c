/* The colours. The background may be any pattern, so the cursor is found as the pixels that
 * differ between frames in which it stands in different places. */
#include "core/device/video_frame.h"
#include "core/labs/clamp/cursor_driver.h"
#include "core/labs/common/latency_finder.h"

enum { MIDDLE, LOW, HIGH, PLACES };
enum { MARGIN = LATENCY_MAX + 2, BLANK_PIXELS = LATENCY_MAX + 1, ALL_BUTTONS = 7, ZOOM = 8 };

typedef struct {
    int x, y;
    bool visible;
} pixel_t;

typedef struct {
    checker_t *checker;
    cursor_t *cursor;
    int places[PLACES][AXIS_COUNT];
    int place_count; /* 1 when the cursor cannot be steered */
    GArray *scan;    /* pixel_t, in the beam's order */
    uint64_t *frames[PLACES];
    uint32_t latency;
} paint_t;

static const pixel_t *pixel_at(const paint_t *paint, size_t index)
{
    return &g_array_index(paint->scan, pixel_t, index);
}

static bool is_within(const paint_t *paint, int place, int axis, int value, int margin)
{
    const int start = paint->places[place][axis];
    return value >= start - margin && value < start + paint->cursor->screen.size + margin;
}

static bool is_on(const paint_t *paint, int place, const pixel_t *pixel, int margin)
{
    return pixel->visible && is_within(paint, place, AXIS_X, pixel->x, margin) &&
           is_within(paint, place, AXIS_Y, pixel->y, margin);
}

static bool is_near_any(const paint_t *paint, int axis, int value)
{
    for (int place = 0; place < paint->place_count; place++)
        if (is_within(paint, place, axis, value, MARGIN))
            return true;
    return false;
}

static void add_pixel(paint_t *paint, int x, int y, bool visible)
{
    g_array_append_vals(paint->scan, &(pixel_t){x, y, visible}, 1);
}

/* A frame with most of its background left out: every row, in order, but whole only through the
 * cursor's middle. It ends in blanking whose coordinates lie on the cursor, as they may. */
static void plan_scan(paint_t *paint)
{
    const cursor_screen_t *screen = &paint->cursor->screen;
    const int width = screen->extent[AXIS_X], height = screen->extent[AXIS_Y];
    const int *middle = paint->places[MIDDLE], half = screen->size / 2;
    for (int y = 0; y < height; y++) {
        const bool is_near = is_near_any(paint, AXIS_Y, y);
        for (int x = 0; x < width; x++)
            if (y == middle[AXIS_Y] + half || x == middle[AXIS_X] + half || x == 0 ||
                (is_near && is_near_any(paint, AXIS_X, x)))
                add_pixel(paint, x, y, true);
        for (int x = width; x < width + (is_near ? BLANK_PIXELS : 1); x++)
            add_pixel(paint, x, y, false);
    }
    for (int i = 0; i < 2 * BLANK_PIXELS; i++)
        add_pixel(paint, middle[AXIS_X] + half, middle[AXIS_Y] + half, false);
    for (int i = 0; i < 3 * BLANK_PIXELS; i++)
        add_pixel(paint, 0, height, false);
}

static uint64_t *take_frame(paint_t *paint, int place, unsigned buttons)
{
    rig_t *rig = paint->cursor->rig;
    design_t *design = paint->cursor->design;
    const uint32_t x = rig_port(rig, "x_i"), y = rig_port(rig, "y_i"),
                   visible = rig_port(rig, "visible_i");
    uint64_t *colours = g_new0(uint64_t, paint->scan->len);
    cursor_start_at(paint->cursor, paint->places[place]);
    rig_set(rig, "buttons_i", buttons);
    rig_clocks(rig, BLANK_PIXELS);
    for (guint i = 0; i < paint->scan->len; i++) {
        design_set(design, x, (uint64_t)pixel_at(paint, i)->x);
        design_set(design, y, (uint64_t)pixel_at(paint, i)->y);
        design_set(design, visible, pixel_at(paint, i)->visible);
        rig_clocks(rig, 1);
        colours[i] =
            rig_get(rig, "red_o") << 16 | rig_get(rig, "green_o") << 8 | rig_get(rig, "blue_o");
    }
    return colours;
}

static size_t judged_pixels(const paint_t *paint)
{
    return paint->scan->len - LATENCY_MAX;
}

/* The cursor is at this place if this frame alone has another colour here. */
static bool stands_out(const paint_t *paint, int place, size_t sample)
{
    const uint64_t other = paint->frames[(place + 1) % PLACES][sample];
    return other == paint->frames[(place + 2) % PLACES][sample] &&
           other != paint->frames[place][sample];
}

/* By the blanking where that works, else by the cursor. */
static uint32_t find_latency(const paint_t *paint)
{
    const size_t count = paint->scan->len;
    g_autofree uint64_t *wanted = g_new(uint64_t, count), *seen = g_new(uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        wanted[i] = pixel_at(paint, i)->visible;
        seen[i] = paint->frames[MIDDLE][i] != 0;
    }
    const latency_t by_blanking = latency_find(wanted, seen, count);
    if (by_blanking.mismatches < (size_t)paint->cursor->screen.extent[AXIS_Y] / 2 ||
        paint->place_count == 1)
        return by_blanking.clocks;
    for (size_t i = 0; i < count; i++) {
        wanted[i] = is_on(paint, MIDDLE, pixel_at(paint, i), 0);
        seen[i] = stands_out(paint, MIDDLE, i);
    }
    return latency_find(wanted, seen, count).clocks;
}

static void blame_colour(const paint_t *paint, result_t *result)
{
    checker_blame(paint->checker, result, paint->cursor->design, "red_o");
}

static void judge_background(const paint_t *paint)
{
    const uint64_t *colours = paint->frames[MIDDLE] + paint->latency;
    size_t black = 0, all = 0;
    for (size_t i = 0; i < judged_pixels(paint); i++) {
        const pixel_t *pixel = pixel_at(paint, i);
        const bool is_background = pixel->visible && !is_on(paint, MIDDLE, pixel, MARGIN);
        all += is_background;
        black += is_background && colours[i] == 0;
    }
    /* A chequerboard may be half black. */
    if (black < all - all / 10) {
        checker_pass(paint->checker, ID_BACKGROUND);
        return;
    }
    result_t *result = checker_fail(paint->checker, ID_BACKGROUND, "The background is black.");
    result_expected(result, "any other colour");
    result_observed(result, "000000");
    result_hint(result,
                "A black screen cannot be told from no picture, so the lab asks for a colour.");
    blame_colour(paint, result);
}

static void judge_blanking(const paint_t *paint)
{
    const uint64_t *colours = paint->frames[MIDDLE] + paint->latency;
    for (size_t i = 0; i < judged_pixels(paint); i++) {
        const pixel_t *pixel = pixel_at(paint, i);
        if (pixel->visible || colours[i] == 0)
            continue;
        result_t *result =
            checker_fail(paint->checker, ID_BLANKING, "Colour comes out while visible_i is '0'.");
        result_expected(result, "000000 at %d,%d in blanking", pixel->x, pixel->y);
        result_observed(result, "%06X", (unsigned)colours[i]);
        result_hint(result, "A monitor takes its black level from the porches. Test visible_i "
                            "first, before the cursor and the background.");
        blame_colour(paint, result);
        return;
    }
    checker_pass(paint->checker, ID_BLANKING);
}

static box_t find_cursor(const paint_t *paint, int place)
{
    box_t box = {0};
    for (size_t i = 0; i < judged_pixels(paint); i++)
        if (pixel_at(paint, i)->visible && stands_out(paint, place, i + paint->latency))
            box_include(&box, pixel_at(paint, i)->x, pixel_at(paint, i)->y, 1);
    return box;
}

static picture_t *close_up(const paint_t *paint, int place)
{
    const uint32_t side = ZOOM * (uint32_t)(paint->cursor->screen.size + 2 * MARGIN);
    picture_t *picture = picture_new(side, side);
    for (size_t i = 0; i < judged_pixels(paint); i++) {
        const pixel_t *pixel = pixel_at(paint, i);
        const int left = ZOOM * (pixel->x - paint->places[place][AXIS_X] + MARGIN);
        const int top = ZOOM * (pixel->y - paint->places[place][AXIS_Y] + MARGIN);
        for (int dot = 0; is_on(paint, place, pixel, MARGIN) && dot < ZOOM * ZOOM; dot++)
            picture->pixels[(top + dot / ZOOM) * side + left + dot % ZOOM] =
                (uint32_t)paint->frames[place][i + paint->latency];
    }
    return picture;
}

static result_t *explain_square(const paint_t *paint, int place, box_t box)
{
    checker_t *checker = paint->checker;
    const int size = paint->cursor->screen.size, *at = paint->places[place];
    const bool is_sized = box.width == size && box.height == size;
    if (is_sized && box.y == at[AXIS_Y] && ABS(box.x - at[AXIS_X]) <= LATENCY_MAX) {
        result_t *result = checker_warn(checker, ID_SQUARE,
                                        "The cursor is drawn a little to the %s of its position.",
                                        box.x > at[AXIS_X] ? "right" : "left");
        result_hint(result, "Delay visible_i by as many clocks as the test for the cursor takes.");
        return result;
    }
    result_t *result = NULL;
    if (box.width == 0)
        result = checker_fail(checker, ID_SQUARE, "No cursor can be seen at %d,%d.", at[AXIS_X],
                              at[AXIS_Y]);
    else if (MAX(box.width, box.height) > size + MARGIN)
        result = checker_fail(checker, ID_SQUARE,
                              "The cursor's colour also appears far from the cursor.");
    else if (is_sized)
        result = checker_fail(checker, ID_SQUARE, "The cursor is not drawn at its position.");
    else
        result = checker_fail(checker, ID_SQUARE, "The cursor is %d×%d pixels, not %d×%d.",
                              box.width, box.height, size, size);
    result_hint(
        result,
        "A pixel is on the cursor when x_i is at least cursor_x and below cursor_x + "
        "size_g, and the same holds for y_i. Its colour must differ from the background's.");
    return result;
}

static bool judge_square(const paint_t *paint)
{
    const int size = paint->cursor->screen.size;
    for (int place = 0; place < PLACES; place++) {
        const box_t box = find_cursor(paint, place);
        const int *at = paint->places[place];
        if (box.x == at[AXIS_X] && box.y == at[AXIS_Y] && box.width == size && box.height == size)
            continue;
        result_t *result = explain_square(paint, place, box);
        result_expected(result, "%d×%d pixels at %d,%d", size, size, at[AXIS_X], at[AXIS_Y]);
        if (box.width)
            result_observed(result, "%d×%d pixels at %d,%d", box.width, box.height, box.x, box.y);
        else
            result_observed(result, "only background");
        result_show_picture(result, close_up(paint, place));
        blame_colour(paint, result);
        return place != MIDDLE || box.width > 0;
    }
    checker_pass(paint->checker, ID_SQUARE);
    return true;
}

static bool cursor_differs(const paint_t *paint, const uint64_t *one, const uint64_t *other)
{
    for (size_t i = paint->latency; i < paint->scan->len; i++)
        if (is_on(paint, MIDDLE, pixel_at(paint, i - paint->latency), 0) &&
            stands_out(paint, MIDDLE, i) && one[i] != other[i])
            return true;
    return false;
}

static void judge_buttons(paint_t *paint)
{
    static const struct {
        unsigned bits;
        const char *held;
    } trials[] = {{1, "the left button"},
                  {2, "the right button"},
                  {4, "the middle button"},
                  {3, "two buttons at once"},
                  {ALL_BUTTONS, "all three buttons"}};
    for (size_t i = 0; i < G_N_ELEMENTS(trials); i++) {
        g_autofree uint64_t *pressed = take_frame(paint, MIDDLE, trials[i].bits);
        const bool changes = cursor_differs(paint, pressed, paint->frames[MIDDLE]);
        if (changes && cursor_differs(paint, pressed, paint->frames[LOW]))
            continue;
        result_t *result = checker_fail(
            paint->checker, ID_BUTTONS, "Holding %s %s.", trials[i].held,
            changes ? "makes the cursor vanish" : "does not change the cursor's colour");
        const unsigned bits = trials[i].bits;
        result_expected(result, "a third colour while buttons_i = \"%u%u%u\"", bits >> 2,
                        bits >> 1 & 1, bits & 1);
        result_observed(result, "%s", changes ? "the background's" : "the same as with \"000\"");
        result_hint(result, "Any button counts: the test is buttons_i /= \"000\".");
        blame_colour(paint, result);
        return;
    }
    checker_pass(paint->checker, ID_BUTTONS);
}

static void choose_places(paint_t *paint, bool can_steer)
{
    cursor_t *cursor = paint->cursor;
    for (int axis = 0; axis < AXIS_COUNT; axis++) {
        paint->places[LOW][axis] = cursor->low[axis];
        paint->places[HIGH][axis] = cursor->high[axis];
        paint->places[MIDDLE][axis] = (cursor->low[axis] + cursor->high[axis]) / 2;
        can_steer &= cursor->high[axis] - cursor->low[axis] > 4 * (cursor->screen.size + MARGIN);
    }
    for (int place = 0; can_steer && place < PLACES; place++)
        can_steer = cursor_start_at(cursor, paint->places[place]);
    paint->place_count = can_steer ? PLACES : 1;
    cursor_power_up(cursor);
    for (int axis = 0; !can_steer && axis < AXIS_COUNT; axis++)
        paint->places[MIDDLE][axis] = cursor_position(cursor, axis);
}

void clamp_judge_paint(checker_t *checker, cursor_t *cursor, bool can_steer)
{
    job_report(checker->request->job, "Looking at the colours", -1);
    g_autoptr(GArray) scan = ARRAY_NEW(pixel_t);
    paint_t paint = {.checker = checker, .cursor = cursor, .scan = scan};
    choose_places(&paint, can_steer);
    plan_scan(&paint);
    for (int place = 0; place < paint.place_count; place++)
        paint.frames[place] = take_frame(&paint, place, 0);
    paint.latency = find_latency(&paint);
    judge_background(&paint);
    judge_blanking(&paint);
    if (paint.place_count == PLACES && judge_square(&paint))
        judge_buttons(&paint);
    if (checker->request->wants_sample)
        checker->report->picture = close_up(&paint, MIDDLE);
    for (int place = 0; place < paint.place_count; place++)
        g_free(paint.frames[place]);
}
