#include "core/grade/student_names.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"

enum { MAX_NAME_BYTES = 96 };

static char *normalised(const char *name, GNormalizeMode mode)
{
    g_autofree char *valid = text_utf8(name);
    return g_utf8_normalize(valid, -1, mode);
}

char *names_safe(const char *name)
{
    g_autofree char *composed = normalised(name, G_NORMALIZE_NFC);
    GString *safe = g_string_new(NULL);
    for (const char *at = composed; *at && safe->len < MAX_NAME_BYTES; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool is_kept = g_unichar_isalnum(character) ||
                             (safe->len && (g_unichar_ismark(character) || strchr(".-@", *at)));
        g_string_append_unichar(safe, is_kept ? character : '_');
    }
    return g_string_free(safe->len ? safe : g_string_append_c(safe, '_'), FALSE);
}

GHashTable *names_new_set(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

char *names_claim(GHashTable *taken, const char *name)
{
    g_autofree char *safe = names_safe(name);
    for (int number = 1;; number++) {
        char *unique = number == 1 ? g_strdup(safe) : g_strdup_printf("%s-%d", safe, number);
        if (g_hash_table_add(taken, names_fold(unique)))
            return unique;
        g_free(unique);
    }
}

char *names_fold(const char *id)
{
    g_autofree char *composed = normalised(id, G_NORMALIZE_NFKC);
    return g_utf8_casefold(composed, -1);
}

char *names_number(const char *id)
{
    const size_t digits = strspn(id, G_CSET_DIGITS), zeros = strspn(id, "0");
    const bool is_number = zeros < digits && (!id[digits] || strcmp(id + digits, ".0") == 0);
    return is_number ? g_strndup(id + zeros, digits - zeros) : names_fold(id);
}

static GPtrArray *split_words(const char *name)
{
    g_autofree char *folded = names_fold(name);
    g_autofree char *parted = normalised(folded, G_NORMALIZE_NFD);
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) word = g_string_new(NULL);
    for (const char *at = parted;; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool is_accent = character >= 0x300 && character < 0x370;
        if (is_accent)
            continue;
        if (g_unichar_isalnum(character) || g_unichar_ismark(character)) {
            g_string_append_unichar(word, character);
        } else if (word->len) {
            g_ptr_array_add(words, g_strdup(word->str));
            g_string_truncate(word, 0);
        }
        if (!*at)
            return words;
    }
}

static char *join(GPtrArray *words, const char *separator)
{
    g_ptr_array_add(words, NULL);
    return g_strjoinv(separator, (char **)words->pdata);
}

char *names_words(const char *name)
{
    g_autoptr(GPtrArray) words = split_words(name);
    g_ptr_array_sort(words, text_compare_at);
    return words->len ? join(words, " ") : names_fold(name);
}

char *names_squeezed(const char *name)
{
    g_autoptr(GPtrArray) words = split_words(name);
    return join(words, "");
}
