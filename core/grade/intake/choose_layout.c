/* Which site made a download, and whether one folder wraps it. */
#include "core/grade/intake/download.h"

#include <string.h>

#include "core/base/archive_reader.h"

void layout_clear(layout_t *layout)
{
    g_clear_pointer(&layout->labels, g_ptr_array_unref);
    g_clear_pointer(&layout->strays, g_ptr_array_unref);
}

static bool is_work(const label_t *label)
{
    return label->item->kind == ITEM_WANTED && !download_skips_path(label->file) &&
           (download_is_vhdl(label->file) || archive_is_named(label->file));
}

/* A hidden folder or archive is a student's only if there is work in it. Editors leave many that
 * are not. */
static void drop_hidden_folders(layout_t *layout)
{
    g_autoptr(GHashTable) working = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < layout->labels->len; i++) {
        label_t *label = layout->labels->pdata[i];
        if (label->file[0] == '.' && g_str_equal(label->file, label->owner) &&
            archive_is_named(label->file))
            label->file[0] = '_';
        if (is_work(label))
            g_hash_table_add(working, label->owner);
    }
    for (guint i = layout->labels->len; i-- > 0;) {
        const label_t *label = layout->labels->pdata[i];
        if (label->owner[0] != '.' || g_hash_table_contains(working, label->owner))
            continue;
        if (label->item->kind != ITEM_FOLDER)
            g_ptr_array_add(layout->strays, (void *)label->item);
        g_ptr_array_remove_index(layout->labels, i);
    }
}

/* `skipped` is the length of the wrapper's name, with its slash. */
static layout_t read_as(const download_t *download, site_t site, size_t skipped)
{
    layout_t layout = {site, g_ptr_array_new_with_free_func(label_free), g_ptr_array_new(), NULL,
                       false};
    for (guint i = 0; i < download->items->len; i++) {
        item_t *item = download->items->pdata[i];
        const bool is_below =
            strlen(item->name) > skipped && (!skipped || item->name[skipped - 1] == '/');
        const char *name = is_below ? item->name + skipped : item->name;
        label_t *label = is_below ? label_read(site, item, name) : NULL;
        if (label) {
            label->index = i;
            g_ptr_array_add(layout.labels, label);
        } else if (site == SITE_GRADESCOPE && g_str_equal(name, GRADESCOPE_METADATA)) {
            layout.metadata = item;
        } else if (item->kind != ITEM_FOLDER && (name[0] != '.' || item->kind == ITEM_WANTED)) {
            g_ptr_array_add(layout.strays, item);
        }
    }
    if (site == SITE_FOLDERS)
        drop_hidden_folders(&layout);
    return layout;
}

/* The length of a folder's name, and its slash, when it holds all that could be graded; else 0. */
static size_t wrapper_length(const download_t *download)
{
    const char *first = NULL;
    size_t length = 0;
    for (guint i = 0; i < download->items->len; i++) {
        const item_t *item = download->items->pdata[i];
        if ((item->kind == ITEM_OTHER && !strchr(item->name, '/')) ||
            (item->kind != ITEM_WANTED && item->name[0] == '.'))
            continue;
        if (!first) {
            first = item->name;
            length = strcspn(first, "/");
        }
        const char end = strncmp(item->name, first, length) == 0 ? item->name[length] : '?';
        if (end != '/' && (end != '\0' || item->kind != ITEM_FOLDER))
            return 0;
    }
    return first ? length + 1 : 0;
}

/* Names such as "lab_2025_01_ada.zip" look like Canvas's, whose every file has its own number.
 * Only the members of a group, each with a copy, share one. */
static bool has_canvas_numbers(const GPtrArray *labels)
{
    g_autoptr(GHashTable) numbered = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (guint i = 0; i < labels->len; i++) {
        label_t *label = labels->pdata[i];
        if (!*label->file || strchr(label->file, '/'))
            continue;
        const label_t *other = g_hash_table_lookup(numbered, &label->order);
        if (other && (g_str_equal(other->id, label->id) || !g_str_equal(other->file, label->file) ||
                      other->item->size != label->item->size))
            return false;
        g_hash_table_insert(numbered, &label->order, label);
    }
    return true;
}

static bool is_convincing(const layout_t *layout)
{
    if (layout->site == SITE_GRADESCOPE)
        return layout->metadata != NULL;
    guint lost = 0;
    for (guint i = 0; i < layout->strays->len; i++)
        lost += ((item_t *)layout->strays->pdata[i])->kind == ITEM_WANTED;
    return layout->labels->len > lost &&
           (layout->site != SITE_CANVAS || has_canvas_numbers(layout->labels));
}

/* A folder of students, as against one student's folder, has no source of its own. Nor does a db
 * with no work in it make a second student. */
static bool holds_students(const layout_t *inside)
{
    const char *first = NULL;
    bool has_several = false;
    for (guint i = 0; i < inside->labels->len; i++) {
        const label_t *label = inside->labels->pdata[i];
        if (g_str_equal(label->file, label->owner) && !archive_is_named(label->file))
            return false;
        if (download_skips_part(label->owner) && !is_work(label))
            continue;
        first = first ? first : label->owner;
        has_several |= !g_str_equal(label->owner, first);
    }
    for (guint i = 0; i < inside->strays->len; i++) {
        const item_t *stray = inside->strays->pdata[i];
        if (stray->kind == ITEM_WANTED && !download_skips_path(stray->name))
            return false;
    }
    return has_several;
}

/* People zip a folder of students, but they can name the folder itself. */
static layout_t read_as_folders(const download_t *download, size_t wrapper)
{
    layout_t inside = read_as(download, SITE_FOLDERS, wrapper);
    const bool is_wrapped = wrapper && holds_students(&inside);
    if (!wrapper || (is_wrapped && download->is_archive))
        return inside;
    layout_clear(&inside);
    layout_t whole = read_as(download, SITE_FOLDERS, 0);
    whole.may_be_wrapped = is_wrapped;
    return whole;
}

/* The site that explains the most names, since students choose the ends of them. */
layout_t layout_choose(const download_t *download, site_t wanted)
{
    static const site_t sites[] = {SITE_GRADESCOPE, SITE_MOODLE, SITE_BLACKBOARD, SITE_CANVAS};
    const size_t wrapper = wrapper_length(download);
    layout_t best = {0};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(sites); i++) {
        const site_t site = sites[i / 2];
        if ((wanted && wanted != site) || (i % 2 && !wrapper))
            continue;
        g_auto(layout_t) other = read_as(download, site, i % 2 ? wrapper : 0);
        if (other.labels->len > (best.labels ? best.labels->len : 0) &&
            (wanted || is_convincing(&other))) {
            const layout_t worse = best;
            best = other;
            other = worse;
        }
    }
    return best.labels || wanted > SITE_FOLDERS ? best : read_as_folders(download, wrapper);
}
