#include "core/labs/common/byte_diagnosis.h"

#include <glib.h>
#include <stdbool.h>

#include "core/sim/signal.h"

uint8_t byte_sweep_value(size_t index)
{
    static const uint8_t probes[BYTE_PROBE_COUNT] = {0xF4, 0x12, 0xC6, 0x2C,
                                                     0x09, 0xFF, 0x00, 0x83};
    return index < BYTE_PROBE_COUNT ? probes[index] : (uint8_t)(index - BYTE_PROBE_COUNT);
}

static bool explains(bit_mistake_t mistake, byte_pair_t pair, uint8_t first_seen)
{
    switch (mistake) {
    case BITS_CONSTANT:
        return pair.seen == first_seen;
    case BITS_REVERSED:
        return pair.seen == bits_reversed(pair.right);
    case BITS_INVERTED:
        return (pair.seen ^ pair.right) == 0xFF;
    case BITS_UP:
        return pair.seen >> 1 == (pair.right & 0x7F);
    case BITS_DOWN:
        return (pair.seen & 0x7F) == pair.right >> 1;
    default:
        return false;
    }
}

bit_mistake_t byte_diagnose(const byte_pair_t *pairs, size_t count)
{
    for (bit_mistake_t mistake = BITS_CONSTANT; count > 2 && mistake <= BITS_DOWN; mistake++) {
        size_t fitting = 0;
        while (fitting < count && explains(mistake, pairs[fitting], pairs[0].seen))
            fitting++;
        if (fitting == count)
            return mistake;
    }
    return BITS_UNKNOWN;
}

char *byte_spell(uint8_t byte)
{
    char bits[9] = {0};
    for (int bit = 0; bit < 8; bit++)
        bits[7 - bit] = (char)('0' + (byte >> bit & 1));
    return g_strdup_printf("%02X (%s)", byte, bits);
}
