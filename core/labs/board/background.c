#include "core/labs/board/background.h"

struct backdrop {
    exam_t *exam;
    view_t view;
    bench_snapshot_t *parked[BACKDROP_RUNS];
    frame_t *latest; /* of the first run */
    uint64_t first_number;
    GPtrArray *pictures;    /* by frame number; NULL for one that repeats the one before */
    GByteArray *has_cursor; /* likewise */
};

static picture_t *vote(const backdrop_t *backdrop, frame_t *const frames[BACKDROP_RUNS])
{
    picture_t *picture = sighting_view(frames[0], &backdrop->view);
    g_autoptr(picture_t) second = sighting_view(frames[1], &backdrop->view);
    g_autoptr(picture_t) third = sighting_view(frames[2], &backdrop->view);
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        if (second->pixels[i] == third->pixels[i])
            picture->pixels[i] = second->pixels[i];
    return picture;
}

backdrop_t *backdrop_new(exam_t *exam, const view_t *view,
                         bench_snapshot_t *const parked[BACKDROP_RUNS],
                         frame_t *const frames[BACKDROP_RUNS])
{
    backdrop_t *backdrop = g_new(backdrop_t, 1);
    *backdrop = (backdrop_t){exam,
                             *view,
                             {parked[0], parked[1], parked[2]},
                             frame_ref(frames[0]),
                             frames[0]->number,
                             g_ptr_array_new_with_free_func((GDestroyNotify)picture_free),
                             g_byte_array_new()};
    g_byte_array_append(backdrop->has_cursor, &(guint8){true}, 1);
    g_ptr_array_add(backdrop->pictures, vote(backdrop, frames));
    return backdrop;
}

void backdrop_free(backdrop_t *backdrop)
{
    if (!backdrop)
        return;
    for (int run = 0; run < BACKDROP_RUNS; run++)
        bench_snapshot_free(backdrop->parked[run]);
    frame_unref(backdrop->latest);
    g_ptr_array_unref(backdrop->pictures);
    g_byte_array_unref(backdrop->has_cursor);
    g_free(backdrop);
}

/* One run's frames numbered from `first` to `last`; fewer if the signal is lost. */
static GPtrArray *run_on(backdrop_t *backdrop, int run, uint64_t first, uint64_t last)
{
    exam_t *exam = backdrop->exam;
    GPtrArray *frames = g_ptr_array_new_with_free_func((GDestroyNotify)frame_unref);
    exam_restore(exam, backdrop->parked[run]);
    frame_t *frame = monitor_frame(exam->bench->monitor);
    while (frame && frame->number < last && (frame = exam_await_frame(exam, frame->end)))
        if (frame->number >= first)
            g_ptr_array_add(frames, frame_ref(frame));
    bench_snapshot_free(backdrop->parked[run]);
    backdrop->parked[run] = bench_snapshot(exam->bench);
    return frames;
}

/* The other two runs are needed only once the first shows a change. */
static void extend(backdrop_t *backdrop, uint64_t last)
{
    const uint64_t first = backdrop->first_number + backdrop->pictures->len;
    g_autoptr(GPtrArray) own = run_on(backdrop, 0, first, last);
    g_autoptr(GPtrArray) second = NULL;
    g_autoptr(GPtrArray) third = NULL;
    for (guint i = 0; i <= last - first; i++) {
        const bool has_changed = i < own->len && !frame_repeats(own->pdata[i], backdrop->latest);
        if (has_changed && !second) {
            second = run_on(backdrop, 1, first, last);
            third = run_on(backdrop, 2, first, last);
        }
        picture_t *picture = NULL;
        guint8 has_cursor = backdrop->has_cursor->data[backdrop->has_cursor->len - 1];
        if (has_changed && i < second->len && i < third->len) {
            picture =
                vote(backdrop, (frame_t *[]){own->pdata[i], second->pdata[i], third->pdata[i]});
            has_cursor = !frame_repeats(own->pdata[i], second->pdata[i]) ||
                         !frame_repeats(own->pdata[i], third->pdata[i]);
            frame_unref(backdrop->latest);
            backdrop->latest = frame_ref(own->pdata[i]);
        }
        g_ptr_array_add(backdrop->pictures, picture);
        g_byte_array_append(backdrop->has_cursor, &has_cursor, 1);
    }
}

const picture_t *backdrop_so_far(const backdrop_t *backdrop, uint64_t number)
{
    uint64_t index = MAX(number, backdrop->first_number) - backdrop->first_number;
    index = MIN(index, backdrop->pictures->len - 1);
    while (!backdrop->pictures->pdata[index])
        index--;
    return backdrop->pictures->pdata[index];
}

const picture_t *backdrop_for(backdrop_t *backdrop, uint64_t number)
{
    exam_t *exam = backdrop->exam;
    if (number >= backdrop->first_number + backdrop->pictures->len) {
        g_autoptr(bench_snapshot_t) present = bench_snapshot(exam->bench);
        extend(backdrop, number);
        exam_restore(exam, present);
    }
    return backdrop_so_far(backdrop, number);
}

bool backdrop_has_cursor(backdrop_t *backdrop, uint64_t number)
{
    backdrop_for(backdrop, number);
    return backdrop->has_cursor->data[MAX(number, backdrop->first_number) - backdrop->first_number];
}
