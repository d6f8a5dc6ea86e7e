/* What replay has found out about signals, for a view that is some columns wide.
 *
 * It keeps stretches of time over which a signal is known to be steady. A column is settled once
 * they cover it, so that no pulse is missed, or once they show three changes in it, after which it
 * looks busy whatever else happens. So memory does not grow with the time in view. */
#include "core/replay/replay.h"

enum { BUSY_CHANGES = 3, MAX_STRETCHES = 200000, STOPS_BETWEEN_LOOKS = 64 };

typedef struct {
    sim_time_t start, end; /* both included */
    value_t value;
} stretch_t;

struct cache {
    player_t *player;
    GArray **stretches; /* for each signal, in order and apart; NULL while there is none */
    size_t total;
};

typedef struct {
    sim_time_t from, to;
} column_t;

wave_cache_t *wave_cache_new(player_t *player)
{
    wave_cache_t *cache = g_new0(wave_cache_t, 1);
    cache->player = player;
    cache->stretches = g_new0(GArray *, player_design(player)->signal_count);
    return cache;
}

static void forget_all(wave_cache_t *cache)
{
    for (uint32_t i = 0; i < player_design(cache->player)->signal_count; i++)
        g_clear_pointer(&cache->stretches[i], g_array_unref);
    cache->total = 0;
}

void wave_cache_free(wave_cache_t *cache)
{
    if (!cache)
        return;
    forget_all(cache);
    g_free(cache->stretches);
    g_free(cache);
}

static stretch_t *stretch_at(const GArray *stretches, guint index)
{
    return stretches && index < stretches->len ? &g_array_index(stretches, stretch_t, index) : NULL;
}

/* The first that does not end before `time`. */
static guint find_stretch(const GArray *stretches, sim_time_t time)
{
    guint low = 0, high = stretches ? stretches->len : 0;
    while (low < high) {
        const guint middle = low + (high - low) / 2;
        if (stretch_at(stretches, middle)->end < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const stretch_t *stretch_over(const GArray *stretches, sim_time_t time)
{
    const stretch_t *stretch = stretch_at(stretches, find_stretch(stretches, time));
    return stretch && stretch->start <= time ? stretch : NULL;
}

static void note(wave_cache_t *cache, uint32_t signal, stretch_t stretch)
{
    if (!cache->stretches[signal])
        cache->stretches[signal] = ARRAY_NEW(stretch_t);
    GArray *stretches = cache->stretches[signal];
    guint first = find_stretch(stretches, stretch.start - 1);
    const stretch_t *before = stretch_at(stretches, first);
    first += before && before->end < stretch.start && !value_equal(before->value, stretch.value);
    guint after = first;
    for (const stretch_t *other; (other = stretch_at(stretches, after)); after++) {
        if (other->start > stretch.end + value_equal(other->value, stretch.value))
            break;
        stretch.start = MIN(stretch.start, other->start);
        stretch.end = MAX(stretch.end, other->end);
    }
    if (after == first) {
        g_array_insert_val(stretches, first, stretch);
        cache->total++;
    } else {
        *stretch_at(stretches, first) = stretch;
        g_array_remove_range(stretches, first + 1, after - first - 1);
    }
}

void wave_cache_forget_from(wave_cache_t *cache, sim_time_t time)
{
    for (uint32_t i = 0; i < player_design(cache->player)->signal_count; i++) {
        GArray *stretches = cache->stretches[i];
        const guint index = find_stretch(stretches, time);
        stretch_t *stretch = stretch_at(stretches, index);
        if (!stretch)
            continue;
        stretch->end = time - 1;
        g_array_set_size(stretches, index + (stretch->start < time));
    }
}

/* Where replay must go on to settle the column, or SIM_NEVER if it is settled. */
static sim_time_t first_gap(const GArray *stretches, column_t column)
{
    sim_time_t gap = SIM_NEVER, covered = column.from - 1;
    int changes = 0;
    const stretch_t *last = NULL;
    for (guint i = find_stretch(stretches, column.from); covered < column.to; i++) {
        const stretch_t *stretch = stretch_at(stretches, i);
        if (!stretch || stretch->start > covered + 1)
            gap = MIN(gap, MAX(covered, column.from));
        if (!stretch || stretch->start > column.to)
            break;
        changes += last && !value_equal(last->value, stretch->value);
        /* Its first value is also the last of the column before. */
        if (changes == BUSY_CHANGES && stretch_over(stretches, column.from))
            return SIM_NEVER;
        covered = stretch->end;
        last = stretch;
    }
    return gap;
}

/* The signals that are being followed, each with the stretch that it is in. */
typedef struct {
    uint32_t *signals;
    stretch_t *stretches;
    size_t count;
} followed_t;

/* Those that have settled the column leave. */
static void take_stop(wave_cache_t *cache, followed_t *followed, column_t column)
{
    design_t *design = player_design(cache->player);
    for (size_t i = followed->count; i-- > 0;) {
        const uint32_t signal = followed->signals[i];
        stretch_t *stretch = &followed->stretches[i];
        const value_t value = design_get(design, signal);
        if (value_equal(value, stretch->value))
            continue;
        note(cache, signal, (stretch_t){stretch->start, design->now - 1, stretch->value});
        *stretch = (stretch_t){design->now, design->now, value};
        note(cache, signal, *stretch);
        if (first_gap(cache->stretches[signal], column) == SIM_NEVER) {
            followed->signals[i] = followed->signals[--followed->count];
            *stretch = followed->stretches[followed->count];
        }
    }
}

static void follow(wave_cache_t *cache, followed_t *followed, column_t column, deadline_t deadline)
{
    design_t *design = player_design(cache->player);
    for (size_t i = 0; i < followed->count; i++)
        followed->stretches[i] =
            (stretch_t){design->now, design->now, design_get(design, followed->signals[i])};
    for (unsigned stops = 1; followed->count > 0 && design->now < column.to; stops++) {
        const sim_time_t stride_end = design->now + PLAYER_STRIDE;
        player_watch(cache->player, MIN(column.to, stride_end), followed->signals, followed->count);
        take_stop(cache, followed, column);
        if ((design->now == stride_end || stops % STOPS_BETWEEN_LOOKS == 0) &&
            deadline_has_passed(deadline))
            break;
    }
    for (size_t i = 0; i < followed->count; i++) {
        followed->stretches[i].end = design->now;
        note(cache, followed->signals[i], followed->stretches[i]);
    }
}

/* False when it was settled already. */
static bool work_on(wave_cache_t *cache, column_t column, const uint32_t *signals, size_t count,
                    followed_t followed, deadline_t deadline)
{
    sim_time_t start = SIM_NEVER;
    for (size_t i = 0; i < count; i++) {
        const sim_time_t gap = first_gap(cache->stretches[signals[i]], column);
        if (gap != SIM_NEVER)
            followed.signals[followed.count++] = signals[i];
        start = MIN(start, gap);
    }
    if (start == SIM_NEVER)
        return false;
    player_seek(cache->player, start);
    follow(cache, &followed, column, deadline);
    return true;
}

static column_t column_at(const wave_view_t *view, int column)
{
    return (column_t){view->bounds[column], view->bounds[column + 1]};
}

double wave_cache_fill(wave_cache_t *cache, const wave_view_t *view, const uint32_t *signals,
                       size_t count, deadline_t deadline)
{
    /* A view needs a few stretches for each cell, and they must never be forgotten under it. */
    if (cache->total > MAX_STRETCHES + 4 * (size_t)BUSY_CHANGES * count * (size_t)view->columns)
        forget_all(cache);
    g_autofree uint32_t *members = g_new(uint32_t, count);
    g_autofree stretch_t *stretches = g_new(stretch_t, count);
    const followed_t followed = {members, stretches, 0};
    work_on(cache, (column_t){view->cursor, view->cursor}, signals, count, followed, deadline);
    for (int column = 0; column < view->columns; column++)
        if (work_on(cache, column_at(view, column), signals, count, followed, deadline) &&
            deadline_has_passed(deadline))
            return (double)column / view->columns;
    return 1;
}

static void write_instant(const GArray *stretches, sim_time_t time, trace_t *trace,
                          trace_row_t *row)
{
    const stretch_t *stretch = stretch_over(stretches, time);
    trace_record(trace, row, time, stretch ? stretch->value : VALUE_ABSENT);
}

/* Returns the time of the last thing that it wrote. */
static sim_time_t write_changes(const GArray *stretches, column_t column, trace_t *trace,
                                trace_row_t *row)
{
    sim_time_t time = column.from;
    const guint before = row->times->len;
    for (guint i = find_stretch(stretches, column.from); row->times->len < before + BUSY_CHANGES;
         i++) {
        const stretch_t *stretch = stretch_at(stretches, i);
        if (!stretch || stretch->start > column.to)
            break;
        if (stretch->start > column.from)
            trace_record(trace, row, time = stretch->start, stretch->value);
    }
    return time;
}

void wave_cache_write(const wave_cache_t *cache, const wave_view_t *view, uint32_t signal,
                      trace_t *trace, trace_row_t *row)
{
    const GArray *stretches = cache->stretches[signal];
    trace_empty_row(row);
    write_instant(stretches, view->bounds[0], trace, row);
    for (int i = 0; i < view->columns; i++) {
        const column_t column = column_at(view, i);
        if (column.to == column.from)
            continue;
        sim_time_t written = column.from + 1;
        if (first_gap(stretches, column) == SIM_NEVER)
            written = write_changes(stretches, column, trace, row);
        else
            trace_record(trace, row, written, VALUE_ABSENT);
        if (view->cursor >= written && view->cursor < column.to)
            write_instant(stretches, view->cursor, trace, row);
        if (stretch_over(stretches, column.to))
            write_instant(stretches, column.to, trace, row);
    }
}
