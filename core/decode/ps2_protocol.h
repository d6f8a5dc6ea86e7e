/* The bytes of the PS/2 mouse protocol. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    PS2_SCALE_1_1 = 0xE6,
    PS2_SCALE_2_1 = 0xE7,
    PS2_SET_RESOLUTION = 0xE8,
    PS2_STATUS = 0xE9,
    PS2_STREAM_MODE = 0xEA,
    PS2_READ = 0xEB,
    PS2_ECHO_OFF = 0xEC,
    PS2_ECHO_ON = 0xEE,
    PS2_REMOTE_MODE = 0xF0,
    PS2_IDENTIFY = 0xF2,
    PS2_SET_RATE = 0xF3,
    PS2_ENABLE = 0xF4,
    PS2_DISABLE = 0xF5,
    PS2_DEFAULTS = 0xF6,
    PS2_RESEND = 0xFE, /* in both directions */
    PS2_RESET = 0xFF,

    PS2_SELF_TEST_PASSED = 0xAA,
    PS2_ACKNOWLEDGE = 0xFA,
    PS2_ERROR = 0xFC,
};

enum { PS2_ID_PLAIN = 0, PS2_ID_WHEEL = 3, PS2_ID_FIVE_BUTTONS = 4 };

enum {
    PS2_BUTTON_LEFT = 1,
    PS2_BUTTON_RIGHT = 2,
    PS2_BUTTON_MIDDLE = 4,
    PS2_BUTTON_FOURTH = 8,
    PS2_BUTTON_FIFTH = 16,
};

enum { PS2_PACKET_MAX = 4, PS2_MOVE_MAX = 255 };

typedef struct {
    int32_t dx, dy, wheel; /* up is positive */
    uint8_t buttons;
    bool x_overflow, y_overflow;
} ps2_packet_t;

/* A mouse whose `id` is not PS2_ID_PLAIN has a fourth byte. */
size_t ps2_packet_size(uint8_t id);
void ps2_packet_encode(const ps2_packet_t *packet, uint8_t id, uint8_t bytes[PS2_PACKET_MAX]);
ps2_packet_t ps2_packet_decode(const uint8_t bytes[PS2_PACKET_MAX], uint8_t id);

bool ps2_parity_bit(uint8_t value);          /* the one that makes the count of ones odd */
const char *ps2_command_name(uint8_t value); /* "enable reporting"; NULL for no command */
