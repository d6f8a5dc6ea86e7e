/* The pins that the VHDL itself gives the top entity's ports, with Quartus's chip_pin attribute. */
#pragma once

#include "core/project/file_inventory.h"

/* As a pin file with `is_attributes`; NULL when there are none. `units` are those in use. */
qsf_t *pin_attributes_read(const GPtrArray *units, const unit_t *top);
