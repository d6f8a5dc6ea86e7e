/* A class against its single checks, in each course site's layout, and ten times as large. */
#include <stdio.h>

#include "core/base/zip_writer.h"
#include "core/grade/class_list.h"
#include "tools/benchmark/benchmark.h"

enum { GROWTH = 10, FIRST_ID = 10000 };

typedef struct {
    const char *exercise;
    GPtrArray *designs; /* folders, which the students take in turn */
    int size;
    int different; /* after so many, the hand-ins repeat */
} cohort_t;

static void add_folder(zip_t *zip, const char *folder, const char *name, int number)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_auto(GStrv) children = files_list(path);
    for (char **child = children; *child; child++) {
        g_autofree char *below = g_build_filename(name, *child, NULL);
        add_folder(zip, folder, below, number);
    }
    size_t size = 0;
    g_autofree char *bytes = files_read(path, G_MAXSIZE, &size, NULL);
    g_autoptr(GString) text = g_string_new_len(bytes, (gssize)size);
    if (g_str_has_suffix(name, ".vhd"))
        g_string_append_printf(text, "\n-- hand-in %d\n", number);
    if (bytes)
        zip_add(zip, name, text->str, text->len, false);
}

static char *write_handin(const cohort_t *cohort, const char *folder, int student)
{
    const int number = student % cohort->different;
    char *path = g_strdup_printf("%s/%d.zip", folder, FIRST_ID + student);
    zip_t *zip = zip_open(path);
    add_folder(zip, cohort->designs->pdata[number % cohort->designs->len], "", number);
    g_autoptr(problem_t) problem = NULL;
    benchmark_require(zip_close(zip, &problem), problem);
    return path;
}

static char *name_at(site_t site, int id)
{
    if (site == SITE_MOODLE)
        return g_strdup_printf("Student %d_%d_assignsubmission_file/lab.zip", id, id);
    if (site == SITE_CANVAS)
        return g_strdup_printf("student_%d_7%d_lab.zip", id, id);
    if (site == SITE_BLACKBOARD)
        return g_strdup_printf("Lab_%d_attempt_2026-03-01-12-00-00_lab.zip", id);
    return g_strdup_printf("%d/lab.zip", id);
}

static cost_t grade(const cohort_t *cohort, site_t site, const char *out)
{
    g_autofree char *folder = benchmark_folder();
    g_autofree char *download = g_build_filename(folder, "download.zip", NULL);
    g_autoptr(problem_t) problem = NULL;
    zip_t *zip = zip_open(download);
    for (int student = 0; student < cohort->size; student++) {
        g_autofree char *path = write_handin(cohort, folder, student);
        g_autofree char *name = name_at(site, FIRST_ID + student);
        size_t size = 0;
        g_autofree char *bytes = files_read(path, G_MAXSIZE, &size, NULL);
        zip_add(zip, name, bytes, size, false);
    }
    benchmark_require(zip_close(zip, &problem), problem);
    const cost_t cost =
        benchmark_cursorlab("grade", cohort->exercise, download, "--out", out, "-j", "2", NULL);
    if (cost.status != STATUS_PASS)
        benchmark_fail("grade ends with status %d", cost.status);
    return cost;
}

/* Each report goes into `reports`; returns the time of all. */
static double check_one_by_one(const cohort_t *cohort, json_t *reports)
{
    g_autofree char *folder = benchmark_folder();
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *cursorlab = g_canonicalize_filename("../cursorlab", program);
    double seconds = 0;
    for (int student = 0; student < cohort->size; student++) {
        g_autofree char *path = write_handin(cohort, folder, student);
        g_auto(process_result_t) result = {0};
        benchmark_empty_cache();
        const double start = benchmark_now();
        process_run((const char *[]){cursorlab, "check", cohort->exercise, path, "--json", NULL},
                    NULL, NULL, &result, NULL);
        seconds += benchmark_now() - start;
        json_array_append_new(reports, json_loads(result.out ? result.out : "", 0, NULL));
    }
    return seconds;
}

static int count_agreements(const json_t *reports, const char *out)
{
    int count = 0;
    for (size_t i = 0; i < json_array_size(reports); i++) {
        g_autofree char *path = g_strdup_printf("%s/results/%zu.json", out, FIRST_ID + i);
        g_autoptr(json_t) result = json_load_file(path, 0, NULL);
        bool agrees = true;
        for (const char **key = (const char *[]){"verdict", "score", "checks", NULL}; *key; key++)
            agrees &= json_equal(json_object_get(result, *key),
                                 json_object_get(json_array_get(reports, i), *key));
        count += agrees;
    }
    return count;
}

static void add_designs(GPtrArray *designs, const char *relative)
{
    g_autofree char *folder = files_data_path(relative);
    g_auto(GStrv) names = files_list(folder);
    for (char **name = names; *name; name++)
        g_ptr_array_add(designs, g_build_filename(folder, *name, NULL));
}

/* Only on a pass do grade and check do the same work: grade confirms a failure for longer. */
static void measure_passing_class(int size)
{
    g_autoptr(GPtrArray) designs = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(designs, files_data_path("solutions/07-final-board"));
    add_designs(designs, "tests/data/cases/right");
    const cohort_t cohort = {"board", designs, size, size};
    g_autofree char *out = benchmark_folder();
    g_autoptr(json_t) reports = json_array();
    benchmark_empty_cache();
    const cost_t whole = grade(&cohort, SITE_MOODLE, out);
    const double singles = check_one_by_one(&cohort, reports);
    printf("  %d right boards: graded on two cores in %.1f s; checked one by one in %.1f s\n", size,
           whole.seconds, singles);
    benchmark_goal("that class over its single checks", whole.seconds / singles, "times", AT_MOST,
                   0.6);
}

static void measure_class(int size)
{
    g_autoptr(GPtrArray) designs = g_ptr_array_new_with_free_func(g_free);
    add_designs(designs, "tests/data/cases/right");
    add_designs(designs, "tests/data/cases/wrong");
    cohort_t cohort = {"board", designs, size, size};
    printf("  %d hand-ins of %s, from %u designs; no two have the same bytes, and none shares a "
           "cache\n",
           size, cohort.exercise, designs->len);

    g_autofree char *out = benchmark_folder();
    g_autoptr(json_t) reports = json_array();
    benchmark_empty_cache();
    const cost_t whole = grade(&cohort, SITE_MOODLE, out);
    const double singles = check_one_by_one(&cohort, reports);
    printf("  graded on two cores in %.1f s; checked one by one, cold, in %.1f s\n", whole.seconds,
           singles);
    cost_t again = {0};
    for (site_t site = SITE_FOLDERS; site <= SITE_BLACKBOARD; site++) {
        again = grade(&cohort, site, out);
        const int agreements = count_agreements(reports, out);
        printf("  as %-10s from the stored runs in %.1f s: %d of %d reports equal check's\n",
               site_name(site), again.seconds, agreements, size);
        if (agreements != size)
            benchmark_fail("grade and check disagree");
    }
    cohort.size *= GROWTH;
    const cost_t large = grade(&cohort, SITE_BLACKBOARD, out);
    printf(
        "  pages and likeness from those runs: %d students in %.0f MB, %d in %.0f MB and %.1f s\n",
        size, again.megabytes, cohort.size, large.megabytes, large.seconds);
}

static void measure_growth(int size)
{
    g_autoptr(GPtrArray) designs = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(designs, files_data_path("solutions/03-tri-state"));
    const int sizes[] = {1, size, GROWTH * size}; /* the first only keeps GHDL out of the memory */
    cost_t costs[G_N_ELEMENTS(sizes)];
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *out = benchmark_folder();
        costs[i] = grade(&(cohort_t){"tristate", designs, sizes[i], sizes[i]}, SITE_MOODLE, out);
        if (i > 0)
            printf("  %d different hand-ins of tristate, each checked: %.1f s, %.0f MB outside the "
                   "sandboxes\n",
                   sizes[i], costs[i].seconds, costs[i].megabytes);
    }
    benchmark_goal("ten times the class, time", costs[2].seconds / costs[1].seconds, "times",
                   AT_MOST, 11);
    benchmark_goal("ten times the class, memory", costs[2].megabytes / costs[1].megabytes, "times",
                   AT_MOST, 1.5);
}

static void run(void)
{
    measure_passing_class(50);
    measure_class(benchmark_is_full() ? 200 : 30);
    measure_growth(benchmark_is_full() ? 200 : 50);
}

const section_t grading_section = {"grading", "Grading a class", run};
