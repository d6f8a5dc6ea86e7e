#include "core/grade/sites/moodle_words.h"

#include <string.h>

#include "core/base/calendar.h"
#include "core/grade/student_names.h"

static const char word_lists[] = {
#include "core/grade/sites/moodle_words.ini.bytes"
};

/* Arrays of folded spellings, by key. */
static void *read_word_lists(G_GNUC_UNUSED void *unused)
{
    GHashTable *lists = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_list_separator(file, '|');
    g_key_file_load_from_data(file, word_lists, strlen(word_lists), G_KEY_FILE_NONE, NULL);
    g_auto(GStrv) languages = g_key_file_get_groups(file, NULL);
    g_auto(GStrv) keys = g_key_file_get_keys(file, "en", NULL, NULL);
    for (char **key = keys; *key; key++) {
        GPtrArray *spellings = g_ptr_array_new();
        for (char **language = languages; *language; language++) {
            g_auto(GStrv) words = g_key_file_get_string_list(file, *language, *key, NULL, NULL);
            for (char **word = words; word && *word; word++)
                g_ptr_array_add(spellings, names_fold(*word));
        }
        g_hash_table_insert(lists, g_strdup(*key), spellings);
    }
    return lists;
}

bool moodle_says(const char *text, const char *key)
{
    static GOnce once = G_ONCE_INIT;
    const GPtrArray *spellings = g_hash_table_lookup(g_once(&once, read_word_lists, NULL), key);
    g_autofree char *folded = names_fold(text);
    for (guint i = 0; i < spellings->len; i++) {
        const char *spelling = spellings->pdata[i];
        const size_t length = strcspn(spelling, "*");
        if (strncmp(folded, spelling, length) == 0 && (spelling[length] || !folded[length]))
            return true;
    }
    return false;
}

int moodle_column(const table_t *table, const char *key)
{
    for (int i = 0; i < (int)table->header->cells->len; i++) {
        g_autofree char *title = row_cell(table->header, i);
        if (moodle_says(title, key))
            return i;
    }
    return -1;
}

/* It stands just before the maximum or the scale. Its own title is no guide in other languages:
 * the French "Note" is an English word too. */
int moodle_grade_column(const table_t *table)
{
    const int titled = table_column(table, "grade");
    const int next = MAX(moodle_column(table, "maximum"), moodle_column(table, "scale"));
    return titled >= 0 || next < 2 ? titled : next - 1;
}

static int64_t unit_seconds(const char *unit)
{
    static const struct {
        const char *key;
        int seconds;
    } units[] = {{"year", 365 * CALENDAR_DAY},
                 {"day", CALENDAR_DAY},
                 {"hour", CALENDAR_HOUR},
                 {"minute", CALENDAR_MINUTE},
                 {"second", 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (moodle_says(unit, units[i].key))
            return units[i].seconds;
    return 0;
}

/* Chinese has no space between the unit and the word after it. */
static int64_t leading_unit_seconds(const char *word)
{
    int64_t seconds = unit_seconds(word);
    if (g_unichar_get_script(g_utf8_get_char(word)) != G_UNICODE_SCRIPT_HAN)
        return seconds;
    for (const char *end = word; *end && !seconds; end = g_utf8_next_char(end)) {
        g_autofree char *start = g_strndup(word, (gsize)(end - word));
        seconds = unit_seconds(start);
    }
    return seconds;
}

/* 0 unless each number has a unit that we know. */
static int64_t read_length(const char *text)
{
    g_autoptr(GRegex) amount = g_regex_new("([0-9]{1,3})\\s*([\\pL\\pM]*)", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int64_t seconds = 0;
    for (g_regex_match(amount, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *number = g_match_info_fetch(match, 1);
        g_autofree char *word = g_match_info_fetch(match, 2);
        const int64_t unit = leading_unit_seconds(word);
        if (!unit)
            return 0;
        seconds += g_ascii_strtoll(number, NULL, 10) * unit;
    }
    return seconds;
}

/* In each language that we know, a draft alone has a remark in brackets: "(not submitted)". */
static submission_state_t read_state(const char *text)
{
    if (moodle_says(text, "submitted"))
        return SUBMISSION_MADE;
    if (moodle_says(text, "nothing"))
        return SUBMISSION_NONE;
    const bool is_draft = g_regex_match_simple("[(（]|^draft", text, G_REGEX_CASELESS, 0) ||
                          moodle_says(text, "reopened");
    return is_draft ? SUBMISSION_DRAFT : SUBMISSION_UNKNOWN;
}

/* In any language, only two of the parts hold numbers: an extension has a date with its year, and
 * lateness has a length of time. For one who handed nothing in, that is the time until now. */
submission_status_t moodle_read_status(const char *text)
{
    g_auto(GStrv) parts = g_regex_split_simple("\\s+-(?:\\s+|$)", text, 0, 0);
    submission_status_t status = {.state = read_state(parts[0] ? parts[0] : "")};
    for (char **part = parts; *part; part++) {
        if (g_regex_match_simple("\\d{4}|\\d:\\d\\d", *part, 0, 0)) {
            status.has_extension = true;
        } else if (status.state != SUBMISSION_NONE && !status.has_extension &&
                   g_regex_match_simple("\\d|\\blate\\b", *part, G_REGEX_CASELESS, 0)) {
            status.is_late = true;
            status.late_seconds = read_length(*part);
        }
    }
    return status;
}
