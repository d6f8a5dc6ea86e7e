/* What was taken where there was a choice, and why, so that the user can be told. */
#pragma once

#include "core/project/file_inventory.h"

typedef struct decisions decisions_t;

decisions_t *decisions_new(void);
void decisions_free(decisions_t *decisions);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(decisions_t, decisions_free)

/* `why` is a static sentence that suits one file or many. `left_out` may be NULL. */
void decisions_add(decisions_t *decisions, const source_file_t *used, const source_file_t *left_out,
                   const char *why);

/* With the reason that source_compare has for it. */
void decisions_add_likelier(decisions_t *decisions, const source_file_t *used,
                            const source_file_t *left_out, const char *name);

void decisions_add_sentence(decisions_t *decisions, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A note for each reason, and then the sentences. NULL-ended. */
char **decisions_describe(const decisions_t *decisions);
