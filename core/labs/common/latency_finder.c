#include "core/labs/common/latency_finder.h"

latency_t latency_find(const uint64_t *expected, const uint64_t *observed, size_t count)
{
    latency_t best = {.mismatches = SIZE_MAX};
    for (uint32_t clocks = 0; clocks <= LATENCY_MAX; clocks++) {
        latency_t tried = {.clocks = clocks};
        for (size_t i = 0; i + LATENCY_MAX < count; i++)
            tried.mismatches += observed[i + clocks] != expected[i];
        if (tried.mismatches < best.mismatches)
            best = tried;
    }
    return best;
}
