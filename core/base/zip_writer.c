#include "core/base/zip_writer.h"

#include <archive.h>
#include <archive_entry.h>
#include <locale.h>

#include "core/base/file_writer.h"

/* The same files always make the same zip. */
enum { FILE_TIME = 946728000 };

struct zip {
    struct archive *writer;
    char *path;
    file_writer_t *file; /* NULL if it cannot be opened, and `problem` says why */
    problem_t *problem;
    locale_t utf8;
    bool is_sound;
};

/* The file keeps a failure until it is finished. */
static la_ssize_t write_block(G_GNUC_UNUSED struct archive *writer, void *file, const void *data,
                              size_t size)
{
    file_writer_add(file, data, size);
    return (la_ssize_t)size;
}

zip_t *zip_open(const char *path)
{
    zip_t *zip = g_new(zip_t, 1);
    *zip = (zip_t){.writer = archive_write_new(),
                   .path = g_strdup(path),
                   .utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)};
    zip->file = file_writer_open(path, WRITE_REPLACE, &zip->problem);
    zip->is_sound =
        zip->file && archive_write_set_format_zip(zip->writer) == ARCHIVE_OK &&
        archive_write_set_bytes_in_last_block(zip->writer, 1) == ARCHIVE_OK &&
        archive_write_open(zip->writer, zip->file, NULL, write_block, NULL) == ARCHIVE_OK;
    return zip;
}

void zip_add(zip_t *zip, const char *name, const char *data, size_t size, bool is_program)
{
    locale_t before = uselocale(zip->utf8); /* so that names are marked as UTF-8 */
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_mode(entry, AE_IFREG | (is_program ? 0755 : 0644));
    archive_entry_set_size(entry, (la_int64_t)size);
    archive_entry_set_mtime(entry, FILE_TIME, 0);
    zip->is_sound = zip->is_sound && archive_write_header(zip->writer, entry) >= ARCHIVE_WARN &&
                    archive_write_data(zip->writer, data, size) == (la_ssize_t)size;
    archive_entry_free(entry);
    uselocale(before);
}

static bool finish(zip_t *zip, problem_t **problem)
{
    if (!zip->file)
        return problem_propagate(problem, g_steal_pointer(&zip->problem));
    if (!zip->is_sound || archive_write_close(zip->writer) != ARCHIVE_OK)
        return problem_set(problem, PROBLEM_SYSTEM, "Cannot write %s: %s.", zip->path,
                           archive_error_string(zip->writer));
    return !(problem && *problem) && file_writer_finish(zip->file, problem);
}

bool zip_close(zip_t *zip, problem_t **problem)
{
    const bool done = finish(zip, problem);
    archive_write_free(zip->writer);
    file_writer_free(zip->file);
    if (zip->utf8)
        freelocale(zip->utf8);
    g_free(zip->path);
    g_free(zip);
    return done;
}
