/* One byte from `send` to a device: how the device behaves, and what it then saw. */
#include "core/labs/send/send_checks.h"

#include "core/decode/ps2_protocol.h"

enum { PULSES_BEFORE_MISHAP = 4, PULSES_AT_MOST = 13 };

#define SPIKE_TIME (60 * SIM_NS)
#define AFTERMATH (100 * SIM_US)      /* watched after the end, for a second pulse */
#define WAIT_FOR_DONE (1000 * SIM_US) /* after the device has let go */

typedef struct {
    trial_t *trial;
    transfer_t *transfer;
    ps2_device_t device;
    ps2_bus_t bus;
    sim_time_t fault_due, deadline;
} device_side_t;

static void end_within(device_side_t *side, sim_time_t duration)
{
    side->deadline = MIN(side->deadline, trial_now(side->trial) + duration);
}

static void note_first(sim_time_t *first, bool happened, sim_time_t now)
{
    if (happened && *first == SIM_NEVER)
        *first = now;
}

static void take_outputs(device_side_t *side, sim_time_t now)
{
    transfer_t *transfer = side->transfer;
    const bool clk_pull = trial_level(side->trial, "clk_pull_o", now);
    const bool data_pull = trial_level(side->trial, "data_pull_o", now);
    line_set_host(&side->bus.clock, clk_pull ? DRIVE_LOW : DRIVE_NONE, now);
    line_set_host(&side->bus.data, data_pull ? DRIVE_LOW : DRIVE_NONE, now);
    note_first(&transfer->seen.inhibit_start, clk_pull, now);
    note_first(&transfer->seen.inhibit_end, !clk_pull && transfer->seen.inhibit_start < now, now);
    note_first(&transfer->seen.data_low, data_pull, now);
}

static void note_clock_edge(device_side_t *side, bool data, sim_time_t now)
{
    transfer_t *transfer = side->transfer;
    const unsigned pulse = transfer->seen.pulses;
    const bool fell = side->bus.clock.device_low;
    if (pulse < TRANSFER_PULSES)
        (fell ? transfer->seen.falls : transfer->seen.rises)[pulse] = now;
    if (fell)
        return;
    if (pulse <= TRANSFER_STOP_BIT)
        transfer->seen.bits |= data << pulse;
    transfer->seen.pulses++;
    if (transfer->seen.pulses == PULSES_BEFORE_MISHAP && transfer->fault >= TRANSFER_FAULT_STOPS)
        side->fault_due = now + 5 * SIM_US;
    if (transfer->seen.pulses == TRANSFER_PULSES && transfer->fault != TRANSFER_FAULT_NO_ACK)
        end_within(side, WAIT_FOR_DONE);
    if (transfer->seen.pulses == PULSES_AT_MOST)
        end_within(side, 0);
}

static void strike(device_side_t *side)
{
    trial_t *trial = side->trial;
    const transfer_fault_t fault = side->transfer->fault;
    side->transfer->seen.fault = trial_now(trial);
    side->fault_due = SIM_NEVER;
    if (fault == TRANSFER_FAULT_SPIKE) {
        trial_set(trial, "ps2_clk_i", 0);
        trial_wait(trial, SPIKE_TIME);
    } else if (fault == TRANSFER_FAULT_STARTS_AGAIN) {
        trial_strobe(trial, "start_i");
    } else {
        ps2_device_power(&side->device, false);
    }
    if (fault == TRANSFER_FAULT_RESET) {
        trial_reset(trial);
        end_within(side, AFTERMATH);
    }
}

static void serve(device_side_t *side)
{
    trial_t *trial = side->trial;
    if (trial_now(trial) >= side->fault_due)
        strike(side);
    const sim_time_t now = trial_now(trial);
    take_outputs(side, now);
    const bool was_low = side->bus.clock.device_low, data = line_level(&side->bus.data);
    ps2_device_update(&side->device, &side->bus, now);
    if (side->bus.clock.device_low != was_low)
        note_clock_edge(side, data, now);
    trial_set(trial, "ps2_clk_i", line_level(&side->bus.clock));
    trial_set(trial, "ps2_data_i", line_level(&side->bus.data));
}

/* The host has said that it is over, and the device has nothing more to do either. */
static bool is_over(device_side_t *side)
{
    const transfer_t *transfer = side->transfer;
    return side->device.next == SIM_NEVER && line_level(&side->bus.clock) &&
           transfer_count(side->trial, transfer, "done_o") +
               transfer_count(side->trial, transfer, "failed_o");
}

static void prepare_device(ps2_device_t *device, const transfer_t *transfer)
{
    ps2_device_init(device);
    if (transfer->half_period)
        device->timing.half_period = transfer->half_period;
    if (transfer->request_delay)
        device->timing.request_delay = transfer->request_delay;
    if (transfer->fault == TRANSFER_FAULT_NO_ACK)
        ps2_device_inject(device, PS2_FAULT_NO_ACK, 0);
    ps2_device_power(device, transfer->fault != TRANSFER_FAULT_NO_MOUSE);
}

static void send_one(trial_t *trial, transfer_t *transfer)
{
    trial_align(trial);
    memset(&transfer->seen, 0, sizeof transfer->seen);
    transfer->seen.start = trial_now(trial);
    transfer->seen.end = SIM_NEVER;
    transfer->seen.inhibit_start = transfer->seen.inhibit_end = transfer->seen.data_low = SIM_NEVER;

    device_side_t side = {.trial = trial,
                          .transfer = transfer,
                          .fault_due = SIM_NEVER,
                          .deadline = transfer->seen.start + TRANSFER_TIME_LIMIT + 2 * SIM_MS};
    prepare_device(&side.device, transfer);
    trial_set(trial, "byte_i", transfer->byte);
    trial_strobe(trial, "start_i");
    if (transfer->fault == TRANSFER_FAULT_BYTE_CHANGES)
        trial_set(trial, "byte_i", transfer->byte ^ 0xFF);
    do {
        serve(&side);
        if (is_over(&side))
            end_within(&side, AFTERMATH);
    } while (trial_now(trial) < side.deadline &&
             trial_run(trial, MIN(side.deadline, MIN(side.device.next, side.fault_due))));
    transfer->seen.end = trial_now(trial);
}

static void send_all(trial_t *trial, void *first)
{
    for (transfer_t *transfer = first; transfer; transfer = transfer->next)
        send_one(trial, transfer);
}

void transfer_play(trial_t *trial, transfer_t *transfer)
{
    const bool waits_long = transfer->request_delay || transfer->fault == TRANSFER_FAULT_NO_MOUSE;
    trial_show_span(trial, waits_long ? TRANSFER_TIME_LIMIT : 1200 * SIM_US);
    trial_show_no_model(trial);
    trial_play(trial, send_all, transfer);
}

uint16_t transfer_frame(uint8_t byte)
{
    return 1 << TRANSFER_STOP_BIT | ps2_parity_bit(byte) << TRANSFER_PARITY_BIT | byte;
}

sim_time_t transfer_inhibit(const transfer_t *transfer)
{
    const sim_time_t start = transfer->seen.inhibit_start, end = transfer->seen.inhibit_end;
    return end == SIM_NEVER ? 0 : end - start;
}

size_t transfer_count(trial_t *trial, const transfer_t *transfer, const char *strobe)
{
    return trial_count_pulses(trial, strobe, transfer->seen.start, transfer->seen.end);
}
