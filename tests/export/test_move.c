/* A design on another board than its own: on the bench, and as an export. */
#include <string.h>

#include "tests/support/exports.h"

/* The hash of the first frame, after the mode's name. `board` and `set` may be NULL. */
static char *picture_of(const char *path, const char *board, const char *set)
{
    g_auto(process_result_t) result =
        harness_cursorlab(NULL, "sim", path, "--json", board ? "--board" : NULL, board,
                          set ? "--set" : NULL, set, NULL);
    assert_status(result, 0);
    g_autoptr(json_t) object = harness_json(&result);
    return g_strconcat(
        json_string_value(json_object_get(object, "mode")), " ",
        json_string_value(json_array_get(json_object_get(object, "frame_hashes"), 0)), NULL);
}

START_TEST(the_lab_goes_to_the_basys_3_with_only_its_clock_changed)
{
    g_autofree char *solution = files_data_path("solutions/07-final-board");
    g_autofree char *home = exports_make(solution, NULL);
    g_autofree char *moved = exports_make(solution, "--board", "basys3", NULL);
    static const char *const same[] = {"board.vhd",  "clamp.vhd",      "display.vhd",
                                       "packet.vhd", "ps2_filter.vhd", "receive.vhd",
                                       "send.vhd",   "sync.vhd",       "tristate.vhd"};
    for (size_t i = 0; i < G_N_ELEMENTS(same); i++) {
        g_autofree char *before = exports_read(home, same[i]),
                        *after = exports_read(moved, same[i]);
        ck_assert_str_eq(before, after);
    }
    g_autofree char *pll = exports_read(moved, "pll.vhd");
    ck_assert_ptr_null(strstr(pll, "altera_mf"));

    g_auto(process_result_t) result = harness_cursorlab(moved, "check", ".", NULL);
    assert_status(result, 0);
    assert_contains(result.out, "It ran on the Basys 3");
    assert_contains(result.out, "100 of 100");

    g_autofree char *reader = files_data_path("tests/export/settings.tcl");
    g_autofree char *commands =
        exports_run(moved, (const char *[]){"tclsh", reader, "board_on_basys3.xdc", "build.tcl",
                                            "program.tcl", NULL});
    assert_contains(commands, "PACKAGE_PIN C17 IOSTANDARD LVCMOS33 PULLUP true|PS2_CLK\n");
    assert_contains(commands, "create_clock -name|CLOCK_100|-period|10.000|CLOCK_100\n");
    assert_contains(commands, "synth_design -top|board_on_basys3|-part|xc7a35tcpg236-1\n");
    assert_contains(commands, "PROGRAM.FILE|output_files/board_on_basys3.bit|chip\n");
}
END_TEST

START_TEST(the_ice40_says_why_it_cannot_have_the_lab)
{
    g_autofree char *solution = files_data_path("solutions/07-final-board"),
                    *folder = harness_folder();
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "board", "export", solution, "--board", "ice40hx1k-evb", NULL);
    assert_status(result, STATUS_CANNOT_JUDGE);
    assert_contains(result.error, "pll.vhd:");
    assert_contains(result.error, "cannot make 40 MHz: it has no usable PLL");
}
END_TEST

/* The Basys 3's keys are the other way up, and both boards' clocks are twice as fast. */
START_TEST(an_export_shows_what_the_bench_showed)
{
    const char *board = _i ? "basys3" : "ice40hx1k-evb";
    g_autofree char *design = exports_small_design("", "");
    g_autofree char *moved = exports_make(design, "--board", board, NULL);
    g_autofree char *at_home = picture_of(design, NULL, NULL),
                    *on_bench = picture_of(design, board, NULL);
    g_autofree char *exported = picture_of(moved, NULL, NULL);
    ck_assert(g_str_has_prefix(at_home, "640x480@60 "));
    ck_assert_str_eq(on_bench, at_home);
    ck_assert_str_eq(exported, at_home);
    g_autofree char *red = picture_of(design, "de2-115", "KEY0=0");
    g_autofree char *pressed = picture_of(moved, board, _i ? "BTN0=1" : "KEY0=0");
    ck_assert_str_ne(red, at_home);
    ck_assert_str_eq(pressed, red);
}
END_TEST

START_TEST(a_last_switch_finds_a_place_and_a_keyboard_stays_one)
{
    g_autofree char *design =
        exports_small_design("SW : in std_logic_vector(17 downto 17); KEYBOARD_CLK, KEYBOARD_DAT : "
                             "in std_logic; LEDG : out std_logic_vector(0 downto 0);",
                             "LEDG(0) <= SW(17) and KEYBOARD_CLK and KEYBOARD_DAT;");
    g_autofree char *moved = exports_make(design, "--board", "basys3", NULL);
    g_autofree char *wrapper = exports_read(moved, "t_on_basys3.vhd"),
                    *pins = exports_read(moved, "t_on_basys3.xdc");
    assert_contains(wrapper, "inner_SW(17) <= SW(15);");
    assert_contains(pins, "C17 IOSTANDARD LVCMOS33 PULLUP true} [get_ports {KEYBOARD_CLK}]");
}
END_TEST

START_TEST(with_no_pin_file_the_pll_tells_the_home)
{
    g_autofree char *solution = files_data_path("solutions/07-final-board"),
                    *folder = exports_make(solution, NULL);
    g_free(exports_run(
        folder,
        (const char *[]){"sh", "-c", "rm board.qsf && sed -i s/CLOCK_50/osc/ board.vhd", NULL}));
    g_autofree char *picture = picture_of(folder, "basys3", NULL);
    ck_assert(g_str_has_prefix(picture, "800x600@60 "));
}
END_TEST

static char *design_with_mmcm(const char *multiplier, bool has_dac_clock)
{
    g_autofree char *small = exports_small_design("", ""),
                    *moved = exports_make(small, "--board", "basys3", NULL);
    g_autofree char *inner = exports_read(small, "t.vhd"),
                    *pins = exports_read(moved, "t_on_basys3.xdc");
    g_autofree char *top =
        harness_fill_design("move/design_with_mmcm.vhd.in", has_dac_clock ? ", VGA_CLK" : "",
                            multiplier, has_dac_clock ? "VGA_CLK" : "open");
    char *folder = harness_folder();
    harness_write(folder, "t.vhd", inner);
    harness_write(folder, "top.vhd", top);
    harness_write(folder, "top.xdc", pins);
    return folder;
}

START_TEST(an_mmcm_becomes_a_pll_or_a_counter)
{
    g_autofree char *design = design_with_mmcm("10.0", true);
    g_autofree char *moved =
        exports_make(design, "--board", _i ? "de2-115" : "ice40hx1k-evb", NULL);
    g_autofree char *at_home = picture_of(design, NULL, NULL),
                    *exported = picture_of(moved, NULL, NULL);
    ck_assert(g_str_has_prefix(at_home, "640x480@60 "));
    ck_assert_str_eq(exported, at_home);
    g_autofree char *top = exports_read(moved, "top.vhd");
    ck_assert(!strstr(top, "unisim") && !strstr(top, "MMCM"));
}
END_TEST

START_TEST(what_cannot_work_is_named)
{
    g_autofree char *design = design_with_mmcm(_i ? "10.0" : "14.0", false);
    g_auto(process_result_t) result =
        harness_cursorlab(design, "board", "export", ".", "--board", "de2-115", NULL);
    ck_assert_int_ne(result.status, 0);
    assert_contains(result.error, _i ? "Add an output VGA_CLK" : "600 to 1200 MHz");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_lab_goes_to_the_basys_3_with_only_its_clock_changed);
    tcase_add_test(tests, the_ice40_says_why_it_cannot_have_the_lab);
    tcase_add_loop_test(tests, an_export_shows_what_the_bench_showed, 0, 2);
    tcase_add_test(tests, a_last_switch_finds_a_place_and_a_keyboard_stays_one);
    tcase_add_test(tests, with_no_pin_file_the_pll_tells_the_home);
    tcase_add_loop_test(tests, an_mmcm_becomes_a_pll_or_a_counter, 0, 2);
    tcase_add_loop_test(tests, what_cannot_work_is_named, 0, 2);
}
