#include <string.h>

#include "core/grade/likeness/likeness.h"
#include "tests/support/classes.h"
#include "tests/support/variants.h"

static char *style(const char *name)
{
    g_autofree char *file = g_strdup_printf("labs/send/send_%s.vhd", name);
    return variant_text("send", &(variant_t){.architecture_file = file});
}

static void rewrite(char **text, const char *pattern, const char *replacement)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_DOTALL, 0, NULL);
    char *changed = g_regex_replace(regex, *text, -1, 0, replacement, 0, NULL);
    ck_assert_msg(!g_str_equal(changed, *text), "%s is not there", pattern);
    g_free(*text);
    *text = changed;
}

/* Other names, the processes, statements, arms and operands in another order, another layout. */
static char *disguised(void)
{
    char *text = style("two_process");
    rewrite(&text, "--[^\n]*", "");
    rewrite(&text, "(  process \\(clk_i.*?end process;\n)(.*?end process;\n)", "\\2\\1");
    rewrite(&text, "(      when hold [^\n]*\n)(.*)(    end case;)", "\\2\\1\\3");
    rewrite(&text, "(      c <= [^\n]*\n)(      d <= [^\n]*\n)", "\\2\\1");
    rewrite(&text, "(state = ask) or (state = shift)", "\\2 or \\1");
    rewrite(&text,
            "\\b(state|next_state|clocks|index|kept|c|d|edge|late|frame|idle|hold|ask|shift)\\b",
            "\\Umy_\\1_sig");
    rewrite(&text, "(; | then )", "\\1\n\t");
    return text;
}

static void add(const char *folder, const char *student, char *text)
{
    g_autofree char *name = g_strdup_printf("class/%s/send.vhd", student);
    harness_write(folder, name, text);
    g_free(text);
}

START_TEST(a_disguised_copy_is_the_top_pair)
{
    g_autofree char *folder = harness_folder();
    add(folder, "original", style("two_process"));
    add(folder, "copy", disguised());
    add(folder, "handout", style("handout"));
    add(folder, "debounced", style("debounced"));
    char *ours = variant_text("send", &(variant_t){0});
    rewrite(&ours, "\\bstate\\b", "phase");
    rewrite(&ours, "\nend architecture", "\n  assert true;\nend architecture");
    add(folder, "lifted", ours);
    g_autofree char *lifted = g_build_filename(folder, "class/lifted", NULL);
    variant_add_shared_parts("send", lifted);
    json_decref(classes_grade(folder, STATUS_PASS, "send class --out marks"));
    classes_assert_marks(folder, 2,
                         "copy,pass debounced,pass handout,pass lifted,pass original,pass");

    g_autofree char *csv = classes_read(folder, "marks/likeness.csv");
    ck_assert_msg(
        g_regex_match_simple(
            "^student,.*\ncopy,original,100,\\d+,1,1\nlifted,.our solution.,100,\\d+,2,2\n$", csv,
            0, 0),
        "%s", csv);
    g_autofree char *page = classes_read(folder, "marks/likeness.html");
    ck_assert_msg(g_regex_match_simple(
                      "MY_INDEX_SIG \\+ 1;</code>\n.*<code>index &lt;= index \\+ 1;", page, 0, 0),
                  "%s", page);

    /* What the instructor gave out is no likeness, though one of the two has disguised it. */
    json_decref(
        classes_grade(folder, STATUS_PASS, "send class --out marks --starter class/original"));
    g_autofree char *without = classes_read(folder, "marks/likeness.csv");
    ck_assert_ptr_null(strstr(without, "copy"));
}
END_TEST

START_TEST(a_wizard_s_file_has_no_shapes)
{
    for (int is_wizards = 0; is_wizards < 2; is_wizards++) {
        g_autofree char *folder = harness_folder();
        g_autofree char *logic = style("handout");
        g_autofree char *text =
            g_strconcat(is_wizards ? "-- megafunction wizard: %X%\n" : "", logic, NULL);
        harness_write(folder, "send.vhd", text);
        g_autoptr(json_t) shapes = shapes_of(&(check_request_t){
            .exercise = exercise_find("send"), .paths = (const char *[]){folder, NULL}});
        ck_assert_int_eq(json_array_size(shapes) == 0, is_wizards);
    }
}
END_TEST

/* Thirty designs with 40 shapes in common and 20 of their own; the first two are one. */
START_TEST(what_most_of_a_large_class_has_is_no_lead)
{
    g_autoptr(class_t) class = class_new();
    g_autoptr(likeness_t) likeness = likeness_new(exercise_find("tristate"), NULL, NULL, NULL);
    for (int student = 0; student < 30; student++) {
        handin_t *handin = class_add(class, "", "", "");
        handin->student = g_strdup_printf("s%d", student);
        json_t *numbers = json_array();
        for (int i = 1; i <= 60; i++)
            json_array_append_new(numbers, json_integer(i <= 40 ? i : 100 * MAX(student, 1) + i));
        g_autoptr(json_t) shapes = json_pack("[{s:s, s:o}]", "text", "x <= y;", "shapes", numbers);
        likeness_add(likeness, handin, "", shapes);
    }
    g_autoptr(GArray) pairs = likeness_pairs(likeness);
    ck_assert_uint_eq(pairs->len, 1);
    ck_assert_str_eq(g_array_index(pairs, pair_t, 0).b->handin->student, "s1");
    ck_assert_int_eq(g_array_index(pairs, pair_t, 0).shared, 20);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_disguised_copy_is_the_top_pair);
    tcase_add_test(tests, a_wizard_s_file_has_no_shapes);
    tcase_add_test(tests, what_most_of_a_large_class_has_is_no_lead);
}
