#include "core/replay/vcd_export.h"

#include <string.h>

#include "core/base/files.h"
#include "core/sim/trace_rows.h"
#include "core/sim/vcd_writer.h"

enum { STOPS_BETWEEN_LOOKS = 256 };

struct excerpt {
    replay_t *replay;
    GPtrArray *sources; /* for each row of the trace, the one that it is copied from */
    GArray *signals;    /* uint32_t: those among them that are replayed */
    trace_t *trace;
    vcd_writer_t *writer;
    char *path, *save_path;
    sim_time_t position, until, marker;
};

static void add_row(excerpt_t *excerpt, const trace_row_t *source)
{
    trace_t *trace = excerpt->trace;
    g_ptr_array_add(excerpt->sources, (void *)source);
    if (!source->spans) {
        trace_add_like(trace, source);
        const int signal = replay_signal_of(excerpt->replay, source);
        if (signal >= 0)
            g_array_append_val(excerpt->signals, signal);
        return;
    }
    trace_row_t *row = trace_add_spans(trace, source->name);
    for (size_t i = row_span_after(source, trace->start); i < source->spans->len; i++) {
        const span_t *span = &g_array_index(source->spans, span_t, i);
        if (span->start <= excerpt->until)
            trace_annotate(trace, row, span->start, MIN(span->end, excerpt->until), span->label,
                           NULL, false);
    }
}

excerpt_t *excerpt_new(replay_t *replay, const GPtrArray *rows, sim_time_t from, sim_time_t until,
                       sim_time_t marker, const char *path, problem_t **problem)
{
    g_autofree char *stem =
        g_strndup(path, strlen(path) - (g_str_has_suffix(path, ".vcd") ? 4 : 0));
    g_autoptr(excerpt_t) excerpt = g_new(excerpt_t, 1);
    *excerpt = (excerpt_t){replay,
                           g_ptr_array_new(),
                           g_array_new(FALSE, FALSE, sizeof(uint32_t)),
                           trace_new(from),
                           NULL,
                           g_strdup(path),
                           g_strconcat(stem, ".gtkw", NULL),
                           from,
                           until,
                           marker};
    if (!files_require_absent(path, problem) || !files_require_absent(excerpt->save_path, problem))
        return NULL;
    for (guint i = 0; i < rows->len; i++)
        add_row(excerpt, rows->pdata[i]);
    excerpt->writer = vcd_open(excerpt->trace, path, VCD_MAX_BYTES, problem);
    return excerpt->writer ? g_steal_pointer(&excerpt) : NULL;
}

void excerpt_free(excerpt_t *excerpt)
{
    if (!excerpt)
        return;
    vcd_writer_free(excerpt->writer);
    trace_free(excerpt->trace);
    g_ptr_array_unref(excerpt->sources);
    g_array_unref(excerpt->signals);
    g_free(excerpt->path);
    g_free(excerpt->save_path);
    g_free(excerpt);
}

sim_time_t excerpt_position(const excerpt_t *excerpt)
{
    return excerpt->position;
}

/* Returns the next instant at which a recorded row changes. */
static sim_time_t sample(excerpt_t *excerpt)
{
    sim_time_t next = SIM_NEVER;
    for (guint i = 0; i < excerpt->sources->len; i++) {
        const trace_row_t *source = excerpt->sources->pdata[i];
        const int signal = replay_signal_of(excerpt->replay, source);
        if (source->spans)
            continue;
        const sim_time_t edge =
            signal < 0 ? row_next_edge(source, excerpt->position, 1) : SIM_NEVER;
        next = MIN(next, edge);
        trace_record(excerpt->trace, excerpt->trace->rows->pdata[i], excerpt->position,
                     signal < 0
                         ? trace_value_at(source, excerpt->position)
                         : design_get(player_design(excerpt->replay->player), (uint32_t)signal));
    }
    return next;
}

static bool finish(excerpt_t *excerpt, problem_t **problem)
{
    sim_time_t cut_at = SIM_NEVER;
    g_autofree char *name = g_path_get_basename(excerpt->path);
    g_autofree char *save = vcd_gtkwave_save(excerpt->trace, name, excerpt->marker);
    if (vcd_finish(excerpt->writer, &cut_at, problem))
        files_create(excerpt->save_path, save, -1, problem);
    excerpt->position = MIN(excerpt->position, cut_at);
    return true;
}

bool excerpt_continue(excerpt_t *excerpt, deadline_t deadline, problem_t **problem)
{
    player_t *player = excerpt->signals->len > 0 ? excerpt->replay->player : NULL;
    if (player)
        player_seek(player, excerpt->position);
    for (unsigned stops = 1;; stops++) {
        const sim_time_t edge = sample(excerpt), stride_end = excerpt->position + PLAYER_STRIDE;
        if (excerpt->position >= excerpt->until || vcd_is_full(excerpt->writer))
            return finish(excerpt, problem);
        excerpt->position = MIN(edge, excerpt->until);
        if (player) {
            player_watch(player, MIN(excerpt->position, stride_end),
                         &g_array_index(excerpt->signals, uint32_t, 0), excerpt->signals->len);
            excerpt->position = player_design(player)->now;
        }
        if ((excerpt->position == stride_end || stops % STOPS_BETWEEN_LOOKS == 0) &&
            deadline_has_passed(deadline)) {
            vcd_drain(excerpt->writer, excerpt->position);
            return false;
        }
    }
}
