/* What the monitor showed at any instant of a tape, and which instant drew which pixel. */
#include "core/replay/replay.h"

#include <math.h>
#include <string.h>

enum { KEPT_FRAMES = 8, MOST_LINES_IN_PARTS = 5, PORCH = 0x262626, PULSE = 0x50401c };

#define USUAL_FRAME (17 * SIM_MS)
#define LONGEST_FRAME (75 * SIM_MS) /* after which the monitor has given up */
#define LEAD_IN (500 * SIM_US)
#define SAME_FAILURE (10 * SIM_MS)

struct frame_replay {
    player_t *player;
    bool dac_is_clocked;
    GQueue frames; /* the newest first */
    sim_time_t period;

    frame_t *frame;
    monitor_status_t status;
    sim_time_t stands_in_from, stands_in_until; /* where no frame holds the time */

    /* The work in hand. */
    monitor_t *monitor;
    sim_time_t started, position, reach;
};

frame_replay_t *frame_replay_new(player_t *player, bool dac_is_clocked)
{
    frame_replay_t *frame_replay = g_new(frame_replay_t, 1);
    *frame_replay =
        (frame_replay_t){.player = player, .dac_is_clocked = dac_is_clocked, .period = USUAL_FRAME};
    frame_replay->status.state = MONITOR_LOCKED;
    return frame_replay;
}

void frame_replay_free(frame_replay_t *frame_replay)
{
    if (!frame_replay)
        return;
    while (frame_replay->frames.length)
        frame_unref(g_queue_pop_head(&frame_replay->frames));
    frame_unref(frame_replay->frame);
    monitor_free(frame_replay->monitor);
    g_free(frame_replay);
}

frame_t *frame_replay_frame(const frame_replay_t *frame_replay)
{
    return frame_replay->frame;
}

const char *frame_replay_notice(const frame_replay_t *frame_replay)
{
    return frame_replay->status.state == MONITOR_LOCKED ? NULL : frame_replay->status.text;
}

void frame_replay_forget_failure(frame_replay_t *frame_replay)
{
    frame_replay->stands_in_until = frame_replay->stands_in_from;
}

static bool show(frame_replay_t *frame_replay, frame_t *frame)
{
    frame_ref(frame);
    frame_unref(frame_replay->frame);
    frame_replay->frame = frame;
    if (frame)
        frame_replay->status = monitor_judge(&frame->timing);
    return true;
}

static bool show_kept(frame_replay_t *frame_replay, sim_time_t time)
{
    for (const GList *link = frame_replay->frames.head; link; link = link->next) {
        frame_t *frame = link->data;
        if (time >= frame->start && time < frame->end) {
            frame_replay_forget_failure(frame_replay);
            return frame == frame_replay->frame || show(frame_replay, frame);
        }
    }
    return false;
}

/* A monitor that is switched on during a pulse may take a scrap for a frame. */
static frame_t *latest_whole(const frame_replay_t *frame_replay)
{
    frame_t *frame = monitor_frame(frame_replay->monitor);
    const bool is_scrap = frame && frame->start < frame_replay->started + frame->timing.line_time &&
                          frame_replay->started > 0;
    return is_scrap ? NULL : frame;
}

static void keep_latest(frame_replay_t *frame_replay)
{
    frame_t *frame = latest_whole(frame_replay);
    if (!frame || frame == g_queue_peek_head(&frame_replay->frames))
        return;
    g_queue_push_head(&frame_replay->frames, frame_ref(frame));
    frame_replay->period = MAX(frame->end - frame->start, SIM_MS);
    if (frame_replay->frames.length > KEPT_FRAMES)
        frame_unref(g_queue_pop_tail(&frame_replay->frames));
}

static void start_over(frame_replay_t *frame_replay, sim_time_t time, sim_time_t reach)
{
    monitor_free(frame_replay->monitor);
    frame_replay->monitor = monitor_new(frame_replay->dac_is_clocked);
    frame_replay->reach = reach;
    frame_replay->position = frame_replay->started =
        MAX(time - reach, player_start(frame_replay->player));
}

/* Frames come at a steady pace, so the last one tells where this one starts. */
static sim_time_t likely_reach(const frame_replay_t *frame_replay, sim_time_t time)
{
    const frame_t *known = frame_replay->frames.head ? frame_replay->frames.head->data : NULL;
    const sim_time_t period = frame_replay->period;
    const sim_time_t into = known ? ((time - known->start) % period + period) % period : period;
    return into + LEAD_IN + (time - into + period > player_end(frame_replay->player) ? period : 0);
}

static bool stand_in(frame_replay_t *frame_replay, sim_time_t time, frame_t *frame)
{
    frame_replay->stands_in_from = time - SAME_FAILURE;
    frame_replay->stands_in_until = time + SAME_FAILURE;
    if (frame && frame->end <= time)
        frame_replay->stands_in_from = frame->end;
    else if (frame)
        frame_replay->stands_in_until = frame->start;
    frame_replay->status = monitor_status(frame_replay->monitor);
    show(frame_replay, frame);
    g_clear_pointer(&frame_replay->monitor, monitor_free);
    return true;
}

bool frame_replay_continue(frame_replay_t *frame_replay, sim_time_t time, deadline_t deadline)
{
    if (show_kept(frame_replay, time) ||
        (time >= frame_replay->stands_in_from && time < frame_replay->stands_in_until))
        return true;
    if (!frame_replay->monitor ||
        time < frame_replay->started +
                   LEAD_IN * (frame_replay->started > player_start(frame_replay->player)) ||
        time > frame_replay->position + frame_replay->reach + frame_replay->period ||
        frame_replay->position > time + 2 * LONGEST_FRAME)
        start_over(frame_replay, time, likely_reach(frame_replay, time));
    while (!deadline_has_passed(deadline)) {
        frame_replay->position = player_feed_monitor(frame_replay->player, frame_replay->position,
                                                     frame_replay->monitor);
        keep_latest(frame_replay);
        if (show_kept(frame_replay, time))
            return true;
        frame_t *frame = latest_whole(frame_replay);
        const bool is_at_end = frame_replay->position == player_end(frame_replay->player);
        if (!is_at_end && !(frame && frame->start > time) &&
            frame_replay->position < time + LONGEST_FRAME)
            continue;
        const bool is_last = frame && frame->end <= time && is_at_end;
        if (is_last || frame_replay->started == player_start(frame_replay->player) ||
            time - frame_replay->started >= LONGEST_FRAME)
            return stand_in(frame_replay, time, frame);
        start_over(frame_replay, time, LONGEST_FRAME);
    }
    return false;
}

static int64_t clocks_in(const frame_t *frame)
{
    return (int64_t)MAX(frame->timing.line_clocks, 1) * MAX(frame->rows, 1);
}

static int64_t corner_of(const frame_t *frame)
{
    return (int64_t)frame->screen.y * frame->timing.line_clocks + frame->screen.x;
}

static int64_t wrap(int64_t number, int64_t period)
{
    return (number % period + period) % period;
}

static double pixel_time(const frame_t *frame)
{
    return (double)frame->timing.line_time / MAX(frame->timing.line_clocks, 1);
}

/* Clocks count from the leading edge of the horizontal pulse in the frame's first row. */
static sim_time_t time_of_clock(const frame_t *frame, double clock)
{
    return frame->start + llround((clock - frame->vsync_x) * pixel_time(frame));
}

beam_position_t frame_replay_beam_at(const frame_t *frame, sim_time_t time)
{
    const double clocks = (double)(time - frame->start) / pixel_time(frame) + frame->vsync_x;
    const int64_t place = wrap((int64_t)floor(clocks + 1e-3) - corner_of(frame), clocks_in(frame));
    const int64_t width = MAX(frame->timing.line_clocks, 1);
    return (beam_position_t){(int32_t)(place % width), (int32_t)(place / width)};
}

sim_time_t frame_replay_time_of(const frame_t *frame, beam_position_t beam)
{
    const int64_t place = (int64_t)beam.y * frame->timing.line_clocks + beam.x + corner_of(frame);
    const int64_t clock = wrap(place - frame->vsync_x, clocks_in(frame)) + frame->vsync_x;
    const bool is_exact = frame->timing.line_time % MAX(frame->timing.line_clocks, 1) == 0;
    return time_of_clock(frame, (double)clock + (is_exact ? 0 : 0.01));
}

/* Where each part of an axis ends, counted from the leading edge of its pulse. */
typedef struct {
    int32_t ends[4];
} parts_t;

static const char *const part_names[][2] = {{"sync pulse", "sync"},
                                            {"back porch", "back"},
                                            {"picture", "pic"},
                                            {"front porch", "front"},
                                            {"blank", "blank"}};

enum { PART_PULSE, PART_BACK, PART_PICTURE, PART_FRONT, PART_BLANK };

static parts_t parts_of(const frame_t *frame, bool is_vertical)
{
    const box_t *screen = &frame->screen;
    const int32_t total = (int32_t)(is_vertical ? frame->rows : frame->timing.line_clocks);
    const int32_t pulse =
        (int32_t)(is_vertical ? frame->timing.vsync_lines : frame->timing.hsync_clocks);
    const int32_t start = is_vertical ? screen->y : screen->x;
    const int32_t end = start + (is_vertical ? screen->height : screen->width);
    parts_t parts = {{MIN(pulse, total), start, end, total}};
    for (int i = PART_BACK; i < PART_FRONT; i++)
        parts.ends[i] = CLAMP(parts.ends[i], parts.ends[i - 1], total);
    return parts;
}

static int part_at(parts_t parts, int64_t place)
{
    int part = PART_PULSE;
    while (part < PART_FRONT && place >= parts.ends[part])
        part++;
    return part;
}

const char *frame_replay_region(const frame_t *frame, beam_position_t beam)
{
    const int64_t width = MAX(frame->timing.line_clocks, 1);
    const int64_t place = wrap(beam.y * width + beam.x + corner_of(frame), clocks_in(frame));
    const int down =
        part_at(parts_of(frame, true), wrap(beam.y + frame->screen.y, MAX(frame->rows, 1)));
    return part_names[down == PART_PICTURE ? part_at(parts_of(frame, false), place % width) : down]
                     [0];
}

picture_t *frame_replay_raster(const frame_t *frame)
{
    const int32_t width = (int32_t)frame->timing.line_clocks, height = (int32_t)frame->rows;
    picture_t *picture = picture_new((uint32_t)width, (uint32_t)height);
    const parts_t across = parts_of(frame, false), down = parts_of(frame, true);
    const int32_t left = CLAMP(frame->screen.x, 0, width);
    for (int32_t y = 0; y < height; y++) {
        uint32_t *row = picture->pixels + (size_t)y * picture->width;
        const int32_t source = (int32_t)wrap(y + frame->screen.y, height);
        frame_read_row(frame, left, source, width - left, row);
        frame_read_row(frame, 0, (source + 1) % height, left, row + width - left);
        const int part = part_at(down, source);
        for (int32_t x = part == PART_PICTURE ? frame->screen.width : 0; x < width; x++)
            if (row[x] == 0)
                row[x] = part == PART_PULSE || part_at(across, (x + left) % width) == PART_PULSE
                             ? PULSE
                             : PORCH;
    }
    return picture;
}

static void annotate_axis(const frame_t *frame, bool is_vertical, int64_t first, trace_row_t *row)
{
    const parts_t parts = parts_of(frame, is_vertical);
    const int64_t unit = is_vertical ? frame->timing.line_clocks : 1;
    const bool is_blank =
        !is_vertical &&
        part_at(parts_of(frame, true),
                wrap(first, clocks_in(frame)) / MAX(frame->timing.line_clocks, 1)) != PART_PICTURE;
    trace_t scrap = {0}; /* a part may reach past the end of the run */
    for (int part = PART_PULSE, start = 0; part <= PART_FRONT; start = parts.ends[part++]) {
        const char *const *names = part_names[part == PART_PICTURE && is_blank ? PART_BLANK : part];
        g_autofree char *label = g_strdup_printf("%s, %d", names[0], parts.ends[part] - start);
        if (parts.ends[part] > start)
            trace_annotate(&scrap, row, time_of_clock(frame, (double)(first + start * unit)),
                           time_of_clock(frame, (double)(first + parts.ends[part] * unit)), label,
                           names[1], false);
    }
}

static void annotate_line(const frame_t *frame, int64_t y, trace_row_t *row)
{
    const int64_t width = frame->timing.line_clocks;
    g_autofree char *label =
        g_strdup_printf("line %d", (int)wrap(y - frame->screen.y, MAX(frame->rows, 1)));
    trace_annotate(&(trace_t){0}, row, time_of_clock(frame, (double)(y * width)),
                   time_of_clock(frame, (double)((y + 1) * width)), label, label + strlen("line "),
                   false);
}

void frame_replay_annotate(const frame_t *frame, sim_time_t from, sim_time_t until,
                           trace_row_t *line_row, trace_row_t *frame_row)
{
    trace_empty_row(line_row);
    trace_empty_row(frame_row);
    if (!frame)
        return;
    const int64_t rows = frame->rows;
    for (int64_t neighbour = -1; neighbour <= 1; neighbour++)
        annotate_axis(frame, true, neighbour * clocks_in(frame), frame_row);
    const sim_time_t line = MAX(frame->timing.line_time, 1), origin = time_of_clock(frame, 0);
    const int64_t last = MIN((until - origin) / line, 2 * rows - 1);
    for (int64_t y = MAX((from - origin) / line - 1, -rows); y <= last; y++)
        if (until - from > MOST_LINES_IN_PARTS * line)
            annotate_line(frame, y, line_row);
        else
            annotate_axis(frame, false, y * frame->timing.line_clocks, line_row);
}
