/* Measures the checks: changes the solutions one token at a time, and lists each mutant that still
 * passes. Every such survivor needs a line in survivors.tsv that says why it is right.
 * An argument is a pattern for the mutants to try, such as "^board.clamp". */
#include <stdio.h>
#include <string.h>

#include "core/base/files.h"
#include "core/check/check.h"
#include "core/check/exercise.h"
#include "tools/mutants/mutation.h"

enum { TIME_LIMIT_S = 900 };

/* The board's table covers clamp closely enough to judge that part by it too. */
static const struct {
    const char *judge, *part;
} pairs[] = {{"sync", "sync"},         {"pll", "pll"},
             {"tristate", "tristate"}, {"ps2_filter", "ps2_filter"},
             {"send", "send"},         {"receive", "receive"},
             {"packet", "packet"},     {"clamp", "clamp"},
             {"board", "board"},       {"board", "clamp"}};
static const char *const parts[] = {"sync",    "pll",    "tristate", "ps2_filter", "send",
                                    "receive", "packet", "clamp",    "board"};

typedef enum { CAUGHT, EXPLAINED, UNEXPLAINED, NOT_BUILT, NOT_JUDGED, FATES } fate_t;

typedef struct {
    const char *judge, *part;
    const mutation_t *mutation;
    char *name; /* judge, part and line, parted by tabs */
} mutant_t;

typedef struct {
    GMutex lock;
    GHashTable *reasons; /* by name */
    unsigned counts[FATES];
} tally_t;

static void copy_beside(const char *path, const char *name, const char *folder, const char *text)
{
    g_autofree char *home = g_path_get_dirname(path);
    g_autofree char *from = g_build_filename(home, name, NULL);
    g_autofree char *to = g_build_filename(folder, name, NULL);
    g_autofree char *own = files_read(from, G_MAXSIZE, NULL, NULL);
    if (!own || !files_write(to, text ? text : own, -1, NULL))
        g_error("cannot copy %s", from);
}

static report_t *check_mutant(const mutant_t *mutant)
{
    g_autofree char *folder = files_make_scratch(NULL);
    const bool is_board = strcmp(mutant->judge, "board") == 0;
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        const bool is_changed = strcmp(parts[i], mutant->part) == 0;
        g_autofree char *path = exercise_solution(exercise_find(parts[i]), NULL);
        g_autofree char *name = g_path_get_basename(path);
        if (is_board || is_changed ||
            exercise_uses(exercise_find(mutant->judge), exercise_find(parts[i])))
            copy_beside(path, name, folder, is_changed ? mutant->mutation->text : NULL);
        if (is_board && strcmp(parts[i], "board") == 0)
            copy_beside(path, "display.vhd", folder, NULL);
    }
    g_autoptr(job_t) job = job_new();
    job_set_time_limit(job, TIME_LIMIT_S);
    report_t *report = check_run(&(check_request_t){.exercise = exercise_find(mutant->judge),
                                                    .paths = (const char *[]){folder, NULL},
                                                    .engine = ENGINE_FAST,
                                                    .engine_is_forced = true,
                                                    .wants_verdict_only = true,
                                                    .seed = CHECK_DEFAULT_SEED,
                                                    .job = job});
    files_remove_tree(folder);
    return report;
}

static fate_t fate_of(const report_t *report, bool has_reason)
{
    if (report->error)
        return report->error->kind == PROBLEM_REFUSED ? NOT_BUILT : NOT_JUDGED;
    const result_t *cause = report_root_cause(report);
    if (cause)
        return g_str_has_prefix(cause->info->id, "build.") ? NOT_BUILT : CAUGHT;
    return has_reason ? EXPLAINED : UNEXPLAINED;
}

static void try_mutant(void *data, void *context)
{
    static const char *const words[] = {"caught", "allowed", "SURVIVES", "not built", "NOT JUDGED"};
    mutant_t *mutant = data;
    tally_t *tally = context;
    g_autoptr(report_t) report = check_mutant(mutant);
    const result_t *first = report->error ? NULL : report->results->pdata[0];
    g_mutex_lock(&tally->lock);
    const fate_t fate = fate_of(report, g_hash_table_contains(tally->reasons, mutant->name));
    if (fate == EXPLAINED)
        g_hash_table_remove(tally->reasons, mutant->name);
    tally->counts[fate]++;
    const char *cause = first ? "" : report->error->message;
    if (first && first->status <= CHECK_WARN)
        cause = first->info->id;
    printf("%s\t%s\t%d\t%s\n", words[fate], mutant->name, mutant->mutation->line, cause);
    (void)fflush(stdout);
    g_mutex_unlock(&tally->lock);
    g_free(mutant->name);
    g_free(mutant);
}

static GHashTable *read_reasons(const GRegex *wanted)
{
    GHashTable *reasons = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree char *path = files_data_path("tools/mutants/survivors.tsv");
    g_autofree char *text = files_read(path, G_MAXSIZE, NULL, NULL);
    g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
    for (char **line = lines; *line; line++) {
        const char *reason = **line == '#' ? NULL : strrchr(*line, '\t');
        g_autofree char *name = reason ? g_strndup(*line, (gsize)(reason - *line)) : NULL;
        if (name && g_regex_match(wanted, name, 0, NULL))
            g_hash_table_add(reasons, g_steal_pointer(&name));
    }
    return reasons;
}

/* Lines that come out alike are told apart by a number. */
static void queue_mutants(GThreadPool *pool, size_t pair, const GPtrArray *mutations,
                          const GRegex *wanted)
{
    for (guint i = 0; i < mutations->len; i++) {
        const mutation_t *mutation = mutations->pdata[i];
        int number = 1;
        for (guint j = 0; j < i; j++)
            number += strcmp(((mutation_t *)mutations->pdata[j])->changed, mutation->changed) == 0;
        g_autofree char *mark = number > 1 ? g_strdup_printf(" #%d", number) : g_strdup("");
        g_autofree char *name = g_strdup_printf("%s\t%s\t%s%s", pairs[pair].judge, pairs[pair].part,
                                                mutation->changed, mark);
        if (!g_regex_match(wanted, name, 0, NULL))
            continue;
        mutant_t *mutant = g_new(mutant_t, 1);
        *mutant = (mutant_t){pairs[pair].judge, pairs[pair].part, mutation, g_steal_pointer(&name)};
        g_thread_pool_push(pool, mutant, NULL);
    }
}

int main(int count, char **arguments)
{
    g_autoptr(GRegex) wanted = g_regex_new(count > 1 ? arguments[1] : "", 0, 0, NULL);
    if (!wanted)
        return STATUS_USAGE;
    const char *jobs = g_getenv("JOBS");
    tally_t tally = {.reasons = read_reasons(wanted)};
    GThreadPool *pool = g_thread_pool_new(
        try_mutant, &tally, jobs ? MAX((int)g_ascii_strtoll(jobs, NULL, 10), 1) : 1, FALSE, NULL);
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autofree char *path = exercise_solution(exercise_find(pairs[i].part), NULL);
        g_autofree char *text = path ? files_read(path, G_MAXSIZE, NULL, NULL) : NULL;
        if (!text)
            g_error("there is no solution for %s", pairs[i].part);
        g_ptr_array_add(lists, mutation_list(text));
        queue_mutants(pool, i, lists->pdata[i], wanted);
    }
    g_thread_pool_free(pool, FALSE, TRUE);

    const unsigned *counts = tally.counts;
    g_autofree const char **stale =
        (const char **)g_hash_table_get_keys_as_array(tally.reasons, NULL);
    for (const char **name = stale; *name; name++)
        printf("NO LONGER SURVIVES\t%s\n", *name);
    printf("\n%u caught, %u right by survivors.tsv, %u survive with no reason, %u not judged; %u "
           "more do not compile.\n",
           counts[CAUGHT], counts[EXPLAINED], counts[UNEXPLAINED], counts[NOT_JUDGED],
           counts[NOT_BUILT]);
    const bool is_clean = !counts[UNEXPLAINED] && !counts[NOT_JUDGED] && !*stale;
    g_hash_table_unref(tally.reasons);
    return is_clean ? STATUS_PASS : STATUS_WRONG;
}
