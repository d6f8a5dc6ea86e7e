#include "core/sim/vcd_writer.h"

#include <inttypes.h>
#include <math.h>

#include "core/base/file_writer.h"

enum { FIRST_CODE = '!', CODE_COUNT = '~' - '!' + 1, FLUSH_BYTES = 1 << 16 };

/* A row's events are its changes, or the starts and ends of its spans. */
typedef struct {
    trace_row_t *row;
    size_t next;
    char code[8];
} cursor_t;

struct vcd_writer {
    const trace_t *trace;
    file_writer_t *file;
    bool has_failed;
    GString *text;
    size_t written, max_bytes;
    cursor_t *cursors;
    sim_time_t time_ps, cut_at;
};

static void flush(vcd_writer_t *writer)
{
    writer->has_failed = !file_writer_add(writer->file, writer->text->str, writer->text->len);
    writer->written += writer->text->len;
    g_string_truncate(writer->text, 0);
}

/* VCD parts its words by white space. */
static void append_word(GString *text, const char *word)
{
    for (; *word; word++)
        g_string_append_c(text, g_ascii_isgraph(*word) && *word != '$' ? *word : '_');
}

static bool is_text(const trace_row_t *row)
{
    return row->spans || row->states;
}

static void append_name(GString *text, const trace_row_t *row)
{
    append_word(text, row->name);
    if (row->source) {
        g_string_append_c(text, '_');
        append_word(text, row->source);
    }
}

static void declare(vcd_writer_t *writer, guint index)
{
    cursor_t *cursor = &writer->cursors[index];
    trace_row_t *row = cursor->row = writer->trace->rows->pdata[index];
    char *code = cursor->code;
    do
        *code++ = (char)(FIRST_CODE + index % CODE_COUNT);
    while (index /= CODE_COUNT);
    if (!row->spans)
        cursor->next = MAX(trace_changes_until(row, writer->trace->start), 1) - 1;

    const uint32_t width = is_text(row) ? 1 : CLAMP(row->width, 1, 64);
    g_string_append_printf(writer->text, "$var %s %u %s ", is_text(row) ? "string" : "wire", width,
                           cursor->code);
    append_name(writer->text, row);
    if (width > 1)
        g_string_append_printf(writer->text, " [%u:0]", width - 1);
    g_string_append(writer->text, " $end\n");
}

static vcd_writer_t *open_writer(const trace_t *trace, const char *path, size_t max_bytes,
                                 problem_t **problem)
{
    g_autoptr(vcd_writer_t) writer = g_new(vcd_writer_t, 1);
    *writer = (vcd_writer_t){.trace = trace,
                             .file = file_writer_open(path, WRITE_REPLACE, problem),
                             .text = g_string_new("$version cursorlab " CURSORLAB_VERSION " $end\n"
                                                  "$timescale 1 ps $end\n"
                                                  "$scope module bench $end\n"),
                             .max_bytes = max_bytes,
                             .cursors = g_new0(cursor_t, trace->rows->len + 1),
                             .time_ps = -1,
                             .cut_at = SIM_NEVER};
    if (!writer->file)
        return NULL;
    for (guint i = 0; i < trace->rows->len; i++)
        declare(writer, i);
    g_string_append(writer->text, "$upscope $end\n$enddefinitions $end\n");
    return g_steal_pointer(&writer);
}

vcd_writer_t *vcd_open(trace_t *trace, const char *path, size_t max_bytes, problem_t **problem)
{
    return open_writer(trace, path, max_bytes, problem);
}

static sim_time_t next_time(const cursor_t *cursor)
{
    const GArray *spans = cursor->row->spans;
    if (!spans)
        return trace_change_time(cursor->row, cursor->next);
    if (cursor->next / 2 >= spans->len)
        return SIM_NEVER;
    const annotation_t *span = &g_array_index(spans, annotation_t, cursor->next / 2);
    return cursor->next % 2 ? span->end : span->start;
}

static const char *text_of(const cursor_t *cursor)
{
    const trace_row_t *row = cursor->row;
    if (row->spans)
        return cursor->next % 2 ? "-"
                                : g_array_index(row->spans, annotation_t, cursor->next / 2).label;
    const value_t value = trace_change_value(row, cursor->next);
    return !value.unknown && value.level < g_strv_length(row->states) ? row->states[value.level]
                                                                      : "?";
}

static void write_value(GString *text, const cursor_t *cursor)
{
    const uint32_t width = CLAMP(cursor->row->width, 1, 64);
    if (is_text(cursor->row)) {
        g_string_append_c(text, 's');
        append_word(text, text_of(cursor));
    } else {
        const value_t value = trace_change_value(cursor->row, cursor->next);
        if (width > 1)
            g_string_append_c(text, 'b');
        for (uint32_t bit = width; bit-- > 0;)
            g_string_append_c(text, g_ascii_tolower(value_bit_letter(value, bit)));
    }
    if (width > 1 || is_text(cursor->row))
        g_string_append_c(text, ' ');
    g_string_append(text, cursor->code);
    g_string_append_c(text, '\n');
}

static void write_time(vcd_writer_t *writer, sim_time_t time)
{
    const sim_time_t time_ps = MAX(time, writer->trace->start) / SIM_PS;
    if (time_ps <= writer->time_ps || writer->cut_at != SIM_NEVER)
        return;
    g_string_append_printf(writer->text, "#%" PRId64 "\n", time_ps);
    writer->time_ps = time_ps;
    if (writer->written + writer->text->len > writer->max_bytes) {
        g_string_append(writer->text, "$comment The file is full, and ends here. $end\n");
        writer->cut_at = time;
    }
}

static void write_before(vcd_writer_t *writer, sim_time_t until)
{
    while (!writer->has_failed) {
        cursor_t *first = NULL;
        sim_time_t time = until;
        for (cursor_t *cursor = writer->cursors; cursor->row; cursor++)
            if (next_time(cursor) < time)
                time = next_time(first = cursor);
        if (!first)
            return;
        write_time(writer, time);
        if (writer->cut_at != SIM_NEVER)
            return;
        write_value(writer->text, first);
        first->next++;
        if (writer->text->len >= FLUSH_BYTES)
            flush(writer);
    }
}

/* A row keeps its last value, against which the next is compared. */
static void drop_written(cursor_t *cursor, bool everything)
{
    trace_row_t *row = cursor->row;
    if (row->spans) {
        const size_t count = everything ? row->spans->len : cursor->next / 2;
        g_array_remove_range(row->spans, 0, (guint)count);
        cursor->next = everything ? 0 : cursor->next % 2;
    } else if (!row->clock_period) {
        const guint count = (guint)MAX(everything ? row->times->len : cursor->next, 1) - 1;
        GArray *columns[] = {row->times, row->levels, row->released, row->unknown};
        for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
            if (columns[i])
                g_array_remove_range(columns[i], 0, count);
        cursor->next = everything ? 0 : cursor->next - count;
    }
}

void vcd_drain(vcd_writer_t *writer, sim_time_t until)
{
    write_before(writer, until);
    for (cursor_t *cursor = writer->cursors; cursor->row; cursor++)
        drop_written(cursor, vcd_is_full(writer));
}

bool vcd_is_full(const vcd_writer_t *writer)
{
    return writer->cut_at != SIM_NEVER || writer->has_failed;
}

bool vcd_finish(vcd_writer_t *writer, sim_time_t *cut_at, problem_t **problem)
{
    write_before(writer, writer->trace->end + 1);
    *cut_at = writer->cut_at;
    writer->max_bytes = SIZE_MAX;
    write_time(writer, writer->trace->end);
    flush(writer);
    return file_writer_finish(writer->file, problem);
}

bool vcd_write(const trace_t *trace, const char *path, problem_t **problem)
{
    sim_time_t cut_at = 0;
    g_autoptr(vcd_writer_t) writer = open_writer(trace, path, VCD_MAX_BYTES, problem);
    return writer && vcd_finish(writer, &cut_at, problem);
}

void vcd_writer_free(vcd_writer_t *writer)
{
    if (!writer)
        return;
    file_writer_free(writer->file);
    g_string_free(writer->text, TRUE);
    g_free(writer->cursors);
    g_free(writer);
}

/* GTKWave's flags: 20 is right-justified; 2 hex, 4 decimal, 8 binary, 400 signed. */
static const char *gtkwave_format(const trace_row_t *row)
{
    if (row->radix == RADIX_SIGNED || (row->radix == RADIX_USUAL && row->is_signed))
        return "420";
    if (row->radix == RADIX_BINARY || row->width <= 1)
        return "28";
    return row->radix == RADIX_HEX || (row->radix == RADIX_USUAL && row->width == 8) ? "22" : "24";
}

char *vcd_gtkwave_save(const trace_t *trace, const char *vcd_name, sim_time_t marker)
{
    enum { PIXELS_WIDE = 800, PIXELS_A_UNIT_AT_ZOOM_0 = 200 };
    const double ps_a_pixel = (double)MAX(trace->end - trace->start, SIM_NS) / SIM_PS / PIXELS_WIDE;
    g_autofree char *name = g_strdelimit(g_strdup(vcd_name), "\"\r\n", '_');
    GString *text = g_string_new(NULL);
    g_string_printf(text, "[dumpfile] \"%s\"\n[timestart] %" PRId64 "\n*%d %" PRId64 "\n", name,
                    trace->start / SIM_PS, -(int)ceil(log2(ps_a_pixel * PIXELS_A_UNIT_AT_ZOOM_0)),
                    marker / SIM_PS);
    for (guint i = 0; i < trace->rows->len; i++) {
        const trace_row_t *row = trace->rows->pdata[i];
        g_string_append_printf(text, "@%s\nbench.", is_text(row) ? "20" : gtkwave_format(row));
        append_name(text, row);
        if (!is_text(row) && row->width > 1)
            g_string_append_printf(text, "[%u:0]", row->width - 1);
        g_string_append_c(text, '\n');
    }
    return g_string_free(text, FALSE);
}
