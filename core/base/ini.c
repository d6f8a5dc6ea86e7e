#include "core/base/ini.h"

#include <string.h>

#include "core/base/foreign_text.h"
#include "core/base/text.h"

enum { MAX_FILE_SIZE = 1 << 20 };

const ini_entry_t *ini_find(const GArray *entries, const char *section, const char *key)
{
    for (guint i = 0; i < entries->len; i++) {
        const ini_entry_t *entry = &g_array_index(entries, ini_entry_t, i);
        if (g_strcmp0(entry->section, section) == 0 && g_strcmp0(entry->key, key) == 0)
            return entry;
    }
    return NULL;
}

bool ini_fail(const ini_entry_t *entry, problem_t **problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    problem_set(problem, PROBLEM_INPUT, "%s", message);
    return problem_locate(problem, entry->location);
}

bool ini_number(const ini_entry_t *entry, guint64 most, guint64 *number, problem_t **problem)
{
    return g_ascii_string_to_unsigned(entry->value, 10, 0, most, number, NULL) ||
           ini_fail(entry, problem,
                    "%s takes a whole number from 0 to %" G_GUINT64_FORMAT ", not \"%s\".",
                    entry->key, most, entry->value);
}

static const char *intern_lower(const char *text)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    return text_intern(g_strstrip(lower));
}

/* GLib knows no line numbers and lets a repeated key pass, so it gets one line at a time. */
static bool read_line(const char *line, ini_style_t style, ini_entry_t *entry, problem_t **problem)
{
    g_autofree char *text = g_strconcat(*line == '[' ? "" : "[line]\n", line, NULL);
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!g_key_file_load_from_data(file, text, -1, G_KEY_FILE_KEEP_TRANSLATIONS, NULL))
        return ini_fail(entry, problem, "This is neither a [section] nor a \"name = value\".");
    g_autofree char *group = g_key_file_get_start_group(file);
    g_auto(GStrv) keys = g_key_file_get_keys(file, group, NULL, NULL);
    if (!keys[0]) {
        *entry = (ini_entry_t){intern_lower(group), NULL, text_intern(group), entry->location};
        return true;
    }
    g_autofree char *value = g_key_file_get_value(file, group, keys[0], NULL);
    entry->key = intern_lower(keys[0]);
    entry->value =
        style == INI_WORDS ? intern_lower(g_strdelimit(value, "\"", ' ')) : text_intern(value);
    return true;
}

/* A whole file may be indented, so an indented section or setting is still one. */
static bool continues_value(const char *line)
{
    return g_regex_match_simple("^\\s++(?!\\[|\\w+\\s*=)", line, 0, 0);
}

GArray *ini_read(const char *path, const char *name, ini_style_t style, problem_t **problem)
{
    g_autofree char *text = foreign_text_read(path, MAX_FILE_SIZE, problem);
    if (!text)
        return NULL;
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    g_autoptr(GArray) entries = ARRAY_NEW(ini_entry_t);
    ini_entry_t entry = {0};
    for (int i = 0; lines[i]; i++) {
        const size_t length = style == INI_WORDS ? strcspn(lines[i], "#;") : strlen(lines[i]);
        g_autofree char *line = g_strstrip(g_strndup(lines[i], length));
        if (!*line || *line == '#')
            continue;
        if (style == INI_PROSE && entry.key && continues_value(lines[i])) {
            ini_entry_t *last = &g_array_index(entries, ini_entry_t, entries->len - 1);
            g_autofree char *longer = g_strjoin(" ", last->value, line, NULL);
            last->value = text_intern(longer);
            continue;
        }
        entry.location = text_intern_location(location_at(name, i + 1, lines[i]));
        if (!read_line(line, style, &entry, problem))
            return NULL;
        const ini_entry_t *earlier = entry.key ? ini_find(entries, entry.section, entry.key) : NULL;
        if (earlier) {
            ini_fail(&entry, problem, "%s is already set on line %d.", entry.key,
                     earlier->location.line);
            return NULL;
        }
        g_array_append_val(entries, entry);
    }
    return g_steal_pointer(&entries);
}
