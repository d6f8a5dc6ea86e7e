#include "core/base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"

static bool cannot(problem_t **problem, problem_kind_t kind, const char *verb, const char *path)
{
    return problem_set(problem, kind, "Cannot %s %s: %s.", verb, path, g_strerror(errno));
}

char *files_read(const char *path, size_t max_length, size_t *length, problem_t **problem)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        cannot(problem, PROBLEM_INPUT, "read", path);
        return NULL;
    }
    if (!S_ISREG(status.st_mode)) {
        problem_set(problem, PROBLEM_INPUT, "Cannot read %s: it is not a plain file.", path);
        return NULL;
    }
    if ((size_t)status.st_size > max_length) {
        g_autofree char *limit = g_format_size_full(max_length, G_FORMAT_SIZE_IEC_UNITS);
        problem_set(problem, PROBLEM_LIMIT, "%s is larger than the limit of %s.", path, limit);
        return NULL;
    }
    char *contents = NULL;
    g_autoptr(GError) error = NULL;
    if (!g_file_get_contents(path, &contents, length, &error))
        problem_set(problem, PROBLEM_INPUT, "%s.", error->message);
    return contents;
}

static bool write_all(int fd, const char *data, size_t left)
{
    while (left > 0) {
        const ssize_t written = write(fd, data, left);
        if (written < 0 && errno != EINTR)
            break;
        data += MAX(written, 0);
        left -= MAX(written, 0);
    }
    return left == 0;
}

static void close_keeping_errno(int fd)
{
    const int earlier = errno;
    close(fd);
    errno = earlier;
}

static bool write_and_close(int fd, const char *data, gssize length)
{
    if (write_all(fd, data, length < 0 ? strlen(data) : (size_t)length))
        return close(fd) == 0;
    close_keeping_errno(fd);
    return false;
}

int files_hold_in_memory(const void *data, size_t length)
{
    const int fd = memfd_create("cursorlab", MFD_CLOEXEC);
    if (fd < 0 || write_all(fd, data, length))
        return fd;
    close_keeping_errno(fd);
    return -1;
}

bool files_write(const char *path, const void *data, gssize length, problem_t **problem)
{
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        /* A pipe or a device, such as /dev/null, must not be replaced. */
        const int fd = open(path, O_WRONLY | O_CLOEXEC);
        return (fd >= 0 && write_and_close(fd, data, length)) ||
               cannot(problem, PROBLEM_SYSTEM, "write", path);
    }
    g_autoptr(GError) error = NULL;
    if (g_file_set_contents(path, data, length, &error))
        return true;
    const char *cause = strrchr(error->message, ':'); /* GLib names its temporary file first */
    return problem_set(problem, PROBLEM_SYSTEM, "Cannot write %s%s.", path, cause ? cause : "");
}

bool files_update(const char *path, const void *data, gssize length, problem_t **problem)
{
    const size_t size = length < 0 ? strlen(data) : (size_t)length;
    size_t old_size = 0;
    g_autofree char *old = files_read(path, size, &old_size, NULL);
    return (old && old_size == size && memcmp(old, data, size) == 0) ||
           files_write(path, data, length, problem);
}

bool files_create(const char *path, const void *data, gssize length, problem_t **problem)
{
    const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (fd < 0)
        return cannot(problem, PROBLEM_SYSTEM, "create", path);
    if (write_and_close(fd, data, length))
        return true;
    cannot(problem, PROBLEM_SYSTEM, "write", path);
    unlink(path);
    return false;
}

bool files_require_absent(const char *path, problem_t **problem)
{
    return !g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK) ||
           problem_set(problem, PROBLEM_USAGE, "%s exists already. Give another name.", path);
}

bool files_make_folder(const char *path, problem_t **problem)
{
    return g_mkdir_with_parents(path, 0777) == 0 ||
           cannot(problem, PROBLEM_SYSTEM, "make the folder", path);
}

char *files_make_scratch(problem_t **problem)
{
    g_autofree char *folder = g_canonicalize_filename(g_get_tmp_dir(), NULL);
    char *path = g_build_filename(folder, "cursorlab-XXXXXX", NULL);
    if (g_mkdtemp(path))
        return path;
    cannot(problem, PROBLEM_SYSTEM, "make a temporary folder in", folder);
    problem_advise(problem, "Set TMPDIR to a folder that you can write to.");
    g_free(path);
    return NULL;
}

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int type, G_GNUC_UNUSED struct FTW *walk)
{
    (void)remove(path);
    return 0;
}

void files_remove_tree(const char *path)
{
    if (path)
        nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static void *find_data_folder(G_GNUC_UNUSED void *unused)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    char *folder = program ? g_path_get_dirname(program) : g_get_current_dir();
    while (strcmp(folder, "/") != 0) {
        g_autofree char *marker = g_build_filename(folder, "hdl", NULL);
        if (g_file_test(marker, G_FILE_TEST_IS_DIR))
            break;
        char *parent = g_path_get_dirname(folder);
        g_free(folder);
        folder = parent;
    }
    return folder;
}

char *files_data_path(const char *relative)
{
    static GOnce once = G_ONCE_INIT;
    return g_build_filename(g_once(&once, find_data_folder, NULL), relative, NULL);
}

char **files_list(const char *path)
{
    GPtrArray *names = g_ptr_array_new();
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));)
        if (name[0] != '.')
            g_ptr_array_add(names, g_strdup(name));
    g_ptr_array_sort(names, text_compare_at);
    return array_steal_strings(names);
}

bool files_lies_under(const char *path, const char *folder)
{
    return g_str_has_prefix(path, folder) && strchr("/", path[strlen(folder)]);
}

bool files_exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}
