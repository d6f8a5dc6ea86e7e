/* Finds the mistake that turns bytes into the wrong ones that were seen. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef enum {
    BITS_UNKNOWN,
    BITS_CONSTANT,
    BITS_REVERSED,
    BITS_INVERTED,
    BITS_UP,   /* each bit is one place higher */
    BITS_DOWN, /* ... or lower */
} bit_mistake_t;

typedef struct {
    uint8_t right, seen;
} byte_pair_t;

/* Bytes that tell all those apart. A sweep takes them first, and stops after them at a fault. */
enum { BYTE_PROBE_COUNT = 8, BYTE_SWEEP_LENGTH = BYTE_PROBE_COUNT + 256 };
uint8_t byte_sweep_value(size_t index);

bit_mistake_t byte_diagnose(const byte_pair_t *pairs, size_t count);

/* "F4 (11110100)". The caller frees it. */
char *byte_spell(uint8_t byte);
