#include "tui/grade/worker.h"

#include <unistd.h>

#include "core/grade/cell/evidence.h"
#include "core/grade/cell/sandbox.h"
#include "core/grade/cell/unpack.h"
#include "core/grade/likeness/shapes.h"
#include "core/vhdl/fast/native.h"
#include "tui/report/report_data.h"

/* Messages name it, so it is the same for everyone and in every run. */
#define FOLDER "submission"

static report_t *judge(const check_request_t *request, GPtrArray *concerns)
{
    g_autofree char *handed_in = g_get_current_dir();
    problem_t *problem = NULL;
    if (chdir(g_get_tmp_dir()) != 0)
        problem_set(&problem, PROBLEM_SYSTEM, "There is no temporary folder to work in.");
    else if (unpack_handin(handed_in, FOLDER, concerns, &problem))
        return check_run(request);
    report_t *report = report_new(request->exercise);
    report->engine = request->engine;
    report->seed = request->seed;
    report->error = problem;
    return report;
}

void worker_run(check_request_t request)
{
    sandbox_settle_in();
    if (!request.exercise->entity)
        native_optimise_first();
    const char *const paths[] = {FOLDER, NULL};
    request.paths = paths;
    /* A board gives its picture anyway, and its sample trace would take a second run. */
    request.wants_sample = request.exercise != &board_exercise;
    g_autoptr(GPtrArray) concerns = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(report_t) report = judge(&request, concerns);
    g_autoptr(json_t) run = json_pack("{s:o, s:o, s:o, s:o}", "report", report_json(report),
                                      "concerns", json_texts(concerns), "error_source_line",
                                      json_text(report->error ? report->error->source_line : NULL),
                                      "shapes", shapes_of(&request));
    evidence_add(run, report);
    json_dumpf(run, stdout, JSON_COMPACT);
}
