/* An instructor changes the files under lessons/, in a copy of the kit, and builds nothing. */
#include "tests/support/harness.h"

#define INI "lessons/03-tri-state/tristate.ini"
#define CHECK "./cursorlab check tristate solutions/03-tri-state"

static char *shell(const char *kit, const char *script, int status)
{
    g_autofree char *root = files_data_path("."), *program = harness_program();
    g_auto(process_result_t) result = {0};
    ck_assert(process_run((const char *[]){"sh", "-ec", script, "sh", root, program, NULL}, kit,
                          NULL, &result, NULL));
    ck_assert_msg(result.status == status, "%s: %.900s %.900s", script, result.out, result.error);
    return g_strconcat(result.out, result.error, NULL);
}

static char *copy_kit(void)
{
    char *kit = harness_folder();
    g_free(shell(kit,
                 "cp -R \"$1\"/hdl \"$1\"/lessons \"$1\"/solutions \"$2\" .; ln -s \"$1\"/core .",
                 STATUS_PASS));
    return kit;
}

static void edit(const char *kit, const char *name, const char *old, const char *replacement)
{
    g_autofree char *path = g_build_filename(kit, name, NULL), *text = harness_read(path);
    g_autofree char *changed = harness_replace(text, old, replacement);
    harness_write(kit, name, changed);
}

static void assert_says(const char *kit, const char *script, int status, const char *part)
{
    g_autofree char *output = shell(kit, script, status);
    assert_contains(output, part);
}

static const struct {
    const char *old, *new, *says;
} mistakes[] = {
    {"version = 1", "version = 2", "tristate.ini:2: This cursorlab reads"},
    {"kind = part", "kind = half", "tristate.ini:3: kind is one of: part, board, drill."},
    {"kind = part", "kind = board", "for the other kind"},
    {"kind = part", "colour = red", "no setting \"colour\""},
    {"entity = tristate", "entity = --work", "no name of an entity"},
    {"judge = tristate", "judge = nobody", "no judge \"nobody\""},
    {"model:tristate", "model:sync", "needs the reference model:tristate"},
    {"[check pins.driven]", "[check a<b]", "An id is made of"},
    {"[check pins.driven]", "[check extra]", "needs a title"},
    {"[check pins.driven]", "[check pins.driven]\npoints = -1", "points"},
    {"[check pins.driven]", "[check pins.driven]\n[check pins.driven]", "pins.driven already"},
    {"[check pins.driven]", "[check pins.driven]\nstage = first", "not among the stages"},
    {"kind = part", "kind = part\nstages = one one", "one plain word of its own"},
    {"kind = part", "kind = part\nuses = nothing", "uses \"nothing\", which is no exercise"},
    {"[check bus.never-high]", "[check bus.other]", "needs a [check bus.never-high]"},
};

START_TEST(a_mistake_in_an_exercise_is_named_and_stops_no_other)
{
    g_autofree char *kit = copy_kit();
    edit(kit, INI, mistakes[_i].old, mistakes[_i].new);
    assert_says(kit, CHECK, STATUS_USAGE, mistakes[_i].says);
    assert_says(kit, "./cursorlab check pll solutions/02-*", STATUS_PASS, "pll passes");
}
END_TEST

START_TEST(the_points_come_from_the_file)
{
    g_autofree char *kit = copy_kit();
    edit(kit, INI, "[check pins.driven]",
         "  [Check pins.driven]\r\n  title = Driven\r\n  Points=7");
    assert_says(kit, CHECK, STATUS_PASS, "107 of 107");
}
END_TEST

START_TEST(a_faulty_lesson_disables_only_itself)
{
    g_autofree char *kit = copy_kit();
    edit(kit, "lessons/03-tri-state/lesson.md", "<!-- lesson ", "<!-- lessen ");
    assert_says(kit, "./cursorlab lesson 3 --print", STATUS_USAGE, "03-tri-state/lesson.md:");
    assert_says(kit, "./cursorlab lesson 4 --print", STATUS_PASS, "Lesson 4");
    assert_says(kit, "./cursorlab list", STATUS_PASS, "03-tri-state/lesson.md:");
    assert_says(kit, CHECK, STATUS_PASS, "100 of 100");
}
END_TEST

START_TEST(a_lesson_may_be_text_alone)
{
    g_autofree char *kit = copy_kit();
    harness_write(kit, "lessons/20-rules/lesson.md",
                  "# Lab rules\n\n## Safety\n<!-- step safety -->\n\nNo drinks near the board.\n");
    assert_says(kit, "./cursorlab lesson 20 --print", STATUS_PASS, "No drinks near the board.");
    assert_says(kit, "./cursorlab list", STATUS_PASS, "Lab rules");
}
END_TEST

START_TEST(a_copied_lesson_does_not_hide_the_first)
{
    g_autofree char *kit = copy_kit();
    assert_says(kit, "cp -R lessons/03-tri-state lessons/20-again; ./cursorlab list", STATUS_PASS,
                "both have an exercise \"tristate\"");
    assert_says(kit, CHECK, STATUS_PASS, "100 of 100");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_in_an_exercise_is_named_and_stops_no_other, 0,
                        G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, the_points_come_from_the_file);
    tcase_add_test(tests, a_faulty_lesson_disables_only_itself);
    tcase_add_test(tests, a_lesson_may_be_text_alone);
    tcase_add_test(tests, a_copied_lesson_does_not_hide_the_first);
}
