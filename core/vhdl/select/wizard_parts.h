/* Writes the VHDL for a part that a Quartus wizard made, when only its Verilog or its settings are
 * there. Nothing but numbers and names is taken from those files. */
#pragma once

#include "core/project/file_inventory.h"
#include "core/vhdl/syntax/instance.h"

/* True when it has added the instance's entity to the inventory. `units` are those in use. */
bool wizard_derive(inventory_t *inventory, const GPtrArray *units, const unit_t *user,
                   const instance_t *instance);
