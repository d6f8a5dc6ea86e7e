#include "core/grade/csv_table.h"

#include <string.h>

#include "core/base/csv.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"

enum { MAX_FILE_SIZE = 64 << 20, MAX_TITLE_ROWS = 20 };

/* The CSV reader changes its text, so a cell's spelling is taken from the original. */
typedef struct {
    csv_reader_t csv;
    const char *original;
    char *copy;
} reader_t;

static reader_t reader_new(const char *text, char separator)
{
    char *copy = g_strdup(text);
    return (reader_t){{.at = copy, .separator = separator, .line = 1}, text, copy};
}

static void reader_clear(reader_t *reader)
{
    g_free(reader->copy);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(reader_t, reader_clear)

static void row_free(void *pointer)
{
    row_t *row = pointer;
    if (!row)
        return;
    g_ptr_array_unref(row->cells);
    g_ptr_array_unref(row->spellings);
    g_free(row);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(row_t, row_free)

static row_t *read_row(reader_t *reader)
{
    row_t *row = g_new(row_t, 1);
    *row = (row_t){reader->csv.line, g_ptr_array_new_with_free_func(g_free),
                   g_ptr_array_new_with_free_func(g_free)};
    g_autoptr(GPtrArray) starts = g_ptr_array_new();
    csv_read_row(&reader->csv, starts);
    for (guint i = 0; i < starts->len; i++) {
        const char *start = starts->pdata[i];
        const bool is_last = i + 1 == starts->len;
        const char *spelling = reader->original + (start - reader->copy);
        size_t length = (size_t)((is_last ? reader->csv.at : (char *)starts->pdata[i + 1]) - start);
        if (length && (!is_last || spelling[length - 1] == '\n'))
            length--;
        g_ptr_array_add(row->cells, g_strdup(start));
        g_ptr_array_add(row->spellings, g_strndup(spelling, length));
    }
    return row;
}

static bool is_blank(gunichar character)
{
    return g_unichar_isspace(character) || g_unichar_type(character) == G_UNICODE_FORMAT;
}

char *row_cell(const row_t *row, int column)
{
    const char *start =
        column >= 0 && column < (int)row->cells->len ? row->cells->pdata[column] : "";
    const char *end = start + strlen(start);
    while (start < end && is_blank(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    while (end > start && is_blank(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    return g_strndup(start, (gsize)(end - start));
}

/* Up to its last cell that holds anything. */
static int row_width(const row_t *row)
{
    for (int width = (int)row->cells->len; width > 0; width--) {
        g_autofree char *cell = row_cell(row, width - 1);
        if (*cell)
            return width;
    }
    return 0;
}

static bool is_titled(const char *title, const char *name)
{
    for (; *title; title++)
        if ((g_ascii_isalnum(*title) || *title & 0x80) && g_ascii_tolower(*title) != *name++)
            return false;
    return !*name;
}

static int find_column(const row_t *header, const char *names)
{
    g_auto(GStrv) wanted = g_strsplit(names, " ", -1);
    for (char **name = wanted; *name; name++) {
        for (int i = 0; i < (int)header->cells->len; i++) {
            g_autofree char *title = row_cell(header, i);
            if (is_titled(title, *name))
                return i;
        }
    }
    return -1;
}

int table_column(const table_t *table, const char *names)
{
    return find_column(table->header, names);
}

int table_twin_column(const table_t *table, int column)
{
    g_autofree char *title = row_cell(table->header, column);
    for (int twin = 0; *title && twin < (int)table->header->cells->len; twin++) {
        g_autofree char *other = row_cell(table->header, twin);
        for (guint i = 0; g_ascii_strcasecmp(title, other) == 0 && i < table->rows->len; i++) {
            g_autofree char *one = row_cell(table->rows->pdata[i], column);
            g_autofree char *two = row_cell(table->rows->pdata[i], twin);
            if (!g_str_equal(one, two))
                return twin;
        }
    }
    return -1;
}

static int count_filled(const row_t *row)
{
    int count = 0;
    for (int i = 0; i < (int)row->cells->len; i++) {
        g_autofree char *cell = row_cell(row, i);
        count += *cell != '\0';
    }
    return count;
}

static int count_known(const row_t *row, const char *known)
{
    g_auto(GStrv) names = g_strsplit(known, " ", -1);
    int count = 0;
    for (int i = 0; i < (int)row->cells->len; i++) {
        g_autofree char *title = row_cell(row, i);
        char **name = names;
        while (*name && !is_titled(title, *name))
            name++;
        count += *name != NULL;
    }
    return count;
}

typedef struct {
    char separator;
    int line, known; /* 0 when there is no header */
    guint width;
} header_place_t;

/* A title above the header may hold a known word too, as "Name: Digital Design" does. */
static header_place_t find_header(const char *text, const char *known)
{
    header_place_t best = {.separator = ','};
    for (const char *separator = ",;\t|"; *separator; separator++) {
        g_auto(reader_t) reader = reader_new(text, *separator);
        header_place_t place = {0};
        while (*reader.csv.at && reader.csv.line <= MAX_TITLE_ROWS) {
            g_autoptr(row_t) row = read_row(&reader);
            const int count = count_known(row, known);
            if (count > place.known)
                place = (header_place_t){*separator, row->line, count, row->cells->len};
        }
        if (place.known > best.known || (place.known == best.known && place.width > best.width))
            best = place;
    }
    return best;
}

static void read_header(table_t *table, reader_t *reader, int line)
{
    enum { LEAST_CELLS = 2 };
    int fullest = LEAST_CELLS - 1, fullest_line = 0;
    while (reader->csv.line < line) {
        g_autoptr(row_t) row = read_row(reader);
        if (count_filled(row) > fullest) {
            fullest = count_filled(row);
            fullest_line = row->line;
        }
    }
    table->header = read_row(reader);
    table->skipped_line = 2 * fullest > count_filled(table->header) ? fullest_line : 0;
}

static bool read_rows(table_t *table, reader_t *reader, problem_t **problem)
{
    while (*reader->csv.at && !reader->csv.open_quote) {
        row_t *row = read_row(reader);
        if (row_width(row) == 0) {
            row_free(row);
            continue;
        }
        g_ptr_array_add(table->rows, row);
        if (row_width(row) > (int)table->header->cells->len) {
            problem_set(problem, PROBLEM_INPUT, "This row has %d cells, and the header only %u.",
                        row_width(row), table->header->cells->len);
            problem_advise(problem, "A cell that holds a \"%c\" needs quotation marks around it.",
                           table->separator);
            return table_blame(table, row, problem);
        }
    }
    if (!reader->csv.open_quote)
        return true;
    problem_set(problem, PROBLEM_INPUT, "A quotation mark on this line is never closed.");
    return table_blame(table, &(row_t){.line = reader->csv.open_quote}, problem);
}

table_t *table_parse(const char *text, const char *path, const char *known, const char *needs,
                     problem_t **problem)
{
    const header_place_t place = find_header(text, known);
    g_auto(reader_t) reader = reader_new(text, place.separator);
    g_autoptr(table_t) table = g_new(table_t, 1);
    *table = (table_t){.path = g_strdup(path),
                       .separator = place.separator,
                       .rows = g_ptr_array_new_with_free_func(row_free)};
    if (place.line) {
        read_header(table, &reader, place.line);
        return read_rows(table, &reader, problem) ? g_steal_pointer(&table) : NULL;
    }
    if (g_str_has_prefix(text, "PK\3\4") || foreign_path_has_suffix(path, ".xlsx")) {
        problem_set(problem, PROBLEM_INPUT, "%s is a workbook, not a CSV file.", path);
        problem_advise(problem, "In the spreadsheet, choose \"Save as\" and then CSV.");
    } else {
        problem_set(problem, PROBLEM_INPUT, "%s needs a header row with %s.", path, needs);
    }
    return NULL;
}

table_t *table_read(const char *path, const char *known, const char *needs, problem_t **problem)
{
    g_autofree char *text = foreign_text_read(path, MAX_FILE_SIZE, problem);
    return text ? table_parse(text, path, known, needs, problem) : NULL;
}

void table_free(table_t *table)
{
    if (!table)
        return;
    g_free(table->path);
    row_free(table->header);
    g_ptr_array_unref(table->rows);
    g_free(table);
}

bool table_blame(const table_t *table, const row_t *row, problem_t **problem)
{
    return problem_locate(problem, location_at(table->path, row->line, NULL));
}

bool table_read_number(const char *text, double *number)
{
    /* Three digits after a comma may be thousands. */
    if (!g_regex_match_simple("^\\+?([0-9]{1,9}(\\.[0-9]*|,(?![0-9]{3}$)[0-9]+)?|\\.[0-9]+)$", text,
                              G_REGEX_DOLLAR_ENDONLY, 0))
        return false;
    g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');
    *number = g_ascii_strtod(pointed, NULL);
    return true;
}

char *table_number(double number)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    size_t length = strlen(g_ascii_formatd(digits, sizeof digits, "%.2f", number));
    while (digits[length - 1] == '0')
        length--;
    return g_strndup(digits, length - (digits[length - 1] == '.'));
}

static void append_cell(GString *csv, const char *text)
{
    g_autofree char *cell = text_printable(text ? text : "");
    const char *first = cell + strspn(cell, " \n");
    const bool is_number = *first == '-' && !first[1 + strspn(first + 1, "0123456789.,")];
    const bool is_formula = *first && strchr("=+-@", *first) && !is_number;
    const bool needs_quotes = strpbrk(cell, ",;|\"\n") != NULL;
    g_string_append(csv, needs_quotes ? "\"" : "");
    g_string_append(csv, is_formula ? "'" : "");
    for (const char *at = cell; *at; at++)
        g_string_append_len(csv, *at == '"' ? "\"\"" : at, *at == '"' ? 2 : 1);
    g_string_append(csv, needs_quotes ? "\"" : "");
}

void table_append_row(GString *csv, const char *const *cells, size_t count, char separator)
{
    for (size_t i = 0; i < count; i++) {
        append_cell(csv, cells[i]);
        g_string_append_c(csv, i + 1 < count ? separator : '\n');
    }
}

void row_set(row_t *row, int column, const char *text)
{
    while ((int)row->cells->len <= column) {
        g_ptr_array_add(row->cells, g_strdup(""));
        g_ptr_array_add(row->spellings, g_strdup(""));
    }
    GString *spelling = g_string_new(NULL);
    append_cell(spelling, text);
    g_free(row->cells->pdata[column]);
    g_free(row->spellings->pdata[column]);
    row->cells->pdata[column] = g_strdup(text);
    row->spellings->pdata[column] = g_string_free(spelling, FALSE);
}

char *table_text(const table_t *table)
{
    GString *csv = g_string_new(NULL);
    for (guint i = 0; i <= table->rows->len; i++) {
        const row_t *row = i ? table->rows->pdata[i - 1] : table->header;
        for (guint column = 0; column < row->spellings->len; column++) {
            g_string_append(csv, row->spellings->pdata[column]);
            g_string_append_c(csv, column + 1 < row->spellings->len ? table->separator : '\n');
        }
    }
    return g_string_free(csv, FALSE);
}
