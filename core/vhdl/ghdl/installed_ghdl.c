#include "core/vhdl/ghdl/installed_ghdl.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "core/base/cache.h"

/* Debian's ghdl is a script that picks one of the programs beside it. */
static cache_key_t *installation_key(const char *question, problem_t **problem)
{
    static const char *const suffixes[] = {"", "-mcode", "-llvm", "-gcc"};
    static const char *const settings[] = {"GHDL_BACKEND", "GHDL_PREFIX"};
    g_autofree char *program = g_find_program_in_path("ghdl");
    if (!program) {
        problem_set(problem, PROBLEM_TOOL_MISSING, "GHDL, which reads VHDL, is not installed.");
        problem_advise(problem, "On Debian or Ubuntu: sudo apt install ghdl. "
                                "\"cursorlab doctor\" checks all that is needed.");
        return NULL;
    }
    cache_key_t *key = cache_key_new("ghdl's answer");
    cache_key_add(key, question, -1);
    cache_key_add(key, program, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        cache_key_add(key, g_getenv(settings[i]) ? g_getenv(settings[i]) : "", -1);
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        g_autofree char *path = g_strconcat(program, suffixes[i], NULL);
        struct stat status = {0};
        (void)stat(path, &status);
        const int64_t stamp[] = {status.st_size, status.st_mtim.tv_sec, status.st_ctim.tv_sec,
                                 status.st_ctim.tv_nsec};
        cache_key_add(key, stamp, sizeof stamp);
    }
    return key;
}

/* What the command prints, which must start with `sign`. */
static char *ask(cache_key_t *key, const char *const *command, const char *sign, job_t *job,
                 problem_t **problem)
{
    char *kept = cache_load(key, NULL);
    if (kept)
        return kept;
    g_auto(process_result_t) result = {0};
    if (!process_run_limited("GHDL", command, "/", job, &result, problem))
        return NULL;
    if (result.status != 0 || !g_str_has_prefix(result.out, sign)) {
        g_autofree char *line = g_strjoinv(" ", (char **)command);
        problem_set(problem, PROBLEM_TOOL_MISSING, "GHDL is installed but does not run.");
        problem_advise(problem, "Run \"%s\" to see why, or install it again.", line);
        return NULL;
    }
    cache_store(key, result.out, strlen(result.out));
    return g_steal_pointer(&result.out);
}

static ghdl_t *describe(const char *banner)
{
    const char *number = banner + strlen("GHDL ");
    g_autofree char *version = g_strndup(number, strcspn(number, " \n"));
    g_autofree char *lower = g_ascii_strdown(banner, -1);
    const char *compiler = strstr(lower, "llvm") ? "llvm" : "gcc";
    ghdl_t *ghdl = g_new(ghdl_t, 1);
    *ghdl = (ghdl_t){
        .version = g_intern_string(version),
        .back_end = strstr(lower, "mcode") ? "mcode" : compiler,
        .major = (int)strtol(version, NULL, 10),
        .identity = g_intern_string(banner),
    };
    return ghdl;
}

const ghdl_t *ghdl_find(job_t *job, problem_t **problem)
{
    static GMutex lock;
    static GHashTable *known;
    static const char *const command[] = {"ghdl", "--version", NULL};
    g_autoptr(cache_key_t) key = installation_key("version", problem);
    if (!key)
        return NULL;
    g_mutex_lock(&lock);
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    ghdl_t *ghdl = g_hash_table_lookup(known, g_checksum_get_string(key));
    g_autofree char *banner = ghdl ? NULL : ask(key, command, "GHDL ", job, problem);
    if (banner) {
        ghdl = describe(banner);
        g_hash_table_insert(known, g_strdup(g_checksum_get_string(key)), ghdl);
    }
    g_mutex_unlock(&lock);
    return ghdl;
}

ghdl_library_t *ghdl_find_ieee(const char *standard, job_t *job, problem_t **problem)
{
    static const char heading[] = "# Library ieee\n# Directory: ";
    const char *const command[] = {"ghdl", "--dir", standard, "ieee", NULL};
    g_autoptr(cache_key_t) key = installation_key(standard, problem);
    g_autofree char *listing = key ? ask(key, command, heading, job, problem) : NULL;
    if (!listing)
        return NULL;
    const char *folder = listing + strlen(heading);
    ghdl_library_t *library = g_new(ghdl_library_t, 1);
    *library = (ghdl_library_t){.folder = g_strndup(folder, strcspn(folder, "\n")),
                                .units = g_strsplit(strchrnul(folder, '\n'), "\n", -1)};
    return library;
}

bool ghdl_library_has(const ghdl_library_t *library, const char *package)
{
    g_autofree char *unit = g_strconcat("package ", package, NULL);
    return g_strv_contains((const char *const *)library->units, unit);
}

void ghdl_library_free(ghdl_library_t *library)
{
    g_free(library->folder);
    g_strfreev(library->units);
    g_free(library);
}
