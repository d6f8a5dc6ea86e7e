/* Which signal or memory of the netlist each object in the simulator is. */
#pragma once

#include "core/engine/fast/fast_design.h"
#include "core/sim/compare.h"

/* The keys of the names that hold a value with no clock. */
GHashTable *pairing_latch_names(const fast_design_t *fast);

typedef struct pairing pairing_t;

/* The comparer's first design is a covered one, and its second a started one from state.h. It adds
 * their inner signals to it. */
pairing_t *pairing_new(comparer_t *comparer);
void pairing_free(pairing_t *pairing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(pairing_t, pairing_free)

/* A register that the simulator cannot be given, or NULL. With one, it can only start at power-up.
 */
const gate_t *pairing_find_unloadable(const pairing_t *pairing);

/* Gives the simulator the first design's registers, and returns how many bits that was. At power-up
 * it keeps the initial values that the source gives, so that those are put to the test too. */
int64_t pairing_give_state(pairing_t *pairing, bool is_power_up);

/* A large memory is given again only if it has changed. So say when both designs are known to hold
 * the same, and when not. */
void pairing_note_equal(pairing_t *pairing);
void pairing_forget(pairing_t *pairing);

/* From now on that memory's words are given in the opposite order. False if there are fewer. */
bool pairing_mirror_memory(pairing_t *pairing, guint number);

bool pairing_is_register(const pairing_t *pairing, uint32_t signal); /* of the first design */
int64_t pairing_compared_bits(const pairing_t *pairing);
const gate_t *pairing_gate(const fast_design_t *covered, uint32_t signal);
