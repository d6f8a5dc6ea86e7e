/* The first instant at which two runs under the same inputs give different outputs. */
#include "core/replay/code_search.h"

#include "core/check/report.h"
#include "core/sim/compare.h"

#define TIME_SHOWN (200 * SIM_US) /* each way */

static design_t *design_of(const output_difference_t *difference, int side)
{
    return player_design(code_run_player(difference->runs[side]));
}

output_difference_t *output_difference_new(code_run_t *first, code_run_t *second)
{
    output_difference_t *difference = g_new0(output_difference_t, 1);
    *difference = (output_difference_t){.runs = {first, second},
                                        .ports = {ARRAY_NEW(uint32_t), ARRAY_NEW(uint32_t)},
                                        .position = player_start(code_run_player(second))};
    g_autoptr(comparer_t) comparer =
        comparer_new(design_of(difference, 0), design_of(difference, 1));
    for (guint i = 0; i < comparer->pairs->len; i++) {
        const signal_pair_t *pair = &g_array_index(comparer->pairs, signal_pair_t, i);
        if (comparer->first->signals[pair->first].role == SIGNAL_IN)
            continue;
        g_array_append_val(difference->ports[0], pair->first);
        g_array_append_val(difference->ports[1], pair->second);
    }
    return difference;
}

void output_difference_free(output_difference_t *difference)
{
    if (!difference)
        return;
    g_array_unref(difference->ports[0]);
    g_array_unref(difference->ports[1]);
    trace_free(difference->rows);
    g_free(difference);
}

static void record_port(output_difference_t *difference, int side, guint index)
{
    player_t *player = code_run_player(difference->runs[side]);
    design_t *design = player_design(player);
    const uint32_t port = g_array_index(difference->ports[side], uint32_t, index);
    trace_t *rows = difference->rows;
    trace_row_t *row =
        trace_add_signal(rows, &design->signals[port], side ? SOURCE_YOURS : SOURCE_MODEL);
    const sim_time_t until = MIN(difference->position + TIME_SHOWN, player_end(player));
    player_seek(player, difference->position - TIME_SHOWN);
    trace_record(rows, row, 0, VALUE_ABSENT);
    for (; design->now < until; player_watch(player, until, &port, 1))
        trace_record(rows, row, design->now, design_get(design, port));
    trace_record(rows, row, until, design_get(design, port));
    trace_record(rows, row, until + 1, VALUE_ABSENT);
}

/* Each side runs to its own next change, and the one that is behind catches up. */
typedef struct {
    value_t *levels; /* as they were before `design->now` */
    player_t *player;
    const GArray *ports;
} side_t;

static void sample(const side_t *side)
{
    for (guint i = 0; i < side->ports->len; i++)
        side->levels[i] =
            design_get(player_design(side->player), g_array_index(side->ports, uint32_t, i));
}

/* Of several, the widest: a flag is more often made of a count than the other way round. */
static int find_differing(const side_t sides[2])
{
    const design_t *design = player_design(sides[0].player);
    int found = -1;
    for (guint i = 0, widest = 0; i < sides[0].ports->len; i++) {
        const uint32_t width = design->signals[g_array_index(sides[0].ports, uint32_t, i)].width;
        if (!value_equal(sides[0].levels[i], sides[1].levels[i]) && width > widest) {
            found = (int)i;
            widest = width;
        }
    }
    return found;
}

/* Returns the place of a port that differs at the position, or -1 at `until`. */
static int scan(output_difference_t *difference, sim_time_t until)
{
    const guint count = difference->ports[0]->len;
    g_autofree value_t *levels = g_new0(value_t, 2 * count + 1);
    side_t sides[2];
    for (int i = 0; i < 2; i++) {
        sides[i].levels = levels + (size_t)i * count;
        sides[i].player = code_run_player(difference->runs[i]);
        sides[i].ports = difference->ports[i];
        player_seek(sides[i].player, difference->position);
    }
    for (;;) {
        sim_time_t next = until;
        for (const side_t *side = sides; side < sides + 2; side++) {
            const design_t *design = player_design(side->player);
            if (design->now == difference->position) {
                sample(side);
                player_watch(side->player, until, &g_array_index(side->ports, uint32_t, 0), count);
            }
            next = MIN(next, design->now);
        }
        const int port = find_differing(sides);
        if (port >= 0)
            return port;
        if (difference->position == until)
            return -1;
        difference->position = next;
    }
}

search_status_t output_difference_continue(output_difference_t *difference, deadline_t deadline)
{
    const sim_time_t end =
        MIN(code_run_end(difference->runs[0]), code_run_end(difference->runs[1]));
    do {
        const sim_time_t until = MIN(difference->position + PLAYER_STRIDE, end);
        if (!code_run_reach(difference->runs[0], until, deadline) ||
            !code_run_reach(difference->runs[1], until, deadline))
            break;
        const int port = scan(difference, until);
        if (port >= 0) {
            difference->rows = trace_new(0);
            record_port(difference, 0, (guint)port);
            record_port(difference, 1, (guint)port);
            return SEARCH_FOUND;
        }
        if (until == end)
            return SEARCH_EXHAUSTED;
    } while (!deadline_has_passed(deadline));
    return SEARCH_RUNNING;
}
