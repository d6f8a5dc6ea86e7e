/* What a signal is, and its value at an instant. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#include "core/base/location.h"

/* The low 64 bits of a signal. Bit 0 is the rightmost element. */
typedef struct {
    uint64_t level;    /* on a released bit, the level that the outside gives it */
    uint64_t released; /* Z: the design does not drive it */
    uint64_t unknown;  /* U or X in the event simulator, or a fight on a line */
} value_t;

typedef enum { SIGNAL_INNER, SIGNAL_IN, SIGNAL_OUT, SIGNAL_INOUT } signal_role_t;

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order in which tables read best
typedef struct {
    const char *name; /* a port as declared; an inner signal with its path, as "link.state" */
    signal_role_t role;
    uint32_t width;
    bool is_signed;
    bool is_number, is_bits;   /* known to be an integer; a std_logic_vector that is no number */
    const char *const *states; /* an enumeration's names by value, NULL-ended; or NULL */

    /* Ports only. */
    bool is_array;       /* VGA_R(7 downto 4) has left 7 and right 4 */
    int32_t left, right; /* both 0 for a scalar */
    bool unread;         /* known to be an input on which nothing depends */
    uint64_t unassigned; /* output bits that nothing is known to drive; they read as 0 */

    location_t location; /* the line that drives it, else the one that declares it; no text */
} signal_t;

/* A PS/2 frame. A wider vector is shown in hex. */
enum { MOST_BITS_SPELT_OUT = 11 };

static inline uint64_t bit_mask(uint32_t width)
{
    return width >= 64 ? UINT64_MAX : (UINT64_C(1) << width) - 1;
}

static inline int64_t sign_extend(uint64_t bits, uint32_t width)
{
    const uint64_t sign = bit_mask(width) ^ (bit_mask(width) >> 1);
    return (int64_t)(((bits & bit_mask(width)) ^ sign) - sign);
}

/* In a view: not replayed yet, or outside what was recorded. No engine gives it. */
#define VALUE_ABSENT ((value_t){0, UINT64_MAX, UINT64_MAX})

static inline uint8_t bits_reversed(uint8_t byte)
{
    uint8_t result = 0;
    for (int bit = 0; bit < 8; bit++)
        result = (uint8_t)(result << 1 | (byte >> bit & 1));
    return result;
}

static inline uint32_t bits_for(int64_t highest)
{
    return highest > 0 ? g_bit_storage((gulong)highest) : 0;
}

static inline bool value_is_absent(value_t value)
{
    return (value.released & value.unknown) == UINT64_MAX;
}

static inline char value_bit_letter(value_t value, uint32_t bit)
{
    if (value.unknown >> bit & 1)
        return 'X';
    return value.released >> bit & 1 ? 'Z' : "01"[value.level >> bit & 1];
}

static inline bool value_equal(value_t a, value_t b)
{
    return a.level == b.level && a.released == b.released && a.unknown == b.unknown;
}
