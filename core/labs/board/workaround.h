/* What the bench does, unlike any real board or mouse, to get past one fault of a design. */
#pragma once

#include "core/bench/bench.h"
#include "core/check/checker.h"

typedef enum {
    MOUSE_WAITS,            /* for F4, as a real one does */
    MOUSE_TAKES_REQUEST,    /* it clocks a byte in, though no request was made */
    MOUSE_ACKNOWLEDGES,     /* it says FA and reports, as though it had got F4 */
    MOUSE_REPORTS_SILENTLY, /* the same with no FA */
} mouse_start_t;

typedef struct {
    const char *what;     /* for a note: "ignored the blank pin" */
    const char *withheld; /* the checks that it would pass on the design's behalf; or NULL */
    /* It undoes the fault and changes nothing else, so what still fails is another fault. */
    bool is_exact;

    bool swaps_syncs, makes_syncs, ignores_blank, ignores_pll_reset, ignores_held_lines;
    bool is_lenient;          /* see mouse_t */
    uint8_t taken_for_enable; /* likewise */
    ps2_framing_t framing;
    mouse_start_t start;
} workaround_t;

/* In this order. The last comes before each tick. */
design_t *workaround_load(const workaround_t *workaround, checker_t *checker, problem_t **problem);
void workaround_rewire(const workaround_t *workaround, port_map_t *map);
void workaround_set_up(const workaround_t *workaround, bench_t *bench);
void workaround_step(const workaround_t *workaround, bench_t *bench);
