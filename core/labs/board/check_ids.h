/* The whole board's checks, and the lessons that its messages point to. */
#pragma once

#define BOARD_DEVICE "pins.device"
#define BOARD_PINS "pins.assignments"
#define BOARD_PIXEL_CLOCK "clock.pixel"
#define BOARD_DAC_CLOCK "clock.dac"
#define BOARD_SIGNAL "video.signal"
#define BOARD_LINE "video.line-length"
#define BOARD_HSYNC "video.hsync-width"
#define BOARD_FRAME "video.frame-length"
#define BOARD_VSYNC "video.vsync-width"
#define BOARD_POLARITY "video.polarity"
#define BOARD_BLANKING "video.blanking"
#define BOARD_SIZE "video.picture-size"
#define BOARD_H_PLACE "video.h-position"
#define BOARD_V_PLACE "video.v-position"
#define BOARD_BACKGROUND "video.background"
#define BOARD_RELEASE "bus.release"
#define BOARD_OPEN_COLLECTOR "bus.open-collector"
#define BOARD_ENABLE "send.enable"
#define BOARD_INHIBIT "send.inhibit"
#define BOARD_MOVEMENT "packet.movement"
#define BOARD_DIRECTION "packet.direction"
#define BOARD_FAST_MOVES "packet.fast-moves"
#define BOARD_AT_REST "packet.at-rest"
#define BOARD_RATE "packet.rate"
#define BOARD_RECOVERY "packet.recovery"
#define BOARD_VISIBLE "cursor.visible"
#define BOARD_STAYS "cursor.stays"
#define BOARD_REACHES "cursor.reaches"
#define BOARD_RETURNS "cursor.returns"
#define BOARD_BUTTONS "button.colour"
#define BOARD_DRIVERS "lint.drivers"
#define BOARD_LOOPS "lint.loops"
#define BOARD_LATCHES "lint.latches"
#define BOARD_CLOCKS "lint.clocks"
#define BOARD_INPUTS "lint.inputs"
#define BOARD_CROSSINGS "lint.crossings"

#define BOARD_NO_NETLIST "Only the fast engine has a netlist to look at."
#define BOARD_OUT_OF_SIGHT "The cursor was out of sight after the moves that try this."
#define BOARD_NO_PORT "The design has no port for %s."

enum {
    LESSON_SYNC = 1,
    LESSON_PLL,
    LESSON_TRISTATE,
    LESSON_SEND,
    LESSON_PACKETS,
    LESSON_CLAMP,
};
