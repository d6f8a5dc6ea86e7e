/* How each course site names the files in its download. */
#include "core/grade/intake/download.h"

#include <string.h>

#include "core/base/archive_reader.h"
#include "core/base/text.h"
#include "core/grade/student_names.h"

enum { MAX_STRAYS_TOLD = 10 };

/* One reading of a download. */
typedef struct {
    site_t site;
    GPtrArray *labels;
    GPtrArray *strays; /* the items that it cannot place */
} reading_t;

static void reading_clear(reading_t *reading)
{
    g_clear_pointer(&reading->labels, g_ptr_array_unref);
    g_clear_pointer(&reading->strays, g_ptr_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(reading_t, reading_clear)

static void read_as(reading_t *reading, const download_t *download, site_t site, size_t skipped)
{
    reading_clear(reading);
    *reading = (reading_t){site, g_ptr_array_new_with_free_func(label_free), g_ptr_array_new()};
    for (guint i = 0; i < download->items->len; i++) {
        item_t *item = download->items->pdata[i];
        const bool is_below =
            strlen(item->name) > skipped && (!skipped || item->name[skipped - 1] == '/');
        label_t *label = is_below ? label_read(site, item, item->name + skipped) : NULL;
        if (label) {
            label->index = i;
            g_ptr_array_add(reading->labels, label);
        } else if (item->kind != ITEM_FOLDER) {
            g_ptr_array_add(reading->strays, item);
        }
    }
}

/* The length of a folder's name, and its slash, when it holds all that could be graded; else 0. */
static size_t wrapper_length(const download_t *download)
{
    const char *first = NULL;
    size_t length = 0;
    for (guint i = 0; i < download->items->len; i++) {
        const item_t *item = download->items->pdata[i];
        if (item->kind == ITEM_OTHER && !strchr(item->name, '/'))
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

/* Names such as "lab_2025_01_ada.zip" look like Canvas's, whose every file has its own number. */
static bool has_canvas_numbers(const GPtrArray *labels)
{
    g_autoptr(GHashTable) numbers = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (guint i = 0; i < labels->len; i++) {
        label_t *label = labels->pdata[i];
        if (*label->file && !strchr(label->file, '/') && !g_hash_table_add(numbers, &label->order))
            return false;
    }
    return true;
}

static bool is_convincing(const reading_t *reading)
{
    guint lost = 0;
    for (guint i = 0; i < reading->strays->len; i++)
        lost += ((item_t *)reading->strays->pdata[i])->kind == ITEM_WANTED;
    return reading->labels->len > lost &&
           (reading->site != SITE_CANVAS || has_canvas_numbers(reading->labels));
}

/* A zipped folder of students, as against one student's folder, has no source of its own. */
static bool holds_students(const reading_t *inside)
{
    bool has_several = false;
    for (guint i = 0; i < inside->labels->len; i++) {
        const label_t *label = inside->labels->pdata[i];
        if (g_str_equal(label->file, label->owner) && !archive_is_named(label->file))
            return false;
        has_several |= !g_str_equal(label->owner, ((label_t *)inside->labels->pdata[0])->owner);
    }
    for (guint i = 0; i < inside->strays->len; i++)
        if (((item_t *)inside->strays->pdata[i])->kind == ITEM_WANTED)
            return false;
    return has_several;
}

/* The site that explains the most names, since students choose the ends of them. */
static void choose_reading(reading_t *reading, const download_t *download, site_t wanted)
{
    static const site_t sites[] = {SITE_MOODLE, SITE_BLACKBOARD, SITE_CANVAS};
    const size_t wrapper = wrapper_length(download);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(sites); i++) {
        const site_t site = sites[i / 2];
        if ((wanted && wanted != site) || (i % 2 && !wrapper))
            continue;
        g_auto(reading_t) other = {0};
        read_as(&other, download, site, i % 2 ? wrapper : 0);
        if (other.labels->len > (reading->labels ? reading->labels->len : 0) &&
            (wanted || is_convincing(&other))) {
            const reading_t worse = *reading;
            *reading = other;
            other = worse;
        }
    }
    if (reading->labels || wanted > SITE_FOLDERS)
        return;
    read_as(reading, download, SITE_FOLDERS, download->is_archive ? wrapper : 0);
    if (download->is_archive && wrapper && !holds_students(reading))
        read_as(reading, download, SITE_FOLDERS, 0);
}

static int compare_labels(const void *left, const void *right)
{
    const label_t *a = *(label_t *const *)left, *b = *(label_t *const *)right;
    const int order = strcmp(a->owner, b->owner);
    return order ? order : (a->order > b->order) - (a->order < b->order);
}

static void take_item(handin_t *handin, const item_t *item, guint index, const char *name)
{
    if (item->kind == ITEM_ESCAPE && handin->concerns->len == 0)
        text_add(handin->concerns, "%s leads out of its folder, and was left out.", name);
    if (item->kind <= ITEM_OTHER && download_wants(name))
        handin_add_file(handin, name, index);
}

static void add_handin(class_t *class, GPtrArray *labels)
{
    const label_t *last = labels->pdata[labels->len - 1];
    handin_t *handin = class_add(class, last->owner, last->id, last->name);
    handin->order = last->order;
    handin->is_late = last->is_late;
    repeats_settle(class->site, labels, handin);
    for (guint i = 0; i < labels->len; i++) {
        const label_t *label = labels->pdata[i];
        take_item(handin, label->item, label->index, label->file);
    }
}

/* Names that are safe as they stand choose first, so that an odd name changes nobody else's. */
static void name_students(class_t *class)
{
    g_autoptr(GHashTable) taken = names_new_set();
    for (int round = 0; round < 2; round++) {
        for (guint i = 0; i < class->handins->len; i++) {
            handin_t *handin = class->handins->pdata[i];
            const char *name = *handin->id ? handin->id : handin->name;
            g_autofree char *safe = names_safe(name);
            if (!handin->student && (round > 0 || g_str_equal(safe, name)))
                handin->student = names_claim(taken, name);
        }
    }
}

static void tell_of_strays(class_t *class, const GPtrArray *strays)
{
    for (guint i = 0; i < MIN(strays->len, MAX_STRAYS_TOLD); i++)
        text_add(class->notes, "%s is nobody's hand-in, and was left out.",
                 ((item_t *)strays->pdata[i])->name);
    if (strays->len > MAX_STRAYS_TOLD)
        text_add(class->notes, "So were %u more files.", strays->len - MAX_STRAYS_TOLD);
}

static bool is_one_project(const reading_t *reading)
{
    for (guint i = 0; reading->site == SITE_FOLDERS && i < reading->strays->len; i++)
        if (g_str_has_suffix(((item_t *)reading->strays->pdata[i])->name, ".qsf"))
            return reading->labels->len > 0;
    return false;
}

class_t *sites_read_class(const download_t *download, site_t site, problem_t **problem)
{
    g_auto(reading_t) reading = {0};
    choose_reading(&reading, download, site);
    if (!reading.labels || reading.labels->len == 0 || (!site && is_one_project(&reading))) {
        problem_set(problem, PROBLEM_INPUT,
                    reading.labels && reading.labels->len
                        ? "%s looks like one project, not a class."
                        : "There are no hand-ins in %s.",
                    download->path);
        problem_advise(problem, "Name a course site's download, or a folder with one folder or "
                                "archive for each student.");
        return NULL;
    }
    class_t *class = class_new();
    class->site = reading.site;
    class->source = g_canonicalize_filename(download->path, NULL);
    g_ptr_array_sort(reading.labels, compare_labels);
    label_t **labels = (label_t **)reading.labels->pdata;
    for (guint first = 0, next = 0; first < reading.labels->len; first = next) {
        g_autoptr(GPtrArray) own = g_ptr_array_new();
        while (next < reading.labels->len && g_str_equal(labels[next]->owner, labels[first]->owner))
            g_ptr_array_add(own, labels[next++]);
        add_handin(class, own);
    }
    name_students(class);
    tell_of_strays(class, reading.strays);
    return class;
}

class_t *sites_read_one(const download_t *download, const char *name)
{
    class_t *class = class_new();
    class->site = SITE_FOLDERS;
    class->source = g_canonicalize_filename(download->path, NULL);
    handin_t *handin = class_add(class, name, "", name);
    for (guint i = 0; i < download->items->len; i++) {
        const item_t *item = download->items->pdata[i];
        take_item(handin, item, i, item->name);
    }
    name_students(class);
    return class;
}
