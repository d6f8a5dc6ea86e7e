/* A program, compiled by the C compiler and loaded into this process. */
#include "core/engine/fast/native_code.h"

#include <dlfcn.h>
#include <errno.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/base/cache.h"
#include "core/base/files.h"
#include "core/base/process.h"
#include "core/base/text.h"

char **compiler_command(const char *arguments)
{
    const char *chosen = g_getenv("CC");
    const bool is_set = chosen && g_shell_parse_argv(chosen, NULL, NULL, NULL);
    g_autofree char *line = g_strconcat(is_set ? chosen : "cc", " ", arguments, NULL);
    char **words = NULL;
    g_shell_parse_argv(line, NULL, &words, NULL);
    return words;
}

/* The first line that speaks of an error, else the first. */
static char *describe_failure(const process_result_t *result)
{
    g_autofree char *messages = text_utf8(result->error);
    g_auto(GStrv) lines = g_strsplit(g_strstrip(messages), "\n", -1);
    for (char **line = lines; *line; line++)
        if (strstr(*line, "rror"))
            return g_strdup(*line);
    if (lines[0])
        return g_strdup(lines[0]);
    if (result->status < 0)
        return g_strdup("it crashed.");
    if (result->status == 0)
        return g_strdup("it wrote no library.");
    return g_strdup_printf("it ended with status %d, and no message.", result->status);
}

static bool run_compiler(const char *name, char **command, const char *folder, job_t *job,
                         process_result_t *result, problem_t **problem)
{
    problem_t *cause = NULL;
    if (process_run_limited(name, (const char *const *)command, folder, job, result, &cause))
        return true;
    if (cause->kind == PROBLEM_TOOL_MISSING) {
        problem_free(cause);
        problem_set(problem, PROBLEM_TOOL_MISSING, "%s is not installed.", name);
        return problem_advise(
            problem, "The fast engine needs it. \"cursorlab doctor\" tells how to get it.");
    }
    /* The compiler may be stuck. A limit would count as the design's own, and be kept by grade. */
    if (result->ran_away && job_may_wait(job, NULL))
        cause->kind = PROBLEM_SYSTEM;
    return problem_propagate(problem, cause);
}

/* No failure here is the design's, so none has a kind after which the simulator takes over. */
static char *compile_in(const char *folder, char **command, const char *source, size_t *length,
                        job_t *job, problem_t **problem)
{
    g_autofree char *name = g_strdup_printf("The C compiler (%s)", command[0]);
    g_autofree char *source_path = g_build_filename(folder, "design.c", NULL);
    g_autofree char *library_path = g_build_filename(folder, "design.so", NULL);
    g_auto(process_result_t) result = {0};
    if (!files_write(source_path, source, -1, problem) ||
        !run_compiler(name, command, folder, job, &result, problem))
        return NULL;
    char *library = result.status == 0 ? files_read(library_path, G_MAXSIZE, length, NULL) : NULL;
    if (!library) {
        g_autofree char *failure = describe_failure(&result);
        problem_set(problem, PROBLEM_SYSTEM, "%s could not build the design: %.300s", name,
                    failure);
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

/* The descriptor stays open so that no other library gets the same name. */
static library_t *load(const char *code, size_t length, problem_t **problem)
{
    library_t *library = g_new0(library_t, 1);
    library->fd = files_hold_in_memory(code, length);
    const char *failure = NULL;
    if (library->fd < 0) {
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
    problem_set(problem, PROBLEM_SYSTEM, "Cannot load what the C compiler made of the design: %s.",
                failure);
    library_free(library);
    return NULL;
}

library_t *library_from_cache(const char *source, const char *level)
{
    /* With -save-temps, a compiler that is stopped leaves nothing outside its folder. */
    g_autofree char *arguments = g_strconcat(level,
                                             " -w -std=gnu89 -save-temps -shared -fPIC -nostdlib "
                                             "-fno-stack-protector -o design.so design.c",
                                             NULL);
    g_auto(GStrv) command = compiler_command(arguments);
    g_autoptr(cache_key_t) key = key_for(command, source);
    size_t length = 0;
    g_autofree char *code = cache_load(key, &length);
    return code ? load(code, length, NULL) : NULL;
}

library_t *library_build(const char *source, const char *level, job_t *job, problem_t **problem)
{
    /* With -save-temps, a compiler that is stopped leaves nothing outside its folder. */
    g_autofree char *arguments = g_strconcat(level,
                                             " -w -std=gnu89 -save-temps -shared -fPIC -nostdlib "
                                             "-fno-stack-protector -o design.so design.c",
                                             NULL);
    g_auto(GStrv) command = compiler_command(arguments);
    g_autofree char *folder = files_make_scratch(problem);
    size_t length = 0;
    g_autofree char *code =
        folder ? compile_in(folder, command, source, &length, job, problem) : NULL;
    files_remove_tree(folder);
    if (!code)
        return NULL;
    library_t *library = load(code, length, problem);
    g_autoptr(cache_key_t) key = key_for(command, source);
    if (library)
        cache_store(key, code, length);
    return library;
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
