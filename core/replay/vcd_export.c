#include "core/replay/vcd_export.h"

#include <string.h>

#include "core/base/files.h"
#include "core/sim/trace_rows.h"
#include "core/sim/vcd_writer.h"

enum { STOPS_BETWEEN_LOOKS = 256 };

struct export
{
    replay_t *replay;
    GPtrArray *sources; /* for each row of the trace, the one that it is copied from */
    GArray *signals;    /* uint32_t: those among them that are replayed */
    trace_t *trace;
    vcd_writer_t *writer;
    char *path, *save_path;
    sim_time_t position, until, marker;
};

static void add_row(vcd_export_t *export, const trace_row_t *source)
{
    trace_t *trace = export->trace;
    g_ptr_array_add(export->sources, (void *)source);
    if (!source->spans) {
        trace_add_like(trace, source);
        const int signal = replay_signal_of(export->replay, source);
        if (signal >= 0)
            g_array_append_val(export->signals, signal);
        return;
    }
    trace_row_t *row = trace_add_spans(trace, source->name);
    for (size_t i = row_span_after(source, trace->start); i < source->spans->len; i++) {
        const annotation_t *span = &g_array_index(source->spans, annotation_t, i);
        if (span->start <= export->until)
            trace_annotate(trace, row, span->start, MIN(span->end, export->until), span->label,
                           NULL, false);
    }
}

vcd_export_t *vcd_export_new(replay_t *replay, const GPtrArray *rows, sim_time_t from,
                             sim_time_t until, sim_time_t marker, const char *path,
                             problem_t **problem)
{
    g_autofree char *stem =
        g_strndup(path, strlen(path) - (g_str_has_suffix(path, ".vcd") ? 4 : 0));
    g_autoptr(vcd_export_t) export = g_new(vcd_export_t, 1);
    *export = (vcd_export_t){replay,
                             g_ptr_array_new(),
                             ARRAY_NEW(uint32_t),
                             trace_new(from),
                             NULL,
                             g_strdup(path),
                             g_strconcat(stem, ".gtkw", NULL),
                             from,
                             until,
                             marker};
    if (marker != SIM_NEVER &&
        (!files_require_absent(path, problem) || !files_require_absent(export->save_path, problem)))
        return NULL;
    for (guint i = 0; i < rows->len; i++)
        add_row(export, rows->pdata[i]);
    export->writer = vcd_open(export->trace, path, VCD_MAX_BYTES, problem);
    return export->writer ? g_steal_pointer(&export) : NULL;
}

void vcd_export_free(vcd_export_t *export)
{
    if (!export)
        return;
    vcd_writer_free(export->writer);
    trace_free(export->trace);
    g_ptr_array_unref(export->sources);
    g_array_unref(export->signals);
    g_free(export->path);
    g_free(export->save_path);
    g_free(export);
}

sim_time_t vcd_export_position(const vcd_export_t *export)
{
    return export->position;
}

/* Returns the next instant at which a recorded row changes. */
static sim_time_t sample(vcd_export_t *export)
{
    sim_time_t next = SIM_NEVER;
    for (guint i = 0; i < export->sources->len; i++) {
        const trace_row_t *source = export->sources->pdata[i];
        const int signal = replay_signal_of(export->replay, source);
        if (source->spans)
            continue;
        const sim_time_t edge = signal < 0 ? row_next_edge(source, export->position, 1) : SIM_NEVER;
        next = MIN(next, edge);
        trace_record(export->trace, export->trace->rows->pdata[i], export->position,
                     signal < 0
                         ? trace_value_at(source, export->position)
                         : design_get(player_design(export->replay->player), (uint32_t)signal));
    }
    return next;
}

static bool finish(vcd_export_t *export, problem_t **problem)
{
    sim_time_t cut_at = SIM_NEVER;
    g_autofree char *name = g_path_get_basename(export->path);
    g_autofree char *save = vcd_gtkwave_save(export->trace, name, export->marker);
    if (vcd_finish(export->writer, &cut_at, problem) && export->marker != SIM_NEVER)
        files_create(export->save_path, save, -1, problem);
    export->position = MIN(export->position, cut_at);
    return true;
}

bool vcd_export_continue(vcd_export_t *export, deadline_t deadline, problem_t **problem)
{
    player_t *player = export->signals->len > 0 ? export->replay->player : NULL;
    if (player)
        player_seek(player, export->position);
    for (unsigned stops = 1;; stops++) {
        const sim_time_t edge = sample(export), stride_end = export->position + PLAYER_STRIDE;
        if (export->position >= export->until || vcd_is_full(export->writer))
            return finish(export, problem);
        export->position = MIN(edge, export->until);
        if (player) {
            player_watch(player, MIN(export->position, stride_end),
                         &g_array_index(export->signals, uint32_t, 0), export->signals->len);
            export->position = player_design(player)->now;
        }
        if (export->position == stride_end || stops % STOPS_BETWEEN_LOOKS == 0) {
            vcd_drain(export->writer, export->position);
            if (deadline_has_passed(deadline))
                return false;
        }
    }
}
