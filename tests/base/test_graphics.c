#include <string.h>

#include "core/base/fuzzy_match.h"
#include "core/base/terminal_graphics.h"
#include "tests/support/harness.h"

START_TEST(sixels_are_six_rows_a_band_in_runs)
{
    g_autoptr(picture_t) picture = picture_new(5, 7);
    picture->pixels[1 * 5 + 4] = 0xff8000;
    g_autoptr(GString) out = g_string_new(NULL);
    graphics_encode(out, GRAPHICS_SIXEL, picture);
    ck_assert_str_eq(out->str,
                     "\033P0;1q\"1;1;5;7#0;2;0;0;0#1;2;100;50;0#0!4~|$#1!4?A$-#0!5@$\033\\");
}
END_TEST

START_TEST(kitty_gets_the_whole_png_in_chunks)
{
    g_autoptr(picture_t) picture = picture_new(64, 64);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 64 * 64; i++)
        picture->pixels[i] = g_rand_int(random) & 0xffffff;
    g_autoptr(GString) out = g_string_new(NULL), joined = g_string_new(NULL);
    graphics_encode(out, GRAPHICS_KITTY, picture);
    g_auto(GStrv) chunks = g_strsplit(out->str, "\033\\", -1);
    ck_assert_uint_gt(g_strv_length(chunks), 3);
    for (char **chunk = chunks; **chunk; chunk++) {
        assert_contains(*chunk, *chunk[1] ? "m=1;" : "m=0;");
        ck_assert_uint_le(strlen(strchr(*chunk, ';') + 1), 4096);
        g_string_append(joined, strchr(*chunk, ';') + 1);
    }
    gsize size = 0;
    g_autofree guchar *bytes = g_base64_decode(joined->str, &size);
    g_autoptr(GBytes) sent = g_bytes_new(bytes, size), png = picture_png(picture);
    ck_assert(g_bytes_equal(sent, png));
}
END_TEST

START_TEST(only_a_real_offer_counts)
{
    ck_assert_int_eq(graphics_offered("[?63;1;2;4;6c"), GRAPHICS_SIXEL);
    ck_assert_int_eq(graphics_offered("[?4;1;42c"), GRAPHICS_NONE);
    ck_assert_int_eq(graphics_offered("_Gi=31;OK"), GRAPHICS_KITTY);
    ck_assert_int_eq(graphics_offered("_Gi=31;ENOTSUPPORTED"), GRAPHICS_NONE);
}
END_TEST

START_TEST(a_few_letters_find_the_likeliest_name)
{
    static const char *const cases[][3] = {{"x", "raster.x", "rx.extra"},
                                           {"rx st", "link.rx.state", "link.receive_text.first"},
                                           {"STATE", "state", "link.state"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        int better = 0, worse = 0;
        ck_assert(fuzzy_match(cases[i][0], cases[i][1], &better));
        ck_assert(fuzzy_match(cases[i][0], cases[i][2], &worse));
        ck_assert_int_gt(better, worse);
    }
    ck_assert(!fuzzy_match("etats", "state", &(int){0}));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, sixels_are_six_rows_a_band_in_runs);
    tcase_add_test(tests, kitty_gets_the_whole_png_in_chunks);
    tcase_add_test(tests, only_a_real_offer_counts);
    tcase_add_test(tests, a_few_letters_find_the_likeliest_name);
}
