/* docs/checks.md ends with a table of each exercise's checks, as the code has them.
 * Drills are left out: each one's own file is as short as its table.
 * With $CURSORLAB_REWRITE set, which "make checks-doc" does, the tables are written anew. */
#include <string.h>

#include "core/check/exercise.h"
#include "tests/support/harness.h"

#define MARK "<!-- \"make checks-doc\" writes all that follows. -->\n"

static void add_table(GString *text, const exercise_t *exercise)
{
    g_string_append_printf(text,
                           "\n## `%s`\n\n| id | check | points | lesson | what it looks at |\n"
                           "|---|---|---|---|---|\n",
                           exercise->name);
    for (const check_info_t *info = exercise->checks;
         info < exercise->checks + exercise->check_count; info++)
        g_string_append_printf(text, "| `%s` | %s | %d | %d | %s |\n", info->id, info->title,
                               info->points, info->lesson ? info->lesson : exercise->lesson,
                               info->looks_at);
    for (size_t stage = 1; stage <= exercise->stage_count; stage++) {
        g_string_append_printf(text, "%s- `--stage %s` %s", stage == 1 ? "\n" : "",
                               exercise->stages[stage - 1].stage, stage == 1 ? "judges" : "adds");
        for (size_t i = 0, listed = 0; i < exercise->check_count; i++)
            if (exercise->checks[i].stage == stage)
                g_string_append_printf(text, "%s `%s`", listed++ ? "," : "",
                                       exercise->checks[i].id);
        g_string_append(text, ".\n");
    }
}

START_TEST(the_manual_lists_every_check)
{
    g_autofree char *path = files_data_path("docs/checks.md");
    g_autofree char *manual = harness_read(path);
    const char *mark = strstr(manual, MARK);
    ck_assert(mark);
    g_autoptr(GString) wanted = g_string_new_len(manual, mark + strlen(MARK) - manual);
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++)
        if (!(*exercise)->is_drill)
            add_table(wanted, *exercise);
    if (g_getenv("CURSORLAB_REWRITE"))
        ck_assert(files_write(path, wanted->str, -1, NULL));
    else
        ck_assert_msg(g_str_equal(manual, wanted->str), "run \"make checks-doc\"");
}
END_TEST

START_TEST(each_exercise_is_worth_a_hundred_points)
{
    for (const exercise_t *const *exercise = exercise_list(); *exercise; exercise++) {
        int points = 0;
        for (size_t i = 0; i < (*exercise)->check_count; i++)
            points += (*exercise)->checks[i].points;
        ck_assert_msg(points == 100, "%s has %d", (*exercise)->name, points);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_manual_lists_every_check);
    tcase_add_test(tests, each_exercise_is_worth_a_hundred_points);
}
