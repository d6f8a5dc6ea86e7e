#include "core/grade/intake/download.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/base/archive_reader.h"
#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/project/file_inventory.h"

enum { MAX_PEEK_SIZE = 1 << 20, MAX_DEPTH = 24, MAX_ITEMS = 2000000 };

typedef struct {
    download_t *download;
    struct stat skipped;
    job_t *job;
    guint entries;
} listing_t;

static bool is_litter(const char *part, bool is_first)
{
    return part[0] == '.' || g_str_equal(part, "__MACOSX") ||
           (!is_first && text_among(part, QUARTUS_BY_PRODUCTS));
}

/* NULL for litter. */
static char *tidy_name(const char *name, bool *escapes)
{
    g_auto(GStrv) parts = g_strsplit_set(name, "/\\", -1);
    g_autoptr(GString) tidy = g_string_new(NULL);
    for (char **part = parts; *part; part++) {
        *escapes |= g_str_equal(*part, "..");
        if (!**part || g_str_equal(*part, ".") || g_str_equal(*part, ".."))
            continue;
        if (is_litter(*part, tidy->len == 0))
            return NULL;
        g_string_append_printf(tidy, "%s%s", tidy->len ? "/" : "", *part);
    }
    return tidy->len ? g_strdup(tidy->str) : NULL;
}

bool download_wants(const char *name)
{
    bool escapes = false;
    g_autofree char *tidy = tidy_name(name, &escapes);
    return tidy && !escapes && (project_takes_file(tidy) || archive_is_named(tidy));
}

/* Whether the first two parts of the names are the same. */
static bool are_neighbours(const char *a, const char *b)
{
    const char *first = strchr(a, '/'), *second = first ? strchr(first + 1, '/') : NULL;
    return second && strncmp(a, b, (size_t)(second + 1 - a)) == 0;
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
    else if (kind == ITEM_OTHER && download_wants(tidy))
        kind = ITEM_WANTED;
    if ((kind == ITEM_OTHER || kind == ITEM_FOLDER) && items->len &&
        are_neighbours(tidy, ((item_t *)items->pdata[items->len - 1])->name))
        return NULL;
    item_t *item = g_new(item_t, 1);
    *item = (item_t){g_steal_pointer(&tidy), kind, size, time, NULL, listing->entries};
    g_ptr_array_add(items, item);
    return item;
}

static bool is_receipt(const item_t *item)
{
    return strstr(item->name, "_attempt_") && foreign_path_has_suffix(item->name, ".txt");
}

/* Canvas numbers a file that is handed in again, and only its entity tells that it is the same. */
static bool needs_peek(const item_t *item)
{
    const char *slash = strrchr(item->name, '/');
    return item->kind <= ITEM_OTHER &&
           (is_receipt(item) ||
            g_regex_match_simple("_\\d+_\\d+_.*\\.vhdl?$|anon_.*\\.vhdl?$",
                                 slash ? slash : item->name, G_REGEX_CASELESS | G_REGEX_RAW, 0));
}

static void peek(item_t *item, const char *text)
{
    if (is_receipt(item)) {
        item->peek = g_strdup(text);
        return;
    }
    g_auto(GStrv) parts =
        g_regex_split_simple("^[ \\t]*(?:entity|package)\\s+(\\w+)\\s+is", text,
                             G_REGEX_CASELESS | G_REGEX_RAW | G_REGEX_MULTILINE, 0);
    item->peek = parts[0] && parts[1] ? g_ascii_strdown(parts[1], -1) : NULL;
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
        item && needs_peek(item) ? archive_walk_read(walk, MAX_PEEK_SIZE, NULL) : NULL;
    if (text)
        peek(item, text->str);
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

static bool list_path(listing_t *listing, const char *name, int depth, problem_t **problem)
{
    const char *root = listing->download->path;
    g_autofree char *path = g_build_filename(root, name, NULL);
    struct stat status;
    const bool is_link = depth > 1 && g_file_test(path, G_FILE_TEST_IS_SYMLINK);
    if ((is_link && !link_stays_inside(root, name, path)) || stat(path, &status) != 0) {
        add_item(listing, name, ITEM_ESCAPE, 0, 0);
    } else if (S_ISREG(status.st_mode)) {
        item_t *item = add_item(listing, name, ITEM_OTHER, status.st_size, status.st_mtime);
        g_autofree char *text =
            item && needs_peek(item) ? foreign_text_read(path, MAX_PEEK_SIZE, NULL) : NULL;
        if (text)
            peek(item, text);
    } else if (S_ISDIR(status.st_mode) && (status.st_ino != listing->skipped.st_ino ||
                                           status.st_dev != listing->skipped.st_dev)) {
        if (depth > 0)
            add_item(listing, name, ITEM_FOLDER, 0, 0);
        g_auto(GStrv) children = files_list(path);
        for (char **child = children; *child && depth < MAX_DEPTH; child++) {
            g_autofree char *below = g_build_filename(name, *child, NULL);
            if (!is_litter(*child, depth == 0) && !list_path(listing, below, depth + 1, problem))
                return false;
        }
    }
    return may_go_on(listing, problem);
}

static void item_free(void *pointer)
{
    item_t *item = pointer;
    g_free(item->name);
    g_free(item->peek);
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
