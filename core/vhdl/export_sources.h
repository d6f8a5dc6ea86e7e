/* The user's own files that a design needs, side by side in one folder, for a chip maker's tools.
 * They are as the user wrote them, with no mend and none of our stand-ins. */
#pragma once

#include "core/board/board.h"
#include "core/project/project.h"

typedef struct {
    char *name; /* plain enough for Tcl, and unlike the others in any letter case */
    char *path; /* where it came from; NULL for one that we wrote */
    GBytes *bytes;
} bundle_file_t;

GPtrArray *bundle_new(void);

/* Takes `text` over. An index of -1 puts it last. */
void bundle_add_text(GPtrArray *bundle, int index, const char *name, char *text);
const bundle_file_t *bundle_find(const GPtrArray *bundle, const char *name);
bool bundle_is_vhdl(const bundle_file_t *file);

/* Adds the files in the order of analysis. An instance of a clock part that `board`'s maker lacks,
 * such as altpll, is made an instance of the entity moved_altpll, and that name goes into `swapped`
 * (interned), once for each instance. Any other part of another maker is a problem. */
bool bundle_collect(GPtrArray *bundle, const project_t *project, const board_t *board,
                    GPtrArray *swapped, problem_t **problem);

/* Whether GHDL finds a fault in the files as VHDL-93 that is none in VHDL-2008, and that those
 * tools do not forgive. */
bool bundle_needs_2008(const GPtrArray *bundle, flow_kind_t flow, job_t *job);
