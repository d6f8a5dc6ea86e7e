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
    if (variant->architecture_file) {
        g_autofree char *whole = text, *file = g_strconcat("../", variant->architecture_file, NULL);
        strstr(whole, "\narchitecture ")[1] = '\0';
        text = g_strconcat(whole, harness_design(file), NULL);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(variant->edits) && variant->edits[i]; i += 2) {
        g_autofree char *before = text;
        text = harness_replace(before, variant->edits[i], variant->edits[i + 1]);
    }
    return text;
}

void variant_add_shared_parts(const char *exercise, const char *folder)
{
    for (const shared_part_t *part = exercise_find(exercise)->shared_parts; part && part->entity;
         part++) {
        g_autofree char *name = g_strconcat(part->entity, ".vhd", NULL);
        g_autofree char *text = variant_text(part->entity, &(variant_t){0});
        harness_write(folder, name, text);
    }
}

report_t *variant_check(const char *exercise, const char *vhdl)
{
    return variant_check_stage(exercise, NULL, vhdl);
}

report_t *variant_check_stage(const char *exercise, const char *stage, const char *vhdl)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *name = g_strconcat(exercise, ".vhd", NULL);
    harness_write(folder, name, vhdl);
    variant_add_shared_parts(exercise, folder);
    const check_request_t request = {.exercise = exercise_find(exercise),
                                     .stage = stage,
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
    ck_assert_msg(!variant->score || report_score(report) == variant->score, "%s: it scores %d",
                  variant->name, report_score(report));
}

void variant_assert_constants_earn_nothing(const char *exercise, char level)
{
    g_autofree char *path = exercise_solution(exercise_find(exercise), NULL);
    g_autofree char *solution = harness_read(path);
    g_autofree char *head = g_strdup_printf("architecture rtl of %s is", exercise);
    g_autoptr(GString) text = g_string_new_len(solution, strstr(solution, head) - solution);
    g_string_append_printf(text, "%s begin\n", head);
    const model_t *model = NULL;
    ck_assert(exercise_interface(exercise_find(exercise), NULL, NULL, &model, NULL));
    for (const model_field_t *port = model->fields; port < model->fields + model->field_count;
         port++)
        if (port->role == SIGNAL_OUT || port->role == SIGNAL_INOUT)
            g_string_append_printf(text,
                                   port->width == 1 ? "%s <= '%c';\n" : "%s <= (others => '%c');\n",
                                   port->name, level);
    g_string_append(text, "end;\n");
    g_autoptr(report_t) report = variant_check(exercise, text->str);
    ck_assert_int_eq(report_status(report), STATUS_WRONG);
    ck_assert_int_eq(report_find(report, "build.compile")->status, CHECK_PASS);
    ck_assert_msg(report_score(report) == 0, "%s: constants earn points", exercise);
}

void variant_assert_solution_and_starter(const char *exercise)
{
    variant_assert(exercise, &(variant_t){.name = "the solution"});
    g_autofree char *path = find_file("lessons/*/start", exercise);
    g_autofree char *starter = harness_read(path);
    g_autoptr(report_t) report = variant_check(exercise, starter);
    ck_assert_int_eq(report_status(report), STATUS_WRONG);
    ck_assert_int_eq(report_score(report), 0);
    for (size_t i = 0; i < BUILD_CHECK_COUNT; i++)
        ck_assert_int_eq(report_find(report, exercise_build_checks[i].id)->status, CHECK_PASS);
    variant_assert_constants_earn_nothing(exercise, '0');
}

design_t *variant_load_solution(const char *exercise, const char *const *generics,
                                project_t **project)
{
    g_autofree char *path = find_file("solutions/*", exercise);
    g_autoptr(problem_t) problem = NULL;
    const project_request_t request = {.paths = (const char *[]){path, NULL},
                                       .exercise_entity = exercise,
                                       .shared_parts = exercise_find(exercise)->shared_parts};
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

static bool one_in(GRand *random, int odds)
{
    return g_rand_int_range(random, 0, odds) == 0;
}

/* Now and then, for long enough to reach each time-out, nothing comes. */
static bool is_silent(GRand *random)
{
    static int clocks_left;
    if (clocks_left == 0 && one_in(random, 8000))
        clocks_left = g_rand_int_range(random, 1, 30000);
    return clocks_left > 0 && clocks_left-- > 0;
}

uint64_t variant_drive_ps2(const char *port, uint64_t level, GRand *random)
{
    static const struct {
        const char *port;
        int odds;
    } strobes[] = {{"rst_i", 30000}, {"start_i", 50}, {"mute_i", 5000}, {"error_i", 9000}};
    static const uint8_t replies[] = {0xFA, 0xAA, 0x00};
    for (size_t i = 0; i < G_N_ELEMENTS(strobes); i++)
        if (g_str_equal(port, strobes[i].port))
            return one_in(random, strobes[i].odds);
    if (g_str_equal(port, "ps2_clk_i"))
        return level ^ (!is_silent(random) && one_in(random, 20));
    if (g_str_equal(port, "valid_i"))
        return !is_silent(random) && one_in(random, 5);
    if (g_str_equal(port, "byte_i"))
        return one_in(random, 3) ? replies[g_rand_int_range(random, 0, 3)]
                                 : g_rand_int(random) & 0xFF;
    return level ^ one_in(random, 4);
}

picture_t *variant_show_on_the_de2(const char *exercise, const char *script)
{
    g_autofree char *folder = harness_folder();
    g_autofree char *solution = exercise_solution(exercise_find(exercise), NULL),
                    *top = g_path_get_dirname(solution);
    harness_write(folder, "script", script);
    g_auto(process_result_t) result = harness_cursorlab(
        folder, "sim", top, "--board", "de2-115", "--script", "script", "--png", "shown.png", NULL);
    ck_assert_msg(result.status == 0, "%s", result.error);
    g_autofree char *path = g_build_filename(folder, "shown.png", NULL);
    return harness_read_png(path);
}
