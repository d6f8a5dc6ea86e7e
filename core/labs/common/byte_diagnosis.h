/* Finds the slip that turns bytes into the wrong ones that were seen. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    SLIP_UNKNOWN,
    SLIP_CONSTANT,
    SLIP_REVERSED,
    SLIP_INVERTED,
    SLIP_UP,   /* each bit is one place higher */
    SLIP_DOWN, /* ... or lower */
} slip_t;

typedef struct {
    uint8_t right, seen;
} byte_pair_t;

/* Bytes that tell all those apart. A sweep takes them first, and stops after them at a fault. */
enum { SLIP_PROBE_COUNT = 8, SLIP_SWEEP_LENGTH = SLIP_PROBE_COUNT + 256 };
uint8_t slip_sweep_byte(size_t index);

slip_t slip_find(const byte_pair_t *pairs, size_t count);

/* "F4 (11110100)". The caller frees it. */
char *slip_spell(uint8_t byte);
