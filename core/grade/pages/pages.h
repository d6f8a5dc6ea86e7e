/* The pages of a results folder. */
#pragma once

#include "core/grade/likeness/likeness.h"
#include "core/grade/marks/marks.h"

/* It names no other student, and no path of the instructor's. `run` may be NULL. */
char *feedback_page(const mark_t *mark, const graded_t *graded, const json_t *run);

/* index.html, gathered one student at a time. */
typedef struct overview overview_t;

overview_t *overview_new(void);
void overview_free(overview_t *overview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(overview_t, overview_free)

void overview_add(overview_t *overview, const mark_t *mark, const report_t *report,
                  const json_t *run);

/* `import_name` may be NULL. */
char *overview_page(const overview_t *overview, const scoring_t *scoring, const GPtrArray *marks,
                    const GArray *pairs, const char *import_name);

/* The lines come from the runs in the store of `out`. */
char *likeness_page(const likeness_t *likeness, const GArray *pairs, const char *out);
char *likeness_csv(const GArray *pairs);
void likeness_add_pair_title(GString *page, const pair_t *pair);
