/* Where the pins come from, and what is said when there are none to look at. */
#include "core/bench/board_setup.h"
#include "core/board/port_names.h"
#include "tests/support/boards.h"
#include "tests/support/expected.h"

#define XDC(pin, port) "set_property PACKAGE_PIN " pin " [get_ports {" port "}]\n"

static report_t *check_folder(const char *folder)
{
    report_t *report = check_run(&(check_request_t){.exercise = exercise_board(),
                                                    .paths = (const char *[]){folder, NULL},
                                                    .engine = ENGINE_FAST,
                                                    .engine_is_forced = true,
                                                    .seed = CHECK_DEFAULT_SEED,
                                                    .wants_verdict_only = true});
    assert_no_problem(report->error);
    return report;
}

static setup_t *open_folder(const char *folder, problem_t **problem)
{
    const setup_request_t request = {
        .paths = (const char *[]){folder, NULL}, .engine = ENGINE_FAST, .engine_is_forced = true};
    return setup_open(&request, NULL, problem);
}

static char *folder_with(const char *design)
{
    g_autofree char *name = g_strconcat(design, ".vhd", NULL);
    g_autofree char *path = expected_path("boards", name);
    g_autofree char *text = harness_read(path);
    char *folder = harness_folder();
    harness_write(folder, name, text);
    return folder;
}

static void assert_ports(const setup_t *setup, const char *wanted)
{
    static const pin_role_t roles[] = {ROLE_CLOCK, ROLE_HSYNC, ROLE_VSYNC,
                                       ROLE_RED,   ROLE_GREEN, ROLE_PS2_DATA};
    g_autoptr(GString) ports = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(roles); i++) {
        g_autofree char *name =
            port_names_of_pin(setup->design, port_map_pin(setup->map, roles[i]));
        g_string_append_printf(ports, "%s%s", i ? " " : "", name);
    }
    ck_assert_str_eq(ports->str, wanted);
}

START_TEST(attributes_are_pin_assignments)
{
    g_autoptr(GHashTable) row = expected_row("boards", _i);
    g_autofree char *folder = folder_with(expected_cell(row, "design"));
    g_autofree char *settings = g_strdup(expected_cell(row, "settings"));
    if (*settings)
        harness_write(folder, "lab.qsf", g_strdelimit(settings, ";", '\n'));
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(setup_t) setup = open_folder(folder, &problem);
    assert_no_problem(problem);
    assert_ports(setup, expected_cell(row, "ports"));

    g_autoptr(report_t) report = check_folder(folder);
    const result_t *pins = report_find(report, "pins.assignments");
    ck_assert_str_eq(check_status_name(report_find(report, "pins.device")->status),
                     expected_cell(row, "device"));
    ck_assert_str_eq(check_status_name(pins->status), expected_cell(row, "pins"));
    g_autofree char *words = g_strconcat("", pins->message, pins->hint, NULL);
    assert_contains(words, expected_cell(row, "says"));
    ck_assert_str_eq(pins->location.file ? pins->location.file : "", expected_cell(row, "file"));
}
END_TEST

START_TEST(several_pin_files_are_read_together_unless_they_disagree)
{
    static const char video[] = XDC("W5", "a") XDC("P19", "b") XDC("R19", "c") XDC("N19", "e[1]")
        XDC("J19", "e[0]") XDC("D17", "f[0]") XDC("G17", "f[1]");
    g_autofree char *swapped = g_strconcat(video, XDC("R19", "b"), XDC("P19", "c"), NULL);
    g_autofree char *folder = harness_folder();
    g_autofree char *path = expected_path("boards", "in_entity.vhd");
    g_autofree char *text = harness_read(path);
    g_auto(GStrv) parts = g_strsplit(text, "chip_pin", -1);
    g_autofree char *without_pins = g_strjoinv("remark", parts);
    harness_write(folder, "lab.vhd", without_pins);
    harness_write(folder, "video.xdc", video);
    harness_write(folder, "video - Copy.xdc", swapped);
    harness_write(folder, "mouse.xdc", XDC("C17", "line1") XDC("B17", "line2"));
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(setup_t) setup = open_folder(folder, &problem);
    assert_no_problem(problem);
    assert_ports(setup, "a b c e[1] f[0] line2");
    assert_contains(project_notes(setup->project)[0], "\"video.xdc\", not \"video - Copy.xdc\"");
    assert_contains(setup->map->note, "\"video.xdc\" and \"mouse.xdc\"");

    harness_write(folder, "other.xdc", swapped);
    ck_assert_ptr_null(open_folder(folder, &problem));
    assert_contains(problem->message, "other.xdc and video.xdc. They put b on different pins");
}
END_TEST

static void assert_skipped(const report_t *report, const char *id, const char *reason, bool earns)
{
    const result_t *result = report_find(report, id);
    ck_assert_msg(result->status == CHECK_SKIP, "%s is not skipped", id);
    assert_contains(result->message, reason);
    ck_assert_int_eq(result_points(result), earns ? result->info->points : 0);
}

START_TEST(what_was_not_looked_at_is_skipped)
{
    board_variant_t no_mouse = {
        .edits = {"    PS2_CLK, PS2_DAT    : inout std_logic;\n", "", "-- more signals",
                  "signal PS2_CLK, PS2_DAT : std_logic;", "KEY(2)", "'1'", "SW(5)", "'0'"},
        .qsf = _i ? "set_global_assignment -name DEVICE EP4CE115F29C7\n" : NULL};
    g_autofree char *folder = boards_folder(&no_mouse);
    g_autoptr(report_t) report = check_folder(folder);
    if (no_mouse.qsf)
        ck_assert(report_find(report, "pins.device")->status == CHECK_PASS);
    else
        assert_skipped(report, "pins.device", "no .qsf", true);
    assert_skipped(report, "pins.assignments", no_mouse.qsf ? "assigns no pins" : "no .qsf", true);
    assert_skipped(report, "bus.release", "no port for PS2_DAT", false);
    assert_skipped(report, "bus.open-collector", "no port for PS2_DAT", false);
    assert_skipped(report, "send.inhibit", "no port for PS2_DAT", false);
    assert_skipped(report, "lint.inputs", "reads no PS/2 line", false);
    assert_skipped(report, "lint.clocks", "reads no PS/2 line", false);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, attributes_are_pin_assignments, 0, expected_count("boards"));
    tcase_add_test(tests, several_pin_files_are_read_together_unless_they_disagree);
    tcase_add_loop_test(tests, what_was_not_looked_at_is_skipped, 0, 2);
}
