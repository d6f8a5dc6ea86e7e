/* The file that goes back to a course site. Each hand-in here has 75 of 100. */
#include "tests/support/downloads.h"

#define FILES "_assignsubmission_file/a.vhd"
#define MADE_FOR_CANVAS "Student,ID,Section,Cursor lab\nPoints Possible,,,100\n"
#define MADE_FOR_MOODLE "Identifier,Full name,Grade,Last modified (grade)\n"

/* In a site's own sheet, "<OLD>NEW>" is a cell that changes. */
static const struct {
    const char *files, *sheet, *says;
} own_sheets[] = {
    {"leeann_11_501_a.vhd",
     "Group,Student,ID,Section,Lab (9)\n,Points Possible,,,20\nA,\"Lee, Ann\",11,A,<>15>\n",
     "in that order"},
    {"leeann_11_501_a.vhd",
     "LastName,FirstName,ID,SIS Login ID,Section,Lab (9),Current Score\n,,,,,Manual Posting,\n"
     "    Points Possible,,,,,20.00,(read only)\nLee,Ann,11,ann,A,<>15>,50.50\n",
     NULL},
    {"leeann_11_501_a.vhd|stonebob_12_502_a.vhd|ngcat_13_503_a.vhd",
     "Student,ID,Section,Lab (9)\nPoints Possible,,,20\n\"Lee, Ann\",11,A,EX\n\"Stone, "
     "Bob\",12,A,N/A\n"
     "\"Ng, Cat\",13,A,<15.00>15>\n",
     "The sheet excuses 11 and 12"},
    {"leeann_11_501_a.vhd",
     "Student,ID,Section,Lab (9)\nPoints Possible,,,20\n\"Lee, Ann\",11,A,<18>15>\n",
     "replaces the sheet's earlier mark for 11"},
    {"leeann_11_501_a.vhd",
     "Student,ID,Section,Lab (9)\nPoints Possible,,,\"1,000.00\"\n\"Lee, Ann\",11,A,<>75>\n",
     "not scaled"},
    {"leeann_11_501_a.vhd",
     "Student,ID,SIS User ID,Section,Notes,Phone,Lab (9)\nPoints Possible,,,,,,20\n"
     "\"Lee, Ann\",11,000900,\"-A\",\"a\tb \"\"c\"\"\",+44 "
     "20,<>15>\n\"=\"\"=x\"\"\",12,1E5,@B,,,\n",
     "like a formula"},
    {"Ann Lee_1" FILES "|Bob Stone_2" FILES,
     "Identifier,Full name,Status,Grade,Maximum Grade\nParticipant 1,Ann Lee,,<>7.5>,10.00\n"
     "Participant 2,Bob Stone,Draft (not submitted),,10.00\nTotal,2,,,\n",
     "Line 4 of the roster is not read"},
    {"Ann Lee_1" FILES,
     "Identifier,Full name,Status,Grade,Scale,Feedback comments\n"
     "Participant 1,Ann Lee,,,\"50\n75\n100\",<>cursorlab: 75 of 100 points. Wrong.>\n",
     "graded by a scale"},
    {"Ann Lee_1" FILES,
     "Identifiant;Nom complet;Statut;Note;Note maximale;Feedback par commentaires\n"
     "Participant1;Ann Lee;;<>\"7,5\">;10,00;<>cursorlab: Wrong.>\n",
     NULL},
};

static char *spell_sheet(const char *sheet, const char *cell)
{
    g_autoptr(GRegex) change = g_regex_new("<(.*?)>(.*?)>", 0, 0, NULL);
    return g_regex_replace(change, sheet, -1, 0, cell, 0, NULL);
}

START_TEST(only_the_marks_change_in_a_site_s_sheet)
{
    g_autofree char *before = spell_sheet(own_sheets[_i].sheet, "\\1");
    g_autofree char *after = spell_sheet(own_sheets[_i].sheet, "\\2");
    g_auto(intake_t) intake = intake_read(own_sheets[_i].files, before);
    g_autofree char *text = intake_import(&intake, NULL);
    ck_assert_pstr_eq(text, after);
    intake_assert_says(&intake, own_sheets[_i].says);
}
END_TEST

static const struct {
    const char *files, *roster, *sheet, *says;
} made_sheets[] = {
    {"leeann_31_501_a.vhd", "id,name,group\n1,\"Lee, Ann\",A\n2,Bob Stone,A\n3,Cat Ng,B\n",
     MADE_FOR_CANVAS "Bob Stone,,,75\n\"Lee, Ann\",31,,75\n", "Canvas's id is not known for 2"},
    {"leeann_31_501_a.vhd", "id,name,group\n31,Ann Lee,A\n32,Bob Stone,A\n",
     MADE_FOR_CANVAS "Ann Lee,31,,75\nBob Stone,32,,75\n", NULL},
    {"red_31_501_a.vhd",
     "name,canvas_user_id,user_id,group_name\nAnn Lee,31,901,Red\nBob Stone,32,902,Red\n",
     MADE_FOR_CANVAS "Ann Lee,31,,75\nBob Stone,32,,75\n", NULL},
    {"Lab_ann_attempt_2026-03-01-09-00-00_a.vhd", "id,username,group\n1,ann,A\n2,bob,A\n",
     "Username,Cursor lab\nbob,75\nann,75\n", NULL},
    {"Team 1_7" FILES "|Red_8" FILES, NULL, MADE_FOR_MOODLE,
     "Moodle's id is not known for 7 and 8"},
    {"Red_8" FILES, "id,group\n8,Red\n", MADE_FOR_MOODLE, "id is not known for 8"},
};

START_TEST(a_sheet_that_we_make_has_only_the_site_s_ids)
{
    g_auto(intake_t) intake = intake_read(made_sheets[_i].files, made_sheets[_i].roster);
    g_autofree char *text = intake_import(&intake, NULL);
    ck_assert_pstr_eq(text, made_sheets[_i].sheet);
    intake_assert_says(&intake, made_sheets[_i].says);
}
END_TEST

START_TEST(a_column_that_cannot_take_the_marks_is_refused)
{
    static const char *const refusals[][2] = {{"ID", "tells who the students are"},
                                              {"Lab (9)", "Columns 4 and 5 are both titled"}};
    g_auto(intake_t) intake = intake_read(
        "leeann_11_501_a.vhd", "Student,ID,Section,Lab (9),Lab (9)\n\"Lee, Ann\",11,A,,\n");
    ck_assert_ptr_null(intake_import(&intake, refusals[_i][0]));
    intake_assert_says(&intake, refusals[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, only_the_marks_change_in_a_site_s_sheet, 0,
                        G_N_ELEMENTS(own_sheets));
    tcase_add_loop_test(tests, a_sheet_that_we_make_has_only_the_site_s_ids, 0,
                        G_N_ELEMENTS(made_sheets));
    tcase_add_loop_test(tests, a_column_that_cannot_take_the_marks_is_refused, 0, 2);
}
