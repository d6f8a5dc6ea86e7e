/* Where `send` and `receive` find ps2_filter, in a workspace of today and in one from before it. */
#include "core/bench/open.h"
#include "core/check/folder_fingerprint.h"
#include "core/course/workspace.h"
#include "tests/support/harness.h"
#include "tests/support/variants.h"

#define FILTER "04-host-send/ps2_filter.vhd"
#define SEND "04-host-send/send.vhd"
#define RECEIVE "05-packet-decoding/receive.vhd"

#define OWN_FILTER                                                    \
    "entity ps2_filter is port (raw : in bit; clean : out bit); end;" \
    "architecture a of ps2_filter is begin clean <= raw; end;\n"
#define OWN_SEND                                          \
    "entity send is port (a : in bit; b : out bit); end;" \
    "architecture a of send is begin f : entity work.ps2_filter port map (a, b); end;\n"

static char *new_workspace(void)
{
    char *folder = harness_folder();
    g_auto(process_result_t) made = harness_cursorlab(folder, "init", ".", NULL);
    ck_assert_int_eq(made.status, 0);
    return folder;
}

static void write_variant(const char *workspace, const char *name, const char *exercise,
                          variant_t variant)
{
    g_autofree char *text = variant_text(exercise, &variant);
    harness_write(workspace, name, text);
}

static project_t *open_in(const char *workspace, const char *name, const char *exercise,
                          problem_t **problem)
{
    g_autofree char *path = g_build_filename(workspace, name, NULL);
    const exercise_t *found = exercise_find(exercise);
    return project_open(&(project_request_t){.paths = (const char *[]){path, NULL},
                                             .exercise_entity = found->entity,
                                             .shared_parts = found->shared_parts},
                        NULL, problem);
}

static const struct {
    const char *files[4]; /* pairs of a name and a text, written over the starters */
    const char *path, *exercise;
    const char *first_file; /* that the design needs */
} choices[] = {
    {{NULL}, "05-packet-decoding", "receive", FILTER},
    {{NULL}, RECEIVE, "receive", FILTER},
    {{NULL}, SEND, "send", FILTER},
    {{"05-packet-decoding/mine.vhd", OWN_FILTER},
     "05-packet-decoding",
     "receive",
     "05-packet-decoding/mine.vhd"},
    /* The student's own ps2_filter was there before the starter. */
    {{SEND, OWN_SEND, "04-host-send/mine.vhd", OWN_FILTER},
     "04-host-send",
     "send",
     "04-host-send/mine.vhd"},
    {{SEND, OWN_FILTER OWN_SEND}, "04-host-send", "send", SEND},
    /* After "reset send", theirs does not fit. */
    {{"04-host-send/mine.vhd", OWN_FILTER}, "04-host-send", "send", FILTER},
    {{"04-host-send/mine.vhd", OWN_FILTER}, "04-host-send", "ps2_filter", FILTER},
};

START_TEST(the_filter_that_is_meant_is_used)
{
    g_autofree char *workspace = new_workspace();
    const char *const *files = choices[_i].files;
    for (size_t i = 0; i < G_N_ELEMENTS(choices->files) && files[i]; i += 2)
        harness_write(workspace, files[i], files[i + 1]);
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(project_t) project =
        open_in(workspace, choices[_i].path, choices[_i].exercise, &problem);
    assert_no_problem(problem);
    ck_assert_msg(g_str_has_suffix(project_files(project)[0], choices[_i].first_file), "%s",
                  project_files(project)[0]);
    if (!g_str_equal(choices[_i].first_file, FILTER))
        ck_assert_ptr_null(project_notes(project)[0]);
}
END_TEST

START_TEST(a_lone_file_that_needs_it_is_told_where_it_belongs)
{
    g_autofree char *folder = harness_folder();
    write_variant(folder, "alone/receive.vhd", "receive", (variant_t){0});
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(open_in(folder, "alone", "receive", &problem));
    ck_assert_int_eq(problem_status(problem), STATUS_WRONG);
    assert_contains(problem->advice, "hand both in");
}
END_TEST

START_TEST(settings_that_do_not_list_it_get_a_note)
{
    g_autofree char *workspace = new_workspace();
    write_variant(workspace, "07-final-board/board.vhd", "board", (variant_t){0});
    g_autoptr(project_t) listed = open_in(workspace, "07-final-board", "board", NULL);
    ck_assert_ptr_null(project_notes(listed)[0]);

    g_autofree char *path = g_build_filename(workspace, "07-final-board/board.qsf", NULL);
    g_autofree char *settings = harness_read(path);
    g_autofree char *old =
        harness_replace(settings, "set_global_assignment -name VHDL_FILE ../" FILTER "\n", "");
    harness_write(workspace, "07-final-board/board.qsf", old);
    g_autoptr(project_t) unlisted = open_in(workspace, "07-final-board", "board", NULL);
    assert_contains(project_notes(unlisted)[0], "does not list it");
    ck_assert_uint_eq(g_strv_length((char **)project_files(unlisted)),
                      g_strv_length((char **)project_files(listed)));
}
END_TEST

START_TEST(a_watch_sees_it_saved)
{
    g_autofree char *workspace = new_workspace();
    g_autofree char *folder = workspace_exercise_folder(workspace, "receive", NULL);
    g_auto(GStrv) watched =
        shared_parts_widen(exercise_find("receive")->shared_parts, (const char *[]){folder, NULL});
    g_autofree char *before = fingerprint_of((const char *const *)watched);
    harness_write(workspace, FILTER, "-- saved\n");
    g_autofree char *after = fingerprint_of((const char *const *)watched);
    ck_assert_str_ne(before, after);
}
END_TEST

static const struct {
    const char *exercise;
    bool has_filter;
    variant_t filter, user;
    const char *hint, *file;
} faults[] = {
    {"receive", .hint = "still the starter", .file = "../" FILTER},
    {"send", true, .filter.edits = {"fell      <= clk_level;", "fell <= '1';"},
     .hint = "Mend ps2_filter.vhd first", .file = "ps2_filter.vhd"},
    {"send", true, .user.edits = {"<= not frame(0)", "<= frame(0)"}, .hint = "Pull for a 0",
     .file = "send.vhd"},
    /* The request needs no filter. */
    {"send", .user.edits = {"data_pull <= '1'; -- the start bit", ""}, .hint = "Pull data low",
     .file = "send.vhd"},
};

START_TEST(the_filter_is_blamed_only_for_its_own_faults)
{
    g_autofree char *workspace = new_workspace();
    const char *exercise = faults[_i].exercise;
    write_variant(workspace, g_str_equal(exercise, "send") ? SEND : RECEIVE, exercise,
                  faults[_i].user);
    if (faults[_i].has_filter)
        write_variant(workspace, FILTER, "ps2_filter", faults[_i].filter);
    g_autofree char *folder = workspace_exercise_folder(workspace, exercise, NULL);
    g_autoptr(report_t) report =
        check_run(&(check_request_t){.exercise = exercise_find(exercise),
                                     .paths = (const char *[]){folder, NULL},
                                     .engine = ENGINE_FAST,
                                     .confirmation = CONFIRM_NOT_YET});
    const result_t *cause = report_root_cause(report);
    assert_contains(cause->hint, faults[_i].hint);
    ck_assert_str_eq(cause->location.file, faults[_i].file);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_filter_that_is_meant_is_used, 0, G_N_ELEMENTS(choices));
    tcase_add_test(tests, a_lone_file_that_needs_it_is_told_where_it_belongs);
    tcase_add_test(tests, settings_that_do_not_list_it_get_a_note);
    tcase_add_test(tests, a_watch_sees_it_saved);
    tcase_add_loop_test(tests, the_filter_is_blamed_only_for_its_own_faults, 0,
                        G_N_ELEMENTS(faults));
}
