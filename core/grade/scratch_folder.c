/* A temporary folder for a run that may be killed: the next run clears it away. */
#include "core/grade/check_runner.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/files.h"

/* It is made once the folder is locked, so a folder that has it and no lock is abandoned. */
#define MARKER ".grading"

static int lock_folder(const char *path)
{
    const int fd = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (fd < 0 || flock(fd, LOCK_EX | LOCK_NB) == 0)
        return fd;
    close(fd);
    return -1;
}

static void clear_abandoned(void)
{
    g_auto(GStrv) names = files_list(g_get_tmp_dir());
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(g_get_tmp_dir(), *name, NULL);
        g_autofree char *marker = g_build_filename(path, MARKER, NULL);
        struct stat status;
        if (!g_str_has_prefix(*name, "cursorlab-") || lstat(path, &status) != 0 ||
            status.st_uid != geteuid() || !g_file_test(marker, G_FILE_TEST_EXISTS))
            continue;
        const int lock = lock_folder(path);
        if (lock >= 0) {
            files_remove_tree(path);
            close(lock);
        }
    }
}

scratch_t *scratch_new(problem_t **problem)
{
    clear_abandoned();
    char *path = files_make_scratch(problem);
    if (!path)
        return NULL;
    scratch_t *scratch = g_new(scratch_t, 1);
    *scratch = (scratch_t){path, lock_folder(path)};
    g_autofree char *marker = g_build_filename(path, MARKER, NULL);
    if (scratch->lock >= 0)
        files_create(marker, "", 0, NULL);
    return scratch;
}

void scratch_free(scratch_t *scratch)
{
    if (!scratch)
        return;
    files_remove_tree(scratch->path);
    if (scratch->lock >= 0)
        close(scratch->lock);
    g_free(scratch->path);
    g_free(scratch);
}
