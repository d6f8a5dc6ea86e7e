#include "core/grade/csv_table.h"

#include <string.h>

#include "core/base/csv.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"

enum { MAX_FILE_SIZE = 64 << 20, MAX_TITLE_ROWS = 20 };

static void row_free(void *pointer)
{
    row_t *row = pointer;
    if (row)
        g_ptr_array_unref(row->cells);
    g_free(row);
}

static row_t *read_row(csv_reader_t *reader)
{
    row_t *row = g_new(row_t, 1);
    *row = (row_t){reader->line, g_ptr_array_new()};
    csv_read_row(reader, row->cells);
    for (guint i = 0; i < row->cells->len; i++)
        row->cells->pdata[i] = g_strdup(row->cells->pdata[i]);
    g_ptr_array_set_free_func(row->cells, g_free);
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

void row_set(row_t *row, int column, const char *text)
{
    while ((int)row->cells->len <= column)
        g_ptr_array_add(row->cells, g_strdup(""));
    g_free(row->cells->pdata[column]);
    row->cells->pdata[column] = g_strdup(text);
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

/* The first row that has a known column, or NULL. */
static row_t *read_header(csv_reader_t *reader, const char *known)
{
    while (*reader->at && reader->line <= MAX_TITLE_ROWS) {
        row_t *row = read_row(reader);
        if (find_column(row, known) >= 0)
            return row;
        row_free(row);
    }
    return NULL;
}

/* The one that gives the widest header. */
static char choose_separator(const char *text, const char *known)
{
    char best = ',';
    guint widest = 0;
    for (const char *separator = ",;\t|"; *separator; separator++) {
        g_autofree char *copy = g_strdup(text);
        row_t *header = read_header(&(csv_reader_t){copy, *separator, 1, 0}, known);
        if (header && header->cells->len > widest) {
            best = *separator;
            widest = header->cells->len;
        }
        row_free(header);
    }
    return best;
}

static bool read_rows(table_t *table, csv_reader_t *reader, problem_t **problem)
{
    while (*reader->at && !reader->open_quote) {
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
    if (!reader->open_quote)
        return true;
    problem_set(problem, PROBLEM_INPUT, "A quotation mark on this line is never closed.");
    return table_blame(table, &(row_t){.line = reader->open_quote}, problem);
}

table_t *table_parse(const char *text, const char *path, const char *known, const char *needs,
                     problem_t **problem)
{
    g_autofree char *copy = g_strdup(text);
    csv_reader_t reader = {.at = copy, .separator = choose_separator(text, known), .line = 1};
    g_autoptr(table_t) table = g_new(table_t, 1);
    *table = (table_t){.path = g_strdup(path),
                       .separator = reader.separator,
                       .header = read_header(&reader, known),
                       .rows = g_ptr_array_new_with_free_func(row_free)};
    if (table->header)
        return read_rows(table, &reader, problem) ? g_steal_pointer(&table) : NULL;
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

char *table_text(const table_t *table)
{
    GString *csv = g_string_new(NULL);
    for (guint i = 0; i <= table->rows->len; i++) {
        const row_t *row = i ? table->rows->pdata[i - 1] : table->header;
        table_append_row(csv, (const char *const *)row->cells->pdata, row->cells->len,
                         table->separator);
    }
    return g_string_free(csv, FALSE);
}
