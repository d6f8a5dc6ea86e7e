/* Which of a student's files count, and what they were called before the site renamed them. */
#include "core/grade/intake/download.h"

#include <string.h>

#include "core/base/text.h"

static void replace(char **text, char *replacement)
{
    g_free(*text);
    *text = replacement;
}

static char *without_number(const char *file)
{
    g_autoptr(GRegex) number = g_regex_new(
        "-\\d{1,2}(?=(\\.tar)?\\.\\w+$)|(?<=\\.tar)-\\d{1,2}(?=\\.\\w+$)", G_REGEX_RAW, 0, NULL);
    return g_regex_replace_literal(number, file, -1, 0, "", 0, NULL);
}

/* Canvas makes a second "sync.vhd" into "sync-1.vhd". But "part-1.vhd" and "part-2.vhd" may be
 * two files of one design: those have different entities, and keep their names. */
static void settle_canvas(GPtrArray *labels, handin_t *handin)
{
    g_autoptr(GHashTable) latest = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    bool has_repeats = false;
    for (guint i = labels->len; i-- > 0;) {
        label_t *label = labels->pdata[i];
        g_autofree char *plain = without_number(label->file);
        const label_t *later = g_hash_table_lookup(latest, plain);
        if (!later) {
            replace(&label->file, g_strdup(plain));
            g_hash_table_insert(latest, g_steal_pointer(&plain), label);
        } else if (g_strcmp0(later->item->peek, label->item->peek) == 0) {
            g_ptr_array_remove_index(labels, i);
            has_repeats = true;
        } else if (g_str_equal(label->file, plain)) {
            replace(&label->file, g_strdup_printf("%" G_GINT64_FORMAT "-%s", label->order, plain));
        }
    }
    handin->attempts += has_repeats;
}

static const char *after(const char *line, const char *lead)
{
    return g_str_has_prefix(line, lead) ? line + strlen(lead) : NULL;
}

static void read_name(const char *text, handin_t *handin)
{
    const char *bracket = strrchr(text, '(');
    if (!bracket || !g_str_has_suffix(text, ")"))
        return;
    replace(&handin->id, g_strndup(bracket + 1, strlen(bracket) - 2));
    replace(&handin->name, g_strstrip(g_strndup(text, (gsize)(bracket - text))));
}

/* The student's own comment stands in a receipt too, so only its first "Name:" is believed, and
 * an original name is never a path. */
static void read_receipt(const char *receipt, GPtrArray *labels, handin_t *handin)
{
    g_autofree char *text = text_utf8(receipt);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    const char *original = NULL;
    for (char **line = lines; *line; line++) {
        const char *name = after(g_strstrip(*line), "Name: "), *stored = after(*line, "Filename: ");
        if (name && !*handin->name)
            read_name(name, handin);
        for (guint i = 0; stored && original && i < labels->len; i++) {
            label_t *label = labels->pdata[i];
            if (*label->file && g_str_has_suffix(label->item->name, stored) &&
                !strpbrk(original, "/\\") && download_wants(original))
                replace(&label->file, g_strdup(original));
        }
        original = after(*line, "Original filename: ");
    }
}

static void settle_blackboard(GPtrArray *labels, handin_t *handin)
{
    const label_t *last = labels->pdata[labels->len - 1];
    for (guint i = 1; i < labels->len; i++)
        handin->attempts +=
            ((label_t *)labels->pdata[i])->order != ((label_t *)labels->pdata[i - 1])->order;
    while (((label_t *)labels->pdata[0])->order != last->order)
        g_ptr_array_remove_index(labels, 0);
    const char *time = last->attempt; /* 2025-03-01-17-05-00 */
    replace(&handin->time,
            g_strdup_printf("%.10s %.2s:%.2s:%.2s", time, time + 11, time + 14, time + 17));
    for (guint i = 0; i < labels->len; i++) {
        const label_t *label = labels->pdata[i];
        if (!*label->file && label->item->peek)
            read_receipt(label->item->peek, labels, handin);
    }
}

void repeats_settle(site_t site, GPtrArray *labels, handin_t *handin)
{
    if (site == SITE_CANVAS)
        settle_canvas(labels, handin);
    if (site == SITE_BLACKBOARD)
        settle_blackboard(labels, handin);
}
