/* The places in a unit that drive a signal. */
#pragma once

#include "core/vhdl/syntax/declared_objects.h"

typedef enum {
    DRIVE_ASSIGNMENT,
    DRIVE_OUT_PARAMETER,
    DRIVE_INOUT_PARAMETER,
    DRIVE_OUT_PORT,
    DRIVE_INOUT_PORT,
} drive_kind_t;

typedef struct {
    drive_kind_t kind;
    const node_t *statement;
    const node_t *driver; /* the process around it, or else the statement itself */
    int at;               /* the signal's name, as a target or an actual */
} driver_site_t;

/* Of driver_site_t, in the order of the text. What is driven through an alias is the alias's. */
GArray *drives_find(const GPtrArray *units, const unit_t *unit, const object_t *signal);
