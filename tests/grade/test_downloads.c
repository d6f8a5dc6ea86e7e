/* Which files of a download and of a hand-in's archives count, and what is said of the rest. */
#include "core/grade/sandbox/sandbox.h"
#include "tests/support/downloads.h"

#define SYNC "=entity sync is"
#define FIRST "Lab_ann_attempt_2026-03-01-09-00-00"
#define SECOND "Lab_ann_attempt_2026-03-02-09-00-00"

static const struct {
    const char *files, *taken, *says;
} downloads[] = {
    /* Only a true second upload loses its number. */
    {"a_1_501_sync-1.vhd" SYNC, "1: sync.vhd", NULL},
    {"a_1_501_ps-2.vhd=entity ps2 is|a_1_502_lab-1.zip", "1: lab-1.zip ps-2.vhd", NULL},
    {"a_1_501_part-1.vhd" SYNC "|a_1_502_part-2.vhd=entity top is", "1: part-1.vhd part-2.vhd",
     NULL},
    {"a_1_501_part.vhd" SYNC "|a_1_502_part-1.vhd=entity top is", "1: part-1.vhd part.vhd", NULL},
    {"a_1_501_lab-1.zip|a_1_502_lab-2.zip", "1: lab-1.zip lab-2.zip", NULL},
    {"a_1_501_a.vhd=f := \"font.mif\"|a_1_502_font-1.mif", "1: a.vhd font.mif", NULL},
    {"a_1_501_sync-1.vhd" SYNC "|a_1_502_a.qsf=VHDL_FILE sync-1.vhd", "1: a.qsf sync-1.vhd", NULL},
    {"a_1_501_a.vhd" SYNC "|a_1_502_a-1.vhd" SYNC "|a_1_503_a-2.vhd" SYNC, "1: a.vhd",
     "a-2.vhd was uploaded after a-1.vhd"},
    {"a_1_501_lab.zip|a_1_502_lab-1.zip", "1: lab.zip", "lab-1.zip was uploaded after lab.zip"},
    /* Two files with one name. */
    {"a_1_501_a.vhd" SYNC "|a_1_502_a.vhd=entity top is", "1: a (2).vhd a.vhd",
     "Two files are called a.vhd"},
    {"ann/src/a.vhd|ann\\src\\a.vhd|bob/a.vhd", "ann: src/a (2).vhd src/a.vhd; bob: a.vhd",
     "Two files"},
    {FIRST "_a.vhd|" FIRST "_b.vhd|" SECOND "_a.vhd", "ann: a.vhd", "It lacks b.vhd."},
    {FIRST "_a.vhd|" SECOND "_a.vhd", "ann: a.vhd", "the last one counts: ann."},
    /* Names that are skipped inside a hand-in, but not as a student's. */
    {"db/a.vhd|.ann/a.vhd|bob/a.vhd|bob/db/a.tdf|bob/.old/a.vhd|.git/a.vhd|.gitignore",
     "_ann: a.vhd; bob: a.vhd; db: a.vhd", NULL},
    {"w/db/src/a.qsf|w/db/src/a.vhd|w/greybox_tmp/a.pdf|w/.b.zip|w/c/a.vhd|.vscode/x",
     "_b: _b.zip; c: a.vhd; db: src/a.qsf src/a.vhd; greybox_tmp:", NULL},
    {"ann/a.vhd|bob/a.vhd|.cat/report.pdf", "ann: a.vhd; bob: a.vhd",
     ".cat/report.pdf is nobody's"},
    {". Lee_1_assignsubmission_file/a.vhd", "1: a.vhd", "worksheet"},
    {"ann/src/a.vhd|ann/db/a.tdf|ann/db/a.cdb", "ann: src/a.vhd", NULL},
    {"ann/a.vhd|ann/db/b.vhd|ann/db/ip/c.vhd|bob.qar", "ann: a.vhd; bob: bob.qar",
     "a folder of that name: db/b.vhd."},
};

START_TEST(no_file_is_dropped_or_renamed_without_a_word)
{
    g_auto(intake_t) intake = intake_read(downloads[_i].files, NULL);
    assert_no_problem(intake.problem);
    g_autoptr(GString) taken = g_string_new(NULL);
    for (guint i = 0; i < intake.marks->len; i++) {
        const mark_t *mark = intake.marks->pdata[i];
        g_string_append_printf(taken, "%s%s:", i ? "; " : "", mark->student);
        for (guint file = 0; file < mark->handin->files->len; file++)
            g_string_append_printf(taken, " %s",
                                   ((handed_file_t *)mark->handin->files->pdata[file])->name);
    }
    ck_assert_str_eq(taken->str, downloads[_i].taken);
    intake_assert_says(&intake, downloads[_i].says);
}
END_TEST

START_TEST(a_folder_on_disk_is_read_as_a_zip_is)
{
    g_autofree char *folder = harness_folder();
    for (const char **name = (const char *[]){"w/.ann/a.vhd", "w/db/a.vhd", "w/.git/a.vhd", NULL};
         *name; name++)
        harness_write(folder, *name, "");
    g_autofree char *inner = g_build_filename(folder, "w", NULL);
    g_autoptr(download_t) download = download_open(_i ? inner : folder, NULL, NULL, NULL);
    g_autoptr(class_t) class = sites_read_class(download, SITE_UNKNOWN, NULL);
    const handin_t *first = class->handins->pdata[0];
    ck_assert_uint_eq(class->handins->len, _i ? 2 : 1);
    ck_assert_str_eq(first->student, _i ? "_ann" : "w");
    if (!_i)
        assert_contains(class->notes->pdata[0], "If it holds the whole class");
}
END_TEST

#define METADATA "|submission_metadata.yml="
#define ANN "  - :name: Ann Lee\n    :sid: '11'\n    :email: ann@example.org\n"
#define BOB "  - :name: !binary Qm9iIFN0b25l\n    :sid:\n    :email: bob@example.org\n"
#define ENTRY(number, submitters)                          \
    "submission_" #number ":\n  :submitters:\n" submitters \
    "  :created_at: 2026-03-01 22:05:00.5 Z\n"

static const struct {
    const char *files, *roster, *marks, *says;
} exports[] = {
    {"submission_1/a.vhd|submission_2/a.vhd" METADATA ENTRY(1, ANN) "...\n" ENTRY(2, BOB), NULL,
     "11=11 bob@example.org=bob@example.org", "times are in UTC-05:00"},
    {"submission_1/a.vhd" METADATA ENTRY(1, ANN BOB),
     "username,name,group\nann,Ann Lee,A\nbob,Bob Stone,A\ncat,Cat Ng,A\n",
     "11=11 bob@example.org=bob@example.org cat=bob@example.org!", "does not list this student"},
    {"submission_1/a.vhd" METADATA ENTRY(1, ANN), "id,name,email\n11,Annie Smith,ann@example.org\n",
     "11=11", "UTC"},
    {"submission_1/a.vhd" METADATA ENTRY(1, ANN), "id,name\n11,Cat Ng\n", "11=11!",
     "has 11 as Cat Ng"},
    {"submission_1/a.vhd" METADATA ENTRY(2, ANN), NULL, "11=11? submission_1=submission_1?",
     "does not say whose"},
    {"submission_1/a.vhd" METADATA "submission_1: [open\n", NULL, "",
     "of submission_metadata.yml cannot be read"},
};

START_TEST(gradescope_s_export_has_its_names)
{
    g_setenv("TZ", "EST5", true);
    g_auto(intake_t) intake = intake_read(exports[_i].files, exports[_i].roster);
    intake_assert_marks(&intake, exports[_i].marks);
    intake_assert_says(&intake, exports[_i].says);
    if (intake.marks)
        ck_assert_str_eq(((mark_t *)intake.marks->pdata[0])->handin->time, "2026-03-01 17:05:00");
}
END_TEST

static void list_vhdl(const char *folder, GString *found)
{
    g_auto(GStrv) names = files_list(folder);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_build_filename(folder, *name, NULL);
        if (download_is_vhdl(*name))
            g_string_append_printf(found, "%s%s", found->len ? " " : "", *name);
        list_vhdl(path, found);
    }
}

/* The files of a download may be these archives. Its first hand-in is unpacked. */
static const char *const archives[][2] = {
    {"one.zip", "one.vhd"},
    {"two.zip", "two.vhd"},
    {"both.zip", "one.zip=@one.zip|two.zip=@two.zip"},
    {"backed.zip", "own.vhd|old/one.zip=@one.zip"},
    {"photos.zip", "a.jpg|b.JPG|c.png|top.v|__MACOSX/._a.jpg|db/a.cdb"},
    {"twice.zip", "a.vhd|a.vhd|p/db/b.vhd"},
    {"empty.zip", ""},
};

static const struct {
    const char *files, *chosen, *vhdl, *says;
} handins[] = {
    {"s/a.zip=@one.zip|s/b.zip=@two.zip|z/a.vhd", NULL, "one.vhd two.vhd",
     "a.zip and b.zip. All of it was judged as one project. The overrides' column \"archive\" "
     "chooses one."},
    {"s/a.zip=@one.zip|s/b.zip=@two.zip|s/pll.vhd", "B.ZIP", "two.vhd pll.vhd", NULL},
    {"s/a.zip=@one.zip|s/pll.vhd", "none", "pll.vhd", NULL},
    {"s/lab.zip=@both.zip", NULL, "one.vhd two.vhd", "lab.zip/one.zip and lab.zip/two.zip."},
    {"s/lab.zip=@both.zip", "lab.zip/one.zip", "one.vhd", NULL},
    {"s/lab.zip=@both.zip", "two.zip", "two.vhd", NULL},
    {"s/lab.zip=@both.zip", "lab.zip", "one.vhd two.vhd", "more than one archive"},
    {"s/lab.zip=@backed.zip", "lab.zip", "own.vhd", NULL},
    {"s/a.zip=@both.zip|s/b.zip=@backed.zip|z/a.vhd", "one.zip", NULL, "several have that name"},
    {"s/a.zip=@one.zip|s/b.zip=@two.zip|z/a.vhd", "c.zip", NULL,
     "There is VHDL in a.zip and b.zip."},
    {"s/db.zip=@one.zip|s/a.qsf", NULL, "one.vhd", NULL},
    {"s/a.zip=@twice.zip", NULL, "a.vhd",
     "p/db/b.vhd. Left out, since the archive has that name twice"},
    {"s/report.pdf|s/lab.zip=@photos.zip", NULL, NULL,
     "The hand-in holds no VHDL. It holds top.v, report.pdf and 3 pictures."},
    {"s/a.zip=@empty.zip", NULL, NULL, "It holds an empty a.zip."},
    {"s/1|s/2|s/3|s/4|s/5|s/6|s/top.vhd.txt", NULL, NULL,
     "It holds top.vhd.txt, 1, 2, 3, 4 and 2 other files."},
    {"s/.DS_Store|s/.hidden", NULL, NULL, "It is empty."},
    {"leeann_1_link.html", NULL, NULL, "It holds a link."},
    {"leeann_1_text.html", NULL, NULL, "It holds online text."},
};

START_TEST(a_hand_in_is_unpacked_as_chosen_or_says_what_it_holds)
{
    g_autofree char *folder = harness_folder();
    for (size_t i = 0; i < G_N_ELEMENTS(archives); i++)
        intake_pack(folder, archives[i][0], archives[i][1]);
    intake_pack(folder, "class.zip", handins[_i].files);
    g_autofree char *zip = g_build_filename(folder, "class.zip", NULL);
    g_autoptr(download_t) download = download_open(zip, NULL, NULL, NULL);
    g_autoptr(class_t) class = sites_read_class(download, SITE_UNKNOWN, NULL);
    ck_assert(download_fetch(download, class->handins, folder, NULL, NULL));

    g_autofree char *from =
        g_build_filename(folder, ((handin_t *)class->handins->pdata[0])->student, NULL);
    g_autofree char *to = g_build_filename(folder, "unpacked", NULL);
    g_autoptr(GPtrArray) concerns = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(problem_t) problem = NULL;
    if (!unpack_handin(from, to, handins[_i].chosen, concerns, &problem)) {
        ck_assert_msg(!handins[_i].vhdl, "%s", problem->message);
        ck_assert_int_eq(problem->kind, PROBLEM_INPUT);
        assert_contains(problem->message, handins[_i].says);
        return;
    }
    g_autoptr(GString) found = g_string_new(NULL);
    list_vhdl(to, found);
    ck_assert_pstr_eq(found->str, handins[_i].vhdl);
    g_ptr_array_add(concerns, NULL);
    g_autofree char *said = g_strjoinv(" ", (char **)concerns->pdata);
    if (handins[_i].says)
        assert_contains(said, handins[_i].says);
    else
        ck_assert_str_eq(said, "");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_file_is_dropped_or_renamed_without_a_word, 0,
                        G_N_ELEMENTS(downloads));
    tcase_add_loop_test(tests, a_folder_on_disk_is_read_as_a_zip_is, 0, 2);
    tcase_add_loop_test(tests, gradescope_s_export_has_its_names, 0, G_N_ELEMENTS(exports));
    tcase_add_loop_test(tests, a_hand_in_is_unpacked_as_chosen_or_says_what_it_holds, 0,
                        G_N_ELEMENTS(handins));
}
