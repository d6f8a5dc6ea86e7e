#include "core/base/csv.h"
#include "tests/support/harness.h"

static const struct {
    const char *text, *cells; /* of the first row, parted by "|" */
    int next_line, open_quote;
} rows[] = {
    {"a,b,c\nd", "a|b|c", 2, 0},
    {",,", "||", 2, 0},
    {"a;b", "a;b", 2, 0},
    {" a , \"b,c\",d", " a |b,c|d", 2, 0},
    {"\"say \"\"hi\"\"\",x", "say \"hi\"|x", 2, 0},
    {"\"two\nlines\",x\ny", "two\nlines|x", 3, 0},
    {"5\" disk,x", "5\" disk|x", 2, 0},
    {"a,\"never\nclosed", "a|never\nclosed", 3, 1},
};

START_TEST(a_row_is_split_into_its_cells)
{
    g_autofree char *text = g_strdup(rows[_i].text);
    csv_reader_t reader = {.at = text, .separator = ',', .line = 1};
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    csv_read_row(&reader, cells);
    g_ptr_array_add(cells, NULL);
    g_autofree char *joined = g_strjoinv("|", (char **)cells->pdata);
    ck_assert_str_eq(joined, rows[_i].cells);
    ck_assert_int_eq(reader.line, rows[_i].next_line);
    ck_assert_int_eq(reader.open_quote, rows[_i].open_quote);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_row_is_split_into_its_cells, 0, G_N_ELEMENTS(rows));
}
