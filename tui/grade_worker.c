#include "tui/grade_worker.h"

#include <unistd.h>

#include "core/base/text.h"
#include "core/engine/fast/native_code.h"
#include "core/grade/likeness/likeness.h"
#include "core/grade/overrides/added_files.h"
#include "core/grade/sandbox/evidence_json.h"
#include "core/grade/sandbox/sources_json.h"

/* Messages name it, so it is the same for everyone and in every run. */
#define FOLDER "submission"

enum { LEAST_TOOL_SECONDS = 2 };

static bool unpack(handin_changes_t changes, GPtrArray *concerns, const added_record_t *record,
                   problem_t **problem)
{
    g_autofree char *handed_in = g_get_current_dir();
    if (chdir(g_get_tmp_dir()) != 0)
        return problem_set(problem, PROBLEM_SYSTEM, "There is no temporary folder to work in.");
    g_autoptr(problem_t) trouble = NULL;
    if (!unpack_handin(handed_in, FOLDER, changes.archive, concerns, &trouble)) {
        /* The added files may be all the VHDL that there is. */
        if (trouble->kind != PROBLEM_INPUT || !changes.files || changes.archive)
            return problem_propagate(problem, g_steal_pointer(&trouble));
        text_add(concerns, "%s Only the added files were judged.", trouble->message);
    }
    if (changes.archive)
        text_add(record->changes, "Of the archives, %s was judged.", changes.archive);
    return added_files_apply(changes.files, handed_in, FOLDER, record, problem);
}

static report_t *judge(const check_request_t *request, handin_changes_t changes,
                       GPtrArray *concerns, const added_record_t *record)
{
    problem_t *problem = NULL;
    if (unpack(changes, concerns, record, &problem))
        return check_run(request);
    report_t *report = report_new(request->exercise);
    report->engine = request->engine;
    report->seed = request->seed;
    report->error = problem;
    return report;
}

/* A tool is stopped before the cell is, which leaves time to name the statement at fault. */
static void keep_within(limits_t cell)
{
    run_limits_set((run_limits_t){.command_seconds = cell.seconds,
                                  .tool_seconds = MAX(cell.seconds * 2 / 3.0, LEAST_TOOL_SECONDS),
                                  .memory_mib = cell.memory_mib});
}

/* GHDL is not run again on a design that has passed a limit. */
static json_t *shapes_after(const report_t *report, const check_request_t *request)
{
    if (report->error && report->error->kind == PROBLEM_LIMIT)
        return json_array();
    return shapes_of(request);
}

static json_t *unused_among(const GPtrArray *names, const report_t *report)
{
    json_t *unused = json_array();
    for (guint i = 0; i < names->len; i++)
        if (sources_leave_out(report, names->pdata[i]))
            json_array_append_new(unused, json_text(names->pdata[i]));
    return unused;
}

void worker_run(check_request_t request, handin_changes_t changes, limits_t limits)
{
    sandbox_settle_in();
    keep_within(limits);
    if (request.exercise->is_board)
        native_optimise_first();
    const char *const paths[] = {FOLDER, NULL};
    request.paths = paths;
    request.confirmation = CONFIRM_THOROUGHLY;
    /* A board gives its picture anyway, and its sample trace would take a second run. */
    request.wants_sample = !request.exercise->is_board;
    g_autoptr(GPtrArray) concerns = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) sentences = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) places = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(report_t) report =
        judge(&request, changes, concerns, &(added_record_t){sentences, places});
    g_autoptr(json_t) run =
        json_pack("{s:o, s:o, s:o, s:o, s:o}", "report", report_to_json(report), "changes",
                  json_texts(sentences), "concerns", json_texts(concerns), "error_source_line",
                  json_text(report->error ? report->error->location.text : NULL), "shapes",
                  shapes_after(report, &request));
    json_object_set_new(run, "unused_added_files", unused_among(places, report));
    evidence_add(run, report);
    sources_add(run, FOLDER, report);
    json_dumpf(run, stdout, JSON_COMPACT);
}
