#include "core/model/controller.h"

enum { ACK = 0xFA, RESEND = 0xFE, FAULT = 0xFC, PASSED = 0xAA, WHEEL_ID = 0x03, ALWAYS_ONE = 0x08 };
enum { RESET_STEP = 0, IDENTIFY_STEP = 10, ENABLE_STEP = 11 };
enum { REPLY_MS = 25, SELF_TEST_MS = 1000, PACKET_GAP_MS = 3 };

void controller_init(controller_t *controller, uint32_t clk_hz, bool scaled, uint8_t resolution)
{
    *controller = (controller_t){
        .per_ms = clk_hz / 1000,
        .commands = {0xFF,                           /* reset */
                     scaled ? 0xE7 : 0xE6,           /* scaling of 2:1, or 1:1 */
                     0xE8, resolution,               /* 1, 2, 4 or 8 counts a millimetre */
                     0xF3, 200, 0xF3, 100, 0xF3, 80, /* three rates: the knock for a wheel */
                     0xF2,                           /* identify */
                     0xF4},                          /* enable reporting */
    };
}

static controller_state_t ask(controller_t *controller, int step)
{
    controller->step = (uint8_t)step;
    return CONTROLLER_ASKING;
}

static controller_state_t take_reply(controller_t *controller, uint8_t byte)
{
    const int step = controller->step;
    if (byte == RESEND)
        return ask(controller, step);
    if (byte == FAULT)
        return ask(controller, RESET_STEP);
    if (byte != ACK)
        return CONTROLLER_WAITING;
    if (step == RESET_STEP)
        return CONTROLLER_TESTING;
    if (step == IDENTIFY_STEP)
        return CONTROLLER_IDENTIFYING;
    return step == ENABLE_STEP ? CONTROLLER_RUNNING : ask(controller, step + 1);
}

static controller_state_t set_up(controller_t *controller, const controller_in_t *in)
{
    const controller_state_t state = controller->state;
    const uint32_t patience = state == CONTROLLER_TESTING ? SELF_TEST_MS : REPLY_MS;

    if (state == CONTROLLER_ASKING)
        return CONTROLLER_SENDING;
    if (state == CONTROLLER_SENDING && in->failed)
        return ask(controller, RESET_STEP);
    if (state == CONTROLLER_SENDING)
        return in->done ? CONTROLLER_WAITING : state;
    if (state == CONTROLLER_RUNNING) { /* until AA 00: it has just been plugged in */
        const bool hello = in->valid && controller->count == 1 &&
                           controller->gathered[0] == PASSED && in->byte == 0;
        return hello ? ask(controller, RESET_STEP) : state;
    }

    /* The other three wait for a byte. */
    if (!in->valid)
        return controller->timer == patience * controller->per_ms ? ask(controller, RESET_STEP)
                                                                  : state;
    if (state == CONTROLLER_WAITING)
        return take_reply(controller, in->byte);
    if (state == CONTROLLER_TESTING)
        return in->byte == PASSED ? CONTROLLER_IDENTIFYING : ask(controller, RESET_STEP);
    controller->wheel = in->byte == WHEEL_ID;
    return ask(controller, controller->step + 1);
}

/* A packet is handed over whole, and only when the processor has read the one before. */
static void gather(controller_t *controller, const controller_in_t *in, bool is_free)
{
    const uint8_t size = controller->wheel ? 4 : 3;

    if (controller->state != CONTROLLER_RUNNING || in->error) {
        controller->count = 0;
    } else if (!in->valid) {
        if (controller->timer == PACKET_GAP_MS * controller->per_ms)
            controller->count = 0;
    } else if (controller->count == size - 1) {
        for (int i = 0; is_free && i < 4; i++)
            controller->packet[i] = i < size - 1 ? controller->gathered[i] : in->byte;
        controller->unread = is_free ? size : controller->unread;
        controller->count = 0;
    } else if (controller->count > 0 || in->byte & ALWAYS_ONE) {
        controller->gathered[controller->count++] = in->byte;
    }
}

static void serve(controller_t *controller, bool read)
{
    controller->ready = read && controller->unread > 0;
    if (!controller->ready)
        return;
    controller->data = controller->packet[0];
    for (int i = 0; i < 3; i++)
        controller->packet[i] = controller->packet[i + 1];
    controller->unread--;
}

void controller_tick(controller_t *controller, const controller_in_t *in)
{
    const bool is_free = controller->unread == 0;
    const controller_state_t next = set_up(controller, in);
    serve(controller, in->read);
    gather(controller, in, is_free);

    if (in->valid || controller->state == CONTROLLER_SENDING)
        controller->timer = 0;
    else if (controller->timer != SELF_TEST_MS * controller->per_ms)
        controller->timer++;
    controller->state = next;

    if (in->rst) {
        controller->state = ask(controller, RESET_STEP);
        controller->unread = 0;
        controller->ready = false;
    }
}
