/* Whose mark each hand-in becomes, and what is said wherever that is not certain. */
#include "tests/support/downloads.h"

#define FILES "_assignsubmission_file/a.vhd"
#define OLD_FILES "_assignsubmission_file_/a.vhd"
#define WORKSHEET "Identifier,Full name,Status,Group,Grade,Maximum Grade\n"
#define GRADEBOOK "Student,ID,SIS User ID,Section,Lab (9)"
#define TRIED "_attempt_2026-03-01-09-00-00"

typedef struct {
    const char *files, *roster, *marks, *says;
} matching_t;

static void assert_matching(const matching_t *matching)
{
    g_auto(intake_t) intake = intake_read(matching->files, matching->roster);
    intake_assert_marks(&intake, matching->marks);
    intake_assert_says(&intake, matching->says);
}

static const matching_t people[] = {
    /* Moodle's number is no id of a plain list. */
    {"Zed Visitor_12" FILES "|Ann Lee_40" FILES, "id,name\n11,Ann Lee\n12,Bob Absent\n",
     "12=12! 12-2=- 40=40", "Not in the roster."},
    {"Ann Lee_12" FILES, "id\n12\n", "12=12!", "Moodle's numbers are its own"},
    {"Ann Lee_12" FILES, "id,name\n11,Ann Lee\n12,Ann Lee\n", "11=- 12=12", "grading worksheet"},
    {"Ann Lee_40" FILES, "id,name\n11,Ann Lee\n12,Ann Lee\n", "11=- 12=-! 40=40!",
     "could be Ann Lee, on line 2 of the roster, or Ann Lee, on line 3"},
    /* An id whose name disagrees. */
    {"Zed Visitor_12" FILES, WORKSHEET "Participant 12,Bob Stone,,,,10\n", "12=12!",
     "The download says \"Zed Visitor\", but the roster has 12 as Bob Stone."},
    {"Participant_12" FILES, WORKSHEET "Participant 12,Bob Stone,,,,10\n", "12=12", NULL},
    {"Participant_12" FILES, "Identifier,Status,Grade\nParticipant 12,Submitted for grading,\n",
     "12=12", NULL},
    {"visitorzed_12_501_a.vhd", "id,name\n12,Bob Stone\n", "12=12! 12-2=-!", "has 12 as Bob Stone"},
    {"leeann_12_501_a.vhd", "id,name\n11,Ann Lee\n12,Bob Stone\n", "12=12! 12-2=-!",
     "has 12 as Bob Stone"},
    {"leeann_77_501_a.vhd", "id,first name,last name\n11,Ann,Lee\n", "77=77", NULL},
    {"leeann_77_501_a.vhd|stonebob_12_502_a.vhd", "id,name\n11,\"Lee, Ann\"\n12,Bob Stone\n",
     "12=12 77=77!", "Only the name fits"},
    {"Lab_bob" TRIED ".txt=Name: Zed Visitor (bob)|Lab_bob" TRIED "_a.vhd",
     "username,name\nbob,Bob Stone\n", "bob=bob!", "has bob as Bob Stone"},
    /* In the site's own sheet, another column's number is nobody's id. */
    {"visitorzed_32_501_a.vhd", GRADEBOOK "\n\"Lee, Ann\",31,32,A,\n", "31=- 32=32?",
     "Not in the roster."},
    /* One key for two people, and two hand-ins for one person. */
    {"32/a.vhd", GRADEBOOK "\n\"Lee, Ann\",31,32,A,\n\"Stone, Bob\",32,900,A,\n", "31=-! 32=32!",
     "\"32\" could be"},
    {"ann/a.vhd", "id,name\nann,Ann Lee\nANN,Ann Ng\n", "ANN-2=-! ann=ann!", "\"ann\" could be"},
    {"11/a.vhd|Ann Lee/a.vhd", "id,name\n11,Ann Lee\n", "11=11! Ann_Lee=Ann_Lee!",
     "both seem to be from Ann Lee"},
    {"ann/a.vhd|ann.zip", NULL, "ann=ann ann-2=ann-2?", "so ann.zip is ann-2 here"},
};

START_TEST(a_hand_in_goes_to_its_owner_or_is_held)
{
    assert_matching(&people[_i]);
}
END_TEST

#define PAIRS "id,name,group\n1,Ann,1\n2,Bob,1\n3,Carl,2\n4,Dana,2\n5,Eve,3\n6,Fred,3\n"

static const matching_t groups[] = {
    /* An id that is a group's name too. */
    {"1/a.vhd|3/a.vhd", PAIRS, "1=1 2=1 3=-! 4=- 5=3! 6=3!",
     "could be that of Carl or of the group \"3\""},
    {"3/a.vhd|5/a.vhd", PAIRS, "1=- 2=- 3=3! 4=3! 5=5 6=5", "names that are nobody's id"},
    {"ann/a.vhd", "id,group\nann,1.1\nbob,11\n", "ann=ann bob=-", NULL},
    {"11/a.vhd", "id,group\nann,1.1\n", "11=11? ann=-", "Not in the roster."},
    {"team_01/a.vhd", "id,group\nann,Team 1\nbob,team1\n", "ann=team_01 bob=team_01",
     "are read as one group"},
    {"ann/a.vhd", "id,group\nann,0\nbob,0\n", "ann=ann bob=-", "The group 0, of 2 students"},
    {"None/a.vhd", "id,group\nann,None\nbob,None\n", "ann=None! bob=None!",
     "may be only one's work"},
    {"na/a.vhd", "id,group\nna,n/a\nbob,n/a\n", "bob=- na=na", NULL},
    {"a/a.vhd|b/a.vhd", "id,group\na,Red\nb,Red\n", "a=b! b=b!", "does not tell which is the last"},
    {"a/a.vhd", "id,group\na,Mon\nb,Mon\nc,Mon\nd,Mon\ne,Mon\nf,Mon\ng,Mon\n",
     "a=a b=a! c=a! d=a! e=a! f=a! g=a!", "if it is a lab section"},
    /* Canvas has one hand-in, with a member's id and the group's or that member's name. */
    {"teama_31_501_a.vhd", GRADEBOOK "\n\"Lee, Ann\",31,,A,\n\"Stone, Bob\",32,,A,\n",
     "31=31! 32=-", "add a column \"group\""},
    {"teama_LATE_31_501_a.vhd|ngcat_33_502_a.vhd|group7_35_503_a.vhd",
     GRADEBOOK
     ",Group\n\"Lee, Ann\",31,,A,,Team A\n\"Stone, Bob\",32,,A,,Team A\n\"Ng, Cat\",33,,A,,B\n"
     "\"Wu, Dan\",34,,A,,B\n\"Fox, Eve\",35,,A,,7\n\"Orr, Fred\",36,,A,,7\n",
     "31=31+0 32=31+0 33=33 34=33 35=35 36=35", NULL},
    {"teama_33_501_a.vhd", GRADEBOOK ",Group\n\"Lee, Ann\",31,,A,,Team A\n\"Ng, Cat\",33,,A,,B\n",
     "31=33! 33=-!", "but is not in it"},
    /* Graded one by one, each member has the same numbered file. */
    {"leeann_31_501_a.vhd|stonebob_32_501_a.vhd",
     GRADEBOOK ",Group\n\"Lee, Ann\",31,,A,,Red\n\"Stone, Bob\",32,,A,,Red\n", "31=31 32=32", NULL},
    {"Lab_Team A" TRIED "_a.vhd", "username,group\nann,Team A\nbob,Team A\n",
     "ann=Team_A bob=Team_A", NULL},
    /* From Moodle 4.1, the number is the team's. */
    {"Red_2" FILES,
     WORKSHEET "Participant 1,Ann Lee,Submitted for grading - 1 hour late,Red,,10\n"
               "Participant 2,Bob Stone,No submission,Blue,,10\nParticipant 3,Cat Ng,,Red,,10\n"
               "Participant 4,Dan Wu,\"Submitted for grading - Extension granted until: 3 March "
               "2026, 5:00 PM\",Red,,10\n",
     "1=2+3600 2=- 3=2+3600 4=2", NULL},
    {"Red_2" FILES, "Identifier,Full name,Grade\nParticipant 2,Bob Stone,\n", "2=2!",
     "The download says \"Red\""},
    {"Default group" FILES,
     WORKSHEET
     "Participant 1,Ann Lee,,Default group,,10\nParticipant 2,Bob Stone,,Default group,,10\n",
     "1=Default_group! 2=Default_group!", "All 2 students in \"Default group\""},
    /* Up to 4.0, each member has a copy. */
    {"A-1-Ann Lee_1" OLD_FILES "|A-1-Bob Stone_2" OLD_FILES "|A-1-Cat Ng_3" OLD_FILES
     "|A-1-Dan Wu_4" OLD_FILES "|A-1-Eve Fox-Orr_5" OLD_FILES,
     WORKSHEET "Participant 1,Ann Lee,,A-1,,10\nParticipant 2,Bob Stone,,A-1,,10\nParticipant "
               "3,Cat Ng,,A-1,,10\n"
               "Participant 4,Dan Wu,,A-1,,10\nParticipant 5,Eve Fox-Orr,,A-1,,10\n",
     "1=5 2=5 3=5 4=5 5=5", NULL},
    {"Red-Ann Lee_1" OLD_FILES "|Red-Bob Stone_2" OLD_FILES,
     "name,group\nAnn Lee,Red\nBob Stone,Red\n", "1=2 2=2", "grading worksheet"},
    {"Default group-Ann Lee_1" OLD_FILES "|Default group-Bob Stone_2" OLD_FILES,
     WORKSHEET
     "Participant 1,Ann Lee,,Default group,,10\nParticipant 2,Bob Stone,,Default group,,10\n",
     "1=2! 2=2!", "share this hand-in"},
};

START_TEST(a_group_s_mark_goes_to_its_members_or_is_held)
{
    assert_matching(&groups[_i]);
}
END_TEST

static const char *const no_groups[] = {
    "-",
    "—",
    "?",
    "none",
    "N/A",
    "#N/A",
    "#REF!",
    "0",
    "No group",
    "no team",
    "Default group",
    "solo",
    "TBD",
    "keine",
    "Standard-Gruppe",
    "Not a member of any group, so unable to make submissions.",
    "Member of more than one group, so unable to make submissions.",
};

START_TEST(a_cell_that_means_no_group_shares_no_mark)
{
    g_autofree char *roster =
        g_strdup_printf("id,group\nann,\"%s\"\nbob,\"%s\"\n", no_groups[_i], no_groups[_i]);
    g_auto(intake_t) intake = intake_read("ann/a.vhd", roster);
    intake_assert_marks(&intake, "ann=ann bob=-");
    ck_assert_str_eq(((mark_t *)intake.marks->pdata[0])->person->group, "");
}
END_TEST

static const matching_t rows_and_columns[] = {
    {"11/a.vhd", "id,name,room\n11,Ann,1\n,,2\nTotal,1,\n,Average,\nid,name,room\n", "11=11",
     "Lines 3, 4, 5 and 6 of the roster are not read as students."},
    {"sum/a.vhd", "id,name\nsum,Mei Sum\n", "sum=sum", NULL},
    {"11/a.vhd", "Name:,Digital Design,,\n\nid,name,email,room\n11,Ann,,\n", "11=11", NULL},
    {"11/a.vhd", "12,Bob\nid,name\n11,Ann\n", "11=11", "Line 1 (above the header)"},
    {"011/a.vhd|012/a.vhd", "id\n\"=\"\"011\"\"\"\n'012\n", "011=011 012=012", NULL},
    {"11/a.vhd", "id,group,Group\n11,A,x\n12,A,y\n", "11=11 12=11",
     "Columns 2 and 3 of the roster are both titled"},
    {"11/a.vhd", "id,name,name\n11,Ann,Ann\n", "11=11", NULL},
    {"11/a.vhd", "id,group,team\n11,A,x\n", "11=11", "from \"group\", not from \"team\""},
    {"11/a.vhd", "id,Lab group\n11,A\n12,A\n", "11=11 12=-", "\"Lab group\" is not used"},
    {"Ann/a.vhd", "id,name\n1.23457E+11,Ann\n", "Ann=Ann", "has rounded the id on line 2"},
    {"11/a.vhd", "Matrikelnummer\n11\n12\n", "11=11 12=-", NULL},
};

START_TEST(no_row_or_column_is_dropped_without_a_word)
{
    assert_matching(&rows_and_columns[_i]);
}
END_TEST

static const struct {
    const char *status, *marks;
} statuses[] = {
    {"Submitted for grading", "1=1"},
    {"Submitted for grading -  - Graded", "1=1"},
    {"Submitted for grading - 2 days 3 hours late - Graded", "1=1+183600"},
    {"Submitted for grading - 5 mins 1 sec late", "1=1+301"},
    {"Submitted for grading - Extension granted until: Tuesday, 3 March 2026, 5:00 PM", "1=1"},
    {"Submitted for grading - 1 day late - Extension granted until: 3 March 2026, 5:00 PM",
     "1=1+86400"},
    {"Zur Bewertung abgegeben - 1 Tag 2 Stunden zu spät", "1=1+93600"},
    {"Remis pour évaluation - En retard de 3 min 20 s", "1=1+200"},
    {"Enviado para calificar - 2 días 1 hora después", "1=1+176400"},
    {"Submetido para avaliação - '1 dia' atrasado", "1=1+86400"},
    {"Отправлено для оценивания - Срок выполнения закончился 2 дн. 1 ч. назад", "1=1+176400"},
    {"評定のために提出済み - 1 日 2 時間 遅く提出", "1=1+93600"},
    {"評定のために提出済み - 延長: 2026年 03月 3日", "1=1"},
    {"已经提交 - 1 天 2 小时之后", "1=1+93600"},
    {"Przesłano do oceny - 2 dni 3 godzin po terminie", "1=1+0"},
    {"Draft (not submitted)", "1=1!"},
    {"Draft (not submitted) - 1 hour late", "1=1!+3600"},
    {"Entwurf (nicht abgegeben)", "1=1!"},
    {"Reopened", "1=1!"},
    {"No submission - Assignment is overdue by: 9 days", "1=1!"},
};

START_TEST(moodle_s_status_is_read_in_any_language)
{
    g_autofree char *roster =
        g_strdup_printf(WORKSHEET "Participant 1,Ann Lee,\"%s\",,,10\n", statuses[_i].status);
    g_auto(intake_t) intake = intake_read("Ann Lee_1" FILES, roster);
    intake_assert_marks(&intake, statuses[_i].marks);
}
END_TEST

static const matching_t worksheets[] = {
    {"Ann Lee_1" FILES,
     "Grade,Status,Full name,Identifier\n,Submitted for grading - 1 hour late,Ann Lee,Participant "
     "1\n",
     "1=1+3600", NULL},
    /* The instructor has paired two who hand in as individuals, and the one hand-in is a draft. */
    {"Ann Lee_1" FILES,
     WORKSHEET "Participant 1,Ann Lee,Draft (not submitted),A,,10\n"
               "Participant 2,Bob Stone,Submitted for grading - 1 hour late,A,,10\n",
     "1=1! 2=1!", "a draft"},
    {"Ann Lee_1" FILES,
     WORKSHEET "Participant 1,Ann Lee,,,,10\nParticipant 2,Bob Stone,Submitted for grading,,,10\n",
     "1=1 2=-!", "but the download has none"},
    {"Rot_9" FILES,
     "ID,Vollständiger Name,E-Mail-Adresse,Status,Gruppe,Bewertung,Bestwertung\n"
     "Teilnehmer/in1,Ann Lee,,Zur Bewertung abgegeben - 1 Stunde zu spät,Rot,,10\n",
     "1=9+3600", NULL},
    {"Ann Lee_1" FILES,
     "Идентификатор,Полное имя,Статус,Оценка,Максимальная оценка\n"
     "Участник1,Ann Lee,Черновик (не представлен),,10\n",
     "1=1!", "a draft"},
    {"Ann Lee_1" FILES, "ID,Nimi,Tila,Arvosana,Korkein,a,b,c\nOsallistuja1,Ann Lee,,,10,,,\n",
     "1=1", "language is not known"},
};

START_TEST(a_worksheet_is_read_or_its_limits_are_told)
{
    assert_matching(&worksheets[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_hand_in_goes_to_its_owner_or_is_held, 0, G_N_ELEMENTS(people));
    tcase_add_loop_test(tests, a_group_s_mark_goes_to_its_members_or_is_held, 0,
                        G_N_ELEMENTS(groups));
    tcase_add_loop_test(tests, a_cell_that_means_no_group_shares_no_mark, 0,
                        G_N_ELEMENTS(no_groups));
    tcase_add_loop_test(tests, no_row_or_column_is_dropped_without_a_word, 0,
                        G_N_ELEMENTS(rows_and_columns));
    tcase_add_loop_test(tests, moodle_s_status_is_read_in_any_language, 0, G_N_ELEMENTS(statuses));
    tcase_add_loop_test(tests, a_worksheet_is_read_or_its_limits_are_told, 0,
                        G_N_ELEMENTS(worksheets));
}
