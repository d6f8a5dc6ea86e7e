#include "core/board/mif_hex_reader.h"

#include <stdint.h>
#include <string.h>

#include "core/base/foreign_text.h"

enum { MAX_LENGTH = 64 << 20, MAX_BITS = 1 << 24 };

typedef struct {
    const char *at;
    int line;
    unsigned width;
    GByteArray *bits; /* one a byte, the lowest first */
    unsigned address_radix, data_radix;
    bool is_too_large;
} reader_t;

static bool store(reader_t *reader, uint64_t address, const uint8_t *word)
{
    reader->is_too_large = address >= MAX_BITS / reader->width;
    if (reader->is_too_large)
        return false;
    const guint start = (guint)address * reader->width, length = reader->bits->len;
    if (start + reader->width > length) {
        g_byte_array_set_size(reader->bits, start + reader->width);
        memset(reader->bits->data + length, 0, reader->bits->len - length);
    }
    memcpy(reader->bits->data + start, word, reader->width);
    return true;
}

/* word = word * radix + digit, in as many bits as it has. */
static void push_digit(uint8_t *word, unsigned width, unsigned radix, unsigned digit)
{
    for (unsigned i = 0, carry = digit; i < width; i++, carry >>= 1) {
        carry += word[i] * radix;
        word[i] = carry & 1;
    }
}

static bool parse_word(const char *text, size_t length, const reader_t *reader, uint8_t *word)
{
    const bool negative = text[0] == '-';
    memset(word, 0, reader->width);
    for (size_t i = negative; i < length; i++) {
        const int digit = g_ascii_xdigit_value(text[i]);
        if (digit < 0 || (unsigned)digit >= reader->data_radix)
            return false;
        push_digit(word, reader->width, reader->data_radix, (unsigned)digit);
    }
    for (unsigned i = 0, seen = 0; negative && i < reader->width; i++) {
        const uint8_t bit = word[i];
        word[i] ^= seen;
        seen |= bit;
    }
    return length > negative;
}

static void skip_gap(reader_t *reader)
{
    for (bool in_comment = false; *reader->at; reader->at++) {
        if (!in_comment && strncmp(reader->at, "--", 2) == 0)
            reader->at = strchrnul(reader->at, '\n') - 1;
        else if (*reader->at == '%')
            in_comment = !in_comment;
        else if (*reader->at == '\n')
            reader->line++;
        else if (!in_comment && !g_ascii_isspace(*reader->at))
            return;
    }
}

static bool take(reader_t *reader, const char *text)
{
    skip_gap(reader);
    const bool found = g_ascii_strncasecmp(reader->at, text, strlen(text)) == 0;
    reader->at += found ? strlen(text) : 0;
    return found;
}

static size_t word_length(reader_t *reader)
{
    skip_gap(reader);
    size_t length = *reader->at == '-';
    while (g_ascii_isalnum(reader->at[length]) || reader->at[length] == '_')
        length++;
    return length;
}

static bool take_address(reader_t *reader, uint64_t *address)
{
    const size_t length = word_length(reader);
    char *end = NULL;
    *address = g_ascii_strtoull(reader->at, &end, reader->address_radix);
    reader->at += length;
    return length && end == reader->at;
}

static bool read_setting(reader_t *reader)
{
    static const struct {
        const char *name;
        unsigned radix;
    } radixes[] = {{"BIN", 2}, {"OCT", 8}, {"DEC", 10}, {"UNS", 10}, {"HEX", 16}};
    unsigned *radix = NULL;
    if (take(reader, "ADDRESS_RADIX"))
        radix = &reader->address_radix;
    else if (take(reader, "DATA_RADIX"))
        radix = &reader->data_radix;
    const bool is_width = !radix && take(reader, "WIDTH");
    if ((!radix && !is_width && !take(reader, "DEPTH")) || !take(reader, "="))
        return false;
    if (is_width && !reader->width)
        reader->width = (unsigned)MIN(g_ascii_strtoull(reader->at, NULL, 10), MAX_BITS);
    for (size_t i = 0; radix && i < G_N_ELEMENTS(radixes); i++)
        if (take(reader, radixes[i].name))
            *radix = radixes[i].radix;
    reader->at += radix ? 0 : word_length(reader);
    return take(reader, ";");
}

/* ADDRESS : WORD...;  or  [FIRST..LAST] : WORD...;  which repeats its words. */
static bool read_entry(reader_t *reader)
{
    uint64_t first = 0, last = 0;
    const bool is_range = take(reader, "[");
    if (!take_address(reader, &first) ||
        (is_range && !(take(reader, "..") && take_address(reader, &last) && take(reader, "]"))) ||
        !take(reader, ":"))
        return false;
    g_autoptr(GByteArray) words = g_byte_array_new();
    for (size_t length; (length = word_length(reader)) && words->len < MAX_BITS;
         reader->at += length) {
        g_byte_array_set_size(words, words->len + reader->width);
        if (!parse_word(reader->at, length, reader, words->data + words->len - reader->width))
            return false;
    }
    const guint count = words->len / reader->width;
    for (uint64_t i = 0; count && first + i <= (is_range ? last : first + count - 1); i++)
        if (!store(reader, first + i, words->data + i % count * reader->width))
            return false;
    return count && take(reader, ";");
}

static bool read_mif(reader_t *reader)
{
    while (!take(reader, "CONTENT"))
        if (!read_setting(reader))
            return false;
    if (!reader->width || !take(reader, "BEGIN"))
        return false;
    while (!take(reader, "END") && *reader->at)
        if (!read_entry(reader))
            return false;
    return true;
}

/* Intel's format, in which Quartus counts addresses in words. */
static bool read_hex(reader_t *reader)
{
    enum { DATA = 0, SEGMENT = 2, PAGE = 4, OVERHEAD = 5 };
    const size_t word_digits = 2 * (size_t)((reader->width + 7) / 8);
    g_autofree uint8_t *word = g_malloc(reader->width);
    for (uint64_t base = 0; take(reader, ":"); reader->at += word_length(reader)) {
        uint8_t bytes[UINT8_MAX + OVERHEAD] = {0}, sum = 0;
        const size_t count = strspn(reader->at, "0123456789abcdefABCDEF") / 2;
        for (size_t i = 0; i < count && i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)(g_ascii_xdigit_value(reader->at[2 * i]) * 16 +
                                 g_ascii_xdigit_value(reader->at[2 * i + 1]));
            sum += bytes[i];
        }
        if (sum != 0 || count != (size_t)bytes[0] + OVERHEAD)
            return false;
        if (bytes[3] == SEGMENT || bytes[3] == PAGE)
            base = (uint64_t)(bytes[4] << 8 | bytes[5]) << (bytes[3] == PAGE ? 16 : 4);
        uint64_t address = base + (uint64_t)(bytes[1] << 8 | bytes[2]);
        const size_t digits = bytes[3] == DATA ? 2 * (size_t)bytes[0] : 0;
        for (size_t done = 0; done < digits; done += word_digits)
            if (!parse_word(reader->at + 8 + done, MIN(word_digits, digits - done), reader, word) ||
                !store(reader, address++, word))
                return false;
    }
    return !*reader->at;
}

static char *as_hexadecimal(const GByteArray *bits)
{
    const size_t digits = bits->len / 4 + 1;
    char *text = g_malloc0(digits + 1);
    for (size_t i = 0; i < digits; i++) {
        unsigned value = 0;
        for (size_t bit = 4 * i; bit < 4 * i + 4 && bit < bits->len; bit++)
            value |= (unsigned)bits->data[bit] << bit % 4;
        text[digits - 1 - i] = "0123456789abcdef"[value];
    }
    return text;
}

char *memory_file_read(const char *path, const char *name, unsigned width, problem_t **problem)
{
    if (width > MAX_BITS) {
        problem_set(problem, PROBLEM_LIMIT, "A memory's words cannot be %u bits wide.", width);
        return NULL;
    }
    if (!width && foreign_path_has_suffix(path, ".hex")) {
        problem_set(problem, PROBLEM_UNSUPPORTED,
                    "cursorlab needs the width of the memory that %s fills as a plain constant.",
                    name);
        return NULL;
    }
    g_autofree char *text = foreign_text_read(path, MAX_LENGTH, problem);
    if (!text)
        return NULL;
    g_autoptr(GByteArray) bits = g_byte_array_new();
    reader_t reader = {text, 1, width, bits, 16, 16, false};
    if (foreign_path_has_suffix(path, ".hex") ? read_hex(&reader) : read_mif(&reader))
        return as_hexadecimal(bits);
    const char *start = reader.at;
    while (start > text && start[-1] != '\n')
        start--;
    g_autofree char *line = g_strndup(start, strcspn(start, "\n"));
    if (reader.is_too_large) {
        problem_set(problem, PROBLEM_LIMIT,
                    "This address lies beyond the %d bits that a memory's "
                    "file may fill.",
                    MAX_BITS);
    } else {
        problem_set(problem, PROBLEM_INPUT, "This line of a memory's contents cannot be read.");
        problem_advise(problem, "Check its digits against the radix.");
    }
    problem_locate(problem, location_at(name, reader.line, line));
    return NULL;
}
