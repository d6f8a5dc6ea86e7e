#include "core/vhdl/fast/library.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/base/cache.h"
#include "core/base/files.h"
#include "core/base/process.h"

/* With -save-temps, a compiler that is stopped leaves nothing outside its folder. */
static char **compiler_command(const char *level)
{
    const char *chosen = g_getenv("CC");
    g_auto(GStrv) words = NULL;
    if (!chosen || !g_shell_parse_argv(chosen, NULL, &words, NULL))
        words = g_strsplit("cc", " ", -1);
    const char *options[] = {level,     "-w",        "-std=gnu89", "-save-temps",
                             "-shared", "-fPIC",     "-nostdlib",  "-fno-stack-protector",
                             "-o",      "design.so", "design.c"};
    GPtrArray *command = g_ptr_array_new();
    for (char **word = words; *word; word++)
        g_ptr_array_add(command, g_strdup(*word));
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++)
        g_ptr_array_add(command, g_strdup(options[i]));
    g_ptr_array_add(command, NULL);
    return (char **)g_ptr_array_free(command, FALSE);
}

static char *compile_in(const char *folder, char **command, const char *source, size_t *length,
                        job_t *job, problem_t **problem)
{
    g_autofree char *source_path = g_build_filename(folder, "design.c", NULL);
    g_autofree char *library_path = g_build_filename(folder, "design.so", NULL);
    g_auto(process_result_t) result = {0};
    if (!files_write(source_path, source, -1, problem) ||
        !process_run((const char *const *)command, folder, job, &result, problem))
        return NULL;
    char *library = result.status == 0 ? files_read(library_path, G_MAXSIZE, length, NULL) : NULL;
    if (!library) {
        problem_set(problem, PROBLEM_TOOL_CRASH,
                    "The C compiler (%s) could not build the design: %.300s", command[0],
                    g_strstrip(result.error));
        problem_advise(problem, "This is no fault of the VHDL. Run \"cursorlab doctor\".");
    }
    return library;
}

static cache_key_t *key_for(char **command, const char *source)
{
    struct utsname system = {0}; /* a home folder may be shared between kinds of machine */
    uname(&system);
    cache_key_t *key = cache_key_new("native code");
    cache_key_add(key, system.machine, -1);
    for (char **word = command; *word; word++)
        cache_key_add(key, *word, -1);
    cache_key_add(key, source, -1);
    return key;
}

/* From memory, since /tmp and homes are often mounted noexec. The descriptor stays open so that no
 * other library gets the same name. */
static library_t *load(const char *code, size_t length, problem_t **problem)
{
    library_t *library = g_new0(library_t, 1);
    library->fd = memfd_create("design", MFD_CLOEXEC);
    const char *failure = NULL;
    if (library->fd < 0 || write(library->fd, code, length) != (ssize_t)length) {
        failure = g_strerror(errno);
    } else {
        g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", library->fd);
        library->handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
        void *symbol = library->handle ? dlsym(library->handle, PROGRAM_SYMBOL) : NULL;
        memcpy(&library->run, &symbol, sizeof symbol);
        failure = symbol ? NULL : dlerror();
    }
    if (library->run)
        return library;
    problem_set(problem, PROBLEM_SYSTEM, "Cannot load the compiled design: %s.", failure);
    library_free(library);
    return NULL;
}

library_t *library_from_cache(const char *source, const char *level)
{
    g_auto(GStrv) command = compiler_command(level);
    g_autoptr(cache_key_t) key = key_for(command, source);
    size_t length = 0;
    g_autofree char *code = cache_load(key, &length);
    return code ? load(code, length, NULL) : NULL;
}

library_t *library_build(const char *source, const char *level, job_t *job, problem_t **problem)
{
    g_auto(GStrv) command = compiler_command(level);
    g_autofree char *folder = files_make_scratch(problem);
    size_t length = 0;
    g_autofree char *code =
        folder ? compile_in(folder, command, source, &length, job, problem) : NULL;
    files_remove_tree(folder);
    if (!code)
        return NULL;
    g_autoptr(cache_key_t) key = key_for(command, source);
    cache_store(key, code, length);
    return load(code, length, problem);
}

void library_free(library_t *library)
{
    if (!library)
        return;
    if (library->handle)
        dlclose(library->handle);
    if (library->fd >= 0)
        close(library->fd);
    g_free(library);
}
