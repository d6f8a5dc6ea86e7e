/* Carries a design's ports from the board that it is written for to another, each by its role.
 * Colours keep their top bits, and keys, switches and LEDs their order. What finds no pin is left
 * out. The design keeps its own clock and key level: "board export" adds the logic for that. */
#pragma once

#include "core/board/port_map.h"

/* Takes `target` over as the map's board. The old one becomes its home. */
void port_move(port_map_t *map, const design_t *design, board_t *target);
