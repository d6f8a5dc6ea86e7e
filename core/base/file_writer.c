#include "core/base/file_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/files.h"
#include "core/base/temporary_paths.h"

enum { MAX_LINKS = 40 };

/* The bytes go into a draft, which then takes the target's place. */
struct file_writer {
    char *path;   /* as it was given */
    char *target; /* where its links lead; NULL for a stream, which has no draft */
    char *draft;  /* NULL while the draft has no name */
    write_mode_t mode;
    bool replaces;
    int fd, error;
};

static bool cannot_write(const char *path, int error, problem_t **problem)
{
    return problem_set(problem, PROBLEM_SYSTEM, "Cannot write %s: %s.", path, g_strerror(error));
}

/* Unlike realpath, this also follows a link to a file that is not there yet. */
static char *follow_links(const char *path)
{
    char *target = g_strdup(path);
    for (int links = 0; links < MAX_LINKS; links++) {
        g_autofree char *next = g_file_read_link(target, NULL);
        if (!next)
            break;
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(next) ? g_strdup(next) : g_build_filename(folder, next, NULL);
    }
    return target;
}

/* Standard output or error, if that has been redirected to this file; else -1. */
static int find_own_output(const struct stat *file)
{
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++) {
        struct stat own;
        if (fstat(fd, &own) == 0 && own.st_dev == file->st_dev && own.st_ino == file->st_ino)
            return fd;
    }
    return -1;
}

static bool is_stream(const struct stat *file)
{
    return !S_ISREG(file->st_mode) || find_own_output(file) >= 0;
}

static int open_stream(const char *path, const struct stat *file)
{
    return S_ISREG(file->st_mode) ? fcntl(find_own_output(file), F_DUPFD_CLOEXEC, 0)
                                  : open(path, O_WRONLY | O_NOCTTY | O_CLOEXEC);
}

static const char *name_draft(file_writer_t *writer)
{
    g_autofree char *folder = g_path_get_dirname(writer->target);
    g_autofree char *name = g_path_get_basename(writer->target);
    writer->draft = g_strdup_printf("%s/%.200s.%d-%08x", folder, name, getpid(), g_random_int());
    temporary_add(writer->draft);
    return writer->draft;
}

/* A draft with no name leaves nothing even after SIGKILL. NFS and FAT cannot make one. */
static int open_draft(file_writer_t *writer, mode_t permissions)
{
    g_autofree char *folder = g_path_get_dirname(writer->target);
    const int fd = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, permissions);
    if (fd >= 0)
        return fd;
    return open(name_draft(writer), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions);
}

static int open_output(file_writer_t *writer)
{
    struct stat old;
    writer->replaces = writer->mode != WRITE_NEW && stat(writer->path, &old) == 0;
    if (writer->mode != WRITE_NEW && !writer->replaces && errno != ENOENT)
        return -1;
    if (writer->replaces && is_stream(&old))
        return open_stream(writer->path, &old);
    writer->target =
        writer->mode == WRITE_NEW ? g_strdup(writer->path) : follow_links(writer->path);
    const int fd = open_draft(writer, writer->replaces ? 0600 : 0666);
    if (fd >= 0 && writer->replaces)
        (void)fchmod(fd, old.st_mode & 0777);
    return fd;
}

file_writer_t *file_writer_open(const char *path, write_mode_t mode, problem_t **problem)
{
    if (!write_guard_allows(path, mode, problem))
        return NULL;
    g_autoptr(file_writer_t) writer = g_new(file_writer_t, 1);
    *writer = (file_writer_t){.path = g_strdup(path), .mode = mode};
    writer->fd = open_output(writer);
    if (writer->fd >= 0)
        return g_steal_pointer(&writer);
    cannot_write(path, errno, problem);
    return NULL;
}

bool file_writer_check(const char *path, problem_t **problem)
{
    struct stat old;
    if (stat(path, &old) == 0 && is_stream(&old)) /* to close a pipe would end its reader */
        return write_guard_allows(path, WRITE_REPLACE, problem);
    g_autoptr(file_writer_t) trial = file_writer_open(path, WRITE_REPLACE, problem);
    return trial != NULL;
}

bool file_write_all(int fd, const void *data, size_t length)
{
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(fd, (const char *)data + done, length - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += MAX(written, 0);
    }
    return true;
}

bool file_writer_add(file_writer_t *writer, const void *data, size_t length)
{
    if (!writer->error && !file_write_all(writer->fd, data, length))
        writer->error = errno;
    return !writer->error;
}

uid_t file_writer_owner(const file_writer_t *writer)
{
    struct stat status;
    return fstat(writer->fd, &status) == 0 ? status.st_uid : geteuid();
}

static bool link_draft(const file_writer_t *writer, const char *path)
{
    char own[32];
    g_snprintf(own, sizeof own, "/proc/self/fd/%d", writer->fd);
    return linkat(AT_FDCWD, own, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static bool put_in_place(file_writer_t *writer)
{
    /* Or a power cut could leave neither the old contents nor the new. */
    if (writer->replaces && fsync(writer->fd) != 0 && errno != EINVAL)
        return false;
    if (!writer->draft && link_draft(writer, writer->target))
        return true;
    if (writer->mode == WRITE_NEW && files_exists(writer->target)) {
        errno = EEXIST;
        return false;
    }
    if (!writer->draft && !link_draft(writer, name_draft(writer)))
        return false;
    /* NFS reports a full disk only at the close. */
    const int closed = close(writer->fd);
    writer->fd = -1;
    return closed == 0 && rename(writer->draft, writer->target) == 0;
}

bool file_writer_finish(file_writer_t *writer, problem_t **problem)
{
    /* The run may have read the file since it was opened. */
    if (!write_guard_allows(writer->path, writer->mode, problem))
        return false;
    if (!writer->error && writer->target && !put_in_place(writer))
        writer->error = errno;
    return !writer->error || cannot_write(writer->path, writer->error, problem);
}

void file_writer_free(file_writer_t *writer)
{
    if (!writer)
        return;
    if (writer->fd >= 0)
        close(writer->fd);
    files_remove_tree(writer->draft);
    g_free(writer->draft);
    g_free(writer->target);
    g_free(writer->path);
    g_free(writer);
}

char *file_set_aside(const char *path, const char *before, const char *after, problem_t **problem)
{
    for (int number = 1;; number++) {
        g_autofree char *kept = g_strdup_printf("%s%s%d%s", path, before, number, after);
        if (files_exists(kept))
            continue;
        if (rename(path, kept) == 0)
            return g_steal_pointer(&kept);
        problem_set(problem, PROBLEM_SYSTEM, "Cannot rename %s: %s.", path, g_strerror(errno));
        return NULL;
    }
}
