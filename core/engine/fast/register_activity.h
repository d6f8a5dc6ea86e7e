/* Most of a design is idle most of the time, so its registers are split into groups, and a group
 * is computed only at an edge before which something that it reads has changed.
 *
 * The program keeps one word of stale bits: one for each group and clock domain, and one for each
 * of its other stages. */
#pragma once

#include "core/engine/fast/circuit.h"
#include "core/engine/fast/run_plan.h"

#define STALE_LEVELS UINT64_C(1)
#define STALE_CLOCKS UINT64_C(2)
#define STALE_TAP UINT64_C(4)
#define STALE_WATCHED UINT64_C(8)
#define STALE_STAGES UINT64_C(15)
#define STALE_ALWAYS UINT64_C(16) /* for the groups that are left when the bits run out */

typedef struct {
    GArray *updates; /* update_t */
    uint64_t bits;
} group_t;

typedef struct {
    /* group_t. Each comes before those whose variables it reads, so all can store in place. */
    GArray *groups;
    uint64_t *domain_bits;
    /* For each domain: it reads only inputs and its own variables, so once it is not stale it
     * stays so until an input changes. */
    bool *domain_is_closed;
    uint64_t *variable_readers, *memory_readers; /* the bits that a change makes stale */
    size_t work; /* expressions in all groups: what two of them share is computed in both */
} activity_t;

activity_t *activity_new(const circuit_t *circuit, const plan_t *plan, problem_t **problem);
void activity_free(activity_t *activity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(activity_t, activity_free)

/* register_order.c */
/* A rank for each variable, below `*count`. A register reads only its own rank and lower ones.
 * Registers share a rank when they feed each other, or when they read the same ranks. */
uint32_t *order_registers(const circuit_t *circuit, uint32_t *count);
