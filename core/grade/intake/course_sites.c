/* Makes a class from a download: one hand-in for each student or group that it names. */
#include "core/grade/intake/download.h"

#include <string.h>

#include "core/base/text.h"
#include "core/grade/student_names.h"

enum { MAX_STRAYS_TOLD = 10 };

static int compare_labels(const void *left, const void *right)
{
    const label_t *a = *(label_t *const *)left, *b = *(label_t *const *)right;
    const int order = strcmp(a->owner, b->owner);
    return order ? order : (a->order > b->order) - (a->order < b->order);
}

/* Moodle's folders end in an underscore up to 4.0, which takes no other back. Later versions take
 * both, so that is the safe one for a flat download. */
static void name_feedback_folder(handin_t *handin, const label_t *label)
{
    const char *kind = strstr(label->item->name, "assignsubmission_");
    kind += strlen("assignsubmission_");
    const bool is_bare = kind[strspn(kind, G_CSET_a_2_z)] != '_';
    g_autofree char *folder =
        g_strconcat(handin->prefix, "assignsubmission_file", is_bare ? "" : "_", NULL);
    handin_set_text(&handin->feedback_folder, folder);
}

static void add_handin(class_t *class, GPtrArray *labels)
{
    const label_t *last = labels->pdata[labels->len - 1];
    handin_t *handin = class_add(class, last->owner, last->id, last->name);
    handin->order = last->order;
    handin->is_late = last->is_late;
    if (class->site == SITE_MOODLE)
        name_feedback_folder(handin, last);
    repeats_settle(class->site, labels, handin);
    handin_take_files(handin, labels);
}

static void add_handins(class_t *class, GPtrArray *all)
{
    g_ptr_array_sort(all, compare_labels);
    label_t **labels = (label_t **)all->pdata;
    for (guint first = 0, next = 0; first < all->len; first = next) {
        g_autoptr(GPtrArray) own = g_ptr_array_new();
        while (next < all->len && g_str_equal(labels[next]->owner, labels[first]->owner))
            g_ptr_array_add(own, labels[next++]);
        add_handin(class, own);
    }
}

/* Where a group's members are graded one by one, Canvas gives each the same numbered files. */
static void find_canvas_teams(const class_t *class)
{
    g_autoptr(GHashTable) numbered = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (guint i = 0; i < class->handins->len; i++) {
        handin_t *handin = class->handins->pdata[i];
        handin_t *first = handin->order ? g_hash_table_lookup(numbered, &handin->order) : NULL;
        if (first) {
            handin_set_text(&first->team, first->prefix);
            handin_set_text(&handin->team, first->prefix);
        } else {
            g_hash_table_insert(numbered, &handin->order, handin);
        }
    }
}

static const char *wanted_name(const handin_t *handin)
{
    if (*handin->id)
        return handin->id;
    return *handin->email ? handin->email : handin->name;
}

/* Names that are safe as they stand choose first, so that an odd name changes nobody else's. */
static void name_students(class_t *class)
{
    g_autoptr(GHashTable) taken = names_new_set();
    for (int round = 0; round < 2; round++) {
        for (guint i = 0; i < class->handins->len; i++) {
            handin_t *handin = class->handins->pdata[i];
            const char *name = wanted_name(handin);
            g_autofree char *safe = names_safe(name);
            if (handin->student || (round == 0 && !g_str_equal(safe, name)))
                continue;
            handin->student = names_claim(taken, name);
            if (!g_str_equal(handin->student, safe))
                text_add(handin->concerns, "Another hand-in is called %s, so %s is %s here.", safe,
                         handin->prefix, handin->student);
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

static void tell_of_attempts(class_t *class)
{
    g_autoptr(GPtrArray) students = g_ptr_array_new();
    for (guint i = 0; i < class->handins->len; i++) {
        const handin_t *handin = class->handins->pdata[i];
        if (handin->attempts > 1)
            g_ptr_array_add(students, handin->student);
    }
    g_autofree char *list = names_brief_list(students);
    if (students->len)
        text_add(class->notes, "Of several attempts, the last one counts: %s.", list);
}

static bool is_one_project(const layout_t *layout)
{
    for (guint i = 0; layout->site == SITE_FOLDERS && i < layout->strays->len; i++)
        if (g_str_has_suffix(((item_t *)layout->strays->pdata[i])->name, ".qsf"))
            return true;
    return false;
}

static bool is_class(const download_t *download, const layout_t *layout, site_t wanted,
                     problem_t **problem)
{
    if (!layout->labels || layout->labels->len == 0)
        problem_set(problem, PROBLEM_INPUT, "There are no hand-ins in %s.", download->path);
    else if (!wanted && is_one_project(layout))
        problem_set(problem, PROBLEM_INPUT, "%s looks like one project, not a class.",
                    download->path);
    else if (layout->site == SITE_GRADESCOPE && !layout->metadata)
        problem_set(problem, PROBLEM_INPUT,
                    "%s has no " GRADESCOPE_METADATA ", which names the students.", download->path);
    else
        return true;
    return problem_advise(problem, "Name a course site's download, or a folder with one folder or "
                                   "archive for each student.");
}

static class_t *start_class(const download_t *download, site_t site)
{
    class_t *class = class_new();
    class->site = site;
    class->source = g_canonicalize_filename(download->path, NULL);
    return class;
}

class_t *sites_read_class(const download_t *download, site_t site, problem_t **problem)
{
    g_auto(layout_t) layout = layout_choose(download, site);
    if (!is_class(download, &layout, site, problem))
        return NULL;
    g_autoptr(class_t) class = start_class(download, layout.site);
    add_handins(class, layout.labels);
    if (class->site == SITE_CANVAS)
        find_canvas_teams(class);
    if (layout.metadata && !gradescope_name_submitters(class, layout.metadata, problem))
        return NULL;
    name_students(class);
    if (layout.may_be_wrapped)
        text_add(class->notes,
                 "The folder %s is graded as one hand-in. If it holds the whole class, give that "
                 "folder to grade.",
                 ((handin_t *)class->handins->pdata[0])->name);
    tell_of_strays(class, layout.strays);
    if (class->site == SITE_BLACKBOARD)
        tell_of_attempts(class);
    class->download_notes = class->notes->len;
    return g_steal_pointer(&class);
}

class_t *sites_read_one(const download_t *download, const char *name)
{
    class_t *class = start_class(download, SITE_FOLDERS);
    g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < download->items->len; i++) {
        const item_t *item = download->items->pdata[i];
        label_t *label = g_new(label_t, 1);
        *label = (label_t){.item = item, .index = i, .file = item->name, .entry = ""};
        g_ptr_array_add(labels, label);
    }
    handin_take_files(class_add(class, name, "", name), labels);
    name_students(class);
    return class;
}
