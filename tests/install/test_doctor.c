/* What "doctor" and "grade" say on a system where checks or the sandbox cannot run. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stddef.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

#include "core/grade/sandbox/sandbox.h"
#include "tests/support/classes.h"
#include "tests/support/tools.h"

#define NO_PERMISSIONS "bwrap: No permissions to create a new namespace, likely because the kernel"
#define UID_MAP "bwrap: setting up uid map: Permission denied"

static json_t *finding_of_doctor(const char *name, int status)
{
    g_auto(process_result_t) result = harness_cursorlab(NULL, "doctor", "--json", NULL);
    ck_assert_msg(result.status == status, "%s", result.out);
    g_autoptr(json_t) report = harness_json(&result);
    const json_t *parts = json_object_get(report, "parts");
    for (size_t i = 0; i < json_array_size(parts); i++)
        if (g_str_equal(json_text_at(json_array_get(parts, i), "name"), name))
            return json_incref(json_array_get(parts, i));
    ck_abort_msg("doctor says nothing of %s", name);
    return NULL;
}

static const struct {
    const char *message;
    const char *file, *text; /* of the system, or NULL */
    const char *cure;
} failures[] = {
    {NULL, .cure = "apt install bubblewrap"},
    {UID_MAP, .cure = "bwrap-userns-restrict"},
    {"bwrap: loopback: Failed RTM_NEWADDR: Operation not permitted", .cure = "apparmor-profiles"},
    {NO_PERMISSIONS, .cure = "unprivileged_userns_clone=1"},
    {"bwrap: No permissions to creating new namespace", .cure = "unprivileged_userns_clone=1"},
    {NO_PERMISSIONS, ".dockerenv", "", "outside the container"},
    {NO_PERMISSIONS, "run/.containerenv", "", "outside the container"},
    {"bwrap: Creating new namespace failed: nesting depth or /proc/sys/user/max_*_namespaces "
     "exceeded (ENOSPC)",
     .cure = "user.max_user_namespaces="},
    {"bwrap: Creating new namespace failed, likely because the kernel does not support user "
     "namespaces.",
     .cure = "WSL 2"},
    {"bwrap: Can't mount proc on /newroot/proc: Operation not permitted",
     .cure = "outside the container"},
    {"bwrap: something new", .cure = "administrator"},
};

START_TEST(each_failure_of_bubblewrap_has_its_cure)
{
    g_autofree char *root = harness_folder();
    if (failures[_i].file)
        harness_write(root, failures[_i].file, failures[_i].text);
    g_autoptr(problem_t) problem = NULL;
    ck_assert(!sandbox_explain_failure(failures[_i].message, root, &problem));
    assert_contains(problem->message, _i ? failures[_i].message : "not installed");
    assert_contains(problem->advice, failures[_i].cure);
    ck_assert(_i == 0 || !strstr(problem->advice, "install bubblewrap"));
}

START_TEST(a_container_is_not_blamed_for_the_systems_switch)
{
    g_autofree char *root = harness_folder();
    harness_write(root, ".dockerenv", "");
    harness_write(root, "proc/sys/kernel/unprivileged_userns_clone", "0\n");
    g_autoptr(problem_t) problem = NULL;
    sandbox_explain_failure(NO_PERMISSIONS, root, &problem);
    assert_contains(problem->advice, "unprivileged_userns_clone=1");
}

START_TEST(doctor_and_grade_give_the_cure_for_apparmor)
{
    tools_replace("bwrap", "echo '" UID_MAP "' >&2; exit 1");
    g_autoptr(json_t) finding = finding_of_doctor("Sandbox", STATUS_PASS);
    assert_contains(json_text_at(finding, "found"), "AppArmor");
    assert_contains(json_text_at(finding, "remedy"), "bwrap-userns-restrict");

    g_autofree char *folder = harness_folder(), *program = harness_program();
    classes_add(folder, "class/a/tristate.vhd", WORK_RIGHT, 0);
    g_auto(process_result_t) refusal = {0};
    ck_assert(
        process_run((const char *[]){program, "grade", "tristate", "class", "-o", "marks", NULL},
                    folder, NULL, &refusal, NULL));
    ck_assert_int_eq(refusal.status, STATUS_CANNOT_JUDGE);
    assert_contains(refusal.error, UID_MAP);
    assert_contains(refusal.error, "bwrap-userns-restrict");

    /* The other tests grade in this way on such a system. */
    json_decref(classes_grade(folder, STATUS_PASS, "tristate class --out marks"));
    classes_assert_marks(folder, 3, "a,pass,100");
    g_autoptr(json_t) result = classes_result(folder, "a");
    ck_assert_str_eq(json_text_at(result, "sandbox"), "none");
}

/* Each passes the small trial of its tool, and fails a real design. */
static const char *const spoilt_tools[][3] = {
    {"cc", "case \"$*\" in *design.c*) echo rubbish >design.so;; *) exec \"$REAL\" \"$@\";; esac",
     "Cannot load"},
    {"ghdl", "case \"$*\" in *tristate*) kill -SEGV $$;; *) exec \"$REAL\" \"$@\";; esac", "GHDL"},
};

START_TEST(the_real_check_is_not_answered_from_the_cache)
{
    g_unsetenv("CC");
    g_autofree char *starter = files_data_path("lessons/03-tri-state/start/tristate.vhd");
    g_auto(process_result_t) cached = harness_cursorlab(NULL, "check", "tristate", starter, NULL);
    ck_assert_int_eq(cached.status, STATUS_WRONG);
    tools_replace(spoilt_tools[_i][0], spoilt_tools[_i][1]);
    const int kept = tools_count_scratch();
    g_autoptr(json_t) finding = finding_of_doctor("A real check", STATUS_CANNOT_JUDGE);
    ck_assert_str_eq(json_text_at(finding, "status"), "broken");
    assert_contains(json_text_at(finding, "found"), spoilt_tools[_i][2]);
    tools_assert_nothing_left(kept);
}

/* For this test's own process and its children, memfd_create answers as it does on WSL 1. */
static void take_away_memfd_create(void)
{
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_memfd_create, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {G_N_ELEMENTS(steps), steps};
    ck_assert(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
              prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0);
}

START_TEST(on_wsl_1_doctor_asks_for_wsl_2)
{
    take_away_memfd_create();
    g_autoptr(json_t) finding = finding_of_doctor("A real check", STATUS_CANNOT_JUDGE);
    assert_contains(json_text_at(finding, "remedy"), "memfd_create");
    assert_contains(json_text_at(finding, "remedy"), "WSL 2");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_failure_of_bubblewrap_has_its_cure, 0, G_N_ELEMENTS(failures));
    tcase_add_test(tests, a_container_is_not_blamed_for_the_systems_switch);
    tcase_add_test(tests, doctor_and_grade_give_the_cure_for_apparmor);
    tcase_add_loop_test(tests, the_real_check_is_not_answered_from_the_cache, 0,
                        G_N_ELEMENTS(spoilt_tools));
    tcase_add_test(tests, on_wsl_1_doctor_asks_for_wsl_2);
}
