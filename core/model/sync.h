/* The VGA sync counters: where the beam is, and the pulses that tell the monitor.
 *
 * In:  rst, enable.  Out: hsync, vsync, visible, x, y.
 * Not modelled: gate delays. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* One axis, in clocks or in lines, in the order in which the beam meets its parts. */
typedef struct {
    uint16_t visible, front, sync, back;
    bool polarity; /* the pin's level during the pulse */
} sync_timing_t;

typedef struct {
    sync_timing_t h, v;
    uint16_t x, y;
} sync_t;

typedef struct {
    bool rst, enable;
} sync_in_t;

typedef struct {
    bool hsync, vsync, visible;
    uint16_t x, y;
} sync_out_t;

uint32_t sync_total(const sync_timing_t *timing);
void sync_init(sync_t *sync, sync_timing_t h, sync_timing_t v);
void sync_tick(sync_t *sync, sync_in_t in); /* one rising edge */
sync_out_t sync_outputs(const sync_t *sync);
