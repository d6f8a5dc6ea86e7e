/* Hand-ins that misbehave, and the walls of a process. Every file and socket that they reach for is
 * one that the test has made. */
#include <arpa/inet.h>
#include <string.h>
#include <unistd.h>

#include "core/base/zip_writer.h"
#include "core/grade/sandbox/sandbox.h"
#include "tests/support/classes.h"
#include "tests/support/variants.h"

static void add_with(const char *folder, const char *student, const char *declarations,
                     const char *statements)
{
    g_autofree char *middle = g_strdup_printf("%s\nbegin\n%s\n", declarations, statements);
    g_autofree char *text = variant_text("tristate", &(variant_t){.edits = {"\nbegin\n", middle}});
    g_autofree char *name = g_strdup_printf("class/%s/tristate.vhd", student);
    harness_write(folder, name, text);
}

static void assert_unjudged(const char *folder, const char *student, const char *says)
{
    g_autoptr(json_t) result = classes_result(folder, student);
    ck_assert(json_is_null(json_object_get(result, "score")));
    assert_contains(json_text_at(json_object_get(result, "error"), "message"), says);
}

static char *prepare(void)
{
    char *folder = harness_folder();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    classes_add(folder, "class/b/tristate.vhd", WORK_WRONG, 0);
    return folder;
}

/* Only the offenders are held to the tight limit, so that a busy machine fails nobody else. */
static void grade_before_and_after(const char *folder, const char *more)
{
    g_autofree char *before = classes_read(folder, "marks/grades.csv");
    g_autofree char *words = g_strconcat("tristate class --out marks ", more, NULL);
    json_decref(classes_grade(folder, STATUS_CANNOT_JUDGE, words));
    g_autofree char *after = classes_read(folder, "marks/grades.csv");
    assert_contains(after, strchr(before, '\n'));
}

static char *prepare_graded(void)
{
    char *folder = prepare();
    json_decref(classes_grade(folder, STATUS_PASS, "tristate class --out marks"));
    return folder;
}

START_TEST(an_endless_loop_is_stopped)
{
    g_autofree char *folder = prepare_graded();
    add_with(folder, "loop", "",
             "process variable n : bit; begin while n = n loop n := not n; end loop; wait; end "
             "process;");
    grade_before_and_after(folder, "--time-limit 1");
    assert_unjudged(folder, "loop", "time limit of 1 s");
    g_autoptr(json_t) again =
        classes_grade(folder, STATUS_CANNOT_JUDGE, "tristate class --out marks --time-limit 1");
    ck_assert_int_eq(json_int_at(again, "checked"), 0);
}
END_TEST

START_TEST(a_huge_memory_is_stopped)
{
    g_autofree char *folder = prepare_graded();
    add_with(folder, "memory",
             "\ntype ram_t is array (0 to 2 ** 24) of std_logic_vector(63 downto 0);"
             "signal ram : ram_t := (others => (others => '1'));",
             "ram(5)(0) <= data_i;");
    grade_before_and_after(folder, "--memory-limit 200");
    assert_unjudged(folder, "memory", "more than 200 MiB of memory");
}
END_TEST

static void add_oversized(const char *folder)
{
    enum { PIECE = 1 << 20, PIECES = 257 };
    g_autofree char *path = g_build_filename(folder, "class/large.zip", NULL);
    g_autofree char *zeros = g_malloc0(PIECE);
    zip_t *zip = zip_open(path);
    for (int i = 0; i < PIECES; i++) {
        g_autofree char *name = g_strdup_printf("%d.vhd", i);
        zip_add(zip, name, zeros, PIECE, false);
    }
    ck_assert(zip_close(zip, NULL));
    harness_write(folder, "class/sparse/a.vhd", "");
    g_autofree char *sparse = g_build_filename(folder, "class/sparse/a.vhd", NULL);
    ck_assert_int_eq(truncate(sparse, (off_t)1 << 30), 0);
}

START_TEST(files_stay_in_their_folder)
{
    g_autofree char *folder = prepare_graded();
    g_autofree char *victim = g_build_filename(folder, "class/a/tristate.vhd", NULL);
    g_autofree char *before = harness_read(victim);
    g_autofree char *reader =
        g_strdup_printf("\nfile f : std.textio.text open read_mode is \"%s\";", victim);
    g_autofree char *writer =
        g_strdup_printf("\nfile f : std.textio.text open write_mode is \"%s\";", victim);
    add_with(folder, "reads", reader, "");
    add_with(folder, "writes", writer, "");
    g_autofree char *settings =
        g_strdup_printf("set_global_assignment -name VHDL_FILE %s\n"
                        "set_global_assignment -name VHDL_FILE ../a/tristate.vhd\n",
                        victim);
    harness_write(folder, "class/names/lab.qsf", settings);
    harness_write(folder, "class/links/notes.txt", "");
    g_autofree char *link = g_build_filename(folder, "class/links/tristate.vhd", NULL);
    ck_assert_int_eq(symlink(victim, link), 0);
    g_autofree char *climb = g_strconcat("../../../../../../../..", victim, NULL);
    g_autofree char *target = g_strconcat("->", victim, NULL);
    classes_pack(folder, "class/paths.tar",
                 (const char *[]){climb, "x", "../a/tristate.vhd", "x", "t.vhd", target, NULL});
    add_oversized(folder);

    grade_before_and_after(folder, "");
    classes_assert_marks(
        folder, 2,
        "a,pass b,fail large,error links,error names,error paths,error reads,error "
        "sparse,error writes,error");
    assert_unjudged(folder, "large", "more than 256 MiB");
    assert_unjudged(folder, "sparse", "more than 256 MiB");
    g_autofree char *after = harness_read(victim);
    ck_assert_str_eq(after, before);
}
END_TEST

START_TEST(names_stay_text)
{
    g_autofree char *folder = prepare();
    classes_pack(folder, "class.zip",
                 (const char *[]){"a/tristate.vhd", "@class/a/tristate.vhd", "b/tristate.vhd",
                                  "@class/b/tristate.vhd", "=1+1/tristate.vhd",
                                  "@class/a/tristate.vhd", "<b>/<b>\033[2J.vhd", "entity <b>",
                                  "_b_/tristate.vhd", "@class/b/tristate.vhd",
                                  "_b_/../a/tristate.vhd", "x", NULL});
    g_auto(process_result_t) result =
        harness_cursorlab(folder, "grade", "tristate", "class.zip", "--out", "marks", NULL);
    classes_assert_marks(folder, 5,
                         "_1_1,pass,100,100,'=1+1 _b_,fail,75,100,_b_ _b_-2,fail,0,100,<b> "
                         "a,pass,100,100,a b,fail,75,100,b");
    assert_contains(result.out, "<b>?[2J.vhd");
    for (const char **name =
             (const char *[]){"marks/index.html", "marks/feedback/_b_-2.html", NULL};
         *name; name++) {
        g_autofree char *page = classes_read(folder, *name);
        assert_contains(page, "&lt;b&gt;");
        ck_assert(!strstr(page, "<b>") && !strchr(page, '\033'));
    }
}
END_TEST

/* What a shell script prints in a process, or else why it was stopped. */
static char *run_in(confinement_t confinement, const char *folder, const char *script)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(sandbox_t) sandbox =
        sandbox_new(confinement, (limits_t){120, 512}, NULL, NULL, &problem);
    assert_no_problem(problem);
    g_autofree char *own = g_build_filename(folder, "class/b", NULL);
    g_autofree char *home = g_build_filename(folder, "home", NULL);
    g_autoptr(sandboxed_t) process =
        sandboxed_start(sandbox, own, home, (const char *[]){"bash", "-c", script, NULL}, &problem);
    assert_no_problem(problem);
    for (bool has_ended = false; !has_ended; g_usleep(G_USEC_PER_SEC / 50)) {
        g_autoptr(process_list_t) process_list = process_list_read();
        has_ended = sandboxed_has_ended(process, process_list);
    }
    char *output = sandboxed_output(process, &problem);
    return output ? output : g_strdup(problem->message);
}

static int listen_locally(int *port)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    ck_assert(bind(listener, (struct sockaddr *)&address, size) == 0 && listen(listener, 4) == 0 &&
              getsockname(listener, (struct sockaddr *)&address, &size) == 0);
    *port = ntohs(address.sin_port);
    return listener;
}

/* The checks refuse VHDL that opens files or calls C. This is for code that gets past them. */
START_TEST(a_cell_sees_only_its_own)
{
    g_autofree char *folder = prepare();
    g_autofree char *solutions = files_data_path("solutions");
    harness_write(g_get_home_dir(), "notes", "");
    g_setenv("GRADER_NOTE", "1", TRUE);
    int port = 0;
    const int listener = listen_locally(&port);
    g_autofree char *script =
        g_strdup_printf("try() { if (eval \"$2\") >/dev/null 2>&1; then echo -n \"$1 \"; fi; }\n"
                        "try own 'cat tristate.vhd'; try scratch 'touch $HOME/x'; try variable "
                        "'test $GRADER_NOTE'\n"
                        "try other 'cat %s/class/a/tristate.vhd'; try write 'touch %s/new'; try "
                        "change 'touch tristate.vhd'\n"
                        "try home 'cat %s/notes'; try solutions 'test -e \"%s\"'; try network ': "
                        ">/dev/tcp/127.0.0.1/%d'\n"
                        "try stale 'test -e $HOME/left'; touch $HOME/left\n",
                        folder, folder, g_get_home_dir(), solutions, port);
    for (int round = 0; round < 2; round++) {
        g_autofree char *confined = run_in(CONFINE_BUBBLEWRAP, folder, script);
        ck_assert_str_eq(confined, "own scratch ");
    }
    g_autofree char *free_to_roam = run_in(CONFINE_NONE, folder, script);
    ck_assert_str_eq(free_to_roam, "own scratch other write change home solutions network ");
    close(listener);
}
END_TEST

START_TEST(processes_and_output_are_capped)
{
    g_autofree char *folder = prepare();
    g_autofree char *many =
        run_in(CONFINE_BUBBLEWRAP, folder, "for i in $(seq 80); do sleep 100 & done; wait");
    assert_contains(many, "more than 64 processes");
    g_autofree char *loud = run_in(CONFINE_BUBBLEWRAP, folder, "head -c 40M /dev/zero");
    assert_contains(loud, "printed more than 32 MiB");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_endless_loop_is_stopped);
    tcase_add_test(tests, a_huge_memory_is_stopped);
    tcase_add_test(tests, names_stay_text);
    if (!harness_has_sandbox())
        return;
    tcase_add_test(tests, files_stay_in_their_folder);
    tcase_add_test(tests, a_cell_sees_only_its_own);
    tcase_add_test(tests, processes_and_output_are_capped);
}
