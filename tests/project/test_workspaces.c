/* A whole workspace, handed in without its hidden files, gives each exercise the same design as its
 * lesson's folder does. */
#include <string.h>

#include "core/check/check.h"
#include "core/course/workspace.h"
#include "tests/support/classes.h"
#include "tests/support/exports.h"

static void run_in(const char *folder, const char *script)
{
    g_autofree char *source = files_data_path("");
    g_free(exports_run(folder, (const char *[]){"sh", "-ec", script, "sh", source, NULL}));
}

/* class/ada/work holds the solutions. */
static char *prepare(void)
{
    char *folder = harness_folder();
    g_autofree char *workspace = g_build_filename(folder, "class/ada/work", NULL);
    ck_assert(workspace_init(workspace, NULL, NULL));
    run_in(workspace, "rm -r .cursorlab; cp -R \"$1\"/solutions/. .");
    return folder;
}

static project_t *open_at(const char *folder, const char *name, const char *exercise,
                          const char *top, problem_t **problem)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    const check_request_t request = {
        .exercise = exercise_find(exercise), .paths = (const char *[]){path, NULL}, .top = top};
    return check_open_project(&request, problem);
}

/* Its sources and pin files; or why there are none. */
static char *describe(const char *folder, const char *name, const char *exercise, const char *top)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project = open_at(folder, name, exercise, top, &problem);
    if (!project)
        return g_strdup(problem_kind_name(problem->kind));
    GString *text = g_string_new(project_qsf(project) ? project_qsf(project)->folder : "no .qsf");
    for (const char *const *file = project_files(project); *file; file++)
        g_string_append_printf(text, "\n%s", *file);
    g_string_append_printf(text, "\n%u pin files", project_pin_files(project)->len);
    return g_string_free(text, FALSE);
}

START_TEST(each_exercise_gets_its_own_lessons_files)
{
    g_autofree char *folder = prepare();
    run_in(folder, "cd class/ada/work; mkdir lab; cp 0[1-7]*/* 11*/*.xdc lab\n"
                   "cp 0[3-6]*/*.vhd .; cp 04*/ps2_filter.vhd 01*/sync.vhd 12-paint\n"
                   "sed s/drill_join/drill_when/ 00*/drill_join.vhd >>00-vhdl/drill_gates.vhd\n"
                   "mv 02*/pll.vhd 02-pll-math/clock.vhd\n"
                   "cp 02*/clock.vhd pll.vhd; sed -i s,/pll.vhd,/clock.vhd, 07*/board.qsf");
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        const char *name = (*exercise)->name;
        g_autofree char *lesson = g_build_filename("class/ada/work", (*exercise)->folder, NULL);
        g_autofree char *expected = describe(folder, lesson, name, NULL);
        g_autofree char *found = describe(folder, "class/ada", name, NULL);
        ck_assert_str_eq(found, expected);
    }
    g_autoptr(project_t) project = open_at(folder, "class/ada", "board", NULL, NULL);
    assert_contains(project_notes(project)[0],
                    "taken from 07-final-board, not from clamp.vhd, lab");
}

static const struct {
    const char *change, *top;
    const char *used, *unused;
} changes[] = {
    {"rm 07*/board.qsf", NULL, "work/01-sync-counters/sync.vhd", "_top.vhd"},
    {"rm 07*/board.vhd", NULL, "compile", "_top.vhd"},
    {"rm -r 07*", NULL, "input", "_top.vhd"},
    {"mv 07* mine", NULL, "work/mine/board.vhd", "_top.vhd"},
    {"true", "pointer_top", "1 pin files", "board.vhd"},
    /* Some course sites put all files into one folder. */
    {"mv */* .; rmdir */; sed -i 's,\\.\\./.*/,,' *.qsf", NULL, "0 pin files", "_top.vhd"},
    /* The workspace was made in a Quartus project's folder. */
    {"cp 0[1-7]*/*.vhd .; sed 's,\\.\\./.*/,,' 07*/board.qsf >lab.qsf\n"
     "cp \"$1\"/lessons/07*/start/board.vhd 07*",
     NULL, "work/board.vhd", "07-final-board"},
    {"cp 07*/board.* .", NULL, "07-final-board/board.vhd", "work/board.vhd"},
};

START_TEST(another_lessons_top_never_stands_in_for_the_board)
{
    g_autofree char *folder = prepare();
    g_autofree char *script = g_strconcat("cd class/ada/work; ", changes[_i].change, NULL);
    run_in(folder, script);
    g_autofree char *found = describe(folder, "class/ada", "board", changes[_i].top);
    assert_contains(found, changes[_i].used);
    ck_assert_msg(!strstr(found, changes[_i].unused), "%s", found);
}

START_TEST(the_solution_gets_full_marks_on_another_board)
{
    g_autofree char *folder = prepare();
    run_in(folder, "cd class/ada; zip -qrm work.zip work");
    json_decref(classes_grade(folder, STATUS_PASS, "board class --board basys3 --out marks"));
    classes_assert_marks(folder, 3, "ada,pass,100");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_exercise_gets_its_own_lessons_files);
    tcase_add_loop_test(tests, another_lessons_top_never_stands_in_for_the_board, 0,
                        G_N_ELEMENTS(changes));
    tcase_add_test(tests, the_solution_gets_full_marks_on_another_board);
}
