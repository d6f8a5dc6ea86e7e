/* libFuzzer's way in. FUZZ_TARGET names the reader, and FUZZ_FOLDER a folder for its files. */
#include <stdint.h>
#include <stdlib.h>

#include "tests/support/fuzz_targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const fuzz_target_t *target;
    if (!target) {
        for (target = fuzz_targets; g_strcmp0(target->name, g_getenv("FUZZ_TARGET")) != 0; target++)
            g_assert(target->name);
        g_setenv("PATH", "/nowhere", TRUE); /* asking GHDL about each syntax error is too slow */
    }
    target->read(g_getenv("FUZZ_FOLDER"), (const char *)bytes, size);
    return 0;
}
