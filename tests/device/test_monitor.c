/* The monitor, given pins that are worked out here from a mode's counts. */
#include <math.h>

#include "core/device/monitor.h"
#include "tests/support/harness.h"

enum { GROUND = 0x102030, MARK = 0xFFFFFF, MARK_X = 7, MARK_Y = 5 };

typedef struct {
    video_mode_t mode;
    bool lacks_vsync, pauses_hsync;
    uint64_t clock; /* so far */
} source_file_t;

static uint32_t sync_level(const video_axis_t *axis, uint32_t count, bool is_missing)
{
    const uint32_t start = axis->visible + axis->front;
    return (!is_missing && count >= start && count < start + axis->sync) == axis->positive;
}

static sim_time_t time_of(const source_file_t *source)
{
    return llround((double)source->clock * (double)SIM_S / source->mode.clock_hz);
}

static void send_frames(source_file_t *source, monitor_t *monitor, int frames)
{
    const video_axis_t *h = &source->mode.h, *v = &source->mode.v;
    g_autoptr(GArray) changes = g_array_new(FALSE, FALSE, sizeof(tap_change_t));
    for (uint32_t line = 0; line < frames * video_axis_total(v); line++) {
        const uint32_t y = line % video_axis_total(v);
        g_array_set_size(changes, 0);
        for (uint32_t x = 0, last = UINT32_MAX; x < video_axis_total(h); x++, source->clock++) {
            const uint32_t bits =
                (x == MARK_X && y == MARK_Y ? MARK : GROUND) |
                (uint32_t)(x < h->visible && y < v->visible) << VIDEO_BIT_BLANK_N |
                sync_level(h, x, source->pauses_hsync && y >= v->visible) << VIDEO_BIT_HSYNC |
                sync_level(v, y, source->lacks_vsync) << VIDEO_BIT_VSYNC;
            if (bits != last)
                g_array_append_vals(changes,
                                    &(tap_change_t){time_of(source), source->clock, bits, 0}, 1);
            last = bits;
        }
        monitor_feed(monitor,
                     &(batch_t){(tap_change_t *)(void *)changes->data, changes->len, source->clock},
                     time_of(source));
    }
}

static void assert_picture(const monitor_t *monitor, const video_mode_t *mode)
{
    ck_assert_int_eq(monitor_status(monitor).state, MONITOR_LOCKED);
    ck_assert_str_eq(monitor_frame(monitor)->timing.mode->name, mode->name);
    g_autoptr(picture_t) picture = frame_picture(monitor_frame(monitor));
    ck_assert(picture->width == mode->h.visible && picture->height == mode->v.visible);
    for (uint32_t i = 0; i < picture->width * picture->height; i++)
        if (picture->pixels[i] != (i == MARK_Y * picture->width + MARK_X ? MARK : GROUND))
            ck_abort_msg("%s: pixel %u is %06x", mode->name, i, picture->pixels[i]);
}

START_TEST(it_shows_each_standard_mode)
{
    size_t count = 0;
    for (const video_mode_t *mode = video_modes(&count); count > 0; mode++, count--) {
        ck_assert_double_eq_tol(video_mode_frame_hz(mode),
                                strtod(strchr(mode->name, '@') + 1, NULL), 0.9);
        g_autoptr(monitor_t) monitor = monitor_new(false);
        send_frames(&(source_file_t){.mode = *mode}, monitor, 2);
        assert_picture(monitor, mode);
        const video_timing_t *timing = monitor_timing(monitor);
        ck_assert_str_eq(timing->mode->name, mode->name);
        ck_assert(timing->line_clocks == video_axis_total(&mode->h) &&
                  timing->hsync_clocks == mode->h.sync);
        ck_assert(timing->frame_lines == video_axis_total(&mode->v) &&
                  timing->vsync_lines == mode->v.sync);
        ck_assert(timing->h_positive == mode->h.positive && timing->v_positive == mode->v.positive);
    }
}
END_TEST

START_TEST(it_locks_on_counts_that_are_a_little_off)
{
    source_file_t source = {.mode = *video_mode_default()};
    source.mode.h.front += 9;
    source.mode.h.back -= 8;
    source.mode.v.back += 1;
    source.mode.h.positive = false;
    g_autoptr(monitor_t) monitor = monitor_new(false);
    send_frames(&source, monitor, 2);
    assert_picture(monitor, video_mode_default());
    ck_assert(monitor_timing(monitor)->line_clocks == 1057 &&
              monitor_timing(monitor)->frame_lines == 629);
}
END_TEST

START_TEST(it_says_why_it_shows_nothing)
{
    static const char *const reasons[] = {"Out of range: frames come at 94.2 Hz",
                                          "Out of range: lines come at 23.67 kHz",
                                          "No signal: the vertical sync has no pulses",
                                          "Out of range: the horizontal pulses are not steady"};
    source_file_t source = {*video_mode_default(), .lacks_vsync = _i == 2, .pauses_hsync = _i == 3};
    source.mode.clock_hz = _i == 0 ? 62500000 : _i == 1 ? 25000000 : 40000000;
    g_autoptr(monitor_t) monitor = monitor_new(false);
    send_frames(&source, monitor, 3);
    ck_assert_int_ne(monitor_status(monitor).state, MONITOR_LOCKED);
    assert_contains(monitor_status(monitor).text, reasons[_i]);
}
END_TEST

START_TEST(it_loses_a_signal_that_stops_and_a_copy_does_not)
{
    source_file_t source = {.mode = *video_mode_default()};
    g_autoptr(monitor_t) monitor = monitor_new(false);
    send_frames(&source, monitor, 2);
    g_autoptr(monitor_t) copy = monitor_copy(monitor);
    monitor_feed(monitor, &(batch_t){0}, time_of(&source) + 100 * SIM_MS);
    ck_assert(!monitor_frame(monitor) && monitor_status(monitor).state == MONITOR_NO_SIGNAL);
    send_frames(&source, copy, 1);
    assert_picture(copy, video_mode_default());
    ck_assert_uint_eq(monitor_frame(copy)->number, 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_shows_each_standard_mode);
    tcase_add_test(tests, it_locks_on_counts_that_are_a_little_off);
    tcase_add_loop_test(tests, it_says_why_it_shows_nothing, 0, 4);
    tcase_add_test(tests, it_loses_a_signal_that_stops_and_a_copy_does_not);
}
