#include "tests/support/harness.h"

#include "core/base/text.h"
#include "core/grade/sandbox/sandbox.h"
#include <png.h>
#include <stdlib.h>
#include <string.h>

enum { TIMEOUT_S = 600 };

char *harness_folder(void)
{
    g_autoptr(problem_t) problem = NULL;
    char *folder = files_make_scratch(&problem);
    assert_no_problem(problem);
    return folder;
}

void harness_write(const char *folder, const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    g_autoptr(problem_t) problem = NULL;
    files_make_folder(parent, &problem);
    assert_no_problem(problem);
    /* As the user's editor would: our own writer replaces no source. */
    g_autoptr(GError) error = NULL;
    ck_assert_msg(g_file_set_contents(path, text, -1, &error), "%s", error->message);
}

char *harness_read(const char *path)
{
    g_autoptr(problem_t) problem = NULL;
    char *text = files_read(path, G_MAXSIZE, NULL, &problem);
    assert_no_problem(problem);
    return text;
}

char *harness_replace(const char *text, const char *old, const char *replacement)
{
    g_auto(GStrv) parts = g_strsplit(text, old, -1);
    ck_assert_msg(g_strv_length(parts) == 2, "\"%s\" is not there exactly once", old);
    return g_strjoinv(replacement, parts);
}

const char *harness_sandbox_option(void)
{
    static bool is_known, runs;
    if (!is_known)
        runs = sandbox_probe(NULL);
    is_known = true;
    return runs ? NULL : "--no-sandbox";
}

bool harness_has_sandbox(void)
{
    if (harness_sandbox_option())
        printf("skipped: the tests of the sandbox, since bubblewrap cannot run here\n");
    return !harness_sandbox_option();
}

char *harness_program(void)
{
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    *g_strrstr(self, "/tests/") = '\0';
    return g_build_filename(self, "cursorlab", NULL);
}

process_result_t harness_cursorlab(const char *folder, ...)
{
    g_autofree char *program = harness_program();
    g_autoptr(GPtrArray) argv = g_ptr_array_new();
    g_ptr_array_add(argv, program);
    va_list arguments;
    va_start(arguments, folder);
    do
        g_ptr_array_add(argv, va_arg(arguments, char *));
    while (argv->pdata[argv->len - 1]);
    va_end(arguments);
    if (g_strcmp0(argv->pdata[1], "grade") == 0 && harness_sandbox_option())
        g_ptr_array_insert(argv, 2, (char *)harness_sandbox_option());

    process_result_t result;
    g_autoptr(problem_t) problem = NULL;
    process_run((const char *const *)argv->pdata, folder, NULL, &result, &problem);
    assert_no_problem(problem);
    ck_assert_msg(result.status >= 0 && result.status <= STATUS_CANNOT_JUDGE,
                  "cursorlab crashed: %.1500s", result.error);
    return result;
}

json_t *harness_json(const process_result_t *result)
{
    json_t *object = json_loads(result->out, JSON_REJECT_DUPLICATES, NULL);
    ck_assert_msg(json_is_object(object), "not one JSON object: %.1500s", result->out);
    return object;
}

char *harness_shared(const char *relative)
{
    g_autofree char *shared = files_data_path("../shared");
    g_autofree char *path = g_canonicalize_filename(relative, shared);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
}

bool harness_has_shared(const char *relative)
{
    g_autofree char *path = harness_shared(relative);
    if (!path)
        printf("skipped: the tests that need ../shared/%s\n", relative);
    return path != NULL;
}

void harness_assert_contains(const char *text, const char *part, const char *file, int line)
{
    ck_assert_msg(text && strstr(text, part), "%s:%d: \"%s\" is not in: %.3000s", file, line, part,
                  text ? text : "(null)");
}

static void isolate(const char *home)
{
    static const char *const unwanted[] = {"XDG_CACHE_HOME",
                                           "XDG_CONFIG_HOME",
                                           "XDG_DATA_HOME",
                                           "XDG_STATE_HOME",
                                           "CURSORLAB_WORKSPACE",
                                           "NO_COLOR",
                                           "COLORTERM",
                                           "VISUAL",
                                           "EDITOR",
                                           "TMUX"};
    for (size_t i = 0; i < G_N_ELEMENTS(unwanted); i++)
        g_unsetenv(unwanted[i]);
    g_setenv("HOME", home, TRUE);
    g_setenv("TMPDIR", home, TRUE);
    g_setenv("LC_ALL", "C.UTF-8", TRUE);
    g_setenv("TZ", "UTC", TRUE);
    /* A sanitizer's finding in the program must not look like one of its own exit statuses. */
    g_setenv("ASAN_OPTIONS", "exitcode=99", TRUE);
    g_setenv("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1", TRUE);
}

int main(G_GNUC_UNUSED int argc, char **argv)
{
    /* Not files_make_scratch: GLib would remember the temporary folder from before isolate. */
    char home[] = "/tmp/cursorlab-test-XXXXXX";
    if (!mkdtemp(home))
        return EXIT_FAILURE;
    isolate(home);

    const char *name = g_strrstr(argv[0], "tests/");
    Suite *suite = suite_create(name ? name : argv[0]);
    TCase *tests = tcase_create("all");
    tcase_set_timeout(tests, TIMEOUT_S);
    check_set_max_msg_size(1 << 16);
    add_tests(tests);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    files_remove_tree(home);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

picture_t *harness_read_png(const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert_msg(png_image_begin_read_from_file(&image, path), "%s: %s", path, image.message);
    image.format = PNG_FORMAT_RGB;
    g_autofree uint8_t *bytes = g_malloc0(PNG_IMAGE_SIZE(image));
    ck_assert(png_image_finish_read(&image, NULL, bytes, 0, NULL));
    picture_t *picture = picture_new(image.width, image.height);
    for (size_t i = 0; i < (size_t)image.width * image.height; i++)
        picture->pixels[i] =
            (uint32_t)bytes[3 * i] << 16 | (uint32_t)bytes[3 * i + 1] << 8 | bytes[3 * i + 2];
    return picture;
}

void harness_run_bench(bench_t *bench, sim_time_t duration)
{
    for (const sim_time_t end = bench_now(bench) + duration; bench_now(bench) < end;)
        ck_assert(bench_tick(bench, NULL));
}

const char *harness_design(const char *name)
{
    g_autofree char *folder = files_data_path("tests/data");
    g_autofree char *path = g_canonicalize_filename(name, folder);
    g_autofree char *text = harness_read(path);
    return text_intern(text);
}

char *harness_fill_design(const char *name, ...)
{
    char *(*const fill)(const char *, va_list) = g_strdup_vprintf; /* the format is no literal */
    va_list arguments;
    va_start(arguments, name);
    char *text = fill(harness_design(name), arguments);
    va_end(arguments);
    return text;
}
