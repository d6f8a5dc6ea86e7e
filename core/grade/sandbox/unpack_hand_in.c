/* Opens a hand-in, inside the sandbox. */
#include "core/grade/sandbox/sandbox.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/archive_reader.h"
#include "core/base/files.h"
#include "core/base/foreign_text.h"
#include "core/base/text.h"
#include "core/grade/intake/download.h"

enum { MAX_NESTING = 5, MAX_ARCHIVES = 100 };

typedef struct {
    int64_t bytes;
    int archives;
    int places_with_vhdl; /* the hand-in itself, and each archive */
    problem_t *trouble;   /* the first */
} opening_t;

static void list_files(const char *folder, GPtrArray *paths)
{
    g_auto(GStrv) names = files_list(folder);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(folder, *name, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            list_files(path, paths);
        else
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
}

static GPtrArray *files_below(const char *folder)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    list_files(folder, paths);
    return paths;
}

static bool copy_files(const char *from, const char *to, problem_t **problem)
{
    g_autoptr(GPtrArray) paths = files_below(from);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *copy = g_strconcat(to, (char *)paths->pdata[i] + strlen(from), NULL);
        g_autofree char *parent = g_path_get_dirname(copy);
        size_t size = 0;
        g_autofree char *data = files_read(paths->pdata[i], G_MAXSIZE, &size, problem);
        if (!data || !files_make_folder(parent, problem) ||
            !files_create(copy, data, (gssize)size, problem))
            return false;
    }
    return files_make_folder(to, problem);
}

/* "lab.zip" becomes "lab", where that name is free. */
static char *folder_for(const char *archive)
{
    char *folder = g_strndup(archive, (gsize)(strrchr(archive, '.') - archive));
    while (g_file_test(folder, G_FILE_TEST_EXISTS)) {
        char *longer = g_strconcat(folder, "+", NULL);
        g_free(folder);
        folder = longer;
    }
    return folder;
}

static void open_all(opening_t *opening, const char *folder, int nesting);

/* A lone archive needs no folder, so files keep the names that the student knows. */
static void open_archive(opening_t *opening, const char *path, const char *alone_in, int nesting)
{
    if (nesting == MAX_NESTING || ++opening->archives > MAX_ARCHIVES ||
        opening->bytes > (int64_t)2 * HANDIN_MAX_MIB << 20) {
        problem_set(&opening->trouble, PROBLEM_LIMIT,
                    "Its archives are too many, too large or more than %d deep.", MAX_NESTING);
        return;
    }
    g_autofree char *folder = folder_for(path);
    const bool is_open = archive_unpack(path, folder, download_wants, NULL, &opening->trouble);
    unlink(path);
    if (!is_open) {
        files_remove_tree(folder);
        return;
    }
    g_autofree char *aside = g_strconcat(alone_in ? alone_in : "", ".moving", NULL);
    if (alone_in && !g_file_test(aside, G_FILE_TEST_EXISTS) && rename(folder, aside) == 0) {
        files_remove_tree(alone_in);
        if (rename(aside, alone_in) == 0)
            open_all(opening, alone_in, nesting + 1);
    } else {
        open_all(opening, folder, nesting + 1);
    }
}

static void open_all(opening_t *opening, const char *folder, int nesting)
{
    g_autoptr(GPtrArray) paths = files_below(folder);
    bool has_vhdl = false;
    for (guint i = 0; i < paths->len; i++) {
        const char *path = paths->pdata[i];
        struct stat status;
        opening->bytes += nesting && stat(path, &status) == 0 ? status.st_size : 0;
        has_vhdl |= foreign_path_has_suffix(path, ".vhd") || foreign_path_has_suffix(path, ".vhdl");
    }
    opening->places_with_vhdl += has_vhdl;
    for (guint i = 0; i < paths->len; i++)
        if (archive_is_named(paths->pdata[i]))
            open_archive(opening, paths->pdata[i], paths->len == 1 ? folder : NULL, nesting);
}

bool unpack_handin(const char *from, const char *to, G_GNUC_UNUSED const char *chosen,
                   GPtrArray *concerns, problem_t **problem)
{
    if (!copy_files(from, to, problem))
        return false;
    opening_t opening = {0};
    open_all(&opening, to, 0);
    g_autoptr(GPtrArray) files = files_below(to);
    if (files->len == 0)
        problem_set(&opening.trouble, PROBLEM_INPUT, "The hand-in holds no VHDL.");
    if (opening.trouble && opening.places_with_vhdl == 0)
        return problem_propagate(problem, opening.trouble);
    if (opening.trouble)
        text_add(concerns, "%s The rest was judged.", opening.trouble->message);
    if (opening.places_with_vhdl > 1)
        text_add(concerns, "Its VHDL comes in more than one archive, or beside one. All of it "
                           "was judged as one project.");
    problem_free(opening.trouble);
    return true;
}
