#include "core/replay/condition_search.h"

#include <string.h>

#include "core/sim/trace_rows.h"

enum { STOPS_BETWEEN_LOOKS = 256, GROWTH = 8 };

#define FIRST_WINDOW (100 * SIM_NS)
#define LONGEST_REPLAYED_WINDOW (4 * SIM_MS)

/* A design only runs forwards, so a search backwards reads one window after another, each earlier
 * than the last, and keeps the last hit in the first that has any. */
struct search {
    replay_t *replay;
    GArray *condition;
    int direction;
    sim_time_t from, position, hit;
    sim_time_t window_start, window_end;

    /* Two operands a term. */
    guint count;
    const trace_row_t **rows;
    int *signals;
    value_t *before, *now;
    GArray *replayed; /* uint32_t */
};

static void open_window(search_t *search, sim_time_t end, sim_time_t length)
{
    search->window_end = end;
    search->position = search->window_start = MAX(end - length, search->replay->trace->start);
}

search_t *search_new(replay_t *replay, GArray *condition, sim_time_t from, int direction)
{
    search_t *search = g_new(search_t, 1);
    const guint count = 2 * condition->len;
    *search = (search_t){.replay = replay,
                         .condition = g_array_ref(condition),
                         .direction = direction,
                         .from = from,
                         .position = from,
                         .hit = SIM_NEVER,
                         .count = count,
                         .rows = g_new(const trace_row_t *, count),
                         .signals = g_new(int, count),
                         .before = g_new0(value_t, count),
                         .now = g_new0(value_t, count),
                         .replayed = ARRAY_NEW(uint32_t)};
    for (guint i = 0; i < count; i++) {
        const term_t *term = &g_array_index(condition, term_t, i / 2);
        search->rows[i] = i % 2 ? term->other : term->row;
        search->signals[i] = replay_signal_of(replay, search->rows[i]);
        if (search->signals[i] >= 0)
            g_array_append_val(search->replayed, search->signals[i]);
    }
    if (direction < 0)
        open_window(search, from - 1, FIRST_WINDOW);
    return search;
}

void search_free(search_t *search)
{
    if (!search)
        return;
    g_array_unref(search->condition);
    g_array_unref(search->replayed);
    g_free(search->rows);
    g_free(search->signals);
    g_free(search->before);
    g_free(search->now);
    g_free(search);
}

sim_time_t search_position(const search_t *search)
{
    return search->hit != SIM_NEVER ? search->hit : search->position;
}

static void sample(search_t *search)
{
    memcpy(search->before, search->now, search->count * sizeof(value_t));
    for (guint i = 0; i < search->count; i++) {
        if (search->signals[i] >= 0)
            search->now[i] =
                design_get(player_design(search->replay->player), (uint32_t)search->signals[i]);
        else if (search->rows[i] && trace_changes_until(search->rows[i], search->position) == 0)
            search->now[i] = VALUE_ABSENT;
        else if (search->rows[i])
            search->now[i] = trace_value_at(search->rows[i], search->position);
    }
}

/* To the next instant at which an operand may change. True after a long stride. */
static bool advance(search_t *search, sim_time_t until)
{
    for (guint i = 0; i < search->count; i++) {
        if (search->rows[i] && search->signals[i] < 0) {
            const sim_time_t edge = row_next_edge(search->rows[i], search->position, 1);
            until = MIN(until, edge);
        }
    }
    if (search->replayed->len == 0) {
        search->position = until;
        return false;
    }
    player_t *player = search->replay->player;
    const sim_time_t stride_end = search->position + PLAYER_STRIDE;
    player_watch(player, MIN(until, stride_end), &g_array_index(search->replayed, uint32_t, 0),
                 search->replayed->len);
    search->position = player_design(player)->now;
    return search->position == stride_end;
}

/* False when the deadline came first. */
static bool scan(search_t *search, sim_time_t until, deadline_t deadline)
{
    if (search->replayed->len > 0)
        player_seek(search->replay->player, search->position);
    sample(search);
    for (unsigned stops = 1; search->position < until; stops++) {
        const bool was_long = advance(search, until);
        sample(search);
        if (condition_is_met(search->condition, search->before, search->now)) {
            search->hit = search->position;
            if (search->direction > 0)
                return true;
        }
        if ((was_long || stops % STOPS_BETWEEN_LOOKS == 0) && deadline_has_passed(deadline))
            return false;
    }
    return true;
}

static search_status_t look_back(search_t *search, deadline_t deadline)
{
    while (scan(search, search->window_end, deadline)) {
        if (search->hit != SIM_NEVER)
            return SEARCH_FOUND;
        const sim_time_t start = search->window_start, length = search->window_end - start;
        if (start <= search->replay->trace->start)
            return SEARCH_EXHAUSTED;
        const sim_time_t longest = search->replayed->len ? LONGEST_REPLAYED_WINDOW : 100 * SIM_S;
        open_window(search, start, MIN(length * GROWTH, longest));
        if (deadline_has_passed(deadline))
            break;
    }
    return SEARCH_RUNNING;
}

static bool has_words(const annotation_t *span, const char *words)
{
    g_autofree char *padded = g_strdelimit(g_strconcat(" ", span->label, " ", NULL), ",", ' ');
    g_autofree char *wanted = g_strconcat(" ", words, " ", NULL);
    return !*words || strcasestr(padded, wanted);
}

static search_status_t find_span(search_t *search, const term_t *term)
{
    const GArray *spans = term->row->spans;
    const int64_t first = (int64_t)row_span_after(term->row, search->from);
    for (int64_t i = MIN(first, (int64_t)spans->len - 1); i >= 0 && i < spans->len;
         i += search->direction) {
        const annotation_t *span = &g_array_index(spans, annotation_t, i);
        if ((span->start - search->from) * search->direction > 0 && has_words(span, term->label)) {
            search->hit = span->start;
            return SEARCH_FOUND;
        }
    }
    search->position = search->replay->trace->end;
    return SEARCH_EXHAUSTED;
}

search_status_t search_continue(search_t *search, deadline_t deadline)
{
    const term_t *first = &g_array_index(search->condition, term_t, 0);
    if (first->row->spans)
        return find_span(search, first);
    if (search->direction < 0)
        return look_back(search, deadline);
    if (!scan(search, search->replay->trace->end, deadline))
        return SEARCH_RUNNING;
    return search->hit != SIM_NEVER ? SEARCH_FOUND : SEARCH_EXHAUSTED;
}
