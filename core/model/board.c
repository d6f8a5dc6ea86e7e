#include "core/model/board.h"

#include "core/model/tristate.h"

enum { ENABLE_REPORTING = 0xF4, CURSOR_SIZE = 16, DARK = 0x7F };

void lab_init(lab_t *lab, uint32_t clk_hz, sync_timing_t h, sync_timing_t v)
{
    *lab = (lab_t){.patience = clk_hz / 1000 * 25, .rst = true}; /* FA may take 20 ms */
    send_init(&lab->sender, clk_hz);
    receive_init(&lab->receiver, clk_hz);
    packet_init(&lab->decoder, clk_hz);
    sync_init(&lab->raster, h, v);
    clamp_init(&lab->cursor, h.visible, v.visible, CURSOR_SIZE);
    for (int i = 0; i < 8; i++)
        lab->hex[i] = DARK;
}

static void display(uint8_t digits[4], unsigned value)
{
    static const uint8_t segments[10] = {0x40, 0x79, 0x24, 0x30, 0x19,
                                         0x12, 0x02, 0x78, 0x00, 0x10};
    for (int i = 0; i < 4; i++, value /= 10)
        digits[i] = segments[value % 10];
}

static void tick_picture(lab_t *lab)
{
    const sync_out_t beam = sync_outputs(&lab->raster);
    const packet_t *packet = &lab->decoder;

    lab->pins = (lab_video_t){
        .colour = clamp_colour(&lab->cursor, beam.x, beam.y, beam.visible, packet->buttons),
        .hsync = beam.hsync,
        .vsync = beam.vsync,
        .visible = beam.visible,
    };
    if (beam.x == 0 && beam.y == 0) {
        display(&lab->hex[4], lab->cursor.cursor_x);
        display(&lab->hex[0], lab->cursor.cursor_y);
    }
    clamp_tick(&lab->cursor, &(clamp_in_t){lab->rst, packet->valid, packet->dx, packet->dy});
    sync_tick(&lab->raster, (sync_in_t){.rst = lab->rst, .enable = true});
}

/* A mouse says nothing until it is told F4. Tell it until it answers FA, and again whenever it
 * says AA 00: it has just been plugged in. */
static lab_state_t wake_mouse(lab_t *lab)
{
    switch (lab->state) {
    case LAB_ASKING:
        lab->timer = 0;
        return LAB_SENDING;

    case LAB_SENDING:
        if (lab->sender.done)
            return LAB_WAITING;
        return lab->sender.failed ? LAB_ASKING : LAB_SENDING;

    case LAB_WAITING:
        if (lab->decoder.ack)
            return LAB_LISTENING;
        if (lab->timer == lab->patience)
            return LAB_ASKING;
        lab->timer++;
        return LAB_WAITING;

    case LAB_LISTENING:
        break;
    }
    return lab->decoder.hello ? LAB_ASKING : LAB_LISTENING;
}

static bool line(bool pull, bool pin)
{
    return tristate_outputs((tristate_in_t){.enable = pull, .data = 0, .pin = pin}).data;
}

static void tick_mouse(lab_t *lab, const lab_in_t *in)
{
    const bool rst = lab->rst, start = lab->state == LAB_ASKING, busy = send_busy(&lab->sender);
    const bool clk = line(lab->sender.clk_pull, in->ps2_clk);
    const bool data = line(lab->sender.data_pull, in->ps2_data);
    const receive_t *heard = &lab->receiver;
    const lab_state_t next = wake_mouse(lab);

    lab->state = rst ? LAB_ASKING : next;
    lab->packets = rst ? 0 : lab->packets + lab->decoder.valid;
    packet_tick(&lab->decoder, &(packet_in_t){rst, heard->byte, heard->valid, heard->bad});
    receive_tick(&lab->receiver, &(receive_in_t){rst, busy, clk, data});
    send_tick(&lab->sender, &(send_in_t){rst, start, ENABLE_REPORTING, clk, data});
}

/* In hardware all registers change at once. Here each part is ticked before those that feed it,
 * so that it still sees what they held before the edge. */
void lab_tick(lab_t *lab, const lab_in_t *in)
{
    tick_picture(lab);
    tick_mouse(lab, in);

    lab->rst = !(lab->key_sync[1] && lab->locked_sync[1]);
    lab->key_sync[1] = lab->key_sync[0];
    lab->key_sync[0] = in->key;
    lab->locked_sync[1] = lab->locked_sync[0];
    lab->locked_sync[0] = in->locked;
}
