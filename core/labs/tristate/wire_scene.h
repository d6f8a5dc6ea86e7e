/* What lesson 3's scene and its drawing share: who does what to the line at an instant. */
#pragma once

#include "core/course/scene.h"
#include "core/device/ps2_line.h"

typedef enum { WIRE_LOW, WIRE_HIGH, WIRE_PULLED_UP, WIRE_FLOATING, WIRE_FIGHT } wire_level_t;

typedef struct {
    drive_t fpga, mouse;
    bool has_pull_up;
    wire_level_t level;
    const char *fpga_knob; /* the knob that switches the FPGA's driver */
} wire_t;

/* The run must be of the scene "wire". */
wire_t wire_at(const scene_run_t *run, sim_time_t time);
