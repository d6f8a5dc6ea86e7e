/* Inside the model adapter: what model.c, which loads, shares with model_run.c, which runs. */
#pragma once

#include <string.h>

#include "core/engine/model/model.h"

enum { MODEL_LOG_SIZE = 4096 };

/* Neighbouring tap bits that come from neighbouring bits of one output. */
typedef struct {
    model_slot_t slot;
    uint32_t from, to, mask;
} tap_piece_t;

/* All that a snapshot holds. The model's own state follows it. */
typedef struct {
    uint64_t edges; /* of the model's clock, so far: the odd ones rise */
    uint64_t ticks;
    uint64_t watched[WIRING_MAX_WATCHED][2]; /* level and released */
    uint32_t pins;                           /* the tap's pins as they are now */
    uint32_t word;                           /* the same behind the latch, as last logged */
    bool tap_clock, clock_in, word_is_logged;
    _Alignas(max_align_t) unsigned char state[];
} model_block_t;

typedef struct {
    design_t design;
    const model_t *model;
    signal_t *signals;
    uint64_t *generic_values;
    model_block_t *block;
    size_t block_size;
    void *counted, *tried; /* room for copies of the state */
    tap_change_t *log;
    size_t log_count;

    /* Fixed by the wiring. Edge n of the model's clock is at n * edge_time / edge_divisor. */
    int clock_port;
    sim_time_t edge_time; /* 0: no free-running clock */
    uint32_t edge_divisor;
    tap_piece_t pieces[TAP_WIDTH];
    uint32_t piece_count;
    uint32_t odd_pins; /* tap bits on clocks, inputs and pads, which pieces do not cover */
    uint32_t constant_pins;
    int latch_parity; /* of the edges that are the tap clock's rising ones; -1: none are */
    bool has_pads, may_hurry;
} model_design_t;

static inline uint64_t slot_read(const void *state, model_slot_t slot)
{
    const void *at = (const char *)state + slot.offset;
    switch (slot.size) {
    case sizeof(uint8_t):
        return *(const uint8_t *)at;
    case sizeof(uint16_t):
        return *(const uint16_t *)at;
    case sizeof(uint32_t):
        return *(const uint32_t *)at;
    case sizeof(uint64_t):
        return *(const uint64_t *)at;
    default:
        return 0;
    }
}

static inline void slot_write(void *state, model_slot_t slot, uint64_t value)
{
    const size_t low_bytes = G_BYTE_ORDER == G_LITTLE_ENDIAN ? 0 : sizeof value - slot.size;
    memcpy((char *)state + slot.offset, (const char *)&value + low_bytes, slot.size);
}

bool model_start(design_t *design, problem_t **problem);
bool model_run(design_t *design, sim_time_t until, bool one_step, batch_t *batch,
               problem_t **problem);
value_t model_get(design_t *design, uint32_t signal);
