/* What each frame would show with no cursor on it. Three runs have the cursor parked in three
 * places, so at each pixel two of them show the background, even one that moves. */
#include "core/labs/board/cursor_tracker.h"

struct background {
    board_check_t *check;
    search_area_t view;
    bench_snapshot_t *parked[BACKGROUND_RUNS];
    frame_t *latest; /* of the first run */
    uint64_t first_number;
    GPtrArray *pictures;    /* by frame number; NULL for one that repeats the one before */
    GByteArray *has_cursor; /* likewise */
};

static picture_t *vote(const background_t *background, frame_t *const frames[BACKGROUND_RUNS])
{
    picture_t *picture = cursor_box_view(frames[0], &background->view);
    g_autoptr(picture_t) second = cursor_box_view(frames[1], &background->view);
    g_autoptr(picture_t) third = cursor_box_view(frames[2], &background->view);
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        if (second->pixels[i] == third->pixels[i])
            picture->pixels[i] = second->pixels[i];
    return picture;
}

background_t *background_new(board_check_t *check, const search_area_t *view,
                             bench_snapshot_t *const parked[BACKGROUND_RUNS],
                             frame_t *const frames[BACKGROUND_RUNS])
{
    background_t *background = g_new(background_t, 1);
    *background = (background_t){check,
                                 *view,
                                 {parked[0], parked[1], parked[2]},
                                 frame_ref(frames[0]),
                                 frames[0]->number,
                                 g_ptr_array_new_with_free_func((GDestroyNotify)picture_free),
                                 g_byte_array_new()};
    g_byte_array_append(background->has_cursor, &(guint8){true}, 1);
    g_ptr_array_add(background->pictures, vote(background, frames));
    return background;
}

void background_free(background_t *background)
{
    if (!background)
        return;
    for (int run = 0; run < BACKGROUND_RUNS; run++)
        bench_snapshot_free(background->parked[run]);
    frame_unref(background->latest);
    g_ptr_array_unref(background->pictures);
    g_byte_array_unref(background->has_cursor);
    g_free(background);
}

/* One run's frames numbered from `first` to `last`; fewer if the signal is lost. */
static GPtrArray *run_on(background_t *background, int run, uint64_t first, uint64_t last)
{
    board_check_t *check = background->check;
    GPtrArray *frames = g_ptr_array_new_with_free_func((GDestroyNotify)frame_unref);
    board_check_restore(check, background->parked[run]);
    frame_t *frame = monitor_frame(check->bench->monitor);
    while (frame && frame->number < last && (frame = board_check_await_frame(check, frame->end)))
        if (frame->number >= first)
            g_ptr_array_add(frames, frame_ref(frame));
    bench_snapshot_free(background->parked[run]);
    background->parked[run] = bench_snapshot(check->bench);
    return frames;
}

/* The other two runs are needed only once the first shows a change. */
static void extend(background_t *background, uint64_t last)
{
    const uint64_t first = background->first_number + background->pictures->len;
    g_autoptr(GPtrArray) own = run_on(background, 0, first, last);
    g_autoptr(GPtrArray) second = NULL;
    g_autoptr(GPtrArray) third = NULL;
    for (guint i = 0; i <= last - first; i++) {
        const bool has_changed = i < own->len && !frame_repeats(own->pdata[i], background->latest);
        if (has_changed && !second) {
            second = run_on(background, 1, first, last);
            third = run_on(background, 2, first, last);
        }
        picture_t *picture = NULL;
        guint8 has_cursor = background->has_cursor->data[background->has_cursor->len - 1];
        if (has_changed && i < second->len && i < third->len) {
            picture =
                vote(background, (frame_t *[]){own->pdata[i], second->pdata[i], third->pdata[i]});
            has_cursor = !frame_repeats(own->pdata[i], second->pdata[i]) ||
                         !frame_repeats(own->pdata[i], third->pdata[i]);
            frame_unref(background->latest);
            background->latest = frame_ref(own->pdata[i]);
        }
        g_ptr_array_add(background->pictures, picture);
        g_byte_array_append(background->has_cursor, &has_cursor, 1);
    }
}

const picture_t *background_so_far(const background_t *background, uint64_t number)
{
    uint64_t index = MAX(number, background->first_number) - background->first_number;
    index = MIN(index, background->pictures->len - 1);
    while (!background->pictures->pdata[index])
        index--;
    return background->pictures->pdata[index];
}

const picture_t *background_for(background_t *background, uint64_t number)
{
    board_check_t *check = background->check;
    if (number >= background->first_number + background->pictures->len) {
        g_autoptr(bench_snapshot_t) present = bench_snapshot(check->bench);
        extend(background, number);
        board_check_restore(check, present);
    }
    return background_so_far(background, number);
}

bool background_has_cursor(background_t *background, uint64_t number)
{
    background_for(background, number);
    return background->has_cursor
        ->data[MAX(number, background->first_number) - background->first_number];
}
