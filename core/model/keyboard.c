#include "core/model/keyboard.h"

enum { EXTENDED = 0xE0, PAUSE = 0xE1, BREAK = 0xF0, SET_LEDS = 0xED, ACK = 0xFA, HELLO = 0xAA };

void keyboard_init(keyboard_t *keyboard, uint32_t clk_hz)
{
    /* Sending may take 20 ms, and the answer 20 more. */
    *keyboard = (keyboard_t){.patience = clk_hz / 1000 * 50};
}

static bool is_reply(uint8_t byte)
{
    return byte == HELLO || byte == 0xEE || byte >= ACK || byte == 0x00;
}

static void post(keyboard_t *keyboard, uint8_t code, bool extended, bool released)
{
    keyboard->code = code;
    keyboard->extended = extended;
    keyboard->released = released;
    keyboard->ready = true;
}

static void take_byte(keyboard_t *keyboard, uint8_t byte)
{
    const bool extended = keyboard->saw_e0, released = keyboard->saw_f0;
    keyboard->saw_e0 = keyboard->saw_f0 = false;

    if (is_reply(byte)) {
        keyboard->skip = 0;
    } else if (keyboard->skip > 0) {
        if (--keyboard->skip == 0)
            post(keyboard, PAUSE, false, false);
    } else if (byte == PAUSE) {
        keyboard->skip = 7;
    } else if (byte == EXTENDED) {
        keyboard->saw_e0 = true;
    } else if (byte == BREAK) {
        keyboard->saw_e0 = extended; /* E0 comes before F0 */
        keyboard->saw_f0 = true;
    } else if (!(extended && (byte == 0x12 || byte == 0x59))) { /* no fake shift */
        post(keyboard, byte, extended, released);
    }
}

static keyboard_state_t ask(keyboard_t *keyboard, uint8_t command, keyboard_state_t next)
{
    keyboard->command = command;
    keyboard->start = true;
    keyboard->timer = 0;
    return next;
}

static keyboard_state_t light_leds(keyboard_t *keyboard, const keyboard_in_t *in)
{
    const bool acknowledged = in->valid && in->byte == ACK;

    if (keyboard->state == KEYBOARD_RESTING) {
        /* While an event waits, the clock line is held low and nothing can be sent. */
        const bool is_due = in->leds != keyboard->shown && !keyboard->ready;
        return is_due ? ask(keyboard, SET_LEDS, KEYBOARD_ANNOUNCING) : KEYBOARD_RESTING;
    }
    if (acknowledged && keyboard->state == KEYBOARD_ANNOUNCING)
        return ask(keyboard, in->leds, KEYBOARD_SETTING);
    if (acknowledged) {
        keyboard->shown = keyboard->command & 7;
        return KEYBOARD_RESTING;
    }
    if (keyboard->timer == keyboard->patience)
        return KEYBOARD_RESTING; /* the LEDs still differ, so it starts again */
    keyboard->timer++;
    return keyboard->state;
}

void keyboard_tick(keyboard_t *keyboard, const keyboard_in_t *in)
{
    keyboard->start = false;
    keyboard->state = light_leds(keyboard, in);
    if (in->valid && in->byte == HELLO) /* just plugged in, and dark */
        keyboard->shown = 0;

    if (in->ack)
        keyboard->ready = false;
    if (in->valid)
        take_byte(keyboard, in->byte);

    if (in->error || in->rst) {
        keyboard->saw_e0 = keyboard->saw_f0 = false;
        keyboard->skip = 0;
    }
    if (in->rst) {
        keyboard->ready = keyboard->start = false;
        keyboard->state = KEYBOARD_RESTING;
    }
}
