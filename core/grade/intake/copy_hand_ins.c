/* Copies hand-ins out of a download. */
#include "core/base/archive_reader.h"
#include "core/base/files.h"
#include "core/grade/intake/download.h"

#define MAX_BYTES ((int64_t)HANDIN_MAX_MIB << 20)

typedef struct {
    handin_t *handin;
    handed_file_t *file;
    const item_t *item;
} errand_t;

typedef struct {
    const char *folder;
    GArray *errands; /* in the download's order */
    guint done, entry;
    job_t *job;
} fetching_t;

static void refuse_size(handin_t *handin)
{
    problem_set(&handin->problem, PROBLEM_LIMIT,
                "Its sources and archives come to more than %d MiB or %d files.", HANDIN_MAX_MIB,
                HANDIN_MAX_FILES);
}

static void plan(const download_t *download, handin_t *handin, GArray *errands)
{
    int64_t size = 0;
    for (guint i = 0; i < handin->files->len; i++) {
        handed_file_t *file = handin->files->pdata[i];
        const errand_t errand = {handin, file, download->items->pdata[file->item]};
        size += CLAMP(errand.item->size, 0, MAX_BYTES + 1);
        g_array_append_val(errands, errand);
    }
    if (size > MAX_BYTES || handin->files->len > HANDIN_MAX_FILES)
        refuse_size(handin);
}

static void deliver(const fetching_t *fetching, const errand_t *errand, const char *data,
                    size_t size)
{
    handin_t *handin = errand->handin;
    g_autofree char *path =
        g_build_filename(fetching->folder, handin->student, errand->file->name, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    errand->file->sha256 = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (guchar *)data, size);
    if (files_make_folder(parent, &handin->problem))
        files_create(path, data, (gssize)size, &handin->problem);
    job_report(fetching->job, "Copying the submissions",
               (double)fetching->done / fetching->errands->len);
}

static bool fetch_entry(archive_walk_t *walk, G_GNUC_UNUSED const archive_item_t *entry,
                        void *context, G_GNUC_UNUSED problem_t **problem)
{
    fetching_t *fetching = context;
    const errand_t *errand = &g_array_index(fetching->errands, errand_t, fetching->done);
    if (errand->item->entry != fetching->entry++)
        return true;
    /* No more than it was said to hold, since that is what was weighed. */
    g_autoptr(GString) contents =
        errand->handin->problem
            ? NULL
            : archive_walk_read(walk, (size_t)errand->item->size, &errand->handin->problem);
    if (contents)
        deliver(fetching, errand, contents->str, contents->len);
    return ++fetching->done < fetching->errands->len;
}

static bool fetch_files(const download_t *download, fetching_t *fetching, problem_t **problem)
{
    for (; fetching->done < fetching->errands->len; fetching->done++) {
        const errand_t *errand = &g_array_index(fetching->errands, errand_t, fetching->done);
        if (!job_may_continue(fetching->job, problem))
            return false;
        g_autofree char *path = g_build_filename(download->path, errand->item->name, NULL);
        size_t size = 0;
        g_autofree char *data = errand->handin->problem
                                    ? NULL
                                    : files_read(path, MAX_BYTES, &size, &errand->handin->problem);
        if (data)
            deliver(fetching, errand, data, size);
    }
    return true;
}

static int compare_errands(const void *a, const void *b)
{
    return (int)((const errand_t *)a)->item->entry - (int)((const errand_t *)b)->item->entry;
}

bool download_fetch(const download_t *download, const GPtrArray *handins, const char *folder,
                    job_t *job, problem_t **problem)
{
    g_autoptr(GArray) errands = ARRAY_NEW(errand_t);
    for (guint i = 0; i < handins->len; i++) {
        handin_t *handin = handins->pdata[i];
        g_autofree char *own = g_build_filename(folder, handin->student, NULL);
        if (!files_make_folder(own, problem))
            return false;
        plan(download, handin, errands);
    }
    g_array_sort(errands, compare_errands);
    fetching_t fetching = {.folder = folder, .errands = errands, .job = job};
    if (!download->is_archive || errands->len == 0)
        return fetch_files(download, &fetching, problem);
    archive_walk(download->path, fetch_entry, &fetching, job, problem);
    return fetching.done == errands->len ||
           problem_set(problem, PROBLEM_INPUT, "%s changed while it was read.", download->path);
}
