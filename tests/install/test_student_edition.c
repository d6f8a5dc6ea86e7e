/* What the student edition ships is no answer to an exercise. */
#include <string.h>

#include "core/check/exercise.h"
#include "core/course/solution_stand_ins.h"
#include "core/course/workspace.h"
#include "tests/support/exports.h"
#include "tests/support/harness.h"

/* A picture from the student's own sync and pll, with no mouse, earns no more. */
enum { MOST_WITHOUT_MOUSE = 50 };

#define PROGRAM "kit/bin/cursorlab"
#define NO_MOUSE "No mouse yet"

static char *shell(const char *folder, const char *script)
{
    g_autofree char *source = files_data_path(""), *program = harness_program();
    g_autofree char *build = g_path_get_dirname(program);
    return exports_run(folder, (const char *[]){"sh", "-ec", script, "sh", source,
                                                build + strlen(source) + 1, NULL});
}

/* The edition is in kit. In its workspace, work, lessons 1 to 6 are done. */
static char *install(void)
{
    char *folder = harness_folder();
    g_unsetenv("MAKEFLAGS");
    g_free(shell(folder, "make -C \"$1\" install EDITION=student BUILD=\"$2\" SUBMAKE=-n "
                         "DESTDIR= PREFIX=\"$PWD/kit\"\n" PROGRAM " init work\n"
                         "cp -R \"$1\"/solutions/0[1-6]* work"));
    return folder;
}

/* A drill's check needs its reference, so that is shipped. */
static void assert_only_starters_have_the_exercises_entities(const char *folder)
{
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        const char *name = (*exercise)->name, *lesson = (*exercise)->folder;
        g_autofree char *script = g_strdup_printf(
            "cd kit/lib/cursorlab; grep -rliE '^ *architecture +\\w+ +of +%s +is' hdl lessons "
            "../../share | sort",
            name);
        g_autofree char *found = shell(folder, script);
        g_autofree char *reference =
            (*exercise)->is_drill ? g_strdup_printf("lessons/%s/reference/%s.vhd\n", lesson, name)
                                  : g_strdup("");
        g_autofree char *expected =
            g_strdup_printf("%slessons/%s/start/%s.vhd\n", reference, lesson, name);
        ck_assert_str_eq(found, expected);
    }
}

static void assert_no_later_top_level_is_lesson_7s_answer(const char *folder)
{
    g_auto(GStrv) lessons = lesson_folders();
    for (char **lesson = lessons; *lesson; lesson++) {
        if (lesson_number(*lesson) <= exercise_board()->lesson)
            continue;
        g_autofree char *script =
            g_strdup_printf(PROGRAM " sim work/%s --device mouse --frames 1 || true", *lesson);
        g_autofree char *report = shell(folder, script);
        assert_contains(report, "not reporting");
        ck_assert(!strstr(report, NO_MOUSE) == (lesson_number(*lesson) < 11));
    }
    g_autofree char *text = shell(folder, PROGRAM " check board work/12-paint --json || true");
    g_autoptr(json_t) report = json_loads(text, 0, NULL);
    ck_assert_str_eq(json_text_at(report, "verdict"), "fail");
    ck_assert_int_le(json_int_at(report, "score"), MOST_WITHOUT_MOUSE);
}

static void assert_the_mouse_works_once_the_todo_is_done(const char *folder)
{
    g_autofree char *report = shell(
        folder,
        "sed -n '/-- The mouse --/,/-- The picture --/p' \"$1\"/solutions/07*/board.vhd |\n"
        "sed 's/PS2_CLK/ps2_clk_io/; s/PS2_DAT/ps2_data_io/' >own\n"
        "sed -i -e '/-- PS2_DAT to/r own' -e '/^  ps2_clk_io  <=/,+5d' work/11*/mouse_port.vhd\n"
        "echo 'move 5 5' >moves\n" PROGRAM " sim work/12-paint --script moves");
    assert_contains(report, "sent 1 packet");
    ck_assert(!strstr(report, NO_MOUSE));
}

START_TEST(the_student_edition_gives_no_answer_away)
{
    g_autofree char *folder = install();
    assert_only_starters_have_the_exercises_entities(folder);
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        g_autofree char *script =
            g_strdup_printf(PROGRAM " solution %s 2>&1 || true", (*exercise)->name);
        g_autofree char *refusal = shell(folder, script);
        assert_contains(refusal, "student edition");
    }
    assert_no_later_top_level_is_lesson_7s_answer(folder);
    assert_the_mouse_works_once_the_todo_is_done(folder);
}

START_TEST(the_full_edition_plays_with_the_solutions_mouse_port)
{
    g_autofree char *workspace = harness_folder();
    ck_assert(workspace_init(workspace, NULL, NULL));
    g_autofree char *lesson = g_build_filename(workspace, "12-paint", NULL);
    g_autoptr(stand_ins_t) borrowed = stand_ins_prepare(lesson, NULL);
    assert_contains(borrowed->parts, "mouse_port");
    g_autofree char *copy =
        g_build_filename(borrowed->folder, MOUSE_PORT_LESSON, MOUSE_PORT_FILE, NULL);
    ck_assert(!mouse_port_is_starter(copy));

    harness_write(workspace, MOUSE_PORT_LESSON "/" MOUSE_PORT_FILE, "-- mine\n");
    g_autoptr(stand_ins_t) own = stand_ins_prepare(lesson, NULL);
    ck_assert(!strstr(own->parts, "mouse_port"));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_student_edition_gives_no_answer_away);
    tcase_add_test(tests, the_full_edition_plays_with_the_solutions_mouse_port);
}
