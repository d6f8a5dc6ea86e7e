#include "core/device/keyboard.h"

#include <glib.h>
#include <string.h>

/* The byte after F3: the delay in bits 6 and 5, and the period as a small floating-point number. */
enum { DEFAULT_TYPEMATIC = 0x2B, LED_BITS = 7 };

static void set_typematic(ps2_keyboard_t *keyboard, uint8_t setting)
{
    keyboard->repeat_delay = ((setting >> 5 & 3) + 1) * (250 * SIM_MS);
    keyboard->repeat_period = ((8 + (setting & 7)) << (setting >> 3 & 3)) * (4170 * SIM_US);
}

static void forget_keys(ps2_keyboard_t *keyboard)
{
    keyboard->waiting_count = 0;
    keyboard->is_sending = false;
    keyboard->next_repeat = SIM_NEVER;
}

static void forget_all(ps2_keyboard_t *keyboard)
{
    forget_keys(keyboard);
    set_typematic(keyboard, DEFAULT_TYPEMATIC);
    keyboard->scanning = true;
    keyboard->leds = keyboard->awaiting = 0;
}

void ps2_keyboard_init(ps2_keyboard_t *keyboard)
{
    *keyboard = (ps2_keyboard_t){
        .self_test_time = 75 * SIM_MS, .last = PS2_SELF_TEST_PASSED, .self_test_end = SIM_NEVER};
    ps2_device_init(&keyboard->device);
    forget_all(keyboard);
}

void ps2_keyboard_replug(ps2_keyboard_t *keyboard, sim_time_t now)
{
    forget_all(keyboard);
    ps2_device_power(&keyboard->device, false);
    keyboard->self_test_end = now + keyboard->self_test_time;
}

static void queue(ps2_keyboard_t *keyboard, stroke_t stroke)
{
    uint8_t bytes[SCAN_MAX_BYTES] = {0};
    size_t count = scan_encode(stroke, bytes);
    if (count == 0)
        return;
    for (uint32_t i = 0; i < keyboard->waiting_count; i++)
        count += scan_encode(keyboard->waiting[i], bytes);
    if (count > PS2_KEYBOARD_BUFFER)
        keyboard->lost_count++;
    else
        keyboard->waiting[keyboard->waiting_count++] = stroke;
}

void ps2_keyboard_strike(ps2_keyboard_t *keyboard, stroke_t stroke, sim_time_t now)
{
    if (!keyboard->scanning || keyboard->self_test_end != SIM_NEVER)
        return;
    queue(keyboard, stroke);
    if (!(stroke & SCAN_IS_RELEASED)) {
        keyboard->repeating = stroke;
        keyboard->next_repeat = stroke == SCAN_PAUSE ? SIM_NEVER : now + keyboard->repeat_delay;
    } else if (stroke == (keyboard->repeating | SCAN_IS_RELEASED)) {
        keyboard->next_repeat = SIM_NEVER;
    }
}

bool ps2_keyboard_is_quiet(const ps2_keyboard_t *keyboard)
{
    return !ps2_device_is_busy(&keyboard->device) && keyboard->waiting_count == 0 &&
           keyboard->self_test_end == SIM_NEVER;
}

static void say(ps2_keyboard_t *keyboard, const uint8_t *bytes, size_t count)
{
    keyboard->last = bytes[count - 1];
    ps2_device_send(&keyboard->device, bytes, count);
}

static void say_byte(ps2_keyboard_t *keyboard, uint8_t value)
{
    say(keyboard, &value, 1);
}

/* False for a command that it does not know. */
static bool obey(ps2_keyboard_t *keyboard, uint8_t command, sim_time_t now)
{
    switch (command) {
    case PS2_RESET:
        forget_all(keyboard);
        keyboard->self_test_end = now + keyboard->self_test_time;
        return true;
    case PS2_DEFAULTS:
    case PS2_DISABLE:
    case PS2_ENABLE:
        if (command != PS2_ENABLE)
            set_typematic(keyboard, DEFAULT_TYPEMATIC);
        forget_keys(keyboard);
        keyboard->scanning = command != PS2_DISABLE;
        return true;
    case SCAN_SET_LEDS:
    case PS2_SET_RATE:
        keyboard->awaiting = command;
        return true;
    default:
        return false;
    }
}

static void answer(ps2_keyboard_t *keyboard, const ps2_received_t *byte, sim_time_t now)
{
    const uint8_t value = byte->value;
    keyboard->is_sending = false;
    if (!byte->parity_ok || !byte->stop_ok) {
        ps2_device_send(&keyboard->device, (const uint8_t[]){PS2_RESEND}, 1);
        return;
    }
    if (value == PS2_RESEND) {
        say_byte(keyboard, keyboard->last);
        return;
    }
    const uint8_t awaited = value < SCAN_SET_LEDS ? keyboard->awaiting : 0;
    keyboard->awaiting = 0;
    if (awaited == SCAN_SET_LEDS)
        keyboard->leds = value & LED_BITS;
    else if (awaited)
        set_typematic(keyboard, value);

    if (value == SCAN_ECHO)
        say_byte(keyboard, SCAN_ECHO);
    else if (value == PS2_IDENTIFY)
        say(keyboard, (const uint8_t[]){PS2_ACKNOWLEDGE, 0xAB, 0x83}, 3);
    else
        say_byte(keyboard, awaited || obey(keyboard, value, now) ? PS2_ACKNOWLEDGE : PS2_RESEND);
}

static void run_self_test(ps2_keyboard_t *keyboard, sim_time_t now)
{
    if (!ps2_device_is_busy(&keyboard->device))
        ps2_device_power(&keyboard->device, false);
    if (now < keyboard->self_test_end)
        return;
    keyboard->self_test_end = SIM_NEVER;
    ps2_device_power(&keyboard->device, true);
    say_byte(keyboard, PS2_SELF_TEST_PASSED);
}

static void send_next_stroke(ps2_keyboard_t *keyboard)
{
    if (keyboard->is_sending) {
        keyboard->stroke_count++;
        memmove(keyboard->waiting, keyboard->waiting + 1,
                --keyboard->waiting_count * sizeof(stroke_t));
    }
    keyboard->is_sending = keyboard->waiting_count > 0 && !keyboard->awaiting;
    uint8_t bytes[SCAN_MAX_BYTES] = {0};
    if (keyboard->is_sending)
        say(keyboard, bytes, scan_encode(keyboard->waiting[0], bytes));
}

void ps2_keyboard_update(ps2_keyboard_t *keyboard, ps2_bus_t *bus, sim_time_t now)
{
    if (ps2_device_update(&keyboard->device, bus, now))
        answer(keyboard, &keyboard->device.received, now);
    if (keyboard->self_test_end != SIM_NEVER)
        run_self_test(keyboard, now);
    if (now >= keyboard->next_repeat) {
        if (keyboard->waiting_count == 0) /* repeats do not pile up */
            queue(keyboard, keyboard->repeating);
        keyboard->next_repeat = now + keyboard->repeat_period;
    }
    if (!ps2_device_is_busy(&keyboard->device))
        send_next_stroke(keyboard);
    if (keyboard->is_noisy)
        ps2_device_inject(&keyboard->device, PS2_FAULT_GLITCH, 0);
    ps2_device_update(&keyboard->device, bus, now);
}

sim_time_t ps2_keyboard_next(const ps2_keyboard_t *keyboard)
{
    const sim_time_t timer = MIN(keyboard->self_test_end, keyboard->next_repeat);
    return MIN(keyboard->device.next, timer);
}
