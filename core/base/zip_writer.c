#include "core/base/zip_writer.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <unistd.h>

/* The same files always make the same zip. */
enum { FILE_TIME = 946728000 };

struct zip {
    struct archive *writer;
    char *path, *draft;
    locale_t utf8;
    bool is_sound;
};

zip_t *zip_open(const char *path)
{
    zip_t *zip = g_new(zip_t, 1);
    *zip = (zip_t){archive_write_new(), g_strdup(path), g_strconcat(path, ".part", NULL),
                   newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), false};
    zip->is_sound = archive_write_set_format_zip(zip->writer) == ARCHIVE_OK &&
                    archive_write_open_filename(zip->writer, zip->draft) == ARCHIVE_OK;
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

bool zip_close(zip_t *zip, problem_t **problem)
{
    const bool written = zip->is_sound && archive_write_close(zip->writer) == ARCHIVE_OK;
    const bool done = written && rename(zip->draft, zip->path) == 0;
    if (!done) {
        problem_set(problem, PROBLEM_SYSTEM, "Cannot write %s: %s.", zip->path,
                    g_strerror(written ? errno : archive_errno(zip->writer)));
        unlink(zip->draft);
    }
    archive_write_free(zip->writer);
    if (zip->utf8)
        freelocale(zip->utf8);
    g_free(zip->path);
    g_free(zip->draft);
    g_free(zip);
    return done;
}
