#include "core/model/packet.h"

enum { ACK = 0xFA, SELF_TEST = 0xAA, MOUSE_ID = 0x00 };

void packet_init(packet_t *packet, uint32_t clk_hz)
{
    /* A packet's bytes are under 2 ms apart, and packets over 5 ms. */
    *packet = (packet_t){.give_up = clk_hz / 1000 * 3};
}

/* Nine bits of two's complement: the sign is worth -256. After an overflow the byte means
 * nothing, so move as far as a packet can. */
static int16_t offset(bool overflow, bool sign, uint8_t byte)
{
    if (overflow)
        return sign ? -255 : 255;
    return sign ? byte - 256 : byte;
}

static packet_state_t take_byte(packet_t *packet, uint8_t byte)
{
    const uint8_t flags = packet->flags;

    switch (packet->state) {
    case PACKET_WANT_FLAGS:
        packet->ack = byte == ACK;
        if (packet->ack || !(byte & FLAG_ALWAYS_ONE))
            break;
        packet->flags = byte;
        return PACKET_WANT_X;

    case PACKET_WANT_X:
        packet->hello = flags == SELF_TEST && byte == MOUSE_ID;
        if (packet->hello)
            break;
        packet->x_byte = byte;
        return PACKET_WANT_Y;

    case PACKET_WANT_Y:
        packet->dx = offset(flags & FLAG_X_OVERFLOW, flags & FLAG_X_SIGN, packet->x_byte);
        packet->dy = offset(flags & FLAG_Y_OVERFLOW, flags & FLAG_Y_SIGN, byte);
        packet->buttons = flags & FLAG_BUTTONS;
        packet->valid = true;
        break;
    }
    return PACKET_WANT_FLAGS;
}

void packet_tick(packet_t *packet, const packet_in_t *in)
{
    packet->valid = packet->ack = packet->hello = false;

    if (in->valid) {
        packet->timer = 0;
        packet->state = take_byte(packet, in->byte);
    } else if (packet->state != PACKET_WANT_FLAGS) {
        if (in->error || packet->timer == packet->give_up)
            packet->state = PACKET_WANT_FLAGS;
        else
            packet->timer++;
    }

    if (in->rst) {
        packet->buttons = 0;
        packet->valid = packet->ack = packet->hello = false;
        packet->state = PACKET_WANT_FLAGS;
    }
}
