/* The stretches of a run that are worth repeating in the simulator. */
#include "core/vhdl/confirm/confirm_stages.h"

#include <string.h>

/* A window begins this long before its instant: later than any other edge, and early enough for the
 * simulator to settle. */
#define LEAD (10 * SIM_PS)

enum {
    SHARE_OF_LONG_WINDOW = 16,    /* each takes this fraction of the budget */
    SCANNED_CLOCKS_PER_COST = 80, /* that the fast engine computes, for each of the simulator's */
    COASTED_PER_COMPUTED = 10,    /* clocks that cost the same */
    LAST_REELS = 16,              /* before a failure, which are always scanned */
    USUAL_EXPRESSIONS = 1000,     /* a larger design may scan fewer */
    MAX_SNAPSHOT_BYTES = 128 << 20,
};

typedef struct {
    const confirm_request_t *request;
    windows_t *result;
    design_t *design;    /* the covered one */
    GHashTable *scanned; /* tape_segment_t */
    GHashTable *changes; /* the digests of what those have changed */
    int64_t clocks_left, bytes_left;
    int64_t reserve; /* of clocks, for the segments that are most likely to hold something new */
    problem_t *problem;
} chooser_t;

static void window_clear(void *data)
{
    window_t *window = data;
    g_clear_pointer(&window->state, g_bytes_unref);
    g_clear_pointer(&window->inputs, g_array_unref);
    g_clear_pointer(&window->gates, g_ptr_array_unref);
}

void windows_clear(windows_t *windows)
{
    g_clear_pointer(&windows->windows, g_array_unref);
    g_clear_pointer(&windows->covered, covered_free);
}

sim_time_t windows_clock_period(const windows_t *windows)
{
    const GArray *clocks = fast_design_of(covered_design(windows->covered))->plan->clocks;
    sim_time_t period = SIM_S;
    for (guint i = 0; i < clocks->len; i++)
        period = MIN(period, schedule_period(&g_array_index(clocks, timed_clock_t, i).schedule));
    return period;
}

static const tape_entry_t *entry_at(const tape_segment_t *segment, guint index)
{
    return &g_array_index(segment->entries, tape_entry_t, index);
}

/* Without a new segment on the original's tape. */
static void restore_original(chooser_t *chooser, const tape_segment_t *segment)
{
    design_t *original = chooser->request->design;
    struct tape_writer *tape = g_steal_pointer(&original->tape);
    design_restore(original, segment->checkpoint);
    original->tape = tape;
}

static void go_to_start(chooser_t *chooser, const tape_segment_t *segment)
{
    restore_original(chooser, segment);
    covered_resume(chooser->result->covered);
}

/* A statement that runs for the first time nearly always changes a register that usually rests. So
 * a segment is unusual if no earlier one has changed just the same registers. */
static bool is_unusual(chooser_t *chooser, const tape_segment_t *segment,
                       const tape_segment_t *next)
{
    const fast_design_t *original = fast_design_of(chooser->request->design);
    const guint count = original->circuit->variables->len;
    restore_original(chooser, segment);
    g_autofree uint64_t *before = g_new(uint64_t, count + 1);
    memcpy(before, original->state->words, count * sizeof *before);
    restore_original(chooser, next);
    guint digest = 1;
    for (guint i = 0; i < count; i++)
        digest = 31 * digest + (before[i] != original->state->words[i]);
    return g_hash_table_add(chooser->changes, GUINT_TO_POINTER(digest));
}

static void note_news(chooser_t *chooser, const tape_segment_t *segment, bool has_failed)
{
    g_autoptr(GPtrArray) gates = NULL;
    const news_t news = covered_take_news(chooser->result->covered, &gates);
    if (news == NEWS_NONE || (news == NEWS_REPEATED && !has_failed))
        return;
    const window_kind_t kinds[] = {[NEWS_REPEATED] = WINDOW_AGAIN,
                                   [NEWS_CASE] = WINDOW_NEW_CASE,
                                   [NEWS_BRANCH] = WINDOW_NEW_BRANCH};
    const sim_time_t now = chooser->design->now;
    const window_t window = {.kind = has_failed ? kinds[news] : WINDOW_OTHER_RUN,
                             .begin = MAX(segment->start, now - LEAD),
                             .end = now,
                             .gates = g_steal_pointer(&gates)};
    g_array_append_val(chooser->result->windows, window);
}

static void run_and_note(chooser_t *chooser, const tape_segment_t *segment, sim_time_t until,
                         bool has_failed)
{
    do {
        design_run(chooser->design, until, NULL, &chooser->problem);
        note_news(chooser, segment, has_failed);
    } while (chooser->design->now < until && !chooser->problem);
}

/* Plays the segment's entries from `*next` on that come before `until`, and runs to then. */
static void play_until(chooser_t *chooser, const tape_segment_t *segment, guint *next,
                       sim_time_t until)
{
    design_t *design = chooser->design;
    for (; *next < segment->entries->len && entry_at(segment, *next)->time < until; ++*next) {
        const tape_entry_t *entry = entry_at(segment, *next);
        if (entry->kind == TAPE_WATCHED)
            continue;
        if (entry->time > design->now)
            design_run_through(design, entry->time, &chooser->problem);
        design_set(design, entry->port, entry->level);
        if (entry->kind == TAPE_LAST_INPUT)
            design_run_through(design, design->now, &chooser->problem);
    }
    if (until > design->now)
        design_run_through(design, until, &chooser->problem);
}

static void take_snapshot(chooser_t *chooser, window_t *window)
{
    window->state = design_snapshot(chooser->design);
    chooser->bytes_left -= (int64_t)g_bytes_get_size(window->state);
}

/* A second pass over the segment, now that its windows are known. */
static void fill_windows(chooser_t *chooser, const tape_segment_t *segment, guint first)
{
    GArray *windows = chooser->result->windows;
    go_to_start(chooser, segment);
    guint next = 0;
    for (guint i = first; i < windows->len; i++) {
        window_t *window = &g_array_index(windows, window_t, i);
        if (chooser->bytes_left < 0) {
            chooser->result->has_all_branches &= window->kind != WINDOW_NEW_BRANCH;
            g_array_remove_index(windows, i--);
            continue;
        }
        play_until(chooser, segment, &next, window->begin);
        take_snapshot(chooser, window);
        window->inputs = ARRAY_NEW(tape_entry_t);
        for (guint j = next; j < segment->entries->len && entry_at(segment, j)->time <= window->end;
             j++)
            if (entry_at(segment, j)->kind != TAPE_WATCHED)
                g_array_append_val(window->inputs, *entry_at(segment, j));
    }
}

static void scan_reel(chooser_t *chooser, const tape_segment_t *segment, bool has_failed)
{
    if (chooser->problem || !g_hash_table_add(chooser->scanned, (void *)segment))
        return;
    design_t *design = chooser->design;
    const fast_design_t *fast = fast_design_of(design);
    const sim_time_t coasted_before = fast->coasted;
    const guint first = chooser->result->windows->len;
    go_to_start(chooser, segment);
    for (guint i = 0; i < segment->entries->len && !chooser->problem; i++) {
        const tape_entry_t *entry = entry_at(segment, i);
        if (entry->kind == TAPE_WATCHED)
            continue;
        if (entry->time > design->now)
            run_and_note(chooser, segment, entry->time, has_failed);
        design_set(design, entry->port, entry->level);
        if (entry->kind == TAPE_LAST_INPUT)
            run_and_note(chooser, segment, design->now, has_failed);
    }
    run_and_note(chooser, segment, segment->end, has_failed);
    const sim_time_t length = segment->end - segment->start,
                     coasted = fast->coasted - coasted_before;
    chooser->clocks_left -= (length - coasted + coasted / COASTED_PER_COMPUTED) / fast->plan->tick +
                            segment->entries->len;
    if (chooser->result->windows->len > first)
        fill_windows(chooser, segment, first);
    job_may_continue(design->job, &chooser->problem);
}

/* The segments that lead to the instant, as tape_mark_t from the first. */
static GArray *reels_before(tape_point_t point)
{
    GArray *marks = ARRAY_NEW(tape_mark_t);
    for (tape_mark_t mark = point.mark; mark.segment; mark = mark.segment->previous)
        if (mark.segment->start <= point.time || !mark.segment->previous.segment)
            g_array_append_val(marks, mark);
    tape_mark_t *all = (tape_mark_t *)marks->data;
    for (guint low = 0, high = marks->len - 1; low < high; low++, high--) {
        const tape_mark_t swapped = all[low];
        all[low] = all[high];
        all[high] = swapped;
    }
    return marks;
}

static GArray *inputs_between(const GArray *marks, sim_time_t begin, sim_time_t end)
{
    GArray *inputs = ARRAY_NEW(tape_entry_t);
    for (guint i = 0; i < marks->len; i++) {
        const tape_mark_t mark = g_array_index(marks, tape_mark_t, i);
        for (guint j = 0;
             mark.segment->end >= begin && mark.segment->start <= end && j < mark.entries; j++) {
            const tape_entry_t *entry = entry_at(mark.segment, j);
            if (entry->kind != TAPE_WATCHED && entry->time >= begin && entry->time <= end)
                g_array_append_val(inputs, *entry);
        }
    }
    return inputs;
}

/* As long as its share of the budget allows, from power-up or up to `time`. */
static window_t long_window(const chooser_t *chooser, const GArray *marks, window_kind_t kind,
                            sim_time_t time)
{
    const int64_t allowed = chooser->request->budget / SHARE_OF_LONG_WINDOW;
    const sim_time_t period = windows_clock_period(chooser->result);
    const sim_time_t start = g_array_index(marks, tape_mark_t, 0).segment->start;
    const sim_time_t whole = MAX(time - start, 0);
    for (sim_time_t length = whole / period < allowed / 2 ? whole : allowed / 2 * period;;
         length /= 2) {
        window_t window = {.kind = kind, .begin = start, .end = start + length};
        if (kind == WINDOW_BEFORE_FAILURE) {
            window.begin = MAX(start, (time - length) / SIM_NS * SIM_NS - LEAD);
            window.end = MAX(start, time);
        }
        window.inputs = inputs_between(marks, window.begin, window.end);
        if ((int64_t)window.inputs->len * COST_OF_REQUEST <= allowed / 2 || length == 0)
            return window;
        g_array_unref(window.inputs);
    }
}

static void add_long_window(chooser_t *chooser, const GArray *marks, window_kind_t kind,
                            sim_time_t time)
{
    window_t window = long_window(chooser, marks, kind, time);
    guint first = 0;
    while (first + 1 < marks->len &&
           g_array_index(marks, tape_mark_t, first + 1).segment->start < window.begin)
        first++;
    const tape_segment_t *segment = g_array_index(marks, tape_mark_t, first).segment;
    guint next = 0;
    go_to_start(chooser, segment);
    play_until(chooser, segment, &next, window.begin);
    take_snapshot(chooser, &window);
    g_array_append_val(chooser->result->windows, window);
}

static bool is_worth_scanning(chooser_t *chooser, const tape_segment_t *segment,
                              const tape_segment_t *next)
{
    if (chooser->clocks_left <= 0)
        return false;
    return is_unusual(chooser, segment, next) || chooser->clocks_left > chooser->reserve;
}

static void scan_failing_run(chooser_t *chooser, const GArray *marks, bool is_first)
{
    const tape_segment_t *first = g_array_index(marks, tape_mark_t, 0).segment;
    chooser->result->has_all_branches &= first->start == 0; /* else the tape was too long */
    for (guint i = 0; i < marks->len; i++) {
        const guint left = marks->len - i;
        const tape_segment_t *segment = g_array_index(marks, tape_mark_t, i).segment;
        if (is_first && i > 0 && (left == 1 || left == 4 || left == LAST_REELS))
            covered_watch_again(chooser->result->covered);
        if (g_hash_table_contains(chooser->scanned, segment))
            continue;
        if (left <= LAST_REELS ||
            is_worth_scanning(chooser, segment, g_array_index(marks, tape_mark_t, i + 1).segment))
            scan_reel(chooser, segment, true);
        else
            chooser->result->has_all_branches = false;
    }
}

static void scan_all(chooser_t *chooser)
{
    const GArray *failures = chooser->request->failures;
    for (guint i = 0; i < failures->len; i++) {
        g_autoptr(GArray) marks = reels_before(g_array_index(failures, tape_point_t, i));
        scan_failing_run(chooser, marks, i == 0);
    }
    const GPtrArray *segments = tape_all_reels(chooser->request->design);
    const int64_t kept = chooser->reserve * 3 / 2; /* so these get what is left of a quarter */
    for (guint i = 0; i < segments->len && chooser->clocks_left > kept; i++)
        scan_reel(chooser, segments->pdata[i], false);
    /* These come last, since a replay uses up what is new. */
    for (guint i = 0; i < failures->len; i++) {
        const tape_point_t failure = g_array_index(failures, tape_point_t, i);
        g_autoptr(GArray) marks = reels_before(failure);
        if (i == 0 && g_array_index(marks, tape_mark_t, 0).segment->start == 0)
            add_long_window(chooser, marks, WINDOW_POWER_UP, failure.time);
        add_long_window(chooser, marks, WINDOW_BEFORE_FAILURE, failure.time);
    }
}

static int compare_windows(const void *left, const void *right)
{
    const window_t *a = left, *b = right;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    if (a->begin != b->begin)
        return a->begin < b->begin ? -1 : 1;
    return 0;
}

bool windows_choose(const confirm_request_t *request, job_t *job, windows_t *windows,
                    problem_t **problem)
{
    windows->covered = covered_new(request->design, &request->wiring, job, problem);
    if (!windows->covered)
        return false;
    windows->windows = ARRAY_NEW_CLEARED_BY(window_t, window_clear);
    windows->has_all_branches = covered_has_all_branches(windows->covered);
    const fast_design_t *copy = fast_design_of(covered_design(windows->covered));
    const int64_t size = MAX(copy->circuit->pool->nodes->len, USUAL_EXPRESSIONS);
    g_autoptr(GHashTable) scanned = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) changes = g_hash_table_new(NULL, NULL);
    const int64_t clocks = request->budget * SCANNED_CLOCKS_PER_COST * USUAL_EXPRESSIONS / size;
    chooser_t chooser = {.request = request,
                         .result = windows,
                         .design = covered_design(windows->covered),
                         .scanned = scanned,
                         .changes = changes,
                         .clocks_left = clocks,
                         .reserve = clocks / 2,
                         .bytes_left = MAX_SNAPSHOT_BYTES};
    scan_all(&chooser);
    g_array_sort(windows->windows, compare_windows);
    return !chooser.problem || problem_propagate(problem, chooser.problem);
}
