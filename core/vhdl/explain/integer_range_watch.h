/* Catches an integer outside its range, where a simulator would stop and the chip goes on. The
 * compiled program itself looks at each instant. These do nothing on the other engines. */
#pragma once

#include "core/sim/design.h"
#include "core/vhdl/project.h"

/* For load.c, before the design is started. */
void ranges_attach(design_t *design);

/* Looks during so much more simulated time, on whichever runs come. It slows them a little. */
void ranges_watch(design_t *design, sim_time_t duration);

/* The strings belong to the design and its project. */
typedef struct {
    const char *name;
    location_t place; /* of the declaration */
    uint32_t width;
    int64_t least, most, value;
} out_of_range_t;

/* The first that was seen. */
bool ranges_found(const design_t *design, out_of_range_t *found);
