/* The virtual keyboard, by the bytes that it puts on the wire. */
#include "core/engine/model/model.h"
#include "core/labs/keyboard/key_input.h"
#include "tests/support/harness.h"

/* What the keyboard says to those keys within that time. */
static char *say(const char *keys, sim_time_t duration, uint32_t *lost)
{
    g_autoptr(design_t) model =
        model_load(&keyboard_model, (const char *[]){"clk_hz_g=1000000", NULL}, NULL, NULL);
    g_autoptr(trace_t) trace = trace_new(0);
    g_autoptr(byte_link_t) link = byte_link_new(model, BYTE_LINK_KEYBOARD, BYTE_LINK_HZ, trace);
    g_autoptr(GArray) strokes = key_input_strokes(keys);
    link->ignores_hold = true;
    key_input_strike(link, strokes);
    ck_assert(byte_link_wait(link, duration));
    *lost = link->ps2.keyboard.lost_count;
    GString *text = g_string_new(NULL);
    const GArray *bytes = trace_find(trace, "bytes", NULL)->spans;
    for (guint i = 0; i < bytes->len; i++)
        g_string_append_printf(text, "%s%s", i ? " " : "",
                               g_array_index(bytes, annotation_t, i).short_label);
    return g_string_free(text, FALSE);
}

static const struct {
    const char *keys;
    sim_time_t ms;
    const char *bytes;
    uint32_t lost;
} cases[] = {
    {"a up", 20, "1C F0 1C E0 75 E0 F0 75", 0},
    {"print-screen", 20, "E0 12 E0 7C E0 F0 7C E0 F0 12", 0},
    {"pause", 700, "E1 14 77 E1 F0 14 F0 77", 0},
    {"+a +left", 600, "1C E0 6B E0 6B E0 6B", 0},
    {"+a +s -s", 600, "1C 1B F0 1B", 0},
    {"a s d f g h", 30, "1C F0 1C 1B F0 1B 23 F0 23 2B F0 2B 34 F0 34 33", 1},
};

START_TEST(keys_become_the_bytes_of_set_2)
{
    uint32_t lost = 0;
    g_autofree char *bytes = say(cases[_i].keys, cases[_i].ms * SIM_MS, &lost);
    ck_assert_str_eq(bytes, cases[_i].bytes);
    ck_assert_uint_eq(lost, cases[_i].lost);
}
END_TEST

START_TEST(each_printable_character_has_a_key)
{
    bool needs_shift = false;
    for (uint32_t character = ' '; character <= '~'; character++)
        ck_assert_uint_ne(scan_key_typing(character, &needs_shift), 0);
    ck_assert(scan_key_typing('?', &needs_shift) == scan_key_find("/") && needs_shift);
    ck_assert(scan_key_typing('z', &needs_shift) == 0x1A && !needs_shift);
    ck_assert_uint_eq(scan_key_typing(0xE9, &needs_shift), 0);
}
END_TEST

START_TEST(a_script_names_the_key_that_it_does_not_know)
{
    g_autofree char *folder = harness_folder(), *top = files_data_path("solutions/08-keyboard");
    harness_write(folder, "keys.txt", "press a\npress any\n");
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "sim", top, "--script", "keys.txt", NULL);
    ck_assert_int_eq(result.status, STATUS_USAGE);
    assert_contains(result.error, "no key \"any\"");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, keys_become_the_bytes_of_set_2, 0, G_N_ELEMENTS(cases));
    tcase_add_test(tests, each_printable_character_has_a_key);
    tcase_add_test(tests, a_script_names_the_key_that_it_does_not_know);
}
