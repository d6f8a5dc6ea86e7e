/* A table of samples, as sigrok, Saleae, Digilent and oscilloscopes write it and as spreadsheets
 * save it again. A column of times is optional where the rate is known. */
#include <math.h>
#include <string.h>

#include "core/base/csv.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/sim/capture/capture.h"

enum { MAX_COLUMNS = 65, LINES_BETWEEN_REPORTS = 1 << 16 };

#define THRESHOLD 0.95 /* parts 0 from 1, and a low line's volts from a high one's */

typedef struct {
    char *cells[MAX_COLUMNS];
    int count;
} line_t;

typedef struct {
    const capture_t *capture;
    trace_t *trace;
    int line_number;
    char separator;
    GPtrArray *cells; /* room for one line's */
    double rate_hz;
    bool is_sigroks;
    line_t heading, units; /* the second is a line under the first, or empty */

    /* Fixed by the first line of numbers. */
    int columns;
    int time_column; /* or -1 */
    double unit;     /* in seconds */
    long double origin;
    uint64_t samples;
} samples_t;

static bool complain(const samples_t *table, problem_t **problem, const char *what)
{
    problem_set(problem, PROBLEM_INPUT, "%s", what);
    return problem_locate(problem, location_at(table->capture->name, table->line_number, NULL));
}

static char separator_of(const char *text)
{
    for (const char *separator = "\t;,"; *separator; separator++)
        if (strchr(text, *separator))
            return *separator;
    return ',';
}

static char *trim(char *cell)
{
    cell += strspn(cell, " \t\"");
    for (size_t length = strlen(cell); length > 0 && strchr(" \t\"", cell[length - 1]);)
        cell[--length] = '\0';
    return cell;
}

/* In place. Empty cells at the end do not count. */
static line_t split(const samples_t *table, char *text)
{
    csv_read_row(&(csv_reader_t){.at = text, .separator = table->separator}, table->cells);
    line_t line = {0};
    for (int i = 0; i < MIN((int)table->cells->len, MAX_COLUMNS); i++) {
        line.cells[i] = trim(table->cells->pdata[i]);
        if (*line.cells[i])
            line.count = i + 1;
    }
    return line;
}

static bool read_number(const char *cell, double *number)
{
    if ((cell[0] == '0' || cell[0] == '1') && !cell[1]) {
        *number = cell[0] - '0';
        return true;
    }
    char text[G_ASCII_DTOSTR_BUF_SIZE], *end = NULL;
    g_strlcpy(text, cell, sizeof text);
    *number = g_ascii_strtod(g_strdelimit(text, ",", '.'), &end);
    return end > text && !*end && isfinite(*number);
}

static void read_comment(samples_t *table, const char *text)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    table->is_sigroks |= strstr(lower, "libsigrok") != NULL;
    char *rate = strstr(lower, "rate:");
    if (rate && table->rate_hz == 0)
        table->rate_hz = capture_parse_rate(trim(g_strdelimit(rate + strlen("rate:"), ",;", ' ')));
}

/* In seconds; 0 for a heading that is not one of times. */
static double time_unit(const samples_t *table, const char *heading)
{
    static const struct {
        const char *pattern;
        double seconds;
    } units[] = {{"\\b(ps|picoseconds?)\\b", 1e-12},
                 {"\\b(ns|nanoseconds?)\\b", 1e-9},
                 {"\\b([uµμ]s|microseconds?)\\b", 1e-6},
                 {"\\b(ms|milliseconds?)\\b", 1e-3},
                 {"\\b(s|sec|seconds?)\\b", 1}};
    g_autofree char *words = g_strdelimit(g_strdup(heading), "_", ' ');
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (g_regex_match_simple(units[i].pattern, words, G_REGEX_CASELESS, 0))
            return units[i].seconds;
    /* sigrok counts in the largest unit that is no longer than a sample, and does not name it. */
    if (table->is_sigroks && g_str_equal(heading, "Time"))
        return table->rate_hz > 0 ? pow(1000, -ceil(log10(table->rate_hz) / 3 - 1e-9)) : -1;
    if (g_regex_match_simple("^samples?\\b", words, G_REGEX_CASELESS, 0))
        return table->rate_hz > 0 ? 1 / table->rate_hz : -1;
    return g_regex_match_simple("^(time|t$|x-axis)", words, G_REGEX_CASELESS, 0) ? 1 : 0;
}

static double find_times(samples_t *table)
{
    for (int i = 0; i < table->heading.count; i++) {
        g_autofree char *words =
            g_strjoin(" ", table->heading.cells[i],
                      table->units.count > i ? table->units.cells[i] : NULL, NULL);
        /* Further right a channel may be called "s" or "t". */
        const double unit =
            i == 0 || g_ascii_strncasecmp(words, "time", 4) == 0 ? time_unit(table, words) : 0;
        table->time_column = i;
        if (unit != 0)
            return unit;
    }
    return 0;
}

static bool lay_out(samples_t *table, const line_t *first, problem_t **problem)
{
    const bool has_heading = table->heading.count == first->count;
    table->columns = first->count;
    table->time_column = 0;
    table->unit = has_heading ? find_times(table) : strpbrk(first->cells[0], ".,eE") != NULL;
    table->time_column = table->unit == 0 ? -1 : table->time_column;
    if (table->unit < 0 || (table->time_column < 0 && table->rate_hz == 0)) {
        complain(table, problem, "The table has no column of times, and gives no sample rate.");
        return problem_advise(problem,
                              "Give the rate, as in \"--rate 1MHz\", or head the first column "
                              "\"Time [s]\".");
    }
    for (int i = 0; i < first->count; i++) {
        if (i == table->time_column)
            continue;
        const bool is_named = has_heading && !g_str_equal(table->heading.cells[i], "logic");
        g_autofree char *name = is_named ? text_printable(table->heading.cells[i])
                                         : g_strdup_printf("D%u", table->trace->rows->len);
        trace_add_signal(table->trace, &(signal_t){.name = name, .width = 1}, NULL);
    }
    return table->trace->rows->len > 0 || complain(table, problem, "The table holds only times.");
}

static bool complain_of_cell(const samples_t *table, const line_t *line, int column,
                             problem_t **problem)
{
    g_autofree char *cell = text_printable(line->cells[column]);
    g_autofree char *what =
        g_strdup_printf("\"%s\", in column %d, is no number.", cell, column + 1);
    complain(table, problem, what);
    return problem_advise(problem, "Keep only the times and the channels.");
}

static bool take_sample(samples_t *table, const line_t *line, problem_t **problem)
{
    double numbers[MAX_COLUMNS] = {0};
    if (line->count != table->columns)
        return complain(table, problem, "This line has not as many values as the first.");
    for (int i = 0; i < line->count; i++)
        if (!read_number(line->cells[i], &numbers[i]))
            return complain_of_cell(table, line, i, problem);
    long double seconds = table->time_column >= 0
                              ? (long double)numbers[table->time_column] * table->unit
                              : (long double)table->samples / table->rate_hz;
    if (table->samples == 0) /* what came before the trigger has negative times */
        table->origin = MIN(seconds, 0);
    seconds -= table->origin;
    if (seconds * SIM_S > CAPTURE_LONGEST)
        return complain(table, problem, "This time is later than the half hour that can be shown.");
    const sim_time_t time = seconds < 0 ? -1 : llroundl(seconds * SIM_S / SIM_PS) * SIM_PS;
    if (time < table->trace->end)
        return complain(table, problem, "This time is earlier than the one before it.");
    if (table->samples++ == 0)
        table->trace->start = time;
    for (int i = 0, row = 0; i < line->count; i++)
        if (i != table->time_column)
            trace_record(table->trace, table->trace->rows->pdata[row++], time,
                         (value_t){.level = numbers[i] > THRESHOLD});
    return true;
}

static bool take_line(samples_t *table, char *text, problem_t **problem)
{
    const char first = text[strspn(text, " \"")];
    if (first == ';' || first == '#' || g_str_has_prefix(text, "META ")) {
        read_comment(table, text);
        return true;
    }
    if (!table->columns)
        table->separator = separator_of(text);
    const line_t line = split(table, text);
    double number = 0;
    if (line.count == 0)
        return true;
    const bool is_under_heading = line.count == table->heading.count && line.count > 1;
    if (!table->columns && !read_number(line.cells[0], &number) &&
        !(is_under_heading && read_number(line.cells[line.count - 1], &number))) {
        table->units = line;
        table->units.count *= is_under_heading;
        table->heading = is_under_heading ? table->heading : line;
        return true;
    }
    return (table->columns || lay_out(table, &line, problem)) && take_sample(table, &line, problem);
}

trace_t *capture_parse_csv(const capture_t *capture, problem_t **problem)
{
    g_autofree char *text = foreign_text_decode(capture->bytes, capture->size);
    g_autoptr(trace_t) trace = trace_new(0);
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    samples_t table = {
        .capture = capture, .cells = cells, .trace = trace, .rate_hz = capture->rate_hz};
    bool is_sound = true;
    for (char *rest = text; rest && is_sound;) {
        if (++table.line_number % LINES_BETWEEN_REPORTS == 0) {
            job_report(capture->job, "Reading", (double)(rest - text) / (double)capture->size);
            is_sound = job_may_continue(capture->job, problem);
        }
        is_sound = is_sound && take_line(&table, strsep(&rest, "\n"), problem);
    }
    if (is_sound && table.samples == 0) {
        problem_set(problem, PROBLEM_INPUT,
                    "%s is no VCD, no sigrok session and no table of samples.", capture->name);
        problem_advise(problem, "Export the capture as VCD, or as CSV with a column of times.");
    }
    return table.samples ? g_steal_pointer(&trace) : NULL;
}
