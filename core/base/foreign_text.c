#include "core/base/foreign_text.h"

#include <string.h>

#include "core/base/files.h"
#include "core/base/write_guard.h"

/* By its mark, or by the zero half of a first character that is ASCII. */
static const char *utf16_kind(const guchar *bytes, size_t length)
{
    if (length < 2)
        return NULL;
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
        return "UTF-16LE";
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
        return "UTF-16BE";
    return NULL;
}

static gunichar from_windows_1252(char byte)
{
    if ((guchar)byte >= 0xa0)
        return (guchar)byte;
    g_autofree char *converted = g_convert(&byte, 1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);
    return converted ? g_utf8_get_char(converted) : '?';
}

/* Character by character, since a file that two editors have saved may mix encodings. */
static char *normalise(const char *bytes, size_t length)
{
    enum { BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a };
    GString *text = g_string_sized_new(length);
    for (const char *at = bytes, *end = bytes + length; at < end;) {
        gunichar character = (guchar)*at;
        const char *next = at + 1;
        if (character >= 0x80) {
            character = g_utf8_get_char_validated(at, end - at);
            if (g_unichar_validate(character))
                next = g_utf8_next_char(at);
            else
                character = from_windows_1252(*at);
        }
        at = next;
        if (character == '\r') {
            /* A file that was converted twice has two returns before each newline. */
            size_t returns = 0;
            while (returns < 2 && at + returns < end && at[returns] == '\r')
                returns++;
            if (at + returns < end && at[returns] == '\n')
                at += returns + 1;
            character = '\n';
        }
        if (character && character != BYTE_ORDER_MARK && character != DOS_END_OF_FILE)
            g_string_append_unichar(text, character);
    }
    return g_string_free(text, FALSE);
}

char *foreign_text_decode(const char *bytes, size_t length)
{
    const char *wide = utf16_kind((const guchar *)bytes, length);
    gsize narrow_length = 0;
    g_autofree char *narrow = wide ? g_convert(bytes, (gssize)(length & ~(size_t)1), "UTF-8", wide,
                                               NULL, &narrow_length, NULL)
                                   : NULL;
    return narrow ? normalise(narrow, narrow_length) : normalise(bytes, length);
}

char *foreign_text_read(const char *path, size_t max_length, problem_t **problem)
{
    size_t length = 0;
    write_guard_note_read(path);
    g_autofree char *bytes = files_read(path, max_length, &length, problem);
    return bytes ? foreign_text_decode(bytes, length) : NULL;
}

static char *folded(const char *name)
{
    g_autofree char *text = normalise(name, strlen(name));
    g_autofree char *composed = g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
    return g_utf8_casefold(composed, -1);
}

static char *find_child(const char *folder, const char *name)
{
    char *exact = g_canonicalize_filename(name, folder);
    if (g_file_test(exact, G_FILE_TEST_EXISTS))
        return exact;
    g_free(exact);
    g_autofree char *wanted = folded(name);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *child; listing && (child = g_dir_read_name(listing));) {
        g_autofree char *offered = folded(child);
        if (strcmp(offered, wanted) == 0)
            return g_build_filename(folder, child, NULL);
    }
    return NULL;
}

char *foreign_path_find(const char *folder, const char *written)
{
    g_autofree char *path = g_canonicalize_filename(written[0] == '/' ? "/" : folder, NULL);
    g_auto(GStrv) parts = g_strsplit_set(written, "/\\", -1);
    for (char **part = parts; *part && path; part++) {
        char *child = find_child(path, **part ? *part : ".");
        g_free(path);
        path = child;
    }
    return path && g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_steal_pointer(&path) : NULL;
}

bool foreign_path_has_suffix(const char *name, const char *suffix)
{
    const size_t length = strlen(name), suffix_length = strlen(suffix);
    return length >= suffix_length &&
           g_ascii_strcasecmp(name + length - suffix_length, suffix) == 0;
}
