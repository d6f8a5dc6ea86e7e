#include "core/grade/check_runner.h"

#include "core/base/cache.h"
#include "core/base/files.h"
#include "core/base/process.h"
#include "core/engine/fast/native_code.h"
#include "core/vhdl/ghdl/installed_ghdl.h"

static void add_contents(cache_key_t *key, const char *path)
{
    size_t length = 0;
    g_autofree char *bytes = files_read(path, G_MAXSIZE, &length, NULL);
    if (bytes)
        cache_key_add(key, bytes, (gssize)length);
    g_auto(GStrv) names = files_list(path);
    for (char **name = names; *name; name++) {
        g_autofree char *below = g_build_filename(path, *name, NULL);
        cache_key_add(key, *name, -1);
        add_contents(key, below);
    }
}

/* A compiler that does not run is told of by the checks that need it. */
static void add_compiler(cache_key_t *key, job_t *job)
{
    g_auto(GStrv) command = compiler_command("--version");
    g_auto(process_result_t) result = {0};
    for (char **word = command; *word; word++)
        cache_key_add(key, *word, -1);
    if (process_run_limited("The C compiler", (const char *const *)command, NULL, job, &result,
                            NULL))
        cache_key_add(key, result.out, -1);
}

char *build_identity(job_t *job, problem_t **problem)
{
    const ghdl_t *ghdl = ghdl_find(job, problem);
    if (!ghdl)
        return NULL;
    g_autoptr(cache_key_t) key = cache_key_new("build");
    g_autofree char *lessons = files_data_path("lessons"), *hdl = files_data_path("hdl");
    add_contents(key, "/proc/self/exe");
    add_contents(key, lessons);
    add_contents(key, hdl);
    cache_key_add(key, ghdl->identity, -1);
    add_compiler(key, job);
    return g_strdup(g_checksum_get_string(key));
}
