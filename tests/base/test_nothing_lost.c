/* Whole commands lose no file and leave none, whatever output they are given and however they end.
 */
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/classes.h"
#include "tests/support/tools.h"

static char *folder_with_design(void)
{
    char *folder = harness_folder();
    g_autofree char *vhdl = classes_vhdl(WORK_WRONG, 1);
    harness_write(folder, "class/ann/tristate.vhd", vhdl);
    classes_pack(folder, "lab.zip", (const char *[]){"tristate.vhd", vhdl, NULL});
    harness_write(folder, "moves.txt", "wait 1 frames\n");
    harness_write(folder, "rubric.ini", "[rubric]\nexercise = tristate\n");
    return folder;
}

/* In the script, `lab` is the program. */
static process_result_t run_script(const char *folder, const char *script)
{
    g_autofree char *program = harness_program();
    g_autofree char *whole = g_strconcat("lab() { \"$0\" \"$@\"; }; ", script, NULL);
    process_result_t result;
    ck_assert(process_run((const char *[]){"sh", "-c", whole, program, NULL}, folder, NULL, &result,
                          NULL));
    return result;
}

#define SOURCE "class/ann/tristate.vhd"
#define CHECK "lab check tristate class/ann "

static const struct {
    const char *script, *cause;
} refusals[] = {
    {CHECK "--junit " SOURCE, "name of a source file"},
    {CHECK "--vcd " SOURCE, "--vcd takes the file to write"},
    {CHECK "--png lab.zip", "name of an archive"},
    {"ln -s " SOURCE " out; " CHECK "--junit out", "tristate.vhd, a source file"},
    {"ln " SOURCE " out; " CHECK "--junit out", "tristate.vhd, an input"},
    {"ln lab.zip out; lab check tristate lab.zip --vcd out", "lab.zip, an input"},
    {CHECK "--rubric rubric.ini --junit rubric.ini", "it is an input"},
    {CHECK "--junit class", "it is a folder"},
    {CHECK "--junit out --vcd ./out", "--junit and --vcd both name"},
    {"lab sim --frames 100000 --script moves.txt --png moves.txt", "it is an input"},
    {"lab grade --gradescope-bundle " SOURCE, "it is a source file"},
    {"lab grade --rubric rubric.ini --gradescope-bundle rubric.ini", "it is an input"},
};

START_TEST(an_output_that_would_replace_the_users_file_is_refused)
{
    static const char sum[] = "cksum " SOURCE " lab.zip moves.txt rubric.ini";
    g_autofree char *folder = folder_with_design();
    g_auto(process_result_t) before = run_script(folder, sum);
    g_auto(process_result_t) result = run_script(folder, refusals[_i].script);
    g_auto(process_result_t) after = run_script(folder, sum);
    assert_contains(result.error, refusals[_i].cause);
    ck_assert_int_eq(result.status, STATUS_USAGE);
    ck_assert_str_eq(after.out, before.out);
}
END_TEST

static const struct {
    const char *script, *says;
} endings[] = {
    {"mkfifo out; cat out >got & lab grade --gradescope-bundle out; wait; test -p out && head -c2 "
     "got",
     "\nPK"},
    {"mkfifo out; cat out >got & " CHECK "--vcd out; wait; test -p out && cat got",
     "$enddefinitions"},
    {"echo earlier >log; " CHECK "--junit log >>log; head -n2 log", "earlier\n<?xml"},
    {"lab grade tristate class --out marks <&- >&-; echo $? $(grep -c ^ann marks/grades.csv)",
     "3 1\n"},
    {"lab sim --frames 1 --vcd out <&- >&- 2>&-; echo $?; head -c8 out", "3\n$version"},
    {"(ulimit -f 1; lab sim --frames 1 --vcd out.vcd 2>&1; echo $?) | cat; ls",
     "out.vcd: File too large.\n3\nclass\nlab.zip\nmoves.txt\nrubric.ini\n"},
    {"(ulimit -f 1; " CHECK "--engine ghdl 2>&1; echo $?) | sed -n '/too large/{s/.*/large/;p};$p'",
     "large\n3\n"},
};

START_TEST(pipes_closed_streams_and_a_size_limit_are_coped_with)
{
    g_autofree char *folder = folder_with_design();
    const int kept = tools_count_scratch();
    g_auto(process_result_t) result = run_script(folder, endings[_i].script);
    assert_contains(result.out, endings[_i].says);
    ck_assert_int_eq(tools_count_scratch(), kept);
}
END_TEST

static void prepare_child(G_GNUC_UNUSED void *unused)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    for (int number = SIGHUP; number <= SIGTERM; number++)
        signal(number, SIG_DFL);
}

#define CHECK_ZIP "check tristate lab.zip"
#define GRADE "grade tristate class --out marks --no-sandbox"

static const struct {
    const char *words;
    int signal, second_signal;
} signals[] = {
    {CHECK_ZIP, SIGTERM, 0},      {CHECK_ZIP, SIGHUP, 0}, {CHECK_ZIP, SIGQUIT, 0},
    {CHECK_ZIP, SIGPIPE, 0},      {CHECK_ZIP, SIGINT, 0}, {CHECK_ZIP, SIGINT, SIGINT},
    {CHECK_ZIP, SIGTERM, SIGHUP}, {GRADE, SIGTERM, 0},
};

START_TEST(a_signal_leaves_no_temporary_folder)
{
    g_autofree char *folder = folder_with_design(), *temporary = harness_folder();
    g_autofree char *started = g_build_filename(folder, "started", NULL);
    /* Like a real compiler, it has a temporary file of its own. */
    g_autofree char *compiler = g_strdup_printf("[ \"$1\" = --version ] && exec $REAL --version\n"
                                                "mktemp; : >'%s'; exec sleep 1000",
                                                started);
    tools_replace("cc", compiler);
    g_unsetenv("CC");
    g_setenv("XDG_CACHE_HOME", folder, TRUE);
    g_setenv("TMPDIR", temporary, TRUE);
    g_autofree char *program = harness_program();
    g_autofree char *quoted = g_shell_quote(program);
    g_autofree char *line = g_strconcat(quoted, " ", signals[_i].words, NULL);
    g_auto(GStrv) argv = NULL;
    ck_assert(g_shell_parse_argv(line, NULL, &argv, NULL));
    GPid pid = 0;
    ck_assert(g_spawn_async(folder, argv, NULL,
                            G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                                G_SPAWN_STDERR_TO_DEV_NULL,
                            prepare_child, NULL, &pid, NULL));
    int status = 0;
    while (!files_exists(started)) {
        ck_assert_int_eq(waitpid(pid, &status, WNOHANG), 0);
        g_usleep(5000);
    }
    kill(pid, signals[_i].signal);
    g_usleep(100);
    kill(pid, signals[_i].second_signal);
    waitpid(pid, &status, 0);
    if (signals[_i].signal != SIGINT) /* which cancels the check, with exit status 3 */
        ck_assert(WIFSIGNALED(status));
    g_auto(GStrv) left = files_list(temporary);
    ck_assert_pstr_eq(left[0], NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_output_that_would_replace_the_users_file_is_refused, 0,
                        G_N_ELEMENTS(refusals));
    tcase_add_loop_test(tests, pipes_closed_streams_and_a_size_limit_are_coped_with, 0,
                        G_N_ELEMENTS(endings));
    tcase_add_loop_test(tests, a_signal_leaves_no_temporary_folder, 0, G_N_ELEMENTS(signals));
}
