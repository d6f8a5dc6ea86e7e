/* What every test program has. Each tests/.../test_NAME.c is one program and defines add_tests.
 * It runs with a home, a cache and a temporary folder of its own, which are removed after it. */
#pragma once

#include <check.h>

#include "core/base/files.h"
#include "core/base/json.h"
#include "core/base/process.h"
#include "core/bench/bench.h"

void add_tests(TCase *tests);

/* A new empty folder. */
char *harness_folder(void);

/* Writes folder/name, with any folders in `name`. */
void harness_write(const char *folder, const char *name, const char *text);
char *harness_read(const char *path);

/* The text of tests/data/NAME, which lasts. In a .vhd.in, the arguments fill each %s and %d. */
const char *harness_design(const char *name);
char *harness_fill_design(const char *name, ...);

/* `text` with `old`, which must stand in it exactly once, replaced. */
char *harness_replace(const char *text, const char *old, const char *replacement);

/* Where bubblewrap cannot run, tests grade without it, and those of the sandbox are left out. */
const char *harness_sandbox_option(void); /* "--no-sandbox" there; else NULL */
bool harness_has_sandbox(void);           /* for add_tests; it says "skipped" if not */

/* The cursorlab that was built with this test, and a run of it with NULL-ended arguments. "grade"
 * gets harness_sandbox_option. */
char *harness_program(void);
process_result_t harness_cursorlab(const char *folder, ...) G_GNUC_NULL_TERMINATED;

/* Standard output, which must be exactly one JSON object. */
json_t *harness_json(const process_result_t *result);

/* A path in the folder "shared" beside the checkout, or NULL where there is no such thing. */
char *harness_shared(const char *relative);
bool harness_has_shared(const char *relative); /* for add_tests; it says "skipped" if not */

#define assert_no_problem(problem)                                                       \
    ck_assert_msg(!(problem), "%s:%d: %s",                                               \
                  (problem) && (problem)->location.file ? (problem)->location.file : "", \
                  (problem) ? (problem)->location.line : 0, (problem) ? (problem)->message : "")

#define assert_contains(text, part) harness_assert_contains(text, part, __FILE__, __LINE__)
void harness_assert_contains(const char *text, const char *part, const char *file, int line);

picture_t *harness_read_png(const char *path);
void harness_run_bench(bench_t *bench, sim_time_t duration);
