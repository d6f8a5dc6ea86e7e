/* Credit for work behind a fault. Where one failure has kept other checks from being tried, a
 * second run gets past it. That run only fills in what the first one skipped, so it changes no
 * verdict and no result. */
#pragma once

#include "core/check/checker.h"

/* The same checker with an empty report, the seed's first numbers, and designs of its own. */
checker_t second_run_begin(const checker_t *first);
report_t *second_run_end(checker_t *second); /* gives its report */

/* How many points the first report would gain. `withheld` lists ids that do not count, or is NULL.
 */
int second_run_points(const report_t *first, const report_t *second, const char *withheld);

/* Moves those results over, as behind the check `fault`. Unless the run `is_trusted`, a failure or
 * a warning may be its own doing or that fault's: it then becomes a skip, and blames nobody. */
void second_run_merge(report_t *first, report_t *second, const char *withheld, const char *fault,
                      bool is_trusted);

/* After a part's judge has run: runs it again if it stopped at checker_goes_on. */
void second_run_for_part(checker_t *checker);
