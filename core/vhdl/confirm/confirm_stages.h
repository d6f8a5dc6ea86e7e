/* The stages of a confirmation, which confirm.c runs. */
#pragma once

#include "core/base/cache.h"
#include "core/engine/fast/coverage_copy.h"
#include "core/engine/fast/fast_design.h"
#include "core/sim/compare.h"
#include "core/vhdl/confirm/confirm.h"

/* result_cache.c */
cache_key_t *cached_confirmation_key(const confirm_request_t *request);
bool cached_confirmation_load(cache_key_t *key, confirmation_t *confirmation);
void cached_confirmation_store(cache_key_t *key, const confirmation_t *confirmation);

/* choose_windows.c */
/* In the order in which the budget is spent on them. */
typedef enum {
    WINDOW_POWER_UP,
    WINDOW_NEW_BRANCH,
    WINDOW_BEFORE_FAILURE,
    WINDOW_NEW_CASE,
    WINDOW_OTHER_RUN, /* what is new in a run of the same check that did not fail */
    WINDOW_AGAIN,     /* nothing new, but shortly before the failure, and so with its data */
} window_kind_t;

typedef struct {
    window_kind_t kind;
    sim_time_t begin, end;
    GBytes *state;    /* of the covered design at `begin`, before that instant's inputs */
    GArray *inputs;   /* tape_entry_t */
    GPtrArray *gates; /* gate_t: those that do something new in it */
} window_t;

typedef struct {
    covered_t *covered;
    GArray *windows;       /* window_t, by kind and then by time */
    bool has_all_branches; /* each that was taken before a failure has its window */
} windows_t;

/* What the simulator's work costs, in its clocks. */
enum { COST_OF_REQUEST = 10, CLOCKS_BETWEEN_COMPARISONS = 64 };

/* The design must be started under the request's wiring. `job` stands in for the request's. */
bool windows_choose(const confirm_request_t *request, job_t *job, windows_t *windows,
                    problem_t **problem);
void windows_clear(windows_t *windows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(windows_t, windows_clear)

sim_time_t windows_clock_period(const windows_t *windows); /* of the fastest clock */

/* signal_pairing.c */
/* The keys of the names that hold a value with no clock. */
GHashTable *pairing_latch_names(const fast_design_t *fast);

typedef struct pairing pairing_t;

/* The comparer's first design is a covered one, and its second a started one from state.h. It adds
 * their inner signals to it. */
pairing_t *pairing_new(comparer_t *comparer);
void pairing_free(pairing_t *pairing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(pairing_t, pairing_free)

/* A register that the simulator cannot be given, or NULL. With one, it must start at power-up. */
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

/* repeat_windows.c */
/* `simulator` is a started design from state.h. */
bool repeat_windows(const windows_t *windows, design_t *simulator, int64_t budget,
                    confirmation_t *confirmation, problem_t **problem);

/* difference_message.c */
/* Of the mismatches, it names the one that the others follow from. `suspects` are gates that did
 * something new at that instant; it may be NULL. */
problem_t *difference_describe(const comparer_t *comparer, const GArray *mismatches,
                               const GPtrArray *suspects);
