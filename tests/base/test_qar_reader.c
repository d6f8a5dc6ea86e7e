/* Quartus's project archives, which these tests write themselves. */
#include <string.h>
#include <zlib.h>

#include "core/base/archive_reader.h"
#include "tests/support/classes.h"

static void add_number(GString *qar, size_t number, int bytes)
{
    for (int i = 0; i < bytes; i++)
        g_string_append_c(qar, (char)(number >> (8 * i)));
}

static GString *new_qar(int files)
{
    GString *qar = g_string_new("\x71\x02");
    add_number(qar, (size_t)files, 2);
    return qar;
}

static void add_file(GString *qar, const char *name, const char *contents, size_t length)
{
    uLongf size = compressBound(length);
    g_autofree Bytef *packed = g_malloc(size);
    ck_assert_int_eq(compress(packed, &size, (const Bytef *)contents, length), Z_OK);
    add_number(qar, size, 4);
    add_number(qar, 0x700, 2);
    add_number(qar, strlen(name), 2);
    g_string_append(qar, name);
    g_string_append_len(qar, (char *)packed, (gssize)size);
}

/* From NULL-ended pairs of name and text. */
static GString *pack(const char *const *entries)
{
    GString *qar = new_qar((int)g_strv_length((char **)entries) / 2);
    for (; *entries; entries += 2)
        add_file(qar, entries[0], entries[1], strlen(entries[1]));
    return qar;
}

static char *save(const char *folder, const char *name, const GString *qar, size_t length)
{
    harness_write(folder, name, "");
    char *path = g_build_filename(folder, name, NULL);
    ck_assert(g_file_set_contents(path, qar->str, (gssize)length, NULL));
    return path;
}

static problem_t *unpack(const char *folder, const GString *qar, size_t length)
{
    g_autofree char *path = save(folder, "lab.qar", qar, length);
    g_autofree char *out = g_build_filename(folder, "out", NULL);
    files_remove_tree(out);
    problem_t *problem = NULL;
    const bool is_open = archive_unpack(path, out, NULL, NULL, &problem);
    ck_assert(is_open == !problem);
    return problem;
}

START_TEST(files_come_out_whole_and_stay_in_their_folder)
{
    g_autofree char *folder = harness_folder();
    g_autoptr(GString) large = g_string_new(NULL);
    for (unsigned i = 0; i < 50000; i++)
        g_string_append_printf(large, "%u\n", i * 2654435761U);
    const char *const entries[] = {"a.vhd", large->str, "empty.vhd", "",   "ip\\se\xf1or.vhd",
                                   "b",     "../left",  "c",         "/d", "d",
                                   NULL};
    g_autoptr(GString) qar = pack(entries);
    g_autoptr(problem_t) problem = unpack(folder, qar, qar->len);
    assert_no_problem(problem);
    const char *const expected[][2] = {{"out/a.vhd", large->str},
                                       {"out/empty.vhd", ""},
                                       {"out/ip/señor.vhd", "b"},
                                       {"out/d", "d"}};
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        g_autofree char *text = classes_read(folder, expected[i][0]);
        ck_assert(g_str_equal(text, expected[i][1]));
    }
    g_auto(GStrv) names = files_list(folder);
    ck_assert_uint_eq(g_strv_length(names), 2);
}

START_TEST(a_cut_or_damaged_archive_is_refused)
{
    g_autofree char *folder = harness_folder();
    g_autoptr(GString) qar = pack((const char *[]){"a.vhd", "entity a", "b.vhd", "entity b", NULL});
    for (size_t length = 1; length < qar->len; length++) {
        g_autoptr(problem_t) problem = unpack(folder, qar, length);
        ck_assert_msg(problem && problem->kind == PROBLEM_INPUT, "%zu bytes", length);
        assert_contains(problem->message, length < 2 ? "not a Quartus archive" : "cut short");
        assert_contains(problem->advice, "Archive Project");
    }
    qar->str[2] = 1;
    g_autoptr(problem_t) miscounted = unpack(folder, qar, qar->len);
    assert_contains(miscounted->message, "more than its header says");
    qar->str[2] = 2;
    qar->str[qar->len - 1] ^= 1;
    g_autoptr(problem_t) flipped = unpack(folder, qar, qar->len);
    assert_contains(flipped->message, "damaged");
}

static bool read_little(archive_walk_t *walk, G_GNUC_UNUSED const archive_item_t *item,
                        G_GNUC_UNUSED void *context, problem_t **problem)
{
    g_autoptr(GString) contents = archive_walk_read(walk, 100000, problem);
    return contents != NULL;
}

START_TEST(the_limits_of_other_archives_hold)
{
    enum { SIZE = 1 << 20, FILES = 50001 };
    g_autofree char *folder = harness_folder(), *zeros = g_malloc0(SIZE);
    g_autoptr(GString) large = new_qar(1);
    add_file(large, "a.vhd", zeros, SIZE);
    g_autofree char *path = save(folder, "large.qar", large, large->len);
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!archive_walk(path, read_little, NULL, NULL, &problem));
    ck_assert_int_eq(problem->kind, PROBLEM_LIMIT);

    g_autoptr(GString) many = new_qar(FILES), one = g_string_new(NULL);
    add_file(one, "../a", "", 0);
    for (int i = 0; i < FILES; i++)
        g_string_append_len(many, one->str, (gssize)one->len);
    g_autoptr(problem_t) too_many = unpack(folder, many, many->len);
    assert_contains(too_many->message, "50000 files");
}

START_TEST(check_and_grade_take_one)
{
    g_autofree char *folder = harness_folder(), *text = classes_vhdl(WORK_RIGHT, 0);
    g_autoptr(GString) qar = pack((const char *[]){"db/x.cdb", "x", "tristate.vhd", text, NULL});
    g_free(save(folder, "class/ada/Lab 3.QAR", qar, qar->len));
    g_free(save(folder, "class/bob/lab.qar", qar, qar->len - 1));
    g_free(save(folder, "class/cy/renamed.zip", qar, qar->len));
    classes_pack(folder, "class/di.zip", (const char *[]){"a.qar", "@class/ada/Lab 3.QAR", NULL});
    g_auto(process_result_t) check =
        harness_cursorlab(folder, "check", "tristate", "class/ada/Lab 3.QAR", NULL);
    ck_assert_int_eq(check.status, STATUS_PASS);
    json_decref(classes_grade(folder, STATUS_CANNOT_JUDGE, "tristate class --out marks"));
    classes_assert_marks(folder, 2, "ada,pass bob,error cy,pass di,pass");
    g_autoptr(json_t) result = classes_result(folder, "bob");
    assert_contains(json_text_at(json_object_get(result, "error"), "message"), "cut short");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, files_come_out_whole_and_stay_in_their_folder);
    tcase_add_test(tests, a_cut_or_damaged_archive_is_refused);
    tcase_add_test(tests, the_limits_of_other_archives_hold);
    tcase_add_test(tests, check_and_grade_take_one);
}
