/* The background is free, so each view is taken twice: with the pointer far away, and in it. */
#include "core/check/checker.h"
#include "core/labs/pointer/pointer_checks.h"

#define ALL_TWELVE \
    "Only four bits of column and row go to the ROM, but all twelve must be under 16."

enum { REACH = 24, FAR = 300, MIDDLE_X = 645, MIDDLE_Y = 507, FURTHEST_SLIP = 5 };

typedef struct {
    box_t box;
    int32_t x, y; /* the pointer's */
    picture_t *bare, *seen;
} view_t;

static void view_clear(view_t *view)
{
    picture_free(view->bare);
    picture_free(view->seen);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(view_t, view_clear)

void pointer_place(const beam_t *beam, int32_t x, int32_t y)
{
    rig_set(beam->rig, "pointer_x_i", (uint64_t)x);
    rig_set(beam->rig, "pointer_y_i", (uint64_t)y);
    /* For a design that takes a new position only between frames. */
    for (int level = 1; level >= 0; level--) {
        rig_set(beam->rig, "vsync_i", (uint64_t)level);
        rig_clocks(beam->rig, 4);
    }
}

static view_t look(const beam_t *beam, box_t box, int32_t x, int32_t y)
{
    view_t view = {box, x, y, NULL, NULL};
    pointer_place(beam, (x + FAR) % beam->width, (y + FAR + 1) % beam->height);
    view.bare = beam_scan(beam, box);
    pointer_place(beam, x, y);
    view.seen = beam_scan(beam, box);
    return view;
}

/* How the arrow might be drawn. */
typedef struct {
    int32_t right, down;
    bool is_turned, is_mirrored;
} slip_t;

static ink_t ink_at(const view_t *view, slip_t slip, int32_t x, int32_t y)
{
    const int32_t column = x - view->x + POINTER_HOT_X - slip.right;
    const int32_t row = y - view->y + POINTER_HOT_Y - slip.down;
    if (slip.is_turned)
        return pointer_ink((unsigned)row, (unsigned)column);
    return pointer_ink((unsigned)(slip.is_mirrored ? POINTER_SIZE - 1 - column : column),
                       (unsigned)row);
}

static uint32_t wanted_at(const view_t *view, slip_t slip, int32_t x, int32_t y)
{
    const ink_t ink = ink_at(view, slip, x, y);
    return ink == INK_CLEAR ? beam_pixel(view->bare, view->box, x, y)
                            : picture_widen(pointer_colour(ink, 0), 4);
}

/* The first pixel that differs, as an index; or -1. */
static int32_t find_difference(const view_t *view, slip_t slip, bool on_clear, bool on_ink)
{
    const box_t box = view->box;
    for (int32_t i = 0; i < box.width * box.height; i++) {
        const int32_t x = box.x + i % box.width, y = box.y + i / box.width;
        const bool counts = ink_at(view, slip, x, y) == INK_CLEAR ? on_clear : on_ink;
        if (counts && view->seen->pixels[i] != wanted_at(view, slip, x, y))
            return i;
    }
    return -1;
}

static bool fits(const view_t *view, slip_t slip)
{
    return find_difference(view, slip, true, true) < 0;
}

static void fail(checker_t *checker, const beam_t *beam, const view_t *view, const char *id,
                 const char *message, const char *hint)
{
    const int32_t at = find_difference(view, (slip_t){0}, true, true);
    const int32_t x = view->box.x + at % view->box.width, y = view->box.y + at / view->box.width;
    result_t *result = beam_fail(checker, beam, id, view->seen, message);
    result_expected(result, "%06X at %d,%d, with the pointer at %d,%d",
                    wanted_at(view, (slip_t){0}, x, y), x, y, view->x, view->y);
    result_observed(result, "%06X", view->seen->pixels[at]);
    result_hint(result, "%s", hint);
}

static void explain_shift(checker_t *checker, const beam_t *beam, const view_t *view, slip_t slip)
{
    g_autofree char *message = NULL;
    if (slip.down == 0)
        message = g_strdup_printf(
            "Against the syncs, the arrow is %s.",
            phrase_excess(slip.right, "pixel", "too far right", "too far left").text);
    else if (slip.right == POINTER_HOT_X && slip.down == POINTER_HOT_Y)
        message = g_strdup("The sprite's corner is at the pointer's position, not its hot spot.");
    else
        message = g_strdup_printf("The arrow is off by %+d,%+d pixels.", slip.right, slip.down);
    fail(checker, beam, view, "sprite.place", message,
         slip.down == 0
             ? "Count the registers from x_i to the colour, the ROM's too: the syncs must pass "
               "as many. Else look at hot_x_c."
             : "The sprite's column is x_i - pointer_x_i + hot_x_c, and its row likewise.");
}

/* A pixel of the fill is there again, a whole sprite to the left. */
static bool repeats(const view_t *view)
{
    const int32_t x = view->x + 1, y = view->y + 4;
    return beam_pixel(view->seen, view->box, x - POINTER_SIZE, y) ==
           beam_pixel(view->seen, view->box, x, y);
}

static void explain(checker_t *checker, const beam_t *beam, const view_t *view)
{
    for (int32_t down = -FURTHEST_SLIP; down <= FURTHEST_SLIP; down++) {
        for (int32_t right = -FURTHEST_SLIP; right <= FURTHEST_SLIP; right++) {
            if (fits(view, (slip_t){.right = right, .down = down})) {
                checker_pass(checker, "sprite.shape");
                explain_shift(checker, beam, view, (slip_t){.right = right, .down = down});
                return;
            }
        }
    }
    const size_t bytes = sizeof(uint32_t) * view->seen->width * view->seen->height;
    const char *message = "The arrow is not the ROM's.";
    const char *hint =
        "0 is clear, 1 black, 2 white and 3 grey, x\"888\". Test whether the beam is inside "
        "the sprite in the same clock in which you read the ROM.";
    if (memcmp(view->seen->pixels, view->bare->pixels, bytes) == 0) {
        message = "There is no arrow.";
        hint = "Where column and row are both under 16, look the pixel up in the ROM.";
    } else if (fits(view, (slip_t){.is_turned = true}) ||
               fits(view, (slip_t){.is_mirrored = true})) {
        message = "The arrow is mirrored.";
        hint = "The address is the row's four bits, and then the column's.";
    } else if (find_difference(view, (slip_t){0}, false, true) < 0 && repeats(view)) {
        message = "The arrow is drawn over and over.";
        hint = ALL_TWELVE;
    } else if (find_difference(view, (slip_t){0}, false, true) < 0) {
        message = "The background does not show around the arrow.";
        hint = "Ink 0 is no colour: it means that the background shows through.";
    }
    fail(checker, beam, view, "sprite.shape", message, hint);
}

/* Counters that are cut short make a second arrow, a power of two away. */
static void check_alone(checker_t *checker, const beam_t *beam)
{
    const box_t strips[] = {{0, MIDDLE_Y + POINTER_SIZE / 2, beam->width, 2},
                            {MIDDLE_X, 0, 4, beam->height}};
    for (size_t i = 0; i < G_N_ELEMENTS(strips); i++) {
        g_auto(view_t) view = look(beam, strips[i], MIDDLE_X, MIDDLE_Y);
        if (!fits(&view, (slip_t){0}))
            fail(checker, beam, &view, "sprite.alone", "The arrow is drawn more than once.",
                 ALL_TWELVE);
    }
    checker_pass(checker, "sprite.alone");
}

static void check_edges(checker_t *checker, const beam_t *beam)
{
    const int32_t last_x = beam->width - 1, last_y = beam->height - 1;
    const int32_t places[][2] = {{0, 0},           {1, 500},        {700, 0},
                                 {last_x, last_y}, {last_x - 6, 3}, {1020, 250}};
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++) {
        const int32_t x = places[i][0], y = places[i][1];
        g_auto(view_t) view = look(beam, beam_around(beam, x, y, REACH), x, y);
        if (!fits(&view, (slip_t){0}))
            fail(checker, beam, &view, "sprite.edges",
                 x < POINTER_HOT_X || y < POINTER_HOT_Y
                     ? "The arrow is wrong where its corner is off the screen."
                     : "The arrow is wrong near the right of the screen.",
                 "Its corner may be at -2,-1, which no unsigned holds. Subtract the pointer from "
                 "the beam, in "
                 "12 bits, and test the difference.");
    }
    checker_pass(checker, "sprite.edges");
}

void pointer_check_sprite(checker_t *checker, const beam_t *beam)
{
    g_auto(view_t) view =
        look(beam, beam_around(beam, MIDDLE_X, MIDDLE_Y, REACH), MIDDLE_X, MIDDLE_Y);
    if (!fits(&view, (slip_t){0})) {
        explain(checker, beam, &view);
        return;
    }
    checker_pass(checker, "sprite.shape");
    checker_pass(checker, "sprite.place");
    if (checker->request->wants_sample)
        checker->report->picture = picture_copy(view.seen);
    check_alone(checker, beam);
    check_edges(checker, beam);
}
