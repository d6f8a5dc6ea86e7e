#include "core/decode/ps2_protocol.h"

#include "core/sim/signal.h"

enum {
    FLAG_BUTTONS = 7,
    FLAG_ALWAYS = 1 << 3,
    FLAG_X_SIGN = 1 << 4,
    FLAG_Y_SIGN = 1 << 5,
    FLAG_X_OVERFLOW = 1 << 6,
    FLAG_Y_OVERFLOW = 1 << 7,
    EXTRA_BUTTONS = PS2_BUTTON_FOURTH | PS2_BUTTON_FIFTH, /* one place higher in the fourth byte */
};

size_t ps2_packet_size(uint8_t id)
{
    return id == PS2_ID_PLAIN ? 3 : 4;
}

void ps2_packet_encode(const ps2_packet_t *packet, uint8_t id, uint8_t bytes[PS2_PACKET_MAX])
{
    bytes[0] = FLAG_ALWAYS | (packet->buttons & FLAG_BUTTONS) | (packet->dx < 0 ? FLAG_X_SIGN : 0) |
               (packet->dy < 0 ? FLAG_Y_SIGN : 0) | (packet->x_overflow ? FLAG_X_OVERFLOW : 0) |
               (packet->y_overflow ? FLAG_Y_OVERFLOW : 0);
    bytes[1] = (uint8_t)packet->dx;
    bytes[2] = (uint8_t)packet->dy;
    bytes[3] = (uint8_t)packet->wheel;
    if (id == PS2_ID_FIVE_BUTTONS)
        bytes[3] = (bytes[3] & 0x0F) | (packet->buttons & EXTRA_BUTTONS) << 1;
}

ps2_packet_t ps2_packet_decode(const uint8_t bytes[PS2_PACKET_MAX], uint8_t id)
{
    ps2_packet_t packet = {.dx = bytes[1] - (bytes[0] & FLAG_X_SIGN ? 256 : 0),
                           .dy = bytes[2] - (bytes[0] & FLAG_Y_SIGN ? 256 : 0),
                           .buttons = bytes[0] & FLAG_BUTTONS,
                           .x_overflow = bytes[0] & FLAG_X_OVERFLOW,
                           .y_overflow = bytes[0] & FLAG_Y_OVERFLOW};
    if (id != PS2_ID_PLAIN)
        packet.wheel = (int32_t)sign_extend(bytes[3], id == PS2_ID_FIVE_BUTTONS ? 4 : 8);
    if (id == PS2_ID_FIVE_BUTTONS)
        packet.buttons |= bytes[3] >> 1 & EXTRA_BUTTONS;
    return packet;
}

bool ps2_parity_bit(uint8_t value)
{
    return !__builtin_parity(value);
}

const char *ps2_command_name(uint8_t value)
{
    static const char *const names[256] = {
        [PS2_SCALE_1_1] = "scaling 1:1",
        [PS2_SCALE_2_1] = "scaling 2:1",
        [PS2_SET_RESOLUTION] = "set resolution",
        [PS2_STATUS] = "status request",
        [PS2_STREAM_MODE] = "stream mode",
        [PS2_READ] = "read data",
        [PS2_ECHO_OFF] = "echo mode off",
        [PS2_ECHO_ON] = "echo mode on",
        [PS2_REMOTE_MODE] = "remote mode",
        [PS2_IDENTIFY] = "identify",
        [PS2_SET_RATE] = "set sample rate",
        [PS2_ENABLE] = "enable reporting",
        [PS2_DISABLE] = "disable reporting",
        [PS2_DEFAULTS] = "set defaults",
        [PS2_RESEND] = "resend",
        [PS2_RESET] = "reset",
    };
    return names[value];
}
