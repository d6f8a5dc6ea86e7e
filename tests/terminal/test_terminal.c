/* The terminal itself: its size, its colours, and the state in which it is left. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/tmux.h"
#include "tests/support/tools.h"

#define TITLE "step 4 of"
#define MODES "#{alternate_on}#{mouse_any_flag}#{cursor_flag}#{keypad_cursor_flag}"

static void assert_modes(tmux_t *tmux, const char *expected)
{
    g_autofree char *modes = tmux_query(tmux, MODES);
    ck_assert_str_eq(modes, expected);
}

/* The script goes on after the course has ended, before any prompt can mend the terminal. */
static pid_t start_course(tmux_t *tmux, const char *workspace)
{
    harness_write(workspace, "run",
                  "ulimit -c 0; trap : INT; before=$(stty -g)\n"
                  "sh -c 'echo $$ >pid; exec cursorlab lesson 3 --step 4'; status=$?\n"
                  "[ \"$before\" = \"$(stty -g)\" ] && echo \"restored $status.\"\n");
    tmux_run(tmux, "sh run");
    tmux_expect(tmux, TITLE);
    assert_modes(tmux, "1101");
    g_autofree char *path = g_build_filename(workspace, "pid", NULL);
    g_autofree char *pid = harness_read(path);
    return (pid_t)strtol(pid, NULL, 10);
}

static const struct {
    const char *key;
    int signal;
} endings[] = {{"q", 0}, {"C-c", SIGINT}, {NULL, SIGTERM}, {NULL, SIGHUP}, {NULL, SIGSEGV}};

START_TEST(it_is_restored_however_the_course_ends)
{
    g_autofree char *workspace = NULL;
    g_autoptr(tmux_t) tmux = tmux_in_workspace(80, 24, &workspace);
    const pid_t pid = start_course(tmux, workspace);
    ck_assert_int_gt(pid, 1);
    if (endings[_i].key)
        tmux_keys(tmux, endings[_i].key);
    else
        kill(pid, endings[_i].signal);
    g_autofree char *last_word =
        g_strdup_printf("restored %d.", endings[_i].signal ? 128 + endings[_i].signal : 0);
    tmux_expect(tmux, last_word);
    assert_modes(tmux, "0010");
}
END_TEST

START_TEST(a_signal_ends_the_course_while_play_or_an_editor_has_the_terminal)
{
    g_autofree char *workspace = NULL;
    g_setenv("EDITOR", "sh -c 'echo editing; exec sleep 1000'", TRUE);
    g_autoptr(tmux_t) tmux = tmux_in_workspace(80, 24, &workspace);
    const pid_t pid = start_course(tmux, workspace);
    const int kept = tools_count_scratch();
    tmux_keys(tmux, _i == 0 ? "e" : "P");
    tmux_expect(tmux, _i == 0 ? "editing" : "packets");
    kill(pid, SIGTERM);
    tmux_expect(tmux, "restored 143.");
    assert_modes(tmux, "0010");
    ck_assert_int_eq(tools_count_scratch(), kept);
}
END_TEST

START_TEST(it_is_given_back_at_ctrl_z_and_taken_again_at_fg)
{
    g_autoptr(tmux_t) tmux = tmux_in_workspace(80, 24, NULL);
    tmux_run(tmux, "cursorlab lesson 3 --step 4");
    tmux_expect(tmux, TITLE);
    tmux_keys(tmux, "C-z");
    tmux_expect(tmux, "Stopped");
    assert_modes(tmux, "0010");
    tmux_resize(tmux, 140, 45);
    tmux_run(tmux, "fg");
    tmux_expect(tmux, "Steps");
    assert_modes(tmux, "1101");
    tmux_keys(tmux, "a");
    tmux_expect(tmux, "FIGHT");
}
END_TEST

START_TEST(a_small_terminal_is_told_what_to_do)
{
    g_autoptr(tmux_t) tmux = tmux_in_workspace(60, 20, NULL);
    tmux_run(tmux, "cursorlab lesson 3 --step 4");
    tmux_expect(tmux, "It needs 80×24, and has 60×20.");
    tmux_resize(tmux, 80, 24);
    tmux_expect(tmux, TITLE);
    tmux_resize(tmux, 2, 2);
    tmux_resize(tmux, 80, 23);
    tmux_expect(tmux, "has 80×23");
    tmux_keys(tmux, "q");
    tmux_expect(tmux, "ready$");
}
END_TEST

START_TEST(an_unusable_term_is_told_what_to_do)
{
    g_autoptr(tmux_t) tmux = tmux_in_workspace(120, 24, NULL);
    tmux_run(tmux, "TERM=dumb cursorlab; echo status $?; TERM=nonesuch cursorlab");
    tmux_expect(tmux, "TERM is \"dumb\"");
    tmux_expect(tmux, "status 2");
    tmux_expect(tmux, "TERM is \"nonesuch\"");
    tmux_expect(tmux, "--print");
}
END_TEST

static const struct {
    const char *environment, *wanted, *unwanted; /* patterns */
} fallbacks[] = {
    {"COLORTERM=truecolor", "48;2;255;216;102", NULL},
    {"", "48;5;221", "48;2;"},
    {"TERM=xterm", "\\[43m", "[34]8;"},
    {"NO_COLOR=1", "▒+░+█+░", "[[;](3[0-8]|4[0-8]|9\\d|10\\d)[;m]"},
    {"LC_ALL=C NO_COLOR=1", ":+\\.+#+\\.", "[^\\x00-\\x7f]"},
};

START_TEST(the_raster_shows_with_whatever_the_terminal_has)
{
    g_autoptr(tmux_t) tmux = tmux_in_workspace(80, 24, NULL);
    g_autofree char *command =
        g_strconcat(fallbacks[_i].environment, " cursorlab lesson 1 --step porches", NULL);
    tmux_run(tmux, command);
    tmux_expect(tmux, "beam at 820, 200");
    tmux_keys(tmux, "Right"); /* once this shows, the first picture is surely whole */
    tmux_expect(tmux, "beam at 821, 200");
    g_autofree char *screen = tmux_screen_in_colour(tmux);
    const char *unwanted = fallbacks[_i].unwanted;
    ck_assert_msg(g_regex_match_simple(fallbacks[_i].wanted, screen, 0, 0), "%.2000s", screen);
    ck_assert_msg(!unwanted || !g_regex_match_simple(unwanted, screen, 0, 0), "%.2000s", screen);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_is_restored_however_the_course_ends, 0, G_N_ELEMENTS(endings));
    tcase_add_loop_test(tests, a_signal_ends_the_course_while_play_or_an_editor_has_the_terminal, 0,
                        2);
    tcase_add_test(tests, it_is_given_back_at_ctrl_z_and_taken_again_at_fg);
    tcase_add_test(tests, a_small_terminal_is_told_what_to_do);
    tcase_add_test(tests, an_unusable_term_is_told_what_to_do);
    tcase_add_loop_test(tests, the_raster_shows_with_whatever_the_terminal_has, 0,
                        G_N_ELEMENTS(fallbacks));
}
