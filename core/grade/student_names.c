#include "core/grade/student_names.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/text.h"

enum { MAX_NAME_BYTES = 96, MAX_LISTED = 5 };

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

static int compare_lengths(const void *a, const void *b)
{
    return (int)strlen(*(char *const *)b) - (int)strlen(*(char *const *)a);
}

/* Whether `name` is made of the words of `other`, but for an initial. If it is run together, as
 * Canvas writes it, it may also have a whole name more. */
static bool is_made_of(const char *name, const char *other)
{
    enum { SHORTEST_NAME = 3 };
    g_autoptr(GPtrArray) own = split_words(name);
    g_autoptr(GPtrArray) words = split_words(other);
    g_autoptr(GString) rest = g_string_new(NULL);
    for (guint i = 0; i < own->len; i++) {
        const char *word = own->pdata[i];
        const bool is_initial = own->len > 2 && g_ascii_isalpha(word[0]) && !word[1];
        g_string_append(rest, is_initial ? "" : word);
    }
    g_ptr_array_sort(words, compare_lengths);
    guint found = 0;
    for (guint i = 0; i < words->len; i++) {
        const char *at = strstr(rest->str, words->pdata[i]);
        if (at)
            g_string_erase(rest, at - rest->str, (gssize)strlen(words->pdata[i]));
        found += at != NULL;
    }
    if (rest->len == 0)
        return found > 0;
    return own->len == 1 && found > 1 && found == words->len && rest->len >= SHORTEST_NAME;
}

/* Some sites drop the letters that are not ASCII. */
static char *only_ascii(const char *name)
{
    g_autofree char *composed = normalised(name, G_NORMALIZE_NFC);
    GString *kept = g_string_new(NULL);
    for (const char *at = composed; *at; at++)
        if (!(*at & 0x80))
            g_string_append_c(kept, *at);
    return g_string_free(kept, FALSE);
}

bool names_agree(const char *one, const char *other)
{
    g_autofree char *one_folded = names_fold(one), *other_folded = names_fold(other);
    g_autofree char *one_ascii = only_ascii(one), *other_ascii = only_ascii(other);
    return g_str_equal(one_folded, other_folded) || is_made_of(one, other) ||
           is_made_of(other, one) || is_made_of(one, other_ascii) || is_made_of(other, one_ascii);
}

char *names_group(const char *name)
{
    g_autofree char *number = names_number(name);
    g_autofree char *parted = normalised(number, G_NORMALIZE_NFD);
    GString *key = g_string_new(NULL);
    bool is_in_number = false;
    for (const char *at = parted; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        const bool is_digit = g_ascii_isdigit(*at);
        if (*at == '0' && !is_in_number && g_ascii_isdigit(at[1]))
            continue;
        if (is_digit && !is_in_number && key->len && g_ascii_isdigit(key->str[key->len - 1]))
            g_string_append_c(key, '.');
        is_in_number = is_digit;
        const bool is_accent = character >= 0x300 && character < 0x370;
        if (g_unichar_isalnum(character) || (g_unichar_ismark(character) && !is_accent) ||
            g_unichar_type(character) == G_UNICODE_OTHER_SYMBOL || strchr("+#", *at))
            g_string_append_unichar(key, character);
    }
    return g_string_free(key, FALSE);
}

char *names_brief_list(const GPtrArray *names)
{
    g_autoptr(GPtrArray) listed = g_ptr_array_new_with_free_func(g_free);
    const guint count = names->len <= MAX_LISTED + 1 ? names->len : MAX_LISTED;
    for (guint i = 0; i < count; i++)
        g_ptr_array_add(listed, text_utf8(names->pdata[i]));
    if (count < names->len)
        text_add(listed, "%u more", names->len - count);
    return text_list(listed, "and");
}
