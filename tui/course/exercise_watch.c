#include "tui/course/exercise_watch.h"

#include "core/check/confirm.h"
#include "core/check/folder_fingerprint.h"
#include "core/course/workspace.h"
#include "tui/view/source_listing.h"
#include "tui/view/terminal.h"

enum { TIME_LIMIT_S = 300 };

bool desk_is_whole_board(const desk_t *desk)
{
    return desk->exercise->entity == NULL;
}

bool desk_is_checking(const desk_t *desk)
{
    return desk->thread && !desk->is_confirming;
}

/* The whole board is made of every lesson's files. */
static GPtrArray *folders_to_watch(const desk_t *desk, const char *workspace)
{
    GPtrArray *folders = g_ptr_array_new_with_free_func(g_free);
    for (const exercise_t *const *part = exercise_list(); *part; part++)
        if (*part == desk->exercise ||
            (desk_is_whole_board(desk) && (*part)->lesson < desk->exercise->lesson))
            g_ptr_array_add(folders, workspace_exercise_folder(workspace, (*part)->name, NULL));
    g_ptr_array_add(folders, NULL);
    return folders;
}

desk_t *desk_new(const char *workspace, const char *exercise, problem_t **problem)
{
    char *folder = workspace_exercise_folder(workspace, exercise, problem);
    if (!folder)
        return NULL;
    desk_t *desk = g_new0(desk_t, 1);
    desk->exercise = exercise_find(exercise);
    desk->folder = folder;
    desk->file = workspace_exercise_file(workspace, exercise, problem);
    desk->watched = folders_to_watch(desk, workspace);
    desk_files_changed(desk);
    return desk;
}

void desk_free(desk_t *desk)
{
    if (!desk)
        return;
    desk_cancel(desk);
    waves_clear(&desk->waves);
    g_clear_pointer(&desk->report, report_free);
    g_ptr_array_unref(desk->watched);
    g_free(desk->fingerprint);
    g_free(desk->file);
    g_free(desk->folder);
    g_free(desk);
}

bool desk_files_changed(desk_t *desk)
{
    g_autofree char *before = desk->fingerprint;
    desk->fingerprint = fingerprint_of((const char *const *)desk->watched->pdata);
    return g_strcmp0(before, desk->fingerprint) != 0;
}

static void *run_check(void *data)
{
    desk_t *desk = data;
    terminal_guard_thread();
    const check_request_t request = {
        .exercise = desk->exercise,
        .paths = (const char *[]){desk->folder, NULL},
        .engine = ENGINE_FAST,
        .confirmation = desk->is_confirming ? CONFIRM_QUICKLY : CONFIRM_NOT_YET,
        .seed = CHECK_DEFAULT_SEED,
        .job = desk->job,
    };
    report_t *report = check_run(&request);
    g_atomic_pointer_set(&desk->arrived, report);
    return NULL;
}

static report_t *join(desk_t *desk)
{
    g_thread_join(g_steal_pointer(&desk->thread));
    g_clear_pointer(&desk->job, job_free);
    return g_steal_pointer(&desk->arrived);
}

void desk_cancel(desk_t *desk)
{
    if (!desk->thread)
        return;
    job_cancel(desk->job);
    report_free(join(desk));
}

static void start_check(desk_t *desk, bool is_confirming)
{
    desk->is_confirming = is_confirming;
    desk->job = job_new();
    job_set_time_limit(desk->job, TIME_LIMIT_S);
    desk->thread = g_thread_new("check", run_check, desk);
}

void desk_check(desk_t *desk)
{
    desk_cancel(desk);
    desk_files_changed(desk);
    start_check(desk, false);
}

/* The confirmation checks all over again, since the workbench may be using the first report. */
bool desk_collect(desk_t *desk)
{
    if (!desk->thread || !g_atomic_pointer_get(&desk->arrived))
        return false;
    g_autoptr(report_t) report = join(desk);
    if (desk->is_confirming && confirm_is_due(report)) {
        desk->report->confirmed = report->confirmed;
        g_ptr_array_unref(desk->report->notes);
        desk->report->notes = g_ptr_array_ref(report->notes);
        return false;
    }
    waves_clear(&desk->waves);
    g_clear_pointer(&desk->report, report_free);
    desk->report = g_steal_pointer(&report);
    desk_show(desk, 0);
    if (confirm_is_due(desk->report))
        start_check(desk, true);
    return true;
}

const result_t *desk_result(const desk_t *desk)
{
    const GPtrArray *results = desk->report ? desk->report->results : NULL;
    return results && desk->shown < results->len ? results->pdata[desk->shown] : NULL;
}

void desk_show(desk_t *desk, guint index)
{
    desk->shown = index;
    waves_clear(&desk->waves);
    const result_t *result = desk_result(desk);
    const trace_t *trace = result ? result->evidence.trace : NULL;
    if (!trace || trace->rows->len == 0)
        return;
    waves_init(&desk->waves, trace);
    desk->waves.note = result->evidence.note;
    desk->waves.note_time = result->time;
    const char *name = result->evidence.row;
    const trace_row_t *row = name ? trace_find(trace, name, SOURCE_YOURS) : NULL;
    if (!row && name)
        row = trace_find(trace, name, NULL);
    if (row)
        g_ptr_array_find(desk->waves.rows, row, &desk->waves.selected);
    const sim_time_t time = MAX(result->time, trace->start);
    waves_look_at(&desk->waves, time, result_span(result));
}

void desk_show_next_fault(desk_t *desk)
{
    if (!desk->report)
        return;
    const size_t faults =
        report_count(desk->report, CHECK_FAIL) + report_count(desk->report, CHECK_WARN);
    desk_show(desk, desk->shown + 1 < faults ? desk->shown + 1 : 0);
}

char *desk_place(const desk_t *desk, int *line)
{
    const result_t *result = desk_result(desk);
    const problem_t *error = desk->report ? desk->report->error : NULL;
    const char *file = result ? result->file : error ? error->file : NULL;
    *line = result ? result->line : error ? error->line : 0;
    g_autofree char *path = file ? g_canonicalize_filename(file, desk->folder) : NULL;
    if (path && g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return g_steal_pointer(&path);
    source_t source = {0};
    source_load(&source, desk->file);
    *line = source_find(&source, "-- TODO");
    source_clear(&source);
    return g_strdup(desk->file);
}
