#include "core/grade/sandbox/sandbox.h"

#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "core/base/files.h"
#include "core/base/process.h"
#include "core/check/exercise.h"
#include "core/engine/fast/native_code.h"

#define INNER_PROGRAM "/cursorlab/bin/cursorlab"
#define INNER_FOLDER "/handed-in"
#define MARKER "CURSORLAB_CONFINEMENT"

static const char *const system_paths[] = {"/usr",
                                           "/bin",
                                           "/sbin",
                                           "/lib",
                                           "/lib32",
                                           "/lib64",
                                           "/etc/alternatives",
                                           "/etc/ld.so.cache",
                                           "/nix/store"};

const char *confinement_name(confinement_t confinement)
{
    return (const char *[]){"bubblewrap", "user", "none"}[confinement];
}

static void add_words(GPtrArray *command, const char *const *words)
{
    for (; *words; words++)
        g_ptr_array_add(command, g_strdup(*words));
}

#define ADD(command, ...) add_words(command, (const char *[]){__VA_ARGS__, NULL})

static bool is_shown(const GPtrArray *shown, const char *path)
{
    for (guint i = 0; i < shown->len; i++)
        if (files_lies_under(path, shown->pdata[i]))
            return true;
    return false;
}

static void show(GPtrArray *shown, const char *folder, const char *name)
{
    g_autofree char *path = g_canonicalize_filename(name, folder);
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !is_shown(shown, path))
        g_ptr_array_add(shown, g_steal_pointer(&path));
}

/* A tool may be installed in /opt or in a home folder: then only its own parts of that show. */
static void show_tool(GPtrArray *shown, const char *tool)
{
    g_autofree char *found = g_find_program_in_path(tool);
    g_autofree char *real = found ? realpath(found, NULL) : NULL;
    if (!real)
        return;
    g_autofree char *bin = g_path_get_dirname(real);
    g_autofree char *prefix = g_path_get_dirname(bin);
    if (g_str_has_suffix(bin, "/bin"))
        for (const char **name =
                 (const char *[]){"bin", "lib", "lib64", "libexec", "include", NULL};
             *name; name++)
            show(shown, prefix, *name);
    show(shown, NULL, found);
}

static GPtrArray *list_shown(void)
{
    GPtrArray *shown = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(system_paths); i++)
        show(shown, NULL, system_paths[i]);
    g_auto(GStrv) compiler = compiler_command("");
    show_tool(shown, "ghdl");
    show_tool(shown, compiler[0]);
    g_autofree char *more = g_strjoin(":", "", g_getenv("GHDL_PREFIX"), NULL);
    g_autofree char *all = g_strjoin(":", more, g_getenv("LD_LIBRARY_PATH"), NULL);
    g_auto(GStrv) folders = g_strsplit(all, ":", -1);
    for (char **folder = folders; *folder; folder++)
        if (g_path_is_absolute(*folder))
            show(shown, NULL, *folder);
    return shown;
}

static void hide(GPtrArray *command, const GPtrArray *shown, const char *path)
{
    g_autofree char *real = realpath(path, NULL);
    if (!real || !is_shown(shown, real))
        return;
    if (g_file_test(real, G_FILE_TEST_IS_DIR))
        ADD(command, "--tmpfs", real, "--remount-ro", real);
    else
        ADD(command, "--ro-bind", "/dev/null", real);
}

static void show_data_file(GPtrArray *command, const char *name)
{
    g_autofree char *outer = files_data_path(name), *inner = g_strconcat("/cursorlab/", name, NULL);
    ADD(command, "--ro-bind-try", outer, inner);
}

static GPtrArray *bubblewrap_command(const char *const *hidden, bool caps_disk)
{
    GPtrArray *command = g_ptr_array_new_with_free_func(g_free);
    ADD(command, "bwrap", "--unshare-all", "--die-with-parent", "--cap-drop", "ALL", "--proc",
        "/proc", "--dev", "/dev", "--remount-ro", "/dev");
    g_autofree char *size = g_strdup_printf("%lld", (long long)SANDBOX_MAX_DISK_MIB << 20);
    if (caps_disk)
        ADD(command, "--size", size);
    ADD(command, "--tmpfs", "/tmp");

    g_autoptr(GPtrArray) shown = list_shown();
    for (guint i = 0; i < shown->len; i++) {
        g_autofree char *target = g_file_read_link(shown->pdata[i], NULL);
        if (target && g_file_test(shown->pdata[i], G_FILE_TEST_IS_DIR) &&
            !strchr((char *)shown->pdata[i] + 1, '/'))
            ADD(command, "--symlink", target, shown->pdata[i]);
        else
            ADD(command, "--ro-bind", shown->pdata[i], shown->pdata[i]);
    }
    g_autofree char *solutions = files_data_path("solutions");
    hide(command, shown, solutions);
    hide(command, shown, g_get_home_dir());
    for (; hidden && *hidden; hidden++)
        hide(command, shown, *hidden);

    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *hdl = files_data_path("hdl");
    ADD(command, "--ro-bind", program, INNER_PROGRAM, "--ro-bind", hdl, "/cursorlab/hdl");
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        g_autofree char *name = exercise_file_name(*exercise);
        g_autofree char *starter = exercise_starter_name(*exercise);
        show_data_file(command, name);
        show_data_file(command, starter);
        if ((*exercise)->reference_file)
            show_data_file(command, (*exercise)->reference_file);
    }
    return command;
}

static bool try_out(const sandbox_t *sandbox, problem_t **problem)
{
    g_autofree char *folder = files_data_path("hdl");
    g_autoptr(GPtrArray) command = sandbox_command(sandbox, folder, (const char *[]){"true", NULL});
    g_auto(process_result_t) result = {0};
    if (!process_run((const char *const *)command->pdata, NULL, NULL, &result, NULL))
        return sandbox_explain_failure(NULL, "/", problem);
    return result.status == 0 || sandbox_explain_failure(g_strstrip(result.error), "/", problem);
}

/* Before version 0.7, bubblewrap has no --size. */
static bool prepare_bubblewrap(sandbox_t *sandbox, const char *const *hidden, problem_t **problem)
{
    sandbox->command = bubblewrap_command(hidden, true);
    if (try_out(sandbox, NULL))
        return true;
    g_ptr_array_unref(sandbox->command);
    sandbox->command = bubblewrap_command(hidden, false);
    return try_out(sandbox, problem);
}

static bool find_user(sandbox_t *sandbox, const char *name, problem_t **problem)
{
    struct passwd entry, *found = NULL;
    char strings[4096];
    (void)getpwnam_r(name, &entry, strings, sizeof strings, &found);
    if (!found || found->pw_uid == 0 || geteuid() != 0)
        return problem_set(problem, PROBLEM_SYSTEM,
                           "Cannot run the submission as \"%s\": that takes root, and such a user.",
                           name);
    sandbox->user = found->pw_uid;
    sandbox->group = found->pw_gid;
    return true;
}

sandbox_t *sandbox_new(confinement_t confinement, limits_t limits, const char *const *hidden,
                       const char *user, problem_t **problem)
{
    g_autoptr(sandbox_t) sandbox = g_new(sandbox_t, 1);
    *sandbox = (sandbox_t){.confinement = confinement,
                           .limits = limits,
                           .program = confinement == CONFINE_BUBBLEWRAP
                                          ? g_strdup(INNER_PROGRAM)
                                          : g_file_read_link("/proc/self/exe", NULL)};
    bool works = true;
    if (confinement == CONFINE_BUBBLEWRAP)
        works = prepare_bubblewrap(sandbox, hidden, problem);
    else if (confinement == CONFINE_USER)
        works = user && find_user(sandbox, user, problem);
    return works ? g_steal_pointer(&sandbox) : NULL;
}

void sandbox_free(sandbox_t *sandbox)
{
    if (!sandbox)
        return;
    if (sandbox->command)
        g_ptr_array_unref(sandbox->command);
    g_free(sandbox->program);
    g_free(sandbox);
}

bool sandbox_probe(problem_t **problem)
{
    g_autoptr(sandbox_t) sandbox =
        sandbox_new(CONFINE_BUBBLEWRAP, (limits_t){0}, NULL, NULL, problem);
    return sandbox != NULL;
}

GPtrArray *sandbox_command(const sandbox_t *sandbox, const char *folder, const char *const *words)
{
    GPtrArray *command = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; sandbox->command && i < sandbox->command->len; i++)
        ADD(command, sandbox->command->pdata[i]);
    if (sandbox->command)
        ADD(command, "--ro-bind", folder, INNER_FOLDER, "--remount-ro", "/", "--chdir",
            INNER_FOLDER);
    add_words(command, words);
    g_ptr_array_add(command, NULL);
    return command;
}

char **sandbox_environment(const sandbox_t *sandbox, const char *home)
{
    static const char *const passed[] = {
        "PATH",         "CC",           "GHDL_BACKEND", "GHDL_PREFIX", "LD_LIBRARY_PATH",
        "ASAN_OPTIONS", "UBSAN_OPTIONS"};
    if (sandbox->confinement == CONFINE_BUBBLEWRAP)
        home = "/tmp";
    char **environment = g_environ_setenv(NULL, "LC_ALL", "C.UTF-8", TRUE);
    environment = g_environ_setenv(environment, "HOME", home, TRUE);
    environment = g_environ_setenv(environment, "TMPDIR", home, TRUE);
    environment =
        g_environ_setenv(environment, MARKER, confinement_name(sandbox->confinement), TRUE);
    for (size_t i = 0; i < G_N_ELEMENTS(passed); i++)
        if (g_getenv(passed[i]))
            environment = g_environ_setenv(environment, passed[i], g_getenv(passed[i]), TRUE);
    return environment;
}

/* Since Linux 5.14 each user namespace has a count of its own. */
void sandbox_settle_in(void)
{
    struct utsname system = {0};
    uname(&system);
    const char *marker = g_getenv(MARKER);
    if (g_strcmp0(marker, confinement_name(CONFINE_USER)) == 0 ||
        (g_strcmp0(marker, confinement_name(CONFINE_BUBBLEWRAP)) == 0 &&
         strverscmp(system.release, "5.14") >= 0))
        setrlimit(RLIMIT_NPROC,
                  &(struct rlimit){4 * SANDBOX_MAX_PROCESSES, 4 * SANDBOX_MAX_PROCESSES});
}
