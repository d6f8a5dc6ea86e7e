/* "make versions": checks every solution and every case on each GHDL that is named. */
#include <stdio.h>
#include <sys/stat.h>

#include "core/base/files.h"
#include "core/vhdl/ghdl/installed_ghdl.h"
#include "tests/support/cases.h"

typedef struct {
    unsigned right, all;
} count_t;

static void add_outcome(count_t *count, const char *miss)
{
    count->all++;
    if (miss)
        printf("  %s\n", miss);
    else
        count->right++;
}

static char *find_solution_miss(const exercise_t *exercise)
{
    g_autofree char *file = exercise_solution(exercise, NULL);
    if (!file)
        return g_strdup_printf("%s has no solution", exercise->name);
    g_autofree char *path = g_path_get_dirname(file);
    g_autoptr(report_t) report = check_run(&(check_request_t){.exercise = exercise,
                                                              .paths = (const char *[]){path, NULL},
                                                              .engine = ENGINE_FAST,
                                                              .engine_is_forced = true,
                                                              .seed = CHECK_DEFAULT_SEED});
    const bool passes = report_verdict(report) == VERDICT_PASS;
    const int score = report_score(report);
    if (passes && score == report_max_score(report))
        return NULL;
    g_autofree char *outcome = cases_describe(report);
    return g_strdup_printf("the solution of %s gets %d points; %s", exercise->name, score, outcome);
}

/* The GHDL that the PATH leads to. */
static bool try_ghdl(const char *given)
{
    g_autoptr(problem_t) problem = NULL;
    const ghdl_t *ghdl = ghdl_find(NULL, &problem);
    if (!ghdl) {
        printf("%s: %s\n", given, problem->message);
        return false;
    }
    count_t solutions = {0}, cases = {0};
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        g_autofree char *miss = find_solution_miss(*exercise);
        add_outcome(&solutions, miss);
    }
    g_auto(GStrv) rows = cases_list();
    for (char **row = rows; *row; row++) {
        g_autofree char *miss = cases_find_miss(*row, CHECK_DEFAULT_SEED);
        add_outcome(&cases, miss);
    }
    printf("GHDL %s (%s): %u of %u solutions right, ", ghdl->version, ghdl->back_end,
           solutions.right, solutions.all);
    printf("%u of %u cases right\n", cases.right, cases.all);
    return solutions.right == solutions.all && cases.right == cases.all;
}

/* `given` is a program, or a folder that holds ghdl or bin/ghdl. */
static char *find_program(const char *given)
{
    if (!g_file_test(given, G_FILE_TEST_IS_DIR))
        return g_find_program_in_path(given);
    g_autofree char *direct = g_build_filename(given, "ghdl", NULL);
    g_autofree char *in_bin = g_build_filename(given, "bin", "ghdl", NULL);
    char *program = g_find_program_in_path(direct);
    return program ? program : g_find_program_in_path(in_bin);
}

/* It may be called ghdl-llvm, so a script of the usual name leads to it. Nothing comes from the
 * cache of an earlier run. */
static bool try_program(const char *given, const char *program)
{
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *folder = files_make_scratch(&problem);
    g_autofree char *script = folder ? g_build_filename(folder, "ghdl", NULL) : NULL;
    g_autofree char *quoted = g_shell_quote(program);
    g_autofree char *text = g_strdup_printf("#!/bin/sh\nexec %s \"$@\"\n", quoted);
    bool is_right = false;
    if (script && files_create(script, text, -1, &problem)) {
        (void)chmod(script, 0700);
        g_autofree char *before = g_strdup(g_getenv("PATH"));
        g_autofree char *path = g_strconcat(folder, ":", before, NULL);
        g_setenv("XDG_CACHE_HOME", folder, TRUE);
        g_setenv("PATH", path, TRUE);
        is_right = try_ghdl(given);
        g_setenv("PATH", before, TRUE);
    } else {
        printf("%s\n", problem->message);
    }
    files_remove_tree(folder);
    return is_right;
}

int main(int argc, char **argv)
{
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    for (int i = 1; i < argc; i++) {
        g_autofree char *program = find_program(argv[i]);
        if (!program) {
            (void)fprintf(stderr, "%s is neither a program nor a folder that holds ghdl.\n",
                          argv[i]);
            return STATUS_USAGE;
        }
    }
    bool all_right = true;
    for (int i = 1; i < argc; i++) {
        g_autofree char *program = find_program(argv[i]);
        all_right = try_program(argv[i], program) && all_right;
    }
    return all_right ? STATUS_PASS : STATUS_WRONG;
}
