/* Which of a student's files count, and what they were called before the site renamed them. */
#include "core/grade/intake/download.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

static void replace(char **text, char *replacement)
{
    g_free(*text);
    *text = replacement;
}

static char *without_number(const char *file)
{
    static GRegex *number;
    if (!number)
        number = g_regex_new("-\\d{1,2}(?=(\\.tar)?\\.\\w+$)|(?<=\\.tar)-\\d{1,2}(?=\\.\\w+$)",
                             G_REGEX_RAW, 0, NULL);
    return g_regex_replace_literal(number, file, -1, 0, "", 0, NULL);
}

static bool is_mentioned(const GPtrArray *labels, const char *file)
{
    g_autofree char *name = g_ascii_strdown(file, -1);
    for (guint i = 0; i < labels->len; i++) {
        char **mentions = ((const label_t *)labels->pdata[i])->item->mentions;
        if (mentions && g_strv_contains((const char *const *)mentions, name))
            return true;
    }
    return false;
}

/* Whether the hand-in's texts show that "sync-1.vhd" was "sync.vhd" on the student's computer. */
static bool was_called(const GPtrArray *labels, const label_t *label, const char *plain)
{
    g_autofree char *stem = g_ascii_strdown(plain, (gssize)strcspn(plain, "."));
    return !is_mentioned(labels, label->file) &&
           (g_strcmp0(label->item->entity, stem) == 0 || is_mentioned(labels, plain));
}

/* "part-1.vhd" and "part-2.vhd" may be two files of one design, but not with the same entity. Of
 * other files, only "lab-1.zip" after "lab.zip" is a second upload. */
static bool replaces(const GPtrArray *labels, const label_t *later, const label_t *earlier)
{
    g_autofree char *plain = without_number(later->file);
    g_autofree char *earlier_plain = without_number(earlier->file);
    if (!*plain || !g_str_equal(plain, earlier_plain))
        return false;
    if (download_is_vhdl(plain))
        return later->item->entity && g_strcmp0(later->item->entity, earlier->item->entity) == 0;
    return g_str_equal(earlier->file, plain) && !is_mentioned(labels, later->file);
}

static bool has_file(const GPtrArray *labels, const char *file)
{
    for (guint i = 0; i < labels->len; i++)
        if (g_str_equal(((const label_t *)labels->pdata[i])->file, file))
            return true;
    return false;
}

/* Canvas makes a second "sync.vhd" into "sync-1.vhd", whether or not the first is handed in too. */
static void settle_canvas(GPtrArray *labels, handin_t *handin)
{
    bool has_repeats = false;
    for (guint i = labels->len; i-- > 0;) {
        label_t *label = labels->pdata[i];
        g_autofree char *plain = without_number(label->file);
        bool takes_plain_name = was_called(labels, label, plain);
        for (guint j = i; j-- > 0 && download_is_useful(plain);) {
            const label_t *earlier = labels->pdata[j];
            if (!replaces(labels, label, earlier))
                continue;
            text_add(handin->concerns, "%s was uploaded after %s, and counts in its place.",
                     label->file, earlier->file);
            takes_plain_name |= g_str_equal(earlier->file, plain);
            g_ptr_array_remove_index(labels, j);
            has_repeats = true;
            i--;
        }
        if (takes_plain_name && !has_file(labels, plain))
            replace(&label->file, g_steal_pointer(&plain));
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
                !strpbrk(original, "/\\") && *original != '.' &&
                (download_is_useful(original) || !download_is_useful(label->file)))
                replace(&label->file, g_strdup(original));
        }
        original = after(*line, "Original filename: ");
    }
}

static bool has_later_upload(const GPtrArray *labels, const label_t *label, int64_t attempt)
{
    for (guint i = 0; i < labels->len; i++) {
        const label_t *other = labels->pdata[i];
        if (other->order == attempt && g_ascii_strcasecmp(other->file, label->file) == 0)
            return true;
    }
    return false;
}

static void settle_blackboard(GPtrArray *labels, handin_t *handin)
{
    const label_t *last = labels->pdata[labels->len - 1];
    for (guint i = 1; i < labels->len; i++)
        handin->attempts +=
            ((label_t *)labels->pdata[i])->order != ((label_t *)labels->pdata[i - 1])->order;
    g_autoptr(GPtrArray) lost = g_ptr_array_new();
    for (const label_t *first; (first = labels->pdata[0])->order != last->order;
         g_ptr_array_remove_index(labels, 0))
        if (download_wants(first->file) && !has_later_upload(labels, first, last->order) &&
            !g_ptr_array_find_with_equal_func(lost, first->file, g_str_equal, NULL))
            g_ptr_array_add(lost, first->file);
    g_autofree char *list = names_brief_list(lost);
    if (lost->len)
        text_add(handin->concerns, "Only the last attempt counts. It lacks %s.", list);
    const char *time = last->attempt; /* 2025-03-01-17-05-00 */
    replace(&handin->time,
            g_strdup_printf("%.10s %.2s:%.2s:%.2s", time, time + 11, time + 14, time + 17));
    for (guint i = 0; i < labels->len; i++) {
        const label_t *label = labels->pdata[i];
        if (!*label->file && label->item->text)
            read_receipt(label->item->text, labels, handin);
    }
}

void repeats_settle(site_t site, GPtrArray *labels, handin_t *handin)
{
    if (site == SITE_CANVAS)
        settle_canvas(labels, handin);
    if (site == SITE_BLACKBOARD)
        settle_blackboard(labels, handin);
}
