/* The files that options such as --png name, checked before the work starts. */
#include "tui/options.h"

#include "core/base/archive_reader.h"
#include "core/base/file_writer.h"

static bool is_same_file(const char *a, const char *b)
{
    g_autofree char *left = g_canonicalize_filename(a, NULL);
    g_autofree char *right = g_canonicalize_filename(b, NULL);
    const bool is_stream =
        g_file_test(a, G_FILE_TEST_EXISTS) && !g_file_test(a, G_FILE_TEST_IS_REGULAR);
    return g_str_equal(left, right) && !is_stream;
}

/* A name like a design's most likely means that the option was taken for a flag. */
static bool check_one(const output_option_t *output, problem_t **problem)
{
    if (!*output->path)
        return problem_set(problem, PROBLEM_USAGE, "%s needs the name of a file.", output->name);
    if (write_guard_is_source_name(output->path) || archive_is_named(output->path)) {
        problem_set(problem, PROBLEM_USAGE, "Will not write %s: that is the name of %s.",
                    output->path, archive_is_named(output->path) ? "an archive" : "a source file");
        return problem_advise(problem, "%s takes the file to write, as in \"%s %s\".", output->name,
                              output->name, output->example);
    }
    return file_writer_check(output->path, problem);
}

bool output_options_check(const output_option_t *outputs, problem_t **problem)
{
    for (const output_option_t *output = outputs; output->name; output++) {
        if (!output->path)
            continue;
        if (!check_one(output, problem))
            return false;
        for (const output_option_t *earlier = outputs; earlier < output; earlier++)
            if (earlier->path && is_same_file(earlier->path, output->path))
                return problem_set(problem, PROBLEM_USAGE,
                                   "%s and %s both name %s. Give each its own file.", earlier->name,
                                   output->name, output->path);
    }
    return true;
}
