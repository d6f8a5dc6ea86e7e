#include "tests/support/variants.h"

#include <glob.h>
#include <string.h>

#include "core/bench/open.h"
#include "core/bench/rig.h"
#include "tests/support/harness.h"
#include "tests/support/stops.h"

static char *find_file(const char *folders, const char *exercise)
{
    g_autofree char *relative = g_strdup_printf("%s/%s.vhd", folders, exercise);
    g_autofree char *pattern = files_data_path(relative);
    glob_t found;
    ck_assert_msg(glob(pattern, 0, NULL, &found) == 0, "no file %s", pattern);
    char *path = g_strdup(found.gl_pathv[0]);
    globfree(&found);
    return path;
}

char *variant_text(const char *exercise, const variant_t *variant)
{
    g_autofree char *path = find_file("solutions/*", exercise);
    char *text = harness_read(path);
    if (variant->architecture) {
        g_autofree char *whole = text;
        strstr(whole, "\narchitecture ")[1] = '\0';
        text = g_strconcat(whole, variant->architecture, NULL);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(variant->edits) && variant->edits[i]; i += 2) {
        g_autofree char *before = text;
        text = harness_replace(before, variant->edits[i], variant->edits[i + 1]);
    }
    return text;
}

report_t *variant_check(const char *exercise, const char *vhdl)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *name = g_strconcat(exercise, ".vhd", NULL);
    harness_write(folder, name, vhdl);
    const check_request_t request = {.exercise = exercise_find(exercise),
                                     .paths = (const char *[]){folder, NULL},
                                     .engine = ENGINE_FAST,
                                     .engine_is_forced = true,
                                     .seed = CHECK_DEFAULT_SEED};
    report_t *report = stops_sweep_and_check(&request);
    assert_no_problem(report->error);
    return report;
}

static void assert_finding(const variant_t *variant, const result_t *result)
{
    const char *wanted = result->status == CHECK_FAIL ? variant->fails : variant->warns;
    ck_assert_msg(g_strcmp0(wanted, result->info->id) == 0, "%s: %s %ss: %s (%s, not %s)",
                  variant->name, result->info->id, check_status_name(result->status),
                  result->message, result->observed, result->expected);
    if (variant->says && (result->status == CHECK_FAIL || !variant->fails))
        ck_assert_msg(strstr(result->message, variant->says), "%s: says \"%s\"", variant->name,
                      result->message);
    ck_assert_msg(result->hint && result->location.text, "%s: no hint or no line", variant->name);
}

void variant_assert(const char *exercise, const variant_t *variant)
{
    g_autofree char *text = variant_text(exercise, variant);
    g_autoptr(report_t) report = variant_check(exercise, text);
    for (guint i = 0; i < report->results->len; i++) {
        const result_t *result = report->results->pdata[i];
        if (result->status == CHECK_FAIL || result->status == CHECK_WARN)
            assert_finding(variant, result);
    }
    ck_assert_msg(report_count(report, CHECK_FAIL) == (variant->fails != NULL), "%s: nothing fails",
                  variant->name);
    ck_assert_msg(report_count(report, CHECK_WARN) == (variant->warns != NULL), "%s: no warning",
                  variant->name);
    ck_assert((report_score(report) == report_max_score(report)) == !variant->fails);
}

void variant_assert_style(const char *exercise, const char *folder, const char *name)
{
    g_autofree char *path = find_file(folder, name);
    g_autofree char *architecture = harness_read(path);
    variant_assert(exercise, &(variant_t){.name = name, .architecture = architecture});
}

void variant_assert_mistake(const char *exercise, const variant_t *mistake)
{
    variant_t named = *mistake;
    named.name = mistake->says;
    variant_assert(exercise, &named);
}

void variant_assert_solution_and_starter(const char *exercise)
{
    variant_assert(exercise, &(variant_t){.name = "the solution"});
    g_autofree char *path = find_file("lessons/*/start", exercise);
    g_autofree char *starter = harness_read(path);
    g_autoptr(report_t) report = variant_check(exercise, starter);
    ck_assert_int_eq(report_status(report), STATUS_WRONG);
    for (size_t i = 0; i < BUILD_CHECK_COUNT; i++)
        ck_assert_int_eq(report_find(report, exercise_build_checks[i].id)->status, CHECK_PASS);
}

design_t *variant_load_solution(const char *exercise, const char *const *generics,
                                project_t **project)
{
    g_autofree char *path = find_file("solutions/*", exercise);
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){path, NULL},
                                       .exercise_entity = exercise};
    *project = project_open(&request, NULL, &problem);
    assert_no_problem(problem);
    design_t *design = design_load(*project, ENGINE_FAST, generics, NULL, &problem);
    assert_no_problem(problem);
    return design;
}

void variant_assert_equals_model(const char *exercise, const char *const *generics,
                                 variant_drive_t *drive, unsigned clocks)
{
    g_autoptr(project_t) project = NULL;
    g_autoptr(design_t) solution = variant_load_solution(exercise, generics, &project);
    g_autoptr(design_t) model = model_load(exercise_find(exercise)->model, generics, NULL, NULL);
    g_autoptr(rig_t) vhdl = rig_new(solution, RIG_PIXEL_PERIOD),
                     c = rig_new(model, RIG_PIXEL_PERIOD);
    g_autoptr(GRand) random = g_rand_new_with_seed(CHECK_DEFAULT_SEED);
    ck_assert(rig_start(vhdl) && rig_start(c));
    for (unsigned clock = 0; clock < clocks; clock++) {
        for (uint32_t i = 0; i < model->port_count; i++) {
            const signal_t *port = &model->signals[i];
            if (port->role != SIGNAL_IN &&
                !value_equal(rig_value(vhdl, port->name), rig_value(c, port->name)))
                ck_abort_msg("%s differs at clock %u", port->name, clock);
        }
        for (uint32_t i = 0; i < model->port_count; i++) {
            const signal_t *port = &model->signals[i];
            if (port->role == SIGNAL_OUT || strcmp(port->name, "clk_i") == 0)
                continue;
            const uint64_t level = drive(port->name, model->inputs[i], random);
            rig_set(vhdl, port->name, level);
            rig_set(c, port->name, level);
        }
        if (!rig_clocks(vhdl, 1) || !rig_clocks(c, 1))
            ck_abort_msg("a run failed at clock %u", clock);
    }
}
