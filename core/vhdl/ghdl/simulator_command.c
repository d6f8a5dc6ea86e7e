#include "core/vhdl/ghdl/simulator_command.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/vhdl/ghdl/failure_finders.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "core/vhdl/vhdl_project.h"

static const char packages_file[] = "packages.vhd", harness_file[] = "harness.vhd";

static GPtrArray *analysis_command(const attempt_t *attempt, const GPtrArray *files)
{
    GPtrArray *command = copy_command("-a", attempt->standard);
    copy_command_add(command, attempt->options);
    g_ptr_array_add(command, g_strdup(packages_file));
    copy_command_add(command, files);
    g_ptr_array_add(command, g_strdup(harness_file));
    return command;
}

static bool write_file(const char *folder, const char *name, const char *text, problem_t **problem)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *latin1 = g_convert(text, -1, "LATIN1", "UTF-8", NULL, NULL, NULL);
    return files_create(path, latin1 ? latin1 : text, -1, problem);
}

char **simulation_prepare(project_t *project, const simulation_t *simulation, const char **folder,
                          job_t *job, problem_t **problem)
{
    const ghdl_t *ghdl = ghdl_find(job, problem);
    g_auto(attempt_t) attempt = {
        .project = project,
        .job = job,
        .command = analysis_command,
        .rewrite = simulation->rewrite,
        .rewrite_context = simulation->rewrite_context,
        .draft =
            ghdl ? draft_make(project->inventory, project->units, DRAFT_SIMULATION, problem) : NULL,
    };
    char *scratch = attempt.draft ? files_make_scratch(problem) : NULL;
    if (!scratch)
        return NULL;
    if (attempt.rewrite)
        attempt.rewrite(attempt.draft, attempt.rewrite_context);
    g_mutex_lock(&vhdl_of(project)->lock);
    g_ptr_array_add(vhdl_of(project)->simulation_folders, scratch);
    g_mutex_unlock(&vhdl_of(project)->lock);

    g_autoptr(GPtrArray) options = g_ptr_array_new();
    if (strcmp(ghdl->back_end, "mcode") != 0)
        g_ptr_array_add(options, "-O2");
    attempt.elaborated = simulation->harness_entity;
    attempt.folder = scratch;
    attempt.options = options;
    hang_label_processes(attempt.draft);
    job_report(job, "Analysing", -1);
    if (!write_file(scratch, packages_file, simulation->packages, problem) ||
        !write_file(scratch, harness_file, simulation->harness, problem) ||
        !attempt_run(&attempt, problem))
        return NULL;
    GPtrArray *command = copy_command("-r", attempt.standard);
    g_ptr_array_add(command, g_strdup(simulation->harness_entity));
    g_ptr_array_add(command, NULL);
    *folder = scratch;
    return (char **)g_ptr_array_free(command, FALSE);
}

/* The first place in the messages that is the user's. */
static bool find_place(const project_t *project, const char *messages, location_t *place)
{
    g_autoptr(GRegex) regex = g_regex_new("(source\\w+\\.vhd):(\\d+)", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, messages, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *file = g_match_info_fetch(match, 1);
        g_autofree char *line = g_match_info_fetch(match, 2);
        if (ghdl_source_location(project, file, (int)strtol(line, NULL, 10), place))
            return true;
    }
    return false;
}

void simulation_explain(const project_t *project, const char *messages, problem_t **problem)
{
    static const char strict[] = "The simulator checks this; the FPGA does not, and carries on.";
    static const struct {
        const char *pattern;
        problem_kind_t kind;
        const char *message; /* the pattern's group, if it has one, follows */
        const char *advice;
    } endings[] = {
        {"GHDL Bug occurred", PROBLEM_TOOL_CRASH,
         "GHDL's simulator failed. That is a fault in GHDL, not in your VHDL", NULL},
        {"^.*\\((?:assertion|report) failure\\): *(.*)", PROBLEM_NO_OPINION,
         "The simulation stopped at a failed assertion: ", NULL},
        {"^.*bound check fail", PROBLEM_NO_OPINION,
         "The simulation stopped: a value does not fit its range or its length", strict},
        {"^.*index .*out of bounds|^.*index check fail", PROBLEM_NO_OPINION,
         "The simulation stopped: an index lies outside its array", strict},
        {"^.*overflow detected", PROBLEM_NO_OPINION,
         "The simulation stopped: an integer overflowed",
         "A plain integer with no initial value starts at its lowest value, on the FPGA too."},
        {"^.*division by zero", PROBLEM_NO_OPINION, "The simulation stopped: a division by zero",
         strict},
        {"^.*stop-delta", PROBLEM_NO_OPINION,
         "The simulation stopped: some logic feeds itself and never settles", NULL},
        {"^\\S+(?::\\d+:\\d+:(?!\\s*(?:warning|note|@))(?:error:)?|:error:) *(.*?)(?: at "
         "\\S+:\\d+)?$",
         PROBLEM_UNSUPPORTED, "GHDL's simulator cannot run this design: ", NULL},
        {"", PROBLEM_TOOL_CRASH, "GHDL's simulator ended without saying why", NULL},
    };
    g_autofree char *text = text_utf8(messages);
    for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autoptr(GRegex) regex = g_regex_new(endings[i].pattern, G_REGEX_MULTILINE, 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        if (!g_regex_match(regex, text, 0, &match))
            continue;
        g_autofree char *detail = g_match_info_fetch(match, 1);
        int start = 0;
        location_t place;
        g_match_info_fetch_pos(match, 0, &start, NULL);
        problem_set(problem, endings[i].kind, "%s%s.", endings[i].message, detail ? detail : "");
        if (endings[i].advice)
            problem_advise(problem, "%s", endings[i].advice);
        if (*endings[i].pattern && find_place(project, text + start, &place))
            problem_locate(problem, place);
        return;
    }
}
