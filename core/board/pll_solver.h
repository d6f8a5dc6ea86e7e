/* Settings for a PLL: out = in * M / (N * C). */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { /* the Cyclone IV E, speed grade 7; in MHz, from the data sheet */
       PLL_PFD_MIN = 5,
       PLL_PFD_MAX = 325,
       PLL_OSCILLATOR_MIN = 600,
       PLL_OSCILLATOR_MAX = 1300,
       PLL_VCO_MIN = PLL_OSCILLATOR_MIN / 2, /* behind the divider K, as Quartus reports it */
       PLL_OUTPUT_MAX = 450,
       PLL_COUNTER_MAX = 512,
};
#define PLL_INPUT_MIN 5.0
#define PLL_INPUT_MAX 472.5

typedef enum { PLL_CYCLONE_IV, PLL_ARTIX_7, PLL_ICE40, PLL_KIND_COUNT } pll_kind_t;

typedef struct {
    double min, max;
} pll_range_t;

typedef struct {
    const char *key;                     /* as a board's facts name it */
    const char *title;                   /* "a Cyclone IV E" */
    pll_range_t input, pfd, vco, output; /* MHz */
    pll_range_t n, m, c;
    uint32_t steps;   /* M, and C from 2 up, go in steps of 1 / `steps` */
    double usual_vco; /* of equally good settings, the one nearest to this is taken */
} pll_limits_t;

const pll_limits_t *pll_limits(pll_kind_t kind);

typedef struct {
    pll_kind_t kind;
    uint32_t n, m, k, c;       /* M and C in the chip's steps */
    uint32_t multiply, divide; /* in lowest terms, for the wizard */
    double in_mhz, pfd_mhz, vco_mhz, out_mhz;
    double error_ppm; /* against what was wanted */
} pll_plan_t;

double pll_plan_m(const pll_plan_t *plan);
double pll_plan_c(const pll_plan_t *plan);

/* Which limit it breaks, in a few words; NULL when the chip can do it. */
const char *pll_plan_fault(const pll_plan_t *plan);

/* The best legal settings as pll_plan_t, at most `count`, the nearest first. Of equally near ones
 * it prefers whole counters and the smallest N, which jitter least. NULL, with the reason, when
 * there is none. */
GArray *pll_solve_for(pll_kind_t kind, double in_mhz, double wanted_mhz, size_t count,
                      char **why_not);

/* For the Cyclone IV E, the lab's chip. */
pll_plan_t pll_plan_of(double in_mhz, double wanted_mhz, uint32_t n, uint32_t m, uint32_t c);
GArray *pll_solve(double in_mhz, double wanted_mhz, size_t count, char **why_not);
