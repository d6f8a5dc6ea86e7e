#include "core/grade/intake/download.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/archive_reader.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"

enum {
    MAX_PEEK_SIZE = 1 << 20,
    MAX_METADATA_SIZE = 256 << 20,
    MAX_DEPTH = 24,
    MAX_ITEMS = 2000000
};

/* A student's folder is at the top, or in one folder that wraps the class. */
enum { STUDENT_LEVELS = 2 };

/* A db has hundreds of files. A few are listed, since it may be a student's folder. */
enum { MAX_BY_PRODUCTS = 20 };

typedef struct {
    download_t *download;
    struct stat skipped;
    job_t *job;
    guint entries;
    guint by_products; /* among the present neighbours */
} listing_t;

/* NULL for litter. */
static char *tidy_name(const char *name, bool *escapes)
{
    g_auto(GStrv) parts = g_strsplit_set(name, "/\\", -1);
    g_autoptr(GString) tidy = g_string_new(NULL);
    for (char **part = parts; *part; part++) {
        *escapes |= g_str_equal(*part, "..");
        if (!**part || g_str_equal(*part, ".") || g_str_equal(*part, ".."))
            continue;
        if (download_is_litter(*part))
            return NULL;
        g_string_append_printf(tidy, "%s%s", tidy->len ? "/" : "", *part);
    }
    return tidy->len ? g_strdup(tidy->str) : NULL;
}

/* Whether the first two parts of the names are the same. */
static bool are_neighbours(const char *a, const char *b)
{
    const char *first = strchr(a, '/'), *second = first ? strchr(first + 1, '/') : NULL;
    return second && strncmp(a, b, (size_t)(second + 1 - a)) == 0;
}

static int count_slashes(const char *name)
{
    int count = 0;
    for (; *name; name++)
        count += *name == '/';
    return count;
}

static item_t *add_item(listing_t *listing, const char *name, item_kind_t kind, int64_t size,
                        int64_t time)
{
    GPtrArray *items = listing->download->items;
    bool escapes = false;
    g_autofree char *tidy =
        listing->download->is_archive ? tidy_name(name, &escapes) : g_strdup(name);
    if (!tidy)
        return NULL;
    if (escapes)
        kind = ITEM_ESCAPE;
    else if (kind == ITEM_OTHER && download_is_useful(tidy))
        kind = ITEM_WANTED;
    const bool is_neighbour =
        items->len && are_neighbours(tidy, ((item_t *)items->pdata[items->len - 1])->name);
    const bool is_by_product = is_neighbour && kind == ITEM_OTHER && download_skips_path(tidy);
    listing->by_products = is_neighbour ? listing->by_products + is_by_product : 0;
    if ((is_neighbour && kind == ITEM_FOLDER) ||
        (is_by_product && listing->by_products > MAX_BY_PRODUCTS))
        return NULL;
    item_t *item = g_new(item_t, 1);
    *item = (item_t){.name = g_steal_pointer(&tidy),
                     .kind = kind,
                     .size = size,
                     .time = time,
                     .entry = listing->entries};
    g_ptr_array_add(items, item);
    return item;
}

static const char *base_name(const item_t *item)
{
    const char *slash = strrchr(item->name, '/');
    return slash ? slash + 1 : item->name;
}

static bool is_receipt(const item_t *item)
{
    return strstr(item->name, "_attempt_") && foreign_path_has_suffix(item->name, ".txt");
}

static bool is_metadata(const item_t *item)
{
    return g_str_equal(base_name(item), GRADESCOPE_METADATA) &&
           count_slashes(item->name) < STUDENT_LEVELS;
}

/* Canvas numbers a file that is handed in again, and only the texts tell what it was called. */
static bool is_canvas_source(const item_t *item)
{
    return item->kind == ITEM_WANTED &&
           g_regex_match_simple("(_\\d+_\\d+_|anon_).*\\.(vhdl?|qsf|qip)$", base_name(item),
                                G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* How much of it may be read while it is listed; 0 for most. */
static size_t peek_size(const item_t *item)
{
    if (!item || item->kind > ITEM_OTHER)
        return 0;
    if (is_metadata(item))
        return MAX_METADATA_SIZE;
    return is_receipt(item) || is_canvas_source(item) ? MAX_PEEK_SIZE : 0;
}

/* The first group of each match, in small letters. */
static char **find_all(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex =
        g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GPtrArray *found = g_ptr_array_new();
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *group = g_match_info_fetch(match, 1);
        g_ptr_array_add(found, g_ascii_strdown(group, -1));
    }
    return array_steal_strings(found);
}

static void peek(item_t *item, const char *text)
{
    if (!is_canvas_source(item)) {
        item->text = g_strdup(text);
        return;
    }
    g_auto(GStrv) entities =
        find_all(download_is_vhdl(item->name) ? "^[ \\t]*(?:entity|package)\\s+(\\w+)\\s+is"
                                              : "TOP_LEVEL_ENTITY\\s+\"?(\\w+)",
                 text);
    item->entity = g_strdup(entities[0]);
    item->mentions =
        find_all("(?<![\\w-])([\\w-]++\\.(?:vhdl?|s?v|mif|hex|qip|bdf|tdf|tcl))\\b", text);
}

static bool may_go_on(listing_t *listing, problem_t **problem)
{
    listing->entries++;
    return job_may_continue(listing->job, problem) &&
           (listing->download->items->len < MAX_ITEMS ||
            problem_set(problem, PROBLEM_INPUT, "%s holds more than %d files.",
                        listing->download->path, MAX_ITEMS));
}

static bool list_entry(archive_walk_t *walk, const archive_item_t *entry, void *context,
                       problem_t **problem)
{
    item_t *item = add_item(context, entry->name, entry->is_folder ? ITEM_FOLDER : ITEM_OTHER,
                            entry->size, entry->time);
    g_autoptr(GString) text =
        peek_size(item) ? archive_walk_read(walk, peek_size(item), NULL) : NULL;
    g_autofree char *decoded = text ? foreign_text_decode(text->str, text->len) : NULL;
    if (decoded)
        peek(item, decoded);
    return may_go_on(context, problem);
}

/* A link inside a student's folder may lead only to a file in that folder. */
static bool link_stays_inside(const char *root, const char *name, const char *path)
{
    g_autofree char *own = g_strdup_printf("%s/%.*s", root, (int)strcspn(name, "/"), name);
    g_autofree char *folder = realpath(own, NULL);
    g_autofree char *target = realpath(path, NULL);
    return folder && target && g_str_has_prefix(target, folder) && target[strlen(folder)] == '/' &&
           g_file_test(target, G_FILE_TEST_IS_REGULAR);
}

/* In order of name. Only a student's own folder may be a hidden one. */
static GPtrArray *list_children(const char *path, int depth)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (!download_is_litter(name) && (name[0] != '.' || depth < STUDENT_LEVELS))
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, text_compare_at);
    return names;
}

static bool list_path(listing_t *listing, const char *name, int depth, problem_t **problem)
{
    const char *root = listing->download->path;
    g_autofree char *path = g_build_filename(root, name, NULL);
    struct stat status;
    const bool is_link = depth > 1 && g_file_test(path, G_FILE_TEST_IS_SYMLINK);
    if ((is_link && !link_stays_inside(root, name, path)) || stat(path, &status) != 0 ||
        (S_ISDIR(status.st_mode) && (depth == MAX_DEPTH || access(path, R_OK | X_OK) != 0))) {
        add_item(listing, name, ITEM_ESCAPE, 0, 0);
    } else if (S_ISREG(status.st_mode)) {
        item_t *item = add_item(listing, name, ITEM_OTHER, status.st_size, status.st_mtime);
        g_autofree char *text =
            peek_size(item) ? foreign_text_read(path, peek_size(item), NULL) : NULL;
        if (text)
            peek(item, text);
    } else if (S_ISDIR(status.st_mode) && (status.st_ino != listing->skipped.st_ino ||
                                           status.st_dev != listing->skipped.st_dev)) {
        if (depth > 0)
            add_item(listing, name, ITEM_FOLDER, 0, 0);
        g_autoptr(GPtrArray) children = list_children(path, depth);
        for (guint i = 0; i < children->len; i++) {
            g_autofree char *below = g_build_filename(name, children->pdata[i], NULL);
            if (!list_path(listing, below, depth + 1, problem))
                return false;
        }
    }
    return may_go_on(listing, problem);
}

static void item_free(void *pointer)
{
    item_t *item = pointer;
    g_free(item->name);
    g_free(item->text);
    g_free(item->entity);
    g_strfreev(item->mentions);
    g_free(item);
}

download_t *download_open(const char *path, const char *skipped, job_t *job, problem_t **problem)
{
    job_report(job, "Reading the submissions", -1);
    struct stat status;
    if (stat(path, &status) != 0) {
        problem_set(problem, PROBLEM_INPUT, "Cannot read %s: %s.", path, g_strerror(errno));
        problem_advise(problem, "Name the course site's download, or a folder of submissions.");
        return NULL;
    }
    g_autoptr(download_t) download = g_new(download_t, 1);
    *download = (download_t){g_strdup(path), !S_ISDIR(status.st_mode),
                             g_ptr_array_new_with_free_func(item_free)};
    listing_t listing = {.download = download, .job = job};
    if (skipped)
        (void)stat(skipped, &listing.skipped);
    const bool listed = download->is_archive
                            ? archive_walk(path, list_entry, &listing, job, problem)
                            : list_path(&listing, "", 0, problem);
    return listed ? g_steal_pointer(&download) : NULL;
}

void download_free(download_t *download)
{
    if (!download)
        return;
    g_free(download->path);
    g_ptr_array_unref(download->items);
    g_free(download);
}
