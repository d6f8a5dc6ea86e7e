/* Each site's download as it comes, and its import file. */
#include <string.h>

#include "core/base/archive_reader.h"
#include "tests/support/classes.h"

static char *prepare(void)
{
    char *folder = harness_folder();
    classes_add(folder, "right.vhd", WORK_RIGHT, 0);
    classes_add(folder, "wrong.vhd", WORK_WRONG, 0);
    classes_add(folder, "broken.vhd", WORK_BROKEN, 0);
    return folder;
}

static void grade(const char *folder, int status, const char *more, const char *site)
{
    g_autofree char *words = g_strconcat("tristate class.zip --out marks ", more, NULL);
    g_autoptr(json_t) summary = classes_grade(folder, status, words);
    ck_assert_str_eq(json_text_at(summary, "site"), site);
}

static void assert_file(const char *folder, const char *name, const char *expected)
{
    g_autofree char *text = classes_read(folder, name);
    ck_assert_msg(g_str_equal(text, expected), "%s is:\n%s", name, text);
}

START_TEST(moodle)
{
    g_autofree char *folder = prepare();
    classes_pack(
        folder, "class.zip",
        (const char *[]){"学生 一_11_assignsubmission_file/src/tristate.vhd", "@right.vhd",
                         "Student Two_12_assignsubmission_file_/tristate.vhd", "@wrong.vhd",
                         "Student Three_13_assignsubmission_file_tristate.vhd", "@broken.vhd",
                         "Student Four_14_assignsubmission_onlinetext/onlinetext.html", "",
                         "__MACOSX/Student Two_12_assignsubmission_file_/._a.vhd", "x", NULL});
    harness_write(folder, "sheet.csv",
                  "\xef\xbb\xbfIdentifier,\"Full name\",Status,Grade,\"Maximum Grade\",\"Last "
                  "modified (grade)\",\"Feedback comments\"\r\n"
                  "\"Participant 11\",学生 一,Submitted,,10.00,-,Mine\r\n"
                  "\"Participant 12\",Student Two,\"Submitted - 2 days late\",,10.00,-,\r\n"
                  "\"Participant 13\",Student Three,Submitted,,10.00,-,\r\n"
                  "\"Participant 14\",Student Four,Submitted,,10.00,-,\r\n"
                  "\"Participant 15\",Student Two,No submission,,10.00,-,\r\n");
    grade(folder, STATUS_CANNOT_JUDGE, "--roster sheet.csv", "moodle");
    classes_assert_marks(
        folder, 7,
        "11,pass,100,100,学生 一,, 12,fail,75,100,Student Two,,yes 13,fail,0,100,Student Three,, "
        "14,error,,100,Student Four,, 15,missing,,100,Student Two,,");
    assert_file(folder, "marks/moodle-import.csv",
                "Identifier,\"Full name\",Status,Grade,\"Maximum Grade\",\"Last modified (grade)\","
                "\"Feedback comments\"\n"
                "\"Participant 11\",学生 一,Submitted,10,10.00,-,Mine\n"
                "\"Participant 12\",Student Two,\"Submitted - 2 days late\",7.5,10.00,-,cursorlab: "
                "The line "
                "is not pulled low for a 0.\n"
                "\"Participant 13\",Student Three,Submitted,,10.00,-,\n"
                "\"Participant 14\",Student Four,Submitted,,10.00,-,\n"
                "\"Participant 15\",Student Two,No submission,,10.00,-,\n");
    g_autofree char *zip = g_build_filename(folder, "marks/moodle-feedback.zip", NULL);
    g_autofree char *back = g_build_filename(folder, "back", NULL);
    ck_assert(archive_unpack(zip, back, NULL, NULL, NULL));
    g_autofree char *page = classes_read(back, "学生 一_11_assignsubmission_file/feedback.html");
    assert_contains(page, "100 of 100 points");
    g_autofree char *old =
        classes_read(back, "Student Two_12_assignsubmission_file_/feedback.html");
    g_autofree char *flat =
        classes_read(back, "Student Three_13_assignsubmission_file_/feedback.html");
    assert_contains(old, "Student Two");
    assert_contains(flat, "Student Three");
    g_autofree char *csv = classes_read(folder, "marks/grades.csv");
    assert_contains(csv, "The hand-in holds no VHDL. It holds online text.");

    harness_write(folder, "sheet.csv",
                  "ID;Vollständiger "
                  "Name;E-Mail-Adresse;Status;Bewertung;Bestwertung;Änderbar;Zuletzt geändert\n"
                  "Teilnehmer/in12;Student Two;;;;10,00;Ja;-\n");
    grade(folder, STATUS_CANNOT_JUDGE, "--roster sheet.csv", "moodle");
    g_autofree char *translated = classes_read(folder, "marks/moodle-import.csv");
    assert_contains(translated, "Teilnehmer/in12;Student Two;;;\"7,5\";10,00;Ja;-\n");
}
END_TEST

START_TEST(a_moodle_team_s_mark_goes_to_each_member)
{
    g_autofree char *folder = prepare();
    classes_pack(folder, "class.zip",
                 (const char *[]){"Team A_2_assignsubmission_file/tristate.vhd", "@wrong.vhd",
                                  "Default group_assignsubmission_file/tristate.vhd", "@right.vhd",
                                  NULL});
    harness_write(
        folder, "sheet.csv",
        "Identifier,Full name,Group,Grade\nParticipant 1,One,Team A,\nParticipant 2,Two,Team B,\n"
        "Participant 3,Three,Team A,\nParticipant 4,Four,Default group,\n");
    grade(folder, STATUS_PASS, "--roster sheet.csv", "moodle");
    classes_assert_marks(folder, 3, "1,fail,75 2,missing, 3,fail,75 4,pass,100");
    g_autofree char *index = classes_read(folder, "marks/index.html");
    assert_contains(index, "moodle-feedback.zip has no page");

    /* Up to version 4.0, each member has a folder, and gets their own page back. */
    classes_pack(folder, "class.zip",
                 (const char *[]){"Team A-One_1_assignsubmission_file_/tristate.vhd", "@wrong.vhd",
                                  "Team A-Three_3_assignsubmission_file_/tristate.vhd",
                                  "@wrong.vhd", NULL});
    grade(folder, STATUS_PASS, "--roster sheet.csv", "moodle");
    classes_assert_marks(folder, 3, "1,fail,75 2,missing, 3,fail,75 4,missing,");
    g_autofree char *zip = g_build_filename(folder, "marks/moodle-feedback.zip", NULL);
    ck_assert(archive_unpack(zip, folder, NULL, NULL, NULL));
    g_autofree char *one =
        classes_read(folder, "Team A-One_1_assignsubmission_file_/feedback.html");
    g_autofree char *three =
        classes_read(folder, "Team A-Three_3_assignsubmission_file_/feedback.html");
    ck_assert(strstr(one, ">One<") && !strstr(one, "Three"));
    assert_contains(three, ">Three<");
}
END_TEST

START_TEST(canvas)
{
    g_autofree char *folder = prepare();
    classes_pack(folder, "class.zip",
                 (const char *[]){"onestudent_LATE_31_1001_tristate-1.vhd", "@right.vhd",
                                  "onestudent_LATE_31_999_tristate.vhd", "@wrong.vhd",
                                  "twostudent_32_1002_part-1.vhd", "@wrong.vhd",
                                  "twostudent_32_1003_part-2.vhd", "package extra is end;",
                                  "LATE_anon_aB3x_1004_tristate.vhd", "@right.vhd", NULL});
    grade(folder, STATUS_PASS, "", "canvas");
    assert_file(folder, "marks/canvas-import.csv",
                "Student,ID,Section,Cursor lab\nPoints Possible,,,100\nonestudent,31,,100\n"
                "twostudent,32,,75\n,aB3x,,100\n");

    harness_write(folder, "sheet.csv",
                  "Student,ID,SIS User ID,Section,Quiz (4),Lab 5 (9),Final Score\n"
                  "    Points Possible,,,,5,20,(read only)\n\"One, Student\",31,32,A,4,,80\n"
                  "\"Two, Student\",32,,A,3,,60\n\"Three, Student\",33,,A,2,EX,40\n");
    g_autoptr(json_t) refusal =
        classes_grade(folder, STATUS_USAGE, "tristate class.zip -o marks --roster sheet.csv");
    assert_contains(json_text_at(json_object_get(refusal, "error"), "hint"),
                    "\"Quiz (4)\", \"Lab 5 (9)\"");
    grade(folder, STATUS_PASS, "--roster sheet.csv --column 'lab 5'", "canvas");
    classes_assert_marks(folder, 3, "31,pass,100 32,fail,75 33,missing, aB3x,pass,100");
    assert_file(folder, "marks/canvas-import.csv",
                "Student,ID,SIS User ID,Section,Quiz (4),Lab 5 (9),Final Score\n"
                "    Points Possible,,,,5,20,(read only)\n\"One, Student\",31,32,A,4,20,80\n"
                "\"Two, Student\",32,,A,3,15,60\n\"Three, Student\",33,,A,2,EX,40\n");
    g_autofree char *csv = classes_read(folder, "marks/grades.csv");
    assert_contains(csv, "31,pass,100,100,\"One, Student\",,yes,");
    assert_contains(csv, "Not in the roster.");
}
END_TEST

START_TEST(blackboard)
{
    const char *receipt =
        "Name: Student One (s_one)\r\nFiles:\r\n\tOriginal filename: tri state.vhd\r\n"
        "\tFilename: Lab_5_s_one_attempt_2026-03-02-09-00-00_tri20state.vhd\r\n";
    g_autofree char *folder = prepare();
    classes_pack(
        folder, "class.zip",
        (const char *[]){
            "Lab_5_s_one_attempt_2026-03-02-09-00-00.txt", receipt,
            "Lab_5_s_one_attempt_2026-03-02-09-00-00_tri20state.vhd", "@wrong.vhd",
            "Lab_5_s_one_attempt_2026-03-01-09-00-00_tristate.vhd", "@right.vhd",
            "Lab_5_two_attempt_2026-03-01-17-00-59_a_other_attempt_2027-01-01-00-00-00_b.vhd",
            "@right.vhd", NULL});
    harness_write(folder, "sheet.csv",
                  "Last Name\tFirst Name\tUsername\tStudent ID\tLab 5 [Total Pts: 40 Score] |66\n"
                  "One\tStudent\ts_one\t900\t\nTwo\tStudent\ttwo\t901\tNeeds Grading\n");
    grade(folder, STATUS_PASS, "--roster sheet.csv --due '2026-03-01 17:00'", "blackboard");
    classes_assert_marks(folder, 7,
                         "s_one,fail,75,100,Student One,,yes two,pass,100,100,Student Two,,");
    assert_file(folder, "marks/blackboard-import.csv",
                "Last Name\tFirst Name\tUsername\tStudent ID\tLab 5 [Total Pts: 40 Score] |66\n"
                "One\tStudent\ts_one\t900\t30\nTwo\tStudent\ttwo\t901\t40\n");
    g_autoptr(json_t) result = classes_result(folder, "s_one");
    ck_assert_int_eq(json_int_at(json_object_get(result, "hand_in"), "attempts"), 2);
    ck_assert_str_eq(json_text_at(json_array_get(json_object_get(result, "checks"), 0), "file"),
                     "tri state.vhd");
}
END_TEST

START_TEST(gradescope)
{
    const char *metadata = "---\nsubmission_7:\n  :submitters:\n"
                           "  - :name: Ann Lee\n    :sid: '011'\n    :email: ann@example.org\n"
                           "  - :name: Bob Stone\n    :sid: '012'\n    :email: bob@example.org\n"
                           "  :created_at: 2026-03-01 17:05:00.123456000 Z\n"
                           "submission_8:\n  :submitters:\n"
                           "  - :name: Cat Ng\n    :sid: '013'\n    :email: cat@example.org\n"
                           "  :created_at: 2026-03-01 09:00:00.000000000 Z\n";
    g_autofree char *folder = prepare();
    g_setenv("TZ", "UTC", true);
    classes_pack(folder, "class.zip",
                 (const char *[]){"assignment_1_export/submission_7/tristate.vhd", "@wrong.vhd",
                                  "assignment_1_export/submission_8/tristate.vhd", "@right.vhd",
                                  "assignment_1_export/submission_metadata.yml", metadata, NULL});
    const char *marks = "011,fail,75,100,Ann Lee,,yes 012,fail,75,100,Bob Stone,,yes "
                        "013,pass,100,100,Cat Ng,,";
    g_autoptr(json_t) summary = classes_grade(
        folder, STATUS_PASS, "tristate class.zip --out marks --due '2026-03-01 17:00'");
    ck_assert_str_eq(json_text_at(summary, "site"), "gradescope");
    ck_assert_int_eq(json_int_at(summary, "checked"), 2);
    classes_assert_marks(folder, 7, marks);

    /* A file that is replaced for one member is replaced for the team. */
    classes_add(folder, "tristate.vhd", WORK_RIGHT, 1);
    harness_write(folder, "fixes.csv", "student,file\n012,tristate.vhd\n");
    json_decref(
        classes_grade(folder, STATUS_PASS, "tristate class.zip --out marks --overrides fixes.csv"));
    classes_assert_marks(folder, 3, "011,pass,100 012,pass,100 013,pass,100");

    /* From the store, where the roster knows them only by their addresses. */
    harness_write(folder, "sheet.csv",
                  "Student,ID,SIS Login ID,Section,Lab (9)\nPoints Possible,,,,20\n"
                  "\"Lee, Ann\",13,ann@example.org,A,\n\"Stone, Bob\",2,bob@example.org,A,EX\n"
                  "\"Ng, Cat\",3,cat@example.org,A,\nTotal,,,,\n");
    for (int round = 0; round < 2; round++) {
        g_autoptr(json_t) merged =
            classes_grade(folder, STATUS_PASS, "--merge --out marks --roster sheet.csv");
        g_autofree char *notes = json_dumps(json_object_get(merged, "notes"), 0);
        assert_contains(notes, "The sheet excuses 012");
        ck_assert_ptr_eq(strstr(notes, "Line 6 of the roster"), g_strrstr(notes, "Line 6"));
        assert_contains(notes, "Line 6 of the roster");
    }
    assert_file(folder, "marks/canvas-import.csv",
                "Student,ID,SIS Login ID,Section,Lab (9)\nPoints Possible,,,,20\n"
                "\"Lee, Ann\",13,ann@example.org,A,20\n\"Stone, Bob\",2,bob@example.org,A,EX\n"
                "\"Ng, Cat\",3,cat@example.org,A,20\nTotal,,,,\n");
}
END_TEST

START_TEST(students_named_like_skipped_folders_are_graded)
{
    g_autofree char *folder = prepare();
    classes_pack(folder, "own.zip",
                 (const char *[]){"incremental_db/tristate.vhd", "@wrong.vhd", NULL});
    classes_pack(
        folder, "class.zip",
        (const char *[]){"week 5/db/tristate.vhd", "@right.vhd", "week 5/simulation/tristate.vhd",
                         "@wrong.vhd", "week 5/output_files/tristate.vhd", "@right.vhd",
                         "week 5/.ann/tristate.vhd", "@right.vhd", "week 5/incremental_db.zip",
                         "@own.zip", "week 5/x/report.pdf", "", "week 5/y/lab.pdf", "", NULL});
    grade(folder, STATUS_CANNOT_JUDGE, "", "folders");
    classes_assert_marks(folder, 3,
                         "_ann,pass,100 db,pass,100 incremental_db,fail,75 "
                         "output_files,pass,100 simulation,fail,75 x,error, y,error,");
    /* Two hand-ins with no source at all do not share a run. */
    g_autofree char *x = classes_read(folder, "marks/feedback/x.html");
    g_autofree char *y = classes_read(folder, "marks/feedback/y.html");
    assert_contains(x, "It holds report.pdf.");
    assert_contains(y, "It holds lab.pdf.");
}
END_TEST

static void append_number(GByteArray *bytes, uint32_t number, guint size)
{
    for (guint i = 0; i < size; i++)
        g_byte_array_append(bytes, &(guint8){(guint8)(number >> 8 * i)}, 1);
}

static uint32_t crc_of(const guint8 *bytes, size_t count)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < 8 * count; i++)
        crc = crc >> 1 ^ ((crc ^ (uint32_t)bytes[i / 8] >> i % 8) & 1 ? 0xedb88320 : 0);
    return ~crc;
}

/* libarchive writes no RAR, so this is version 4's layout of one stored file. */
static void write_rar(const char *folder, const char *name, const char *text)
{
    static const char start[] = "Rar!\x1a\x07\0\xcf\x90\x73\0\0\x0d\0\0\0\0\0\0",
                      file[] = "tristate.vhd";
    const uint32_t size = (uint32_t)strlen(text);
    const uint32_t fields[][2] = {{0x74, 1},
                                  {0x8000, 2},
                                  {32 + sizeof file - 1, 2},
                                  {size, 4},
                                  {size, 4},
                                  {3, 1},
                                  {crc_of((const guint8 *)text, size), 4},
                                  {0x50210000, 4},
                                  {20, 1},
                                  {0x30, 1},
                                  {sizeof file - 1, 2},
                                  {0100644, 4}};
    g_autoptr(GByteArray) header = g_byte_array_new();
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        append_number(header, fields[i][0], fields[i][1]);
    g_byte_array_append(header, (const guint8 *)file, sizeof file - 1);
    g_autoptr(GByteArray) rar =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)start, sizeof start);
    append_number(rar, crc_of(header->data, header->len), 2);
    g_byte_array_append(g_byte_array_append(rar, header->data, header->len), (const guint8 *)text,
                        size);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    ck_assert(files_write(path, rar->data, rar->len, NULL));
}

START_TEST(archives_inside_archives)
{
    g_autofree char *folder = prepare();
    g_autofree char *right = classes_vhdl(WORK_RIGHT, 0);
    write_rar(folder, "a.rar", right);
    classes_pack(folder, "a.7z", (const char *[]){"src/tristate.vhd", "@wrong.vhd", NULL});
    classes_pack(folder, "a.tar.gz",
                 (const char *[]){"lab.7z", "@a.7z", "__MACOSX/._lab.7z", "x", NULL});
    classes_pack(folder, "class.zip",
                 (const char *[]){"week 5/lab_2026_01_a.rar", "@a.rar",
                                  "week 5/lab_2026_01_b.tar.gz", "@a.tar.gz",
                                  "week 5/c/damaged.zip", "no zip", "week 5/d/report.pdf", "",
                                  "week 5/e/notes.zip", "no zip", "week 5/e/tristate.vhd",
                                  "@right.vhd", "week 5/list.txt", "", NULL});
    grade(folder, STATUS_CANNOT_JUDGE, "", "folders");
    classes_assert_marks(
        folder, 3, "c,error, d,error, e,pass,100 lab_2026_01_a,pass,100 lab_2026_01_b,fail,75");
    g_autoptr(json_t) result = classes_result(folder, "lab_2026_01_b");
    ck_assert_str_eq(json_text_at(json_array_get(json_object_get(result, "checks"), 0), "file"),
                     "src/tristate.vhd");
    g_autofree char *page = classes_read(folder, "marks/index.html");
    assert_contains(page, "Could not be judged (2)");
    assert_contains(page, "notes.zip");
    assert_contains(page, "list.txt is nobody");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, moodle);
    tcase_add_test(tests, a_moodle_team_s_mark_goes_to_each_member);
    tcase_add_test(tests, canvas);
    tcase_add_test(tests, blackboard);
    tcase_add_test(tests, gradescope);
    tcase_add_test(tests, students_named_like_skipped_folders_are_graded);
    tcase_add_test(tests, archives_inside_archives);
}
