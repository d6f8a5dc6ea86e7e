/* Locks between runs of the program. */
#include "core/base/file_lock.h"
#include "tests/support/harness.h"

static char *new_lock_path(void)
{
    g_autofree char *folder = harness_folder();
    return g_build_filename(folder, "lock", NULL);
}

static bool is_free(const char *path, file_lock_mode_t mode)
{
    g_autoptr(problem_t) problem = NULL;
    g_autoptr(file_lock_t) lock = file_lock_try(path, mode, &problem);
    assert_no_problem(problem);
    return lock != NULL;
}

START_TEST(many_may_share_a_lock_and_one_may_have_it_alone)
{
    g_autofree char *path = new_lock_path();
    file_lock_t *lock = file_lock_try(path, FILE_LOCK_SHARED, NULL);
    ck_assert(is_free(path, FILE_LOCK_SHARED));
    ck_assert(!is_free(path, FILE_LOCK_EXCLUSIVE));
    file_lock_release(lock);
    lock = file_lock_try(path, FILE_LOCK_EXCLUSIVE, NULL);
    ck_assert(!is_free(path, FILE_LOCK_SHARED));
    file_lock_release(lock);
    ck_assert(is_free(path, FILE_LOCK_EXCLUSIVE));
}
END_TEST

static void release(G_GNUC_UNUSED const char *stage, G_GNUC_UNUSED double fraction, void *lock)
{
    g_clear_pointer((file_lock_t **)lock, file_lock_release);
}

START_TEST(waiting_ends_with_the_other_lock_or_with_the_job)
{
    g_autofree char *path = new_lock_path();
    file_lock_t *first = file_lock_try(path, FILE_LOCK_EXCLUSIVE, NULL);
    g_autoptr(job_t) impatient = job_new(), patient = job_new();
    job_set_time_limit(impatient, 0.02);
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(file_lock_wait(path, FILE_LOCK_SHARED, impatient, &problem));
    ck_assert_int_eq(problem->kind, PROBLEM_LIMIT);

    job_listen(patient, release, &first);
    g_autoptr(file_lock_t) second = file_lock_wait(path, FILE_LOCK_SHARED, patient, NULL);
    ck_assert_ptr_nonnull(second);
    ck_assert_ptr_null(first);
}
END_TEST

START_TEST(a_lock_that_cannot_be_made_is_a_problem)
{
    g_autofree char *missing = new_lock_path();
    g_autofree char *path = g_build_filename(missing, "lock", NULL);
    g_autoptr(problem_t) problem = NULL;
    ck_assert_ptr_null(file_lock_try(path, FILE_LOCK_SHARED, &problem));
    assert_contains(problem->message, path);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, many_may_share_a_lock_and_one_may_have_it_alone);
    tcase_add_test(tests, waiting_ends_with_the_other_lock_or_with_the_job);
    tcase_add_test(tests, a_lock_that_cannot_be_made_is_a_problem);
}
