/* Which files of a hand-in are taken, and what is said of the rest. */
#include "core/grade/intake/download.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

/* "sync (2).vhd": a project takes that for a copy of "sync.vhd". */
static char *copy_name(GHashTable *taken, const char *name)
{
    const char *ending = strrchr(name, '.');
    for (int number = 2;; number++) {
        char *copy = g_strdup_printf("%.*s (%d)%s", (int)(ending - name), name, number, ending);
        if (!g_hash_table_contains(taken, copy))
            return copy;
        g_free(copy);
    }
}

/* Of two with one name, the later keeps it. */
static void add_files(handin_t *handin, const GPtrArray *labels)
{
    g_autoptr(GHashTable) taken = names_new_set();
    g_autoptr(GHashTable) last = names_new_set();
    for (guint i = 0; i < labels->len; i++) {
        label_t *label = labels->pdata[i];
        g_hash_table_add(taken, text_utf8(label->file));
        g_hash_table_insert(last, text_utf8(label->file), label);
    }
    for (guint i = 0; i < labels->len; i++) {
        const label_t *label = labels->pdata[i];
        g_autofree char *name = text_utf8(label->file);
        if (g_hash_table_lookup(last, name) == label) {
            handin_add_file(handin, name, label->index);
            continue;
        }
        char *copy = copy_name(taken, name);
        g_hash_table_add(taken, copy);
        handin_add_file(handin, copy, label->index);
        text_add(handin->concerns, "Two files are called %s. The earlier one is now %s.", name,
                 copy);
    }
}

static void add_other_file(handin_t *handin, const label_t *label)
{
    const char *name = label->file;
    if (g_str_equal(label->entry, "link"))
        name = "a link";
    else if (*label->entry || g_str_equal(name, "onlinetext.html"))
        name = "online text";
    if (*name && handin->other_files->len < HANDIN_MAX_FILES)
        g_ptr_array_add(handin->other_files, g_strdelimit(text_utf8(name), "\n", ' '));
}

static void tell_of(handin_t *handin, const GPtrArray *names, const char *reason)
{
    g_autofree char *list = names_brief_list(names);
    if (names->len)
        text_add(handin->concerns, "Left out, since %s: %s.", reason, list);
}

void handin_take_files(handin_t *handin, const GPtrArray *labels)
{
    g_autoptr(GPtrArray) wanted = g_ptr_array_new();
    g_autoptr(GPtrArray) escaping = g_ptr_array_new();
    g_autoptr(GPtrArray) misplaced = g_ptr_array_new();
    bool has_vhdl = false;
    for (guint i = 0; i < labels->len; i++) {
        label_t *label = labels->pdata[i];
        if (label->item->kind == ITEM_FOLDER)
            continue;
        if (download_is_misplaced(label->file)) {
            g_ptr_array_add(misplaced, label->file);
        } else if (download_skips_path(label->file)) {
            continue;
        } else if (label->item->kind == ITEM_ESCAPE) {
            g_ptr_array_add(escaping, label->file);
        } else if (download_wants(label->file)) {
            g_ptr_array_add(wanted, label);
            has_vhdl |= download_is_vhdl(label->file);
        } else {
            add_other_file(handin, label);
        }
    }
    add_files(handin, wanted);
    if (has_vhdl)
        g_ptr_array_set_size(handin->other_files, 0);
    tell_of(handin, escaping, "it leads out of its folder or cannot be read");
    tell_of(handin, misplaced, MISPLACED_REASON);
}
