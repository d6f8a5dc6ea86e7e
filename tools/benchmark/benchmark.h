/* `make bench`. Each tools/benchmark/sections/NAME.c defines one part of it, as NAME_section.
 * `make bench SECTIONS='engines checks'` runs some, and FULL=1 asks for the long sizes. */
#pragma once

#include "core/base/files.h"
#include "core/base/process.h"

typedef struct {
    const char *name;
    const char *title;
    void (*run)(void); /* prints what it finds */
} section_t;

typedef struct {
    double seconds;   /* by the wall clock */
    double megabytes; /* at the peak, in the largest of its processes */
    int status;
} cost_t;

bool benchmark_is_full(void);
double benchmark_now(void); /* in seconds */

/* A new empty folder, which is removed at the end. */
char *benchmark_folder(void);
void benchmark_empty_cache(void);

/* Runs `work` in a process of its own, and brings back the `size` bytes that it leaves in `data`.
 */
cost_t benchmark_apart(void (*work)(void *data), void *data, size_t size);

/* These throw the program's output away. The arguments are NULL-ended. */
cost_t benchmark_command(const char *const *argv);
cost_t benchmark_cursorlab(const char *first, ...) G_GNUC_NULL_TERMINATED;

/* One line: "fast engine over GHDL mcode   512 times   goal: at least 400   met". A miss is
 * reported, and is no failure. */
typedef enum { AT_LEAST, AT_MOST } bound_t;
void benchmark_goal(const char *what, double value, const char *unit, bound_t bound, double goal);

/* Ends the run, for when a measurement would mean nothing. */
_Noreturn void benchmark_fail(const char *format, ...) G_GNUC_PRINTF(1, 2);
void benchmark_require(bool is_done, const problem_t *problem);
