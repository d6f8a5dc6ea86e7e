/* What a project is made of, for the files that implement project.h. */
#pragma once

#include "core/project/file_inventory.h"
#include "core/vhdl/project.h"
#include "core/vhdl/syntax/declared_objects.h"

/* Only simulation_folders changes after project_open, and then under the lock. */
struct project {
    inventory_t *inventory;
    const qsf_t *qsf;
    GPtrArray *units; /* those that the top entity needs, in order; the inventory owns them */
    const unit_t *top_unit;
    const unit_t *unread; /* a unit that GHDL parses and our outline does not, or NULL */
    entity_t top;
    GPtrArray *files;
    char **notes;
    GHashTable *states; /* from an enumeration's object_t to its names */
    GMutex lock;
    GPtrArray *simulation_folders;
};

void project_describe(project_t *project); /* fills `top`, `files` and `states` */

/* The signal, port or variable of that name in an entity or its architecture; or NULL. */
const object_t *project_object(const project_t *project, const char *entity, const char *name);
