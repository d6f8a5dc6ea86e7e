#include "core/base/csv.h"

#include <string.h>

/* Copies what the quotation marks hold to `out`, and returns the end of the copy. */
static char *read_quoted(csv_reader_t *reader, char *out)
{
    const int first_line = reader->line;
    for (reader->at++; *reader->at; reader->at++) {
        if (*reader->at == '"' && *++reader->at != '"')
            return out;
        reader->line += *reader->at == '\n';
        *out++ = *reader->at;
    }
    reader->open_quote = first_line;
    return out;
}

void csv_read_row(csv_reader_t *reader, GPtrArray *cells)
{
    g_ptr_array_set_size(cells, 0);
    for (char end = reader->separator; end == reader->separator;) {
        char *out = reader->at, *first = reader->at + strspn(reader->at, " ");
        g_ptr_array_add(cells, out);
        if (*first == '"') {
            reader->at = first;
            out = read_quoted(reader, out);
        }
        while (*reader->at && *reader->at != reader->separator && *reader->at != '\n')
            *out++ = *reader->at++;
        end = *reader->at;
        reader->at += end != '\0';
        *out = '\0';
    }
    reader->line++;
}
