#include "core/decode/ps2_messages.h"

#include <glib.h>
#include <stdio.h>

#define PACKET_GAP_MAX (2500 * SIM_US)

enum { ALWAYS_SET_IN_FLAGS = 1 << 3, STATUS_BYTES = 3 };

static bool name_number(ps2_message_t *message, ps2_message_kind_t kind, const char *what,
                        uint8_t value)
{
    message->kind = kind;
    snprintf(message->label, sizeof message->label, "%s %u", what, value);
    snprintf(message->short_label, sizeof message->short_label, "%u", value);
    return true;
}

static bool read_host_byte(ps2_reader_t *reader, uint8_t value, ps2_message_t *message)
{
    const bool is_argument = reader->wants_argument && value != PS2_RESET;
    reader->count = reader->replies_due = 0;
    reader->wants_ack = value != PS2_RESEND;
    reader->id_due = reader->wants_argument = false;
    if (is_argument) {
        const bool is_rate = reader->command == PS2_SET_RATE;
        reader->command = 0;
        return name_number(message, PS2_ARGUMENT, is_rate ? "rate" : "resolution", value);
    }
    reader->command = value;
    const char *command = ps2_command_name(value);
    return ps2_message_name(message, PS2_COMMAND, command ? command : "no command",
                            command ? "command" : "?");
}

static bool read_acknowledge(ps2_reader_t *reader, uint8_t value, ps2_message_t *message)
{
    reader->wants_ack = false;
    if (value == PS2_RESEND)
        return ps2_message_name(message, PS2_REPLY, "not understood: resend", "resend");
    if (value != PS2_ACKNOWLEDGE)
        return ps2_message_name(message, PS2_REPLY, "reply", "?");
    reader->wants_argument =
        reader->command == PS2_SET_RATE || reader->command == PS2_SET_RESOLUTION;
    reader->id_due = reader->command == PS2_IDENTIFY;
    reader->replies_due = reader->command == PS2_STATUS ? STATUS_BYTES : 0;
    return ps2_message_name(message, PS2_REPLY, "acknowledge", "ack");
}

static bool name_packet(ps2_reader_t *reader, ps2_message_t *message)
{
    const ps2_packet_t packet = ps2_packet_decode(reader->bytes, reader->id);
    message->kind = PS2_PACKET;
    message->packet = packet;
    snprintf(message->short_label, sizeof message->short_label, "%+d %+d", (int16_t)packet.dx,
             (int16_t)packet.dy);
    char wheel[sizeof ", wheel -128"] = "";
    if (packet.wheel)
        snprintf(wheel, sizeof wheel, ", wheel %+d", (int8_t)packet.wheel);
    snprintf(message->label, sizeof message->label, "move %+d %+d%s%s%s%s%s", (int16_t)packet.dx,
             (int16_t)packet.dy, wheel, packet.buttons & PS2_BUTTON_LEFT ? ", left" : "",
             packet.buttons & PS2_BUTTON_MIDDLE ? ", middle" : "",
             packet.buttons & PS2_BUTTON_RIGHT ? ", right" : "",
             packet.x_overflow || packet.y_overflow ? ", overflow" : "");
    return true;
}

static bool read_stream_byte(ps2_reader_t *reader, const ps2_frame_t *frame, ps2_message_t *message)
{
    /* A capture may start just after the command. As flags, FA would be an overflow on both axes.
     */
    if (reader->last_end == 0 && frame->value == PS2_ACKNOWLEDGE) {
        reader->last_end = frame->end;
        return ps2_message_name(message, PS2_REPLY, "acknowledge", "ack");
    }
    if (frame->start - reader->last_end > PACKET_GAP_MAX)
        reader->count = 0;
    reader->last_end = frame->end;
    if (reader->count == 0 && !(frame->value & ALWAYS_SET_IN_FLAGS))
        return ps2_message_name(message, PS2_STRAY, "out of step", "?");
    if (reader->count == 0)
        reader->start = frame->start;
    reader->bytes[reader->count++] = frame->value;
    message->start = reader->start;

    /* As a packet, AA 00 would be an overflow upwards with the right button down. */
    if (reader->count == 2 && reader->bytes[0] == PS2_SELF_TEST_PASSED && frame->value == 0) {
        *reader = (ps2_reader_t){0};
        return ps2_message_name(message, PS2_REPLY, "self-test passed", "ready");
    }
    if (reader->count < ps2_packet_size(reader->id))
        return false;
    reader->count = 0;
    return name_packet(reader, message);
}

bool ps2_reader_feed(ps2_reader_t *reader, const ps2_frame_t *frame, ps2_message_t *message)
{
    *message = (ps2_message_t){.start = frame->start, .end = frame->end};
    if (frame->flaws & PS2_BROKEN) {
        reader->count = 0;
        reader->wants_ack |= frame->from_host && !(frame->flaws & PS2_UNFINISHED);
        return ps2_message_name(message, PS2_STRAY, ps2_flaw_text(frame->flaws), "!");
    }
    if (frame->from_host)
        return read_host_byte(reader, frame->value, message);
    if (reader->wants_ack)
        return read_acknowledge(reader, frame->value, message);
    if (reader->id_due) {
        reader->id_due = false;
        reader->id = frame->value;
        return name_number(message, PS2_REPLY, "identity", frame->value);
    }
    if (reader->replies_due > 0) {
        static const char *const parts[] = {"rate", "resolution", "flags"};
        return name_number(message, PS2_REPLY, parts[--reader->replies_due], frame->value);
    }
    return read_stream_byte(reader, frame, message);
}

bool ps2_message_name(ps2_message_t *message, ps2_message_kind_t kind, const char *label,
                      const char *short_label)
{
    message->kind = kind;
    g_strlcpy(message->label, label, sizeof message->label);
    g_strlcpy(message->short_label, short_label, sizeof message->short_label);
    return true;
}
