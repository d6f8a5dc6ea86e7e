/* For the mends of a process that has a wait statement. */
#pragma once

#include "core/vhdl/syntax/outline.h"

/* The only wait of a process, if that is not inside another statement; else NULL. */
static inline const node_t *waits_only_one(const unit_t *unit, const node_t *process)
{
    int count = 0;
    for (int at = process->body; process->kind == NODE_PROCESS && at < process->end; at++)
        if (unit_is(unit, at, "wait"))
            count++;
    for (const node_t *node = process->first; count == 1 && node; node = node->next)
        if (unit_is(unit, node->keyword, "wait"))
            return node;
    return NULL;
}
