#include "core/board/mif_hex_reader.h"
#include "core/board/qsf.h"
#include "tests/support/harness.h"

START_TEST(settings_are_read_as_quartus_writes_them)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, "ip/Pll.vhd", "");
    harness_write(
        folder, "ip/pll.qip",
        "set_global_assignment -library \"pll\" -name VHDL_FILE "
        "[file join $::quartus(qip_path) \"pll.vhd\"]\n"
        "set_global_assignment -name QIP_FILE [file join $::quartus(qip_path) pll.qip]\n");
    harness_write(folder, "pins.tcl", "set_location_assignment PIN_G13 -to VGA_HS\n");
    harness_write(folder, "p.qsf",
                  "# set_global_assignment -name DEVICE none\r\n"
                  "set_global_assignment -name DEVICE EP4CE115F29C7\r\n"
                  "set_global_assignment -name TOP_LEVEL_ENTITY \\\r\n  \"lab\"\r\n"
                  "set_global_assignment -name VHDL_INPUT_VERSION VHDL_2008\r\n"
                  "set_global_assignment -name QIP_FILE IP/pll.qip\r\n"
                  "set_location_assignment PIN_A1 -to VGA_R[3]\r\n"
                  "set_location_assignment -to {vga_r[3]} pin_f12 # moved\r\n"
                  "set_location_assignment PIN_E12 -to VGA_R\\[0\\]\r\n"
                  "set_location_assignment PIN_Y2 -to CLOCK_50 -disable\r\n"
                  "source pins.tcl\r\n");
    g_autofree char *path = g_build_filename(folder, "p.qsf", NULL);
    g_autoptr(qsf_t) qsf = qsf_read(path, "p.qsf", NULL);
    ck_assert_str_eq(qsf->device, "EP4CE115F29C7");
    ck_assert_str_eq(qsf->top, "lab");
    ck_assert(qsf->vhdl_2008 && qsf->device_line == 2 && qsf->top_line == 3);
    ck_assert(g_str_has_suffix(g_array_index(qsf->files, qsf_file_t, 1).path, "/ip/Pll.vhd"));
    ck_assert_uint_eq(qsf->pins->len, 3);
    ck_assert_str_eq(qsf_find_pin(qsf, "VGA_R", 3)->pin, "F12");
    ck_assert_int_eq(qsf_find_pin(qsf, "VGA_R", 3)->line, 8);
    ck_assert_str_eq(qsf_find_pin(qsf, "vga_r", 0)->pin, "E12");
    ck_assert_int_eq(qsf_find_pin(qsf, "VGA_HS", -1)->line, 11);
}

static const struct {
    const char *name, *text;
    unsigned width;
    const char *contents; /* NULL when it is wrong on line 2 */
} memories[] = {
    {"a.mif",
     "-- a note\nWIDTH=8; DEPTH = 8;\nADDRESS_RADIX=UNS; DATA_RADIX=HEX; % and\nanother %\n"
     "CONTENT BEGIN\n[0..4] : 1 F2; 1 : AB CD; 6:7; END;",
     8, "0070001f2cdab01"},
    {"a.mif", "data_radix = dec; content begin 0 : -2; 1 : 5; end;", 4, "05e"},
    {"a.mif", "DATA_RADIX = BIN; CONTENT BEGIN 0 : 101; 1 : 011; END;", 3, "1d"},
    {"a.hex", ":020000000123DA\n:020002000456A2\n:00000001FF\n", 12, "0456000123"},
    {"a.mif", "DATA_RADIX = BIN; CONTENT BEGIN\n0 : 102; END;", 3, NULL},
    {"a.mif", "CONTENT BEGIN\n[0..FFFFFFFFFFFFFFFF] : 1; END;", 8, NULL},
    {"a.hex", ":020000000123DA\n:020002000456A3\n", 12, NULL},
};

START_TEST(a_memory_file_is_read)
{
    g_autofree char *folder = harness_folder();
    harness_write(folder, memories[_i].name, memories[_i].text);
    g_autofree char *path = g_build_filename(folder, memories[_i].name, NULL);
    g_autoptr(problem_t) problem = NULL;
    g_autofree char *contents = memory_file_read(path, "a", memories[_i].width, &problem);
    ck_assert_pstr_eq(contents, memories[_i].contents);
    const problem_kind_t kind = strstr(memories[_i].text, "FFFF]") ? PROBLEM_LIMIT : PROBLEM_INPUT;
    ck_assert(contents || (problem->kind == kind && problem->location.line == 2));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, settings_are_read_as_quartus_writes_them);
    tcase_add_loop_test(tests, a_memory_file_is_read, 0, G_N_ELEMENTS(memories));
}
