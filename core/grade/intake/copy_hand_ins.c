/* Copies hand-ins out of a download. */
#include "core/base/archive_reader.h"
#include "core/base/files.h"
#include "core/grade/intake/download.h"

#define MAX_BYTES ((int64_t)HANDIN_MAX_MIB << 20)

typedef struct {
    handin_t *handin;
    handed_file_t *file;
    const item_t *item;
} file_copy_t;

typedef struct {
    const char *folder;
    GArray *copies; /* in the download's order */
    guint done, entry;
    job_t *job;
} copying_t;

static void refuse_size(handin_t *handin)
{
    problem_set(&handin->problem, PROBLEM_LIMIT,
                "Its sources and archives come to more than %d MiB or %d files.", HANDIN_MAX_MIB,
                HANDIN_MAX_FILES);
}

static void plan(const download_t *download, handin_t *handin, GArray *copies)
{
    int64_t size = 0;
    for (guint i = 0; i < handin->files->len; i++) {
        handed_file_t *file = handin->files->pdata[i];
        const file_copy_t copy = {handin, file, download->items->pdata[file->item]};
        size += CLAMP(copy.item->size, 0, MAX_BYTES + 1);
        g_array_append_val(copies, copy);
    }
    if (size > MAX_BYTES || handin->files->len > HANDIN_MAX_FILES)
        refuse_size(handin);
}

static void deliver(const copying_t *copying, const file_copy_t *copy, const char *data,
                    size_t size)
{
    handin_t *handin = copy->handin;
    g_autofree char *path =
        g_build_filename(copying->folder, handin->student, copy->file->name, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    copy->file->sha256 = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (guchar *)data, size);
    if (files_make_folder(parent, &handin->problem))
        files_create(path, data, (gssize)size, &handin->problem);
    job_report(copying->job, "Copying the submissions",
               (double)copying->done / copying->copies->len);
}

static const file_copy_t *next_copy(const copying_t *copying)
{
    return &g_array_index(copying->copies, file_copy_t, copying->done);
}

/* Several hand-ins may want one entry: each member of a team has a copy. */
static bool fetch_entry(archive_walk_t *walk, G_GNUC_UNUSED const archive_item_t *entry,
                        void *context, G_GNUC_UNUSED problem_t **problem)
{
    copying_t *copying = context;
    const item_t *item = next_copy(copying)->item;
    if (item->entry != copying->entry++)
        return true;
    /* No more than it was said to hold, since that is what was weighed. */
    g_autoptr(problem_t) fault = NULL;
    g_autoptr(GString) contents = next_copy(copying)->handin->problem
                                      ? NULL
                                      : archive_walk_read(walk, (size_t)item->size, &fault);
    for (; copying->done < copying->copies->len && next_copy(copying)->item == item;
         copying->done++) {
        const file_copy_t *copy = next_copy(copying);
        if (contents)
            deliver(copying, copy, contents->str, contents->len);
        else if (fault)
            problem_propagate(&copy->handin->problem, problem_copy(fault));
    }
    return copying->done < copying->copies->len;
}

static bool fetch_files(const download_t *download, copying_t *copying, problem_t **problem)
{
    for (; copying->done < copying->copies->len; copying->done++) {
        const file_copy_t *copy = next_copy(copying);
        if (!job_may_continue(copying->job, problem))
            return false;
        g_autofree char *path = g_build_filename(download->path, copy->item->name, NULL);
        size_t size = 0;
        g_autofree char *data = copy->handin->problem
                                    ? NULL
                                    : files_read(path, MAX_BYTES, &size, &copy->handin->problem);
        if (data)
            deliver(copying, copy, data, size);
    }
    return true;
}

static bool list_other_files(const handin_t *handin, const char *folder, problem_t **problem)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < handin->other_files->len; i++)
        g_string_append_printf(list, "%s\n", (char *)handin->other_files->pdata[i]);
    g_autofree char *path = g_build_filename(folder, HANDIN_OTHER_FILES, NULL);
    return list->len == 0 || files_create(path, list->str, -1, problem);
}

static int compare_copies(const void *a, const void *b)
{
    return (int)((const file_copy_t *)a)->item->entry - (int)((const file_copy_t *)b)->item->entry;
}

bool download_fetch(const download_t *download, const GPtrArray *handins, const char *folder,
                    job_t *job, problem_t **problem)
{
    g_autoptr(GArray) copies = ARRAY_NEW(file_copy_t);
    for (guint i = 0; i < handins->len; i++) {
        handin_t *handin = handins->pdata[i];
        g_autofree char *own = g_build_filename(folder, handin->student, NULL);
        if (!files_make_folder(own, problem) || !list_other_files(handin, own, problem))
            return false;
        plan(download, handin, copies);
    }
    g_array_sort(copies, compare_copies);
    copying_t copying = {.folder = folder, .copies = copies, .job = job};
    if (!download->is_archive || copies->len == 0)
        return fetch_files(download, &copying, problem);
    archive_walk(download->path, fetch_entry, &copying, job, problem);
    return copying.done == copies->len ||
           problem_set(problem, PROBLEM_INPUT, "%s changed while it was read.", download->path);
}
