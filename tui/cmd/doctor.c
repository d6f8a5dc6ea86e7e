#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "core/base/cache.h"
#include "core/base/files.h"
#include "core/base/process.h"
#include "core/check/check.h"
#include "core/engine/fast/native_code.h"
#include "core/export/tool_flow.h"
#include "core/grade/sandbox/sandbox.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "tui/command.h"
#include "tui/output.h"
#include "tui/progress_line.h"

typedef enum { HEALTH_OK, HEALTH_NOTE, HEALTH_MISSING, HEALTH_BROKEN } health_t;

typedef struct {
    health_t health;
    char *found;  /* a version, a place, or what went wrong */
    char *remedy; /* or NULL */
} finding_t;

static gboolean json;

static const GOptionEntry options[] = {
    {"json", 0, 0, G_OPTION_ARG_NONE, &json, "Print one JSON object", NULL}, {0}};

static char *first_line(const char *text)
{
    return g_strndup(text, strcspn(text, "\n"));
}

/* Writes `text` to `file`, and runs the command on it. NULL, or what went wrong. */
static char *try_tool(const char *const *command, const char *file, const char *text)
{
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *folder = files_make_scratch(&problem);
    g_autofree char *path = folder ? g_build_filename(folder, file, NULL) : NULL;
    g_auto(process_result_t) result = {0};
    g_autoptr(progress_line_t) progress_line = progress_line_new();
    job_t *job = progress_line_job(progress_line);
    job_report(job, "Trying the tools", -1);
    const bool ran = path && files_create(path, text, -1, &problem) &&
                     synopsys_supply(command, folder, job, &problem) &&
                     process_run_limited(command[0], command, folder, job, &result, &problem);
    files_remove_tree(folder);
    if (!ran)
        return g_strdup(problem->message);
    return result.status == 0 ? NULL : first_line(*result.error ? result.error : "it failed");
}

/* NULL for a version on which "make versions" and the tests pass. */
static const char *caution_about(const ghdl_t *ghdl)
{
    if (ghdl->major < 2)
        return "This version cannot synthesise latches, and less VHDL than 2.0 can. A design that "
               "it refuses is not judged (exit 3).";
    if (ghdl->major != 2 && ghdl->major != 5 && ghdl->major != 6)
        return "cursorlab was tried with GHDL 1, 2, 5 and 6, and not with this version.";
    if (g_str_equal(ghdl->back_end, "gcc"))
        return "cursorlab was tried with the mcode and LLVM back ends, and not with this one.";
    return NULL;
}

static finding_t examine_ghdl(void)
{
    static const char install[] = "sudo apt install ghdl";
    static const char design[] =
        "library ieee; use ieee.std_logic_1164.all;\n"
        "entity t is port (clk, d : in std_logic; q : out std_logic); end;\n"
        "architecture a of t is begin q <= d when rising_edge(clk); end;\n";
    static const char *const command[] = {"ghdl",  "--synth", "--std=08", "--out=dump",
                                          "t.vhd", "-e",      "t",        NULL};
    g_autoptr(problem_t) problem = NULL;
    const ghdl_t *ghdl = ghdl_find(NULL, &problem);
    if (!ghdl)
        return (finding_t){HEALTH_MISSING, g_strdup(problem->message), g_strdup(install)};
    g_autofree char *fault = try_tool(command, "t.vhd", design);
    if (fault)
        return (finding_t){HEALTH_BROKEN,
                           g_strdup_printf("%s cannot synthesise: %s", ghdl->version, fault),
                           g_strdup_printf("%s   (1.0 or newer is needed)", install)};
    char *found =
        g_strdup_printf("%s (%s); it synthesised a flip-flop", ghdl->version, ghdl->back_end);
    const char *caution = caution_about(ghdl);
    return (finding_t){caution ? HEALTH_NOTE : HEALTH_OK, found, g_strdup(caution)};
}

static finding_t examine_synopsys(void)
{
    static const char design[] =
        "library ieee; use ieee.std_logic_1164.all; use ieee.std_logic_unsigned.all;\n"
        "entity t is port (a : in std_logic_vector(3 downto 0);\n"
        "q : out std_logic_vector(3 downto 0)); end;\n"
        "architecture a of t is begin q <= a + 1; end;\n";
    static const char *const command[] = {
        "ghdl", "--synth", "--std=08", "-fsynopsys", "--out=dump", "t.vhd", "-e", "t", NULL};
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(ghdl_library_t) ieee = ghdl_find_ieee("--std=08", NULL, &problem);
    if (!ieee)
        return (finding_t){HEALTH_MISSING, g_strdup("not tried, since GHDL does not work"), NULL};
    const bool are_ours = synopsys_is_lacking(ieee);
    g_autofree char *fault = try_tool(command, "t.vhd", design);
    if (fault)
        return (finding_t){
            HEALTH_BROKEN, g_strdup_printf("std_logic_unsigned cannot be used: %s", fault),
            g_strdup(are_ours ? "Install cursorlab again, or a GHDL that has these packages."
                              : "Install GHDL again.")};
    const char *whose = are_ours ? "this GHDL has none, so cursorlab brings its own" : "GHDL's own";
    return (finding_t){HEALTH_OK, g_strdup_printf("packages such as std_logic_unsigned: %s", whose),
                       NULL};
}

static finding_t examine_compiler(void)
{
    const char *install = g_getenv("CC") ? "Unset CC, or set it to a C compiler that works."
                                         : "sudo apt install gcc libc6-dev";
    g_auto(GStrv) ask = compiler_command("--version");
    g_auto(GStrv) build = compiler_command("-shared -fPIC -o t.so t.c");
    g_autoptr(problem_t) problem = NULL;
    g_auto(process_result_t) result = {0};
    if (!process_run_limited(ask[0], (const char *const *)ask, NULL, NULL, &result, &problem))
        return (finding_t){HEALTH_MISSING, g_strdup(problem->message), g_strdup(install)};
    g_autofree char *version = first_line(result.out);
    g_autofree char *fault =
        try_tool((const char *const *)build, "t.c",
                 "#include <stdint.h>\nuint64_t next(uint64_t n) { return n + 1; }\n");
    if (fault)
        return (finding_t){HEALTH_BROKEN, g_strdup_printf("%s cannot compile: %s", ask[0], fault),
                           g_strdup(install)};
    return (finding_t){HEALTH_OK, g_strdup_printf("%s; it compiled a test", version), NULL};
}

static finding_t examine_data(void)
{
    static const char *const needed[] = {"hdl/vendor", "hdl/mends", "hdl/synopsys", "lessons"};
    for (size_t i = 0; i < G_N_ELEMENTS(needed); i++) {
        g_autofree char *path = files_data_path(needed[i]);
        if (!g_file_test(path, G_FILE_TEST_IS_DIR))
            return (finding_t){
                HEALTH_MISSING, g_strdup_printf("There is no folder %s.", needed[i]),
                g_strdup(
                    "Install it with \"make install\", or link to the program; do not copy it.")};
    }
    g_autofree char *folder = files_data_path("");
    g_autofree char *solutions = files_data_path("solutions");
    const bool is_full = g_file_test(solutions, G_FILE_TEST_IS_DIR);
    return (finding_t){HEALTH_OK,
                       g_strconcat(folder, is_full ? "" : " (the student edition)", NULL), NULL};
}

static finding_t examine_cache(void)
{
    g_autofree char *folder = cache_folder();
    if (g_mkdir_with_parents(folder, 0700) == 0 && access(folder, W_OK) == 0)
        return (finding_t){
            HEALTH_OK, g_strdup_printf("%s, up to %.0f MB", folder, (double)cache_limit() / 1e6),
            NULL};
    return (finding_t){HEALTH_NOTE, g_steal_pointer(&folder),
                       g_strdup("It cannot be written, so each check starts from nothing. Set "
                                "XDG_CACHE_HOME to a folder of yours.")};
}

/* With an empty cache, so that every tool has to run. */
static report_t *check_afresh(const check_request_t *request, problem_t **problem)
{
    g_autofree char *cache = files_make_scratch(problem);
    if (!cache)
        return NULL;
    g_autofree char *usual = g_strdup(g_getenv("XDG_CACHE_HOME"));
    g_setenv("XDG_CACHE_HOME", cache, TRUE);
    report_t *report = check_run(request);
    if (usual)
        g_setenv("XDG_CACHE_HOME", usual, TRUE);
    else
        g_unsetenv("XDG_CACHE_HOME");
    files_remove_tree(cache);
    return report;
}

static bool lacks_memfd_create(void)
{
    const int fd = files_hold_in_memory("", 0);
    if (fd >= 0)
        close(fd);
    return fd < 0 && errno == ENOSYS;
}

static finding_t no_verdict(const char *cause, const char *advice)
{
    if (lacks_memfd_create())
        advice = "Checks need the system call memfd_create, which this system lacks, as WSL 1 "
                 "does. Change to WSL 2. In PowerShell:\n"
                 "  wsl --list --verbose\n"
                 "  wsl --set-version NAME 2";
    return (finding_t){HEALTH_BROKEN, g_strdup_printf("it gave no verdict. %s", cause),
                       g_strdup(advice)};
}

/* A starter is no answer, and its failure is confirmed in GHDL's simulator, so that runs too. */
static finding_t examine_check(void)
{
    g_autoptr(problem_t) problem = NULL;
    const exercise_t *exercise = exercise_require("tristate", &problem);
    if (!exercise)
        return no_verdict(problem->message, problem->advice);
    g_autofree char *starter = exercise_starter(exercise);
    g_autoptr(progress_line_t) progress_line = progress_line_new();
    const check_request_t request = {.exercise = exercise,
                                     .paths = (const char *[]){starter, NULL},
                                     .engine = ENGINE_FAST,
                                     .engine_is_forced = true,
                                     .seed = CHECK_DEFAULT_SEED,
                                     .job = progress_line_job(progress_line)};
    g_autoptr(report_t) report = check_afresh(&request, &problem);
    const problem_t *error = report ? report->error : problem;
    if (error)
        return no_verdict(error->message, error->advice);
    const result_t *cause = report_root_cause(report);
    if (cause && g_str_has_prefix(cause->info->id, "build."))
        return no_verdict(cause->message, "Install GHDL and cursorlab again.");
    return (finding_t){HEALTH_OK, g_strdup("lesson 3's starter was built, run and judged"), NULL};
}

static finding_t examine_sandbox(void)
{
    g_autoptr(problem_t) problem = NULL;
    if (sandbox_probe(&problem))
        return (finding_t){HEALTH_OK, g_strdup("bubblewrap runs"), NULL};
    return (finding_t){HEALTH_NOTE,
                       g_strdup_printf("only \"grade\" needs it.\n%s", problem->message),
                       g_strdup(problem->advice)};
}

static finding_t examine_flow(const flow_t *flow, const char *board)
{
    if (flow_is_installed(flow, NULL))
        return (finding_t){HEALTH_OK, flow_find(flow, flow->programs[0]), NULL};
    return (finding_t){
        HEALTH_NOTE, g_strdup_printf("not found; only \"board build\" for the %s needs it", board),
        flow == &icestorm_flow ? g_strdup(flow->how_to_get) : NULL};
}

static finding_t examine_quartus(void)
{
    return examine_flow(&quartus_flow, "DE2-115");
}

static finding_t examine_vivado(void)
{
    return examine_flow(&vivado_flow, "Basys 3");
}

static finding_t examine_icestorm(void)
{
    return examine_flow(&icestorm_flow, "iCE40");
}

static void print_finding(const char *status, const char *name, const finding_t *finding)
{
    enum { INDENT = 23 };
    output_text(stdout, "%-8s %-13s ", status, name);
    if (finding->health == HEALTH_OK) { /* it may be a path, which must stay in one piece */
        output_text(stdout, "%s\n", finding->found);
        return;
    }
    g_autofree char *text = g_strjoin("\n", finding->found, finding->remedy, NULL);
    output_wrapped(text, INDENT, INDENT);
}

static exit_status_t run(int count, char **arguments)
{
    static const char *const words[] = {"ok", "note", "missing", "broken"};
    static const struct {
        const char *name;
        finding_t (*examine)(void);
    } parts[] = {
        {"GHDL", examine_ghdl},           {"Synopsys", examine_synopsys},
        {"C compiler", examine_compiler}, {"Course files", examine_data},
        {"Cache", examine_cache},         {"A real check", examine_check},
        {"Sandbox", examine_sandbox},     {"Quartus", examine_quartus},
        {"Vivado", examine_vivado},       {"iCE40 tools", examine_icestorm},
    };
    if (count > 0)
        return command_usage_error("\"doctor\" takes no argument, and was given \"%s\".",
                                   arguments[0]);
    json_t *list = json_array();
    bool ready = true;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        const finding_t finding = parts[i].examine();
        ready &= finding.health <= HEALTH_NOTE;
        json_array_append_new(list,
                              json_pack("{s:s, s:s, s:o, s:o}", "name", parts[i].name, "status",
                                        words[finding.health], "found", json_text(finding.found),
                                        "remedy", json_text(finding.remedy)));
        if (!json)
            print_finding(words[finding.health], parts[i].name, &finding);
        g_free(finding.found);
        g_free(finding.remedy);
    }
    json_t *report = json_pack("{s:i, s:s, s:b, s:o}", "schema", 1, "version", CURSORLAB_VERSION,
                               "ready", ready, "parts", list);
    if (json) {
        output_json(report);
    } else {
        json_decref(report);
        output_text(stdout, ready ? "\nAll that is needed is here.\n"
                                  : "\nVHDL cannot be checked until that is put right.\n");
    }
    return ready ? STATUS_PASS : STATUS_CANNOT_JUDGE;
}

const command_t doctor_command = {
    .name = "doctor",
    .rank = 95,
    .arguments = "",
    .summary = "says what is installed, what is missing and how to get it",
    .description = "It tries each tool, and then a real check. The C compiler is $CC, or cc.\n"
                   "The exit status is 0 when all that a check needs is there, and 3 otherwise.\n",
    .options = options,
    .run = run,
};
