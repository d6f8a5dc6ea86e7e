/* The units that one entity needs, out of all that lie about. */
#pragma once

#include "core/project/choice_notes.h"

typedef struct {
    inventory_t *inventory;
    GPtrArray *units; /* borrowed, each after those that it needs */
    /* Broken units that are needed, or that may hide one that is. Their syntax errors explain
     * more than any problem found here. */
    GPtrArray *suspects;
    decisions_t *decisions;
    const char *exercise; /* the key of a lesson's entity, or NULL */
} needs_t;

bool needs_collect(needs_t *needs, const unit_t *top, problem_t **problem);

/* Notes the broken units that may hide `name`; with NULL, any that may hide a top entity. */
void needs_suspect(needs_t *needs, const char *name);

/* The file that holds `name` as Verilog, a schematic or the like, and in `form` which. */
source_file_t *needs_other_form(const inventory_t *inventory, const char *name, const char **form);

/* Where a .qsf lists a file called `name` that is not there, says so in the problem's advice. */
bool needs_advise_on_lost_file(const inventory_t *inventory, const char *name, problem_t **problem);
