#include "core/grade/check_runner.h"

#include <sys/stat.h>

#include "core/base/cache.h"
#include "core/base/text.h"
#include "core/grade/overrides/added_files.h"
#include "core/grade/results_store.h"
#include "core/grade/sandbox/evidence_json.h"
#include <string.h>

enum { POLL_US = 5000, USAGE_POLL_US = 250000 };

typedef struct {
    const handin_t *handin;
    sandboxed_t *process;
} slot_t;

GPtrArray *runner_options(const class_t *class, const handin_t *handin)
{
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    json_add_texts(json_object_get(class->settings, "options"), words);
    for (guint i = 0; i < handin->options->len; i++)
        g_ptr_array_add(words, g_strdup(handin->options->pdata[i]));
    return words;
}

static char *key_of(const class_t *class, const handin_t *handin)
{
    g_autoptr(cache_key_t) key = cache_key_new("graded run");
    cache_key_add(key, json_text_or_empty(class->settings, "exercise"), -1);
    cache_key_add(key, json_text_or_empty(class->settings, "build"), -1);
    g_autoptr(GPtrArray) options = runner_options(class, handin);
    for (guint i = 0; i < options->len; i++)
        cache_key_add(key, options->pdata[i], -1);
    cache_key_add(key, handin->problem ? handin->problem->message : "", -1);
    for (guint i = 0; i < handin->files->len && !handin->problem; i++) {
        const handed_file_t *file = handin->files->pdata[i];
        cache_key_add(key, file->name, -1);
        cache_key_add(key, file->sha256, -1);
    }
    /* The report names them if there is no VHDL. */
    for (guint i = 0; i < handin->other_files->len; i++)
        cache_key_add(key, handin->other_files->pdata[i], -1);
    return g_strdup(g_checksum_get_string(key));
}

json_t *runner_failed_run(const problem_t *problem)
{
    problem_t unplaced = *problem; /* its file would be a path of the instructor's */
    unplaced.location = (location_t){0};
    return json_pack("{s:{s:s, s:[], s:[], s:o}}", "report", "verdict", "error", "notes", "checks",
                     "error", problem_to_json(&unplaced));
}

static int memory_mib_of(const sandbox_t *sandbox)
{
    return MIN(sandbox->limits.memory_mib, run_limits_address_mib());
}

/* It says nothing about the design. The C compiler sees only our own code. */
static bool is_machine_fault(const problem_t *error)
{
    const problem_kind_t kind = error->kind;
    return kind == PROBLEM_TOOL_MISSING || kind == PROBLEM_TOOL_CRASH || kind == PROBLEM_SYSTEM ||
           kind == PROBLEM_CANCELLED ||
           (kind == PROBLEM_LIMIT && strstr(error->message, "C compiler"));
}

/* What met a limit is tried again when that is wider. */
static bool is_settled(const runner_t *runner, const char *key)
{
    g_autoptr(json_t) run = store_load_result(runner->out, key);
    g_autoptr(report_t) report = evidence_read_report(run, NULL);
    if (!report || !report->error || report->error->kind != PROBLEM_LIMIT)
        return report != NULL;
    return runner->sandbox->limits.seconds <= json_int_at(run, "time_limit") &&
           memory_mib_of(runner->sandbox) <= json_int_at(run, "memory_limit");
}

static bool save(const runner_t *runner, const handin_t *handin, json_t *run, problem_t **problem)
{
    const sandbox_t *sandbox = runner->sandbox;
    json_object_set_new(run, "version", json_string(CURSORLAB_VERSION));
    json_object_set_new(run, "sandbox", json_string(confinement_name(sandbox->confinement)));
    json_object_set_new(run, "time_limit", json_integer(sandbox->limits.seconds));
    json_object_set_new(run, "memory_limit", json_integer(memory_mib_of(sandbox)));
    json_object_set(run, "build", json_object_get(runner->class->settings, "build"));
    g_autoptr(report_t) report = evidence_read_report(run, NULL);
    const bool saved = report->error && is_machine_fault(report->error)
                           ? store_save_fault(runner->out, handin->run, run, problem)
                           : store_save_result(runner->out, handin->run, run, problem);
    json_decref(run);
    return saved;
}

static json_t *read_run(sandboxed_t *process)
{
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *output = sandboxed_output(process, &problem);
    g_autoptr(json_t) run = output ? json_loads(output, 0, NULL) : NULL;
    g_autoptr(report_t) report = evidence_read_report(run, NULL);
    if (report)
        return g_steal_pointer(&run);
    problem_set(&problem, PROBLEM_TOOL_CRASH, "The check ended without a report.");
    return runner_failed_run(problem);
}

static sandboxed_t *start(const runner_t *runner, const handin_t *handin, const char *scratch,
                          problem_t **problem)
{
    g_autoptr(GPtrArray) words = runner_options(runner->class, handin);
    const char *const head[] = {runner->sandbox->program, "grade", "--worker",
                                json_text_or_empty(runner->class->settings, "exercise")};
    for (int i = 0; i < (int)G_N_ELEMENTS(head); i++)
        g_ptr_array_insert(words, i, g_strdup(head[i]));
    const limits_t *limits = &runner->sandbox->limits;
    text_add(words, "--time-limit=%d", limits->seconds);
    text_add(words, "--memory-limit=%d", limits->memory_mib);
    g_ptr_array_add(words, NULL);
    g_autofree char *folder = g_build_filename(scratch, "in", handin->student, NULL);
    g_autofree char *home = g_build_filename(scratch, "homes", handin->student, NULL);
    if (!added_files_deliver(runner->out, handin, folder, problem))
        return NULL;
    return sandboxed_start(runner->sandbox, folder, home, (const char *const *)words->pdata,
                           problem);
}

static void clear_slot(void *slot)
{
    sandboxed_free(((slot_t *)slot)->process);
}

static bool collect(runner_t *runner, GArray *slots, const process_list_t *process_list,
                    problem_t **problem)
{
    for (guint i = slots->len; i-- > 0;) {
        const slot_t *slot = &g_array_index(slots, slot_t, i);
        if (!sandboxed_has_ended(slot->process, process_list))
            continue;
        if (!save(runner, slot->handin, read_run(slot->process), problem))
            return false;
        g_array_remove_index(slots, i);
        runner->checked++;
    }
    return true;
}

static bool run_all(runner_t *runner, const GPtrArray *queue, const char *scratch,
                    problem_t **problem)
{
    g_autoptr(GArray) slots = ARRAY_NEW_CLEARED_BY(slot_t, clear_slot);
    gint64 next_reading = 0;
    for (guint next = 0; next < queue->len || slots->len;) {
        for (; next < queue->len && (int)slots->len < runner->jobs; next++) {
            const slot_t slot = {queue->pdata[next],
                                 start(runner, queue->pdata[next], scratch, problem)};
            if (!slot.process)
                return false;
            g_array_append_val(slots, slot);
        }
        job_report(runner->job, "Checking", (double)runner->checked / queue->len);
        g_usleep(POLL_US);
        g_autoptr(process_list_t) process_list =
            g_get_monotonic_time() > next_reading ? process_list_read() : NULL;
        if (process_list)
            next_reading = g_get_monotonic_time() + USAGE_POLL_US;
        if (!job_may_continue(runner->job, problem) ||
            !collect(runner, slots, process_list, problem))
            return false;
    }
    return true;
}

bool runner_run(runner_t *runner, const GPtrArray *handins, problem_t **problem)
{
    g_autoptr(scratch_t) scratch = scratch_new(problem);
    g_autofree char *inbox = scratch ? g_build_filename(scratch->path, "in", NULL) : NULL;
    if (!inbox || !download_fetch(runner->download, handins, inbox, runner->job, problem))
        return false;
    if (runner->sandbox->confinement == CONFINE_USER)
        chmod(scratch->path, 0711);

    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_autoptr(GHashTable) keys = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < handins->len; i++) {
        handin_t *handin = handins->pdata[i];
        handin->run = key_of(runner->class, handin);
        if (handin->problem && !save(runner, handin, runner_failed_run(handin->problem), problem))
            return false;
        if (!handin->problem && g_hash_table_add(keys, handin->run) &&
            !is_settled(runner, handin->run))
            g_ptr_array_add(queue, handin);
    }
    return run_all(runner, queue, scratch->path, problem);
}
