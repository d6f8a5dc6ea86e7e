/* A pipeline is no mistake: finds the constant delay at which one series best follows another. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { LATENCY_MAX = 4 }; /* "a few clocks" */

typedef struct {
    uint32_t clocks;
    size_t mismatches; /* at that delay; 0 when it fits exactly */
} latency_t;

/* Compares observed[i + clocks] with expected[i], for each i that both have at every delay up to
 * LATENCY_MAX. Of equally good delays it gives the shortest. */
latency_t latency_find(const uint64_t *expected, const uint64_t *observed, size_t count);
