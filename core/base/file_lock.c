#include "core/base/file_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

enum { RETRY_US = 5000 };

struct file_lock {
    int fd;
};

static file_lock_t *open_lock(const char *path, problem_t **problem)
{
    /* NFS gives an exclusive lock only on a file that is open for writing. */
    int fd = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (fd < 0 && errno == EACCES) /* another user made it, in a folder that both may write */
        fd = open(path, O_RDONLY | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (fd < 0) {
        problem_set(problem, PROBLEM_SYSTEM, "Cannot write %s: %s.", path, g_strerror(errno));
        return NULL;
    }
    file_lock_t *lock = g_new(file_lock_t, 1);
    lock->fd = fd;
    return lock;
}

static bool take(const file_lock_t *lock, file_lock_mode_t mode)
{
    const int operation = mode == FILE_LOCK_SHARED ? LOCK_SH : LOCK_EX;
    return flock(lock->fd, operation | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

file_lock_t *file_lock_try(const char *path, file_lock_mode_t mode, problem_t **problem)
{
    g_autoptr(file_lock_t) lock = open_lock(path, problem);
    return lock && take(lock, mode) ? g_steal_pointer(&lock) : NULL;
}

file_lock_t *file_lock_wait(const char *path, file_lock_mode_t mode, job_t *job,
                            problem_t **problem)
{
    g_autoptr(file_lock_t) lock = open_lock(path, problem);
    while (lock && !take(lock, mode)) {
        if (!job_may_wait(job, problem))
            return NULL;
        g_usleep(RETRY_US);
    }
    return g_steal_pointer(&lock);
}

void file_lock_release(file_lock_t *lock)
{
    if (!lock)
        return;
    flock(lock->fd, LOCK_UN); /* a child that is just starting may still have the descriptor */
    close(lock->fd);
    g_free(lock);
}
