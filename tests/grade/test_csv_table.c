
#include "core/grade/csv_table.h"
#include "core/grade/student_names.h"
#include "tests/support/harness.h"

static table_t *parse(const char *text, problem_t **problem)
{
    return table_parse(text, "list.csv", "id", "an id", problem);
}

static const char *const spellings[] = {
    "ID,Full name\n7,\"Last, \"\"First\"\"\"\n",
    "sep=;\nID;Full name\n7;Last, \"First\"\n;\n",
    "Class list\n\nFull Name\tid\t\n Last, \"First\" \t7\xc2\xa0\t",
    "\"id\", \"full_name\"\n\"7\", \"Last, \"\"First\"\"\",,\n\n",
};

START_TEST(reads_what_spreadsheets_save)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(table_t) table = parse(spellings[_i], &problem);
    assert_no_problem(problem);
    ck_assert_uint_eq(table->rows->len, 1);
    g_autofree char *id = row_cell(table->rows->pdata[0], table_column(table, "id"));
    g_autofree char *name = row_cell(table->rows->pdata[0], table_column(table, "fullname"));
    ck_assert_str_eq(id, "7");
    ck_assert_str_eq(name, "Last, \"First\"");
}
END_TEST

static const struct {
    const char *text, *says;
    int line;
} faults[] = {
    {"id,name\n1,\"two\nlines\"\n2,Last, First\n", "3 cells", 4},
    {"id,name\n1,a\n2,\"open\n3,c\n", "never closed", 3},
    {"1,a\n", "needs a header row", 0},
    {"PK\3\4", "workbook", 0},
};

START_TEST(a_fault_is_told_with_its_line)
{
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(parse(faults[_i].text, &problem));
    assert_contains(problem->message, faults[_i].says);
    ck_assert_int_eq(problem->location.line, faults[_i].line);
}
END_TEST

START_TEST(no_cell_is_a_formula)
{
    const char *const cells[] = {"=1+1", " @x", "-2+3", "+A1",    "\t=1",
                                 "a;=1", "-",   "-2.5", "\033[2J"};
    g_autoptr(GString) csv = g_string_new(NULL);
    table_append_row(csv, cells, G_N_ELEMENTS(cells), ',');
    ck_assert_str_eq(csv->str, "'=1+1,' @x,'-2+3,'+A1,' =1,\"a;=1\",-,-2.5,?[2J\n");
}
END_TEST

START_TEST(what_is_written_reads_back)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 500; round++) {
        char cell[9] = "a";
        for (int i = 1; i < 7; i++)
            cell[i] = "ab ,;|\"\n="[g_rand_int_range(random, 0, 9)];
        cell[7] = 'z';
        g_autoptr(GString) csv = g_string_new("id,text\n");
        table_append_row(csv, (const char *[]){"1", cell}, 2, ',');
        g_autoptr(table_t) table = parse(csv->str, NULL);
        g_autofree char *read = row_cell(table->rows->pdata[0], 1);
        ck_assert_str_eq(read, cell);
    }
}
END_TEST

START_TEST(cells_that_were_not_set_are_written_as_they_came)
{
    const char *text =
        "\"id\";text;mark\n007;\"say \"\"a\"\"\tb\";\n=1+1; -x \"y\" ;1,50\n\"3\";\"two\nlines\"";
    g_autoptr(table_t) table = parse(text, NULL);
    row_set(table->rows->pdata[0], 2, "7,5");
    g_autofree char *written = table_text(table);
    ck_assert_str_eq(written,
                     "\"id\";text;mark\n007;\"say \"\"a\"\"\tb\";\"7,5\"\n=1+1; -x \"y\" ;1,50\n"
                     "\"3\";\"two\nlines\"\n");
}
END_TEST

static const struct {
    const char *one, *other;
    bool agree;
} name_pairs[] = {
    {"Ann Lee", "Lee, Ann", true},         {"leeann", "Ann Marie Lee", true},
    {"leeannmarie", "Ann Lee", true},      {"Ann M. Lee", "Ann Marie Lee", true},
    {"Sean OBrien", "Seán O'Brien", true}, {"mllerjrg", "Jörg Müller", true},
    {"s1234 Ann Lee", "Ann Lee", true},    {"王伟", "王 伟", true},
    {"Ann Lee", "Bob Lee", false},         {"Wei Li", "Wei Lin", false},
    {"linwei", "Wei Li", false},           {"Student 1", "Student 12", false},
    {"teama", "Ann Lee", false},           {"王伟", "王芳", false},
};

START_TEST(names_agree_or_not)
{
    ck_assert_int_eq(names_agree(name_pairs[_i].one, name_pairs[_i].other), name_pairs[_i].agree);
    ck_assert_int_eq(names_agree(name_pairs[_i].other, name_pairs[_i].one), name_pairs[_i].agree);
}
END_TEST

START_TEST(numbers_are_never_guessed)
{
    double number = 0;
    ck_assert(table_read_number("87,5", &number) && number == 87.5);
    for (const char **text = (const char *[]){"1,000", "nan", "-1", "1e2", "9/10", "80%", "", NULL};
         *text; text++)
        ck_assert_msg(!table_read_number(*text, &number), "%s", *text);
    g_autofree char *whole = table_number(100);
    g_autofree char *third = table_number(10.0 / 3);
    ck_assert_str_eq(whole, "100");
    ck_assert_str_eq(third, "3.33");
}
END_TEST

START_TEST(students_get_safe_and_unique_names)
{
    static const char *const names[][2] = {
        {"ab", "ab"},          {"AB", "AB-2"},         {"../x", "_._x"}, {"=1+1", "_1_1"},
        {"-rf", "_rf"},        {"学生 一", "学生_一"}, {"", "_"},        {"e\xcc\x81", "\xc3\xa9"},
        {"\xe9", "\xc3\xa9-2"}};
    g_autoptr(GHashTable) taken = names_new_set();
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *name = names_claim(taken, names[i][0]);
        ck_assert_str_eq(name, names[i][1]);
    }
    g_autofree char *one = names_words("Lâst, First");
    g_autofree char *other = names_words("first_last");
    ck_assert_str_eq(one, other);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_what_spreadsheets_save, 0, G_N_ELEMENTS(spellings));
    tcase_add_loop_test(tests, a_fault_is_told_with_its_line, 0, G_N_ELEMENTS(faults));
    tcase_add_test(tests, no_cell_is_a_formula);
    tcase_add_test(tests, what_is_written_reads_back);
    tcase_add_test(tests, cells_that_were_not_set_are_written_as_they_came);
    tcase_add_loop_test(tests, names_agree_or_not, 0, G_N_ELEMENTS(name_pairs));
    tcase_add_test(tests, numbers_are_never_guessed);
    tcase_add_test(tests, students_get_safe_and_unique_names);
}
