#include "core/base/text.h"

#include <string.h>

static gunichar next_character(const char **text)
{
    const gunichar character = g_utf8_get_char_validated(*text, -1);
    if (character == (gunichar)-1 || character == (gunichar)-2)
        return (unsigned char)*(*text)++;
    *text = g_utf8_next_char(*text);
    return character;
}

static bool reorders_text(gunichar character)
{
    return (character >= 0x202a && character <= 0x202e) ||
           (character >= 0x2066 && character <= 0x2069);
}

char *text_printable(const char *text)
{
    GString *result = g_string_new(NULL);
    while (*text) {
        gunichar character = next_character(&text);
        if (character == '\t')
            character = ' ';
        else if ((character != '\n' && g_unichar_iscntrl(character)) || reorders_text(character))
            character = '?';
        g_string_append_unichar(result, character);
    }
    return g_string_free(result, FALSE);
}

static const char *ascii_for(gunichar character)
{
    static const struct {
        gunichar character;
        const char *ascii;
    } spellings[] = {
        {u'µ', "u"},   {u'×', "x"},  {u'÷', "/"},  {u'·', "-"},  {u'−', "-"},   {u'–', "-"},
        {u'—', "-"},   {u'±', "+-"}, {u'≤', "<="}, {u'≥', ">="}, {u'≈', "~"},   {u'≠', "/="},
        {u'→', "->"},  {u'←', "<-"}, {u'↑', "^"},  {u'↓', "v"},  {u'…', "..."}, {u'‘', "'"},
        {u'’', "'"},   {u'“', "\""}, {u'”', "\""}, {u'✓', "ok"}, {u'✗', "x"},   {u'•', "*"},
        {u'Ω', "ohm"}, {0xa0, " "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++)
        if (spellings[i].character == character)
            return spellings[i].ascii;
    return NULL;
}

char *text_for_locale(const char *text)
{
    g_autofree char *printable = text_printable(text);
    if (g_get_charset(NULL))
        return g_steal_pointer(&printable);
    GString *spelled = g_string_new(NULL);
    for (const char *at = printable; *at; at = g_utf8_next_char(at)) {
        const char *ascii = ascii_for(g_utf8_get_char(at));
        if (ascii)
            g_string_append(spelled, ascii);
        else
            g_string_append_unichar(spelled, g_utf8_get_char(at));
    }
    char *result = g_str_to_ascii(spelled->str, "C");
    g_string_free(spelled, TRUE);
    return result;
}

char *text_utf8(const char *text)
{
    GString *result = g_string_new(NULL);
    while (*text)
        g_string_append_unichar(result, next_character(&text));
    return g_string_free(result, FALSE);
}

const char *text_intern(const char *text)
{
    static GMutex lock;
    static GStringChunk *known;
    if (!text)
        return NULL;
    g_mutex_lock(&lock);
    if (!known)
        known = g_string_chunk_new(1 << 16);
    const char *copy = g_string_chunk_insert_const(known, text);
    g_mutex_unlock(&lock);
    return copy;
}

location_t text_intern_location(location_t location)
{
    location.file = text_intern(location.file);
    location.text = text_intern(location.text);
    return location;
}

bool text_among(const char *key, const char *keys)
{
    const size_t length = strlen(key);
    for (const char *at = keys; length && (at = strstr(at, key)); at++)
        if ((at == keys || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

const char *text_key(const char *name)
{
    if (name[0] == '\\')
        return text_intern(name);
    g_autofree char *lower = g_utf8_validate(name, -1, NULL) && !g_str_is_ascii(name)
                                 ? g_utf8_strdown(name, -1)
                                 : g_ascii_strdown(name, -1);
    return text_intern(lower);
}

char *text_list(const GPtrArray *items, const char *last_word)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < items->len; i++) {
        if (i > 0 && i + 1 == items->len)
            g_string_append_printf(text, " %s ", last_word);
        else if (i > 0)
            g_string_append(text, ", ");
        g_string_append(text, items->pdata[i]);
    }
    return g_string_free(text, FALSE);
}

void text_add(GPtrArray *texts, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(texts, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

int text_compare_at(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

const char *text_keep(GStringChunk *strings, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert(strings, text);
}
