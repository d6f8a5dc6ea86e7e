/* What a process, or an assignment outside any process, drives and is clocked by. */
#pragma once

#include "core/vhdl/syntax/name_resolution.h"

bool driver_is(const unit_t *unit, const node_t *node); /* one of those two */

/* Its only wait statement, if that has "until"; else NULL. */
const node_t *driver_wait(const unit_t *unit, const node_t *driver);

/* The signal of which that is the edge: rising_edge(c), c'event or c'stable. Else NULL. */
const expression_t *edge_clock(const expression_t *expression);

/* The signals at whose edges it acts, as expression_t, each once. */
GPtrArray *driver_clocks(const GPtrArray *units, const unit_t *unit, const node_t *driver);

/* The names that it assigns or gives to a procedure to assign, as expression_t. */
GPtrArray *driver_targets(const GPtrArray *units, const unit_t *unit, const node_t *driver);
