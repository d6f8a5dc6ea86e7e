#include "core/base/write_guard.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/base/temporary_paths.h"
#include "core/base/text.h"

static const char source_endings[] =
    ".vhd .vhdl .vht .vho .v .vh .sv .svh .bdf .bsf .tdf .cmp .qsys .qsf .qpf .qip .qar .sdc .tcl "
    ".do .mif .hex .coe .mem .xpr .xci .xco .xdc .ucf .pcf";

/* Each maps "DEVICE:INODE" to the file's absolute path. */
static GHashTable *named_inputs, *read_inputs;
G_LOCK_DEFINE_STATIC(inputs);

static char *identity_of(const char *path)
{
    struct stat status;
    if (!path || stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
}

static void add(GHashTable **inputs, const char *path)
{
    char *identity = identity_of(path);
    if (!identity)
        return;
    G_LOCK(inputs);
    if (!*inputs)
        *inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_hash_table_insert(*inputs, identity, g_canonicalize_filename(path, NULL));
    G_UNLOCK(inputs);
}

void write_guard_add_input(const char *path)
{
    add(&named_inputs, path);
}

void write_guard_note_read(const char *path)
{
    add(&read_inputs, path);
}

/* The input's own path, or NULL. */
static char *find(GHashTable *const *inputs, const char *path)
{
    g_autofree char *identity = identity_of(path);
    G_LOCK(inputs);
    g_autofree char *input =
        *inputs && identity ? g_strdup(g_hash_table_lookup(*inputs, identity)) : NULL;
    G_UNLOCK(inputs);
    /* The inode of an input that has been deleted may belong to another file by now. */
    g_autofree char *present = identity_of(input);
    return g_strcmp0(present, identity) == 0 ? g_steal_pointer(&input) : NULL;
}

bool write_guard_is_source_name(const char *path)
{
    const char *dot = strrchr(path, '.');
    g_autofree char *ending = g_ascii_strdown(dot ? dot : "", -1);
    return dot && !strchr(ending, ' ') && text_among(ending, source_endings);
}

/* `own_path` is where the protected file is, which a link may hide. */
static bool refuse(const char *path, const char *what, const char *own_path, problem_t **problem)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (own_path && !g_str_equal(own_path, absolute))
        problem_set(problem, PROBLEM_USAGE, "Will not write %s: it is the same file as %s, %s.",
                    path, own_path, what);
    else
        problem_set(problem, PROBLEM_USAGE, "Will not write %s: it is %s.", path, what);
    return problem_advise(problem, "It is unchanged. Move it, or write the output elsewhere.");
}

static bool allows_replacing(const char *path, write_mode_t mode, problem_t **problem)
{
    g_autofree char *named = find(&named_inputs, path);
    if (named)
        return refuse(path, "an input of this command", named, problem);
    if (temporary_holds(path)) /* those are our own copies */
        return true;
    if (write_guard_is_source_name(path))
        return refuse(path, "a source file", NULL, problem);
    g_autofree char *target = realpath(path, NULL);
    if (target && write_guard_is_source_name(target))
        return refuse(path, "a source file", target, problem);
    g_autofree char *read = mode == WRITE_UPDATE ? NULL : find(&read_inputs, path);
    return !read || refuse(path, "an input of this command", read, problem);
}

bool write_guard_allows(const char *path, write_mode_t mode, problem_t **problem)
{
    struct stat status;
    if (mode == WRITE_NEW || stat(path, &status) != 0 || S_ISFIFO(status.st_mode) ||
        S_ISCHR(status.st_mode))
        return true;
    if (S_ISREG(status.st_mode))
        return allows_replacing(path, mode, problem);
    return refuse(path, S_ISDIR(status.st_mode) ? "a folder" : "not a plain file", NULL, problem);
}
