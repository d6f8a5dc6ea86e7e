#include "tests/support/cases.h"

#include <string.h>

#include "core/base/files.h"

enum { FOLDER, VERDICT, AREAS, SCORE };

static char *path_of(const char *name)
{
    g_autofree char *cases = files_data_path("tests/data/cases");
    return g_canonicalize_filename(name, cases);
}

char **cases_list(void)
{
    g_autofree char *path = path_of("expected.tsv");
    g_autofree char *text = files_read(path, G_MAXSIZE, NULL, NULL);
    return g_strsplit(strchr(g_strstrip(text), '\n') + 1, "\n", -1);
}

report_t *cases_check(const char *folder, engine_t engine, uint32_t seed, bool wants_verdict_only)
{
    g_autofree char *path = path_of(folder);
    return check_run(&(check_request_t){.exercise = exercise_board(),
                                        .paths = (const char *[]){path, NULL},
                                        .engine = engine,
                                        .engine_is_forced = true,
                                        .seed = seed,
                                        .wants_verdict_only = wants_verdict_only});
}

char *cases_describe(const report_t *report)
{
    const problem_t *error = report->error;
    if (error && error->location.file)
        return g_strdup_printf("no verdict: %s:%d: %s", error->location.file, error->location.line,
                               error->message);
    if (error)
        return g_strdup_printf("no verdict: %s", error->message);
    const result_t *cause = report_root_cause(report);
    if (cause)
        return g_strdup_printf("it fails %s: %s", cause->info->id, cause->message);
    return g_strdup("it passes");
}

char *cases_find_miss(const char *row, uint32_t seed)
{
    g_auto(GStrv) fields = g_strsplit(row, "\t", -1);
    g_autoptr(report_t) report =
        cases_check(fields[FOLDER], ENGINE_FAST, seed, seed != CHECK_DEFAULT_SEED);
    g_autofree char *outcome = cases_describe(report);
    if (!g_str_equal(verdict_name(report_verdict(report)), fields[VERDICT]))
        return g_strdup_printf("%s must %s; %s", fields[FOLDER], fields[VERDICT], outcome);
    if (seed == CHECK_DEFAULT_SEED &&
        report_score(report) != g_ascii_strtoll(fields[SCORE], NULL, 10))
        return g_strdup_printf("%s must score %s, not %d", fields[FOLDER], fields[SCORE],
                               report_score(report));
    const result_t *cause = report_root_cause(report);
    if (!cause)
        return NULL;
    g_autofree char *area = g_strndup(cause->info->id, strcspn(cause->info->id, "."));
    if (!strstr(fields[AREAS], area))
        return g_strdup_printf("%s must fail in %s; %s", fields[FOLDER], fields[AREAS], outcome);
    const bool has_evidence = cause->evidence.trace || cause->evidence.picture || cause->observed;
    if (!cause->hint || !cause->location.text || !has_evidence)
        return g_strdup_printf("%s gets no hint, line or evidence", fields[FOLDER]);
    return NULL;
}
