/* The processor's side: what it reads must be what the mouse sent. */
#include "core/labs/controller/controller_checks.h"

#define PACKET_TIME (16 * SIM_MS) /* at 80 a second, and with the wire's time */

enum { PACKETS = 6, PLAIN_SIZE = 3 };

typedef struct {
    uint8_t bytes[PS2_PACKET_MAX];
    size_t size;
} bytes_t;

typedef struct {
    const char *id, *message, *hint;
} topic_t;

static char *spell(const bytes_t *packet)
{
    GString *text = g_string_new(packet->size ? "" : "nothing");
    for (size_t i = 0; i < packet->size; i++)
        g_string_append_printf(text, "%s%02X", i ? " " : "", packet->bytes[i]);
    return g_string_free(text, FALSE);
}

/* Returns what the mouse sent. Its 2:1 scaling doubles the counts. */
static bytes_t move(byte_link_t *link, int dx, int dy, uint8_t buttons)
{
    mouse_move(&link->ps2.mouse, dx, dy);
    mouse_set_buttons(&link->ps2.mouse, buttons);
    byte_link_wait(link, PACKET_TIME);
    for (int i = 0; i < 200 && !mouse_is_quiet(&link->ps2.mouse);
         i++) /* it may be set to 10 a second */
        byte_link_wait(link, SIM_MS);
    bytes_t sent = {.size = link->ps2.mouse.last_count};
    memcpy(sent.bytes, link->ps2.mouse.last, sent.size);
    return sent;
}

static bool fail(scenario_t *scenario, const char *id, const char *port, const char *message,
                 const char *expected, const char *observed, const char *hint)
{
    result_t *result =
        scenario_fail(scenario, id, byte_link_now(scenario->link), port, "%s", message);
    result_expected(result, "%s", expected);
    result_observed(result, "%s", observed);
    result_hint(result, "%s", hint);
    if (result && !g_str_equal(port, "irq_o"))
        result->evidence.span = 5 * PROCESSOR_PATIENCE * scenario->link->period;
    return false;
}

static bool read_more(scenario_t *scenario, const char *id, bytes_t *packet, size_t size)
{
    while (packet->size < size) {
        const bus_read_t read = processor_read(scenario->link);
        if (read.ready_clocks != 1) {
            return fail(scenario, id, "ready_o",
                        read.ready_clocks ? "ready_o is 1 for more than one clock."
                                          : "A read_i gets no ready_o, with a byte still unread.",
                        "one pulse on ready_o, within 8 clocks",
                        read.ready_clocks ? "a longer one" : "none",
                        "For each read_i, put the next byte on data_o and pulse ready_o.");
        }
        packet->bytes[packet->size++] = read.data;
    }
    return true;
}

static bool compare(scenario_t *scenario, const topic_t *topic, const bytes_t *sent,
                    const bytes_t *read)
{
    if (read->size == sent->size && memcmp(read->bytes, sent->bytes, sent->size) == 0)
        return true;
    g_autofree char *expected = spell(sent), *observed = spell(read);
    return fail(scenario, topic->id, read->size ? "data_o" : "irq_o", topic->message, expected,
                observed, topic->hint);
}

static bool has_irq(const scenario_t *scenario)
{
    return rig_get(scenario->link->rig, "irq_o");
}

/* As an interrupt handler does it. A read that gets no answer ends it. */
static bool handle(scenario_t *scenario, const topic_t *topic, const bytes_t *sent, size_t size)
{
    bytes_t read = {0};
    for (bool goes_on = has_irq(scenario); goes_on && read.size < size;) {
        const bus_read_t one = processor_read(scenario->link);
        goes_on = one.ready_clocks > 0;
        if (goes_on)
            read.bytes[read.size++] = one.data;
    }
    return compare(scenario, topic, sent, &read);
}

static bool check_interrupt(scenario_t *scenario)
{
    static const char hint[] = "It is 1 from a packet's last byte until the processor has read it. "
                               "The mouse's replies are no packets.";
    if (has_irq(scenario))
        return fail(scenario, "host.interrupt", "irq_o", "irq_o is 1 before any packet has come.",
                    "irq_o = 0", "1", hint);
    byte_link_t *link = scenario->link;
    const uint32_t before = link->device->sent_count;
    mouse_move(&link->ps2.mouse, 9, 18);
    if (!byte_link_await(link, "irq_o", 200 * SIM_MS))
        return fail(scenario, "host.interrupt", "irq_o", "A packet makes no interrupt.",
                    "irq_o = 1", "0", hint);
    if (link->device->sent_count - before < PLAIN_SIZE - 1)
        return fail(scenario, "host.interrupt", "irq_o", "irq_o rises before the packet is whole.",
                    "irq_o = 0 until the third byte", "1", hint);
    byte_link_wait(link, PACKET_TIME);
    if (!has_irq(scenario))
        return fail(scenario, "host.interrupt", "irq_o", "irq_o does not wait for the processor.",
                    "irq_o = 1 until it reads", "a pulse", hint);
    bytes_t read = {0};
    if (!read_more(scenario, "host.read", &read, PLAIN_SIZE))
        return false;
    if (has_irq(scenario))
        return fail(scenario, "host.interrupt", "irq_o", "irq_o stays 1 when all has been read.",
                    "irq_o = 0", "1", hint);
    checker_pass(scenario->checker, "host.interrupt");
    return true;
}

static bool check_bytes(scenario_t *scenario, const topic_t *topic, size_t size)
{
    GRand *random = scenario->checker->random;
    /* The first has FA for X, and the second AA 00 for X and Y: in a packet they are only data. */
    static const int chosen[][2] = {{125, 4}, {85, 0}};
    for (size_t i = 0; i < PACKETS; i++) {
        const bool is_chosen = i < G_N_ELEMENTS(chosen);
        mouse_scroll(&scenario->link->ps2.mouse, (int)i - 3);
        const bytes_t sent =
            move(scenario->link, is_chosen ? chosen[i][0] : g_rand_int_range(random, -120, 120),
                 is_chosen ? chosen[i][1] : g_rand_int_range(random, -120, 120), (uint8_t)i);
        if (!handle(scenario, topic, &sent, size))
            return false;
    }
    checker_pass(scenario->checker, topic->id);
    return true;
}

static void check_whole(scenario_t *scenario)
{
    static const topic_t topic = {
        "host.whole", "A new packet gets into the one that is being read.",
        "Gather bytes in one place, and copy them to the processor's only "
        "when it has read all of the last."};
    byte_link_t *link = controller_begin(scenario);
    controller_comes_up(link);
    for (size_t first = 1; first < PLAIN_SIZE; first++) {
        const bytes_t sent = move(link, 20, 30, 0);
        bytes_t read = {0};
        if (!read_more(scenario, topic.id, &read, first))
            return;
        move(link, -50, -60, PS2_BUTTON_LEFT);
        if (!read_more(scenario, topic.id, &read, PLAIN_SIZE) ||
            !compare(scenario, &topic, &sent, &read))
            return;
        for (int i = 0; i < PLAIN_SIZE && (i > 0 || has_irq(scenario));
             i++) /* it may have kept the other */
            processor_read(link);
    }
    checker_pass(scenario->checker, topic.id);
}

static void check_recovery(scenario_t *scenario, ps2_fault_t fault)
{
    const topic_t topic = {
        "packet.recovery",
        fault == PS2_FAULT_PARITY ? "After a spoiled byte, the next packet is wrong."
                                  : "After a lost byte, the next packet is wrong.",
        "As in lesson 5: drop the packet so far at error_i, and after 3 ms with no byte."};
    byte_link_t *link = controller_begin(scenario);
    controller_comes_up(link);
    ps2_device_inject(link->device, fault, 1);
    move(link, 20, 20, 0);
    controller_comes_up(link); /* it may answer with a reset */
    const bytes_t sent = move(link, 12, 30, PS2_BUTTON_RIGHT);
    handle(scenario, &topic, &sent, PLAIN_SIZE);
}

static void check_wheel(scenario_t *scenario)
{
    static const topic_t topic = {"packet.wheel",
                                  "A wheel mouse's packets do not come through whole.",
                                  "When the identity is 03, a packet has four bytes."};
    static const char hint[] = "Before F4, set the rates 200, 100 and 80 with F3, and ask with F2: "
                               "03 is a wheel, and 00 none.";
    byte_link_t *link = controller_begin(scenario);
    controller_comes_up(link);
    if (rig_get(link->rig, "wheel_o")) {
        fail(scenario, topic.id, "wheel_o", "wheel_o is 1 for a mouse with no wheel.",
             "wheel_o = 0", "1", hint);
        return;
    }
    link = controller_begin(scenario);
    link->ps2.mouse.has_wheel = true;
    controller_comes_up(link);
    if (link->ps2.mouse.id != PS2_ID_WHEEL)
        fail(scenario, topic.id, "start_o", "The wheel is not switched on.", "F3 C8 F3 64 F3 50",
             "no such knock", hint);
    else if (!rig_get(link->rig, "wheel_o"))
        fail(scenario, topic.id, "wheel_o", "wheel_o is 0 for a mouse with a wheel.", "wheel_o = 1",
             "0", hint);
    else
        check_bytes(scenario, &topic, PS2_PACKET_MAX);
}

void controller_check_packets(scenario_t *scenario)
{
    static const topic_t topic = {
        "host.read", "The processor does not read what the mouse sent.",
        "Flags first, then X, then Y, as they came. The last byte is still "
        "on byte_i when you copy the others."};
    controller_comes_up(controller_begin(scenario));
    if (!check_interrupt(scenario) || !check_bytes(scenario, &topic, PLAIN_SIZE))
        return;
    check_whole(scenario);
    check_recovery(scenario, PS2_FAULT_LOST_BYTE);
    check_recovery(scenario, PS2_FAULT_PARITY);
    checker_pass(scenario->checker, "packet.recovery");
    check_wheel(scenario);
}
