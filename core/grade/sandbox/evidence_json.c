#include "core/grade/sandbox/evidence_json.h"

#include <inttypes.h>

#include "core/base/text.h"

enum { THUMBNAIL_WIDTH = 160, MAX_PICTURES = 6, MAX_ROWS = 12, MAX_CHANGES = WAVES_WIDTH / 3 };

typedef struct {
    sim_time_t start, end;
} window_t;

static json_t *picture_json(const picture_t *picture)
{
    g_autoptr(GBytes) png = picture ? picture_png(picture) : NULL;
    if (!png)
        return json_null();
    g_autofree char *text = g_base64_encode(g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    return json_pack("{s:i, s:i, s:s}", "width", (int)picture->width, "height",
                     (int)picture->height, "png", text);
}

static uint32_t mean_colour(const picture_t *picture, uint32_t left, uint32_t top, uint32_t size)
{
    uint32_t mean = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        uint32_t sum = 0;
        for (uint32_t y = top; y < top + size; y++)
            for (uint32_t x = left; x < left + size; x++)
                sum += picture->pixels[y * picture->width + x] >> shift & 0xff;
        mean |= sum / (size * size) << shift;
    }
    return mean;
}

static json_t *thumbnail_json(const picture_t *picture)
{
    if (!picture)
        return json_null();
    const uint32_t scale = MAX(picture->width / THUMBNAIL_WIDTH, 1);
    g_autoptr(picture_t) small = picture_new(picture->width / scale, picture->height / scale);
    for (uint32_t y = 0; y < small->height; y++)
        for (uint32_t x = 0; x < small->width; x++)
            small->pixels[y * small->width + x] = mean_colour(picture, x * scale, y * scale, scale);
    return picture_json(small);
}

static int place_of(window_t window, sim_time_t time)
{
    const double part = (double)(CLAMP(time, window.start, window.end) - window.start) /
                        (double)(window.end - window.start);
    return (int)(part * WAVES_WIDTH + 0.5);
}

static char *value_text(const trace_row_t *row, value_t value)
{
    if (value.unknown)
        return g_strdup("X");
    if (value.released == bit_mask(row->width) && row->width > 1)
        return g_strdup("Z");
    if (value.released == bit_mask(row->width))
        return g_strdup(value.level ? "H" : "L");
    if (row->states && value.level < g_strv_length(row->states))
        return g_strdup(row->states[value.level]);
    if (row->is_signed)
        return g_strdup_printf("%" PRId64, sign_extend(value.level, row->width));
    if (row->width == 8 || row->width > 16)
        return g_strdup_printf("x%02" PRIX64, value.level);
    return g_strdup_printf("%" PRIu64, value.level);
}

static void add_stretch(json_t *stretches, window_t window, window_t own, const char *text,
                        const char *short_text, bool is_fault)
{
    json_array_append_new(
        stretches, json_pack("{s:i, s:i, s:o, s:o*, s:b}", "from", place_of(window, own.start),
                             "to", place_of(window, own.end), "text", json_text(text), "short",
                             short_text ? json_text(short_text) : NULL, "fault", is_fault));
}

/* Empty when there are too many to draw. */
static json_t *stretches_of(const trace_row_t *row, window_t window)
{
    json_t *stretches = json_array();
    for (guint i = 0; row->spans && i < row->spans->len; i++) {
        const annotation_t *span = &g_array_index(row->spans, annotation_t, i);
        if (span->end > window.start && span->start < window.end &&
            json_array_size(stretches) < MAX_CHANGES)
            add_stretch(stretches, window, (window_t){span->start, span->end}, span->label,
                        span->short_label, span->is_fault);
    }
    if (row->spans ||
        trace_changes_until(row, window.end) - trace_changes_until(row, window.start) > MAX_CHANGES)
        return stretches;
    for (sim_time_t time = window.start, next; time < window.end; time = next) {
        next = trace_change_time(row, trace_changes_until(row, time));
        g_autofree char *text = value_text(row, trace_value_at(row, time));
        add_stretch(stretches, window, (window_t){time, next}, text, NULL, false);
    }
    return stretches;
}

static json_t *row_json(const trace_row_t *row, window_t window, const char *wanted)
{
    const char *kind = row->width == 1 && !row->states ? "bit" : "bus";
    if (row->spans)
        kind = "labels";
    return json_pack("{s:o, s:o, s:s, s:b, s:o}", "name", json_text(row->name), "source",
                     json_text(row->source), "kind", kind, "marked",
                     g_strcmp0(row->name, wanted) == 0, "stretches", stretches_of(row, window));
}

/* Rows that tell nothing go first: those that are too busy to draw, then those that stand still. */
static void thin_out(json_t *rows)
{
    for (size_t dull = 0; dull < 3; dull++) {
        for (size_t i = json_array_size(rows); i-- > 0;) {
            const json_t *row = json_array_get(rows, i);
            const size_t count = json_array_size(json_object_get(row, "stretches"));
            if (!json_is_true(json_object_get(row, "marked")) &&
                (count == 0 || (json_array_size(rows) > MAX_ROWS && (count == dull || dull == 2))))
                json_array_remove(rows, i);
        }
    }
}

static json_t *time_json(sim_time_t time)
{
    g_autofree char *text = sim_time_format(time);
    return json_string(text);
}

static json_t *waves_json(const result_t *result)
{
    const trace_t *trace = result->evidence.trace;
    if (!trace || trace->end <= trace->start)
        return json_null();
    const sim_time_t span = MIN(result_span(result), trace->end - trace->start);
    const sim_time_t start = CLAMP(result->time - span / 2, trace->start, trace->end - span);
    const window_t window = {start, start + span};
    json_t *rows = json_array();
    for (guint i = 0; i < trace->rows->len; i++)
        json_array_append_new(rows, row_json(trace->rows->pdata[i], window, result->evidence.row));
    thin_out(rows);
    return json_pack("{s:o, s:o, s:o, s:i, s:o, s:o}", "start", time_json(start), "span",
                     time_json(span), "time", time_json(result->time), "at",
                     place_of(window, result->time), "note", json_text(result->evidence.note),
                     "rows", rows);
}

static json_t *point_json(const path_point_t *point)
{
    return json_pack("[i, i, b]", point->x, point->y, point->follows);
}

static json_t *failed_move_json(const report_t *report)
{
    const failed_move_t *move = &report->failed_move;
    const result_t *result = move->check ? report_find(report, move->check) : NULL;
    if (!result)
        return json_null();
    return json_pack("{s:s, s:s, s:o, s:o, s:o}", "check", move->check, "title",
                     result->info->title, "from", point_json(&move->from), "expected",
                     point_json(&move->expected), "seen",
                     move->has_vanished ? json_null() : point_json(&move->seen));
}

static json_t *path_json(const report_t *report)
{
    json_t *points = json_array();
    for (guint i = 0; i < report->path->len; i++)
        json_array_append_new(points, point_json(&g_array_index(report->path, path_point_t, i)));
    return json_pack("{s:o, s:o}", "points", points, "failed_move", failed_move_json(report));
}

void evidence_add(json_t *run, const report_t *report)
{
    const picture_t *screen = report->picture;
    json_t *evidence = json_object();
    int pictures = 0;
    for (guint i = 0; i < report->results->len; i++) {
        const result_t *result = report->results->pdata[i];
        const picture_t *picture = result->evidence.picture;
        screen = screen ? screen : picture;
        if (result->status != CHECK_PASS)
            json_object_set_new(
                evidence, result->info->id,
                json_pack("{s:b, s:o, s:o, s:o}", "excused", result->excused, "source_line",
                          json_text(result->location.text), "waves", waves_json(result), "picture",
                          picture_json(picture && pictures++ < MAX_PICTURES ? picture : NULL)));
    }
    json_object_set_new(run, "screen", picture_json(screen));
    json_object_set_new(run, "thumbnail", thumbnail_json(screen));
    json_object_set_new(run, "path", path_json(report));
    json_object_set_new(run, "evidence", evidence);
}

report_t *evidence_read_report(const json_t *run, const exercise_t *exercise)
{
    report_t *report = report_from_json(json_object_get(run, "report"), exercise);
    if (report && report->error)
        report->error->location.text = text_intern(json_text_at(run, "error_source_line"));
    for (guint i = 0; report && i < report->results->len; i++) {
        result_t *result = report->results->pdata[i];
        const json_t *evidence = evidence_of(run, result->info->id);
        result->excused = json_is_true(json_object_get(evidence, "excused"));
        result->location.text = text_intern(json_text_at(evidence, "source_line"));
    }
    return report;
}

const json_t *evidence_of(const json_t *run, const char *check_id)
{
    return json_object_get(json_object_get(run, "evidence"), check_id);
}
