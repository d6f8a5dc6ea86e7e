/* A PS/2 keyboard's bytes in scan code set 2, from keys and back to them. */
#pragma once

#include "core/decode/ps2_messages.h"

enum {
    SCAN_EXTENDED = 0xE0,
    SCAN_PAUSE = 0xE1,
    SCAN_BREAK = 0xF0,
    SCAN_FAKE_SHIFT = 0x12, /* after E0 */
    SCAN_SET_LEDS = 0xED,
    SCAN_ECHO = 0xEE,
    SCAN_MAX_BYTES = 8,
};

/* A key is its code, with SCAN_IS_EXTENDED if E0 comes first; Pause is E1, and 0 is no key.
 * A stroke is a key, with SCAN_IS_RELEASED when it goes up. */
typedef uint16_t stroke_t;

enum { SCAN_IS_EXTENDED = 0x100, SCAN_IS_RELEASED = 0x200 };

stroke_t scan_key_find(const char *name);   /* "a", "7", "space", "up", "print-screen"; or 0 */
stroke_t scan_key_at(size_t index);         /* every key in turn, and then 0 */
const char *scan_key_name(stroke_t stroke); /* or NULL */

/* The key that types this on a US keyboard, or 0. */
stroke_t scan_key_typing(uint32_t character, bool *needs_shift);

/* Returns how many bytes there are: none when Pause goes up. */
size_t scan_encode(stroke_t stroke, uint8_t bytes[SCAN_MAX_BYTES]);

/* The state is flat, and a zeroed reader is ready. */
typedef struct {
    stroke_t prefixes;
    unsigned count, pause_bytes_due;
    bool wants_leds;
    sim_time_t start;
} scan_reader_t;

/* As ps2_reader_feed, for a keyboard. */
bool scan_reader_feed(scan_reader_t *reader, const ps2_frame_t *frame, ps2_message_t *message);
