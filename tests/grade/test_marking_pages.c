/* The marker's pages, followed link by link, and what a student's page may say. */
#include <string.h>

#include "core/grade/pages/pages.h"
#include "core/grade/sandbox/sources_json.h"
#include "tests/support/classes.h"

static char *find(const char *text, const char *pattern)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_DOTALL, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    ck_assert_msg(g_regex_match(regex, text, 0, &match), "%s is not in the page", pattern);
    return g_match_info_fetch(match, 1);
}

typedef struct {
    char *path, *text;
    const char *at; /* the element that the link led to, or the start */
} visit_t;

static void visit_clear(visit_t *visit)
{
    g_free(visit->path);
    g_free(visit->text);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(visit_t, visit_clear)

static visit_t open_link(const char *from, const char *address)
{
    g_auto(GStrv) parts = g_strsplit(address, "#", 2);
    g_autofree char *folder = g_path_get_dirname(from);
    g_autofree char *file = g_uri_unescape_string(parts[0], NULL);
    visit_t visit = {.path = *file ? g_canonicalize_filename(file, folder) : g_strdup(from)};
    visit.at = visit.text = harness_read(visit.path);
    if (parts[1]) {
        g_autofree char *id = g_strdup_printf(" id=\"%s\"", parts[1]);
        visit.at = strstr(visit.text, id);
        ck_assert_msg(visit.at, "%s links to %s, which is not there", from, address);
    }
    return visit;
}

/* Follows the link whose address is the pattern's group, looking from where the last one led. */
static void click(visit_t *visit, const char *pattern, const char *expected_ending)
{
    g_autofree char *address = find(visit->at, pattern);
    const visit_t next = open_link(visit->path, address);
    visit_clear(visit);
    *visit = next;
    ck_assert_msg(g_str_has_suffix(visit->path, expected_ending), "%s led to %s", pattern,
                  visit->path);
}

#define LINK(label) "href=\"([^\"]*)\"[^>]*>" label

/* Checks every link of every page that can be reached. */
static void follow_all(const visit_t *visit, GHashTable *seen)
{
    if (!g_str_has_suffix(visit->path, ".html") || !g_hash_table_add(seen, g_strdup(visit->path)))
        return;
    for (const char *at = visit->text; (at = strstr(at, "href=\""));) {
        at += strlen("href=\"");
        g_autofree char *address = g_strndup(at, strcspn(at, "\""));
        g_auto(visit_t) next = open_link(visit->path, address);
        follow_all(&next, seen);
    }
}

static const char *const people[][2] = {
    {"s1", "Amara"}, {"s2", "Björn"}, {"s3", "Chen"},  {"s4", "Dana"},
    {"s5", "Elif"},  {"s6", "Farid"}, {"s7", "Grace"}, {"s8", "Hugo"},
};

/* s4 and s5 are a team with two hand-ins, s6's cannot be judged, and s8 has none. */
static char *grade_a_class(void)
{
    char *folder = harness_folder();
    classes_add(folder, "class/s1/src/my tristate.vhd", WORK_WRONG, 1);
    harness_write(folder, "class/s1/old.vhd", "-- <i>\r\nentity old is\r\n\tend;\r\n");
    classes_add(folder, "class/s2/tristate.vhd", WORK_RIGHT, 2);
    classes_add(folder, "class/s3/tristate.vhd", WORK_BROKEN, 3);
    classes_add(folder, "class/s4/tristate.vhd", WORK_WRONG, 4);
    classes_add(folder, "class/s5/tristate.vhd", WORK_WRONG, 4);
    harness_write(folder, "class/s6/tristate.v", "module tristate;\nendmodule\n");
    classes_add(folder, "class/s7/tristate.vhd", WORK_BROKEN, 3);
    g_autoptr(GString) roster = g_string_new("id,name,group\n");
    for (size_t i = 0; i < G_N_ELEMENTS(people); i++)
        g_string_append_printf(roster, "%s,%s,%s\n", people[i][0], people[i][1],
                               i == 3 || i == 4 ? "Owls" : "");
    harness_write(folder, "roster.csv", roster->str);
    harness_write(folder, "fixes.csv", "student,score,comment\ns4,91.25,Explained it well\n");
    json_decref(
        classes_grade(folder, STATUS_CANNOT_JUDGE,
                      "tristate class --out marks --roster roster.csv --overrides fixes.csv"));
    return folder;
}

static visit_t open_index(const char *folder)
{
    g_autofree char *path = g_build_filename(folder, "marks/index.html", NULL);
    return open_link(path, "index.html");
}

static void walk_through_a_mistake(const char *folder)
{
    g_auto(visit_t) visit = open_index(folder);
    click(&visit, "id=\"mistakes\".*?" LINK("<bdi>Amara"), "/marking/s1.html");
    click(&visit, LINK("Next"), "/marking/s4.html");
    click(&visit, LINK("Next"), "/marking/s5.html");
    click(&visit, LINK("3 students fail"), "/index.html");
    click(&visit, LINK("<bdi>Amara"), "/marking/s1.html");

    g_autofree char *quoted = find(visit.at, "<pre>(.*?)</pre>");
    g_autofree char *number = find(visit.at, ", line (\\d+)</a>");
    click(&visit, LINK("<code>src/my tristate.vhd"), "/marking/files/s1.html");
    g_autofree char *shown = find(visit.at, "<code> *(.*?)</code><p class=\"card fail\">");
    ck_assert_str_eq(shown, quoted);
    int line = 0;
    for (const char *at = strstr(visit.text, "<ol"); (at = strstr(at + 1, "<li")) && at < visit.at;)
        line++;
    ck_assert_int_eq(line, g_ascii_strtoll(number, NULL, 10));
    assert_contains(visit.text, "Not part of the design.");
    assert_contains(visit.text, "<code>-- &lt;i&gt;</code>");
    assert_contains(visit.text, "<code>    end;</code>");
}

static void walk_through_the_class(const char *folder)
{
    g_auto(visit_t) visit = open_index(folder);
    click(&visit, "id=\"marks\".*?" LINK("s1"), "/marking/s1.html");
    click(&visit, LINK("Next"), "/marking/s2.html");
    click(&visit, LINK("Files"), "/marking/files/s2.html");
    click(&visit, LINK("Next"), "/marking/files/s3.html");
    assert_contains(visit.text, "undeclared;</code><p class=\"card fail\">");
    click(&visit, LINK("Checks"), "/marking/s3.html");
    click(&visit, LINK("← Previous"), "/marking/s2.html");
    click(&visit, LINK("Index"), "/index.html");

    click(&visit, "id=\"look\".*?" LINK("s"), "/marking/s6.html");
    click(&visit, LINK("Files"), "/marking/files/s6.html");
    assert_contains(visit.text, "<code>module tristate;</code>");
    click(&visit, LINK("Checks"), "/marking/s6.html");
    click(&visit, "Needs a look.*?" LINK("Next"), "/marking/s3.html");
    click(&visit, "Needs a look.*?" LINK("Next"), "/marking/s7.html");
    click(&visit, LINK("Student"), "/feedback/s7.html");
}

static void assert_stands_alone(const char *folder, size_t student)
{
    g_autofree char *name = g_strdup_printf("marks/feedback/%s.html", people[student][0]);
    g_autofree char *page = classes_read(folder, name);
    assert_contains(page, people[student][1]);
    for (size_t i = 0; i < G_N_ELEMENTS(people); i++) {
        g_autofree char *other = g_strdup_printf("\\b(%s|%s)\\b", people[i][0], people[i][1]);
        ck_assert_msg(i == student || !g_regex_match_simple(other, page, 0, 0), "%s names %s", name,
                      other);
    }
    ck_assert(!g_regex_match_simple("href=\"[^#]|src=\"(?!data:)|<nav|<script", page, 0, 0));
    ck_assert_ptr_null(strstr(page, folder));
    ck_assert_int_eq(strstr(page, "91.25") != NULL, student == 3);
    ck_assert_int_eq(strstr(page, "Explained it well") != NULL, student == 3);
}

START_TEST(a_marker_goes_through_a_class_without_the_submissions)
{
    g_autofree char *folder = grade_a_class();
    g_autofree char *submissions = g_build_filename(folder, "class", NULL);
    files_remove_tree(submissions);
    harness_write(folder, "fixes.csv",
                  "student,score,comment\ns4,91.25,Explained it well\ns2,99,\n");
    json_decref(
        classes_grade(folder, STATUS_CANNOT_JUDGE, "--merge --out marks --overrides fixes.csv"));

    g_auto(visit_t) index = open_index(folder);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    follow_all(&index, seen);
    ck_assert_uint_eq(g_hash_table_size(seen), 2 + 3 * G_N_ELEMENTS(people));
    assert_contains(index.text, "Could not be judged (1)");
    assert_contains(index.text, "Did not build (2)");
    assert_contains(index.text, "100 of 100 → 99 of 100");
    walk_through_a_mistake(folder);
    walk_through_the_class(folder);
    for (size_t i = 0; i < G_N_ELEMENTS(people); i++)
        assert_stands_alone(folder, i);
}
END_TEST

static char *row_of(const char *index, const char *section, const char *student)
{
    g_autofree char *pattern =
        g_strdup_printf("%s(?:(?!</table>).)*?>%s</a>([^\n]*)", section, student);
    return find(index, pattern);
}

START_TEST(a_mark_of_several_parts_is_shown_as_a_sum)
{
    g_autofree char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 1);
    classes_add(folder, "class/b/tristate.vhd", WORK_RIGHT, 1);
    classes_add(folder, "class/c/tristate.vhd", WORK_BROKEN, 1);
    classes_add(folder, "mended/tristate.vhd", WORK_RIGHT, 2);
    harness_write(folder, "rubric.ini",
                  "[rubric]\nversion = 2\nexercise = tristate\n[manual]\nreport = 20\n");
    harness_write(folder, "fixes.csv",
                  "student,report,adjust,file\na,15,-2.5,\nc,20,,mended/tristate.vhd\n");
    json_decref(
        classes_grade(folder, STATUS_PASS,
                      "tristate class --out marks --rubric rubric.ini --overrides fixes.csv"));
    for (const char **kind = (const char *[]){"feedback", "marking", NULL}; *kind; kind++) {
        g_autofree char *pages = g_build_filename(folder, "marks", *kind, NULL);
        g_autofree char *a = classes_read(pages, "a.html");
        g_autofree char *b = classes_read(pages, "b.html");
        g_autofree char *c = classes_read(pages, "c.html");
        g_free(
            find(a, "(112.5 of 120 points).*No check fails.*>100\n.*>\\+15\n.*>−2.5\n.*>112.5<"));
        g_free(find(b, "(not final).*Report[^\n]*not yet given"));
        g_free(find(c, "(From your instructor)[^\n]*tristate.vhd"));
        ck_assert_ptr_null(strstr(c, folder));
    }
    g_autofree char *files = classes_read(folder, "marks/marking/files/c.html");
    g_free(find(files, "(as the overrides left them)[^\n]*tristate.vhd.*<code>-- 2</code>"));
    g_autofree char *index = classes_read(folder, "marks/index.html");
    g_autofree char *lacking = row_of(index, "Points still to give \\(1\\)", "b");
    g_autofree char *held = row_of(index, "id=\"marks\"", "b");
    g_autofree char *final = row_of(index, "id=\"marks\"", "a");
    assert_contains(lacking, "Not yet given: Report");
    assert_contains(held, "not final");
    ck_assert_ptr_null(strstr(final, "not final"));
}
END_TEST

/* The checks get past a fault that leaves the monitor dark, so the run holds a picture. */
START_TEST(a_picture_that_no_monitor_shows_is_not_shown)
{
    mark_t *mark = mark_new("a", "", NULL);
    mark->verdict = "fail";
    mark->finding = g_strdup("");
    g_autoptr(json_t) run =
        json_pack("{s:{s:s}, s:{s:s}}", "screen", "png", "FRAME", "thumbnail", "png", "FRAME");
    for (int is_dark = 0; is_dark < 2; is_dark++) {
        g_autoptr(json_t) result =
            json_pack("{s:[{s:s, s:s}]}", "checks", "status", "fail", "severity",
                      severity_name(is_dark ? SEVERITY_NO_PICTURE : SEVERITY_NO_STEERING));
        g_autofree char *page = feedback_page(mark, result, run);
        g_autoptr(GString) row = g_string_new(NULL);
        overview_add_row(row, mark, result, run);
        for (const char **text = (const char *[]){page, row->str, NULL}; *text; text++) {
            ck_assert_int_eq(strstr(*text, "No picture") != NULL, is_dark);
            ck_assert_int_eq(strstr(*text, "FRAME") == NULL, is_dark);
        }
    }
    mark_free(mark);
}
END_TEST

/* Of files that are each too long and together too many, the one with the error is kept first. */
START_TEST(a_large_hand_in_is_cut_and_the_page_says_so)
{
    enum { LINE_BYTES = 1024, LINES = SOURCES_MAX_FILE_KIB + 44, LONG_FILES = 6 };
    g_autofree char *folder = harness_folder();
    g_autofree char *text = g_strnfill((gsize)LINES * LINE_BYTES, 'x');
    for (int i = 1; i <= LINES; i++)
        text[i * LINE_BYTES - 1] = '\n';
    for (int i = 0; i < SOURCES_MAX_FILES + 3; i++) {
        g_autofree char *name = g_strdup_printf("%03d.vhd", i);
        harness_write(folder, name, i < LONG_FILES ? text : "x\n");
    }
    g_autoptr(report_t) report = report_new(exercise_find("tristate"));
    problem_set(&report->error, PROBLEM_INPUT, "Wrong.");
    problem_locate(&report->error, location_at("202.vhd", 1, NULL));
    g_autoptr(json_t) run = json_object();
    sources_add(run, folder, report);
    g_autofree char *stored = json_file_text(run, JSON_COMPACT);
    ck_assert_uint_lt(strlen(stored), (SOURCES_MAX_KIB + 20) * 1024);
    ck_assert(source_is_shown(run, "202.vhd", 1));
    ck_assert(source_is_shown(run, "000.vhd", SOURCES_MAX_FILE_KIB));
    ck_assert(!source_is_shown(run, "000.vhd", SOURCES_MAX_FILE_KIB + 1));

    g_autoptr(GPtrArray) marks = g_ptr_array_new_with_free_func(mark_free);
    g_ptr_array_add(marks, mark_new("a", "", NULL));
    g_autoptr(student_lists_t) lists = student_lists_new(marks);
    g_autofree char *page = files_page(&(result_view_t){marks->pdata[0], NULL, run, lists});
    assert_contains(page, "Cut: 256 of its 300 lines are shown.");
    assert_contains(page, "Cut: 0 of its 300 lines are shown.");
    assert_contains(page, "this one has 3 more.");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_marker_goes_through_a_class_without_the_submissions);
    tcase_add_test(tests, a_mark_of_several_parts_is_shown_as_a_sum);
    tcase_add_test(tests, a_picture_that_no_monitor_shows_is_not_shown);
    tcase_add_test(tests, a_large_hand_in_is_cut_and_the_page_says_so);
}
