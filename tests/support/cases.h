/* The projects with known verdicts in tests/data/cases. This needs no test harness. */
#pragma once

#include "core/check/check.h"

/* The rows of their expected.tsv, NULL-ended. */
char **cases_list(void);

report_t *cases_check(const char *folder, engine_t engine, uint32_t seed, bool wants_verdict_only);

/* Checks a row's project on the fast engine. NULL if it gets its result, else what is wrong. */
char *cases_find_miss(const char *row, uint32_t seed);

/* A report's error or first failure, on one line. */
char *cases_describe(const report_t *report);
